//! The pipeline: parse, unroll, lower, prove.

use crate::basis::Basis;
use crate::builtin::{self, ALGEBRAS, ALGORITHMS, SQUARES};
use crate::decode::decode;
use crate::diagnosis::Source;
use crate::error::{Error, Result};
use crate::lower::{lower, lower_unscaled};
use crate::parse::ast::Document;
use crate::parse::parse;
use crate::program::{Code, Counts, Program, spell_count};
use crate::proof::{Claim, Failure, prove};
use crate::table::Table;
use crate::unroll::{unroll, unroll_terms};

/// A table and a decomposition of its product, parsed but not yet proved.
#[derive(Clone, Debug)]
pub struct Spec {
    file: String,
    text: String,
    document: Document,
    claim: Claim,
}

impl Spec {
    /// Parses the contents of a `.splitoct` file. `file` names it in errors.
    ///
    /// # Errors
    /// If the bytes are not a spec, or pass a limit.
    pub fn parse(file: &str, bytes: &[u8]) -> Result<Spec> {
        Spec::read_with(file, bytes, parse)
    }

    /// The names of the built-in split-octonion algorithms, with the default first.
    pub fn builtin_names() -> impl Iterator<Item = &'static str> {
        ALGORITHMS.iter().map(|(name, _)| *name)
    }

    /// A built-in algorithm.
    pub fn builtin(name: &str) -> Option<Spec> {
        Spec::parse(name, builtin::find(ALGORITHMS, name)?.as_bytes()).ok()
    }

    /// The names of the built-in algebras other than the split-octonions.
    pub fn algebra_names() -> impl Iterator<Item = &'static str> {
        ALGEBRAS.iter().map(|(name, _)| *name)
    }

    /// A built-in algebra, with the best decomposition known to us. `-` may stand for `_`.
    pub fn algebra(name: &str) -> Option<Spec> {
        Spec::parse(name, builtin::find(ALGEBRAS, &name.replace('-', "_"))?.as_bytes()).ok()
    }

    /// A built-in program that is right only when both factors are the same.
    #[doc(hidden)]
    pub fn builtin_square(name: &str) -> Option<Spec> {
        let spec: Spec = Spec::parse(name, builtin::find(SQUARES, name)?.as_bytes()).ok()?;
        Some(Spec { claim: Claim::Square, ..spec })
    }

    /// The multiplication table.
    pub fn table(&self) -> &Table {
        &self.document.table
    }

    /// The same table without the decomposition, which gives the schoolbook product.
    pub fn schoolbook(self) -> Spec {
        Spec { document: Document::from(self.document.table), ..self }
    }

    /// Lowers the decomposition and proves the result against the table.
    ///
    /// # Errors
    /// If the program is not the table's product, differs from a stated count, or passes a limit.
    /// Where one change to the spec would make the proof hold, the error points at it.
    pub fn compile(&self) -> Result<Program> {
        let program: Program = self
            .lower_and_prove(&Basis::standard(self.table()))
            .map_err(|failure| self.explain(failure))?;
        self.check_counts(program.counts())?;
        Ok(program)
    }

    /// Like [`compile`](Spec::compile), for components in `basis`, which was made for this
    /// spec's table.
    ///
    /// # Errors
    /// As for `compile`. Stated counts are those of the table's own basis.
    pub fn compile_in(&self, basis: &Basis) -> Result<Program> {
        let standard: Basis = Basis::standard(self.table());
        if *basis == standard {
            return self.compile();
        }
        self.check_basis(basis)?;
        // A spec that is wrong in one basis is wrong in all, and its author knows only its own.
        let program: Program = self
            .lower_and_prove(basis)
            .map_err(|failure| self.compile().err().unwrap_or_else(|| self.explain(failure)))?;
        if !self.document.expectations.is_empty() {
            self.check_counts(self.lower(&standard).map_err(|error| self.locate(error))?.counts())?;
        }
        Ok(program)
    }

    /// The table's own terms in `basis`, for floats: the plain sum of `c * (x_i * b_j)`, row by
    /// row. No value on the way to a term is larger than that term, where `schoolbook` has `4p - p`
    /// for `3p`. On a table of 0 and ±1 the two are the same program.
    #[doc(hidden)]
    pub fn compile_terms_in(&self, basis: &Basis) -> Result<Program> {
        self.check_basis(basis)?;
        let code: Code = unroll_terms(self.table(), basis)
            .and_then(|network| lower_unscaled(&network))
            .map_err(|error| self.locate(error))?;
        prove(code, &basis.rewrite(self.table()), Claim::Product)
            .map_err(|failure| self.explain(failure))
    }

    /// Whether the spec has statements of its own. If not, it compiles to the schoolbook product.
    #[doc(hidden)]
    pub fn has_decomposition(&self) -> bool {
        self.document.statements.len() > self.document.imported
    }

    fn check_basis(&self, basis: &Basis) -> Result<()> {
        if basis.units().len() == self.table().dimension() {
            return Ok(());
        }
        Err(self.locate(Error::new("the basis is another table's; make one for this table")))
    }

    fn lower(&self, basis: &Basis) -> Result<Code> {
        lower(&unroll(&self.document, basis)?)
    }

    fn lower_and_prove(&self, basis: &Basis) -> Result<Program, Failure> {
        prove(self.lower(basis)?, &basis.rewrite(self.table()), self.claim)
    }

    fn explain(&self, failure: Failure) -> Error {
        Source { file: &self.file, text: &self.text, document: &self.document }
            .explain(failure, self.claim)
    }

    fn check_counts(&self, counts: Counts) -> Result<()> {
        for stated in &self.document.expectations {
            let (kind, counted): (&str, usize) = counts.named()[stated.kind];
            if counted as u64 != stated.count {
                let message: String = format!(
                    "the spec expects {}, but the program has {counted}; \
                     correct the decomposition or this count",
                    spell_count((kind, stated.count as usize)),
                );
                return Err(self.locate(Error::at(stated.position, message)));
            }
        }
        Ok(())
    }

    pub(crate) fn read_with(
        file: &str,
        bytes: &[u8],
        parser: impl FnOnce(&str) -> Result<Document>,
    ) -> Result<Spec> {
        let text: String = decode(file, bytes)?;
        let document: Document = parser(&text).map_err(|error| error.in_file(file, &text))?;
        Ok(Spec { file: file.to_owned(), text, document, claim: Claim::Product })
    }

    pub(crate) fn locate(&self, error: Error) -> Error {
        error.in_file(&self.file, &self.text)
    }
}
