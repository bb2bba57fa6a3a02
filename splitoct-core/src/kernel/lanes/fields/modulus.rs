//! A field's limbs and constants, worked out at compile time.

use crate::cpu::instructions::IFMA_BITS;
use crate::cpu::instructions::{Instructions, LaneKind};
use crate::cpu::words;
use crate::kernel::lanes::blocks::MOST_BLOCK_LIMBS;

/// A component of the product may sum up to 32 terms of the table.
pub(super) const MOST_GAIN_BITS: u32 = 5;
/// Limbs reach this far past the words, for a program's halving and the growth of its operands.
const SPARE_BITS: usize = 4;
/// The leading bits of `p` that the last quotient divides by, and the scale of their reciprocal.
const DIVISOR_BITS: u32 = 19;
pub(super) const RECIPROCAL_BITS: u32 = 42;

/// How residues of some number of words are cut up for one kind of lane.
#[derive(Clone, Copy)]
pub(super) struct Format {
    /// The bits in a limb.
    pub bits: u32,
    /// The limbs in a residue, which fill whole blocks.
    pub count: usize,
    /// The limbs in a block.
    pub block: usize,
    /// The bits by which the limbs reach past the words. It is even.
    pub spare: u32,
    /// How many times Karatsuba's method halves.
    pub levels: u32,
}

impl Format {
    pub(super) const fn of(kind: LaneKind, words: usize) -> Format {
        let (short, long): (Format, Format) = (Format::sized(26, words), Format::sized(27, words));
        match kind {
            // Limbs of 27 bits may save a block, but the columns hold the products of only 16.
            LaneKind::Avx2
                if long.count < short.count && long.count <= 16 && long.spare % 2 == 0 =>
            {
                long
            }
            LaneKind::Avx2 => short,
            LaneKind::Ifma => Format::sized(IFMA_BITS, words),
        }
    }

    const fn sized(bits: u32, words: usize) -> Format {
        let mut count: usize = (64 * words + SPARE_BITS).div_ceil(bits as usize);
        let is_one_block: bool = bits == IFMA_BITS && count <= MOST_BLOCK_LIMBS;
        while !is_one_block && count % 4 != 0 && count % 5 != 0 {
            count += 1;
        }
        let block: usize = if is_one_block { count } else { 4 + (count % 5 == 0) as usize };
        // Fewer than four blocks gain nothing by halves, and IFMA has no spare bit for a difference.
        let levels: u32 = (bits < IFMA_BITS && count > 15) as u32;
        Format { bits, count, block, levels, spare: (count * bits as usize - 64 * words) as u32 }
    }
}

/// What the kernel needs of an odd modulus.
pub(crate) struct Modulus<const W: usize> {
    /// By kind of lane.
    tables: [Tables<W>; 2],
    /// `-1 / p` modulo `2^64`.
    pub(super) inverse: u64,
    /// The low bits that the last quotient drops.
    pub(super) dropped: u32,
    pub(super) reciprocal: u64,
}

impl<const W: usize> Modulus<W> {
    /// For a `p` of `length` bits. `None` below 4 words, where lanes are slower, and past 16.
    pub(crate) const fn new(p: &[u64; W], length: u32) -> Option<Self> {
        if W < 4 || W > 16 || length < DIVISOR_BITS || p[0] % 2 == 0 {
            return None;
        }
        let (inverse, dropped): (u64, u32) =
            (words::inverse(p[0]).wrapping_neg(), length - DIVISOR_BITS);
        let tables: [Tables<W>; 2] =
            [Tables::new(p, inverse, LaneKind::Avx2), Tables::new(p, inverse, LaneKind::Ifma)];
        let reciprocal: u64 = (1_u64 << RECIPROCAL_BITS).div_ceil(words::window(p, 0, dropped));
        Some(Modulus { tables, inverse, dropped, reciprocal })
    }

    /// The limbs of `p` for an `index` of 0, and otherwise those of `1 / B^index` modulo `p`.
    #[inline(always)]
    pub(super) fn row<I: Instructions>(&self, index: usize) -> &[u64] {
        let row: &ByLimb<u64, W> = &self.tables[I::KIND as usize].rows.as_flattened()[index];
        &row.as_flattened()[..const { Format::of(I::KIND, W).count }]
    }

    /// Each limb of `p`, times the table's greatest gain.
    #[inline(always)]
    pub(super) fn raised<I: Instructions>(&self) -> &[u64] {
        self.tables[I::KIND as usize].raised.as_flattened()
    }
}

/// Room for a value for each limb. No format has more than three limbs for a word, and stable Rust cannot
/// spell `[E; 3 * W]`. So limb `j` is at `[j / 3][j % 3]`.
type ByLimb<E, const W: usize> = [[E; 3]; W];

/// The limbs of a modulus and of its weights, for one kind of lane. [`Modulus`] reads them.
struct Tables<const W: usize> {
    rows: ByLimb<ByLimb<u64, W>, W>,
    raised: ByLimb<u64, W>,
}

impl<const W: usize> Tables<W> {
    const fn new(p: &[u64; W], inverse: u64, kind: LaneKind) -> Self {
        let Format { bits, count, .. } = Format::of(kind, W);
        assert!(count < 64 && count <= 3 * W);
        let mut tables: Self = Tables { rows: [[[[0; 3]; W]; 3]; W], raised: [[0; 3]; W] };
        let (mut limbs, mask, mut j): ([u64; 64], u64, usize) = ([0; 64], (1 << bits) - 1, 0);
        while j * (bits as usize) < 64 * W {
            limbs[j] = words::window(p, 0, j as u32 * bits) & mask;
            tables.rows[0][0][j / 3][j % 3] = limbs[j];
            tables.raised[j / 3][j % 3] = limbs[j] << MOST_GAIN_BITS;
            j += 1;
        }
        let (mut power, mut i): ([u64; 64], usize) = ([0; 64], 1);
        power[0] = 1;
        while i < count {
            // One step of Montgomery's reduction divides the power by `B`, and keeps it below `p`.
            let factor: u128 = (power[0].wrapping_mul(inverse) & mask) as u128;
            let mut sum: u128 = power[0] as u128 + factor * limbs[0] as u128;
            j = 0;
            while j < count {
                sum = (sum >> bits) + power[j + 1] as u128 + factor * limbs[j + 1] as u128;
                power[j] = sum as u64 & mask;
                tables.rows[i / 3][i % 3][j / 3][j % 3] = power[j];
                j += 1;
            }
            i += 1;
        }
        tables
    }
}
