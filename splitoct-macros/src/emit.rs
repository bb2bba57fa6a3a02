//! Writes a program as Rust: one typed binding for each step, under the spec's name for it.
//!
//! Inputs are references. A temporary is borrowed until its last use, where it is moved, so a big
//! integer's buffer is reused or freed as early as it can be.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use splitoct_spec::{Program, Sort, Step, Value};
use syn::{Ident, Path};

/// Rust's keywords that a spec could use as a name.
const KEYWORDS: &str = "Self abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self static struct super trait true try type typeof unsafe unsized use \
    virtual where while yield";

/// How a function takes its factors. The same pattern takes either apart.
#[derive(Clone, Copy)]
pub(crate) enum Passing {
    /// `&[T; N]`
    Array,
    /// `[&T; N]`
    Fields,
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

/// What a program runs on.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Values {
    /// A `Scalar`, named `T`.
    Scalar,
    /// Three `Linear` types, for the left factor, the right one and the results of `__with`.
    Linear,
}

impl Values {
    fn type_of(self, sort: Sort) -> TokenStream {
        match (self, sort) {
            (Values::Scalar, _) => quote!(T),
            (Values::Linear, Sort::Left) => quote!(L),
            (Values::Linear, Sort::Right) => quote!(R),
            (Values::Linear, Sort::Product) => quote!(P),
        }
    }
}

