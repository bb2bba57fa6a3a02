//! Instruction sets, vectors, words and working memory. All of this crate's `unsafe` is here.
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

#[macro_use]
mod implement;
#[cfg(all(feature = "std", feature = "__lanes"))]
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code, reason = "only tests have such lanes"))]
pub(crate) mod instructions;
#[cfg(all(feature = "std", feature = "__lanes"))]
pub(crate) mod limbs;
#[cfg_attr(not(feature = "std"), path = "stack_memory.rs")]
pub(crate) mod memory;
#[allow(dead_code, reason = "each feature needs only part of it")]
pub(crate) mod plain;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[path = "x86_64.rs"]
mod target;
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
#[path = "neon.rs"]
mod target;
pub(crate) mod vectors;
pub(crate) mod words;

pub(crate) use self::target::{Avx2, Avx512, BASELINE, Baseline};

/// Evaluates `$body` with `$cpu` as the best instructions that the build may assume.
macro_rules! assumed {
    (|$cpu:ident| $body:expr) => {
        if let Some($cpu) = const { $crate::cpu::Avx2::ENABLED } {
            $body
        } else {
            let $cpu = $crate::cpu::BASELINE;
            $body
        }
    };
}
pub(crate) use assumed;

/// Evaluates `$body` with `$cpu` as the best instructions up to AVX2 that this CPU has. Whatever the body
/// calls must be inlined into it to be compiled for them.
macro_rules! detected {
    (|$cpu:ident| $body:expr) => {
        if let Some($cpu) = $crate::cpu::Avx2::detect() {
            $cpu.enter(
                #[inline(always)]
                move || $body,
            )
        } else {
            // In a function of its own too, or a debug build would hold both bodies on the stack at once.
            let $cpu = $crate::cpu::BASELINE;
            $cpu.enter(
                #[inline(always)]
                move || $body,
            )
        }
    };
}
pub(crate) use detected;

/// Evaluates `$body` with `$cpu` as the widest instructions for floats that this CPU has. The body must
/// `enter` them itself.
macro_rules! at_full_width {
    (|$cpu:ident| $body:expr) => {
        if let Some($cpu) = $crate::cpu::Avx512::detect() {
            $body
        } else if let Some($cpu) = $crate::cpu::Avx2::detect() {
            $body
        } else {
            let $cpu = $crate::cpu::BASELINE;
            $body
        }
    };
}
pub(crate) use at_full_width;

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon"),
)))]
mod target {
    use crate::cpu::vectors::OneLane;

    one_level!(OneLane, OneLane);
}

/// Asks for the cache line at an address, which need not be valid.
#[inline(always)]
pub(crate) fn prefetch(address: *const u8) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    // SAFETY: the build has the instruction, which reads nothing and never faults.
    unsafe {
        core::arch::x86_64::_mm_prefetch::<{ core::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    let _ = address;
}
