//! The elementary functions over `f32` and `f64`.

use num_traits::Float as Math;

use crate::kernel::float::functions::evaluate;
use crate::kernel::float::{Real, narrow, widen};
use crate::scalar::functions::{Function, RealFunctions};

macro_rules! through_f64 {
    ($($function:ident),*) => {$(
        fn $function(x: &F) -> F {
            F::narrow(Math::$function((*x).into()))
        }
    )*};
}

impl<F: Real> RealFunctions for F {
    through_f64!(sqrt, exp, exp_m1, ln, ln_1p);

    fn precision(_: &F) -> u32 {
        if size_of::<F>() == size_of::<f32>() { f32::MANTISSA_DIGITS } else { f64::MANTISSA_DIGITS }
    }

    fn approximate(x: &F) -> f64 {
        (*x).into()
    }

    fn constant(_: &F, value: f64) -> F {
        F::narrow(value)
    }

    fn quotient(&a: &F, &b: &F) -> F {
        F::narrow(a.into() / b.into())
    }

    fn sin_cos(&x: &F) -> (F, F) {
        (F::narrow(Math::sin(x.into())), F::narrow(Math::cos(x.into())))
    }

    fn atan2(&y: &F, &x: &F) -> F {
        F::narrow(Math::atan2(y.into(), x.into()))
    }

    fn powf(&x: &F, &exponent: &F) -> F {
        F::narrow(Math::powf(x.into(), exponent.into()))
    }

    #[inline]
    fn __evaluate(function: Function<F>, x: &[F; 8]) -> Option<[F; 8]> {
        evaluate(function.map(F::into), &widen(x)).map(narrow)
    }
}
