//! One product as eight signed broadcasts, each multiplied into a shuffle of the right factor.
//!
//! Since `e_i e_j = ±e_(i xor j)`, the terms of `x_i` are `x_i` times `b` with its indices XORed by
//! `i`. The high bits of `i` pick a register and the low bits shuffle its lanes. A shuffle across the
//! halves of a wide register is slow, so the four rows that need one are summed first and shuffled
//! once. The signs come from the table, and all of it folds to constants.

use crate::algebra::Algebra;
use crate::algebra::entry::{Entry, read};
use crate::algebra::slices::Slices;
use crate::cpu::vectors::{Simd, unrolled};
use crate::scalar::array::cycled;

/// The bit of a component's index that crosses between the 128-bit halves of a register.
const fn crossing<E>() -> usize {
    if size_of::<E>() == 8 { 2 } else { 4 }
}

/// The index at `place` among the four whose crossing bit is `is_far`.
pub(super) const fn member<E>(is_far: bool, place: usize) -> usize {
    let low: usize = place % crossing::<E>();
    low + 2 * (place - low) + is_far as usize * crossing::<E>()
}

/// For an algebra that the kernels [serve](super::serves).
#[inline(always)]
pub(crate) fn product<A: Algebra<N>, E: Copy, C: Simd<E>, const N: usize>(
    cpu: C,
    x: &[E; 8],
    b: &[E; 8],
) -> [E; 8] {
    let mut y: [E; 8] = *b;
    unrolled!(FIRST in [0, 1, 2, 3, 4, 5, 6, 7] {
        if const { FIRST % C::COUNT == 0 } {
            let far: C::Vector = rows::<A, E, C, N, FIRST, true>(cpu, x, b);
            let near: C::Vector = rows::<A, E, C, N, FIRST, false>(cpu, x, b);
            let crossed: C::Vector = cpu.shuffle(far, crossing::<E>() % C::COUNT);
            cpu.store(cpu.add(near, crossed), &mut y[FIRST..]);
        }
    });
    y
}

/// Multiplies each factor by its element of `bs`.
#[inline(always)]
pub(crate) fn products<F: Copy, C: Simd<F>, E: Entry<F, N>, const N: usize>(
    cpu: C,
    slices: Slices<'_, E>,
    bs: &[E],
) {
    // Several to a run, because the loop's own steps cost much beside a product in one or two registers.
    slices.in_runs(
        C::COUNT.div_ceil(2),
        #[inline(always)]
        |start, run| {
            let bs: &[E] = &bs[start..][..run.out.len()];
            unrolled!(I in [0, 1, 2, 3] {
                if const { I < C::COUNT.div_ceil(2) } && I < run.out.len() {
                    let (x, b): ([F; 8], [F; 8]) = (cycled(read(&run.factors()[I])), cycled(read(&bs[I])));
                    run.out[I] = E::from_components(cycled(product::<E::Algebra, F, C, N>(cpu, &x, &b)));
                }
            });
        },
    );
}

/// Four rows' terms in the register that begins with component `FIRST`.
#[inline(always)]
fn rows<A: Algebra<N>, E: Copy, C: Simd<E>, const N: usize, const FIRST: usize, const FAR: bool>(
    cpu: C,
    x: &[E; 8],
    b: &[E; 8],
) -> C::Vector {
    macro_rules! terms {
        ($($place:literal)*) => {[$({
            let i: usize = const { member::<E>(FAR, $place) };
            let source: C::Vector = cpu.load(&b[(FIRST ^ i) / C::COUNT * C::COUNT..]);
            SignedProduct {
                a: cpu.splat(x[i]),
                b: cpu.shuffle(source, i % C::COUNT % crossing::<E>()),
                negative: const { signs::<A, E, N>(member::<E>(FAR, $place), FIRST, C::COUNT) },
            }
        }),*]};
    }
    sum_of(cpu, terms!(0 1 2 3))
}

/// The component of the result that the term of `x_i` goes to, from a `lane` of the register that begins
/// with component `first`. It is the lane's own, unless the row has yet to cross.
///
/// On four lanes of `f64`, the row of `x_2` crosses, which swaps lanes 1 and 3. So its lane 1 holds the
/// term of `y_3`, which is `x_2 b_1`.
const fn destination<E>(i: usize, first: usize, lane: usize, count: usize) -> usize {
    let crosses_by: usize = (i & crossing::<E>()) % count;
    ((first + lane) % 8) ^ crosses_by
}

/// A bit for each of the `count` lanes of [`rows`], set where the term of `x_i` is subtracted.
const fn signs<A: Algebra<N>, E, const N: usize>(i: usize, first: usize, count: usize) -> u32 {
    let (Some(table), true) = (A::XOR_SIGNS, N == 8) else { return 0 };
    let (mut bits, mut lane): (u32, usize) = (0, 0);
    while lane < count {
        let j: usize = i ^ destination::<E>(i, first, lane, count);
        bits |= (table[i] >> j & 1) << lane;
        lane += 1;
    }
    bits
}

/// `±a * b`, where each lane of `a` whose bit is set in `negative` counts as negated.
#[derive(Clone, Copy)]
struct SignedProduct<V> {
    a: V,
    b: V,
    negative: u32,
}

/// The sum of four terms. Unless they are fused it is a balanced tree, which XOR on the terms' indices
/// leaves as it is, so that a product and a matrix round alike.
#[inline(always)]
fn sum_of<E: Copy, C: Simd<E>>(cpu: C, terms: [SignedProduct<C::Vector>; 4]) -> C::Vector {
    let [first, second, third, fourth] = terms;
    let pair: C::Vector = second.added_to(cpu, first.alone(cpu));
    if C::FUSED {
        fourth.added_to(cpu, third.added_to(cpu, pair))
    } else {
        cpu.add(pair, fourth.added_to(cpu, third.alone(cpu)))
    }
}

impl<V: Copy> SignedProduct<V> {
    #[inline(always)]
    fn alone<E: Copy>(self, cpu: impl Simd<E, Vector = V>) -> V {
        cpu.mul(cpu.negate(self.a, self.negative), self.b)
    }

    /// The first lane's sign goes into the instruction, so opposite patterns share a vector.
    #[inline(always)]
    fn added_to<E: Copy>(self, cpu: impl Simd<E, Vector = V>, sum: V) -> V {
        if self.negative & 1 == 0 {
            cpu.add_product(sum, cpu.negate(self.a, self.negative), self.b)
        } else {
            cpu.sub_product(sum, cpu.negate(self.a, !self.negative), self.b)
        }
    }
}
