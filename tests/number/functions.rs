//! The elementary functions over every kind of scalar: their branches, against num-complex's
//! functions of the eigenvalues, and their derivatives.

use std::array::from_fn;
use std::f64::consts::{FRAC_PI_2, LN_2, PI};

use num_complex::Complex64;
use splitoct_core::{Elementary, SplitOctonion};
use splitoct_tests::dual::Dual;
use splitoct_tests::{reference, sample};

type Number = SplitOctonion<f64>;
pub(crate) type Function<T> = fn(&SplitOctonion<T>) -> Option<SplitOctonion<T>>;
type Reference = fn(Complex64) -> Complex64;

/// A scalar's own spelling of the exponents below.
pub(crate) trait Exponent: Elementary {
    fn of(value: f64) -> Self;
}

macro_rules! exponents {
    ($($scalar:ty: $of:expr),*) => {$(
        impl Exponent for $scalar {
            fn of(value: f64) -> Self {
                $of(value)
            }
        }
    )*};
}

exponents!(f64: |p| p, f32: |p| p as f32, Dual: |p| Dual(p, 0.0), Complex64: Complex64::from);
exponents!(num_complex::Complex32: |p| (p as f32).into());
#[cfg(feature = "rug")]
exponents!(rug::Float: |p| rug::Float::with_val(24, p));

