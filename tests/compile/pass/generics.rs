#![allow(dead_code, non_upper_case_globals, non_camel_case_types)]

use std::marker::PhantomData;
use std::ops::Mul;

use splitoct_core::SplitOctonionMul;

#[derive(SplitOctonionMul)]
struct Everything<'a, T = f64, const N: usize = 1>([T; 8], PhantomData<&'a [u8; N]>)
where
    T: Copy;

#[derive(SplitOctonionMul)]
struct LikeOurs<x, product, const t0: usize, const y0: usize>(x, x, x, x, x, x, x, x, PhantomData<product>);

trait Tagged {
    type Scalar;
}

#[derive(SplitOctonionMul)]
struct WithSelf<T: PartialEq<<Self as Tagged>::Scalar>>([<Self as Tagged>::Scalar; 8], PhantomData<(T, Self)>)
where
    Self: Tagged + Sized;

impl Tagged for WithSelf<i32> {
    type Scalar = i32;
}

#[derive(SplitOctonionMul)]
struct Length<T, const N: usize = 8>([T; N]);

type Parts<T> = [T; 8];

#[derive(SplitOctonionMul)]
struct Aliased<T>(Parts<T>);

fn unrelated<T>(x: &T) -> T
where
    for<'a> &'a T: Mul<&'a T, Output = T>,
{
    x * x
}

#[test]
fn runs() {
    const X: [i32; 8] = [1, 2, 0, 0, 0, 0, 0, 0];
    assert_eq!(unrelated(&2.0), 4.0);
    assert_eq!(unrelated(&Everything::<i32>(X, PhantomData)).0[0], -3);
    assert_eq!(unrelated(&LikeOurs::<_, (), 0, 0>(1, 2, 0, 0, 0, 0, 0, 0, PhantomData)).0, -3);
    assert_eq!(unrelated(&WithSelf::<i32>(X, PhantomData)).0[0], -3);
    assert_eq!(unrelated(&Length(X)).0[0], -3);
    assert_eq!(unrelated(&Aliased(X)).0[0], -3);
}
