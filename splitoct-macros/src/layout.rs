//! Where a struct keeps its components.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{
    Attribute, Data, DeriveInput, Error, Expr, ExprLit, Fields, Lit, Member, Meta, Result, Type,
};

pub(crate) struct Layout<'a> {
    pub components: Components<'a>,
    pub markers: Vec<Member>,
    pub packed: bool,
}

pub(crate) enum Components<'a> {
    /// One field that is an array, or that only the compiler can tell is one.
    Array(Field<'a>),
    /// A field for each component.
    Fields(Vec<Field<'a>>),
}

pub(crate) struct Field<'a> {
    pub member: Member,
    pub ty: &'a Type,
}

/// The fields of a struct that has some.
pub(crate) fn fields(input: &DeriveInput) -> Result<&Fields> {
    let (span, kind): (Span, &str) = match &input.data {
        Data::Struct(data) if !data.fields.is_empty() => return Ok(&data.fields),
        Data::Struct(_) => (input.ident.span(), "a struct without fields"),
        Data::Enum(data) => (data.enum_token.span, "an enum"),
        Data::Union(data) => (data.union_token.span, "a union"),
    };
    Err(Error::new(
        span,
        format!(
            "{kind} cannot derive `SplitOctonionMul`; use a struct with one array or with a field for \
         each component, as in `struct {}([f64; 8]);`",
            input.ident,
        ),
    ))
}

impl<'a> Layout<'a> {
    pub(crate) fn new(input: &'a DeriveInput, dimension: usize) -> Result<Layout<'a>> {
        let all: &Fields = fields(input)?;
        let (markers, mut fields): (Vec<Field<'a>>, Vec<Field<'a>>) = (all.members().zip(all))
            .map(|(member, field)| Field { member, ty: &field.ty })
            .partition(|field| is_marker(field.ty));
        let components: Components<'a> = match &fields[..] {
            [only] if dimension > 1 || matches!(bare(only.ty), Type::Array(_)) => {
                check_length(only.ty, dimension)?;
                Components::Array(fields.remove(0))
            }
            _ if fields.len() == dimension => Components::Fields(fields),
            _ => {
                let message: String = format!(
                    "expected {dimension} components, found {}; give a field for each, or one array \
                     `[T; {dimension}]`, with any marker as `PhantomData`; another algebra needs `spec`",
                    fields.len(),
                );
                return Err(match fields.get(dimension) {
                    Some(extra) => Error::new_spanned(extra.ty, message),
                    None => Error::new(input.ident.span(), message),
                });
            }
        };
        let markers: Vec<Member> = markers.into_iter().map(|marker| marker.member).collect();
        Ok(Layout { components, markers, packed: input.attrs.iter().any(is_packed) })
    }
}

/// The scalar type of separate fields: the commonest spelling, so that an odd one out is blamed.
pub(crate) fn commonest_type<'a>(fields: &[Field<'a>]) -> &'a Type {
    let spellings: Vec<String> = fields.iter().map(|field| spelling(field.ty)).collect();
    let uses =
        |index: &usize| spellings.iter().filter(|other| **other == spellings[*index]).count();
    fields[(0..fields.len()).rev().max_by_key(uses).unwrap_or(0)].ty
}

pub(crate) fn spelling(ty: &Type) -> String {
    ty.to_token_stream().to_string()
}

/// A type without its parentheses, or the invisible ones of `$t:ty`.
pub(crate) fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        _ => ty,
    }
}

fn is_marker(ty: &Type) -> bool {
    match bare(ty) {
        Type::Path(ty) => ty
            .path
            .segments
            .last()
            .is_some_and(|last| last.ident == "PhantomData" || last.ident == "PhantomPinned"),
        Type::Tuple(tuple) => tuple.elems.is_empty(),
        _ => false,
    }
}

/// A length that is not a literal is left for the compiler to check.
fn check_length(ty: &Type, dimension: usize) -> Result<()> {
    let Type::Array(array) = bare(ty) else { return Ok(()) };
    let Expr::Lit(ExprLit { lit: Lit::Int(length), .. }) = &array.len else { return Ok(()) };
    if length.base10_parse::<usize>()? == dimension {
        return Ok(());
    }
    Err(Error::new(
        length.span(),
        format!("expected {dimension} components, found {length}; make this length {dimension}"),
    ))
}

fn is_packed(attribute: &Attribute) -> bool {
    let Meta::List(list) = &attribute.meta else { return false };
    list.path.is_ident("repr") && mentions(list.tokens.clone(), &["packed".to_owned()])
}

pub(crate) fn mentions(tokens: TokenStream, names: &[String]) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => names.contains(&ident.to_string()),
        TokenTree::Group(group) => mentions(group.stream(), names),
        _ => false,
    })
}
