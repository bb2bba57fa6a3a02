//! A number of some algebra: how a type keeps its components.

use core::borrow::Borrow;

use super::Algebra;
use crate::scalar::array::{borrowed, copied};

/// A number that has `N` components of type `T`. Public for generated code.
///
/// `T` is a parameter and no associated type, so that a public struct may have a private scalar.
pub trait Entry<T, const N: usize>: Sized {
    /// Its table, in the order and with the signs of its components.
    type Algebra: Algebra<N>;

    /// Whether [`take`](Entry::take) moves the components. That of a derived struct, which may implement
    /// `Drop`, cannot.
    const MOVES: bool = false;

    /// References to the components. A packed struct, which cannot lend them, gives copies.
    fn components(&self) -> [impl Borrow<T>; N];

    /// The number with these components.
    fn from_components(components: [T; N]) -> Self;

    /// The components, if the type keeps them in one array. A sum of products reads that more quickly.
    #[inline(always)]
    fn array(&self) -> Option<&[T; N]> {
        None
    }

    /// The components, by value.
    fn take(self) -> [T; N]
    where
        T: Clone,
    {
        borrowed(&self.components()).map(T::clone)
    }

    /// Maps each component. A type with operators writes this out, since a closure hides the caller from
    /// an overflow's panic.
    #[track_caller]
    fn each<C>(components: [C; N], map: impl Map<C, T>) -> [T; N] {
        let mut next: usize = 0;
        components.map(|component| {
            next += 1;
            map.apply(next - 1, component)
        })
    }
}

/// An operation on components, which it takes as `C`: either `T` or `&T`. Public for generated code.
pub trait Map<C, T> {
    /// What becomes of the component at `index`.
    #[track_caller]
    fn apply(&self, index: usize, component: C) -> T;
}

/// A copy of the components.
#[inline(always)]
pub(crate) fn read<T: Copy, const N: usize>(entry: &impl Entry<T, N>) -> [T; N] {
    copied(borrowed(&entry.components()))
}

/// A number of the algebra `A` that a kernel makes for itself.
#[cfg(any(feature = "std", test))]
pub(crate) struct Scratch<A, T, const N: usize>(pub [T; N], core::marker::PhantomData<A>);

#[cfg(any(feature = "std", test))]
impl<A: Algebra<N>, T, const N: usize> Entry<T, N> for Scratch<A, T, N> {
    type Algebra = A;

    #[inline(always)]
    fn components(&self) -> [impl Borrow<T>; N] {
        crate::scalar::array::refs(&self.0)
    }

    #[inline(always)]
    fn from_components(components: [T; N]) -> Self {
        Scratch(components, core::marker::PhantomData)
    }
}
