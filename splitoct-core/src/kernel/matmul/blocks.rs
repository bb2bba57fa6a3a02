//! Large matrices in any algebra, as one product of real matrices for each multiplication of a program.
//!
//! The program's sums turn a block of `first`, and a strip of `second`, into a real matrix for each value
//! that is multiplied. These multiply in pairs. The strip's products are recombined at once, while they
//! are still in the cache. With `rank21_88` on `f64` and AVX-512:
//!
//! ```text
//!   first             second               out
//!  ┌─────┬──┐       ┌──┬──┬──┬─┐       ┌──┬──┬──┬─┐
//!  │block│  │   ×   │▒▒│  │  │ │   =   │▒▒│  │  │ │
//!  ├─────┼──┤       ├──┴──┴──┴─┤       ├──┴──┴──┴─┤
//!  └──┬──┴──┘       └─┬────────┘       └─▲────────┘
//!     │ sums          │ sums             │ recombination
//!     ▼               ▼                  │
//!  21 of 64 × 128  ×  21 of 128 × 24  =  21 of 64 × 24
//! ```
//!
//! The sums of a block serve every strip, and those of a strip are kept for the blocks below. A later
//! block of the depth adds to the results of the first.
//!
//! A decomposition runs as straight-line code. The table's own terms have no sums and may be thousands,
//! so a loop reads them from the table.

use core::marker::PhantomData;
use std::vec::Vec;

use super::real::{self, largest_tile, tile_width};
use crate::algebra::Algebra;
use crate::algebra::program::{Program, Term};
use crate::cpu::memory::cut;
use crate::cpu::vectors::{FloatSimd, WIDEST};
use crate::kernel::simd::Element;
use crate::kernel::simd::transposed::{choice, run_program};
use crate::scalar::Side;

/// The most rows, depth and columns of a block.
pub(crate) const MOST: [usize; 3] = [64, 128, 1024];
/// Blocks shrink until each of the three sets of real matrices takes about this many bytes, at most.
const MOST_BYTES: [usize; 3] = [4 << 20, 16 << 20, 512 << 10];
/// The depth shrinks to leave room for this many columns.
const FEWEST_COLUMNS: usize = 192;
/// For a program with more multiplications than this, even the least block would outgrow the caches.
pub(super) const MOST_MULTIPLICATIONS: usize = 2048;

/// The three matrices of a product. Entries pass as one vector for each component, which holds those of
/// a row from a multiple of its lanes on. Lanes beyond the end of the row may hold anything.
pub(super) trait Operands<V, const N: usize> {
    /// From `first` if `factor` is 0, and from `second` if it is 1.
    fn get(&self, factor: usize, place: [usize; 2]) -> [V; N];
    /// `is_first` says that these are the results of the first block of the depth.
    fn put(&mut self, place: [usize; 2], y: [V; N], is_first: bool);
}

/// The program that [`Blocks`] run.
pub(crate) const fn program<A: Algebra<N>, const N: usize>(mixes: bool) -> &'static Program {
    &A::PROGRAMS[choice(mixes).among(A::PROGRAMS)]
}

/// The real products that [`Blocks`] take.
pub(super) const fn multiplications<A: Algebra<N>, const N: usize>(mixes: bool) -> usize {
    if !takes_terms::<A, N>(mixes) {
        return program::<A, N>(mixes).multiplications.len();
    }
    let (mut count, mut k): (usize, usize) = (0, 0);
    while k < N {
        (count, k) = (count + A::TERMS[k].len(), k + 1);
    }
    count
}

const fn takes_terms<A: Algebra<N>, const N: usize>(mixes: bool) -> bool {
    choice(mixes).among(A::PROGRAMS) == 0
}

/// A plan for products up to some shape.
pub(super) struct Blocks<A, F, C, const N: usize, const MIXES: bool> {
    cpu: C,
    /// Which factor of each term the entry of `first` is.
    side: Side,
    /// The rows, depth and columns of a block.
    block: [usize; 3],
    /// Of `first` and `second`.
    sums: [Pile; 2],
    products: Pile,
    /// The strips whose sums are kept.
    strips: usize,
    types: PhantomData<(A, F)>,
}

/// Real matrices of one size, one after another.
struct Pile {
    /// Where that of each multiplication starts, in the order in which they are recombined.
    starts: Vec<usize>,
    /// Of one matrix, and of all.
    size: usize,
    length: usize,
}

