//! Over real and complex floats, no step leaves the range unless the result does.

use std::array::from_fn;

use num_bigint_04::BigInt;
use num_complex::{Complex, Complex64};
use num_rational::BigRational;
use num_traits::{Float, ToPrimitive, Zero};
use rand::RngExt;
use splitoct_core::{Reciprocal, SplitOctonion, ZornMatrix};
use splitoct_tests::reference;
use splitoct_tests::sample::{self, Random};

use crate::functions::{Exponent, Function, all};

const SAMPLES: usize = if cfg!(debug_assertions) { 300 } else { 20_000 };

type Number = SplitOctonion<Complex64>;

/// Sparse, with components of one scale or of any, from the least subnormal to the greatest float.
pub(crate) fn anywhere<F: Float>(random: &mut Random) -> SplitOctonion<F> {
    let [least, most] = [F::min_positive_value() * F::epsilon(), F::max_value()];
    let [least, most] = [least, most].map(|c| c.to_f64().unwrap().log2());
    let scale = |random: &mut Random| match random.random_range(0..3) {
        0 => random.random_range(-2.0..10.0),
        _ => random.random_range(least..most),
    };
    let (common, is_mixed, unit) = (scale(random), random.random(), random.random_range(1..8));
    SplitOctonion::new(from_fn(|k| {
        let size = if is_mixed { scale(random) } else { common }.exp2();
        F::from(match random.random_range(0..8) {
            0 if k == 0 => sample::float(random).signum(),
            1.. if k != unit && k != 0 => 0.0,
            _ => size * sample::float(random),
        })
        .unwrap()
    }))
}

/// Whether no part is off by more than `tolerance` epsilons of the largest. A result that overflows
/// need only do so in both.
pub(crate) fn is_near<F: Float>(
    got: SplitOctonion<Complex<F>>,
    expected: SplitOctonion<Complex<F>>,
    tolerance: f64,
) -> bool {
    let overflows = |z: &Complex<F>| !z.re.is_finite() || !z.im.is_finite();
    if expected.iter().any(overflows) {
        return got.iter().any(overflows);
    }
    let size = expected
        .iter()
        .fold(F::min_positive_value(), |size, z| size.max(z.re.abs()).max(z.im.abs()));
    let most = size * F::epsilon() * F::from(tolerance).unwrap();
    got.iter().zip(&expected).all(|(y, z)| (y - z).re.abs() <= most && (y - z).im.abs() <= most)
}

/// With i times a unit in place of one of the opposite square. That keeps `v²`, which is all that a
/// function of `a + v` knows of `v`, but the components are no longer real.
pub(crate) fn disguised<F: Float>(x: SplitOctonion<F>) -> SplitOctonion<Complex<F>> {
    SplitOctonion::new(from_fn(|k| match k {
        0 | 4 => Complex::from(x[k]),
        _ => Complex::new(F::zero(), x[k ^ 4]),
    }))
}

/// The error allowed to a function at `x`, in epsilons, as in `conditioning.rs`. The condition number
/// comes from steps so much longer than that error that a wrong result cannot excuse itself.
pub(crate) fn allowed_error<F: Float>(function: Function<F>, x: &SplitOctonion<F>) -> f64 {
    const STEP: f64 = 1024.0;
    let largest = |y: [F; 8]| y.iter().fold(F::min_positive_value(), |most, c| most.max(c.abs()));
    let y = function(x).unwrap();
    let change = |moved: std::ops::Range<usize>| {
        let scale = F::one() - F::epsilon() * F::from(STEP).unwrap();
        let near =
            function(&from_fn(|k| if moved.contains(&k) { x[k] * scale } else { x[k] }).into());
        near.map_or(F::zero(), |near| largest(from_fn(|k| near[k] - y[k])) / largest(y.into()))
    };
    let condition = ((change(0..1) + change(1..8)) / F::epsilon()).to_f64().unwrap() / STEP;
    4.0 * (1.0 + condition)
}

/// The complex formulas against the real ones. `oracle.rs` holds both to MPC, on fewer arguments.
fn functions_agree<F: Float + Exponent + std::fmt::LowerExp>()
where
    Complex<F>: Exponent,
{
    let random = &mut sample::seeded();
    for _ in 0..SAMPLES {
        let x = anywhere::<F>(random);
        if x.im().iter().all(F::is_zero) {
            continue;
        }
        for ((name, real, _), (_, complex, _)) in all::<F>().into_iter().zip(all::<Complex<F>>()) {
            let Some(y) = real(&x).filter(|y| y.iter().all(|c| !c.is_nan())) else { continue };
            let got = complex(&disguised(x)).unwrap_or_else(|| panic!("no {name} of {x:e}"));
            // Mostly the two round alike where it matters. In a tangent or a power they do not, so
            // each may have its whole error.
            let rounds_apart = name.starts_with("tan") || name.starts_with("powf");
            assert!(
                is_near(got, disguised(y), 64.0)
                    || rounds_apart && is_near(got, disguised(y), 2.0 * allowed_error(real, &x)),
                "{name} of {x:e}"
            );
        }
    }
}

