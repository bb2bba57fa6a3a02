//! Fractions of machine integers. Each operation tries those, and where a step overflows, it starts
//! again on big fractions. So it fails only if its result does not fit.

use core::borrow::Borrow;

use super::clearing::{Fraction, choice, cleared};
use crate::algebra::Algebra;
use crate::algebra::engine::Engine;
use crate::algebra::entry::Entry;
use crate::algebra::laws::Laws;
use crate::algebra::matrices::{Matrices, Summands, added};
#[cfg(feature = "std")]
use crate::algebra::methods::{Failure, MatrixMethod};
use crate::scalar::array::{all, borrowed, copied, filled, refs};
use crate::scalar::overflow::or_overflow;
use crate::scalar::{Algorithm, Halve, Reciprocal, Scalar, Side};

#[derive(Clone, Copy)]
pub(crate) enum Step {
    Add,
    Sub,
    Mul,
    Div,
}

/// A fraction of machine integers.
pub(crate) trait Bounded: Fraction + Halve + Copy {
    type Unbounded: Halve + Reciprocal;
    const ZERO: Self;

    /// `None` for a zero divisor, or if anything overflows on the way.
    fn checked(self, step: Step, b: Self) -> Option<Self>;
    /// The fraction as it is written, if the texts are machine integers and the second is not zero.
    fn unreduced(numerator: &str, denominator: &str) -> Option<Self>;
    fn unbounded(&self) -> Self::Unbounded;
    fn narrowed(big: Self::Unbounded) -> Option<Self>;
}

/// One step, which is `None` only for a zero divisor, or if its result does not fit.
#[inline]
pub(crate) fn exactly<Q: Bounded>(a: Q, step: Step, b: Q) -> Option<Q> {
    a.checked(step, b).or_else(|| Q::narrowed(unbounded_step(a, step, b)?))
}

#[cold]
fn unbounded_step<Q: Bounded>(a: Q, step: Step, b: Q) -> Option<Q::Unbounded> {
    let (a, b): (Q::Unbounded, Q::Unbounded) = (a.unbounded(), b.unbounded());
    Some(match step {
        Step::Add => a + b,
        Step::Sub => a - b,
        Step::Mul => a * b,
        Step::Div => a * b.reciprocal()?,
    })
}

#[derive(Clone, Copy)]
pub(crate) struct Widening;

impl<Q: Bounded> Engine<Q> for Widening {
    fn choice(self, x: [&Q; 8], b: [&Q; 8]) -> Algorithm<Q> {
        choice(x, b, Some(u64::MAX))
    }

    fn product<A: Algebra<N>, const N: usize>(self, x: [&Q; N], b: [&Q; N]) -> [Q; N] {
        or_overflow(self.checked_product::<A, N>(x, b))
    }

    fn checked_product<A: Algebra<N>, const N: usize>(
        self,
        x: [&Q; N],
        b: [&Q; N],
    ) -> Option<[Q; N]> {
        cleared::<A, Q, N>(x, b, u64::MAX)
            .or_else(|| narrowed(big::<Q>().product::<A, N>(refs(&widened(x)), refs(&widened(b)))))
    }

    fn halved_sum(self, &a: &Q, subtracts: bool, &b: &Q) -> Option<[Q; 2]> {
        let step: Step = if subtracts { Step::Sub } else { Step::Add };
        let slowly = || Q::narrowed(unbounded_step(a, step, b)?.halve());
        match a.checked(step, b) {
            Some(sum) => Some([sum.halve(), Q::ZERO]),
            None => Some([or_overflow(slowly()), Q::ZERO]),
        }
    }

    fn checked_neg(self, a: Q) -> Option<Q> {
        exactly(Q::ZERO, Step::Sub, a)
    }

    /// A library moves a denominator's minus to the numerator unchecked, as in `1/-128` over `i8`. The
    /// text may be a complex number's, with two fractions.
    fn can_read(self, text: &str) -> bool {
        let is_digit = |c: char| c.is_ascii_digit();
        text.match_indices("/-").all(|(slash, _)| {
            let before: &str = text[..slash].trim_end_matches(is_digit);
            let start: usize = before.strip_suffix('-').unwrap_or(before).len();
            let end: usize = text.len() - text[slash + 2..].trim_start_matches(is_digit).len();
            Q::unreduced(&text[start..slash], &text[slash + 1..end])
                .is_none_or(|fraction| Q::narrowed(fraction.unbounded()).is_some())
        })
    }

    fn dot<A: Laws<N>, C: Borrow<Q>, const N: usize>(self, x: &[C; N], b: &[C; N]) -> Q {
        let (x, b): ([&Q; N], [&Q; N]) = (borrowed(x), borrowed(b));
        let slowly = || Q::narrowed(big::<Q>().dot::<A, _, N>(&widened(x), &widened(b)));
        or_overflow(checked_dot::<A, Q, N>(x, b).or_else(slowly))
    }

    fn divide<const N: usize>(self, x: [Q; N], divisor: &Q) -> Option<[Q; N]> {
        if divisor.is_zero() {
            return None;
        }
        Some(or_overflow(all(x.map(|c| exactly(c, Step::Div, *divisor)))))
    }

