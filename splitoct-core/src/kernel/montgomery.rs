//! Arithmetic on residues in Montgomery form, with `R = 2^(64 W)`. Products are summed at double width, and
//! each component is reduced once.
//!
//! Whether a sum passes the modulus is a coin toss, so the correction is selected and not branched
//! on. That is for speed alone: nothing here promises constant time.

use core::marker::PhantomData;

use crate::algebra::arithmetic::{Arithmetic, ProgramChoice, Sums};
use crate::algebra::program::MOST_GROWTH_BITS;
use crate::cpu::words::{
    LONGEST_SHIFT, add_multiple, add_words, inverse, outlined_if, shift_left, shift_right,
    sub_words, window,
};
use crate::scalar::Halve;

/// The additions that one multiplication is worth, for each word of the field, on a Zen 3.
const STEPS_PER_WORD: f32 = 0.48;
const NO_HALVING: &str = "there is no halving in characteristic 2; use `splitoct_core::ZornMatrix`";

/// A library's element of a prime field, stored as `W` words of its value times `R`.
pub(crate) trait Residue<const W: usize>: Halve + Copy {
    const MODULUS: [u64; W];

    fn words(&self) -> &[u64; W];
    fn from_words(words: [u64; W]) -> Self;
}

/// The field of `T`: its engine, and the arithmetic that this runs.
#[derive(Clone, Copy)]
pub(crate) struct Field<T, const W: usize>(PhantomData<T>);

/// A signed sum of products, before its reduction.
#[derive(Clone, Copy)]
pub(crate) struct Unreduced<const W: usize> {
    /// The low words, then the high.
    pub(crate) words: [[u64; W]; 2],
    /// The carries and the sign.
    pub(crate) top: u64,
}

/// The steps on residues.
impl<T: Residue<W>, const W: usize> Field<T, W> {
    pub(crate) const ENGINE: Self = Field(PhantomData);

    /// Whether multiplications and reductions are long enough to be calls, and not inlined.
    const IS_LONG: bool = W > 2;
    pub(crate) const BITS: u32 = {
        let mut top: usize = W - 1;
        while T::MODULUS[top] == 0 {
            top -= 1;
        }
        64 * top as u32 + T::MODULUS[top].ilog2() + 1
    };
    const SPARE_BITS: u32 = 64 * W as u32 - Self::BITS;
    /// `-1 / p` modulo `2^64`.
    const INVERSE: u64 = {
        let p: u64 = T::MODULUS[0];
        assert!(p % 2 == 1, "{}", NO_HALVING);
        inverse(p).wrapping_neg()
    };

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add(a: &T, b: &T) -> T {
        Self::below_modulus(add_words(*a.words(), *b.words(), false))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn sub(a: &T, b: &T) -> T {
        Self::above_zero(sub_words(*a.words(), *b.words(), false))
    }

    /// Divides by `2^bits`: adds the multiple of `p` that clears those bits, and shifts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn halved(mut a: T, mut bits: u32) -> T {
        while bits > 0 {
            let step: u32 = bits.min(LONGEST_SHIFT);
            let (words, above): ([u64; W], u64) = Self::cleared(*a.words(), step);
            (a, bits) = (T::from_words(shift_right(words, above, step)), bits - step);
        }
        a
    }

    /// `words` plus the least multiple of `p` that makes its lowest `bits` zero, and the word above.
    #[inline(always)]
    fn cleared(mut words: [u64; W], bits: u32) -> ([u64; W], u64) {
        let factor: u64 = words[0].wrapping_mul(Self::INVERSE) % (1 << bits);
        if bits == 1 {
            let (words, carry) = add_words(words, Self::modulus_if(words[0] % 2 == 1), false);
            return (words, carry.into());
        }
        let above: u64 = add_multiple(&mut words, &T::MODULUS, factor);
        (words, above)
    }

    /// Brings a sum below `2 p`, with its carry, below `p`.
    #[inline(always)]
    fn below_modulus((sum, carry): ([u64; W], bool)) -> T {
        let (difference, borrow) = sub_words(sum, Self::modulus_if(true), false);
        Self::above_zero((difference, borrow & (Self::SPARE_BITS > 0 || !carry)))
    }

    /// Brings a difference above `-p`, with its borrow, to zero or above.
    #[inline(always)]
    fn above_zero((difference, borrow): ([u64; W], bool)) -> T {
        T::from_words(add_words(difference, Self::modulus_if(borrow), false).0)
    }

