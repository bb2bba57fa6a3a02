//! Floats that carry a precision of their own.
//!
//! A step has the greater precision of its operands. A short product would round early, and its sum
//! with a long one would then claim bits that it has lost. So one operand is first made as long as any.

use core::borrow::Borrow;

use crate::algebra::Algebra;
use crate::algebra::algorithm::{form_terms, terms};
use crate::algebra::engine::{Engine, plain_divide, plain_quotient};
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

    fn dot<C: Borrow<T>>(self, x: &[C; 8], b: &[C; 8]) -> T {
        let (x, b): ([&T; 8], [&T; 8]) = (borrowed(x), borrowed(b));
        form_terms(self.lengthened(x, &b).as_ref().map_or(x, refs), b)
    }

    fn divide(self, x: [T; 8], divisor: &T) -> Option<[T; 8]>
    where
        T: Reciprocal,
    {
        let long: Option<[T; 1]> = self.lengthened([divisor], &refs(&x));
        plain_divide(x, long.as_ref().map_or(divisor, |[long]| long))
    }

    fn quotient(self, side: Side, x: &[T; 8], divisor: &[T; 8]) -> Option<[T; 8]>
    where
        T: Reciprocal,
    {
        let long: Option<[T; 8]> = self.lengthened(refs(divisor), &refs(x));
        plain_quotient(self, side, x, long.as_ref().unwrap_or(divisor))
    }
}
