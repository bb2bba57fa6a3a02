//! Chooses how to multiply big integers, from the lengths of all their components.
//!
//! Each method estimates its time from the constants in `engine::costs`, and the least wins.
//!
//! A heap integer of up to about a thousand bits spends much of a product on allocating temporaries
//! and comparing their signs, so short ones go on the stack. A decomposition multiplies sums, and a sum
//! is as long as its longest term. So it saves nothing on a factor that is sparse, or that has one
//! component much longer than the rest, and its extra additions tell when either factor is short. The
//! heap's estimate covers all three. Lanes and transforms treat every component as the longest.

use crate::algebra::arithmetic::Arithmetic;
use crate::algebra::methods::LongMethod;
use crate::algebra::program::Program;
use crate::engine::costs;
use crate::kernel::big_integer::interpreted::{StackProduct, on_stack};
use crate::kernel::big_integer::library::{Big, Factors};
#[cfg(feature = "ntt")]
use crate::kernel::big_integer::transform::Transform;
use crate::kernel::stack::Stack;
use crate::scalar::Algorithm;
#[cfg(feature = "std")]
use crate::{engine::lanes, kernel::lanes::integers};

pub(super) const STACK: &str = "the stack";

/// A kernel, with the index of the program that it runs.
pub(super) enum Plan<T> {
    Stack(usize, StackProduct<T>),
    Heap(usize),
    #[cfg(feature = "std")]
    Lanes(integers::Plan<'static>),
    #[cfg(feature = "ntt")]
    Transform(Transform),
}

impl<T: Big> Plan<T> {
    pub(super) fn choose(factors: &Factors<'_, T>) -> Self {
        let Factors { table, lengths, longest, .. } = *factors;
        let sparsity: [Sparsity; 2] = Sparsity::of_both(factors);
        let density: f32 = filled(sparsity, &table.programs[0]);
        // With no more long terms than the result has components, no method can save a multiplication.
        if density * table.programs[0].multiplications.len() as f32 <= lengths[0].len() as f32 {
            return Plan::Heap(0);
        }
        // Where the stack is tried, it beats the heap. The shortest transforms at best equal it.
        let stack = || Self::by(LongMethod::Words, factors);
        let mut best: (Self, f32) = (density > costs::STACK_LEAST_DENSITY)
            .then(stack)
            .flatten()
            .unwrap_or_else(|| Self::heap(factors, sparsity));
        let rivals: [(LongMethod, bool); 3] = [
            (LongMethod::Transforms, matches!(best.0, Plan::Heap(_))),
            (LongMethod::ShortLanes, best.1 > costs::LANES_LEAST_NANOS),
            (LongMethod::LongLanes, longest[0].min(longest[1]) > costs::LANES_SHORT_BITS),
        ];
        for (method, _) in rivals.into_iter().filter(|&(_, may_win)| may_win) {
            best = Self::by(method, factors).filter(|rival| rival.1 < best.1).unwrap_or(best);
        }
        best.0
    }

    /// With an estimate of its time. `None` if the method cannot take these factors.
    #[inline(always)]
    pub(super) fn by(method: LongMethod, factors: &Factors<'_, T>) -> Option<(Self, f32)> {
        match method {
            LongMethod::Words => (Self::stack::<3, 6>(factors))
                .or_else(|| Self::stack::<5, 10>(factors))
                .or_else(|| Self::stack::<9, 18>(factors))
                .or_else(|| Self::stack::<17, 34>(factors)),
            LongMethod::Library => Some(Self::heap(factors, Sparsity::of_both(factors))),
            #[cfg(feature = "ntt")]
            LongMethod::Transforms => Transform::new(factors)
                .map(|transform| (Plan::Transform(transform), transform_nanos(transform, factors))),
            #[cfg(feature = "std")]
            LongMethod::ShortLanes | LongMethod::LongLanes => {
                let Factors { table, longest, .. } = *factors;
                let plan = |kind, layout| integers::Plan::new(kind, table, layout, longest);
                lanes::on_the_widest(table, method == LongMethod::LongLanes, plan)
                    .map(|plan| (Plan::Lanes(plan), lanes_nanos(plan)))
            }
            #[cfg(not(feature = "ntt"))]
            _ => None,
        }
    }

