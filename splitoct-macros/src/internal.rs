//! What splitoct-core is built from: parts of the built-in programs, and their table.

use std::collections::BTreeSet;

use proc_macro2::{Span, TokenStream};
use quote::quote;
use splitoct_spec::{Program, Sort, Spec, Step, Value};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Ident, Result, Token, Type};

use crate::emit::{self, Types};
use crate::product::builtin;

/// `__program!(spec, part, T)` is the body of a function over the scalar `T`.
///
/// | part | reads | gives |
/// |---|---|---|
/// | `whole` | `x`, `b` | the product |
/// | `left`, `right` | `x`, or `b` | that factor's share: the sums of it that get multiplied |
/// | `after_left`, `after_right` | `x`, `b`, `share` | the product |
///
/// A fourth argument is a type for products, where they are wider than their factors.
pub(crate) fn program(input: TokenStream) -> Result<TokenStream> {
    let parser = |input: ParseStream<'_>| -> Result<(Ident, Ident, Type, Option<Type>)> {
        let (name, _, part, _): (Ident, Token![,], Ident, Token![,]) =
            (input.parse()?, input.parse()?, input.parse()?, input.parse()?);
        Ok((
            name,
            part,
            input.parse()?,
            input.parse::<Option<Token![,]>>()?.map(|_| input.parse()).transpose()?,
        ))
    };
    let (name, part, scalar, unreduced) = parser.parse2(input)?;
    let types: Types =
        Types { scalar: quote!(#scalar), unreduced: unreduced.map(|ty| quote!(#ty)) };
    let spec: Spec = builtin(&name.to_string(), name.span())?;
    let program: Program = spec.compile().map_err(|error| Error::new(name.span(), error))?;
    let n: usize = program.outputs().len();
    let prepare = |side: Sort| -> TokenStream {
        let inputs: TokenStream = emit::inputs(n, [side]);
        let steps: TokenStream =
            emit::steps(&program, |sort| sort == side, &share(&program, side), &types);
        quote!({ #inputs #steps })
    };
    let finish = |prepared: Option<Sort>| -> TokenStream {
        let inputs: TokenStream = emit::inputs(n, [Sort::Left, Sort::Right]);
        let names = prepared.into_iter().flat_map(|side| share(&program, side)).map(emit::name);
        let places = 0_usize..;
        let shared: TokenStream = names
            .zip(places)
            .map(|(name, place)| quote!(let #name: &#scalar = share.get(#place);))
            .collect();
        let steps: TokenStream =
            emit::steps(&program, |sort| Some(sort) != prepared, program.outputs(), &types);
        quote!({ #inputs #shared #steps })
    };
    match part.to_string().as_str() {
        "whole" => Ok(finish(None)),
        "left" => Ok(prepare(Sort::Left)),
        "right" => Ok(prepare(Sort::Right)),
        "after_left" => Ok(finish(Some(Sort::Left))),
        "after_right" => Ok(finish(Some(Sort::Right))),
        _ => Err(Error::new(part.span(), "expected whole, left, right, after_left or after_right")),
    }
}

fn share(program: &Program, side: Sort) -> Vec<Value> {
    let factors = program
        .steps()
        .iter()
        .filter(|step| matches!(step, Step::Mul(..)))
        .flat_map(|step| step.operands());
    let computed =
        factors.filter(|&value| matches!(value, Value::Step(_)) && program.sort(value) == side);
    computed.collect::<BTreeSet<Value>>().into_iter().collect()
}

/// `__table!()` is the split-octonion table: for each cell, a unit's index and whether it is negated.
pub(crate) fn table() -> Result<TokenStream> {
    let spec: Spec = builtin("schoolbook", Span::call_site())?;
    let n: usize = spec.table().dimension();
    let row = |i: usize| -> TokenStream {
        let cells = (0..n)
            .filter_map(|j| spec.table().signed_unit(i, j))
            .map(|(unit, negative)| quote!((#unit, #negative)));
        quote!([#(#cells),*])
    };
    let rows = (0..n).map(row);
    Ok(quote!([#(#rows),*]))
}
