//! Long integers as their residues modulo several small numbers, and back.
//!
//! Each way is a product of real matrices, on many integers at once. For example, with the moduli 15, 13
//! and 11, whose product is 2145, and with digits of 4 bits:
//!
//! ```text
//! split   100 has the digits 4 and 6, and 16 is 3 modulo 13, so 100 is 4 + 6 · 3, which is -4.
//!         Its three residues are -5, -4 and 1.
//! join    The cofactors 2145 / 15, 2145 / 13 and 2145 / 11 have the inverses 2, 3 and -4 modulo those.
//!         The residues times these are 5, 1 and -4, and 5 · 143 + 1 · 165 - 4 · 195 is 100.
//! ```
//!
//! In general that sum is k · 2145 too large, where k is 5/15 + 1/13 - 4/11 rounded, here 0. For a product
//! of two integers, `split` multiplies the first one's residues by the inverses, so `join` need not.
//!
//! # Exactness
//!
//! An `f64` holds every integer up to 2^53, so sums and products of integers are exact, in any order and
//! fused or not, as long as none is larger. Let no residue exceed `r` in size, and let a digit have `w`
//! bits. There are three kinds of sum:
//!
//! | where | the sum | its size is at most |
//! |---|---|---|
//! | split | Σ digit × (its place's residue), over the `d` digits of a factor | `d 2^w r` |
//! | the product | `depth` terms, each as large as `product_gain` products of residues | `depth × product_gain × r²` |
//! | join | Σ residue × (a digit of its cofactor), over the `m` moduli | `m 2^w r` |
//!
//! [`is_exact`] states the second bound, and [`largest_residue`] solves it for `r`. Then [`digit_width`]
//! solves the other two for `w`, and keeps them within 2^51.

use std::vec;
use std::vec::Vec;

use super::real::Product;
use crate::algebra::program::Program;
use crate::cpu::vectors::{FloatSimd, WIDEST};

/// No residue is larger, so an `f32` holds it.
const MOST_RESIDUE: u64 = 1 << 22;
/// No sum is larger. That leaves room below 2^53 for the residue of the depth's earlier blocks, and for
/// [`Divisor::reduce`].
const MOST_SUM: u64 = (1 << 53) - 4 * MOST_RESIDUE;
/// Added to a float within ±2^51, this rounds it to an integer, which the low bits of the sum hold.
const ROUNDER: f64 = (3_u64 << 51) as f64;

/// Whether `program` is exact on floats, for sums of `depth` terms whose factors have components within
/// these sizes. Each of its sums of products is then at most `depth` times that of one term. A sum
/// of components, which is up to `linear_bits` longer than they are, must fit too.
#[inline]
pub(crate) fn is_exact(program: &Program, depth: usize, [x, b]: [u128; 2]) -> bool {
    let most: u128 = MOST_SUM.into();
    let gain: u128 = depth as u128 * u128::from(program.product_gain);
    x.max(b) <= most >> program.linear_bits && x * b <= most / gain
}

/// The largest residue on which `program` [is exact](is_exact) at this depth.
#[inline]
pub(super) fn largest_residue(program: &Program, depth: usize) -> u64 {
    let largest: u64 = (MOST_SUM / depth as u64 / u64::from(program.product_gain)).isqrt();
    largest.min(MOST_RESIDUE).min(MOST_SUM >> program.linear_bits)
}

/// The widest digit at which splitting integers of `bits` bits, and joining `moduli` residues, are exact.
///
/// `join` also takes away k times the product of the `m` moduli. That k is at most about `m / 2`,
/// so `r + 1` in place of `r` allows for it. `ROUNDER` then reads the sum, so the limit is 2^51.
pub(super) fn digit_width(largest: u64, moduli: usize, bits: usize) -> usize {
    let holds = |width: &usize| {
        let terms: usize = moduli.max(bits.div_ceil(*width));
        (terms as u128 * u128::from(largest + 1)) << width <= 1 << 51
    };
    (1..32).rfind(holds).expect("a residue is far shorter than a float")
}

/// An odd modulus.
#[derive(Clone, Copy)]
pub(super) struct Divisor {
    value: f64,
    reciprocal: f64,
}

impl Divisor {
    /// A residue exceeds half of its modulus by no more than this.
    pub(super) const SLACK: u64 = 2;

    #[inline]
    pub(super) fn new(value: i64) -> Divisor {
        Divisor { value: value as f64, reciprocal: 1.0 / value as f64 }
    }

