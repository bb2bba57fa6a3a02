//! Norms and division over `f32` and `f64`.
//!
//! Where terms can cancel, it is computed in `f64`. Where an intermediate could leave that range, it is an
//! [`Extended`](extended::Extended), so only a result can overflow or underflow.

pub(crate) mod division;
pub(crate) mod dot;
pub(crate) mod extended;
pub(crate) mod norm;
pub(crate) mod width;

pub(crate) use self::extended::pow2;
#[cfg(any(feature = "std", feature = "libm"))]
pub(crate) use self::width::{narrow, widen};
