//! Finds a table's identity, which need not be one of its units: that of the 2×2 matrices is
//! `e11 + e22`.
//!
//! The identity `e` solves `e r = r` for every `r`, and for almost every `r` nothing else does. So
//! this solves that system for a random `r` modulo a prime, and then checks the answer exactly.

use crate::each::map;
use crate::random::{Random, Residue};
use crate::table::Table;

impl Table {
    /// The identity's coefficients, if there is one and they are integers. For splitoct's macros,
    /// and not public API.
    #[doc(hidden)]
    pub fn identity(&self) -> Option<Vec<i64>> {
        let (n, mut random): (usize, Random) = (self.dimension(), Random::default());
        // Row `k` is component `k` of the equation, with the right side last.
        let mut rows: Vec<Vec<Residue>> = vec![vec![Residue::ZERO; n + 1]; n];
        for j in 0..n {
            let r: Residue = random.residue();
            rows[j][n] = r;
            for (i, k) in self.pairs() {
                rows[k][i] = rows[k][i] + r * Residue::from(self.cell(i, j)[k]);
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
fn solve(mut rows: Vec<Vec<Residue>>) -> Option<Vec<i64>> {
    let n: usize = rows.len();
    for column in 0..n {
        let found: usize = (column..n).find(|&row| rows[row][column] != Residue::ZERO)?;
        rows.swap(column, found);
        let inverse: Residue = rows[column][column].inverse();
        let pivot: Vec<Residue> = map(&rows[column], |&entry| entry * inverse);
        for row in &mut rows {
            let multiple: Residue = row[column];
            for place in 0..=n {
                row[place] = row[place] - multiple * pivot[place];
            }
        }
        rows[column] = pivot;
    }
    Some(map(&rows, |row| row[n].signed()))
}
