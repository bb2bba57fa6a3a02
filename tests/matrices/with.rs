//! `splitoct_mul!` with a function that multiplies components.

use std::array::from_fn;
use std::cell::Cell;
use std::num::Wrapping;
use std::panic::catch_unwind;

use nalgebra::{DMatrix, SMatrix};
use ndarray::{Array2, Array3, CowArray, Ix2, ShapeBuilder};
use rand::RngExt;
use splitoct_core::{Linear, splitoct_mul};
use splitoct_spec::{Spec, Step, Value};
use splitoct_tests::counting::{Counted, count};
use splitoct_tests::{reference, sample};

/// By component, row and column.
fn factors<const N: usize>() -> [Array3<i64>; 2] {
    let mut random = sample::seeded();
    [(N, 2, 3), (N, 3, 4)]
        .map(|shape| Array3::from_shape_fn(shape, |_| random.random_range(-99..99)))
}

fn matrices<const N: usize>(factor: &Array3<i64>) -> [Array2<i64>; N] {
    from_fn(|k| factor.index_axis(ndarray::Axis(0), k).to_owned())
}

fn triple_loop<const N: usize>(
    product: impl Fn(&[i64; N], &[i64; N]) -> Vec<i64>,
) -> [Array2<i64>; N] {
    let [x, b] = factors::<N>();
    let term = |i, p, j| product(&from_fn(|k| x[(k, i, p)]), &from_fn(|k| b[(k, p, j)]));
    from_fn(|k| Array2::from_shape_fn((2, 4), |(i, j)| (0..3).map(|p| term(i, p, j)[k]).sum()))
}

fn split_octonions() -> [Array2<i64>; 8] {
    triple_loop(|x, b| reference::product(x, b).to_vec())
}

#[test]
fn every_algorithm_multiplies_matrices_in_its_count_of_calls() {
    let [x, b] = factors::<8>().each_ref().map(matrices::<8>);
    macro_rules! check {
        ($($algorithm:ident $calls:literal),*) => {$(
            let mut calls = 0;
            let y = splitoct_mul!(x, b, with = |l, r| { calls += 1; l.dot(r) }, algorithm = $algorithm);
            assert_eq!((y, calls), (split_octonions(), $calls));
        )*};
    }
    check!(cariow 28, schoolbook 64, zorn 32, rank22 22, rank21 21, rank22_81 22, rank21_88 21);
}

#[test]
fn another_basis_or_algebra() {
    let [x, b] = factors::<8>().each_ref().map(matrices::<8>);
    assert_eq!(
        splitoct_mul!(x, b, basis = [e0, e1, e2, e3, -e4, e5, e6, e7], with = |l, r| l.dot(r)),
        triple_loop(|x, b| reference::cayley_dickson(x, b, true)),
    );

    let [x, b] = factors::<4>().each_ref().map(matrices::<4>);
    let mut calls = 0;
    let y = splitoct_mul!(
        x,
        b,
        spec = "specs/quaternion.splitoct",
        with = |l, r| {
            calls += 1;
            l.dot(r)
        }
    );
    assert_eq!((y, calls), (triple_loop(|x, b| reference::cayley_dickson(x, b, false)), 8));

    let [x, b] = factors::<3>().each_ref().map(matrices::<3>);
    assert_eq!(
        splitoct_mul!(x, b, spec = "specs/degenerate.splitoct", with = |l, r| l.dot(r)),
        triple_loop(|x, b| vec![x[0] * b[0], x[0] * b[0] - 3 * x[1] * b[1], 0]),
    );
}

