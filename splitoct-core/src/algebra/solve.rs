//! Division in an algebra without a norm, by Gauss-Jordan elimination with partial pivoting.

use core::mem;

use super::Algebra;
use super::algorithm::times_integer;
use super::program::Term;
use crate::scalar::{Reciprocal, Side};

/// One row of a matrix. An entry that is known to be zero is `None`.
type Row<T, const N: usize> = [Option<T>; N];

/// The `y` whose product with `divisor`, which stands on `side`, is `x`. `None` if the matrix of that
/// product is singular. `is_noise` is given a sum and its last term, and says whether it counts as zero.
#[track_caller]
pub(crate) fn solve<A: Algebra<N>, T: Reciprocal, const N: usize>(
    side: Side,
    x: [&T; N],
    divisor: [&T; N],
    is_noise: fn(&T, &T) -> bool,
) -> Option<[T; N]> {
    let mut rows: [Row<T, N>; N] = [const { [const { None }; N] }; N];
    for (row, terms) in rows.iter_mut().zip(A::TERMS) {
        for &Term(i, j, coefficient) in *terms {
            let (known, unknown): (usize, usize) = side.order(i.into(), j.into());
            accumulate(
                &mut row[unknown],
                times_integer(divisor[known], coefficient.into()),
                is_noise,
            );
        }
    }
    let mut y: [T; N] = x.map(T::clone);
    for column in 0..N {
        let (found, reciprocal): (usize, T) = pivot(&mut rows, column)?;
        rows.swap(column, found);
        y.swap(column, found);
        // Divide the pivot's row by the pivot, and then clear the column in every other row.
        let mut leading: Row<T, N> = mem::replace(&mut rows[column], [const { None }; N]);
        leading[column] = None;
        for entry in leading.iter_mut().flatten().chain([&mut y[column]]) {
            *entry = T::mul_ref_ref(entry, &reciprocal);
        }
        for (index, row) in rows.iter_mut().enumerate() {
            let Some(factor) = row[column].take() else { continue };
            let factor: T = T::neg_val(factor);
            for (entry, above) in row.iter_mut().zip(&leading).skip(column) {
                let Some(above) = above else { continue };
                accumulate(entry, T::mul_ref_ref(&factor, above), is_noise);
            }
            y[index] = T::add_val_ref(T::mul_ref_ref(&factor, &y[column]), &y[index]);
        }
        rows[column] = leading;
    }
    Some(y)
}

/// The row, from `column` down, with the largest entry in that column, and the entry's reciprocal.
#[track_caller]
fn pivot<T: Reciprocal, const N: usize>(
    rows: &mut [Row<T, N>; N],
    column: usize,
) -> Option<(usize, T)> {
    loop {
        let entries = (column..N).filter_map(|row| Some((row, rows[row][column].as_ref()?)));
        let (row, largest): (usize, &T) =
            entries.max_by(|a, b| T::pivot_size(a.1).total_cmp(&T::pivot_size(b.1)))?;
        match largest.reciprocal() {
            Some(reciprocal) => return Some((row, reciprocal)),
            None => rows[row][column] = None,
        }
    }
}

#[inline]
#[track_caller]
fn accumulate<T: Reciprocal>(entry: &mut Option<T>, term: T, is_noise: fn(&T, &T) -> bool) {
    *entry = match entry.take() {
        Some(old) => Some(T::add_val_ref(old, &term)).filter(|sum| !is_noise(sum, &term)),
        None => Some(term),
    };
}