/// The body of a function from `x` and `b` to their product.
pub(crate) fn body(program: &Program, values: Values) -> TokenStream {
    let (mut tokens, mut uses): (TokenStream, Uses<'_>) =
        (inputs(program), Uses::new(program, values));
    // A zero is only ever an output. A `Linear` one takes its shape from another, so it comes last.
    for is_late in [false, true] {
        for (value, step) in numbered(program) {
            if is_late == (step == Step::Zero && values == Values::Linear) {
                let (docs, name): (TokenStream, Ident) =
                    (comments(program, value), name(program, value));
                let ty: TokenStream = values.type_of(program.sort(value));
                let call: TokenStream = uses.call(&ty, step);
                tokens.extend(quote!(#docs let #name: #ty = #call;));
            }
        }
    }
    let y = program.outputs().iter().map(|&value| uses.owned(value));
    quote!(#tokens [#(#y),*])
}

/// What follows the name of the function whose values are `Linear`.
pub(crate) fn signature_with(program: &Program, krate: &Path) -> TokenStream {
    let n: Literal = Literal::usize_unsuffixed(program.outputs().len());
    let parameters = [Sort::Left, Sort::Right, Sort::Product].map(|sort| {
        let halves = |step: &Step| matches!(*step, Step::Halve(a, _) if program.sort(a) == sort);
        let entry = program.steps().iter().any(halves).then(|| quote!(<Entry: #krate::Halve>));
        let ty: TokenStream = Values::Linear.type_of(sort);
        quote!(#ty: #krate::Linear #entry)
    });
    quote! {
        <#(#parameters),*>(x: &[L; #n], b: &[R; #n], mut __with: impl ::core::ops::FnMut(&L, &R) -> P)
        -> [P; #n]
    }
}

fn numbered(program: &Program) -> impl Iterator<Item = (Value, Step)> {
    (0..).map(Value::Step).zip(program.steps().iter().copied())
}

/// A doc comment is the one kind that tokens can carry.
fn comments(program: &Program, value: Value) -> TokenStream {
    let lines = program.comments(value).iter().map(|line| format!(" {line}"));
    quote!(#(#[doc = #lines])*)
}

/// Names the components of both factors.
fn inputs(program: &Program) -> TokenStream {
    let (x, b) = (components(program, Value::Left), components(program, Value::Right));
    quote!(let [#(#x),*] = x; let [#(#b),*] = b;)
}

/// The spec's name, unless Rust would refuse it or warn of its script. A spec's names begin with a
/// letter, so those with an underscore are free for generated code.
fn name(program: &Program, value: Value) -> Ident {
    let name: &str = program.name(value);
    let is_keyword: bool = !name.ends_with(|c: char| c.is_ascii_digit())
        && KEYWORDS.split(' ').any(|keyword| keyword == name);
    if name.is_ascii() && !is_keyword {
        Ident::new(name, Span::call_site())
    } else {
        format_ident!("__{}", value.to_string())
    }
}

/// Every name that the program's code binds.
pub(crate) fn names(program: &Program) -> Vec<Ident> {
    let mut names: Vec<Ident> = components(program, Value::Left);
    names.append(&mut components(program, Value::Right));
    for index in 0..program.steps().len() {
        names.push(name(program, Value::Step(index)));
    }
    names
}

fn components(program: &Program, side: fn(usize) -> Value) -> Vec<Ident> {
    (0..program.outputs().len()).map(|i| name(program, side(i))).collect()
}

struct Uses<'a> {
    program: &'a Program,
    values: Values,
    /// For each step, the uses of its value that are still to be written.
    left: Vec<usize>,
}

impl<'a> Uses<'a> {
    fn new(program: &'a Program, values: Values) -> Uses<'a> {
        let mut uses: Uses<'a> = Uses { program, values, left: vec![0; program.steps().len()] };
        let mut read = |value: Value| uses.count(value).map(|count| *count += 1);
        for step in program.steps() {
            for value in step.operands() {
                read(value);
            }
        }
        for &value in program.outputs() {
            read(value);
        }
        uses
    }

    fn count(&mut self, value: Value) -> Option<&mut usize> {
        if let Value::Step(index) = value { Some(&mut self.left[index]) } else { None }
    }

    fn call(&mut self, ty: &TokenStream, step: Step) -> TokenStream {
        let bits = |bits: u32| Literal::u32_unsuffixed(bits).into_token_stream();
        let is_linear: bool = self.values == Values::Linear;
        // The method's name in `Scalar` and in `Linear`.
        let (names, arguments): ([&str; 2], Vec<TokenStream>) = match step {
            Step::Add(a, b) => return self.binary(ty, "add", a, b),
            Step::Sub(a, b) => return self.binary(ty, "sub", a, b),
            Step::Mul(a, b) => return self.binary(ty, "mul", a, b),
            Step::Neg(a) => (["neg_val", "negative_of"], vec![self.owned(a)]),
            // A matrix that is still needed is added to itself, which saves cloning it.
            Step::Double(a, by) if is_linear && self.count(a) != Some(&mut 1) => {
                self.spend(a);
                let (a, rest): (TokenStream, TokenStream) = (self.borrowed(a), bits(by - 1));
                let twice: TokenStream = quote!(#ty::sum_of(#a, #a));
                return if by == 1 {
                    twice
                } else {
                    quote!(#ty::times_power_of_two(#twice, #rest))
                };
            }
            Step::Double(a, by) => {
                (["times_pow2", "times_power_of_two"], vec![self.owned(a), bits(by)])
            }
            Step::Halve(a, by) => {
                (["over_pow2", "over_power_of_two"], vec![self.owned(a), bits(by)])
            }
            Step::Zero => (["zero_like", "zero_shaped_as"], vec![self.model_of_zero()]),
        };
        let function: Ident = Ident::new(names[usize::from(is_linear)], Span::call_site());
        quote!(#ty::#function(#(#arguments),*))
    }

    fn binary(&mut self, ty: &TokenStream, operation: &str, a: Value, b: Value) -> TokenStream {
        let mut operands: [(&str, TokenStream); 2] = [a, b].map(|value| {
            // A value cannot be moved into a call that also borrows it.
            if self.spend(value) && a != b {
                ("val", name(self.program, value).into_token_stream())
            } else {
                ("ref", self.borrowed(value))
            }
        });
        if operation == "add" && operands[0].0 == "ref" && operands[1].0 == "val" {
            operands.reverse();
        }
        let [(first, a), (second, b)] = operands;
        if self.values == Values::Scalar {
            let function: Ident = format_ident!("{operation}_{first}_{second}");
            return quote!(#ty::#function(#a, #b));
        }
        // `Linear` takes one operand at most. A block moves any other, to drop it after the call.
        let [lent_a, lent_b]: [TokenStream; 2] =
            [(first, &a), (second, &b)].map(|(kind, operand)| {
                if kind == "val" { quote!(&{ #operand }) } else { operand.clone() }
            });
        match (operation, first, second) {
            ("add", "val", _) => quote!(#ty::sum_in_left(#a, #lent_b)),
            ("add", ..) => quote!(#ty::sum_of(#a, #b)),
            ("sub", "val", _) => quote!(#ty::difference_in_left(#a, #lent_b)),
            ("sub", _, "val") => quote!(#ty::difference_in_right(#a, #b)),
            ("sub", ..) => quote!(#ty::difference_of(#a, #b)),
            _ => quote!(__with(#lent_a, #lent_b)),
        }
    }

    /// A value of the same kind and shape as a component of the result.
    fn model_of_zero(&self) -> TokenStream {
        if self.values == Values::Scalar {
            return self.borrowed(Value::Left(0));
        }
        let is_model = |&(value, step): &(Value, Step)| {
            step != Step::Zero && self.program.outputs().contains(&value)
        };
        match numbered(self.program).find(is_model) {
            Some((value, _)) => self.borrowed(value),
            None => quote!(&__with(&x[0], &b[0])),
        }
    }

    fn owned(&mut self, value: Value) -> TokenStream {
        if self.spend(value) {
            return name(self.program, value).into_token_stream();
        }
        let borrowed: TokenStream = self.borrowed(value);
        quote!(::core::clone::Clone::clone(#borrowed))
    }

    fn borrowed(&self, value: Value) -> TokenStream {
        let name: Ident = name(self.program, value);
        if matches!(value, Value::Step(_)) { quote!(&#name) } else { quote!(#name) }
    }

    /// Counts one use, and says whether it is the last of an owned value.
    fn spend(&mut self, value: Value) -> bool {
        self.count(value).is_some_and(|count| {
            *count -= 1;
            *count == 0
        })
    }
}
