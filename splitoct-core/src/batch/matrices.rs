//! Products of matrices that are stored as slices.

use crate::algebra::engine::{self, Engine};
use crate::algebra::entry::Entry;
use crate::algebra::matrices::{Matrices, View};
use crate::algebra::methods::{Failure, MatrixMethod};
use crate::scalar::array::borrowed;
use crate::scalar::overflow::or_overflow;
use crate::scalar::{Scalar, Side};

/// The dimensions of a matrix product, and the way in which its three slices hold their entries.
///
/// ```
/// use splitoct_core::SplitOctonion;
/// use splitoct_core::batch::{self, Shape};
///
/// let e = SplitOctonion::<i64>::unit;
/// let xs = [e(1), e(2), e(0), e(4)]; // the columns of the left factor
/// let mut out = [e(7); 2];
/// let shape = Shape::by_rows(2, 2, 1).left_transposed().adding();
/// batch::matmul(shape, &xs, &[e(2), e(0)], &mut out);
/// assert_eq!(out, [e(7) + e(3) + e(0), e(7) - e(0) + e(4)]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    m: usize,
    k: usize,
    n: usize,
    is_by_rows: bool,
    is_left_transposed: bool,
    is_right_transposed: bool,
    adds: bool,
}

impl Shape {
    /// `xs` is `m` × `k`, `bs` is `k` × `n`, and `out` is `m` × `n`. Each holds one row after another,
    /// as ndarray does by default.
    #[inline]
    pub const fn by_rows(m: usize, k: usize, n: usize) -> Shape {
        let (is_left_transposed, is_right_transposed): (bool, bool) = (false, false);
        Shape { m, k, n, is_by_rows: true, is_left_transposed, is_right_transposed, adds: false }
    }

    /// The same dimensions, but each slice holds one column after another, as nalgebra does.
    #[inline]
    pub const fn by_columns(m: usize, k: usize, n: usize) -> Shape {
        Shape { is_by_rows: false, ..Shape::by_rows(m, k, n) }
    }

    /// `xs` holds the `k` × `m` transpose of the left factor, in this shape's order. No entry is changed
    /// or conjugated, and no matrix is copied.
    #[inline]
    #[must_use]
    pub const fn left_transposed(self) -> Shape {
        Shape { is_left_transposed: true, ..self }
    }

    /// `bs` holds the `n` × `k` transpose of the right factor, likewise.
    #[inline]
    #[must_use]
    pub const fn right_transposed(self) -> Shape {
        Shape { is_right_transposed: true, ..self }
    }

    /// The product is added to `out`, and does not replace it.
    #[inline]
    #[must_use]
    pub const fn adding(self) -> Shape {
        Shape { adds: true, ..self }
    }

    /// The matrix of these dimensions that the slice `name` holds.
    #[inline]
    #[track_caller]
    fn view<'a, E>(
        self,
        name: &str,
        entries: &'a [E],
        [rows, columns]: [usize; 2],
        is_transposed: bool,
    ) -> View<'a, E> {
        let [height, width]: [usize; 2] =
            if is_transposed { [columns, rows] } else { [rows, columns] };
        assert!(
            rows.checked_mul(columns) == Some(entries.len()),
            "`{name}` has length {}, but the shape makes it {height} × {width}; `Shape` takes m, k \
             and n, where the left factor is m × k, the right one is k × n and `out` is m × n",
            entries.len(),
        );
        let strides: [usize; 2] =
            if self.is_by_rows != is_transposed { [columns, 1] } else { [1, rows] };
        View { entries, rows, columns, strides }
    }

    /// The product of these slices, whose lengths it checks. `None` if it has no terms.
    #[inline(always)]
    #[track_caller]
    fn job<'a, E>(
        self,
        xs: &'a [E],
        bs: &'a [E],
        out: &'a mut [E],
        may_mix: bool,
    ) -> Option<Matrices<'a, E>> {
        let Shape { m, k, n, adds, .. } = self;
        let left: View<'_, E> = self.view("xs", xs, [m, k], self.is_left_transposed);
        let right: View<'_, E> = self.view("bs", bs, [k, n], self.is_right_transposed);
        self.view("out", out, [m, n], false);
        // A matrix by columns is its transpose by rows, and transposing a product swaps its factors.
        let (side, first, second): (Side, View<'_, E>, View<'_, E>) = match self.is_by_rows {
            true => (Side::Left, left, right),
            false => (Side::Right, right.transposed(), left.transposed()),
        };
        (k > 0 && !out.is_empty()).then(|| Matrices {
            may_mix,
            adds,
            ..Matrices::by_rows(first, second, side, out)
        })
    }
}

