//! `f32` and `f64`.

use crate::batch::prepared::Side;
use crate::kernel::float::{self, narrow, widen};
use crate::kernel::simd::Vectorised;
use crate::scalar::algorithm::{Algorithm, square_plain};
use crate::scalar::job::Job;
use crate::scalar::{Halve, Reciprocal, Scalar};

macro_rules! floats {
    ($($float:ty: $nanos:literal),*) => {$(
        impl Scalar for $float {
            #[inline]
            fn times_pow2(a: Self, bits: u32) -> Self {
                a * float::pow2(bits.min(1024) as i32) as $float
            }

            #[inline]
            fn zero_like(_: &Self) -> Self {
                0.0
            }

            #[inline]
            fn fastest(_: [&Self; 8], _: [&Self; 8]) -> Algorithm<Self> {
                Algorithm::special("schoolbook on vectors", Self::fastest_product, square_plain)
            }

            #[inline]
            fn product_nanos(_: [&Self; 8]) -> u64 {
                $nanos
            }

            #[inline(always)]
            fn fastest_product(x: [&Self; 8], b: [&Self; 8]) -> [Self; 8] {
                <$float as Vectorised>::product(&super::copied(x), &super::copied(b))
            }

            #[inline]
            fn fastest_batch(job: Job<'_, Self>) {
                <$float as Vectorised>::batch(job);
            }

            #[inline]
            fn bilinear_form(x: [&Self; 8], b: [&Self; 8]) -> Self {
                float::bilinear_form(&widen(&super::copied(x)), &widen(&super::copied(b))).to_f64() as $float
            }
        }

        impl Halve for $float {
            #[inline]
            fn halve(self) -> Self {
                self * 0.5
            }

            #[inline]
            fn over_pow2(a: Self, bits: u32) -> Self {
                a * float::pow2(-(bits.min(1100) as i32)) as $float
            }
        }

        impl Reciprocal for $float {
            #[inline]
            fn reciprocal(&self) -> Option<Self> {
                (*self != 0.0).then(|| 1.0 / self)
            }

            #[inline]
            fn components_over(x: [Self; 8], divisor: &Self) -> Option<[Self; 8]> {
                Some(x.map(|component| component / divisor))
            }

            #[inline(always)]
            fn conj_over_norm(x: &[Self; 8]) -> Option<[Self; 8]> {
                float::inverse(x)
            }

            #[inline]
            fn quotient_on(side: Side, x: &[Self; 8], divisor: &[Self; 8]) -> Option<[Self; 8]> {
                float::quotient(side, &widen(x), &widen(divisor)).map(narrow)
            }
        }
    )*};
}

floats!(f32: 2, f64: 4);
