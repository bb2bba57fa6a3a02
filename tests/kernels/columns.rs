//! Batches that are stored by component.

use std::array::from_fn;
use std::fmt::Debug;
use std::panic::catch_unwind;

use rand::RngExt;
use splitoct_core::{Scalar, batch};
use splitoct_tests::reference;
use splitoct_tests::sample::{self, Random};

fn columns<T: Clone>(numbers: &[[T; 8]]) -> [Vec<T>; 8] {
    from_fn(|k| numbers.iter().map(|number| number[k].clone()).collect())
}

fn products<T: Scalar + Send + Sync>(xs: &[[T; 8]], bs: &[[T; 8]]) -> [Vec<T>; 8] {
    let (xs, bs, mut out) = (columns(xs), columns(bs), columns(xs));
    let [xs, bs] = [&xs, &bs].map(|factor| factor.each_ref().map(Vec::as_slice));
    batch::mul_columns(xs, bs, out.each_mut().map(Vec::as_mut_slice));
    out
}

fn check<T: Scalar + Send + Sync + PartialEq + Debug>(
    lengths: &[usize],
    scalar: fn(&mut Random) -> T,
) {
    let random = &mut sample::seeded();
    for &length in lengths {
        let [xs, bs]: [Vec<_>; 2] =
            [(); 2].map(|()| (0..length).map(|_| sample::eight(random, scalar)).collect());
        let expected: Vec<_> = xs.iter().zip(&bs).map(|(x, b)| reference::product(x, b)).collect();
        assert!(products(&xs, &bs) == columns(&expected));
    }
}

#[test]
fn every_kind_of_scalar_on_one_thread_and_on_several() {
    check(&[0, 1, 7, 8, 9, 27], |random| f32::from(random.random::<i8>()));
    check(&[0, 3, 4, 5, 27], |random| f64::from(random.random::<i16>()));
    check(&[0, 5], |random| i32::from(random.random::<i8>()));
    check(&[1, 41], |random| sample::bigint(random, 2000));
}

#[test]
fn a_float_result_does_not_depend_on_its_place() {
    let random = &mut sample::seeded();
    let [x, b] = [(); 2].map(|()| sample::eight(random, sample::float));
    for column in products(&[x; 11], &[b; 11]) {
        assert_eq!(column, [column[0]; 11]);
    }
}

#[test]
fn the_column_of_another_length_is_named() {
    let refusal = catch_unwind(|| {
        let mut bs: [&[f64]; 8] = [&[1.0; 3]; 8];
        bs[5] = &[1.0; 2];
        batch::mul_columns([&[1.0; 3]; 8], bs, [[0.0; 3]; 8].each_mut().map(|out| &mut out[..]));
    });
    let message = refusal.unwrap_err().downcast::<String>().unwrap();
    assert!(message.starts_with("`xs[0]` has length 3 and `bs[5]` has length 2"), "{message}");
}
