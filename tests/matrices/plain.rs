//! The triple loop that the products are compared with.

use std::array::from_fn;
use std::fmt::Debug;

use splitoct_core::batch::{self, Shape};
use splitoct_core::{Scalar, SplitOctonion};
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

/// Both functions, in both layouts, must give `expected`.
#[track_caller]
pub(crate) fn check<T: Scalar + Send + Sync + PartialEq + Debug>(
    [m, k, n]: [usize; 3],
    [xs, bs]: &[Matrix<T>; 2],
    expected: &Matrix<T>,
) {
    for multiply in [batch::matmul, batch::matmul_reduced] {
        let mut out = vec![xs[0].clone(); m * n];
        multiply(Shape::by_rows(m, k, n), xs, bs, &mut out);
        assert!(out == *expected, "{m} × {k} × {n} by rows: {:?}", out[0]);
        multiply(Shape::by_columns(m, k, n), &transposed(xs, m), &transposed(bs, k), &mut out);
        assert!(out == transposed(expected, m), "{m} × {k} × {n} by columns: {:?}", out[0]);
    }
}

pub(crate) fn pool(threads: usize) -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap()
}
