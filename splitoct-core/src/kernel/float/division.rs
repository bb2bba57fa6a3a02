//! Inverses and quotients, over real and complex floats alike. They take plain arithmetic where that
//! is accurate and stays in range, and otherwise exact sums with an unbounded exponent.

use core::ops::{Div, Mul};

use super::dot::{Terms, dot, form};
use super::extended::{Extended, pow2};
use super::width::{Float, narrow, widen};
use crate::algebra::engine::fastest;
use crate::algebra::split_octonions::{SplitOctonions, conjugate, is_negative};
use crate::scalar::array::{filled, refs};
use crate::scalar::{Scalar, Side};

/// The most that the terms of a quick norm may cancel. It bounds the loss of accuracy, and lower
/// values send more of the ordinary inputs down the slow path.
const CANCELLATION: f64 = 64.0;

/// `f64`, or a complex number whose parts are. Its default is zero.
pub(crate) trait Divisible: Scalar + Copy + Default + Mul<f64, Output = Self> {
    /// The same kind of number, with an unbounded exponent.
    type Extended: Copy + PartialEq + From<Self> + Div<Output = Self::Extended>;

    fn rounded(z: Self::Extended) -> Self;
    fn is_infinite(z: Self::Extended) -> bool;
    /// The absolute value, to within a factor of √2.
    fn size(self) -> f64;
    /// Whether no product of two such numbers leaves the range.
    fn is_moderate(self) -> bool;
    /// The sum of eight products, right to the last place.
    fn exact_sum(terms: impl Terms<Self>) -> Self::Extended;
    /// Each numerator over a `divisor` that is not zero. Only a result may leave the range.
    fn divided(numerators: [Self; 8], divisor: Self) -> [Self; 8];
}

impl Divisible for f64 {
    type Extended = Extended;

    #[inline]
    fn rounded(z: Extended) -> f64 {
        z.to_f64()
    }

    #[inline]
    fn is_infinite(z: Extended) -> bool {
        z.mantissa.is_infinite()
    }

    #[inline(always)]
    fn size(self) -> f64 {
        self.abs()
    }

    /// Without branches, so that it vectorises.
    #[inline(always)]
    fn is_moderate(self) -> bool {
        ((self.abs() >= pow2(-400)) | (self == 0.0)) & (self.abs() < pow2(400))
    }

    #[inline(always)]
    fn exact_sum(terms: impl Terms) -> Extended {
        dot::<8>(terms)
    }

    #[inline(always)]
    fn divided(numerators: [f64; 8], divisor: f64) -> [f64; 8] {
        filled(|k| numerators[k] / divisor)
    }
}

/// The inverse over a real float, where the usual case needs only one division and no check that
/// the components are moderate.
#[inline(always)]
pub(crate) fn real_inverse<F: Float>(x: &[F; 8]) -> Option<[F; 8]> {
    let wide: [f64; 8] = widen(x);
    let Some(norm) = quick_norm(&wide) else { return unusual_inverse(x) };
    let reciprocal: f64 = 1.0 / norm;
    Some(narrow(conjugate(&wide).map(|component| component * reciprocal)))
}

#[cold]
#[inline(never)]
fn unusual_inverse<F: Float>(x: &[F; 8]) -> Option<[F; 8]> {
    inverse(&widen(x)).map(narrow)
}

#[inline]
pub(crate) fn inverse<Z: Divisible>(x: &[Z; 8]) -> Option<[Z; 8]> {
    match plain_norm(x) {
        Some(norm) => Some(Z::divided(conjugate(x), norm)),
        None => over_dot(conjugate(x), x, x),
    }
}

/// The components of an inverse: each numerator over `dot(x, b)`, or zero if that is infinite.
#[inline]
pub(crate) fn over_dot<Z: Divisible>(numerators: [Z; 8], x: &[Z; 8], b: &[Z; 8]) -> Option<[Z; 8]> {
    let norm: Z::Extended = Z::exact_sum(form::<Z, Z, Z>(x, b));
    if Z::is_infinite(norm) { Some([Z::default(); 8]) } else { divide(numerators, norm) }
}