#[test]
fn functions_agree_with_the_real_ones_over_the_whole_range() {
    functions_agree::<f64>();
    functions_agree::<f32>();
}

/// In units of the least subnormal `f64`.
type Exact = Complex<BigInt>;

fn exact<F: Float>(z: Complex<F>) -> Exact {
    let part = |c: F| {
        let (mantissa, exponent, sign) = c.to_f64().unwrap().integer_decode();
        (BigInt::from(mantissa) * sign) << (exponent + 1075) >> 1
    };
    Complex::new(part(z.re), part(z.im))
}

fn rounded<F: Float>(numerators: [Exact; 8], divisor: &Exact) -> Option<SplitOctonion<Complex<F>>> {
    let norm = Some(divisor.norm_sqr()).filter(|norm| !norm.is_zero())?;
    let part = |c| F::from(BigRational::new_raw(c, norm.clone()).to_f64().unwrap()).unwrap();
    Some(
        numerators.map(|z| z * divisor.conj()).map(|z| Complex::new(part(z.re), part(z.im))).into(),
    )
}

fn entries<T>(ZornMatrix { a, u: [c, d, e], v: [f, g, h], b }: ZornMatrix<T>) -> SplitOctonion<T> {
    SplitOctonion::new([a, b, c, d, e, f, g, h])
}

/// Every form of division over `T`, against integers.
fn check_division<T: Reciprocal + Copy, F: Float + std::fmt::LowerExp>(
    [x, b]: [SplitOctonion<T>; 2],
    complex: fn(T) -> Complex<F>,
) {
    let check = |name, got: Option<SplitOctonion<T>>, numerators, divisor: &Exact| {
        let (got, expected) = (got.map(|y| y.map(complex)), rounded(numerators, divisor));
        let is_right = match (got, expected) {
            (Some(got), Some(expected)) => is_near(got, expected, 64.0),
            _ => got == expected,
        };
        assert!(is_right, "{name} of {:e} and {:e}", x.map(complex), b.map(complex));
    };
    let [long_x, long_b] = [x, b].map(|y| y.as_array().map(complex).map(exact));
    let one = exact(Complex::from(1.0));
    let conj = from_fn(|k| if k == 0 { long_b[0].clone() } else { -&long_b[k] });
    let [norm, ..] = reference::product(&long_b, &conj);
    let right = reference::product(&long_x, &conj);

    check("dot", Some([x.dot(&b); 8].into()), from_fn(|_| right[0].clone()), &(&one * &one));
    check("right_div", x.right_div(&b), right, &norm);
    check("left_div", x.left_div(&b), reference::product(&conj, &long_x), &norm);
    check("inverse", b.inverse(), conj.map(|c| c * &one), &norm);
    if !long_b[0].is_zero() {
        check("division by a scalar", Some(x / b[0]), long_x.clone(), &long_b[0]);
    }

    let m = ZornMatrix { a: x[0], b: x[1], u: [x[2], x[3], x[4]], v: [x[5], x[6], x[7]] };
    let det = (2..5).fold(&long_x[0] * &long_x[1], |det, k| det - &long_x[k] * &long_x[k + 3]);
    let adjugate = from_fn(|k| if k < 2 { &long_x[1 - k] * &one } else { -&long_x[k] * &one });
    check("a matrix's inverse", m.inverse().map(entries), adjugate, &det);
}

fn division_is_right<F: Float + Reciprocal + std::fmt::LowerExp>() {
    let random = &mut sample::seeded();
    for case in 0..SAMPLES / 20 {
        let [re, im] = [(); 2].map(|()| [(); 2].map(|()| anywhere::<F>(random)));
        check_division(re, Complex::from);
        let complex = |n: usize| {
            SplitOctonion::new(from_fn(|k| match case % 4 {
                0 => Complex::from(re[n][k]),
                1 => Complex::new(F::zero(), im[n][k]),
                2 => Complex::new(re[n][k], re[n][7 - k]),
                _ => Complex::new(re[n][k], im[n][k]),
            }))
        };
        check_division(from_fn(complex), |z| z);
    }
}

