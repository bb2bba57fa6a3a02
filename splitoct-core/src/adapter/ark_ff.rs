//! ark-ff's prime fields and their extensions.

use ark_ff::{
    AdditiveGroup, CubicExtConfig, CubicExtField, Field, MontConfig, QuadExtConfig, QuadExtField,
    SmallFp, SmallFpConfig,
};

use crate::kernel::montgomery::{self, Prime, Unreduced};
use crate::scalar::algorithm::{Algorithm, algorithm};
use crate::scalar::{Halve, Reciprocal, Scalar};

impl<C: MontConfig<N>, const N: usize> Scalar for Prime<C, N> {
    #[inline(always)]
    fn add_val_val(a: Self, b: Self) -> Self {
        montgomery::add(a, b)
    }

    #[inline(always)]
    fn sub_val_val(a: Self, b: Self) -> Self {
        montgomery::sub(a, b)
    }

    /// Reduces modulo `p` eight times, not once for each multiplication.
    #[inline]
    fn fastest(_: [&Self; 8], _: [&Self; 8]) -> Algorithm<Self> {
        if N < 6 {
            algorithm!(zorn, Self, Unreduced::<C, N>, reduce_all)
        } else {
            algorithm!(rank22, Self, Unreduced::<C, N>, reduce_all)
        }
    }

    #[inline]
    fn product_nanos(_: [&Self; 8]) -> u64 {
        40 * (N * N) as u64
    }
}

#[inline(always)]
fn reduce_all<C: MontConfig<N>, const N: usize>(y: [Unreduced<C, N>; 8]) -> [Prime<C, N>; 8] {
    let at = |k: usize| y[k].reduce();
    [at(0), at(1), at(2), at(3), at(4), at(5), at(6), at(7)]
}

impl<C: MontConfig<N>, const N: usize> Halve for Prime<C, N> {
    #[inline(always)]
    fn halve(self) -> Self {
        montgomery::shift_right(self, 1)
    }

    #[inline(always)]
    fn over_pow2(a: Self, bits: u32) -> Self {
        match bits {
            1..64 => montgomery::shift_right(a, bits),
            _ => (0..bits).fold(a, |a, _| a.halve()),
        }
    }
}

impl<C: MontConfig<N>, const N: usize> Reciprocal for Prime<C, N> {
    fn reciprocal(&self) -> Option<Self> {
        self.inverse()
    }
}

impl<P: SmallFpConfig> Scalar for SmallFp<P> {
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
        assert!(
            P::MODULUS_U128 != 2,
            "there is no halving in characteristic 2; use `algorithm = schoolbook`"
        );
        let value: u128 = self.value.into();
        let half: u128 = value / 2 + (value % 2) * P::MODULUS_U128.div_ceil(2);
        SmallFp::from_raw(half.try_into().ok().expect("half of a residue is below the modulus"))
    }
}

impl<P: SmallFpConfig> Reciprocal for SmallFp<P> {
    fn reciprocal(&self) -> Option<Self> {
        self.inverse()
    }
}

macro_rules! extension {
    ($field:ident, $config:ident, $($coefficient:ident),*) => {
        impl<P: $config<BaseField: Halve>> Scalar for $field<P> {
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

extension!(QuadExtField, QuadExtConfig, c0, c1);
extension!(CubicExtField, CubicExtConfig, c0, c1, c2);
