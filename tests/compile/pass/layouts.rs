#![allow(dead_code)]

use std::marker::PhantomData;

use num_bigint::BigInt;
use splitoct_core::SplitOctonionMul;

type Real = f64;
type Parts = [f64; 8];
const N: usize = 8;
const X: Parts = [1.0, 2.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0];

#[derive(SplitOctonionMul)]
struct Spellings(Real, f64, Real, std::primitive::f64, f64, f64, f64, f64);

#[derive(SplitOctonionMul)]
struct NamedLength([f64; N]);

#[derive(SplitOctonionMul)]
struct Alias {
    marker: PhantomData<u8>,
    parts: Parts,
}

#[derive(SplitOctonionMul)]
#[repr(C, packed)]
struct PackedArray<T>([T; 8]);

#[derive(SplitOctonionMul)]
#[repr(C, packed(2))]
struct PackedFields(f64, Real, f64, f64, f64, f64, f64, f64);

#[derive(SplitOctonionMul)]
struct Dropped(BigInt, BigInt, BigInt, BigInt, BigInt, BigInt, BigInt, BigInt);

impl Drop for Dropped {
    fn drop(&mut self) {}
}

macro_rules! declare {
    ($name:ident($($field:ty),*), $algorithm:ident, $krate:path) => {
        #[derive(SplitOctonionMul)]
        #[splitoct(algorithm = $algorithm)]
        #[splitoct(crate = $krate,)]
        struct $name($($field),*);
    };
}
declare!(FromMacro([f64; 8], PhantomData<u8>), zorn, splitoct_core);

macro_rules! square {
    ($x:expr) => {{
        let mut x = $x;
        x *= $x;
        x
    }};
}

#[test]
fn runs() {
    assert_eq!(square!(Spellings(1.0, 2.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)).0, -3.0);
    assert_eq!(square!(NamedLength(X)).0[0], -3.0);
    assert_eq!(square!(Alias { marker: PhantomData, parts: X }).parts[0], -3.0);
    assert_eq!({ square!(PackedArray(X)).0 }[0], -3.0);
    assert_eq!({ square!(PackedFields(1.0, 2.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)).1 }, 4.0);
    assert_eq!(square!(FromMacro(X, PhantomData)).0[0], -3.0);
    let n = BigInt::from;
    assert_eq!(square!(Dropped(n(1), n(2), n(0), n(0), n(0), n(0), n(0), n(0))).0, n(-3));
}
