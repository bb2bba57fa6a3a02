//! Products of matrices, in any algebra.
//!
//! Large ones all go through [`blocks`]: floats as they are, and exact scalars as [`residues`]. That
//! needs memory, so without `std` only the kernels that take one result or one panel at a time are left.

#[cfg(feature = "std")]
pub(crate) mod blocks;
#[cfg(feature = "std")]
pub(crate) mod large;
#[cfg(feature = "std")]
pub(crate) mod moduli;
pub(crate) mod panels;
#[cfg(feature = "std")]
mod real;
#[cfg(feature = "std")]
pub(crate) mod residues;
#[cfg(feature = "std")]
mod runs;
#[cfg(all(test, feature = "std"))]
mod tests;
