//! The instruction sets that multiply long numbers on lanes. Each is a token type, which exists only
//! where the CPU has its instructions.

use super::instructions::{LaneKind, Task};

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub(crate) fn has(_: LaneKind) -> bool {
    false
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub(crate) fn run<T: Task>(kind: LaneKind, _: T) -> T::Output {
    unreachable!("this target has no {kind:?}")
}

/// Whether both the CPU and the compiler have this kind of lane.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline]
pub(crate) fn has(kind: LaneKind) -> bool {
    match kind {
        LaneKind::Avx2 => super::Avx2::detect().is_some(),
        LaneKind::Ifma => ifma::detect().is_some(),
    }
}

/// Runs `task` on a kind of lane that the CPU [has](has).
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline]
pub(crate) fn run<T: Task>(kind: LaneKind, task: T) -> T::Output {
    match kind {
        LaneKind::Avx2 => task.run(super::Avx2::detect().expect("the CPU has AVX2")),
        LaneKind::Ifma => task.run(ifma::detect().expect("the CPU has IFMA")),
    }
}

/// Only AMD's CPUs have SSE4a.
#[allow(dead_code, reason = "only transforms ask")]
pub(crate) fn is_amd() -> bool {
    #[cfg(target_arch = "x86_64")]
    return std::is_x86_feature_detected!("sse4a");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// Methods whose bodies are intrinsics.
#[allow(unused_macros, reason = "only x86-64 has these lanes")]
macro_rules! intrinsics {
    ($($name:ident($($operand:ident: $type:ty),*) -> $output:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name(self, $($operand: $type),*) -> $output {
            // SAFETY: the token shows that the CPU has the instructions. None touches memory, and a
            // transmutation is between integers of one size.
            unsafe { $body }
        }
    )*};
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2 {
    use core::arch::x86_64::*;

    use crate::cpu::Avx2;
    use crate::cpu::instructions::{Instructions, LaneKind, Pick};
    use crate::cpu::plain::Plain;

    type V = __m256i;

    // SAFETY: it is 32 bytes of integers.
    unsafe impl Plain for V {}

    /// Eight bytes in the low half of a register.
    #[inline(always)]
    pub(super) fn bytes(bytes: [i8; 8]) -> __m128i {
        // SAFETY: the build has SSE2, and both arrays are eight bytes of integers.
        unsafe { _mm_cvtsi64_si128(core::mem::transmute::<[i8; 8], i64>(bytes)) }
    }

    impl Instructions for Avx2 {
        type Vector = V;
        const KIND: LaneKind = LaneKind::Avx2;

        #[inline(always)]
        fn enter<R>(self, work: impl FnOnce() -> R) -> R {
            Avx2::enter(self, work)
        }

        #[inline(always)]
        fn add_high(self, sum: V, _: V, _: V) -> V {
            sum
        }

        intrinsics! {
            splat(word: u64) -> V { _mm256_set1_epi64x(word as i64) }
            splat_limb(limb: u64) -> V { _mm256_castps_si256(_mm256_set1_ps(f32::from_bits(limb as u32))) }
            load(words: [[u64; 4]; 2]) -> V { core::mem::transmute::<[u64; 4], V>(words[0]) }
            transposed(rows: [V; 4]) -> [V; 4] {
                let (a, b): (V, V) = (_mm256_unpacklo_epi64(rows[0], rows[1]), _mm256_unpacklo_epi64(rows[2], rows[3]));
                let (c, d): (V, V) = (_mm256_unpackhi_epi64(rows[0], rows[1]), _mm256_unpackhi_epi64(rows[2], rows[3]));
                let (low, high) = (_mm256_permute2x128_si256::<0x20>, _mm256_permute2x128_si256::<0x31>);
                [low(a, b), low(c, d), high(a, b), high(c, d)]
            }
            add(a: V, b: V) -> V { _mm256_add_epi64(a, b) }
            sub(a: V, b: V) -> V { _mm256_sub_epi64(a, b) }
            and(a: V, b: V) -> V { _mm256_and_si256(a, b) }
            or(a: V, b: V) -> V { _mm256_or_si256(a, b) }
            xor(a: V, b: V) -> V { _mm256_xor_si256(a, b) }
            shift_left(a: V, bits: u32) -> V { _mm256_sll_epi64(a, _mm_cvtsi32_si128(bits as i32)) }
            shift_right(a: V, bits: u32) -> V { _mm256_srl_epi64(a, _mm_cvtsi32_si128(bits as i32)) }
            shift_carry(a: V, bits: u32) -> V { _mm256_srl_epi64(a, _mm_cvtsi32_si128(bits as i32)) }
            signs(a: V) -> u32 { _mm256_movemask_pd(_mm256_castsi256_pd(a)) as u32 }
            add_low(sum: V, a: V, b: V) -> V { _mm256_add_epi64(sum, _mm256_mul_epi32(a, b)) }
            negated(pick: &Pick) -> V { _mm256_cmpgt_epi64(_mm256_setzero_si256(), _mm256_cvtepi8_epi64(bytes(pick.signs))) }
            sub_operands(a: V, b: V) -> V { _mm256_sub_epi32(a, b) }
            part(operands: V, part: usize) -> V {
                // From memory, this shuffle is only a load.
                if part == 0 { operands } else { _mm256_castps_si256(_mm256_movehdup_ps(_mm256_castsi256_ps(operands))) }
            }
            moved(from: V, pick: &Pick) -> V { _mm256_permutevar8x32_epi32(from, _mm256_cvtepi8_epi32(bytes(pick.lanes))) }
            add_operands(sum: V, from: V, pick: &Pick) -> V {
                let picked: V = _mm256_permutevar8x32_epi32(from, _mm256_cvtepi8_epi32(bytes(pick.lanes)));
                _mm256_add_epi32(sum, _mm256_sign_epi32(picked, _mm256_cvtepi8_epi32(bytes(pick.signs))))
            }
            add_products(sum: V, from: V, pick: &Pick) -> V {
                // Lane `l` is the halves `2 l` and `2 l + 1`.
                let lanes: V = _mm256_cvtepi8_epi64(bytes(pick.lanes));
                let halves: V = _mm256_or_si256(_mm256_slli_epi64::<1>(lanes), _mm256_slli_epi64::<33>(lanes));
                let picked: V = _mm256_permutevar8x32_epi32(from, _mm256_or_si256(halves, _mm256_set1_epi64x(1 << 32)));
                let (signs, zero): (V, V) = (_mm256_cvtepi8_epi64(bytes(pick.signs)), _mm256_setzero_si256());
                let added: V = _mm256_and_si256(picked, _mm256_cmpgt_epi64(signs, zero));
                let taken: V = _mm256_and_si256(picked, _mm256_cmpgt_epi64(zero, signs));
                _mm256_sub_epi64(_mm256_add_epi64(sum, added), taken)
            }
        }
    }
}

/// Older compilers lack the intrinsics.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(has_avx512)))]
mod ifma {
    pub(super) fn detect() -> Option<crate::cpu::Avx2> {
        None
    }
}

#[cfg(all(target_feature = "sse2", has_avx512))]
#[clippy::msrv = "1.89"]
mod ifma {
    use core::arch::x86_64::*;

    use super::avx2::bytes;
    use crate::cpu::instructions::{Instructions, LaneKind, Pick};
    use crate::cpu::plain::Plain;

    type V = __m512i;

    // SAFETY: it is 64 bytes of integers.
    unsafe impl Plain for V {}

    /// AVX-512 with its multiplication of 52 bits.
    #[derive(Clone, Copy)]
    pub(super) struct Ifma(());

    #[inline]
    pub(super) fn detect() -> Option<Ifma> {
        (std::is_x86_feature_detected!("avx512ifma") && std::is_x86_feature_detected!("avx512f"))
            .then_some(Ifma(()))
    }

    impl Instructions for Ifma {
        type Vector = V;
        const KIND: LaneKind = LaneKind::Ifma;

        #[inline(always)]
        fn enter<R>(self, work: impl FnOnce() -> R) -> R {
            #[target_feature(enable = "avx512f", enable = "avx512ifma")]
            unsafe fn enabled<R>(work: impl FnOnce() -> R) -> R {
                work()
            }
            // SAFETY: the token shows that the CPU has these features.
            unsafe { enabled(work) }
        }

        #[inline(always)]
        fn add_operands(self, sum: V, from: V, pick: &Pick) -> V {
            self.add_products(sum, from, pick)
        }

        #[inline(always)]
        fn sub_operands(self, a: V, b: V) -> V {
            self.sub(a, b)
        }

        #[inline(always)]
        fn part(self, operands: V, _: usize) -> V {
            operands
        }

        intrinsics! {
            splat(word: u64) -> V { _mm512_set1_epi64(word as i64) }
            splat_limb(limb: u64) -> V { _mm512_set1_epi64(limb as i64) }
            load(words: [[u64; 4]; 2]) -> V {
                let [low, high]: [__m256i; 2] = core::mem::transmute::<[[u64; 4]; 2], [__m256i; 2]>(words);
                _mm512_inserti64x4::<1>(_mm512_castsi256_si512(low), high)
            }
            transposed(rows: [V; 4]) -> [V; 4] {
                let (a, b): (V, V) = (_mm512_unpacklo_epi64(rows[0], rows[1]), _mm512_unpacklo_epi64(rows[2], rows[3]));
                let (c, d): (V, V) = (_mm512_unpackhi_epi64(rows[0], rows[1]), _mm512_unpackhi_epi64(rows[2], rows[3]));
                let (low, high): (V, V) = (_mm512_setr_epi64(0, 1, 8, 9, 4, 5, 12, 13), _mm512_setr_epi64(2, 3, 10, 11, 6, 7, 14, 15));
                let from_both = _mm512_permutex2var_epi64;
                [from_both(a, low, b), from_both(c, low, d), from_both(a, high, b), from_both(c, high, d)]
            }
            add(a: V, b: V) -> V { _mm512_add_epi64(a, b) }
            sub(a: V, b: V) -> V { _mm512_sub_epi64(a, b) }
            and(a: V, b: V) -> V { _mm512_and_si512(a, b) }
            or(a: V, b: V) -> V { _mm512_or_si512(a, b) }
            xor(a: V, b: V) -> V { _mm512_xor_si512(a, b) }
            shift_left(a: V, bits: u32) -> V { _mm512_sll_epi64(a, _mm_cvtsi32_si128(bits as i32)) }
            shift_right(a: V, bits: u32) -> V { _mm512_srl_epi64(a, _mm_cvtsi32_si128(bits as i32)) }
            shift_carry(a: V, bits: u32) -> V { _mm512_sra_epi64(a, _mm_cvtsi32_si128(bits as i32)) }
            signs(a: V) -> u32 { _mm512_cmplt_epi64_mask(a, _mm512_setzero_si512()).into() }
            add_low(sum: V, a: V, b: V) -> V { _mm512_madd52lo_epu64(sum, a, b) }
            negated(pick: &Pick) -> V { _mm512_srai_epi64::<63>(_mm512_cvtepi8_epi64(bytes(pick.signs))) }
            add_high(sum: V, a: V, b: V) -> V { _mm512_madd52hi_epu64(sum, a, b) }
            moved(from: V, pick: &Pick) -> V { _mm512_permutexvar_epi64(_mm512_cvtepi8_epi64(bytes(pick.lanes)), from) }
            add_products(sum: V, from: V, pick: &Pick) -> V {
                let picked: V = _mm512_permutexvar_epi64(_mm512_cvtepi8_epi64(bytes(pick.lanes)), from);
                let sum: V = _mm512_mask_add_epi64(sum, pick.added, sum, picked);
                _mm512_mask_sub_epi64(sum, pick.subtracted, sum, picked)
            }
        }
    }
}
