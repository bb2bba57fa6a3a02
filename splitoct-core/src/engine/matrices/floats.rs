//! Chooses how to multiply matrices of floats.

use crate::algebra::Algebra;
use crate::algebra::entry::Entry;
use crate::algebra::matrices::Matrices;
use crate::algebra::methods::{Failure, MatrixMethod};
use crate::cpu::vectors::{FloatSimd, Simd};
use crate::cpu::{Avx2, Avx512, Baseline, at_full_width, detected};
use crate::engine::costs;
use crate::kernel::matmul::outer;
#[cfg(feature = "std")]
use crate::kernel::matmul::{blocks, large};
use crate::kernel::simd::{self, Element};
use crate::scalar::array::{copied, filled};

/// For floats of `size` bytes. `strides` are those of the factors, if they can be read in place.
#[inline]
pub(crate) fn choose<T, E: Entry<T, N>, const N: usize>(
    job: &Matrices<'_, E>,
    size: usize,
    strides: Option<[[usize; 2]; 2]>,
) -> MatrixMethod<T> {
    let [rows, depth, columns]: [usize; 3] = job.shape();
    if depth < 3 || (rows * columns).saturating_mul(depth * N * N) < 512 {
        return MatrixMethod::Loop;
    }
    #[cfg(feature = "std")]
    {
        let terms: usize = E::Algebra::PROGRAMS[0].multiplications.len();
        let reduced: usize = const { blocks::reduced::<E::Algebra, N>() }.multiplications.len();
        let (method, products) = if job.may_mix && reduced < terms {
            (MatrixMethod::Reduced, reduced)
        } else {
            (MatrixMethod::Blocks, terms)
        };
        if job.terms_per_entry() * (N * N).saturating_sub(products) as f32 > 40.0 * N as f32 {
            return method;
        }
    }
    let Some([first, second]) = strides else { return MatrixMethod::Loop };
    let (side, is_deep, short) = match rows < columns {
        true => (job.side.opposite(), second[0] == 1, rows),
        false => (job.side, first[1] == 1, columns),
    };
    let lanes: usize = at_full_width!(|cpu| bytes(&cpu)) / size;
    if !is_deep {
        MatrixMethod::Outer(side.opposite())
    } else if 2 * N <= lanes && short * N < 2 * lanes && depth * N >= 4 * lanes {
        MatrixMethod::Dots(side)
    } else {
        MatrixMethod::Outer(side)
    }
}

/// In a vector.
const fn bytes<C: Simd<f32>>(_: &C) -> usize {
    C::COUNT * size_of::<f32>()
}

#[inline]
pub(crate) fn multiply<F: Element, E: Entry<F, N>, const N: usize>(
    method: MatrixMethod<F>,
    job: &mut Matrices<'_, E>,
) -> Result<(), Failure>
where
    Baseline: FloatSimd<F>,
    Avx2: FloatSimd<F>,
    Avx512: FloatSimd<F>,
{
    match method {
        MatrixMethod::Outer(side) | MatrixMethod::Dots(side) => {
            if side != job.side {
                job.transpose();
            }
            at_full_width!(|cpu| outer::multiply(cpu, job, matches!(method, MatrixMethod::Dots(_))))
        }
        #[cfg(feature = "std")]
        MatrixMethod::Blocks | MatrixMethod::Reduced => {
            let program = match method {
                MatrixMethod::Blocks => &E::Algebra::PROGRAMS[0],
                _ => const { blocks::reduced::<E::Algebra, N>() },
            };
            at_full_width!(|cpu| large::multiply(cpu, program, job, blocks::MOST));
            Ok(())
        }
        _ => Err(Failure::Unsuited),
    }
}

/// The loop.
#[inline]
pub(crate) fn by_products<F: Element, E: Entry<F, N>, const N: usize>(
    job: &mut Matrices<'_, E>,
) -> Option<()>
where
    Baseline: FloatSimd<F>,
    Avx2: FloatSimd<F>,
{
    detected!(|cpu| job.each_result(
        #[inline(always)]
        |terms| terms.sum(
            #[inline(always)]
            |x, b| Some(simd::terms::<E::Algebra, F, N>(cpu, x, b)),
            copied,
            #[inline(always)]
            |sum, term| Some(filled(|k| sum[k] + term[k])),
        )
    ))
}
