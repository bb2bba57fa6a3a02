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
use crate::algebra::laws::Laws;
use crate::algebra::split_octonions::SplitOctonions;
use crate::engine::complex::{Complex, Parts, Point, Wide, sum_of_products};
use crate::kernel::float::division::Divisible;
use crate::kernel::float::dot::form;

pub(crate) fn evaluate<A: Laws<N>, Z: Parts<Part = f64> + Copy, const N: usize>(
    function: Function<Z>,
    x: &[Z; N],
) -> Option<[Z; N]> {
    let point = |z: Z| Point::new(*z.parts()[0], *z.parts()[1]);
    let (function, x): (Function<Point>, [Point; N]) = (function.map(point), x.map(point));
    let y: [Point; N] = over_reals::<A, N>(function, &x).or_else(|| lift::<A, N>(function, &x))?;
    Some(y.map(|z| Z::from_parts(z.re, z.im)))
}

/// The result, if a real algebra holds both it and `x`: this one if the components are real, or for a
/// complex scalar the split-octonions, with their plane of e1. The power 0 does not depend on `x`.
fn over_reals<A: Laws<N>, const N: usize>(
    function: Function<Point>,
    x: &[Point; N],
) -> Option<[Point; N]> {
    if matches!(function, Function::Pow(p) if p.im != 0.0) {
        return None;
    }
    let function: Function<f64> = function.map(|p| p.re);
    if is_scalar::<A, N>(x) {
        // A conjugate has the conjugate value, and so the sign of a zero chooses the side of a cut.
        let above: [f64; 8] = [x[A::REAL].re, x[A::REAL].im.abs(), 0.0, 0.0, 0.0, 0.0, 0.0, 0.0];
        let [re, im, ..] = float::evaluate::<SplitOctonions, 8>(function, &above)?;
        let mut y: [Point; N] = *x;
        y[A::REAL] = Point::new(re, if x[A::REAL].im.is_sign_negative() { -im } else { im });
        Some(y)
    } else if x.iter().all(|z| z.im == 0.0) || matches!(function, Function::Pow(0.0)) {
        Some(float::evaluate::<A, N>(function, &x.map(|z| z.re))?.map(|re| Point::new(re, 0.0)))
    } else {
        None
    }
}

fn is_scalar<A: Laws<N>, const N: usize>(x: &[Point; N]) -> bool {
    (0..N).all(|i| i == A::REAL || x[i] == Point::default())
}

fn lift<A: Laws<N>, const N: usize>(
    function: Function<Point>,
    x: &[Point; N],
) -> Option<[Point; N]> {
    let of_i_x = |other: Function<Point>| lift::<A, N>(other, &x.map(Point::times_i));
    let over_i = |y: [Point; N]| y.map(|z| -z.times_i());
    let mut y: [Point; N] = *x;
    let [real, factor]: [Wide; 2] = match function {
        _ if is_scalar::<A, N>(x) => [value(function, x[A::REAL].into())?, Wide::ZERO],
        Function::Cos => return of_i_x(Function::Cosh),
        Function::Sin => return of_i_x(Function::Sinh).map(over_i),
        Function::Tan => return of_i_x(Function::Tanh).map(over_i),
        Function::Atan => return of_i_x(Function::Atanh).map(over_i),
        Function::Asinh => return of_i_x(Function::Asin).map(over_i),
        _ => coefficients::<A, N>(function, x)?,
    };
    for z in y.iter_mut().filter(|z| z.re != 0.0 || z.im != 0.0) {
        *z = (factor * Wide::from(*z)).rounded();
    }
    y[A::REAL] = real.rounded();
    Some(y)
}

/// `A` and `B`.
fn coefficients<A: Laws<N>, const N: usize>(
    function: Function<Point>,
    x: &[Point; N],
) -> Option<[Wide; 2]> {
    let q: Wide = -sum_of_products::<N>((0..N).filter(|&i| i != A::REAL).map(form::<
        A,
        Point,
        Point,
        Point,
        N,
    >(x, x)));
    let (a, s): (Wide, Wide) = (x[A::REAL].into(), value(Function::Sqrt, q)?);
    let pair = || Pair { a, s, u: Eigenvalue::of::<A, N>(x, s), w: Eigenvalue::of::<A, N>(x, -s) };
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
                let norm: Wide = Point::exact_sum::<N>(form::<A, Point, Point, Point, N>(x, x));
                (!norm.is_zero()).then(|| [a / norm, -Wide::ONE / norm])?
            } else {
                [a, Wide::ONE]
            };
            Some(times_power([Wide::ONE, Wide::ZERO], base, p.abs(), &q))
        }
        _ => pair().coefficients(function),
    }
}