pub(crate) fn all<T: Exponent>() -> [(&'static str, Function<T>, Reference); 24] {
    [
        ("exp", |x| Some(x.exp()), |z| z.exp()),
        ("exp_m1", |x| Some(x.exp_m1()), |z| z.exp() - 1.0),
        ("sin", |x| Some(x.sin()), |z| z.sin()),
        ("cos", |x| Some(x.cos()), |z| z.cos()),
        ("tan", |x| Some(x.tan()), |z| z.tan()),
        ("sinh", |x| Some(x.sinh()), |z| z.sinh()),
        ("cosh", |x| Some(x.cosh()), |z| z.cosh()),
        ("tanh", |x| Some(x.tanh()), |z| z.tanh()),
        ("ln", |x| x.ln(), |z| z.ln()),
        ("ln_1p", |x| x.ln_1p(), |z| (z + 1.0).ln()),
        ("log2", |x| x.log2(), |z| z.log2()),
        ("log10", |x| x.log10(), |z| z.log10()),
        ("sqrt", |x| x.sqrt(), |z| z.sqrt()),
        ("powf 0.375", |x| x.powf(T::of(0.375)), |z| z.powf(0.375)),
        ("powf -2.75", |x| x.powf(T::of(-2.75)), |z| z.powf(-2.75)),
        ("powf 7", |x| x.powf(T::of(7.0)), |z| z.powi(7)),
        ("powf -5", |x| x.powf(T::of(-5.0)), |z| z.powi(-5)),
        ("powf -2", |x| x.powf(T::of(-2.0)), |z| z.powi(-2)),
        ("asin", |x| x.asin(), |z| z.asin()),
        ("acos", |x| x.acos(), |z| z.acos()),
        ("atan", |x| x.atan(), |z| z.atan()),
        ("asinh", |x| x.asinh(), |z| z.asinh()),
        ("acosh", |x| x.acosh(), |z| z.acosh()),
        ("atanh", |x| x.atanh(), |z| z.atanh()),
    ]
}

fn e(index: usize) -> Number {
    Number::unit(index)
}

fn complex(x: Number) -> SplitOctonion<Complex64> {
    x.map(Complex64::from)
}

fn v_squared(x: &SplitOctonion<Complex64>) -> Complex64 {
    let v = from_fn(|k| if k == 0 { Complex64::ZERO } else { x[k] });
    reference::product(&v, &v)[0]
}

fn compose(x: &SplitOctonion<Complex64>, a: Complex64, b: Complex64) -> SplitOctonion<Complex64> {
    from_fn(|k| if k == 0 { a } else { b * x[k] }).into()
}

fn by_eigenvalues(f: Reference, x: &SplitOctonion<Complex64>) -> SplitOctonion<Complex64> {
    let s = v_squared(x).sqrt();
    let (above, below) = (f(x[0] + s), f(x[0] - s));
    compose(x, (above + below) / 2.0, (above - below) / (2.0 * s))
}

/// Cauchy's integral around both eigenvalues, which may coincide.
fn by_contour(f: Reference, x: &SplitOctonion<Complex64>, radius: f64) -> SplitOctonion<Complex64> {
    let (q, mut a, mut b) = (v_squared(x), Complex64::ZERO, Complex64::ZERO);
    for k in 0..64 {
        let w = Complex64::from_polar(radius, f64::from(k) * PI / 32.0);
        let term = f(x[0] + w) * w / (w * w - q) / 64.0;
        (a, b) = (a + term * w, b + term);
    }
    compose(x, a, b)
}

fn distance(x: SplitOctonion<Complex64>, expected: SplitOctonion<Complex64>) -> f64 {
    let size = |x: SplitOctonion<Complex64>| x.iter().map(|z| z.norm()).sum::<f64>();
    size(x - expected) / size(expected)
}

/// Each component by itself.
#[track_caller]
fn assert_close(got: impl Into<Option<Number>>, expected: Number) {
    let got = got.into().unwrap();
    let close = |k: usize| got[k] == expected[k] || (got[k] / expected[k] - 1.0).abs() < 2e-15;
    assert!((0..8).all(close), "got {got:e}\nnot {expected:e}");
}

fn arguments() -> impl Iterator<Item = Number> {
    let mut random = sample::seeded();
    (0..300).map(move |case| {
        let x = Number::from(sample::eight(&mut random, sample::float));
        x * [0.3, 1.0, 3.0][case % 3] + [0.0, 2.0][case % 2] * x[1]
    })
}

#[test]
fn a_real_result_exists_exactly_where_the_principal_values_give_one() {
    for (name, function, reference) in all::<f64>() {
        let mut found = 0;
        for x in arguments() {
            let expected = by_eigenvalues(reference, &complex(x));
            let is_real = distance(expected.map(|z| z.re.into()), expected) < 1e-11;
            assert_eq!(function(&x).is_some(), is_real, "{name} of {x}");
            if let Some(y) = function(&x) {
                assert!(distance(complex(y), expected) < 1e-11, "{name} of {x}");
                found += 1;
            }
        }
        assert!(found > 100, "{name}");
    }
}

#[test]
fn complex_scalars_take_the_principal_value_of_each_eigenvalue() {
    for (re, im) in arguments().zip(arguments().skip(7)).take(100) {
        let x = SplitOctonion::from(from_fn(|k| Complex64::new(re[k], im[k] / 2.0)));
        for (name, function, reference) in all::<Complex64>() {
            let error = distance(function(&x).unwrap(), by_eigenvalues(reference, &x));
            assert!(error < 1e-11, "{name} of {x}");
        }
        let power = by_eigenvalues(|z| z.powc(Complex64::new(0.5, -1.5)), &x);
        assert!(distance(x.powf(Complex64::new(0.5, -1.5)).unwrap(), power) < 1e-12);
        let narrow = x.map(|z| num_complex::Complex32::new(z.re as f32, z.im as f32));
        let root = narrow.sqrt().unwrap().map(|z| Complex64::new(z.re.into(), z.im.into()));
        assert!(distance(root, by_eigenvalues(|z| z.sqrt(), &x)) < 1e-5);
    }
}

#[test]
fn complex_eigenvalues_may_meet_or_straddle_a_cut() {
    let i = Complex64::I;
    let null = complex(e(1)) + complex(e(2)) * i;
    for a in [Complex64::new(0.5, 0.6), Complex64::new(-1.5, -0.7)] {
        for size in [0.0, 1e-200, 1e-12, 1e-6, 1e-2, 0.1] {
            let x = null + complex(e(5) * size) * (i + 0.5) + a;
            for (name, function, reference) in all::<Complex64>() {
                let error = distance(function(&x).unwrap(), by_contour(reference, &x, 0.25));
                assert!(error < 1e-13, "{name} of {x}");
            }
        }
    }
    let ln = complex(e(1) * 1e-9 - 2.0).ln().unwrap();
    assert!(distance(ln, complex(e(1) * (PI - 5e-10) + LN_2)) < 1e-15);
    assert!(distance(complex(-e(0)).ln().unwrap(), complex(e(0) * PI) * i) < 1e-15);
    assert_eq!([null.sqrt(), null.ln(), complex(e(4) + 1.0).ln(), (null + i).asinh()], [None; 4]);
    assert_eq!((null.exp(), null.powf(6.0.into())), (null + Complex64::ONE, Some(null - null)));
}

#[test]
fn real_numbers_on_a_cut_take_the_side_of_e1() {
    for a in [-3.0, -1.5, -0.5, 0.5, 1.5, 3.0] {
        for (name, function, reference) in all::<f64>() {
            let z = reference(Complex64::new(a, 1e-11));
            let y = complex(function(&Number::from_real(a)).unwrap());
            assert!(distance(y, complex(e(1) * z.im + z.re)) < 1e-9, "{name} of {a}");
        }
    }
    let angle = (2.0 + 3_f64.sqrt()).ln();
    assert_close((e(3) * 2.0).asinh(), e(3) * FRAC_PI_2 + angle);
    assert_close((-(e(3) * 2.0)).asinh(), e(3) * -FRAC_PI_2 - angle);
    assert_close((e(2) * 3.0).atan(), e(2) * LN_2 / 2.0 + FRAC_PI_2);
}

#[test]
fn branch_points() {
    let (one, null) = (e(0), e(2) + e(7));
    assert_eq!([e(3).atan(), one.atanh(), (-one).atanh(), e(5).atanh(), (-one).ln_1p()], [None; 5]);
    assert_eq!([(one + null).asin(), (null - one).acos(), (one + null).acosh()], [None; 3]);
    assert_eq!([one.acos(), one.acosh()], [Some(one * 0.0); 2]);
    for (y, direction) in [(one.asin(), one), (e(6).asin(), e(6)), (e(2).asinh(), e(2))] {
        assert_close(y, direction * FRAC_PI_2);
    }
    assert_close(e(6).acos(), (one - e(6)) * FRAC_PI_2);
    assert_close((-one).acosh(), e(1) * PI);
    assert_close((e(4) + 2.0).acosh(), (one + e(4)) * (3.0 + 8_f64.sqrt()).ln() / 2.0);
}

#[test]
fn small_parts_survive() {
    for k in 1..8 {
        for tiny in [(e(k) + 3.0) * 1e-20, (e(k) - 2.0) * 1e-300] {
            for (name, function, _) in all::<f64>() {
                if ["exp_m1", "ln_1p", "tan", "tanh", "asin", "atan", "asinh", "atanh"]
                    .contains(&name)
                {
                    assert_close(function(&tiny), tiny);
                }
            }
        }
    }
    for k in 1..4 {
        let x = e(k) * 1e-20 - 4.0;
        assert_close(x.powf(0.5), e(k) * 2.0 + 2.5e-21);
        assert_close(x.powf(-1.5), e(k) * 0.125 - 1.5e-20 / 32.0);
        assert_close((e(k) * 2.0 + 1e-20).powf(5.0), e(k) * 32.0 + 8e-19);
        assert_eq!(x.map(|c| c as f32).powf(0.5).unwrap()[0], 1e-20_f32 / 4.0);
    }
    assert_eq!([(e(0) * 8.0).log2(), (e(0) * 1000.0).log10()], [Some(e(0) * 3.0); 2]);
}

#[test]
fn huge_arguments() {
    let ln = 2e200_f64.ln();
    assert_close((e(4) * 1e200).asinh(), e(4) * ln);
    assert_close((e(1) * 1e200).asin(), e(1) * ln);
    assert_close((e(2) * 1e200).acosh(), e(2) * FRAC_PI_2 + ln);
    assert_close((e(3) * 1e200).atan(), e(3) * 1e-200 + FRAC_PI_2);
    assert_close((e(3) * 1e200).atanh(), e(3) * FRAC_PI_2);
    assert_close((e(1) * 1e200 + 1.0).tan(), e(1));
    assert_close((e(5) * 3e7 + 2e7).tanh(), e(5));
    assert_close((e(5) * 2e7 - 3e7).tanh(), -e(0));
    assert_close((e(5) * 800.0 - 800.0).exp_m1(), e(5) * 0.5 - 0.5);
    let infinite = Number::from_real(f64::INFINITY);
    assert_eq!((infinite.tanh(), (-infinite).exp_m1()), (e(0), -e(0)));
    assert!(infinite.is_infinite() && !e(0).is_infinite() && !(infinite * e(1)).is_infinite());
}

#[test]
fn nan_spreads_and_never_panics() {
    for k in 0..8 {
        let mut x = e(1) / 2.0;
        x[k] = f64::NAN;
        for (name, function, _) in all::<f64>() {
            assert!(function(&x).is_some_and(|y| y.is_nan()), "{name} of {x}");
        }
        for (name, function, _) in all::<Complex64>() {
            assert!(function(&complex(x)).is_some_and(|y| y[0].is_nan()), "{name} of {x}");
        }
    }
}

fn error(got: Number, expected: Number) -> f64 {
    let size = expected.iter().fold(1.0, |size, c| c.abs().max(size));
    (got - expected).iter().map(|c| c.abs()).sum::<f64>() / size
}

/// By differences of fourth order, on `f64`, which takes closed forms where duals take a series.
/// Beside a cut or a pole there is none, since two step sizes disagree.
fn derivative(f: impl Fn(f64) -> Option<Number>) -> Option<Number> {
    let by = |h: f64| Some(((f(h)? - f(-h)?) * 8.0 - (f(2.0 * h)? - f(-2.0 * h)?)) / (12.0 * h));
    let (fine, coarse) = (by(1e-4)?, by(2e-4)?);
    (error(coarse, fine) < 1e-9).then_some(fine)
}

#[test]
fn dual_numbers_give_derivatives_also_where_v_squares_to_zero() {
    let direction = Number::from([0.5, 1.0, -0.25, 0.75, -0.5, 0.25, 1.0, -1.0]);
    let null = (e(1) + e(4)) / 2.0;
    let nearly_null = [0.0 * null, null, null + e(2) * 1e-7, null + e(6) * 1e-3];
    let others = [e(3) / 5.0, e(7) / 5.0, e(2) * 1.75, e(5) * 1.75];
    for ((name, dual, _), (_, plain, _)) in all::<Dual>().into_iter().zip(all::<f64>()) {
        for v in nearly_null.into_iter().chain(others) {
            let mut checked = 0;
            for x in [-0.6, 0.0, 0.4, 3.0].map(|a| v + a) {
                let slope = derivative(|h| plain(&(x + direction * h)));
                let Some((value, slope)) = plain(&x).zip(slope) else { continue };
                let y = dual(&from_fn(|k| Dual(x[k], direction[k])).into()).unwrap();
                assert!(error(y.map(|c| c.0), value) < 1e-14, "{name} of {x}");
                assert!(error(y.map(|c| c.1), slope) < 1e-9, "{name} of {x}");
                checked += 1;
            }
            // The real eigenvalues of the last are too far apart for a bounded domain.
            let is_outside = v == others[3] && ["asin", "acos", "atanh"].contains(&name);
            assert!(checked > 0 || is_outside, "{name} along {v}");
        }
    }
    for p in [0.0, 0.5, 2.0] {
        let x = null + 1.5;
        let y = x.map(Dual::of).powf(Dual(p, 1.0)).unwrap().map(|c| c.1);
        assert!(distance(complex(y), complex(x.powf(p).unwrap() * x.ln().unwrap())) < 1e-15);
    }
}

#[cfg(feature = "rug")]
#[test]
fn rug_floats_keep_their_precision() {
    use rug::Float;
    use rug::ops::Pow;

    let at = |bits: u32, x: Number| x.map(|c| Float::with_val(bits, c));
    for ((name, long, _), (_, plain, _)) in all::<Float>().into_iter().zip(all::<f64>()) {
        for x in arguments().take(12).chain([e(1) + e(4) + 0.5, e(0) * -2.0]) {
            let (y, expected) = (long(&at(300, x)), plain(&x));
            assert_eq!(y.is_some(), expected.is_some(), "{name} of {x}");
            let Some((y, expected)) = y.zip(expected) else { continue };
            assert!(y.iter().all(|c| c.prec() == 300));
            assert!(distance(complex(y.map(|c| c.to_f64())), complex(expected)) < 1e-13);
        }
    }
    // MPFR's own functions of the real eigenvalues, with bits to spare.
    macro_rules! check {
        ($a:literal, $($function:ident $(.$unwrap:ident())?),*) => {$(
            for t in [0.25, 1e-40] {
                let y = at(300, e(4) * t + $a).$function()$(.$unwrap())?;
                let [above, below] = [t, -t].map(|t| (Float::with_val(900, $a) + t).$function() / 2_u32);
                let expected = [&above + below.clone(), above - below].map(|c| Float::with_val(300, c));
                assert_eq!([&y[0], &y[4]], expected.each_ref(), "{}", stringify!($function));
            }
        )*};
    }
    check!(0.5, exp, exp_m1, sin, cos, tan, sinh, cosh, tanh, ln.unwrap(), ln_1p.unwrap());
    check!(0.5, log2.unwrap(), log10.unwrap(), sqrt.unwrap(), asin.unwrap(), acos.unwrap());
    check!(0.5, atan.unwrap(), asinh.unwrap(), atanh.unwrap());
    check!(1.5, acosh.unwrap());
    let tiny = Float::with_val(300, 2).pow(-100_000_i32);
    assert_eq!((at(300, e(5)) * &tiny).exp_m1()[5], tiny);
}
