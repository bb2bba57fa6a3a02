//! The arithmetic that treats each component alike, for our numbers and for derived ones. Items here
//! are public only so that generated code can name them.

use core::array::from_fn;
use core::borrow::Borrow;
use core::mem;

use crate::algebra::algorithm::times_integer;
use crate::algebra::engine::{Engine, fastest};
use crate::algebra::entry::{Entry, Map};
use crate::algebra::laws::Laws;
use crate::scalar::Scalar;
use crate::scalar::array::borrowed;

/// The operator `OP`, which is `+`, `-` or `*`, with a right operand for each component.
struct Binary<'a, T, const OP: char, const N: usize>([&'a T; N]);

impl<T: Scalar, const OP: char, const N: usize> Map<&T, T> for Binary<'_, T, OP, N> {
    #[inline(always)]
    fn apply(&self, index: usize, component: &T) -> T {
        match OP {
            '+' => T::add_ref_ref(component, self.0[index]),
            '-' => T::sub_ref_ref(component, self.0[index]),
            _ => T::mul_ref_ref(component, self.0[index]),
        }
    }
}

impl<T: Scalar, const OP: char, const N: usize> Map<T, T> for Binary<'_, T, OP, N> {
    #[inline(always)]
    fn apply(&self, index: usize, component: T) -> T {
        match OP {
            '+' => T::add_val_ref(component, self.0[index]),
            '-' => T::sub_val_ref(component, self.0[index]),
            _ => T::mul_val_ref(component, self.0[index]),
        }
    }
}

/// Negates the components whose bits are set.
struct Negation(u32);

impl<T: Scalar> Map<T, T> for Negation {
    #[inline(always)]
    fn apply(&self, index: usize, component: T) -> T {
        if self.0 >> index & 1 == 1 { T::neg_val(component) } else { component }
    }
}

/// The operator `OP`, which is `+` or `-`, with a scalar times the identity, whose components follow.
struct Shift<'a, T, const OP: char, const N: usize>(&'a T, [i64; N]);

impl<T: Scalar, const OP: char, const N: usize> Map<T, T> for Shift<'_, T, OP, N> {
    #[inline(always)]
    fn apply(&self, index: usize, component: T) -> T {
        match if OP == '+' { self.1[index] } else { -self.1[index] } {
            0 => component,
            1 => T::add_val_ref(component, self.0),
            -1 => T::sub_val_ref(component, self.0),
            count => T::add_val_val(component, times_integer(self.0, count)),
        }
    }
}

/// `x OP b`, for a scalar `b`.
#[inline(always)]
#[track_caller]
pub fn shift<const OP: char, E: Entry<T, N, Algebra: Laws<N>>, T: Scalar, const N: usize>(
    x: E,
    b: &T,
) -> E {
    E::from_components(E::each(x.take(), Shift::<T, OP, N>(b, E::Algebra::IDENTITY)))
}

/// A copy, which a derived struct needs no `Clone` for.
#[inline(always)]
pub fn cloned<E: Entry<T, N>, T: Scalar, const N: usize>(x: &E) -> E {
    signed(borrowed(&x.components()), 0)
}

/// The number with these components, of which those whose bits are in `negated` change sign.
#[inline(always)]
#[track_caller]
pub(super) fn signed<E: Entry<T, N>, T: Scalar, const N: usize>(x: [&T; N], negated: u32) -> E {
    E::from_components(E::each(x.map(T::clone), Negation(negated)))
}

/// `x OP b`, component by component.
#[inline(always)]
#[track_caller]
pub fn combine_ref<const OP: char, E: Entry<T, N>, T: Scalar, const N: usize>(
    x: &E,
    b: [impl Borrow<T>; N],
) -> E {
    E::from_components(E::each(borrowed::<T, N>(&x.components()), Binary::<T, OP, N>(borrowed(&b))))
}

/// The same in the memory of `x`, unless taking that apart would cost more than it saves.
#[inline(always)]
#[track_caller]
pub fn combine_val<const OP: char, E: Entry<T, N>, T: Scalar, const N: usize>(
    x: E,
    b: [impl Borrow<T>; N],
) -> E {
    if E::MOVES || T::__engine().placeholder().is_some() {
        E::from_components(E::each(x.take(), Binary::<T, OP, N>(borrowed(&b))))
    } else {
        combine_ref::<OP, E, T, N>(&x, b)
    }
}

/// `-x`.
#[inline(always)]
#[track_caller]
pub fn negate_val<E: Entry<T, N>, T: Scalar, const N: usize>(x: E) -> E {
    E::from_components(E::each(x.take(), Negation(u32::MAX)))
}

/// `-x`.
#[inline(always)]
#[track_caller]
pub fn negate_ref<E: Entry<T, N>, T: Scalar, const N: usize>(x: &E) -> E {
    signed(borrowed(&x.components()), u32::MAX)
}

/// `x * b`.
#[inline(always)]
#[track_caller]
pub fn multiply<E: Entry<T, N>, T: Scalar, const N: usize>(x: &E, b: &E) -> E {
    E::from_components(fastest::<E::Algebra, T, N>(
        borrowed(&x.components()),
        borrowed(&b.components()),
    ))
}

/// Whether each component of `x` is close to that of `b`.
pub fn all_pairs<E: Entry<T, N>, T, const N: usize>(
    x: &E,
    b: &E,
    are_close: impl Fn(&T, &T) -> bool,
) -> bool {
    x.components().iter().zip(&b.components()).all(|(x, b)| are_close(x.borrow(), b.borrow()))
}

/// Moves `x` out for an assigning operator, if the scalar has a placeholder to leave there.
#[inline(always)]
pub fn vacate<E: Entry<T, N>, T: Scalar, const N: usize>(x: &mut E) -> Option<E> {
    let blank: T = T::__engine().placeholder()?;
    Some(mem::replace(x, E::from_components(from_fn(|_| blank.clone()))))
}

/// The components of a struct that is about to be dropped. Those that own memory are swapped for
/// zeros, and the others are copied.
#[inline(always)]
pub fn taken<T: Scalar, const N: usize>(components: [&mut T; N]) -> [T; N] {
    if !mem::needs_drop::<T>() {
        return components.map(|component| T::clone(component));
    }
    let zero: T = T::__engine().placeholder().unwrap_or_else(|| T::zero_like(components[0]));
    components.map(|component| mem::replace(component, zero.clone()))
}
