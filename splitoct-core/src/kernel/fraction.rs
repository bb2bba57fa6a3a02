//! Products of fractions. Every operation on them takes a gcd, so it is faster to clear the
//! denominators, multiply integers, and reduce each result once.

use core::array::from_fn;

use crate::algebra::Algebra;
use crate::algebra::algorithm::terms;
use crate::algebra::engine::Engine;
use crate::algebra::split_octonions::SplitOctonions;
#[cfg(feature = "std")]
use crate::algebra::{entry::Entry, matrices::Matrices};
use crate::scalar::array::{all, are_same, refs};
use crate::scalar::{Algorithm, Scalar};

/// A library's fraction. Where its parts are machine integers, `None` means an overflow.
pub(crate) trait Fraction: Scalar {
    type Part: Scalar;

    fn is_zero(&self) -> bool;
    fn denominator(&self) -> &Self::Part;
    /// The bits of a part's size.
    fn length(part: &Self::Part) -> u64;
    /// The least common multiple of `common` and the denominator.
    fn widen(&self, common: Self::Part) -> Option<Self::Part>;
    /// The numerator over `common`, which is a multiple of the denominator.
    fn numerator_over(&self, common: &Self::Part) -> Option<Self::Part>;
    fn times(a: &Self::Part, b: &Self::Part) -> Option<Self::Part>;
    fn reduced(numerator: Self::Part, denominator: &Self::Part) -> Self;
}

/// The engine of fractions that cannot overflow.
#[derive(Clone, Copy)]
pub(crate) struct Cleared;

impl<Q: Fraction> Engine<Q> for Cleared {
    #[inline(always)]
    fn is_exact(self) -> bool {
        true
    }

    fn product<A: Algebra<N>, const N: usize>(self, x: [&Q; N], b: [&Q; N]) -> [Q; N] {
        let cleared: Option<[Q; N]> =
            growth_that_pays::<A, Q, N>(x, b).and_then(|growth| cleared::<A, Q, N>(x, b, growth));
        cleared.unwrap_or_else(|| terms::<A, Q, N>(x, b))
    }

    fn choice(self, x: [&Q; 8], b: [&Q; 8]) -> Algorithm<Q> {
        choice(x, b, growth_that_pays::<SplitOctonions, Q, 8>(x, b))
    }

    #[cfg(feature = "std")]
    fn matmul<E: Entry<Q, N>, const N: usize>(self, mut job: Matrices<'_, E>) -> Option<()> {
        use crate::algebra::engine::plain_matmul;
        use crate::algebra::matrices::plus;

        /// A common denominator may be this much longer than twice the mean, and still cost little.
        const SPARE_BITS: u64 = 1024;
        /// Copies of 2 MiB are harmless, however small the matrices are.
        const FREE_BITS: u64 = 16 << 20;

        let [rows, depth, columns]: [usize; 3] = job.shape();
        let (mut bits, mut filled): (u64, [usize; 2]) = (0, [0; 2]);
        for (view, filled) in [job.first, job.second].into_iter().zip(&mut filled) {
            for entry in view.all() {
                let entry = entry.components();
                let entry: [&Q; N] = crate::scalar::array::borrowed(&entry);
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
}

/// Multiplies numerators over one denominator for each row and each column, and gives what `add` makes of
/// the results. `None`, with nothing written, if that cannot be done: a part overflows, a denominator is
/// negative, or a common one has over `most_bits` bits. It also declines where neither a sum nor a
/// denominator would be shared enough.
#[cfg(feature = "std")]
pub(super) fn cleared_matrices<Q: Fraction, E: Entry<Q, N>, const N: usize>(
    job: &mut Matrices<'_, E>,
    most_bits: u64,
    add: impl Fn(Q, Option<&Q>) -> Option<Q>,
) -> Option<Option<()>> {
    use core::borrow::Borrow;
    use std::vec::Vec;

    use super::matmul::converted;
    use crate::algebra::matrices::View;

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

/// By how many times clearing may lengthen a denominator, or `None` for too few terms to repay it.
fn growth_that_pays<A: Algebra<N>, Q: Fraction, const N: usize>(
    x: [&Q; N],
    b: [&Q; N],
) -> Option<u64> {
    let filled =
        |factor: [&Q; N]| (0..N).fold(0, |all, i| all | u32::from(!factor[i].is_zero()) << i);
    let (x_filled, b_filled): (u32, u32) = (filled(x), filled(b));
    let is_live = |[left, right]: &&[u32; 2]| left & x_filled != 0 && right & b_filled != 0;
    let live: usize = A::PROGRAMS[0].multiplications.iter().filter(is_live).count();
    // Unrelated denominators have a long common multiple, whose gcds only many terms repay.
    (live > N).then_some(if live < 2 * N { 2 } else { u64::MAX })
}

pub(super) fn choice<Q: Fraction>(x: [&Q; 8], b: [&Q; 8], growth: Option<u64>) -> Algorithm<Q> {
    match [x, b].map(|factor| over_one_denominator(factor, growth?)) {
        [Some((x, _)), Some((b, _))] => {
            Q::Part::fastest(refs(&x), refs(&b)).for_parts("numerators over one denominator")
        }
        _ => Algorithm::on("fractions", 0),
    }
}

/// `None` if a part overflows, or if a common denominator would be more than `growth` times as long
/// as the longest one.
pub(super) fn cleared<A: Algebra<N>, Q: Fraction, const N: usize>(
    x: [&Q; N],
    b: [&Q; N],
    growth: u64,
) -> Option<[Q; N]> {
    let (x_numerators, x_denominator) = over_one_denominator(x, growth)?;
    let other: Option<([Q::Part; N], Q::Part)> =
        if are_same(x, b) { None } else { Some(over_one_denominator(b, growth)?) };
    let (b_numerators, b_denominator) =
        other.as_ref().map_or((&x_numerators, &x_denominator), |(n, d)| (n, d));
    let denominator: Q::Part = Q::times(&x_denominator, b_denominator)?;
    let numerators: [Q::Part; N] =
        Q::Part::__engine().checked_product::<A, N>(refs(&x_numerators), refs(b_numerators))?;
    Some(numerators.map(|numerator| Q::reduced(numerator, &denominator)))
}

fn over_one_denominator<Q: Fraction, const N: usize>(
    x: [&Q; N],
    growth: u64,
) -> Option<([Q::Part; N], Q::Part)> {
    let longest: u64 = x.iter().fold(0, |most, c| Q::length(c.denominator()).max(most));
    let common: Q::Part = x.iter().try_fold(x[0].denominator().clone(), |common, c| {
        c.widen(common).filter(|common| Q::length(common) <= longest.saturating_mul(growth))
    })?;
    Some((all(from_fn(|i| x[i].numerator_over(&common)))?, common))
}
