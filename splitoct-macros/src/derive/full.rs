//! The option `full`. The table's laws decide which of splitoct-core's macros the struct is given to.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use splitoct_spec::{Law, Table};
use syn::Path;

use crate::product::Product;

/// The names that those macros bind. They show in the struct's documentation.
const BINDINGS: [&str; 10] = [
    "b",
    "c",
    "divisor",
    "epsilon",
    "exponent",
    "max_relative",
    "max_ulps",
    "other",
    "size",
    "text",
];
const PRIMITIVES: [&str; 8] = ["f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize"];

pub(super) struct Full<'a> {
    pub product: &'a Product,
    /// As the struct's components obey it.
    pub table: &'a Table,
    pub header: &'a TokenStream,
    /// The header for an operator with a scalar on the right, and how that is passed.
    pub by_scalar: &'a TokenStream,
    /// The scalar, unless it is generic.
    pub concrete_scalar: Option<&'a TokenStream>,
    /// The algebra's type, unless it is splitoct-core's.
    pub own_algebra: Option<&'a TokenStream>,
}

impl Full<'_> {
    pub(super) fn items(&self) -> TokenStream {
        let (Full { table, header, by_scalar, .. }, krate) = (self, &self.product.krate);
        let (identity, weights): (Option<Vec<i64>>, Option<Vec<i64>>) =
            (table.identity(), table.norm_weights());
        let is_alternative: bool =
            identity.is_some() && table.counterexample(Law::Alternative).is_none();
        let mut calls: Vec<TokenStream> = Vec::new();
        if let Some(identity) = &identity {
            calls.push(quote!(identities!(#header inherent [#(#identity),*])));
            calls.push(quote!(identities!(#header Product)));
            calls.push(quote!(by_scalar!(#by_scalar + -)));
        }
        if weights.is_some() {
            calls.push(quote!(ring!(#header quadratic)));
        }
        if let Some(adjoints) = table.adjoints() {
            let sources = adjoints.iter().map(|&(source, _)| source);
            let negated: u32 =
                adjoints.iter().rev().fold(0, |bits, unit| bits << 1 | u32::from(unit.1));
            calls.push(quote!(ring!(#header adjoint [#(#sources),*], #negated)));
        }
        if is_alternative || weights.is_some() {
            calls.extend([quote!(division!(#header inverse)), quote!(powers!(#header))]);
        }
        if is_alternative {
            calls.push(quote!(division!(#header quotients)));
        }
        if weights.is_some() {
            calls.push(quote!(functions!(#header)));
        }
        let shadows: TokenStream =
            self.product.shadows(&BINDINGS.map(|name| format_ident!("{name}")));
        let laws = self.own_algebra.map(|algebra| self.laws(algebra, identity, weights));
        let left: Vec<TokenStream> = self.left_operands();
        quote! {
            const _: () = {
                #shadows
                #laws
                #(#krate::__private::#calls;)*
                #krate::__private::ring!(#header);
                #krate::__private::text!(#header __UNITS);
                #krate::__private::identities!(#header Sum);
                #krate::__private::by_scalar!(#by_scalar /);
                #krate::__private::approx!(#header approx default_relative_epsilon);
                #krate::__private::approx_05!(#header approx_05);
                #(#krate::__scalar_times!(#header [] #left); #krate::__scalar_times!(#header [&] #left);)*
            };
        }
    }

    /// The orphan rule allows a scalar on the left only type by type.
    fn left_operands(&self) -> Vec<TokenStream> {
        let primitives = PRIMITIVES.iter().map(|name| format_ident!("{name}"));
        match self.concrete_scalar {
            Some(scalar) => vec![quote!(#scalar)],
            None => primitives.map(|name| quote!(::core::primitive::#name)).collect(),
        }
    }

    fn laws(
        &self,
        algebra: &TokenStream,
        identity: Option<Vec<i64>>,
        weights: Option<Vec<i64>>,
    ) -> TokenStream {
        let (krate, n): (&Path, usize) = (&self.product.krate, self.product.dimension);
        let [identity, weights]: [Vec<i64>; 2] =
            [identity, weights].map(|known| known.unwrap_or(vec![0; n]));
        // First in the table's order, so that a function gives the same number in any basis.
        let units = self.product.basis.units().iter().enumerate();
        let first = units
            .filter(|&(k, _)| weights[k] > 0 && identity[k] == 0)
            .min_by_key(|(_, unit)| unit.index);
        let imaginary: TokenStream = match first.map(|(component, unit)| (component, unit.negative))
        {
            Some((component, is_negated)) => quote!(Some((#component, #is_negated))),
            None => quote!(None),
        };
        let weights = weights.into_iter().map(Literal::i64_unsuffixed);
        quote! {
            impl #krate::__private::Laws<#n> for #algebra {
                const IDENTITY: [::core::primitive::i64; #n] = [#(#identity),*];
                const WEIGHTS: [::core::primitive::i32; #n] = [#(#weights),*];
                const IMAGINARY: ::core::option::Option<(::core::primitive::usize, ::core::primitive::bool)> =
                    ::core::option::Option::#imaginary;
            }
            impl #krate::__private::Powers<#n> for #algebra {}
        }
    }
}
