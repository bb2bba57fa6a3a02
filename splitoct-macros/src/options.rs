//! The options of the macros.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use splitoct_spec::Spec;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Error, Ident, Lit, LitStr, Path, Result, Token, bracketed, parenthesized, parse_quote};

use crate::errors::Errors;
use crate::expression;

/// Ends a message about a count, where there is no `spec`.
pub(crate) const ANOTHER_ALGEBRA: &str = "; for another algebra, add an option such as \
    `spec = quaternion` or `spec = \"specs/mine.splitoct\"`";
pub(crate) const FASTEST: &str = "fastest";
/// Every trait that `Hypercomplex` can implement.
const TRAITS: &str = "Add, AddAssign, Sub, SubAssign, Mul, MulAssign, Div, DivAssign, Neg, From, Display, \
    FromStr, Zero, One, Sum, Product, AbsDiffEq, RelativeEq, UlpsEq, Hypercomplex";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Macro {
    SplitOctonionMul,
    Hypercomplex,
    Call,
}

impl Macro {
    /// The clause of a message that lists them.
    pub(crate) fn options(self) -> &'static str {
        match self {
            Macro::Hypercomplex => "the options are `basis`, `spec`, `full`, `skip` and `crate`",
            Macro::SplitOctonionMul => "the options are `algorithm`, `basis`, `spec` and `crate`",
            Macro::Call => "the options are `algorithm`, `basis`, `spec`, `with` and `crate`",
        }
    }
}

#[derive(Default)]
pub(crate) struct Options {
    pub algorithm: Option<Ident>,
    pub basis: Option<BasisOption>,
    pub spec: Option<SpecOption>,
    /// An expression for the function that multiplies components.
    pub with: Option<TokenStream>,
    /// `Some` if it is given. It has no value.
    pub full: Option<()>,
    /// The traits whose impls are left out.
    pub skip: Option<Vec<Ident>>,
    krate: Option<Path>,
}

pub(crate) struct SpecOption {
    pub span: Span,
    /// A file's path if it is quoted, and otherwise a built-in algebra's name.
    pub name: String,
    pub is_quoted: bool,
}

pub(crate) struct BasisOption {
    pub span: Span,
    pub entries: Vec<BasisEntry>,
}

pub(crate) struct BasisEntry {
    pub span: Span,
    pub negative: bool,
    pub name: String,
}

impl Options {
    /// Reads `key = value` pairs to the end of `input`.
    pub(crate) fn read(&mut self, input: ParseStream<'_>, of: Macro) -> Result<()> {
        let mut errors: Errors = Errors::default();
        while !input.is_empty() {
            let span: Span = input.span();
            errors.keep(self.read_one(option(input)?, span, of));
        }
        errors.finish()
    }

