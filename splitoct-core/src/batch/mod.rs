//! Products of slices: entry by entry, or as matrices with [`matmul`].
//!
//! On floats and on integers of up to 32 bits these run a SIMD kernel, chosen at run time if `std` is
//! on. A CPU with fused multiply-add rounds less often than one without, and each kernel adds the
//! terms in its own order. So a float result can differ between CPUs, between these functions, and
//! from that of `*`: in its last bits, or as NaN against infinity where a term overflows. It never
//! depends on the number of threads. A product entry by entry does not depend on the slice's length
//! either, but `matmul` chooses its kernel by the shape.
//!
//! With the `rayon` feature, a batch that is worth it runs on all cores. The scalar must be `Send`
//! and `Sync` with or without it, so that enabling it breaks no code.
//!
//! ```
//! use splitoct_core::{SplitOctonion, batch};
//!
//! let xs = vec![SplitOctonion::from([1.0, 2.0, 3.0, 4.0, 0.0, 0.0, 0.0, 0.0]); 100];
//! let bs = vec![SplitOctonion::from([5.0, 6.0, 7.0, 8.0, 0.0, 0.0, 0.0, 0.0]); 100];
//! let mut out = vec![SplitOctonion::default(); 100];
//! batch::mul(&xs, &bs, &mut out);
//! assert_eq!(out[99][0], -60.0);
//! ```
//!
//! # Panics
//!
//! Every function here that takes several slices panics if their lengths do not match, before it
//! writes anything.

mod columns;
pub(crate) mod each;
pub(crate) mod hypercomplex;
pub(crate) mod matrices;
pub(crate) mod prepared;
mod threads;

pub use self::columns::mul_columns;
use self::each::{check_lengths, one_against_many};
pub use self::matrices::Shape;
use crate::algebra::slices::Slices;
use crate::number::SplitOctonion;
use crate::scalar::{Scalar, Side};

/// `out[i] = xs[i] * bs[i]`.
#[track_caller]
pub fn mul<T: Scalar + Send + Sync>(
    xs: &[SplitOctonion<T>],
    bs: &[SplitOctonion<T>],
    out: &mut [SplitOctonion<T>],
) {
    each::mul_each(xs, bs, out);
}

/// `xs[i] = xs[i] * bs[i]`.
#[track_caller]
pub fn mul_in_place<T: Scalar + Send + Sync>(xs: &mut [SplitOctonion<T>], bs: &[SplitOctonion<T>]) {
    check_lengths(("xs", xs.len()), ("bs", bs.len()));
    each::pairwise(Slices { factors: None, out: xs }, bs);
}

/// `out[i] = x * bs[i]`, with the work that depends only on `x` done once.
#[track_caller]
pub fn mul_left<T: Scalar + Send + Sync>(
    x: &SplitOctonion<T>,
    bs: &[SplitOctonion<T>],
    out: &mut [SplitOctonion<T>],
) {
    check_lengths(("bs", bs.len()), ("out", out.len()));
    one_against_many(x, Side::Left, Slices { factors: Some(bs), out });
}

/// `bs[i] = x * bs[i]`, with the work that depends only on `x` done once.
#[track_caller]
pub fn mul_left_in_place<T: Scalar + Send + Sync>(
    x: &SplitOctonion<T>,
    bs: &mut [SplitOctonion<T>],
) {
    one_against_many(x, Side::Left, Slices { factors: None, out: bs });
}

/// `out[i] = xs[i] * b`, with the work that depends only on `b` done once.
#[track_caller]
pub fn mul_right<T: Scalar + Send + Sync>(
    xs: &[SplitOctonion<T>],
    b: &SplitOctonion<T>,
    out: &mut [SplitOctonion<T>],
) {
    check_lengths(("xs", xs.len()), ("out", out.len()));
    one_against_many(b, Side::Right, Slices { factors: Some(xs), out });
}

/// `xs[i] = xs[i] * b`, with the work that depends only on `b` done once.
#[track_caller]
pub fn mul_right_in_place<T: Scalar + Send + Sync>(
    xs: &mut [SplitOctonion<T>],
    b: &SplitOctonion<T>,
) {
    one_against_many(b, Side::Right, Slices { factors: None, out: xs });
}

/// The matrix product `out = xs * bs`, where each result is a sum of `k` products `x * b`.
///
/// On floats it never adds components before it multiplies them, so a small one is not lost beside a
/// large one. On exact scalars it is exact, and takes the fewest multiplications that pay. If `k` is
/// zero, every result is zero.
///
/// ```
/// use splitoct_core::SplitOctonion;
/// use splitoct_core::batch::{self, Shape};
///
/// let e = SplitOctonion::<i64>::unit;
/// let xs = [e(1), e(2), e(0), e(4)]; // two rows
/// let bs = [e(2), e(0)]; // one column
/// let mut out = [e(0); 2];
/// batch::matmul(Shape::by_rows(2, 2, 1), &xs, &bs, &mut out);
/// assert_eq!(out, [e(3) + e(2), e(2) + e(4)]);
/// ```
///
/// The [manual](crate::manual::matrices) gives the speed, the errors and the working memory.
///
/// # Panics
///
/// If a slice's length does not match `shape`, before anything is written. On machine integers, if a
/// result does not fit, which leaves some others written; a term or a partial sum may be as large as it likes.
#[inline]
#[track_caller]
pub fn matmul<T: Scalar + Send + Sync>(
    shape: Shape,
    xs: &[SplitOctonion<T>],
    bs: &[SplitOctonion<T>],
    out: &mut [SplitOctonion<T>],
) {
    matrices::matmul(shape, xs, bs, out);
}

/// [`matmul`] by the fastest program, which on large matrices of floats takes 21 real matrix products
/// in place of 64.
///
/// That program mixes components. The error in each component of a result is then relative to the
/// size of the whole factors, so a component that is tiny beside the others can be lost, and an
/// infinity gives NaN. On exact scalars, and on small or thin matrices, this is the same as `matmul`.
///
/// # Panics
///
/// As [`matmul`] does.
#[inline]
#[track_caller]
pub fn matmul_reduced<T: Scalar + Send + Sync>(
    shape: Shape,
    xs: &[SplitOctonion<T>],
    bs: &[SplitOctonion<T>],
    out: &mut [SplitOctonion<T>],
) {
    matrices::matmul_reduced(shape, xs, bs, out);
}
