//! From a product's columns to residues. `B` is `2^bits`, and `L` is the number of limbs.
//!
//! Montgomery's method clears one limb at a time, and each step waits for the last. Here the lowest
//! `L - 1` limbs go at once: each is multiplied by its own weight modulo `p`, from a table. One step of
//! Montgomery's then finishes the division. Together they add less than `L p` to the quotient.
//!
//! # The last quotient
//!
//! A component sums at most 32 products of residues, and `L` is below 64. With `32 p` added, the
//! reduction leaves a `v` between 0 and `128 p`. Drop the same low bits of both, so that `p` leaves a `d`
//! of 19 bits and `v` leaves a `t` below `2^26`. The estimate is `q = (t + 1) ceil(2^42 / d) >> 42`. It is
//! not too small, since `v / p < (t + 1) / d`. Before the shift rounds it down, it passes `v / p` by less
//! than `2^-16 + 129 / d`, which is below `2^-10`. So `v - q p` is the residue, or very seldom the residue
//! less `p`.

use super::modulus::{Format, Modulus, RECIPROCAL_BITS};
use crate::cpu::instructions::Instructions;
use crate::kernel::lanes::blocks::Block;
use crate::kernel::lanes::limbs::{Carry, carry, low_bits};

/// In each part, moves the lowest `L - 1` columns into the rest, modulo `p`.
#[inline(always)]
pub(super) fn fold<I: Instructions, const W: usize, const K: usize>(
    lanes: I,
    columns: &mut [I::Vector],
    modulus: &Modulus<W>,
) {
    let Format { bits, count, .. } = const { Format::of(I::KIND, W) };
    let (last, stride): (usize, usize) = (count - 1, 2 * count);
    for part in columns.chunks_exact_mut(stride).take(I::PARTS) {
        let above: I::Vector = carry(lanes, &mut part[..last], bits);
        part[last] = lanes.add(part[last], above);
    }
    // A block of each part stays in registers, with the column above it for IFMA's high halves.
    for block in 0..count / K {
        let mut sums: [(Block<I, K>, I::Vector); 2] = [([lanes.splat(0); K], lanes.splat(0)); 2];
        for i in 0..last {
            let weights: &[u64] = &modulus.row::<I>(last - i)[block * K..][..K];
            for (part, (sums, above)) in sums.iter_mut().enumerate().take(I::PARTS) {
                let limb: I::Vector = columns[part * stride + i];
                for k in 0..K {
                    sums[k] = lanes.add_low(sums[k], limb, lanes.splat_limb(weights[k]));
                    let next: &mut I::Vector = sums.get_mut(k + 1).unwrap_or(above);
                    *next = lanes.add_high(*next, limb, lanes.splat_limb(weights[k]));
                }
            }
        }
        for (part, (sums, above)) in sums.iter().enumerate().take(I::PARTS) {
            let columns: &mut [I::Vector] = &mut columns[part * stride + last + block * K..][..=K];
            for (column, sum) in columns.iter_mut().zip(sums) {
                *column = lanes.add(*column, *sum);
            }
            columns[K] = lanes.add(columns[K], *above);
        }
    }
}

/// From `L + 1` columns to the limbs of their residue over `B`.
#[inline(always)]
pub(super) fn finish<I: Instructions, const W: usize>(
    lanes: I,
    value: &mut [I::Vector],
    modulus: &Modulus<W>,
) {
    let Format { bits, count, .. } = const { Format::of(I::KIND, W) };
    let zero: I::Vector = lanes.splat(0);
    let p = |index: usize| modulus.row::<I>(0).get(index).copied().unwrap_or(0);
    // A column of `factor * p`, added to `sum`.
    let add_multiple = |sum: I::Vector, factor: I::Vector, index: usize| {
        let sum: I::Vector = if index < count {
            lanes.add_low(sum, factor, lanes.splat_limb(p(index)))
        } else {
            sum
        };
        if index > 0 { lanes.add_high(sum, factor, lanes.splat_limb(p(index - 1))) } else { sum }
    };

    // One step of Montgomery's, with `32 p` added so that the value is positive.
    let factor: I::Vector =
        low_bits(lanes, lanes.add_low(zero, value[0], lanes.splat(modulus.inverse)), bits);
    let mut carries: Carry<I> = Carry::new(lanes, bits);
    carries.limb(add_multiple(value[0], factor, 0));
    for j in 0..count {
        let raised: I::Vector = lanes.add(value[j + 1], lanes.splat(modulus.raised::<I>()[j]));
        value[j] = carries.limb(add_multiple(raised, factor, j + 1));
    }
    value[count] = carries.value();

    // The last quotient.
    let (index, shift): (usize, u32) = ((modulus.dropped / bits) as usize, modulus.dropped % bits);
    // A search, because an index that is not a constant would keep all the columns out of registers.
    let (mut low, mut high): (I::Vector, I::Vector) = (value[count - 1], value[count]);
    for j in (0..count - 1).rev() {
        if j >= index {
            (low, high) = (value[j], low);
        }
    }
    let leading: I::Vector =
        lanes.or(lanes.shift_right(low, shift), lanes.shift_left(high, bits - shift));
    let estimate: I::Vector =
        lanes.add_low(zero, lanes.add(leading, lanes.splat(1)), lanes.splat(modulus.reciprocal));
    let quotient: I::Vector = lanes.shift_right(estimate, RECIPROCAL_BITS);
    let mut carries: Carry<I> = Carry::new(lanes, bits);
    for (j, column) in value.iter_mut().enumerate() {
        *column = carries.limb(lanes.sub(*column, add_multiple(zero, quotient, j)));
    }
    // Very seldom, it was one too large.
    let sign: I::Vector = carries.value();
    if lanes.signs(sign) != 0 {
        for (j, column) in value.iter_mut().enumerate() {
            *column = lanes.add(*column, lanes.and(lanes.splat(p(j)), sign));
        }
        carry(lanes, value, bits);
    }
}
