//! Collects independent mistakes, so that one build reports them all.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Error, Result};

#[derive(Default)]
pub(crate) struct Errors(Option<Error>);

impl Errors {
    pub(crate) fn push(&mut self, error: Error) {
        match &mut self.0 {
            Some(earlier) => earlier.combine(error),
            None => self.0 = Some(error),
        }
    }

    pub(crate) fn keep<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }

    pub(crate) fn finish(self) -> Result<()> {
        self.0.map_or(Ok(()), Err)
    }
}

/// Several errors are one expression only inside a block.
pub(crate) fn as_expression(error: Error) -> TokenStream {
    let errors: TokenStream = error.into_compile_error();
    quote!({ #errors })
}
