//! Products of matrices. Every row's name begins with `matrices`.

use std::array::from_fn;
use std::hint::black_box;

use ark_bls12_381::Fr;
use ark_ff::{Fp64, MontBackend};
use ndarray::linalg::general_mat_mul;
use ndarray::{Array2, LinalgScalar};
use num_rational::Ratio;
use rand::RngExt;
use splitoct_core::batch::{self, Shape};
use splitoct_core::{Hypercomplex, Scalar, SplitOctonion, splitoct_mul};
use splitoct_tests::fields::{Bits31, Bits64};
use splitoct_tests::sample::{self, Random};

use crate::slices::{Pga, Quaternion, numbers};
use crate::timer::Timer;

/// Small, thin and flat, where work that is done once for an entry is not shared.
const AWKWARD: [[usize; 3]; 4] = [[3, 3, 3], [64, 64, 1], [1, 64, 1], [32, 1, 32]];

pub(crate) fn run(timer: &mut Timer) {
    let single = |random: &mut Random| sample::float(random) as f32;
    for n in [64, 100, 256, 1024] {
        against_real_products::<SplitOctonion<f64>, _, 8>(timer, "f64", [n, 64], sample::float);
    }
    against_real_products::<SplitOctonion<f32>, _, 8>(timer, "f32", [256, 64], single);
    against_real_products::<Quaternion<f64>, _, 4>(
        timer,
        "f64 quaternions",
        [256, 16],
        sample::float,
    );
    against_real_products::<Quaternion<f32>, _, 4>(timer, "f32 quaternions", [256, 16], single);
    against_real_products::<Pga<f64>, _, 16>(timer, "f64 Cl(3,0,1)", [256, 192], sample::float);
    against_real_products::<Pga<f32>, _, 16>(timer, "f32 Cl(3,0,1)", [256, 192], single);
    with_dot(timer, 256);

    let small = |random: &mut Random| random.random_range(-999..999_i64);
    let fraction = |random: &mut Random| {
        Ratio::new(random.random_range(-99..99_i64), random.random_range(1..9))
    };
    for shape in AWKWARD.into_iter().chain([[32; 3]]) {
        against_a_loop(timer, "f64", shape, sample::float);
        against_a_loop(timer, "f32", shape, single);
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

/// One of matrixmultiply's products, which ndarray calls. It adds in place and allocates no result.
fn real_product<F: LinalgScalar>(n: usize, scalar: fn(&mut Random) -> F) -> impl FnMut() {
    let random: &mut Random = &mut sample::seeded();
    let [x, b, mut y]: [Array2<F>; 3] =
        from_fn(|_| Array2::from_shape_simple_fn((n, n), || scalar(random)));
    move || general_mat_mul(F::one(), &x, &b, F::one(), &mut y)
}

/// The baseline repeats one real product `count` times, so its matrices stay in the cache.
fn against_real_products<H: Hypercomplex + From<[F; N]>, F: LinalgScalar, const N: usize>(
    timer: &mut Timer,
    name: &str,
    [n, count]: [usize; 2],
    scalar: fn(&mut Random) -> F,
) {
    let work: String = format!("matrices of {name}, {n} × {n}, against {count}");
    if !timer.wants(&work) {
        return;
    }
    let [xs, bs, mut out, mut reduced]: [Vec<H>; 4] = from_fn(|_| numbers(n * n, scalar));
    let (shape, mut one) = (Shape::by_rows(n, n, n), real_product(n, scalar));
    timer.compare(
        &work,
        n * n * n,
        &mut [
            ("real products", &mut || (0..count).for_each(|_| one())),
            ("matmul_reduced", &mut || H::matmul_reduced(shape, &xs, &bs, &mut reduced)),
            ("matmul", &mut || H::matmul(shape, &xs, &bs, &mut out)),
        ],
    );
}

fn with_dot(timer: &mut Timer, n: usize) {
    let random: &mut Random = &mut sample::seeded();
    let [x, b]: [[Array2<f64>; 8]; 2] =
        from_fn(|_| from_fn(|_| Array2::from_shape_simple_fn((n, n), || sample::float(random))));
    let mut one = real_product(n, sample::float);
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
    [m, k, n]: [usize; 3],
    scalar: fn(&mut Random) -> T,
) {
    let [xs, bs, mut out]: [Vec<SplitOctonion<T>>; 3] =
        [m * k, k * n, m * n].map(|length| numbers(length, scalar));
    let mut looped: Vec<SplitOctonion<T>> = out.clone();
    let mut a_loop = || {
        let (xs, bs) = black_box((&xs, &bs));
        for (row, results) in xs.chunks_exact(k).zip(looped.chunks_exact_mut(n)) {
            for (column, result) in results.iter_mut().enumerate() {
                let mut sum: SplitOctonion<T> = &row[0] * &bs[column];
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
            ("matmul", &mut || batch::matmul(shape(), &xs, &bs, black_box(&mut out))),
        ],
    );
}
