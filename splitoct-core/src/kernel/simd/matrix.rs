//! Products with one factor fixed, as its 8×8 matrix times the other. Nothing is shuffled or negated.

use core::hint::black_box;

use super::product::member;
use crate::algebra::Algebra;
use crate::algebra::slices::Slices;
use crate::cpu::vectors::{Simd, unrolled};
use crate::scalar::Side;
use crate::scalar::array::filled;

/// The product of `factor` with each unit, in an algebra that the kernels [serve](super::serves).
#[inline(always)]
pub(crate) fn of<A: Algebra<N>, E: Copy, const N: usize>(
    cpu: impl Simd<E>,
    factor: &[E; 8],
    side: Side,
) -> [[E; 8]; 8] {
    // With the side known, the signs are constants.
    match side {
        Side::Left => columns::<A, E, _, N, true>(cpu, factor),
        Side::Right => columns::<A, E, _, N, false>(cpu, factor),
    }
}

#[inline(always)]
fn columns<A: Algebra<N>, E: Copy, C: Simd<E>, const N: usize, const IS_LEFT: bool>(
    cpu: C,
    factor: &[E; 8],
) -> [[E; 8]; 8] {
    let mut columns: [[E; 8]; 8] = [*factor; 8];
    unrolled!(UNIT in [0, 1, 2, 3, 4, 5, 6, 7] {
        let signs: u32 = const { signs::<A, N>(UNIT, IS_LEFT) };
        for first in (0..8).step_by(C::COUNT) {
            let source: C::Vector = cpu.load(&factor[(first ^ UNIT) / C::COUNT * C::COUNT..]);
            let column: C::Vector = cpu.negate(cpu.shuffle(source, UNIT % C::COUNT), signs >> first);
            cpu.store(column, &mut columns[UNIT][first..]);
        }
    });
    columns
}

/// A bit for each component of a factor's product with `unit`, set where the table has a minus.
const fn signs<A: Algebra<N>, const N: usize>(unit: usize, is_left: bool) -> u32 {
    let (Some(table), true) = (A::XOR_SIGNS, N == 8) else { return 0 };
    let (mut bits, mut k): (u32, usize) = (0, 0);
    while k < 8 {
        let row: u32 = if is_left { table[k ^ unit] >> unit } else { table[unit] >> (k ^ unit) };
        bits |= (row & 1) << k;
        k += 1;
    }
    bits
}

/// One product, rounded as [`product`](super::product) rounds it on lanes that do not fuse.
#[inline(always)]
pub(crate) fn times<E: Copy, C: Simd<E>>(cpu: C, matrix: &[[E; 8]; 8], v: &[E; 8]) -> [E; 8] {
    let mut y: [E; 8] = *v;
    unrolled!(FIRST in [0, 1, 2, 3, 4, 5, 6, 7] {
        if const { FIRST % C::COUNT == 0 } {
            let [a, b, c, d, e, f, g, h]: [C::Vector; 8] = filled(#[inline(always)] |place| {
                let j: usize = member::<E>(place >= 4, place % 4);
                cpu.mul(cpu.splat(v[j]), cpu.load(&matrix[j][FIRST..]))
            });
            let near: C::Vector = cpu.add(cpu.add(a, b), cpu.add(c, d));
            let far: C::Vector = cpu.add(cpu.add(e, f), cpu.add(g, h));
            cpu.store(cpu.add(near, far), &mut y[FIRST..]);
        }
    });
    y
}

/// Multiplies each factor by `matrix`.
#[inline(always)]
pub(crate) fn times_each<E: Copy, C: Simd<E>, V: AsRef<[E; 8]> + AsMut<[E; 8]>>(
    cpu: C,
    matrix: &[[E; 8]; 8],
    slices: Slices<'_, V>,
) {
    // As many products at once as fill eight registers, so that each load of a column serves them all.
    slices.in_runs(
        C::COUNT,
        // The matrix is hidden, or the optimiser would hoist all its columns, and then spill them.
        #[inline(always)]
        |_, run| times_run(cpu, black_box(matrix), run),
    );
}

/// For up to `C::COUNT` products.
#[inline(always)]
fn times_run<E: Copy, C: Simd<E>, V: AsRef<[E; 8]> + AsMut<[E; 8]>>(
    cpu: C,
    matrix: &[[E; 8]; 8],
    run: Slices<'_, V>,
) {
    let (factors, registers): (&[V], usize) = (run.factors(), 8 / C::COUNT);
    let mut sums: [C::Vector; 8] = [cpu.load(&matrix[0]); 8];
    unrolled!(J in [0, 1, 2, 3, 4, 5, 6, 7] {
        for (slot, sum) in sums.iter_mut().enumerate() {
            let Some(factor) = factors.get(slot / registers) else { continue };
            let column: C::Vector = cpu.load(&matrix[J][slot % registers * C::COUNT..]);
            let component: C::Vector = cpu.splat(factor.as_ref()[J]);
            *sum = match J {
                0 => cpu.mul(component, column),
                _ => cpu.add_product(*sum, component, column),
            };
        }
    });
    for (slot, sum) in sums.into_iter().enumerate() {
        if let Some(y) = run.out.get_mut(slot / registers) {
            cpu.store(sum, &mut y.as_mut()[slot % registers * C::COUNT..]);
        }
    }
}
