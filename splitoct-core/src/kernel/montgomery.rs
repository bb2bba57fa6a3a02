//! Arithmetic on the words of a residue in Montgomery form, with `R = 2^(64 N)`.
//!
//! Whether a sum passes the modulus is a coin toss, so these look the correction up where ark-ff
//! branches. That is for speed alone: nothing here promises constant time.

use core::marker::PhantomData;

use ark_ff::{BigInt, Fp, MontBackend, MontConfig};

use crate::kernel::words::{add_multiple, add_words, shift_words, sub_words};
use crate::scalar::Halve;

pub(crate) type Prime<C, const N: usize> = Fp<MontBackend<C, N>, N>;

#[inline(always)]
pub(crate) fn add<C: MontConfig<N>, const N: usize>(a: Prime<C, N>, b: Prime<C, N>) -> Prime<C, N> {
    residue(below_modulus::<C, N>(add_words(a.0.0, b.0.0, false)))
}

#[inline(always)]
pub(crate) fn sub<C: MontConfig<N>, const N: usize>(a: Prime<C, N>, b: Prime<C, N>) -> Prime<C, N> {
    residue(above_zero::<C, N>(sub_words(a.0.0, b.0.0, false)))
}

/// Divides by `2^bits`, for 1 to 63 bits: adds the multiple of `p` that clears them, and shifts.
#[inline(always)]
pub(crate) fn shift_right<C: MontConfig<N>, const N: usize>(
    a: Prime<C, N>,
    bits: u32,
) -> Prime<C, N> {
    const {
        assert!(
            C::MODULUS.0[0] % 2 == 1,
            "there is no halving in characteristic 2; use `algorithm = schoolbook`"
        )
    };
    let (words, above): ([u64; N], u64) = if bits == 1 {
        let (words, carry) = add_words(a.0.0, modulus_if::<C, N>(a.0.0[0] % 2 == 1), false);
        (words, carry.into())
    } else {
        let mut words: [u64; N] = a.0.0;
        let above: u64 =
            add_multiple(&mut words, &C::MODULUS.0, a.0.0[0].wrapping_mul(C::INV) % (1 << bits));
        (words, above)
    };
    residue(shift_words(words, above, bits))
}

/// A signed sum of products, before its Montgomery reduction.
pub(crate) struct Unreduced<C, const N: usize> {
    /// The low words, then the high.
    words: [[u64; N]; 2],
    /// The carries and the sign.
    top: u64,
    /// Halving is cheaper after the reduction, so it waits. The programs used halve only their outputs.
    halvings: u32,
    config: PhantomData<C>,
}

/// The names are those of `Scalar` and `Halve`, as generated code calls them.
impl<C: MontConfig<N>, const N: usize> Unreduced<C, N> {
    #[inline(never)]
    pub(crate) fn mul_ref_ref(a: &Prime<C, N>, b: &Prime<C, N>) -> Self {
        let mut product: Self = Self::new([0; N], [0; N], 0);
        let words: &mut [u64] = product.words.as_flattened_mut();
        each_row::<N>(
            #[inline(always)]
            |i| words[i + N] = add_multiple(&mut words[i..i + N], &b.0.0, a.0.0[i]),
        );
        product
    }

    #[inline(always)]
    pub(crate) fn add_ref_ref(a: &Self, b: &Self) -> Self {
        debug_assert_eq!(a.halvings + b.halvings, 0);
        let (low, carry) = add_words(a.words[0], b.words[0], false);
        let (high, carry) = add_words(a.words[1], b.words[1], carry);
        Self::new(low, high, add_words([a.top], [b.top], carry).0[0])
    }

    #[inline(always)]
    pub(crate) fn sub_ref_ref(a: &Self, b: &Self) -> Self {
        debug_assert_eq!(a.halvings + b.halvings, 0);
        let (low, borrow) = sub_words(a.words[0], b.words[0], false);
        let (high, borrow) = sub_words(a.words[1], b.words[1], borrow);
        Self::new(low, high, sub_words([a.top], [b.top], borrow).0[0])
    }

    #[inline(always)]
    pub(crate) fn over_pow2(sum: Self, bits: u32) -> Self {
        Unreduced { halvings: sum.halvings + bits, ..sum }
    }

    #[inline(always)]
    pub(crate) fn reduce(&self) -> Prime<C, N> {
        Prime::over_pow2(self.divide_by_r(), self.halvings)
    }

    #[inline(never)]
    fn divide_by_r(&self) -> Prime<C, N> {
        let mut sum: [[u64; N]; 2] = [self.words[0], [0; N]];
        let words: &mut [u64] = sum.as_flattened_mut();
        each_row::<N>(
            #[inline(always)]
            |i| {
                let factor: u64 = words[i].wrapping_mul(C::INV);
                words[i + N] = add_multiple(&mut words[i..i + N], &C::MODULUS.0, factor);
            },
        );
        let (value, carry) = add_words(sum[1], self.words[1], false);
        let top: i64 = self.top as i64 + i64::from(carry);
        // The value is usually in range, so a branch is cheap here.
        if top == 0 && BigInt(value) < C::MODULUS {
            residue(value)
        } else {
            Self::brought_in_range(value, top)
        }
    }

    /// Adds or subtracts `p` a few times. Inlined, its loops make the optimiser repeat the reduction.
    #[inline(never)]
    fn brought_in_range(mut value: [u64; N], mut top: i64) -> Prime<C, N> {
        while top < 0 {
            let (raised, carry) = add_words(value, C::MODULUS.0, false);
            (value, top) = (raised, top + i64::from(carry));
        }
        while top > 0 || BigInt(value) >= C::MODULUS {
            let (lowered, borrow) = sub_words(value, C::MODULUS.0, false);
            (value, top) = (lowered, top - i64::from(borrow));
        }
        residue(value)
    }

    #[inline(always)]
    fn new(low: [u64; N], high: [u64; N], top: u64) -> Self {
        Unreduced { words: [low, high], top, halvings: 0, config: PhantomData }
    }
}

/// `for i in 0..N`, unrolled for fields of up to 512 bits so that the words stay in registers.
#[inline(always)]
fn each_row<const N: usize>(mut row: impl FnMut(usize)) {
    macro_rules! rows {
        ($($i:literal)*) => {$(if $i < N { row($i); })*};
    }
    rows!(0 1 2 3 4 5 6 7);
    (8..N).for_each(row);
}

/// Brings a sum below `2 p`, with its carry, below `p`.
#[inline(always)]
fn below_modulus<C: MontConfig<N>, const N: usize>((sum, carry): ([u64; N], bool)) -> [u64; N] {
    let (difference, borrow) = sub_words(sum, modulus_if::<C, N>(true), false);
    above_zero::<C, N>((difference, borrow & (C::MODULUS_HAS_SPARE_BIT | !carry)))
}

/// Brings a difference above `-p`, with its borrow, to zero or above.
#[inline(always)]
fn above_zero<C: MontConfig<N>, const N: usize>(
    (difference, borrow): ([u64; N], bool),
) -> [u64; N] {
    add_words(difference, modulus_if::<C, N>(borrow), false).0
}

/// The table is hidden from the optimiser, which would turn the choice back into a branch, and
/// break up the carry chain around the constants.
#[inline(always)]
fn modulus_if<C: MontConfig<N>, const N: usize>(condition: bool) -> [u64; N] {
    core::hint::black_box(&const { [[0; N], C::MODULUS.0] })[usize::from(condition)]
}

#[inline(always)]
fn residue<C: MontConfig<N>, const N: usize>(words: [u64; N]) -> Prime<C, N> {
    Fp::new_unchecked(BigInt(words))
}