    /// Takes away the nearest multiple of the modulus, and stores the rest. The quotient's estimate errs
    /// by one part in 2^52 and the sum is below 2^53, so the rest may be too large by the [slack](Self::SLACK).
    #[inline(always)]
    pub(super) fn reduce<C: FloatSimd<f64>>(self, cpu: C, sum: C::Vector, to: &mut [f32]) {
        let rounder: C::Vector = cpu.splat(ROUNDER);
        let quotient: C::Vector =
            cpu.sub(cpu.add_product(rounder, sum, cpu.splat(self.reciprocal)), rounder);
        let mut rest: [f64; WIDEST] = [0.0; WIDEST];
        cpu.store(cpu.sub_product(sum, quotient, cpu.splat(self.value)), &mut rest);
        for (to, rest) in to[..C::COUNT].iter_mut().zip(rest) {
            *to = rest as f32;
        }
    }
}

/// Odd numbers of which no two share a factor, and what it takes to convert a run of integers.
///
/// A run's words, digits and residues are each a matrix with a column for every integer.
pub(super) struct Moduli {
    pub list: Vec<Divisor>,
    /// The bits of a digit.
    width: usize,
    /// For each factor: a row for each modulus, with the residue of each digit's place.
    powers: [Vec<f64>; 2],
    /// A row for each digit of the cofactors, and last a row of reciprocals.
    cofactors: Vec<f64>,
    /// The digits of the product of the moduli.
    product: Vec<i64>,
    /// The integers in a run, which fill whole vectors.
    run: usize,
    digits: Vec<f64>,
    residues: Vec<f64>,
    carries: Vec<i64>,
}

impl Moduli {
    /// For factors of `bits` bits and results of `result_bits`. No residue exceeds `largest`, which must
    /// be well above `result_bits`, or there would be too few moduli.
    #[inline]
    pub(super) fn new(largest: u64, bits: [usize; 2], result_bits: usize, run: usize) -> Moduli {
        let (mut values, mut length): (Vec<i64>, f64) = (Vec::new(), 0.0);
        let mut candidate: i64 = 2 * (largest - Divisor::SLACK) as i64 + 1;
        // The product is four times any result, so the estimate of k is within about 1/4 of an integer.
        while length < (result_bits + 2) as f64 {
            if inverse_of_others(&values, candidate).is_some() {
                values.push(candidate);
                length += (candidate as f64).log2();
            }
            candidate -= 2;
        }
        let (count, length): (usize, usize) = (values.len(), length as usize + 2);
        let width: usize = digit_width(largest, count, bits[0].max(bits[1]));

        let mut product: Vec<i64> = vec![0; length.div_ceil(width)];
        product[0] = 1;
        for &value in &values {
            let mut carry: i64 = 0;
            for digit in &mut product {
                carry += *digit * value;
                (*digit, carry) = (carry & ((1 << width) - 1), carry >> width);
            }
        }
        let list: Vec<Divisor> = values.iter().map(|&value| Divisor::new(value)).collect();
        let mut cofactors: Vec<f64> = vec![0.0; product.len() * count];
        cofactors.reserve_exact(count);
        let mut powers: [Vec<f64>; 2] =
            bits.map(|bits| Vec::with_capacity(count * bits.div_ceil(width)));
        for (index, &value) in values.iter().enumerate() {
            let mut rest: i64 = 0;
            for (row, &digit) in cofactors.chunks_exact_mut(count).zip(&product).rev() {
                rest = rest << width | digit;
                (row[index], rest) = ((rest / value) as f64, rest % value);
            }
            let inverse: i64 =
                inverse_of_others(&values, value).expect("they have no common factor");
            for ((powers, bits), mut power) in powers.iter_mut().zip(bits).zip([inverse, 1]) {
                for _ in 0..bits.div_ceil(width) {
                    powers.push(if power > value / 2 { power - value } else { power } as f64);
                    power = (power << width) % value;
                }
            }
        }
        cofactors.extend(list.iter().map(|modulus| modulus.reciprocal));
        let (digits, residues) = (vec![0.0; (product.len() + 1) * run], vec![0.0; count * run]);
        Moduli {
            list,
            width,
            powers,
            cofactors,
            product,
            run,
            digits,
            residues,
            carries: vec![0; run],
        }
    }

    /// The words of an integer that [`split`](Self::split) reads for `factor`.
    #[inline]
    pub(super) fn factor_words(&self, factor: usize) -> usize {
        (self.powers[factor].len() / self.list.len() * self.width).div_ceil(64)
    }

    /// The words of an integer that [`join`](Self::join) writes.
    #[inline]
    pub(super) fn result_words(&self) -> usize {
        (self.product.len() * self.width).div_ceil(64)
    }

