//! Instruction sets, and the choice among them. All of this crate's `unsafe` is here.
//!
//! Each target has a `BASELINE` that every one of its CPUs runs. Some x86-64 CPUs also have `Avx2` and
//! `Avx512`. Elsewhere those are other names for the baseline, and are never detected.
//!
//! # Safety
//!
//! An intrinsic, or a function with `#[target_feature]`, may be called only on a CPU that has the
//! feature. Each instruction set here is a token type with a private field, made only where the
//! feature is enabled for the whole build or has just been detected, and every `unsafe` block that
//! needs a feature holds such a token. Memory is touched only through safe slices: a vector is
//! converted to and from an array of its own size, or a slice is cast between types that are only bytes.

#![allow(unsafe_code)]
#![allow(unused_unsafe, reason = "newer compilers make some intrinsics safe")]

#[cfg(all(feature = "std", feature = "__lanes"))]
pub(super) mod limbs;
#[allow(dead_code, reason = "each feature needs only part of it")]
pub(crate) mod plain;

pub(crate) use self::target::{Avx2, Avx512, BASELINE, Baseline};

/// Evaluates `$body` with `$cpu` as the best instructions that the build may assume.
macro_rules! assumed {
    (|$cpu:ident| $body:expr) => {
        if let Some($cpu) = const { $crate::kernel::arch::Avx2::ENABLED } {
            $body
        } else {
            let $cpu = $crate::kernel::arch::BASELINE;
            $body
        }
    };
}
pub(crate) use assumed;

/// Evaluates `$body` with `$cpu` as the best instructions up to AVX2 that this CPU has. Whatever the body
/// calls must be inlined into it to be compiled for them.
macro_rules! detected {
    (|$cpu:ident| $body:expr) => {
        if let Some($cpu) = $crate::kernel::arch::Avx2::detect() {
            $cpu.enter(
                #[inline(always)]
                move || $body,
            )
        } else {
            let $cpu = $crate::kernel::arch::BASELINE;
            $body
        }
    };
}
pub(crate) use detected;

/// Evaluates `$body` with `$cpu` as the widest instructions for floats that this CPU has. The body must
/// `enter` them itself.
macro_rules! at_full_width {
    (|$cpu:ident| $body:expr) => {
        if let Some($cpu) = $crate::kernel::arch::Avx512::detect() {
            $body
        } else if let Some($cpu) = $crate::kernel::arch::Avx2::detect() {
            $body
        } else {
            let $cpu = $crate::kernel::arch::BASELINE;
            $body
        }
    };
}
pub(crate) use at_full_width;

/// Defines a token for instructions that only some x86-64 CPUs have.
#[allow(unused_macros, reason = "other targets have one level")]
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

/// The same 128 bits, which the optimiser can no longer take apart. It would move each float of a
/// transposition by itself, at three times the cost.
#[allow(unused_macros, reason = "some targets have no vector instructions")]
macro_rules! whole {
    ($piece:expr) => {{
        let piece = $piece;
        #[cfg(target_arch = "x86_64")]
        let mut piece = piece;
        #[cfg(target_arch = "x86_64")]
        // SAFETY: it holds no instruction.
        unsafe {
            core::arch::asm!("/* {} */", inout(xmm_reg) piece, options(pure, nomem, nostack, preserves_flags));
        }
        piece
    }};
}

