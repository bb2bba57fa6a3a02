//! Large matrices of floats, as products of real matrices.
//!
//! A plane is a real matrix that holds one sum of the components of each entry. A block of each factor
//! becomes a plane for each multiplication of the program. The planes multiply in pairs, and their
//! products are recombined into the results. Blocks keep the memory bounded and in the caches.

use super::recipe::{Multiplication, Recipe, Sum};
use super::tile::{self, Element};
use crate::algebra::matrices::{Entry, Matrices, View};
use crate::kernel::arch::plain::cast;
use crate::kernel::arch::{Baseline, Widest, detected};
use crate::kernel::memory::{cut, with_memory};
use crate::kernel::simd::Simd;
use crate::scalar::array::filled;

const USES_LIBRARY: bool = cfg!(feature = "matrixmultiply");

/// The groups of eight entries that are summed at once.
const GROUPS: usize = 4;
const RUN: usize = 8 * GROUPS;

/// Whether the product is large enough in every direction.
#[inline]
pub(super) fn pay<E>(job: &Matrices<'_, E>) -> bool {
    match (job.may_mix, USES_LIBRARY) {
        (true, false) => job.terms_per_entry() >= 10.0,
        (true, true) => job.terms_per_entry() >= 12.0,
        (false, true) => job.terms_per_entry() >= 40.0,
        (false, false) => job.terms_per_entry() >= 100.0,
    }
}

/// The most rows, depth and columns of a block. Ours fits in the memory that a thread keeps. The library
/// copies the right planes for each block of rows, so it needs more rows.
#[inline]
pub(super) fn block<E>(job: &Matrices<'_, E>) -> [usize; 3] {
    match USES_LIBRARY {
        false => [66, 256, 512],
        true if job.terms_per_entry() < 250.0 => [132, 256, 256],
        true => [258, 512, 512],
    }
}

