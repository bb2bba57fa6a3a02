//! Products of a library's big integers: on its own operators, on the stack, or by transforms.

pub(crate) mod interpreted;
pub(crate) mod library;
#[cfg(feature = "ntt")]
pub(crate) mod transform;
