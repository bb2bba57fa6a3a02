//! Complex numbers over any scalar, by the arithmetic of their parts.

mod arithmetic;
mod engine;
mod extended;
mod floats;
#[cfg(feature = "std")]
mod matrices;

pub(crate) use self::arithmetic::{Parts, multiply};
pub(crate) use self::engine::ByParts;
#[cfg(any(feature = "std", feature = "libm"))]
pub(crate) use self::{
    arithmetic::{Complex, Point},
    extended::Wide,
    floats::sum_of_products,
};
