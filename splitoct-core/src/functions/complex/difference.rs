//! `A` and `B` for the functions with cuts, from their values `U` and `W` at the two eigenvalues.
//!
//! Where `U - W` cancels, an addition theorem gives it instead. Such a theorem holds only up to a
//! multiple of π, but the difference is then small, which settles the multiple.

use super::eigenvalue::{Eigenvalue, value};
use crate::engine::complex::{Point, Wide};
use crate::functions::float::is_whole;
use crate::functions::function::Function;
use crate::kernel::float::extended::Extended;

/// The eigenvalues `u = a + s` and `w = a - s`.
pub(super) struct Pair {
    pub a: Wide,
    pub s: Wide,
    pub u: Eigenvalue,
    pub w: Eigenvalue,
}

impl Pair {
    pub(super) fn coefficients(&self, function: Function<Point>) -> Option<[Wide; 2]> {
        let (above, below): (Wide, Wide) = (self.u.value(function)?, self.w.value(function)?);
        let (mean, difference): (Wide, Wide) = ((above + below) * 0.5, above - below);
        let gap: Extended = difference.size();
        let is_close: bool = self.s.is_zero()
            || gap * 4.0 < above.size() + below.size()
                && (gap < 0.5.into() || matches!(function, Function::Sqrt | Function::Pow(_)));
        let factor: Wide = match function {
            Function::Ln | Function::Ln1p if !is_close && above.re.abs() > 1.0.into() => {
                // The real parts may still be large, and cancel.
                let shift: f64 = if matches!(function, Function::Ln) { 0.0 } else { 1.0 };
                let ratio: Wide = self.u.plus(shift) / self.w.plus(shift);
                Wide::new(value(Function::Ln, ratio)?.re, difference.im) * 0.5 / self.s
            }
            _ if !is_close => difference * 0.5 / self.s,
            Function::Ln => self.by_tanh(self.a)?,
            Function::Ln1p => self.by_tanh(self.a + 1.0)?,
            Function::Sqrt => reciprocal(above + below)?,
            Function::Pow(p) => self.power_factor(p, below)?,
            Function::Asin => self.asin_factor()?,
            Function::Acos => -self.asin_factor()?,
            Function::Acosh => self.by_tanh(self.mean_root(1.0)?)?,
            Function::Atanh => {
                // `1 - u w`, from the distances to ±1.
                let term = |y: Eigenvalue, z: Eigenvalue| -y.plus(-1.0) * z.plus(1.0);
                self.by_tanh((term(self.u, self.w) + term(self.w, self.u)) * 0.25)? * 0.5
            }
            _ => unreachable!("the other functions have no cuts, or reduce to these"),
        };
        Some([mean, factor])
    }

    /// `atanh(s / divisor) / s`.
    fn by_tanh(&self, divisor: Wide) -> Option<Wide> {
        let ratio: Wide = reciprocal(divisor)?;
        let z: Wide = self.s * ratio;
        Some(value(Function::Atanh, z)?.slope_from_zero(z) * ratio)
    }

    /// `atan(s / c) / s`, where `c` is the mean of `cos U` and `cos W`.
    fn asin_factor(&self) -> Option<Wide> {
        Some(self.by_tanh(self.mean_root(-1.0)?.times_i())?.times_i())
    }

    /// The mean over both eigenvalues of `sqrt(sign (z - 1)) sqrt(z + 1)`.
    fn mean_root(&self, sign: f64) -> Option<Wide> {
        let root = |z: Eigenvalue| -> Option<Wide> {
            Some(value(Function::Sqrt, z.plus(-1.0) * sign)? * value(Function::Sqrt, z.plus(1.0))?)
        };
        let (of_u, of_w): (Wide, Wide) = (root(self.u)?, root(self.w)?);
        let (sum, difference): (Wide, Wide) = (of_u + of_w, of_u - of_w);
        // Across a cut the sum cancels. Times the difference, it is `4 a s sign`.
        let is_across: bool = sum.size() < difference.size();
        Some(if is_across { self.a * self.s * (2.0 * sign) / difference } else { sum * 0.5 })
    }

    /// From `U = W exp(p (ln u - ln w))`.
    fn power_factor(&self, p: Point, below: Wide) -> Option<Wide> {
        if self.a.is_zero() && self.s.is_zero() {
            let less_one: Point = Point::new(p.re - 1.0, p.im);
            return Some(value(Function::Pow(less_one), self.a)? * Wide::from(p));
        }
        // A whole power has no cut, so it need not follow the logarithm across one.
        let is_whole: bool = p.im == 0.0 && is_whole(p.re);
        let of_ln: Wide = if is_whole && self.s.size() * 2.0 < self.a.size() {
            self.by_tanh(self.a)?
        } else {
            self.coefficients(Function::Ln)?[1]
        };
        let rate: Wide = of_ln * Wide::from(p);
        let z: Wide = rate * self.s * 2.0;
        Some(below * rate * value(Function::ExpM1, z)?.slope_from_zero(z))
    }
}

fn reciprocal(z: Wide) -> Option<Wide> {
    (!z.is_zero()).then(|| Wide::ONE / z)
}
