//! Fast arithmetic on plain floats and words.

mod arch;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04", feature = "rug"))]
pub(crate) mod big;
pub(crate) mod float;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04", feature = "rug"))]
pub(crate) mod long;
#[cfg(feature = "ark-ff")]
pub(crate) mod montgomery;
pub(crate) mod simd;
pub(crate) mod stack;
mod words;
