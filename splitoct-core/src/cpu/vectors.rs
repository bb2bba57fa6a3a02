//! What a kernel asks of vector registers, so that it is written once for any width.

use core::ops::{Add, Mul, Neg, Sub};

/// The most lanes of any vector.
pub(crate) const WIDEST: usize = 16;

/// The vector instructions of one instruction set on elements `E`.
pub(crate) trait Simd<E: Copy>: Copy {
    type Vector: Copy;
    /// A power of two. The shuffling kernels take at most 8.
    const COUNT: usize;
    /// Whether a multiplication and an addition are one instruction.
    const FUSED: bool;

    fn load(self, elements: &[E]) -> Self::Vector;
    fn store(self, vector: Self::Vector, elements: &mut [E]);
    /// Moves lane `l` to lane `l xor by`.
    fn shuffle(self, vector: Self::Vector, by: usize) -> Self::Vector;
    /// Negates each lane whose bit is set.
    fn negate(self, vector: Self::Vector, mask: u32) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// On integers, for operands that fit in half a lane.
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    #[inline]
    fn splat(self, element: E) -> Self::Vector {
        self.load(&[element; WIDEST])
    }

    #[inline]
    fn first(self, vector: Self::Vector) -> E
    where
        E: Default,
    {
        let mut elements: [E; WIDEST] = [E::default(); WIDEST];
        self.store(vector, &mut elements);
        elements[0]
    }

    /// `sum + a * b`.
    #[inline]
    fn add_product(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.add(sum, self.mul(a, b))
    }

    /// `sum - a * b`.
    #[inline]
    fn sub_product(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.sub(sum, self.mul(a, b))
    }
}

/// What the kernels for any algebra need besides.
pub(crate) trait FloatSimd<F: Copy>: Simd<F> {
    #[cfg_attr(not(feature = "std"), allow(dead_code, reason = "large matrices need memory"))]
    const REGISTERS: usize;

    /// Runs `work`, and whatever is inlined into it, with these instructions.
    fn enter<R>(self, work: impl FnOnce() -> R) -> R;
    /// A piece is 128 bits of a vector, or all of a shorter one. It takes as many of four floats as fit.
    fn of_pieces(self, piece: impl Fn(usize) -> [F; 4]) -> Self::Vector;
    fn piece(self, vector: Self::Vector, index: usize) -> [F; 4];
    /// Within each piece, interleaves the lower halves of `a` and `b`, and then the upper ones.
    fn zip(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
}

/// Repeats a block with a constant set to each value. A loop this large would not be unrolled.
macro_rules! unrolled {
    ($index:ident in [$($value:literal),*] $body:block) => {$({
        const $index: usize = $value;
        $body
    })*};
}
pub(crate) use unrolled;

/// Treats each element as a whole register: a number on a target without vector instructions, or an
/// element that is a vector itself.
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "used on some targets, and by scalars that are vectors")]
pub(crate) struct OneLane;

/// The arithmetic of [`OneLane`], which an element overrides if it can fuse it.
#[allow(dead_code, reason = "as for `OneLane`")]
pub(crate) trait MultiplyAdd:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
    const FUSED: bool = false;

    #[inline(always)]
    fn add_product(self, a: Self, b: Self) -> Self {
        self + a * b
    }

    #[inline(always)]
    fn sub_product(self, a: Self, b: Self) -> Self {
        self - a * b
    }
}

impl MultiplyAdd for f32 {}
impl MultiplyAdd for f64 {}
impl MultiplyAdd for i32 {}
impl MultiplyAdd for i64 {}

impl<E: MultiplyAdd> Simd<E> for OneLane {
    type Vector = E;
    const COUNT: usize = 1;
    const FUSED: bool = E::FUSED;

    #[inline(always)]
    fn load(self, elements: &[E]) -> E {
        elements[0]
    }

    #[inline(always)]
    fn store(self, vector: E, elements: &mut [E]) {
        elements[0] = vector;
    }

    #[inline(always)]
    fn shuffle(self, vector: E, _: usize) -> E {
        vector
    }

    #[inline(always)]
    fn negate(self, vector: E, mask: u32) -> E {
        if mask & 1 == 1 { -vector } else { vector }
    }

    #[inline(always)]
    fn add(self, a: E, b: E) -> E {
        a + b
    }

    #[inline(always)]
    fn sub(self, a: E, b: E) -> E {
        a - b
    }

    #[inline(always)]
    fn mul(self, a: E, b: E) -> E {
        a * b
    }

    #[inline(always)]
    fn add_product(self, sum: E, a: E, b: E) -> E {
        sum.add_product(a, b)
    }

    #[inline(always)]
    fn sub_product(self, sum: E, a: E, b: E) -> E {
        sum.sub_product(a, b)
    }
}

impl<F: MultiplyAdd> FloatSimd<F> for OneLane {
    const REGISTERS: usize = 16;

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn of_pieces(self, piece: impl Fn(usize) -> [F; 4]) -> F {
        piece(0)[0]
    }

    #[inline(always)]
    fn piece(self, vector: F, _: usize) -> [F; 4] {
        [vector; 4]
    }

    #[inline(always)]
    fn zip(self, a: F, b: F) -> [F; 2] {
        [a, b]
    }
}
