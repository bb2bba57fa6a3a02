//! The kernels of floats, on small integers, whose products are exact.

use std::vec::Vec;

use super::{Cubic, Dense, matrix, on_every_width, product};
use crate::algebra::Algebra;
use crate::algebra::entry::{Entry, Scratch};
use crate::algebra::matrices::{Matrices, View};
use crate::algebra::slices::Slices;
use crate::algebra::split_octonions::SplitOctonions;
use crate::cpu::BASELINE;
use crate::cpu::vectors::FloatSimd;
use crate::kernel::matmul::{blocks, large, outer};
use crate::kernel::simd::{Element, transposed};
use crate::scalar::Side;

fn floats<A: Algebra<N>, F: Element, const N: usize>(
    matrix: &[[i128; N]],
) -> Vec<Scratch<A, F, N>> {
    matrix.iter().map(|entry| Scratch::from_components(entry.map(|c| F::from(c as f32)))).collect()
}

fn integers<A, F: Element + Into<f64>, const N: usize>(
    matrix: &[Scratch<A, F, N>],
) -> Vec<[i128; N]> {
    matrix.iter().map(|entry| entry.0.map(|c| c.into() as i128)).collect()
}

fn check<A: Algebra<N>, F: Element + Into<f64>, const N: usize>(
    shape @ [rows, depth, columns]: [usize; 3],
    multiply: impl Fn(&mut Matrices<'_, Scratch<A, F, N>>),
) {
    let [first, second, old] = [(rows * depth, 1), (depth * columns, 2), (rows * columns, 3)]
        .map(|(length, seed)| matrix::<N>(length, seed, 11));
    let factors = [floats(&first), floats(&second)];
    for (side, adds) in [(Side::Left, false), (Side::Right, true)] {
        let mut expected = product::<A, N>(shape, [&first, &second], side == Side::Right);
        for (y, old) in expected.as_flattened_mut().iter_mut().zip(old.as_flattened()) {
            *y += i128::from(adds) * old;
        }
        let mut out = floats(&old);
        let views =
            (View::by_rows(&factors[0], rows, depth), View::by_rows(&factors[1], depth, columns));
        multiply(&mut Matrices { adds, ..Matrices::by_rows(views.0, views.1, side, &mut out) });
        assert!(integers(&out) == expected, "{shape:?}, {side:?}");
    }
}

/// The shapes cross a band of rows, a block of the depth and a strip, and end within a vector.
fn check_outer<F: Element + Into<f64>, C: FloatSimd<F>>(cpu: C) {
    let multiply =
        |by_dots| move |job: &mut Matrices<'_, _>| outer::multiply(cpu, job, by_dots).unwrap();
    for shape in [[9, 3, 35], [2, 131, 2], [1, 2, 7]] {
        check::<Cubic, F, 3>(shape, multiply(false));
    }
    check::<Dense, F, 2>([3, 5, 11], |job| outer::multiply(cpu, job, false).unwrap());
    if C::COUNT >= 6 {
        check::<Dense, F, 2>([3, 19, 2], |job| outer::multiply(cpu, job, true).unwrap());
        for shape in [[25, 11, 2], [1, 700, 1]] {
            check::<Cubic, F, 3>(shape, multiply(true));
        }
    }
}

#[test]
fn outer_products_on_every_width() {
    on_every_width!([2, 4, 8], |cpu| check_outer::<f64, _>(cpu));
    on_every_width!([4, 8, 16], |cpu| check_outer::<f32, _>(cpu));
}

/// The rows end within a tile, and the columns within a vector, after tiles of every width.
fn check_blocks<F: Element + Into<f64>, C: FloatSimd<F>>(cpu: C) {
    let most = [16, 16, 4 * C::COUNT];
    for program in [&Cubic::PROGRAMS[0], blocks::reduced::<Cubic, 3>()] {
        for shape in [[21, 5, 7 * C::COUNT - 1], [C::COUNT + 18, 18, 1], [1, 35, 1]] {
            check::<Cubic, F, 3>(shape, |job| large::multiply(cpu, program, job, most));
        }
    }
}

#[test]
fn blocks_run_every_program() {
    for program in SplitOctonions::PROGRAMS {
        let multiply = |job: &mut Matrices<'_, _>| large::multiply(BASELINE, program, job, [16; 3]);
        check::<SplitOctonions, f64, 8>([3, 17, 5], multiply);
    }
}

#[test]
fn blocks_on_every_width() {
    on_every_width!([2, 4, 8], |cpu| check_blocks::<f64, _>(cpu));
    on_every_width!([4, 8, 16], |cpu| check_blocks::<f32, _>(cpu));
}

fn check_slices<F: Element + Into<f64>, C: FloatSimd<F>>(cpu: C) {
    for length in 0..=2 * C::COUNT + 1 {
        let [xs, bs] = [1, 2].map(|seed| matrix::<3>(length, seed, 99));
        let mut out = floats::<Cubic, F, 3>(&bs);
        transposed::products(
            cpu,
            Slices { factors: Some(&floats(&xs)), out: &mut out },
            &floats(&bs),
        );
        let expected =
            xs.iter().zip(bs).flat_map(|(&x, b)| product::<Cubic, 3>([1; 3], [&[x], &[b]], false));
        assert_eq!(integers(&out), expected.collect::<Vec<_>>());
    }
}

#[test]
fn slices_on_every_width() {
    on_every_width!([2, 4, 8], |cpu| check_slices::<f64, _>(cpu));
    on_every_width!([4, 8, 16], |cpu| check_slices::<f32, _>(cpu));
}