/// `batch::matmul` in any algebra. Public for generated code.
#[inline]
#[track_caller]
pub fn matmul<T: Scalar + Send + Sync, E: Entry<T, N> + Send + Sync, const N: usize>(
    shape: Shape,
    xs: &[E],
    bs: &[E],
    out: &mut [E],
) {
    multiply(shape, xs, bs, out, false);
}

/// `batch::matmul_reduced` in any algebra. Public for generated code.
#[inline]
#[track_caller]
pub fn matmul_reduced<T: Scalar + Send + Sync, E: Entry<T, N> + Send + Sync, const N: usize>(
    shape: Shape,
    xs: &[E],
    bs: &[E],
    out: &mut [E],
) {
    multiply(shape, xs, bs, out, true);
}

#[track_caller]
fn multiply<T: Scalar, E: Entry<T, N> + Send + Sync, const N: usize>(
    shape: Shape,
    xs: &[E],
    bs: &[E],
    out: &mut [E],
    may_mix: bool,
) {
    let Some(mut job) = shape.job(xs, bs, out, may_mix) else {
        for y in out.iter_mut().filter(|_| !shape.adds) {
            let zero: [T; N] = borrowed(&y.components()).map(T::zero_like);
            *y = E::from_components(zero);
        }
        return;
    };
    let method: MatrixMethod<T> = T::__engine().matrix_method(&job);
    #[cfg(feature = "rayon")]
    {
        use super::threads::nanos;

        /// Waking a thread takes tens of microseconds, and a term here costs less than a lone product.
        const NANOS_FOR_A_THREAD: u64 = 500_000;
        let terms: u64 = xs.len().saturating_mul(shape.n) as u64;
        let parts: u64 =
            nanos(&xs[0]).max(nanos(&bs[0])).saturating_mul(terms) / NANOS_FOR_A_THREAD;
        if parts > 1 {
            let parts: usize = parts.min(rayon::current_num_threads() as u64) as usize;
            return or_overflow(in_parts(method, job, parts));
        }
    }
    or_overflow(engine::matmul(method, &mut job));
}

/// Each part repeats some work on the factor that all share, so there is only one for each thread.
#[cfg(feature = "rayon")]
fn in_parts<T: Scalar, E: Entry<T, N> + Send + Sync, const N: usize>(
    method: MatrixMethod<T>,
    mut job: Matrices<'_, E>,
    parts: usize,
) -> Option<()> {
    if parts == 1 || job.out.len() == 1 {
        return engine::matmul(method, &mut job);
    }
    let half: usize = parts / 2;
    let [first, second] = job.split(half, parts);
    let (first, second) =
        rayon::join(|| in_parts(method, first, half), || in_parts(method, second, parts - half));
    first.and(second)
}

/// The method that `matmul` chooses, or `matmul_reduced` if `may_mix`. For this project's tests and benchmarks.
pub fn matrix_method<T: Scalar, E: Entry<T, N>, const N: usize>(
    shape: Shape,
    [xs, bs]: [&[E]; 2],
    out: &mut [E],
    may_mix: bool,
) -> Option<MatrixMethod<T>> {
    Some(T::__engine().matrix_method(&shape.job(xs, bs, out, may_mix)?))
}

/// `matmul` on this thread, by one method and no other. For this project's tests and benchmarks.
pub fn matmul_by<T: Scalar, E: Entry<T, N>, const N: usize>(
    method: MatrixMethod<T>,
    shape: Shape,
    [xs, bs]: [&[E]; 2],
    out: &mut [E],
) -> Result<(), Failure> {
    let job: &mut Matrices<'_, E> = &mut shape.job(xs, bs, out, false).ok_or(Failure::Unsuited)?;
    match method {
        MatrixMethod::Loop => T::__engine().matrix_loop(job).ok_or(Failure::Overflow),
        _ => T::__engine().matmul(method, job),
    }
}
