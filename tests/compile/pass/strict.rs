//! A test target of its own, since it is `no_std`.

#![no_std]
#![deny(warnings, missing_docs, clippy::pedantic, clippy::nursery)]
#![forbid(unsafe_code, unused_qualifications, unused_imports, unused_variables, unused_results)]

extern crate std as _;

use splitoct_core::{Hypercomplex, SplitOctonionMul, splitoct_mul};

/// An array.
#[derive(SplitOctonionMul, Clone, Copy)]
pub struct Array(pub [i32; 8]);

/// Fields.
#[derive(SplitOctonionMul)]
#[splitoct(algorithm = rank21)]
pub struct Fields<T>(T, T, T, T, T, T, T, T);

/// A number.
#[derive(Hypercomplex, Clone, Copy)]
#[splitoct(spec = complex, basis = [-i, 1], full)]
pub struct Number(pub [i32; 2]);

/// A generic one.
#[derive(Hypercomplex)]
#[splitoct(spec = complex, full)]
pub struct Generic<T>(T, T);

fn main() {
    assert_eq!((Number([1, 2]) * Number([1, 2])).0, [4, 3]);
    let x = Array([1, 2, 0, 0, 0, 0, 0, 0]);
    let borrowed = &x.0;
    assert_eq!((x * x).0[0], -3);
    assert_eq!(splitoct_mul!(x.0, borrowed)[1], 4);
    assert_eq!(splitoct_mul!(x.0, borrowed, with = |l, r| l * r)[1], 4);
}
