//! What the kernels ask of a library's big integer.

use crate::algebra::Table;
use crate::algebra::methods::LongMethod;
use crate::algebra::precomputed::Precomputed;
use crate::kernel::stack::{Convert, Limbs};
use crate::scalar::Halve;

/// A library's big integer.
pub(crate) trait Big: Halve + Default + From<i64> {
    /// The most words of a factor at which the stack beats the library.
    const STACK_WORDS: usize;
    /// For a factor of fewer bits than this, the library is fastest with the table's own terms.
    const TERMS_BELOW_BITS: u64;
    /// The nanoseconds that the library takes to multiply two integers of 4,096 bits, on a Zen 3.
    const NANOS_AT_4096_BITS: f32;

    /// The bits of its size, which is its absolute value.
    fn length(&self) -> u64;
    /// Fills `size` with the words of the size from the least, and then with zeros. Says whether the
    /// integer is negative.
    fn to_words(&self, size: &mut [u64]) -> bool;
    /// The reverse of `to_words`. It may overwrite `size`.
    fn from_words(is_negative: bool, size: &mut [u64]) -> Self;

    /// Calls `big_integer::long_product`. An adapter's function is not generic, so it is compiled with
    /// this crate and not with each user's.
    fn long_product(
        method: Option<LongMethod>,
        factors: &Factors<'_, Self>,
        y: &mut [Self],
    ) -> bool;
}

/// A product to be taken.
pub(crate) struct Factors<'a, T> {
    pub table: &'static Table,
    /// Of the left and the right factor.
    pub components: [&'a [&'a T]; 2],
    /// The bits of each component, and of each factor's longest.
    pub lengths: [&'a [u64]; 2],
    pub longest: [u64; 2],
    pub precomputed: &'a Precomputed<T>,
}

impl<T: Big> Convert for T {
    #[inline]
    fn to_limbs<const N: usize>(&self) -> Limbs<N> {
        let mut size: Limbs<N> = Limbs([0; N]);
        let is_negative: bool = self.to_words(&mut size.0);
        size.negated_if(is_negative)
    }

    #[inline]
    fn from_limbs<const N: usize>(limbs: Limbs<N>) -> T {
        if N == 1 {
            return T::from(limbs.0[0] as i64);
        }
        T::from_words(limbs.is_negative(), &mut limbs.negated_if(limbs.is_negative()).0)
    }
}
