//! What only the `splitoct` command needs. The tools use the compiler, and the compiler, which
//! every user of the macros builds, uses none of them.
//!
//! | tool | its job |
//! |---|---|
//! | [`pasted`] | reads a table as people paste it |
//! | [`named`] | writes the table of a known algebra |
//! | [`decompose`] | derives a decomposition by the paper's method |
//! | [`search`] | searches for a decomposition of any table |
//! | [`recognise`] | says whether a table is the built-in one |

mod decompose;
mod named;
mod pasted;
mod random;
mod recognise;
mod search;
mod units;

pub use self::search::{Progress, Search};
