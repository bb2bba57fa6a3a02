//! The elementary functions.

#[cfg(feature = "num-complex")]
mod complex;
mod exponential;
mod inverse;
mod logarithmic;
mod machine;
#[cfg(feature = "rug")]
mod multiprecision;
mod plane;
mod real;
mod unbounded;
mod value;

pub use self::real::RealFunctions;
use super::SplitOctonion;
use crate::scalar::Scalar;

/// A scalar over which a [`SplitOctonion`] has [`exp`](SplitOctonion::exp) and its kin: `f32`, `f64`,
/// their `Complex`, rug's `Float`, and any type that implements [`RealFunctions`].
#[diagnostic::on_unimplemented(
    message = "there are no elementary functions over `{Self}`",
    label = "needs `Elementary`",
    note = "use `f32`, `f64`, their `Complex` (feature `num-complex`) or rug's `Float` (feature `rug`); `map` changes the scalar",
    note = "for a real type of your own, implement `splitoct_core::RealFunctions`"
)]
pub trait Elementary: Scalar {
    /// Not public API.
    #[doc(hidden)]
    fn __apply(function: Function<Self>, x: &[Self; 8]) -> Option<[Self; 8]>;
}

#[diagnostic::do_not_recommend]
impl<T: RealFunctions> Elementary for T {
    #[inline]
    fn __apply(function: Function<T>, x: &[T; 8]) -> Option<[T; 8]> {
        T::__evaluate(function, x)
    }
}

/// Gives [`SplitOctonion`] a method for each function, and [`Function`] a variant.
macro_rules! functions {
    (
        everywhere { $($(#[$total_doc:meta])* $total:ident: $total_variant:ident,)* }
        somewhere { $($(#[$doc:meta])* $partial:ident: $variant:ident,)* }
    ) => {
        /// Which function to apply. Public only so that the traits can name it.
        #[derive(Clone, Copy)]
        pub enum Function<T> {
            $($total_variant,)*
            $($variant,)*
            Pow(T),
        }

        impl<T> Function<T> {
            #[inline]
            fn map<U>(self, f: impl FnOnce(T) -> U) -> Function<U> {
                match self {
                    $(Function::$total_variant => Function::$total_variant,)*
                    $(Function::$variant => Function::$variant,)*
                    Function::Pow(exponent) => Function::Pow(f(exponent)),
                }
            }
        }

        /// Below, `self` is `a + v`, with real part `a` and imaginary part `v`. The square of `v` is
        /// a scalar, and a function acts on the two eigenvalues `a ± sqrt(v²)` by its principal value.
        ///
        /// Over a real scalar, the result exists if they are complex, or if both are in the real
        /// function's domain. Where `self` is real and on a branch cut, the result is the limit from
        /// the side of `+e1`. Over a complex scalar, it exists unless an eigenvalue rounds to a
        /// singularity. Either way, if `v² = 0` but `v` is not zero, the derivative at `a` must be
        /// finite too.
        ///
        /// On `f32` and `f64`, no step overflows or underflows unless the result does. These need the
        /// `std` or the `libm` feature.
        impl<T> SplitOctonion<T> {
            $(
                $(#[$total_doc])*
                pub fn $total(&self) -> Self
                where
                    T: Elementary,
                {
                    let image: Option<[T; 8]> = T::__apply(Function::$total_variant, &self.0);
                    SplitOctonion(image.expect("this function exists everywhere"))
                }
            )*
            $(
                $(#[$doc])*
                pub fn $partial(&self) -> Option<Self>
                where
                    T: Elementary,
                {
                    T::__apply(Function::$variant, &self.0).map(SplitOctonion)
                }
            )*

            /// The principal power `exp(exponent * ln(self))`, or `None` where there is none.
            ///
            /// A positive power also exists wherever [`sqrt`](Self::sqrt) does. A whole exponent needs
            /// no logarithm, only an inverse if it is negative.
            pub fn powf(&self, exponent: T) -> Option<Self>
            where
                T: Elementary,
            {
                T::__apply(Function::Pow(exponent), &self.0).map(SplitOctonion)
            }
        }
    };
}

functions! {
    everywhere {
        /// The exponential.
        ///
        /// ```
        /// # use splitoct_core::SplitOctonion;
        /// let e = SplitOctonion::<f64>::unit;
        /// assert_eq!((e(1) + e(4)).exp(), e(0) + e(1) + e(4)); // (e1 + e4)² = 0
        /// ```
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
    somewhere {
        /// The principal logarithm, or `None` if `self` is not an exponential.
        ///
        /// Over a real scalar it exists if `v² < 0`, where the imaginary part is `v` scaled to an angle
        /// in (0, π); and if `a` and the norm are both positive, where it is a positive multiple of `v`.
        /// On the negative real axis any direction would do, and the result is `ln |a| + π e1`.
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
        /// negative real axis the result is `sqrt(|a|) e1`.
        sqrt: Sqrt,
        /// The inverse sine. Real eigenvalues must be within [−1, 1].
        asin: Asin,
        /// The inverse cosine. Real eigenvalues must be within [−1, 1].
        acos: Acos,
        /// The inverse tangent, or `None` where an eigenvalue is ±i, as for e1. On its cut, the sign
        /// of the zero `a` chooses the side.
        atan: Atan,
        /// The inverse hyperbolic sine, which over a real scalar always exists. On its cut, the sign
        /// of the zero `a` chooses the side.
        asinh: Asinh,
        /// The inverse hyperbolic cosine. Real eigenvalues must be at least 1.
        acosh: Acosh,
        /// The inverse hyperbolic tangent. Real eigenvalues must be within (−1, 1).
        atanh: Atanh,
    }
}
