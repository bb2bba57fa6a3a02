//! The functions over `Complex<f32>` and `Complex<f64>`.
//!
//! With `s² = v²`, the image is `A + B v`, where `A` is the mean of `f(a ± s)` and `B` is their
//! difference over `2 s`. Each value comes from the real case, in the plane of e1. Where the
//! difference cancels, `B` is the mean of `f'` between the two eigenvalues instead.

use core::array::from_fn;

use num_complex::Complex;
use num_traits::{Float as Math, Zero};

use super::plane::{Image, Plane};
use super::unbounded::Unbounded;
use super::value::Value;
use super::{Elementary, Function, machine};
use crate::kernel::float::dot::{dot, with_signature};
use crate::kernel::float::extended::Extended;
use crate::number::SplitOctonion;
use crate::scalar::Reciprocal;

type Number = Complex<f64>;

/// The positive nodes of the Gauss-Legendre rule of 12 points, and their weights in a mean.
const NODES: [(f64, f64); 6] = [
    (0.981_560_634_246_719_2, 0.023_587_668_193_255_914),
    (0.904_117_256_370_474_9, 0.053_469_662_997_659_21),
    (0.769_902_674_194_304_7, 0.080_039_164_271_673_11),
    (0.587_317_954_286_617_5, 0.101_583_713_361_532_96),
    (0.367_831_498_998_180_2, 0.116_746_268_269_177_4),
    (0.125_233_408_511_468_9, 0.124_573_522_906_701_39),
];

macro_rules! complex_floats {
    ($($float:ty),*) => {$(
        impl Elementary for Complex<$float> {
            fn __apply(function: Function<Self>, x: &[Self; 8]) -> Option<[Self; 8]> {
                let widen = |z: Self| Number::new(z.re.into(), z.im.into());
                let y: [Number; 8] = evaluate(function.map(widen), &x.map(widen))?;
                Some(y.map(|z| Complex::new(z.re as $float, z.im as $float)))
            }
        }
    )*};
}

complex_floats!(f32, f64);

fn evaluate(function: Function<Number>, x: &[Number; 8]) -> Option<[Number; 8]> {
    match function {
        // Multiplying is exact on small integers.
        Function::Pow(p) if p.im == 0.0 && p.re.abs() <= 4.0 && Math::fract(p.re) == 0.0 => {
            SplitOctonion(*x).checked_powi(p.re as i32).map(Into::into)
        }
        _ => lift(function, x),
    }
}

fn lift(function: Function<Number>, x: &[Number; 8]) -> Option<[Number; 8]> {
    let (a, mut v): (Number, [Number; 8]) = (x[0], *x);
    v[0] = Number::ZERO;
    if v.iter().all(Number::is_zero) {
        v[0] = value(function, a)?;
        return Some(v);
    }
    let s: Number = root(norm(&v).map(|part| -part));
    let [upper, lower]: [Number; 2] = eigenvalues(x, s);
    let (above, below): (Number, Number) = (value(function, upper)?, value(function, lower)?);
    let (half_difference, size): (Number, f64) =
        (above / 2.0 - below / 2.0, (above / 2.0).l1_norm() + (below / 2.0).l1_norm());
    let factor: Number = if s.is_zero() {
        slope(function, a)?
    } else {
        // The rule fails across a cut or near a singularity, and then the difference contradicts it.
        let agrees = |mean: &Number| {
            let rounding: f64 = f64::EPSILON * (size + a.l1_norm() * mean.l1_norm());
            (mean * s - half_difference).l1_norm() <= 16.0 * rounding
        };
        let cancels: bool =
            (half_difference.l1_norm() < size / 4.0) || s.l1_norm() < a.l1_norm() / 4.0;
        let mean: Option<Number> = cancels.then(|| mean_slope(function, a, s)).flatten();
        mean.filter(agrees).or_else(|| over(half_difference, s))?
    };
    let mut y: [Number; 8] = v.map(|c| if c.is_zero() { c } else { factor * c });
    y[0] = above / 2.0 + below / 2.0;
    Some(y)
}

/// The real and the imaginary part of the norm, each rounded once.
fn norm(x: &[Number; 8]) -> [Extended; 2] {
    let (re, im): ([f64; 8], [f64; 8]) = (x.map(|z| z.re), x.map(|z| z.im));
    let join = |a: [f64; 8], b: [f64; 8]| -> [f64; 16] { from_fn(|i| [&a, &b][i / 8][i % 8]) };
    let signed: [f64; 16] = join(with_signature(&re), with_signature(&im).map(|c| -c));
    [dot(&join(re, im), &signed), dot(&re, &with_signature(&im)) * 2.0]
}

