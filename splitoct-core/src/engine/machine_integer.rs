//! Products of machine integers that fail only if the result does not fit: one range check on the
//! inputs, and then arithmetic that is wide enough to need no other.

use core::borrow::Borrow;
use core::sync::atomic::{Ordering, compiler_fence};

use super::matrices::machine;
use crate::algebra::arithmetic::{Arithmetic, ProgramChoice};
use crate::algebra::engine::Engine;
use crate::algebra::entry::Entry;
use crate::algebra::laws::{Laws, form};
use crate::algebra::matrices::Matrices;
#[cfg(feature = "std")]
use crate::algebra::methods::{Failure, MatrixMethod};
use crate::algebra::precomputed::Precomputed;
use crate::algebra::program::{MOST_GROWTH_BITS, Program, Term};
use crate::algebra::slices::Slices;
use crate::algebra::split_octonions::SplitOctonions;
use crate::algebra::{Algebra, chosen};
use crate::cpu::vectors::Simd;
use crate::cpu::{assumed, detected};
use crate::kernel::simd;
use crate::kernel::stack::{Limbs, Stack, narrowed};
use crate::kernel::word::Word;
use crate::scalar::array::{borrowed, copied, cycled, filled, refs};
use crate::scalar::overflow::or_overflow;
use crate::scalar::{Algorithm, Side};

#[derive(Clone, Copy)]
pub(crate) struct RangeChecked;

impl<T: Word> Engine<T> for RangeChecked {
    fn choice(self, x: [&T; 8], b: [&T; 8]) -> Algorithm<T> {
        if fit_vectors::<SplitOctonions, T, 8>(x, b) {
            return Algorithm::on("vector registers", 0);
        }
        Algorithm::on(
            "machine words",
            narrowest::<SplitOctonions, T, 8>(x, b).0.among(SplitOctonions::PROGRAMS),
        )
    }

    #[inline(always)]
    fn product<A: Algebra<N>, const N: usize>(self, x: [&T; N], b: [&T; N]) -> [T; N] {
        or_overflow(self.checked_product::<A, N>(x, b))
    }

    #[inline(always)]
    fn checked_product<A: Algebra<N>, const N: usize>(
        self,
        x: [&T; N],
        b: [&T; N],
    ) -> Option<[T; N]> {
        assumed!(|cpu| product::<A, T, N>(cpu, x, b))
    }

    #[inline]
    fn mul_each<E: Entry<T, N>, const N: usize>(
        self,
        slices: Slices<'_, E>,
        bs: &[E],
    ) -> Option<()> {
        detected!(|cpu| slices.times(
            bs,
            #[inline(always)]
            |x, b| product::<E::Algebra, T, N>(cpu, x, b)
        ))
    }

    #[inline]
    fn apply_each<E: Entry<T, 8> + AsRef<[T; 8]> + AsMut<[T; 8]>>(
        self,
        factor: &[T; 8],
        side: Side,
        _: &Precomputed<T>,
        slices: Slices<'_, E>,
    ) -> Option<()> {
        detected!(|cpu| slices.map(
            #[inline(always)]
            |_, other| {
                let (x, b): (&[T; 8], &[T; 8]) = side.order(factor, other.as_ref());
                product::<SplitOctonions, T, 8>(cpu, refs(x), refs(b))
            }
        ))
    }

    #[cfg(feature = "std")]
    fn matrix_method<E: Entry<T, N>, const N: usize>(
        self,
        job: &Matrices<'_, E>,
    ) -> MatrixMethod<T> {
        machine::choose(job)
    }

    #[cfg(feature = "std")]
    fn matmul<E: Entry<T, N>, const N: usize>(
        self,
        method: MatrixMethod<T>,
        job: &mut Matrices<'_, E>,
    ) -> Result<(), Failure> {
        machine::multiply(method, job)
    }

    #[inline]
    fn matrix_loop<E: Entry<T, N>, const N: usize>(self, job: &mut Matrices<'_, E>) -> Option<()> {
        machine::by_products(job)
    }

