//! What a real scalar must supply to have the elementary functions.

use num_traits::Float as Math;

use super::function::Function;
use crate::algebra::laws::Laws;
use crate::scalar::Scalar;

/// A real number type, from whose functions a number gets [all of its own](super::Elementary).
///
/// The type may carry derivatives, as dual numbers do. Where the imaginary part squares to nearly
/// zero, a power series takes the place of its length, so derivatives up to the eighth are right
/// there too. Squares and products of components must stay within the type's range.
///
/// ```
/// use splitoct_core::{RealFunctions, Scalar, SplitOctonion, forward_ops};
///
/// #[derive(Clone, Copy)]
/// struct Mine(f64);
/// forward_ops!(Mine);
/// impl Scalar for Mine {}
///
/// impl RealFunctions for Mine {
///     fn precision(_: &Self) -> u32 { 53 }
///     fn approximate(x: &Self) -> f64 { x.0 }
///     fn constant(_: &Self, value: f64) -> Self { Mine(value) }
///     fn quotient(a: &Self, b: &Self) -> Self { Mine(a.0 / b.0) }
///     fn sqrt(x: &Self) -> Self { Mine(x.0.sqrt()) }
///     fn exp(x: &Self) -> Self { Mine(x.0.exp()) }
///     fn exp_m1(x: &Self) -> Self { Mine(x.0.exp_m1()) }
///     fn ln(x: &Self) -> Self { Mine(x.0.ln()) }
///     fn ln_1p(x: &Self) -> Self { Mine(x.0.ln_1p()) }
///     fn sin_cos(x: &Self) -> (Self, Self) { (Mine(x.0.sin()), Mine(x.0.cos())) }
///     fn atan2(y: &Self, x: &Self) -> Self { Mine(y.0.atan2(x.0)) }
/// }
///
/// let e4 = SplitOctonion::<f64>::unit(4).map(Mine);
/// assert!((e4.atan().unwrap()[4].0 - std::f64::consts::FRAC_PI_4).abs() < 1e-15);
/// ```
///
/// It needs the feature `std` or `libm`.
pub trait RealFunctions: Scalar {
    /// The number of significant bits in `x`.
    fn precision(x: &Self) -> u32;

    /// The value of `x`, without any derivatives, which only chooses among formulas. It must keep
    /// the sign, and be zero, infinite or NaN only if `x` is.
    fn approximate(x: &Self) -> f64;

    /// The constant `value`, at the precision of `like`. It is never a rounded number such as π.
    fn constant(like: &Self, value: f64) -> Self;

    /// `a / b`.
    fn quotient(a: &Self, b: &Self) -> Self;

    /// The square root.
    fn sqrt(x: &Self) -> Self;

    /// The exponential.
    fn exp(x: &Self) -> Self;

    /// `exp(x) - 1`, accurate near zero.
    fn exp_m1(x: &Self) -> Self;

    /// The natural logarithm.
    fn ln(x: &Self) -> Self;

    /// `ln(1 + x)`, accurate near zero.
    fn ln_1p(x: &Self) -> Self;

    /// The sine and the cosine.
    fn sin_cos(x: &Self) -> (Self, Self);

    /// The angle of the point `(x, y)`, from −π to π.
    fn atan2(y: &Self, x: &Self) -> Self;

    /// The hyperbolic sine and cosine; by `exp_m1`, unless there is a quicker way.
    fn sinh_cosh(x: &Self) -> (Self, Self) {
        let (one, two): (Self, Self) = (Self::constant(x, 1.0), Self::constant(x, 2.0));
        let is_negative: bool = Self::approximate(x).is_sign_negative();
        let signed = |y: Self| if is_negative { -y } else { y };
        let rise: Self = Self::exp_m1(&signed(x.clone()));
        let fall: Self = Self::quotient(&rise, &Self::add_ref_ref(&rise, &one));
        let sinh: Self = Self::quotient(&Self::add_ref_ref(&rise, &fall), &two);
        (signed(sinh), Self::quotient(&(rise * fall), &two) + one)
    }

    /// A power of a positive `x`; by `exp` and `ln`, unless there is a more accurate way.
    fn powf(x: &Self, exponent: &Self) -> Self {
        Self::exp(&Self::mul_val_ref(Self::ln(x), exponent))
    }

    /// Not public API: the degree at which to cut a series in `z`, or `None` to take a closed form.
    /// Closed forms go through `sqrt(z)`, which spoils derivatives near zero, but never values.
    #[doc(hidden)]
    fn __series_degree(z: &Self) -> Option<u32> {
        const DERIVATIVES: u32 = 8;
        let bits_a_term: f64 = -Math::log2(Self::approximate(z).abs());
        (bits_a_term > 4.0)
            .then(|| (f64::from(Self::precision(z)) / bits_a_term) as u32 + DERIVATIVES)
    }

    /// Not public API: lets this crate's own scalars compute in a wider type.
    #[doc(hidden)]
    #[inline]
    fn __evaluate<A: Laws<N>, const N: usize>(
        function: Function<Self>,
        x: &[Self; N],
    ) -> Option<[Self; N]> {
        super::lift::evaluate::<A, Self, N>(function, x)
    }
}
