//! Runs the blocks on a user's matrices of floats.

use core::marker::PhantomData;

use super::blocks::{Blocks, Operands};
use crate::algebra::entry::Entry;
use crate::algebra::matrices::{Matrices, View};
use crate::algebra::program::Program;
use crate::cpu::memory::with_memory;
use crate::cpu::plain::cast;
use crate::cpu::prefetch;
use crate::cpu::vectors::FloatSimd;
use crate::kernel::simd::Element;
use crate::kernel::simd::transposed::{gather, scatter};
use crate::scalar::array::filled;

/// In blocks no larger than `most`.
pub(crate) fn multiply<F: Element, C: FloatSimd<F>, E: Entry<F, N>, const N: usize>(
    cpu: C,
    program: &'static Program,
    job: &mut Matrices<'_, E>,
    most: [usize; 3],
) {
    // Vectors run along a row, so short rows would leave many lanes idle.
    if job.second.columns < job.first.rows.min(4 * C::COUNT) {
        job.transpose();
    }
    let shape: [usize; 3] = job.shape();
    let blocks: Blocks<F, C> = Blocks::new(cpu, program, job.side, shape, most);
    let mut operands: InPlace<'_, '_, F, C, E> = InPlace { cpu, job, float: PhantomData };
    with_memory(blocks.words(), &mut |memory| blocks.multiply(shape, &mut operands, cast(memory)));
}

/// The user's own slices.
struct InPlace<'a, 'b, F, C, E> {
    cpu: C,
    job: &'a mut Matrices<'b, E>,
    float: PhantomData<F>,
}

impl<F: Element, C: FloatSimd<F>, E: Entry<F, N>, const N: usize> Operands<C::Vector, N>
    for InPlace<'_, '_, F, C, E>
{
    #[inline(always)]
    fn get(&self, factor: usize, place: [usize; 2]) -> [C::Vector; N] {
        let view: &View<'_, E> = if factor == 0 { &self.job.first } else { &self.job.second };
        let run: View<'_, E> = view.block(place, [1, C::COUNT]);
        ask_ahead(run.entries, run.strides, C::COUNT);
        gather(self.cpu, run.entries, run.strides[1], run.columns)
    }

    #[inline(always)]
    fn put(&mut self, [row, column]: [usize; 2], mut y: [C::Vector; N], is_first: bool) {
        let (cpu, [down, across]): (C, [usize; 2]) = (self.cpu, self.job.out_strides);
        let count: usize = C::COUNT.min(self.job.second.columns - column);
        let run: &mut [E] = &mut self.job.out[row * down + column * across..];
        ask_ahead(run, [down, across], C::COUNT);
        if self.job.adds || !is_first {
            let old: [C::Vector; N] = gather(cpu, run, across, count);
            y = filled(
                #[inline(always)]
                |k| cpu.add(old[k], y[k]),
            );
        }
        scatter(cpu, y, run, across, count);
    }
}

/// Prefetches `count` entries a few rows below the first. A strip's rows are too short for the CPU to
/// foresee.
#[inline(always)]
fn ask_ahead<E>(entries: &[E], [down, across]: [usize; 2], count: usize) {
    const ROWS_AHEAD: usize = 4;
    const LINE_BYTES: usize = 64;

    let first: *const E = entries.as_ptr().wrapping_add(ROWS_AHEAD * down);
    for byte in (0..count * size_of::<E>()).step_by(LINE_BYTES) {
        let entry: *const E = first.wrapping_add(byte / size_of::<E>() * across);
        prefetch(entry.cast::<u8>().wrapping_add(byte % size_of::<E>()));
    }
}
