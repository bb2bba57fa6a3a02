#![deny(warnings)]
#![allow(dead_code, non_upper_case_globals, non_camel_case_types)]

use std::fmt::Display;
use std::marker::PhantomData;
use std::ops::{Add, Mul, Neg, Sub};

use splitoct_core::{Hypercomplex, Scalar, forward_ops};

macro_rules! complex {
    ($($item:item)*) => {$(
        #[derive(Hypercomplex)]
        #[splitoct(spec = complex, full)]
        $item
    )*};
}

type Int = i32;
type Pair = [i32; 2];
type Parts<T> = [T; 2];
const TWO: usize = 2;

trait Config {
    type Scalar;
}

impl Config for () {
    type Scalar = i32;
}

impl Config for WithSelf<i32> {
    type Scalar = i32;
}

impl Config for OwnScalar {
    type Scalar = Bare;
}

impl Drop for Dropped {
    fn drop(&mut self) {}
}

/// Private, and without `Display`, `Zero` or `Send`.
#[derive(Clone)]
struct Bare(Local);
forward_ops!(Bare);
impl Scalar for Bare {}

#[derive(Clone)]
struct Local(PhantomData<*const ()>);

macro_rules! trivial {
    ($($trait:ident::$method:ident($($operand:ty)?)),*) => {$(
        impl $trait for Local {
            type Output = Local;
            fn $method(self $(, _: $operand)?) -> Local {
                self
            }
        }
    )*};
}
trivial!(Add::add(Local), Sub::sub(Local), Mul::mul(Local), Neg::neg());

complex! {
    struct Everything<'a, T = i32, const N: usize = 1>([T; 2], PhantomData<&'a [u8; N]>) where T: Copy;
    struct WithSelf<T: PartialEq<<Self as Config>::Scalar>>([<Self as Config>::Scalar; 2], PhantomData<(T, Self)>)
    where
        Self: Config + Sized;
    struct Projected<C: Config>(C::Scalar, C::Scalar);
    struct OwnScalar([<Self as Config>::Scalar; 2]);
    struct AnyArray<A>(A);
    struct Length<T, const N: usize = 2>([T; N]);
    struct Aliased<T>(Parts<T>);
    struct Wrapped<T>([std::num::Wrapping<T>; 2]);
    struct Alias { marker: PhantomData<*const u8>, parts: Pair, nothing: () }
    struct Spellings(Int, i32);
    struct Computed([i32; if TWO > 1 { TWO } else { 1 }]);
    #[repr(C, packed)]
    struct PackedArray<T>([T; 2]);
    #[repr(C, packed(2))]
    struct PackedFields(i32, Int);
    struct Dropped([i32; 2]);
    pub struct Public([Bare; 2]);
    #[deprecated]
    struct Old([i32; 2]);
}

fn check<E>()
where
    E: From<[i32; 2]> + Into<[i32; 2]> + Display,
    E: Add<Output = E> + Sub<Output = E> + Mul<Output = E> + Mul<i32, Output = E> + Neg<Output = E>,
    E: Add<i32, Output = E> + std::str::FromStr + std::iter::Product,
    i32: Mul<E, Output = E>,
    for<'a> &'a E: Mul<&'a E, Output = E>,
{
    let x = || E::from([1, 2]);
    let y: E = -(&x() * &x()) + x() * 3 - x() + 0;
    assert_eq!((y.to_string(), y.into()), ("5 + 0*i".to_owned(), [5, 0]));
}

fn check_slices<E: Hypercomplex + From<[i32; 2]> + Into<[i32; 2]>>() {
    let (xs, mut out) = ([E::from([1, 2])], [E::from([0, 0])]);
    E::mul_each(&xs, &xs, &mut out);
    assert_eq!(out.map(E::into), [[-3, 4]]);
}

#[allow(deprecated)]
#[test]
fn runs() {
    check_slices::<Everything>();
    check_slices::<Projected<()>>();
    check_slices::<Aliased<i32>>();
    check_slices::<PackedFields>();
    check::<Everything>();
    check::<WithSelf<i32>>();
    check::<Projected<()>>();
    check::<AnyArray<Pair>>();
    check::<Length<i32>>();
    check::<Aliased<i32>>();
    check::<Alias>();
    check::<Spellings>();
    check::<Computed>();
    check::<PackedArray<i32>>();
    check::<PackedFields>();
    check::<Dropped>();
    check::<Old>();
    let bare = || Bare(Local(PhantomData));
    let _ = Public([bare(), bare()]) * Public([bare(), bare()]) * bare();
}
