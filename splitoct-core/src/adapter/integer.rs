//! Signed machine integers, which panic on overflow in every build, and `Wrapping`, which wraps.

use core::num::Wrapping;

use crate::algebra::algorithm::terms;
use crate::algebra::engine::{Engine, engine};
use crate::algebra::split_octonions::SplitOctonions;
use crate::engine::machine_integer::RangeChecked;
use crate::scalar::array::{filled, refs};
use crate::scalar::overflow::step_or_overflow;
use crate::scalar::{Halve, Scalar};

/// A signed primitive integer. This trait is sealed.
pub trait MachineInteger: Halve + Copy + sealed::Products {}

mod sealed {
    pub trait Products: Sized {
        /// `None` exactly when a component of the true product does not fit.
        fn checked_product(x: [&Self; 8], b: [&Self; 8]) -> Option<[Self; 8]>;
        fn wrapping_product(x: [&Self; 8], b: [&Self; 8]) -> [Self; 8];
    }
}

macro_rules! integers {
    ($($integer:ty: $nanos:literal),*) => {$(
        impl Scalar for $integer {
            engine!(RangeChecked);

            #[inline]
            fn times_pow2(a: Self, bits: u32) -> Self {
                let shifted: Self = a.checked_shl(bits).unwrap_or(0);
                step_or_overflow((Self::over_pow2(shifted, bits) == a).then_some(shifted))
            }

            #[inline]
            fn add_val_val(a: Self, b: Self) -> Self {
                step_or_overflow(a.checked_add(b))
            }

            #[inline]
            fn sub_val_val(a: Self, b: Self) -> Self {
                step_or_overflow(a.checked_sub(b))
            }

            #[inline]
            fn mul_val_val(a: Self, b: Self) -> Self {
                step_or_overflow(a.checked_mul(b))
            }

            #[inline]
            fn neg_val(a: Self) -> Self {
                step_or_overflow(a.checked_neg())
            }

            #[inline]
            fn product_nanos(_: [&Self; 8]) -> u64 {
                $nanos
            }
        }

        impl Halve for $integer {
            #[inline]
            fn halve(self) -> Self {
                self >> 1
            }

            #[inline]
            fn over_pow2(a: Self, bits: u32) -> Self {
                a >> bits.min(Self::BITS - 1)
            }
        }

        impl MachineInteger for $integer {}

        impl sealed::Products for $integer {
            #[inline(always)]
            fn checked_product(x: [&Self; 8], b: [&Self; 8]) -> Option<[Self; 8]> {
                RangeChecked.checked_product::<SplitOctonions, 8>(x, b)
            }

            #[inline]
            fn wrapping_product(x: [&Self; 8], b: [&Self; 8]) -> [Self; 8] {
                let [x, b]: [[Wrapping<Self>; 8]; 2] = [x, b].map(|factor| filled(|i| Wrapping(*factor[i])));
                terms::<SplitOctonions, Wrapping<Self>, 8>(refs(&x), refs(&b)).map(|c| c.0)
            }
        }
    )*};
}

integers!(i8: 5, i16: 5, i32: 5, i64: 15, isize: 15, i128: 25);

macro_rules! wrapping {
    ($($integer:ty),*) => {$(
        impl Scalar for Wrapping<$integer> {
            #[inline]
            fn product_nanos(_: [&Self; 8]) -> u64 {
                25
            }
        }
    )*};
}

wrapping!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
