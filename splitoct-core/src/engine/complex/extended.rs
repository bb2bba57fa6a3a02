//! A complex number whose parts neither overflow nor underflow.

#![cfg_attr(
    not(any(feature = "std", feature = "libm")),
    allow(dead_code, reason = "division needs only part of what the functions do")
)]

use core::ops::{Add, Div, Mul};

use super::arithmetic::{Complex, Point};
use crate::kernel::float::extended::Extended;
use crate::scalar::{Reciprocal, Scalar};

pub(crate) type Wide = Complex<Extended>;

impl Wide {
    pub(crate) const ZERO: Wide = Wide::new(Extended::ZERO, Extended::ZERO);
    pub(crate) const ONE: Wide = Wide::new(Extended::ONE, Extended::ZERO);

    #[inline]
    pub(crate) fn rounded(self) -> Point {
        self.map(Extended::to_f64)
    }

    #[inline]
    pub(crate) fn is_zero(self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// The absolute value, to within a factor of √2.
    #[inline]
    pub(crate) fn size(self) -> Extended {
        self.re.abs() + self.im.abs()
    }

    /// `f(z) / z`, where `self` is `f(z)` for a function such as sinh, with `f(0) = 0` and `f'(0) = 1`.
    pub(crate) fn slope_from_zero(self, z: Wide) -> Wide {
        if z.is_zero() { Wide::ONE } else { self / z }
    }

    /// The reciprocal as a fraction with a real denominator, after Smith. A real or an imaginary
    /// divisor then rounds as a real division does.
    pub(super) fn reciprocal_fraction(self) -> (Wide, Extended) {
        let Complex { re, im } = self;
        if im.abs() <= re.abs() {
            let ratio: Extended = im / re;
            (Wide::new(Extended::ONE, -ratio), re + im * ratio)
        } else {
            let ratio: Extended = re / im;
            (Wide::new(ratio, -Extended::ONE), im + re * ratio)
        }
    }
}

impl Scalar for Wide {}

impl Reciprocal for Wide {
    fn reciprocal(&self) -> Option<Wide> {
        (!self.is_zero()).then(|| Wide::ONE / *self)
    }

    fn pivot_size(z: &Wide) -> f64 {
        Extended::pivot_size(&z.size())
    }
}

impl From<Point> for Wide {
    #[inline]
    fn from(z: Point) -> Wide {
        z.map(Extended::from)
    }
}

impl Div for Wide {
    type Output = Wide;

    fn div(self, divisor: Wide) -> Wide {
        let (numerator, denominator): (Wide, Extended) = divisor.reciprocal_fraction();
        self.mul(numerator).map(|part| part / denominator)
    }
}

/// Leaves the imaginary part alone, so that a zero there keeps its sign.
impl Add<f64> for Wide {
    type Output = Wide;

    fn add(self, real: f64) -> Wide {
        Wide::new(self.re + real, self.im)
    }
}
