//! num-bigint's `BigInt`, in versions 0.5 and 0.4.

use super::shifts;
use crate::algebra::engine::engine;
use crate::algebra::methods::LongMethod;
use crate::cpu::plain::halves;
use crate::engine::big_integer::{self, Big, ByLength, Factors};
use crate::scalar::{Halve, Scalar};

macro_rules! bigint {
    ($library:ident) => {
        const _: () = {
            use $library::{BigInt, Sign};

            impl Scalar for BigInt {
                crate::by_reference!();
                shifts!();
                engine!(ByLength);

                #[inline]
                fn zero_like(_: &Self) -> Self {
                    BigInt::default()
                }

                fn product_nanos(x: [&Self; 8]) -> u64 {
                    big_integer::nanos(x.map(Self::length).iter().sum())
                }
            }

            impl Big for BigInt {
                const STACK_WORDS: usize = 17;
                const TERMS_BELOW_BITS: u64 = 0;
                const NANOS_AT_4096_BITS: f32 = 3500.0;

                #[inline]
                fn length(&self) -> u64 {
                    self.bits()
                }

                #[inline]
                fn to_words(&self, size: &mut [u64]) -> bool {
                    let mut digits = self.iter_u64_digits();
                    size.fill_with(|| digits.next().unwrap_or(0));
                    self.sign() == Sign::Minus
                }

                #[inline]
                fn from_words(is_negative: bool, size: &mut [u64]) -> Self {
                    BigInt::from_slice(
                        if is_negative { Sign::Minus } else { Sign::Plus },
                        halves(size),
                    )
                }

                #[inline(never)]
                fn long_product(
                    method: Option<LongMethod>,
                    factors: &Factors<'_, Self>,
                    y: &mut [Self],
                ) -> bool {
                    big_integer::long_product(method, factors, y)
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
        };
    };
}

#[cfg(feature = "num-bigint")]
bigint!(num_bigint);
#[cfg(feature = "num-bigint-04")]
bigint!(num_bigint_04);
