//! Whether matrices of integers, of any kind, are worth taking apart into residues.

use crate::algebra::Algebra;
use crate::algebra::entry::Entry;
use crate::algebra::matrices::Matrices;
use crate::algebra::methods::MatrixMethod;
use crate::engine::costs;
use crate::kernel::matmul::blocks::reduced;
use crate::kernel::matmul::residues::Residues;
use crate::kernel::matmul::runs::GROUP;

/// Residues for components of up to these many `bits`, or the loop if that is faster. It takes
/// `term_nanos` for a term of split-octonions.
pub(crate) fn residues_or_loop<T, E: Entry<T, N>, const N: usize>(
    job: &Matrices<'_, E>,
    bits: [u64; 2],
    term_nanos: f32,
) -> MatrixMethod<T> {
    let [rows, depth, columns]: [usize; 3] = job.shape();
    let terms: f32 = E::Algebra::PROGRAMS[0].multiplications.len() as f32;
    let in_a_loop: f32 = (rows * depth) as f32 * columns as f32 * term_nanos * terms / 64.0;
    let shape: [usize; 3] = [rows.min(columns), depth, rows.max(columns)];
    let pays = |residues: Residues| nanos::<E::Algebra, N>(residues, shape) < in_a_loop;
    match in_a_loop > costs::MODULI_NANOS[0]
        && Residues::new::<E::Algebra, N>(depth, bits).is_some_and(pays)
    {
        true => MatrixMethod::Residues,
        false => MatrixMethod::Loop,
    }
}

/// For a shape that has no more rows than columns.
fn nanos<A: Algebra<N>, const N: usize>(residues: Residues, shape: [usize; 3]) -> f32 {
    let (moduli, block): (f32, [usize; 3]) = (residues.moduli() as f32, residues.block::<N>(shape));
    let cost = |[fixed, linear, square]: [f32; 3]| fixed + moduli * (linear + moduli * square);
    let blocks = |axis: usize| shape[axis].div_ceil(block[axis]) as f32;
    // Tiles and groups are always whole.
    let whole = |axis: usize, unit: usize| blocks(axis) * block[axis].next_multiple_of(unit) as f32;
    let (rows, depth, columns): (f32, f32, f32) = (whole(0, 1), whole(1, 1), whole(2, GROUP));
    // A factor is split again for each block that it meets, unless it is still at hand.
    let seconds: f32 = depth * columns * if block[1] < shape[1] { blocks(0) } else { 1.0 };
    let entries: f32 =
        rows * whole(1, GROUP) * blocks(2) + seconds + rows * whole(2, 1) * costs::JOIN_OVER_SPLIT;
    let products: f32 = moduli * const { reduced::<A, N>() }.multiplications.len() as f32;
    cost(costs::MODULI_NANOS)
        + N as f32 * entries * cost(costs::RESIDUE_NANOS)
        + whole(0, 4) * depth * columns * products * costs::REAL_TERM_NANOS
}

/// A word of a number in two's complement, which may lie beyond those that it has.
#[inline]
pub(crate) fn word(words: &[u64], index: usize) -> u64 {
    words.get(index).copied().unwrap_or((words[words.len() - 1] as i64 >> 63) as u64)
}
