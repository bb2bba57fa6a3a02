//! The product of two real matrices that fit in the caches.

use crate::cpu::prefetch;
use crate::cpu::vectors::FloatSimd;
use crate::kernel::simd::Element;
use crate::scalar::array::filled;

/// `left * right`, whose columns fill whole vectors.
///
/// The rows of `left` come in groups, as the components of a row of entries do. Element `p` of row `i` of
/// group `g` is at `g * strides[0] + p * strides[1] + i`. It multiplies every lane of a vector of `right`.
/// If `BY_LANE`, it is a vector itself, and they multiply lane by lane.
///
/// The rows of the result lie `LINE_BYTES` apart, which as a constant makes a short product quicker. With 0,
/// each follows the last.
#[derive(Clone, Copy)]
pub(super) struct Product<
    'a,
    F,
    const GROUP: usize = 1,
    const BY_LANE: bool = false,
    const LINE_BYTES: usize = 0,
> {
    /// The rows, depth and columns.
    pub shape: [usize; 3],
    /// With its strides.
    pub left: (&'a [F], [usize; 2]),
    /// By rows, which lie this far apart.
    pub right: (&'a [F], usize),
}

/// The most rows and columns of a tile. Its sums take three quarters of the registers. Of sixteen, four
/// rows of three vectors would leave the compiler too few, and it would keep a sum in memory.
pub(super) const fn largest_tile<F: Element, C: FloatSimd<F>>() -> [usize; 2] {
    if C::REGISTERS >= 32 { [8, 3 * C::COUNT] } else { [6, 2 * C::COUNT] }
}

/// The columns of the next tile, when `columns` are left. Four vectors go as two and two, because one
/// alone has too few sums to keep the multipliers busy.
#[inline(always)]
pub(super) fn tile_width<F: Element, C: FloatSimd<F>>(columns: usize) -> usize {
    match columns.div_ceil(C::COUNT) {
        4 => 2 * C::COUNT,
        vectors => largest_tile::<F, C>()[1].min(vectors * C::COUNT),
    }
}

impl<F: Element, const GROUP: usize, const BY_LANE: bool, const LINE_BYTES: usize>
    Product<'_, F, GROUP, BY_LANE, LINE_BYTES>
{
    /// Writes it to `out`, by rows. With a `weight`, adds it times that.
    pub(super) fn write<C: FloatSimd<F>>(&self, cpu: C, out: &mut [F], weight: Option<F>) {
        cpu.enter(
            #[inline(always)]
            move || {
                let (product, mut top): (Self, usize) = (*self, 0);
                while top < product.shape[0] {
                    // Eight rows go as four and four, where six would leave two.
                    let rest: usize = product.shape[0] - top;
                    top += if rest <= 4 || C::REGISTERS < 32 && (7..=8).contains(&rest) {
                        product.band::<C, 4>(cpu, top, out, weight)
                    } else if const { C::REGISTERS < 32 } {
                        product.band::<C, 6>(cpu, top, out, weight)
                    } else {
                        product.band::<C, 8>(cpu, top, out, weight)
                    };
                }
            },
        );
    }

    /// The tiles of `HEIGHT` rows from `top` on, which it returns. At the lower edge it repeats the last row.
    #[inline(always)]
    fn band<C: FloatSimd<F>, const HEIGHT: usize>(
        &self,
        cpu: C,
        top: usize,
        out: &mut [F],
        weight: Option<F>,
    ) -> usize {
        let Product { shape: [rows, depth, columns], left: (left, [stride, step]), .. } = *self;
        let length: usize = (depth - 1) * step + if BY_LANE { C::COUNT } else { 1 };
        let left: [&[F]; HEIGHT] = filled(
            #[inline(always)]
            |row| {
                let row: usize = (top + row).min(rows - 1);
                &left[row / GROUP * stride + row % GROUP..][..length]
            },
        );
        let line: usize = if LINE_BYTES == 0 { columns } else { LINE_BYTES / size_of::<F>() };
        let (out, mut column): (&mut [F], usize) = (&mut out[top * line..rows * line], 0);
        while column < columns {
            let (width, out): (usize, &mut [F]) =
                (tile_width::<F, C>(columns - column), &mut out[column..]);
            if const { C::REGISTERS >= 32 } && width == 3 * C::COUNT {
                store(cpu, self.tile::<C, HEIGHT, 3>(cpu, left, column), (out, line), weight);
            } else if width == 2 * C::COUNT {
                store(cpu, self.tile::<C, HEIGHT, 2>(cpu, left, column), (out, line), weight);
            } else {
                store(cpu, self.tile::<C, HEIGHT, 1>(cpu, left, column), (out, line), weight);
            }
            column += width;
        }
        HEIGHT
    }

    /// Holds a tile's sums in registers over the whole depth.
    #[inline(always)]
    fn tile<C: FloatSimd<F>, const HEIGHT: usize, const VECTORS: usize>(
        &self,
        cpu: C,
        left: [&[F]; HEIGHT],
        column: usize,
    ) -> [[C::Vector; VECTORS]; HEIGHT] {
        let Product { left: (_, [_, step]), right: (right, stride), .. } = *self;
        let mut sums: [[C::Vector; VECTORS]; HEIGHT] = [[cpu.splat(F::default()); VECTORS]; HEIGHT];
        // With these two bounds, the loop needs no other check.
        let (starts, mut start): (usize, usize) =
            (right.len().saturating_sub(VECTORS * C::COUNT - 1), column);
        let (places, mut place): (usize, usize) =
            (left[0].len().saturating_sub(if BY_LANE { C::COUNT - 1 } else { 0 }), 0);
        while place < places {
            assert!(start < starts);
            if const { LINE_BYTES == 0 } {
                // Where the rows follow each other, this asks for all of the next band by the end of this one.
                prefetch(left[HEIGHT - 1].as_ptr().wrapping_add(places + place * HEIGHT).cast());
            }
            let line: &[F] = &right[start..start + VECTORS * C::COUNT];
            let line: [C::Vector; VECTORS] = filled(
                #[inline(always)]
                |j| cpu.load(&line[j * C::COUNT..]),
            );
            for (sums, left) in sums.iter_mut().zip(left) {
                let factor: C::Vector =
                    if BY_LANE { cpu.load(&left[place..]) } else { cpu.splat(left[place]) };
                for (sum, vector) in sums.iter_mut().zip(line) {
                    *sum = cpu.add_product(*sum, factor, vector);
                }
            }
            (place, start) = (place + step, start + stride);
        }
        sums
    }
}

/// Stores as many rows of a tile as `out` has, `stride` apart.
#[inline(always)]
fn store<F: Element, C: FloatSimd<F>, const HEIGHT: usize, const VECTORS: usize>(
    cpu: C,
    tile: [[C::Vector; VECTORS]; HEIGHT],
    (out, stride): (&mut [F], usize),
    weight: Option<F>,
) {
    for (row, sums) in tile.into_iter().enumerate() {
        if row * stride < out.len().saturating_sub(VECTORS * C::COUNT - 1) {
            let line: &mut [F] = &mut out[row * stride..row * stride + VECTORS * C::COUNT];
            for (sum, to) in sums.into_iter().zip(line.chunks_exact_mut(C::COUNT)) {
                match weight {
                    Some(weight) => {
                        cpu.store(cpu.add_product(cpu.load(to), sum, cpu.splat(weight)), to)
                    }
                    None => cpu.store(sum, to),
                }
            }
        }
    }
}
