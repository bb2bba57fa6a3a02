//! What a scalar type gains beside a split-octonion: a place on the left of an operator, and a
//! conversion. The orphan rule allows the first only type by type, and a blanket `From<T>` would
//! collide with one that a user has written for a scalar of their own.

use core::array::from_fn;
use core::borrow::Borrow;
use core::ops::{Add, Div, Mul, Sub};

use super::SplitOctonion;
use crate::scalar::Scalar;

/// Implements them for a scalar, which stands on the left as each of the types after the colon.
macro_rules! beside {
    ($generics:tt $scalar:ty: $($left:ty),*) => {
        beside!(@from $generics $scalar);
        $(
            beside!(@operator $generics $scalar, $left, Mul::mul, |s, x| x * s);
            beside!(@operator $generics $scalar, $left, Add::add, |s, x| x + s);
            beside!(@operator $generics $scalar, $left, Sub::sub, |s, x| subtracted(Borrow::borrow(&s), &x));
        )*
    };
    (@from [$($generics:tt)*] $scalar:ty) => {
        /// The real number.
        impl<$($generics)*> From<$scalar> for SplitOctonion<$scalar> where $scalar: Scalar {
            #[inline]
            fn from(re: $scalar) -> Self {
                let im: [$scalar; 7] = from_fn(|_| Scalar::zero_like(&re));
                SplitOctonion::from_parts(re, im)
            }
        }
    };
    (@operator $generics:tt $scalar:ty, $left:ty, $($rest:tt)*) => {
        beside!(@impl $generics $scalar, $left, SplitOctonion<$scalar>, $($rest)*);
        beside!(@impl $generics $scalar, $left, &SplitOctonion<$scalar>, $($rest)*);
    };
    (@impl [$($generics:tt)*] $scalar:ty, $left:ty, $right:ty, $trait:ident::$method:ident, |$s:ident, $x:ident| $body:expr) => {
        impl<$($generics)*> $trait<$right> for $left where $scalar: Scalar {
            type Output = SplitOctonion<$scalar>;

            #[inline]
            #[track_caller]
            fn $method(self, $x: $right) -> SplitOctonion<$scalar> {
                let $s: $left = self;
                $body
            }
        }
    };
}

/// `s - x`. Negating the real part first could overflow where the difference does not.
#[inline]
#[track_caller]
fn subtracted<T: Scalar>(s: &T, x: &SplitOctonion<T>) -> SplitOctonion<T> {
    let mut difference: SplitOctonion<T> = x.conj();
    difference[0] = T::sub_ref_ref(s, &x[0]);
    difference
}

macro_rules! primitives {
    ($($scalar:ty),*) => {$(beside!([] $scalar: $scalar);)*};
}

primitives!(f32, f64, i8, i16, i32, i64, i128, isize);

macro_rules! libraries {
    ($($feature:literal: $generics:tt $scalar:ty,)*) => {$(
        #[cfg(feature = $feature)]
        beside!($generics $scalar: $scalar, &$scalar);
    )*};
}

libraries! {
    "ff": [F] crate::adapter::Ff<F>,
    "num-bigint": [] num_bigint::BigInt,
    "num-bigint-04": [] num_bigint_04::BigInt,
    "num-complex": [T] num_complex::Complex<T>,
    "num-rational": [T] num_rational::Ratio<T>,
    "rug": [] rug::Integer,
    "rug": [] rug::Rational,
    "rug": [] rug::Float,
}

macro_rules! float_over_number {
    ($($float:ty),*) => {$(
        float_over_number!(@by $float, SplitOctonion<$float>);
        float_over_number!(@by $float, &SplitOctonion<$float>);
    )*};
    (@by $float:ty, $divisor:ty) => {
        /// Panics if the divisor has no inverse.
        impl Div<$divisor> for $float {
            type Output = SplitOctonion<$float>;

            #[inline]
            #[track_caller]
            fn div(self, divisor: $divisor) -> SplitOctonion<$float> {
                SplitOctonion::from_parts(self, [0.0; 7]) / divisor
            }
        }
    };
}

float_over_number!(f32, f64);
