//! Products of matrices that are stored as slices.

use crate::algebra::engine::Engine;
use crate::algebra::entry::Entry;
use crate::algebra::matrices::{Matrices, View};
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
    let Shape { m, k, n, adds, .. } = shape;
    let left: View<'_, E> = shape.view("xs", xs, [m, k], shape.is_left_transposed);
    let right: View<'_, E> = shape.view("bs", bs, [k, n], shape.is_right_transposed);
    shape.view("out", out, [m, n], false);
    if k == 0 || out.is_empty() {
        for y in out.iter_mut().filter(|_| !adds) {
            let zero: [T; N] = borrowed(&y.components()).map(T::zero_like);
            *y = E::from_components(zero);
        }
        return;
    }
    // A matrix by columns is its transpose by rows, and transposing a product swaps its factors.
    let (side, first, second): (Side, View<'_, E>, View<'_, E>) = match shape.is_by_rows {
        true => (Side::Left, left, right),
        false => (Side::Right, right.transposed(), left.transposed()),
    };
    let job: Matrices<'_, E> =
        Matrices { may_mix, adds, ..Matrices::by_rows(first, second, side, out) };
    #[cfg(feature = "rayon")]
    {
        use super::threads::nanos;

        /// Waking a thread takes tens of microseconds, and a term here costs less than a lone product.
        const NANOS_FOR_A_THREAD: u64 = 500_000;
        let terms: u64 = xs.len().saturating_mul(n) as u64;
        let parts: u64 =
            nanos(&xs[0]).max(nanos(&bs[0])).saturating_mul(terms) / NANOS_FOR_A_THREAD;
        if parts > 1 {
            let parts: usize = parts.min(rayon::current_num_threads() as u64) as usize;
            return or_overflow(in_parts(job, parts));
        }
    }
    or_overflow(T::__engine().matmul(job));
}

/// Each part repeats some work on the factor that all share, so there is only one for each thread.
#[cfg(feature = "rayon")]
fn in_parts<T: Scalar, E: Entry<T, N> + Send + Sync, const N: usize>(
    job: Matrices<'_, E>,
    parts: usize,
) -> Option<()> {
    if parts == 1 || job.out.len() == 1 {
        return T::__engine().matmul(job);
    }
    let half: usize = parts / 2;
    let [first, second] = job.split(half, parts);
    let (first, second) = rayon::join(|| in_parts(first, half), || in_parts(second, parts - half));
    first.and(second)
}