    /// From the words of the absolute values of a run of one factor, and their `signs`, to rows of residues
    /// that lie `stride` apart in `to`.
    pub(super) fn split<C: FloatSimd<f64>>(
        &mut self,
        cpu: C,
        factor: usize,
        (words, signs): (&[u64], &[i32]),
        (to, stride): (&mut [f32], usize),
    ) {
        let Moduli { width, run, .. } = *self;
        let (count, powers): (usize, &[f64]) = (self.list.len(), &self.powers[factor]);
        let places: usize = powers.len() / count;
        cpu.enter(
            #[inline(always)]
            || {
                for (place, digits) in self.digits.chunks_exact_mut(run).take(places).enumerate() {
                    let (first, last, shift) =
                        (place * width / 64, ((place + 1) * width - 1) / 64, place * width % 64);
                    let pairs = words[first * run..].iter().zip(&words[last * run..]);
                    for ((digit, sign), (low, high)) in digits.iter_mut().zip(signs).zip(pairs) {
                        let bits: u64 = low >> shift | high << 1 << (63 - shift);
                        *digit = (sign * (bits & ((1 << width) - 1)) as i32).into();
                    }
                }
                let (left, right) = ((powers, [places, 1]), (&self.digits[..], run));
                Product::<f64> { shape: [count, places, run], left, right }.write(
                    cpu,
                    &mut self.residues,
                    None,
                );
                for (index, sums) in self.residues.chunks_exact(run).enumerate() {
                    let to = to[index * stride..].chunks_exact_mut(C::COUNT);
                    for (sums, to) in sums.chunks_exact(C::COUNT).zip(to) {
                        self.list[index].reduce(cpu, cpu.load(sums), to);
                    }
                }
            },
        );
    }

    /// From rows of the residues of a run of results, which lie `stride` apart, to their words in two's
    /// complement.
    pub(super) fn join<C: FloatSimd<f64>>(
        &mut self,
        cpu: C,
        (from, stride): (&[f32], usize),
        words: &mut [u64],
    ) {
        let Moduli { width, run, .. } = *self;
        let (count, places, length) = (self.list.len(), self.product.len(), self.result_words());
        let words: &mut [u64] = &mut words[..length * run];
        cpu.enter(
            #[inline(always)]
            || {
                for (index, residues) in self.residues.chunks_exact_mut(run).enumerate() {
                    for (residue, &short) in residues.iter_mut().zip(&from[index * stride..]) {
                        *residue = short.into();
                    }
                }
                let (left, right) = ((&self.cofactors[..], [count, 1]), (&self.residues[..], run));
                Product::<f64> { shape: [places + 1, count, run], left, right }.write(
                    cpu,
                    &mut self.digits,
                    None,
                );
                let (sums, multiples): (&mut [f64], &mut [f64]) =
                    self.digits.split_at_mut(places * run);
                multiples.iter_mut().for_each(|multiple| *multiple = *multiple + ROUNDER - ROUNDER);
                words.fill(0);
                self.carries.fill(0);
                for (place, (sums, &digit)) in sums.chunks_exact(run).zip(&self.product).enumerate()
                {
                    for ((carry, sum), multiple) in
                        self.carries.iter_mut().zip(sums).zip(&*multiples)
                    {
                        let sum: f64 = sum - multiple * digit as f64;
                        // A run's unused columns hold stale memory, which may wrap.
                        let whole: u64 = (sum + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits());
                        *carry = (*carry >> width).wrapping_add(whole as i64);
                    }
                    // The last digit keeps the sign above it.
                    let mask: i64 = if place + 1 < places { (1 << width) - 1 } else { -1 };
                    let (first, shift): (usize, usize) = (place * width / 64, place * width % 64);
                    for (word, carry) in words[first * run..].iter_mut().zip(&self.carries) {
                        *word |= ((carry & mask) << shift) as u64;
                    }
                    if shift + width > 64 {
                        for (word, carry) in
                            words[(first + 1) * run..].iter_mut().zip(&self.carries)
                        {
                            *word = ((carry & mask) >> (64 - shift)) as u64;
                        }
                    }
                }
            },
        );
    }
}

/// The inverse of the product of the other `values`, by Euclid's algorithm, or `None` if one of them has a
/// factor in common with `modulus`.
#[inline]
fn inverse_of_others(values: &[i64], modulus: i64) -> Option<i64> {
    let others = values.iter().filter(|&&value| value != modulus);
    let product: i64 = others.fold(1, |product, &value| product * value % modulus);
    let (mut rests, mut multiples): ([i64; 2], [i64; 2]) = ([modulus, product], [0, 1]);
    while rests[1] != 0 {
        let quotient: i64 = rests[0] / rests[1];
        rests = [rests[1], rests[0] - quotient * rests[1]];
        multiples = [multiples[1], multiples[0] - quotient * multiples[1]];
    }
    (rests[0] == 1).then(|| multiples[0].rem_euclid(modulus))
}
