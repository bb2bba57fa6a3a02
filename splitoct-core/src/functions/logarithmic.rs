//! Logarithms, the square root and powers.

use core::ops::{Add, Mul};

use num_traits::Float as Math;

use super::plane::{Image, Plane, Rotation};
use super::real::RealFunctions;
use super::value::Value;

/// The argument or its negative, plus a whole number: one of `±x`, `1 ± x` and `x - 1`.
pub(crate) struct Shifted<T> {
    pub a: Value<T>,
    pub norm: Value<T>,
}

impl<T: RealFunctions> Shifted<T> {
    pub(crate) fn negated(self) -> Self {
        Shifted { a: -self.a, norm: self.norm }
    }
}

impl<T: RealFunctions> Plane<'_, T> {
    /// `x + shift`.
    pub(crate) fn plus(&self, shift: f64) -> Shifted<T> {
        Shifted { a: self.a_plus(shift), norm: (self.form)(shift, shift) }
    }

    /// Also true of NaN, which then spreads to the result.
    pub(crate) fn has_logarithm(&self, y: &Shifted<T>) -> bool {
        self.v.q < 0.0 || y.a > 0.0 && y.norm > 0.0 || y.norm.approximate().is_nan()
    }

    /// The real part of the square root, if `y` has one that is not zero.
    pub(crate) fn root(&self, y: &Shifted<T>) -> Option<Value<T>> {
        (self.has_logarithm(y) || y.a > 0.0 && y.norm == 0.0).then(|| {
            // `a + sqrt(N)`, in the form that does not cancel.
            let size: Value<T> = y.norm.sqrt();
            let sum: Value<T> = if y.a < 0.0 { &self.v.q / (&y.a - size) } else { size + &y.a };
            (sum * 0.5).sqrt()
        })
    }

    /// `ln(x + shift)`.
    pub(crate) fn ln(&self, shift: f64) -> Option<Image<T>> {
        let y: Shifted<T> = self.plus(shift);
        // Near 1, the norm's own rounding would swamp its logarithm, so `N - 1` is summed afresh.
        let real = || match y.norm.approximate() {
            0.5..2.0 => (self.form)(shift - 1.0, shift + 1.0).ln_1p() * 0.5,
            _ => y.norm.ln() * 0.5,
        };
        if self.has_logarithm(&y) {
            return Some(Image::InPlane(real(), self.v.angle(&y.a, &y.norm)));
        }
        (self.is_real && y.a < 0.0).then(|| Image::OnCut(real(), y.a.pi()))
    }

    pub(crate) fn log(&self, base: f64) -> Option<Image<T>> {
        let ln_base: Value<T> = self.a.constant(base).ln();
        Some(self.ln(0.0)?.map(|real, factor| [real / &ln_base, factor / &ln_base]))
    }

    pub(crate) fn sqrt(&self) -> Option<Image<T>> {
        let Some(real) = self.root(&self.plus(0.0)) else {
            return self.is_real.then(|| Image::OnCut(self.a.constant(0.0), self.a.abs().sqrt()));
        };
        let factor: Value<T> = real.constant(0.5) / &real;
        Some(Image::InPlane(real, factor))
    }

    pub(crate) fn powf(&self, p: &Value<T>) -> Option<Image<T>> {
        let (x, whole): (Shifted<T>, f64) = (self.plus(0.0), Math::round(p.approximate()));
        let rest: Value<T> = p - whole;
        if rest != 0.0 {
            return self.principal_power(&x, p);
        }
        let mut power: [Value<T>; 2] = self.repeated_product(&x.norm, whole)?;
        if self.has_logarithm(&x) {
            // This factor is 1, but it holds the derivative by the exponent.
            let Image::InPlane(real, factor) = self.principal_power(&x, &rest)? else {
                return None;
            };
            power = times(power, [real, factor], &self.v.q);
        }
        let [real, factor] = power;
        Some(Image::InPlane(real, factor))
    }

    /// `exp(p ln x)`, and its limits on the boundary of the logarithm's domain.
    pub(crate) fn principal_power(&self, x: &Shifted<T>, p: &Value<T>) -> Option<Image<T>> {
        let (Shifted { a, norm }, t) = (x, &self.v.t);
        if !self.has_logarithm(x) {
            return if self.is_real && *a < 0.0 {
                let (size, [cos, sin]) = (a.abs().powf(p), turn(p * 2.0, a.constant(0.0)));
                Some(Image::OnCut(&size * cos, size * sin))
            } else if *p > 0.0 && self.is_real {
                Some(Image::OnCut(a.constant(0.0), a.constant(0.0)))
            } else {
                (*p > 0.0 && *a > 0.0 && *norm == 0.0).then(|| {
                    let half: Value<T> = (a * 2.0).powf(p) * 0.5;
                    Image::InPlane(half.clone(), half / a)
                })
            };
        }
        // The angle is measured from the nearest axis, so that a small departure from it survives.
        if self.v.q < 0.0 && t - a > 0.0 {
            let [cos, sin] = if t + a < 0.0 {
                turn(p * 2.0, -(t.atan2(&a.abs()) * p))
            } else {
                turn(p.clone(), -(a.atan2(t) * p))
            };
            let size: Value<T> = norm.sqrt().powf(p);
            return Some(Image::InPlane(&size * cos, size * sin / t));
        }
        let rate: Value<T> = self.v.angle(a, norm) * p;
        let Rotation { growth, even, odd } = self.v.scaled(&rate).rotation();
        // Where the eigenvalues `a ± t` are real, the growth is taken from the one that dominates.
        let base: Value<T> = match growth {
            None => norm.sqrt(),
            Some(_) if *p > 0.0 => t + a,
            Some(_) => norm / (t + a),
        };
        let size: Value<T> = base.powf(p);
        Some(Image::InPlane(&size * even, size * odd * rate))
    }

    /// The `A` and `B` of a whole power, or `None` if it needs an inverse that does not exist.
    pub(super) fn repeated_product(&self, norm: &Value<T>, exponent: f64) -> Option<[Value<T>; 2]> {
        let one: Value<T> = norm.constant(1.0);
        let base: [Value<T>; 2] = if exponent < 0.0 {
            (*norm != 0.0).then(|| [&self.a / norm, -(&one / norm)])?
        } else {
            [self.a.clone(), one.clone()]
        };
        Some(times_power([one, norm.constant(0.0)], base, exponent.abs(), &self.v.q))
    }
}

