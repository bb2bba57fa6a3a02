//! Conversions to and from `f64`, in which both `f32` and `f64` compute.

use crate::scalar::array::filled;
use crate::scalar::{Halve, Reciprocal};

/// `f32` or `f64`.
pub(crate) trait Float: Halve + Reciprocal + Copy + Into<f64> {
    /// The least normal value.
    const LEAST: f64;

    fn narrow(value: f64) -> Self;
}

impl Float for f32 {
    const LEAST: f64 = f32::MIN_POSITIVE as f64;

    #[inline(always)]
    fn narrow(value: f64) -> f32 {
        value as f32
    }
}

impl Float for f64 {
    const LEAST: f64 = f64::MIN_POSITIVE;

    #[inline(always)]
    fn narrow(value: f64) -> f64 {
        value
    }
}

#[inline(always)]
pub(crate) fn widen<F: Float, const N: usize>(x: &[F; N]) -> [f64; N] {
    filled(|i| x[i].into())
}

#[inline(always)]
pub(crate) fn narrow<F: Float, const N: usize>(x: [f64; N]) -> [F; N] {
    filled(|i| F::narrow(x[i]))
}
