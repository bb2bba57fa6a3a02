//! Programs on vector registers. The kernels that shuffle one number's components need eight of them and a
//! table of XOR type. Those in `transposed` take any algebra.
//!
//! Each kernel is written once, for any width. [`cpu`](crate::cpu) has the instructions.

pub(crate) mod columns;
pub(crate) mod matrix;
pub(crate) mod product;
#[cfg(test)]
mod tests;
pub(crate) mod transposed;

use self::product::product;
use crate::algebra::Algebra;
use crate::algebra::algorithm;
use crate::cpu::plain::Plain;
use crate::cpu::vectors::Simd;
use crate::scalar::array::{copied, cycled};
use crate::scalar::{Halve, Scalar};

/// `f32` or `f64`.
pub(crate) trait Element: Halve + Copy + Default + From<f32> + Plain {}

impl Element for f32 {}
impl Element for f64 {}

/// Whether the shuffling kernels can run the algebra `A`.
pub(crate) const fn serves<A: Algebra<N>, const N: usize>() -> bool {
    N == 8 && A::XOR_SIGNS.is_some()
}

/// One product by the table's terms, on vectors if the algebra allows.
#[inline(always)]
pub(crate) fn terms<A: Algebra<N>, F: Scalar + Copy, const N: usize>(
    cpu: impl Simd<F>,
    x: [&F; N],
    b: [&F; N],
) -> [F; N] {
    if const { serves::<A, N>() } {
        cycled(product::<A, F, _, N>(cpu, &cycled(copied(x)), &cycled(copied(b))))
    } else {
        algorithm::terms::<A, F, N>(x, b)
    }
}
