//! num-rational's `Ratio`. Over machine integers it panics on overflow in every build.

use num_rational::{BigRational, Ratio};
use num_traits::{CheckedAdd, CheckedMul, CheckedSub, Zero};

use crate::algebra::engine::engine;
use crate::engine::big_integer::Big;
use crate::engine::fraction::widening::{Bounded, Step, Widening, exactly};
use crate::engine::fraction::{Cleared, Fraction, parts};
use crate::scalar::overflow::step_or_overflow;
use crate::scalar::{Halve, Reciprocal, Scalar};

type BigInt = num_bigint_04::BigInt;

macro_rules! ratio {
    ($part:ty, $engine:expr, $length:expr, { $($arithmetic:tt)* }) => {
        impl Scalar for Ratio<$part> {
            engine!($engine);
            $($arithmetic)*

            #[inline]
            fn twice(self) -> Self {
                joined(parts::twice(self.into_raw()))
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
                joined(parts::halve(self.into_raw()))
            }
        }

        impl Reciprocal for Ratio<$part> {
            fn reciprocal(&self) -> Option<Self> {
                let (numerator, denominator) = self.clone().into_raw();
                if numerator.is_zero() { None } else { Some(joined(parts::upright((denominator, numerator)))) }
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
                parts::least_common_multiple(common, self.denom())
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
                step_or_overflow(exactly(a, Step::Add, b))
            }

            #[inline]
            fn sub_val_val(a: Self, b: Self) -> Self {
                step_or_overflow(exactly(a, Step::Sub, b))
            }

            #[inline]
            fn mul_val_val(a: Self, b: Self) -> Self {
                step_or_overflow(exactly(a, Step::Mul, b))
            }
        });

        impl Bounded for Ratio<$part> {
            type Unbounded = BigRational;
            const ZERO: Self = Ratio::new_raw(0, 1);

            /// `Ratio::new_raw` and serde allow a negative denominator, on which num-rational's own
            /// reduction wraps in release builds. Its `checked_div` can overflow in a gcd.
            #[inline]
            fn checked(self, step: Step, b: Self) -> Option<Self> {
                match step {
                    _ if *self.denom() < 0 || *b.denom() < 0 => None,
                    Step::Add => self.checked_add(&b),
                    Step::Sub => self.checked_sub(&b),
                    Step::Mul => self.checked_mul(&b),
                    Step::Div if matches!(*b.numer(), 0 | <$part>::MIN) => None,
                    Step::Div => self.checked_mul(&b.reciprocal()?),
                }
            }

            fn unreduced(numerator: &str, denominator: &str) -> Option<Self> {
                Some(Ratio::new_raw(numerator.parse().ok()?, denominator.parse().ok().filter(|&d| d != 0)?))
            }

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

#[inline]
fn joined<T>((numerator, denominator): (T, T)) -> Ratio<T> {
    Ratio::new_raw(numerator, denominator)
}
