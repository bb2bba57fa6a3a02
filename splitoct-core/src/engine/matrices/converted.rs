//! Products of matrices as those of copies in another scalar: integers for fractions, reals for complex
//! numbers, and floats for small integers.

use std::vec::Vec;

use crate::algebra::Algebra;
use crate::algebra::engine::{Engine, matmul};
use crate::algebra::entry::{Entry, Scratch};
use crate::algebra::matrices::{Matrices, View};
use crate::algebra::methods::{Failure, MatrixMethod};
use crate::scalar::Scalar;
use crate::scalar::array::{all, borrowed};

/// A matrix that is stored by rows.
pub(crate) type Copied<A, U, const N: usize> = Vec<Scratch<A, U, N>>;

/// `convert` takes a component, and the row and the column of its entry.
pub(crate) fn copy<T, E: Entry<T, N>, U, const N: usize>(
    view: View<'_, E>,
    convert: impl Fn(&T, [usize; 2]) -> Option<U>,
) -> Result<Copied<E::Algebra, U, N>, Failure> {
    let mut copy: Copied<E::Algebra, U, N> = Vec::with_capacity(view.rows * view.columns);
    for row in 0..view.rows {
        for (column, entry) in view.row(row).enumerate() {
            let entry: Option<[U; N]> =
                all(borrowed(&entry.components()).map(|c| convert(c, [row, column])));
            copy.push(Scratch::from_components(entry.ok_or(Failure::Unsuited)?));
        }
    }
    Ok(copy)
}

/// The components of the product of copies of the job's factors, by rows. `method` is given the one that
/// their scalar chooses, and may replace it.
pub(crate) fn product<E, A: Algebra<N>, U: Scalar, const N: usize>(
    job: &Matrices<'_, E>,
    [first, second]: [&Copied<A, U, N>; 2],
    method: &dyn Fn(MatrixMethod<U>) -> MatrixMethod<U>,
) -> Result<impl Iterator<Item = [U; N]> + use<E, A, U, N>, Failure> {
    let [rows, depth, columns]: [usize; 3] = job.shape();
    let blank = |_| Scratch::from_components(first[0].0.each_ref().map(U::zero_like));
    let mut out: Copied<A, U, N> = (0..rows * columns).map(blank).collect();
    let (first, second) =
        (View::by_rows(first, rows, depth), View::by_rows(second, depth, columns));
    let mut copies: Matrices<'_, _> =
        Matrices { may_mix: job.may_mix, ..Matrices::by_rows(first, second, job.side, &mut out) };
    // Their product may overflow where no term and no result of the job does.
    matmul(method(U::__engine().matrix_method(&copies)), &mut copies).ok_or(Failure::Unsuited)?;
    Ok(out.into_iter().map(|entry| entry.0))
}

/// Sets the results from `sums`, which has each component in turn, by rows. `restore` is also given the
/// value that a sum is to be added to, if any.
pub(crate) fn put_all<T, E: Entry<T, N>, S, const N: usize>(
    job: &mut Matrices<'_, E>,
    sums: impl IntoIterator<Item = S>,
    restore: impl Fn(S, Option<&T>) -> Option<T>,
) -> Result<(), Failure> {
    let mut sums = sums.into_iter();
    for row in 0..job.first.rows {
        for column in 0..job.second.columns {
            job.put([row, column], |_, old| restore(sums.next()?, old)).ok_or(Failure::Overflow)?;
        }
    }
    Ok(())
}
