//! `splitoct_mul!`.

mod angles;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{Error, Ident, Result, Token};

use self::angles::Angles;
use crate::emit::Passing;
use crate::options::{Options, VALID};
use crate::product::Product;

const USAGE: &str = "write `splitoct_mul!(x, b)`, with any options after them";

struct Call {
    operands: [TokenStream; 2],
    options: Options,
}

impl Parse for Call {
    fn parse(input: ParseStream<'_>) -> Result<Call> {
        let mut operands: Vec<TokenStream> = Vec::new();
        while !input.is_empty() && !at_option(input) {
            operands.push(operand(input)?);
        }
        let operands: [TokenStream; 2] =
            operands.try_into().map_err(|operands: Vec<TokenStream>| match operands.get(2) {
                Some(extra) => Error::new_spanned(
                    extra,
                    format!("a product has two operands; {USAGE} as `key = value`: {VALID}"),
                ),
                None => Error::new(
                    if input.is_empty() { Span::call_site() } else { input.span() },
                    format!("a product needs two operands; {USAGE}"),
                ),
            })?;
        let mut options: Options = Options::default();
        options.read(input)?;
        Ok(Call { operands, options })
    }
}

/// An expression's tokens, and past its comma. The compiler parses them; syn's `full` feature would
/// add over a second to every user's clean build.
fn operand(input: ParseStream<'_>) -> Result<TokenStream> {
    let mut tokens: TokenStream = TokenStream::new();
    let mut angles: Angles = Angles::default();
    while !input.is_empty() && (angles.are_open() || !input.peek(Token![,])) {
        let token: TokenTree = input.parse()?;
        angles.pass(&token);
        tokens.extend([token]);
    }
    if tokens.is_empty() {
        return Err(input.error(format!("an operand is missing; {USAGE}")));
    }
    input.parse::<Option<Token![,]>>()?;
    Ok(tokens)
}

fn at_option(input: ParseStream<'_>) -> bool {
    input.peek(Ident::peek_any) && input.peek2(Token![=]) && !input.peek2(Token![==])
}

pub(crate) fn expand(input: TokenStream) -> Result<TokenStream> {
    let Call { operands, options } = syn::parse2(input)?;
    let function: TokenStream =
        Product::new(&options)?.function(Passing::Array, operands[0].span());
    // As arguments, the operands run once and in order, and `&&[T; N]` coerces to `&[T; N]`. The tuple
    // keeps the expected type from reaching a generic call such as `black_box(&x)`.
    let [x, b] = operands.map(
        |operand| quote_spanned!(Span::call_site().located_at(operand.span())=> (&(#operand),).0),
    );
    Ok(quote!(#function(#x, #b)))
}
