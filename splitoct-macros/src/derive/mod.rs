//! What both derives share, and the product of `#[derive(SplitOctonionMul)]`.

mod full;
mod hypercomplex;
mod impls;
mod lints;
mod opaque;
pub(crate) mod order;

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, DeriveInput, Error, Ident, Meta, Path, Result, Type};

use self::impls::Operators;
use crate::emit::Passing;
use crate::errors::Errors;
use crate::layout::{self, Components, Field, Layout, Wanted};
use crate::options::{FASTEST, Macro, Options};
use crate::product::Product;

pub(crate) fn expand(input: TokenStream, of: Macro) -> TokenStream {
    let item: TokenStream = opaque::hide(input);
    let mut input: DeriveInput = match syn::parse2(item.clone()) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    lints::adopt_lifetimes(&mut input);
    let mut warning: Option<TokenStream> = None;
    let items: TokenStream = try_expand(&input, of, &mut warning).unwrap_or_else(|error| {
        // With the operators in place, their uses add no errors to the real one.
        let mut fallback: TokenStream = TokenStream::new();
        for name in if of == Macro::Hypercomplex { &["Add", "Sub", "Mul"][..] } else { &["Mul"] } {
            let operators: Operators = Operators { body: quote!(loop {}), ..Operators::default() };
            fallback.extend(operators.impls(&input, name));
        }
        let error: TokenStream = error.into_compile_error();
        quote!(#error #fallback)
    });
    let (allowed, items) = (lints::allowed(&input), opaque::reveal(items, item));
    quote! {
        #warning
        #allowed
        const _: () = {
            #items
        };
    }
}

/// The `warning` stands apart from the items, which allow what the struct allows.
fn try_expand(
    input: &DeriveInput,
    of: Macro,
    warning: &mut Option<TokenStream>,
) -> Result<TokenStream> {
    let mut options: Options = options(input, of)?;
    if of == Macro::Hypercomplex {
        options.algorithm = Some(Ident::new(FASTEST, Span::call_site()));
    }
    let product: Product = Product::new(&options)?;
    let wanted: Wanted<'_> = Wanted { dimension: product.dimension, spec: options.spec.as_ref() };
    let layout: Layout<'_> = Layout::new(input, wanted)?;
    if let (Components::Fields(fields), None) = (&layout.components, &options.basis) {
        *warning = order::warning(fields, product.spec.table());
    }
    let y: Vec<Ident> = (0..product.dimension).map(|k| format_ident!("__y{k}")).collect();
    let derive: Derive<'_> = Derive { input, product: &product, layout: &layout };
    if of == Macro::Hypercomplex {
        return Ok(derive.hypercomplex(&y, &options));
    }
    let (body, bounds): (TokenStream, Vec<TokenStream>) = match &layout.components {
        Components::Array(field) => derive.array(field),
        Components::Fields(fields) => derive.fields(fields, &y),
    };
    let impls: TokenStream = Operators { body, bounds, doc: product.doc() }.impls(input, "Mul");
    let shadows: TokenStream = product.shadows(&[y, vec![impls::rhs()]].concat());
    Ok(quote!(#shadows #impls))
}

/// Reads the options, and reports with them whatever else is wrong in any dimension.
fn options(input: &DeriveInput, of: Macro) -> Result<Options> {
    let is_ours = |attribute: &&Attribute| attribute.path().is_ident("splitoct");
    let valid: &str = of.options();
    let mut errors: Errors = Errors::default();
    let mut options: Options = Options::default();
    for attribute in input.attrs.iter().filter(is_ours) {
        errors.keep(match &attribute.meta {
            Meta::List(list) => {
                list.parse_args_with(|input: ParseStream<'_>| options.read(input, of))
            }
            meta => {
                Err(Error::new_spanned(meta, format!("write `#[splitoct(key = value)]`; {valid}")))
            }
        });
    }
    errors.keep(layout::check_has_fields(input, of));
    for field in layout::fields(input) {
        for misplaced in field.attrs.iter().filter(is_ours) {
            let message: String = format!("move this from the field to the struct; {valid}");
            errors.push(Error::new_spanned(misplaced, message));
        }
    }
    errors.finish().map(|()| options)
}

struct Derive<'a> {
    input: &'a DeriveInput,
    product: &'a Product,
    layout: &'a Layout<'a>,
}

impl Derive<'_> {
    /// The body of `&a * &b`, and the bounds that it needs.
    fn array(&self, field: &Field<'_>) -> (TokenStream, Vec<TokenStream>) {
        let krate: &Path = &self.product.krate;
        let (scalar, bounds): (&Type, Vec<TokenStream>) =
            self.array_bounds(field.ty, quote!(#krate::__private::Array));
        let function: TokenStream = self.product.function(Passing::Array, scalar.span());
        let [x, b] = self
            .factors()
            .map(|factor| self.convert_array(field, "as_array", self.borrow(&factor, field)));
        (self.construct_from_array(field, quote!(#function(#x, #b))), bounds)
    }

    /// The same for separate fields.
    fn fields(&self, fields: &[Field<'_>], y: &[Ident]) -> (TokenStream, Vec<TokenStream>) {
        let (scalar, bounds): (&Type, Vec<TokenStream>) = self.field_bounds(fields);
        let [x, b] = self.factors().map(|factor| {
            self.convert_fields(fields, "as_scalar", &|field| self.borrow(&factor, field))
        });
        let function: TokenStream = self.product.function(Passing::Fields, scalar.span());
        (self.construct_from_fields(fields, y, quote!(#function(#x, #b))), bounds)
    }

    /// The scalar, or the whole type if an alias hides the scalar, and the bounds on either.
    /// `array` is a trait that names an array's scalar.
    fn array_bounds<'t>(&self, ty: &'t Type, array: TokenStream) -> (&'t Type, Vec<TokenStream>) {
        let (krate, bound): (&Path, TokenStream) = (&self.product.krate, self.product.bound());
        let n: Literal = Literal::usize_unsuffixed(self.product.dimension);
        let (scalar, bounds): (&Type, TokenStream) = match layout::bare(ty) {
            Type::Array(array) => {
                let (scalar, length) = (&array.elem, &array.len);
                let scalar_bound: TokenStream = self.if_generic(scalar, quote!(#scalar: #bound,));
                let length_bound: TokenStream = self
                    .if_generic(length, quote!(#ty: #krate::__private::Components<#scalar, #n>,));
                (scalar, quote!(#scalar_bound #length_bound))
            }
            _ => {
                let components: TokenStream =
                    quote!(#krate::__private::Components<<#ty as #array>::Scalar, #n>);
                (ty, self.if_generic(ty, quote!(#ty: #array<Scalar: #bound> + #components,)))
            }
        };
        (scalar, vec![bounds, self.copy_if_packed(ty)])
    }

    fn field_bounds<'t>(&self, fields: &[Field<'t>]) -> (&'t Type, Vec<TokenStream>) {
        let (scalar, bound): (&Type, TokenStream) =
            (layout::commonest_type(fields), self.product.bound());
        let bound: TokenStream = self.if_generic(scalar, quote!(#scalar: #bound,));
        (scalar, vec![bound, self.copy_if_packed(scalar)])
    }

    fn convert_array(&self, field: &Field<'_>, method: &str, value: TokenStream) -> TokenStream {
        let (krate, n) = (&self.product.krate, Literal::usize_unsuffixed(self.product.dimension));
        conversion(field.ty, quote!(#krate::__private::Components<_, #n>), method, value)
    }

    /// Only the compiler knows whether two spellings are one type.
    fn convert_field(
        &self,
        ty: &Type,
        scalar: &Type,
        method: &str,
        value: TokenStream,
    ) -> TokenStream {
        let krate: &Path = &self.product.krate;
        if layout::spelling(ty) == layout::spelling(scalar) {
            return value;
        }
        conversion(ty, quote!(#krate::__private::SameAs<#scalar>), method, value)
    }

    /// An array with the converted `value` of each field.
    fn convert_fields(
        &self,
        fields: &[Field<'_>],
        method: &str,
        value: &dyn Fn(&Field<'_>) -> TokenStream,
    ) -> TokenStream {
        let scalar: &Type = layout::commonest_type(fields);
        let values =
            fields.iter().map(|field| self.convert_field(field.ty, scalar, method, value(field)));
        quote!([#(#values),*])
    }

    fn construct_from_array(&self, field: &Field<'_>, array: TokenStream) -> TokenStream {
        let (member, value) = (&field.member, self.convert_array(field, "from_array", array));
        self.construct([quote!(#member: #value)])
    }

    /// Binds the array's elements to the names `y` on the way.
    fn construct_from_fields(
        &self,
        fields: &[Field<'_>],
        y: &[Ident],
        array: TokenStream,
    ) -> TokenStream {
        let scalar: &Type = layout::commonest_type(fields);
        let result: TokenStream =
            self.construct(fields.iter().zip(y).map(|(Field { member, ty }, y)| {
                let value: TokenStream = self.convert_field(ty, scalar, "from_scalar", quote!(#y));
                quote!(#member: #value)
            }));
        quote!(let [#(#y),*] = #array; #result)
    }

    fn factors(&self) -> [TokenStream; 2] {
        [quote!(self), impls::rhs().into_token_stream()]
    }

    /// A packed field may be unaligned, so it is copied out first.
    fn borrow(&self, factor: &TokenStream, Field { member, .. }: &Field<'_>) -> TokenStream {
        if self.layout.packed { quote!(&{ #factor.#member }) } else { quote!(&#factor.#member) }
    }

    fn copy_if_packed(&self, ty: &Type) -> TokenStream {
        if self.layout.packed { quote!(#ty: ::core::marker::Copy,) } else { TokenStream::new() }
    }

    fn construct(&self, components: impl IntoIterator<Item = TokenStream>) -> TokenStream {
        let (name, markers, components) =
            (&self.input.ident, &self.layout.markers, components.into_iter());
        quote!(#name { #(#components,)* #(#markers: ::core::default::Default::default(),)* })
    }

    /// A concrete type is checked once, in the body, where a bound would fail once for each impl.
    fn if_generic(&self, subject: &impl ToTokens, bound: TokenStream) -> TokenStream {
        if self.is_generic(subject) { bound } else { TokenStream::new() }
    }

    fn is_generic(&self, subject: &impl ToTokens) -> bool {
        let mut names: Vec<String> = vec!["Self".to_owned()];
        for parameter in &self.input.generics.params {
            match parameter {
                syn::GenericParam::Type(parameter) => names.push(parameter.ident.to_string()),
                syn::GenericParam::Const(parameter) => names.push(parameter.ident.to_string()),
                syn::GenericParam::Lifetime(_) => {}
            }
        }
        layout::mentions(subject.to_token_stream(), &names)
    }
}

/// A call that checks a field's type. However many there are, a failure is one error, on the type.
fn conversion(ty: &Type, bound: TokenStream, method: &str, value: TokenStream) -> TokenStream {
    let span: Span = Span::call_site().located_at(ty.span());
    let method: Ident = Ident::new(method, span);
    quote_spanned!(span=> <#ty as #bound>::#method(#value))
}
