//! Slices and matrices of derived numbers, against the schoolbook's straight-line code.

use std::array::from_fn;
use std::fmt::Debug;

use ark_bls12_381::Fr;
use num_bigint::BigInt;
use num_rational::Ratio;
use rand::RngExt;
use splitoct_core::__private::Entry;
use splitoct_core::batch::Shape;
use splitoct_core::{Hypercomplex, Scalar, splitoct_mul};
use splitoct_tests::matrices::{FLOATS, FRACTIONS, INTEGERS, LOOP, by_each_method};
use splitoct_tests::modular::Mod;
use splitoct_tests::sample;

use crate::plain::pool;

/// `convert` takes small integers to the scalar, on which their products are exact.
fn check<H, T, const N: usize>(
    schoolbook: fn(&[i64; N], &[i64; N]) -> [i64; N],
    convert: impl Fn(i64) -> T,
    must_run: &[&str],
    shapes: &[[usize; 3]],
) where
    H: Hypercomplex + Entry<T, N> + From<[T; N]> + Into<[T; N]>,
    T: Scalar + PartialEq + Debug,
{
    let random = &mut sample::seeded();
    let mut draw = |length: usize| -> Vec<[i64; N]> {
        (0..length).map(|_| from_fn(|_| random.random_range(-9..10))).collect()
    };
    let numbers =
        |all: &[[i64; N]]| -> Vec<H> { all.iter().map(|x| x.map(&convert).into()).collect() };
    let assert_same = |out: Vec<H>, expected: &[[i64; N]]| {
        assert_eq!(out.len(), expected.len());
        for (y, expected) in out.into_iter().zip(expected) {
            assert_eq!(y.into(), expected.map(&convert));
        }
    };
    for length in [0, 1, 37] {
        let (xs, bs) = (draw(length), draw(length));
        let mut out = numbers(&xs);
        H::mul_each(&numbers(&xs), &numbers(&bs), &mut out);
        assert_same(out, &xs.iter().zip(&bs).map(|(x, b)| schoolbook(x, b)).collect::<Vec<_>>());
    }
    for &[m, k, n] in shapes {
        // All three are stored by columns.
        let (xs, bs, old) = (draw(m * k), draw(k * n), draw(m * n));
        let result = |i: usize| {
            let terms = (0..k).map(|p| schoolbook(&xs[p * m + i % m], &bs[i / m * k + p]));
            terms.fold(old[i], |sum, term| from_fn(|c| sum[c] + term[c]))
        };
        let expected: Vec<[i64; N]> = (0..m * n).map(result).collect();
        let (shape, xs, bs) = (Shape::by_columns(m, k, n).adding(), numbers(&xs), numbers(&bs));
        for (_, out) in by_each_method(must_run, shape, [&xs, &bs], || numbers(&old)) {
            assert_same(out.unwrap(), &expected);
        }
        for multiply in [H::matmul, H::matmul_reduced] {
            let mut out = numbers(&old);
            multiply(shape, &xs, &bs, &mut out);
            assert_same(out, &expected);
        }
    }
}

/// The last is deep enough for dot products, and wider than a vector.
const SHAPES: &[[usize; 3]] = &[[2, 3, 1], [7, 4, 2], [3, 19, 17]];

macro_rules! algebra {
    ($name:ident($n:literal), [$($options:tt)*]) => {
        #[derive(Hypercomplex)]
        #[splitoct($($options)*)]
        struct $name<T>([T; $n]);

        impl $name<i64> {
            fn schoolbook(x: &[i64; $n], b: &[i64; $n]) -> [i64; $n] {
                splitoct_mul!(x, b, algorithm = schoolbook, $($options)*)
            }
        }
    };
}

algebra!(Real(1), [spec = "specs/reals.splitoct"]);
algebra!(Zero(2), [spec = "specs/zero.splitoct"]);
algebra!(Degenerate(3), [spec = "specs/degenerate.splitoct"]);
algebra!(Weighted(3), [spec = "specs/odd_coefficients.splitoct"]);
algebra!(Quaternion(4), [spec = quaternion, basis = [i, j, k, 1]]);
algebra!(Octonion(8), [spec = octonion]);
algebra!(DualQuaternion(8), [spec = dual_quaternion]);
algebra!(Sedenion(16), [spec = sedenion]);
algebra!(Large(32), [spec = "specs/dimension_32.splitoct"]);

