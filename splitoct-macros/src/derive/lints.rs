//! Keeps the impls from warning about what the struct's author has already accepted.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{Attribute, DeriveInput, GenericParam, Meta};

use crate::layout;

/// The impls repeat the struct's name, generics, fields and types, so they allow what any of those
/// allows. Nothing is allowed unasked, since that is an error in a crate that forbids the lint.
pub(super) fn allowed(input: &DeriveInput) -> TokenStream {
    let mut allowed: TokenStream = TokenStream::new();
    let mut allow =
        |attributes: &[Attribute]| allowed.extend(attributes.iter().filter_map(allowance));
    allow(&input.attrs);
    for parameter in &input.generics.params {
        allow(match parameter {
            GenericParam::Lifetime(parameter) => &parameter.attrs,
            GenericParam::Type(parameter) => &parameter.attrs,
            GenericParam::Const(parameter) => &parameter.attrs,
        });
    }
    for field in layout::fields(input) {
        allow(&field.attrs);
    }
    allowed
}

/// An impl may use a lifetime only once, or not at all. Lints let that pass if a macro declared it.
pub(super) fn adopt_lifetimes(input: &mut DeriveInput) {
    for parameter in input.generics.lifetimes_mut() {
        parameter.lifetime.set_span(parameter.lifetime.span().resolved_at(Span::call_site()));
    }
}

fn allowance(attribute: &Attribute) -> Option<TokenStream> {
    match &attribute.meta {
        meta if meta.path().is_ident("deprecated") => Some(quote!(#[allow(deprecated)])),
        Meta::List(list) if list.path.is_ident("allow") || list.path.is_ident("expect") => {
            let lints: &TokenStream = &list.tokens;
            Some(quote!(#[allow(#lints)]))
        }
        _ => None,
    }
}
