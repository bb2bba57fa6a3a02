//! Machine integers give the right result or panic. CI runs this in a release build too.

use std::panic::{AssertUnwindSafe, catch_unwind};

use num_bigint::BigInt;
use num_rational::Ratio;
use rand::RngExt;
use splitoct_core::{SplitOctonion, splitoct_mul};
use splitoct_spec::Spec;
use splitoct_tests::{reference, sample};

fn attempt<R>(work: impl FnOnce() -> R) -> Option<R> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}

macro_rules! edge_tests {
    ($($name:ident: $integer:ty),*) => {$(
        #[test]
        fn $name() {
            const BITS: u32 = <$integer>::BITS;
            let random = &mut sample::seeded();
            let (mut fitted, mut overflowed) = (0, 0);
            for case in 0..150 {
                // Lengths that add up to about the type's, evenly or not.
                let x_bits = if case % 2 == 0 { BITS / 2 - random.random_range(0..4) } else { random.random_range(1..BITS) };
                let b_bits = (BITS - x_bits).saturating_sub(random.random_range(0..5)).max(1);
                let [x, b] = [x_bits, b_bits].map(|bits| random.random::<[$integer; 8]>().map(|c| c >> (BITS - bits)));
                let exact = reference::product(&x.map(BigInt::from), &b.map(BigInt::from));
                let expected = exact.iter().map(|c| <$integer>::try_from(c).ok()).collect::<Option<Vec<_>>>();
                let expected = expected.map(|fits| <[$integer; 8]>::try_from(fits).unwrap());
                *(if expected.is_some() { &mut fitted } else { &mut overflowed }) += 1;

                let (left, right) = (SplitOctonion::from(x), SplitOctonion::from(b));
                assert_eq!(left.checked_mul(&right), expected.map(Into::into));
                let wrapped = left.wrapping_mul(&right);
                assert!((0..8).all(|k| (&exact[k] - wrapped[k]) % (BigInt::from(1) << BITS) == BigInt::ZERO));
                if case < 30 {
                    assert_eq!(attempt(|| left * right), expected.map(Into::into));
                    for product in [
                        attempt(|| splitoct_mul!(x, b)),
                        attempt(|| splitoct_mul!(x, b, algorithm = zorn)),
                        attempt(|| splitoct_mul!(x, b, algorithm = rank22)),
                        attempt(|| splitoct_mul!(x, b, algorithm = rank21)),
                        attempt(|| splitoct_mul!(x, b, algorithm = rank22_81)),
                        attempt(|| splitoct_mul!(x, b, algorithm = rank21_88)),
                        attempt(|| splitoct_mul!(x, b, algorithm = schoolbook)),
                    ] {
                        assert!(product.is_none() || product == expected);
                    }
                }
            }
            assert!(fitted > 0 && overflowed > 0);

            let (least, one) = (SplitOctonion::from([<$integer>::MIN; 8]), SplitOctonion::<$integer>::one());
            assert_eq!((least * one, least.checked_mul(&least), least.norm_sqr()), (least, None, 0));
            assert_eq!([attempt(|| -least), attempt(|| least + least), attempt(|| least * 2), attempt(|| least.conj())], [None; 4]);
        }
    )*};
}

edge_tests!(at_the_edge_of_i8: i8, at_the_edge_of_i16: i16, at_the_edge_of_i32: i32, at_the_edge_of_i64: i64, at_the_edge_of_i128: i128);

#[test]
fn the_stated_range_never_panics() {
    let random = &mut sample::seeded();
    macro_rules! check {
        ($($name:ident)*) => {$(
            let edge = Spec::builtin(stringify!($name)).unwrap().compile().unwrap().safe_magnitude(64) as i64;
            for _ in 0..300 {
                let [x, b] = [(); 2].map(|()| sample::eight(random, |random| if random.random() { edge } else { -edge }));
                assert_eq!(splitoct_mul!(x, b, algorithm = $name), reference::product(&x, &b));
            }
        )*};
    }
    check!(schoolbook cariow zorn rank22 rank22_81 rank21 rank21_88);
}

#[test]
fn a_wrapped_value_is_never_halved() {
    let real = |re: i64| [re, 0, 0, 0, 0, 0, 0, 0];
    assert_eq!(attempt(|| splitoct_mul!(real(1 << 31), real(1 << 31))), None);
    assert_eq!(
        attempt(|| splitoct_mul!(real(1 << 62).map(Ratio::from), real(1).map(Ratio::from))),
        None
    );
}

#[test]
fn a_norm_is_exact_or_panics() {
    assert_eq!(SplitOctonion::from([50_000_i32, 0, 0, 0, 50_000, 0, 0, 0]).norm_sqr(), 0);
    assert_eq!(attempt(|| SplitOctonion::from_real(50_000_i32).norm_sqr()), None);
}
