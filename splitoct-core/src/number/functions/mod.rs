//! The elementary functions, over `f32` and `f64`.

mod machine;

use num_traits::Float;

use self::machine::Argument;
use super::SplitOctonion;
use crate::kernel::float::{Real, narrow, widen};

/// Below, `self` is `a + v`, with real part `a` and imaginary part `v`. The square of `v` is a real
/// number, which may be negative, zero or positive. No step overflows or underflows unless the
/// result does. These need the `std` or the `libm` feature.
impl<F: Real> SplitOctonion<F> {
    /// The exponential.
    ///
    /// ```
    /// # use splitoct_core::SplitOctonion;
    /// let e = SplitOctonion::<f64>::unit;
    /// assert_eq!((e(1) + e(4)).exp(), e(0) + e(1) + e(4)); // (e1 + e4)² = 0
    /// ```
    pub fn exp(&self) -> Self {
        Self::rounded(self.argument().exp())
    }

    /// The principal logarithm, or `None` if `self` is not an exponential.
    ///
    /// It exists if `v² < 0`, where the imaginary part is `v` scaled to an angle in (0, π); and if
    /// `a` and the norm are both positive, where it is a positive multiple of `v`. On the negative
    /// real axis any direction would do, and the result is `ln |a| + π e1`.
    pub fn ln(&self) -> Option<Self> {
        self.argument().ln().map(Self::rounded)
    }

    /// The square root with a positive real part, or `None` if `self` is not a square.
    ///
    /// It exists where [`ln`](Self::ln) does, at zero, and where `a > 0` and the norm is zero. On the
    /// negative real axis the result is `sqrt(|a|) e1`.
    pub fn sqrt(&self) -> Option<Self> {
        self.argument().sqrt().map(Self::rounded)
    }

    /// The principal power `exp(exponent * ln(self))`, or `None` where there is none.
    ///
    /// A positive power also exists wherever [`sqrt`](Self::sqrt) does. A whole exponent needs no
    /// logarithm, only an inverse if it is negative.
    pub fn powf(&self, exponent: F) -> Option<Self> {
        let (x, p): (SplitOctonion<f64>, f64) = (SplitOctonion(widen(&self.0)), exponent.into());
        let is_whole: bool = Float::fract(p) == 0.0;
        // Multiplying is exact on small integers, but its terms can leave the range or cancel.
        let is_tame = |c: &f64| *c == 0.0 || (1e-18..1e18).contains(&c.abs());
        let power: SplitOctonion<f64> =
            if p == 0.0 || is_whole && p.abs() <= 4.0 && x.0.iter().all(is_tame) {
                x.checked_powi(p as i32)?
            } else if is_whole {
                SplitOctonion(x.argument().whole_power(p)?)
            } else {
                SplitOctonion(x.argument().powf(p)?)
            };
        Some(Self::rounded(power.0))
    }

    /// The sine.
    pub fn sin(&self) -> Self {
        Self::rounded(self.argument().sin())
    }

    /// The cosine.
    pub fn cos(&self) -> Self {
        Self::rounded(self.argument().cos())
    }

    /// The hyperbolic sine.
    pub fn sinh(&self) -> Self {
        Self::rounded(self.argument().sinh())
    }

    /// The hyperbolic cosine.
    pub fn cosh(&self) -> Self {
        Self::rounded(self.argument().cosh())
    }

    fn argument(&self) -> Argument {
        Argument::new(widen(&self.0))
    }

    fn rounded(components: [f64; 8]) -> Self {
        SplitOctonion(narrow(components))
    }
}
