//! The elementary functions of a split-octonion `a + v`.
//!
//! Each function is written once, for any scalar with [`RealFunctions`], in `exponential`,
//! `logarithmic` and `inverse`. `float` runs those formulas with an unbounded exponent for `f32` and
//! `f64`, and `complex` runs them on each eigenvalue of a number with complex components.

#[cfg(feature = "num-complex")]
pub(crate) mod complex;
mod exponential;
mod extended;
mod float;
mod function;
mod inverse;
mod lift;
mod logarithmic;
mod plane;
mod real;
mod value;

pub(crate) use self::function::Function;
#[cfg(feature = "rug")]
pub(crate) use self::lift::lift;
#[cfg(feature = "rug")]
pub(crate) use self::real::Evaluate;
pub use self::real::RealFunctions;
use crate::scalar::Scalar;

/// A scalar over which a split-octonion has [`exp`](crate::SplitOctonion::exp) and its kin: `f32`,
/// `f64`, their `Complex`, rug's `Float`, and any type that implements [`RealFunctions`].
///
/// It needs the feature `std` or `libm`.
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
        // Known at compile time, so that the way not taken is never compiled.
        if const { T::__EVALUATE.is_some() } {
            T::__EVALUATE?(function, x)
        } else {
            lift::evaluate(function, x)
        }
    }
}
