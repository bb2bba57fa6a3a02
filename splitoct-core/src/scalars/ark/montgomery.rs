//! Arithmetic on the words of a residue in Montgomery form, with `R = 2^(64 N)`.
//!
//! Whether a sum passes the modulus is a coin toss, so these select with masks where ark-ff
//! branches. That is for speed alone: nothing here promises constant time.

use core::marker::PhantomData;

use ark_ff::{BigInt, Fp, MontBackend, MontConfig};

use crate::scalars::limbs::{add_words, shift_words, sub_words};

pub(super) type Prime<C, const N: usize> = Fp<MontBackend<C, N>, N>;

#[inline(always)]
pub(super) fn add<C: MontConfig<N>, const N: usize>(a: Prime<C, N>, b: Prime<C, N>) -> Prime<C, N> {
    residue(below_modulus::<C, N>(add_words(a.0.0, b.0.0, false)))
}

#[inline(always)]
pub(super) fn sub<C: MontConfig<N>, const N: usize>(a: Prime<C, N>, b: Prime<C, N>) -> Prime<C, N> {
    residue(above_zero::<C, N>(sub_words(a.0.0, b.0.0, false)))
}

/// Divides by `2^bits`, for 1 to 63 bits: adds the multiple of `p` that clears them, and shifts.
#[inline(always)]
pub(super) fn shift_right<C: MontConfig<N>, const N: usize>(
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
        add_multiple(a.0.0, C::MODULUS.0, a.0.0[0].wrapping_mul(C::INV) % (1 << bits))
    };
    residue(shift_words(words, above, bits))
}

/// A sum of products before its Montgomery reduction, kept below `p R`.
#[derive(Clone, Copy)]
pub(super) struct Unreduced<C, const N: usize> {
    low: [u64; N],
    high: [u64; N],
    config: PhantomData<C>,
}

/// The names are those of `Scalar` and `Halve`, as generated code calls them.
impl<C: MontConfig<N>, const N: usize> Unreduced<C, N> {
    #[inline(always)]
    pub(super) fn mul_ref_ref(a: &Prime<C, N>, b: &Prime<C, N>) -> Self {
        let (mut low, mut high): ([u64; N], [u64; N]) = ([0; N], [0; N]);
        for (digit, word) in low.iter_mut().zip(a.0.0) {
            let (row, above) = add_multiple(high, b.0.0, word);
            (*digit, high) = (row[0], drop_word(row, above));
        }
        Unreduced { low, high, config: PhantomData }
    }

    #[inline(always)]
    pub(super) fn add_ref_ref(a: &Self, b: &Self) -> Self {
        let (low, carry) = add_words(a.low, b.low, false);
        Unreduced {
            low,
            high: below_modulus::<C, N>(add_words(a.high, b.high, carry)),
            config: PhantomData,
        }
    }

    #[inline(always)]
    pub(super) fn sub_ref_ref(a: &Self, b: &Self) -> Self {
        let (low, borrow) = sub_words(a.low, b.low, false);
        Unreduced {
            low,
            high: above_zero::<C, N>(sub_words(a.high, b.high, borrow)),
            config: PhantomData,
        }
    }

    #[inline(always)]
    pub(super) fn over_pow2(a: Self, bits: u32) -> Self {
        (0..bits).fold(a, |a, _| {
            let (low, carry) = add_words(a.low, modulus_if::<C, N>(a.low[0] % 2 == 1), false);
            // The sum is below `(R + 1) p`, and `p < R`, so it fits.
            let (high, _) = add_words(a.high, [0; N], carry);
            Unreduced {
                low: shift_words(low, high[0], 1),
                high: shift_words(high, 0, 1),
                config: PhantomData,
            }
        })
    }

    /// Divides by `R`. The low half gives at most `p`, and the high half is below `p`.
    #[inline]
    pub(super) fn reduce(self) -> Prime<C, N> {
        let mut low: [u64; N] = self.low;
        for _ in 0..N {
            let (row, above) = add_multiple(low, C::MODULUS.0, low[0].wrapping_mul(C::INV));
            low = drop_word(row, above);
        }
        residue(below_modulus::<C, N>(add_words(low, self.high, false)))
    }
}

/// `sum + words * factor`, and the word above it.
#[inline(always)]
fn add_multiple<const N: usize>(
    mut sum: [u64; N],
    words: [u64; N],
    factor: u64,
) -> ([u64; N], u64) {
    let mut carry: u64 = 0;
    for i in 0..N {
        (sum[i], carry) = words[i].carrying_mul_add(factor, sum[i], carry);
    }
    (sum, carry)
}

#[inline(always)]
fn drop_word<const N: usize>(words: [u64; N], above: u64) -> [u64; N] {
    core::array::from_fn(|i| *words.get(i + 1).unwrap_or(&above))
}

/// Brings a sum below `2 p`, with its carry, below `p`.
#[inline(always)]
fn below_modulus<C: MontConfig<N>, const N: usize>((sum, carry): ([u64; N], bool)) -> [u64; N] {
    let (difference, borrow) = sub_words(sum, C::MODULUS.0, false);
    above_zero::<C, N>((difference, borrow & (C::MODULUS_HAS_SPARE_BIT | !carry)))
}

/// Brings a difference above `-p`, with its borrow, to zero or above.
#[inline(always)]
fn above_zero<C: MontConfig<N>, const N: usize>(
    (difference, borrow): ([u64; N], bool),
) -> [u64; N] {
    add_words(difference, modulus_if::<C, N>(borrow), false).0
}

#[inline(always)]
fn modulus_if<C: MontConfig<N>, const N: usize>(condition: bool) -> [u64; N] {
    C::MODULUS.0.map(|word| core::hint::select_unpredictable(condition, word, 0))
}

#[inline(always)]
fn residue<C: MontConfig<N>, const N: usize>(words: [u64; N]) -> Prime<C, N> {
    Fp::new_unchecked(BigInt(words))
}
