//! The option `full`, on the types that its tests share.

mod division;
mod functions;
mod libraries;
mod methods;
mod text;

use std::array::from_fn;

use num_rational::BigRational;
use rand::RngExt;
use splitoct_core::Hypercomplex;
use splitoct_tests::sample::Random;

#[derive(Hypercomplex, Clone, Copy, Debug, PartialEq)]
#[splitoct(spec = quaternion, basis = [i, j, k, 1], full)]
struct Quat<T> {
    x: T,
    y: T,
    z: T,
    w: T,
}

macro_rules! numbers {
    ($($name:ident $n:literal [$($options:tt)*];)*) => {$(
        #[derive(Hypercomplex, Clone, Copy, Debug, PartialEq)]
        #[splitoct($($options)*, full)]
        struct $name<T>([T; $n]);
    )*};
}

numbers! {
    Real 1 [spec = "specs/reals.splitoct"];
    Plane 2 [spec = complex];
    Dual 2 [spec = "hypercomplex/full/dual.splitoct"];
    Cubic 3 [spec = "hypercomplex/full/cubic.splitoct"];
    Matrix 4 [spec = "hypercomplex/full/matrix.splitoct"];
    Weighted 4 [spec = "hypercomplex/full/weighted.splitoct"];
    Signed 8 [basis = [e2, -e0, -e1, e3, -e4, e5, e6, e7]];
    Pga 16 [spec = pga3];
    Large 32 [spec = "specs/dimension_32.splitoct"];
}

impl<T: std::ops::Neg<Output = T>> Signed<T> {
    fn of([x0, x1, x2, x3, x4, x5, x6, x7]: [T; 8]) -> Self {
        Signed([x2, -x0, -x1, x3, -x4, x5, x6, x7])
    }
}

fn floats<const N: usize>(random: &mut Random) -> [f64; N] {
    from_fn(|_| random.random_range(-1.0..1.0))
}

fn integers<const N: usize>(random: &mut Random) -> [i32; N] {
    from_fn(|_| random.random_range(-9..=9))
}

fn fraction(integer: i32) -> BigRational {
    BigRational::from_integer(integer.into())
}

/// The largest error is within `bound` times the largest expected component.
#[track_caller]
fn assert_close<const N: usize>(found: impl Into<[f64; N]>, expected: [f64; N], bound: f64) {
    let (found, size) = (found.into(), expected.iter().fold(0.0, |size, c| c.abs().max(size)));
    let is_close = (0..N).all(|k| (found[k] - expected[k]).abs() <= bound * size);
    assert!(is_close, "{found:?} is not {expected:?}");
}