/// Implements `FloatSimd` for a token that has `$registers` registers of `$bytes` bytes.
#[allow(unused_macros, reason = "some targets have no vector instructions")]
macro_rules! float_simd {
    ($token:ty, $registers:literal of $bytes:literal, $($float:ty, $piece:ty: $low:ident, $high:ident;)*) => {$(
        impl crate::kernel::simd::FloatSimd<$float> for $token {
            const REGISTERS: usize = $registers;

            #[inline(always)]
            fn enter<R>(self, work: impl FnOnce() -> R) -> R {
                <$token>::enter(self, work)
            }

            #[inline(always)]
            fn of_pieces(self, piece: impl Fn(usize) -> [$float; 4]) -> Self::Vector {
                type Floats = [$float; 16 / size_of::<$float>()];
                let pieces: [$piece; $bytes / 16] = filled(#[inline(always)] |index| {
                    let floats: Floats = crate::scalar::array::cycled(piece(index));
                    // SAFETY: the sizes are equal, and any bits are valid.
                    whole!(unsafe { core::mem::transmute::<Floats, $piece>(floats) })
                });
                // SAFETY: as above.
                unsafe { core::mem::transmute::<[$piece; $bytes / 16], Self::Vector>(pieces) }
            }

            #[inline(always)]
            fn piece(self, vector: Self::Vector, index: usize) -> [$float; 4] {
                type Floats = [$float; 16 / size_of::<$float>()];
                // SAFETY: the sizes are equal, and any bits are valid.
                let pieces = unsafe { core::mem::transmute::<Self::Vector, [$piece; $bytes / 16]>(vector) };
                let piece: $piece = whole!(pieces[index]);
                // SAFETY: as above.
                crate::scalar::array::cycled(unsafe { core::mem::transmute::<$piece, Floats>(piece) })
            }

            #[inline(always)]
            fn zip(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2] {
                // SAFETY: the token shows that the CPU has the instructions.
                unsafe { [$low(a, b), $high(a, b)] }
            }
        }
    )*};
}

/// Implements `Simd` for a token. The compiler turns the lane moves into shuffles. `negate` is given
/// a vector with the first of `signs` in each lane to keep, and the second in each to negate.
#[allow(unused_macros, reason = "some targets have no vector instructions")]
macro_rules! simd {
    ($token:ty, [$element:ty; $count:literal], $vector:ty, |$sum:ident, $a:ident, $b:ident| {
        signs: $signs:expr, negate: $negate:expr,
        $($binary:ident: $operation:expr,)*
        $(; $($fused:ident: $fusion:expr,)*)?
    }) => {
        impl crate::kernel::simd::Simd<$element> for $token {
            type Vector = $vector;
            const COUNT: usize = $count;
            const FUSED: bool = !<[&str]>::is_empty(&[$($(stringify!($fused)),*)?]);

            #[inline(always)]
            fn load(self, elements: &[$element]) -> $vector {
                let array: [$element; $count] = *elements.first_chunk().expect("a whole vector");
                // SAFETY: the sizes are equal, and any bits are valid.
                unsafe { core::mem::transmute::<[$element; $count], $vector>(array) }
            }

            #[inline(always)]
            fn store(self, vector: $vector, elements: &mut [$element]) {
                // SAFETY: the sizes are equal, and any bits are valid.
                let array = unsafe { core::mem::transmute::<$vector, [$element; $count]>(vector) };
                *elements.first_chunk_mut().expect("a whole vector") = array;
            }

            #[inline(always)]
            fn shuffle(self, vector: $vector, by: usize) -> $vector {
                let mut array: [$element; $count] = [Default::default(); $count];
                self.store(vector, &mut array);
                self.load(&filled::<$element, $count>(|lane| array[lane ^ by]))
            }

            #[inline(always)]
            fn negate(self, $a: $vector, mask: u32) -> $vector {
                if mask % (1 << $count) == 0 {
                    return $a;
                }
                let sign = |lane: usize| $signs[(mask >> lane & 1) as usize];
                let $b: $vector = self.load(&filled::<$element, $count>(sign));
                // SAFETY: the token shows that the CPU has the instructions.
                unsafe { $negate }
            }

            $(#[inline(always)]
            fn $binary(self, $a: $vector, $b: $vector) -> $vector {
                // SAFETY: the token shows that the CPU has the instructions.
                unsafe { $operation }
            })*

            $($(#[inline(always)]
            fn $fused(self, $sum: $vector, $a: $vector, $b: $vector) -> $vector {
                // SAFETY: the token shows that the CPU has the instructions.
                unsafe { $fusion }
            })*)?
        }
    };
}

