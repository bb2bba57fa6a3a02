//! Chooses how to multiply matrices of floats, and does it by the table's terms.
//!
//! Multiplying by one number is an 8×8 real matrix. With those in place of its entries, a column of
//! `second` is a real panel, and `first` as it lies in memory is a real matrix that multiplies it.

#[cfg(feature = "std")]
use super::planes;
use super::tile::{self, Element, TALLEST};
use crate::algebra::matrices::{Entry, Matrices, View};
use crate::algebra::split_octonions::SplitOctonions;
use crate::kernel::arch::{Baseline, Widest, detected};
use crate::kernel::simd::{self, Simd, matrix};
use crate::scalar::array::copied;

/// With fewer rows than this to share it, a panel costs more than it saves.
const FEWEST_ROWS: usize = 6;
/// The entries of a panel, which stays in the first cache.
const DEPTH: usize = 32;
/// The rows of a block of `first`, which stays in the second.
const ROWS: usize = 20 * TALLEST;

#[inline]
pub(crate) fn multiply<F: Element, E: Entry<F>>(job: Matrices<'_, E>)
where
    Baseline: Simd<F>,
    Widest: Simd<F>,
{
    if job.whole[0].max(job.whole[2]) < FEWEST_ROWS {
        detected!(|cpu| job.by_products(
            #[inline(always)]
            |x, b| Some(simd::product::<SplitOctonions, F, _, 8>(cpu, &copied(x), &copied(b)))
        ));
        return;
    }
    #[cfg(feature = "std")]
    if planes::pay(&job) {
        let block: [usize; 3] = planes::block(&job);
        return planes::multiply(job, block);
    }
    if const { size_of::<F>() == 4 } {
        detected!(|cpu| by_panels::<F, E, { 2 * DEPTH }>(cpu, job.tall()));
    } else {
        detected!(|cpu| by_panels::<F, E, DEPTH>(cpu, job.tall()));
    }
}

/// Aligned so that no vector of them crosses a cache line.
#[repr(align(64))]
struct Panels<F, const ENTRIES: usize>([[[F; 8]; 8]; ENTRIES]);

/// `ENTRIES` is enough for the panels of a tile.
#[inline(always)]
pub(super) fn by_panels<F: Element, E: Entry<F>, const ENTRIES: usize>(
    cpu: impl Simd<F>,
    mut job: Matrices<'_, E>,
) {
    let Matrices { first, second, side, .. } = job;
    let span: usize = tile::span(&cpu);
    let mut panels: Panels<F, ENTRIES> = Panels([[[F::default(); 8]; 8]; ENTRIES]);
    for top in (0..first.rows).step_by(ROWS) {
        for start in (0..first.columns).step_by(DEPTH) {
            let block: View<'_, E> = first.block([top, start], [ROWS, DEPTH]);
            for left in (0..second.columns).step_by(span) {
                let strip: View<'_, E> = second.block([start, left], [DEPTH, span]);
                let panels: &mut [[[F; 8]; 8]] = &mut panels.0[..strip.rows * strip.columns];
                for (column, panel) in panels.chunks_exact_mut(strip.rows).enumerate() {
                    for (place, matrix) in panel.iter_mut().enumerate() {
                        *matrix = matrix::of::<SplitOctonions, F, 8>(
                            strip.at(place, column),
                            side.opposite(),
                        );
                    }
                }
                tile::times_panels(
                    cpu,
                    [block.rows, block.columns],
                    #[inline(always)]
                    |row, place| block.at(row, place),
                    panels.as_flattened().as_flattened(),
                    #[inline(always)]
                    |row, column, sum| {
                        tile::put(job.result(top + row, left + column), sum, start > 0)
                    },
                );
            }
        }
    }
}
