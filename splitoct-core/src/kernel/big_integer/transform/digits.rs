//! From the remainders of a polynomial in `2^32` back to an integer.

use super::prime::{MODULI, PRIMES};
use crate::cpu::detected;
use crate::cpu::words::negate_if;

/// Garner's method writes a coefficient as `v0 + v1 p0 + v2 p0 p1`. Modulo prime `k`, `v_k` is the sum
/// of the earlier ones and its own remainder, with these weights. Reducing that sum divides by
/// `2^32`, so every weight is multiplied by `2^32`. The remainder was divided by it once before, in the
/// pointwise product, so its weight is multiplied twice.
const WEIGHTS: [[u32; 3]; 3] = {
    let mut weights: [[u32; 3]; 3] = [[0; 3]; 3];
    let mut k: usize = 0;
    while k < 3 {
        let p: u64 = MODULI[k] as u64;
        let (mut weight, mut j): (u64, usize) = ((1 << 32) % p, k);
        while j > 0 {
            j -= 1;
            weight = weight * reciprocal(MODULI[j] as u64, p) % p;
            weights[k][j] = (p - weight) as u32;
        }
        weights[k][k] = ((weight << 32) % p) as u32;
        k += 1;
    }
    weights
};

/// `value^(p - 2)` modulo `p`.
const fn reciprocal(value: u64, p: u64) -> u64 {
    let (mut power, mut bit): (u64, u32) = (1, u32::BITS);
    while bit > 0 {
        bit -= 1;
        power = power * power % p * if (p - 2) >> bit & 1 == 1 { value } else { 1 } % p;
    }
    power
}

/// Writes the size of the integer whose coefficients, over `2^32`, have these remainders, and says
/// whether it is negative. `words` has one word more than the coefficients fill.
pub(super) fn combine([v0, v1, v2]: [&mut [u32]; 3], words: &mut [u64]) -> bool {
    let points = v0.iter_mut().zip(v1.iter_mut()).zip(v2.iter_mut());
    detected!(|_lanes| {
        for ((v0, v1), v2) in points {
            let term = |k: usize, j: usize, value: u32| u64::from(WEIGHTS[k][j]) * u64::from(value);
            *v0 = PRIMES[0].over_r(term(0, 0, *v0));
            *v1 = PRIMES[1].over_r(term(1, 0, *v0) + term(1, 1, *v1));
            *v2 = PRIMES[2].over_r(term(2, 0, *v0) + term(2, 1, *v1) + term(2, 2, *v2));
        }
    });
    let [p0, p1, _]: [i64; 3] = MODULI.map(i64::from);
    let coefficient = |i: usize| -> i128 {
        let high: i64 = i64::from(v1[i]) + i64::from(PRIMES[2].small.centred(v2[i])) * p1;
        i128::from(v0[i]) + i128::from(high) * i128::from(p0)
    };

    let mut carry: i128 = 0;
    for (i, word) in words[..v0.len() / 2].iter_mut().enumerate() {
        let sum: i128 = carry + coefficient(2 * i) + (coefficient(2 * i + 1) << 32);
        (*word, carry) = (sum as u64, sum >> 64);
    }
    // The last carry is within `±2^57`, and so holds the sign.
    words[v0.len() / 2] = carry as u64;
    negate_if(words, carry < 0);
    carry < 0
}
