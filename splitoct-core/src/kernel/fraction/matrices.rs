//! Matrices of fractions, as matrices of integers where their common denominators stay short.

use core::borrow::Borrow;
use std::vec::Vec;

use super::clearing::Fraction;
use crate::algebra::engine::plain_matmul;
use crate::algebra::entry::Entry;
use crate::algebra::matrices::{Matrices, View, plus};
use crate::kernel::matmul::converted;
use crate::scalar::array::borrowed;

/// A common denominator may be this much longer than twice the mean, and still cost little.
const SPARE_BITS: u64 = 1024;
/// Copies of 2 MiB are harmless, however small the matrices are.
const FREE_BITS: u64 = 16 << 20;

/// For fractions that cannot overflow.
pub(super) fn unbounded<Q: Fraction, E: Entry<Q, N>, const N: usize>(
    mut job: Matrices<'_, E>,
) -> Option<()> {
    let [rows, depth, columns]: [usize; 3] = job.shape();
    let (mut bits, mut filled): (u64, [usize; 2]) = (0, [0; 2]);
    for (view, filled) in [job.first, job.second].into_iter().zip(&mut filled) {
        for entry in view.all() {
            let entry = entry.components();
            let entry: [&Q; N] = borrowed(&entry);
            bits += entry.iter().map(|c| Q::length(c.denominator())).sum::<u64>();
            *filled += usize::from(entry.iter().any(|c| !c.is_zero()));
        }
    }
    let mean: u64 = bits / (N * depth * (rows + columns)) as u64;
    let add = |sum: Q, old: Option<&Q>| Some(plus(sum, old));
    if let Some(done) = cleared_matrices(&mut job, SPARE_BITS + 2 * mean, add) {
        return done;
    }
    if 2 * filled[0] < rows * depth || 2 * filled[1] < depth * columns {
        return plain_matmul(job);
    }
    // Unrelated denominators have a multiple as long as all of them. In dense matrices the results
    // are as long too, so a run of twice their side takes memory in proportion to theirs.
    let square: u64 = FREE_BITS / (mean.max(1) * (N * N * (rows + columns)) as u64);
    let run: usize = (2 * rows.min(columns)).max(square.isqrt() as usize);
    for start in (0..depth).step_by(run) {
        let mut part: Matrices<'_, E> = Matrices {
            first: job.first.block([0, start], [rows, run]),
            second: job.second.block([start, 0], [run, columns]),
            adds: job.adds || start > 0,
            out: &mut *job.out,
            ..job
        };
        cleared_matrices(&mut part, u64::MAX, add).unwrap_or_else(|| plain_matmul(part))?;
    }
    Some(())
}

/// Multiplies numerators over one denominator for each row and each column, and gives what `add` makes of
/// the results. `None`, with nothing written, if that cannot be done: a part overflows, a denominator is
/// negative, or a common one has over `most_bits` bits. It also declines where neither a sum nor a
/// denominator would be shared enough.
pub(super) fn cleared_matrices<Q: Fraction, E: Entry<Q, N>, const N: usize>(
    job: &mut Matrices<'_, E>,
    most_bits: u64,
    add: impl Fn(Q, Option<&Q>) -> Option<Q>,
) -> Option<Option<()>> {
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
    (job.first.columns > 1 || job.first.rows.min(job.second.columns) > 2).then_some(())?;
    let lines: [Vec<Q::Part>; 2] = [commons(job.first)?, commons(job.second.transposed())?];
    let sums = converted::product(job, |c, factor, line| c.numerator_over(&lines[factor][line]))?;
    let denominators =
        lines[0].iter().flat_map(|row| lines[1].iter().map(|column| Q::times(row, column)));
    let mut results: Vec<Q> = Vec::with_capacity(N * lines[0].len() * lines[1].len());
    for (sums, denominator) in sums.zip(denominators) {
        let denominator: Q::Part = denominator?;
        results.extend(sums.map(|sum| Q::reduced(sum, &denominator)));
    }
    Some(converted::put_all(job, results, add))
}
