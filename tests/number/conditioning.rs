//! The error of each float function, against its condition number. Run with `--nocapture` for the
//! figures in the docs.

use std::collections::BTreeMap;

use num_traits::{Float, NumCast};
use splitoct_core::SplitOctonion;
use splitoct_tests::precise::{self, Pair, Plane, fixed, largest};
use splitoct_tests::sample;

use crate::functions::{Exponent, all};

const SAMPLES: usize = if cfg!(debug_assertions) { 12 } else { 600 };

fn minus([a, b]: &Pair, [c, d]: &Pair) -> Pair {
    [a - c, b - d]
}

fn real(value: f64) -> Pair {
    [fixed(value), fixed(0.0)]
}

/// A function's value and slope at `z`, by power series.
fn forward(plane: &Plane, name: &str, z: &Pair) -> [Pair; 2] {
    let series =
        |[a, b, c, d]: [i32; 4]| [plane.series(z, [a, b, c, d]), plane.series(z, [b, c, d, a])];
    let ratio = |[sin, cos]: [Pair; 2]| {
        [plane.div(&sin, &cos), plane.div(&real(1.0), &plane.mul(&cos, &cos))]
    };
    match name {
        "exp" => series([1, 1, 1, 1]),
        "exp_m1" => [minus(&plane.series(z, [1; 4]), &real(1.0)), plane.series(z, [1; 4])],
        "sin" => series([0, 1, 0, -1]),
        "cos" => series([1, 0, -1, 0]),
        "tan" => ratio(series([0, 1, 0, -1])),
        "sinh" => series([0, 1, 0, 1]),
        "cosh" => series([1, 0, 1, 0]),
        "tanh" => ratio(series([0, 1, 0, 1])),
        _ => unreachable!("{name}"),
    }
}

/// The same for the inverse of `name`, by Newton's method from `y`.
fn backward(plane: &Plane, name: &str, z: &Pair, mut y: Pair) -> [Pair; 2] {
    let mut slope = real(1.0);
    for _ in 0..3 {
        let [value, steepness] = forward(plane, name, &y);
        slope = plane.div(&real(1.0), &steepness);
        y = minus(&y, &plane.mul(&minus(&value, z), &slope));
    }
    [y, slope]
}

fn exact(plane: &Plane, name: &str, x: SplitOctonion<f64>, y: [f64; 8]) -> [Pair; 2] {
    let ln = || plane.ln(x.ln().unwrap().into());
    let power = |p: f64| {
        let value = if p.fract() == 0.0 {
            let size = (0..p.abs() as u32).fold(real(1.0), |y, _| plane.mul(&y, &plane.x()));
            if p < 0.0 { plane.div(&real(1.0), &size) } else { size }
        } else {
            // The series converges sooner on an eighth of the exponent.
            let root = plane.series(&plane.mul(&ln(), &real(p / 8.0)), [1; 4]);
            (0..3).fold(root, |y, _| plane.mul(&y, &y))
        };
        [value.clone(), plane.div(&plane.mul(&value, &real(p)), &plane.x())]
    };
    let log = |base: f64| {
        let [ln_base, _] = backward(plane, "exp", &real(base), real(base.ln()));
        [ln(), plane.div(&real(1.0), &plane.x())].map(|part| plane.div(&part, &ln_base))
    };
    match name {
        "ln" => [ln(), plane.div(&real(1.0), &plane.x())],
        "log2" => log(2.0),
        "log10" => log(10.0),
        "sqrt" => power(0.5),
        "ln_1p" => backward(plane, "exp_m1", &plane.x(), plane.pair(y)),
        _ if name.starts_with("powf") => power(name[5..].parse().unwrap()),
        _ if name.starts_with('a') => backward(plane, &name[1..], &plane.x(), plane.pair(y)),
        _ => forward(plane, name, &plane.x()),
    }
}

/// The worst relative error of each function, over `(1 + κ) ε`, or else over `ε` alone.
fn worst<F: Exponent + Float + Into<f64>>(is_conditioned: bool) -> BTreeMap<&'static str, f64> {
    let (random, mut worst) = (&mut sample::seeded(), BTreeMap::new());
    for case in 0..SAMPLES {
        let x =
            SplitOctonion::from(sample::argument(random, case)) * [1.0, 1.0, 0.25, 4.0][case % 4];
        let x: SplitOctonion<F> = x.map(|c| NumCast::from(c).unwrap());
        let wide = |x: SplitOctonion<F>| -> [f64; 8] { x.map(Into::into).into() };
        let plane = Plane::of(wide(x));
        for (name, function, _) in all::<F>() {
            let Some(y) = function(&x).map(wide) else { continue };
            let [value, slope] = exact(&plane, name, wide(x).into(), y);
            let size = |z: &Pair| largest(&plane.components(z));
            if y.iter().any(|c| c.is_infinite()) {
                assert!(size(&value) > fixed(F::max_value().into()), "{name} of {:?}", wide(x));
                continue;
            }
            let change = size(&plane.mul(&slope, &real(wide(x)[0])))
                + size(&plane.mul(&slope, &[fixed(0.0), fixed(1.0)]));
            let scale = if is_conditioned { size(&value) + change } else { size(&value) };
            let error = precise::error(y, &plane.components(&value), &scale);
            let entry = worst.entry(&name[..name.find(' ').unwrap_or(name.len())]).or_insert(0.0);
            *entry = f64::max(*entry, error / F::epsilon().into());
        }
    }
    println!("{}: {worst:.1?}", std::any::type_name::<F>());
    worst
}

#[test]
fn accuracy_on_f64() {
    assert!(worst::<f64>(true).values().all(|&error| error <= 4.0));
}

/// It computes in `f64`, so only its last rounding shows.
#[test]
fn accuracy_on_f32() {
    assert!(worst::<f32>(false).values().all(|&error| error <= 0.501));
}