    /// `p` or zero. It is read from an array that the optimiser cannot see. Otherwise it would turn the
    /// choice back into a branch, and break up the carry chain around the constants.
    #[inline(always)]
    fn modulus_if(condition: bool) -> [u64; W] {
        if W == 1 {
            return [T::MODULUS[0] & u64::from(condition).wrapping_neg(); W];
        }
        core::hint::black_box(&const { [[0; W], T::MODULUS] })[usize::from(condition)]
    }
}

/// The reduction.
impl<T: Residue<W>, const W: usize> Field<T, W> {
    /// Divided by `R`, any sum of products is within `±p << BIAS_BITS`.
    const BIAS_BITS: u32 = MOST_GROWTH_BITS + 1;
    /// The bits that a quotient's estimate drops, which leaves 63 of the dividend.
    const DROPPED: u32 = Self::BITS.saturating_sub(62 - Self::BIAS_BITS);
    /// `2^(DROPPED + 64) / p`, rounded down.
    const RECIPROCAL: u64 = {
        let cut: u32 = Self::BITS.saturating_sub(64);
        let leading: u128 = window(&T::MODULUS, 0, cut) as u128 + (cut > 0) as u128;
        ((1 << (Self::DROPPED + 64 - cut)) / leading) as u64
    };

    #[inline(always)]
    fn divided_by_r(sum: &Unreduced<W>) -> T {
        let mut multiple: [[u64; W]; 2] = [sum.words[0], [0; W]];
        let words: &mut [u64] = multiple.as_flattened_mut();
        each_row::<W>(
            #[inline(always)]
            |i| {
                let factor: u64 = words[i].wrapping_mul(Self::INVERSE);
                words[i + W] = add_multiple(&mut words[i..i + W], &T::MODULUS, factor);
            },
        );
        let (mut value, carry) = add_words(multiple[1], sum.words[1], false);
        let mut top: u64 = sum.top.wrapping_add(carry.into());
        if !Self::IS_LONG && Self::SPARE_BITS < 2 {
            return Self::brought_in_range(value, top);
        }
        // The value is seldom more than a few times `p` out of range. Adding or subtracting `p` that often
        // is quicker than estimating the quotient, even if the branches are mispredicted.
        for _ in 0..if Self::IS_LONG { 4 } else { 1 } {
            let (lowered, is_below) = sub_words(value, T::MODULUS, false);
            (value, top) = if (top as i64) < 0 {
                let (raised, carry) = add_words(value, T::MODULUS, false);
                (raised, top.wrapping_add(carry.into()))
            } else if top == 0 && is_below {
                return T::from_words(value);
            } else {
                (lowered, top - u64::from(is_below))
            };
        }
        outlined_if(true, || Self::brought_in_range(value, top))
    }

    /// Adds a multiple of `p` that makes the value positive, and takes away an estimate of the
    /// quotient. Dropping bits and rounding the reciprocal lose less than 1 between them, so the
    /// estimate is right or one short.
    #[inline(always)]
    fn brought_in_range(value: [u64; W], top: u64) -> T {
        let (value, carry) = add_words(value, shift_left(T::MODULUS, 0, Self::BIAS_BITS), false);
        let top: u64 = add_words([top], [T::MODULUS[W - 1] >> (64 - Self::BIAS_BITS)], carry).0[0];
        let leading: u128 = window(&value, top, Self::DROPPED).into();
        let quotient: u64 = ((leading * u128::from(Self::RECIPROCAL)) >> 64) as u64;
        let mut multiple: [u64; W] = [0; W];
        let above: u64 = add_multiple(&mut multiple, &T::MODULUS, quotient);
        let (rest, borrow) = sub_words(value, multiple, false);
        Self::below_modulus((rest, sub_words([top], [above], borrow).0[0] != 0))
    }
}

/// Half of a residue, in any form that scales it by a constant.
#[cfg(feature = "ark-ff")]
#[inline]
pub(crate) fn half_of(residue: u128, modulus: u128) -> u128 {
    assert!(modulus % 2 == 1, "{NO_HALVING}");
    residue / 2 + residue % 2 * modulus.div_ceil(2)
}

