//! Matrices of fractions, as matrices of integers where their common denominators stay short.

use core::borrow::Borrow;
use std::vec::Vec;

use super::clearing::Fraction;
use crate::algebra::engine::Engine;
use crate::algebra::entry::Entry;
use crate::algebra::matrices::{Matrices, View, plus};
use crate::algebra::methods::{Failure, MatrixMethod};
use crate::engine::matrices::converted::{copy, product, put_all};
use crate::scalar::array::borrowed;

/// A common denominator may be this much longer than twice the mean, and still cost little.
const SPARE_BITS: u64 = 1024;
/// Copies of 2 MiB are harmless, however small the matrices are.
const FREE_BITS: u64 = 16 << 20;

/// Clearing pays unless neither a sum nor a denominator would be shared enough.
pub(super) fn choose<Q, E>(job: &Matrices<'_, E>) -> MatrixMethod<Q> {
    let [rows, depth, columns]: [usize; 3] = job.shape();
    if depth > 1 || rows.min(columns) > 2 { MatrixMethod::Cleared } else { MatrixMethod::Loop }
}

/// For fractions that cannot overflow.
pub(super) fn unbounded<Q: Fraction, E: Entry<Q, N>, const N: usize>(
    job: &mut Matrices<'_, E>,
) -> Result<(), Failure> {
    let [rows, depth, columns]: [usize; 3] = job.shape();
    let [first, second]: [Census; 2] = [job.first, job.second].map(Census::of);
    let mean: u64 = (first.bits + second.bits) / (N * depth * (rows + columns)) as u64;
    let add = |sum: Q, old: Option<&Q>| Some(plus(sum, old));
    let at_once: Result<(), Failure> = cleared_matrices(job, SPARE_BITS + 2 * mean, add);
    // In sparse matrices a result meets only some of the denominators, and clearing all would lengthen it.
    let are_alike: bool =
        first.components.max(second.components) <= 2.0 * first.components.min(second.components);
    if at_once.is_ok() || first.entries.min(second.entries) < 0.5 || !are_alike {
        return at_once;
    }
    let run: usize = longest_run([rows, columns], N, mean);
    for start in (0..depth).step_by(run) {
        if cleared_matrices(&mut job.along(start, run), u64::MAX, add).is_err() {
            Q::__engine().matrix_loop(&mut job.along(start, run)).ok_or(Failure::Overflow)?;
        }
    }
    Ok(())
}

/// How much of the depth to clear at once, if the denominators have `mean` bits and no common factors.
///
/// For a run of `r` entries, a line's common denominator has `r × dimension × mean` bits, and so does each
/// of its `r × dimension` numerators. So the copies grow as the square of `r`. They may take [`FREE_BITS`],
/// or a few times as much as the results, whose denominators are as long.
fn longest_run([rows, columns]: [usize; 2], dimension: usize, mean: u64) -> usize {
    let bits_for_one_entry: u64 = mean.max(1) * (dimension * dimension * (rows + columns)) as u64;
    ((FREE_BITS / bits_for_one_entry).isqrt() as usize).max(2 * rows.min(columns))
}

/// What one factor holds.
struct Census {
    /// Of all its denominators.
    bits: u64,
    /// The shares that are not zero.
    entries: f32,
    components: f32,
}

impl Census {
    fn of<Q: Fraction, E: Entry<Q, N>, const N: usize>(view: View<'_, E>) -> Census {
        let (mut bits, mut entries, mut components): (u64, usize, usize) = (0, 0, 0);
        for entry in view.all().map(E::components) {
            let entry: [&Q; N] = borrowed(&entry);
            let filled: usize = entry.iter().filter(|c| !c.is_zero()).count();
            bits += entry.iter().map(|c| Q::length(c.denominator())).sum::<u64>();
            (entries, components) = (entries + filled.min(1), components + filled);
        }
        let all: f32 = (view.rows * view.columns) as f32;
        Census {
            bits,
            entries: entries as f32 / all,
            components: components as f32 / (N as f32 * all),
        }
    }
}

/// Multiplies numerators over one denominator for each row and each column, and gives what `add` makes of
/// the results. That is unsuited if a part overflows, a denominator is negative, or a common one has over
/// `most_bits` bits.
pub(super) fn cleared_matrices<Q: Fraction, E: Entry<Q, N>, const N: usize>(
    job: &mut Matrices<'_, E>,
    most_bits: u64,
    add: impl Fn(Q, Option<&Q>) -> Option<Q>,
) -> Result<(), Failure> {
    let commons = |view: View<'_, E>| -> Option<Vec<Q::Part>> {
        let common = |row: usize| {
            let mut components = view.row(row).flat_map(E::components);
            let first: Q::Part = view.at(row, 0).components()[0].borrow().denominator().clone();
            components.try_fold(first, |common, c| {
                c.borrow().widen(common).filter(|common| Q::length(common) <= most_bits)
            })
        };
        (0..view.rows).map(common).collect()
    };
    let rows: Vec<Q::Part> = commons(job.first).ok_or(Failure::Unsuited)?;
    let columns: Vec<Q::Part> = commons(job.second.transposed()).ok_or(Failure::Unsuited)?;
    let first = copy(job.first, |c: &Q, [row, _]| c.numerator_over(&rows[row]))?;
    let second = copy(job.second, |c: &Q, [_, column]| c.numerator_over(&columns[column]))?;
    let sums = product(job, [&first, &second], &|own| own)?;
    drop((first, second));
    let denominators =
        rows.iter().flat_map(|row| columns.iter().map(|column| Q::times(row, column)));
    let mut results: Vec<Q> = Vec::with_capacity(N * rows.len() * columns.len());
    for (sums, denominator) in sums.zip(denominators) {
        let denominator: Q::Part = denominator.ok_or(Failure::Unsuited)?;
        results.extend(sums.map(|sum| Q::reduced(sum, &denominator)));
    }
    put_all(job, results, add)
}
