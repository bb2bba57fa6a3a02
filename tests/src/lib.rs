//! What the tests, benchmarks and examples share.

pub mod counting;
pub mod reference;
pub mod sample;