    fn over_dot<A: Laws<N>, const N: usize>(
        self,
        numerators: [&Q; N],
        negated: u32,
        x: [&Q; N],
        b: [&Q; N],
    ) -> Option<[Q; N]> {
        if let Some(y) = checked_dot::<A, Q, N>(x, b)
            .and_then(|norm| checked_over(copied(numerators), negated, norm))
        {
            return Some(y);
        }
        let [numerators, x, b]: [[Q::Unbounded; N]; 3] = [numerators, x, b].map(widened);
        Some(or_overflow(narrowed(big::<Q>().over_dot::<A, N>(
            refs(&numerators),
            negated,
            refs(&x),
            refs(&b),
        )?)))
    }

    fn quotient<A: Laws<N>, const N: usize>(
        self,
        side: Side,
        x: [&Q; N],
        divisor: [&Q; N],
    ) -> Option<[Q; N]> {
        if let Some(y) = checked_quotient::<A, Q, N>(side, x, divisor) {
            return Some(y);
        }
        let [x, divisor]: [[Q::Unbounded; N]; 2] = [x, divisor].map(widened);
        Some(or_overflow(narrowed(big::<Q>().quotient::<A, N>(side, refs(&x), refs(&divisor))?)))
    }

    #[cfg(feature = "std")]
    fn matrix_method<E: Entry<Q, N>, const N: usize>(
        self,
        job: &Matrices<'_, E>,
    ) -> MatrixMethod<Q> {
        super::matrices::choose(job)
    }

    #[cfg(feature = "std")]
    fn matmul<E: Entry<Q, N>, const N: usize>(
        self,
        method: MatrixMethod<Q>,
        job: &mut Matrices<'_, E>,
    ) -> Result<(), Failure> {
        let MatrixMethod::Cleared = method else { return Err(Failure::Unsuited) };
        let add =
            |sum: Q, old: Option<&Q>| old.map_or(Some(sum), |&old| exactly(sum, Step::Add, old));
        super::matrices::cleared_matrices(job, u64::MAX, add)
    }

    fn matrix_loop<E: Entry<Q, N>, const N: usize>(self, job: &mut Matrices<'_, E>) -> Option<()> {
        let in_big_fractions = |terms: Summands<'_, E>| {
            let product = |x: [&Q; N], b: [&Q; N]| {
                Some(big::<Q>().product::<E::Algebra, N>(refs(&widened(x)), refs(&widened(b))))
            };
            narrowed(terms.sum(product, widened, |sum, term| Some(added(sum, term)))?)
        };
        job.each_result(in_big_fractions, |terms| {
            terms.sum(
                |x, b| self.checked_product::<E::Algebra, N>(x, b),
                copied,
                |sum, term| all(filled(|k| exactly(sum[k], Step::Add, term[k]))),
            )
        })
    }
}

fn checked_dot<A: Laws<N>, Q: Bounded, const N: usize>(x: [&Q; N], b: [&Q; N]) -> Option<Q> {
    (0..N).try_fold(Q::ZERO, |sum, i| match A::WEIGHTS[i] {
        0 => Some(sum),
        1 => sum.checked(Step::Add, x[i].checked(Step::Mul, *b[i])?),
        -1 => sum.checked(Step::Sub, x[i].checked(Step::Mul, *b[i])?),
        // Other weights are rare, and are left to the big fractions.
        _ => None,
    })
}

fn checked_over<Q: Bounded, const N: usize>(
    numerators: [Q; N],
    negated: u32,
    norm: Q,
) -> Option<[Q; N]> {
    let negative: Q = Q::ZERO.checked(Step::Sub, norm)?;
    all(filled(|i| {
        numerators[i].checked(Step::Div, if negated >> i & 1 == 1 { negative } else { norm })
    }))
}

fn checked_quotient<A: Laws<N>, Q: Bounded, const N: usize>(
    side: Side,
    x: [&Q; N],
    divisor: [&Q; N],
) -> Option<[Q; N]> {
    let norm: Q = checked_dot::<A, Q, N>(divisor, divisor).filter(|_| A::IS_QUADRATIC)?;
    // The negative of the conjugate takes only one negation.
    let mut reflected: [Q; N] = copied(divisor);
    reflected[A::REAL] = Q::ZERO.checked(Step::Sub, reflected[A::REAL])?;
    let (left, right): ([&Q; N], [&Q; N]) = side.order(refs(&reflected), x);
    checked_over(Widening.checked_product::<A, N>(left, right)?, u32::MAX, norm)
}

fn big<Q: Bounded>() -> impl Engine<Q::Unbounded> {
    Q::Unbounded::__engine()
}

fn widened<Q: Bounded, const N: usize>(x: [&Q; N]) -> [Q::Unbounded; N] {
    x.map(Q::unbounded)
}

fn narrowed<Q: Bounded, const N: usize>(x: [Q::Unbounded; N]) -> Option<[Q; N]> {
    all(x.map(Q::narrowed))
}
