//! Products of matrices of split-octonions.
//!
//! Work that is shared among many results needs memory, so without `std` only the kernels that take one
//! result or one panel at a time are left.

#[cfg(feature = "std")]
mod blocks;
#[cfg(feature = "std")]
pub(crate) mod converted;
pub(crate) mod floats;
pub(crate) mod integers;
#[cfg(feature = "std")]
mod moduli;
#[cfg(feature = "std")]
mod planes;
#[cfg(feature = "std")]
mod real;
#[cfg(feature = "std")]
mod recipe;
#[cfg(feature = "std")]
mod residues;
#[cfg(test)]
mod tests;
mod tile;

pub(crate) use self::tile::Element;
