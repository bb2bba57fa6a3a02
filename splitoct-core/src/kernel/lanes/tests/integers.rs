use core::array::from_fn;
use std::vec::Vec;

use num_bigint::{BigInt, Sign};

use super::{ALL_ADD, Lanes, exact, from_words, name, pattern, random_below, seeded, table};
use crate::kernel::lanes::integers::{Plan, Product};
use crate::kernel::lanes::layout::Layout;

/// Whether the layout has a plan for these factors.
#[track_caller]
fn check(lanes: Lanes, layout: &Layout, factors: &[[BigInt; 8]; 2]) -> bool {
    let longest = factors.each_ref().map(|factor| factor.iter().map(BigInt::bits).max().unwrap());
    let Some(plan) = Plan::new(lanes.kind, table(), layout, longest) else { return false };
    let read = |side: usize, i: usize, size: &mut [u64]| {
        let mut words = factors[side][i].iter_u64_digits();
        size.fill_with(|| words.next().unwrap_or(0));
        factors[side][i].sign() == Sign::Minus
    };
    let mut y: [BigInt; 8] = Default::default();
    let mut write = |k: usize, is_negative: bool, size: &mut [u64]| {
        y[k] = if is_negative { -from_words(size) } else { from_words(size) };
    };
    lanes.run(Product {
        plan,
        is_square: factors[0] == factors[1],
        read: &read,
        write: &mut write,
    });
    assert!(y == exact(factors), "{lanes:?}, {}, {longest:?} bits", name(layout));
    true
}

fn ones(signs: u32, lengths: [u64; 2]) -> [[BigInt; 8]; 2] {
    let [x, b] = lengths.map(|length| (BigInt::from(1) << length) - 1);
    pattern(signs, [[&x, &-&x], [&b, &-&b]])
}

#[test]
fn all_ones_in_every_pattern_of_signs() {
    // The lengths fill AVX2's five limbs and IFMA's four. Negating a whole factor adds no case.
    let stride = if cfg!(debug_assertions) { 127 } else { 1 };
    for lanes in Lanes::all() {
        let zorn = lanes.zorn();
        let length = if zorn.registers == 2 { 140 } else { 207 };
        for signs in (0..1 << 15).step_by(stride) {
            assert!(check(lanes, &zorn, &ones(signs, [length; 2])));
        }
    }
}

#[test]
fn every_short_length() {
    let random = &mut seeded();
    for lanes in Lanes::all() {
        let zorn = lanes.zorn();
        for length in 0..if cfg!(debug_assertions) { 215 } else { 1600 } {
            let signs = if length % 2 == 0 { ALL_ADD } else { random() as u32 };
            assert!(check(lanes, &zorn, &ones(signs, [length; 2])));
            assert!(check(lanes, &zorn, &ones(random() as u32, [length, random() % 300])));
        }
    }
}

/// A plan's bounds are at their tightest on the last length before its limbs get narrower, or before it
/// is refused.
#[test]
fn both_sides_of_each_change_of_plan() {
    let most = if cfg!(debug_assertions) { 7000 } else { 33_000 };
    for lanes in Lanes::all() {
        for layout in lanes.layouts() {
            if cfg!(debug_assertions) && name(&layout) != "zorn" {
                continue;
            }
            let plan = |length| {
                Plan::new(lanes.kind, table(), &layout, [length; 2])
                    .map(|plan| (plan.bits, plan.long))
            };
            let edges: Vec<u64> =
                (1..most).filter(|&length| plan(length) != plan(length + 1)).collect();
            assert!(!edges.is_empty());
            for length in edges {
                assert!(check(lanes, &layout, &ones(ALL_ADD, [length; 2])));
                check(lanes, &layout, &ones(!ALL_ADD ^ 0xff, [length + 1; 2]));
            }
        }
    }
}

/// Low halves of one sign and high halves of none make the largest differences for Karatsuba's method.
#[test]
fn every_program_on_uneven_and_patchy_factors() {
    let random = &mut seeded();
    for lanes in Lanes::all() {
        for layout in lanes.layouts() {
            for case in 0..if cfg!(debug_assertions) { 3 } else { 150 } {
                let most = if cfg!(debug_assertions) { 1100 } else { [1500, 6000][case % 2] };
                let factors = from_fn(|_| {
                    let length = 1 + random() % most;
                    from_fn(|_| {
                        let bound = BigInt::from(1)
                            << [length, length, length / 2, 0][random() as usize % 4];
                        let size =
                            if case % 3 == 0 { bound - 1 } else { random_below(random, &bound) };
                        if random() % 2 == 0 { size } else { -size }
                    })
                });
                assert!(check(lanes, &layout, &factors) || name(&layout) != "zorn");
            }
        }
    }
}
