//! The engine of a scalar that has no kernel.

use super::Algebra;
use super::algorithm::Algorithm;
use super::engine::Engine;
use super::precomputed::{Precomputed, Side};
use super::split_octonions::{SplitOctonions, Squares, signed_squares, square_with};
#[cfg(feature = "std")]
use super::{
    entry::Entry,
    matrices::Matrices,
    methods::{Failure, MatrixMethod},
};
use crate::scalar::Scalar;
use crate::scalar::array::{cycled, refs};

/// It runs the algorithm that `Scalar::fastest` names.
#[derive(Clone, Copy)]
pub(crate) struct Portable {
    pub is_exact: bool,
}

impl<T: Scalar> Engine<T> for Portable {
    #[inline]
    fn choice(self, x: [&T; 8], b: [&T; 8]) -> Algorithm<T> {
        T::fastest(x, b)
    }

    #[inline]
    fn product<A: Algebra<N>, const N: usize>(self, x: [&T; N], b: [&T; N]) -> [T; N] {
        T::fastest(cycled(x), cycled(b)).product::<A, N>(x, b, None)
    }

    #[inline]
    fn square(self, x: [&T; 8]) -> [T; 8] {
        let algorithm: Algorithm<T> = T::fastest(x, x);
        if algorithm.is_schoolbook() && !self.is_exact {
            square_with(signed_squares(x), x)
        } else {
            algorithm.product::<Squares, 8>(x, x, None)
        }
    }

    #[cfg(feature = "std")]
    fn matrix_method<E: Entry<T, N>, const N: usize>(
        self,
        job: &Matrices<'_, E>,
    ) -> MatrixMethod<T> {
        super::matrix_sums::choose(job)
    }

    #[cfg(feature = "std")]
    fn matmul<E: Entry<T, N>, const N: usize>(
        self,
        method: MatrixMethod<T>,
        job: &mut Matrices<'_, E>,
    ) -> Result<(), Failure> {
        let MatrixMethod::Sums(algorithm) = method else { return Err(Failure::Unsuited) };
        super::matrix_sums::multiply(algorithm, job)
    }

    #[inline(always)]
    fn is_exact(self) -> bool {
        self.is_exact
    }

    #[inline]
    fn prepare(self, factor: [&T; 8], side: Side) -> Precomputed<T> {
        T::fastest(factor, factor).prepare(factor, side)
    }

    #[inline]
    fn apply(
        self,
        factor: &[T; 8],
        side: Side,
        precomputed: &Precomputed<T>,
        other: &[T; 8],
    ) -> [T; 8] {
        let (x, b): (&[T; 8], &[T; 8]) = side.order(factor, other);
        let (x, b): ([&T; 8], [&T; 8]) = (refs(x), refs(b));
        T::fastest(x, b).product::<SplitOctonions, 8>(x, b, precomputed.sums())
    }
}
