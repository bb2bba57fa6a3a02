//! num-rational's `Ratio`. Over machine integers it panics on overflow in every build.

use num_integer::Integer;
use num_rational::{BigRational, Ratio};
use num_traits::{CheckedAdd, CheckedMul, CheckedSub, Signed, Zero};

use crate::kernel::big_integer::Big;
use crate::kernel::fraction::{Bounded, Cleared, Fraction, Widening};
use crate::scalar::engine::{engine, step_or_overflow};
use crate::scalar::{Halve, Reciprocal, Scalar};

type BigInt = num_bigint_04::BigInt;

/// A numerator or a denominator.
trait Part: Halve + Integer + Signed + CheckedMul {}

impl<T: Halve + Integer + Signed + CheckedMul> Part for T {}

macro_rules! ratio {
    ($part:ty, $engine:expr, $length:expr, { $($arithmetic:tt)* }) => {
        impl Scalar for Ratio<$part> {
            engine!($engine);
            $($arithmetic)*

            #[inline]
            fn twice(self) -> Self {
                twice(self)
            }

            #[inline]
            fn neg_val(a: Self) -> Self {
                let (numerator, denominator) = a.into_raw();
                Ratio::new_raw(<$part>::neg_val(numerator), denominator)
            }

            fn product_nanos(x: [&Self; 8]) -> u64 {
                20 * <$part>::product_nanos(x.map(Ratio::numer))
            }
        }

        impl Halve for Ratio<$part> {
            #[inline]
            #[track_caller]
            fn halve(self) -> Self {
                halve(self)
            }
        }

        impl Reciprocal for Ratio<$part> {
            fn reciprocal(&self) -> Option<Self> {
                let (numerator, denominator) = self.clone().into_raw();
                if numerator.is_zero() { None } else { Some(upright(Ratio::new_raw(denominator, numerator))) }
            }
        }

        impl Fraction for Ratio<$part> {
            type Part = $part;

            fn is_zero(&self) -> bool {
                Zero::is_zero(self)
            }

            fn denominator(&self) -> &$part {
                self.denom()
            }

            fn length(part: &$part) -> u64 {
                $length(part)
            }

            fn widen(&self, common: $part) -> Option<$part> {
                least_common_multiple(common, self.denom())
            }

            fn numerator_over(&self, common: &$part) -> Option<$part> {
                Self::times(self.numer(), &(common / self.denom()))
            }

            fn times(a: &$part, b: &$part) -> Option<$part> {
                CheckedMul::checked_mul(a, b)
            }

            fn reduced(numerator: $part, denominator: &$part) -> Self {
                Ratio::new(numerator, Clone::clone(denominator))
            }
        }
    };
}

macro_rules! machine_ratios {
    ($($part:ty),*) => {$(
        ratio!($part, Widening, |_| 0, {
            #[inline]
            fn add_val_val(a: Self, b: Self) -> Self {
                step_or_overflow(upright(a).checked_add(&upright(b)))
            }

            #[inline]
            fn sub_val_val(a: Self, b: Self) -> Self {
                step_or_overflow(upright(a).checked_sub(&upright(b)))
            }

            #[inline]
            fn mul_val_val(a: Self, b: Self) -> Self {
                step_or_overflow(upright(a).checked_mul(&upright(b)))
            }
        });

        impl Bounded for Ratio<$part> {
            type Unbounded = BigRational;

            fn unbounded(&self) -> BigRational {
                BigRational::new((*self.numer()).into(), (*self.denom()).into())
            }

            fn narrowed(big: BigRational) -> Option<Self> {
                Some(Ratio::new_raw(big.numer().try_into().ok()?, big.denom().try_into().ok()?))
            }
        }
    )*};
}

machine_ratios!(i8, i16, i32, i64, i128, isize);
ratio!(BigInt, Cleared, Big::length, {
    crate::by_reference!();
});
#[cfg(feature = "num-bigint")]
ratio!(num_bigint::BigInt, Cleared, Big::length, {
    crate::by_reference!();
});

/// With a positive denominator. `new_raw` and serde allow a negative one, on which num-rational's
/// own reduction wraps in release builds.
#[inline]
#[track_caller]
fn upright<T: Part>(a: Ratio<T>) -> Ratio<T> {
    match a.into_raw() {
        (numerator, denominator) if denominator.is_negative() => {
            Ratio::new_raw(T::neg_val(numerator), T::neg_val(denominator))
        }
        (numerator, denominator) => Ratio::new_raw(numerator, denominator),
    }
}

/// `None` also for a denominator that is not [`upright`].
fn least_common_multiple<T: Part>(common: T, denominator: &T) -> Option<T> {
    if !denominator.is_positive() {
        return None;
    }
    // One division first, since the binary gcd is slow on operands of unequal length.
    let remainder: T = common.mod_floor(denominator);
    if remainder.is_zero() {
        return Some(common);
    }
    common.checked_mul(&denominator.div_floor(&remainder.gcd(denominator)))
}

// A fraction in lowest terms stays so when a factor of two moves, and needs no gcd.

#[track_caller]
fn twice<T: Part>(a: Ratio<T>) -> Ratio<T> {
    match a.into_raw() {
        (numerator, denominator) if denominator.is_even() => {
            Ratio::new_raw(numerator, denominator.halve())
        }
        (numerator, denominator) => Ratio::new_raw(numerator.twice(), denominator),
    }
}

#[track_caller]
fn halve<T: Part>(a: Ratio<T>) -> Ratio<T> {
    match a.into_raw() {
        (numerator, denominator) if numerator.is_even() => {
            Ratio::new_raw(numerator.halve(), denominator)
        }
        (numerator, denominator) => Ratio::new_raw(numerator, denominator.twice()),
    }
}
