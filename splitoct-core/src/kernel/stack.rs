//! Fixed-width integers on the stack. A product whose inputs are small enough runs on these with no
//! overflow check and no allocation.

use core::ops::{Add, Mul, Neg, Sub};

use super::words::{add_multiple, add_words, shift_words, sub_words};
use crate::scalar::algorithm::zorn;
use crate::scalar::{Halve, Scalar};

/// `N` 64-bit words in two's complement, the least significant first. Arithmetic wraps.
#[derive(Clone, Copy)]
pub(crate) struct Limbs<const N: usize>(pub [u64; N]);

/// An integer type that converts to and from [`Limbs`].
pub(crate) trait Convert: Sized {
    /// `self`, which is known to fit.
    fn to_limbs<const N: usize>(&self) -> Limbs<N>;
    fn from_limbs<const N: usize>(limbs: Limbs<N>) -> Option<Self>;
}

/// Whether `N` limbs hold a product of factors whose bit lengths add up to `bits`. The widest value
/// is twice a sum of eight terms, and there is a sign.
#[inline(always)]
pub(crate) const fn holds<const N: usize>(bits: u64) -> bool {
    bits + 6 <= 64 * N as u64
}

/// The product, for factors that `N` limbs [hold](holds), if it fits `T`.
#[inline(always)]
pub(crate) fn product<T: Convert, const N: usize>(x: [&T; 8], b: [&T; 8]) -> Option<[T; 8]> {
    let (x, b): ([Limbs<N>; 8], [Limbs<N>; 8]) = (x.map(T::to_limbs), b.map(T::to_limbs));
    let [y0, y1, y2, y3, y4, y5, y6, y7] = zorn(x.each_ref(), b.each_ref());
    let back = T::from_limbs::<N>;
    Some([back(y0)?, back(y1)?, back(y2)?, back(y3)?, back(y4)?, back(y5)?, back(y6)?, back(y7)?])
}

impl<const N: usize> Limbs<N> {
    #[inline(always)]
    pub(crate) fn is_negative(self) -> bool {
        self.0[N - 1] >> 63 == 1
    }

    /// `-self` if `negate`, without a branch.
    #[inline(always)]
    pub(crate) fn negated_if(mut self, negate: bool) -> Self {
        let mask: u64 = u64::from(negate).wrapping_neg();
        for limb in &mut self.0 {
            *limb ^= mask;
        }
        self - Limbs([mask; N])
    }
}

impl<const N: usize> Add for Limbs<N> {
    type Output = Self;

    #[inline(always)]
    fn add(self, rhs: Self) -> Self {
        Limbs(add_words(self.0, rhs.0, false).0)
    }
}

impl<const N: usize> Sub for Limbs<N> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, rhs: Self) -> Self {
        Limbs(sub_words(self.0, rhs.0, false).0)
    }
}

impl<const N: usize> Mul for Limbs<N> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, rhs: Self) -> Self {
        let mut product: [u64; N] = [0; N];
        for i in 0..N {
            add_multiple(&mut product[i..], &rhs.0, self.0[i]);
        }
        Limbs(product)
    }
}

impl<const N: usize> Neg for Limbs<N> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        self.negated_if(true)
    }
}

impl<const N: usize> Scalar for Limbs<N> {}

/// Sound only because [`holds`] keeps every halved value from wrapping.
impl<const N: usize> Halve for Limbs<N> {
    #[inline(always)]
    fn halve(self) -> Self {
        Limbs(shift_words(self.0, u64::from(self.is_negative()), 1))
    }
}
