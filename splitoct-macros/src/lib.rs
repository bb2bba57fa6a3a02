//! The procedural macros of splitoct. Use them through `splitoct-core`, which documents them and
//! holds the traits that their output needs.

// rustdoc would append a macro's summary to splitoct-core's page, so only this crate's page has one.
#![cfg_attr(not(doc), allow(missing_docs))]

mod call;
mod derive;
mod emit;
mod errors;
mod expression;
mod layout;
mod manual;
mod options;
mod product;
mod programs;
mod stage;
#[cfg(test)]
mod tests;
mod unrolled;

use proc_macro::TokenStream;
use syn::parse::Parser;

use crate::options::Macro;

#[cfg_attr(doc, doc = "Implements `*` and `*=` for a struct of components.")]
#[proc_macro_derive(SplitOctonionMul, attributes(splitoct))]
pub fn derive_split_octonion_mul(input: TokenStream) -> TokenStream {
    derive::expand(input.into(), Macro::SplitOctonionMul).into()
}

#[cfg_attr(doc, doc = "Makes a struct of components a number of some algebra.")]
#[proc_macro_derive(Hypercomplex, attributes(splitoct))]
pub fn derive_hypercomplex(input: TokenStream) -> TokenStream {
    derive::expand(input.into(), Macro::Hypercomplex).into()
}

#[cfg_attr(doc, doc = "Multiplies two arrays of components.")]
#[proc_macro]
pub fn splitoct_mul(input: TokenStream) -> TokenStream {
    call::expand(input.into()).unwrap_or_else(errors::as_expression).into()
}

/// Not public API: splitoct-core gets its own products from this.
#[doc(hidden)]
#[proc_macro]
pub fn __built_in(_: TokenStream) -> TokenStream {
    programs::built_in_items(&syn::parse_quote!(crate)).into()
}

/// Not public API: `__algebra!(Type, "spec")` makes one of splitoct-core's types the spec's algebra.
#[doc(hidden)]
#[proc_macro]
pub fn __algebra(input: TokenStream) -> TokenStream {
    product::algebra.parse(input).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Not public API: `__manual!(page another_page)` gives splitoct-core's rustdoc those pages.
#[doc(hidden)]
#[proc_macro]
pub fn __manual(input: TokenStream) -> TokenStream {
    let refused = |error: std::io::Error| {
        let message: String = format!("cannot read the manual: {error}; restore the folder `docs`");
        quote::quote!(::core::compile_error!(#message);)
    };
    manual::modules(input.into()).unwrap_or_else(refused).into()
}
