//! Large matrices in any algebra, as one product of real matrices for each multiplication of a program.
//!
//! The program runs on real matrices as it would on floats. Its sums turn a block of `first`, and a strip
//! of `second`, into a real matrix for each value that is multiplied. Its recombination multiplies these in
//! pairs, and adds up the products while they are still in the cache. With `rank21_88` on `f64` and AVX-512:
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
//! block of the depth adds to the results of the first. The table's own terms are a program with no sums.

use core::cell::Cell;
use core::marker::PhantomData;

use super::axis::{evenly, parts};
use super::real::{Product, largest_tile, tile_width};
use crate::algebra::Algebra;
use crate::algebra::program::{Operation, Program, Stage, Step, cheapest};
use crate::cpu::plain::cut;
use crate::cpu::vectors::{FloatSimd, WIDEST};
use crate::kernel::simd::Element;
use crate::scalar::Side;
use crate::scalar::array::filled;

/// The most rows, depth and columns of a block.
pub(crate) const MOST: [usize; 3] = [64, 128, 1024];
/// Blocks shrink until each of the three sets of real matrices takes about this many bytes, at most.
const MOST_BYTES: [usize; 3] = [4 << 20, 16 << 20, 512 << 10];
/// The depth shrinks to leave room for this many columns.
const FEWEST_COLUMNS: usize = 192;
/// A factor's sums are made for this many floats of each real matrix at a time, within the first cache.
const CHUNK: usize = 128;

/// The three matrices of a product. Entries pass as one vector for each component, which holds those of
/// a row from a multiple of its lanes on. Lanes beyond the end of the row may hold anything.
pub(super) trait Operands<V, const N: usize> {
    /// From `first` if `factor` is 0, and from `second` if it is 1.
    fn get(&self, factor: usize, place: [usize; 2]) -> [V; N];
    /// `is_first` says that these are the results of the first block of the depth.
    fn put(&mut self, place: [usize; 2], y: [V; N], is_first: bool);
}

/// The program with the fewest multiplications, which may add components before it multiplies them.
pub(crate) const fn reduced<A: Algebra<N>, const N: usize>() -> &'static Program {
    &A::PROGRAMS[cheapest(A::PROGRAMS, 1000.0)]
}

/// A plan for products up to some shape.
pub(super) struct Blocks<F, C> {
    cpu: C,
    program: &'static Program,
    /// The rows, depth and columns of a block.
    block: [usize; 3],
    /// For the sums of `first` and `second`, and for the recombination.
    piles: [Pile; 3],
    /// The strips whose sums are kept.
    strips: usize,
    float: PhantomData<F>,
}

/// A real matrix for each place of a stage, one after another.
#[derive(Clone, Copy)]
struct Pile {
    stage: &'static Stage,
    /// No result is in the places before this one, so each of them holds only the chunk at hand.
    first_kept: usize,
    kept: usize,
    /// Of one matrix.
    size: usize,
}

impl Pile {
    fn new(stage: &'static Stage, components: usize) -> Pile {
        let first_kept: usize =
            stage.results.iter().fold(components, |least, &place| least.min(place as usize));
        Pile { stage, first_kept, kept: components + stage.slots - first_kept, size: 0 }
    }

    fn sized(self, size: usize) -> Pile {
        // An odd number of vectors keeps the matrices from competing for the same lines of the cache.
        Pile { size: (size.div_ceil(WIDEST) | 1) * WIDEST, ..self }
    }

    fn length(self) -> usize {
        self.first_kept * CHUNK + self.kept * self.size
    }

    /// Where a place has the chunk that starts at `offset` of its matrix.
    #[inline(always)]
    fn start(self, place: u32, offset: usize) -> usize {
        match (place as usize).checked_sub(self.first_kept) {
            Some(index) => self.first_kept * CHUNK + index * self.size + offset,
            None => place as usize * CHUNK,
        }
    }

    /// The matrix of the result at `index`, and what follows it.
    #[inline(always)]
    fn result<F>(self, floats: &[F], index: usize) -> &[F] {
        &floats[self.start(self.stage.results[index], 0)..]
    }
}

