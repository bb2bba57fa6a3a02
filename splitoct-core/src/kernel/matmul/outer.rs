//! Small and thin matrices of floats in any algebra, as one real product that reads the factors where they
//! lie. It allocates nothing, and never adds components before it multiplies them.
//!
//! Take each entry of `first` as a column of `N` reals, and each entry of `second` as a row of them. The
//! real product then has an `N` × `N` square for each result, which holds the sums of `x_i b_j` over the
//! depth. [`weights`] turns a square into its result.
//!
//! Vectors run along the rows of `second`. If those are too short to fill them, they run along the depth
//! instead, as in a dot product. For complex numbers, where x and x' are neighbours in a row of `first`:
//!
//! ```text
//! first, in place    x0  x1  x0' x1'        times    b0  b0  b0' b0'    and    b1  b1  b1' b1'
//! ```
//!
//! That gives two squares side by side, for the even terms and for the odd, and their results add up.

use super::axis::parts;
use super::real::Product;
use super::weights::{self, run};
use crate::algebra::entry::{Entry, read};
use crate::algebra::matrices::{Matrices, View};
use crate::algebra::methods::Failure;
use crate::cpu::memory::with_memory;
use crate::cpu::plain::{as_components, cast, cut};
use crate::cpu::vectors::FloatSimd;
use crate::kernel::simd::Element;
use crate::scalar::Side;
use crate::scalar::array::{borrowed, filled};

/// The entries of the depth that are summed before the table is applied.
const DEPTH: usize = 128;
/// A row of a strip of `second`. It is a whole number of tiles on every instruction set.
const STRIP_BYTES: usize = 384;
/// A row of the real product for dot products: eight of the widest vectors.
const DOTS_BYTES: usize = 512;
/// A column of `second` for dot products, which stays in the first cache.
const COLUMN_BYTES: usize = 24 << 10;
/// A block of `first`, which stays in the second cache.
const BLOCK_BYTES: usize = 256 << 10;
/// The real rows that are multiplied at once. They are a whole number of tiles too.
const REAL_ROWS: usize = 24;

/// The components of `entries`, if they lie one after another as those of arrays do.
#[inline(always)]
pub(crate) fn flat<F: Element, E: Entry<F, N>, const N: usize>(entries: &[E]) -> Option<&[F]> {
    as_components(entries, borrowed::<F, N>(&entries[0].components()))
}

/// The entries must be [`flat`]. Dot products also need the rows of `first` to lie along its depth, and to
/// fill a vector that holds at least two entries.
#[inline]
pub(crate) fn multiply<F: Element, C: FloatSimd<F>, E: Entry<F, N>, const N: usize>(
    cpu: C,
    job: &mut Matrices<'_, E>,
    by_dots: bool,
) -> Result<(), Failure> {
    flat(job.first.entries).ok_or(Failure::Unsuited)?;
    let depth: usize = job.first.columns;
    if !by_dots {
        in_blocks::<F, C, E, N, false>(cpu, job);
    } else if const { run::<F, C>(N) > 1 } && job.first.strides[1] == 1 && depth * N >= C::COUNT {
        // A vector may reach past its last whole entry, but not past the row.
        let whole: usize = ((depth * N - C::COUNT) / (run::<F, C>(N) * N) + 1) * run::<F, C>(N);
        in_blocks::<F, C, E, N, true>(cpu, &mut job.along(0, whole));
        if whole < depth {
            in_blocks::<F, C, E, N, false>(cpu, &mut job.along(whole, depth));
        }
    } else {
        return Err(Failure::Unsuited);
    }
    Ok(())
}