/// `product` times a whole power of `base`, by squaring. A pair is `A + B v`, where `v² = q`.
pub(super) fn times_power<T>(
    mut product: [T; 2],
    mut base: [T; 2],
    mut exponent: f64,
    q: &T,
) -> [T; 2]
where
    T: Clone + Add<Output = T> + Mul<Output = T>,
{
    loop {
        if exponent % 2.0 == 1.0 {
            product = times(product, base.clone(), q);
        }
        exponent = Math::floor(exponent / 2.0);
        if exponent == 0.0 {
            return product;
        }
        base = times(base.clone(), base, q);
    }
}

fn times<T: Clone + Add<Output = T> + Mul<Output = T>>(
    [a, b]: [T; 2],
    [c, d]: [T; 2],
    q: &T,
) -> [T; 2] {
    [a.clone() * c.clone() + b.clone() * d.clone() * q.clone(), a * d + b * c]
}

/// The cosine and sine of `quarters` right angles and `extra`. Whole quarters are taken exactly,
/// where a rounded π would leave a residue for a huge factor to inflate.
fn turn<T: RealFunctions>(quarters: Value<T>, extra: Value<T>) -> [Value<T>; 2] {
    let whole: f64 = Math::round(quarters.approximate());
    let (sin, cos) = ((quarters - whole) * extra.pi() * 0.5 + extra).sin_cos();
    (0..((whole % 4.0) as i32).rem_euclid(4))
        .fold([cos, sin], |[cos, sin], _| [sin.constant(0.0) - sin, cos])
}
