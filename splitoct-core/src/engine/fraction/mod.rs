//! Fractions of machine integers and of big ones.

mod clearing;
mod engine;
#[cfg(feature = "std")]
mod matrices;
#[cfg(feature = "num-rational")]
pub(crate) mod parts;
#[cfg(feature = "num-rational")]
pub(crate) mod widening;

pub(crate) use self::clearing::Fraction;
pub(crate) use self::engine::Cleared;
