//! The elementary functions, in any quadratic algebra.

use super::componentwise::signed;
use crate::algebra::entry::Entry;
use crate::algebra::laws::{Laws, negated_in};
use crate::functions::{Elementary, Function};
use crate::scalar::array::{borrowed, refs};

/// A method for each function.
#[doc(hidden)]
#[macro_export]
macro_rules! __functions {
    ({ [$($generics:tt)*] $number:ty [$($bounds:tt)*] [$($any:tt)*] $scalar:ty, $n:literal }) => {
        /// Below, `self` is `a + v`, with real part `a` and imaginary part `v`. The square of `v` is
        /// a scalar, and `self` behaves like a 2×2 matrix with the eigenvalues `a ± sqrt(v²)`. As for a
        /// matrix, a function takes each eigenvalue to its principal value there.
        ///
        /// Over a real scalar, the result exists if the eigenvalues are not real, or if both are in the
        /// real function's domain. A real `self` outside that domain needs an i, as in `ln(-1) = π i`. That
        /// is the table's first unit with a negative square, scaled to the square −1: e1 for split-octonions.
        /// Without such a unit, there is no result. Over a complex scalar, the result exists unless an
        /// eigenvalue is a singularity. Either way, if `v² = 0` but `v` is not zero, the derivative at `a`
        /// must be finite too.
        ///
        /// On `f32`, `f64` and their `Complex`, no step overflows or underflows unless the result
        /// does. These methods need splitoct-core's feature `std` or `libm`.
        impl<$($generics)*> $number where $($bounds)* $($any)* $scalar: $crate::Elementary {
            $crate::__functions! { @everywhere
                /// The exponential.
                exp: Exp,
                /// `exp(self) - 1`, accurate near zero.
                exp_m1: ExpM1,
                /// The sine.
                sin: Sin,
                /// The cosine.
                cos: Cos,
                /// The tangent.
                tan: Tan,
                /// The hyperbolic sine.
                sinh: Sinh,
                /// The hyperbolic cosine.
                cosh: Cosh,
                /// The hyperbolic tangent.
                tanh: Tanh,
            }
            $crate::__functions! { @somewhere
                /// The principal logarithm, or `None` if `self` is not an exponential.
                ///
                /// Over a real scalar it exists if `v² < 0`, where the imaginary part is `v` scaled to an angle
                /// in (0, π); and if `a` and the norm are both positive, where it is a positive multiple of `v`.
                /// On the negative real axis any direction would do, and the result is `ln |a| + π i`.
                ln: Ln,
                /// `ln(1 + self)`, accurate near zero.
                ln_1p: Ln1p,
                /// The logarithm to base 2, which exists where [`ln`](Self::ln) does.
                log2: Log2,
                /// The logarithm to base 10, which exists where [`ln`](Self::ln) does.
                log10: Log10,
                /// The principal square root, or `None` if `self` is not a square.
                ///
                /// It exists where [`ln`](Self::ln) does, at zero, and where `a > 0` and the norm is zero. On the
                /// negative real axis the result is `sqrt(|a|) i`.
                sqrt: Sqrt,
                /// The inverse sine. Real eigenvalues must be within [−1, 1].
                asin: Asin,
                /// The inverse cosine. Real eigenvalues must be within [−1, 1].
                acos: Acos,
                /// The inverse tangent, or `None` where an eigenvalue is ±i. Its branch cut lies
                /// where `a` is zero, and the sign of that zero chooses the side.
                atan: Atan,
                /// The inverse hyperbolic sine, which over a real scalar always exists. Its branch cut lies
                /// where `a` is zero, and the sign of that zero chooses the side.
                asinh: Asinh,
                /// The inverse hyperbolic cosine. Real eigenvalues must be at least 1.
                acosh: Acosh,
                /// The inverse hyperbolic tangent. Real eigenvalues must be within (−1, 1).
                atanh: Atanh,
            }

            /// The principal power `exp(exponent * ln(self))`, or `None` where there is none.
            ///
            /// A positive power also exists wherever [`sqrt`](Self::sqrt) does. A whole exponent needs
            /// no logarithm, only an inverse if it is negative.
            pub fn powf(&self, exponent: $scalar) -> ::core::option::Option<Self> {
                $crate::__private::apply($crate::__private::Function::Pow(exponent), self)
            }
        }
    };
    (@everywhere $($(#[$doc:meta])* $method:ident: $variant:ident,)*) => {$(
        $(#[$doc])*
        pub fn $method(&self) -> Self {
            $crate::__private::apply($crate::__private::Function::$variant, self).expect("this function exists everywhere")
        }
    )*};
    (@somewhere $($(#[$doc:meta])* $method:ident: $variant:ident,)*) => {$(
        $(#[$doc])*
        pub fn $method(&self) -> ::core::option::Option<Self> {
            $crate::__private::apply($crate::__private::Function::$variant, self)
        }
    )*};
}

/// Public for generated code.
#[inline]
pub fn apply<E: Entry<T, N, Algebra: Laws<N>>, T: Elementary, const N: usize>(
    function: Function<T>,
    x: &E,
) -> Option<E> {
    // Under a `basis`, the real component may multiply −1.
    let negated: u32 = u32::from(E::Algebra::IDENTITY[E::Algebra::REAL] < 0) << E::Algebra::REAL;
    let x: [T; N] = negated_in(borrowed(&x.components()), negated);
    Some(signed(refs(&T::__apply::<E::Algebra, N>(function, &x)?), negated))
}