#[derive(Hypercomplex)]
#[splitoct(spec = quaternion, basis = [i, j, k, 1])]
#[repr(C, packed)]
struct Packed<T> {
    x: T,
    y: T,
    z: T,
    w: T,
}

#[test]
fn floats_in_small_dimensions() {
    check::<Real<f32>, _, 1>(Real::schoolbook, |c| c as f32, FLOATS, SHAPES);
    check::<Zero<f64>, _, 2>(Zero::schoolbook, |c| c as f64, FLOATS, SHAPES);
    check::<Degenerate<f64>, _, 3>(Degenerate::schoolbook, |c| c as f64, FLOATS, SHAPES);
    check::<Weighted<f32>, _, 3>(Weighted::schoolbook, |c| c as f32, FLOATS, SHAPES);
    check::<DualQuaternion<f32>, _, 8>(DualQuaternion::schoolbook, |c| c as f32, FLOATS, SHAPES);
    // A packed struct cannot lend its components, so no method reads it in place.
    check::<Packed<f32>, _, 4>(
        Quaternion::schoolbook,
        |c| c as f32,
        &["Blocks", "Reduced"],
        SHAPES,
    );
    check::<Octonion<f64>, _, 8>(Octonion::schoolbook, |c| c as f64, FLOATS, SHAPES);
}

#[test]
fn floats_in_dimension_32() {
    check::<Large<f64>, _, 32>(Large::schoolbook, |c| c as f64, FLOATS, &[[1, 2, 1], [2, 3, 9]]);
}

#[test]
fn exact_scalars() {
    check::<Packed<Fr>, _, 4>(Quaternion::schoolbook, Fr::from, INTEGERS, SHAPES);
    check::<Quaternion<Mod<101>>, _, 4>(
        Quaternion::schoolbook,
        |c| Mod(c.rem_euclid(101) as u32),
        LOOP,
        SHAPES,
    );
    check::<Weighted<BigInt>, _, 3>(Weighted::schoolbook, BigInt::from, INTEGERS, SHAPES);
    check::<Degenerate<BigInt>, _, 3>(Degenerate::schoolbook, BigInt::from, INTEGERS, SHAPES);
    check::<Real<Ratio<i32>>, _, 1>(Real::schoolbook, |c| Ratio::from(c as i32), FRACTIONS, SHAPES);
}

/// Its 108 real matrices leave room for only part of the depth that a block of residues has.
#[test]
fn residues_in_a_long_decomposition() {
    check::<Sedenion<BigInt>, _, 16>(Sedenion::schoolbook, BigInt::from, INTEGERS, &[[2, 110, 3]]);
}

#[test]
fn a_zero_in_the_table_keeps_an_infinity_apart() {
    // The dual part of a factor never reaches the first four components.
    let number =
        || DualQuaternion(from_fn(|k| if k < 4 { f32::from(k == 0) } else { f32::INFINITY }));
    let (n, matrix) = (5, || Vec::from_iter((0..5 * 5).map(|_| number())));
    let (xs, mut each) = (matrix(), matrix());
    DualQuaternion::mul_each(&xs, &xs, &mut each);
    assert_eq!(each[0].0[..4], [1.0, 0.0, 0.0, 0.0]);
    for (name, sums) in by_each_method(FLOATS, Shape::by_rows(n, n, n), [&xs, &xs], matrix) {
        let is_apart = sums.unwrap().iter().all(|y| y.0[..4] == [5.0, 0.0, 0.0, 0.0]);
        assert!(is_apart || name == "Reduced", "{name}");
    }
}

#[test]
fn a_product_in_a_slice_does_not_depend_on_its_place_or_on_threads() {
    let random = &mut sample::seeded();
    let xs: Vec<_> =
        (0..300_001).map(|_| Packed::from(from_fn(|_| sample::float(random) as f32))).collect();
    let squares = |xs: &[Packed<f32>]| -> Vec<[f32; 4]> {
        let mut out: Vec<_> = xs.iter().map(|_| Packed::from([0.0; 4])).collect();
        Packed::mul_each(xs, xs, &mut out);
        out.into_iter().map(Into::into).collect()
    };
    assert!(pool(3).install(|| squares(&xs))[3..] == pool(1).install(|| squares(&xs[3..])));
}

#[test]
#[should_panic(expected = "`xs` has length 1 and `bs` has length 0")]
fn slices_of_two_lengths_are_refused() {
    Real::mul_each(&[Real([1.0_f32])], &[], &mut [Real([0.0])]);
}
