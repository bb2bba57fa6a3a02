//! Signed machine integers, which panic on overflow in every build, and `Wrapping`, which wraps.

use core::num::Wrapping;

use super::copied;
use crate::kernel::stack::{self as limbs, Convert, Limbs};
use crate::scalar::algorithm::{Algorithm, zorn};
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

#[inline]
pub(crate) fn or_overflow<T>(result: Option<T>) -> T {
    #[cold]
    #[inline(never)]
    fn overflow() -> ! {
        panic!(
            "integer overflow in hypercomplex arithmetic; use smaller components or a wider scalar"
        )
    }
    match result {
        Some(value) => value,
        None => overflow(),
    }
}

/// An integer in a product that is known not to overflow, and so needs no checks.
#[derive(Clone, Copy)]
struct InRange<T>(Wrapping<T>);

/// `$narrow` limbs are as wide as the integer, and `$wide` limbs hold any product.
macro_rules! integers {
    ($($integer:ty: $narrow:literal $wide:literal),*) => {$(
        impl Scalar for $integer {
            #[inline]
            fn times_pow2(a: Self, bits: u32) -> Self {
                let shifted: Self = a.unbounded_shl(bits);
                or_overflow((shifted.unbounded_shr(bits) == a).then_some(shifted))
            }

            #[inline]
            fn add_val_val(a: Self, b: Self) -> Self {
                or_overflow(a.checked_add(b))
            }

            #[inline]
            fn sub_val_val(a: Self, b: Self) -> Self {
                or_overflow(a.checked_sub(b))
            }

            #[inline]
            fn mul_val_val(a: Self, b: Self) -> Self {
                or_overflow(a.checked_mul(b))
            }

            #[inline]
            fn neg_val(a: Self) -> Self {
                or_overflow(a.checked_neg())
            }

            #[inline]
            fn fastest(_: [&Self; 8], _: [&Self; 8]) -> Algorithm<Self> {
                Algorithm::special("zorn, widened", Self::fastest_product, |x| Self::fastest_product(x, x))
            }

            #[inline]
            fn product_nanos(_: [&Self; 8]) -> u64 {
                20 * $narrow * $narrow
            }

            #[inline(always)]
            fn fastest_product(x: [&Self; 8], b: [&Self; 8]) -> [Self; 8] {
                or_overflow(sealed::Products::checked_product(x, b))
            }

            #[inline]
            fn bilinear_form(x: [&Self; 8], b: [&Self; 8]) -> Self {
                let [x, b]: [[Limbs<$wide>; 8]; 2] = [x, b].map(|factor| factor.map(Self::to_limbs));
                or_overflow(Self::from_limbs(Limbs::bilinear_form(x.each_ref(), b.each_ref())))
            }
        }

        impl Halve for $integer {
            #[inline]
            fn halve(self) -> Self {
                self >> 1
            }

            #[inline]
            fn over_pow2(a: Self, bits: u32) -> Self {
                a.unbounded_shr(bits)
            }
        }

        crate::forward_ops!(InRange<$integer>);

        impl Scalar for InRange<$integer> {}

        impl Halve for InRange<$integer> {
            #[inline]
            fn halve(self) -> Self {
                InRange(self.0 >> 1)
            }
        }

        impl MachineInteger for $integer {}

        impl sealed::Products for $integer {
            #[inline(always)]
            fn checked_product(x: [&Self; 8], b: [&Self; 8]) -> Option<[Self; 8]> {
                #[cold]
                #[inline]
                fn widened(x: [$integer; 8], b: [$integer; 8]) -> Option<[$integer; 8]> {
                    let (x, b): ([&$integer; 8], [&$integer; 8]) = (x.each_ref(), b.each_ref());
                    const { assert!(limbs::holds::<$wide>(2 * (<$integer>::BITS as u64 - 1))) };
                    let bits = |factor: [&$integer; 8]| -> u64 {
                        let all: $integer = factor.iter().fold(0, |all, &&c| all | c ^ c >> (<$integer>::BITS - 1));
                        u64::from(<$integer>::BITS - all.leading_zeros())
                    };
                    if limbs::holds::<$narrow>(bits(x) + bits(b)) {
                        limbs::product::<$integer, $narrow>(x, b)
                    } else {
                        limbs::product::<$integer, $wide>(x, b)
                    }
                }
                // Within `±2^HALF`, twice a sum of eight products cannot overflow.
                const HALF: u32 = <$integer>::BITS / 2 - 3;
                let offset = |c: &Self| c.wrapping_add(1 << HALF);
                if (0..8).fold(0, |all, i| all | offset(x[i]) | offset(b[i])) >> (HALF + 1) != 0 {
                    return widened(copied(x), copied(b));
                }
                let in_range = |factor: [&Self; 8]| copied(factor).map(|c| InRange(Wrapping(c)));
                Some(zorn(in_range(x).each_ref(), in_range(b).each_ref()).map(|c| c.0.0))
            }

            #[inline]
            fn wrapping_product(x: [&Self; 8], b: [&Self; 8]) -> [Self; 8] {
                let [x, b]: [[Wrapping<Self>; 8]; 2] = [x, b].map(|factor| factor.map(|&c| Wrapping(c)));
                Wrapping::fastest_product(x.each_ref(), b.each_ref()).map(|c| c.0)
            }
        }

        impl Convert for $integer {
            #[inline(always)]
            fn to_limbs<const N: usize>(&self) -> Limbs<N> {
                Limbs(core::array::from_fn(|i| (*self as i128).unbounded_shr(64 * i as u32) as u64))
            }

            #[inline(always)]
            fn from_limbs<const N: usize>(limbs: Limbs<N>) -> Option<Self> {
                let high: u64 = if N == 1 { u64::from(limbs.is_negative()).wrapping_neg() } else { limbs.0[1 % N] };
                let value: Self = (i128::from(high as i64) << 64 | i128::from(limbs.0[0])) as Self;
                (value.to_limbs::<N>().0 == limbs.0).then_some(value)
            }
        }
    )*};
}

integers!(i8: 1 1, i16: 1 1, i32: 1 2, i64: 1 3, isize: 1 3, i128: 2 5);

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
