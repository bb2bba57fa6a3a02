//! What the tests, benchmarks and examples share.

pub mod counting;
pub mod dual;
pub mod fields;
pub mod lanes;
pub mod matrices;
pub mod modular;
pub mod precise;
pub mod reference;
pub mod sample;

/// The Rust examples in the README and the docs run as tests.
#[cfg(doctest)]
mod pages {
    #[doc = include_str!("../../README.md")]
    struct Readme;
    #[doc = include_str!("../../docs/matrices.md")]
    struct Matrices;
    #[doc = include_str!("../../docs/numbers.md")]
    struct Numbers;
    #[doc = include_str!("../../docs/scalars.md")]
    struct Scalars;
    #[doc = include_str!("../../docs/your-algebra.md")]
    struct YourAlgebra;
}
