//! Shares a batch among threads, where that is worth their cost.

use crate::algebra::Algebra;
use crate::algebra::entry::Entry;
use crate::scalar::Scalar;
use crate::scalar::array::{borrowed, cycled};

/// Products that can be divided among threads.
#[cfg_attr(not(feature = "rayon"), allow(dead_code, reason = "without threads, work is only run"))]
pub(super) trait Work: Send + Sized {
    fn len(&self) -> usize;
    /// Roughly what the product at `index` takes.
    fn nanos(&self, index: usize) -> u64;
    fn split_at(self, middle: usize) -> (Self, Self);
    /// On this thread. `None` if a result does not fit.
    fn run(self) -> Option<()>;
}

#[cfg(not(feature = "rayon"))]
#[inline]
pub(super) fn start(work: impl Work) -> Option<()> {
    work.run()
}

#[cfg(feature = "rayon")]
#[inline]
pub(super) fn start(work: impl Work) -> Option<()> {
    /// Waking a thread takes tens of microseconds, so less work than this stays where it is.
    const WORTH_THREADS_NANOS: u64 = 250_000;
    /// Small enough to balance the threads, and large enough to hide the cost of a task.
    const TASK_NANOS: u64 = 100_000;

    let length: usize = work.len();
    if length < 2 {
        return work.run();
    }
    // Judges by the dearest product at either end and in the middle.
    let nanos: u64 = work.nanos(0).max(work.nanos(length / 2)).max(work.nanos(length - 1));
    if nanos.saturating_mul(length as u64) < WORTH_THREADS_NANOS
        || rayon::current_num_threads() == 1
    {
        return work.run();
    }
    in_tasks(work, (TASK_NANOS / nanos).max(1) as usize)
}

#[cfg(feature = "rayon")]
fn in_tasks(work: impl Work, longest: usize) -> Option<()> {
    let length: usize = work.len();
    if length <= longest {
        return work.run();
    }
    let (first, second) = work.split_at(length / 2);
    let (first, second) = rayon::join(|| in_tasks(first, longest), || in_tasks(second, longest));
    first.and(second)
}

/// Roughly the nanoseconds that a product takes with `entry` as a factor.
#[inline]
pub(super) fn nanos<T: Scalar, E: Entry<T, N>, const N: usize>(entry: &E) -> u64 {
    let terms: u64 = E::Algebra::PROGRAMS[0].multiplications.len() as u64;
    // The scalar's estimate is for the 64 terms of the split-octonions.
    let nanos: u64 = T::product_nanos(cycled(borrowed(&entry.components())));
    nanos.saturating_mul(terms).div_ceil(64).max(1)
}
