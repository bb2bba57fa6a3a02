//! Every batch function, below and above the size at which it uses threads.

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use ark_bls12_381::{Fq, Fr};
use rand::RngExt;
use splitoct_core::{Algorithm, Halve, Prepared, Side, SplitOctonion, batch, splitoct_mul};
use splitoct_tests::sample::{self, Random};

fn check<T: Halve + Send + Sync + PartialEq + Debug>(
    lengths: &[usize],
    scalar: impl Fn(&mut Random) -> T,
) {
    let random = &mut sample::seeded();
    let times = |x: &SplitOctonion<T>, b: &SplitOctonion<T>| -> SplitOctonion<T> {
        splitoct_mul!(x.as_array(), b.as_array(), algorithm = schoolbook).into()
    };
    for &length in lengths {
        let [xs, bs, one] = [length, length, 1].map(|length| -> Vec<SplitOctonion<T>> {
            (0..length).map(|_| sample::eight(random, &scalar).into()).collect()
        });
        let one = &one[0];
        let after = |work: &dyn Fn(&mut [SplitOctonion<T>])| {
            let mut out = xs.clone();
            work(&mut out);
            out
        };
        let pairs: Vec<_> = xs.iter().zip(&bs).map(|(x, b)| times(x, b)).collect();
        assert!(after(&|out| batch::mul(&xs, &bs, out)) == pairs);
        assert!(after(&|out| batch::mul_in_place(out, &bs)) == pairs);
        let left: Vec<_> = xs.iter().map(|b| times(one, b)).collect();
        assert!(after(&|out| batch::mul_left(one, &xs, out)) == left);
        assert!(after(&|out| batch::mul_left_in_place(one, out)) == left);
        let right: Vec<_> = xs.iter().map(|x| times(x, one)).collect();
        assert!(after(&|out| batch::mul_right(&xs, one, out)) == right);
        assert!(after(&|out| batch::mul_right_in_place(out, one)) == right);

        for algorithm in [
            Algorithm::SCHOOLBOOK,
            Algorithm::CARIOW,
            Algorithm::ZORN,
            Algorithm::RANK22,
            Algorithm::RANK21,
        ] {
            for (side, expected) in [(Side::Left, &left), (Side::Right, &right)] {
                let prepared = Prepared::with_algorithm(one.clone(), side, algorithm);
                assert_eq!(xs.first().map(|x| prepared.apply(x)).as_ref(), expected.first());
            }
        }
    }
}

#[test]
fn floats() {
    check(&[0, 1, 2, 3, 7, 8, 9, 17], |random| f32::from(random.random::<i8>()));
    check(&[0, 1, 2, 3, 7, 8, 9, 17, 63_001], |random| f64::from(random.random::<i16>()));
}

#[test]
fn exact_scalars() {
    check(&[0, 5], |random| i64::from(random.random::<i16>()));
    check(&[3, 401], sample::field::<Fr>);
    check(&[3], sample::field::<Fq>);
    check(&[1, 41], |random| sample::bigint(random, 2000));
    // A partner's sizes may call for another algorithm than the prepared one.
    check(&[30; 3], |random| {
        let bits = [0, 2000, 2000, 2000][random.random_range(0..4)];
        sample::bigint(random, bits)
    });
}

#[test]
fn unequal_lengths_are_refused_before_anything_is_written() {
    type Numbers = [SplitOctonion<f64>];
    let x = SplitOctonion::from([2.0; 8]);
    let calls: [&dyn Fn(&mut Numbers); 5] = [
        &|out| batch::mul(&[x; 3], &[x; 2], out),
        &|out| batch::mul(&[x; 2], &[x; 2], out),
        &|out| batch::mul_in_place(out, &[x; 2]),
        &|out| batch::mul_left(&x, &[x; 2], out),
        &|out| batch::mul_right(&[x; 2], &x, out),
    ];
    for call in calls {
        let mut out = [x; 3];
        let message = catch_unwind(AssertUnwindSafe(|| call(&mut out)))
            .unwrap_err()
            .downcast::<String>()
            .unwrap();
        assert!(message.contains("length 2") && message.contains("length 3"), "{message}");
        assert_eq!(out, [x; 3]);
    }
}
