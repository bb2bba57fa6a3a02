//! Instruction sets, and the choice among them.
//!
//! # Safety
//!
//! An intrinsic, or a function with `#[target_feature]`, may be called only on a CPU that has the
//! feature. Each instruction set here is a token type with a private field, made only where the
//! feature is enabled for the whole build or has just been detected, and every `unsafe` block holds
//! such a token. Memory is touched only through safe slices: a vector is converted to and from an
//! array of its own size, and every bit pattern is valid for both.

#![allow(unsafe_code)]

use crate::kernel::simd::kernel;
use crate::scalar::job::Job;

/// A float with SIMD products.
pub(crate) trait Vectorised: Sized {
    /// One product, with the instructions that the build may assume.
    fn product(x: &[Self; 8], b: &[Self; 8]) -> [Self; 8];
    /// Many products, with the best instructions that this CPU has.
    fn batch(job: Job<'_, Self>);
}

#[inline(always)]
pub(crate) fn run<E: crate::Scalar + Copy>(lanes: impl kernel::Lanes<E>, job: Job<'_, E>) {
    job.run(
        #[inline(always)]
        |x, b| kernel::product(lanes, x.as_array(), b.as_array()).into(),
    );
}

/// Implements [`kernel::Lanes`] for a token. The compiler turns the lane moves into shuffles.
#[allow(unused_macros, reason = "some targets have no vector instructions")]
macro_rules! lanes {
    ($token:ty, [$element:ty; $count:literal], $vector:ty, |$sum:ident, $a:ident, $b:ident| {
        xor: $xor:expr, add: $plus:expr, mul: $mul:expr, add_product: $add:expr, sub_product: $sub:expr $(,)?
    }) => {
        impl kernel::Lanes<$element> for $token {
            type Vector = $vector;
            const COUNT: usize = $count;

            #[inline(always)]
            fn load(self, elements: &[$element]) -> $vector {
                let mut array: [$element; $count] = [0.0; $count];
                array.copy_from_slice(&elements[..$count]);
                // SAFETY: the sizes are equal, and any bits are valid.
                unsafe { core::mem::transmute::<[$element; $count], $vector>(array) }
            }

            #[inline(always)]
            fn store(self, vector: $vector, elements: &mut [$element]) {
                // SAFETY: the sizes are equal, and any bits are valid.
                let array = unsafe { core::mem::transmute::<$vector, [$element; $count]>(vector) };
                elements[..$count].copy_from_slice(&array);
            }

            #[inline(always)]
            fn splat(self, element: $element) -> $vector {
                self.load(&[element; $count])
            }

            #[inline(always)]
            fn shuffle(self, vector: $vector, by: usize) -> $vector {
                let mut array: [$element; $count] = [0.0; $count];
                self.store(vector, &mut array);
                self.load(&core::array::from_fn::<$element, $count, _>(|lane| array[lane ^ by]))
            }

            #[inline(always)]
            fn negate(self, $a: $vector, lanes: u8) -> $vector {
                let sign = |lane: usize| if lanes >> lane & 1 == 1 { -0.0 } else { 0.0 };
                let $b: $vector = self.load(&core::array::from_fn::<$element, $count, _>(sign));
                // SAFETY: the token shows that the CPU has the instruction.
                unsafe { $xor }
            }

            #[inline(always)]
            fn add(self, $a: $vector, $b: $vector) -> $vector {
                // SAFETY: the token shows that the CPU has the instruction.
                unsafe { $plus }
            }

            #[inline(always)]
            fn mul(self, $a: $vector, $b: $vector) -> $vector {
                // SAFETY: the token shows that the CPU has the instruction.
                unsafe { $mul }
            }

            #[inline(always)]
            fn add_product(self, $sum: $vector, $a: $vector, $b: $vector) -> $vector {
                // SAFETY: the token shows that the CPU has the instructions.
                unsafe { $add }
            }

            #[inline(always)]
            fn sub_product(self, $sum: $vector, $a: $vector, $b: $vector) -> $vector {
                // SAFETY: the token shows that the CPU has the instructions.
                unsafe { $sub }
            }
        }
    };
}

/// Implements [`Vectorised`] by the first of the tokens that is available, or else by `BASELINE`.
macro_rules! vectorised {
    ($element:ty $(, $token:ident)*) => {
        impl super::Vectorised for $element {
            #[inline(always)]
            fn product(x: &[Self; 8], b: &[Self; 8]) -> [Self; 8] {
                $(if let Some(lanes) = $token::ENABLED {
                    return super::kernel::product(lanes, x, b);
                })*
                super::kernel::product(BASELINE, x, b)
            }

            // Compiled where it is used, so that a user of the derive alone does not wait for it.
            #[inline]
            fn batch(job: super::Job<'_, Self>) {
                $(if let Some(lanes) = $token::detect() {
                    return lanes.run(job);
                })*
                super::run(BASELINE, job);
            }
        }
    };
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) mod target {
    use core::arch::x86_64::*;

    use super::{Job, kernel, run};
    use crate::Scalar;

    #[derive(Clone, Copy)]
    pub(crate) struct Sse2(());
    #[derive(Clone, Copy)]
    pub(crate) struct Avx2(());
    #[derive(Clone, Copy)]
    pub(crate) struct Avx512(());

    pub(crate) const BASELINE: Sse2 = Sse2(());

    lanes!(Sse2, [f64; 2], __m128d, |sum, a, b| {
        xor: _mm_xor_pd(a, b),
        add: _mm_add_pd(a, b),
        mul: _mm_mul_pd(a, b),
        add_product: _mm_add_pd(sum, _mm_mul_pd(a, b)),
        sub_product: _mm_sub_pd(sum, _mm_mul_pd(a, b)),
    });
    lanes!(Sse2, [f32; 4], __m128, |sum, a, b| {
        xor: _mm_xor_ps(a, b),
        add: _mm_add_ps(a, b),
        mul: _mm_mul_ps(a, b),
        add_product: _mm_add_ps(sum, _mm_mul_ps(a, b)),
        sub_product: _mm_sub_ps(sum, _mm_mul_ps(a, b)),
    });
    lanes!(Avx2, [f64; 4], __m256d, |sum, a, b| {
        xor: _mm256_xor_pd(a, b),
        add: _mm256_add_pd(a, b),
        mul: _mm256_mul_pd(a, b),
        add_product: _mm256_fmadd_pd(a, b, sum),
        sub_product: _mm256_fnmadd_pd(a, b, sum),
    });
    lanes!(Avx2, [f32; 8], __m256, |sum, a, b| {
        xor: _mm256_xor_ps(a, b),
        add: _mm256_add_ps(a, b),
        mul: _mm256_mul_ps(a, b),
        add_product: _mm256_fmadd_ps(a, b, sum),
        sub_product: _mm256_fnmadd_ps(a, b, sum),
    });
    // Eight `f32` fill an AVX2 register, so only `f64` has a wider kernel.
    lanes!(Avx512, [f64; 8], __m512d, |sum, a, b| {
        xor: _mm512_xor_pd(a, b),
        add: _mm512_add_pd(a, b),
        mul: _mm512_mul_pd(a, b),
        add_product: _mm512_fmadd_pd(a, b, sum),
        sub_product: _mm512_fnmadd_pd(a, b, sum),
    });

    macro_rules! token {
        ($token:ident, $($feature:tt),*) => {
            impl $token {
                const ENABLED: Option<$token> = if cfg!(all($(target_feature = $feature),*)) { Some($token(())) } else { None };

                #[inline]
                pub(crate) fn detect() -> Option<$token> {
                    #[cfg(any(feature = "std", test))]
                    if $(std::is_x86_feature_detected!($feature))&&* {
                        return Some($token(()));
                    }
                    $token::ENABLED
                }

                pub(crate) fn run<E: Scalar + Copy>(self, job: Job<'_, E>) where Self: kernel::Lanes<E> {
                    $(#[target_feature(enable = $feature)])*
                    fn enabled<E: Scalar + Copy>(lanes: impl kernel::Lanes<E>, job: Job<'_, E>) {
                        run(lanes, job);
                    }
                    // SAFETY: the token shows that the CPU has these features.
                    unsafe { enabled(self, job) }
                }
            }
        };
    }
    token!(Avx2, "avx2", "fma");
    token!(Avx512, "avx512f", "avx512dq");

    vectorised!(f64, Avx512, Avx2);
    vectorised!(f32, Avx2);
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
pub(crate) mod target {
    use core::arch::aarch64::*;

    use crate::kernel::simd::kernel;

    #[derive(Clone, Copy)]
    pub(crate) struct Neon(());

    pub(crate) const BASELINE: Neon = Neon(());

    lanes!(Neon, [f64; 2], float64x2_t, |sum, a, b| {
        xor: vreinterpretq_f64_u64(veorq_u64(vreinterpretq_u64_f64(a), vreinterpretq_u64_f64(b))),
        add: vaddq_f64(a, b),
        mul: vmulq_f64(a, b),
        add_product: vfmaq_f64(sum, a, b),
        sub_product: vfmsq_f64(sum, a, b),
    });
    lanes!(Neon, [f32; 4], float32x4_t, |sum, a, b| {
        xor: vreinterpretq_f32_u32(veorq_u32(vreinterpretq_u32_f32(a), vreinterpretq_u32_f32(b))),
        add: vaddq_f32(a, b),
        mul: vmulq_f32(a, b),
        add_product: vfmaq_f32(sum, a, b),
        sub_product: vfmsq_f32(sum, a, b),
    });

    vectorised!(f64);
    vectorised!(f32);
}

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon"),
)))]
pub(crate) mod target {
    use crate::kernel::simd::kernel::OneLane;

    pub(crate) const BASELINE: OneLane = OneLane;

    vectorised!(f64);
    vectorised!(f32);
}
