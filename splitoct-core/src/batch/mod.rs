//! Products of slices.
//!
//! On `f32` and `f64` these run a SIMD kernel, chosen at run time if `std` is on. A CPU with fused
//! multiply-add rounds less often than one without, so the last bits of a result can differ between
//! CPUs, and from those of `*`. They never depend on a slice's length or on the number of threads.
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
//! Every function here that takes several slices panics if their lengths differ, before it writes
//! anything.

pub(crate) mod prepared;

use crate::batch::prepared::{Preparation, Side};
use crate::number::SplitOctonion;
use crate::scalar::Scalar;
use crate::scalar::job::{Job, Source};

/// `out[i] = xs[i] * bs[i]`.
#[track_caller]
pub fn mul<T: Scalar + Send + Sync>(
    xs: &[SplitOctonion<T>],
    bs: &[SplitOctonion<T>],
    out: &mut [SplitOctonion<T>],
) {
    check_lengths(("xs", xs), ("bs", bs));
    check_lengths(("xs", xs), ("out", out));
    Job { left: Source::Each(xs), right: Source::Each(bs), out }.start();
}

/// `xs[i] = xs[i] * bs[i]`.
#[track_caller]
pub fn mul_in_place<T: Scalar + Send + Sync>(xs: &mut [SplitOctonion<T>], bs: &[SplitOctonion<T>]) {
    check_lengths(("xs", xs), ("bs", bs));
    Job { left: Source::Output, right: Source::Each(bs), out: xs }.start();
}

/// `out[i] = x * bs[i]`, with the share of the work that depends on `x` done once.
#[track_caller]
pub fn mul_left<T: Scalar + Send + Sync>(
    x: &SplitOctonion<T>,
    bs: &[SplitOctonion<T>],
    out: &mut [SplitOctonion<T>],
) {
    check_lengths(("bs", bs), ("out", out));
    one_against_many(x, Side::Left, Source::Each(bs), out);
}

/// `bs[i] = x * bs[i]`, with the share of the work that depends on `x` done once.
pub fn mul_left_in_place<T: Scalar + Send + Sync>(
    x: &SplitOctonion<T>,
    bs: &mut [SplitOctonion<T>],
) {
    one_against_many(x, Side::Left, Source::Output, bs);
}

/// `out[i] = xs[i] * b`, with the share of the work that depends on `b` done once.
#[track_caller]
pub fn mul_right<T: Scalar + Send + Sync>(
    xs: &[SplitOctonion<T>],
    b: &SplitOctonion<T>,
    out: &mut [SplitOctonion<T>],
) {
    check_lengths(("xs", xs), ("out", out));
    one_against_many(b, Side::Right, Source::Each(xs), out);
}

/// `xs[i] = xs[i] * b`, with the share of the work that depends on `b` done once.
pub fn mul_right_in_place<T: Scalar + Send + Sync>(
    xs: &mut [SplitOctonion<T>],
    b: &SplitOctonion<T>,
) {
    one_against_many(b, Side::Right, Source::Output, xs);
}

fn one_against_many<T: Scalar + Send + Sync>(
    one: &SplitOctonion<T>,
    side: Side,
    many: Source<'_, T>,
    out: &mut [SplitOctonion<T>],
) {
    let preparation: Preparation<T> = Preparation::new(one, side, None);
    let (left, right) = side.order(Source::One(one, &preparation), many);
    Job { left, right, out }.start();
}

#[inline]
#[track_caller]
fn check_lengths<E>((first, a): (&str, &[E]), (second, b): (&str, &[E])) {
    assert!(
        a.len() == b.len(),
        "`{first}` has length {} and `{second}` has length {}; a batch needs slices of one length",
        a.len(),
        b.len(),
    );
}
