//! Ways to multiply plain floats and words. A kernel does not know who chose it, or why.

#[cfg(any(feature = "num-bigint", feature = "num-bigint-04", feature = "rug"))]
pub(crate) mod big_integer;
pub(crate) mod float;
pub(crate) mod kept;
#[cfg(all(feature = "std", feature = "__lanes"))]
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code, reason = "only tests have such lanes"))]
pub(crate) mod lanes;
pub(crate) mod matmul;
#[cfg(any(feature = "ark-ff", feature = "ark-ff-05"))]
pub(crate) mod montgomery;
pub(crate) mod simd;
#[cfg(any(feature = "ark-ff", feature = "ark-ff-05", feature = "ntt"))]
#[cfg_attr(
    not(any(feature = "ark-ff", feature = "ark-ff-05")),
    allow(dead_code, reason = "the transforms need only part of it")
)]
pub(crate) mod small_prime;
pub(crate) mod stack;
pub(crate) mod word;
