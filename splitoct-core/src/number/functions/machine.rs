//! Elementary functions.
//!
//! With `x = a + v`, the square of the imaginary part `v` is a real number `q`, so any power series
//! in `x` is `A + B v`. The algebra that `v` spans is the complex numbers if `q < 0`, the dual
//! numbers if `q = 0`, and the split-complex numbers if `q > 0`. Each `B` is written as a quotient
//! that tends to the dual case from both sides, so the functions are smooth across the three.

use core::f64::consts::{LN_2, PI};

use crate::kernel::float::dot::{dot, with_signature};
use crate::kernel::float::extended::Extended;

/// The functions of `f64`, from `std` or from libm.
use num_traits::Float as Math;

/// Below this, `sin(t) / t` and its kin round to 1.
const NEGLIGIBLE: f64 = 1e-9;

pub(crate) struct Argument {
    x: [f64; 8],
    a: f64,
    /// `v * v`.
    q: Extended,
    /// `sqrt(|q|)`.
    t: Extended,
}

impl Argument {
    pub(crate) fn new(x: [f64; 8]) -> Argument {
        let mut v: [f64; 8] = x;
        v[0] = 0.0;
        let q: Extended = -dot(&v, &with_signature(&v));
        Argument { x, a: x[0], q, t: q.abs().sqrt() }
    }

    pub(crate) fn exp(&self) -> [f64; 8] {
        let (growth, even, odd) = self.cosh_and_sinhc(self.is_hyperbolic());
        if self.a == f64::NEG_INFINITY && growth.is_finite() && !self.q.mantissa.is_nan() {
            return [0.0; 8];
        }
        // Apart, the factors are more accurate; together, huge ones can cancel.
        let scale: Extended = if growth < 1e4 {
            Extended::exp(self.a) * Extended::exp(growth)
        } else {
            Extended::exp(self.a + growth)
        };
        self.compose(scale * even, scale * odd)
    }

    pub(crate) fn sin(&self) -> [f64; 8] {
        self.add_angles(Math::sin(self.a).into(), Math::cos(self.a).into(), !self.is_hyperbolic())
    }

    pub(crate) fn cos(&self) -> [f64; 8] {
        self.add_angles(
            Math::cos(self.a).into(),
            (-Math::sin(self.a)).into(),
            !self.is_hyperbolic(),
        )
    }

    pub(crate) fn sinh(&self) -> [f64; 8] {
        let (cosh, sinh) = cosh_and_sinh(self.a);
        self.add_angles(sinh, cosh, self.is_hyperbolic())
    }

    pub(crate) fn cosh(&self) -> [f64; 8] {
        let (cosh, sinh) = cosh_and_sinh(self.a);
        self.add_angles(cosh, sinh, self.is_hyperbolic())
    }

    pub(crate) fn ln(&self) -> Option<[f64; 8]> {
        let norm: Extended = self.norm();
        let real: Extended = Extended::from(self.ln_norm(norm)) * 0.5;
        if self.is_on_negative_axis() {
            return Some(along_e1(real, PI.into()));
        }
        self.has_logarithm(norm).then(|| self.compose(real, self.angle_over_t(norm)))
    }

    pub(crate) fn sqrt(&self) -> Option<[f64; 8]> {
        let norm: Extended = self.norm();
        if self.is_on_negative_axis() {
            return Some(along_e1(0.0.into(), Math::sqrt(-self.a).into()));
        }
        if self.x == [0.0; 8] {
            return Some(self.x);
        }
        if !self.has_logarithm(norm) && !self.is_on_positive_cone(norm) {
            return None;
        }
        // `a + sqrt(N)`, in the form that does not cancel.
        let sum: Extended =
            if self.a < 0.0 { -self.q / (norm.sqrt() - self.a) } else { norm.sqrt() + self.a };
        let real: Extended = (sum * 0.5).sqrt();
        Some(self.compose(real, Extended::from(0.5) / real))
    }

