//! The lifting of a function of one variable to `x = a + v`.
//!
//! The square of the imaginary part `v` is a real number `q`, so any power series in `x` is
//! `A + B v`. The plane that `v` spans is the complex numbers if `q < 0`, the dual numbers if
//! `q = 0`, and the split-complex numbers if `q > 0`. [`Square::rotation`] and [`Square::angle`]
//! tell the three apart, and are smooth across them. On those two, each function is one formula
//! for its `A` and `B`, written so that it does not cancel.

use core::array::from_fn;

use super::real::RealFunctions;
use super::value::Value;
use crate::algebra::laws::Laws;

/// `(a + r) (a + s) - q` for small whole `r` and `s`, as accurately as the scalar can. These are
/// the norms of `x` and `x ± 1`, and their distances from 1.
pub(crate) type Form<'a, T> = &'a dyn Fn(f64, f64) -> Value<T>;

/// An argument.
pub(crate) struct Plane<'a, T> {
    pub a: Value<T>,
    /// What `a` lacks of the real part, where it had to be rounded. It shows only beside ±1.
    pub residue: Option<Value<T>>,
    pub v: Square<T>,
    /// Whether `v` is zero, and not only its square.
    pub is_real: bool,
    pub form: Form<'a, T>,
}

/// A result.
pub(crate) enum Image<T> {
    /// `A + B v`.
    InPlane(Value<T>, Value<T>),
    /// `A + B i`, for a real argument on a branch cut, where any direction would do.
    OnCut(Value<T>, Value<T>),
}

impl<'a, T: RealFunctions> Plane<'a, T> {
    #[inline]
    pub(crate) fn new(a: Value<T>, q: Value<T>, is_real: bool, form: Form<'a, T>) -> Self {
        Plane { a, residue: None, v: Square { t: q.abs().sqrt(), q }, is_real, form }
    }

    /// The real part of `x + shift`.
    #[inline]
    pub(crate) fn a_plus(&self, shift: f64) -> Value<T> {
        let sum: Value<T> = if shift == 0.0 { self.a.clone() } else { &self.a + shift };
        self.residue.iter().fold(sum, |sum, residue| sum + residue)
    }

    pub(crate) fn norm(&self) -> Value<T> {
        (self.form)(0.0, 0.0)
    }
}

impl<T: RealFunctions> Image<T> {
    pub(crate) fn map(self, f: impl FnOnce(Value<T>, Value<T>) -> [Value<T>; 2]) -> Self {
        let is_on_cut: bool = matches!(self, Image::OnCut(..));
        let (Image::InPlane(real, factor) | Image::OnCut(real, factor)) = self;
        let [real, factor] = f(real, factor);
        if is_on_cut { Image::OnCut(real, factor) } else { Image::InPlane(real, factor) }
    }

    /// The result for the argument `x`, or `None` if it needs an i that the algebra lacks. A zero in `v`
    /// stays zero, even under an infinite factor.
    pub(crate) fn components<A: Laws<N>, const N: usize>(self, x: &[T; N]) -> Option<[T; N]> {
        if A::IMAGINARY.is_none() && matches!(&self, Image::OnCut(_, size) if *size != 0.0) {
            return None;
        }
        Some(from_fn(|k| match (&self, A::IMAGINARY) {
            (Image::InPlane(real, _) | Image::OnCut(real, _), _) if k == A::REAL => real.0.clone(),
            (Image::OnCut(_, size), Some((unit, is_negated))) if k == unit => {
                let size: Value<T> = size / size.constant(A::WEIGHTS[k].into()).sqrt();
                if is_negated { -size.0 } else { size.0 }
            }
            (Image::OnCut(real, _), _) => real.constant(0.0).0,
            (Image::InPlane(_, factor), _) => {
                if factor.approximate().is_infinite() && T::approximate(&x[k]) == 0.0 {
                    x[k].clone()
                } else {
                    T::mul_ref_ref(&factor.0, &x[k])
                }
            }
        }))
    }
}

/// All that the functions need to know of an imaginary number `v`.
pub(crate) struct Square<T> {
    /// `v * v`.
    pub q: Value<T>,
    /// `sqrt(|q|)`. A formula uses it only where `q` is not small.
    pub t: Value<T>,
}

/// `exp(v) = (even + odd v) e^growth`, where neither part is large.
pub(crate) struct Rotation<T> {
    pub growth: Option<Value<T>>,
    pub even: Value<T>,
    pub odd: Value<T>,
}

impl<T: RealFunctions> Square<T> {
    /// Of `k v`.
    pub(crate) fn scaled(&self, k: &Value<T>) -> Self {
        Square { q: &self.q * k * k, t: &self.t * k.abs() }
    }

    /// Of `i v`, which turns a hyperbolic function into a circular one.
    pub(crate) fn times_i(&self) -> Self {
        Square { q: -self.q.clone(), t: self.t.clone() }
    }

    /// `cosh t` and `sinh(t) / t`, or the same with cos and sin.
    pub(crate) fn rotation(&self) -> Rotation<T> {
        let Square { q, t } = self;
        if let Some(degree) = T::__series_degree(&q.0) {
            let even: Value<T> = series(q, degree, |n| (1.0, (n - 1.0) * n));
            Rotation { growth: None, even, odd: series(q, degree, |n| (1.0, n * (n + 1.0))) }
        } else if *q > 0.0 {
            let (even, sinh) = scaled_cosh_and_sinh(t);
            Rotation { growth: Some(t.clone()), even, odd: sinh / t }
        } else {
            let (sin, even) = t.sin_cos();
            Rotation { growth: None, even, odd: sin / t }
        }
    }

    /// The circular or hyperbolic angle of `a + v`, over `t`. It is the `B` of the logarithm, which
    /// must exist. The `norm` is `a² - q`.
    pub(crate) fn angle(&self, a: &Value<T>, norm: &Value<T>) -> Value<T> {
        let Square { q, t } = self;
        let z: Option<Value<T>> = (*a > 0.0).then(|| q / a.squared());
        if let Some((degree, z)) = z.and_then(|z| Some((T::__series_degree(&z.0)?, z))) {
            series(&z, degree, |n| (n - 1.0, n + 1.0)) / a
        } else if *q > 0.0 {
            // `(a + t) / (a - t) - 1`, without the difference.
            (t * 2.0 * (t + a) / norm).ln_1p() * 0.5 / t
        } else {
            t.atan2(a) / t
        }
    }
}

/// `cosh x` and `sinh x`, both over `e^|x|`.
pub(crate) fn scaled_cosh_and_sinh<T: RealFunctions>(x: &Value<T>) -> (Value<T>, Value<T>) {
    let half_decay: Value<T> = (x.abs() * -2.0).exp_m1() * 0.5;
    (&half_decay + 1.0, (-half_decay).times_sign_of(x))
}

/// `1 + c1 z + c2 z² + …`, where `ratio(2 k)` is `c(k) / c(k - 1)` as a fraction.
fn series<T: RealFunctions>(z: &Value<T>, degree: u32, ratio: fn(f64) -> (f64, f64)) -> Value<T> {
    (1..=degree).rev().fold(z.constant(1.0), |sum, k| {
        let (numerator, denominator): (f64, f64) = ratio(2.0 * f64::from(k));
        sum * z * numerator / denominator + 1.0
    })
}