    /// The sum may not fit, so the halves and the low bits are summed apart.
    #[inline]
    fn halved_sum(self, a: &T, subtracts: bool, b: &T) -> Option<[T; 2]> {
        let combined = |a: T, b: T| if subtracts { a.wrapping_sub(b) } else { a.wrapping_add(b) };
        let low_bit = |c: T| c.wrapping_sub(c.halve().twice());
        let low: T = combined(low_bit(*a), low_bit(*b));
        Some([combined(a.halve(), b.halve()).wrapping_add(low.halve()), low_bit(low)])
    }

    fn checked_neg(self, a: T) -> Option<T> {
        let negative: T = T::ZERO.wrapping_sub(a);
        (negative != a || a == T::ZERO).then_some(negative)
    }

    #[inline]
    fn dot<A: Laws<N>, C: Borrow<T>, const N: usize>(self, x: &[C; N], b: &[C; N]) -> T {
        let (x, b): ([&T; N], [&T; N]) = (borrowed(x), borrowed(b));
        or_overflow(match T::BITS {
            ..=32 => dot::<A, T, N, 1, 2>(x, b),
            33..=64 => dot::<A, T, N, 3, 3>(x, b),
            _ => dot::<A, T, N, 5, 5>(x, b),
        })
    }
}

#[inline(always)]
fn product<A: Algebra<N>, T: Word, const N: usize>(
    cpu: impl Simd<i32>,
    x: [&T; N],
    b: [&T; N],
) -> Option<[T; N]> {
    if const { T::BITS <= 32 && simd::serves::<A, N>() } {
        if fit_vectors::<A, T, N>(x, b) {
            let (x, b): ([i32; 8], [i32; 8]) =
                (filled(|i| x[i].wrapped()), filled(|i| b[i].wrapped()));
            let y: [i32; N] = cycled(simd::product::product::<A, i32, _, N>(cpu, &x, &b));
            let narrow: [T; N] = filled(|k| T::from_limbs(Limbs([y[k] as u64])));
            let lost: i32 = (0..N).fold(0, |lost, k| lost | narrow[k].wrapped() ^ y[k]);
            return (lost == 0).then_some(narrow);
        }
    } else if const { T::BITS <= 64 } {
        if are_well_within(x, b, const { safe_magnitude::<A, N, 1>() }) {
            return narrowed(Stack::<1, 1>::product::<A, T, N>(x, b));
        }
    } else if are_well_within(x, b, const { safe_magnitude::<A, N, 2>() }) {
        return narrowed(Stack::<1, 2>::product::<A, T, N>(x, b));
    }
    // Copied one by one, or the paths above would also hand over their result in memory.
    large_product::<A, T, N>(copied(x), copied(b)).map(|y| filled(|k| y[k]))
}

/// Large components may still give a product that fits, if the others are small or much cancels.
#[cold]
#[inline(never)]
fn large_product<A: Algebra<N>, T: Word, const N: usize>(x: [T; N], b: [T; N]) -> Option<[T; N]> {
    narrowest::<A, T, N>(refs(&x), refs(&b)).1(refs(&x), refs(&b))
}

type Product<T, const N: usize> = fn([&T; N], [&T; N]) -> Option<[T; N]>;

/// The program and the product on the fewest words that hold these factors.
#[inline(always)]
fn narrowest<A: Algebra<N>, T: Word, const N: usize>(
    x: [&T; N],
    b: [&T; N],
) -> (ProgramChoice, Product<T, N>) {
    let length =
        |factor: [&T; N]| u64::from(bits_of_all([factor], T::complemented_if_negative).bits());
    let bits: [u64; 2] = [length(x), length(b)];
    if const { T::BITS <= 64 } && Stack::<1, 1>::fits::<A, N>(bits) {
        (Stack::<1, 1>::PROGRAM, straight::<A, T, N, 1, 1>)
    } else if const { holds_any::<T, 1, 2>() } || Stack::<1, 2>::fits::<A, N>(bits) {
        (Stack::<1, 2>::PROGRAM, straight::<A, T, N, 1, 2>)
    } else if const { T::BITS > 64 } && Stack::<2, 2>::fits::<A, N>(bits) {
        (Stack::<2, 2>::PROGRAM, straight::<A, T, N, 2, 2>)
    } else if const { holds_any::<T, 3, 3>() } {
        (ProgramChoice::Index(0), |x, b| by_terms::<T, N, 3>(A::TERMS, x, b))
    } else {
        const { assert!(holds_any::<T, 5, 5>()) };
        (ProgramChoice::Index(0), |x, b| by_terms::<T, N, 5>(A::TERMS, x, b))
    }
}

