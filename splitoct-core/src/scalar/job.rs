//! One batch of products, in any of its shapes, and how it is shared among threads.

use crate::batch::prepared::Preparation;
use crate::number::SplitOctonion;
use crate::scalar::Scalar;

/// Where a factor of each product comes from.
pub(crate) enum Source<'a, T> {
    /// A slice as long as the output.
    Each(&'a [SplitOctonion<T>]),
    One(&'a SplitOctonion<T>, &'a Preparation<T>),
    /// The element that the product replaces.
    Output,
}

/// Public only so that a hidden hook of `Scalar` can name it.
pub struct Job<'a, T> {
    pub(crate) left: Source<'a, T>,
    pub(crate) right: Source<'a, T>,
    pub(crate) out: &'a mut [SplitOctonion<T>],
}

impl<T: Scalar> Job<'_, T> {
    pub(crate) fn run_prepared(self) {
        match (&self.left, &self.right) {
            (&Source::One(_, preparation), _) | (_, &Source::One(_, preparation)) => {
                self.run(|x, b| preparation.product(x, b));
            }
            _ => self.run(|x, b| x * b),
        }
    }

    /// Each shape has its own loop, so that a kernel that is inlined here has no branch in it.
    #[inline(always)]
    pub(crate) fn run(
        self,
        product: impl Fn(&SplitOctonion<T>, &SplitOctonion<T>) -> SplitOctonion<T>,
    ) {
        let out = self.out.iter_mut();
        match (self.left, self.right) {
            (Source::Each(xs), Source::Each(bs)) => {
                for ((y, x), b) in out.zip(xs).zip(bs) {
                    *y = product(x, b);
                }
            }
            (Source::Each(xs), Source::One(b, _)) => {
                for (y, x) in out.zip(xs) {
                    *y = product(x, b);
                }
            }
            (Source::One(x, _), Source::Each(bs)) => {
                for (y, b) in out.zip(bs) {
                    *y = product(x, b);
                }
            }
            (Source::Output, Source::Each(bs)) => {
                for (y, b) in out.zip(bs) {
                    *y = product(y, b);
                }
            }
            (Source::Output, Source::One(b, _)) => {
                for y in out {
                    *y = product(y, b);
                }
            }
            (Source::One(x, _), Source::Output) => {
                for y in out {
                    *y = product(x, y);
                }
            }
            _ => unreachable!("no function of `batch` makes this shape"),
        }
    }
}

#[cfg(not(feature = "rayon"))]
impl<T: Scalar + Send + Sync> Job<'_, T> {
    #[inline]
    pub(crate) fn start(self) {
        T::fastest_batch(self);
    }
}

#[cfg(feature = "rayon")]
impl<T: Scalar + Send + Sync> Job<'_, T> {
    #[inline]
    pub(crate) fn start(self) {
        /// Waking a thread takes tens of microseconds, so less work than this stays where it is.
        const WORTH_THREADS_NANOS: u64 = 250_000;
        /// Small enough to balance the threads, and large enough to hide the cost of a task.
        const TASK_NANOS: u64 = 50_000;

        let length: usize = self.out.len();
        let nanos: u64 = if length < 2 { 0 } else { self.nanos_each() };
        if nanos.saturating_mul(length as u64) < WORTH_THREADS_NANOS
            || rayon::current_num_threads() == 1
        {
            return T::fastest_batch(self);
        }
        self.in_parallel((TASK_NANOS / nanos).max(1) as usize);
    }

    fn in_parallel(self, chunk: usize) {
        use rayon::prelude::*;
        let Job { left, right, out } = self;
        out.par_chunks_mut(chunk).with_max_len(16).enumerate().for_each(|(index, out)| {
            T::fastest_batch(Job {
                left: left.skip(index * chunk),
                right: right.skip(index * chunk),
                out,
            });
        });
    }

    /// Judges by the dearest factor at either end and in the middle.
    #[inline]
    fn nanos_each(&self) -> u64 {
        let nanos = |source: &Source<'_, T>, index: usize| match source {
            Source::Each(factors) => T::product_nanos(factors[index].refs()),
            Source::One(factor, _) => T::product_nanos(factor.refs()),
            Source::Output => T::product_nanos(self.out[index].refs()),
        };
        let last: usize = self.out.len() - 1;
        [0, last / 2, last].into_iter().fold(0, |most, index| {
            most.max(nanos(&self.left, index)).max(nanos(&self.right, index))
        })
    }
}

#[cfg(feature = "rayon")]
impl<'a, T> Source<'a, T> {
    fn skip(&self, count: usize) -> Source<'a, T> {
        match *self {
            Source::Each(factors) => Source::Each(&factors[count..]),
            Source::One(factor, preparation) => Source::One(factor, preparation),
            Source::Output => Source::Output,
        }
    }
}
