//! Dual numbers, as a user who wants derivatives would write them.

use std::ops::{Add, Mul, Neg, Sub};

use splitoct_core::{RealFunctions, Scalar};

/// A value and its derivative.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dual(pub f64, pub f64);

impl Add for Dual {
    type Output = Dual;

    fn add(self, b: Dual) -> Dual {
        Dual(self.0 + b.0, self.1 + b.1)
    }
}

impl Sub for Dual {
    type Output = Dual;

    fn sub(self, b: Dual) -> Dual {
        Dual(self.0 - b.0, self.1 - b.1)
    }
}

impl Mul for Dual {
    type Output = Dual;

    fn mul(self, b: Dual) -> Dual {
        Dual(self.0 * b.0, self.0 * b.1 + self.1 * b.0)
    }
}

impl Neg for Dual {
    type Output = Dual;

    fn neg(self) -> Dual {
        Dual(-self.0, -self.1)
    }
}

impl Scalar for Dual {}

impl RealFunctions for Dual {
    fn precision(_: &Dual) -> u32 {
        f64::MANTISSA_DIGITS
    }

    fn approximate(x: &Dual) -> f64 {
        x.0
    }

    fn constant(_: &Dual, value: f64) -> Dual {
        Dual(value, 0.0)
    }

    fn quotient(a: &Dual, b: &Dual) -> Dual {
        Dual(a.0 / b.0, (a.1 - a.0 / b.0 * b.1) / b.0)
    }

    fn sqrt(x: &Dual) -> Dual {
        Dual(x.0.sqrt(), x.1 / (2.0 * x.0.sqrt()))
    }

    fn exp(x: &Dual) -> Dual {
        Dual(x.0.exp(), x.1 * x.0.exp())
    }

    fn exp_m1(x: &Dual) -> Dual {
        Dual(x.0.exp_m1(), x.1 * x.0.exp())
    }

    fn ln(x: &Dual) -> Dual {
        Dual(x.0.ln(), x.1 / x.0)
    }

    fn ln_1p(x: &Dual) -> Dual {
        Dual(x.0.ln_1p(), x.1 / (1.0 + x.0))
    }

    fn sin_cos(x: &Dual) -> (Dual, Dual) {
        let (sin, cos): (f64, f64) = x.0.sin_cos();
        (Dual(sin, x.1 * cos), Dual(cos, -x.1 * sin))
    }

    fn atan2(y: &Dual, x: &Dual) -> Dual {
        Dual(y.0.atan2(x.0), (x.0 * y.1 - y.0 * x.1) / (x.0 * x.0 + y.0 * y.0))
    }
}
