//! Matrices of floats against faer's, on one thread. Every row's name begins with `faer`.

use std::array::from_fn;
use std::hint::black_box;

use faer::linalg::matmul::matmul;
use faer::traits::ComplexField;
use faer::traits::math_utils::from_f64;
use faer::{Accum, Mat, Par, c64};
use splitoct_core::__private::{Algebra, Entry, Term};
use splitoct_core::batch::Shape;
use splitoct_core::{Hypercomplex, SplitOctonion};
use splitoct_tests::sample::{self, Random};

use crate::slices::{Complex, Pga, Quaternion, numbers};
use crate::timer::Timer;

const SHAPES: [[usize; 3]; 9] = [
    [256, 256, 1],
    [1, 256, 256],
    [256, 256, 4],
    [256, 16, 256],
    [8; 3],
    [32; 3],
    [128; 3],
    [256; 3],
    [512; 3],
];

pub(crate) fn run(timer: &mut Timer) {
    let single = |random: &mut Random| sample::float(random) as f32;
    for shape in SHAPES {
        by_terms::<SplitOctonion<f64>, _, 8>(timer, "f64 split-octonions", shape, sample::float);
        let complex = |random: &mut Random| c64::new(sample::float(random), sample::float(random));
        let one_product = |shape| products::<_, 1>(&[&[Term(0, 0, 1)]], shape, complex);
        compare::<Complex<f64>, _, _, 2>(timer, "f64 complex", shape, sample::float, one_product);
        by_terms::<Quaternion<f32>, _, 4>(timer, "f32 quaternions", shape, single);
        by_terms::<Pga<f32>, _, 16>(timer, "f32 pga3", shape, single);
    }
}

fn by_terms<H: Hypercomplex + Entry<F, N> + From<[F; N]>, F: ComplexField, const N: usize>(
    timer: &mut Timer,
    name: &str,
    shape: [usize; 3],
    scalar: fn(&mut Random) -> F,
) {
    let rival = |shape| products::<F, N>(<H::Algebra as Algebra<N>>::TERMS, shape, scalar);
    compare::<H, F, _, N>(timer, name, shape, scalar, rival);
}

/// One of faer's products for each term, on a matrix for each component. It allocates no result.
fn products<T: ComplexField, const N: usize>(
    terms: &'static [&'static [Term]],
    [m, k, n]: [usize; 3],
    scalar: fn(&mut Random) -> T,
) -> impl FnMut() {
    let random: &mut Random = &mut sample::seeded();
    let [x, b, mut y]: [[Mat<T>; N]; 3] = [[m, k], [k, n], [m, n]]
        .map(|[rows, columns]| from_fn(|_| Mat::from_fn(rows, columns, |_, _| scalar(random))));
    move || {
        for (y, terms) in black_box(&mut y).iter_mut().zip(terms) {
            for (index, &Term(i, j, coefficient)) in terms.iter().enumerate() {
                let mode: Accum = if index == 0 { Accum::Replace } else { Accum::Add };
                let (x, b): (&Mat<T>, &Mat<T>) = (&x[usize::from(i)], &b[usize::from(j)]);
                matmul(&mut *y, mode, x, b, from_f64::<T>(coefficient.into()), Par::Seq);
            }
        }
    }
}

/// faer stores columns, so its matrices by rows are the transposed product. It gets the quicker of the two.
fn compare<H: Hypercomplex + From<[F; N]>, F, R: FnMut(), const N: usize>(
    timer: &mut Timer,
    name: &str,
    [m, k, n]: [usize; 3],
    scalar: fn(&mut Random) -> F,
    rival: impl Fn([usize; 3]) -> R,
) {
    let work: String = format!("faer on {name}, {m} × {k} × {n}");
    if !timer.wants(&work) {
        return;
    }
    let [xs, bs, mut out, mut reduced]: [Vec<H>; 4] =
        [m * k, k * n, m * n, m * n].map(|length| numbers(length, scalar));
    let shape = || black_box(Shape::by_rows(m, k, n));
    timer.compare(
        &work,
        m * k * n,
        &mut [
            ("faer", &mut rival([m, k, n])),
            ("faer", &mut rival([n, k, m])),
            ("matmul", &mut || H::matmul(shape(), &xs, &bs, black_box(&mut out))),
            ("matmul_reduced", &mut || {
                H::matmul_reduced(shape(), &xs, &bs, black_box(&mut reduced))
            }),
        ],
    );
}