    /// What `Debug` tells of it.
    pub(super) fn algorithm(&self) -> Algorithm<T> {
        match *self {
            Plan::Stack(program, _) => Algorithm::on(STACK, program),
            Plan::Heap(program) => Algorithm::on("the library's integers", program),
            #[cfg(feature = "std")]
            Plan::Lanes(plan) => Algorithm::on("vector lanes", plan.layout.program),
            #[cfg(feature = "ntt")]
            Plan::Transform(_) => Algorithm::on("transforms", 0),
        }
    }

    /// The best program on the library's operators, and its time.
    fn heap(factors: &Factors<'_, T>, sparsity: [Sparsity; 2]) -> (Self, f32) {
        let Factors { table, longest, .. } = *factors;
        let shorter: u64 = longest[0].min(longest[1]);
        let step: f32 = costs::HEAP_EVEN_BITS / (shorter + costs::HEAP_OVERHEAD_BITS) as f32;
        let (mut best, mut least, mut best_share): (usize, f32, f32) = (0, f32::INFINITY, 1.0);
        let tried: usize = if shorter < T::TERMS_BELOW_BITS { 1 } else { table.programs.len() };
        for (index, program) in table.programs[..tried].iter().enumerate() {
            let share: f32 = filled(sparsity, program);
            let cost: f32 =
                share * (program.multiplications.len() as f32 + step * program.other_steps as f32);
            if cost < least {
                (best, least, best_share) = (index, cost, share);
            }
        }
        (Plan::Heap(best), best_share * heap_nanos::<T>(&table.programs[best], longest))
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
            .then_some((Plan::Stack(index, on_stack::<T, F, P>), nanos))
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

#[cfg(feature = "ntt")]
fn transform_nanos<T>(transform: Transform, factors: &Factors<'_, T>) -> f32 {
    use crate::cpu::{
        instructions::LaneKind,
        limbs::{has, is_amd},
    };

    let [x, b]: [&[&T]; 2] = factors.components;
    let each: f32 = match (crate::scalar::array::are_same(x, b), transform.is_kept) {
        (true, _) => costs::SQUARE_TRANSFORMS,
        (_, true) => costs::PREPARED_TRANSFORMS,
        _ => costs::PRODUCT_TRANSFORMS,
    };
    let point: f32 = match has(LaneKind::Ifma) && !is_amd() {
        true => costs::INTEL_IFMA_POINT_NANOS,
        false => costs::TRANSFORM_POINT_NANOS,
    };
    let (length, powers): (f32, f32) =
        (transform.length as f32, transform.length.count_ones() as f32);
    let one: f32 = costs::TRANSFORM_START_NANOS * powers + point * length * length.log2();
    (Transform::PRIMES * x.len()) as f32 * each * one
}

#[cfg(feature = "std")]
fn lanes_nanos(plan: integers::Plan<'_>) -> f32 {
    let (costs, [x, b]): (costs::LaneCosts, [usize; 2]) =
        (lanes::costs_of(plan.kind), plan.limbs());
    let all: f32 = (plan.layout.products() * x * b) as f32;
    let products: f32 = (0..plan.long.levels).fold(all, |all, _| all * costs::KARATSUBA_SHARE);
    let limb_nanos: f32 =
        costs.integer_limb_nanos + costs.pick_nanos * plan.layout.picks_per_limb as f32;
    costs::LANES_START_NANOS + products * costs.product_nanos + (x + b) as f32 * limb_nanos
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

/// The share of a program's multiplications that are long.
#[inline]
fn filled([x, b]: [Sparsity; 2], program: &Program) -> f32 {
    x.filled(program, 0) * b.filled(program, 1)
}

impl Sparsity {
    #[inline]
    fn of_both<T>(&Factors { lengths, longest, .. }: &Factors<'_, T>) -> [Sparsity; 2] {
        [Sparsity::of(lengths[0], longest[0]), Sparsity::of(lengths[1], longest[1])]
    }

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
