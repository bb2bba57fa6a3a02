//! From the limbs of two factors to the columns of their product, by a program's layout.
//!
//! # Bounds
//!
//! Let `B` be `2^bits`, and `n` the limbs of the shorter factor.
//!
//! **AVX2** multiplies signed limbs. An operand is below `operand_gain * B`, each level of Karatsuba's
//! method doubles that, and it must stay within `2^31`. Everything after is exact modulo `2^64`, so only
//! the finished columns need a bound. They are those of the table's own terms, times `2^halving`: at
//! most `table_gain * 2^halving * n` products below `B²`.
//!
//! **IFMA** multiplies unsigned limbs, with `B = 2^52`. So an operand must be smaller in size than
//! `B^length`. A multiplication adds at most `2 n` values below `B` to a column, and a finished column
//! sums `product_gain` multiplications. [`columns_hold`] checks that sum, with what the caller will add to
//! it and the carry from below.
//!
//! For Zorn's program that ends at about 6,500 bits. Longer products pass their carries on after each
//! round, which leaves every column in the registers below `B`, except the highest. That one gains a
//! value from each pair of blocks: at most `rounds * n / 4`, and its carries. It then moves down a block,
//! and takes one round's `2 n` before it carries too. The product's very last column stays below
//! `2 B` for each round. [`carried_columns_hold`] checks both.

use super::blocks::{Block, Extent, karatsuba, karatsuba_work, schoolbook};
use super::layout::{Layout, Phase};
use super::unsigned::multiply_rounds;
use crate::algebra::Table;
use crate::cpu::instructions::{IFMA_BITS, Instructions, LaneKind, Pick};
use crate::cpu::plain::cut;
use crate::scalar::array::filled;

/// A column holds fewer than this many values below IFMA's `B`.
const IFMA_ROOM: u64 = 1 << (63 - IFMA_BITS);

/// What long operands need beyond the schoolbook's method.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Long {
    /// On AVX2, Karatsuba's method halves at most this many times.
    pub levels: u32,
    /// On IFMA, whether the columns pass their carries on after each round.
    pub carries: bool,
}

/// Whether no column passes `±2^63`, when `extra` more products of two limbs join it.
#[inline(always)]
pub(super) fn columns_hold(
    kind: LaneKind,
    table: &Table,
    layout: &Layout,
    bits: u32,
    shorter: usize,
    extra: usize,
) -> bool {
    let (n, extra): (u64, u64) = (shorter as u64, extra as u64);
    match kind {
        // Limbs are at most `B - 1`, which leaves room for the carry.
        LaneKind::Avx2 => {
            let gain: u64 = u64::from(table.programs[0].product_gain) << layout.halving;
            layout.operand_gain << bits <= 1 << 31
                && gain.saturating_mul(n) <= (1_u64 << (63 - 2 * bits)).saturating_sub(extra)
        }
        LaneKind::Ifma => layout.product_gain * (2 * n + 2) + 2 * extra < IFMA_ROOM,
    }
}

/// The same for IFMA's columns, if they pass their carries on after each round.
#[allow(dead_code, reason = "only integers are so long")]
pub(super) fn carried_columns_hold(layout: &Layout, shorter: usize) -> bool {
    let n: u64 = shorter as u64;
    layout.rounds as u64 * (n.div_ceil(4) + 1) + 2 * n + 2 < IFMA_ROOM
        && 2 * layout.product_gain + 2 < IFMA_ROOM
}

/// The blocks of working memory that [`multiply`] needs, if both factors together have `blocks`.
#[inline(always)]
pub(super) fn work_blocks<I: Instructions>(layout: &Layout, blocks: usize, levels: u32) -> usize {
    let operands: usize = match I::KIND {
        LaneKind::Avx2 => {
            layout.rounds * blocks + karatsuba_work::<I>(blocks, layout.rounds, levels)
        }
        LaneKind::Ifma => 0,
    };
    (I::PARTS + 1) * blocks + operands
}

