#![no_implicit_prelude]
#![allow(dead_code, non_upper_case_globals, non_camel_case_types)]

mod core {}
mod diagnostic {}
mod std {}
mod splitoct_core {}
trait Add {}
trait Mul {}
trait MulAssign {}
trait Halve {}
struct Clone;
struct Default;
struct Option;
struct T;
struct L;
trait FnMut {}
struct u8;
struct bool;
struct Some;
struct product;
struct x;
const b: () = ();
const c: () = ();
const divisor: () = ();
const epsilon: () = ();
const exponent: () = ();
const max_relative: () = ();
const max_ulps: () = ();
const other: () = ();
const size: () = ();
const text: () = ();
const t0: () = ();
const x0: () = ();
const y0: () = ();
const rhs: () = ();
const __rhs: () = ();
const __x: () = ();
const __b: () = ();
const __out: () = ();
const __shape: () = ();
const __with: () = ();
const __y0: () = ();
static t135: () = ();

#[derive(::splitoct_core::SplitOctonionMul)]
struct Named {
    r#type: i32,
    r#fn: i32,
    x: i32,
    b: i32,
    t0: i32,
    product: i32,
    rhs: i32,
    mul: i32,
    marker: ::core::marker::PhantomData<T>,
}

#[derive(::splitoct_core::SplitOctonionMul)]
#[splitoct(algorithm = fastest, basis = [e0, e1, e2, e3, -e4, e5, e6, e7])]
struct Fastest([i32; 8]);

#[derive(::splitoct_core::Hypercomplex)]
#[splitoct(spec = complex, full)]
struct Number<T: Add + ?::core::marker::Sized> {
    r#type: i32,
    x: i32,
    marker: ::core::marker::PhantomData<T>,
}

#[derive(::splitoct_core::SplitOctonionMul)]
#[splitoct(spec = complex)]
struct GenericProduct<S>([S; 2]);

#[derive(::splitoct_core::Hypercomplex)]
#[splitoct(spec = complex, full)]
struct GenericNumber<S>([S; 2]);

impl Add for () {}

#[allow(unused)]
impl Number<()> {
    fn add(&self) {}
    fn take(&self) {}
    fn components(&self) {}
}

#[::core::prelude::v1::test]
fn runs() {
    let number: Number<()> = ::core::convert::From::from([1, 2]);
    ::core::assert_eq!((&number * &number + number).r#type, -2);
    const b1: [i32; 8] = [1, 2, 3, 4, 0, 0, 0, 0];
    let t1 = [5, 6, 7, 8, 0, 0, 0, 0];
    ::core::assert_eq!(::splitoct_core::splitoct_mul!(b1, t1), [-60, 12, 30, 24, 0, 0, 0, 0]);
    ::core::assert_eq!((Fastest(b1) * Fastest(t1)).0[0], -60);
    ::core::assert_eq!(::splitoct_core::splitoct_mul!(b1, t1, with = |l, r| l * r)[0], -60);
    let marker = ::core::marker::PhantomData;
    let named = Named { r#type: 1, r#fn: 2, x: 0, b: 0, t0: 0, product: 0, rhs: 0, mul: 0, marker };
    ::core::assert_eq!((&named * &named).r#type, -3);
}
