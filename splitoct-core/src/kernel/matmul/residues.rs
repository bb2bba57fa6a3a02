//! Exact products of matrices of long integers, which the elements of a prime field are too.
//!
//! Each component becomes its residues modulo several small numbers. For each modulus, the residues are
//! matrices of floats, whose product the blocks take exactly. So a term costs in proportion to the
//! integers' length, and not to its square. What does cost the square is done once for each entry of a
//! block: splitting it into residues, or joining a result from its own.

use super::axis::{evenly, parts};
use super::blocks::{self, Blocks, Operands, reduced};
use super::moduli::{Divisor, Moduli, largest_residue};
use super::runs::{GROUP, Grid, Read, Runs, Write};
use crate::algebra::Algebra;
use crate::algebra::entry::Entry;
use crate::algebra::matrices::Matrices;
use crate::algebra::methods::Failure;
use crate::cpu::at_full_width;
use crate::cpu::memory::with_memory;
use crate::cpu::plain::{cast, cut};
use crate::cpu::vectors::FloatSimd;
use crate::scalar::Side;
use crate::scalar::array::{borrowed, filled};

/// The most rows, depth and columns whose residues are held at once.
pub(super) const MOST: [usize; 3] = [64, 128, 128];
/// Blocks of long integers shrink until their residues take no more than this. With the tables of the
/// moduli and the real matrices, a thread then needs under 64 MB.
const MOST_BYTES: usize = 36 << 20;

/// How the integers of one product are taken apart.
#[derive(Clone, Copy)]
pub(crate) struct Residues {
    /// The most bits of a component of `first`, and of `second`.
    bits: [usize; 2],
    result_bits: usize,
    largest: u64,
}

impl Residues {
    /// `None` if floats cannot hold enough residues for this algebra.
    pub(crate) fn new<A: Algebra<N>, const N: usize>(
        depth: usize,
        bits: [u64; 2],
    ) -> Option<Residues> {
        let bits: [usize; 2] = bits.map(|bits| bits.max(1) as usize);
        let gain: u128 = depth as u128 * u128::from(A::PROGRAMS[0].product_gain);
        let result_bits: usize = bits[0] + bits[1] + gain.next_power_of_two().ilog2() as usize;
        let largest: u64 = largest_residue(const { reduced::<A, N>() }, depth.min(MOST[1]));
        // The primes between `largest` and its double multiply to more than `2^largest`.
        let has_moduli: bool = largest >= 64 + result_bits as u64;
        // The x87's registers have more precision than an `f64`, so they round no quotient.
        let rounds: bool = !cfg!(all(target_arch = "x86", not(target_feature = "sse2")));
        (has_moduli && rounds).then_some(Residues { bits, result_bits, largest })
    }

    /// No fewer than it takes, since each is above `largest`.
    pub(crate) fn moduli(self) -> usize {
        (self.result_bits + 2).div_ceil(self.largest.ilog2() as usize)
    }

    /// The rows, depth and columns of a block, for a shape that has no more rows than columns.
    pub(crate) fn block<const N: usize>(self, shape: [usize; 3]) -> [usize; 3] {
        let mut block: [usize; 3] = filled(|axis| shape[axis].min(MOST[axis]));
        while self.moduli() * floats(grids::<N>(block)) * size_of::<f32>() > MOST_BYTES {
            let longest: &mut usize = block.iter_mut().max().expect("there are three axes");
            if *longest <= GROUP {
                break;
            }
            *longest = (*longest - 1) / GROUP * GROUP;
        }
        filled(|axis| evenly(shape[axis], block[axis]))
    }

