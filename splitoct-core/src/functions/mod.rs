//! The elementary functions of a number `a + v` in a quadratic algebra.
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

pub use self::function::Function;
#[cfg(feature = "rug")]
pub(crate) use self::lift::lift;
pub use self::real::RealFunctions;
use crate::algebra::laws::Laws;
use crate::scalar::Scalar;

/// A scalar over which a number has [`exp`](crate::SplitOctonion::exp) and its kin: `f32`,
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
    /// Not public API. The real component must multiply 1, and not −1.
    #[doc(hidden)]
    fn __apply<A: Laws<N>, const N: usize>(
        function: Function<Self>,
        x: &[Self; N],
    ) -> Option<[Self; N]>;
}

#[diagnostic::do_not_recommend]
impl<T: RealFunctions> Elementary for T {
    #[inline]
    fn __apply<A: Laws<N>, const N: usize>(function: Function<T>, x: &[T; N]) -> Option<[T; N]> {
        T::__evaluate::<A, N>(function, x)
    }
}
