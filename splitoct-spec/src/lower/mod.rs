//! Lowering: from the graph to straight-line code.
//!
//! The code need not hold a node's value itself. It holds the value times `±2^k`, and is free to
//! choose that sign and that exponent for every sum. [`scalings`] chooses exponents so that
//! halvings are exact and scalings few, [`signs`] chooses signs so that negations become
//! subtractions, and [`schedule`] writes the steps. None of them is trusted: the proof runs on what
//! they produce.

mod scalings;
mod schedule;
mod signs;

use crate::error::Result;
use crate::graph::Graph;
use crate::program::Code;

pub(crate) fn lower(graph: &Graph) -> Result<Code> {
    schedule::schedule(graph, &scalings::exponents(graph), &signs::signs(graph))
}
