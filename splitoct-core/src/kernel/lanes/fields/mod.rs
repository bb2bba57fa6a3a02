//! Prime fields in Montgomery form on lanes, with `R = 2^(64 W)`.
//!
//! Let `B` be `2^bits`, and `L` the number of limbs. The factors are cut into limbs as if multiplied by a
//! power of two, so that dividing their product by `B^L` divides by exactly `R`, and by the program's
//! power of two as well.

mod modulus;
mod reduction;

pub(crate) use self::modulus::Modulus;
use self::modulus::{Format, MOST_GAIN_BITS};
use self::reduction::{finish, fold};
use super::blocks::Block;
use super::layout::Layout;
use super::limbs::{from_lanes, join, low_bits, operands, to_lanes, window};
use super::multiply::{Long, columns_hold, multiply, work_blocks};
use crate::algebra::Table;
use crate::cpu::instructions::{IFMA_BITS, Instructions, LaneKind, Task};
use crate::cpu::limbs::run;
use crate::cpu::memory::with_memory;
use crate::cpu::plain::{cast, cut};
use crate::cpu::vectors::unrolled;
use crate::scalar::array::filled;

/// How to multiply residues of `W` words, within the bounds of [`multiply`](super::multiply) and
/// [`reduction`].
#[derive(Clone, Copy)]
pub(crate) struct Plan<'a, const W: usize> {
    pub kind: LaneKind,
    pub layout: &'a Layout,
    /// In a residue.
    pub limbs: usize,
}

impl<'a, const W: usize> Plan<'a, W> {
    #[inline(always)]
    pub(crate) fn new(kind: LaneKind, table: &Table, layout: &'a Layout) -> Option<Self> {
        let Format { bits, count, spare, levels, .. } = match kind {
            LaneKind::Avx2 => const { Format::of(LaneKind::Avx2, W) },
            LaneKind::Ifma => const { Format::of(LaneKind::Ifma, W) },
        };
        let headroom: u32 = match kind {
            LaneKind::Avx2 => 31 - bits - levels,
            // Each factor is shifted up by half of the spare bits, less its half of the halving.
            LaneKind::Ifma => (spare / 2 + layout.halving / 2).min(32),
        };
        // The reduction adds a product for each limb, and `32 p` is less than 16 more of IFMA's.
        let holds: bool = table.programs[0].product_gain <= 1 << MOST_GAIN_BITS
            && layout.halving <= spare.min(2 * (64 - IFMA_BITS))
            && layout.operand_gain <= 1 << headroom
            && columns_hold(kind, table, layout, bits, count, count + 16);
        holds.then_some(Plan { kind, layout, limbs: count })
    }

    #[inline]
    pub(crate) fn multiply(
        self,
        modulus: &Modulus<W>,
        factors: &[[&[u64; W]; 8]; 2],
    ) -> [[u64; W]; 8] {
        run(self.kind, Product { layout: self.layout, modulus, factors })
    }
}

pub(super) struct Product<'a, const W: usize> {
    pub layout: &'a Layout,
    pub modulus: &'a Modulus<W>,
    /// Components past the algebra's dimension are ignored.
    pub factors: &'a [[&'a [u64; W]; 8]; 2],
}

impl<const W: usize> Task for Product<'_, W> {
    type Output = [[u64; W]; 8];

    #[inline(always)]
    fn run<I: Instructions>(self, lanes: I) -> [[u64; W]; 8] {
        unrolled!(K in [4, 5, 7, 8, 9, 10] {
            if const { Format::of(I::KIND, W).block == K } {
                return self.in_blocks::<I, K>(lanes);
            }
        });
        unreachable!("no format has another size of block")
    }
}

