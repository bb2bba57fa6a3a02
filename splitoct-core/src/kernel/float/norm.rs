//! Norms in plain arithmetic.

use super::width::Float;
use crate::algebra::laws::Laws;
use crate::scalar::Scalar;
use crate::scalar::array::filled;

/// Whether no term of the norm is negative, so that none cancels another.
pub(crate) const fn is_definite<const N: usize>(weights: [i32; N]) -> bool {
    let mut index: usize = 0;
    while index < N && weights[index] >= 0 {
        index += 1;
    }
    index == N
}

/// Whether the norm adds the squares of the first half of the components, and subtracts the others.
pub(super) const fn is_split<const N: usize>(weights: [i32; N]) -> bool {
    let mut index: usize = 0;
    while index < N && weights[index] == if index < N / 2 { 1 } else { -1 } {
        index += 1;
    }
    index == N && N % 2 == 0
}

/// A norm that [is definite](is_definite). A step leaves the range only if the result does.
#[inline(always)]
pub(crate) fn definite_norm<A: Laws<N>, F: Float, const N: usize>(x: &[F; N]) -> F {
    let term = |i: usize| match A::WEIGHTS[i] {
        0 => F::narrow(0.0),
        weight => F::narrow(weight.into()) * x[i] * x[i],
    };
    sum::<F, N>(filled(term), N)
}

/// The first `count` terms, added as a vector's two halves would be, so that it vectorises.
#[inline(always)]
pub(super) fn sum<Z: Scalar + Copy, const N: usize>(mut terms: [Z; N], count: usize) -> Z {
    for level in (0..N.next_power_of_two().ilog2()).rev() {
        let half: usize = 1 << level;
        terms = filled(|i| {
            if i < half && i + half < count { terms[i] + terms[i + half] } else { terms[i] }
        });
    }
    terms[0]
}