impl<F: Element, C: FloatSimd<F>> Blocks<F, C> {
    /// In blocks no larger than `most`. Their depth, which decides how the results round, does not
    /// depend on the rows or the columns. The entries of `first` are the factors on `side`.
    pub(super) fn new(
        cpu: C,
        program: &'static Program,
        side: Side,
        shape: [usize; 3],
        most: [usize; 3],
    ) -> Self {
        let [tile, strip]: [usize; 2] = largest_tile::<F, C>();
        let sums = |side: Side| Pile::new(&program.sums[side as usize], program.halvings.len());
        let [first, second, products]: [Pile; 3] =
            [sums(side), sums(side.opposite()), Pile::new(&program.recombination, 0)];
        // The most lines of this length that a set of `matrices` may have.
        let lines = |set: usize, matrices: usize, length: usize| -> usize {
            MOST_BYTES[set] / (matrices.max(1) * length * size_of::<F>())
        };
        let depth: usize =
            evenly(shape[1], most[1].min(lines(1, first.kept.max(second.kept), FEWEST_COLUMNS)));
        // Every block starts at a whole vector, of any width.
        let depth: usize = depth.next_multiple_of(WIDEST).min(shape[1]);
        let rows: usize =
            most[0].min(lines(0, first.kept, depth)).min(lines(2, products.kept, strip));
        let rows: usize = evenly(shape[0], rows).next_multiple_of(tile).min(shape[0]);
        let columns: usize =
            evenly(shape[2], most[2].min(lines(1, second.kept, depth))).next_multiple_of(C::COUNT);
        Blocks {
            cpu,
            program,
            block: [rows, depth, columns],
            piles: [
                first.sized(rows * depth.next_multiple_of(C::COUNT)),
                second.sized(depth * strip.min(columns)),
                products.sized(rows * strip.min(columns)),
            ],
            strips: if rows < shape[0] { columns.div_ceil(strip) } else { 1 },
            float: PhantomData,
        }
    }

    /// The words of memory that [`multiply`](Self::multiply) needs.
    pub(super) fn words(&self) -> usize {
        let [first, second, products]: [usize; 3] = self.piles.map(Pile::length);
        (first + products + self.strips * second) * size_of::<F>() / size_of::<u64>()
    }

    /// For a shape that is no larger than the plan's.
    pub(super) fn multiply<const N: usize>(
        &self,
        shape: [usize; 3],
        operands: &mut impl Operands<C::Vector, N>,
        mut memory: &mut [F],
    ) {
        let firsts: &mut [F] = cut(&mut memory, self.piles[0].length());
        let products: &mut [F] = cut(&mut memory, self.piles[2].length());
        for (left, columns) in parts(shape[2], self.block[2]) {
            for (start, depth) in parts(shape[1], self.block[1]) {
                for (top, rows) in parts(shape[0], self.block[0]) {
                    self.sum(
                        operands,
                        0,
                        [top, start],
                        [rows, depth.next_multiple_of(C::COUNT)],
                        firsts,
                    );
                    let (mut strip, mut column): (usize, usize) = (0, left);
                    while column < left + columns {
                        let width: usize = tile_width::<F, C>(left + columns - column);
                        let seconds: &mut [F] =
                            &mut memory[strip % self.strips * self.piles[1].length()..];
                        if top == 0 {
                            self.sum(operands, 1, [start, column], [depth, width], seconds);
                        }
                        self.recombine([rows, depth, width], [firsts, seconds], products);
                        self.put(operands, [top, column], [rows, width], products, start == 0);
                        (strip, column) = (strip + 1, column + width);
                    }
                }
            }
        }
    }

    /// Makes the real matrices of the entries of one factor from a corner on.
    fn sum<const N: usize>(
        &self,
        operands: &impl Operands<C::Vector, N>,
        factor: usize,
        [top, left]: [usize; 2],
        [rows, width]: [usize; 2],
        floats: &mut [F],
    ) {
        let (cpu, pile): (C, Pile) = (self.cpu, self.piles[factor]);
        let (mut row, mut column): (usize, usize) = (0, 0);
        for (offset, length) in parts(rows * width, CHUNK) {
            let starts: [usize; N] = filled(|k| pile.start(k as u32, offset));
            cpu.enter(
                #[inline(always)]
                || {
                    for vector in 0..length / C::COUNT {
                        let x: [C::Vector; N] = operands.get(factor, [top + row, left + column]);
                        for k in 0..N {
                            cpu.store(x[k], &mut floats[starts[k] + vector * C::COUNT..]);
                        }
                        (row, column) = if column + C::COUNT < width {
                            (row, column + C::COUNT)
                        } else {
                            (row + 1, 0)
                        };
                    }
                },
            );
            self.take_steps(pile, pile.stage.steps, floats, [offset, length]);
        }
    }

