//! An `f64` with an exponent of its own, so that it neither overflows nor underflows.

use core::cmp::Ordering;
use core::ops::{Add, Div, Mul, Neg, Sub};

use crate::scalar::{Reciprocal, Scalar};

const BIAS: i32 = 1023;
const FRACTION_BITS: u32 = 52;

/// `mantissa * 2^exponent`. The mantissa's size is in `[1, 2)`, unless it is zero, infinite or NaN.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Extended {
    pub mantissa: f64,
    pub exponent: i32,
}

/// `2^exponent`, rounded to zero or infinity outside the range of `f64`.
#[inline]
pub(crate) fn pow2(exponent: i32) -> f64 {
    scale(1.0, exponent)
}

/// `value * 2^exponent`, rounded once for a `value` near 1.
#[inline]
fn scale(value: f64, exponent: i32) -> f64 {
    let normal = |exponent: i32| f64::from_bits(((exponent + BIAS) as u64) << FRACTION_BITS);
    let exponent: i32 = exponent.clamp(-2000, 2000);
    value * normal(exponent / 2) * normal(exponent - exponent / 2)
}

impl Extended {
    pub(crate) const ZERO: Extended = Extended { mantissa: 0.0, exponent: 0 };
    pub(crate) const ONE: Extended = Extended { mantissa: 1.0, exponent: 0 };

    /// `value * 2^exponent`.
    #[inline]
    pub(crate) fn new(value: f64, exponent: i32) -> Extended {
        if value.is_subnormal() {
            return Extended::of_normal(value * pow2(64), exponent - 64);
        }
        if value.is_normal() {
            Extended::of_normal(value, exponent)
        } else {
            Extended { mantissa: value, exponent: 0 }
        }
    }

    #[inline]
    fn of_normal(value: f64, exponent: i32) -> Extended {
        let field: u64 = 0x7ff << FRACTION_BITS;
        Extended {
            mantissa: f64::from_bits(value.to_bits() & !field | 1_f64.to_bits()),
            exponent: exponent + ((value.to_bits() & field) >> FRACTION_BITS) as i32 - BIAS,
        }
    }

    #[inline]
    pub(crate) fn to_f64(self) -> f64 {
        scale(self.mantissa, self.exponent)
    }

    #[inline]
    pub(crate) fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    #[cfg(any(feature = "std", feature = "libm", feature = "num-complex"))]
    #[inline]
    pub(crate) fn abs(self) -> Extended {
        Extended { mantissa: self.mantissa.abs(), ..self }
    }
}

impl Scalar for Extended {}

impl Reciprocal for Extended {
    fn reciprocal(&self) -> Option<Extended> {
        (!self.is_zero()).then(|| Extended::ONE / *self)
    }

    /// The size itself could be out of range. This is about its logarithm, which keeps the order.
    fn pivot_size(x: &Extended) -> f64 {
        if x.is_zero() { f64::NEG_INFINITY } else { f64::from(x.exponent) + x.mantissa.abs() }
    }
}

impl PartialOrd for Extended {
    #[inline]
    fn partial_cmp(&self, other: &Extended) -> Option<Ordering> {
        if self == other {
            Some(Ordering::Equal)
        } else {
            (*self - *other).mantissa.partial_cmp(&0.0)
        }
    }
}

impl From<f64> for Extended {
    #[inline]
    fn from(value: f64) -> Extended {
        Extended::new(value, 0)
    }
}

impl<R: Into<Extended>> Mul<R> for Extended {
    type Output = Extended;

    fn mul(self, rhs: R) -> Extended {
        let Extended { mantissa, exponent } = rhs.into();
        Extended::new(self.mantissa * mantissa, self.exponent.saturating_add(exponent))
    }
}

impl<R: Into<Extended>> Div<R> for Extended {
    type Output = Extended;

    fn div(self, rhs: R) -> Extended {
        let Extended { mantissa, exponent } = rhs.into();
        Extended::new(self.mantissa / mantissa, self.exponent.saturating_sub(exponent))
    }
}

impl<R: Into<Extended>> Add<R> for Extended {
    type Output = Extended;

    fn add(self, rhs: R) -> Extended {
        let rhs: Extended = rhs.into();
        let leads: bool = rhs.is_zero() || !self.is_zero() && self.exponent >= rhs.exponent;
        let (large, small): (Extended, Extended) = if leads { (self, rhs) } else { (rhs, self) };
        Extended::new(
            large.mantissa + scale(small.mantissa, small.exponent - large.exponent),
            large.exponent,
        )
    }
}

impl<R: Into<Extended>> Sub<R> for Extended {
    type Output = Extended;

    fn sub(self, rhs: R) -> Extended {
        self.add(-rhs.into())
    }
}

impl Neg for Extended {
    type Output = Extended;

    fn neg(self) -> Extended {
        Extended { mantissa: -self.mantissa, ..self }
    }
}
