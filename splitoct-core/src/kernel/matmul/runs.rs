//! Converts a block of a matrix to residues and back, a few entries at a time.
//!
//! Residues are stored by modulus, then by row, then by group of eight entries, then by component.

use std::vec;
use std::vec::Vec;

use super::moduli::Moduli;
use crate::cpu::vectors::FloatSimd;

/// The entries that are converted at once. They fill whole vectors of any width.
pub(crate) const GROUP: usize = 8;

/// Fills each row of the words with those of the size of a component of `first` (0) or `second` (1), and
/// says which components are negative.
pub(super) type Read<'a, const N: usize> = &'a dyn Fn(usize, [usize; 2], &mut [u64]) -> [bool; N];
/// Sets a result from rows of words in two's complement, or gives `None` if it does not fit.
pub(super) type Write<'a> = &'a mut dyn FnMut([usize; 2], &mut [u64]) -> Option<()>;

/// Where the residues of one matrix lie.
#[derive(Clone, Copy)]
pub(super) struct Grid<const N: usize> {
    /// In a row.
    groups: usize,
    /// From one modulus to the next.
    pub stride: usize,
}

impl<const N: usize> Grid<N> {
    pub(super) fn new([rows, columns]: [usize; 2]) -> Self {
        let groups: usize = columns.div_ceil(GROUP);
        // An odd number of groups keeps the moduli from competing for the same lines of the cache.
        Grid { groups, stride: ((rows * groups) | 1) * N * GROUP }
    }

    /// That of an entry's first component. The others follow a group apart.
    #[inline(always)]
    pub(super) fn index(self, [row, column]: [usize; 2]) -> usize {
        (row * self.groups + column / GROUP) * N * GROUP + column % GROUP
    }
}

/// Converts the components of a group of entries at a time, as one run of the moduli.
pub(super) struct Runs<C, const N: usize> {
    cpu: C,
    pub moduli: Moduli,
    /// Of one entry, by component.
    entry: Vec<u64>,
    /// Of the run, by word.
    words: Vec<u64>,
    signs: [[i32; GROUP]; N],
}

impl<C: FloatSimd<f64>, const N: usize> Runs<C, N> {
    pub(super) fn new(cpu: C, moduli: Moduli) -> Self {
        let most: usize = N * moduli.result_words();
        Runs {
            cpu,
            moduli,
            entry: vec![0; most],
            words: vec![0; most * GROUP],
            signs: [[1; GROUP]; N],
        }
    }

    /// The block of a factor that has this corner and size.
    pub(super) fn split(
        &mut self,
        read: Read<'_, N>,
        factor: usize,
        [[top, left], [rows, columns]]: [[usize; 2]; 2],
        to: &mut [f32],
        grid: Grid<N>,
    ) {
        let length: usize = self.moduli.factor_words(factor);
        let entry: &mut [u64] = &mut self.entry[..N * length];
        for row in 0..rows {
            for start in (0..columns).step_by(GROUP) {
                for lane in 0..GROUP.min(columns - start) {
                    entry.fill(0);
                    let are_negative: [bool; N] =
                        read(factor, [top + row, left + start + lane], entry);
                    for (k, size) in entry.chunks_exact(length).enumerate() {
                        self.signs[k][lane] = if are_negative[k] { -1 } else { 1 };
                        for (index, &word) in size.iter().enumerate() {
                            self.words[(index * N + k) * GROUP + lane] = word;
                        }
                    }
                }
                let to: (&mut [f32], usize) = (&mut to[grid.index([row, start])..], grid.stride);
                self.moduli.split(self.cpu, factor, (&self.words, self.signs.as_flattened()), to);
            }
        }
    }

    /// The block of the results that has this corner and size.
    pub(super) fn join(
        &mut self,
        from: &[f32],
        grid: Grid<N>,
        [[top, left], [rows, columns]]: [[usize; 2]; 2],
        write: Write<'_>,
    ) -> Option<()> {
        let length: usize = self.moduli.result_words();
        for row in 0..rows {
            for start in (0..columns).step_by(GROUP) {
                self.moduli.join(
                    self.cpu,
                    (&from[grid.index([row, start])..], grid.stride),
                    &mut self.words,
                );
                for lane in 0..GROUP.min(columns - start) {
                    for (k, sum) in self.entry.chunks_exact_mut(length).enumerate() {
                        for (index, word) in sum.iter_mut().enumerate() {
                            *word = self.words[(index * N + k) * GROUP + lane];
                        }
                    }
                    write([top + row, left + start + lane], &mut self.entry)?;
                }
            }
        }
        Some(())
    }
}
