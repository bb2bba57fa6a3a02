//! Every kernel at every level that this CPU has, against the table's terms on plain numbers.

use core::array::from_fn;
use core::borrow::Borrow;
use core::fmt::Debug;
use std::vec::Vec;

use super::product::{product, products};
use super::{columns, matrix};
use crate::algebra::algorithm::terms;
use crate::algebra::engine::{Engine, fastest};
use crate::algebra::entry::Entry;
use crate::algebra::slices::{Columns, Slices};
use crate::algebra::split_octonions::SplitOctonions;
use crate::cpu::vectors::{OneLane, Simd};
use crate::cpu::{BASELINE, detected};
use crate::scalar::{Scalar, Side};

trait Element: Scalar + Copy + Default + From<i16> + PartialEq + Debug {}

impl<E: Scalar + Copy + Default + From<i16> + PartialEq + Debug> Element for E {}

#[derive(Clone, Debug, PartialEq)]
struct Number<E>([E; 8]);

impl<E> Entry<E, 8> for Number<E> {
    type Algebra = SplitOctonions;

    fn components(&self) -> [impl Borrow<E>; 8] {
        self.0.each_ref()
    }

    fn from_components(components: [E; 8]) -> Self {
        Number(components)
    }
}

impl<E> AsRef<[E; 8]> for Number<E> {
    fn as_ref(&self) -> &[E; 8] {
        &self.0
    }
}

impl<E> AsMut<[E; 8]> for Number<E> {
    fn as_mut(&mut self) -> &mut [E; 8] {
        &mut self.0
    }
}

/// Small integers, whose products are exact with or without fused multiply-add.
fn numbers<E: Element>(length: usize, seed: usize) -> Vec<Number<E>> {
    let component = |n: usize| E::from(((n + seed).pow(3) % 401) as i16 - 200);
    (0..length).map(|i| Number(from_fn(|k| component(8 * i + k)))).collect()
}

fn expected<E: Element>((x, b): (&Number<E>, &Number<E>)) -> Number<E> {
    Number(terms::<SplitOctonions, E, 8>(x.0.each_ref(), b.0.each_ref()))
}

fn by_component<E: Element>(numbers: &[Number<E>]) -> [Vec<E>; 8] {
    from_fn(|k| numbers.iter().map(|number| number.0[k]).collect())
}

fn check<E: Element>(cpu: impl Simd<E>) {
    for length in 0..=19 {
        let (xs, bs) = (numbers::<E>(length, 11), numbers::<E>(length, 97));
        for (x, b) in xs.iter().zip(&bs) {
            assert_eq!(product::<SplitOctonions, E, _, 8>(cpu, &x.0, &b.0), expected((x, b)).0);
        }
        let (mut out, mut in_place) = (bs.clone(), xs.clone());
        products(cpu, Slices { factors: Some(&xs), out: &mut out }, &bs);
        products(cpu, Slices { factors: None, out: &mut in_place }, &bs);
        let each: Vec<_> = xs.iter().zip(&bs).map(expected).collect();
        assert_eq!([&out, &in_place], [&each; 2]);

        let [x, b, mut y] = [&xs, &bs, &bs].map(|numbers| by_component(numbers));
        let [xs_by_component, bs_by_component] = [&x, &b].map(|v| v.each_ref().map(Vec::as_slice));
        let out = y.each_mut().map(Vec::as_mut_slice);
        columns::products(cpu, &mut Columns { xs: xs_by_component, bs: bs_by_component, out });
        assert_eq!(y, by_component(&each));

        for side in [Side::Left, Side::Right] {
            let one = &numbers::<E>(1, length)[0];
            let matrix = matrix::of::<SplitOctonions, E, 8>(cpu, &one.0, side);
            let products: Vec<_> = xs.iter().map(|x| expected(side.order(one, x))).collect();
            let (mut out, mut in_place) = (bs.clone(), xs.clone());
            matrix::times_each(cpu, &matrix, Slices { factors: Some(&xs), out: &mut out });
            matrix::times_each(cpu, &matrix, Slices { factors: None, out: &mut in_place });
            let singly: Vec<_> =
                xs.iter().map(|x| Number(matrix::times(cpu, &matrix, &x.0))).collect();
            assert_eq!([&out, &in_place, &singly], [&products; 3]);
        }
    }
}

fn check_level(cpu: impl Simd<f64> + Simd<f32> + Simd<i32> + Simd<i64>) {
    check::<f64>(cpu);
    check::<f32>(cpu);
    check::<i32>(cpu);
    check::<i64>(cpu);
    // The ends of the ranges that the integer kernels are given.
    check_ends::<i32>(cpu, (1 << 14) - 1);
    check_ends::<i64>(cpu, (1 << 30) - 1);
}

fn check_ends<E: Element>(cpu: impl Simd<E>, most: E) {
    let signed = |signs: usize| Number(from_fn(|i| if signs >> i & 1 == 1 { -most } else { most }));
    for (x, b) in (0..256).map(|signs| (signed(0), signed(signs))) {
        assert_eq!(product::<SplitOctonions, E, _, 8>(cpu, &x.0, &b.0), expected((&x, &b)).0);
    }
}

#[test]
fn a_prepared_float_factor_rounds_as_the_plain_product_does() {
    fn check<F: Element>(fraction: F) {
        let scaled =
            |seed: usize| numbers::<F>(20, seed).into_iter().map(|x| x.0.map(|c| c * fraction));
        for (x, b) in scaled(11).zip(scaled(97)) {
            for side in [Side::Left, Side::Right] {
                let (left, right) = side.order(x.each_ref(), b.each_ref());
                let precomputed = F::__engine().prepare(x.each_ref(), side);
                assert_eq!(
                    F::__engine().apply(&x, side, &precomputed, &b),
                    fastest::<SplitOctonions, F, 8>(left, right)
                );
            }
        }
    }
    check(0.37_f64);
    check(0.37_f32);
}

#[test]
fn one_lane() {
    check_level(OneLane);
}

#[test]
fn baseline() {
    check_level(BASELINE);
}

#[test]
fn widest() {
    detected!(|cpu| check_level(cpu));
}
