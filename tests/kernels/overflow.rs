//! What an overflow's panic says, and fractions at the ends of their range.

use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe, UnwindSafe, catch_unwind};
use std::sync::Once;

use num_complex::Complex;
use num_rational::{BigRational, Ratio};
use rand::RngExt;
use splitoct_core::{
    Prepared, Side, SplitOctonion, SplitOctonionMul, ZornMatrix, batch, splitoct_mul,
};
use splitoct_tests::{reference, sample};

/// The file, the line and the message.
fn panic_of<R>(work: impl FnOnce() -> R + UnwindSafe) -> (String, u32, String) {
    thread_local!(static PLACE: RefCell<(String, u32)> = const { RefCell::new((String::new(), 0)) });
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let print = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            PLACE.set(info.location().map(|place| (place.file().into(), place.line())).unwrap());
            print(info);
        }));
    });
    let message = *catch_unwind(work).err().unwrap().downcast::<String>().unwrap();
    let (file, line) = PLACE.take();
    (file, line, message)
}

#[test]
fn the_panic_points_at_the_users_line() {
    #[derive(SplitOctonionMul)]
    struct Mine([i32; 8]);

    macro_rules! check {
        ($work:expr) => {
            let (file, line, _) = panic_of(move || $work);
            assert_eq!((file.as_str(), line), (file!(), line!()));
        };
    }
    let c = [i32::MAX, i32::MIN, 0, 0, 0, 0, 0, 0];
    let (x, fraction) = (SplitOctonion::from(c), SplitOctonion::from(c.map(Ratio::from)));
    let matrix = ZornMatrix { a: c[0], u: [c[1]; 3], v: [2; 3], b: 2 };
    check!(Mine(c) * Mine(c));
    check!(splitoct_mul!(c, c));
    check!(splitoct_mul!(c, c, algorithm = fastest));
    check!(x * x);
    check!(x + x);
    check!(x - -1);
    check!(x * 2);
    check!(2 * x);
    check!(-x);
    check!(x.conj());
    check!(x.square());
    check!(x.norm_sqr());
    check!(x.powu(3));
    check!(Prepared::new(x, Side::Left).apply(&x));
    check!(batch::mul(&[x], &[x], &mut [x]));
    check!(fraction * fraction);
    check!(fraction + fraction);
    check!(matrix * matrix);
    check!(matrix + matrix);
    check!(matrix.det());
    check!(x.left_matrix());
    check!(fraction.inverse());
    check!(SplitOctonion::from_real(Ratio::from(1)) / fraction);
    check!(SplitOctonion::from([i32::MAX; 8]).to_zorn());
    check!(SplitOctonion::from_zorn(&matrix.map(|c| Ratio::new(c, i32::MAX))));
    check!(SplitOctonion::from_real(Complex::new(46_000, 46_000)).square());
}

#[test]
fn only_a_named_algorithm_suggests_fastest() {
    let x = [1 << 20, 0, 0, 0, 0, 0, 0, 0];
    assert!(panic_of(|| splitoct_mul!(x, x, algorithm = zorn)).2.contains("`algorithm = fastest`"));
    assert!(!panic_of(|| splitoct_mul!(x, x, algorithm = fastest)).2.contains("fastest"));
}

#[test]
fn an_overflow_inside_a_users_function_points_at_its_own_line() {
    let huge = SplitOctonion::from([i32::MAX; 8]);
    let (line, sum) = (line!(), |l: &i32, r: &i32| (huge + huge)[0] * l * r);
    let (file, at, _) =
        panic_of(|| splitoct_mul!([1; 8], [1; 8], with = sum, algorithm = schoolbook));
    assert_eq!((file.as_str(), at), (file!(), line));
}

#[test]
fn a_job_that_runs_inside_a_users_function_keeps_its_message() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let yielding = |l: &i32, r: &i32| {
        rayon::yield_now();
        l * r
    };
    let product = || splitoct_mul!([1; 8], [1; 8], with = yielding);
    let both = || pool.install(|| rayon::join(product, || SplitOctonion::from([i32::MAX; 8]) + 1));
    let message = catch_unwind(AssertUnwindSafe(both)).unwrap_err().downcast::<String>().unwrap();
    assert!(message.contains("integer overflow"), "{message}");
}

/// serde can make a ratio whose denominator is negative.
#[test]
fn a_negative_denominator_gives_the_right_result_or_a_panic() {
    let real = |re| SplitOctonion::from_real(re);
    let (beyond, one) = (real(Ratio::new_raw(i64::MIN, -1)), real(Ratio::from(1)));
    assert!(catch_unwind(|| beyond * one).is_err());
    assert!(
        catch_unwind(|| splitoct_mul!(beyond.as_array(), one.as_array(), algorithm = schoolbook))
            .is_err()
    );
    assert!(catch_unwind(|| beyond * Ratio::from(1)).is_err());
    assert_eq!(beyond * real(Ratio::new(1, 2)), real(Ratio::from(1 << 62)));
    assert_eq!((real(Ratio::new_raw(6, -4)) * one)[0].into_raw(), (-3, 2));
}

#[test]
fn a_square_of_small_fractions_panics_only_if_it_does_not_fit() {
    let (random, mut fitted) = (&mut sample::seeded(), 0);
    for _ in 0..300 {
        let x = sample::eight(random, |random| {
            let numerator = random.random_range(-4_i8..=4) * i8::from(random.random_bool(0.6));
            Ratio::new(numerator, random.random_range(1..=4))
        });
        let big = x.map(|c| BigRational::new((*c.numer()).into(), (*c.denom()).into()));
        let narrow = |c: &BigRational| {
            Some(Ratio::new(c.numer().try_into().ok()?, c.denom().try_into().ok()?))
        };
        if let Some(square) =
            reference::product(&big, &big).iter().map(narrow).collect::<Option<Vec<_>>>()
        {
            assert_eq!(SplitOctonion::from(x).square().as_array()[..], square);
            fitted += 1;
        }
    }
    assert!(fitted > 30);
}
