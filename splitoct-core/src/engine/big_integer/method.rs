//! Chooses how to multiply big integers, from the lengths of all their components.
//!
//! Each method estimates its time from the constants in `kernel::costs`, and the least wins.
//!
//! A heap integer of up to about a thousand bits spends much of a product on allocating temporaries
//! and comparing their signs, so short ones go on the stack. A decomposition multiplies sums, and a sum
//! is as long as its longest term. So it saves nothing on a factor that is sparse, or that has one
//! component much longer than the rest, and its extra additions tell when either factor is short. The
//! heap's estimate covers all three. Lanes and transforms treat every component as the longest.

use crate::algebra::arithmetic::Arithmetic;
use crate::algebra::program::Program;
use crate::kernel::big_integer::interpreted::{StackProduct, on_stack};
use crate::kernel::big_integer::library::{Big, Factors};
#[cfg(feature = "ntt")]
use crate::kernel::big_integer::transform::Transform;
use crate::kernel::choice::Choice;
use crate::kernel::costs;
#[cfg(feature = "std")]
use crate::kernel::lanes::integers::Plan;
use crate::kernel::stack::Stack;
use crate::scalar::Algorithm;

pub(super) const STACK: &str = "the stack";

/// A kernel, with the index of the program that it runs.
pub(super) enum Method<T> {
    Stack(usize, StackProduct<T>),
    Heap(usize),
    #[cfg(feature = "std")]
    Lanes(Plan<'static>),
    #[cfg(feature = "ntt")]
    Transform(Transform),
}

impl<T: Big> Method<T> {
    pub(super) fn choose(factors: &Factors<'_, T>) -> Self {
        let Factors { table, lengths, longest, .. } = *factors;
        let (x, b): (Sparsity, Sparsity) =
            (Sparsity::of(lengths[0], longest[0]), Sparsity::of(lengths[1], longest[1]));
        let filled = |program: &Program| x.filled(program, 0) * b.filled(program, 1);
        let density: f32 = filled(&table.programs[0]);
        // With no more long terms than the result has components, no method can save a multiplication.
        if density * table.programs[0].multiplications.len() as f32 <= lengths[0].len() as f32 {
            return Method::Heap(0);
        }
        let stack = || {
            (Self::stack::<3, 6>(factors))
                .or_else(|| Self::stack::<5, 10>(factors))
                .or_else(|| Self::stack::<9, 18>(factors))
                .or_else(|| Self::stack::<17, 34>(factors))
        };
        let heap = || Self::heap(factors, density, filled);
        let (first, nanos): (Self, f32) =
            (density > costs::STACK_LEAST_DENSITY).then(stack).flatten().unwrap_or_else(heap);
        let mut choice: Choice<Self> = Choice::new(first, nanos);
        // Wherever the stack is tried it beats the heap, so the heap needs no estimate there.
        if choice.wants_all() {
            choice.offer(heap().0, f32::INFINITY);
        }
        #[cfg(feature = "ntt")]
        if let Some(transform) = Transform::new(factors) {
            // The shortest transforms at best equal the stack, which needs no tables.
            let is_short: bool = matches!(choice.method, Method::Stack(..));
            let nanos: f32 = if is_short { f32::INFINITY } else { transform.nanos(factors) };
            choice.offer(Method::Transform(transform), nanos);
        }
        #[cfg(feature = "std")]
        if choice.nanos > costs::LANES_LEAST_NANOS || choice.wants_all() {
            Plan::offer(&mut choice, table, longest, Method::Lanes);
        }
        choice.method
    }

    /// What `Debug` tells of it.
    pub(super) fn algorithm(&self) -> Algorithm<T> {
        match *self {
            Method::Stack(program, _) => Algorithm::on(STACK, program),
            Method::Heap(program) => Algorithm::on("the library's integers", program),
            #[cfg(feature = "std")]
            Method::Lanes(plan) => Algorithm::on("vector lanes", plan.layout.program),
            #[cfg(feature = "ntt")]
            Method::Transform(_) => Algorithm::on("transforms", 0),
        }
    }

