//! The split-octonions, as the built-in specs give them.

use super::Algebra;
use super::laws::Laws;
use super::precomputed::{FACTOR_SLOTS, Side};
use super::program::Program;
use crate::scalar::Scalar;
use crate::scalar::array::componentwise;

/// The algebra of [`SplitOctonion`](crate::SplitOctonion). Public for generated code.
pub enum SplitOctonions {}

/// Its squares, as an algebra whose programs must be given one number for both factors.
pub(crate) enum Squares {}

splitoct_macros::__built_in!();

const _: () = {
    let mut rest: &[Program] = SplitOctonions::PROGRAMS;
    while let [Program { sums: [left, right], .. }, others @ ..] = rest {
        assert!(left.slots <= FACTOR_SLOTS && right.slots <= FACTOR_SLOTS, "raise FACTOR_SLOTS");
        rest = others;
    }
};

const SIGNS: [u32; 8] = SplitOctonions::XOR_SIGNS.expect("the table is of XOR type");

/// Whether `x_i b_j` is subtracted from component `i ^ j` of the product.
#[inline(always)]
pub(crate) const fn is_negative(i: usize, j: usize) -> bool {
    SIGNS[i] >> j & 1 == 1
}

impl Laws<8> for SplitOctonions {
    const IDENTITY: [i64; 8] = [1, 0, 0, 0, 0, 0, 0, 0];
    /// The norm is the real part of `x conj(x)`.
    const WEIGHTS: [i32; 8] =
        componentwise!([1; 8], |i, one| if is_negative(i, i) ^ (i != 0) { -one } else { one });
    const IMAGINARY: Option<(usize, bool)> = Some((1, false));
}

/// Component `k` of the product of `factor`, which stands on `side`, and a unit. These are the entries
/// of the factor's matrix.
#[inline(always)]
#[track_caller]
pub(crate) fn times_unit<T: Scalar>(factor: &[T; 8], side: Side, unit: usize, k: usize) -> T {
    let ((i, j), component): ((usize, usize), T) =
        (side.order(k ^ unit, unit), factor[k ^ unit].clone());
    if is_negative(i, j) { T::neg_val(component) } else { component }
}

/// The square with this real part. The programs of [`Squares`] double `x[0]` first, which saves six
/// doublings, but can overflow where `x * x` does not.
#[inline(always)]
#[track_caller]
pub(crate) fn square_with<T: Scalar>(real: T, x: [&T; 8]) -> [T; 8] {
    componentwise!(x, |k, c| if k == 0 { real.clone() } else { T::mul_ref_ref(x[0], c).twice() })
}

/// The real part of `x * x`, by the table's terms.
#[inline]
#[track_caller]
pub(crate) fn signed_squares<T: Scalar>(x: [&T; 8]) -> T {
    let mut sum: T = T::mul_ref_ref(x[0], x[0]);
    for (i, c) in x.into_iter().enumerate().skip(1) {
        let term: T = T::mul_ref_ref(c, c);
        sum = if is_negative(i, i) { T::sub_val_val(sum, term) } else { T::add_val_val(sum, term) };
    }
    sum
}
