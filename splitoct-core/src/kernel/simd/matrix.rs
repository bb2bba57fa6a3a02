//! Products with one factor fixed, as its 8×8 matrix times the other. Nothing is shuffled or negated.

use core::hint::black_box;

use super::{Simd, in_blocks, member, unrolled};
use crate::algebra::split_octonions::times_unit;
use crate::scalar::array::filled;
use crate::scalar::{Scalar, Side};

/// The product of `factor` with each unit.
#[inline]
pub(crate) fn of<E: Scalar + Copy>(factor: &[E; 8], side: Side) -> [[E; 8]; 8] {
    // With the side known, the signs are constants.
    match side {
        Side::Left => columns(factor, Side::Left),
        Side::Right => columns(factor, Side::Right),
    }
}

#[inline(always)]
fn columns<E: Scalar + Copy>(factor: &[E; 8], side: Side) -> [[E; 8]; 8] {
    let mut columns: [[E; 8]; 8] = [*factor; 8];
    unrolled!(UNIT in [0, 1, 2, 3, 4, 5, 6, 7] {
        columns[UNIT] = filled(#[inline(always)] |k| times_unit(factor, side, UNIT, k));
    });
    columns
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

/// `out[i] = matrix * factors[i]`, or in place without `factors`.
#[inline(always)]
pub(crate) fn times_each<E: Copy, C: Simd<E>, V: AsRef<[E; 8]> + AsMut<[E; 8]>>(
    cpu: C,
    matrix: &[[E; 8]; 8],
    factors: Option<&[V]>,
    out: &mut [V],
) {
    // As many products at once as fill eight registers, so that each load of a column serves them all.
    in_blocks(
        C::COUNT,
        factors,
        out,
        #[inline(always)]
        |_, factors, out| {
            // Hidden, or the optimiser would hoist all the columns, and then spill them.
            times_block(cpu, black_box(matrix), factors, out);
        },
    );
}

/// For up to `C::COUNT` products.
#[inline(always)]
fn times_block<E: Copy, C: Simd<E>, V: AsRef<[E; 8]> + AsMut<[E; 8]>>(
    cpu: C,
    matrix: &[[E; 8]; 8],
    factors: Option<&[V]>,
    out: &mut [V],
) {
    let (factors, registers): (&[V], usize) = (factors.unwrap_or(out), 8 / C::COUNT);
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
        if let Some(y) = out.get_mut(slot / registers) {
            cpu.store(sum, &mut y.as_mut()[slot % registers * C::COUNT..]);
        }
    }
}
