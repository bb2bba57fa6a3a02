//! Chooses how to multiply matrices of floats.

use crate::algebra::entry::Entry;
use crate::algebra::matrices::Matrices;
use crate::algebra::methods::{Failure, MatrixMethod};
#[cfg(feature = "std")]
use crate::algebra::{Algebra, program::Program};
use crate::cpu::vectors::{FloatSimd, Simd};
use crate::cpu::{Avx2, Avx512, Baseline, at_full_width, detected};
use crate::engine::costs;
use crate::kernel::matmul::outer;
#[cfg(feature = "std")]
use crate::kernel::matmul::{blocks, large};
use crate::kernel::simd::{self, Element};
use crate::scalar::Side;
use crate::scalar::array::{copied, filled};

/// For floats of `size` bytes. `strides` are those of the factors, if they can be read in place.
#[inline]
pub(crate) fn choose<T, E: Entry<T, N>, const N: usize>(
    job: &Matrices<'_, E>,
    size: usize,
    strides: Option<[[usize; 2]; 2]>,
) -> MatrixMethod<T> {
    let shape @ [rows, depth, columns]: [usize; 3] = job.shape();
    let terms: usize = (rows * columns).saturating_mul(depth);
    if terms < costs::LOOP_COMPONENTS / N {
        return MatrixMethod::Loop;
    }
    let lanes: usize = (at_full_width!(|cpu| bytes(&cpu)) / size).max(1);
    // With shuffles, the loop is slower only by its narrower vectors, and has no table to apply.
    let is_short: bool =
        terms <= costs::SHUFFLED_LOOP_TERMS || depth * lanes <= costs::SHUFFLED_LOOP_FLOATS;
    if const { simd::serves::<E::Algebra, N>() } && is_short {
        return MatrixMethod::Loop;
    }
    // Each result takes `steps` times `N²` multiplications. The loop leaves all lanes but one idle.
    let (method, steps): (MatrixMethod<T>, usize) = match strides {
        Some(strides) => {
            (in_place::<T, N>(shape, job.side, strides, lanes), depth + costs::RESULT_TERMS)
        }
        None => (MatrixMethod::Loop, depth * lanes),
    };
    #[cfg_attr(not(feature = "std"), allow(unused_mut, reason = "blocks need memory"))]
    let mut best: (MatrixMethod<T>, f32) =
        (method, (N * N * steps) as f32 * (rows * columns) as f32);
    #[cfg(feature = "std")]
    for (method, program) in [
        (MatrixMethod::Blocks, &E::Algebra::PROGRAMS[0]),
        (MatrixMethod::Reduced, const { blocks::reduced::<E::Algebra, N>() }),
    ]
    .into_iter()
    .take(1 + usize::from(job.may_mix))
    {
        if let Some(cost) = cost_of_blocks::<N>(program, shape, lanes, best.1) {
            best = (method, cost);
        }
    }
    best.0
}

/// The larger factor is read where it lies, along its memory, unless that would leave lanes idle.
#[inline]
fn in_place<T, const N: usize>(
    [rows, depth, columns]: [usize; 3],
    side: Side,
    [first, second]: [[usize; 2]; 2],
    lanes: usize,
) -> MatrixMethod<T> {
    let (larger, lies_along_depth, short): (Side, bool, usize) = match rows < columns {
        true => (side.opposite(), second[0] == 1, rows),
        false => (side, first[1] == 1, columns),
    };
    let leaves_lanes_idle: bool = 2 * short * N <= lanes;
    let fills_dots: bool = depth * N >= costs::DOT_VECTORS * lanes;
    if !lies_along_depth || short * depth <= costs::FEW_ENTRIES || leaves_lanes_idle && !fills_dots
    {
        MatrixMethod::Outer(larger.opposite())
    } else if !leaves_lanes_idle {
        MatrixMethod::Outer(larger)
    } else if rows * columns > 1 {
        MatrixMethod::Dots(larger)
    } else {
        MatrixMethod::Loop
    }
}

/// In multiplications of floats, if it is below `limit`.
#[cfg(feature = "std")]
#[inline]
fn cost_of_blocks<const N: usize>(
    program: &Program,
    [rows, depth, columns]: [usize; 3],
    lanes: usize,
    limit: f32,
) -> Option<f32> {
    let Program { sums: [left, right], recombination, multiplications, .. } = program;
    let steps: usize = left.steps.len() + right.steps.len() + recombination.steps.len();
    let start: f32 = (steps * lanes) as f32 * costs::BLOCK_START;
    if start >= limit {
        return None;
    }
    // The longer side fills whole vectors.
    let [short, depth, long]: [f32; 3] =
        [rows.min(columns), depth, rows.max(columns).next_multiple_of(lanes)]
            .map(|length| length as f32);
    let (products, sums): (usize, usize) =
        (multiplications.len(), steps.saturating_sub(multiplications.len()));
    let entry: f32 = N as f32 * costs::BLOCK_COMPONENT + sums as f32 * costs::BLOCK_SUM;
    let (entries, results): (f32, f32) = ((short + long) * depth + short * long, short * long);
    let cost: f32 =
        start + entry * entries + products as f32 * results * (depth + costs::RESULT_TERMS as f32);
    (cost < limit).then_some(cost)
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
        |_| None,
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