impl<const W: usize> Product<'_, W> {
    #[inline(always)]
    fn in_blocks<I: Instructions, const K: usize>(&self, lanes: I) -> [[u64; W]; 8] {
        if const { Format::of(I::KIND, W).count == K } {
            // Separate arrays, which the optimiser keeps in registers and need not clear.
            return lanes.enter(
                #[inline(always)]
                || {
                    let (zero, mut y): (Block<I, K>, _) = ([lanes.splat(0); K], [[0; W]; 8]);
                    self.multiply(lanes, [&mut [zero; 2], &mut [zero; 2], &mut [zero; 4]], &mut y);
                    y
                },
            );
        }
        let both = || const { 2 * Format::of(I::KIND, W).count / K };
        let work: usize =
            work_blocks::<I>(self.layout, both(), const { Format::of(I::KIND, W).levels });
        let mut y: [[u64; W]; 8] = [[0; W]; 8];
        with_memory(((1 + I::PARTS) * both() + work) * K * I::WIDTH, &mut |memory| {
            lanes.enter(
                #[inline(always)]
                || {
                    let mut work: &mut [Block<I, K>] = cast(memory);
                    let (limbs, columns) =
                        (cut(&mut work, both()), cut(&mut work, I::PARTS * both()));
                    self.multiply(lanes, [limbs, columns, work], &mut y);
                },
            )
        });
        y
    }

    #[inline(always)]
    fn multiply<I: Instructions, const K: usize>(
        &self,
        lanes: I,
        [mut limbs, columns, work]: [&mut [Block<I, K>]; 3],
        y: &mut [[u64; W]; 8],
    ) {
        let Format { bits, count, levels, .. } = const { Format::of(I::KIND, W) };
        let (n, modulus): (usize, &Modulus<W>) = (count / K, self.modulus);
        let factors: [&mut [Block<I, K>]; 2] = [cut(&mut limbs, n), limbs];
        unrolled!(SIDE in [0, 1] {
            let lowered: u32 = (self.layout.halving + SIDE as u32) / 2;
            read_factor(lanes, &self.factors[SIDE], lowered, factors[SIDE].as_flattened_mut());
        });
        let long: Long = Long { levels, carries: false };
        multiply(lanes, self.layout, [factors[0], factors[1]], columns, (work, long));

        let columns: &mut [I::Vector] = columns.as_flattened_mut();
        fold::<I, W, K>(lanes, columns, modulus);
        for (part, y) in y.chunks_exact_mut(I::WIDTH).enumerate() {
            let value: &mut [I::Vector] = &mut columns[part * 2 * count + count - 1..][..=count];
            finish(lanes, value, modulus);
            let mut words: [I::Vector; W] = [lanes.splat(0); W];
            join(lanes, &value[..count], (0, bits), &mut words);
            for start in fours::<W>() {
                from_lanes(lanes, filled(|i| words[start + i]), |lane, four| {
                    y[lane][start..start + 4].copy_from_slice(&four)
                });
            }
        }
    }
}

/// The starts of runs of four words that cover a residue. The last may overlap the one before.
#[inline(always)]
fn fours<const W: usize>() -> impl Iterator<Item = usize> {
    (0..W.div_ceil(4)).map(|index| (4 * index).min(W - 4))
}

/// Fills `limbs` with the components, shifted up by half of the spare bits less `lowered`.
#[inline(always)]
fn read_factor<I: Instructions, const W: usize>(
    lanes: I,
    components: &[&[u64; W]; 8],
    lowered: u32,
    limbs: &mut [I::Vector],
) {
    let Format { bits, count, spare, .. } = const { Format::of(I::KIND, W) };
    let mut parts: [[I::Vector; W]; 2] = [[lanes.splat(0); W]; 2];
    for (part, words) in parts.iter_mut().enumerate().take(I::PARTS) {
        for start in fours::<W>() {
            let four = |lane: usize| {
                *components[part * I::WIDTH + lane][start..].first_chunk().expect("four words")
            };
            words[start..start + 4].copy_from_slice(&to_lanes(lanes, four));
        }
    }
    // Reading from below bit 0 shifts the number up, so `word` puts two words of zeros under it. `lowered`
    // has a shift of its own, so that all the others are constants.
    let start: usize = 128 - spare as usize / 2;
    for (index, limb) in limbs[..count].iter_mut().enumerate() {
        *limb = operands(
            lanes,
            #[inline(always)]
            |part| {
                let word = |at: usize| {
                    parts[part].get(at.wrapping_sub(2)).copied().unwrap_or(lanes.splat(0))
                };
                let words: I::Vector = window(lanes, word, start + index * bits as usize);
                low_bits(lanes, lanes.shift_right(words, lowered), bits)
            },
        );
    }
}
