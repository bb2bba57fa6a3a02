//! Printing and parsing.

use std::fmt::Debug;
use std::str::FromStr;

use ark_bls12_381::Fr;
use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::{BigRational, Ratio};
use rand::RngExt;
use splitoct_core::{Scalar, SplitOctonion};
use splitoct_tests::sample;

type Number = SplitOctonion<f64>;

const X: Number = SplitOctonion::new([1.0, -0.0, 2.5, 0.0, -3.0, 0.0, 0.0, 1e3]);

#[test]
fn one_sign_for_each_term() {
    assert_eq!(X.to_string(), "1 - 0*e1 + 2.5*e2 + 0*e3 - 3*e4 + 0*e5 + 0*e6 + 1000*e7");
    assert_eq!(
        format!("{X:+.1}"),
        "+1.0 - 0.0*e1 + 2.5*e2 + 0.0*e3 - 3.0*e4 + 0.0*e5 + 0.0*e6 + 1000.0*e7"
    );
    assert!(format!("{:e}", -1e3 * X).starts_with("-1e3*e0 + 0e0*e1 - 2.5e3*e2"));
}

#[test]
fn width_pads_the_whole_number() {
    let plain = format!("{X:.1}");
    assert_eq!(format!("{X:80.1}"), format!("{plain:>80}"));
    assert_eq!(format!("{X:·<80.1}"), format!("{plain:·<80}"));
    assert_eq!(format!("{X:^81.1}"), format!("{plain:^81}"));
    assert_eq!(format!("{X:5.1}"), plain);
}

#[test]
fn what_is_printed_reads_back_exactly() {
    let random = &mut sample::seeded();
    let special = [0.0, -0.0, f64::INFINITY, f64::NEG_INFINITY, f64::MIN, -5e-324, 20.0, -1e7];
    for _ in 0..200 {
        let x =
            Number::from(sample::eight(random, |random| match f64::from_bits(random.random()) {
                any if random.random() && !any.is_nan() => any,
                _ => special[random.random_range(0..8)],
            }));
        for text in [format!("{x}"), format!("{x:e}"), format!("{x:+900E}")] {
            assert_eq!(
                text.parse::<Number>().unwrap().map(f64::to_bits),
                x.map(f64::to_bits),
                "{text}"
            );
        }
    }
    assert!(Number::from([f64::NAN; 8]).to_string().parse::<Number>().unwrap()[3].is_nan());

    macro_rules! round_trip {
        ($scalar:expr) => {
            let x = SplitOctonion::from(sample::eight(random, $scalar));
            assert_eq!(x.to_string().parse(), Ok(x));
        };
    }
    round_trip!(|_| i8::MIN);
    round_trip!(|_| i128::MIN);
    round_trip!(|random| sample::float(random) as f32);
    round_trip!(|random| sample::bigint(random, 2000));
    round_trip!(|random| sample::rational(random, 300));
    round_trip!(|random| sample::field::<Fr>(random) * Fr::from(random.random::<bool>()));
    #[cfg(feature = "rug")]
    round_trip!(|random| sample::rug_rational(random, 300));
}

#[test]
fn the_spellings_that_people_type() {
    for text in [
        "1 - 2*e1 + e7",
        "e7-2*e1+1",
        "  +1 − 2 e₁ + E7\n",
        "1e0 - 2e_1 + e_{7}",
        "1*e0 + -2 · e1 + 1e₇",
        "1 - 0.2e1*e1 + 0.1e+1 e7",
        "1 - 20e−1 E_1 + e7 + 0 e3",
        "(1 - 2 e1 + e7)",
        "[1, -2, 0, 0, 0, 0, 0, 1]",
        "(1,−2,0,0,0,0,0,0.1e1,)",
        "[ 1. -2.  0.  0.  0.  0.  0.  1.]",
    ] {
        assert_eq!(
            text.parse(),
            Ok(Number::from([1.0, -2.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0])),
            "{text}"
        );
    }
    assert_eq!("-e4".parse(), Ok(-SplitOctonion::<BigInt>::unit(4)));
    assert_eq!(
        ["1e-3", "1e10", "2e+1"].map(|text| text.parse::<Number>().unwrap()[0]),
        [1e-3, 1e10, 20.0]
    );
}

#[test]
fn an_error_says_where_and_why() {
    for (text, position, wanted) in [
        (
            "1+2e1",
            2,
            "at character 3: `2e1` is ambiguous; write `2*e1` for a multiple of the unit, or `2e+1` for the number 20",
        ),
        ("e1 − 1.5E7", 7, "at character 6: `1.5e7` is ambiguous"),
        ("", 0, "expected a term"),
        ("1 +", 3, "expected a term"),
        ("1 2", 2, "expected `+` or `-`"),
        ("e1 e2", 3, "expected `+` or `-`"),
        ("2*e8", 2, "expected one of the units"),
        ("1 + e8", 4, "`e8` is neither"),
        ("1,5 + e1", 1, "expected `+` or `-`"),
        ("e1 + 2*e1", 5, "a second term in e1"),
        ("1 + 2e8", 4, "a second real term"),
        ("[1, 2, 3]", 0, "has 3 numbers"),
        ("(1,2,3,4,5,6,7,8,9)", 0, "has 9 numbers"),
        ("[1,,2]", 3, "expected a term"),
        (" [1, 2", 1, "not closed"),
    ] {
        let error = text.parse::<Number>().unwrap_err();
        assert!(
            error.position() == position && error.to_string().contains(wanted),
            "{text}: {} {error}",
            error.position()
        );
    }
    assert!(
        "128".parse::<SplitOctonion<i8>>().unwrap_err().to_string().contains("`128` is neither")
    );
}

