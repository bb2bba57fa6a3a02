//! Products of slices, entry by entry.

use core::fmt::Display;

use super::threads::{Work, nanos, start};
use crate::algebra::engine::Engine;
use crate::algebra::entry::Entry;
use crate::algebra::precomputed::Precomputed;
use crate::algebra::slices::Slices;
use crate::number::SplitOctonion;
use crate::scalar::overflow::or_overflow;
use crate::scalar::{Scalar, Side};

/// `batch::mul` in any algebra. Public for generated code.
#[inline]
#[track_caller]
pub fn mul_each<T: Scalar + Send + Sync, E: Entry<T, N> + Send + Sync, const N: usize>(
    xs: &[E],
    bs: &[E],
    out: &mut [E],
) {
    check_lengths(("xs", xs.len()), ("bs", bs.len()));
    check_lengths(("xs", xs.len()), ("out", out.len()));
    pairwise(Slices { factors: Some(xs), out }, bs);
}

#[track_caller]
pub(super) fn pairwise<T: Scalar, E: Entry<T, N> + Send + Sync, const N: usize>(
    slices: Slices<'_, E>,
    bs: &[E],
) {
    or_overflow(start(Batch {
        slices,
        first: 0,
        nanos: |index: usize, x: &E| nanos(x).max(nanos(&bs[index])),
        run: |first: usize, slices: Slices<'_, E>| T::__engine().mul_each(slices, &bs[first..]),
    }));
}

#[track_caller]
pub(super) fn one_against_many<T: Scalar + Send + Sync>(
    one: &SplitOctonion<T>,
    side: Side,
    slices: Slices<'_, SplitOctonion<T>>,
) {
    let precomputed: &Precomputed<T> = &T::__engine().prepare(one.refs(), side);
    or_overflow(start(Batch {
        slices,
        first: 0,
        nanos: |_, other: &SplitOctonion<T>| nanos(one).max(nanos(other)),
        run: |_, slices: Slices<'_, SplitOctonion<T>>| {
            T::__engine().apply_each(one.as_array(), side, precomputed, slices)
        },
    }));
}

/// The products of a batch from the index `first` on. Its functions take indices in the whole batch.
#[cfg_attr(not(feature = "rayon"), allow(dead_code, reason = "only threads ask what it takes"))]
struct Batch<'a, E, C, R> {
    slices: Slices<'a, E>,
    first: usize,
    /// What the product at an index takes, given its factor in `slices`.
    nanos: C,
    run: R,
}

impl<E: Send + Sync, C, R> Work for Batch<'_, E, C, R>
where
    C: Fn(usize, &E) -> u64 + Copy + Send,
    R: Fn(usize, Slices<'_, E>) -> Option<()> + Copy + Send,
{
    #[inline]
    fn len(&self) -> usize {
        self.slices.out.len()
    }

    #[inline]
    fn nanos(&self, index: usize) -> u64 {
        (self.nanos)(self.first + index, &self.slices.factors()[index])
    }

    fn split_at(self, middle: usize) -> (Self, Self) {
        let factors = self.slices.factors.map(|factors| factors.split_at(middle)).unzip();
        let out = self.slices.out.split_at_mut(middle);
        let first: usize = self.first + middle;
        (
            Batch { slices: Slices { factors: factors.0, out: out.0 }, ..self },
            Batch { slices: Slices { factors: factors.1, out: out.1 }, first, ..self },
        )
    }

    #[inline]
    fn run(self) -> Option<()> {
        (self.run)(self.first, self.slices)
    }
}

#[inline]
#[track_caller]
pub(super) fn check_lengths((first, a): (&str, usize), (second, b): (impl Display, usize)) {
    assert!(
        a == b,
        "`{first}` has length {a} and `{second}` has length {b}; a batch needs slices of one length"
    );
}
