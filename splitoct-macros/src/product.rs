//! From options to the function that multiplies: asks splitoct-spec for a proven program.

use std::env;
use std::fs::File;
use std::io::ErrorKind;
use std::path::PathBuf;

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use splitoct_spec::{Basis, Program, Spec};
use syn::parse::ParseStream;
use syn::{Error, Ident, LitStr, Path, Result, Token, parse_quote};

use crate::emit::{self, Passing, Values};
use crate::options::{ANOTHER_ALGEBRA, BasisOption, FASTEST, Options, SpecOption};
use crate::programs::{Algebra, SCHOOLBOOK};

pub(crate) struct Product {
    pub krate: Path,
    pub dimension: usize,
    /// The spec, and the basis of the user's components in its table.
    pub spec: Spec,
    pub basis: Basis,
    /// The algorithm's name, or the spec's name or path as the user wrote it.
    origin: String,
    /// The spec's full path, for the compiler to watch.
    file: Option<String>,
    method: Method,
}

enum Method {
    Program(Program),
    /// The same, with its multiplications by a function that is the third argument.
    With(Program),
    /// The scalar picks among an algebra's programs. `None` is splitoct-core's own algebra.
    Fastest(Option<Algebra>),
}

impl Product {
    pub(crate) fn new(options: &Options) -> Result<Product> {
        let is_fastest: bool = options.algorithm.as_ref().is_some_and(|name| name == FASTEST);
        if is_fastest && options.with.is_some() {
            let message: &str = "`fastest` multiplies by the scalar's own kernels, so it cannot be \
                combined with `with`; remove it for the default, or name an algorithm: `rank21_88` \
                has the fewest multiplications, and `schoolbook` keeps the table's terms";
            return Err(Error::new_spanned(&options.algorithm, message));
        }
        let named: Option<&Ident> = options.algorithm.as_ref().filter(|_| !is_fastest);
        let (spec, origin, file): (Spec, String, Option<String>) = match (&options.spec, named) {
            (None, _) => {
                let default: &str = Spec::builtin_names().next().unwrap_or_default();
                let name: String = named.map_or_else(|| default.to_owned(), Ident::to_string);
                (Spec::builtin(&name).expect("the option names a built-in spec"), name, None)
            }
            (Some(_), Some(name)) if name != SCHOOLBOOK => {
                let message: String = format!(
                    "`{name}` cannot be combined with `spec`, which has its own decomposition; \
                     remove it, or use `fastest`, or `schoolbook` for the spec's table alone"
                );
                return Err(Error::new(name.span(), message));
            }
            (Some(SpecOption { span, name, is_quoted }), schoolbook) => {
                let (spec, file): (Spec, Option<String>) = if *is_quoted {
                    read(name, *span).map(|(spec, file)| (spec, Some(file)))?
                } else {
                    (Spec::algebra(name).expect("the option names a built-in algebra"), None)
                };
                (if schoolbook.is_some() { spec.schoolbook() } else { spec }, name.clone(), file)
            }
        };
        let standard: Basis = Basis::standard(spec.table());
        let basis: Basis = match &options.basis {
            Some(option) => basis(&spec, option, options.spec.is_some())?,
            None => standard.clone(),
        };
        let span: Span = options.spec.as_ref().map_or_else(Span::call_site, |spec| spec.span);
        let refused = |error: splitoct_spec::Error| Error::new(span, error);
        let method: Method = if options.with.is_some() {
            Method::With(spec.compile_in(&basis).map_err(refused)?)
        } else if !is_fastest {
            Method::Program(spec.compile_in(&basis).map_err(refused)?)
        } else if options.spec.is_some() {
            Method::Fastest(Some(Algebra::of_spec(&spec, &basis).map_err(refused)?))
        } else {
            Method::Fastest((basis != standard).then(|| Algebra::split_octonions(Some(&basis))))
        };
        Ok(Product {
            krate: options.krate(),
            dimension: spec.table().dimension(),
            spec,
            basis,
            origin,
            file,
            method,
        })
    }

