//! Fast arithmetic on plain floats and words, and the engines that run an algebra on it.
//!
//! A kernel asks what it needs of a scalar through a trait of its own, which an adapter implements.

#[cfg(any(feature = "num-bigint", feature = "num-bigint-04", feature = "rug"))]
pub(crate) mod big_integer;
#[cfg(feature = "__lanes")]
pub(crate) mod choice;
#[cfg(feature = "num-complex")]
pub(crate) mod complex;
mod costs;
pub(crate) mod float;
#[cfg(any(feature = "num-rational", feature = "rug"))]
pub(crate) mod fraction;
pub(crate) mod kept;
#[cfg(all(feature = "std", feature = "__lanes"))]
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code, reason = "only tests have such lanes"))]
pub(crate) mod lanes;
pub(crate) mod machine_integer;
mod matmul;
#[cfg(any(feature = "ark-ff", feature = "ark-ff-05"))]
pub(crate) mod montgomery;
#[cfg(feature = "rug")]
pub(crate) mod precision;
pub(crate) mod simd;
#[cfg(any(feature = "ark-ff", feature = "ark-ff-05", feature = "ntt"))]
#[cfg_attr(
    not(any(feature = "ark-ff", feature = "ark-ff-05")),
    allow(dead_code, reason = "the transforms need only part of it")
)]
mod small_prime;
pub(crate) mod stack;
