//! The schoolbook product on vector registers.
//!
//! [`kernel`] is the product, once, for any vector width. [`arch`](super::arch) has the instructions, and all of
//! this crate's `unsafe`.

pub(crate) mod kernel;
#[cfg(test)]
mod tests;

pub(crate) use super::arch::Vectorised;
