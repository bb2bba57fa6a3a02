//! The elementary functions, against power series in exact arithmetic.

use std::array::from_fn;
use std::f64::consts::PI;

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::ToPrimitive;
use splitoct_core::SplitOctonion;
use splitoct_spec::Spec;
use splitoct_tests::sample;

use super::*;

const TERMS: u32 = 40;
/// An argument's components are integers over this.
const SCALE: i32 = 128;

/// The sum of `x^n / denominator(n)`, without the terms whose denominator is zero.
fn series<const N: usize>(
    spec: &str,
    x: [i32; N],
    denominator: impl Fn(u32) -> BigInt,
) -> [f64; N] {
    let spec = Spec::parse("test", spec.as_bytes()).unwrap();
    let mut power: [BigInt; N] = from_fn(|k| u8::from(k == 0).into());
    let mut sum: [BigInt; N] = from_fn(|_| BigInt::ZERO);
    for n in 0..TERMS {
        let divisor = denominator(n) * BigInt::from(SCALE).pow(n);
        for k in (0..N).filter(|_| divisor != BigInt::ZERO) {
            sum[k] += (&power[k] << 200) / &divisor;
        }
        let term = |i: usize, j: usize, k: usize| &power[i] * x[j] * spec.table().cell(i, j)[k];
        power = from_fn(|k| (0..N * N).map(|cell| term(cell / N, cell % N, k)).sum());
    }
    sum.map(|c| c.to_f64().unwrap() / 2_f64.powi(200))
}

#[test]
fn they_equal_their_series() {
    let factorial = |n: u32| (1..=n).map(BigInt::from).product::<BigInt>();
    let odd = |n: u32| [0, 1, 0, -1][n as usize % 4];
    let random = &mut sample::seeded();
    macro_rules! check {
        ($($number:ident $file:literal),*) => {$(for _ in 0..5 {
            let (spec, integers) = (include_str!($file), integers(random).map(|c| c / 2));
            let x = $number(integers.map(|c| f64::from(c) / f64::from(SCALE)));
            let logarithm = series(spec, integers, |n| BigInt::from(n) * if n % 2 == 1 { 1 } else { -1 });
            assert_close(x.exp(), series(spec, integers, factorial), 1e-15);
            assert_close(x.sin(), series(spec, integers, |n| factorial(n) * odd(n)), 1e-15);
            assert_close(x.atan().unwrap(), series(spec, integers, |n| BigInt::from(n) * odd(n)), 1e-15);
            assert_close((x + 1.0).ln().unwrap(), logarithm, 1e-15);
        })*};
    }
    check!(Real "../../specs/reals.splitoct", Dual "dual.splitoct", Weighted "weighted.splitoct");
}

#[test]
fn the_first_unit_with_a_negative_square_stands_for_i() {
    assert_eq!(Quat::from([0.0, 0.0, 0.0, -4.0]).sqrt(), Some(Quat::from([2.0, 0.0, 0.0, 0.0])));
    // Here that is j, whose square is -3.
    assert_close(Weighted([-12.0, 0.0, 0.0, 0.0]).sqrt().unwrap(), [0.0, 0.0, 2.0, 0.0], 3e-16);
    let minus_one = -Signed::<f64>::one();
    assert_eq!(minus_one.ln(), Some(Signed::of((SplitOctonion::unit(1) * PI).into())));

    assert_eq!(
        (Real([-1.0]).ln(), Real([2.0]).asin(), Dual([-4.0, 0.0]).sqrt()),
        (None, None, None)
    );
    assert_eq!((Real([0.0]).sqrt(), Real([1.0]).acosh()), (Some(Real([0.0])), Some(Real([0.0]))));
    assert_close(Real([-2.0]).powf(7.0).unwrap(), [-128.0], 1e-15);
}

#[test]
fn complex_scalars_need_no_such_unit() {
    let z = |re: f64, im: f64| Complex64::new(re, im);
    // f(a + b e) = f(a) + f'(a) b e.
    for (a, b) in
        [(z(-4.0, 0.0), z(0.0, 0.0)), (z(-4.0, 0.0), z(1.0, 0.0)), (z(0.3, -2.0), z(1.0, 5.0))]
    {
        let [value, slope] = Dual([a, b]).ln().unwrap().0;
        assert!((value - a.ln()).norm() + (slope - b / a).norm() < 2e-15, "{value} {slope}");
    }
}

#[test]
#[cfg(feature = "rug")]
fn rug_s_floats_find_the_real_part_and_keep_their_precision() {
    let float = |bits: u32, value: i32| rug::Float::with_val(bits, value);
    let y = Quat::from([0, 0, 0, 3].map(|c| float(53, c))).ln_1p().unwrap();
    assert_eq!(y.w, float(53, 4).ln());
    let x = Matrix([float(53, 49), float(53, 0), float(53, 0), float(200, 1)]);
    let error = x.inverse().unwrap().0[3].clone() - 1_i32;
    assert!(error.abs() < 1e-59);
}
