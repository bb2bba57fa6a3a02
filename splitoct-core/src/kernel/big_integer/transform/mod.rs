//! Products of long integers by shared number-theoretic transforms.
//!
//! An integer is a polynomial in `2^32`. Each component of each factor is transformed once, the
//! table's terms are taken point by point, and each component of the result is transformed back. That
//! is done modulo three primes, and the remainders give the coefficients.
//!
//! # Exactness
//!
//! A coefficient of the result sums at most `gain * shorter` products of two digits, where `gain` is the
//! table's and `shorter` counts the digits of the shorter factor. [`Transform::new`] keeps that count
//! within `2^24`, so a coefficient is within `±2^88`, and the product of the primes is above `2^89`.

mod digits;
mod prime;

use std::vec::Vec;

use self::prime::{LONGEST, MOST_GAIN, PRIMES, Prime, SHORTEST};
use super::library::{Big, Factors};
use crate::algebra::precomputed::{Precomputed, Transforms};
use crate::algebra::program::Term;
use crate::cpu::detected;
use crate::cpu::memory::with_memory;
use crate::cpu::plain::{cast, cut, halves};
use crate::scalar::Side;
use crate::scalar::array::are_same;

const MOST_TERMS: u64 = 1 << 24;
/// A gap after each row, so that the rows do not all fall in one set of the cache.
const GAP: usize = 16;

/// The centred residues of one component at some points, each sign-extended to a word.
type Points = [u64; SHORTEST];

/// A choice of length, for factors of known sizes.
#[derive(Clone, Copy)]
pub(crate) struct Transform {
    pub length: usize,
    /// Whether a factor's transforms were precomputed, at that length.
    pub is_kept: bool,
}

impl Transform {
    /// `None` where the result would not be exact, or where a factor is too short to gain.
    pub(crate) fn new<T>(factors: &Factors<'_, T>) -> Option<Self> {
        let [x, b]: [u64; 2] = factors.longest.map(|bits| bits.div_ceil(32));
        if x.min(b) < SHORTEST as u64 {
            return None;
        }
        let gain: u32 = factors.table.programs[0].product_gain;
        // A length is a sum of up to four powers of two, and so at most an eighth too long.
        let step: u64 = ((1 << (x + b - 1).ilog2()) / 8).max(SHORTEST as u64);
        let length: usize = (x + b - 1).next_multiple_of(step).try_into().ok()?;
        if gain > MOST_GAIN || u64::from(gain) * x.min(b) > MOST_TERMS || length > LONGEST {
            return None;
        }
        Some(match factors.precomputed {
            // Kept transforms save only a fifth of the time, so they may be at most a quarter too long.
            Precomputed::Transforms(kept)
                if (length..=length + length / 4).contains(&kept.length) =>
            {
                Transform { length: kept.length, is_kept: true }
            }
            _ => Transform { length, is_kept: false },
        })
    }

    /// The primes, for each of which every component is transformed.
    pub(crate) const PRIMES: usize = PRIMES.len();

    /// Transforms the first of the factors.
    pub(crate) fn prepare<T: Big>(self, factors: &Factors<'_, T>, side: Side) -> Precomputed<T> {
        let (factor, mut words): (&[&T], Vec<u64>) =
            (factors.components[0], std::vec![0; self.length / 2]);
        let rows: [Vec<u32>; 3] = PRIMES.each_ref().map(|prime| {
            let mut rows: Vec<u32> = std::vec![0; factor.len() * self.stride()];
            self.forward(prime, factor, &mut words, &mut rows);
            rows
        });
        Precomputed::Transforms(Transforms { side, length: self.length, rows })
    }

    pub(crate) fn product<T: Big>(self, factors: &Factors<'_, T>, y: &mut [T]) {
        // One factor takes a set of rows for each prime, where the products then replace it. The other
        // factor's set serves each prime in turn. One more row holds a component's words.
        let words: usize = (4 * y.len() + 1) * self.stride() / 2 + 2 * y.len() * SHORTEST;
        with_memory(words, &mut |memory| self.product_in(memory, factors, y));
    }

