//! Chooses how to multiply matrices of each kind of scalar.

#[cfg(feature = "std")]
pub(crate) mod converted;
pub(crate) mod floats;
pub(crate) mod integers;