/// Each numerator over `divisor`, or `None` if that is zero.
#[inline]
pub(crate) fn divide<Z: Divisible>(numerators: [Z; 8], divisor: Z::Extended) -> Option<[Z; 8]> {
    let rounded: Z = Z::rounded(divisor);
    if divisor == Z::default().into() {
        None
    } else if Z::is_infinite(divisor) {
        Some(numerators.map(|z| z * 0.0))
    } else if divisor == rounded.into() {
        Some(Z::divided(numerators, rounded))
    } else {
        Some(numerators.map(|z| Z::rounded(Z::Extended::from(z) / divisor)))
    }
}

/// `x` times the inverse of `divisor`, which stands on `side`.
#[inline(always)]
pub(crate) fn quotient<Z: Divisible>(side: Side, x: &[Z; 8], divisor: &[Z; 8]) -> Option<[Z; 8]> {
    let Some(norm) = plain_norm(divisor).filter(|_| are_moderate(x)) else {
        return exact_quotient(side, x, divisor);
    };
    let conjugate: [Z; 8] = conjugate(divisor);
    let (left, right): (&[Z; 8], &[Z; 8]) = side.order(&conjugate, x);
    Some(Z::divided(fastest::<SplitOctonions, Z, 8>(refs(left), refs(right)), norm))
}

#[cold]
fn exact_quotient<Z: Divisible>(side: Side, x: &[Z; 8], divisor: &[Z; 8]) -> Option<[Z; 8]> {
    let norm: Z::Extended = Z::exact_sum(form::<Z, Z, Z>(divisor, divisor));
    if norm == Z::default().into() || Z::is_infinite(norm) {
        return divide(*x, norm);
    }
    let conjugate: [Z; 8] = conjugate(divisor);
    let (left, right): (&[Z; 8], &[Z; 8]) = side.order(&conjugate, x);
    Some(core::array::from_fn(|k| {
        let terms =
            |i: usize| [left[i], if is_negative(i, i ^ k) { -right[i ^ k] } else { right[i ^ k] }];
        Z::rounded(Z::exact_sum(terms) / norm)
    }))
}

/// The norm, if plain arithmetic gets it and its reciprocal accurately.
#[inline(always)]
fn quick_norm<Z: Divisible>(x: &[Z; 8]) -> Option<Z> {
    // As a product, each difference of squares is accurate by itself.
    let terms: [Z; 4] = filled(|i| (x[i] - x[i + 4]) * (x[i] + x[i + 4]));
    let (norm, size): (Z, f64) = (sum(terms), sum(filled(|i| terms[i].size())));
    (norm.size() > size / CANCELLATION + pow2(-900) && size < pow2(900)).then_some(norm)
}

/// The norm, if plain arithmetic also gets products with `x` accurately. Where `x[i]²` and `x[i + 4]²`
/// cancel, the quick norm is still right, but the terms of a product with `x` may cancel as much.
#[inline(always)]
fn plain_norm<Z: Divisible>(x: &[Z; 8]) -> Option<Z> {
    let square = |i: usize| -> f64 { x[i].size() * x[i].size() };
    let squares: f64 = sum(filled(|i| square(i) + square(i + 4)));
    quick_norm(x).filter(|norm| norm.size() * CANCELLATION > squares && are_moderate(x))
}

/// Adds in the order in which a vector's two halves would be added, so that it vectorises.
#[inline(always)]
fn sum<Z: Scalar>([a, b, c, d]: [Z; 4]) -> Z {
    (a + c) + (b + d)
}

#[inline(always)]
pub(crate) fn are_moderate<Z: Divisible>(x: &[Z; 8]) -> bool {
    x.iter().fold(true, |all, component| all & component.is_moderate())
}
