//! ark-ff's prime fields and their extensions, in versions 0.6 and 0.5.

use crate::algebra::engine::engine;
use crate::algebra::portable::Portable;
use crate::kernel::montgomery::{self, Residue};
use crate::scalar::{Algorithm, Halve, Reciprocal, Scalar};

macro_rules! extension {
    ($field:ident, $config:ident, $($coefficient:ident),*) => {
        impl<P: $config<BaseField: Halve>> Scalar for $field<P> {
            engine!(only Portable { is_exact: true });

            #[inline]
            fn twice(self) -> Self {
                self.double()
            }

            #[inline]
            fn fastest(_: [&Self; 8], _: [&Self; 8]) -> Algorithm<Self> {
                Algorithm::RANK22
            }

            #[inline]
            fn product_nanos(_: [&Self; 8]) -> u64 {
                (size_of::<Self>() * size_of::<Self>()) as u64 / 2
            }
        }

        impl<P: $config<BaseField: Halve>> Halve for $field<P> {
            #[inline]
            fn halve(self) -> Self {
                $field::new($(self.$coefficient.halve()),*)
            }
        }

        impl<P: $config<BaseField: Halve>> Reciprocal for $field<P> {
            fn reciprocal(&self) -> Option<Self> {
                self.inverse()
            }
        }
    };
}

macro_rules! fields {
    ($library:ident) => {
        const _: () = {
            use $library::{
                AdditiveGroup, BigInt, CubicExtConfig, CubicExtField, Field, Fp, MontBackend,
                MontConfig, QuadExtConfig, QuadExtField,
            };

            type Prime<C, const N: usize> = Fp<MontBackend<C, N>, N>;
            type Kernel<C, const N: usize> = montgomery::Field<Prime<C, N>, N>;

            impl<C: MontConfig<N>, const N: usize> Residue<N> for Prime<C, N> {
                const MODULUS: [u64; N] = C::MODULUS.0;

                /// The one use of an item that ark-ff hides from its docs. A test watches what it holds.
                #[inline(always)]
                fn words(&self) -> &[u64; N] {
                    &self.0.0
                }

                #[inline(always)]
                fn from_words(words: [u64; N]) -> Self {
                    Fp::new_unchecked(BigInt(words))
                }
            }

            impl<C: MontConfig<N>, const N: usize> Scalar for Prime<C, N> {
                engine!(Kernel::<C, N>::ENGINE);

                #[inline(always)]
                fn add_val_val(a: Self, b: Self) -> Self {
                    Kernel::add(&a, &b)
                }

                #[inline(always)]
                fn sub_val_val(a: Self, b: Self) -> Self {
                    Kernel::sub(&a, &b)
                }

                #[inline]
                fn product_nanos(_: [&Self; 8]) -> u64 {
                    40 * (N * N) as u64
                }
            }

            impl<C: MontConfig<N>, const N: usize> Halve for Prime<C, N> {
                #[inline(always)]
                fn halve(self) -> Self {
                    Kernel::halved(self, 1)
                }

                #[inline(always)]
                fn over_pow2(a: Self, bits: u32) -> Self {
                    Kernel::halved(a, bits)
                }
            }

            impl<C: MontConfig<N>, const N: usize> Reciprocal for Prime<C, N> {
                fn reciprocal(&self) -> Option<Self> {
                    self.inverse()
                }
            }

            extension!(QuadExtField, QuadExtConfig, c0, c1);
            extension!(CubicExtField, CubicExtConfig, c0, c1, c2);
        };
    };
}

#[cfg(feature = "ark-ff")]
fields!(ark_ff);
#[cfg(feature = "ark-ff-05")]
fields!(ark_ff_05);

/// New in 0.6.
#[cfg(feature = "ark-ff")]
mod small {
    use ark_ff::{Field, SmallFp, SmallFpConfig};

    use super::{Algorithm, Halve, Portable, Reciprocal, Scalar, engine, montgomery};

    impl<P: SmallFpConfig> Scalar for SmallFp<P> {
        engine!(only Portable { is_exact: true });

        #[inline]
        fn fastest(_: [&Self; 8], _: [&Self; 8]) -> Algorithm<Self> {
            if P::MODULUS_U128 == 2 { Algorithm::SCHOOLBOOK } else { Algorithm::ZORN }
        }

        #[inline]
        fn product_nanos(_: [&Self; 8]) -> u64 {
            80
        }
    }

    impl<P: SmallFpConfig> Halve for SmallFp<P> {
        #[inline]
        fn halve(self) -> Self {
            let half: u128 = montgomery::half_of(self.value.into(), P::MODULUS_U128);
            SmallFp::from_raw(half.try_into().ok().expect("half of a residue is below the modulus"))
        }
    }

    impl<P: SmallFpConfig> Reciprocal for SmallFp<P> {
        fn reciprocal(&self) -> Option<Self> {
            self.inverse()
        }
    }
}
