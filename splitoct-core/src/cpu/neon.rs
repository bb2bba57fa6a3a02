//! NEON, on 64-bit Arm.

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
