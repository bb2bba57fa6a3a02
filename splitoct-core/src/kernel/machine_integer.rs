//! Products of machine integers that fail only if the result does not fit: one range check on the
//! inputs, and then arithmetic that is wide enough to need no other.

use core::borrow::Borrow;
use core::ops::{BitOr, Shr};

use super::arch::{assumed, detected};
use super::simd::{self, Lanes};
use super::stack::{Convert, Limbs, Stack};
use crate::scalar::Scalar;
use crate::scalar::algebra::{Algebra, MOST_GROWTH_BITS};
use crate::scalar::array::{borrowed, copied, cycled, filled, refs};
use crate::scalar::builtin::{SplitOctonions, form};
use crate::scalar::engine::{Engine, or_overflow};
use crate::scalar::job::Job;
use crate::scalar::share::Share;

/// A signed primitive integer.
pub(crate) trait Word:
    Scalar + Convert + Copy + PartialEq + BitOr<Output = Self> + Shr<u32, Output = Self>
{
    const BITS: u32;
    const ZERO: Self;

    /// `self + 2^bits`, wrapped.
    fn offset(self, bits: u32) -> Self;
    /// The low 32 bits, signed.
    fn wrapped(self) -> i32;
    /// The least `n` such that `self` is from `-2^n` up to `2^n - 1`.
    fn size_bits(self) -> u32;
}

#[derive(Clone, Copy)]
pub(crate) struct RangeChecked;

impl<T: Word> Engine<T> for RangeChecked {
    #[inline(always)]
    fn product<A: Algebra<N>, const N: usize>(
        self,
        x: [&T; N],
        b: [&T; N],
        _: Option<&Share<T>>,
    ) -> [T; N] {
        or_overflow(self.checked_product::<A, N>(x, b, None))
    }

    #[inline(always)]
    fn checked_product<A: Algebra<N>, const N: usize>(
        self,
        x: [&T; N],
        b: [&T; N],
        _: Option<&Share<T>>,
    ) -> Option<[T; N]> {
        assumed!(|lanes| product::<A, T, N>(lanes, x, b))
    }

    #[inline]
    fn batch<E: AsRef<[T; 8]> + AsMut<[T; 8]>>(self, job: Job<'_, T, E>) -> Option<()> {
        detected!(|lanes| job.run(
            #[inline(always)]
            |x, b, _| product::<SplitOctonions, T, 8>(lanes, refs(x), refs(b))
        ))
    }

    #[inline]
    fn dot<C: Borrow<T>>(self, x: &[C; 8], b: &[C; 8]) -> T {
        let (x, b): ([&T; 8], [&T; 8]) = (borrowed(x), borrowed(b));
        or_overflow(match T::BITS {
            ..=32 => dot::<T, 1, 2>(x, b),
            33..=64 => dot::<T, 3, 3>(x, b),
            _ => dot::<T, 5, 5>(x, b),
        })
    }
}

#[inline(always)]
fn product<A: Algebra<N>, T: Word, const N: usize>(
    lanes: impl Lanes<i32>,
    x: [&T; N],
    b: [&T; N],
) -> Option<[T; N]> {
    if const { T::BITS <= 32 && simd::serves::<A, N>() } {
        let (x, b): ([i32; 8], [i32; 8]) = (filled(|i| x[i].wrapped()), filled(|i| b[i].wrapped()));
        // Lanes multiply the low 16 bits of each operand, and add in 32.
        let most: i32 =
            const { min(A::PROGRAMS[0].safe_magnitude(i32::MAX as u64), 0x7fff) as i32 };
        let mut are_small: bool = true;
        for i in 0..8 {
            are_small &= (-most..=most).contains(&x[i]) & (-most..=most).contains(&b[i]);
        }
        if are_small {
            let y: [i32; N] = cycled(simd::product::<A, i32, _, N>(lanes, &x, &b));
            let narrow: [T; N] = filled(|k| T::from_limbs(Limbs([y[k] as u64])));
            let lost: i32 = (0..N).fold(0, |lost, k| lost | narrow[k].wrapped() ^ y[k]);
            return (lost == 0).then_some(narrow);
        }
    } else if const { T::BITS <= 64 } {
        if are_within(x, b, const { even_bits::<A, N, 1, 1>() }) {
            return narrowed(Stack::<1, 1>::product::<A, T, N>(x, b));
        }
    } else if are_within(x, b, const { even_bits::<A, N, 1, 2>() }) {
        return narrowed(Stack::<1, 2>::product::<A, T, N>(x, b));
    }
    // Copied one by one, or the paths above would also hand over their result in memory.
    large_product::<A, T, N>(copied(x), copied(b)).map(|y| filled(|k| y[k]))
}

