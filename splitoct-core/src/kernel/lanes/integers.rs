//! Integers of any length on lanes.

use super::blocks::{Block, KARATSUBA_BLOCKS};
use super::layout::Layout;
use super::limbs::{carry, from_lanes, join, low_bits, operands, to_lanes, window};
use super::multiply::{Long, carried_columns_hold, columns_hold, multiply, work_blocks};
use crate::algebra::Table;
use crate::cpu::instructions::{IFMA_BITS, Instructions, LaneKind, Task};
use crate::cpu::limbs::run;
use crate::cpu::memory::with_memory;
use crate::cpu::plain::{cast, cut};
use crate::cpu::words::negate_if;

/// Past this, a library's faster methods win even without transforms.
const MOST_BITS: u64 = 1 << 15;
/// The time for a pair of blocks of four limbs, and of five, in products of limbs, on a Zen 4. The
/// shorter blocks take more loads for each product.
const BLOCK_PRODUCTS: [usize; 2] = [17, 25];

/// How to multiply factors of known lengths, within the bounds of [`multiply`](super::multiply).
#[derive(Clone, Copy)]
pub(crate) struct Plan<'a> {
    pub kind: LaneKind,
    pub layout: &'a Layout,
    dimension: usize,
    /// The bits in a limb.
    pub(super) bits: u32,
    /// The limbs in a block, 4 or 5.
    block: usize,
    /// The blocks in a component of each factor.
    blocks: [usize; 2],
    /// The words in the size of a component of the result.
    words: usize,
    pub long: Long,
}

/// Fills words with the size of a factor's component, by side and index, and says if it is negative.
pub(crate) type Reader<'a> = &'a dyn Fn(usize, usize, &mut [u64]) -> bool;
/// Takes a component of the product: its index, whether it is negative, and its size.
pub(crate) type Writer<'a> = &'a mut dyn FnMut(usize, bool, &mut [u64]);

impl<'a> Plan<'a> {
    /// For components of up to these many bits.
    pub(crate) fn new(
        kind: LaneKind,
        table: &Table,
        layout: &'a Layout,
        longest: [u64; 2],
    ) -> Option<Plan<'a>> {
        if longest[0].max(longest[1]) > MOST_BITS {
            return None;
        }
        let growth: u32 = layout.operand_gain.next_power_of_two().ilog2();
        let (sizes, spare): (&[u32], u32) = match kind {
            LaneKind::Avx2 => (&[28, 27, 26, 25, 24, 23], 0),
            LaneKind::Ifma => (&[IFMA_BITS], growth),
        };
        let [x, b]: [u32; 2] = longest.map(|length| (length as u32 + spare).max(1));
        let shorter = |bits: u32| x.min(b).div_ceil(bits) as usize;
        let holds_uncarried = |bits: u32| columns_hold(kind, table, layout, bits, shorter(bits), 0);
        let carries: bool = kind == LaneKind::Ifma && !holds_uncarried(IFMA_BITS);
        let holds = |bits: u32| match carries {
            true => carried_columns_hold(layout, shorter(bits)),
            false => holds_uncarried(bits),
        };
        let mut bits: u32 = sizes.iter().copied().find(|&bits| holds(bits))?;
        let limbs: u32 = x.min(b).div_ceil(bits);
        let mut levels: u32 = 0;
        if kind == LaneKind::Avx2 {
            // The fewest limbs that take enough blocks of five to be halved.
            let least: u32 = 5 * (KARATSUBA_BLOCKS as u32 - 1) + 1;
            levels = (2 * limbs / least).checked_ilog2().unwrap_or(0);
            // Each level makes the operands one bit longer. Shorter limbs make room for that, since they
            // cost less than the level saves.
            bits = bits.min((31 - growth).saturating_sub(levels).max(20));
            levels = levels.min(31 - growth - bits);
        }
        let in_blocks =
            |block: usize| [x, b].map(|length| (length.div_ceil(bits) as usize).div_ceil(block));
        let ([x4, b4], [x5, b5]): ([usize; 2], [usize; 2]) = (in_blocks(4), in_blocks(5));
        let [pair_of_4, pair_of_5]: [usize; 2] = BLOCK_PRODUCTS;
        let (block, blocks): (usize, [usize; 2]) =
            if pair_of_4 * x4 * b4 < pair_of_5 * x5 * b5 { (4, [x4, b4]) } else { (5, [x5, b5]) };
        let words: usize = (longest[0] + longest[1] + u64::from(table.programs[0].product_bits()))
            .div_ceil(64) as usize;
        let (dimension, long): (usize, Long) = (table.terms.len(), Long { levels, carries });
        let plan: Plan<'a> = Plan { kind, layout, dimension, bits, block, blocks, words, long };
        (layout.halving < bits && holds(bits)).then_some(plan)
    }

    /// The limbs in a component of each factor.
    pub(crate) fn limbs(&self) -> [usize; 2] {
        self.blocks.map(|blocks| blocks * self.block)
    }

    pub(crate) fn multiply(self, is_square: bool, read: Reader<'_>, write: Writer<'_>) {
        run(self.kind, Product { plan: self, is_square, read, write });
    }
}

pub(super) struct Product<'a> {
    pub plan: Plan<'a>,
    /// Whether the left factor is the right one too.
    pub is_square: bool,
    pub read: Reader<'a>,
    pub write: Writer<'a>,
}

