//! Big integers of up to about a thousand bits, multiplied on the stack.
//!
//! At these sizes a heap integer spends much of a product on allocating its temporaries and comparing
//! their signs. Here the factors' sums have `N` words and the products `2 N`, in two's complement.

use splitoct_macros::__program as program;

use super::words::add_multiple;
use crate::adapter::integer::or_overflow;
use crate::kernel::stack::{self as limbs, Convert, Limbs, holds};
use crate::scalar::algorithm::{Algorithm, square};
use crate::scalar::{Halve, Scalar};

/// A stack product for components of at most `x` and `b` bits, if three words hold its result.
pub(crate) fn short<T: Scalar + Convert>(x: u64, b: u64) -> Option<Algorithm<T>> {
    fn sized<T: Scalar + Convert, const N: usize>(bits: u64) -> Option<Algorithm<T>> {
        fn product<T: Convert, const N: usize>(x: [&T; 8], b: [&T; 8]) -> [T; 8] {
            or_overflow(limbs::product::<T, N>(x, b))
        }
        holds::<N>(bits).then_some(Algorithm::special("zorn on the stack", product::<T, N>, |x| {
            product::<T, N>(x, x)
        }))
    }
    sized::<T, 1>(x + b).or(sized::<T, 3>(x + b))
}

/// A stack product for components of at most `bits` bits, if `N` words are enough.
pub(crate) fn long<T: Scalar + Convert, const N: usize, const TWICE_N: usize>(
    bits: u64,
) -> Option<Algorithm<T>> {
    // A sum has at most 16 terms and a sign. Products wrap, and only twice the result must fit.
    let product = |x: [&T; 8], b: [&T; 8]| -> [T; 8] {
        let [x, b]: [[Long<N>; 8]; 2] = [x, b].map(|factor| factor.map(|c| Long(c.to_limbs())));
        let y: [Long<TWICE_N>; 8] = rank22(x.each_ref(), b.each_ref());
        y.each_ref().map(|c| or_overflow(T::from_limbs(c.0)))
    };
    (bits + 6 <= 64 * N as u64).then_some(Algorithm::special(
        "rank22 on the stack",
        product,
        square,
    ))
}

fn rank22<const N: usize, const TWICE_N: usize>(
    x: [&Long<N>; 8],
    b: [&Long<N>; 8],
) -> [Long<TWICE_N>; 8] {
    program!(rank22, whole, Long::<N>, Long::<TWICE_N>)
}

struct Long<const N: usize>(Limbs<N>);

/// The names are those of `Scalar` and `Halve`, as generated code calls them.
impl<const N: usize> Long<N> {
    #[inline(never)]
    fn add_ref_ref(a: &Self, b: &Self) -> Self {
        Long(a.0 + b.0)
    }

    #[inline(never)]
    fn sub_ref_ref(a: &Self, b: &Self) -> Self {
        Long(a.0 - b.0)
    }

    /// Works on sizes, so that the time follows the operands' lengths and not the type's.
    #[inline(never)]
    fn mul_ref_ref<const HALF: usize>(a: &Long<HALF>, b: &Long<HALF>) -> Self {
        const { assert!(N == 2 * HALF) };
        let sizes: [Limbs<HALF>; 2] =
            [a.0.negated_if(a.0.is_negative()), b.0.negated_if(b.0.is_negative())];
        let (first, second): (&[u64], &[u64]) =
            (significant(&sizes[0].0), significant(&sizes[1].0));
        let (rows, words): (&[u64], &[u64]) =
            if first.len() < second.len() { (first, second) } else { (second, first) };
        let mut product: Limbs<N> = Limbs([0; N]);
        for (i, &factor) in rows.iter().enumerate() {
            product.0[i + words.len()] = add_multiple(&mut product.0[i..], words, factor);
        }
        Long(product.negated_if(a.0.is_negative() != b.0.is_negative()))
    }

    #[inline(never)]
    fn over_pow2(a: Self, bits: u32) -> Self {
        Long(Limbs::over_pow2(a.0, bits))
    }
}

fn significant(words: &[u64]) -> &[u64] {
    &words[..words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1)]
}