    /// The principal power, and its limits on the boundary of the logarithm's domain.
    pub(crate) fn powf(&self, p: f64) -> Option<[f64; 8]> {
        let norm: Extended = self.norm();
        if self.is_on_negative_axis() {
            let (size, (cos, sin)) = (Extended::from(-self.a).pow(p), cos_and_sin_of_pi_times(p));
            return Some(along_e1(size * cos, size * sin));
        }
        if self.x[1..] == [0.0; 7] && (self.a > 0.0 || p.is_nan()) {
            return Some(along_e1(Math::powf(self.a, p).into(), 0.0.into()));
        }
        if p > 0.0 && self.x == [0.0; 8] {
            return Some(self.x);
        }
        if p > 0.0 && self.is_on_positive_cone(norm) {
            let half: Extended = (Extended::from(self.a) * 2.0).pow(p) * 0.5;
            return Some(self.compose(half, half / self.a));
        }
        if !self.has_logarithm(norm) {
            return None;
        }
        let rate: Extended = self.angle_over_t(norm) * p;
        let angle: Extended = (rate * self.t).abs();
        let (growth, even, odd) = cosh_and_sinhc(angle, self.is_hyperbolic());
        // Where the eigenvalues `a ± t` are real, the growth is taken from the one that dominates.
        let base: Extended = match self.t + self.a {
            _ if growth == 0.0 => norm.sqrt(),
            larger if p > 0.0 => larger,
            larger => norm / larger,
        };
        let scale: Extended = base.pow(p);
        Some(self.compose(scale * even, scale * odd * rate))
    }

    /// The power by a whole `p` other than zero, which needs no logarithm.
    pub(crate) fn whole_power(&self, p: f64) -> Option<[f64; 8]> {
        let sign: f64 = if p % 2.0 == 0.0 { 1.0 } else { -1.0 };
        if self.a < 0.0 {
            return Some(Argument::new(self.x.map(|c| -c)).whole_power(p)?.map(|c| sign * c));
        }
        let norm: Extended = self.norm();
        if self.a == 0.0 && norm.is_zero() {
            return (p > 0.0).then_some(if p == 1.0 { self.x } else { [0.0; 8] });
        }
        if self.a == 0.0 {
            // `v^p` is a power of `q`, times `v` if `p` is odd.
            let size: Extended = self.t.pow(p)
                * if self.is_hyperbolic() || (p % 4.0 + 4.0) % 4.0 < 2.0 { 1.0 } else { -1.0 };
            let zero: Extended = 0.0.into();
            return Some(if sign > 0.0 {
                self.compose(size, zero)
            } else {
                self.compose(zero, size / self.t)
            });
        }
        if norm.mantissa >= 0.0 || norm.mantissa.is_nan() {
            return self.powf(p);
        }
        // The eigenvalues are `t + a` and `-(t - a)`. The lesser power is `1 + decay` times the greater.
        let (upper, lower): (Extended, Extended) = (self.t + self.a, -norm / (self.t + self.a));
        let decay: f64 = Math::exp_m1(-p.abs() * (Extended::from(self.a) * 2.0 / lower).ln_1p());
        let half: Extended = (if p > 0.0 { upper } else { lower }).pow(p) * 0.5;
        let (sum, difference): (Extended, Extended) =
            (half * (2.0 + decay), half * (-decay * Math::signum(p)));
        let (real, imaginary) = if sign > 0.0 { (sum, difference) } else { (difference, sum) };
        Some(self.compose(real, imaginary / self.t))
    }

    fn is_hyperbolic(&self) -> bool {
        self.q.mantissa > 0.0
    }

    fn is_on_negative_axis(&self) -> bool {
        self.a < 0.0 && self.x[1..] == [0.0; 7]
    }

    fn is_on_positive_cone(&self, norm: Extended) -> bool {
        self.a > 0.0 && norm.is_zero()
    }

    /// Also true of NaN, which then spreads to the result.
    fn has_logarithm(&self, norm: Extended) -> bool {
        self.q.mantissa < 0.0 || self.a > 0.0 && norm.mantissa > 0.0 || norm.mantissa.is_nan()
    }

    fn norm(&self) -> Extended {
        dot(&self.x, &with_signature(&self.x))
    }

    /// Near 1, the norm's own rounding would swamp its logarithm, so `N - 1` is summed afresh.
    fn ln_norm(&self, norm: Extended) -> f64 {
        if !(0.5..2.0).contains(&norm.to_f64()) {
            return norm.ln();
        }
        let extend = |x: [f64; 8], last: f64| -> [f64; 9] {
            core::array::from_fn(|i| *x.get(i).unwrap_or(&last))
        };
        Math::ln_1p(dot(&extend(self.x, 1.0), &extend(with_signature(&self.x), -1.0)).to_f64())
    }

    /// The `B` of the logarithm: the circular or hyperbolic angle of `(a, t)`, over `t`.
    fn angle_over_t(&self, norm: Extended) -> Extended {
        let slope: f64 = (self.t / self.a.abs()).to_f64();
        if self.a > 0.0 && slope < NEGLIGIBLE {
            return Extended::from(1.0) / self.a;
        }
        if !self.is_hyperbolic() {
            return Extended::from(Math::atan2(slope, Math::signum(self.a))) / self.t;
        }
        // `(a + t) / (a - t) - 1`, without the difference.
        let excess: Extended = self.t * 2.0 * (self.t + self.a) / norm;
        Extended::from(0.5 * excess.ln_1p()) / self.t
    }

