//! Finds a table's identity, which need not be one of its units: that of the 2×2 matrices is
//! `e11 + e22`.
//!
//! The identity `e` solves `e r = r` for every `r`, and for almost every `r` nothing else does. So
//! this solves that system for a random `r` modulo a prime, and then checks the answer exactly.

use crate::random::Random;
use crate::table::Table;

const PRIME: i128 = (1 << 61) - 1;

impl Table {
    /// The identity's coefficients, if there is one and they are integers. For splitoct's macros,
    /// and not public API.
    #[doc(hidden)]
    pub fn identity(&self) -> Option<Vec<i64>> {
        let (n, mut random): (usize, Random) = (self.dimension(), Random::default());
        // Row `k` is component `k` of the equation, with the right side last.
        let mut rows: Vec<Vec<i128>> = vec![vec![0; n + 1]; n];
        for j in 0..n {
            let r: i128 = random.bits().into();
            rows[j][n] = r;
            for (i, k) in self.pairs() {
                rows[k][i] = (rows[k][i] + r * i128::from(self.cell(i, j)[k])) % PRIME;
            }
        }
        let identity: Vec<i64> = solve(rows)?;
        for (j, k) in self.pairs() {
            let mut sides: [i128; 2] = [0; 2];
            for (i, &e) in identity.iter().enumerate() {
                sides[0] += i128::from(e) * i128::from(self.cell(i, j)[k]);
                sides[1] += i128::from(e) * i128::from(self.cell(j, i)[k]);
            }
            if sides != [i128::from(j == k); 2] {
                return None;
            }
        }
        Some(identity)
    }
}

/// Gauss-Jordan elimination modulo the prime. Each unknown is the residue nearest to zero.
fn solve(mut rows: Vec<Vec<i128>>) -> Option<Vec<i64>> {
    let n: usize = rows.len();
    for column in 0..n {
        let found: usize = (column..n).find(|&row| rows[row][column] != 0)?;
        rows.swap(column, found);
        let pivot: Vec<i128> = rows[column].clone();
        let inverse: i128 = inverse(pivot[column]);
        for (index, row) in rows.iter_mut().enumerate() {
            // This leaves 1 in the pivot's row, and 0 in the others.
            let multiple: i128 = (row[column] - i128::from(index == column)) * inverse % PRIME;
            for place in 0..=n {
                row[place] = (row[place] - multiple * pivot[place]) % PRIME;
            }
        }
    }
    let mut unknowns: Vec<i64> = Vec::new();
    for row in &rows {
        unknowns.push(((row[n] + PRIME / 2).rem_euclid(PRIME) - PRIME / 2) as i64);
    }
    Some(unknowns)
}

/// By Fermat's little theorem.
fn inverse(value: i128) -> i128 {
    let mut power: i128 = 1;
    for bit in (0..61).rev() {
        power = power * power % PRIME;
        if (PRIME - 2) >> bit & 1 == 1 {
            power = power * value % PRIME;
        }
    }
    power
}
