//! Transposed factors, adding, and the adjoint, on a scalar of each kernel.

use std::fmt::Debug;
use std::panic::catch_unwind;

use ark_bls12_381::Fr;
use num_complex::Complex;
use num_rational::Ratio;
use rand::RngExt;
use splitoct_core::batch::{self, Shape};
use splitoct_core::{Scalar, SplitOctonion};
use splitoct_tests::counting::Counted;
use splitoct_tests::sample::{self, Random};

use crate::plain::{Matrix, factors, mapped, pool, transposed, triple_loop};

/// `is_same` compares a component with the triple loop's.
fn check<U: Scalar, T: Scalar + Send + Sync + Debug>(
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
        let [xs, bs, mut out] =
            [(&xs, m, left), (&bs, k, right), (&old, m, false)].map(|(matrix, rows, turns)| {
                mapped(&stored(matrix, rows, turns != by_columns), &convert)
            });
        batch::matmul_reduced(shape, &xs, &bs, &mut out);
        let sums = product.iter().zip(&old).map(|(y, old)| if adds { y + old } else { y.clone() });
        let expected = stored(&sums.collect(), m, by_columns);
        let mut pairs = out.iter().flatten().zip(expected.iter().flatten());
        assert!(pairs.all(|(y, expected)| is_same(y, expected)), "{shape:?}");
    }
}

fn check_itself<T: Scalar + Send + Sync + Debug + PartialEq>(
    shape: [usize; 3],
    scalar: impl Fn(&mut Random) -> T,
) {
    check(shape, scalar, (T::clone, T::eq));
}

#[test]
fn floats_in_each_kernel() {
    for shape in [[2, 3, 4], [7, 35, 3], [23, 21, 22]] {
        check_itself(shape, |random| f64::from(random.random_range(-20..20)));
    }
    pool(3).install(|| check_itself([1, 300, 900], |random| f32::from(random.random::<i8>() / 8)));
    let part = |random: &mut Random| f64::from(random.random_range(-20..20));
    check_itself([9, 11, 10], |random| Complex::new(part(random), part(random)));
}

#[test]
fn exact_scalars_in_each_kernel() {
    for shape in [[2, 3, 1], [13, 12, 14]] {
        check_itself(shape, |random| random.random_range(-999..999_i64));
        check_itself(shape, |random| random.random::<i128>() >> 70);
    }
    for shape in [[2, 3, 1], [8, 7, 8]] {
        check_itself::<Fr>(shape, sample::field);
        check_itself(shape, |random| sample::bigint(random, 100));
    }
    for shape in [[2, 1, 3], [2, 3, 2]] {
        check_itself(shape, |random| sample::rational(random, 5));
        check_itself(shape, |random| {
            Ratio::new(random.random_range(-9..9_i64), random.random_range(1..5))
        });
    }
    let counted = (|&c: &i64| Counted::input(c), |y: &Counted, &c: &i64| y.value == c);
    check([3, 4, 5], |random| random.random_range(-99..99), counted);
}

#[test]
fn adding_panics_only_if_the_sum_does_not_fit() {
    for n in [1, 12] {
        // The first result is 12 * 12 = 144, which no i8 holds.
        let mut xs = vec![SplitOctonion::<i8>::default(); n * n];
        xs[0][0] = 12;
        let first_after = |old: i8| {
            let mut out = xs.clone();
            out[0][0] = old;
            batch::matmul(Shape::by_rows(n, n, n).adding(), &xs, &xs, &mut out);
            out[0][0]
        };
        assert_eq!(first_after(-17), 127);
        assert!(catch_unwind(|| first_after(-16)).is_err());
    }
    let [x, mut y] = [12_i8, -17].map(|c| [SplitOctonion::unit(0) * Ratio::from(c)]);
    batch::matmul(Shape::by_rows(1, 1, 1).adding(), &x, &x, &mut y);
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
