//! Products of matrices, in any algebra.
//!
//! Large ones all go through [`blocks`]: floats as they are, and exact scalars as [`residues`]. That
//! needs memory, so without `std` only the kernels that take one result or one panel at a time are left.

#[cfg(feature = "std")]
mod blocks;
#[cfg(feature = "std")]
pub(crate) mod converted;
pub(crate) mod floats;
pub(crate) mod integers;
#[cfg(feature = "std")]
mod large;
#[cfg(feature = "std")]
mod moduli;
mod panels;
#[cfg(feature = "std")]
mod real;
#[cfg(feature = "std")]
mod residues;
#[cfg(feature = "std")]
mod runs;
#[cfg(all(test, feature = "std"))]
mod tests;
