//! num-rational's `Ratio`. Over machine integers it panics on overflow in every build.
//!
//! Every operation on fractions takes a gcd, so the fastest product clears the denominators,
//! multiplies integers, and reduces the eight results.

use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedMul, CheckedSub, Zero};

use super::integer::or_overflow;
use super::is_sparse;
use crate::number::SplitOctonion;
use crate::scalar::algorithm::{Algorithm, square_plain};
use crate::scalar::{Halve, Reciprocal, Scalar};

/// A numerator or a denominator.
trait Part: Halve + Integer + CheckedMul {
    /// The integer product, if it fits.
    fn product(x: SplitOctonion<Self>, b: SplitOctonion<Self>) -> Option<SplitOctonion<Self>>;
}

macro_rules! ratio {
    ($part:ty, $product:expr, { $($arithmetic:tt)* }) => {
        impl Part for $part {
            fn product(x: SplitOctonion<Self>, b: SplitOctonion<Self>) -> Option<SplitOctonion<Self>> {
                $product(&x, &b)
            }
        }

        impl Scalar for Ratio<$part> {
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

            fn fastest(x: [&Self; 8], b: [&Self; 8]) -> Algorithm<Self> {
                if is_sparse(x, b, Zero::is_zero) {
                    return Algorithm::SCHOOLBOOK;
                }
                let product = |x: [&Self; 8], b: [&Self; 8]| cleared(x, b).unwrap_or_else(|| Algorithm::SCHOOLBOOK.product(x, b));
                Algorithm::special("cleared denominators", product, square_plain)
            }

            fn product_nanos(x: [&Self; 8]) -> u64 {
                20 * <$part>::product_nanos(x.map(Ratio::numer))
            }
        }

        impl Halve for Ratio<$part> {
            #[inline]
            fn halve(self) -> Self {
                halve(self)
            }
        }

        impl Reciprocal for Ratio<$part> {
            fn reciprocal(&self) -> Option<Self> {
                reciprocal(self)
            }
        }
    };
}

macro_rules! machine_ratios {
    ($($part:ty),*) => {$(
        ratio!($part, SplitOctonion::checked_mul, {
            #[inline]
            fn add_val_val(a: Self, b: Self) -> Self {
                or_overflow(a.checked_add(&b))
            }

            #[inline]
            fn sub_val_val(a: Self, b: Self) -> Self {
                or_overflow(a.checked_sub(&b))
            }

            #[inline]
            fn mul_val_val(a: Self, b: Self) -> Self {
                or_overflow(a.checked_mul(&b))
            }
        });
    )*};
}

machine_ratios!(i8, i16, i32, i64, i128, isize);
ratio!(num_bigint_04::BigInt, unbounded, {
    crate::by_reference!();
});
#[cfg(feature = "num-bigint")]
ratio!(num_bigint::BigInt, unbounded, {
    crate::by_reference!();
});

fn unbounded<T: Scalar>(x: &SplitOctonion<T>, b: &SplitOctonion<T>) -> Option<SplitOctonion<T>> {
    Some(x * b)
}

// A fraction in lowest terms stays so when a factor of two moves, and needs no gcd.

fn twice<T: Part>(a: Ratio<T>) -> Ratio<T> {
    match a.into_raw() {
        (numerator, denominator) if denominator.is_even() => {
            Ratio::new_raw(numerator, denominator.halve())
        }
        (numerator, denominator) => Ratio::new_raw(numerator.twice(), denominator),
    }
}

fn halve<T: Part>(a: Ratio<T>) -> Ratio<T> {
    match a.into_raw() {
        (numerator, denominator) if numerator.is_even() => {
            Ratio::new_raw(numerator.halve(), denominator)
        }
        (numerator, denominator) => Ratio::new_raw(numerator, denominator.twice()),
    }
}

fn reciprocal<T: Part>(a: &Ratio<T>) -> Option<Ratio<T>> {
    match a.clone().into_raw() {
        (numerator, _) if numerator.is_zero() => None,
        (numerator, denominator) if numerator > T::zero() => {
            Some(Ratio::new_raw(denominator, numerator))
        }
        (numerator, denominator) => {
            Some(Ratio::new_raw(T::neg_val(denominator), T::neg_val(numerator)))
        }
    }
}

/// `None` if a machine integer overflows on the way.
fn cleared<T: Part>(x: [&Ratio<T>; 8], b: [&Ratio<T>; 8]) -> Option<[Ratio<T>; 8]> {
    let ((x, x_denominator), (b, b_denominator)) =
        (over_one_denominator(x)?, over_one_denominator(b)?);
    let denominator: T = x_denominator.checked_mul(&b_denominator)?;
    Some(T::product(x, b)?.map(|numerator| Ratio::new(numerator, denominator.clone())).into())
}

fn over_one_denominator<T: Part>(x: [&Ratio<T>; 8]) -> Option<(SplitOctonion<T>, T)> {
    let mut common: T = T::one();
    for denominator in x.map(Ratio::denom) {
        // One division first, since the binary gcd is slow on operands of unequal length.
        let remainder: T = common.mod_floor(denominator);
        if !remainder.is_zero() {
            common = common.checked_mul(&denominator.div_floor(&remainder.gcd(denominator)))?;
        }
    }
    let mut numerators: SplitOctonion<T> = core::array::from_fn(|_| T::zero()).into();
    for (i, component) in x.into_iter().enumerate() {
        numerators[i] = component.numer().checked_mul(&common.div_floor(component.denom()))?;
    }
    Some((numerators, common))
}
