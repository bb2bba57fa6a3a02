//! The innermost loop of a real matrix product: a few rows times eight columns, held in registers.

#[cfg(not(feature = "matrixmultiply"))]
use core::marker::Sized as RealProduct;

use crate::kernel::arch::plain::Plain;
#[cfg(feature = "matrixmultiply")]
use crate::kernel::arch::real_product::RealProduct;
use crate::kernel::simd::Simd;
use crate::scalar::Scalar;
use crate::scalar::array::filled;

/// `f32` or `f64`.
pub(crate) trait Element: Scalar + Copy + Default + From<f32> + Plain + RealProduct {}

impl Element for f32 {}
impl Element for f64 {}

/// Of sixteen vector registers, these hold sums and the rest hold operands.
const SUMS: usize = 12;
/// A multiple of every tile's height.
pub(super) const TALLEST: usize = 6;

/// The panels that a tile spans. With fewer than two vectors across, loads would be the limit.
#[inline(always)]
pub(super) const fn span<F: Copy, C: Simd<F>>(_: &C) -> usize {
    C::COUNT.div_ceil(4)
}

/// Multiplies `rows` rows by `panels`, which are up to [`span`] matrices of eight columns, each stored by
/// rows. The depth is `groups` groups of eight, and `left(row, group)` gives one. `put(row, panel, sum)`
/// takes a row of one product.
#[inline(always)]
pub(super) fn times_panels<'a, F: Element + 'a, C: Simd<F>>(
    cpu: C,
    [rows, groups]: [usize; 2],
    left: impl Fn(usize, usize) -> &'a [F; 8],
    panels: &[F],
    mut put: impl FnMut(usize, usize, [F; 8]),
) {
    let (span, vectors): (usize, usize) = (span(&cpu), 8 / C::COUNT);
    let (across, height): (usize, usize) = (span * vectors, SUMS / (span * vectors));
    // A tile at an edge repeats the last row or panel, so that there is one loop to compile.
    let (first, last): (&[F], &[F]) =
        (&panels[..64 * groups], &panels[panels.len() - 64 * groups..]);
    for top in (0..rows).step_by(height) {
        let mut sums: [C::Vector; SUMS] = [cpu.splat(F::default()); SUMS];
        for (group, (first, last)) in first.chunks_exact(64).zip(last.chunks_exact(64)).enumerate()
        {
            let factors: [&[F; 8]; TALLEST] = filled(
                #[inline(always)]
                |row| left((top + row % height).min(rows - 1), group),
            );
            for place in 0..8 {
                for (slot, sum) in sums[..height * across].iter_mut().enumerate() {
                    let block: &[F] = if slot % across < vectors { first } else { last };
                    let right: C::Vector =
                        cpu.load(&block[8 * place + slot % vectors * C::COUNT..]);
                    *sum = cpu.add_product(*sum, cpu.splat(factors[slot / across][place]), right);
                }
            }
        }
        for row in 0..height {
            for panel in 0..span {
                let mut sum: [F; 8] = [F::default(); 8];
                for vector in 0..vectors {
                    cpu.store(
                        sums[row * across + panel * vectors + vector],
                        &mut sum[vector * C::COUNT..],
                    );
                }
                if top + row < rows && 64 * groups * panel < panels.len() {
                    put(top + row, panel, sum);
                }
            }
        }
    }
}

/// Replaces `to` with `sum`, or adds `sum` to it.
#[inline(always)]
pub(super) fn put<F: Element>(to: &mut [F; 8], sum: [F; 8], adds: bool) {
    *to = if adds { filled(|k| to[k] + sum[k]) } else { sum };
}