impl Task for Product<'_> {
    type Output = ();

    fn run<I: Instructions>(mut self, lanes: I) {
        if self.plan.block == 4 {
            self.in_blocks::<I, 4>(lanes)
        } else {
            self.in_blocks::<I, 5>(lanes)
        }
    }
}

impl Product<'_> {
    fn in_blocks<I: Instructions, const K: usize>(&mut self, lanes: I) {
        let Plan { layout, bits, blocks: [x_blocks, b_blocks], words, long, .. } = self.plan;
        let (block_bits, both): (usize, usize) = (K * bits as usize, x_blocks + b_blocks);
        // Columns of zeros take the carries as far as the result may reach.
        let stride: usize = both.max((64 * words + layout.halving as usize).div_ceil(block_bits));
        let blocks: usize = both + I::PARTS * stride + work_blocks::<I>(layout, both, long.levels);
        // Enough words for the result, and for either factor with the word after its last limb.
        let room: usize = (both * block_bits / 64 + 2).next_multiple_of(4);
        with_memory(2 * 8 * room + blocks * K * I::WIDTH, &mut |mut memory| {
            lanes.enter(
                #[inline(always)]
                || {
                    let mut staging: Staging<'_, I> = Staging {
                        by_number: cast(cut(&mut memory, 8 * room)),
                        by_word: cast(cut(&mut memory, 8 * room)),
                    };
                    let mut memory: &mut [Block<I, K>] = cast(memory);
                    let mut factors: [&mut [Block<I, K>]; 2] =
                        [cut(&mut memory, x_blocks), cut(&mut memory, b_blocks)];
                    let last: usize = usize::from(!self.is_square);
                    for (side, limbs) in factors[..=last].iter_mut().enumerate() {
                        self.read_factor(lanes, side, limbs.as_flattened_mut(), &mut staging);
                    }
                    let y: &mut [Block<I, K>] = cut(&mut memory, I::PARTS * stride);
                    multiply(lanes, layout, [factors[0], factors[last]], y, (memory, long));
                    for part in 0..self.plan.dimension.div_ceil(I::WIDTH) {
                        let columns: &mut [I::Vector] =
                            y[part * stride..][..stride].as_flattened_mut();
                        columns[K * both..].fill(lanes.splat(0));
                        self.write_part(lanes, part, columns, &mut staging);
                    }
                },
            )
        });
    }

    /// Fills `limbs`, each with the sign of its component.
    #[inline(always)]
    fn read_factor<I: Instructions>(
        &self,
        lanes: I,
        side: usize,
        limbs: &mut [I::Vector],
        Staging { by_number, by_word }: &mut Staging<'_, I>,
    ) {
        let bits: u32 = self.plan.bits;
        let fours: usize = ((limbs.len() - 1) * bits as usize / 64 + 2).div_ceil(4);
        let mut signs: [I::Vector; 2] = [lanes.splat(0); 2];
        for i in 0..self.plan.dimension {
            let size: &mut [u64] = by_number[i * fours..][..fours].as_flattened_mut();
            cast::<I::Vector, u64>(&mut signs)[i] =
                u64::from((self.read)(side, i, size)).wrapping_neg();
        }
        for part in 0..I::PARTS {
            for index in 0..fours {
                by_word[part * fours + index] =
                    to_lanes(lanes, |lane| by_number[(part * I::WIDTH + lane) * fours + index]);
            }
        }
        for (index, limb) in limbs.iter_mut().enumerate() {
            *limb = operands(
                lanes,
                #[inline(always)]
                |part| {
                    let word = |at: usize| by_word.as_flattened()[4 * part * fours + at];
                    let words: I::Vector = window(lanes, word, index * bits as usize);
                    lanes.sub(lanes.xor(low_bits(lanes, words, bits), signs[part]), signs[part])
                },
            );
        }
    }

    /// Writes the components of one part of the result.
    #[inline(always)]
    fn write_part<I: Instructions>(
        &mut self,
        lanes: I,
        part: usize,
        columns: &mut [I::Vector],
        Staging { by_number, by_word }: &mut Staging<'_, I>,
    ) {
        let Plan { layout, dimension, bits, words, .. } = self.plan;
        let signs: u32 = lanes.signs(carry(lanes, columns, bits));
        join(lanes, columns, (layout.halving, bits), &mut by_word.as_flattened_mut()[..words]);
        let fours: usize = words.div_ceil(4);
        for index in 0..fours {
            from_lanes(lanes, by_word[index], |lane, four| by_number[lane * fours + index] = four);
        }
        for lane in 0..I::WIDTH.min(dimension - part * I::WIDTH) {
            let is_negative: bool = signs >> lane & 1 == 1;
            let size: &mut [u64] = &mut by_number[lane * fours..].as_flattened_mut()[..words];
            negate_if(size, is_negative);
            (self.write)(part * I::WIDTH + lane, is_negative, size);
        }
    }
}

/// The words of eight components on their way to or from limbs, four at a time.
struct Staging<'a, I: Instructions> {
    /// One component after another.
    by_number: &'a mut [[u64; 4]],
    /// One part after another, with a component in each lane.
    by_word: &'a mut [[I::Vector; 4]],
}
