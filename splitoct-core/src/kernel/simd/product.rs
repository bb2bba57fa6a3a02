//! One product as eight signed broadcasts, each multiplied into a shuffle of the right factor.
//!
//! Since `e_i e_j = ±e_(i xor j)`, the terms of `x_i` are `x_i` times `b` with its indices XORed by
//! `i`. The high bits of `i` pick a register and the low bits shuffle its lanes. A shuffle across the
//! halves of a wide register is slow, so the four rows that need one are summed first and shuffled
//! once. The signs come from the table, and all of it folds to constants.

use super::{Lanes, Term, crossing, in_blocks, member, sum_of, unrolled};
use crate::scalar::algebra::Algebra;
use crate::scalar::builtin::SplitOctonions;

/// For an algebra that the kernels [serve](super::serves).
#[inline(always)]
pub(crate) fn product<A: Algebra<N>, E: Copy, L: Lanes<E>, const N: usize>(
    lanes: L,
    x: &[E; 8],
    b: &[E; 8],
) -> [E; 8] {
    let mut y: [E; 8] = *b;
    unrolled!(FIRST in [0, 1, 2, 3, 4, 5, 6, 7] {
        if const { FIRST % L::COUNT == 0 } {
            let far: L::Vector = rows::<A, E, L, N, FIRST, true>(lanes, x, b);
            let near: L::Vector = rows::<A, E, L, N, FIRST, false>(lanes, x, b);
            let crossed: L::Vector = lanes.shuffle(far, crossing::<E>() % L::COUNT);
            lanes.store(lanes.add(near, crossed), &mut y[FIRST..]);
        }
    });
    y
}

/// `out[i] = factors[i] * bs[i]` on split-octonions, or in place without `factors`.
#[inline(always)]
pub(crate) fn products<E: Copy, L: Lanes<E>, V: AsRef<[E; 8]> + AsMut<[E; 8]>>(
    lanes: L,
    factors: Option<&[V]>,
    bs: &[V],
    out: &mut [V],
) {
    // Beside a product that fills one or two registers, the loop's own steps would tell.
    in_blocks(
        L::COUNT.div_ceil(2),
        factors,
        out,
        #[inline(always)]
        |start, factors, out| {
            let bs: &[V] = &bs[start..][..out.len()];
            unrolled!(I in [0, 1, 2, 3] {
                if I < out.len() {
                    let x: &[E; 8] = factors.unwrap_or(out)[I].as_ref();
                    *out[I].as_mut() = product::<SplitOctonions, E, L, 8>(lanes, x, bs[I].as_ref());
                }
            });
        },
    );
}

/// Four rows' terms in the register that begins with component `FIRST`.
#[inline(always)]
fn rows<
    A: Algebra<N>,
    E: Copy,
    L: Lanes<E>,
    const N: usize,
    const FIRST: usize,
    const FAR: bool,
>(
    lanes: L,
    x: &[E; 8],
    b: &[E; 8],
) -> L::Vector {
    macro_rules! terms {
        ($($place:literal)*) => {[$({
            let i: usize = const { member::<E>(FAR, $place) };
            let source: L::Vector = lanes.load(&b[(FIRST ^ i) / L::COUNT * L::COUNT..]);
            Term {
                a: lanes.splat(x[i]),
                b: lanes.shuffle(source, i % L::COUNT % crossing::<E>()),
                negative: const { signs::<A, E, N>(member::<E>(FAR, $place), FIRST, L::COUNT) },
            }
        }),*]};
    }
    sum_of(lanes, terms!(0 1 2 3))
}

/// A bit for each lane of [`rows`], set where the term of `x_i` is subtracted.
const fn signs<A: Algebra<N>, E, const N: usize>(i: usize, first: usize, count: usize) -> u32 {
    let (Some(table), true) = (A::XOR_SIGNS, N == 8) else { return 0 };
    let (mut bits, mut lane): (u32, usize) = (0, 0);
    while lane < count {
        let component: usize = ((first + lane) % 8) ^ ((i & crossing::<E>()) % count);
        bits |= (table[i] >> (i ^ component) & 1) << lane;
        lane += 1;
    }
    bits
}