#[test]
fn division_is_right_over_the_whole_range() {
    division_is_right::<f64>();
    division_is_right::<f32>();
}

#[test]
fn a_small_power_survives_squares_that_cancel() {
    // The imaginary part squares to -(2^28 + 1), though each of its terms is near 2^54.
    let (large, i) = (2_f64.powi(27), Complex64::I);
    let x = SplitOctonion::from([2.0, large + 1.0, 0.0, 0.0, large, 0.0, 0.0, 0.0]);
    let square = x * 4.0 - (2.0 * large + 5.0);
    assert_eq!(x.powf(2.0), Some(square));
    assert_eq!(x.map(|c| i * c).powf(2.0.into()), Some(square.map(|c| (-c).into())));
}

fn with(a: impl Into<Complex64>, unit: usize, size: impl Into<Complex64>) -> Number {
    let mut x = Number::from_real(a.into());
    x[unit] += size.into();
    x
}

#[track_caller]
fn assert_close(got: Complex64, expected: impl Into<Complex64>) {
    let expected = expected.into();
    assert!((got - expected).norm() < 1e-14 * expected.norm(), "got {got:e}, not {expected:e}");
}

#[test]
fn functions_whose_steps_would_overflow() {
    use std::f64::consts::{FRAC_PI_4, PI};

    let half_exp = |a: f64| (a / 2.0).exp() / 2.0 * (a / 2.0).exp();
    // With a trace of i, these are beyond the real algebra.
    for one in [Complex64::ONE, Complex64::new(1.0, 1e-20)] {
        for k in 1..4 {
            assert_close(with(1e8, k, one * 709.0).cos()[k], -1e8.sin() * half_exp(709.0));
            assert_close(with(-1e20, k, one * 1e-300).sqrt().unwrap()[k], 1e10);
            assert_close(with(-1.0, k, one * 1e-310).ln().unwrap()[k], PI);
            assert_close(with(-1.0, k, one * 1e-310).atanh().unwrap()[k], FRAC_PI_4);
            assert_close(with(-2.0, k, one * 1e-310).ln_1p().unwrap()[k], PI);
            assert_close(with(-2.0, k, one * 1e-310).acosh().unwrap()[k], PI);
            assert_close(with(2.0, k, one * 1e-310).asin().unwrap()[k], 2.0.acosh());
            assert_close(with(2.0, k, one * 1e-310).acos().unwrap()[k], -2.0.acosh());
        }
        for k in 4..8 {
            let y = with(0.0, k, one * 710.0).exp();
            assert_close(y[0], half_exp(710.0));
            assert_close(y[k], half_exp(710.0));
        }
    }
}

#[test]
fn a_small_term_is_not_rounded_into_a_large_one() {
    let (i, z) = (Complex64::I, Complex64::new(1.0, 1.0));
    let y = with(i * 1e20, 4, z).exp();
    assert_close(y[0], Complex64::cis(1e20) * z.cosh());
    assert_close(y[4], Complex64::cis(1e20) * z.sinh());
    assert_close(with(i - 1e7, 5, i + 1e7).exp()[5], Complex64::cis(2.0) / 2.0);
    assert_close(with(i + 3e7, 6, 3e7).tanh()[0], (i.tanh() + 1.0) / 2.0);
    // The eigenvalues are `-1 ± z / 10²⁰`, and the logarithms of `±z` differ by π i.
    let y = with(-1.0, 7, z * 1e-20).ln_1p().unwrap();
    assert_close(y[0], (z * 1e-20).ln() - i * std::f64::consts::FRAC_PI_2);
    assert_close(y[7], i * std::f64::consts::FRAC_PI_2);
}

#[test]
fn inverses_whose_norm_is_out_of_range() {
    let z = Complex64::new(1.0, 1.0);
    for k in 0..8 {
        let sign = if (1..4).contains(&k) { -1.0 } else { 1.0 };
        for (size, inverse) in [
            (1e160.into(), 1e-160.into()),
            (1e-170.into(), 1e170.into()),
            (z * 1e160, z.conj() * 5e-161),
        ] {
            let (x, inverse): (_, Complex64) = (with(0.0, k, size), inverse);
            assert_close(x.inverse().unwrap()[k], inverse * sign);
            assert_close(x.powf((-1.0).into()).unwrap()[k], inverse * sign);
            assert_close(x.powi(-1)[k], inverse * sign);
            assert_close((x / x)[0], 1.0);
        }
        assert_eq!(with(1.0, k, z * f64::INFINITY).inverse(), Some(Number::zero()));
    }
    let least = z * f64::from_bits(1);
    assert_eq!(with(0.0, 3, least) / least, Number::unit(3));
}
