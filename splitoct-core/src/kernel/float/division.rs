//! Inverses and quotients, over real and complex floats alike. They take plain arithmetic where that
//! is accurate and stays in range, and otherwise exact sums with an unbounded exponent.

use core::ops::{Add, Div, Mul};

use super::dot::{Terms, dot, form, term};
use super::extended::{Extended, pow2};
use super::norm::{definite_norm, is_definite, is_split, sum};
use super::width::{Float, narrow, widen};
use crate::algebra::engine::fastest;
use crate::algebra::laws::Laws;
use crate::algebra::program::Term;
use crate::algebra::solve::solve;
use crate::scalar::array::{copied, filled, refs};
use crate::scalar::{Reciprocal, Side};

/// The most that the terms of a quick norm may cancel. It bounds the loss of accuracy, and lower
/// values send more of the ordinary inputs down the slow path.
const CANCELLATION: f64 = 64.0;

/// In an elimination, an entry that cancels by more bits than this holds only earlier roundings.
const NOISE_BITS: f64 = 44.0;

/// `f64`, or a complex number whose parts are. Its default is zero.
pub(crate) trait Divisible: Reciprocal + Copy + Default + Mul<f64, Output = Self> {
    /// The same kind of number, with an unbounded exponent. Its `pivot_size` is in bits, as a logarithm.
    type Extended: Reciprocal + Copy + PartialEq + From<Self> + Div<Output = Self::Extended>;

    fn rounded(z: Self::Extended) -> Self;
    fn is_infinite(z: Self::Extended) -> bool;
    /// The absolute value, to within a factor of √2.
    fn size(self) -> f64;
    /// Whether no product of two such numbers leaves the range.
    fn is_moderate(self) -> bool;
    /// The sum of `N` terms, right to the last place.
    fn exact_sum<const N: usize>(terms: impl Terms<Self>) -> Self::Extended;
    /// Each numerator over a `divisor` that is not zero. Only a result may leave the range.
    fn divided<const N: usize>(numerators: [Self; N], divisor: Self) -> [Self; N];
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
    fn exact_sum<const N: usize>(terms: impl Terms) -> Extended {
        dot::<N>(terms)
    }

    #[inline(always)]
    fn divided<const N: usize>(numerators: [f64; N], divisor: f64) -> [f64; N] {
        filled(|k| numerators[k] / divisor)
    }
}

/// The inverse over a real float, where the usual case needs only one division and no check that
/// the components are moderate.
#[inline(always)]
pub(crate) fn real_inverse<A: Laws<N>, F: Float, const N: usize>(x: [&F; N]) -> Option<[F; N]> {
    if const { is_definite(A::WEIGHTS) } {
        let norm: F = definite_norm::<A, F, N>(&copied(x));
        if (F::LEAST..1.0 / F::LEAST).contains(&norm.into()) {
            return Some(scaled_conjugate::<A, F, N>(&copied(x), norm.reciprocal()?));
        }
    } else if let Some(norm) = quick_norm::<A, f64, N>(&widen(&copied(x))) {
        return Some(narrow(scaled_conjugate::<A, f64, N>(&widen(&copied(x)), 1.0 / norm)));
    }
    // Copied one by one, or the paths above would also hand over their result in memory.
    unusual_inverse::<A, F, N>(copied(x)).map(|y| filled(|k| y[k]))
}

#[cold]
#[inline(never)]
fn unusual_inverse<A: Laws<N>, F: Float, const N: usize>(x: [F; N]) -> Option<[F; N]> {
    inverse::<A, f64, N>(&widen(&x)).map(narrow)
}

#[inline]
pub(crate) fn inverse<A: Laws<N>, Z: Divisible, const N: usize>(x: &[Z; N]) -> Option<[Z; N]> {
    match plain_norm::<A, Z, N>(x) {
        Some(norm) => Some(Z::divided(conjugate::<A, Z, N>(x), norm)),
        None => over_dot::<A, Z, N>(conjugate::<A, Z, N>(x), x, x),
    }
}

/// The components of an inverse: each numerator over `dot(x, b)`, or zero if that is infinite.
#[inline]
pub(crate) fn over_dot<A: Laws<N>, Z: Divisible, const N: usize>(
    numerators: [Z; N],
    x: &[Z; N],
    b: &[Z; N],
) -> Option<[Z; N]> {
    let norm: Z::Extended = Z::exact_sum::<N>(form::<A, Z, Z, Z, N>(x, b));
    if Z::is_infinite(norm) { Some([Z::default(); N]) } else { divide(numerators, norm) }
}

