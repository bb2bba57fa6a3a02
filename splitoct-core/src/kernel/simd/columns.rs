//! Products stored by component, one in each lane. Nothing is shuffled or negated.

use core::sync::atomic::{Ordering, compiler_fence};

use crate::algebra::slices::Columns;
use crate::algebra::split_octonions::is_negative;
use crate::cpu::vectors::{Simd, unrolled};
use crate::scalar::array::{componentwise, filled};

#[inline(always)]
pub(crate) fn products<E: Copy + Default, C: Simd<E>>(
    cpu: C,
    Columns { xs, bs, out }: &mut Columns<'_, E>,
) {
    let length: usize = out[0].len();
    // Cut to one length here, the slices need no bounds check in the loop.
    let (xs, bs): ([&[E]; 8], [&[E]; 8]) =
        (filled(|i| &xs[i][..length]), filled(|j| &bs[j][..length]));
    let out: [&mut [E]; 8] = componentwise!(out, |_, column| &mut column[..length]);

    let mut start: usize = 0;
    while start < length.saturating_sub(C::COUNT - 1) {
        let load = |column: &[E]| cpu.load(&column[start..]);
        let y: [C::Vector; 8] = product(cpu, |i| load(xs[i]), |j| load(bs[j]));
        unrolled!(K in [0, 1, 2, 3, 4, 5, 6, 7] { cpu.store(y[K], &mut out[K][start..]); });
        start += C::COUNT;
    }
    // The same instructions, so that a result does not depend on its place.
    for place in start..length {
        let load = |column: &[E]| cpu.splat(column[place]);
        let y: [C::Vector; 8] = product(cpu, |i| load(xs[i]), |j| load(bs[j]));
        unrolled!(K in [0, 1, 2, 3, 4, 5, 6, 7] { out[K][place] = cpu.first(y[K]); });
    }
}

/// Half of `b` at a time, which with the sums and a component of `x` fits in sixteen registers.
#[inline(always)]
fn product<E: Copy, C: Simd<E>>(
    cpu: C,
    x: impl Fn(usize) -> C::Vector,
    b: impl Fn(usize) -> C::Vector,
) -> [C::Vector; 8] {
    let mut y: [C::Vector; 8] = [x(0); 8];
    unrolled!(HALF in [0, 4] {
        let half: [C::Vector; 4] = filled(#[inline(always)] |place| b(HALF + place));
        unrolled!(I in [0, 4, 1, 5, 2, 6, 3, 7] {
            // Or the optimiser would load each component once, and spill it.
            compiler_fence(Ordering::SeqCst);
            unrolled!(PLACE in [0, 1, 2, 3] {
                const J: usize = HALF + PLACE;
                const IS_FIRST: bool = HALF == 0 && I % 4 == 0;
                const { assert!(!(IS_FIRST && is_negative(I, J))) };
                y[I ^ J] = if IS_FIRST {
                    cpu.mul(x(I), half[PLACE])
                } else if const { is_negative(I, J) } {
                    cpu.sub_product(y[I ^ J], x(I), half[PLACE])
                } else {
                    cpu.add_product(y[I ^ J], x(I), half[PLACE])
                };
            });
        });
    });
    y
}
