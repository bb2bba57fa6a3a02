//! Products of matrices, in any algebra. Each comes down to products of [`real`] matrices.
//!
//! Small and thin matrices of floats take [`outer`] products. Large ones go through [`blocks`]: floats as
//! they are, and exact scalars as [`residues`]. Blocks need memory, and so they need `std`.

mod axis;
#[cfg(feature = "std")]
pub(crate) mod blocks;
#[cfg(feature = "std")]
pub(crate) mod large;
#[cfg(feature = "std")]
pub(crate) mod moduli;
pub(crate) mod outer;
mod real;
#[cfg(feature = "std")]
pub(crate) mod residues;
#[cfg(feature = "std")]
pub(crate) mod runs;
#[cfg(all(test, feature = "std"))]
mod tests;
mod weights;
