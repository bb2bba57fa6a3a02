//! The manual promises that every call runs in 256 KiB of stack, in a debug build too. A test of its own,
//! since an overflow ends the process.

use std::array::from_fn;
use std::fmt::Debug;

use ark_bls12_381::Fq;
use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;
use splitoct_core::__private::{Entry, MatrixMethod, matmul_by};
use splitoct_core::batch::{self, Shape};
use splitoct_core::{Elementary, Hypercomplex, Prepared, Scalar, Side, SplitOctonion};
use splitoct_tests::matrices::methods;

#[derive(Hypercomplex, Clone, Debug, PartialEq)]
#[splitoct(spec = sedenion, full)]
struct Sedenion<T>([T; 16]);

#[derive(Hypercomplex, Clone, Debug, PartialEq)]
#[splitoct(spec = pga3, full)]
struct Pga<T>([T; 16]);

fn in_small_stack(work: impl FnOnce() + Send) {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).stack_size(256 << 10);
    pool.build().unwrap().install(work);
}

/// Multiplies numbers by the identity, in slices and by every method for matrices.
fn products<H, T, const N: usize>(size: T, scalar: fn(i8) -> T)
where
    H: Hypercomplex + Entry<T, N> + Clone + Debug + PartialEq + Send + Sync,
    T: Scalar + Debug + Send + Sync,
{
    let real = |c: i8| H::from_components(from_fn(|k| scalar(if k == 0 { c } else { 0 })));
    let number = |i: usize| H::from_components(from_fn(|k| scalar((i + k) as i8) * size.clone()));
    let xs: Vec<H> = (0..18).map(number).collect();
    let (ones, mut out) = (vec![real(1); 18], vec![real(0); 18]);
    let first: Vec<H> = (0..9).map(|i| real((i == 0).into())).collect();
    in_small_stack(|| {
        H::mul_each(&xs, &ones, &mut out);
        assert_eq!(out, xs);
        let (shape, out) = (Shape::by_rows(2, 9, 1), &mut out[..2]);
        for multiply in [H::matmul, H::matmul_reduced] {
            multiply(shape, &xs, &first, out);
        }
        for method in methods() {
            let ran = matmul_by(method, shape, [&xs, &first], out).is_ok();
            assert!(ran || !matches!(method, MatrixMethod::Loop));
            assert_eq!([&out[0], &out[1]], [&xs[0], &xs[9]], "{method:?}");
        }
    });
}

fn split_octonions<T: Scalar + Debug + PartialEq + Send + Sync>(size: T, scalar: fn(i8) -> T) {
    products::<SplitOctonion<T>, T, 8>(size.clone(), scalar);
    let x = SplitOctonion::from(from_fn(|k| scalar(k as i8 + 1) * size.clone()));
    in_small_stack(|| {
        let (square, mut left, mut right) = (&x * &x, [x.clone()], [x.clone()]);
        batch::mul_left_in_place(&x, &mut left);
        batch::mul_right_in_place(&mut right, &x);
        let mut by_columns = x.as_array().clone().map(|c| [c]);
        let columns = x.as_array().each_ref().map(std::slice::from_ref);
        batch::mul_columns(columns, columns, by_columns.each_mut().map(|c| &mut c[..]));
        let prepared = Prepared::new(x.clone(), Side::Left).apply(&x);
        assert_eq!([&left[0], &right[0], &prepared, &x.square()], [&square; 4]);
        assert_eq!(by_columns.as_flattened(), square.as_array());
        assert_eq!(x.norm_sqr(), (&x * &x.conj())[0]);
    });
}

fn long(bits: u32) -> BigInt {
    (BigInt::from(1) << bits) - 1
}

#[test]
fn split_octonions_on_each_kind_of_scalar() {
    split_octonions(1.0, f32::from);
    split_octonions(1.0, f64::from);
    split_octonions(Complex::new(1.0, 2.0), |c| f64::from(c).into());
    split_octonions(1, i32::from);
    split_octonions(1 << 50, i128::from);
    split_octonions(-Fq::from(3), Fq::from);
    split_octonions(BigRational::new(2.into(), 7.into()), |c| BigRational::from_integer(c.into()));
    for bits in [20, 150, 1000, 4000] {
        split_octonions(long(bits), BigInt::from);
    }
}

#[test]
fn sixteen_dimensions_on_each_kind_of_scalar() {
    products::<Sedenion<f32>, _, 16>(1.0, f32::from);
    products::<Sedenion<f64>, _, 16>(1.0, f64::from);
    products::<Sedenion<i128>, _, 16>(1 << 100, i128::from);
    products::<Sedenion<Fq>, _, 16>(-Fq::from(3), Fq::from);
    for bits in [20, 150, 1000] {
        products::<Sedenion<BigInt>, _, 16>(long(bits), BigInt::from);
    }
}

#[test]
fn functions_and_inverses() {
    fn round_trip<T: Elementary + Send + Sync>(scalar: fn(f64) -> T, size: fn(&T) -> f64) {
        let x = Sedenion(from_fn(|k| scalar(1.0 / (k + 2) as f64)));
        in_small_stack(|| {
            let back = x.exp().ln().unwrap().sin().asin().unwrap().square().powf(scalar(0.5));
            assert!((back.unwrap() - &x).0.iter().all(|c| size(c) < 1e-9));
        });
    }
    round_trip(|c| c, |c| c.abs());
    round_trip(Complex::from, |c| c.norm());
    in_small_stack(|| {
        let x = Pga(from_fn(|k| Fq::from(k as u64 + 2)));
        assert_eq!(x.inverse().unwrap() * &x, Pga::one());
        let x = Pga(from_fn(|k| 1.0 / (k + 2) as f64));
        assert!((&x / &x - 1.0).0.iter().all(|c| c.abs() < 1e-9));
    });
}
