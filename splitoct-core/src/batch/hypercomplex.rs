//! Slices and matrices of numbers in any algebra.

use super::matrices::Shape;
use crate::number::SplitOctonion;
use crate::scalar::Scalar;

/// Products of slices and matrices, for [`SplitOctonion`] and for each struct that derives this trait.
///
/// Each function has the checks, threads and exactness of its twin in [`batch`](super).
///
/// ```
/// use splitoct_core::batch::Shape;
/// use splitoct_core::{Hypercomplex, SplitOctonion};
///
/// fn squared<H: Hypercomplex + Clone>(n: usize, matrix: &[H]) -> Vec<H> {
///     let mut out = matrix.to_vec();
///     H::matmul(Shape::by_rows(n, n, n), matrix, matrix, &mut out);
///     out
/// }
///
/// let e = SplitOctonion::<i64>::unit;
/// assert_eq!(squared(2, &[e(1), e(0), e(0), e(2)])[1], e(1) + e(2));
/// ```
pub trait Hypercomplex: Sized {
    /// `out[i] = xs[i] * bs[i]`, as in [`batch::mul`](super::mul).
    #[track_caller]
    fn mul_each(xs: &[Self], bs: &[Self], out: &mut [Self]);

    /// The matrix product `out = xs * bs`, as in [`batch::matmul`](super::matmul).
    #[track_caller]
    fn matmul(shape: Shape, xs: &[Self], bs: &[Self], out: &mut [Self]);

    /// The same by the spec's decomposition, as in [`batch::matmul_reduced`](super::matmul_reduced).
    #[track_caller]
    fn matmul_reduced(shape: Shape, xs: &[Self], bs: &[Self], out: &mut [Self]);
}

impl<T: Scalar + Send + Sync> Hypercomplex for SplitOctonion<T> {
    #[inline]
    fn mul_each(xs: &[Self], bs: &[Self], out: &mut [Self]) {
        super::mul(xs, bs, out);
    }

    #[inline]
    fn matmul(shape: Shape, xs: &[Self], bs: &[Self], out: &mut [Self]) {
        super::matmul(shape, xs, bs, out);
    }

    #[inline]
    fn matmul_reduced(shape: Shape, xs: &[Self], bs: &[Self], out: &mut [Self]) {
        super::matmul_reduced(shape, xs, bs, out);
    }
}
