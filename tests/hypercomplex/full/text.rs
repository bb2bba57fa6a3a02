//! `compact` and `FromStr`.

use num_complex::Complex;
use splitoct_tests::sample;

use super::*;

#[test]
fn what_is_printed_reads_back() {
    let random = &mut sample::seeded();
    macro_rules! check {
        ($($number:expr),*) => {$(for _ in 0..20 {
            let x = $number;
            assert_eq!((x.to_string().parse(), x.compact().to_string().parse()), (Ok(x), Ok(x)), "{x}");
        })*};
    }
    check!(
        Pga(floats(random)),
        Large(floats(random)),
        Matrix(integers(random)),
        Matrix::<i32>::zero(),
        Signed(integers(random).map(|c| if c > 5 { i8::MIN } else { c as i8 })),
        Quat::from([(); 4].map(|()| integers(random)).map(|[re, im]| Complex::new(re / 5, im / 5)))
    );
}

#[test]
fn an_exponent_is_never_taken_for_a_unit() {
    let (x, y) = (Pga(floats(&mut sample::seeded())), Dual([0.015, -2e-7]));
    assert_eq!(format!("{:e}", x.compact()).parse(), Ok(x));
    assert_eq!(format!("{:e}", y.compact()), "1.5e-2*1 - 2e-7*e");
    for text in ["1.5e-2*1 - 2e-7*e", "(1.5e-2) - (2e-7) e", "[1.5e-2, -2e-7]"] {
        assert_eq!(text.parse(), Ok(y), "{text}");
    }
    assert_eq!("2e - 1".parse(), Ok(Dual([-1.0, 2.0])));
    for text in ["2e-1", "1+2e+3e"] {
        assert!(text.parse::<Dual<f64>>().unwrap_err().to_string().contains("`e` is a unit"));
    }
    assert_eq!("2e-1".parse(), Ok(Quat::from([0.0, 0.0, 0.0, 0.2])));
}

#[test]
fn units_have_the_spec_s_names() {
    for text in ["1 + 2*i - k", "-k+2i+1", "1 + 2 i − 1·k", "[2, 0, -1, 1]"] {
        assert_eq!(text.parse(), Ok(Quat::from([2, 0, -1, 1])), "{text}");
    }
    assert_eq!(Quat::from([2, 0, -1, 1]).compact().to_string(), "1 + 2*i - k");
    assert_eq!("3x2 - x".parse(), Ok(Cubic([0, -1, 3])));
    assert_eq!("2 e₁₂ + E_{22}".parse(), Ok(Matrix([0, 2, 0, 1])));
}

#[test]
fn an_error_names_this_algebra_s_units() {
    let error = |text: &str| text.parse::<Pga<f64>>().unwrap_err().to_string();
    // Here e0 is not the identity, so `2e0` may be 2 or twice e0.
    assert!(
        error("2e0").contains("is ambiguous")
            && error("1 + 2e12").ends_with("number 2000000000000")
    );
    assert!(error("e01 + e01").contains("second term in e01") && error("[1]").contains("all 16"));
    assert!(error("2*e4").contains("one of the units 1 to e0123"));
    let without_unit = "e11 + 2".parse::<Matrix<i32>>().unwrap_err();
    assert_eq!(without_unit.to_string(), "at character 7: expected one of the units e11 to e22");
}
