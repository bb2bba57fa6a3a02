//! Each kind of scalar through its kernels, against its own operators. These few checks need no other
//! library, so `.ci/cross` can build them for CPUs with another byte order or pointer width.

#![cfg(all(feature = "std", feature = "ark-ff", feature = "num-bigint"))]
#![allow(unexpected_cfgs, reason = "the derive asks for ark-ff's features in this crate")]

use std::array::from_fn;
use std::fmt::Debug;

use ark_ff::{Fp256, MontBackend, MontConfig};
use num_bigint::BigInt;
use splitoct_core::__private::MatrixMethod::{self, Blocks, Doubles, Outer, Reduced, Residues};
use splitoct_core::__private::matmul_by;
use splitoct_core::{Prepared, Scalar, Side, SplitOctonion, batch, splitoct_mul};

fn by_terms<T: Scalar>(x: &SplitOctonion<T>, b: &SplitOctonion<T>) -> SplitOctonion<T> {
    splitoct_mul!(x.as_array(), b.as_array(), algorithm = schoolbook).into()
}

/// Multiplies two square matrices, also by each of `methods`, and their entries in pairs. `scalar` takes -50 to 50.
fn check<T: Scalar + PartialEq + Debug + Send + Sync>(
    methods: &[MatrixMethod<T>],
    size: usize,
    scalar: impl Fn(i8) -> T,
) {
    let number = |n: usize| from_fn(|k| scalar(((8 * n + k).pow(2) % 101) as i8 - 50)).into();
    let numbers: Vec<SplitOctonion<T>> = (0..2 * size * size).map(number).collect();
    let (xs, bs) = numbers.split_at(size * size);
    let mut out = xs.to_vec();

    batch::mul(xs, bs, &mut out);
    for ((x, b), y) in xs.iter().zip(bs).zip(&out).take(4) {
        assert_eq!(*y, by_terms(x, b));
        assert_eq!([&(x * b), &Prepared::new(x.clone(), Side::Left).apply(b)], [y; 2]);
        assert_eq!(x.square(), by_terms(x, x));
        assert_eq!(x.norm_sqr(), by_terms(x, &x.conj())[0]);
    }

    let shape = batch::Shape::by_rows(size, size, size);
    batch::matmul(shape, xs, bs, &mut out);
    for (row, column) in (0..size).zip((0..size).rev()) {
        let terms = (0..size).map(|k| by_terms(&xs[row * size + k], &bs[k * size + column]));
        assert_eq!(out[row * size + column], terms.reduce(|sum, term| sum + term).unwrap());
    }
    for &method in methods {
        let mut own = xs.to_vec();
        assert_eq!(matmul_by(method, shape, [xs, bs], &mut own), Ok(()), "{method:?}");
        assert!(own == out, "{method:?}");
    }
}

#[test]
fn floats() {
    check(&[Outer(Side::Left), Blocks, Reduced], 9, f32::from);
    check(&[Outer(Side::Right), Blocks, Reduced], 9, f64::from);
}

#[test]
fn machine_integers() {
    check(&[Doubles, Residues], 5, i32::from);
    check(&[Residues], 5, |c| i64::from(c) * 1_000_003);
    check(&[Residues], 5, |c| i128::from(c) * 1_000_000_000_000_037);
}

/// The two halves of each word differ, so that the wrong order of them shows.
#[test]
fn big_integers() {
    for (size, exponent) in [(5, 1), (5, 30), (3, 100), (2, 400), (1, 2000)] {
        let large = BigInt::from(3).pow(exponent);
        check(&[Residues], size, |c| &large * c + 1);
    }
}

#[test]
fn a_prime_field() {
    /// 2²⁵⁵ − 19.
    #[derive(MontConfig)]
    #[modulus = "57896044618658097711785492504343953926634992332820282019728792003956564819949"]
    #[generator = "2"]
    struct Config;
    type Field = Fp256<MontBackend<Config, 4>>;

    check(&[Residues], 4, |c| Field::from(c) / Field::from(77));
}
