//! Chooses how to multiply matrices of each kind of scalar.

#[cfg(all(
    feature = "std",
    any(feature = "num-bigint", feature = "num-bigint-04", feature = "rug")
))]
pub(crate) mod big;
#[cfg(feature = "std")]
pub(crate) mod converted;
pub(crate) mod floats;
#[cfg(feature = "std")]
pub(crate) mod integers;
pub(crate) mod machine;
