//! `#[derive(Hypercomplex)]`. This tells splitoct-core where the struct keeps its components, by the
//! trait `Entry`. That crate's macros then write the impls, as they do for `SplitOctonion`.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use splitoct_spec::{SignedUnit, Table};
use syn::spanned::Spanned;
use syn::{Ident, Path, Type};

use super::Derive;
use super::full::Full;
use super::impls::{replace_self, without_brackets};
use crate::layout::{self, Components, Field};
use crate::options::Options;

/// The names that splitoct-core's macros bind.
const BINDINGS: [&str; 4] = ["__x", "__b", "__out", "__shape"];

/// A struct's scalar.
struct Scalar<'a> {
    tokens: TokenStream,
    /// The part of the struct that says so: the scalar, or an alias of the array.
    source: &'a Type,
    is_alias: bool,
}

impl Derive<'_> {
    /// `y` has a name for each component.
    pub(super) fn hypercomplex(&self, y: &[Ident], options: &Options) -> TokenStream {
        let (krate, n) = (&self.product.krate, Literal::usize_unsuffixed(self.product.dimension));
        let (found, bounds): (Scalar<'_>, TokenStream) = self.scalar();
        let (scalar, name): (&TokenStream, &Ident) = (&found.tokens, &self.input.ident);
        let (generics, arguments, clause) = self.input.generics.split_for_impl();
        let predicates = clause.into_iter().flat_map(|clause| &clause.predicates);
        let (ty, generics, predicates): (TokenStream, TokenStream, TokenStream) = (
            quote!(#name #arguments),
            without_brackets(quote!(#generics)),
            quote!(#(#predicates,)*),
        );
        let is_concrete: bool = !self.is_generic(found.source);
        let any: Option<TokenStream> =
            (is_concrete || generics.is_empty()).then(|| quote!(for<'__any>));
        let header: TokenStream =
            quote!({ [#generics] #ty [#predicates #bounds] [#any] #scalar, #n });
        let (algebra, definition) = self.product.algebra(quote!(#[doc(hidden)] pub));

        // For all that the compiler knows, a projection is a reference, or the struct itself. A
        // parameter that stands for it is at least known not to be the struct.
        let by_scalar: TokenStream = if self.is_projection(&found) {
            let bounds: TokenStream = quote!(__S: #krate::Scalar, #ty: #krate::__private::Entry<__S, #n, Algebra = #algebra>,);
            quote!({ [#generics __S] #ty [#predicates #bounds] [] __S, #n } [])
        } else {
            quote!(#header [&])
        };
        // A type that is no scalar gets its error where a generic struct is used, or else here.
        let diagnosis: Option<TokenStream> = is_concrete.then(|| {
            let check: TokenStream = self.check(&found);
            quote!(fn __check<#generics>() where #predicates { #check })
        });
        // Only through a local trait can the compiler tell that `* scalar` is not `* number`.
        let array: Option<TokenStream> = found.is_alias.then(|| quote! {
            #[doc(hidden)]
            pub trait __Array { type Scalar; }
            impl<__T, const __N: ::core::primitive::usize> __Array for [__T; __N] { type Scalar = __T; }
        });
        let (methods, units) = (self.methods(scalar, y), self.units());
        let table: Table = self.product.basis.rewrite(self.product.spec.table());
        let one = table
            .identity()
            .map(|one| quote!(#krate::__private::identities!(#header One [#(#one),*]);));
        let full: Option<TokenStream> = options.full.map(|()| {
            let concrete_scalar: Option<&TokenStream> = is_concrete.then_some(scalar);
            let own_algebra: Option<&TokenStream> = (!definition.is_empty()).then_some(&algebra);
            Full {
                product: self.product,
                table: &table,
                header: &header,
                by_scalar: &by_scalar,
                concrete_scalar,
                own_algebra,
            }
            .items()
        });
        let impls: TokenStream = quote! {
            #[automatically_derived]
            impl<#generics> #krate::__private::Entry<#scalar, #n> for #ty where #predicates #bounds {
                type Algebra = #algebra;
                #methods
            }
            #krate::__private::arithmetic!(#header);
            #krate::__private::by_scalar!(#by_scalar *);
            #krate::__private::identities!(#header Zero);
            #one
            #krate::__hypercomplex!(#header __UNITS);
            #full
            #diagnosis
        };
        let bindings: Vec<Ident> = [y, &BINDINGS.map(|name| format_ident!("{name}"))].concat();
        let (watch, shadows) = (self.product.watch(), self.product.shadows(&bindings));
        let impls: TokenStream = replace_self(impls, &ty);
        let skipped = options.skip.iter().flatten();
        quote! {
            macro_rules! __unless_skipped {
                #((#skipped $($impls:tt)*) => {};)*
                ($name:ident $($impls:tt)*) => { $($impls)* };
            }
            const __UNITS: &[#krate::__private::Unit] = #units;
            #watch #shadows #definition #array #impls
        }
    }

    /// The scalar, and the bounds that the struct needs to be an `Entry` of it.
    fn scalar(&self) -> (Scalar<'_>, TokenStream) {
        let (krate, n) = (&self.product.krate, Literal::usize_unsuffixed(self.product.dimension));
        let ((source, bounds), is_alias) = match &self.layout.components {
            Components::Array(Field { ty, .. }) => (
                self.array_bounds(ty, quote!(__Array)),
                !matches!(layout::bare(ty), Type::Array(_)),
            ),
            Components::Fields(fields) => (self.field_bounds(fields), false),
        };
        let (tokens, bound): (TokenStream, TokenStream) = if is_alias {
            let scalar: TokenStream = quote!(<#source as __Array>::Scalar);
            let components: TokenStream = quote!(#krate::__private::Components<#scalar, #n>);
            (scalar, quote!(__Array<Scalar: #krate::Scalar> + #components))
        } else {
            (source.to_token_stream(), quote!(#krate::Scalar))
        };
        // Under `for`, a false bound on a concrete type only disables each impl. `check` reports it.
        let deferred = (!self.is_generic(source)).then(|| quote!(for<'__any> #source: #bound,));
        (Scalar { tokens, source, is_alias }, quote!(#(#bounds)* #deferred))
    }

    /// Whether the scalar is an associated type, such as `C::Scalar`.
    fn is_projection(&self, &Scalar { source, is_alias, .. }: &Scalar<'_>) -> bool {
        let Type::Path(ty) = layout::bare(source) else { return false };
        let segments = &ty.path.segments;
        ty.qself.is_some()
            || (is_alias || segments.len() > 1) && self.is_generic(&segments[0].ident)
    }

    /// A statement that gives one error, on the type, unless that is a scalar or an array of them.
    fn check(&self, &Scalar { source, is_alias, .. }: &Scalar<'_>) -> TokenStream {
        let (krate, n) = (&self.product.krate, Literal::usize_unsuffixed(self.product.dimension));
        let span: Span = Span::call_site().located_at(source.span());
        let array: TokenStream =
            if is_alias { quote!(#source) } else { quote_spanned!(span=> [#source; #n]) };
        quote_spanned!(span=> #krate::__private::check_array::<#array, _, #n>();)
    }

    /// The items of the impl of `Entry`.
    fn methods(&self, scalar: &TokenStream, y: &[Ident]) -> TokenStream {
        let (krate, n) = (&self.product.krate, Literal::usize_unsuffixed(self.product.dimension));
        // A packed field may be unaligned, so it is copied out first.
        let borrow_mut = |Field { member, .. }: &Field<'_>| {
            if self.layout.packed {
                quote!(&mut { self.#member })
            } else {
                quote!(&mut self.#member)
            }
        };
        let borrow = |field: &Field<'_>| self.borrow(&quote!(self), field);
        let [shared, mutable, assembled]: [TokenStream; 3] = match &self.layout.components {
            Components::Array(field) => {
                let shared: TokenStream = self.convert_array(field, "as_array", borrow(field));
                let mutable: TokenStream =
                    self.convert_array(field, "as_mut_array", borrow_mut(field));
                [
                    quote!(#krate::__private::refs(#shared)),
                    quote!(#mutable.each_mut()),
                    self.construct_from_array(field, quote!(__x)),
                ]
            }
            Components::Fields(fields) => [
                self.convert_fields(fields, "as_scalar", &borrow),
                self.convert_fields(fields, "as_mut_scalar", &borrow_mut),
                self.construct_from_fields(fields, y, quote!(__x)),
            ],
        };
        let taken: TokenStream = quote!(#krate::__private::taken::<#scalar, #n>(#mutable));
        let (lent, receiver): (&TokenStream, TokenStream) =
            if self.layout.packed { (&taken, quote!(self)) } else { (&shared, quote!(mut self)) };
        let (name, arguments) = (&self.input.ident, self.input.generics.split_for_impl().1);
        let array: Option<TokenStream> = match &self.layout.components {
            Components::Array(field) if !self.layout.packed => {
                let array: TokenStream = self.convert_array(field, "as_array", borrow(field));
                Some(quote! {
                    #[inline(always)]
                    fn array(&self) -> ::core::option::Option<&[#scalar; #n]> {
                        ::core::option::Option::Some(#array)
                    }
                })
            }
            _ => None,
        };
        let indices = 0..y.len();
        quote! {
            #array

            #[inline(always)]
            fn components(&self) -> [impl ::core::borrow::Borrow<#scalar>; #n] {
                #lent
            }

            #[inline(always)]
            fn take(#receiver) -> [#scalar; #n] {
                #taken
            }

            #[inline(always)]
            fn from_components(__x: [#scalar; #n]) -> #name #arguments {
                #assembled
            }

            #[inline(always)]
            fn each<__C>(
                [#(#y),*]: [__C; #n],
                __b: impl #krate::__private::Map<__C, #scalar>,
            ) -> [#scalar; #n] {
                [#(#krate::__private::Map::apply(&__b, #indices, #y)),*]
            }
        }
    }

    /// The terms of the text, in the table's order, so that a number prints alike in any basis.
    fn units(&self) -> TokenStream {
        let (krate, table): (&Path, &Table) = (&self.product.krate, self.product.spec.table());
        let real: Option<usize> = table.unit_named("1");
        let mut units: Vec<TokenStream> = vec![TokenStream::new(); table.dimension()];
        for (component, &SignedUnit { index, negative, .. }) in
            self.product.basis.units().iter().enumerate()
        {
            let (name, is_real): (&str, bool) = (&table.names()[index], real == Some(index));
            units[index] = quote!(#krate::__private::Unit {
                name: #name, component: #component, negative: #negative, is_real: #is_real
            });
        }
        quote!(&[#(#units),*])
    }
}
