//! Products of numbers that are stored by component.

use core::array::from_fn;

use super::each::check_lengths;
use super::threads::{Work, start};
use crate::algebra::engine::Engine;
use crate::algebra::slices::Columns;
use crate::scalar::Scalar;
use crate::scalar::array::filled;
use crate::scalar::overflow::or_overflow;

/// [`mul`](super::mul) on one slice for each component, as ndarray, Arrow and simulation codes hold
/// them: `xs[k][i]` is component `k` of number `i`. On floats this is the fastest layout.
///
/// ```
/// use splitoct_core::batch;
///
/// let xs = [1.0, 2.0, 3.0, 4.0, 0.0, 0.0, 0.0, 0.0].map(|component| vec![component; 100]);
/// let bs = [5.0, 6.0, 7.0, 8.0, 0.0, 0.0, 0.0, 0.0].map(|component| vec![component; 100]);
/// let mut out = [0.0; 8].map(|component| vec![component; 100]);
/// batch::mul_columns(
///     xs.each_ref().map(Vec::as_slice),
///     bs.each_ref().map(Vec::as_slice),
///     out.each_mut().map(Vec::as_mut_slice),
/// );
/// assert_eq!(out[0][99], -60.0);
/// ```
#[inline]
#[track_caller]
pub fn mul_columns<T: Scalar + Send + Sync>(xs: [&[T]; 8], bs: [&[T]; 8], out: [&mut [T]; 8]) {
    let length: usize = xs[0].len();
    let lengths = |k: usize| [xs[k].len(), bs[k].len(), out[k].len()];
    if (0..8).any(|k| lengths(k).iter().any(|&other| other != length)) {
        for k in 0..8 {
            for (name, other) in ["xs", "bs", "out"].into_iter().zip(lengths(k)) {
                check_lengths(("xs[0]", length), (format_args!("{name}[{k}]"), other));
            }
        }
    }
    or_overflow(start(Columns { xs, bs, out }));
}

impl<T: Scalar + Send + Sync> Work for Columns<'_, T> {
    #[inline]
    fn len(&self) -> usize {
        self.out[0].len()
    }

    #[inline]
    fn nanos(&self, index: usize) -> u64 {
        // With no bounds check that could panic, a scalar that ignores the components reads none.
        let Some(any) = self.out[0].get(index) else { return 0 };
        let nanos =
            |factor: &[&[T]; 8]| T::product_nanos(filled(|k| factor[k].get(index).unwrap_or(any)));
        nanos(&self.xs).max(nanos(&self.bs))
    }

    fn split_at(self, middle: usize) -> (Self, Self) {
        let Columns { xs, bs, mut out } = self;
        let second: Self = Columns {
            xs: xs.map(|column| &column[middle..]),
            bs: bs.map(|column| &column[middle..]),
            out: from_fn(|k| {
                let (first, second) = core::mem::take(&mut out[k]).split_at_mut(middle);
                out[k] = first;
                second
            }),
        };
        (Columns { xs, bs, out }, second)
    }

    #[inline(always)]
    fn run(self) -> Option<()> {
        T::__engine().columns(self)
    }
}