    /// The trait that the scalar needs.
    pub(crate) fn bound(&self) -> TokenStream {
        let krate: &Path = &self.krate;
        match &self.method {
            Method::Program(program) if program.halves() => quote!(#krate::Halve),
            _ => quote!(#krate::Scalar),
        }
    }

    pub(crate) fn doc(&self) -> TokenStream {
        let lines: Vec<String> = match &self.method {
            Method::Fastest(_) => {
                vec![" The product by the scalar's fastest algorithm.".to_owned()]
            }
            Method::Program(program) | Method::With(program) => vec![
                format!(" The product by `{}`, proved against its table:", self.origin),
                format!(" {}.", program.counts()),
                format!(
                    " On `i64`, no step overflows for components within ±{}.",
                    program.safe_magnitude(64)
                ),
            ],
        };
        quote!(#(#[doc = #lines])*)
    }

    /// An expression for the function. None of the user's tokens are in its scope but the crate's
    /// path, so its names cannot capture theirs. An unmet bound is reported at `scalar`.
    pub(crate) fn function(&self, passing: Passing, scalar: Span) -> TokenStream {
        let (factor, result): (TokenStream, TokenStream) = emit::signature(passing, self.dimension);
        let bound: TokenStream = self.bound();
        let on_scalars: TokenStream = quote!(<T: #bound>(x: #factor, b: #factor) -> #result);
        let run = |program: &Program, values: Values| -> TokenStream {
            TokenStream::from_iter([
                self.shadows(&emit::names(program)),
                emit::body(program, values),
            ])
        };
        let (signature, body): (TokenStream, TokenStream) = match &self.method {
            Method::Program(program) => (on_scalars, run(program, Values::Scalar)),
            Method::With(program) => {
                (emit::signature_with(program, &self.krate), run(program, Values::Linear))
            }
            Method::Fastest(_) => (on_scalars, self.fastest(passing)),
        };
        let shadows: TokenStream =
            self.shadows(&["x", "b", "__with"].map(|name| Ident::new(name, Span::call_site())));
        let (watch, doc): (TokenStream, TokenStream) = (self.watch(), self.doc());
        // With a function, this one's caller is a helper, and the macro's own place says more.
        let tracked = (!matches!(self.method, Method::With(_))).then(|| quote!(#[track_caller]));
        let items: TokenStream = quote! {
            #watch
            #shadows
            #doc
            #[inline(always)]
            #tracked
            fn product #signature {
                #body
            }
        };
        // The name and the block around it each fail the bound. With one span, that is one error.
        quote_spanned!(Span::call_site().located_at(scalar)=> ({ #items product }))
    }

    /// An item that makes the compiler rebuild the crate when the spec's file changes.
    pub(crate) fn watch(&self) -> TokenStream {
        let file = self.file.iter();
        quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#file);)*)
    }

    /// The type that `fastest` takes as its `Algebra`, and the items that define it.
    pub(crate) fn algebra(&self, visibility: TokenStream) -> (TokenStream, TokenStream) {
        let krate: &Path = &self.krate;
        let Method::Fastest(Some(algebra)) = &self.method else {
            return (quote!(#krate::__private::SplitOctonions), TokenStream::new());
        };
        let implementation: TokenStream = algebra.implementation(krate, &quote!(__Algebra));
        (quote!(__Algebra), quote!(#visibility enum __Algebra {} #implementation))
    }

    fn fastest(&self, passing: Passing) -> TokenStream {
        let (krate, n): (&Path, usize) = (&self.krate, self.dimension);
        let (name, items): (TokenStream, TokenStream) = self.algebra(TokenStream::new());
        let [x, b]: [TokenStream; 2] = [quote!(x), quote!(b)].map(|factor| match passing {
            Passing::Array => quote!(#krate::__private::refs(#factor)),
            Passing::Fields => factor,
        });
        quote!(#items #krate::__private::fastest::<#name, T, #n>(#x, #b))
    }

    /// Hygiene does not stop a constant named `t0` from turning `let t0` into a pattern. A function
    /// of that name in a nearer scope does.
    pub(crate) fn shadows(&self, names: &[Ident]) -> TokenStream {
        let krate: &Path = &self.krate;
        quote!(use #krate::__private::{#(shadow as #names),*};)
    }
}

/// The impl of `Algebra` for a named type, from a spec in its own basis.
pub(crate) fn algebra(input: ParseStream<'_>) -> Result<TokenStream> {
    let (name, _, path): (Ident, Token![,], LitStr) =
        (input.parse()?, input.parse()?, input.parse()?);
    let (spec, file): (Spec, String) = read(&path.value(), path.span())?;
    let algebra: Algebra = Algebra::of_spec(&spec, &Basis::standard(spec.table()))
        .map_err(|error| Error::new(path.span(), error))?;
    let items: TokenStream = algebra.implementation(&parse_quote!(crate), &quote!(#name));
    Ok(quote!(const _: &[u8] = include_bytes!(#file); #items))
}

fn read(name: &str, span: Span) -> Result<(Spec, String)> {
    let refuse = |cause: String| -> Error {
        let unquoted: String = name.replace('-', "_");
        let remedy: String = if Spec::algebra_names().any(|known| known == unquoted) {
            format!("for the built-in algebra, drop the quotes: `spec = {unquoted}`")
        } else {
            "give a path relative to this crate's Cargo.toml".to_owned()
        };
        Error::new(span, format!("cannot read `{name}`: {cause}; {remedy}"))
    };
    // Build tools other than Cargo may give a relative directory, or none. The compiler would take
    // a relative path from the source file, not from the working directory.
    let root: PathBuf = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into();
    let file: PathBuf =
        std::path::absolute(root.join(name)).map_err(|error| refuse(error.to_string()))?;
    let bytes: Vec<u8> =
        File::open(&file).and_then(splitoct_spec::read).map_err(|error| match error.kind() {
            ErrorKind::NotFound => refuse("there is no such file".to_owned()),
            _ => refuse(error.to_string()),
        })?;
    let spec: Spec = Spec::parse(name, &bytes).map_err(|error| Error::new(span, error))?;
    let file: String = file.into_os_string().into_string().map_err(|_| {
        let message: &str =
            "the compiler cannot watch a file whose path is not Unicode; rename its folders";
        Error::new(span, message)
    })?;
    Ok((spec, file))
}

fn basis(spec: &Spec, option: &BasisOption, has_spec: bool) -> Result<Basis> {
    let entries: Vec<(bool, String)> =
        option.entries.iter().map(|entry| (entry.negative, entry.name.clone())).collect();
    let is_other_algebra: bool = !has_spec && entries.len() != spec.table().dimension();
    let other: &str = if is_other_algebra { ANOTHER_ALGEBRA } else { "" };
    Basis::new(spec.table(), &entries).map_err(|(entry, error)| {
        let span: Span = entry.map_or(option.span, |entry| option.entries[entry].span);
        Error::new(span, format!("{error}{other}"))
    })
}