/// Starts each part of `y` with the product's columns, which take as many blocks as both factors.
#[inline(always)]
pub(super) fn multiply<I: Instructions, const K: usize>(
    lanes: I,
    layout: &Layout,
    [x, b]: [&[Block<I, K>]; 2],
    y: &mut [Block<I, K>],
    (mut work, long): (&mut [Block<I, K>], Long),
) {
    let (rounds, blocks, stride): (usize, usize, usize) =
        (layout.rounds, x.len() + b.len(), y.len() / I::PARTS);
    let products: &mut [Block<I, K>] = cut(&mut work, I::PARTS * blocks);
    let (x_sums, b_sums) = (cut(&mut work, x.len()), cut(&mut work, b.len()));
    for bundle in 0..layout.registers.div_ceil(I::PARTS) {
        sum(lanes, layout.picks(bundle, Phase::Sums, 0), x, x_sums);
        sum(lanes, layout.picks(bundle, Phase::Sums, 1), b, b_sums);
        let picks: [&[Pick]; 2] = filled(|side| layout.picks(bundle, Phase::Rounds, side));
        if const { matches!(I::KIND, LaneKind::Ifma) } {
            multiply_rounds(lanes, products, [x_sums, b_sums], picks, long.carries);
        } else {
            let (operands, work) = work.split_at_mut(rounds * blocks);
            let operands: [&[Block<I, K>]; 2] = spread(lanes, picks, [x_sums, b_sums], operands);
            let parts: usize = I::PARTS.min(layout.registers - bundle * I::PARTS);
            match long.levels {
                0 => schoolbook(lanes, products, operands, Extent { rounds, parts }),
                levels => {
                    karatsuba(lanes, products, operands, Extent { rounds, parts }, (work, levels))
                }
            }
        }
        for part in 0..I::PARTS {
            let picks: &[Pick] = layout.picks(bundle, Phase::Recombination, part);
            recombine(lanes, picks, products, &mut y[part * stride..][..blocks], bundle == 0);
        }
    }
}

/// Fills `sums` with the total of these picks from a factor.
#[inline(always)]
fn sum<I: Instructions, const K: usize>(
    lanes: I,
    picks: &[Pick],
    factor: &[Block<I, K>],
    sums: &mut [Block<I, K>],
) {
    let (first, others): (&Pick, &[Pick]) = picks.split_first().expect("no operand is zero");
    for (sums, limbs) in sums.iter_mut().zip(factor) {
        let mut total: Block<I, K> = filled(
            #[inline(always)]
            |k| lanes.moved(limbs[k], first),
        );
        for pick in others {
            for k in 0..K {
                total[k] = lanes.add_operands(total[k], limbs[k], pick);
            }
        }
        *sums = total;
    }
}

/// Writes out both operands of every round, in the order that [`blocks`](super::blocks) shows. AVX2 has
/// no register to spare for picking them while it multiplies.
#[inline(always)]
fn spread<'a, I: Instructions, const K: usize>(
    lanes: I,
    [left_picks, right_picks]: [&[Pick]; 2],
    [x_sums, b_sums]: [&[Block<I, K>]; 2],
    operands: &'a mut [Block<I, K>],
) -> [&'a [Block<I, K>]; 2] {
    let rounds: usize = left_picks.len();
    let (left, right) = operands.split_at_mut(rounds * x_sums.len());
    for (round, (&left_pick, &right_pick)) in left_picks.iter().zip(right_picks).enumerate() {
        for (block, sums) in x_sums.iter().enumerate() {
            for (operand, &sum) in left[block * rounds + round].iter_mut().zip(sums) {
                *operand = lanes.add_operands(lanes.splat(0), sum, &left_pick);
            }
        }
        for (block, sums) in b_sums.iter().enumerate() {
            for (operand, &sum) in right[block * rounds + rounds - 1 - round].iter_mut().zip(sums) {
                *operand = lanes.moved(sum, &right_pick);
            }
        }
    }
    [left, right]
}

/// Adds these picks from the products to one part of the result, which the first bundle overwrites.
#[inline(always)]
fn recombine<I: Instructions, const K: usize>(
    lanes: I,
    picks: &[Pick],
    products: &[Block<I, K>],
    y: &mut [Block<I, K>],
    is_first: bool,
) {
    for (y, parts) in y.iter_mut().zip(products.chunks_exact(I::PARTS)) {
        let mut total: Block<I, K> = if is_first { [lanes.splat(0); K] } else { *y };
        for pick in picks {
            let terms = total.iter_mut().zip(&parts[usize::from(pick.part) % I::PARTS]);
            match pick.whole {
                0 => {
                    for (total, &term) in terms {
                        *total = lanes.add_products(*total, term, pick);
                    }
                }
                1 => {
                    for (total, &term) in terms {
                        *total = lanes.add(*total, term);
                    }
                }
                _ => {
                    for (total, &term) in terms {
                        *total = lanes.sub(*total, term);
                    }
                }
            }
        }
        *y = total;
    }
}
