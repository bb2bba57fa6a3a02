//! Conversions to and from `f64`, in which both `f32` and `f64` compute.

use crate::scalar::{Halve, Reciprocal};

/// `f32` or `f64`.
pub(crate) trait Float: Halve + Reciprocal + Copy + Into<f64> {
    fn narrow(value: f64) -> Self;
}

impl Float for f32 {
    #[inline(always)]
    fn narrow(value: f64) -> f32 {
        value as f32
    }
}

impl Float for f64 {
    #[inline(always)]
    fn narrow(value: f64) -> f64 {
        value
    }
}

#[inline(always)]
pub(crate) fn widen<F: Float>(x: &[F; 8]) -> [f64; 8] {
    x.map(F::into)
}

#[inline(always)]
pub(crate) fn narrow<F: Float>(x: [f64; 8]) -> [F; 8] {
    x.map(F::narrow)
}
