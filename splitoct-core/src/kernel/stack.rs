//! Fixed-width integers on the stack. A product whose inputs are short enough runs on these with no
//! overflow check and no allocation.

use crate::algebra::arithmetic::{Arithmetic, ProgramChoice, Sums};
use crate::algebra::program::{Program, Term};
use crate::algebra::{Algebra, chosen};
use crate::cpu::words::{
    LONGEST_SHIFT, add_multiple, add_words, shift_left, shift_right, sub_words,
};
use crate::scalar::array::{filled, refs};

/// `N` 64-bit words in two's complement, the least significant first. Arithmetic wraps.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Limbs<const N: usize>(pub [u64; N]);

/// An integer type that converts to and from [`Limbs`].
pub(crate) trait Convert: Sized {
    /// `self`, which is known to fit.
    fn to_limbs<const N: usize>(&self) -> Limbs<N>;
    /// The value, wrapped if the type is too narrow for it.
    fn from_limbs<const N: usize>(limbs: Limbs<N>) -> Self;
}

/// `None` unless every value fits.
#[inline(always)]
pub(crate) fn narrowed<T: Convert + Copy, const P: usize, const N: usize>(
    wide: [Limbs<P>; N],
) -> Option<[T; N]> {
    let narrow: [T; N] = filled(|k| T::from_limbs(wide[k]));
    let mut fits: bool = true;
    for k in 0..N {
        fits &= narrow[k].to_limbs() == wide[k];
    }
    fits.then_some(narrow)
}

impl<const N: usize> Limbs<N> {
    #[inline(always)]
    pub(crate) fn is_negative(&self) -> bool {
        self.0[N - 1] >> 63 == 1
    }

    /// `-self` if `negate`, without a branch.
    #[inline(always)]
    pub(crate) fn negated_if(mut self, negate: bool) -> Self {
        let mask: u64 = u64::from(negate).wrapping_neg();
        for limb in &mut self.0 {
            *limb ^= mask;
        }
        Limbs(sub_words(self.0, [mask; N], false).0)
    }

    /// The words of the size, without leading zeros.
    #[inline(always)]
    fn significant(&self) -> &[u64] {
        &self.0[..self.0.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1)]
    }
}

/// The arithmetic of factors in `F` words and products in `P`, which is `F` or twice that.
#[derive(Clone, Copy)]
pub(crate) struct Stack<const F: usize, const P: usize>;

impl<const F: usize, const P: usize> Stack<F, P> {
    /// Whether no step of `program` wraps, for components no larger than `2^x_bits` and `2^b_bits`.
    #[inline(always)]
    pub(crate) const fn holds(program: &Program, x_bits: u64, b_bits: u64) -> bool {
        let longer: u64 = if x_bits > b_bits { x_bits } else { b_bits };
        longer + (program.linear_bits as u64) < 64 * F as u64
            && x_bits + b_bits + (program.product_bits() as u64) < 64 * P as u64
    }

    /// The same for the program that this width runs for `A`.
    #[inline(always)]
    pub(crate) fn fits<A: Algebra<N>, const N: usize>([x_bits, b_bits]: [u64; 2]) -> bool {
        Self::holds(const { chosen::<Self, A, N>() }, x_bits, b_bits)
    }

    /// The product in straight-line code, of factors that [fit](Self::fits).
    #[inline(always)]
    pub(crate) fn product<A: Algebra<N>, T: Convert, const N: usize>(
        x: [&T; N],
        b: [&T; N],
    ) -> [Limbs<P>; N] {
        let x: [Limbs<F>; N] = filled(|i| x[i].to_limbs());
        let b: [Limbs<F>; N] = filled(|i| b[i].to_limbs());
        A::product(Self, refs(&x), refs(&b), None)
    }

    /// One component of a product, from its terms. This is slower, but is compiled only once.
    #[inline(never)]
    pub(crate) fn component(terms: &[Term], x: &[Limbs<F>], b: &[Limbs<F>]) -> Limbs<P> {
        terms.iter().fold(Limbs([0; P]), |sum, &Term(i, j, coefficient)| {
            let product: Limbs<P> = Self.mul_ref_ref(&x[usize::from(i)], &b[usize::from(j)]);
            let mut term: Limbs<P> = Limbs([0; P]);
            add_multiple(&mut term.0, &product.0, coefficient.unsigned_abs().into());
            Self.add_ref_ref(&sum, &term.negated_if(coefficient < 0))
        })
    }
}

