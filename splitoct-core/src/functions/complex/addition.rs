//! `A` and `B` for the exponential and the hyperbolic functions, by their addition theorems. These
//! never form `a ± s`, whose rounding would lose the phase of the smaller term.

use super::eigenvalue::value;
use crate::engine::complex::{Point, Wide};
use crate::functions::function::Function;
use crate::kernel::float::extended::Extended;

pub(super) fn exp(a: Wide, s: Wide) -> Option<[Wide; 2]> {
    let [near_a, near_s] = if a.re.mantissa < 0.0 { without_common_growth(a, s) } else { [a, s] };
    let (scale, [sinh, cosh]) = (value(Function::Exp, near_a)?, sinh_cosh(near_s)?);
    Some([scale * cosh, scale * sinh.slope_from_zero(s)])
}

pub(super) fn exp_m1(a: Wide, s: Wide) -> Option<[Wide; 2]> {
    let [real, factor]: [Wide; 2] = exp(a, s)?;
    let difference: Wide = real + -1.0;
    if s.re > 1.0.into() || difference.size() > 0.5.into() {
        return Some([difference, factor]);
    }
    // `cosh s - 1` is `2 sinh²(s / 2)`.
    let half: Wide = value(Function::Sinh, s * 0.5)?;
    let excess: Wide = half * half * 2.0;
    Some([value(Function::ExpM1, a)? * (excess + 1.0) + excess, factor])
}

/// For sinh or cosh, given with its derivative.
pub(super) fn add_angles(
    function: Function<Point>,
    derivative: Function<Point>,
    a: Wide,
    s: Wide,
) -> Option<[Wide; 2]> {
    let [sinh, cosh]: [Wide; 2] = sinh_cosh(s)?;
    Some([value(function, a)? * cosh, value(derivative, a)? * sinh.slope_from_zero(s)])
}

pub(super) fn tanh(a: Wide, s: Wide) -> Option<[Wide; 2]> {
    let [near_a, near_s]: [Wide; 2] = without_common_growth(a, s);
    let ([sinh_a, cosh_a], [sinh_s, cosh_s]) = (sinh_cosh(near_a)?, sinh_cosh(near_s)?);
    // The norm of `cosh x` has two forms, and the one with the smaller terms cancels less.
    let is_first: bool = sinh_a.size() + cosh_s.size() < cosh_a.size() + sinh_s.size();
    let (y, z): (Wide, Wide) = if is_first { (sinh_a, cosh_s) } else { (cosh_a, sinh_s) };
    let norm: Wide = y * y + z * z;
    Some([sinh_a * cosh_a / norm, sinh_s.slope_from_zero(s) * cosh_s / norm])
}

fn sinh_cosh(z: Wide) -> Option<[Wide; 2]> {
    Some([value(Function::Sinh, z)?, value(Function::Cosh, z)?])
}

/// Where both real parts are huge, their exponentials would saturate before they cancel. This moves
/// both towards zero by one amount, but leaves them so large that `sinh` and `cosh` still agree.
fn without_common_growth(a: Wide, s: Wide) -> [Wide; 2] {
    let (huge, large): (Extended, Extended) = (1e4.into(), 64.0.into());
    if !(a.re.abs() > huge && s.re > huge) {
        return [a, s];
    }
    let lead: Extended = a.re.abs() - s.re;
    let (of_a, of_s) =
        if lead.mantissa < 0.0 { (large, large - lead) } else { (large + lead, large) };
    [Wide::new(if a.re.mantissa < 0.0 { -of_a } else { of_a }, a.im), Wide::new(of_s, s.im)]
}