/// A square root of a number that may be out of range.
fn root([re, im]: [Extended; 2]) -> Number {
    let (a, b): (Value<Unbounded>, Value<Unbounded>) = (Value(Unbounded(re)), Value(Unbounded(im)));
    let form = |_: f64, _: f64| a.squared() + b.squared();
    let (re, im) = match Plane::new(a, -b.squared(), b == 0.0, &form).sqrt() {
        Some(Image::InPlane(real, factor)) => (real, factor * b),
        Some(Image::OnCut(real, imaginary)) => (real, imaginary),
        None => return Number::new(f64::NAN, f64::NAN),
    };
    Number::new(re.0.0.to_f64(), im.0.0.to_f64())
}

/// `a + s` and `a - s`. One that cancels is taken from their product, which is the norm.
fn eigenvalues(x: &[Number; 8], s: Number) -> [Number; 2] {
    let pair: [Number; 2] = [moved(x[0], s), moved(x[0], -s)];
    from_fn(|i| {
        let (this, other): (Number, Number) = (pair[i], pair[1 - i]);
        if this.l1_norm() < other.l1_norm() / 4.0 {
            let ([re, im], [c, d]) = (norm(x), [other.re, other.im].map(Extended::from));
            let part = |sum: Extended, offset: f64, kept: f64| {
                if offset == 0.0 { kept } else { (sum / (c * c + d * d)).to_f64() }
            };
            Number::new(part(re * c + im * d, s.re, this.re), part(im * c - re * d, s.im, this.im))
        } else {
            this
        }
    })
}

/// `z + offset`. A part that does not move keeps the sign of its zero, and so its side of a cut.
fn moved(z: Number, offset: Number) -> Number {
    let part = |part: f64, offset: f64| if offset == 0.0 { part } else { part + offset };
    Number::new(part(z.re, offset.re), part(z.im, offset.im))
}

fn over(z: Number, divisor: Number) -> Option<Number> {
    let scale: f64 = divisor.re.abs().max(divisor.im.abs());
    (!divisor.is_zero()).then(|| z / scale / (divisor / scale))
}

fn value(function: Function<Number>, z: Number) -> Option<Number> {
    if let Function::Pow(p) = function {
        if p.im != 0.0 && z.is_zero() {
            return (p.re > 0.0).then_some(z);
        } else if p.im != 0.0 {
            return value(Function::Exp, p * value(Function::Ln, z)?);
        }
    }
    let above: [f64; 8] = [z.re, z.im.abs(), 0.0, 0.0, 0.0, 0.0, 0.0, 0.0];
    let [re, im, ..] = machine::evaluate(function.map(|p| p.re), &above)?;
    Some(Number::new(re, if z.im.is_sign_negative() { -im } else { im }))
}

fn mean_slope(function: Function<Number>, a: Number, s: Number) -> Option<Number> {
    let at = |node: f64| slope(function, moved(a, s * node));
    NODES.iter().map(|&(node, weight)| Some((at(node)? + at(-node)?) * weight)).sum()
}

fn slope(function: Function<Number>, z: Number) -> Option<Number> {
    let (one, iz): (Number, Number) = (Number::ONE, Number::new(-z.im, z.re));
    let at = |function: Function<Number>| value(function, z);
    let over_both = |y: Number, w: Number| Some(y.reciprocal()? * w.reciprocal()?);
    let over_roots =
        |y: Number, w: Number| over_both(value(Function::Sqrt, y)?, value(Function::Sqrt, w)?);
    match function {
        Function::Exp | Function::ExpM1 => at(Function::Exp),
        Function::Sin => at(Function::Cos),
        Function::Cos => Some(-at(Function::Sin)?),
        Function::Sinh => at(Function::Cosh),
        Function::Cosh => at(Function::Sinh),
        Function::Tan => at(Function::Cos).and_then(|cos| over_both(cos, cos)),
        Function::Tanh => at(Function::Cosh).and_then(|cosh| over_both(cosh, cosh)),
        Function::Ln => z.reciprocal(),
        Function::Ln1p => (z + 1.0).reciprocal(),
        Function::Log2 => Some(z.reciprocal()? * core::f64::consts::LOG2_E),
        Function::Log10 => Some(z.reciprocal()? * core::f64::consts::LOG10_E),
        Function::Sqrt => Some(at(Function::Sqrt)?.reciprocal()? / 2.0),
        Function::Pow(p) if z.is_zero() => Some(p * at(Function::Pow(p - 1.0))?),
        Function::Pow(p) => Some(p * over(at(function)?, z)?),
        Function::Asin => over_roots(moved(-z, one), moved(z, one)),
        Function::Acos => Some(-slope(Function::Asin, z)?),
        Function::Asinh => slope(Function::Asin, iz),
        Function::Acosh => over_roots(moved(z, -one), moved(z, one)),
        Function::Atanh => over_both(one - z, one + z),
        Function::Atan => slope(Function::Atanh, iz),
    }
}
