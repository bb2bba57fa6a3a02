//! The functions over complex floats.
//!
//! With `s² = v²`, the image of `a + v` is `A + B v`, where `A` is the mean of `f(a + s)` and
//! `f(a - s)`, and `B` is their difference over `2 s`. Each value of `f` comes from the real formulas,
//! and every step has an unbounded exponent, as it has there.

mod addition;
mod difference;
mod eigenvalue;

use core::f64::consts::{LOG2_E, LOG10_E};

use self::difference::Pair;
use self::eigenvalue::{Eigenvalue, value};
use super::float;
use super::function::Function;
use super::logarithmic::times_power;
use crate::engine::complex::{Complex, Parts, Point, Wide, sum_of_products};
use crate::kernel::float::division::Divisible;
use crate::kernel::float::dot::form;

pub(crate) fn evaluate<Z: Parts<Part = f64> + Copy>(
    function: Function<Z>,
    x: &[Z; 8],
) -> Option<[Z; 8]> {
    let point = |z: Z| Point::new(*z.parts()[0], *z.parts()[1]);
    let (function, x): (Function<Point>, [Point; 8]) = (function.map(point), x.map(point));
    let y: [Point; 8] = over_reals(function, &x).or_else(|| lift(function, &x))?;
    Some(y.map(|z| Z::from_parts(z.re, z.im)))
}

/// The result, if the real algebra holds both it and `x`. That algebra holds the numbers with real
/// components, and the complex scalars as its plane of e1. The power 0 does not depend on `x`.
fn over_reals(function: Function<Point>, x: &[Point; 8]) -> Option<[Point; 8]> {
    if matches!(function, Function::Pow(p) if p.im != 0.0) {
        return None;
    }
    let function: Function<f64> = function.map(|p| p.re);
    if is_scalar(x) {
        // A conjugate has the conjugate value, and so the sign of a zero chooses the side of a cut.
        let above: [f64; 8] = [x[0].re, x[0].im.abs(), 0.0, 0.0, 0.0, 0.0, 0.0, 0.0];
        let [re, im, ..] = float::evaluate(function, &above)?;
        let mut y: [Point; 8] = *x;
        y[0] = Point::new(re, if x[0].im.is_sign_negative() { -im } else { im });
        Some(y)
    } else if x.iter().all(|z| z.im == 0.0) || matches!(function, Function::Pow(0.0)) {
        Some(float::evaluate(function, &x.map(|z| z.re))?.map(|re| Point::new(re, 0.0)))
    } else {
        None
    }
}

fn is_scalar(x: &[Point; 8]) -> bool {
    x[1..].iter().all(|z| z.re == 0.0 && z.im == 0.0)
}

fn lift(function: Function<Point>, x: &[Point; 8]) -> Option<[Point; 8]> {
    let of_i_x = |other: Function<Point>| lift(other, &x.map(Point::times_i));
    let over_i = |y: [Point; 8]| y.map(|z| -z.times_i());
    let mut y: [Point; 8] = *x;
    let [real, factor]: [Wide; 2] = match function {
        _ if is_scalar(x) => [value(function, x[0].into())?, Wide::ZERO],
        Function::Cos => return of_i_x(Function::Cosh),
        Function::Sin => return of_i_x(Function::Sinh).map(over_i),
        Function::Tan => return of_i_x(Function::Tanh).map(over_i),
        Function::Atan => return of_i_x(Function::Atanh).map(over_i),
        Function::Asinh => return of_i_x(Function::Asin).map(over_i),
        _ => coefficients(function, x)?,
    };
    y[0] = real.rounded();
    for z in y[1..].iter_mut().filter(|z| z.re != 0.0 || z.im != 0.0) {
        *z = (factor * Wide::from(*z)).rounded();
    }
    Some(y)
}

/// `A` and `B`.
fn coefficients(function: Function<Point>, x: &[Point; 8]) -> Option<[Wide; 2]> {
    let q: Wide = -sum_of_products((1..8).map(form::<Point, Point, Point>(x, x)));
    let (a, s): (Wide, Wide) = (x[0].into(), value(Function::Sqrt, q)?);
    let pair = || Pair { a, s, u: Eigenvalue::of(x, s), w: Eigenvalue::of(x, -s) };
    let log = |scale: f64| Some(pair().coefficients(Function::Ln)?.map(|z| z * scale));
    match function {
        Function::Exp => addition::exp(a, s),
        Function::ExpM1 => addition::exp_m1(a, s),
        Function::Sinh => addition::add_angles(Function::Sinh, Function::Cosh, a, s),
        Function::Cosh => addition::add_angles(Function::Cosh, Function::Sinh, a, s),
        Function::Tanh => addition::tanh(a, s),
        Function::Log2 => log(LOG2_E),
        Function::Log10 => log(LOG10_E),
        Function::Pow(Complex { re: p, im: 0.0 }) if float::is_small_power(p) => {
            let base: [Wide; 2] = if p < 0.0 {
                let norm: Wide = Point::exact_sum(form::<Point, Point, Point>(x, x));
                (!norm.is_zero()).then(|| [a / norm, -Wide::ONE / norm])?
            } else {
                [a, Wide::ONE]
            };
            Some(times_power([Wide::ONE, Wide::ZERO], base, p.abs(), &q))
        }
        _ => pair().coefficients(function),
    }
}