    /// The best program on the library's operators, and its time. `filled` gives the share of a program's
    /// multiplications that are long, and `density` is that of the table's terms.
    fn heap(
        factors: &Factors<'_, T>,
        density: f32,
        filled: impl Fn(&Program) -> f32,
    ) -> (Self, f32) {
        let Factors { table, longest, .. } = *factors;
        let shorter: u64 = longest[0].min(longest[1]);
        let step: f32 = costs::HEAP_EVEN_BITS / (shorter + costs::HEAP_OVERHEAD_BITS) as f32;
        let (mut best, mut least, mut best_share): (usize, f32, f32) = (0, f32::INFINITY, density);
        let tried: usize = if shorter < T::TERMS_BELOW_BITS { 1 } else { table.programs.len() };
        for (index, program) in table.programs[..tried].iter().enumerate() {
            let share: f32 = if index == 0 { density } else { filled(program) };
            let cost: f32 =
                share * (program.multiplications.len() as f32 + step * program.other_steps as f32);
            if cost < least {
                (best, least, best_share) = (index, cost, share);
            }
        }
        (Method::Heap(best), best_share * heap_nanos::<T>(&table.programs[best], longest))
    }

    #[inline(always)]
    fn stack<const F: usize, const P: usize>(factors: &Factors<'_, T>) -> Option<(Self, f32)> {
        let Factors { table, longest: [x, b], .. } = *factors;
        if const { F > T::STACK_WORDS } || x.max(b) >= 64 * F as u64 {
            return None;
        }
        let index: usize = Stack::<F, P>::PROGRAM.among(table.programs);
        let program: &Program = &table.programs[index];
        let word_products: usize =
            program.multiplications.len() * ((x / 64 + 1) * (b / 64 + 1)) as usize;
        let word_steps: usize =
            (program.other_steps + costs::STACK_CONVERSION_STEPS * table.terms.len()) * P;
        let nanos: f32 = costs::STACK_START_NANOS
            + costs::STACK_WORD_PRODUCT_NANOS * word_products as f32
            + costs::STACK_WORD_STEP_NANOS * word_steps as f32;
        Stack::<F, P>::holds(program, x, b)
            .then_some((Method::Stack(index, on_stack::<T, F, P>), nanos))
    }
}

/// What the library takes for a program, if every component has these lengths.
fn heap_nanos<T: Big>(program: &Program, [x, b]: [u64; 2]) -> f32 {
    let (long, short): (u64, u64) = (x.max(b).div_ceil(64), x.min(b).div_ceil(64));
    // Each row multiplies the longer operand by a word. Karatsuba's and Toom's methods save rows.
    let rows: u64 = if short > costs::HEAP_SCHOOLBOOK_WORDS {
        (costs::HEAP_SCHOOLBOOK_WORDS * short).isqrt()
    } else {
        short
    };
    let word_product: f32 = T::NANOS_AT_4096_BITS / (4096_u64 / 64).pow(2) as f32;
    let multiplication: f32 = costs::HEAP_PRODUCT_NANOS
        + (long + costs::HEAP_ROW_WORDS) as f32 * rows as f32 * word_product;
    let step: f32 = costs::HEAP_STEP_NANOS + costs::HEAP_WORD_STEP_NANOS * (long + short) as f32;
    program.multiplications.len() as f32 * multiplication + program.other_steps as f32 * step
}

/// A factor's components in three classes: long, short and zero.
#[derive(Clone, Copy)]
struct Sparsity {
    /// The components that are at least half as long as the longest, as bits.
    long: u32,
    /// The others that are not zero.
    short: u32,
    /// The cost of multiplying by the longest short component, where a long one costs 1.
    short_weight: f32,
    is_all_long: bool,
}

impl Sparsity {
    #[inline]
    fn of(lengths: &[u64], longest: u64) -> Sparsity {
        let (mut long, mut short, mut longest_short): (u32, u32, u64) = (0, 0, 0);
        for (i, &length) in lengths.iter().enumerate().filter(|&(_, &length)| length > 0) {
            if 2 * length >= longest {
                long |= 1 << i;
            } else {
                (short, longest_short) = (short | 1 << i, longest_short.max(length));
            }
        }
        let short_weight: f32 = (longest_short + costs::HEAP_OVERHEAD_BITS) as f32
            / (longest + costs::HEAP_OVERHEAD_BITS) as f32;
        Sparsity {
            long,
            short,
            short_weight,
            is_all_long: long == u32::MAX >> (32 - lengths.len()),
        }
    }

    /// The mean weight of the values that `program` multiplies on one side, where a long one has 1.
    #[inline]
    fn filled(self, program: &Program, side: usize) -> f32 {
        if self.is_all_long {
            return 1.0;
        }
        let values = program.multiplications.iter().map(|components| components[side]);
        let reached =
            |class: u32| values.clone().map(|value| u32::from(value & class != 0)).sum::<u32>();
        let (long, any): (u32, u32) = (reached(self.long), reached(self.long | self.short));
        (long as f32 + (any - long) as f32 * self.short_weight) / values.len().max(1) as f32
    }
}
