//! Transforms of any length modulo one prime.
//!
//! tfhe-ntt transforms a polynomial modulo `x^n + 1`, for a power of two `n`. A row of another length
//! is cut into such parts, one for each bit of the length, so that time grows without steps.

use std::sync::OnceLock;

use tfhe_ntt::prime32::Plan;

use crate::cpu::detected;
use crate::cpu::words::inverse;
use crate::kernel::small_prime::SmallPrime;

/// Each is between a fifth and a quarter of `2^32`, and one more than a multiple of `2^23`.
pub(super) const MODULI: [u32; 3] = [998_244_353, 897_581_057, 880_803_841];
/// tfhe-ntt's shortest transform. Every length is a multiple of it.
pub(super) const SHORTEST: usize = 32;
/// A part of `n` points needs a root of unity of order `2 n`.
pub(super) const LONGEST: usize = (1 << 23) - SHORTEST;
/// The most products of centred residues that [`Prime::signed_over_r`] can take.
pub(super) const MOST_GAIN: u32 = 24;

pub(super) static PRIMES: [Prime; 3] =
    [Prime::new(MODULI[0]), Prime::new(MODULI[1]), Prime::new(MODULI[2])];

pub(super) struct Prime {
    pub small: SmallPrime,
    p: u32,
    /// `-1 / p` modulo `2^32`.
    inverse: u32,
    /// By the logarithm of their length. Each takes 16 bytes a point, and is kept once it is made.
    plans: [OnceLock<Plan>; LONGEST.ilog2() as usize + 1],
}

impl Prime {
    const fn new(p: u32) -> Prime {
        let inverse: u32 = (inverse(p as u64) as u32).wrapping_neg();
        Prime {
            small: SmallPrime::new(p as u64),
            p,
            inverse,
            plans: [const { OnceLock::new() }; LONGEST.ilog2() as usize + 1],
        }
    }

    fn plan(&self, length: usize) -> &Plan {
        self.plans[length.ilog2() as usize].get_or_init(|| {
            Plan::try_new(length, self.p).expect("the prime has roots of this order")
        })
    }

    /// Fills a row with the transform of a polynomial, or of its negative.
    pub(super) fn forward(&self, coefficients: &[u32], is_negative: bool, row: &mut [u32]) {
        row.fill(0);
        if coefficients.is_empty() {
            return;
        }
        for part in parts(row) {
            self.add_wrapped(coefficients, is_negative, part);
            self.plan(part.len()).fwd(part);
        }
    }

    /// Turns a transform into the polynomial's coefficients.
    pub(super) fn inverse(&self, row: &mut [u32]) {
        for part in parts(row) {
            let plan: &Plan = self.plan(part.len());
            plan.inv(part);
            plan.normalize(part);
        }
        self.merge(row);
    }

    /// From a polynomial's remainders to the polynomial. With the first remainder `r`, of `n` points,
    /// it is `r + (x^n + 1) g`. In each shorter part `x^n + 1` is 2, which gives the remainders of `g`.
    fn merge(&self, row: &mut [u32]) {
        let (first, rest): (&mut [u32], &mut [u32]) = row.split_at_mut(1 << row.len().ilog2());
        if rest.is_empty() {
            return;
        }
        for part in parts(rest) {
            self.add_wrapped(first, true, part);
        }
        for value in rest.iter_mut() {
            *value = (*value + *value % 2 * self.p) / 2;
        }
        self.merge(rest);
        self.add_wrapped(rest, false, first);
    }

    /// Adds or subtracts a polynomial modulo `x^n + 1`, where `n` is the length of `sum`.
    fn add_wrapped(&self, coefficients: &[u32], mut subtracts: bool, sum: &mut [u32]) {
        let p: u32 = self.p;
        detected!(|_lanes| {
            for chunk in coefficients.chunks(sum.len()) {
                for (sum, &coefficient) in sum.iter_mut().zip(chunk) {
                    let term: u32 = residue(coefficient, p);
                    *sum = below(*sum + if subtracts { p - term } else { term }, p);
                }
                subtracts = !subtracts;
            }
        });
    }

    /// The residue of `sum / 2^32`, for a sum below `3 p 2^32`.
    #[inline(always)]
    pub(super) fn over_r(&self, sum: u64) -> u32 {
        let factor: u32 = (sum as u32).wrapping_mul(self.inverse);
        let quotient: u32 = ((sum + u64::from(factor) * u64::from(self.p)) >> 32) as u32;
        below(below(quotient, 2 * self.p), self.p)
    }

    /// The same for a sum within `±6 p²`.
    #[inline(always)]
    pub(super) fn signed_over_r(&self, sum: i64) -> u32 {
        self.over_r(((3 * u64::from(self.p)) << 31).wrapping_add_signed(sum))
    }
}

/// The runs whose lengths are the bits of the row's, the longest first.
fn parts(mut row: &mut [u32]) -> impl Iterator<Item = &mut [u32]> {
    core::iter::from_fn(move || {
        let length: usize = 1 << row.len().checked_ilog2()?;
        let part: &mut [u32];
        (part, row) = core::mem::take(&mut row).split_at_mut(length);
        Some(part)
    })
}

/// `value % p`, in steps that have vector instructions.
#[inline(always)]
fn residue(value: u32, p: u32) -> u32 {
    below(below(below(value, 4 * p), 2 * p), p)
}

/// Takes `bound` away if the value is not below it.
#[inline(always)]
fn below(value: u32, bound: u32) -> u32 {
    value.min(value.wrapping_sub(bound))
}
