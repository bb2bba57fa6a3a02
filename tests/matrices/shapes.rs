//! Transposed factors, adding, and the adjoint, by every method.

use std::fmt::Debug;
use std::panic::catch_unwind;

use ark_bls12_381::Fr;
use num_complex::Complex;
use num_rational::Ratio;
use rand::RngExt;
use splitoct_core::batch::{self, Shape};
use splitoct_core::{Scalar, SplitOctonion};
use splitoct_tests::counting::Counted;
use splitoct_tests::matrices::{FLOATS, FRACTIONS, INTEGERS, LOOP, SMALL_INTEGERS, by_each_method};
use splitoct_tests::sample::{self, Random};

use crate::plain::{Matrix, by_each_way, factors, mapped, pool, transposed, triple_loop};

/// `is_same` compares a component with the triple loop's.
fn check<U: Scalar, T: Scalar + Send + Sync + Debug>(
    must_run: &[&str],
    shape @ [m, k, n]: [usize; 3],
    scalar: impl Fn(&mut Random) -> U,
    (convert, is_same): (impl Fn(&U) -> T, impl Fn(&T, &U) -> bool),
) {
    let [xs, bs] = factors(shape, &scalar);
    let [old, _] = factors([m, n, 0], &scalar);
    let product = triple_loop(shape, &[xs.clone(), bs.clone()]);
    // Each flag is on in half of these, and each pair of flags takes all its values.
    for flags in [0b0001, 0b1110, 0b0111, 0b1000, 0b1011, 0b0100, 0b1101, 0b0010] {
        let [by_columns, left, right, adds] = [0, 1, 2, 3].map(|bit| flags >> bit & 1 == 1);
        let stored = |matrix: &Matrix<U>, rows, turns| {
            if turns { transposed(matrix, rows) } else { matrix.clone() }
        };
        let mut shape =
            if by_columns { Shape::by_columns(m, k, n) } else { Shape::by_rows(m, k, n) };
        for (is_on, with) in [left, right, adds].into_iter().zip([
            Shape::left_transposed,
            Shape::right_transposed,
            Shape::adding,
        ]) {
            shape = if is_on { with(shape) } else { shape };
        }
        let [xs, bs, out] =
            [(&xs, m, left), (&bs, k, right), (&old, m, false)].map(|(matrix, rows, turns)| {
                mapped(&stored(matrix, rows, turns != by_columns), &convert)
            });
        let sums = product.iter().zip(&old).map(|(y, old)| if adds { y + old } else { y.clone() });
        let expected = stored(&sums.collect(), m, by_columns);
        for (name, out) in by_each_way(must_run, shape, [&xs, &bs], || out.clone()) {
            let mut pairs = out.as_ref().unwrap().iter().flatten().zip(expected.iter().flatten());
            assert!(pairs.all(|(y, expected)| is_same(y, expected)), "{name} on {shape:?}");
        }
    }
}

fn check_itself<T: Scalar + Send + Sync + Debug + PartialEq>(
    must_run: &[&str],
    shape: [usize; 3],
    scalar: impl Fn(&mut Random) -> T,
) {
    check(must_run, shape, scalar, (T::clone, T::eq));
}

#[test]
fn floats() {
    let part = |random: &mut Random| f64::from(random.random_range(-20..20));
    for shape in [[2, 3, 4], [7, 35, 3], [4, 3, 26]] {
        check_itself(FLOATS, shape, part);
    }
    check_itself(FLOATS, [5, 9, 3], |random| part(random) as f32);
    check_itself(FLOATS, [3, 5, 4], |random| Complex::new(part(random), part(random)));
}

#[test]
fn a_single_row_is_divided_among_threads() {
    let shape @ [m, k, n] = [1, 300, 900];
    let [xs, bs] = factors(shape, |random| f32::from(random.random::<i8>() / 8));
    let product = triple_loop(shape, &[xs.clone(), bs.clone()]);
    let mut out = product.clone();
    let shape = Shape::by_rows(m, k, n).right_transposed().adding();
    pool(3).install(|| batch::matmul(shape, &xs, &transposed(&bs, k), &mut out));
    assert!(out == mapped(&product, |c| 2.0 * c));
}

#[test]
fn exact_scalars() {
    for shape in [[2, 3, 1], [3, 4, 5]] {
        check_itself(SMALL_INTEGERS, shape, |random| random.random_range(-999..999_i64));
        check_itself(INTEGERS, shape, |random| random.random::<i128>() >> 70);
        check_itself::<Fr>(INTEGERS, shape, sample::field);
        check_itself(INTEGERS, shape, |random| sample::bigint(random, 100));
        check_itself(&["Parts"], shape, |random| Complex::new(random.random_range(-99..99), 7_i32));
    }
    for shape in [[2, 1, 3], [2, 3, 2]] {
        check_itself(FRACTIONS, shape, |random| sample::rational(random, 5));
        check_itself(FRACTIONS, shape, |random| {
            Ratio::new(random.random_range(-9..9_i64), random.random_range(1..5))
        });
    }
    let counted = (|&c: &i64| Counted::input(c), |y: &Counted, &c: &i64| y.value == c);
    check(LOOP, [3, 4, 5], |random| random.random_range(-99..99), counted);
}

#[test]
fn adding_fails_only_if_the_sum_does_not_fit() {
    // The product is 12 * 12 = 144, which no i8 holds.
    let (real, shape) =
        (|c: i8| vec![SplitOctonion::from_real(c)], Shape::by_rows(1, 1, 1).adding());
    for (old, sum) in [(-17, Some(127)), (-16, None)] {
        for (name, out) in
            by_each_method(SMALL_INTEGERS, shape, [&real(12); 2].map(|x| &x[..]), || real(old))
        {
            assert_eq!(out, sum.map(real), "{name}");
        }
    }
    assert!(catch_unwind(|| batch::matmul(shape, &real(12), &real(12), &mut real(-16))).is_err());
    let [x, mut y] = [12_i8, -17].map(|c| [SplitOctonion::unit(0) * Ratio::from(c)]);
    batch::matmul(shape, &x, &x, &mut y);
    assert_eq!(y[0][0], Ratio::from(127));
}

#[test]
fn adding_no_terms_changes_nothing() {
    let mut out = [SplitOctonion::from([1.5; 8]); 6];
    batch::matmul(Shape::by_rows(2, 0, 3).adding(), &[], &[], &mut out);
    assert_eq!(out, [SplitOctonion::from([1.5; 8]); 6]);
}

#[test]
#[should_panic(expected = "`xs` has length 5, but the shape makes it 3 × 2")]
fn a_transposed_factor_is_named_as_it_is_stored() {
    let ones = [SplitOctonion::from([1.0; 8]); 12];
    batch::matmul(Shape::by_rows(2, 3, 4).left_transposed(), &ones[..5], &ones, &mut [ones[0]; 8]);
}

#[test]
fn the_adjoint_has_the_transposed_matrices() {
    let x = SplitOctonion::from([2, 3, 5, 7, 11, 13, 17, 19]);
    let turned = |matrix: [[i32; 8]; 8]| std::array::from_fn(|i| matrix.map(|row| row[i]));
    assert_eq!(x.adjoint(), SplitOctonion::from([2, -3, -5, -7, 11, 13, 17, 19]));
    assert_eq!(x.adjoint().left_matrix(), turned(x.left_matrix()));
    assert_eq!(x.adjoint().right_matrix(), turned(x.right_matrix()));
}
