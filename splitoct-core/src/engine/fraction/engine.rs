//! Fractions of big integers.

use super::clearing::{Fraction, choice, cleared, growth_that_pays};
use crate::algebra::Algebra;
use crate::algebra::algorithm::terms;
use crate::algebra::engine::Engine;
use crate::algebra::split_octonions::SplitOctonions;
#[cfg(feature = "std")]
use crate::algebra::{
    entry::Entry,
    matrices::Matrices,
    methods::{Failure, MatrixMethod},
};
use crate::scalar::Algorithm;

/// The engine of fractions that cannot overflow.
#[derive(Clone, Copy)]
pub(crate) struct Cleared;

impl<Q: Fraction> Engine<Q> for Cleared {
    #[inline(always)]
    fn is_exact(self) -> bool {
        true
    }

    fn product<A: Algebra<N>, const N: usize>(self, x: [&Q; N], b: [&Q; N]) -> [Q; N] {
        let cleared: Option<[Q; N]> =
            growth_that_pays::<A, Q, N>(x, b).and_then(|growth| cleared::<A, Q, N>(x, b, growth));
        cleared.unwrap_or_else(|| terms::<A, Q, N>(x, b))
    }

    fn choice(self, x: [&Q; 8], b: [&Q; 8]) -> Algorithm<Q> {
        choice(x, b, growth_that_pays::<SplitOctonions, Q, 8>(x, b))
    }

    #[cfg(feature = "std")]
    fn matrix_method<E: Entry<Q, N>, const N: usize>(
        self,
        job: &Matrices<'_, E>,
    ) -> MatrixMethod<Q> {
        super::matrices::choose(job)
    }

    #[cfg(feature = "std")]
    fn matmul<E: Entry<Q, N>, const N: usize>(
        self,
        method: MatrixMethod<Q>,
        job: &mut Matrices<'_, E>,
    ) -> Result<(), Failure> {
        let MatrixMethod::Cleared = method else { return Err(Failure::Unsuited) };
        super::matrices::unbounded(job)
    }
}
