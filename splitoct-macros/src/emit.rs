//! Writes a program as Rust: one typed binding for each step.
//!
//! Inputs are references. A temporary is borrowed until its last use, where it is moved, so a big
//! integer's buffer is reused or freed as early as it can be.

use std::collections::BTreeMap;

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use splitoct_spec::{Basis, Program, SignedUnit, Sort, Step, Value};
use syn::Ident;

/// How a function takes its factors. The same pattern takes either apart.
#[derive(Clone, Copy)]
pub(crate) enum Passing {
    /// `&[T; N]`
    Array,
    /// `[&T; N]`
    Fields,
}

/// The types of a program's values.
pub(crate) struct Types {
    pub scalar: TokenStream,
    /// A wider type for products. With it, operands are only ever borrowed.
    pub unreduced: Option<TokenStream>,
}

/// The type of a factor and of the result.
pub(crate) fn signature(passing: Passing, dimension: usize) -> (TokenStream, TokenStream) {
    let n: Literal = Literal::usize_unsuffixed(dimension);
    let factor: TokenStream = match passing {
        Passing::Array => quote!(&[T; #n]),
        Passing::Fields => quote!([&T; #n]),
    };
    (factor, quote!([T; #n]))
}

/// The body of a function from `x` and `b` to their product, and the names that it binds.
pub(crate) fn whole(program: &Program) -> (TokenStream, Vec<Ident>) {
    let n: usize = program.outputs().len();
    let inputs: TokenStream = inputs(n, [Sort::Left, Sort::Right]);
    let steps: TokenStream =
        steps(program, |_| true, program.outputs(), &Types { scalar: quote!(T), unreduced: None });
    let values = components(n, Sort::Left).chain(components(n, Sort::Right));
    (
        quote!(#inputs #steps),
        values.chain((0..program.steps().len()).map(Value::Step)).map(name).collect(),
    )
}

/// Like [`whole`], through the scalar's own choice. That works in the table's basis, so here a
/// minus sign in `basis` costs a negation on the way in and on the way out.
pub(crate) fn fastest(basis: &Basis) -> (TokenStream, Vec<Ident>) {
    let units: &[SignedUnit] = basis.units();
    let n: usize = units.len();
    let mut by_unit: Vec<usize> = (0..n).collect();
    by_unit.sort_by_key(|&place| units[place].index);
    let factor = |component: fn(usize) -> Value| -> TokenStream {
        let entries = by_unit.iter().map(|&place| {
            let name: Ident = name(component(place));
            if units[place].negative { quote!(&T::neg_val(T::clone(#name))) } else { quote!(#name) }
        });
        quote!([#(#entries),*])
    };
    let (x, b): (TokenStream, TokenStream) = (factor(Value::Left), factor(Value::Right));
    let y: Vec<Ident> = (0..n).map(|k| format_ident!("y{k}")).collect();
    let outputs = units.iter().map(|unit| {
        let name: &Ident = &y[unit.index];
        if unit.negative { quote!(T::neg_val(#name)) } else { quote!(#name) }
    });
    let inputs: TokenStream = inputs(n, [Sort::Left, Sort::Right]);
    let body: TokenStream = quote! {
        #inputs
        let [#(#y),*] = T::fastest_product(#x, #b);
        [#(#outputs),*]
    };
    (body, components(n, Sort::Left).chain(components(n, Sort::Right)).map(name).chain(y).collect())
}

/// Names the components of the given factors.
pub(crate) fn inputs(dimension: usize, sides: impl IntoIterator<Item = Sort>) -> TokenStream {
    let bind = |side: Sort| -> TokenStream {
        let names = components(dimension, side).map(name);
        let factor: TokenStream = if side == Sort::Left { quote!(x) } else { quote!(b) };
        quote!(let [#(#names),*] = #factor;)
    };
    sides.into_iter().map(bind).collect()
}

/// Binds the steps whose sort is `wanted`, then gives `results` as an array. Any other value must
/// be in scope as a reference.
pub(crate) fn steps(
    program: &Program,
    wanted: impl Fn(Sort) -> bool,
    results: &[Value],
    Types { scalar, unreduced }: &Types,
) -> TokenStream {
    let steps: Vec<(Value, Step)> = (0..)
        .map(Value::Step)
        .zip(program.steps().iter().copied())
        .filter(|&(value, _)| wanted(program.sort(value)))
        .collect();
    let mut uses: Uses = Uses {
        left: steps.iter().map(|&(value, _)| (value, 0)).collect(),
        moves: unreduced.is_none(),
    };
    for value in steps.iter().flat_map(|(_, step)| step.operands()).chain(results.iter().copied()) {
        uses.left.entry(value).and_modify(|count| *count += 1);
    }
    let mut tokens: TokenStream = TokenStream::new();
    for (value, step) in steps {
        let ty: &TokenStream =
            unreduced.as_ref().filter(|_| program.sort(value) == Sort::Product).unwrap_or(scalar);
        let (name, call): (Ident, TokenStream) = (name(value), uses.call(step));
        tokens.extend(quote!(let #name: #ty = #ty::#call;));
    }
    let results = results.iter().map(|&value| uses.owned(value));
    quote!(#tokens [#(#results),*])
}

pub(crate) fn name(value: Value) -> Ident {
    Ident::new(&value.to_string(), Span::call_site())
}

fn components(dimension: usize, side: Sort) -> impl Iterator<Item = Value> {
    (0..dimension).map(if side == Sort::Left { Value::Left } else { Value::Right })
}

struct Uses {
    /// For each temporary that the function owns, the uses still to be written.
    left: BTreeMap<Value, usize>,
    moves: bool,
}

impl Uses {
    fn call(&mut self, step: Step) -> TokenStream {
        let bits = Literal::u32_unsuffixed;
        let (function, arguments): (&str, Vec<TokenStream>) = match step {
            Step::Add(a, b) => return self.binary("add", a, b),
            Step::Sub(a, b) => return self.binary("sub", a, b),
            Step::Mul(a, b) => return self.binary("mul", a, b),
            Step::Neg(a) => ("neg_val", vec![self.owned(a)]),
            Step::Double(a, by) => {
                ("times_pow2", vec![self.owned(a), bits(by).into_token_stream()])
            }
            Step::Halve(a, by) => ("over_pow2", vec![self.owned(a), bits(by).into_token_stream()]),
            Step::Zero => ("zero_like", vec![name(Value::Left(0)).into_token_stream()]),
        };
        let function: Ident = Ident::new(function, Span::call_site());
        quote!(#function(#(#arguments),*))
    }

    fn binary(&mut self, operation: &str, a: Value, b: Value) -> TokenStream {
        // A value cannot be moved into a call that also borrows it.
        let may_move: bool = self.moves && a != b;
        let mut operands: [(&str, TokenStream); 2] = [a, b].map(|value| {
            let name: Ident = name(value);
            if self.spend(value) && may_move {
                ("val", quote!(#name))
            } else {
                ("ref", self.borrowed(value))
            }
        });
        if operation == "add" && operands[0].0 == "ref" && operands[1].0 == "val" {
            operands.reverse();
        }
        let [(first, a), (second, b)] = operands;
        let function: Ident = format_ident!("{operation}_{first}_{second}");
        quote!(#function(#a, #b))
    }

    fn owned(&mut self, value: Value) -> TokenStream {
        let (name, borrowed): (Ident, TokenStream) = (name(value), self.borrowed(value));
        if self.spend(value) {
            quote!(#name)
        } else {
            quote!(::core::clone::Clone::clone(#borrowed))
        }
    }

    fn borrowed(&self, value: Value) -> TokenStream {
        let name: Ident = name(value);
        if self.left.contains_key(&value) { quote!(&#name) } else { quote!(#name) }
    }

    /// Counts one use, and says whether it is the last of an owned value.
    fn spend(&mut self, value: Value) -> bool {
        self.left.get_mut(&value).is_some_and(|count| {
            *count -= 1;
            *count == 0
        })
    }
}