/// A quadratic reader would take hours here.
#[test]
fn long_input_is_read_in_one_pass() {
    let zeros = "0".repeat(1_000_000);
    assert_eq!(
        format!("{}-{zeros}2 e1", " ".repeat(1_000_000)).parse(),
        Ok(-2.0 * Number::unit(1))
    );
    assert!(format!("[{}]", "1,".repeat(100_000)).parse::<Number>().is_err());
    assert!(
        format!("{zeros}é{}", "1e-".repeat(300_000))
            .parse::<Number>()
            .unwrap_err()
            .to_string()
            .len()
            < 200
    );
}

#[test]
fn no_text_panics_and_what_parses_is_stable() {
    let random = &mut sample::seeded();
    let pieces = [
        "1", "2.5", "e", "E", "_", "₁", "−", "-", "+", "*", " ", ",", "[", "]", "(", ")", "{", "}",
        "é", "\u{feff}",
    ];
    for _ in 0..20_000 {
        let text: String = (0..random.random_range(0..7))
            .map(|_| pieces[random.random_range(0..pieces.len())])
            .collect();
        match text.parse::<Number>() {
            Ok(number) => assert_eq!(number.to_string().parse(), Ok(number)),
            Err(error) => assert!(text.is_char_boundary(error.position())),
        }
    }
}

#[test]
fn a_value_that_does_not_fit_is_an_error() {
    fn real<T: Scalar + FromStr>(text: &str) -> Option<T> {
        text.parse::<SplitOctonion<T>>().ok().map(|x| x.re())
    }
    assert_eq!(["-(-128)", "-(-127)", "(-128)"].map(real::<i8>), [None, Some(127), Some(-128)]);
    assert_eq!(
        ["-(-128/3)", "(1/-128)", "(-128/-1)", "(2/-128)", "(-128/-2)"].map(real::<Ratio<i8>>),
        [None, None, None, Some(Ratio::new(-1, 64)), Some(Ratio::new(64, 1))]
    );
    assert_eq!(
        ["-(-128+i)", "-(3+i)"].map(real::<Complex<i8>>),
        [None, Some(Complex::new(-3, -1))]
    );
    assert_eq!(real::<Complex<Ratio<i8>>>("(1+1/-128i)"), None);
}

/// Terms around each integer's least value, with now and then a piece that does not belong.
#[test]
fn no_text_panics_over_any_scalar() {
    fn check<T: Scalar + FromStr + Debug>(least: i128) {
        let (random, least) = (&mut sample::seeded(), least.unsigned_abs().to_string());
        let (signs, sizes) = (["", "-", "−", "+"], [&least, &least, "1", "2", "0", "127"]);
        let term: [&[&str]; 8] = [
            &["-", "+"],
            &["(", "(", "(", ""],
            &signs,
            &sizes,
            &["", "", "", "/", "/-", "+1/-", "+", "-"],
            &["", "", "1", "0", &least],
            &[")", ")", "i)", ""],
            &["", "*e1", "e_7", " e4"],
        ];
        let mut accepted = 0;
        for _ in 0..3000 {
            let mut text = String::new();
            for pieces in term.iter().cycle().take(8 * random.random_range(1..3)) {
                let pieces = if random.random_ratio(1, 20) {
                    &["[", "]", ",", "e", "é"][..]
                } else {
                    pieces
                };
                text += pieces[random.random_range(0..pieces.len())];
            }
            match text.parse::<SplitOctonion<T>>() {
                Ok(_) => accepted += 1,
                Err(error) => assert!(text.is_char_boundary(error.position()), "{error}"),
            }
        }
        assert!(accepted > 20, "{accepted} over {}", std::any::type_name::<T>());
    }
    macro_rules! integers {
        ($($integer:ty),*) => {$(check::<$integer>(<$integer>::MIN as i128);)*};
    }
    integers!(i8, i16, i32, i64, i128, isize);
    for check in [
        check::<Ratio<i8>>,
        check::<Complex<i8>>,
        check::<Complex<Ratio<i8>>>,
        check::<f32>,
        check::<Complex<f64>>,
        check::<BigInt>,
        check::<BigRational>,
        check::<Fr>,
        #[cfg(feature = "rug")]
        check::<rug::Integer>,
        #[cfg(feature = "rug")]
        check::<rug::Rational>,
    ] {
        check(-128);
    }
    check::<Ratio<i128>>(i128::MIN);
}