#[test]
fn views_and_either_order_of_storage() {
    let [x, b] = factors::<8>();
    let x: [CowArray<'_, i64, Ix2>; 8] = from_fn(|k| x.index_axis(ndarray::Axis(0), k).into());
    let b: [_; 8] = from_fn(|k| {
        Array2::from_shape_fn((3, 4).set_f(k % 2 == 0), |(i, j)| b[(k, i, j)]).into_shared()
    });
    assert_eq!(splitoct_mul!(x, b, with = |l, r| l.dot(r)), split_octonions());
}

#[test]
fn nalgebra_in_three_static_shapes_or_dynamic_ones() {
    let ([x, b], expected) = (factors::<8>(), split_octonions());
    let x: [SMatrix<f32, 2, 3>; 8] = from_fn(|k| SMatrix::from_fn(|i, j| x[(k, i, j)] as f32));
    let b: [SMatrix<f32, 3, 4>; 8] = from_fn(|k| SMatrix::from_fn(|i, j| b[(k, i, j)] as f32));
    let y: [SMatrix<f32, 2, 4>; 8] =
        from_fn(|k| SMatrix::from_fn(|i, j| expected[k][(i, j)] as f32));
    assert_eq!(splitoct_mul!(x, b, with = |l, r| l * r), y);

    let x = x.map(|c| DMatrix::from_column_slice(2, 3, c.as_slice()));
    let b = b.map(|c| DMatrix::from_column_slice(3, 4, c.as_slice()));
    let dynamic = splitoct_mul!(x, b, with = |l, r| l * r, algorithm = rank21_88);
    assert!(dynamic.iter().zip(&y).all(|(dynamic, y)| dynamic == y));
}

#[test]
fn scalars_are_not_cloned_and_need_not_halve() {
    let (x, b) = ([3, -1, 4, 1, -5, 9, 2, -6], [2, 7, -1, 8, 2, -8, 1, 9]);
    let (left, right) = (x.map(Counted::input), b.map(Counted::input));
    let (y, tally) = count(|| splitoct_mul!(left, right, with = |l, r| l * r));
    assert_eq!(y.map(|c| c.value), reference::product(&x, &b));
    assert_eq!((tally.multiplications, tally.cloned_inputs), (28, 0));

    let (x, b) = (x.map(|c| Wrapping(c << 60)), b.map(Wrapping));
    let y = splitoct_mul!(x, b, with = |l, r| l * r, algorithm = schoolbook);
    assert_eq!(y, reference::product(&x, &b));
}

thread_local!(static ALIVE: Cell<usize> = const { Cell::new(0) });

/// Has only the required methods, cannot be cloned, and counts how many of it there are.
struct Minimal(i64);

impl Minimal {
    fn new(value: i64) -> Minimal {
        ALIVE.set(ALIVE.get() + 1);
        Minimal(value)
    }
}

impl Drop for Minimal {
    fn drop(&mut self) {
        ALIVE.set(ALIVE.get() - 1);
    }
}

impl Clone for Minimal {
    fn clone(&self) -> Minimal {
        panic!("cloned")
    }
}

impl Linear for Minimal {
    type Entry = i64;

    fn sum_of(a: &Self, b: &Self) -> Self {
        Minimal::new(a.0 + b.0)
    }
    fn difference_of(a: &Self, b: &Self) -> Self {
        Minimal::new(a.0 - b.0)
    }
    fn negative_of(a: Self) -> Self {
        Minimal::new(-a.0)
    }
    fn over_power_of_two(a: Self, bits: u32) -> Self {
        Minimal::new(a.0 >> bits)
    }
}

#[test]
fn a_temporary_is_dropped_at_its_last_use() {
    let (x, b) = ([3, -1, 4, 1, -5, 9, 2, -6], [2, 7, -1, 8, 2, -8, 1, 9]);
    let (left, right, mut alive) = (x.map(Minimal::new), b.map(Minimal::new), 0);
    let y = splitoct_mul!(
        left,
        right,
        with = |l, r| {
            alive = ALIVE.get();
            Minimal::new(l.0 * r.0)
        }
    );
    assert_eq!(y.each_ref().map(|c| c.0), reference::product(&x, &b));

    // At the last multiplication, only the inputs and the values that are still to be read are alive.
    let program = Spec::builtin("cariow").unwrap().compile().unwrap();
    let last = program.steps().iter().rposition(|step| matches!(step, Step::Mul(..))).unwrap();
    let read: Vec<Value> =
        program.steps()[last..].iter().flat_map(|step| step.operands()).collect();
    let is_needed = |value: &Value| read.contains(value) || program.outputs().contains(value);
    assert_eq!(alive, 16 + (0..last).map(Value::Step).filter(is_needed).count());
}

#[test]
#[should_panic(expected = "components have the shapes")]
fn components_of_unequal_shapes_are_not_broadcast() {
    let x: [Array2<f64>; 8] = from_fn(|k| Array2::ones((if k == 5 { 1 } else { 2 }, 2)));
    let b: [Array2<f64>; 8] = from_fn(|_| Array2::ones((2, 2)));
    splitoct_mul!(x, b, with = |l, r| l.dot(r));
}

#[test]
#[should_panic(expected = "integer overflow")]
fn a_sum_of_integer_matrices_is_checked() {
    let [x, b] = [i8::MAX, 0].map(|entry| from_fn(|_| Array2::from_elem((1, 1), entry)));
    splitoct_mul!(x, b, with = |l, r| l.dot(r));
}

#[test]
fn an_overflow_names_a_remedy_that_works() {
    let x = [100, 90, -80, 70].map(|entry: i8| Array2::from_elem((1, 1), entry));
    let dot = |l: &Array2<i8>, r: &Array2<i8>| l.mapv(i32::from).dot(&r.mapv(i32::from));
    let reduced = || splitoct_mul!(x, x, spec = quaternion, with = dot);
    let message = catch_unwind(reduced).unwrap_err().downcast::<String>().unwrap();
    assert!(message.contains("wider"), "{message}");
    assert!(message.contains("`algorithm = schoolbook` in a product `with` a function"));

    let y = splitoct_mul!(x, x, spec = quaternion, with = dot, algorithm = schoolbook);
    assert_eq!(y.map(|c| c[(0, 0)]), [-9400, 18000, -16000, 14000]);
}
