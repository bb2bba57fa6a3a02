//! Sums of long products, from blocks of `K` limbs that fit in registers.
//!
//! All but [`add_product`] is for AVX2. With two blocks, two rounds and two parts, its memory holds this:
//!
//! ```text
//! left operands    a0 of round 0   a0 of round 1   a1 of round 0   a1 of round 1
//! right operands   b0 of round 1   b0 of round 0   b1 of round 1   b1 of round 0
//! columns          c0 of part 0    c0 of part 1    c1 of part 0    c1 of part 1    c2 of part 0 …
//! ```
//!
//! The block `c1` sums `a0 b1 + a1 b0` over the rounds. The right operands have their rounds in reverse,
//! so that one loop finds all those pairs, by going up the left operands and down the right.

use crate::cpu::instructions::Instructions;
use crate::cpu::plain::cut;
use crate::cpu::vectors::unrolled;
use crate::scalar::array::filled;

pub(super) type Block<I, const K: usize> = [<I as Instructions>::Vector; K];

/// The most that the 32 registers of IFMA hold, with their columns. The 16 of AVX2 hold five.
pub(super) const MOST_BLOCK_LIMBS: usize = 10;
/// From this many blocks, three products of halves beat four.
pub(super) const KARATSUBA_BLOCKS: usize = 4;

/// How much of a bundle is in use.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub rounds: usize,
    /// A last bundle of up to four groups has products only in its first part.
    pub parts: usize,
}

/// Adds the product of two blocks, whose limbs `a` and `b` give.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn add_product<I: Instructions, const K: usize>(
    lanes: I,
    columns: &mut [Block<I, K>; 2],
    a: impl Fn(usize) -> I::Vector,
    b: impl Fn(usize) -> I::Vector,
) {
    const { assert!(K <= MOST_BLOCK_LIMBS) };
    let a: Block<I, K> = filled(a);
    // Unrolled by hand, since the columns stay in registers only if every index is a constant.
    unrolled!(J in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] {
        if const { J < K } {
            let limb: I::Vector = b(J);
            for (i, &a) in a.iter().enumerate() {
                let (low, high): (usize, usize) = (i + J, i + J + 1);
                columns[low / K][low % K] = lanes.add_low(columns[low / K][low % K], a, limb);
                columns[high / K][high % K] = lanes.add_high(columns[high / K][high % K], a, limb);
            }
        }
    });
}

/// Fills `columns` with the sum over the rounds of `a * b`.
#[inline(always)]
pub(super) fn schoolbook<I: Instructions, const K: usize>(
    lanes: I,
    columns: &mut [Block<I, K>],
    operands: [&[Block<I, K>]; 2],
    extent: Extent,
) {
    unrolled!(PART in [0, 1] {
        if PART < I::PARTS.min(extent.parts) {
            let [a, b]: [&[Block<I, K>]; 2] = operands;
            let mut sums: [Block<I, K>; 2] = [[lanes.splat(0); K]; 2];
            let last: usize = columns.len() / I::PARTS - 1;
            for block in 0..last {
                let end: usize = (block + 1) * extent.rounds;
                let a_run: &[Block<I, K>] = &a[end.saturating_sub(b.len())..end.min(a.len())];
                for (a, b) in a_run.iter().zip(b[..end.min(b.len())].iter().rev()) {
                    add_product(
                        lanes,
                        &mut sums,
                        #[inline(always)]
                        |k| lanes.part(a[k], PART),
                        #[inline(always)]
                        |k| lanes.part(b[k], PART),
                    );
                }
                (columns[block * I::PARTS + PART], sums) = (sums[0], [sums[1], [lanes.splat(0); K]]);
            }
            columns[last * I::PARTS + PART] = sums[0];
        }
    });
}

/// The blocks of working memory that [`karatsuba`] needs, if both operands together have `blocks`.
pub(super) const fn karatsuba_work<I: Instructions>(
    blocks: usize,
    rounds: usize,
    levels: u32,
) -> usize {
    if levels == 0 { 0 } else { 2 * (rounds + I::PARTS) * (blocks + levels as usize) }
}

