//! Products of fractions. Every operation on them takes a gcd, so it is faster to clear the
//! denominators, multiply integers, and reduce each result once.

use core::array::from_fn;

use crate::algebra::Algebra;
use crate::algebra::engine::Engine;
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

/// By how many times clearing may lengthen a denominator, or `None` for too few terms to repay it.
pub(super) fn growth_that_pays<A: Algebra<N>, Q: Fraction, const N: usize>(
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
