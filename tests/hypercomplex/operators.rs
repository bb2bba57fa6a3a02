//! The operators and conversions.

use std::array::from_fn;
use std::panic::{self, catch_unwind};
use std::sync::Mutex;

use num_bigint::BigInt;
use num_rational::BigRational;
use rand::RngExt;
use splitoct_core::Hypercomplex;
use splitoct_spec::Spec;
use splitoct_tests::counting::{Counted, count};
use splitoct_tests::{reference, sample};

use crate::{Degenerate, Oct, Pga, Quat, Real};

/// Every mix of values and references gives `expected`, as does each assigning form.
macro_rules! assert_forms {
    ($x:ident $op:tt $assign:tt $b:ident == $expected:expr) => {{
        let (mut by_value, mut by_reference) = ($x.clone(), $x.clone());
        by_value $assign $b.clone();
        by_reference $assign &$b;
        let mixes = [&$x $op &$b, &$x $op $b.clone(), $x.clone() $op &$b, $x.clone() $op $b.clone()];
        for y in mixes.into_iter().chain([by_value, by_reference]) {
            assert_eq!(y, $expected);
        }
    }};
}

#[test]
fn every_form_of_every_operator() {
    fn check<T: splitoct_core::Scalar + PartialEq + std::fmt::Debug>(scalar: fn(i32) -> T) {
        let number = |components: [i32; 4]| Quat::from(components.map(scalar));
        let (x, b, three) = (number([2, 3, 4, 1]), number([6, 7, 8, 5]), scalar(3));
        assert_forms!(x + += b == number([8, 10, 12, 6]));
        assert_forms!(x - -= b == number([-4; 4]));
        assert_forms!(x * *= b == number([12, 30, 24, -60]));
        assert_forms!(x * *= three == number([6, 9, 12, 3]));
        assert_eq!([-&x, -x.clone()], [0; 2].map(|_| number([-2, -3, -4, -1])));
        assert_eq!((&x.x, &x.w), (&scalar(2), &scalar(1)));
        assert_eq!(<[T; 4]>::from(x), [2, 3, 4, 1].map(scalar));
    }
    check(f64::from);
    check(i64::from);
    check(BigInt::from);
    check(|c| BigRational::from_integer(c.into()));
}

fn factors<const N: usize>() -> [[i64; N]; 2] {
    let mut random = sample::seeded();
    from_fn(|_| from_fn(|_| random.random_range(-99..99)))
}

#[test]
fn the_default_is_the_split_octonions() {
    let [x, b] = factors();
    assert_eq!((Oct(x) * Oct(b)).0, reference::product(&x, &b));
}

#[test]
fn a_float_product_keeps_the_table_s_terms() {
    let x = Quat::from([1.0, 0.0, 0.0, 1e17_f32]);
    assert_eq!(x * Quat::from([0.0, 0.0, 0.0, 1.0]), x);
}

#[test]
fn named_algebras_multiply_as_their_doublings_in_every_macro() {
    macro_rules! check {
        ($($name:ident $n:literal $split:literal),*) => {$({
            #[derive(Hypercomplex)]
            #[splitoct(spec = $name)]
            struct Whole([i64; $n]);

            #[derive(splitoct_core::SplitOctonionMul)]
            #[splitoct(spec = $name)]
            struct Product([i64; $n]);

            let [x, b] = factors::<$n>();
            let called = splitoct_core::splitoct_mul!(x, b, spec = $name);
            for y in [(Whole(x) * Whole(b)).0, (Product(x) * Product(b)).0, called] {
                assert_eq!(y[..], reference::cayley_dickson(&x, &b, $split));
            }
        })*};
    }
    check!(complex 2 false, quaternion 4 false, split_quaternion 4 true, octonion 8 false);
}

#[test]
fn a_motor_moves_a_point() {
    let sum = |terms: &[(usize, i32)]| {
        Pga(from_fn(|k| terms.iter().find(|term| term.0 == k).map_or(0, |term| term.1)))
    };
    // 1 - e01 moves the point x e032 + y e013 + z e021 + e123 by 2 along x.
    let point = |x| sum(&[(13, x), (12, 4), (11, 5), (14, 1)]);
    assert_eq!(sum(&[(0, 1), (5, -1)]) * point(3) * sum(&[(0, 1), (5, 1)]), point(5));
}

#[test]
fn dimensions_1_3_and_32() {
    assert_eq!((Real(6) * Real(7) - Real(2)) * 2, Real(80));

    let (x, b) = (Degenerate(2, 3, 4), Degenerate(5, 6, 7));
    assert_eq!(<[i32; 3]>::from(x * b - x), [10 - 2, 10 - 54 - 3, -4]);

    #[derive(Hypercomplex)]
    #[splitoct(spec = "specs/dimension_32.splitoct")]
    struct Large([i64; 32]);

    let spec = Spec::parse("large", include_bytes!("../specs/dimension_32.splitoct")).unwrap();
    let [x, b] = factors::<32>();
    let term = |i: usize, j: usize, k: usize| x[i] * b[j] * spec.table().cell(i, j)[k];
    let expected = from_fn(|k| (0..1024).map(|c| term(c / 32, c % 32, k)).sum::<i64>() + x[k]);
    assert_eq!((Large(x) * Large(b) + Large(x)).0, expected);
}

#[test]
fn borrowed_operands_are_not_cloned() {
    let [x, b] = factors::<8>().map(|factor| Oct(factor.map(Counted::input)));
    let (_, tally) = count(|| (&x + &b, &x - &b, &x * &b.0[0]));
    assert_eq!((tally.additions, tally.multiplications, tally.cloned_inputs), (16, 8, 0));
    let (_, tally) = count(|| x * b);
    assert_eq!((tally.multiplications, tally.cloned_inputs), (28, 0));
}

#[test]
fn an_owned_big_integer_is_reused_even_beside_a_drop() {
    #[derive(Hypercomplex)]
    #[splitoct(spec = complex)]
    struct Dropped(BigInt, BigInt);

    impl Drop for Dropped {
        fn drop(&mut self) {}
    }

    let long = |c: i32| BigInt::from(c) << 1000;
    let (x, b, mut y) = (Dropped(long(5), long(7)), Dropped(long(1), long(2)), None);
    let allocations = allocation_counter::measure(|| {
        let mut sum = x + &b;
        sum += &b;
        y = Some(<[BigInt; 2]>::from(-sum));
    });
    assert_eq!((y, allocations.count_total), (Some([long(-7), long(-11)]), 0));
}

#[test]
fn an_overflow_panics_at_the_operator() {
    static PLACES: Mutex<Vec<(String, u32)>> = Mutex::new(Vec::new());
    let print = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        PLACES.lock().unwrap().extend(info.location().map(|at| (at.file().into(), at.line())));
        print(info);
    }));
    macro_rules! check {
        ($line:expr, $($overflow:expr),*) => {$(
            let message = catch_unwind(|| $overflow).unwrap_err().downcast::<String>().unwrap();
            assert!(message.starts_with("integer overflow"), "{message}");
            let places = std::mem::take(&mut *PLACES.lock().unwrap());
            assert!(places.contains(&(file!().into(), $line)), "{places:?}");
        )*};
    }
    let (low, one) = (Quat::from([0, 0, i32::MIN, 0]), Quat::from([1; 4]));
    check!(line!(), low + low, low - one, -low, low * 2, low * low);
}
