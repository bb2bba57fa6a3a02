//! Macros that make a token and its intrinsics into an instruction set.
//!
//! An instruction is `#[inline]`, which an optimiser always takes up for so little code. Were it forced, a
//! debug build would give each of a kernel's thousands of uses its own room on the stack.

#![allow(unused_macros, reason = "no target needs them all")]

/// The same 128 bits, which the optimiser can no longer take apart. It would move each float of a
/// transposition by itself, at three times the cost.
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
macro_rules! float_simd {
    ($token:ty, $registers:literal of $bytes:literal, $($float:ty, $piece:ty: $low:ident, $high:ident;)*) => {$(
        impl crate::cpu::vectors::FloatSimd<$float> for $token {
            const REGISTERS: usize = $registers;

            #[inline(always)]
            fn enter<R>(self, work: impl FnOnce() -> R) -> R {
                <$token>::enter(self, work)
            }

            #[inline]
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

            #[inline]
            fn piece(self, vector: Self::Vector, index: usize) -> [$float; 4] {
                type Floats = [$float; 16 / size_of::<$float>()];
                // SAFETY: the sizes are equal, and any bits are valid.
                let pieces = unsafe { core::mem::transmute::<Self::Vector, [$piece; $bytes / 16]>(vector) };
                let piece: $piece = whole!(pieces[index]);
                // SAFETY: as above.
                crate::scalar::array::cycled(unsafe { core::mem::transmute::<$piece, Floats>(piece) })
            }

            #[inline]
            fn zip(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2] {
                // SAFETY: the token shows that the CPU has the instructions.
                unsafe { [$low(a, b), $high(a, b)] }
            }
        }
    )*};
}

/// Implements `Simd` for a token. The compiler turns the lane moves into shuffles. `negate` is given
/// a vector with the first of `signs` in each lane to keep, and the second in each to negate.
macro_rules! simd {
    ($token:ty, [$element:ty; $count:literal], $vector:ty, |$sum:ident, $a:ident, $b:ident| {
        signs: $signs:expr, negate: $negate:expr,
        $($binary:ident: $operation:expr,)*
        $(; $($fused:ident: $fusion:expr,)*)?
    }) => {
        impl crate::cpu::vectors::Simd<$element> for $token {
            type Vector = $vector;
            const COUNT: usize = $count;
            const FUSED: bool = !<[&str]>::is_empty(&[$($(stringify!($fused)),*)?]);

            #[inline]
            fn load(self, elements: &[$element]) -> $vector {
                let array: [$element; $count] = *elements.first_chunk().expect("a whole vector");
                // SAFETY: the sizes are equal, and any bits are valid.
                unsafe { core::mem::transmute::<[$element; $count], $vector>(array) }
            }

            #[inline]
            fn store(self, vector: $vector, elements: &mut [$element]) {
                // SAFETY: the sizes are equal, and any bits are valid.
                let array = unsafe { core::mem::transmute::<$vector, [$element; $count]>(vector) };
                *elements.first_chunk_mut().expect("a whole vector") = array;
            }

            // Until `by` is a constant, the optimiser would take the vector apart, and it stays so.
            #[inline(always)]
            fn shuffle(self, vector: $vector, by: usize) -> $vector {
                let mut array: [$element; $count] = [Default::default(); $count];
                self.store(vector, &mut array);
                self.load(&filled::<$element, $count>(|lane| array[lane ^ by]))
            }

            #[inline]
            fn negate(self, $a: $vector, mask: u32) -> $vector {
                if mask % (1 << $count) == 0 {
                    return $a;
                }
                let sign = |lane: usize| $signs[(mask >> lane & 1) as usize];
                let $b: $vector = self.load(&filled::<$element, $count>(sign));
                // SAFETY: the token shows that the CPU has the instructions.
                unsafe { $negate }
            }

            $(#[inline]
            fn $binary(self, $a: $vector, $b: $vector) -> $vector {
                // SAFETY: the token shows that the CPU has the instructions.
                unsafe { $operation }
            })*

            $($(#[inline]
            fn $fused(self, $sum: $vector, $a: $vector, $b: $vector) -> $vector {
                // SAFETY: the token shows that the CPU has the instructions.
                unsafe { $fusion }
            })*)?
        }
    };
}

/// For a target whose baseline is also its widest.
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

            #[inline]
            pub(crate) fn enter<R>(self, work: impl FnOnce() -> R) -> R {
                work()
            }
        }
    };
}
