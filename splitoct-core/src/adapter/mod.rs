//! The scalar traits for each supported type, and each one's fastest product.

#[cfg(feature = "ark-ff")]
mod ark_ff;
mod float;
pub(crate) mod integer;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod num_bigint;
#[cfg(feature = "num-rational")]
mod num_rational;
#[cfg(feature = "rug")]
mod rug;
#[cfg(feature = "wide")]
mod wide;

pub use self::integer::MachineInteger;

/// Unlike `map`, this is always inlined, so that the copies can become vector loads.
#[inline(always)]
fn copied<T: Copy>(x: [&T; 8]) -> [T; 8] {
    [*x[0], *x[1], *x[2], *x[3], *x[4], *x[5], *x[6], *x[7]]
}

/// Whether so few terms are non-zero that the schoolbook beats clearing denominators.
#[cfg(any(feature = "num-rational", feature = "rug"))]
fn is_sparse<T>(x: [&T; 8], b: [&T; 8], is_zero: fn(&T) -> bool) -> bool {
    let filled =
        |factor: [&T; 8]| factor.into_iter().filter(|component| !is_zero(component)).count();
    filled(x).min(filled(b)) <= 1 || filled(x) * filled(b) < 16
}
