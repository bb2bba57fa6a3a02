//! What any ring of scalars allows, in any algebra. Items here are public only so that generated code can
//! name them.

#![allow(missing_docs, reason = "a function is the body of the method of its name")]

use core::borrow::Borrow;

use super::componentwise::{combine_val, multiply, signed};
use crate::algebra::algorithm::times_integer;
use crate::algebra::engine::{Engine, fastest};
use crate::algebra::entry::Entry;
use crate::algebra::laws::Laws;
use crate::scalar::Scalar;
use crate::scalar::array::{borrowed, filled};

/// The methods that any table has; `adjoint`, from where each component comes and the bits of those that it
/// negates; or the methods of a quadratic table.
#[doc(hidden)]
#[macro_export]
macro_rules! __ring {
    ({ [$($generics:tt)*] $number:ty [$($bounds:tt)*] [$($any:tt)*] $scalar:ty, $n:literal }) => {
        impl<$($generics)*> $number where $($bounds)* {
            /// `self * self`. On split-octonions it takes fewer multiplications: 11, or 15 on scalars such as
            /// floats, where the shorter way would lose accuracy.
            #[inline]
            #[track_caller]
            pub fn square(&self) -> Self {
                $crate::__private::square(self)
            }

            /// `self * b - b * self`.
            #[track_caller]
            pub fn commutator(&self, b: &Self) -> Self {
                $crate::__private::commutator(self, b)
            }

            /// `(self * b) * c - self * (b * c)`.
            #[track_caller]
            pub fn associator(&self, b: &Self, c: &Self) -> Self {
                $crate::__private::associator(self, b, c)
            }
        }
    };
    ({ [$($generics:tt)*] $number:ty [$($bounds:tt)*] [$($any:tt)*] $scalar:ty, $n:literal } adjoint $sources:expr, $negated:expr) => {
        impl<$($generics)*> $number where $($bounds)* {
            /// The number whose matrices, for a product on the left and on the right, are the transposes of
            /// this one's. For quaternions it is the conjugate, and for split-octonions it negates e1 to e3.
            ///
            /// A gradient needs this: if `y = x * b` and `g` is the gradient at `y`, those at `x` and `b` are
            /// `g * b.adjoint()` and `x.adjoint() * g`.
            #[inline]
            #[track_caller]
            pub fn adjoint(&self) -> Self {
                $crate::__private::adjoint(self, $sources, $negated)
            }
        }
    };
    ({ [$($generics:tt)*] $number:ty [$($bounds:tt)*] [$($any:tt)*] $scalar:ty, $n:literal } quadratic) => {
        impl<$($generics)*> $number where $($bounds)* {
            /// The conjugate, whose imaginary part is negated.
            #[inline]
            #[track_caller]
            pub fn conj(&self) -> Self {
                $crate::__private::conj(self)
            }

            /// The scalar `x conj(x)`: for quaternions the sum of the components' squares, and for
            /// split-octonions `x0² + … + x3² − x4² − … − x7²`, which may be zero or negative.
            ///
            /// On `f32`, `f64` and their `Complex` it is right to the last place, however much cancels. On
            /// other floats, and where no term can be negative, it is a plain sum. On machine integers and a
            /// `Ratio` of them, it panics only if the result does not fit.
            #[inline]
            #[track_caller]
            pub fn norm_sqr(&self) -> $scalar {
                $crate::__private::norm_sqr(self)
            }

            /// The bilinear form of [`norm_sqr`](Self::norm_sqr), and at least as accurate: `x.dot(&x)` is the
            /// norm.
            #[inline]
            #[track_caller]
            pub fn dot(&self, other: &Self) -> $scalar {
                $crate::__private::dot(self, other)
            }
        }
    };
}

/// An algebra's quicker ways to a power.
pub trait Powers<const N: usize>: Laws<N> {
    /// `x * x`.
    #[inline(always)]
    #[track_caller]
    fn square<T: Scalar>(x: [&T; N]) -> [T; N] {
        fastest::<Self, T, N>(x, x)
    }

    /// The scalars of `x² = trace x - norm`, if every number has them.
    #[inline]
    fn trace_and_norm<T: Scalar>(x: [&T; N]) -> Option<[T; 2]> {
        let trace = || times_integer(x[Self::REAL], 2 * Self::IDENTITY[Self::REAL]);
        Self::IS_QUADRATIC.then(|| [trace(), T::__engine().norm::<Self, _, N>(&x)])
    }
}

#[inline(always)]
#[track_caller]
pub fn square<E: Entry<T, N, Algebra: Powers<N>>, T: Scalar, const N: usize>(x: &E) -> E {
    E::from_components(E::Algebra::square(borrowed(&x.components())))
}

#[track_caller]
pub fn commutator<E: Entry<T, N>, T: Scalar, const N: usize>(x: &E, b: &E) -> E {
    combine_val::<'-', E, T, N>(multiply(x, b), multiply(b, x).components())
}

#[track_caller]
pub fn associator<E: Entry<T, N>, T: Scalar, const N: usize>(x: &E, b: &E, c: &E) -> E {
    // Neither inner product may round to less than the outer factor's precision.
    let long: Option<E> = T::__engine()
        .lengthened(
            borrowed(&b.components()),
            [borrowed(&x.components()), borrowed(&c.components())].as_flattened(),
        )
        .map(E::from_components);
    let b: &E = long.as_ref().unwrap_or(b);
    combine_val::<'-', E, T, N>(
        multiply(&multiply(x, b), c),
        multiply(x, &multiply(b, c)).components(),
    )
}

#[inline(always)]
#[track_caller]
pub fn adjoint<E: Entry<T, N>, T: Scalar, const N: usize>(
    x: &E,
    sources: [usize; N],
    negated: u32,
) -> E {
    let components = x.components();
    signed(filled(|i| components[sources[i]].borrow()), negated)
}

#[inline(always)]
#[track_caller]
pub fn conj<E: Entry<T, N, Algebra: Laws<N>>, T: Scalar, const N: usize>(x: &E) -> E {
    signed(borrowed(&x.components()), E::Algebra::CONJUGATED)
}

#[inline(always)]
#[track_caller]
pub fn norm_sqr<E: Entry<T, N, Algebra: Laws<N>>, T: Scalar, const N: usize>(x: &E) -> T {
    match x.array() {
        Some(x) => T::__engine().norm::<E::Algebra, T, N>(x),
        None => T::__engine().norm::<E::Algebra, _, N>(&x.components()),
    }
}

#[inline(always)]
#[track_caller]
pub fn dot<E: Entry<T, N, Algebra: Laws<N>>, T: Scalar, const N: usize>(x: &E, b: &E) -> T {
    match x.array().zip(b.array()) {
        Some((x, b)) => T::__engine().dot::<E::Algebra, T, N>(x, b),
        None => T::__engine().dot::<E::Algebra, _, N>(&x.components(), &b.components()),
    }
}