    pub(crate) fn krate(&self) -> Path {
        // Not a clone, which would need one more feature of syn in every user's build.
        self.krate
            .as_ref()
            .map_or_else(|| parse_quote!(::splitoct_core), |path| parse_quote!(#path))
    }

    fn read_one(&mut self, tokens: TokenStream, comma: Span, of: Macro) -> Result<()> {
        let valid: &'static str = of.options();
        let mut tokens = tokens.into_iter();
        let key: TokenTree = tokens
            .next()
            .ok_or_else(|| Error::new(comma, format!("expected an option; {valid}")))?;
        let value: Value = Value { key, tokens: tokens.collect(), valid };
        match value.key.to_string().as_str() {
            "algorithm" if of == Macro::Hypercomplex => Err(Error::new(
                value.key.span(),
                "`Hypercomplex` always multiplies by `fastest`; remove `algorithm`, or derive \
                 `SplitOctonionMul` to choose one",
            )),
            "algorithm" => value.set(&mut self.algorithm, algorithm, &value.wanted_algorithm()),
            "basis" => value.set(
                &mut self.basis,
                basis,
                "signed units, as in `basis = [e0, e1, e2, e3, -e4, e5, e6, e7]`",
            ),
            "spec" => value.set(
                &mut self.spec,
                spec,
                &format!(
                    "one of {}, or a path as in `spec = \"specs/mine.splitoct\"`; \
                     for split-octonions, leave it out",
                    Spec::algebra_names().collect::<Vec<&str>>().join(", "),
                ),
            ),
            "with" if of != Macro::Call => Err(Error::new(
                value.key.span(),
                "the derive has no `with`; implement `Mul` by `splitoct_mul!(x, b, with = …)`",
            )),
            "with" => value.set(
                &mut self.with,
                |input| if input.is_empty() { Err(input.error("")) } else { input.parse() },
                "a function of two references, as in `with = |l, r| l.dot(r)`",
            ),
            key @ ("full" | "skip") if of != Macro::Hypercomplex => Err(Error::new(
                value.key.span(),
                format!("only `#[derive(Hypercomplex)]` has `{key}`; derive that, or remove it"),
            )),
            "full" => value.read(&mut self.full, |_: ParseStream<'_>| Ok(()), "no value"),
            "skip" => value.read(
                &mut self.skip,
                skip,
                &format!("traits in parentheses, as in `skip(Display, Zero)`, from among {TRAITS}"),
            ),
            "crate" => value.set(
                &mut self.krate,
                Path::parse_mod_style,
                "a path, as in `crate = some::path`",
            ),
            key => Err(Error::new(value.key.span(), format!("unknown option `{key}`; {valid}"))),
        }
    }
}

/// What follows a key, from its `=` on.
struct Value {
    key: TokenTree,
    tokens: TokenStream,
    valid: &'static str,
}

impl Value {
    fn wanted_algorithm(&self) -> String {
        let quoted =
            |input: ParseStream<'_>| input.parse::<Token![=]>().and_then(|_| input.parse());
        match quoted.parse2(self.tokens.clone()).as_ref().map(LitStr::value) {
            Ok(name) if algorithms().contains(&name.as_str()) => {
                format!("a name without quotes; write `algorithm = {name}`")
            }
            Ok(_) => format!("a name without quotes, one of {}", algorithms().join(", ")),
            Err(_) => format!("one of {}", algorithms().join(", ")),
        }
    }

    fn set<T>(
        &self,
        slot: &mut Option<T>,
        parse: fn(ParseStream<'_>) -> Result<T>,
        wanted: &str,
    ) -> Result<()> {
        let parser = |input: ParseStream<'_>| input.parse::<Token![=]>().and_then(|_| parse(input));
        self.read(slot, parser, wanted)
    }

    /// The same for an option without `=`.
    fn read<T>(
        &self,
        slot: &mut Option<T>,
        parser: impl Parser<Output = T>,
        wanted: &str,
    ) -> Result<()> {
        let Value { key, valid, .. } = self;
        if slot.is_some() {
            return Err(Error::new(
                key.span(),
                format!("`{key}` is given twice; {valid}, each at most once"),
            ));
        }
        let value: T = parser.parse2(self.tokens.clone()).map_err(|error| {
            let is_missing: bool = matches!(self.tokens.to_string().as_str(), "" | "=");
            Error::new(
                if is_missing { key.span() } else { error.span() },
                format!("`{key}` takes {wanted}"),
            )
        })?;
        *slot = Some(value);
        Ok(())
    }
}

/// One option's tokens, and past its comma. Only the value of `with` can have a comma outside
/// brackets, so any other bad option need not hide the next.
fn option(input: ParseStream<'_>) -> Result<TokenStream> {
    if input.cursor().ident().is_some_and(|(key, _)| key == "with") {
        return expression::until_comma(input);
    }
    let mut tokens: TokenStream = TokenStream::new();
    while !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
        tokens.extend([input.parse::<TokenTree>()?]);
    }
    Ok(tokens)
}

fn algorithms() -> Vec<&'static str> {
    let mut names: Vec<&str> = Spec::builtin_names().collect();
    names.push(FASTEST);
    names
}

fn algorithm(input: ParseStream<'_>) -> Result<Ident> {
    let name: Ident = input.parse()?;
    if algorithms().iter().any(|known| name == known) {
        Ok(name)
    } else {
        Err(Error::new(name.span(), "unknown algorithm"))
    }
}

fn spec(input: ParseStream<'_>) -> Result<SpecOption> {
    if let Some(path) = input.parse::<Option<LitStr>>()? {
        return Ok(SpecOption { span: path.span(), name: path.value(), is_quoted: true });
    }
    let name: Ident = input.parse()?;
    if !Spec::algebra_names().any(|known| name == known) {
        return Err(Error::new(name.span(), "unknown algebra"));
    }
    Ok(SpecOption { span: name.span(), name: name.to_string(), is_quoted: false })
}

fn skip(input: ParseStream<'_>) -> Result<Vec<Ident>> {
    let content;
    parenthesized!(content in input);
    let names: Punctuated<Ident, Token![,]> = Punctuated::parse_terminated(&content)?;
    match names.iter().find(|name| TRAITS.split(", ").all(|known| *name != known)) {
        Some(unknown) => Err(Error::new(unknown.span(), "unknown trait")),
        None => Ok(names.into_iter().collect()),
    }
}

fn basis(input: ParseStream<'_>) -> Result<BasisOption> {
    let content;
    let span: Span = bracketed!(content in input).span.join();
    let entries: Punctuated<BasisEntry, Token![,]> =
        Punctuated::parse_terminated_with(&content, basis_entry)?;
    Ok(BasisOption { span, entries: entries.into_iter().collect() })
}

fn basis_entry(input: ParseStream<'_>) -> Result<BasisEntry> {
    let negative: bool = input.parse::<Option<Token![+]>>()?.is_none()
        && input.parse::<Option<Token![-]>>()?.is_some();
    // A spec may give a unit a name that is no identifier, so it can also be quoted.
    let (span, name): (Span, String) = match input.parse::<Option<Lit>>()? {
        Some(Lit::Str(name)) => (name.span(), name.value()),
        Some(other) => (other.span(), other.to_token_stream().to_string()),
        None => Ident::parse_any(input).map(|name| (name.span(), name.unraw().to_string()))?,
    };
    Ok(BasisEntry { span, negative, name })
}
