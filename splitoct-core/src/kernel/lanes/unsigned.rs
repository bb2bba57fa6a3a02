//! Sums of signed products on IFMA, which has no signs and can only add a product.
//!
//! It multiplies the sizes of the operands. In a lane where the product is negative, the columns have all
//! their bits flipped before and after, because `!(!column + product)` is `column - product`.

use super::blocks::{Block, add_product};
use super::limbs::{Carry, carry};
use crate::cpu::instructions::{IFMA_BITS, Instructions, Pick};
use crate::scalar::array::filled;

/// Fills `columns` with the total of the rounds, which each pick their operands from both sides' `sums`.
/// If it `carries`, the columns pass their carries on after each round.
#[inline(always)]
pub(super) fn multiply_rounds<I: Instructions, const K: usize>(
    lanes: I,
    columns: &mut [Block<I, K>],
    [a, b]: [&mut [Block<I, K>]; 2],
    [left_picks, right_picks]: [&[Pick]; 2],
    carries: bool,
) {
    let a_signs: I::Vector = take_signs(lanes, a.as_flattened_mut());
    let b_signs: I::Vector = take_signs(lanes, b.as_flattened_mut());
    // All ones in the lanes where `totals` are flipped.
    let mut flipped: I::Vector = lanes.splat(0);
    let mut totals: [Block<I, K>; 2] = [[flipped; K]; 2];
    let last: usize = columns.len() - 1;
    for (block, columns) in columns[..last].iter_mut().enumerate() {
        let a_run: &[Block<I, K>] = &a[(block + 1).saturating_sub(b.len())..a.len().min(block + 1)];
        let b_run: &[Block<I, K>] = &b[..b.len().min(block + 1)];
        for (left, right) in left_picks.iter().zip(right_picks) {
            let signs: I::Vector =
                lanes.xor(lanes.moved(a_signs, left), lanes.moved(b_signs, right));
            let negative: I::Vector = lanes.xor(signs, lanes.negated(left));
            totals = [
                flip(lanes, totals[0], lanes.xor(flipped, negative)),
                flip(lanes, totals[1], lanes.xor(flipped, negative)),
            ];
            flipped = negative;
            for (a, b) in a_run.iter().zip(b_run.iter().rev()) {
                add_product(
                    lanes,
                    &mut totals,
                    #[inline(always)]
                    |k| lanes.moved(a[k], left),
                    #[inline(always)]
                    |k| lanes.moved(b[k], right),
                );
            }
            if carries {
                let above: I::Vector =
                    carry(lanes, &mut totals.as_flattened_mut()[..2 * K - 1], IFMA_BITS);
                totals[1][K - 1] = lanes.add(totals[1][K - 1], above);
            }
        }
        (*columns, totals) = (flip(lanes, totals[0], flipped), [totals[1], [flipped; K]]);
    }
    columns[last] = flip(lanes, totals[0], flipped);
}

/// Replaces signed sums of limbs by the limbs of their size. Gives all ones in each lane that was negative.
#[inline(always)]
fn take_signs<I: Instructions>(lanes: I, sums: &mut [I::Vector]) -> I::Vector {
    let mut carries: Carry<I> = Carry::new(lanes, IFMA_BITS);
    for &sum in &*sums {
        carries.unmasked(sum);
    }
    let signs: I::Vector = carries.value();
    carries = Carry::new(lanes, IFMA_BITS);
    for sum in sums {
        *sum = carries.unmasked(lanes.sub(lanes.xor(*sum, signs), signs));
    }
    signs
}

#[inline(always)]
fn flip<I: Instructions, const K: usize>(
    lanes: I,
    block: Block<I, K>,
    mask: I::Vector,
) -> Block<I, K> {
    filled(
        #[inline(always)]
        |k| lanes.xor(block[k], mask),
    )
}
