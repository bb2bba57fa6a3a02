//! Applies a table to the sums of products of components.
//!
//! Let `G[i][j]` be a sum of `x_i b_j` over many pairs of numbers. The sum of their products has the table's
//! terms with `G` in place of each product. For complex numbers, and two results side by side:
//!
//! ```text
//! row 0 of G    G00  G01 | G00' G01'    picks    +G00 +G01 | +G00' +G01'
//! row 1 of G    G10  G11 | G10' G11'    picks    -G11 +G10 | -G11' +G10'
//!                                       total      re   im |   re'   im'
//! ```
//!
//! A lane that a row does not reach picks a zero, so an infinity goes only where the table sends it.

use crate::algebra::Algebra;
use crate::algebra::program::Term;
use crate::cpu::vectors::{FloatSimd, unrolled};
use crate::kernel::simd::Element;
use crate::scalar::Side;

/// The most components of an algebra, and so the most floats in a [`run`].
const MOST_FLOATS: usize = 32;

/// For each lane: the lane of a row of `G` that it takes, and its weight, which is 0 if there is none.
type Picks = [(usize, f32); MOST_FLOATS];

/// The results that are made at once: as many as a vector holds, and at least one.
pub(super) const fn run<F: Copy, C: FloatSimd<F>>(dimension: usize) -> usize {
    if C::COUNT < dimension { 1 } else { C::COUNT / dimension }
}

/// The components of a [`run`] of results. The rows of `G` lie `stride` apart in `sums`, and stand for
/// the components of the left factor or of the right.
#[inline(always)]
pub(super) fn apply<
    A: Algebra<N>,
    F: Element,
    C: FloatSimd<F>,
    const N: usize,
    const IS_LEFT: bool,
>(
    cpu: C,
    sums: &[F],
    stride: usize,
) -> [F; MOST_FLOATS] {
    let mut y: [F; MOST_FLOATS] = [F::default(); MOST_FLOATS];
    if const { !has_picks::<A, N>(IS_LEFT) } {
        let side: Side = if IS_LEFT { Side::Left } else { Side::Right };
        for (lane, y) in y[..run::<F, C>(N) * N].iter_mut().enumerate() {
            for &Term(i, j, weight) in A::TERMS[lane % N] {
                let (row, column): (usize, usize) = side.order(i.into(), j.into());
                *y = *y + sums[row * stride + lane / N * N + column] * F::from(weight as f32);
            }
        }
        return y;
    }
    let sums: &[F] = &sums[..(N - 1) * stride + N.next_multiple_of(C::COUNT)];
    unrolled!(ROW in [
        0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
        16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31
    ] {
        if const { ROW < N } {
            let picks: &Picks = &const { picks::<A, N>(ROW, IS_LEFT, run::<F, C>(N)) };
            add_row::<F, C, N>(cpu, &sums[ROW * stride..], picks, &mut y);
        }
    });
    y
}

/// The picks are constants, so the optimiser turns them into shuffles.
#[inline(always)]
fn add_row<F: Element, C: FloatSimd<F>, const N: usize>(
    cpu: C,
    row: &[F],
    picks: &Picks,
    y: &mut [F; MOST_FLOATS],
) {
    let vectors: usize = N.div_ceil(C::COUNT);
    let row: &[F] = &row[..vectors * C::COUNT];
    let [mut whole, mut picked, mut weights]: [[F; MOST_FLOATS]; 3] =
        [[F::default(); MOST_FLOATS]; 3];
    // Without this, each float would be loaded by itself.
    for vector in 0..vectors {
        cpu.store(cpu.load(&row[vector * C::COUNT..]), &mut whole[vector * C::COUNT..]);
    }
    for lane in 0..vectors * C::COUNT {
        let (source, weight): (usize, f32) = picks[lane];
        if weight != 0.0 {
            (picked[lane], weights[lane]) = (whole[source], F::from(weight));
        }
    }
    for vector in 0..vectors {
        let at: usize = vector * C::COUNT;
        let (picked, weights): (C::Vector, C::Vector) =
            (cpu.load(&picked[at..]), cpu.load(&weights[at..]));
        cpu.store(cpu.add_product(cpu.load(&y[at..]), picked, weights), &mut y[at..]);
    }
}

/// From one row, for a run of `results`.
const fn picks<A: Algebra<N>, const N: usize>(row: usize, is_left: bool, results: usize) -> Picks {
    let (mut picks, mut lane): (Picks, usize) = ([(0, 0.0); MOST_FLOATS], 0);
    while row < N && lane < results * N {
        let mut terms: &[Term] = A::TERMS[lane % N];
        while let [Term(i, j, weight), rest @ ..] = terms {
            let (own, other): (u8, u8) = if is_left { (*i, *j) } else { (*j, *i) };
            if own as usize == row {
                // An `f32` holds every coefficient that a spec allows.
                picks[lane] = (lane / N * N + other as usize, *weight as f32);
            }
            terms = rest;
        }
        lane += 1;
    }
    picks
}

/// Whether no component has two terms from one row.
const fn has_picks<A: Algebra<N>, const N: usize>(is_left: bool) -> bool {
    let mut components: &[&[Term]] = A::TERMS;
    while let [component, others @ ..] = components {
        let (mut terms, mut rows): (&[Term], u32) = (*component, 0);
        while let [Term(i, j, _), rest @ ..] = terms {
            let row: u32 = 1 << if is_left { *i } else { *j };
            if rows & row != 0 {
                return false;
            }
            (rows, terms) = (rows | row, rest);
        }
        components = others;
    }
    true
}