/// `for i in 0..W`, unrolled for fields of up to 512 bits so that the words stay in registers.
#[inline(always)]
fn each_row<const W: usize>(mut row: impl FnMut(usize)) {
    macro_rules! rows {
        ($($i:literal)*) => {$(if $i < W { row($i); })*};
    }
    rows!(0 1 2 3 4 5 6 7);
    (8..W).for_each(row);
}

impl<T: Residue<W>, const W: usize> Sums<T> for Field<T, W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_ref_ref(self, a: &T, b: &T) -> T {
        Self::add(a, b)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sub_ref_ref(self, a: &T, b: &T) -> T {
        Self::sub(a, b)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn neg_val(self, a: T) -> T {
        Self::sub(&T::from_words([0; W]), &a)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn times_pow2(self, a: T, bits: u32) -> T {
        (0..bits).fold(a, |a, _| Self::add(&a, &a))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn over_pow2(self, a: T, bits: u32) -> T {
        Self::halved(a, bits)
    }
}

impl<T: Residue<W>, const W: usize> Sums<Unreduced<W>> for Field<T, W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_ref_ref(self, a: &Unreduced<W>, b: &Unreduced<W>) -> Unreduced<W> {
        let (low, carry) = add_words(a.words[0], b.words[0], false);
        let (high, carry) = add_words(a.words[1], b.words[1], carry);
        Unreduced { words: [low, high], top: add_words([a.top], [b.top], carry).0[0] }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sub_ref_ref(self, a: &Unreduced<W>, b: &Unreduced<W>) -> Unreduced<W> {
        let (low, borrow) = sub_words(a.words[0], b.words[0], false);
        let (high, borrow) = sub_words(a.words[1], b.words[1], borrow);
        Unreduced { words: [low, high], top: sub_words([a.top], [b.top], borrow).0[0] }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn neg_val(self, a: Unreduced<W>) -> Unreduced<W> {
        self.sub_ref_ref(&Unreduced::ZERO, &a)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn times_pow2(self, a: Unreduced<W>, bits: u32) -> Unreduced<W> {
        let ([low, high], bits) = (a.words, bits.min(LONGEST_SHIFT));
        let words: [[u64; W]; 2] = [shift_left(low, 0, bits), shift_left(high, low[W - 1], bits)];
        Unreduced { words, top: shift_left([a.top], high[W - 1], bits)[0] }
    }

    /// A sum of products of residues need not be even where the integers' is, so this halves
    /// modulo `p`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn over_pow2(self, a: Unreduced<W>, bits: u32) -> Unreduced<W> {
        let bits: u32 = bits.min(LONGEST_SHIFT);
        let (low, above): ([u64; W], u64) = Self::cleared(a.words[0], bits);
        let mut carried: [u64; W] = [0; W];
        carried[0] = above;
        let (high, carry) = add_words(a.words[1], carried, false);
        let top: u64 = add_words([a.top], [0], carry).0[0];
        let words: [[u64; W]; 2] = [shift_right(low, high[0], bits), shift_right(high, top, bits)];
        Unreduced { words, top: (top as i64 >> bits) as u64 }
    }
}

impl<const W: usize> Unreduced<W> {
    const ZERO: Self = Unreduced { words: [[0; W]; 2], top: 0 };
}

impl<T: Residue<W>, const W: usize> Arithmetic for Field<T, W> {
    type Factor = T;
    type Product = Unreduced<W>;
    type Output = T;
    /// A multiplication's cost grows as the square of the width, and an addition's as the width.
    const PROGRAM: ProgramChoice = ProgramChoice::Cheapest(STEPS_PER_WORD * W as f32);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_ref_ref(self, a: &T, b: &T) -> Unreduced<W> {
        outlined_if(Self::IS_LONG, || {
            let mut product: Unreduced<W> = Unreduced::ZERO;
            let words: &mut [u64] = product.words.as_flattened_mut();
            each_row::<W>(
                #[inline(always)]
                |i| words[i + W] = add_multiple(&mut words[i..i + W], b.words(), a.words()[i]),
            );
            product
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn zero_like(self, _: &T) -> Unreduced<W> {
        Unreduced::ZERO
    }

    /// Halving is cheaper after the reduction.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn output(self, sum: Unreduced<W>, bits: u32) -> T {
        Self::halved(outlined_if(Self::IS_LONG, || Self::divided_by_r(&sum)), bits)
    }
}
