//! Norms, inverses and quotients, and their range.

use std::array::from_fn;

use num_complex::Complex64;
use num_rational::Ratio;
use splitoct_core::SplitOctonion;
use splitoct_tests::sample;

use super::*;

#[test]
fn big_fractions_divide_exactly() {
    let random = &mut sample::seeded();
    macro_rules! check {
        ($($number:ident),*) => {$(
            let [x, b] = [(); 2].map(|()| $number(integers(random).map(fraction)));
            assert_eq!(&b * b.inverse().unwrap(), $number::one());
            assert_eq!((&x / &b * &b, &b * x.left_div(&b).unwrap()), (x.clone(), x));
        )*};
    }
    check!(Weighted, Pga);
    assert_eq!(Real([fraction(4)]).powi(-2), Real([fraction(1) / fraction(16)]));
}

#[test]
fn a_zero_divisor_has_no_inverse() {
    // (5 + 3 e1 + 4 e2) (5 - 3 e1 - 4 e2) = 0, and elimination rounds on the way.
    let x: Pga<f64> = "5 + 3*e1 + 4*e2".parse().unwrap();
    let random = &mut sample::seeded();
    assert_eq!(x.inverse(), None);
    assert_eq!(Pga(x.0.map(|c| fraction(c as i32))).inverse(), None);
    assert_eq!(Pga(floats(random)).right_div(&(x * 7.0)), None);
    assert_eq!([Matrix([3.0, 7.0, 9.0, 21.0]), Matrix::zero()].map(|x| x.inverse()), [None; 2]);
    assert_eq!((Dual([0.0, 1.0]).inverse(), Quat::<f32>::zero().checked_powi(-1)), (None, None));
}

#[test]
fn elimination_pivots() {
    // Without pivoting, the first entry of the inverse would come out as 0.
    assert_close(Matrix([1e-20, 1.0, 1.0, 1.0]).inverse().unwrap(), [-1.0, 1.0, 1.0, 0.0], 1e-15);
    let x = Matrix([1e-20, 1.0, 1.0, 1.0].map(|im| Complex64::new(0.0, im)));
    assert_close(x.inverse().unwrap().0.map(|z| z.im), [1.0, -1.0, -1.0, 0.0], 1e-15);

    // A motor's inverse is its reverse, however far it moves a point.
    let motor = |sign: f64| {
        let turn: Pga<f64> = "0.6 + 0.48*e12 + 0.64*e23".parse().unwrap();
        let step: Pga<f64> = "3e+8*e01 - 7e+8*e03".parse().unwrap();
        let (turn, step) = ((turn - 0.6) * sign + 0.6, step * sign + 1.0);
        if sign > 0.0 { turn * step } else { step * turn }
    };
    assert_close(motor(1.0).inverse().unwrap(), motor(-1.0).0, 1e-6);
}

#[test]
fn only_a_result_leaves_the_range() {
    for size in [2_f32.powi(-120), 2_f32.powi(-64), 1.0, 2_f32.powi(64), 2_f32.powi(120)] {
        let inverse = Quat::from([size; 4]).inverse().unwrap();
        assert_eq!(inverse, Quat::from([-0.25, -0.25, -0.25, 0.25]) / size);
    }
    for size in [f64::MIN_POSITIVE / 8.0, 1.0, 2_f64.powi(1021)] {
        let (x, b) = (Matrix([2.0, -3.0, 5.0, 7.0]), Matrix([0.0, 2.0, -4.0, 1.0]));
        assert_eq!((x * size / (b * size)).0, [-1.25, -0.5, 4.125, -1.25]);
        let (x, b) = (Weighted([-3.0, 0.0, 1.0, 0.0]), Weighted([0.0, 0.0, 1.0, 0.0]));
        assert_eq!((x * size / (b * size)).0, [1.0, 0.0, 1.0, 0.0]);
    }
    for size in [2_f64.powi(530), 2_f64.powi(1000)] {
        let x = Matrix([size, 0.0, 0.0, 1.0 / size]);
        assert_eq!(
            (x / Matrix::one(), x.inverse()),
            (x, Some(Matrix([1.0 / size, 0.0, 0.0, size])))
        );
        let z = Matrix(x.0.map(|im| Complex64::new(0.0, im))).inverse().unwrap();
        assert_eq!(z.0.map(|z| -z.im), [1.0 / size, 0.0, 0.0, size]);
        let step = "e01".parse::<Pga<f64>>().unwrap() * size;
        assert_eq!((step + 1.0).inverse(), Some(-step + 1.0));
    }
    assert_eq!(Dual([2.0, 1e300]).inverse(), Some(Dual([0.5, -0.25e300])));
    assert_eq!(Dual([2.0, f64::INFINITY]).norm_sqr(), 4.0);

    // The determinant, 100² - 99 · 101, has terms that do not fit.
    let small = |entries: [i8; 4]| Matrix(entries.map(Ratio::from));
    assert_eq!(small([100, 99, 101, 100]).inverse(), Some(small([100, -99, -101, 100])));
}

#[test]
fn a_weighted_norm_is_exact_however_much_cancels() {
    // Fibonacci and Lucas numbers: L² - 5 F² = 4 at an even index.
    let (lucas, fibonacci) = (28_143_753_123_i64, 12_586_269_025_i64);
    let x = [lucas, fibonacci, 1, 1];
    assert_eq!(Weighted(x).norm_sqr(), 4 + 3 - 15);
    assert_eq!(Weighted(x.map(|c| c as f64)).norm_sqr(), -8.0);
    assert_eq!(Weighted(x.map(|c| Complex64::new(0.0, c as f64))).norm_sqr(), 8.0.into());
    assert_eq!(Weighted(x.map(ark_bls12_381::Fr::from)).norm_sqr(), (-8).into());
    assert_eq!(Weighted(x.map(Ratio::from)).norm_sqr(), Ratio::from(-8));
    let inverse = Weighted(x.map(|c| c as f64)).inverse().unwrap();
    assert_eq!(inverse.0, from_fn(|k| x[k] as f64 / if k == 0 { -8.0 } else { 8.0 }));
}

#[test]
fn a_signed_basis_gives_the_split_octonions_results() {
    let random = &mut sample::seeded();
    for case in 0..30 {
        let [x, b] = [(); 2].map(|()| SplitOctonion::from(sample::argument(random, case)));
        let signed = |x: SplitOctonion<f64>| Signed::of(x.into());
        let (y, c) = (signed(x), signed(b));
        assert_close([y.norm_sqr()], [x.norm_sqr()], 3e-16);
        assert_eq!(
            (y.conj(), y.adjoint(), y - 2.0),
            (signed(x.conj()), signed(x.adjoint()), signed(x - 2.0))
        );
        assert_close(c.inverse().unwrap(), signed(b.inverse().unwrap()).0, 3e-14);
        assert_close(y / c, signed(x / b).0, 3e-14);
    }
}

#[test]
fn thirty_two_dimensions_have_a_norm_and_an_inverse() {
    let x = Large(floats(&mut sample::seeded()));
    assert_close([x.norm_sqr()], [x.0.iter().map(|c| c * c).sum()], 1e-15);
    assert_close(x * x.inverse().unwrap(), Large::one().0, 1e-15);
    assert_close(x.ln_1p().unwrap().exp_m1(), x.0, 1e-14);
}
