//! The methods of `SplitOctonion` that a derived number lacks.

use super::SplitOctonion;
use crate::adapter::{MachineInteger, Real};
use crate::algebra::split_octonions::times_unit;
use crate::scalar::array::componentwise;
use crate::scalar::{Scalar, Side};

impl<T: Scalar> SplitOctonion<T> {
    /// The matrix, by rows, that takes the components of `b` to those of `self * b`.
    ///
    /// nalgebra's `SMatrix::from` reads nested arrays as columns, and would give the transpose. Use
    /// `SMatrix::from_row_slice(x.left_matrix().as_flattened())`.
    #[track_caller]
    pub fn left_matrix(&self) -> [[T; 8]; 8] {
        self.matrix(Side::Left)
    }

    /// The matrix, by rows, that takes the components of `x` to those of `x * self`. See
    /// [`left_matrix`](Self::left_matrix) for nalgebra.
    #[track_caller]
    pub fn right_matrix(&self) -> [[T; 8]; 8] {
        self.matrix(Side::Right)
    }

    #[track_caller]
    fn matrix(&self, side: Side) -> [[T; 8]; 8] {
        componentwise!([side; 8], |k, side| self.row(side, k))
    }

    #[track_caller]
    fn row(&self, side: Side, k: usize) -> [T; 8] {
        componentwise!([&self.0; 8], |unit, factor| times_unit(factor, side, unit, k))
    }
}

impl<F: Real> SplitOctonion<F> {
    /// Whether any component is NaN.
    pub fn is_nan(&self) -> bool {
        self.iter().any(|&component| f64::is_nan(component.into()))
    }

    /// Whether some component is infinite, and none is NaN.
    pub fn is_infinite(&self) -> bool {
        !self.is_finite() && !self.is_nan()
    }

    /// Whether every component is finite.
    pub fn is_finite(&self) -> bool {
        self.iter().all(|&component| f64::is_finite(component.into()))
    }
}

impl<T: MachineInteger> SplitOctonion<T> {
    /// The product, or `None` exactly when one of its components does not fit.
    #[inline]
    pub fn checked_mul(&self, b: &Self) -> Option<Self> {
        T::checked_product(self.refs(), b.refs()).map(SplitOctonion)
    }

    /// The product, with each component wrapped to the range of `T`.
    #[inline]
    pub fn wrapping_mul(&self, b: &Self) -> Self {
        SplitOctonion(T::wrapping_product(self.refs(), b.refs()))
    }
}
