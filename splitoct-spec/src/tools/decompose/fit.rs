//! Finds signs α, β, γ whose product `α_i β_j γ_(i xor j)` is the table's sign in most cells.
//!
//! With two of the vectors fixed, each sign of the third is a majority vote. The search alternates
//! those votes until they gain nothing, from many seeded starts.

use super::labelling::XorTable;
use crate::random::Random;

const STARTS: usize = 10_000;

/// Three vectors of signs, with a bit set for each minus.
#[derive(Clone, Copy, Default)]
pub(super) struct Signs {
    pub alpha: u32,
    pub beta: u32,
    pub gamma: u32,
}

pub(super) fn fit(table: &XorTable) -> Signs {
    let n: usize = table.units.len();
    let sign = |i: usize, j: usize| table.negative[i] >> j & 1;
    let lines = |cell: &dyn Fn(usize, usize) -> u32| -> Vec<u32> {
        (0..n).map(|line| (0..n).map(|place| cell(line, place) << place).sum()).collect()
    };
    let columns: Vec<u32> = lines(&|j, i| sign(i, j));
    let diagonals: Vec<u32> = lines(&|k, i| sign(i, i ^ k));

    let mut random: Random = Random::default();
    let mut best: (u32, Signs) = (u32::MAX, Signs::default());
    for _ in 0..STARTS {
        let mut draw = || random.bits() >> (32 - n);
        let mut signs: Signs = Signs { alpha: 0, beta: draw(), gamma: draw() };
        let mut misses: u32 = u32::MAX;
        loop {
            signs.alpha = vote(&table.negative, signs.beta, signs.gamma).0;
            signs.beta = vote(&columns, signs.alpha, signs.gamma).0;
            let (gamma, outvoted): (u32, u32) = vote(&diagonals, signs.alpha, signs.beta);
            signs.gamma = gamma;
            if outvoted >= misses {
                break;
            }
            misses = outvoted;
        }
        if misses < best.0 {
            best = (misses, signs);
        }
    }
    best.1
}

/// For each line `l`, the majority of `lines[l][m] * direct[m] * crossed[l xor m]` over `m`; and
/// the number of cells that were outvoted.
fn vote(lines: &[u32], direct: u32, crossed: u32) -> (u32, u32) {
    let n: u32 = lines.len() as u32;
    let (mut signs, mut outvoted): (u32, u32) = (0, 0);
    // In Gray-code order, each line's view of `crossed` is one swap from the last.
    let (mut line, mut crossed): (u32, u32) = (0, crossed);
    for step in 1..=n {
        let minuses: u32 = (lines[line as usize] ^ direct ^ crossed).count_ones();
        signs |= u32::from(2 * minuses > n) << line;
        outvoted += minuses.min(n - minuses);
        if step < n {
            line ^= 1 << step.trailing_zeros();
            crossed = swap_blocks(crossed, 1 << step.trailing_zeros());
        }
    }
    (signs, outvoted)
}

/// Moves bit `m` to `m xor width`, for a `width` that is a power of two.
fn swap_blocks(bits: u32, width: u32) -> u32 {
    // The bits that move up: 0101… for a width of 1, 0011… for 2, and so on.
    let low: u32 = u32::MAX / ((1 << width) + 1);
    (bits & low) << width | (bits >> width) & low
}
