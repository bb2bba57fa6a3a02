//! The table's terms on small or thin matrices of floats, with no allocation, for an algebra that the
//! shuffling kernels [serve](crate::kernel::simd::serves).
//!
//! Multiplying by one number is an 8×8 real matrix. With those in place of its entries, a column of
//! `second` is a real panel, and `first` as it lies in memory is a real matrix that multiplies it.

use crate::algebra::entry::{Entry, read};
use crate::algebra::matrices::{Matrices, View};
use crate::cpu::vectors::{Simd, unrolled};
use crate::kernel::simd::{Element, matrix};
use crate::scalar::array::{cycled, filled};

/// The entries of a panel, which stays in the first cache.
pub(crate) const DEPTH: usize = 32;
/// The rows of a block of `first`, which stays in the second.
const ROWS: usize = 20 * TALLEST;
/// Of sixteen vector registers, these hold sums and the rest hold operands.
const SUMS: usize = 12;
/// A multiple of every tile's height.
const TALLEST: usize = 6;

/// Aligned so that no vector of them crosses a cache line.
#[repr(align(64))]
struct Panels<F, const ENTRIES: usize>([[[F; 8]; 8]; ENTRIES]);

/// `ENTRIES` is enough for the panels of a tile.
#[inline(always)]
pub(crate) fn multiply<F: Element, E: Entry<F, N>, const N: usize, const ENTRIES: usize>(
    cpu: impl Simd<F>,
    mut job: Matrices<'_, E>,
) {
    let Matrices { first, second, side, adds, .. } = job;
    let span: usize = span(&cpu);
    let mut panels: Panels<F, ENTRIES> = Panels([[[F::default(); 8]; 8]; ENTRIES]);
    for top in (0..first.rows).step_by(ROWS) {
        for start in (0..first.columns).step_by(DEPTH) {
            let block: View<'_, E> = first.block([top, start], [ROWS, DEPTH]);
            for left in (0..second.columns).step_by(span) {
                let strip: View<'_, E> = second.block([start, left], [DEPTH, span]);
                let panels: &mut [[[F; 8]; 8]] = &mut panels.0[..strip.rows * strip.columns];
                for (column, panel) in panels.chunks_exact_mut(strip.rows).enumerate() {
                    for (place, matrix) in panel.iter_mut().enumerate() {
                        let factor: [F; 8] = cycled(read(strip.at(place, column)));
                        *matrix = matrix::of::<E::Algebra, F, N>(cpu, &factor, side.opposite());
                    }
                }
                times_panels(
                    cpu,
                    block,
                    panels.as_flattened().as_flattened(),
                    #[inline(always)]
                    |row, column, mut sum| {
                        let y: &mut E = job.result(top + row, left + column);
                        if adds || start > 0 {
                            add(cpu, &mut sum, &cycled(read(y)));
                        }
                        *y = E::from_components(cycled(sum));
                    },
                );
            }
        }
    }
}

/// The panels that a tile spans. With fewer than two vectors across, loads would be the limit.
#[inline(always)]
const fn span<F: Copy, C: Simd<F>>(_: &C) -> usize {
    C::COUNT.div_ceil(4)
}

/// Multiplies a block by `panels`, which are up to [`span`] matrices of eight columns, each stored by
/// rows. `put(row, panel, sum)` takes one result.
#[inline(always)]
fn times_panels<F: Element, C: Simd<F>, E: Entry<F, N>, const N: usize>(
    cpu: C,
    block: View<'_, E>,
    panels: &[F],
    mut put: impl FnMut(usize, usize, [F; 8]),
) {
    let (rows, groups): (usize, usize) = (block.rows, block.columns);
    let (span, vectors): (usize, usize) = (span(&cpu), 8 / C::COUNT);
    let (across, height): (usize, usize) = (span * vectors, SUMS / (span * vectors));
    // A tile at an edge repeats the last row or panel, so that there is one loop to compile.
    let (first, last): (&[F], &[F]) =
        (&panels[..64 * groups], &panels[panels.len() - 64 * groups..]);
    for top in (0..rows).step_by(height) {
        let mut sums: [C::Vector; SUMS] = [cpu.splat(F::default()); SUMS];
        for (group, (first, last)) in first.chunks_exact(64).zip(last.chunks_exact(64)).enumerate()
        {
            let entries: [&E; TALLEST] = filled(
                #[inline(always)]
                |row| block.at((top + row % height).min(rows - 1), group),
            );
            unrolled!(PLACE in [0, 1, 2, 3, 4, 5, 6, 7] {
                let factors: [F; TALLEST] = filled(#[inline(always)] |row| read(entries[row])[PLACE]);
                for (slot, sum) in sums[..height * across].iter_mut().enumerate() {
                    let panel: &[F] = if slot % across < vectors { first } else { last };
                    let right: C::Vector = cpu.load(&panel[8 * PLACE + slot % vectors * C::COUNT..]);
                    *sum = cpu.add_product(*sum, cpu.splat(factors[slot / across]), right);
                }
            });
        }
        // In a loop, the sums would have to stay in memory.
        unrolled!(SLOT in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11] {
            let (row, panel): (usize, usize) = (SLOT / span, SLOT % span);
            if row < height && top + row < rows && 64 * groups * panel < panels.len() {
                let mut sum: [F; 8] = [F::default(); 8];
                for vector in 0..vectors {
                    cpu.store(sums[SLOT * vectors + vector], &mut sum[vector * C::COUNT..]);
                }
                put(top + row, panel, sum);
            }
        });
    }
}

#[inline(always)]
fn add<F: Element, C: Simd<F>>(cpu: C, sum: &mut [F; 8], term: &[F; 8]) {
    for first in (0..8).step_by(C::COUNT) {
        cpu.store(cpu.add(cpu.load(&term[first..]), cpu.load(&sum[first..])), &mut sum[first..]);
    }
}
