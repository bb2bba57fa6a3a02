//! Products of matrices. Every row's name begins with `matrices`.

use std::array::from_fn;
use std::hint::black_box;
use std::ops::{AddAssign, Mul};

use ark_bls12_381::Fr;
use ark_ff::{Fp64, MontBackend};
use ndarray::Array2;
use ndarray::linalg::general_mat_mul;
use num_rational::Ratio;
use rand::RngExt;
use splitoct_core::batch::Shape;
use splitoct_core::{Hypercomplex, Scalar, SplitOctonion, splitoct_mul};
use splitoct_tests::fields::{Bits31, Bits64};
use splitoct_tests::sample::{self, Random};

use crate::slices::{Complex, Pga, Quaternion, numbers};
use crate::timer::Timer;

/// Small, thin and flat, where work that is done once for an entry is not shared.
const AWKWARD: [[usize; 3]; 4] = [[3, 3, 3], [64, 64, 1], [1, 64, 1], [32, 1, 32]];

pub(crate) fn run(timer: &mut Timer) {
    let single = |random: &mut Random| sample::float(random) as f32;
    with_dot(timer, 256);

    let small = |random: &mut Random| random.random_range(-999..999_i64);
    against_a_loop(timer, "i64", [300, 1, 300], small);
    let fraction = |random: &mut Random| {
        Ratio::new(random.random_range(-99..99_i64), random.random_range(1..9))
    };
    for shape in AWKWARD.into_iter().chain([[32; 3]]) {
        against_a_loop(timer, "f64", shape, sample::float);
        against_a_loop(timer, "f32", shape, single);
        in_an_algebra::<Complex<f64>, _, 2>(timer, "f64 complex", shape, sample::float);
        in_an_algebra::<Quaternion<f32>, _, 4>(timer, "f32 quaternions", shape, single);
        in_an_algebra::<Quaternion<i32>, _, 4>(timer, "i32 quaternions", shape, |random| {
            random.random_range(-999..999)
        });
        in_an_algebra::<Pga<f32>, _, 16>(timer, "f32 pga3", shape, single);
        against_a_loop(timer, "i64", shape, small);
        against_a_loop::<Fp64<MontBackend<Bits31, 1>>>(
            timer,
            "a 31-bit field",
            shape,
            sample::field,
        );
        against_a_loop::<Fp64<MontBackend<Bits64, 1>>>(
            timer,
            "a 64-bit field",
            shape,
            sample::field,
        );
        against_a_loop::<Fr>(timer, "BLS12-381's scalar field", shape, sample::field);
        against_a_loop(timer, "64-bit BigInt", shape, |random| sample::bigint(random, 64));
        against_a_loop(timer, "1024-bit BigInt", shape, |random| sample::bigint(random, 1024));
        against_a_loop(timer, "Ratio<i64>", shape, fraction);
        against_a_loop(timer, "BigRational", shape, |random| sample::rational(random, 3));
    }
}

/// The baseline repeats one of ndarray's products, so its matrices stay in the cache.
fn with_dot(timer: &mut Timer, n: usize) {
    let random: &mut Random = &mut sample::seeded();
    let [x, b]: [[Array2<f64>; 8]; 2] =
        from_fn(|_| from_fn(|_| Array2::from_shape_simple_fn((n, n), || sample::float(random))));
    let mut y: Array2<f64> = Array2::zeros((n, n));
    let mut one = || general_mat_mul(1.0, &x[0], &b[0], 1.0, &mut y);
    timer.compare(
        &format!("matrices for each f64 component, {n} × {n}, against 64"),
        n * n * n,
        &mut [
            ("real products", &mut || (0..64).for_each(|_| one())),
            ("28/92 with dot", &mut || {
                drop(black_box(splitoct_mul!(x, b, with = |l, r| l.dot(r))))
            }),
        ],
    );
}

fn against_a_loop<T: Scalar + Send + Sync>(
    timer: &mut Timer,
    name: &str,
    shape: [usize; 3],
    scalar: fn(&mut Random) -> T,
) {
    in_an_algebra::<SplitOctonion<T>, T, 8>(timer, name, shape, scalar);
}

fn in_an_algebra<H: Hypercomplex + From<[T; N]> + AddAssign, T, const N: usize>(
    timer: &mut Timer,
    name: &str,
    [m, k, n]: [usize; 3],
    scalar: fn(&mut Random) -> T,
) where
    for<'a> &'a H: Mul<Output = H>,
{
    let [xs, bs, mut out, mut looped]: [Vec<H>; 4] =
        [m * k, k * n, m * n, m * n].map(|length| numbers(length, scalar));
    let mut a_loop = || {
        let (xs, bs) = black_box((&xs, &bs));
        for (row, results) in xs.chunks_exact(k).zip(looped.chunks_exact_mut(n)) {
            for (column, result) in results.iter_mut().enumerate() {
                let mut sum: H = &row[0] * &bs[column];
                (1..k).for_each(|place| sum += &row[place] * &bs[place * n + column]);
                *result = sum;
            }
        }
        black_box(&looped);
    };
    let shape = || black_box(Shape::by_rows(m, k, n));
    timer.compare(
        &format!("matrices of {name}, {m} × {k} times {k} × {n}"),
        m * k * n,
        &mut [
            ("a loop", &mut a_loop),
            ("matmul", &mut || H::matmul(shape(), &xs, &bs, black_box(&mut out))),
        ],
    );
}
