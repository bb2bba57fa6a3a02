//! What any ring of scalars allows.

use super::SplitOctonion;
use crate::adapter::{MachineInteger, Real};
use crate::algebra::engine::Engine;
use crate::algebra::split_octonions::{conjugate, negated_in, times_unit};
use crate::scalar::array::componentwise;
use crate::scalar::{Scalar, Side};

impl<T: Scalar> SplitOctonion<T> {
    /// The conjugate, whose imaginary part is negated.
    #[inline]
    #[track_caller]
    pub fn conj(&self) -> Self {
        SplitOctonion(conjugate(&self.0))
    }

    /// The number with e1 to e3 negated, whose [left](Self::left_matrix) and [right](Self::right_matrix)
    /// matrices are the transposes of this one's.
    ///
    /// A gradient needs this, and not the conjugate: if `y = x * b` and `g` is the gradient at `y`, those at
    /// `x` and `b` are `g * b.adjoint()` and `x.adjoint() * g`.
    #[inline]
    #[track_caller]
    pub fn adjoint(&self) -> Self {
        SplitOctonion(negated_in(self.refs(), 1..4))
    }

    /// The quadratic form `x conj(x)`, of signature (4, 4): `x0² + … + x3² − x4² − … − x7²`.
    ///
    /// It is multiplicative, and may be zero or negative. On `f32`, `f64` and their `Complex` it is
    /// right to the last place, however much cancels. On other floats it is a plain sum. On machine
    /// integers and a `Ratio` of them, it panics only if the result does not fit.
    #[inline]
    #[track_caller]
    pub fn norm_sqr(&self) -> T {
        self.dot(self)
    }

    /// The bilinear form of [`norm_sqr`](Self::norm_sqr), and as accurate: `x.dot(&x)` is the norm.
    #[inline]
    #[track_caller]
    pub fn dot(&self, other: &Self) -> T {
        T::__engine().dot(&self.0, &other.0)
    }

    /// `self * self`, in fewer multiplications: 11, or 15 on scalars such as floats, where the shorter
    /// way would lose accuracy.
    #[inline]
    #[track_caller]
    pub fn square(&self) -> Self {
        SplitOctonion(T::__engine().square(self.refs()))
    }

    /// `self * b - b * self`.
    #[track_caller]
    pub fn commutator(&self, b: &Self) -> Self {
        self * b - b * self
    }

    /// `(self * b) * c - self * (b * c)`.
    #[track_caller]
    pub fn associator(&self, b: &Self, c: &Self) -> Self {
        // Neither inner product may round to less than the outer factor's precision.
        let long: Option<Self> = T::__engine()
            .lengthened(b.refs(), [self.refs(), c.refs()].as_flattened())
            .map(SplitOctonion);
        let b: &Self = long.as_ref().unwrap_or(b);
        (self * b) * c - self * (b * c)
    }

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