/// The same as [`schoolbook`], halving up to `levels` times.
pub(super) fn karatsuba<I: Instructions, const K: usize>(
    lanes: I,
    columns: &mut [Block<I, K>],
    [a, b]: [&[Block<I, K>]; 2],
    extent: Extent,
    (mut work, levels): (&mut [Block<I, K>], u32),
) {
    lanes.enter(
        #[inline(always)]
        move || {
            let short: usize = a.len().min(b.len());
            if levels == 0 || short < KARATSUBA_BLOCKS * extent.rounds {
                return schoolbook(lanes, columns, [a, b], extent);
            }
            let blocks: usize = a.len().max(b.len()).div_ceil(2 * extent.rounds);
            let (half, shift): (usize, usize) = (blocks * extent.rounds, blocks * I::PARTS);
            if short > half {
                return by_halves(lanes, columns, [a, b], (blocks, extent), (work, levels - 1));
            }
            // The shorter operand fits in half of the longer, so it multiplies each half in turn.
            let (low, high) = if a.len() > half {
                ([&a[..half], b], [&a[half..], b])
            } else {
                ([a, &b[..half]], [a, &b[half..]])
            };
            let first: &mut [Block<I, K>] =
                cut(&mut work, shift + short / extent.rounds * I::PARTS);
            karatsuba(lanes, first, low, extent, (work, levels));
            karatsuba(lanes, &mut columns[shift..], high, extent, (work, levels));
            columns[..shift].copy_from_slice(&first[..shift]);
            add(lanes, &mut columns[shift..], &first[shift..]);
        },
    );
}

/// One level of Karatsuba's method, for operands that are both longer than their low halves of `blocks`.
/// The middle columns are those of the low halves' product, the high halves', and
/// `(a_low - a_high) * (b_high - b_low)`.
#[inline(always)]
fn by_halves<I: Instructions, const K: usize>(
    lanes: I,
    columns: &mut [Block<I, K>],
    [a, b]: [&[Block<I, K>]; 2],
    (blocks, extent): (usize, Extent),
    (mut work, levels): (&mut [Block<I, K>], u32),
) {
    let (half, shift): (usize, usize) = (blocks * extent.rounds, blocks * I::PARTS);
    let ((a_low, a_high), (b_low, b_high)) = (a.split_at(half), b.split_at(half));
    let (a_step, b_step, middle) =
        (cut(&mut work, half), cut(&mut work, half), cut(&mut work, 2 * shift));
    let zero: Block<I, K> = [lanes.splat(0); K];
    for i in 0..half {
        let (a_high, b_high) = (a_high.get(i).unwrap_or(&zero), b_high.get(i).unwrap_or(&zero));
        for k in 0..K {
            a_step[i][k] = lanes.sub_operands(a_low[i][k], a_high[k]);
            b_step[i][k] = lanes.sub_operands(b_high[k], b_low[i][k]);
        }
    }
    let (low, high) = columns.split_at_mut(2 * shift);
    karatsuba(lanes, low, [a_low, b_low], extent, (work, levels));
    karatsuba(lanes, high, [a_high, b_high], extent, (work, levels));
    karatsuba(lanes, middle, [a_step, b_step], extent, (work, levels));
    // The two inner quarters each gain the other's old value, an outer quarter, and half of `middle`.
    for i in 0..shift {
        let top: &Block<I, K> = &high.get(shift + i).copied().unwrap_or(zero);
        for k in 0..K {
            let inner: I::Vector = lanes.add(low[shift + i][k], high[i][k]);
            low[shift + i][k] = lanes.add(lanes.add(inner, low[i][k]), middle[i][k]);
            high[i][k] = lanes.add(lanes.add(inner, top[k]), middle[shift + i][k]);
        }
    }
}

#[inline(always)]
fn add<I: Instructions, const K: usize>(
    lanes: I,
    columns: &mut [Block<I, K>],
    terms: &[Block<I, K>],
) {
    for (column, &term) in columns.as_flattened_mut().iter_mut().zip(terms.as_flattened()) {
        *column = lanes.add(*column, term);
    }
}
