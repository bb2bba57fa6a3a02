//! The six impls of an operator. `&a * &b` holds the arithmetic, and the others borrow and call it.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{DeriveInput, Ident};

use super::opaque::refill;
use crate::layout::mentions;

#[derive(Default)]
pub(super) struct Operators {
    /// The product of `self` and [`rhs`], both references.
    pub body: TokenStream,
    /// Predicates, each with its trailing comma.
    pub bounds: Vec<TokenStream>,
    pub doc: TokenStream,
}

pub(super) fn rhs() -> Ident {
    format_ident!("__rhs")
}

impl Operators {
    /// `operator` is the name of a trait, such as `Mul`.
    pub(super) fn impls(self, input: &DeriveInput, operator: &str) -> TokenStream {
        let method: String = operator.to_lowercase();
        let (assign, assign_method) =
            (format_ident!("{operator}Assign"), format_ident!("{method}_assign"));
        let (operator, method): (Ident, Ident) =
            (format_ident!("{operator}"), format_ident!("{method}"));
        let Operators { body, bounds, doc } = self;
        let (generics, arguments, clause) = input.generics.split_for_impl();
        let predicates = clause.into_iter().flat_map(|clause| &clause.predicates);
        let (name, rhs): (&Ident, Ident) = (&input.ident, rhs());
        let ty: TokenStream = quote!(#name #arguments);
        let spell_out = |tokens: TokenStream| replace_self(tokens, &ty);
        let generics: TokenStream = spell_out(quote!(#generics));
        let clause: TokenStream = spell_out(quote!(where #(#predicates,)* #(#bounds)*));
        let by_reference: TokenStream = quote!(<&#ty as ::core::ops::#operator<&#ty>>::#method);

        let binary = |left: TokenStream, right: TokenStream, body: TokenStream| -> TokenStream {
            quote! {
                #doc
                #[automatically_derived]
                impl #generics ::core::ops::#operator<#right #ty> for #left #ty #clause {
                    type Output = #ty;
                    #[inline]
                    #[track_caller]
                    fn #method(self, #rhs: #right #ty) -> #ty {
                        #body
                    }
                }
            }
        };
        let assigning = |right: TokenStream, borrow: TokenStream| -> TokenStream {
            quote! {
                #[automatically_derived]
                impl #generics ::core::ops::#assign<#right #ty> for #ty #clause {
                    #[inline]
                    #[track_caller]
                    fn #assign_method(&mut self, #rhs: #right #ty) {
                        *self = #by_reference(self, #borrow #rhs);
                    }
                }
            }
        };
        // The body is long, and walking it takes compile time.
        let uses_self: bool = mentions(input.to_token_stream(), &["Self".to_owned()]);
        TokenStream::from_iter([
            binary(quote!(&), quote!(&), if uses_self { spell_out(body) } else { body }),
            binary(quote!(), quote!(), quote!(#by_reference(&self, &#rhs))),
            binary(quote!(), quote!(&), quote!(#by_reference(&self, #rhs))),
            binary(quote!(&), quote!(), quote!(#by_reference(self, &#rhs))),
            assigning(quote!(), quote!(&)),
            assigning(quote!(&), quote!()),
        ])
    }
}

/// In an impl for a reference, the user's `Self` would mean the reference.
pub(super) fn replace_self(tokens: TokenStream, ty: &TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let is_colon = |index: usize| tokens.get(index).is_some_and(|token| token.to_string() == ":");
    let replace = |(index, token): (usize, &TokenTree)| match token {
        TokenTree::Ident(ident) if ident == "Self" => {
            if is_colon(index + 1) && is_colon(index + 2) { quote!(<#ty>) } else { ty.clone() }
        }
        TokenTree::Group(group) => refill(group, replace_self(group.stream(), ty)).into(),
        other => quote!(#other),
    };
    tokens.iter().enumerate().map(replace).collect()
}

/// `<A, B>` as `A, B,`, so that more can follow.
pub(super) fn without_brackets(generics: TokenStream) -> TokenStream {
    let mut tokens: Vec<TokenTree> = generics.into_iter().skip(1).collect();
    tokens.pop();
    let comma = tokens.last().is_some_and(|last| last.to_string() != ",").then(|| quote!(,));
    quote!(#(#tokens)* #comma)
}
