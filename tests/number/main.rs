//! The number types' functions and traits, and scalars from other crates. Every random test is seeded.

mod complex_range;
mod conditioning;
mod foreign;
mod functions;
mod generic;
#[cfg(feature = "rug")]
mod oracle;
mod overflow;
#[cfg(feature = "rug")]
mod precision;
mod small_primes;