impl Pile {
    #[inline]
    fn new(indices: Vec<usize>, count: usize, size: usize) -> Pile {
        // An odd number of vectors keeps the matrices from competing for the same lines of the cache.
        let size: usize = (size.div_ceil(WIDEST) | 1) * WIDEST;
        let starts: Vec<usize> = indices.into_iter().map(|index| index * size).collect();
        Pile { starts, size, length: count * size }
    }
}

impl<A: Algebra<N>, F: Element, C: FloatSimd<F>, const N: usize, const MIXES: bool>
    Blocks<A, F, C, N, MIXES>
{
    const TAKES_TERMS: bool = takes_terms::<A, N>(MIXES);
    const MULTIPLICATIONS: usize = multiplications::<A, N>(MIXES);

    /// In blocks no larger than `most`. Their depth, which decides how the results round, does not
    /// depend on the rows or the columns.
    pub(super) fn new(cpu: C, side: Side, shape: [usize; 3], most: [usize; 3]) -> Self {
        let (multiplications, [tile, strip]) = (Self::MULTIPLICATIONS, largest_tile::<F, C>());
        // The real matrices of one factor: its components, or a sum for each multiplication.
        let values: usize = if Self::TAKES_TERMS { N } else { multiplications };
        let indices = |side: Side| -> Vec<usize> {
            let terms = A::TERMS.iter().copied().flatten();
            match Self::TAKES_TERMS {
                true => terms.map(|&Term(i, j, _)| side.order(i, j).0.into()).collect(),
                false => (0..multiplications).collect(),
            }
        };
        // The most lines of this length that a set of `matrices` may have.
        let lines = |set: usize, matrices: usize, length: usize| -> usize {
            MOST_BYTES[set] / (matrices.max(1) * length * size_of::<F>())
        };
        // Equal parts, so that no thin block is left over.
        let part = |length: usize, most: usize| length.div_ceil(length.div_ceil(most.max(1)));
        let depth: usize = part(shape[1], most[1].min(lines(1, values, FEWEST_COLUMNS)));
        // Every block starts at a whole vector, of any width.
        let depth: usize = depth.next_multiple_of(WIDEST).min(shape[1]);
        let rows: usize =
            most[0].min(lines(0, values, depth)).min(lines(2, multiplications, strip));
        let rows: usize = part(shape[0], rows).next_multiple_of(tile).min(shape[0]);
        let columns: usize =
            part(shape[2], most[2].min(lines(1, values, depth))).next_multiple_of(C::COUNT);
        Blocks {
            cpu,
            side,
            block: [rows, depth, columns],
            sums: [
                Pile::new(indices(side), values, rows * depth.next_multiple_of(C::COUNT)),
                Pile::new(indices(side.opposite()), values, depth * strip.min(columns)),
            ],
            products: Pile::new(
                (0..multiplications).collect(),
                multiplications,
                rows * strip.min(columns),
            ),
            strips: if rows < shape[0] { columns.div_ceil(strip) } else { 1 },
            types: PhantomData,
        }
    }

    /// The words of memory that [`multiply`](Self::multiply) needs.
    pub(super) fn words(&self) -> usize {
        let floats: usize =
            self.sums[0].length + self.products.length + self.strips * self.sums[1].length;
        floats * size_of::<F>() / size_of::<u64>()
    }

    /// For a shape that is no larger than the plan's.
    pub(super) fn multiply(
        &self,
        shape: [usize; 3],
        operands: &mut impl Operands<C::Vector, N>,
        mut memory: &mut [F],
    ) {
        let firsts: &mut [F] = cut(&mut memory, self.sums[0].length);
        let products: &mut [F] = cut(&mut memory, self.products.length);
        let parts = |axis: usize| {
            let most: usize = self.block[axis];
            (0..shape[axis]).step_by(most).map(move |start| (start, most.min(shape[axis] - start)))
        };
        for (left, columns) in parts(2) {
            for (start, depth) in parts(1) {
                let stride: usize = depth.next_multiple_of(C::COUNT);
                for (top, rows) in parts(0) {
                    self.sum(operands, 0, [top, start], [rows, stride], firsts);
                    let (mut strip, mut column): (usize, usize) = (0, 0);
                    while column < columns {
                        let width: usize = tile_width::<F, C>(columns - column);
                        let seconds: &mut [F] =
                            &mut memory[strip % self.strips * self.sums[1].length..];
                        if top == 0 {
                            self.sum(operands, 1, [start, left + column], [depth, width], seconds);
                        }
                        for (index, &product) in self.products.starts.iter().enumerate() {
                            real::multiply(
                                self.cpu,
                                [rows, depth, width],
                                (&firsts[self.sums[0].starts[index]..], stride),
                                &seconds[self.sums[1].starts[index]..],
                                &mut products[product..],
                            );
                        }
                        self.recombine(
                            products,
                            [rows, width],
                            operands,
                            [top, left + column],
                            start == 0,
                        );
                        (strip, column) = (strip + 1, column + width);
                    }
                }
            }
        }
    }

    /// Makes the real matrices of the entries of one factor from `corner` on.
    fn sum(
        &self,
        operands: &impl Operands<C::Vector, N>,
        factor: usize,
        corner: [usize; 2],
        size: [usize; 2],
        to: &mut [F],
    ) {
        // The optimiser keeps only the sums that are stored, so each side is compiled apart.
        if const { Self::TAKES_TERMS } || (factor == 0) == (self.side == Side::Left) {
            self.sum_of::<0>(operands, factor, corner, size, to);
        } else {
            self.sum_of::<1>(operands, factor, corner, size, to);
        }
    }

    fn sum_of<const SIDE: usize>(
        &self,
        operands: &impl Operands<C::Vector, N>,
        factor: usize,
        [top, left]: [usize; 2],
        [rows, width]: [usize; 2],
        to: &mut [F],
    ) {
        let (cpu, size): (C, usize) = (self.cpu, self.sums[factor].size);
        self.each_vector(
            [rows, width],
            #[inline(always)]
            |row, column| {
                let x: [C::Vector; N] = operands.get(factor, [top + row, left + column]);
                let (to, mut index): (&mut [F], usize) = (&mut to[row * width + column..], 0);
                if const { Self::TAKES_TERMS } {
                    for (k, component) in x.into_iter().enumerate() {
                        cpu.store(component, &mut to[k * size..]);
                    }
                } else {
                    run_program::<A, F, C, N, MIXES>(
                        cpu,
                        &x,
                        &x,
                        #[inline(always)]
                        |x, b| {
                            cpu.store([x, b][SIDE], &mut to[index * size..]);
                            index += 1;
                            [x, b]
                        },
                    );
                }
            },
        );
    }

    /// Runs the program with each multiplication's result in place of its operands.
    fn recombine(
        &self,
        products: &[F],
        [rows, width]: [usize; 2],
        operands: &mut impl Operands<C::Vector, N>,
        [top, left]: [usize; 2],
        is_first: bool,
    ) {
        let (cpu, size): (C, usize) = (self.cpu, self.products.size);
        self.each_vector(
            [rows, width],
            #[inline(always)]
            |row, column| {
                let (from, mut index): (&[F], usize) = (&products[row * width + column..], 0);
                let mut y: [C::Vector; N] = [cpu.splat(F::default()); N];
                if const { Self::TAKES_TERMS } {
                    for (sum, terms) in y.iter_mut().zip(A::TERMS) {
                        for &Term(.., coefficient) in *terms {
                            // An `f32` holds every coefficient that a spec allows.
                            let coefficient: C::Vector = cpu.splat(F::from(coefficient as f32));
                            *sum =
                                cpu.add_product(*sum, coefficient, cpu.load(&from[index * size..]));
                            index += 1;
                        }
                    }
                } else {
                    y = run_program::<A, F, C, N, MIXES>(
                        cpu,
                        &y,
                        &y,
                        #[inline(always)]
                        |_, _| {
                            index += 1;
                            [cpu.load(&from[(index - 1) * size..]), cpu.splat(F::from(1.0))]
                        },
                    );
                }
                operands.put([top + row, left + column], y, is_first);
            },
        );
    }

    #[inline(always)]
    fn each_vector(&self, [rows, width]: [usize; 2], mut work: impl FnMut(usize, usize)) {
        self.cpu.enter(
            #[inline(always)]
            || {
                for row in 0..rows {
                    for vector in 0..width / C::COUNT {
                        work(row, vector * C::COUNT);
                    }
                }
            },
        );
    }
}
