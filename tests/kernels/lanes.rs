//! Vector lanes as a user meets them. splitoct-core's own tests have their extremes.

use std::array::from_fn;
use std::fmt::Debug;

use ark_bls12_381::{Fq, Fr};
use num_bigint::BigInt;
use splitoct_core::{Prepared, Scalar, Side, SplitOctonion, batch, splitoct_mul};
use splitoct_tests::sample::{self, Random};
use splitoct_tests::{lanes, reference};

/// `always` are the methods that must take these numbers on any CPU.
fn check<T: Scalar + PartialEq + Debug + Send + Sync>(
    always: &[&str],
    scalar: impl Fn(&mut Random) -> T,
) {
    let random = &mut sample::seeded();
    let [x, b] = [(); 2].map(|()| sample::eight(random, &scalar));
    let (product, square) = (reference::product(&x, &b), reference::product(&x, &x));
    // The components of `basis = [e5, e1, e7, -e3, -e4, e0, e6, e2]`.
    let moved = |v: &[T; 8]| -> [T; 8] {
        from_fn(|i| {
            if i == 3 || i == 4 { -v[i].clone() } else { v[[5, 1, 7, 3, 4, 0, 6, 2][i]].clone() }
        })
    };
    let (left, right) = (SplitOctonion::from(x.clone()), SplitOctonion::from(b.clone()));
    lanes::on_each(|name| {
        for (title, method) in lanes::METHODS {
            let must_run = always.contains(&title) || title == "short lanes" && name != "none";
            match lanes::product_by(method, &x, &b) {
                Some(y) => assert_eq!(y, product, "{name}, {title}"),
                None => assert!(!must_run, "{name}, {title}"),
            }
        }
        assert_eq!((&left * &right).as_array(), &product, "{name}");
        assert_eq!(left.square().as_array(), &square, "{name}");
        assert_eq!(Prepared::new(right.clone(), Side::Right).apply(&left).as_array(), &product);
        let mut out = [right.clone(), left.clone()];
        batch::mul_left_in_place(&left, &mut out);
        assert_eq!([out[0].as_array(), out[1].as_array()], [&product, &square], "{name}");
        let y = splitoct_mul!(
            moved(&x),
            moved(&b),
            algorithm = fastest,
            basis = [e5, e1, e7, -e3, -e4, e0, e6, e2]
        );
        assert_eq!(y, moved(&product), "{name}");
    });
}

#[test]
fn every_way_to_multiply() {
    check(&["words"], sample::field::<Fr>);
    check(&["words"], sample::field::<Fq>);
    for bits in [130, 300, 700, 1024, 3000, 7000] {
        let mut always = vec!["library"];
        always.extend((bits >= 3000 && cfg!(feature = "ntt")).then_some("transforms"));
        #[cfg(feature = "rug")]
        check(&always, |random| sample::rug_integer(random, bits));
        always.extend((bits <= 1024).then_some("words"));
        check(&always, |random| sample::bigint(random, bits));
    }
}

#[test]
fn the_choice_over_a_range_of_lengths() {
    let last = if cfg!(feature = "ntt") { "transforms" } else { "the library's integers" };
    lanes::on_each(|name| {
        for bits in (0..15).flat_map(|power| [4, 5, 6, 7].map(|quarters| quarters << power)) {
            let component = BigInt::from(1) << bits;
            let choice = format!("{:?}", BigInt::fastest([&component; 8], [&component; 8]));
            let kernel = choice.split_once(" on ").unwrap().1;
            // docs/performance.md promises the stack up to about 90 bits.
            assert!(bits > 85 || kernel == "the stack", "{name}, {bits} bits: {kernel}");
            assert!(bits < 40_000 || kernel == last, "{name}, {bits} bits: {kernel}");
            if (600..5000).contains(&bits) {
                assert_eq!(kernel == "vector lanes", name != "none", "{name}, {bits} bits");
            }
        }
    });
}

#[test]
fn debug_shows_what_runs() {
    fn choice<T: Scalar>(component: T, others: T) -> String {
        let x = from_fn(|i| if i == 0 { &component } else { &others });
        format!("{:?}", T::fastest(x, x))
    }
    let power = |bits: u32| BigInt::from(1) << bits;
    assert_eq!(choice(1.0, 1.0), "schoolbook on vector registers");
    assert_eq!(choice(1_i64, 1), "zorn on machine words");
    assert_eq!(choice(i64::MAX, 1), "schoolbook on machine words");
    assert_eq!(choice(power(20), power(20)), "zorn on the stack");
    assert_eq!(choice(power(2000), BigInt::ZERO), "schoolbook on the library's integers");
    lanes::on_each(|name| {
        let [field, integer] = match name {
            "none" => ["zorn on unreduced sums", "rank21_88 on the stack"],
            _ => ["zorn on vector lanes"; 2],
        };
        assert_eq!(choice(Fq::from(1), Fq::from(1)), field);
        assert_eq!(choice(power(1000), power(1000)), integer);
    });
}
