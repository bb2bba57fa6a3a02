//! The functions over `f32` and `f64`: exact norms, an unbounded exponent, and one last rounding.

use core::convert::identity;

use num_traits::Float as Math;

use super::function::Function;
use super::logarithmic::Shifted;
use super::plane::{Image, Plane};
use super::real::RealFunctions;
use super::value::Value;
use crate::algebra::laws::Laws;
use crate::kernel::float::dot::{self, dot, term};
use crate::kernel::float::extended::Extended;
use crate::kernel::float::{narrow, widen};
use crate::scalar::array::filled;

type Wide = Value<Extended>;

macro_rules! through_f64 {
    ($float:ty: $($function:ident($($operand:ident),*)),*) => {$(
        #[inline]
        fn $function($(&$operand: &$float),*) -> $float {
            Math::$function($(f64::from($operand)),*) as $float
        }
    )*};
}

/// Type by type, since with an impl for every `Real` the compiler would tell users to implement that.
macro_rules! floats {
    ($($float:ty),*) => {$(
        impl RealFunctions for $float {
            through_f64!($float: sqrt(x), exp(x), exp_m1(x), ln(x), ln_1p(x), atan2(y, x), powf(x, p));

            #[inline]
            fn precision(_: &$float) -> u32 {
                <$float>::MANTISSA_DIGITS
            }

            #[inline]
            fn approximate(&x: &$float) -> f64 {
                x.into()
            }

            #[inline]
            fn constant(_: &$float, value: f64) -> $float {
                value as $float
            }

            #[inline]
            fn quotient(a: &$float, b: &$float) -> $float {
                a / b
            }

            #[inline]
            fn sin_cos(&x: &$float) -> ($float, $float) {
                (Math::sin(f64::from(x)) as $float, Math::cos(f64::from(x)) as $float)
            }

            #[inline]
            fn __evaluate<A: Laws<N>, const N: usize>(function: Function<$float>, x: &[$float; N]) -> Option<[$float; N]> {
                evaluate::<A, N>(function.map(f64::from), &widen(x)).map(narrow)
            }
        }
    )*};
}

floats!(f32, f64);

#[inline]
pub(super) fn evaluate<A: Laws<N>, const N: usize>(
    function: Function<f64>,
    x: &[f64; N],
) -> Option<[f64; N]> {
    let (a, is_real): (f64, bool) = (x[A::REAL], (0..N).all(|i| i == A::REAL || x[i] == 0.0));
    let real = |value: f64| Some(filled(|k| if k == A::REAL { value } else { 0.0 }));
    match function {
        Function::Pow(0.0) => return real(1.0),
        // The scalar's own are exact on exact powers.
        Function::Pow(p) if is_real && (a > 0.0 || p.is_nan()) => return real(Math::powf(a, p)),
        Function::Log2 if is_real && a > 0.0 => return real(Math::log2(a)),
        Function::Log10 if is_real && a > 0.0 => return real(Math::log10(a)),
        _ => {}
    }
    let norm = dot::form::<A, f64, f64, f64, N>(x, x);
    let q: Wide = Value(-dot::<N>(
        #[inline(always)]
        move |i| if i == A::REAL { term(0, a, a) } else { norm(i) },
    ));
    let form = |r: f64, s: f64| -> Wide {
        // The norm's terms, two more, and then zeros, since an array cannot have the length `N + 2`.
        let shifted = identity(
            #[inline(always)]
            move |i: usize| match i.checked_sub(N) {
                None => norm(i),
                Some(0) => term(1, a, r + s),
                Some(1) => term(1, r, s),
                Some(_) => term(0, r, s),
            },
        );
        Value(match (r, s) {
            (0.0, 0.0) => dot::<N>(norm),
            _ if const { N <= 8 } => dot::<10>(shifted),
            _ => dot::<{ dot::MOST_TERMS / 2 }>(shifted),
        })
    };
    if matches!(function, Function::Exp) && a == f64::NEG_INFINITY && q < f64::INFINITY {
        return real(0.0);
    }
    let image: Image<Extended> = image(Plane::new(wide(a), q, is_real, &form), function)?;
    Some(match image {
        Image::InPlane(real, factor)
            if factor.0.exponent.abs() < 1000 && factor.0.mantissa.is_finite() =>
        {
            let (real, factor): (f64, f64) = (real.0.to_f64(), factor.approximate());
            filled(|k| if k == A::REAL { real } else { factor * x[k] })
        }
        _ => image.components::<A, N>(&x.map(|c| wide(c).0))?.map(Extended::to_f64),
    })
}

/// For any function but the power 0.
#[inline(always)]
pub(super) fn image(
    plane: Plane<'_, Extended>,
    function: Function<f64>,
) -> Option<Image<Extended>> {
    match function {
        Function::Pow(p) if is_small_power(p) && (plane.a + plane.v.q).0.mantissa.is_finite() => {
            let [real, factor]: [Wide; 2] = plane.repeated_product(&plane.norm(), p)?;
            Some(Image::InPlane(real, factor))
        }
        Function::Pow(p) if is_whole(p) => whole_power(plane, p),
        Function::Pow(p) => plane.principal_power(&plane.plus(0.0), &wide(p)),
        _ => plane.image(function.map(Extended::from)),
    }
}

#[inline]
fn wide(value: f64) -> Wide {
    Value(value.into())
}

#[inline]
pub(super) fn is_whole(p: f64) -> bool {
    Math::fract(p) == 0.0
}

/// Whether to multiply a power out. That is exact on small integers, but its error grows with `p`.
#[inline]
pub(super) fn is_small_power(p: f64) -> bool {
    p.abs() <= 4.0 && is_whole(p)
}

/// The power by a whole `p` other than zero, which needs no logarithm. Unlike repeated products, it
/// takes any `p` in one step, and does not cancel.
#[inline]
fn whole_power(plane: Plane<'_, Extended>, p: f64) -> Option<Image<Extended>> {
    let (is_even, is_negative): (bool, bool) = (p % 2.0 == 0.0, plane.a < 0.0);
    let x: Shifted<Extended> = Shifted { a: plane.a.abs(), norm: plane.norm() };
    let (Shifted { a, norm }, t) = (&x, &plane.v.t);
    let image: Image<Extended> = if *a == 0.0 && *norm == 0.0 {
        (p > 0.0).then(|| Image::InPlane(*a, wide(if p == 1.0 { 1.0 } else { 0.0 })))?
    } else if *norm < 0.0 {
        // The eigenvalues are `t + a` and `-(t - a)`. The lesser power is `1 + decay` times the greater.
        let (upper, lower): (Wide, Wide) = (t + a, -(norm / (t + a)));
        let decay: Wide = ((a * 2.0 / lower).ln_1p() * -p.abs()).exp_m1();
        let half: Wide = (if p > 0.0 { upper } else { lower }).powf(&wide(p)) * 0.5;
        let (sum, difference): (Wide, Wide) =
            (half * (decay + 2.0), half * decay * -Math::signum(p));
        if is_even {
            Image::InPlane(sum, difference / t)
        } else {
            Image::InPlane(difference, sum / t)
        }
    } else {
        plane.principal_power(&x, &wide(p))?
    };
    // That was the power of `-conj(x)`, if `a` is negative.
    Some(image.map(|real, factor| match (is_negative, is_even) {
        (false, _) => [real, factor],
        (true, true) => [real, -factor],
        (true, false) => [-real, factor],
    }))
}
