//! Norms and division over `f32` and `f64`.
//!
//! All of it is computed in `f64`. Where an intermediate could leave that range, it is an
//! [`Extended`](extended::Extended), so only a result can overflow or underflow.

mod division;
pub(crate) mod dot;
pub(crate) mod engine;
pub(crate) mod extended;
#[cfg(any(feature = "std", feature = "libm"))]
pub(crate) mod functions;

pub(crate) use self::division::{inverse, over, quotient};
pub(crate) use self::extended::pow2;
use crate::scalar::{Halve, Reciprocal};

/// `f32` or `f64`. This trait is sealed.
pub trait Real: Halve + Reciprocal + Copy + Into<f64> + sealed::Narrow + sealed::Functions {}

impl Real for f32 {}
impl Real for f64 {}

mod sealed {
    #[cfg(not(any(feature = "std", feature = "libm")))]
    pub(super) use crate::scalar::Scalar as Functions;
    #[cfg(any(feature = "std", feature = "libm"))]
    pub(super) use crate::scalar::functions::Elementary as Functions;

    pub trait Narrow {
        fn narrow(value: f64) -> Self;
    }

    impl Narrow for f32 {
        #[inline(always)]
        fn narrow(value: f64) -> f32 {
            value as f32
        }
    }

    impl Narrow for f64 {
        #[inline(always)]
        fn narrow(value: f64) -> f64 {
            value
        }
    }
}

#[inline(always)]
pub(crate) fn widen<F: Real>(x: &[F; 8]) -> [f64; 8] {
    x.map(F::into)
}

#[inline(always)]
pub(crate) fn narrow<F: Real>(x: [f64; 8]) -> [F; 8] {
    x.map(F::narrow)
}
