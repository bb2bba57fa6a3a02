//! One `Engine` for each kind of scalar. It looks at the operands and chooses a kernel.
//!
//! An engine asks what it needs of a scalar through a small trait, which an adapter implements.

#[cfg(any(feature = "num-bigint", feature = "num-bigint-04", feature = "rug"))]
pub(crate) mod big_integer;
#[cfg(feature = "num-complex")]
pub(crate) mod complex;
mod costs;
pub(crate) mod float;
#[cfg(any(feature = "num-rational", feature = "rug"))]
pub(crate) mod fraction;
#[cfg(all(feature = "std", feature = "__lanes"))]
pub(crate) mod lanes;
pub(crate) mod machine_integer;
mod matrices;
#[cfg(any(feature = "ark-ff", feature = "ark-ff-05"))]
mod montgomery;
#[cfg(feature = "rug")]
pub(crate) mod precision;