#[inline(always)]
fn fit_vectors<A: Algebra<N>, T: Word, const N: usize>(x: [&T; N], b: [&T; N]) -> bool {
    T::BITS <= 32 && are_within(x, b, const { lane_magnitude::<A, N>() })
}

#[inline]
fn straight<A: Algebra<N>, T: Word, const N: usize, const F: usize, const P: usize>(
    x: [&T; N],
    b: [&T; N],
) -> Option<[T; N]> {
    narrowed(Stack::<F, P>::product::<A, T, N>(x, b))
}

fn by_terms<T: Word, const N: usize, const W: usize>(
    terms: &[&[Term]],
    x: [&T; N],
    b: [&T; N],
) -> Option<[T; N]> {
    let [x, b]: [[Limbs<W>; N]; 2] = [x, b].map(|factor| factor.map(T::to_limbs));
    narrowed(filled(|k| Stack::<W, W>::component(terms[k], &x, &b)))
}

#[inline(always)]
fn dot<A: Laws<N>, T: Word, const N: usize, const F: usize, const P: usize>(
    x: [&T; N],
    b: [&T; N],
) -> Option<T> {
    let x: [Limbs<F>; N] = filled(|i| x[i].to_limbs());
    let b: [Limbs<F>; N] = filled(|i| b[i].to_limbs());
    narrowed([form::<A, _, N>(Stack::<F, P>, refs(&x), refs(&b))]).map(|[sum]| sum)
}

/// Whether every component is within `±most`, which is below half the range of `T` or above all of it.
#[inline(always)]
fn are_within<T: Word, const N: usize>(x: [&T; N], b: [&T; N], most: u64) -> bool {
    if u128::from(most) >= 1 << (T::BITS - 1) {
        return true;
    }
    let most: T = T::from_limbs(Limbs([most]));
    bits_of_all([x, b], |c| most.wrapping_add(c) | most.wrapping_sub(c)) >= T::ZERO
}

/// The same for the power of two at or below `most`, in half the steps.
#[inline(always)]
fn are_well_within<T: Word, const N: usize>(x: [&T; N], b: [&T; N], most: u64) -> bool {
    let power: T = T::from_limbs(Limbs([1 << most.ilog2().min(T::BITS - 3)]));
    (T::ZERO..power.wrapping_add(power)).contains(&bits_of_all([x, b], |c| c.wrapping_add(power)))
}

#[inline(always)]
fn bits_of_all<T: Word, const N: usize, const M: usize>(
    factors: [[&T; N]; M],
    f: impl Fn(T) -> T,
) -> T {
    let mut all: T = T::ZERO;
    for factor in factors {
        for &component in factor {
            all = all | f(component);
        }
    }
    // If what follows shared these loads, this could not run on vector registers beside it.
    compiler_fence(Ordering::SeqCst);
    all
}

/// The largest components that vector lanes take. They multiply the low 16 bits of each operand, and
/// add in 32.
const fn lane_magnitude<A: Algebra<N>, const N: usize>() -> u64 {
    min(A::PROGRAMS[0].safe_magnitude(i32::MAX as u128), 0x7fff)
}

/// The largest components on which no step wraps, with factors in one word and products in `P`.
const fn safe_magnitude<A: Algebra<N>, const N: usize, const P: usize>() -> u64 {
    let program: &Program = chosen::<Stack<1, P>, A, N>();
    let products: u64 = program.safe_magnitude(u128::MAX >> (129 - 64 * P));
    min(products, u64::MAX >> (1 + program.linear_bits))
}

/// Whether this width holds any program on any values of `T`.
const fn holds_any<T: Word, const F: usize, const P: usize>() -> bool {
    let bits: u32 = T::BITS - 1;
    bits + MOST_GROWTH_BITS < 64 * F as u32 && 2 * bits + MOST_GROWTH_BITS < 64 * P as u32
}

const fn min(a: u64, b: u64) -> u64 {
    if a < b { a } else { b }
}