    /// `f(a + v)`, for an `f` whose second derivative is `±f`, from its value and slope at `a`.
    fn add_angles(&self, value: Extended, slope: Extended, hyperbolic: bool) -> [f64; 8] {
        let (growth, even, odd) = self.cosh_and_sinhc(hyperbolic);
        let scale: Extended = Extended::exp(growth);
        self.compose(scale * value * even, scale * slope * odd)
    }

    fn cosh_and_sinhc(&self, hyperbolic: bool) -> (f64, Extended, Extended) {
        cosh_and_sinhc(self.t, hyperbolic)
    }

    /// `real + factor * v`. A component that is zero stays zero, even under an infinite factor.
    fn compose(&self, real: Extended, factor: Extended) -> [f64; 8] {
        let mut y: [f64; 8] = self.x.map(|c| {
            if c == 0.0 && factor.mantissa.is_infinite() { c } else { (factor * c).to_f64() }
        });
        y[0] = real.to_f64();
        y
    }
}

fn along_e1(real: Extended, imaginary: Extended) -> [f64; 8] {
    [real.to_f64(), imaginary.to_f64(), 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]
}

/// `(g, c, s)` such that `cosh t = c e^g` and `sinh(t) / t = s e^g`, or the same for cos and sin.
fn cosh_and_sinhc(t: Extended, hyperbolic: bool) -> (f64, Extended, Extended) {
    // A length that overflows from finite components still has to give a point on the circle.
    let size: f64 = if t.mantissa.is_finite() { t.to_f64().min(f64::MAX) } else { t.mantissa };
    if size < NEGLIGIBLE {
        (0.0, 1.0.into(), 1.0.into())
    } else if hyperbolic {
        let decay: f64 = Math::exp_m1(-2.0 * size);
        (size, (1.0 + 0.5 * decay).into(), Extended::from(-0.5 * decay) / t)
    } else {
        (0.0, Math::cos(size).into(), Extended::from(Math::sin(size)) / t)
    }
}

/// Exact at each quarter turn, where a rounded π would leave a residue for a huge factor to inflate.
fn cos_and_sin_of_pi_times(p: f64) -> (f64, f64) {
    let quarters: f64 = Math::round(2.0 * (p % 2.0));
    let (sin, cos): (f64, f64) = Math::sin_cos((p % 2.0 - 0.5 * quarters) * PI);
    (0..(quarters as i32).rem_euclid(4)).fold((cos, sin), |(cos, sin), _| (0.0 - sin, cos))
}

fn cosh_and_sinh(a: f64) -> (Extended, Extended) {
    if a.abs() < 700.0 {
        return (Math::cosh(a).into(), Math::sinh(a).into());
    }
    let half: Extended = Extended::exp(a.abs()) * 0.5;
    (half, half * Math::signum(a))
}

impl Extended {
    fn abs(self) -> Extended {
        Extended { mantissa: self.mantissa.abs(), ..self }
    }

    fn sqrt(self) -> Extended {
        let odd: f64 = f64::from(1 + (self.exponent & 1));
        Extended::new(Math::sqrt(self.mantissa * odd), self.exponent >> 1)
    }

    fn ln(self) -> f64 {
        match self.to_f64() {
            value if value.is_normal() => Math::ln(value),
            _ => Math::ln(self.mantissa) + f64::from(self.exponent) * LN_2,
        }
    }

    fn ln_1p(self) -> f64 {
        if self.exponent > 100 { self.ln() } else { Math::ln_1p(self.to_f64()) }
    }

    /// Saturates at a size that no other factor here can bring back into range.
    fn exp(z: f64) -> Extended {
        // Cody and Waite's reduction: `k * LN_2_HIGH` is exact, and the two parts add up to ln 2.
        const LN_2_HIGH: f64 = 0.693_145_751_953_125;
        const LN_2_LOW: f64 = 1.428_606_820_309_417_3e-6;
        if z.abs() < 700.0 || z.is_nan() {
            return Math::exp(z).into();
        }
        let z: f64 = z.clamp(-1e6, 1e6);
        let k: f64 = Math::round(z / LN_2);
        Extended::new(Math::exp(z - k * LN_2_HIGH - k * LN_2_LOW), k as i32)
    }

    fn pow(self, p: f64) -> Extended {
        let direct: f64 = Math::powf(self.to_f64(), p);
        if self.to_f64().is_normal() && direct.is_normal() {
            return direct.into();
        }
        // The fourth root brings the base, and any result that matters, into range.
        let root: Extended = Math::powf(self.sqrt().sqrt().to_f64(), p).clamp(0.0, f64::MAX).into();
        root * root * (root * root)
    }
}
