//! What the macro reads from a table's laws, and the norm that follows from them.

use super::Algebra;
use super::arithmetic::{Arithmetic, Sums};
use crate::scalar::Scalar;

/// An algebra with its identity and its norm. Public for generated code.
///
/// A table is *quadratic* if its identity is a unit, and the other units anticommute and square to scalars.
/// Only then is there a norm, and only then do the constants after `WEIGHTS` mean anything.
pub trait Laws<const N: usize>: Algebra<N> + Sized {
    /// The components of the number 1, or zeros if there is none.
    const IDENTITY: [i64; N];
    /// The norm is the sum of `WEIGHTS[i] x_i²`. They are zeros unless the table is quadratic.
    const WEIGHTS: [i32; N] = [0; N];
    /// The component that takes the place of i on a branch cut, and whether its unit is negated.
    const IMAGINARY: Option<(usize, bool)> = None;

    /// The component of the identity, whose unit is 1 or −1.
    const REAL: usize = {
        let mut index: usize = 0;
        while index + 1 < N && Self::IDENTITY[index] == 0 {
            index += 1;
        }
        index
    };
    /// The components that the conjugate negates, as bits.
    const CONJUGATED: u32 = !(1 << Self::REAL);
    /// Whether the table is quadratic.
    const IS_QUADRATIC: bool = Self::WEIGHTS[Self::REAL] != 0;
}

/// The bilinear form of the norm. Its terms are among those of one component of a product, but for their
/// signs, so it grows no more than the table's terms do.
#[inline(always)]
#[track_caller]
pub(crate) fn form<A: Laws<N>, R: Arithmetic, const N: usize>(
    r: R,
    x: [&R::Factor; N],
    b: [&R::Factor; N],
) -> R::Output {
    let mut sum: R::Product = r.mul_ref_ref(x[A::REAL], b[A::REAL]);
    for i in 0..N {
        sum = match A::WEIGHTS[i] {
            _ if i == A::REAL => sum,
            0 => sum,
            1 => r.add_product(sum, x[i], b[i]),
            -1 => r.sub_product(sum, x[i], b[i]),
            weight => r.add_product(sum, x[i], &multiple(r, b[i], weight.into())),
        };
    }
    r.output(sum, 0)
}

/// `count * a` for a `count` other than zero, from its bits, the highest first.
#[inline]
#[track_caller]
pub(crate) fn multiple<V: Clone>(r: impl Sums<V>, a: &V, count: i64) -> V {
    let mut sum: V = a.clone();
    for bit in (0..count.unsigned_abs().ilog2()).rev() {
        sum = r.times_pow2(sum, 1);
        if count.unsigned_abs() >> bit & 1 == 1 {
            sum = r.add_val_ref(sum, a);
        }
    }
    if count < 0 { r.neg_val(sum) } else { sum }
}

/// The components, of which those whose bits are in `negated` change sign.
#[inline(always)]
#[track_caller]
pub(crate) fn negated_in<T: Scalar, const N: usize>(x: [&T; N], negated: u32) -> [T; N] {
    let mut y: [T; N] = x.map(T::clone);
    for i in 0..N {
        if negated >> i & 1 == 1 {
            y[i] = T::neg_val(x[i].clone());
        }
    }
    y
}
