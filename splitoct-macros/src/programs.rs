//! Writes a table's programs as a type that implements splitoct-core's `Algebra`, so that each
//! scalar can choose a program and run it in an arithmetic of its own.

use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};
use splitoct_spec::{Basis, Counts, Profile, Program, Spec, Step, Table, Value};
use syn::{Ident, Path};

use crate::stage::{Placed, Stage, Stages};
use crate::unrolled;

/// The algorithm that gives a table's own terms.
pub(crate) const SCHOOLBOOK: &str = "schoolbook";

/// Proven programs for one table, by name. The first is the table's own terms.
pub(crate) struct Algebra {
    programs: Vec<(String, Program)>,
    table: Table,
    /// Whether both factors are the same, so that `x_i b_j` and `x_j b_i` are one term.
    is_square: bool,
}

impl Algebra {
    /// The table's terms, and the spec's decomposition if it has one.
    pub(crate) fn of_spec(spec: &Spec, basis: &Basis) -> Result<Algebra, splitoct_spec::Error> {
        // Without a decomposition this checks the spec's `expect` line against its schoolbook.
        let own: Program = spec.compile_in(basis)?;
        let table: Table = basis.rewrite(spec.table());
        let is_plain: bool = !spec.has_decomposition()
            && terms(&table).all(|(.., coefficient)| coefficient.abs() == 1);
        let mut programs: Vec<(String, Program)> = vec![("spec".to_owned(), own)];
        if !is_plain {
            programs.insert(0, (SCHOOLBOOK.to_owned(), spec.compile_terms_in(basis)?));
        }
        Ok(Algebra { programs, table, is_square: false })
    }

    /// Every built-in algorithm. The order is the same in any basis.
    pub(crate) fn split_octonions(basis: Option<&Basis>) -> Algebra {
        let mut names: Vec<&str> = vec![SCHOOLBOOK];
        names.extend(Spec::builtin_names().filter(|name| *name != SCHOOLBOOK));
        Algebra::built_in(names, Spec::builtin, basis)
    }

    /// The built-in programs that are right only when both factors are the same.
    fn squares() -> Algebra {
        let names: Vec<&str> = vec!["square_plain", "square"];
        Algebra { is_square: true, ..Algebra::built_in(names, Spec::builtin_square, None) }
    }

    fn built_in(
        names: Vec<&str>,
        find: fn(&str) -> Option<Spec>,
        basis: Option<&Basis>,
    ) -> Algebra {
        let specs: Vec<Spec> =
            names.iter().map(|name| find(name).expect("a built-in spec parses")).collect();
        let basis: Basis = basis.cloned().unwrap_or_else(|| Basis::standard(specs[0].table()));
        let programs = names.iter().zip(&specs).map(|(name, spec)| {
            (name.to_string(), spec.compile_in(&basis).expect("a built-in spec is right"))
        });
        Algebra {
            programs: programs.collect(),
            table: basis.rewrite(specs[0].table()),
            is_square: false,
        }
    }

