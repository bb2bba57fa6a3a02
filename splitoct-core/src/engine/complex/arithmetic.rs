//! The product of complex numbers, and of hypercomplex numbers over them.

use core::ops::{Add, Mul, Neg, Sub};

use crate::algebra::Algebra;
use crate::algebra::engine::fastest;
use crate::scalar::Scalar;
use crate::scalar::array::filled;

/// A complex number: a library's, or [`Complex`].
pub(crate) trait Parts {
    type Part: Scalar;

    /// The real and the imaginary part.
    fn parts(&self) -> [&Self::Part; 2];
    fn from_parts(re: Self::Part, im: Self::Part) -> Self;
}

#[inline]
#[track_caller]
pub(crate) fn multiply<Z: Parts>(x: &Z, b: &Z) -> Z {
    let ([x_re, x_im], [b_re, b_im]) = (x.parts(), b.parts());
    joined([
        Scalar::mul_ref_ref(x_re, b_re),
        Scalar::mul_ref_ref(x_im, b_im),
        Scalar::mul_ref_ref(x_re, b_im),
        Scalar::mul_ref_ref(x_im, b_re),
    ])
}

/// The product of two complex numbers, from the four products of their parts.
#[inline(always)]
#[track_caller]
fn joined<Z: Parts>([re_re, im_im, re_im, im_re]: [Z::Part; 4]) -> Z {
    Z::from_parts(Scalar::sub_val_val(re_re, im_im), Scalar::add_val_val(re_im, im_re))
}

/// Every program is bilinear, so a product of complex factors is four products of real ones, and
/// each of those takes the fastest way for its scalar: SIMD, the stack or a reduced algorithm.
#[inline]
#[track_caller]
pub(super) fn product<A: Algebra<N>, Z: Parts, const N: usize>(x: [&Z; N], b: [&Z; N]) -> [Z; N] {
    let [[x_re, x_im], [b_re, b_im]] = [split(x), split(b)];
    let [re_re, im_im, re_im, im_re]: [[Z::Part; N]; 4] = [
        fastest::<A, Z::Part, N>(x_re, b_re),
        fastest::<A, Z::Part, N>(x_im, b_im),
        fastest::<A, Z::Part, N>(x_re, b_im),
        fastest::<A, Z::Part, N>(x_im, b_re),
    ];
    // A loop and not `map`, because a panic inside a closure would not name the caller's line.
    let mut y: [Option<Z>; N] = [const { None }; N];
    let products = re_re.into_iter().zip(im_im).zip(re_im.into_iter().zip(im_re));
    for (component, ((re_re, im_im), (re_im, im_re))) in y.iter_mut().zip(products) {
        *component = Some(joined([re_re, im_im, re_im, im_re]));
    }
    y.map(|component| component.expect("the four have one length"))
}

#[inline(always)]
pub(super) fn split<Z: Parts, const N: usize>(x: [&Z; N]) -> [[&Z::Part; N]; 2] {
    [filled(|i| x[i].parts()[0]), filled(|i| x[i].parts()[1])]
}

/// The complex number in which the kernels and the functions compute.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Complex<T> {
    pub re: T,
    pub im: T,
}

/// A complex `f64`.
pub(crate) type Point = Complex<f64>;

impl<T: Scalar> Complex<T> {
    #[inline]
    pub(crate) const fn new(re: T, im: T) -> Self {
        Complex { re, im }
    }

    #[inline]
    pub(crate) fn map<U>(self, f: impl Fn(T) -> U) -> Complex<U> {
        Complex { re: f(self.re), im: f(self.im) }
    }

    #[cfg(any(feature = "std", feature = "libm"))]
    #[inline]
    pub(crate) fn times_i(self) -> Self {
        Complex::new(-self.im, self.re)
    }
}

impl<T: Scalar> Parts for Complex<T> {
    type Part = T;

    #[inline]
    fn parts(&self) -> [&T; 2] {
        [&self.re, &self.im]
    }

    #[inline]
    fn from_parts(re: T, im: T) -> Self {
        Complex::new(re, im)
    }
}

impl<T: Scalar> Add for Complex<T> {
    type Output = Self;

    #[inline]
    fn add(self, b: Self) -> Self {
        Complex::new(self.re + b.re, self.im + b.im)
    }
}

impl<T: Scalar> Sub for Complex<T> {
    type Output = Self;

    #[inline]
    fn sub(self, b: Self) -> Self {
        self + -b
    }
}

impl<T: Scalar> Mul for Complex<T> {
    type Output = Self;

    #[inline]
    fn mul(self, b: Self) -> Self {
        multiply(&self, &b)
    }
}

impl<T: Scalar + Mul<f64, Output = T>> Mul<f64> for Complex<T> {
    type Output = Self;

    #[inline]
    fn mul(self, real: f64) -> Self {
        self.map(|part| part * real)
    }
}

impl<T: Scalar> Neg for Complex<T> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        self.map(T::neg)
    }
}
