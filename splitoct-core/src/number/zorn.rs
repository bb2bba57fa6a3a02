//! Zorn's vector-matrix form.

use core::array::from_fn;

use super::SplitOctonion;
use crate::scalar::{Halve, Reciprocal, Scalar};

/// A split-octonion as Zorn's vector matrix `[[a, u], [v, b]]`.
///
/// Its determinant `a b − u·v` is the norm, and the product is
///
/// ```text
/// [a u] [a' u']   [a a' + u·v'            a u' + b' u + v × v']
/// [v b] [v' b'] = [a' v + b v' − u × u'   b b' + v·u'         ]
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ZornMatrix<T> {
    /// `x0 + x4`.
    pub a: T,
    /// `(x1 + x5, x2 + x6, x3 + x7)`.
    pub u: [T; 3],
    /// `(x5 − x1, x6 − x2, x7 − x3)`.
    pub v: [T; 3],
    /// `x0 − x4`.
    pub b: T,
}

impl<T: Scalar> ZornMatrix<T> {
    /// Twice the split-octonion.
    fn doubled(&self) -> SplitOctonion<T> {
        let ZornMatrix { a, u, v, b } = self;
        SplitOctonion(from_fn(|i| match i {
            0 => T::add_ref_ref(a, b),
            4 => T::sub_ref_ref(a, b),
            1..4 => T::sub_ref_ref(&u[i - 1], &v[i - 1]),
            _ => T::add_ref_ref(&u[i - 5], &v[i - 5]),
        }))
    }
}

impl<T: Scalar> SplitOctonion<T> {
    /// The vector matrix of this number.
    pub fn to_zorn(&self) -> ZornMatrix<T> {
        ZornMatrix {
            a: T::add_ref_ref(&self[0], &self[4]),
            u: from_fn(|i| T::add_ref_ref(&self[i + 1], &self[i + 5])),
            v: from_fn(|i| T::sub_ref_ref(&self[i + 5], &self[i + 1])),
            b: T::sub_ref_ref(&self[0], &self[4]),
        }
    }
}

impl<T: Halve> SplitOctonion<T> {
    /// The number of a vector matrix, over a field.
    pub fn from_zorn(matrix: &ZornMatrix<T>) -> Self
    where
        T: Reciprocal,
    {
        matrix.doubled().map(T::halve)
    }

    /// The number of a vector matrix, or `None` if a component would be half of an odd integer.
    pub fn checked_from_zorn(matrix: &ZornMatrix<T>) -> Option<Self>
    where
        T: PartialEq,
    {
        let doubled: Self = matrix.doubled();
        let number: Self = doubled.clone().map(T::halve);
        (number.clone().map(T::twice) == doubled).then_some(number)
    }
}
