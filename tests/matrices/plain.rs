//! The triple loop that the products are compared with.

use std::array::from_fn;
use std::fmt::Debug;

use splitoct_core::batch::{self, Shape};
use splitoct_core::{Scalar, SplitOctonion};
use splitoct_tests::matrices::by_each_method;
use splitoct_tests::reference::{self, Ring};
use splitoct_tests::sample::{self, Random};

/// By rows.
pub(crate) type Matrix<T> = Vec<SplitOctonion<T>>;

pub(crate) fn factors<T>(
    [m, k, n]: [usize; 3],
    scalar: impl Fn(&mut Random) -> T,
) -> [Matrix<T>; 2] {
    let random = &mut sample::seeded();
    [m * k, k * n]
        .map(|length| (0..length).map(|_| sample::eight(random, &scalar).into()).collect())
}

pub(crate) fn mapped<T, U>(matrix: &Matrix<T>, convert: impl Fn(&T) -> U) -> Matrix<U> {
    matrix.iter().map(|entry| entry.as_array().each_ref().map(&convert).into()).collect()
}

/// For a `k` of at least one.
pub(crate) fn triple_loop<T: Ring>([m, k, n]: [usize; 3], [xs, bs]: &[Matrix<T>; 2]) -> Matrix<T> {
    let unit = |i: usize| from_fn(|k| i32::from(k == i));
    let signs: [[i32; 8]; 8] =
        from_fn(|i| from_fn(|j| reference::product(&unit(i), &unit(j))[i ^ j]));
    let component = |row: usize, column: usize, c: usize| -> T {
        let terms = (0..8 * k).map(|index| {
            let (place, i) = (index / 8, index % 8);
            let term = xs[row * k + place][i].clone() * bs[place * n + column][i ^ c].clone();
            if signs[i][i ^ c] < 0 { -term } else { term }
        });
        terms.reduce(|sum, term| sum + term).unwrap()
    };
    (0..m * n).map(|index| from_fn(|c| component(index / n, index % n, c)).into()).collect()
}

pub(crate) fn transposed<T: Clone>(matrix: &Matrix<T>, rows: usize) -> Matrix<T> {
    let columns = matrix.len() / rows;
    (0..matrix.len()).map(|i| matrix[i % rows * columns + i / rows].clone()).collect()
}

/// Both functions and every method, in both layouts, must give `expected`.
#[track_caller]
pub(crate) fn check<T: Scalar + Send + Sync + PartialEq + Debug>(
    must_run: &[&str],
    [m, k, n]: [usize; 3],
    [xs, bs]: &[Matrix<T>; 2],
    expected: &Matrix<T>,
) {
    let turned = [(xs, m), (bs, k), (expected, m)].map(|(matrix, rows)| transposed(matrix, rows));
    for (shape, [xs, bs, expected]) in [
        (Shape::by_rows(m, k, n), [xs, bs, expected]),
        (Shape::by_columns(m, k, n), turned.each_ref()),
    ] {
        let stale = || vec![xs[0].clone(); m * n];
        for (name, out) in by_each_way(must_run, shape, [xs, bs], stale) {
            assert!(out.as_ref() == Some(expected), "{name} on {shape:?}");
        }
    }
}

/// The results of every method, and of the two functions that choose one.
#[track_caller]
pub(crate) fn by_each_way<T: Scalar + Send + Sync + Debug>(
    must_run: &[&str],
    shape: Shape,
    [xs, bs]: [&[SplitOctonion<T>]; 2],
    out: impl Fn() -> Matrix<T>,
) -> Vec<(String, Option<Matrix<T>>)> {
    let mut all = by_each_method(must_run, shape, [xs, bs], &out);
    for (multiply, name) in
        [batch::matmul, batch::matmul_reduced].into_iter().zip(["matmul", "matmul_reduced"])
    {
        let mut out = out();
        multiply(shape, xs, bs, &mut out);
        all.push((name.into(), Some(out)));
    }
    all
}

pub(crate) fn pool(threads: usize) -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap()
}