/// Each numerator over `divisor`, or `None` if that is zero.
#[inline]
pub(crate) fn divide<Z: Divisible, const N: usize>(
    numerators: [Z; N],
    divisor: Z::Extended,
) -> Option<[Z; N]> {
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
pub(crate) fn quotient<A: Laws<N>, Z: Divisible, const N: usize>(
    side: Side,
    x: &[Z; N],
    divisor: &[Z; N],
) -> Option<[Z; N]> {
    if const { !A::IS_QUADRATIC } {
        return solved_quotient::<A, Z, N>(side, x, divisor);
    }
    let Some(norm) = plain_norm::<A, Z, N>(divisor).filter(|_| are_moderate(x)) else {
        return exact_quotient::<A, Z, N>(side, x, divisor);
    };
    let conjugate: [Z; N] = conjugate::<A, Z, N>(divisor);
    let (left, right): (&[Z; N], &[Z; N]) = side.order(&conjugate, x);
    Some(Z::divided(fastest::<A, Z, N>(refs(left), refs(right)), norm))
}

#[cold]
fn exact_quotient<A: Laws<N>, Z: Divisible, const N: usize>(
    side: Side,
    x: &[Z; N],
    divisor: &[Z; N],
) -> Option<[Z; N]> {
    let norm: Z::Extended = Z::exact_sum::<N>(form::<A, Z, Z, Z, N>(divisor, divisor));
    if norm == Z::default().into() || Z::is_infinite(norm) {
        return divide(*x, norm);
    }
    let conjugate: [Z; N] = conjugate::<A, Z, N>(divisor);
    let (left, right): (&[Z; N], &[Z; N]) = side.order(&conjugate, x);
    let sum_of = |terms: &[Term]| {
        Z::exact_sum::<N>(|index| {
            let &Term(i, j, coefficient) = terms.get(index).unwrap_or(&Term(0, 0, 0));
            term(coefficient, left[usize::from(i)], right[usize::from(j)])
        })
    };
    // A component has over `N` terms only if some product of units is a sum.
    let component = |k: usize| A::TERMS[k].chunks(N).map(sum_of).reduce(Add::add);
    Some(filled(|k| component(k).map_or(Z::default(), |sum| Z::rounded(sum / norm))))
}

/// Eliminates with an unbounded exponent. No common scale would do, since components may lie far apart.
fn solved_quotient<A: Laws<N>, Z: Divisible, const N: usize>(
    side: Side,
    x: &[Z; N],
    divisor: &[Z; N],
) -> Option<[Z; N]> {
    let [x, divisor]: [[Z::Extended; N]; 2] = [x, divisor].map(|number| number.map(Into::into));
    let is_noise = |sum: &Z::Extended, term: &Z::Extended| {
        Reciprocal::pivot_size(sum) < Reciprocal::pivot_size(term) - NOISE_BITS
    };
    Some(solve::<A, _, N>(side, refs(&x), refs(&divisor), is_noise)?.map(Z::rounded))
}

/// The norm, if plain arithmetic gets it and its reciprocal accurately.
#[inline(always)]
fn quick_norm<A: Laws<N>, Z: Divisible, const N: usize>(x: &[Z; N]) -> Option<Z> {
    let (terms, count): ([Z; N], usize) = if const { is_split(A::WEIGHTS) } {
        // As a product, each difference of squares is accurate by itself.
        let opposite = |i: usize| x[(i + N / 2) % N];
        (filled(|i| (x[i] - opposite(i)) * (x[i] + opposite(i))), N / 2)
    } else {
        (filled(|i| x[i] * x[i] * f64::from(A::WEIGHTS[i])), N)
    };
    let (norm, size): (Z, f64) =
        (sum(terms, count), sum::<f64, N>(filled(|i| terms[i].size()), count));
    (norm.size() > size / CANCELLATION + pow2(-900) && size < pow2(900)).then_some(norm)
}

/// The norm, if plain arithmetic also gets products with `x` accurately. Where a difference of squares
/// cancels, the quick norm is still right, but the terms of a product with `x` may cancel as much.
#[inline(always)]
fn plain_norm<A: Laws<N>, Z: Divisible, const N: usize>(x: &[Z; N]) -> Option<Z> {
    let square = |i: usize| x[i].size() * x[i].size() * f64::from(A::WEIGHTS[i].abs());
    let squares: f64 = sum::<f64, N>(filled(square), N);
    quick_norm::<A, Z, N>(x).filter(|norm| norm.size() * CANCELLATION > squares && are_moderate(x))
}

#[inline(always)]
fn conjugate<A: Laws<N>, Z: Reciprocal + Copy, const N: usize>(x: &[Z; N]) -> [Z; N] {
    filled(|i| if i == A::REAL { x[i] } else { -x[i] })
}

#[inline(always)]
fn scaled_conjugate<A: Laws<N>, F: Float, const N: usize>(x: &[F; N], factor: F) -> [F; N] {
    let conjugate: [F; N] = conjugate::<A, F, N>(x);
    filled(|i| conjugate[i] * factor)
}

#[inline(always)]
pub(crate) fn are_moderate<Z: Divisible, const N: usize>(x: &[Z; N]) -> bool {
    x.iter().fold(true, |all, component| all & component.is_moderate())
}
