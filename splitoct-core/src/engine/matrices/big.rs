//! Matrices of big integers.

use core::borrow::Borrow;

use super::integers::residues_or_loop;
use crate::algebra::entry::Entry;
use crate::algebra::matrices::{Matrices, View, plus};
use crate::algebra::methods::{Failure, MatrixMethod};
use crate::cpu::words::negate_if;
use crate::engine::costs;
use crate::kernel::big_integer::library::Big;
use crate::kernel::matmul::residues::Residues;

/// Past this, the library's own methods beat conversions whose cost is the square of the length.
const MOST_BITS: u64 = 8200;

/// Every component takes as many residues as the longest. The loop multiplies each pair of components at
/// their own lengths, and a zero costs it nothing.
pub(crate) fn choose<T: Big, E: Entry<T, N>, const N: usize>(
    job: &Matrices<'_, E>,
) -> MatrixMethod<T> {
    let [rows, depth, columns]: [usize; 3] = job.shape();
    let (mut longest, mut bits, mut pairs): ([u64; 2], f32, f32) = ([0; 2], 0.0, 0.0);
    // A column of `first` meets only one row of `second`.
    for place in 0..depth {
        let [x, b]: [Line; 2] =
            [job.first.transposed(), job.second].map(|view| Line::of(view, place));
        longest = [longest[0].max(x.longest), longest[1].max(b.longest)];
        (bits, pairs) = (bits + x.bits * b.filled + x.filled * b.bits, pairs + x.bits * b.bits);
    }
    if longest[0].max(longest[1]) > MOST_BITS {
        return MatrixMethod::Loop;
    }
    let [start, bit, pair]: [f32; 3] = costs::BIG_TERM_NANOS;
    let all: f32 = (rows * depth * N) as f32 * (columns * N) as f32;
    residues_or_loop(job, longest, start + (bit * bits + pair * pairs) / all)
}

/// The components of a row.
struct Line {
    longest: u64,
    /// Of them all.
    bits: f32,
    /// How many are not zero.
    filled: f32,
}

impl Line {
    fn of<T: Big, E: Entry<T, N>, const N: usize>(view: View<'_, E>, row: usize) -> Line {
        let (mut longest, mut bits, mut filled): (u64, u64, u64) = (0, 0, 0);
        for length in view.row(row).flat_map(E::components).map(|c| c.borrow().length()) {
            (longest, bits, filled) = (longest.max(length), bits + length, filled + length.min(1));
        }
        Line { longest, bits: bits as f32, filled: filled as f32 }
    }
}

pub(crate) fn by_residues<T: Big, E: Entry<T, N>, const N: usize>(
    job: &mut Matrices<'_, E>,
) -> Result<(), Failure> {
    let longest = |view: View<'_, E>| {
        (0..view.rows).fold(0, |most, row| Line::of(view, row).longest.max(most))
    };
    let residues: Option<Residues> =
        Residues::new::<E::Algebra, N>(job.first.columns, [job.first, job.second].map(longest));
    residues.ok_or(Failure::Unsuited)?.multiply(job, T::to_words, |words, old| {
        let is_negative: bool = words[words.len() - 1] >> 63 == 1;
        negate_if(words, is_negative);
        Some(plus(T::from_words(is_negative, words), old))
    })
}
