//! What the macros accept, refuse and expand to, as the compiler sees it.

mod bounds;
mod expansion;
mod lean_syn;
mod messages;
mod project;
mod spec_files;

/// Input that must compile, however it is written. Some cases need items that are public.
#[rustfmt::skip]
#[allow(clippy::all)]
pub mod pass {
    pub mod basis;
    pub mod generics;
    pub mod hygiene;
    pub mod hypercomplex;
    pub mod inherent_methods;
    pub mod layouts;
    pub mod lints;
    pub mod operands;
}
