//! Floats that carry a precision of their own.
//!
//! A step has the greater precision of its operands. A short product would round early, and its sum
//! with a long one would then claim bits that it has lost. So one operand is first made as long as any.

use core::borrow::Borrow;

use crate::algebra::Algebra;
use crate::algebra::algorithm::{form_terms, terms};
use crate::algebra::engine::{Engine, plain_divide, plain_quotient};
use crate::algebra::laws::Laws;
use crate::scalar::array::{borrowed, refs};
use crate::scalar::{Algorithm, Reciprocal, Scalar, Side};

/// A library's float.
pub(crate) trait Precise: Scalar {
    fn bits(&self) -> u32;
    /// The same value, at a precision that is no less.
    fn with_bits(&self, bits: u32) -> Self;
}

#[derive(Clone, Copy)]
pub(crate) struct Longest;

impl<T: Precise> Engine<T> for Longest {
    fn choice(self, _: [&T; 8], _: [&T; 8]) -> Algorithm<T> {
        Algorithm::on("the greatest precision", 0)
    }

    fn lengthened<const N: usize>(self, x: [&T; N], others: &[&T]) -> Option<[T; N]> {
        let bits: u32 = x.iter().chain(others).fold(0, |most, c| c.bits().max(most));
        x.iter().any(|c| c.bits() < bits).then(|| x.map(|c| c.with_bits(bits)))
    }

    fn product<A: Algebra<N>, const N: usize>(self, x: [&T; N], b: [&T; N]) -> [T; N] {
        terms::<A, T, N>(self.lengthened(x, &b).as_ref().map_or(x, refs), b)
    }

    fn dot<A: Laws<N>, C: Borrow<T>, const N: usize>(self, x: &[C; N], b: &[C; N]) -> T {
        let (x, b): ([&T; N], [&T; N]) = (borrowed(x), borrowed(b));
        form_terms::<A, _, N>(self.lengthened(x, &b).as_ref().map_or(x, refs), b)
    }

    fn divide<const N: usize>(self, x: [T; N], divisor: &T) -> Option<[T; N]>
    where
        T: Reciprocal,
    {
        let long: Option<[T; 1]> = self.lengthened([divisor], &refs(&x));
        plain_divide(x, long.as_ref().map_or(divisor, |[long]| long))
    }

    fn quotient<A: Laws<N>, const N: usize>(
        self,
        side: Side,
        x: [&T; N],
        divisor: [&T; N],
    ) -> Option<[T; N]>
    where
        T: Reciprocal,
    {
        let long: Option<[T; N]> = self.lengthened(divisor, &x);
        plain_quotient::<A, _, N>(self, side, x, long.as_ref().map_or(divisor, refs))
    }
}
