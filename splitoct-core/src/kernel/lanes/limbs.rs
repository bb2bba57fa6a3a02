//! From words to limbs, and from columns back to words.
//!
//! A *part* is a run of registers with one number in each lane. Eight numbers take one part on IFMA, and
//! two on AVX2.

use crate::cpu::instructions::{Instructions, LaneKind};
use crate::cpu::plain::cast;
use crate::scalar::array::filled;

/// Four words of each number in a part, as four registers. `words` gives those of the number in a lane.
#[inline(always)]
pub(super) fn to_lanes<I: Instructions>(
    lanes: I,
    words: impl Fn(usize) -> [u64; 4],
) -> [I::Vector; 4] {
    lanes.transposed(filled(
        #[inline(always)]
        |row| lanes.load([words(row), words((row + 4) % I::WIDTH)]),
    ))
}

/// The reverse of [`to_lanes`]. `write` takes a lane and its four words.
#[inline(always)]
pub(super) fn from_lanes<I: Instructions>(
    lanes: I,
    words: [I::Vector; 4],
    mut write: impl FnMut(usize, [u64; 4]),
) {
    let mut rows: [I::Vector; 4] = lanes.transposed(words);
    let rows: &[[u64; 4]] = cast(&mut rows);
    for lane in 0..I::WIDTH {
        write(lane, rows[lane % 4 * (I::WIDTH / 4) + lane / 4]);
    }
}

/// The 64 bits from bit `start` on, where `word` gives each register of words.
#[inline(always)]
pub(super) fn window<I: Instructions>(
    lanes: I,
    word: impl Fn(usize) -> I::Vector,
    start: usize,
) -> I::Vector {
    let (index, shift): (usize, u32) = (start / 64, start as u32 % 64);
    lanes.or(lanes.shift_right(word(index), shift), lanes.shift_left(word(index + 1), 64 - shift))
}

/// One register of eight operands, from a limb of each part.
#[inline(always)]
pub(super) fn operands<I: Instructions>(lanes: I, limb: impl Fn(usize) -> I::Vector) -> I::Vector {
    match I::PARTS {
        1 => limb(0),
        _ => lanes.or(low_bits(lanes, limb(0), 32), lanes.shift_left(limb(1), 32)),
    }
}

#[inline(always)]
pub(super) fn low_bits<I: Instructions>(lanes: I, a: I::Vector, bits: u32) -> I::Vector {
    lanes.and(a, lanes.splat((1 << bits) - 1))
}

/// The signed carry from one column to the next.
///
/// AVX2 has no signed shift. There `2^63` is added to each sum, which is then not negative, and an
/// unsigned shift gives its carry plus a constant. That leaves only an addition and a shift between two
/// columns.
pub(super) struct Carry<I: Instructions> {
    lanes: I,
    bits: u32,
    /// The carry plus `OFFSET >> bits`.
    raised: I::Vector,
}

impl<I: Instructions> Carry<I> {
    const OFFSET: u64 = if matches!(I::KIND, LaneKind::Avx2) { 1 << 63 } else { 0 };

    #[inline(always)]
    pub(super) fn new(lanes: I, bits: u32) -> Self {
        Carry { lanes, bits, raised: lanes.splat(Self::OFFSET >> bits) }
    }

    /// The next column as a limb from 0 to `2^bits - 1`.
    #[inline(always)]
    pub(super) fn limb(&mut self, column: I::Vector) -> I::Vector {
        low_bits(self.lanes, self.unmasked(column), self.bits)
    }

    /// The same, with the carry still above the limb. IFMA's multiplications ignore it there.
    #[inline(always)]
    pub(super) fn unmasked(&mut self, column: I::Vector) -> I::Vector {
        let Carry { lanes, bits, raised } = *self;
        let rest: I::Vector = lanes.splat(Self::OFFSET - (Self::OFFSET >> bits));
        let sum: I::Vector = lanes.add(lanes.add(column, rest), raised);
        self.raised = lanes.shift_carry(sum, bits);
        sum
    }

    #[inline(always)]
    pub(super) fn value(&self) -> I::Vector {
        self.lanes.sub(self.raised, self.lanes.splat(Self::OFFSET >> self.bits))
    }
}

/// Turns columns into limbs, and gives the last carry.
#[inline(always)]
pub(super) fn carry<I: Instructions>(lanes: I, columns: &mut [I::Vector], bits: u32) -> I::Vector {
    let mut carry: Carry<I> = Carry::new(lanes, bits);
    for column in columns {
        *column = carry.limb(*column);
    }
    carry.value()
}

/// Fills `words` from limbs, without their lowest `dropped` bits, which are fewer than `bits`. The
/// limbs must reach as far as the words.
#[inline(always)]
pub(super) fn join<I: Instructions>(
    lanes: I,
    limbs: &[I::Vector],
    (dropped, bits): (u32, u32),
    words: &mut [I::Vector],
) {
    let (mut pending, mut count): (I::Vector, u32) =
        (lanes.shift_right(limbs[0], dropped), bits - dropped);
    let mut words = words.iter_mut();
    for &limb in &limbs[1..] {
        pending = lanes.or(pending, lanes.shift_left(limb, count));
        count += bits;
        if count >= 64 {
            let Some(word) = words.next() else { return };
            count -= 64;
            (*word, pending) = (pending, lanes.shift_right(limb, bits - count));
        }
    }
}