    /// The impl for the type `name`, in an anonymous const.
    pub(crate) fn implementation(&self, krate: &Path, name: &TokenStream) -> TokenStream {
        let n: Literal = Literal::usize_unsuffixed(self.table.dimension());
        let stages: Vec<Stages> =
            self.programs.iter().map(|(_, program)| Stages::of(program)).collect();
        let data = self
            .programs
            .iter()
            .zip(&stages)
            .map(|((name, program), stages)| data(name, program, stages));
        let (indices, terms): (Vec<usize>, TokenStream) =
            ((0..stages.len()).collect(), self.terms());
        let names: Vec<Ident> =
            indices.iter().map(|index| format_ident!("__program_{index}")).collect();
        let functions =
            indices.iter().map(|&index| unrolled::function(&names[index], index, &stages[index]));
        let bound: Vec<Ident> = unrolled::names(&stages);
        quote! {
            const _: () = {
                use ::core::clone::Clone;
                use ::core::option::Option;
                use #krate::Side;
                use #krate::__private::{Algebra, Arithmetic, FactorSums, Kept, Operation, Program, Stage, Step, Sums, Table, Term, refs};
                use #krate::__private::{#(shadow as #bound),*};

                #(#functions)*

                #[automatically_derived]
                impl Algebra<#n> for #name {
                    const PROGRAMS: &'static [Program] = &[#(#data),*];
                    const TERMS: &'static [&'static [Term]] = #terms;

                    #[inline]
                    fn table() -> &'static Table {
                        static TABLE: Table<Kept> = Table::of::<#name, #n>(Kept::empty());
                        &TABLE
                    }

                    #[inline(always)]
                    fn product<R: Arithmetic>(
                        __r: R,
                        x: [&R::Factor; #n],
                        b: [&R::Factor; #n],
                        __sums: Option<&FactorSums<R::Factor>>,
                    ) -> [R::Output; #n] {
                        match const { R::PROGRAM.among(Self::PROGRAMS) } {
                            #(#indices => #names(__r, x, b, __sums),)*
                            _ => ::core::unreachable!(),
                        }
                    }
                }
            };
        }
    }

    fn terms(&self) -> TokenStream {
        let mut components: Vec<TokenStream> = vec![TokenStream::new(); self.table.dimension()];
        for (i, j, k, mut coefficient) in terms(&self.table) {
            if self.is_square && i != j {
                coefficient = if i < j { coefficient + self.table.cell(j, i)[k] } else { 0 };
            }
            if coefficient != 0 {
                let (i, j, c) = (number(i), number(j), Literal::i64_unsuffixed(coefficient));
                components[k].extend(quote!(Term(#i, #j, #c),));
            }
        }
        quote!(&[#(&[#components]),*])
    }
}

/// Each `(i, j, k, c)` for which component `k` of the product has the term `c x_i b_j`.
fn terms(table: &Table) -> impl Iterator<Item = (usize, usize, usize, i64)> {
    let n: usize = table.dimension();
    (0..n * n * n)
        .map(move |index| (index / (n * n), index / n % n, index % n))
        .map(|(i, j, k)| (i, j, k, table.cell(i, j)[k]))
        .filter(|&(.., coefficient)| coefficient != 0)
}

fn number(value: usize) -> TokenTree {
    Literal::usize_unsuffixed(value).into()
}

fn data(name: &str, program: &Program, stages: &Stages) -> TokenStream {
    let Counts { additions, scalings, negations, .. } = program.counts();
    let Profile { linear_bits, product_gain, residue_bits, multiplications, .. } =
        program.profile();
    let multiplications = multiplications.iter().map(|[left, right]| quote!([#left, #right]));
    let other_steps: usize = additions + scalings + negations;
    let Stages { sums: [left, right], recombination, halvings } = stages;
    let (left, right, recombination) = (stage(left), stage(right), stage(recombination));
    let (weights, weights_halving): (Vec<u8>, u32) = weights(program).unwrap_or_default();
    // One token, since thousands of numbers would slow the build.
    let weights: Literal = Literal::byte_string(&weights);
    quote!(Program {
        name: #name,
        sums: [#left, #right],
        recombination: #recombination,
        halvings: &[#(#halvings),*],
        multiplications: &[#(#multiplications),*],
        weights: #weights,
        weights_halving: #weights_halving,
        other_steps: #other_steps,
        linear_bits: #linear_bits,
        product_gain: #product_gain,
        residue_bits: #residue_bits,
    })
}

/// splitoct-core's `Program::weights` and `weights_halving`, found by running the program on unknowns.
fn weights(program: &Program) -> Option<(Vec<u8>, u32)> {
    const COMPONENTS: usize = 8;
    const MULTIPLICATIONS: usize = 64;
    /// A product starts with this many bits below the point, so that it can be halved.
    const FRACTION: u32 = 24;
    /// The weight of each component of a factor, or of each product.
    type Form = Vec<i64>;

    let count: usize = program.counts().multiplications;
    if program.outputs().len() > COMPONENTS || count > MULTIPLICATIONS {
        return None;
    }
    let unit = |length: usize, index: usize, bits: u32| -> Form {
        (0..length).map(|i| i64::from(i == index) << bits).collect()
    };
    let of = |value: Value, steps: &[Form]| match value {
        Value::Left(i) | Value::Right(i) => unit(COMPONENTS, i, 0),
        Value::Step(step) => steps[step].clone(),
    };
    let (mut steps, mut operands): (Vec<Form>, Vec<Form>) = (Vec::new(), Vec::new());
    for &step in program.steps() {
        let combine = |a: Value, b: Value, f: &dyn Fn(i64, i64) -> Option<i64>| -> Option<Form> {
            of(a, &steps).into_iter().zip(of(b, &steps)).map(|(a, b)| f(a, b)).collect()
        };
        let form: Form = match step {
            Step::Add(a, b) => combine(a, b, &i64::checked_add)?,
            Step::Sub(a, b) => combine(a, b, &i64::checked_sub)?,
            Step::Neg(a) => combine(a, a, &|a, _| a.checked_neg())?,
            Step::Double(a, bits) => {
                combine(a, a, &|a, _| a.checked_mul(2_i64.checked_pow(bits)?))?
            }
            Step::Halve(a, bits) => {
                combine(a, a, &|a, _| a.checked_shr(bits).filter(|half| half << bits == a))?
            }
            Step::Zero => vec![0; count],
            Step::Mul(a, b) => {
                operands.push([of(a, &steps), of(b, &steps)].concat());
                unit(count, operands.len() - 1, FRACTION)
            }
        };
        steps.push(form);
    }
    let mut outputs: Vec<Form> = program.outputs().iter().map(|&value| of(value, &steps)).collect();
    outputs.resize(COMPONENTS, vec![0; count]);
    let common: u32 = outputs
        .concat()
        .iter()
        .fold(1 << FRACTION, |all: i64, weight| all | weight)
        .trailing_zeros();
    let mut bytes: Vec<u8> = Vec::new();
    for (index, operands) in operands.into_iter().enumerate() {
        for weight in operands.into_iter().chain(outputs.iter().map(|form| form[index] >> common)) {
            bytes.push((weight.unsigned_abs() <= i8::MAX as u64).then_some(weight as u8)?);
        }
    }
    Some((bytes, FRACTION - common))
}

fn stage(Stage { steps, results, slots, .. }: &Stage) -> TokenStream {
    let steps = steps.iter().map(|Placed { to, operation, operands, number: last }| {
        let a: u32 = operands.first().map_or(0, |a| a.place) as u32;
        let b: u32 = operands.get(1).map_or(*last, |b| b.place) as u32;
        let (to, operation): (u32, Ident) =
            (*to as u32, format_ident!("{}", format!("{operation:?}")));
        quote!(Step(#to, Operation::#operation, #a, #b))
    });
    let results = results.iter().map(|&place| place as u32);
    quote!(Stage { steps: &[#(#steps),*], results: &[#(#results),*], slots: #slots })
}

/// What splitoct-core is built from: the built-in algebra, its squares, and a constant for each
/// algorithm that halves.
pub(crate) fn built_in_items(krate: &Path) -> TokenStream {
    let algebra: Algebra = Algebra::split_octonions(None);
    let products: TokenStream = algebra.implementation(krate, &quote!(SplitOctonions));
    let squares: TokenStream = Algebra::squares().implementation(krate, &quote!(Squares));
    let constants = algebra.programs.iter().enumerate().skip(1).map(|(index, (name, program))| {
        let constant: Ident = format_ident!("{}", name.to_uppercase());
        let doc: String = format!("`algorithm = {name}`: {}.", program.counts());
        quote!(#[doc = #doc] pub const #constant: Self = Self::program(#index);)
    });
    quote! {
        #products
        #squares
        impl<T: #krate::Halve> #krate::Algorithm<T> { #(#constants)* }
    }
}
