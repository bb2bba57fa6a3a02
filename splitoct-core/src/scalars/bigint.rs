//! num-bigint's `BigInt`, in versions 0.5 and 0.4.

use super::by_size::Costs;
use super::integer::or_overflow;
use super::limbs::{self, Convert, Limbs, holds};
use crate::algorithm::{Algorithm, square};
use crate::scalar::{Halve, Scalar};

const COSTS: Costs = Costs { overhead: 4.0, additions: [3.0, 12.0, 25.0] };

macro_rules! bigint {
    ($library:ident) => {
        const _: () = {
            use $library::{BigInt, Sign};

            impl Scalar for BigInt {
                crate::by_reference!();

                #[inline]
                fn twice(self) -> Self {
                    self << 1_u32
                }

                #[inline]
                fn times_pow2(a: Self, bits: u32) -> Self {
                    a << bits
                }

                #[inline]
                fn zero_like(_: &Self) -> Self {
                    BigInt::default()
                }

                fn fastest(x: [&Self; 8], b: [&Self; 8]) -> Algorithm<Self> {
                    let (x, b): ([u64; 8], [u64; 8]) = (x.map(BigInt::bits), b.map(BigInt::bits));
                    on_the_stack(x, b).unwrap_or_else(|| COSTS.choose(x, b))
                }

                fn product_nanos(x: [&Self; 8]) -> u64 {
                    COSTS.nanos(x.map(BigInt::bits))
                }
            }

            impl Halve for BigInt {
                #[inline]
                fn halve(self) -> Self {
                    Self::over_pow2(self, 1)
                }

                /// Shifts the magnitude, which spares the rounding that `>>` does on negatives.
                #[inline]
                fn over_pow2(a: Self, bits: u32) -> Self {
                    let (sign, magnitude) = a.into_parts();
                    BigInt::from_biguint(sign, magnitude >> bits)
                }
            }

            impl Convert for BigInt {
                #[inline]
                fn to_limbs<const N: usize>(&self) -> Limbs<N> {
                    let mut digits = self.iter_u64_digits();
                    let magnitude: Limbs<N> =
                        Limbs(core::array::from_fn(|_| digits.next().unwrap_or(0)));
                    magnitude.negated_if(self.sign() == Sign::Minus)
                }

                #[inline]
                fn from_limbs<const N: usize>(limbs: Limbs<N>) -> Option<Self> {
                    if N == 1 {
                        return Some(BigInt::from(limbs.0[0] as i64));
                    }
                    let negative: bool = limbs.is_negative();
                    let halves: [[u32; 2]; N] =
                        limbs.negated_if(negative).0.map(|limb| [limb as u32, (limb >> 32) as u32]);
                    Some(BigInt::from_slice(
                        if negative { Sign::Minus } else { Sign::Plus },
                        halves.as_flattened(),
                    ))
                }
            }
        };
    };
}

#[cfg(feature = "num-bigint")]
bigint!(num_bigint);
#[cfg(feature = "num-bigint-04")]
bigint!(num_bigint_04);

/// On short integers, the time goes to allocating temporaries, so they are kept off the heap.
fn on_the_stack<T: Scalar + Convert>(x: [u64; 8], b: [u64; 8]) -> Option<Algorithm<T>> {
    fn sized<T: Scalar + Convert, const N: usize>(bits: u64) -> Option<Algorithm<T>> {
        let product = |x: [&T; 8], b: [&T; 8]| or_overflow(limbs::product::<T, N>(x, b));
        holds::<N>(bits).then_some(Algorithm::special("zorn on the stack", product, square))
    }
    let longest = |bits: [u64; 8]| bits.into_iter().fold(0, u64::max);
    let bits: u64 = longest(x) + longest(b);
    (sized::<T, 1>(bits).or(sized::<T, 3>(bits))).or(sized::<T, 5>(bits)).or(sized::<T, 9>(bits))
}