fn in_blocks<F: Element, C: FloatSimd<F>, E: Entry<F, N>, const N: usize, const DOTS: bool>(
    cpu: C,
    job: &mut Matrices<'_, E>,
) {
    let (first, second, [rows, depth, columns]) = (job.first, job.second, job.shape());
    let Sizes { step, group, band, block, line } = const { Sizes::new::<F, C>(N, DOTS) };
    let width = |columns: usize| if DOTS { N * C::COUNT } else { real_width::<F, C>(columns, N) };
    let lengths: [usize; 2] =
        [band.min(rows) * group * line, block[1].min(depth) / step * width(block[2].min(columns))];
    let words: usize = ((lengths[0] + lengths[1]) * size_of::<F>()).div_ceil(size_of::<u64>());
    with_memory(words, &mut |memory| {
        let Sizes { step, group, band, block, .. } = const { Sizes::new::<F, C>(N, DOTS) };
        let mut copy: &mut [F] = cast(memory);
        let squares: &mut [F] = cut(&mut copy, lengths[0]);
        for (start, depth) in parts(depth, block[1]) {
            for (top, rows) in parts(rows, block[0]) {
                for (column, columns) in parts(columns, block[2]) {
                    let strip: View<'_, E> = second.block([start, column], [depth, columns]);
                    let right: (&[F], usize) = match DOTS {
                        true => spread::<F, C, E, N>(strip, copy),
                        false => side_by_side(strip, width(columns), rows <= band, copy),
                    };
                    for (row, height) in parts(rows, band) {
                        let View { entries, strides: [down, across], .. } =
                            first.block([top + row, start], [1; 2]);
                        let left =
                            (flat(entries).expect("they are flat"), [down * N, across * step * N]);
                        let shape: [usize; 3] = [height * group, depth / step, width(columns)];
                        match DOTS {
                            true => Product::<F, 1, true, DOTS_BYTES> { shape, left, right }
                                .write(cpu, squares, None),
                            false => Product::<F, N, false, STRIP_BYTES> { shape, left, right }
                                .write(cpu, squares, None),
                        }
                        let (place, adds) =
                            ([[top + row, column], [height, columns]], job.adds || start > 0);
                        match (job.side == Side::Left) != DOTS {
                            true => put::<F, C, E, N, DOTS, true>(cpu, squares, job, place, adds),
                            false => put::<F, C, E, N, DOTS, false>(cpu, squares, job, place, adds),
                        }
                    }
                }
            }
        }
    });
}

struct Sizes {
    /// The entries in a step of the real depth.
    step: usize,
    /// The real rows in a row of entries.
    group: usize,
    /// The rows of entries that are multiplied at once.
    band: usize,
    /// The most rows, depth and columns of a block.
    block: [usize; 3],
    /// The floats from one row of the real product to the next.
    line: usize,
}

impl Sizes {
    const fn new<F: Copy, C: FloatSimd<F>>(dimension: usize, by_dots: bool) -> Sizes {
        let (run, size): (usize, usize) = (run::<F, C>(dimension), size_of::<F>());
        if by_dots {
            let depth: usize = COLUMN_BYTES / (dimension * C::COUNT * size) * run;
            return Sizes {
                step: run,
                group: 1,
                band: REAL_ROWS,
                block: [10 * REAL_ROWS, depth, 1],
                line: DOTS_BYTES / size,
            };
        }
        let (band, line): (usize, usize) =
            (if dimension < REAL_ROWS { REAL_ROWS / dimension } else { 1 }, STRIP_BYTES / size);
        let rows: usize = (BLOCK_BYTES / (DEPTH * dimension * size)).next_multiple_of(band);
        let runs: usize = (line - dimension.next_multiple_of(C::COUNT)) / (run * dimension) + 1;
        Sizes { step: 1, group: dimension, band, block: [rows, DEPTH, runs * run], line }
    }
}

/// The floats in a real row for these many columns. Its last run of results is read as whole vectors.
#[inline(always)]
fn real_width<F: Copy, C: FloatSimd<F>>(columns: usize, dimension: usize) -> usize {
    let before_last: usize = (columns - 1) / run::<F, C>(dimension) * run::<F, C>(dimension);
    (before_last * dimension + dimension.next_multiple_of(C::COUNT)).next_multiple_of(C::COUNT)
}

