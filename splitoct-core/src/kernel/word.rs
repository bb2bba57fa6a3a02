//! Machine integers, as kernels and engines see them.

use core::ops::{BitAnd, BitOr, BitXor};

use super::stack::{Convert, Limbs};
use crate::scalar::Halve;
use crate::scalar::array::filled;

/// A signed primitive integer.
pub(crate) trait Word:
    Halve + Convert + Copy + Ord + BitAnd<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self>
{
    const BITS: u32;
    const ZERO: Self;

    fn wrapping_add(self, other: Self) -> Self;
    fn wrapping_sub(self, other: Self) -> Self;
    /// The low 32 bits, signed.
    fn wrapped(self) -> i32;
    fn complemented_if_negative(self) -> Self;
    /// Up to the highest that is set.
    fn bits(self) -> u32;
}

macro_rules! words {
    ($($integer:ty),*) => {$(
        impl Word for $integer {
            const BITS: u32 = <$integer>::BITS;
            const ZERO: Self = 0;

            #[inline(always)]
            fn wrapping_add(self, other: Self) -> Self {
                <$integer>::wrapping_add(self, other)
            }

            #[inline(always)]
            fn wrapping_sub(self, other: Self) -> Self {
                <$integer>::wrapping_sub(self, other)
            }

            #[inline(always)]
            fn wrapped(self) -> i32 {
                self as i32
            }

            #[inline(always)]
            fn complemented_if_negative(self) -> Self {
                self ^ self >> (Self::BITS - 1)
            }

            #[inline(always)]
            fn bits(self) -> u32 {
                Self::BITS - self.leading_zeros()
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
