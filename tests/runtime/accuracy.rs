//! Float errors against higher precision. Run with `--nocapture` for the figures in the docs.
//! The bounds on the functions suit this sample; `number/conditioning.rs` has those that hold in general.

use std::collections::BTreeMap;

use num_traits::{Float, NumCast};
use splitoct_core::{Real, SplitOctonion};
use splitoct_tests::precise::{self, Plane, fixed, largest};
use splitoct_tests::sample;

use crate::by_each_algorithm;

/// The worst error of each function, in units of the type's epsilon.
#[derive(Default)]
struct Worst(BTreeMap<&'static str, f64>);

impl Worst {
    fn note<F: Float + Into<f64>>(&mut self, name: &'static str, error: f64) {
        let worst = self.0.entry(name).or_default();
        *worst = worst.max(error / F::epsilon().into());
    }

    fn assert_within(&self, title: &str, bound: impl Fn(&str) -> f64) {
        println!("{title}: {:.1?}", self.0);
        assert!(self.0.iter().all(|(name, error)| *error <= bound(name)), "{:?}", self.0);
    }
}

/// More samples where they are cheap.
const SAMPLES: usize = if cfg!(debug_assertions) { 60 } else { 3000 };

#[test]
fn products() {
    let (random, mut worst) = (&mut sample::seeded(), Worst::default());
    for _ in 0..10 * SAMPLES {
        let [x, b] = [(); 2].map(|()| sample::eight(random, |random| sample::float(random) / 3.0));
        let length = |v: [f64; 8]| v.iter().map(|c| c * c).sum::<f64>().sqrt();
        let exact = precise::product(&x.map(fixed), &b.map(fixed));
        for (name, product) in by_each_algorithm!(x, b) {
            worst.note::<f64>(name, precise::error(product, &exact, &fixed(length(x) * length(b))));
        }
    }
    worst.assert_within("products, over |x| |b|", |name| {
        if matches!(name, "schoolbook" | "fastest") { 2.0 } else { 12.0 }
    });
}

#[test]
fn only_the_reduced_algorithms_lose_a_small_component() {
    let (x, one) =
        ([1e17, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0], [1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]);
    assert!(
        by_each_algorithm!(x, one; schoolbook fastest).iter().all(|(_, product)| *product == x)
    );
    assert_eq!(splitoct_core::splitoct_mul!(x, one)[1], 0.0);
}

fn functions<F: Real + Float>() -> Worst {
    let (random, mut worst) = (&mut sample::seeded(), Worst::default());
    for case in 0..SAMPLES {
        let x: SplitOctonion<F> =
            SplitOctonion::from(sample::argument(random, case)).map(|c| NumCast::from(c).unwrap());
        let wide = |x: SplitOctonion<F>| -> [f64; 8] { x.map(Into::into).into() };
        let plane = Plane::of(wide(x));
        let mut note = |name, computed, exact: [_; 8]| {
            worst.note::<F>(name, precise::error(wide(computed), &exact, &largest(&exact)))
        };
        let series = |weights| plane.components(&plane.series(&plane.x(), weights));
        note("exp", x.exp(), series([1, 1, 1, 1]));
        note("cos", x.cos(), series([1, 0, -1, 0]));
        note("sinh", x.sinh(), series([0, 1, 0, 1]));
        note("cosh", x.cosh(), series([1, 0, 1, 0]));

        let conj = wide(x.conj()).map(fixed);
        let norm = precise::product(&wide(x).map(fixed), &conj);
        note("norm_sqr", SplitOctonion::from_real(x.norm_sqr()), norm.clone());
        note("inverse", x.inverse().unwrap(), conj.clone().map(|c| precise::over(&c, &norm[0])));
        let y = x.exp();
        let quotient = |numerator: [_; 8]| numerator.map(|c| precise::over(&c, &norm[0]));
        note("division", y / x, quotient(precise::product(&wide(y).map(fixed), &conj)));
        note(
            "division",
            y.left_div(&x).unwrap(),
            quotient(precise::product(&conj, &wide(y).map(fixed))),
        );

        let v_squared = precise::times(&conj[0], &conj[0]) - &norm[0];
        let zero = fixed(0.0);
        assert_eq!(x.ln().is_some(), v_squared < zero || conj[0] > zero && norm[0] > zero);
        assert_eq!(x.sqrt().is_some(), x.ln().is_some());
        let Some(ln) = x.ln() else { continue };
        let exact = plane.ln(SplitOctonion::from(wide(x)).ln().unwrap().into());
        let power = |p: f64| {
            plane.components(
                &plane.series(&exact.clone().map(|part| precise::times(&part, &fixed(p))), [1; 4]),
            )
        };
        note("ln", ln, plane.components(&exact));
        note("sqrt", x.sqrt().unwrap(), power(0.5));
        for p in [0.375, -0.75] {
            note("powf", x.powf(NumCast::from(p).unwrap()).unwrap(), power(p));
        }
    }
    worst
}

#[test]
fn functions_on_f64() {
    functions::<f64>().assert_within("f64", |name| match name {
        "norm_sqr" => 1.0,
        "inverse" | "division" => 100.0,
        _ => 40.0,
    });
}

#[test]
fn functions_on_f32() {
    functions::<f32>().assert_within("f32", |_| 0.501);
}