    /// Runs the recombination on the sums of a block and of a strip.
    fn recombine(
        &self,
        shape @ [rows, depth, width]: [usize; 3],
        [firsts, seconds]: [&[F]; 2],
        floats: &mut [F],
    ) {
        let [first, second, pile]: [Pile; 3] = self.piles;
        for &step @ Step(to, operation, sum, index) in pile.stage.steps {
            let weight: Option<F> = match operation {
                Operation::Product => None,
                Operation::AddProduct => Some(F::from(1.0)),
                Operation::SubProduct => Some(F::from(-1.0)),
                _ => {
                    self.take_steps(pile, &[step], floats, [0, rows * width]);
                    continue;
                }
            };
            debug_assert!(weight.is_none() || sum == to, "a product is added in place");
            let left =
                (first.result(firsts, index as usize), [depth.next_multiple_of(C::COUNT), 1]);
            let product: Product<'_, F> =
                Product { shape, left, right: (second.result(seconds, index as usize), width) };
            product.write(self.cpu, &mut floats[pile.start(to, 0)..], weight);
        }
    }

    /// Takes steps without products, on `length` floats of each matrix from `offset` on.
    fn take_steps(
        &self,
        pile: Pile,
        steps: &[Step],
        floats: &mut [F],
        [offset, length]: [usize; 2],
    ) {
        // A step may write to the place of an operand.
        let floats: &[Cell<F>] = Cell::from_mut(floats).as_slice_of_cells();
        let at =
            |place: u32| &floats[pile.start(place, offset)..][..length.next_multiple_of(WIDEST)];
        self.cpu.enter(
            #[inline(always)]
            || {
                for &Step(to, operation, a, b) in steps {
                    let scaled = |scale: F| move |a: F, _: F| a * scale;
                    match operation {
                        Operation::Add => combine([at(to), at(a), at(b)], |a, b| a + b),
                        Operation::Sub => combine([at(to), at(a), at(b)], |a, b| a - b),
                        Operation::Neg => combine([at(to), at(a), at(a)], |a, _| -a),
                        Operation::Double => {
                            combine([at(to), at(a), at(a)], scaled(F::times_pow2(F::from(1.0), b)))
                        }
                        Operation::Halve => {
                            combine([at(to), at(a), at(a)], scaled(F::over_pow2(F::from(1.0), b)))
                        }
                        Operation::Zero => combine([at(to); 3], |_, _| F::default()),
                        _ => unreachable!("only `recombine` multiplies"),
                    }
                }
            },
        );
    }

    /// Gives the results of the recombination to the entries from a corner on.
    fn put<const N: usize>(
        &self,
        operands: &mut impl Operands<C::Vector, N>,
        [top, left]: [usize; 2],
        [rows, width]: [usize; 2],
        floats: &[F],
        is_first: bool,
    ) {
        let results: [&[F]; N] = filled(|k| &self.piles[2].result(floats, k)[..rows * width]);
        let scales: [F; N] = filled(|k| F::over_pow2(F::from(1.0), self.program.halvings[k]));
        let cpu: C = self.cpu;
        cpu.enter(
            #[inline(always)]
            || {
                for row in 0..rows {
                    for (column, _) in parts(width, C::COUNT) {
                        let y: [C::Vector; N] = filled(
                            #[inline(always)]
                            |k| {
                                cpu.mul(
                                    cpu.load(&results[k][row * width + column..]),
                                    cpu.splat(scales[k]),
                                )
                            },
                        );
                        operands.put([top + row, left + column], y, is_first);
                    }
                }
            },
        );
    }
}

/// `to = step(a, b)`, float by float. Each run is read before it is written, so that it can be vectors.
#[inline(always)]
fn combine<F: Copy>([to, a, b]: [&[Cell<F>]; 3], step: impl Fn(F, F) -> F) {
    for ((to, a), b) in
        to.chunks_exact(WIDEST).zip(a.chunks_exact(WIDEST)).zip(b.chunks_exact(WIDEST))
    {
        let values: [F; WIDEST] = filled(|lane| step(a[lane].get(), b[lane].get()));
        to.iter().zip(values).for_each(|(to, value)| to.set(value));
    }
}
