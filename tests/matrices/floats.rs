//! Every method for floats, and the checks of shapes.

use std::panic::{AssertUnwindSafe, catch_unwind};

use num_complex::Complex;
use rand::RngExt;
use splitoct_core::batch::{self, Shape};
use splitoct_core::{Algorithm, Halve, Scalar, SplitOctonion};
use splitoct_tests::matrices::{FLOATS, by_each_method};
use splitoct_tests::sample;

use crate::plain::{Matrix, check, factors, mapped, pool, triple_loop};

#[test]
fn small_integers_are_exact_by_every_method() {
    for shape in
        [[1, 1, 1], [3, 3, 3], [1, 70, 1], [7, 1, 5], [125, 33, 1], [2, 35, 13], [13, 11, 27]]
    {
        let integers = factors(shape, |random| random.random_range(-20..20_i32));
        let expected = triple_loop(shape, &integers);
        let double = |matrix| mapped(matrix, |&c| f64::from(c));
        check(FLOATS, shape, &integers.each_ref().map(double), &double(&expected));
        let single = |matrix| mapped(matrix, |&c| c as f32);
        check(FLOATS, shape, &integers.each_ref().map(single), &single(&expected));
    }
}

#[test]
fn complex_components() {
    for shape in [[2, 3, 1], [9, 11, 10]] {
        let part = |random: &mut sample::Random| f64::from(random.random_range(-20..20));
        let factors = factors(shape, |random| Complex::new(part(random), part(random)));
        check(FLOATS, shape, &factors, &triple_loop(shape, &factors));
    }
}

#[test]
fn only_the_reduced_method_loses_a_tiny_component() {
    let ([m, k], e) = ([5, 9], SplitOctonion::<f64>::unit);
    let xs = vec![e(0) * 1e17 + e(1); m * k];
    let picks: Matrix<f64> = (0..k * m).map(|i| e(0) * f64::from(i / m == i % m)).collect();
    let shape = Shape::by_rows(m, k, m);
    for (name, out) in by_each_method(FLOATS, shape, [&xs, &picks], || vec![e(0); m * m]) {
        assert_eq!(out.unwrap().iter().all(|y| *y == xs[0]), name != "Reduced", "{name}");
    }
}

/// The largest error of a component, in units of `2^-53` times the sum of `|x| |b|` over its terms.
/// docs/matrices.md quotes what this prints.
#[test]
fn errors_against_exact_integers() {
    for k in [40, 256] {
        let (m, n, rows) = (40, 40, 1600 / k);
        let integers = factors([m, k, n], |random| random.random_range(-1 << 53..1_i128 << 53));
        let exact = triple_loop([rows, k, n], &integers);
        let [xs, bs] = integers.each_ref().map(|matrix| mapped(matrix, |&c| c as f64));
        let size = |x: &SplitOctonion<f64>| x.as_array().iter().map(|c| c * c).sum::<f64>().sqrt();
        for (multiply, most) in [batch::matmul, batch::matmul_reduced].into_iter().zip([4.0, 8.0]) {
            let mut out = vec![SplitOctonion::default(); m * n];
            multiply(Shape::by_rows(m, k, n), &xs, &bs, &mut out);
            let error = |i: usize| {
                let scale: f64 =
                    (0..k).map(|p| size(&xs[i / n * k + p]) * size(&bs[p * n + i % n])).sum();
                let error = (0..8).map(|c| (out[i][c] as i128 - exact[i][c]).abs()).max().unwrap();
                error as f64 / scale * 2_f64.powi(53)
            };
            let worst = (0..exact.len()).map(error).fold(0.0, f64::max);
            println!("k = {k}: {worst:.2}");
            assert!(0.0 < worst && worst <= most, "{worst}");
        }
    }
}

#[test]
fn threads_change_no_bit() {
    for [m, k, n] in [[64, 63, 65], [1, 490, 520]] {
        let [xs, bs] = factors([m, k, n], sample::float);
        let [one, three] = [1, 3].map(|threads| {
            let mut out = vec![SplitOctonion::default(); m * n];
            pool(threads)
                .install(|| batch::matmul_reduced(Shape::by_rows(m, k, n), &xs, &bs, &mut out));
            out
        });
        assert!(one == three && one.iter().all(|y| y[0] != 0.0));
    }
}

/// A float that takes the table's terms only for a real factor.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Choosy(f64);
splitoct_core::forward_ops!(Choosy);

impl Scalar for Choosy {
    fn fastest(x: [&Self; 8], _: [&Self; 8]) -> Algorithm<Self> {
        if x[1..].iter().all(|c| c.0 == 0.0) { Algorithm::SCHOOLBOOK } else { Algorithm::CARIOW }
    }
}

impl Halve for Choosy {
    fn halve(self) -> Self {
        Choosy(self.0 / 2.0)
    }
}

#[test]
fn threads_change_no_bit_where_the_algorithm_depends_on_the_data() {
    let n = 16;
    let [mut xs, bs] = factors([n; 3], |random| Choosy(sample::float(random)));
    xs[0].as_mut_array()[1..].fill(Choosy(0.0));
    let [one, two] = [1, 2].map(|threads| {
        let mut out = bs.clone();
        pool(threads).install(|| batch::matmul(Shape::by_rows(n, n, n), &xs, &bs, &mut out));
        out
    });
    assert!(one == two && one != bs);
}

#[test]
fn empty_shapes() {
    let mut out = [SplitOctonion::from([f64::NAN; 8]); 6];
    batch::matmul(Shape::by_rows(0, 2, 3), &[], &out, &mut []);
    batch::matmul_reduced(Shape::by_columns(3, 2, 0), &out, &[], &mut []);
    batch::matmul(Shape::by_rows(2, 0, 3), &[], &[], &mut out);
    assert_eq!(out, [SplitOctonion::default(); 6]);
}

#[test]
fn a_wrong_length_is_named_before_anything_is_written() {
    let ones = [SplitOctonion::from([1.0; 8]); 12];
    for (shape, [xs, bs, results], message) in [
        (Shape::by_rows(2, 3, 4), [5, 12, 8], "`xs` has length 5, but the shape makes it 2 × 3"),
        (Shape::by_columns(2, 3, 4), [6, 8, 8], "`bs` has length 8, but the shape makes it 3 × 4"),
        (Shape::by_rows(2, 3, 4), [6, 12, 9], "`out` has length 9, but the shape makes it 2 × 4"),
        (Shape::by_rows(usize::MAX / 2 + 1, 2, 0), [0, 0, 0], "`xs` has length 0"),
    ] {
        let mut out = ones;
        let multiply = || batch::matmul(shape, &ones[..xs], &ones[..bs], &mut out[..results]);
        let panic = catch_unwind(AssertUnwindSafe(multiply)).unwrap_err();
        assert!(panic.downcast_ref::<String>().unwrap().starts_with(message));
        assert_eq!(out, ones);
    }
}
