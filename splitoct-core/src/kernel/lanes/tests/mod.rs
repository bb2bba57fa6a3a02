//! The kernel against num-bigint: on a model of both kinds of lane, and on each real kind that the CPU has.

mod fields;
mod integers;
mod model;

use core::array::from_fn;
use std::io::Write;
use std::vec::Vec;

use num_bigint::BigInt;

use self::model::Model;
use super::layout::Layout;
use crate::algebra::program::Term;
use crate::algebra::split_octonions::SplitOctonions;
use crate::algebra::{Algebra, Table};
use crate::cpu::instructions::{LaneKind, Task};
use crate::cpu::limbs::{has, run};

#[derive(Clone, Copy, Debug)]
struct Lanes {
    kind: LaneKind,
    is_real: bool,
}

impl Lanes {
    fn all() -> Vec<Lanes> {
        let both = |kind| [false, true].map(|is_real| Lanes { kind, is_real });
        let all = [LaneKind::Avx2, LaneKind::Ifma].into_iter().flat_map(both);
        all.filter(|lanes| !lanes.is_real || has(lanes.kind)).collect()
    }

    fn run<T: Task>(self, task: T) -> T::Output {
        match self.kind {
            kind if self.is_real => run(kind, task),
            LaneKind::Avx2 => task.run(Model::<4>),
            LaneKind::Ifma => task.run(Model::<8>),
        }
    }

    /// Of every built-in program that has one.
    fn layouts(self) -> Vec<Layout> {
        let programs = table().programs;
        (0..programs.len())
            .filter_map(|index| Layout::new(programs, index, self.kind.width()))
            .collect()
    }

    fn zorn(self) -> Layout {
        self.layouts().into_iter().find(|layout| name(layout) == "zorn").unwrap()
    }
}

fn table() -> &'static Table {
    SplitOctonions::table()
}

fn name(layout: &Layout) -> &'static str {
    table().programs[layout.program].name
}

fn exact([x, b]: &[[BigInt; 8]; 2]) -> [BigInt; 8] {
    let term = |&Term(i, j, c): &Term| &x[usize::from(i)] * &b[usize::from(j)] * c;
    from_fn(|k| table().terms[k].iter().map(term).sum())
}

/// The 16 components, each the second of its side's two values if its bit is set.
fn pattern(bits: u32, values: [[&BigInt; 2]; 2]) -> [[BigInt; 8]; 2] {
    from_fn(|side| from_fn(|i| values[side][(bits >> (8 * side + i) & 1) as usize].clone()))
}

/// With it, all eight terms of the real part have one sign.
const ALL_ADD: u32 = 0b1110 << 8;

fn seeded() -> impl FnMut() -> u64 {
    let mut state = 2892_u64;
    move || {
        state ^= state << 13;
        state ^= state >> 7;
        state ^= state << 17;
        state
    }
}

fn random_below(random: &mut impl FnMut() -> u64, bound: &BigInt) -> BigInt {
    (0..=bound.bits() / 64).fold(BigInt::ZERO, |sum, _| (sum << 64) + random()) % bound
}

fn from_words(words: &[u64]) -> BigInt {
    words.iter().rev().fold(BigInt::ZERO, |sum, &word| (sum << 64) + word)
}

#[test]
fn zorn_takes_four_rounds_and_21_products_take_three_rows() {
    for kind in [LaneKind::Avx2, LaneKind::Ifma] {
        let lanes = Lanes { kind, is_real: false };
        assert_eq!((lanes.zorn().rounds, lanes.zorn().products()), (4, 32 / kind.width()));
        // Four picks for the sums and eight for the rounds. Then four whole parts, or two that move lanes.
        assert_eq!(lanes.zorn().picks_per_limb, 4 + 8 + if kind.width() == 4 { 4 } else { 2 * 3 });
        let rank21 =
            lanes.layouts().into_iter().find(|layout| name(layout) == "rank21_88").unwrap();
        assert_eq!(rank21.products(), 24 / kind.width());
        if !has(kind) {
            // Past the harness, which hides what a passing test prints.
            writeln!(std::io::stderr(), "skipped: real {kind:?} lanes; their model runs").unwrap();
        }
    }
}
