//! What products of long numbers on lanes ask of an instruction set.

use super::plain::Plain;

/// IFMA's only size of limb.
pub(crate) const IFMA_BITS: u32 = 52;

/// A kind of vector lane. For this project's tests and benchmarks, and not public API.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LaneKind {
    /// Multiplies the low 32 bits of two lanes, with their signs, into 64.
    Avx2,
    /// Multiplies the low 52 bits of two lanes, without signs, and gives either half of the 104.
    Ifma,
}

impl LaneKind {
    /// The lanes of 64 bits in a register.
    #[inline(always)]
    pub(crate) const fn width(self) -> usize {
        match self {
            LaneKind::Avx2 => 4,
            LaneKind::Ifma => 8,
        }
    }
}

/// Lane `l` takes `signs[l]` times lane `lanes[l]` of a register.
#[derive(Clone, Copy, Default)]
#[allow(dead_code, reason = "only IFMA reads the signs as bits")]
pub(crate) struct Pick {
    pub lanes: [i8; 8],
    /// 1, 0 or -1.
    pub signs: [i8; 8],
    /// The lanes whose sign is 1, as bits, and those whose sign is -1.
    pub added: u8,
    pub subtracted: u8,
    /// In a recombination: the part of the products that it reads.
    pub part: u8,
    /// In a recombination: 1 or -1 if it takes the register as it stands, with that sign. Otherwise 0.
    pub whole: i8,
}

/// Instructions on lanes of 64 bits. Sums wrap, and a shift by 64 gives zero.
#[allow(dead_code, reason = "some are only for fields")]
pub(crate) trait Instructions: Copy {
    type Vector: Plain;
    const KIND: LaneKind;
    const WIDTH: usize = Self::KIND.width();
    /// The registers that eight lanes take.
    const PARTS: usize = 8 / Self::WIDTH;

    /// Runs `work` in a function that is compiled for these instructions. What it calls must be
    /// inlined into it.
    fn enter<R>(self, work: impl FnOnce() -> R) -> R;

    fn splat(self, word: u64) -> Self::Vector;
    /// A limb in each lane, for use only as a factor. AVX2 leaves another copy in the upper halves.
    fn splat_limb(self, limb: u64) -> Self::Vector;
    /// A register of the first `WIDTH` of these words.
    fn load(self, words: [[u64; 4]; 2]) -> Self::Vector;
    /// Swaps rows and columns within each square of four registers and four lanes.
    fn transposed(self, rows: [Self::Vector; 4]) -> [Self::Vector; 4];
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn shift_left(self, a: Self::Vector, bits: u32) -> Self::Vector;
    fn shift_right(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// A shift right that keeps the sign on IFMA. AVX2 has none, and fills with zeros.
    fn shift_carry(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// The sign of each lane, as a bit.
    fn signs(self, a: Self::Vector) -> u32;

    /// `sum` plus the product of `a` and `b`, or with IFMA its low half.
    fn add_low(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `sum` plus what `add_low` leaves out.
    fn add_high(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// A register of eight operands, with the lanes of a pick and without its signs.
    fn moved(self, from: Self::Vector, pick: &Pick) -> Self::Vector;
    /// `sum` plus a pick from a register of eight operands, which in AVX2 have 32 bits each.
    fn add_operands(self, sum: Self::Vector, from: Self::Vector, pick: &Pick) -> Self::Vector;
    /// `sum` plus a pick from a register of products.
    fn add_products(self, sum: Self::Vector, from: Self::Vector, pick: &Pick) -> Self::Vector;
    /// All ones in each lane of products that the pick subtracts.
    fn negated(self, pick: &Pick) -> Self::Vector;
    /// The difference of two registers of operands.
    fn sub_operands(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Moves the operands of one part to where [`add_low`](Self::add_low) reads them.
    fn part(self, operands: Self::Vector, part: usize) -> Self::Vector;
}

/// Work that can run on any instruction set.
pub(crate) trait Task {
    type Output;

    fn run<I: Instructions>(self, lanes: I) -> Self::Output;
}
