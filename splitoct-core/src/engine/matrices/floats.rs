//! Chooses how to multiply matrices of floats.

use crate::algebra::Algebra;
use crate::algebra::algorithm::terms;
use crate::algebra::entry::Entry;
use crate::algebra::matrices::Matrices;
use crate::cpu::vectors::FloatSimd;
use crate::cpu::{Avx2, Avx512, Baseline, detected};
use crate::kernel::matmul::panels::{self, DEPTH};
use crate::kernel::simd::{self, Element};
use crate::scalar::array::{copied, filled};

/// With fewer rows than this to share it, a panel costs more than it saves.
const FEWEST_ROWS: usize = 6;

#[inline]
pub(crate) fn multiply<F: Element, E: Entry<F, N>, const N: usize>(job: Matrices<'_, E>)
where
    Baseline: FloatSimd<F>,
    Avx2: FloatSimd<F>,
    Avx512: FloatSimd<F>,
{
    if job.whole[0].max(job.whole[2]) >= FEWEST_ROWS {
        #[cfg(feature = "std")]
        if crate::kernel::matmul::large::pays(&job) {
            return crate::cpu::at_full_width!(|cpu| crate::kernel::matmul::large::multiply(
                cpu,
                job,
                crate::kernel::matmul::blocks::MOST
            ));
        }
        if const { simd::serves::<E::Algebra, N>() && size_of::<F>() == 4 } {
            return detected!(|cpu| panels::multiply::<F, E, N, { 2 * DEPTH }>(cpu, job.tall()));
        } else if const { simd::serves::<E::Algebra, N>() } {
            return detected!(|cpu| panels::multiply::<F, E, N, DEPTH>(cpu, job.tall()));
        }
    }
    if const { N > 8 } {
        // A long product gains nothing by being inlined, and each copy of it is slow to compile.
        job.by_products(|x, b| Some(outlined::<E::Algebra, F, N>(x, b)));
    } else {
        detected!(|cpu| job.each_result(
            #[inline(always)]
            |terms| terms.sum(
                #[inline(always)]
                |x, b| Some(simd::terms::<E::Algebra, F, N>(cpu, x, b)),
                copied,
                #[inline(always)]
                |sum, term| Some(filled(|k| sum[k] + term[k])),
            )
        ));
    }
}

#[inline(never)]
fn outlined<A: Algebra<N>, F: Element, const N: usize>(x: [&F; N], b: [&F; N]) -> [F; N] {
    terms::<A, F, N>(x, b)
}
