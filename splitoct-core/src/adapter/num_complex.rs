//! num-complex's `Complex`, over any scalar. Each step goes through the methods of the parts, so it
//! borrows big integers and checks machine integers as they do.

use core::array::from_fn;

use num_complex::Complex;
use num_traits::Num;

use crate::algebra::engine::{Engine, engine};
#[cfg(any(feature = "std", feature = "libm"))]
use crate::algebra::laws::Laws;
use crate::algebra::split_octonions::SplitOctonions;
use crate::engine::complex::{ByParts, Parts, multiply};
#[cfg(any(feature = "std", feature = "libm"))]
use crate::functions::{Elementary, Function, complex};
use crate::scalar::{Halve, Reciprocal, Scalar};

/// Each method of `Scalar` that acts on the two parts alike. A `&` marks a borrowed operand.
macro_rules! by_parts {
    ($($method:ident([$($a:tt)?], [$($b:tt)?]),)*) => {$(
        #[inline]
        fn $method(a: $($a)? Self, b: $($b)? Self) -> Self {
            Complex::new(T::$method($($a)? a.re, $($b)? b.re), T::$method($($a)? a.im, $($b)? b.im))
        }
    )*};
}

/// Each part is used twice, so an owned factor is no better than a borrowed one.
macro_rules! products {
    ($($method:ident($a:ty, $b:ty),)*) => {$(
        #[inline]
        fn $method(a: $a, b: $b) -> Self {
            multiply::<Self>(&a, &b)
        }
    )*};
}

impl<T: Scalar + Num> Parts for Complex<T> {
    type Part = T;

    #[inline(always)]
    fn parts(&self) -> [&T; 2] {
        [&self.re, &self.im]
    }

    #[inline(always)]
    fn from_parts(re: T, im: T) -> Self {
        Complex::new(re, im)
    }
}

impl<T: Scalar + Num> Scalar for Complex<T> {
    engine!(ByParts);

    by_parts! {
        add_val_val([], []), add_val_ref([], [&]), add_ref_ref([&], [&]),
        sub_val_val([], []), sub_val_ref([], [&]), sub_ref_val([&], []), sub_ref_ref([&], [&]),
    }

    products! {
        mul_val_val(Self, Self), mul_val_ref(Self, &Self), mul_ref_val(&Self, Self), mul_ref_ref(&Self, &Self),
    }

    #[inline]
    fn twice(self) -> Self {
        Complex::new(self.re.twice(), self.im.twice())
    }

    #[inline]
    fn times_pow2(a: Self, bits: u32) -> Self {
        Complex::new(T::times_pow2(a.re, bits), T::times_pow2(a.im, bits))
    }

    #[inline]
    fn neg_val(a: Self) -> Self {
        Complex::new(T::neg_val(a.re), T::neg_val(a.im))
    }

    #[inline]
    fn zero_like(a: &Self) -> Self {
        Complex::new(T::zero_like(&a.re), T::zero_like(&a.im))
    }

    #[inline]
    fn product_nanos(x: [&Self; 8]) -> u64 {
        let [re, im]: [[&T; 8]; 2] = [x.map(|z| &z.re), x.map(|z| &z.im)];
        T::product_nanos(re).max(T::product_nanos(im)).saturating_mul(4)
    }
}

impl<T: Halve + Num> Halve for Complex<T> {
    #[inline]
    fn halve(self) -> Self {
        Complex::new(self.re.halve(), self.im.halve())
    }

    #[inline]
    fn over_pow2(a: Self, bits: u32) -> Self {
        Complex::new(T::over_pow2(a.re, bits), T::over_pow2(a.im, bits))
    }
}

/// The complex numbers are the plane of e1, where a float's inverse neither overflows nor underflows.
impl<T: Reciprocal + Num> Reciprocal for Complex<T> {
    fn reciprocal(&self) -> Option<Self> {
        let parts: [&T; 2] = self.parts();
        let x: [T; 8] = from_fn(|i| parts.get(i).map_or_else(T::zero, |&part| part.clone()));
        T::__engine()
            .inverse::<SplitOctonions, 8>(x.each_ref())
            .map(|[re, im, ..]| Complex::new(re, im))
    }

    fn pivot_size(x: &Self) -> f64 {
        T::pivot_size(&x.re) + T::pivot_size(&x.im)
    }
}

macro_rules! elementary {
    ($($float:ty),*) => {$(
        #[cfg(any(feature = "std", feature = "libm"))]
        impl Elementary for Complex<$float> {
            fn __apply<A: Laws<N>, const N: usize>(function: Function<Self>, x: &[Self; N]) -> Option<[Self; N]> {
                let widen = |z: Self| Complex::<f64>::new(z.re.into(), z.im.into());
                let y: [Complex<f64>; N] = complex::evaluate::<A, _, N>(function.map(widen), &x.map(widen))?;
                Some(y.map(|z| Complex::new(z.re as $float, z.im as $float)))
            }
        }
    )*};
}

elementary!(f32, f64);