impl<const F: usize, const P: usize, const N: usize> Sums<Limbs<N>> for Stack<F, P> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_ref_ref(self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        match N {
            1 => Limbs([a.0[0].wrapping_add(b.0[0]); N]),
            _ => Limbs(add_words(a.0, b.0, false).0),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sub_ref_ref(self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        match N {
            1 => Limbs([a.0[0].wrapping_sub(b.0[0]); N]),
            _ => Limbs(sub_words(a.0, b.0, false).0),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn neg_val(self, a: Limbs<N>) -> Limbs<N> {
        self.sub_ref_ref(&Limbs([0; N]), &a)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn times_pow2(self, a: Limbs<N>, bits: u32) -> Limbs<N> {
        Limbs(shift_left(a.0, 0, bits.min(LONGEST_SHIFT)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn over_pow2(self, a: Limbs<N>, bits: u32) -> Limbs<N> {
        let bits: u32 = bits.min(LONGEST_SHIFT);
        let mut words: [u64; N] = shift_right(a.0, 0, bits);
        words[N - 1] = (a.0[N - 1] as i64 >> bits) as u64;
        Limbs(words)
    }
}

impl<const F: usize, const P: usize> Arithmetic for Stack<F, P> {
    type Factor = Limbs<F>;
    type Product = Limbs<P>;
    type Output = Limbs<P>;
    /// A multiplication's cost grows as the square of the width, and an addition's as the width.
    const PROGRAM: ProgramChoice =
        ProgramChoice::Cheapest(if P > 5 { P as f32 } else { 1.0 + F as f32 / 2.0 });

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_ref_ref(self, a: &Limbs<F>, b: &Limbs<F>) -> Limbs<P> {
        const { assert!(P == F || P == 2 * F) };
        if P == F {
            let mut product: [u64; P] = [0; P];
            for i in 0..F {
                add_multiple(&mut product[i..], &b.0, a.0[i]);
            }
            Limbs(product)
        } else if F == 1 {
            let product: i128 = i128::from(a.0[0] as i64) * i128::from(b.0[0] as i64);
            Limbs(filled(|i| (product >> (64 * i)) as u64))
        } else if F <= 5 {
            mul_signed(a, b)
        } else {
            mul_by_sizes(a, b)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn zero_like(self, _: &Limbs<F>) -> Limbs<P> {
        Limbs([0; P])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn output(self, sum: Limbs<P>, bits: u32) -> Limbs<P> {
        if bits == 0 { sum } else { self.over_pow2(sum, bits) }
    }
}

/// Without its sign, a negative factor reads as itself plus `2^(64 F)`. Subtracting the other factor from
/// the upper half of the product corrects that.
#[inline(always)]
fn mul_signed<const F: usize, const P: usize>(a: &Limbs<F>, b: &Limbs<F>) -> Limbs<P> {
    let mut product: [u64; P] = [0; P];
    for i in 0..F {
        product[i + F] = add_multiple(&mut product[i..i + F], &b.0, a.0[i]);
    }
    let mut upper: [u64; F] = filled(|i| product[F + i]);
    for (sign, other) in [(a, b), (b, a)] {
        let mask: u64 = u64::from(sign.is_negative()).wrapping_neg();
        upper = sub_words(upper, filled(|i| other.0[i] & mask), false).0;
    }
    Limbs(filled(|i| if i < F { product[i] } else { upper[i - F] }))
}

/// Multiplies only the words in use, so that short operands in a wide type are quick.
#[inline(never)]
fn mul_by_sizes<const F: usize, const P: usize>(a: &Limbs<F>, b: &Limbs<F>) -> Limbs<P> {
    let sizes: [Limbs<F>; 2] = [a.negated_if(a.is_negative()), b.negated_if(b.is_negative())];
    let (first, second): (&[u64], &[u64]) = (sizes[0].significant(), sizes[1].significant());
    let (rows, words): (&[u64], &[u64]) =
        if first.len() < second.len() { (first, second) } else { (second, first) };
    let mut product: Limbs<P> = Limbs([0; P]);
    for (i, &factor) in rows.iter().enumerate() {
        product.0[i + words.len()] = add_multiple(&mut product.0[i..], words, factor);
    }
    product.negated_if(a.is_negative() != b.is_negative())
}
