//! The product as eight broadcasts, each multiplied into a signed shuffle of the right factor.
//!
//! Since `e_i e_j = ±e_(i xor j)`, the terms of `x_i` are `x_i` times `b` with its indices XORed by
//! `i`. The high bits of `i` pick a register and the low bits shuffle its lanes. The signs come from
//! the table, and all of it folds to constants. Every width adds the terms in the same order, so
//! results differ only by whether multiply-add is fused.

use crate::scalar::Scalar;
use crate::scalar::builtin::is_negative;

/// The vector instructions of one instruction set on elements `E`.
pub(crate) trait Lanes<E>: Copy {
    type Vector: Copy;
    /// 1, 2, 4 or 8.
    const COUNT: usize;

    fn load(self, elements: &[E]) -> Self::Vector;
    fn store(self, vector: Self::Vector, elements: &mut [E]);
    fn splat(self, element: E) -> Self::Vector;
    /// Moves lane `l` to lane `l xor by`.
    fn shuffle(self, vector: Self::Vector, by: usize) -> Self::Vector;
    /// Negates each lane whose bit is set.
    fn negate(self, vector: Self::Vector, lanes: u8) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `sum + a * b`.
    fn add_product(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `sum - a * b`.
    fn sub_product(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}

/// Repeats a block with a constant set to each value. A loop this large would not be unrolled.
macro_rules! unrolled {
    ($index:ident in [$($value:literal),*] $body:block) => {$({
        const $index: usize = $value;
        $body
    })*};
}

#[inline(always)]
pub(crate) fn product<E: Copy, L: Lanes<E>>(lanes: L, x: &[E; 8], b: &[E; 8]) -> [E; 8] {
    let mut y: [E; 8] = *b;
    unrolled!(FIRST in [0, 1, 2, 3, 4, 5, 6, 7] {
        if FIRST.is_multiple_of(L::COUNT) {
            lanes.store(register::<E, L, FIRST>(lanes, x, b), &mut y[FIRST..]);
        }
    });
    y
}

/// One register of the result, from component `FIRST` on.
#[inline(always)]
fn register<E: Copy, L: Lanes<E>, const FIRST: usize>(
    lanes: L,
    x: &[E; 8],
    b: &[E; 8],
) -> L::Vector {
    let (low, high) = (half::<E, L, FIRST, 0>(lanes, x, b), half::<E, L, FIRST, 4>(lanes, x, b));
    lanes.add(low, lanes.shuffle(high, 4 % L::COUNT))
}

/// The terms of `x_FROM` and the next three. Swapping the halves of an eight-lane register is slow,
/// so it is left for [`register`] to do once, on their sum.
#[inline(always)]
fn half<E: Copy, L: Lanes<E>, const FIRST: usize, const FROM: usize>(
    lanes: L,
    x: &[E; 8],
    b: &[E; 8],
) -> L::Vector {
    let source: L::Vector = lanes.load(&b[(FIRST ^ FROM) / L::COUNT * L::COUNT..]);
    let mut sum: L::Vector = lanes
        .mul(lanes.splat(x[FROM]), lanes.negate(source, const { signs(FROM, FIRST, L::COUNT) }));
    unrolled!(STEP in [1, 2, 3] {
        let source: L::Vector = lanes.load(&b[(FIRST ^ (FROM + STEP)) / L::COUNT * L::COUNT..]);
        let (factor, shuffled) = (lanes.splat(x[FROM + STEP]), lanes.shuffle(source, STEP % L::COUNT));
        // The first lane's sign goes into the instruction, so opposite patterns share a vector.
        let negative: u8 = const { signs(FROM + STEP, FIRST, L::COUNT) };
        sum = if negative & 1 == 0 {
            lanes.add_product(sum, factor, lanes.negate(shuffled, negative))
        } else {
            lanes.sub_product(sum, factor, lanes.negate(shuffled, !negative))
        };
    });
    sum
}

/// A bit for each lane of [`half`], set where the term of `x_i` is subtracted.
const fn signs(i: usize, first: usize, count: usize) -> u8 {
    let (mut bits, mut lane): (u8, usize) = (0, 0);
    while lane < count {
        let component: usize = ((first + lane) % 8) ^ ((i & 4) % count);
        bits |= (is_negative(i, i ^ component) as u8) << lane;
        lane += 1;
    }
    bits
}

/// Treats each element as a whole register: a float on a target without vector instructions, or an
/// element that is a vector itself.
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "used on some targets, and with the `wide` feature")]
pub(crate) struct OneLane;

/// The arithmetic of [`OneLane`], which an element overrides if it can fuse it.
#[allow(dead_code, reason = "as for `OneLane`")]
pub(crate) trait MultiplyAdd: Scalar + Copy {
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

impl<E: MultiplyAdd> Lanes<E> for OneLane {
    type Vector = E;
    const COUNT: usize = 1;

    #[inline(always)]
    fn load(self, elements: &[E]) -> E {
        elements[0]
    }

    #[inline(always)]
    fn store(self, vector: E, elements: &mut [E]) {
        elements[0] = vector;
    }

    #[inline(always)]
    fn splat(self, element: E) -> E {
        element
    }

    #[inline(always)]
    fn shuffle(self, vector: E, _: usize) -> E {
        vector
    }

    #[inline(always)]
    fn negate(self, vector: E, lanes: u8) -> E {
        if lanes & 1 == 1 { -vector } else { vector }
    }

    #[inline(always)]
    fn add(self, a: E, b: E) -> E {
        a + b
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