/// For a target whose baseline is also its widest.
#[allow(unused_macros, reason = "x86-64 has two levels")]
macro_rules! one_level {
    ($token:ty, $value:expr) => {
        pub(crate) type Baseline = $token;
        pub(crate) type Avx2 = $token;
        pub(crate) type Avx512 = $token;
        pub(crate) const BASELINE: Baseline = $value;

        impl Avx2 {
            pub(crate) const ENABLED: Option<Avx2> = None;

            #[inline(always)]
            pub(crate) fn detect() -> Option<Avx2> {
                None
            }

            #[inline(always)]
            pub(crate) fn enter<R>(self, work: impl FnOnce() -> R) -> R {
                work()
            }
        }
    };
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod target {
    use core::arch::x86_64::*;

    use crate::scalar::array::filled;

    /// SSE2.
    #[derive(Clone, Copy)]
    pub(crate) struct Baseline(());

    pub(crate) const BASELINE: Baseline = Baseline(());

    impl Baseline {
        #[inline(always)]
        fn enter<R>(self, work: impl FnOnce() -> R) -> R {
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
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod target {
    use core::arch::aarch64::*;

    use crate::scalar::array::filled;

    #[derive(Clone, Copy)]
    pub(crate) struct Neon(());

    one_level!(Neon, Neon(()));
    float_simd!(Neon, 32 of 16, f64, float64x2_t: vzip1q_f64, vzip2q_f64; f32, float32x4_t: vzip1q_f32, vzip2q_f32;);

    simd!(Neon, [f64; 2], float64x2_t, |sum, a, b| {
        signs: [0.0, -0.0],
        negate: vreinterpretq_f64_u64(veorq_u64(vreinterpretq_u64_f64(a), vreinterpretq_u64_f64(b))),
        add: vaddq_f64(a, b), sub: vsubq_f64(a, b), mul: vmulq_f64(a, b),
        ; add_product: vfmaq_f64(sum, a, b), sub_product: vfmsq_f64(sum, a, b),
    });
    simd!(Neon, [f32; 4], float32x4_t, |sum, a, b| {
        signs: [0.0, -0.0],
        negate: vreinterpretq_f32_u32(veorq_u32(vreinterpretq_u32_f32(a), vreinterpretq_u32_f32(b))),
        add: vaddq_f32(a, b), sub: vsubq_f32(a, b), mul: vmulq_f32(a, b),
        ; add_product: vfmaq_f32(sum, a, b), sub_product: vfmsq_f32(sum, a, b),
    });
    simd!(Neon, [i32; 4], int32x4_t, |sum, a, b| {
        signs: [1, -1], negate: vmulq_s32(a, b),
        add: vaddq_s32(a, b), sub: vsubq_s32(a, b), mul: vmulq_s32(a, b),
    });
    simd!(Neon, [i64; 2], int64x2_t, |sum, a, b| {
        signs: [1, -1], negate: vmull_s32(vmovn_s64(a), vmovn_s64(b)),
        add: vaddq_s64(a, b), sub: vsubq_s64(a, b), mul: vmull_s32(vmovn_s64(a), vmovn_s64(b)),
    });
}

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon"),
)))]
mod target {
    use crate::kernel::simd::OneLane;

    one_level!(OneLane, OneLane);
}

/// Defines a step of a carry chain. On x86-64, only the intrinsics reliably compile to one
/// instruction for each word.
macro_rules! carrying {
    ($name:ident, $intrinsic:ident, $portable:ident) => {
        #[inline(always)]
        pub(super) fn $name(a: u64, b: u64, carry: bool) -> (u64, bool) {
            #[cfg(target_arch = "x86_64")]
            {
                use core::arch::x86_64::$intrinsic;

                let mut word: u64 = 0;
                // SAFETY: every x86-64 CPU has the instruction.
                let carry: u8 = unsafe { $intrinsic(carry.into(), a, b, &mut word) };
                (word, carry != 0)
            }
            #[cfg(not(target_arch = "x86_64"))]
            {
                let (partial, first) = a.$portable(b);
                let (word, second) = partial.$portable(carry.into());
                (word, first | second)
            }
        }
    };
}

carrying!(add_carrying, _addcarry_u64, overflowing_add);
carrying!(sub_borrowing, _subborrow_u64, overflowing_sub);

/// Asks for the cache line at an address, which need not be valid.
#[cfg(feature = "std")]
#[inline(always)]
pub(super) fn prefetch(address: *const u8) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    // SAFETY: the build has the instruction, which reads nothing and never faults.
    unsafe {
        core::arch::x86_64::_mm_prefetch::<{ core::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    let _ = address;
}
