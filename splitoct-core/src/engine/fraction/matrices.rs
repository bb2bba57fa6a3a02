//! Matrices of fractions, as matrices of integers where their common denominators stay short.

use core::borrow::Borrow;
use std::vec::Vec;

use super::clearing::Fraction;
use crate::algebra::engine::plain_matmul;
use crate::algebra::entry::Entry;
use crate::algebra::matrices::{Matrices, View, plus};
use crate::engine::matrices::converted;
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
    let [first, second]: [Census; 2] = [job.first, job.second].map(Census::of);
    let mean: u64 = (first.bits + second.bits) / (N * depth * (rows + columns)) as u64;
    let add = |sum: Q, old: Option<&Q>| Some(plus(sum, old));
    if let Some(done) = cleared_matrices(&mut job, SPARE_BITS + 2 * mean, add) {
        return done;
    }
    // Otherwise a result meets only some of the denominators, and clearing all would lengthen it.
    let are_alike: bool =
        first.components.max(second.components) <= 2.0 * first.components.min(second.components);
    if first.entries.min(second.entries) < 0.5 || !are_alike {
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
