//! A number of some algebra, as an element of a slice or a matrix.

use core::borrow::Borrow;

use super::Algebra;

/// A number that has `N` components of type `T`. Public for generated code.
///
/// `T` is a parameter and no associated type, so that a public struct may have a private scalar.
pub trait Entry<T, const N: usize>: Sized {
    /// Its table, in the order and with the signs of its components.
    type Algebra: Algebra<N>;

    /// References to the components. A packed struct, which cannot lend them, gives copies.
    fn components(&self) -> [impl Borrow<T>; N];

    /// The number with these components.
    fn from_components(components: [T; N]) -> Self;
}
