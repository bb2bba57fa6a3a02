//! Turns a multiplication table and a decomposition into a proven straight-line program.
//!
//! This is the algebra behind splitoct's macros and its command. To multiply split-octonions,
//! depend on `splitoct-core` instead.
//!
//! ```
//! use splitoct_spec::Spec;
//!
//! let text = "
//!     splitoct 1
//!     basis 1 i
//!     table
//!         1  i
//!         i -1
//!     end
//!     m = x * b
//!     y = (m0 - m1, (x0 + x1) * (b0 + b1) - m0 - m1)
//! ";
//! let program = Spec::parse("complex.splitoct", text.as_bytes())?.compile()?;
//! assert_eq!(program.counts().multiplications, 3);
//! # Ok::<(), splitoct_spec::Error>(())
//! ```

mod basis;
mod builtin;
mod decode;
mod diagnosis;
mod each;
mod error;
mod identity;
mod laws;
mod limits;
mod lower;
mod network;
mod parse;
mod profile;
mod program;
mod proof;
mod random;
mod spec;
mod table;
#[cfg(feature = "cli")]
mod tools;
mod unroll;

pub use crate::basis::{Basis, SignedUnit};
pub use crate::decode::read;
pub use crate::error::Error;
pub use crate::laws::Law;
#[doc(hidden)]
pub use crate::profile::Profile;
pub use crate::program::{Counts, Program, Sort, Step, Value};
pub use crate::spec::Spec;
pub use crate::table::Table;
#[cfg(feature = "cli")]
pub use crate::tools::{Progress, Search};