/// In blocks no larger than `most`, whose columns are a multiple of eight.
pub(super) fn multiply<F: Element, E: Entry<F>>(mut job: Matrices<'_, E>, most: [usize; 3])
where
    Baseline: Simd<F>,
    Widest: Simd<F>,
{
    let Matrices { first, second, side, .. } = job;
    let recipe: &Recipe = if job.may_mix { Recipe::reduced() } else { Recipe::identity() };
    let [rows, depth, columns]: [usize; 3] = [
        first.rows.min(most[0]),
        first.columns.min(most[1]).next_multiple_of(8),
        second.columns.min(most[2]).next_multiple_of(8),
    ];
    // An odd number of runs keeps the planes from competing for the same lines of the cache.
    let strides: [usize; 3] =
        [rows * depth, depth * columns, rows * columns].map(|size| (size.div_ceil(RUN) | 1) * RUN);
    let count: usize = recipe.of_factor(side).len();
    let bytes: usize = count * strides.iter().sum::<usize>() * size_of::<F>();
    with_memory(bytes / size_of::<u64>(), &mut |memory| {
        let mut memory: &mut [F] = cast(memory);
        let planes =
            strides.map(|stride| Planes { values: cut(&mut memory, count * stride), stride });
        in_blocks(&mut job, recipe, most, planes);
    });
}

fn in_blocks<F: Element, E: Entry<F>>(
    job: &mut Matrices<'_, E>,
    recipe: &Recipe,
    most: [usize; 3],
    [mut lefts, mut rights, mut products]: [Planes<'_, F>; 3],
) where
    Baseline: Simd<F>,
    Widest: Simd<F>,
{
    let Matrices { first, second, side, .. } = *job;
    for left in (0..second.columns).step_by(most[2]) {
        for start in (0..first.columns).step_by(most[1]) {
            let block: View<'_, E> = second.block([start, left], [most[1], most[2]]);
            let [depth, columns]: [usize; 2] =
                [block.rows, block.columns].map(|n| n.next_multiple_of(8));
            let strip: usize = if USES_LIBRARY { columns } else { 8 };
            rights.fill(recipe.of_factor(side.opposite()), block, [depth, columns], strip);
            for top in (0..first.rows).step_by(most[0]) {
                let block: View<'_, E> = first.block([top, start], [most[0], most[1]]);
                lefts.fill(recipe.of_factor(side), block, [block.rows, depth], depth);
                for &Multiplication { sums, product, sign, adds } in &recipe.multiplications {
                    let (i, j): (usize, usize) = side.order(sums[0], sums[1]);
                    let shape: [usize; 3] = [block.rows, depth, columns];
                    real_product(
                        shape,
                        lefts.get(i),
                        rights.get(j),
                        products.get_mut(product),
                        sign,
                        adds,
                    );
                }
                products.recombine(recipe, [block.rows, columns], job, [top, left], start > 0);
            }
        }
    }
}

/// `left` and `product` are stored by rows, and `right` in strips of eight columns.
#[cfg(not(feature = "matrixmultiply"))]
fn real_product<F: Element>(
    [rows, depth, columns]: [usize; 3],
    left: &[F],
    right: &[F],
    product: &mut [F],
    sign: i32,
    adds: bool,
) where
    Baseline: Simd<F>,
    Widest: Simd<F>,
{
    let sign: F = (sign as f32).into();
    detected!(|cpu| {
        let width: usize = 8 * tile::span(&cpu);
        let strips = right[..depth * columns].chunks(width * depth);
        for (column, panels) in (0..columns).step_by(width).zip(strips) {
            tile::times_panels(
                cpu,
                [rows, depth / 8],
                #[inline(always)]
                |row, group| left[row * depth + 8 * group..][..8].try_into().expect("eight"),
                panels,
                #[inline(always)]
                |row, panel, sum| {
                    let to: &mut [F] = &mut product[row * columns + column + 8 * panel..][..8];
                    tile::put(to.try_into().expect("eight"), filled(|k| sign * sum[k]), adds);
                },
            );
        }
    });
}

#[cfg(feature = "matrixmultiply")]
fn real_product<F: Element>(
    shape: [usize; 3],
    left: &[F],
    right: &[F],
    product: &mut [F],
    sign: i32,
    adds: bool,
) {
    F::real_product(shape, (sign as f32).into(), left, right, adds, product);
}

struct Planes<'a, F> {
    values: &'a mut [F],
    /// From one plane to the next.
    stride: usize,
}

impl<F: Element> Planes<'_, F>
where
    Baseline: Simd<F>,
    Widest: Simd<F>,
{
    fn get(&self, plane: usize) -> &[F] {
        &self.values[plane * self.stride..][..self.stride]
    }

    fn get_mut(&mut self, plane: usize) -> &mut [F] {
        &mut self.values[plane * self.stride..][..self.stride]
    }

    /// Makes a plane of each sum, padded with zeros to `shape`. It is stored in strips that are `strip`
    /// columns wide, and each strip by rows.
    fn fill<E: Entry<F>>(
        &mut self,
        sums: &[Sum],
        block: View<'_, E>,
        shape: [usize; 2],
        strip: usize,
    ) {
        let mut places: Places = Places::new(shape[0], strip);
        let mut components: Runs<F> = Runs([[F::default(); RUN]; 8]);
        detected!(|cpu| {
            for start in (0..shape[0] * shape[1]).step_by(RUN) {
                for group in 0..GROUPS {
                    let entries: [[F; 8]; 8] = group_at(block, places.next());
                    for (k, run) in components.0.iter_mut().enumerate() {
                        run[8 * group..][..8].copy_from_slice(&filled::<F, 8>(|i| entries[i][k]));
                    }
                }
                for (plane, sum) in sums.iter().enumerate() {
                    let to: &mut [F] = &mut self.values[plane * self.stride + start..][..RUN];
                    weighted(
                        cpu,
                        sum,
                        1.0,
                        #[inline(always)]
                        |k| &components.0[k],
                        to,
                    );
                }
            }
        });
    }

    /// Writes or adds the results from `corner` on, from planes of products that are stored by rows.
    fn recombine<E: Entry<F>>(
        &self,
        recipe: &Recipe,
        shape: [usize; 2],
        job: &mut Matrices<'_, E>,
        corner: [usize; 2],
        adds: bool,
    ) {
        let mut places: Places = Places::new(usize::MAX, shape[1]);
        let mut components: Runs<F> = Runs([[F::default(); RUN]; 8]);
        let scale: f32 = 1.0 / (1 << recipe.bits) as f32;
        detected!(|cpu| {
            for start in (0..shape[0] * shape[1]).step_by(RUN) {
                for (sum, run) in recipe.recombination.iter().zip(&mut components.0) {
                    weighted(
                        cpu,
                        sum,
                        scale,
                        #[inline(always)]
                        |plane| &self.values[plane * self.stride + start..],
                        run,
                    );
                }
                for group in 0..GROUPS {
                    let [row, left]: [usize; 2] = places.next();
                    if row == shape[0] {
                        return;
                    }
                    let entries: [[F; 8]; 8] = filled(
                        #[inline(always)]
                        |i| filled(|k| components.0[k][8 * group + i]),
                    );
                    for (column, entry) in (corner[1] + left..job.second.columns).zip(entries) {
                        tile::put(job.result(corner[0] + row, column), entry, adds);
                    }
                }
            }
        });
    }
}

/// A run of entries, by component.
#[repr(align(64))]
struct Runs<F>([[F; RUN]; 8]);

/// The row and the first column of each group of eight entries, in the order of a plane.
struct Places {
    rows: usize,
    strip: usize,
    /// The first column of this strip.
    left: usize,
    place: [usize; 2],
}

impl Places {
    #[inline(always)]
    fn new(rows: usize, strip: usize) -> Places {
        Places { rows, strip, left: 0, place: [0, 0] }
    }

    #[inline(always)]
    fn next(&mut self) -> [usize; 2] {
        let [row, column]: [usize; 2] = self.place;
        self.place = if column + 8 < self.left + self.strip {
            [row, column + 8]
        } else if row + 1 < self.rows {
            [row + 1, self.left]
        } else {
            self.left += self.strip;
            [0, self.left]
        };
        [row, column]
    }
}

/// Eight entries of a row, with zeros outside the block.
#[inline(always)]
fn group_at<F: Element, E: Entry<F>>(block: View<'_, E>, [row, left]: [usize; 2]) -> [[F; 8]; 8] {
    let mut entries: [[F; 8]; 8] = [[F::default(); 8]; 8];
    for (column, entry) in (left..).zip(&mut entries) {
        if row < block.rows && column < block.columns {
            *entry = *block.at(row, column);
        }
    }
    entries
}

/// One sum of runs, times `scale`.
#[inline(always)]
fn weighted<'a, F: Element + 'a, C: Simd<F>>(
    cpu: C,
    sum: &Sum,
    scale: f32,
    run: impl Fn(usize) -> &'a [F],
    to: &mut [F],
) {
    let mut vectors: [C::Vector; RUN] = [cpu.splat(F::default()); RUN];
    for &(index, weight) in sum {
        let (run, weight) = (&run(index)[..RUN], cpu.splat((weight as f32 * scale).into()));
        for (slot, vector) in vectors[..RUN / C::COUNT].iter_mut().enumerate() {
            *vector = cpu.add_product(*vector, weight, cpu.load(&run[slot * C::COUNT..]));
        }
    }
    for (slot, &vector) in vectors[..RUN / C::COUNT].iter().enumerate() {
        cpu.store(vector, &mut to[slot * C::COUNT..]);
    }
}