/// A strip as a real matrix of `width` columns, with the distance between its rows. It is copied, unless
/// it lies so already and a copy would not repay itself.
#[inline(always)]
fn side_by_side<'a, F: Element, E: Entry<F, N>, const N: usize>(
    strip: View<'a, E>,
    width: usize,
    is_read_once: bool,
    copy: &'a mut [F],
) -> (&'a [F], usize) {
    let [down, across]: [usize; 2] = strip.strides;
    let is_cheap: bool = is_read_once || down * size_of::<E>() <= 2 * STRIP_BYTES;
    let whole = flat(strip.entries).and_then(|all| all.get(..(strip.rows - 1) * down * N + width));
    if let Some(floats) = whole.filter(|_| is_cheap && (across == 1 || strip.columns == 1)) {
        return (floats, down * N);
    }
    for (row, line) in (0..strip.rows).zip(copy.chunks_exact_mut(width)) {
        // Stale memory could read as subnormal floats, which some CPUs multiply slowly.
        line[strip.columns * N..].fill(F::default());
        for (entry, to) in strip.row(row).zip(line.chunks_exact_mut(N)) {
            to.copy_from_slice(&read(entry));
        }
    }
    (copy, width)
}

/// A column for dot products: for each run of entries and each `j`, a vector that has an entry's `b_j` in
/// all of that entry's lanes.
#[inline(always)]
fn spread<'a, F: Element, C: FloatSimd<F>, E: Entry<F, N>, const N: usize>(
    column: View<'_, E>,
    copy: &'a mut [F],
) -> (&'a [F], usize) {
    let starts = (0..column.rows).step_by(run::<F, C>(N));
    for (start, line) in starts.zip(copy.chunks_exact_mut(N * C::COUNT)) {
        if C::COUNT % N != 0 {
            line.fill(F::default());
        }
        for entry in 0..run::<F, C>(N) {
            for (j, component) in read(column.at(start + entry, 0)).into_iter().enumerate() {
                line[j * C::COUNT + entry * N..][..N].fill(component);
            }
        }
    }
    (copy, N * C::COUNT)
}

/// Sets the results with this corner and size from their squares, or adds to them.
fn put<
    F: Element,
    C: FloatSimd<F>,
    E: Entry<F, N>,
    const N: usize,
    const DOTS: bool,
    const IS_LEFT: bool,
>(
    cpu: C,
    squares: &[F],
    job: &mut Matrices<'_, E>,
    [[top, left], [rows, columns]]: [[usize; 2]; 2],
    adds: bool,
) {
    let [down, across]: [usize; 2] = job.out_strides;
    let out: &mut [E] = &mut job.out[top * down + left * across..];
    cpu.enter(
        #[inline(always)]
        move || {
            let Sizes { group, line, .. } = const { Sizes::new::<F, C>(N, DOTS) };
            let (run, stride): (usize, usize) =
                (run::<F, C>(N), if DOTS { C::COUNT } else { line });
            for row in 0..rows {
                for (column, count) in parts(if DOTS { 1 } else { columns }, run) {
                    let square: &[F] = &squares[row * group * line + column * N..];
                    let mut y = weights::apply::<E::Algebra, F, C, N, IS_LEFT>(cpu, square, stride);
                    if DOTS {
                        for entry in 1..run {
                            for k in 0..N {
                                y[k] = y[k] + y[entry * N + k];
                            }
                        }
                    }
                    for entry in 0..run {
                        if entry < count {
                            let result: &mut E = &mut out[row * down + (column + entry) * across];
                            let (new, old): (&[F], [F; N]) = (&y[entry * N..], read(result));
                            *result = E::from_components(match adds {
                                true => filled(|k| old[k] + new[k]),
                                false => filled(|k| new[k]),
                            });
                        }
                    }
                }
            }
        },
    );
}
