//! The method of Cariow, Cariowa and Kubsik, for any table of XOR type.
//!
//! Such a table has `e_i e_j = σ(i, j) e_(i xor j)`. If σ were `α_i β_j γ_(i xor j)`, the product
//! would be an XOR convolution of signed vectors: three Hadamard transforms and `n`
//! multiplications. So [`labelling`] numbers the units, [`fit`] finds the signs that come closest,
//! and [`mod@write`] gives the spec, with one correction for each cell that they miss.

mod fit;
mod labelling;
mod write;

use self::labelling::XorTable;
pub(crate) use self::write::{commented_table, proved, signed_sum, with_counts};
use crate::error::Result;
use crate::spec::Spec;
use crate::table::Table;

/// The statements that the method gives for `table`.
pub(crate) fn convolution(table: &Table) -> Result<String> {
    let xor: XorTable = XorTable::new(table)?;
    Ok(write::decomposition(&xor, &fit::fit(&xor)))
}

impl Spec {
    /// Derives a decomposition from the table alone, and writes both as a spec that has been
    /// proved. The same table always gives the same text.
    ///
    /// # Errors
    /// If the units cannot be numbered so that `e_i e_j = ±e_(i xor j)`.
    pub fn derive(&self) -> Result<String> {
        with_counts(self.table(), &convolution(self.table()).map_err(|error| self.locate(error))?)
    }

    /// Writes the table alone as a spec, which gives the schoolbook product.
    ///
    /// # Errors
    /// If that spec would pass a limit.
    pub fn write_table(&self) -> Result<String> {
        with_counts(self.table(), "")
    }
}
