//! Where a struct keeps its components.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{
    Attribute, Data, DeriveInput, Error, Expr, ExprLit, Fields, Lit, Member, Meta, Result, Type,
};

use crate::options::{ANOTHER_ALGEBRA, Macro, SpecOption};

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

/// How many components the algebra has, and the spec that says so.
#[derive(Clone, Copy)]
pub(crate) struct Wanted<'a> {
    pub dimension: usize,
    pub spec: Option<&'a SpecOption>,
}

impl Wanted<'_> {
    /// Offers only the remedies that can apply.
    fn mismatch(self, found: usize, may_nest: bool, remedy: &str) -> String {
        let dimension: usize = self.dimension;
        let components: &str = if dimension == 1 { "component" } else { "components" };
        let algebra: String = match self.spec {
            Some(spec) => format!("; the count is that of the table in `{}`", spec.name),
            None => ANOTHER_ALGEBRA.to_owned(),
        };
        let nesting: &str = if may_nest && found < dimension {
            ", since a nested struct or array counts as one"
        } else {
            ""
        };
        format!("expected {dimension} {components}, found {found}{nesting}; {remedy}{algebra}")
    }
}

/// The fields of a struct. An enum or a union has none.
pub(crate) fn fields(input: &DeriveInput) -> &Fields {
    if let Data::Struct(data) = &input.data { &data.fields } else { &Fields::Unit }
}

pub(crate) fn check_has_fields(input: &DeriveInput, derive: Macro) -> Result<()> {
    let (span, kind): (Span, &str) = match &input.data {
        Data::Struct(data) if !data.fields.is_empty() => return Ok(()),
        Data::Struct(_) => (input.ident.span(), "a struct without fields"),
        Data::Enum(data) => (data.enum_token.span, "an enum"),
        Data::Union(data) => (data.union_token.span, "a union"),
    };
    Err(Error::new(
        span,
        format!(
            "{kind} cannot derive `{derive:?}`; use a struct with one array or with a field \
             for each component, as in `struct {}([f64; 8]);` for split-octonions",
            input.ident,
        ),
    ))
}

impl<'a> Layout<'a> {
    pub(crate) fn new(input: &'a DeriveInput, wanted: Wanted<'_>) -> Result<Layout<'a>> {
        let (all, dimension): (&Fields, usize) = (fields(input), wanted.dimension);
        let (markers, mut fields): (Vec<Field<'a>>, Vec<Field<'a>>) = (all.members().zip(all))
            .map(|(member, field)| Field { member, ty: &field.ty })
            .partition(|field| is_marker(field.ty));
        let components: Components<'a> = match &fields[..] {
            [only] if dimension > 1 || matches!(bare(only.ty), Type::Array(_)) => {
                check_length(input, only.ty, wanted)?;
                Components::Array(fields.remove(0))
            }
            _ if fields.len() == dimension => Components::Fields(fields),
            _ => {
                let remedy: String = if fields.len() < dimension {
                    format!("give a field for each, or one array `[T; {dimension}]`")
                } else {
                    "beside its components, the struct can hold only `PhantomData`".to_owned()
                };
                let may_nest: bool = fields.iter().any(|field| may_nest(input, field.ty));
                let message: String = wanted.mismatch(fields.len(), may_nest, &remedy);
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
fn check_length(input: &DeriveInput, ty: &Type, wanted: Wanted<'_>) -> Result<()> {
    let Type::Array(array) = bare(ty) else { return Ok(()) };
    let Expr::Lit(ExprLit { lit: Lit::Int(length), .. }) = &array.len else { return Ok(()) };
    let found: usize = length.base10_parse()?;
    if found == wanted.dimension {
        return Ok(());
    }
    let remedy: String = format!("make it `[T; {}]` for a scalar `T`", wanted.dimension);
    Err(Error::new(length.span(), wanted.mismatch(found, may_nest(input, &array.elem), &remedy)))
}

/// Whether the type might hold several components, as a primitive or a type parameter does not.
fn may_nest(input: &DeriveInput, ty: &Type) -> bool {
    let name: String = spelling(bare(ty));
    let is_width = |width: &str| width == "size" || width.parse::<u8>().is_ok();
    !(name.strip_prefix(['f', 'i', 'u']).is_some_and(is_width)
        || input.generics.type_params().any(|parameter| parameter.ident == name))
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
