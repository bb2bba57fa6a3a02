//! SSE2, AVX2 and AVX-512.

use core::arch::x86_64::*;

use crate::scalar::array::filled;

/// Defines a token for instructions that only some x86-64 CPUs have.
macro_rules! optional {
    ($(#[$doc:meta])* $token:ident: $($feature:tt),*) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub(crate) struct $token(());

        impl $token {
            pub(crate) const ENABLED: Option<$token> =
                if cfg!(all($(target_feature = $feature),*)) { Some($token(())) } else { None };

            #[inline]
            pub(crate) fn detect() -> Option<$token> {
                #[cfg(any(feature = "std", test))]
                if $(std::is_x86_feature_detected!($feature))&&* {
                    return Some($token(()));
                }
                $token::ENABLED
            }

            #[inline(always)]
            pub(crate) fn enter<R>(self, work: impl FnOnce() -> R) -> R {
                #[target_feature($(enable = $feature),*)]
                unsafe fn enabled<R>(work: impl FnOnce() -> R) -> R {
                    work()
                }
                // SAFETY: the token shows that the CPU has these features.
                unsafe { enabled(work) }
            }
        }
    };
}

/// SSE2.
#[derive(Clone, Copy)]
pub(crate) struct Baseline(());

pub(crate) const BASELINE: Baseline = Baseline(());

impl Baseline {
    #[inline]
    pub(crate) fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }
}

optional!(
    /// AVX2 with FMA.
    Avx2: "avx2", "fma"
);

#[cfg(not(has_avx512))]
pub(crate) use self::Avx2 as Avx512;
#[cfg(has_avx512)]
pub(crate) use self::avx512::Avx512;

#[cfg(has_avx512)]
#[clippy::msrv = "1.89"]
mod avx512 {
    use super::*;

    optional!(
        /// AVX-512, as every CPU with it but the Xeon Phi has it.
        Avx512: "avx512f", "avx512dq", "avx512vl"
    );

    simd!(Avx512, [f64; 8], __m512d, |sum, a, b| {
        signs: [0.0, -0.0], negate: _mm512_xor_pd(a, b),
        add: _mm512_add_pd(a, b), sub: _mm512_sub_pd(a, b), mul: _mm512_mul_pd(a, b),
        ; add_product: _mm512_fmadd_pd(a, b, sum), sub_product: _mm512_fnmadd_pd(a, b, sum),
    });
    simd!(Avx512, [f32; 16], __m512, |sum, a, b| {
        signs: [0.0, -0.0], negate: _mm512_xor_ps(a, b),
        add: _mm512_add_ps(a, b), sub: _mm512_sub_ps(a, b), mul: _mm512_mul_ps(a, b),
        ; add_product: _mm512_fmadd_ps(a, b, sum), sub_product: _mm512_fnmadd_ps(a, b, sum),
    });
    float_simd!(Avx512, 32 of 64,
        f64, __m128d: _mm512_unpacklo_pd, _mm512_unpackhi_pd;
        f32, __m128: _mm512_unpacklo_ps, _mm512_unpackhi_ps;
    );
}

float_simd!(Baseline, 16 of 16,
    f64, __m128d: _mm_unpacklo_pd, _mm_unpackhi_pd;
    f32, __m128: _mm_unpacklo_ps, _mm_unpackhi_ps;
);
float_simd!(Avx2, 16 of 32,
    f64, __m128d: _mm256_unpacklo_pd, _mm256_unpackhi_pd;
    f32, __m128: _mm256_unpacklo_ps, _mm256_unpackhi_ps;
);
simd!(Baseline, [f64; 2], __m128d, |sum, a, b| {
    signs: [0.0, -0.0], negate: _mm_xor_pd(a, b),
    add: _mm_add_pd(a, b), sub: _mm_sub_pd(a, b), mul: _mm_mul_pd(a, b),
});
simd!(Baseline, [f32; 4], __m128, |sum, a, b| {
    signs: [0.0, -0.0], negate: _mm_xor_ps(a, b),
    add: _mm_add_ps(a, b), sub: _mm_sub_ps(a, b), mul: _mm_mul_ps(a, b),
});
// Only the low half of each lane matters until it is multiplied.
simd!(Baseline, [i32; 4], __m128i, |sum, a, b| {
    signs: [1, -1], negate: _mm_mullo_epi16(a, b),
    add: _mm_add_epi32(a, b), sub: _mm_sub_epi32(a, b),
    mul: _mm_madd_epi16(a, _mm_and_si128(b, _mm_set1_epi32(0xffff))),
});
// SSE2 has no signed multiplication of this width.
simd!(Baseline, [i64; 1], i64, |sum, a, b| {
    signs: [1, -1], negate: a * b, add: a + b, sub: a - b, mul: a * b,
});
simd!(Avx2, [f64; 4], __m256d, |sum, a, b| {
    signs: [0.0, -0.0], negate: _mm256_xor_pd(a, b),
    add: _mm256_add_pd(a, b), sub: _mm256_sub_pd(a, b), mul: _mm256_mul_pd(a, b),
    ; add_product: _mm256_fmadd_pd(a, b, sum), sub_product: _mm256_fnmadd_pd(a, b, sum),
});
simd!(Avx2, [f32; 8], __m256, |sum, a, b| {
    signs: [0.0, -0.0], negate: _mm256_xor_ps(a, b),
    add: _mm256_add_ps(a, b), sub: _mm256_sub_ps(a, b), mul: _mm256_mul_ps(a, b),
    ; add_product: _mm256_fmadd_ps(a, b, sum), sub_product: _mm256_fnmadd_ps(a, b, sum),
});
simd!(Avx2, [i32; 8], __m256i, |sum, a, b| {
    signs: [1, -1], negate: _mm256_sign_epi32(a, b),
    add: _mm256_add_epi32(a, b), sub: _mm256_sub_epi32(a, b),
    mul: _mm256_madd_epi16(a, _mm256_and_si256(b, _mm256_set1_epi32(0xffff))),
});
simd!(Avx2, [i64; 4], __m256i, |sum, a, b| {
    signs: [1, -1], negate: _mm256_sign_epi32(a, b),
    add: _mm256_add_epi64(a, b), sub: _mm256_sub_epi64(a, b), mul: _mm256_mul_epi32(a, b),
});