/// Large components may still give a product that fits, if the others are small or much cancels.
#[cold]
#[inline(never)]
fn large_product<A: Algebra<N>, T: Word, const N: usize>(x: [T; N], b: [T; N]) -> Option<[T; N]> {
    let bits =
        |factor: &[T; N]| u64::from(factor.iter().fold(0, |most, c| c.size_bits().max(most)));
    let (x_bits, b_bits): (u64, u64) = (bits(&x), bits(&b));
    let (x, b): ([&T; N], [&T; N]) = (refs(&x), refs(&b));
    if const { T::BITS <= 64 } && Stack::<1, 1>::holds::<A, N>(x_bits, b_bits) {
        narrowed(Stack::<1, 1>::product::<A, T, N>(x, b))
    } else if const { holds_any::<T, 1, 2>() } || Stack::<1, 2>::holds::<A, N>(x_bits, b_bits) {
        narrowed(Stack::<1, 2>::product::<A, T, N>(x, b))
    } else if const { T::BITS > 64 } && Stack::<2, 2>::holds::<A, N>(x_bits, b_bits) {
        narrowed(Stack::<2, 2>::product::<A, T, N>(x, b))
    } else if const { holds_any::<T, 3, 3>() } {
        narrowed(Stack::<3, 3>::product::<A, T, N>(x, b))
    } else {
        const { assert!(holds_any::<T, 5, 5>()) };
        narrowed(Stack::<5, 5>::product::<A, T, N>(x, b))
    }
}

#[inline(always)]
fn dot<T: Word, const F: usize, const P: usize>(x: [&T; 8], b: [&T; 8]) -> Option<T> {
    let x: [Limbs<F>; 8] = filled(|i| x[i].to_limbs());
    let b: [Limbs<F>; 8] = filled(|i| b[i].to_limbs());
    narrowed([form(Stack::<F, P>, refs(&x), refs(&b))]).map(|[sum]| sum)
}

/// Whether every component is from `-2^bits` up to `2^bits - 1`, by one branch.
#[inline(always)]
fn are_within<T: Word, const N: usize>(x: [&T; N], b: [&T; N], bits: u32) -> bool {
    if bits + 1 >= T::BITS {
        return true;
    }
    let mut all: T = T::ZERO;
    for i in 0..N {
        all = all | x[i].offset(bits) | b[i].offset(bits);
    }
    all >> (bits + 1) == T::ZERO
}

#[inline(always)]
fn narrowed<T: Word, const P: usize, const N: usize>(wide: [Limbs<P>; N]) -> Option<[T; N]> {
    let narrow: [T; N] = filled(|k| T::from_limbs(wide[k]));
    let mut fits: bool = true;
    for k in 0..N {
        fits &= narrow[k].to_limbs() == wide[k];
    }
    fits.then_some(narrow)
}

/// The most bits that both factors may have at this width.
const fn even_bits<A: Algebra<N>, const N: usize, const F: usize, const P: usize>() -> u32 {
    let mut bits: u32 = 0;
    while Stack::<F, P>::holds::<A, N>(bits as u64 + 1, bits as u64 + 1) {
        bits += 1;
    }
    bits
}

/// Whether this width holds any program on any values of `T`.
const fn holds_any<T: Word, const F: usize, const P: usize>() -> bool {
    let bits: u32 = T::BITS - 1;
    bits + MOST_GROWTH_BITS < 64 * F as u32 && 2 * bits + MOST_GROWTH_BITS < 64 * P as u32
}

const fn min(a: u64, b: u64) -> u64 {
    if a < b { a } else { b }
}

macro_rules! words {
    ($($integer:ty),*) => {$(
        impl Word for $integer {
            const BITS: u32 = <$integer>::BITS;
            const ZERO: Self = 0;

            #[inline(always)]
            fn offset(self, bits: u32) -> Self {
                self.wrapping_add(1 << bits)
            }

            #[inline(always)]
            fn wrapped(self) -> i32 {
                self as i32
            }

            #[inline]
            fn size_bits(self) -> u32 {
                Self::BITS - (self ^ self >> (Self::BITS - 1)).leading_zeros()
            }
        }

        impl Convert for $integer {
            #[inline(always)]
            fn to_limbs<const N: usize>(&self) -> Limbs<N> {
                Limbs(filled(|i| (*self as i128 >> (64 * i).min(127)) as u64))
            }

            #[inline(always)]
            fn from_limbs<const N: usize>(Limbs(words): Limbs<N>) -> Self {
                match words[..] {
                    [low, high, ..] => (u128::from(high) << 64 | u128::from(low)) as Self,
                    _ => words[0] as i64 as Self,
                }
            }
        }
    )*};
}

words!(i8, i16, i32, i64, isize, i128);
