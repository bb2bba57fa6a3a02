//! Products with one factor fixed, as its 8×8 matrix times the other. Nothing is shuffled or negated.

use core::hint::black_box;

use super::{Simd, member, unrolled};
use crate::algebra::Algebra;
use crate::algebra::slices::Slices;
use crate::scalar::array::filled;
use crate::scalar::{Scalar, Side};

/// The product of `factor` with each unit, in an algebra that the kernels [serve](super::serves).
#[inline]
pub(crate) fn of<A: Algebra<N>, E: Scalar + Copy, const N: usize>(
    factor: &[E; 8],
    side: Side,
) -> [[E; 8]; 8] {
    // With the side known, the signs are constants.
    match side {
        Side::Left => columns::<A, E, N>(factor, Side::Left),
        Side::Right => columns::<A, E, N>(factor, Side::Right),
    }
}

#[inline(always)]
fn columns<A: Algebra<N>, E: Scalar + Copy, const N: usize>(
    factor: &[E; 8],
    side: Side,
) -> [[E; 8]; 8] {
    let signs: [u32; N] = A::XOR_SIGNS.expect("the table is of XOR type");
    let mut columns: [[E; 8]; 8] = [*factor; 8];
    unrolled!(UNIT in [0, 1, 2, 3, 4, 5, 6, 7] {
        columns[UNIT] = filled(#[inline(always)] |k| {
            let (i, j): (usize, usize) = side.order(k ^ UNIT, UNIT);
            if signs[i] >> j & 1 == 1 { -factor[k ^ UNIT] } else { factor[k ^ UNIT] }
        });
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

/// Multiplies each factor by `matrix`.
#[inline(always)]
pub(crate) fn times_each<E: Copy, C: Simd<E>, V: AsRef<[E; 8]> + AsMut<[E; 8]>>(
    cpu: C,
    matrix: &[[E; 8]; 8],
    slices: Slices<'_, V>,
) {
    // As many products at once as fill eight registers, so that each load of a column serves them all.
    slices.in_runs(
        [C::COUNT, 1],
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
