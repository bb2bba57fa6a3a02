//! Scalars from other crates: complex numbers, ff's fields, and wrappers of the user's own.

use std::array::from_fn;
use std::fmt::Debug;
use std::panic::catch_unwind;

use bls12_381::Scalar as Fr;
use ff::Field;
use num_bigint::BigInt;
use num_complex::{Complex, Complex64};
use num_rational::Ratio;
use rand::RngExt;
use splitoct_core::{
    Ff, Halve, Reciprocal, Scalar, SplitOctonion, forward_number, forward_ops, splitoct_mul,
};
use splitoct_tests::reference;
use splitoct_tests::sample::{self, Random};

/// Against the scalar's own operators.
fn multiplies<T: Halve + PartialEq + Debug>(mut scalar: impl FnMut(&mut Random) -> T) {
    let random = &mut sample::seeded();
    for _ in 0..3 {
        let (x, b) = (sample::eight(random, &mut scalar), sample::eight(random, &mut scalar));
        let expected = reference::product(&x, &b);
        assert_eq!(splitoct_mul!(x, b), expected);
        assert_eq!(splitoct_mul!(x, b, algorithm = rank21), expected);
        assert_eq!(splitoct_mul!(x, b, algorithm = fastest), expected);
        assert_eq!(*SplitOctonion::new(x.clone()).square().as_array(), reference::product(&x, &x));
    }
}

fn complex<T>(mut part: impl FnMut(&mut Random) -> T) -> impl FnMut(&mut Random) -> Complex<T> {
    move |random| Complex::new(part(random), part(random))
}

#[test]
fn complex_products() {
    multiplies(complex(|random| f64::from(random.random_range(-99..99))));
    multiplies(complex(|random| random.random_range(-9999..9999_i64)));
    multiplies(complex(|random| sample::rational(random, 10)));
    for bits in [20, 200, 3000] {
        multiplies(complex(|random| sample::bigint(random, bits)));
        #[cfg(feature = "rug")]
        multiplies(complex(|random| sample::rug_integer(random, bits)));
    }
}

#[test]
fn complex_floats_keep_small_parts() {
    let mut x = SplitOctonion::from(Complex::new(1e17, 1.0));
    x[5] = Complex::new(-1.0, 1e17);
    assert_eq!((x * SplitOctonion::one(), SplitOctonion::one() * x), (x, x));
}

#[test]
fn complex_integers_panic_on_overflow() {
    let number = |re: i32, im: i32| SplitOctonion::from(Complex::new(re, im));
    assert_eq!(number(30_000, 30_000).square(), number(0, 1_800_000_000));
    assert!(catch_unwind(|| number(40_000, 40_000).square()).is_err());
    assert!(catch_unwind(|| number(0, i32::MAX) + number(0, 1)).is_err());
    assert!(catch_unwind(|| -number(0, i32::MIN)).is_err());
}

#[test]
fn complex_inverses() {
    let random = &mut sample::seeded();
    let x = SplitOctonion::new(sample::eight(random, complex(|r| sample::rational(r, 6))));
    assert_eq!(&x * x.inverse().unwrap(), SplitOctonion::one());
    let null = SplitOctonion::unit(1) * Complex::<Ratio<i64>>::i() + SplitOctonion::one();
    assert_eq!((null.inverse(), Complex64::ZERO.reciprocal()), (None, None));
    for size in [2_f64.powi(700), 2_f64.powi(-700)] {
        let z = Complex::new(size, -size);
        assert_eq!(z.reciprocal(), Some(Complex::new(0.5 / size, 0.5 / size)));
    }
}

#[test]
fn complex_coefficients_print_in_parentheses_and_read_back() {
    type Number = SplitOctonion<Complex64>;
    let mut x = Number::from(Complex::new(-1.0, 2.0));
    x[3] = Complex::new(0.0, -1e-7);
    assert_eq!(x.compact().to_string(), "(-1+2i) + (0-0.0000001i)*e3");
    for x in [x, -x, Number::one(), Number::zero(), Number::unit(7)] {
        for text in [format!("{x}"), format!("{x:e}"), format!("{}", x.compact())] {
            assert_eq!(text.parse(), Ok(x), "{text}");
        }
    }
    for text in
        ["-(1-2i) - 1e-7i e3", "( (−1+2i) - (1e-7i)*e3 )", "[-1+2i, 0, 0, 0-1e-7i, 0, 0, 0, (0)]"]
    {
        assert_eq!(text.parse(), Ok(x), "{text}");
    }
    for text in ["[1+2i, 3+4i, 5+6i, 7+8i]", "1+2i + e1", "(1+2i", "(1+2i)(3)", "(2e1) + e2"] {
        assert!(text.parse::<Number>().is_err(), "{text}");
    }
    let random = &mut sample::seeded();
    let long = SplitOctonion::new(sample::eight(random, complex(|r| sample::rational(r, 300))));
    assert_eq!(long.to_string().parse(), Ok(long));
}

#[test]
fn a_field_of_ff() {
    let element = |random: &mut Random| Ff(Fr::random(random));
    multiplies(element);
    let x = SplitOctonion::new(sample::eight(&mut sample::seeded(), element));
    assert_eq!(x.powi(-3) * x.powu(4), x);
    assert_eq!(SplitOctonion::from_zorn(&x.to_zorn()), x);
    assert_eq!(Ff(Fr::from(6)).halve(), Ff(Fr::from(3)));
    assert_eq!((SplitOctonion::<Ff<Fr>>::one() + SplitOctonion::unit(4)).inverse(), None);
    assert_eq!(Ff(Fr::ONE).to_string(), Fr::ONE.to_string());
}

#[test]
fn one_macro_wraps_any_other_type() {
    #[derive(Clone, Debug, PartialEq)]
    struct Long(BigInt);
    forward_number!(Long: BigInt, zero = BigInt::ZERO, one = 1.into());
    impl Scalar for Long {}

    let x: SplitOctonion<Long> = "1 + e1".parse().unwrap();
    assert_eq!((x.powu(6) + SplitOctonion::unit(7)).compact().to_string(), "-8*e1 + e7");

    // This one can neither print nor parse.
    #[derive(Clone, Copy, PartialEq)]
    struct Opaque(i64);
    forward_ops!(Opaque);
    #[derive(Clone, Copy)]
    struct Wrapped(Opaque);
    forward_number!(Wrapped: Opaque, zero = Opaque(0), one = Opaque(1));
    impl Scalar for Wrapped {}

    let x = SplitOctonion::new(from_fn(|k| Wrapped(Opaque(i64::from(k < 2)))));
    assert_eq!(x.powu(4)[0].0.0, -4);
}