    /// `read` fills zeroed words with a component's size, and says whether it is negative. `write` makes
    /// a component from words in two's complement and the value that they are to be added to, if any. It
    /// gives `None` if that does not fit.
    pub(crate) fn multiply<T, E: Entry<T, N>, const N: usize>(
        mut self,
        job: &mut Matrices<'_, E>,
        read: impl Fn(&T, &mut [u64]) -> bool,
        write: impl Fn(&mut [u64], Option<&T>) -> Option<T>,
    ) -> Result<(), Failure> {
        // Vectors run along a row, so the longer side leaves fewer lanes idle.
        if job.second.columns < job.first.rows {
            job.transpose();
            self.bits.reverse();
        }
        let (factors, side, shape) = ([job.first, job.second], job.side, job.shape());
        let read: Read<'_, N> = &|factor, [row, column], words| {
            let (entry, length) = (factors[factor].at(row, column).components(), words.len() / N);
            let entry: [&T; N] = borrowed(&entry);
            core::array::from_fn(|k| read(entry[k], &mut words[k * length..][..length]))
        };
        let write: Write<'_> = &mut |place, words| {
            let length: usize = words.len() / N;
            job.put(place, |k, old| write(&mut words[k * length..][..length], old))
        };
        at_full_width!(|cpu| self.in_blocks::<E::Algebra, _, N>(
            cpu,
            side,
            [shape, self.block::<N>(shape)],
            read,
            write
        ))
        .ok_or(Failure::Overflow)
    }

    /// This much is compiled once for each algebra, and not for each scalar.
    pub(super) fn in_blocks<A: Algebra<N>, C: FloatSimd<f64>, const N: usize>(
        self,
        cpu: C,
        side: Side,
        [shape, block]: [[usize; 3]; 2],
        read: Read<'_, N>,
        write: Write<'_>,
    ) -> Option<()> {
        let blocks: Blocks<f64, C> =
            Blocks::new(cpu, const { reduced::<A, N>() }, side, block, blocks::MOST);
        let mut runs: Runs<C, N> =
            Runs::new(cpu, Moduli::new(self.largest, self.bits, self.result_bits, N * GROUP));
        let count: usize = runs.moduli.list.len();
        let grids: [Grid<N>; 3] = grids(block);
        let parts = |axis: usize| parts(shape[axis], block[axis]);
        let mut fits: bool = true;
        with_memory(blocks.words() + count * floats(grids) / 2, &mut |mut memory| {
            let reals: &mut [f64] = cast(cut(&mut memory, blocks.words()));
            let mut memory: &mut [f32] = cast(memory);
            let [first, second, out] = grids.map(|grid| cut(&mut memory, count * grid.stride));
            for (left, columns) in parts(2) {
                for (top, rows) in parts(0) {
                    for (start, depth) in parts(1) {
                        runs.split(read, 0, [[top, start], [rows, depth]], first, grids[0]);
                        if top == 0 || depth < shape[1] {
                            runs.split(
                                read,
                                1,
                                [[start, left], [depth, columns]],
                                second,
                                grids[1],
                            );
                        }
                        for (index, &modulus) in runs.moduli.list.iter().enumerate() {
                            let factors: [&[f32]; 2] = [
                                &first[index * grids[0].stride..],
                                &second[index * grids[1].stride..],
                            ];
                            let out: &mut [f32] = &mut out[index * grids[2].stride..];
                            let mut layer: Layer<'_, C, N> =
                                Layer { cpu, modulus, factors, out, grids, adds: start > 0 };
                            blocks.multiply([rows, depth, columns], &mut layer, reals);
                        }
                    }
                    fits = fits
                        && runs
                            .join(out, grids[2], [[top, left], [rows, columns]], write)
                            .is_some();
                }
            }
        });
        fits.then_some(())
    }
}

/// Of `first`, `second` and `out`.
fn grids<const N: usize>([rows, depth, columns]: [usize; 3]) -> [Grid<N>; 3] {
    [[rows, depth], [depth, columns], [rows, columns]].map(Grid::new)
}

/// For each modulus.
fn floats<const N: usize>(grids: [Grid<N>; 3]) -> usize {
    grids.iter().map(|grid| grid.stride).sum()
}

/// The three matrices modulo one number.
struct Layer<'a, C, const N: usize> {
    cpu: C,
    modulus: Divisor,
    factors: [&'a [f32]; 2],
    out: &'a mut [f32],
    grids: [Grid<N>; 3],
    /// Whether `out` has the results of an earlier block of the depth.
    adds: bool,
}

impl<C: FloatSimd<f64>, const N: usize> Operands<C::Vector, N> for Layer<'_, C, N> {
    #[inline(always)]
    fn get(&self, factor: usize, place: [usize; 2]) -> [C::Vector; N] {
        widened(self.cpu, &self.factors[factor][self.grids[factor].index(place)..])
    }

    #[inline(always)]
    fn put(&mut self, place: [usize; 2], mut y: [C::Vector; N], is_first: bool) {
        let (cpu, to): (C, &mut [f32]) = (self.cpu, &mut self.out[self.grids[2].index(place)..]);
        if self.adds || !is_first {
            let old: [C::Vector; N] = widened(cpu, to);
            y = filled(
                #[inline(always)]
                |k| cpu.add(old[k], y[k]),
            );
        }
        for (k, sum) in y.into_iter().enumerate() {
            self.modulus.reduce(cpu, sum, &mut to[k * GROUP..]);
        }
    }
}

#[inline(always)]
fn widened<C: FloatSimd<f64>, const N: usize>(cpu: C, residues: &[f32]) -> [C::Vector; N] {
    let residues: &[f32] = &residues[..(N - 1) * GROUP + C::COUNT];
    filled(
        #[inline(always)]
        |k| {
            let mut floats: [f64; GROUP] = [0.0; GROUP];
            for lane in 0..C::COUNT {
                floats[lane] = residues[k * GROUP + lane].into();
            }
            cpu.load(&floats)
        },
    )
}