    fn product_in<T: Big>(self, mut memory: &mut [u64], factors: &Factors<'_, T>, y: &mut [T]) {
        let kept: Option<&Transforms> = match factors.precomputed {
            Precomputed::Transforms(kept) if self.is_kept => Some(kept),
            _ => None,
        };
        // The factor `one` needs no transform of its own if it is prepared, or if this is a square.
        let side: Side = kept.map_or(Side::Left, |kept| kept.side);
        let (one, other): (&[&T], &[&T]) = side.order(factors.components[0], factors.components[1]);

        let blocks: &mut [Points] = cast(cut(&mut memory, 2 * y.len() * SHORTEST));
        let words: &mut [u64] = cut(&mut memory, self.stride() / 2);
        let (mut rest, set): (&mut [u32], usize) = (halves(memory), y.len() * self.stride());
        let one_rows: &mut [u32] = cut(&mut rest, set);
        let mut remainders: [&mut [u32]; 3] = [(); 3].map(|()| cut(&mut rest, set));
        for (index, (prime, rows)) in PRIMES.iter().zip(&mut remainders).enumerate() {
            self.forward(prime, other, words, rows);
            let one_rows: Option<&[u32]> = match kept {
                Some(kept) => Some(&kept.rows[index]),
                None if are_same(one, other) => None,
                None => Some(self.forward(prime, one, words, one_rows)),
            };
            self.pointwise(prime, factors.table.terms, side, one_rows, rows, blocks);
            self.rows(rows).for_each(|row| prime.inverse(row));
        }
        for (k, y) in y.iter_mut().enumerate() {
            let rows =
                remainders.each_mut().map(|rows| &mut rows[k * self.stride()..][..self.length]);
            let size: &mut [u64] = &mut words[..self.length / 2 + 1];
            *y = T::from_words(digits::combine(rows, size), size);
        }
    }

    fn stride(self) -> usize {
        self.length + GAP
    }

    fn rows(self, rows: &mut [u32]) -> impl Iterator<Item = &mut [u32]> {
        rows.chunks_exact_mut(self.stride()).map(move |row| &mut row[..self.length])
    }

    /// Fills `rows`. Each component passes through `words`.
    fn forward<'r>(
        self,
        prime: &Prime,
        factor: &[&impl Big],
        words: &mut [u64],
        rows: &'r mut [u32],
    ) -> &'r [u32] {
        for (row, component) in self.rows(rows).zip(factor) {
            let bits: u64 = component.length();
            let size: &mut [u64] = &mut words[..bits.div_ceil(64) as usize];
            let is_negative: bool = component.to_words(size);
            prime.forward(&halves(size)[..bits.div_ceil(32) as usize], is_negative, row);
        }
        rows
    }

    /// Replaces `rows` by the products at each point, over `2^32`. Their partner stands on `side`, and
    /// without one they are squared. Both factors pass through `blocks`.
    fn pointwise(
        self,
        prime: &Prime,
        terms: &[&[Term]],
        side: Side,
        partner: Option<&[u32]>,
        rows: &mut [u32],
        blocks: &mut [Points],
    ) {
        let (one, other): (&mut [Points], &mut [Points]) = blocks.split_at_mut(terms.len());
        detected!(|_lanes| {
            for start in (0..self.length).step_by(SHORTEST) {
                for (blocks, rows) in [(&mut *one, partner.unwrap_or(rows)), (&mut *other, rows)] {
                    for (i, block) in blocks.iter_mut().enumerate() {
                        let residues: &[u32] = &rows[i * self.stride() + start..][..SHORTEST];
                        block.iter_mut().zip(residues).for_each(|(value, &residue)| {
                            *value = prime.small.centred(residue) as u64
                        });
                    }
                }
                let (x, b): (&[Points], &[Points]) = side.order(one, other);
                for (k, terms) in terms.iter().enumerate() {
                    let mut sums: [i64; SHORTEST] = [0; SHORTEST];
                    for &Term(i, j, coefficient) in *terms {
                        let (x, b): (&Points, &Points) = (&x[usize::from(i)], &b[usize::from(j)]);
                        // With the casts, the optimiser uses its multiplication of 32 bits into 64.
                        let terms = x
                            .iter()
                            .zip(b)
                            .map(|(&x, &b)| i64::from(x as i32) * i64::from(b as i32));
                        let pairs = sums.iter_mut().zip(terms);
                        match coefficient {
                            1 => pairs.for_each(|(sum, term)| *sum += term),
                            -1 => pairs.for_each(|(sum, term)| *sum -= term),
                            _ => {
                                pairs.for_each(|(sum, term)| *sum += term * i64::from(coefficient))
                            }
                        }
                    }
                    let row: &mut [u32] = &mut rows[k * self.stride() + start..][..SHORTEST];
                    row.iter_mut()
                        .zip(sums)
                        .for_each(|(residue, sum)| *residue = prime.signed_over_r(sum));
                }
            }
        });
    }
}
