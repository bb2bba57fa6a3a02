//! wide's float vectors: one split-octonion for each lane.

use wide::{f32x4, f32x8, f32x16, f64x2, f64x4, f64x8};

use crate::algebra::engine::engine;
use crate::cpu::vectors::MultiplyAdd;
use crate::engine::float::Vectors;
use crate::scalar::{Halve, Scalar};

macro_rules! vectors {
    ($($vector:ty: $float:ty),*) => {$(
        impl Scalar for $vector {
            engine!(Vectors);

            #[inline]
            fn times_pow2(a: Self, bits: u32) -> Self {
                a * Self::splat(<$float>::times_pow2(1.0, bits))
            }

            #[inline]
            fn zero_like(_: &Self) -> Self {
                Self::ZERO
            }

            #[inline]
            fn product_nanos(_: [&Self; 8]) -> u64 {
                size_of::<Self>() as u64 / 2
            }
        }

        impl Halve for $vector {
            #[inline]
            fn halve(self) -> Self {
                Self::over_pow2(self, 1)
            }

            #[inline]
            fn over_pow2(a: Self, bits: u32) -> Self {
                a * Self::splat(<$float>::over_pow2(1.0, bits))
            }
        }

        /// wide fuses these only where the target has the instruction.
        impl MultiplyAdd for $vector {
            const FUSED: bool = cfg!(any(target_feature = "fma", target_feature = "neon"));

            #[inline(always)]
            fn add_product(self, a: Self, b: Self) -> Self {
                a.mul_add(b, self)
            }

            #[inline(always)]
            fn sub_product(self, a: Self, b: Self) -> Self {
                a.mul_neg_add(b, self)
            }
        }
    )*};
}

vectors!(f32x4: f32, f32x8: f32, f32x16: f32, f64x2: f64, f64x4: f64, f64x8: f64);
