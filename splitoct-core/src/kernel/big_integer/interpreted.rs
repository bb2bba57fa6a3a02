//! Runs a program's data on big integers: on the library's own, or on fixed-width copies of them.

use alloc::vec::Vec;

use super::library::{Big, Factors};
use crate::algebra::algorithm::Operators;
use crate::algebra::arithmetic::Arithmetic;
use crate::algebra::interpreter::Values;
use crate::algebra::precomputed::FactorSums;
use crate::algebra::program::{Program, Term};
use crate::kernel::stack::{Convert, Limbs, Stack};
use crate::scalar::array::{are_same, refs};
use crate::scalar::{Algorithm, Side};

const FEW_SLOTS: usize = 16;

/// An instance of [`on_stack`].
pub(crate) type StackProduct<T> = fn(&Factors<'_, T>, usize, &mut [T]);

/// The product by the program at `index`, which this width must hold.
pub(crate) fn on_stack<T: Big, const F: usize, const P: usize>(
    factors: &Factors<'_, T>,
    index: usize,
    y: &mut [T],
) {
    // The array of components is cleared on every call, so small algebras get a small one.
    match y.len() {
        ..=8 => in_room::<T, F, P, 8>(factors, index, y),
        _ => in_room::<T, F, P, { u32::BITS as usize }>(factors, index, y),
    }
}

fn in_room<T: Big, const F: usize, const P: usize, const ROOM: usize>(
    factors: &Factors<'_, T>,
    index: usize,
    y: &mut [T],
) {
    let mut words: [[Limbs<F>; ROOM]; 2] = [[Limbs([0; F]); ROOM]; 2];
    let is_square: bool = are_same(factors.components[0], factors.components[1]);
    for (words, components) in
        words.iter_mut().zip(factors.components).take(2 - usize::from(is_square))
    {
        words
            .iter_mut()
            .zip(components)
            .for_each(|(words, component)| *words = component.to_limbs());
    }
    let [x, b] = [refs(&words[0]), refs(&words[1 - usize::from(is_square)])];
    let components: [&[&Limbs<F>]; 2] = [&x[..y.len()], &b[..y.len()]];
    run(Stack::<F, P>, &factors.table.programs[index], components, [None; 2], &mut |k, limbs| {
        y[k] = T::from_limbs(limbs)
    });
}

/// The product by the table's terms, on the library's operators. Zeros cost nothing.
pub(crate) fn by_terms<T: Big>(factors: &Factors<'_, T>, y: &mut [T]) {
    let Factors { table, components: [x, b], lengths: [x_lengths, b_lengths], .. } = *factors;
    for (y, terms) in y.iter_mut().zip(table.terms) {
        let mut sum: Option<T> = None;
        for &Term(i, j, coefficient) in *terms {
            let (i, j, size): (usize, usize, u32) =
                (i.into(), j.into(), coefficient.unsigned_abs());
            if x_lengths[i] == 0 || b_lengths[j] == 0 {
                continue;
            }
            let term = || match (T::mul_ref_ref(x[i], b[j]), size) {
                (product, 1) => product,
                (product, 2) => product.twice(),
                (product, _) => T::mul_val_val(product, i64::from(size).into()),
            };
            sum = Some(match (sum, coefficient < 0) {
                (Some(sum), subtracts) if size == 1 => {
                    T::__with_product(sum, subtracts, x[i], b[j])
                }
                (Some(sum), true) => T::sub_val_val(sum, term()),
                (Some(sum), false) => T::add_val_val(sum, term()),
                (None, true) => T::neg_val(term()),
                (None, false) => term(),
            });
        }
        *y = sum.unwrap_or_default();
    }
}

/// The product by the program at `index`, on the library's operators.
pub(crate) fn on_heap<T: Big>(factors: &Factors<'_, T>, index: usize, y: &mut [T]) {
    let sums = [Side::Left, Side::Right]
        .map(|side| FactorSums::matching(factors.precomputed.sums(), index, side));
    let operators: Operators<T> = Operators(Algorithm::program(index));
    run(operators, &factors.table.programs[index], factors.components, sums, &mut |k, value| {
        y[k] = value
    });
}

#[inline(never)]
fn run<R: Arithmetic>(
    arithmetic: R,
    program: &Program,
    components: [&[&R::Factor]; 2],
    precomputed: [Option<&FactorSums<R::Factor>>; 2],
    output: &mut dyn FnMut(usize, R::Output),
) {
    let (mut few, mut many) = (None, Vec::new());
    let slots: &mut [Option<R::Factor>] =
        empty(program.sums[0].slots + program.sums[1].slots, &mut few, &mut many);
    let (left, right) = slots.split_at_mut(program.sums[0].slots);
    let sums = |side: usize, slots| match precomputed[side] {
        Some(sums) => Values { components: components[side], slots: &sums.slots },
        None => program.sums[side].sum(arithmetic, components[side], slots),
    };
    let (mut few, mut many) = (None, Vec::new());
    program.multiply(
        arithmetic,
        [sums(0, left), sums(1, right)],
        empty(program.recombination.slots, &mut few, &mut many),
        output,
    );
}

/// Empty slots, on the stack if they are few.
#[inline(always)]
fn empty<'a, V>(
    count: usize,
    few: &'a mut Option<[Option<V>; FEW_SLOTS]>,
    many: &'a mut Vec<Option<V>>,
) -> &'a mut [Option<V>] {
    if count <= FEW_SLOTS {
        return few.insert([const { None }; FEW_SLOTS]);
    }
    many.resize_with(count, || None);
    many
}
