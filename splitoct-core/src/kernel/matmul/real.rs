//! The product of two real matrices that fit in the caches.

use crate::cpu::vectors::FloatSimd;
use crate::kernel::simd::Element;
use crate::scalar::array::filled;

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

/// `out = left * right`. All three are stored by rows, and those of `left` lie `stride` apart. The
/// columns fill whole vectors.
pub(super) fn multiply<F: Element, C: FloatSimd<F>>(
    cpu: C,
    [rows, depth, columns]: [usize; 3],
    (left, stride): (&[F], usize),
    right: &[F],
    out: &mut [F],
) {
    cpu.enter(
        #[inline(always)]
        || {
            let mut column: usize = 0;
            while column < columns {
                let (width, mut top): (usize, usize) = (tile_width::<F, C>(columns - column), 0);
                while top < rows {
                    let tile: Tile<'_, F> = Tile {
                        shape: [rows - top, depth, columns],
                        left: (&left[top * stride..], stride),
                        right: (right, column),
                        out: &mut out[top * columns + column..],
                    };
                    top += if rows - top <= 4 {
                        tile.of_height::<C, 4>(cpu, width)
                    } else if const { largest_tile::<F, C>()[0] == 8 } {
                        tile.of_height::<C, 8>(cpu, width)
                    } else {
                        tile.of_height::<C, 6>(cpu, width)
                    };
                }
                column += width;
            }
        },
    );
}

/// The rest of a product, from the corner of one tile on.
struct Tile<'a, F> {
    shape: [usize; 3],
    left: (&'a [F], usize),
    /// All of it, and the tile's first column.
    right: (&'a [F], usize),
    out: &'a mut [F],
}

impl<F: Element> Tile<'_, F> {
    #[inline(always)]
    fn of_height<C: FloatSimd<F>, const HEIGHT: usize>(self, cpu: C, width: usize) -> usize {
        if const { largest_tile::<F, C>()[1] == 3 * C::COUNT } && width == 3 * C::COUNT {
            self.multiply::<C, HEIGHT, 3>(cpu);
        } else if width == 2 * C::COUNT {
            self.multiply::<C, HEIGHT, 2>(cpu);
        } else {
            self.multiply::<C, HEIGHT, 1>(cpu);
        }
        HEIGHT
    }

    /// Holds the tile's sums in registers over the whole depth. At the lower edge it repeats the last row.
    #[inline(always)]
    fn multiply<C: FloatSimd<F>, const HEIGHT: usize, const VECTORS: usize>(self, cpu: C) {
        let Tile {
            shape: [rows, depth, columns],
            left: (left, stride),
            right: (right, column),
            out,
        } = self;
        let left: [&[F]; HEIGHT] = filled(|row| &left[row.min(rows - 1) * stride..][..depth]);
        let mut sums: [[C::Vector; VECTORS]; HEIGHT] = [[cpu.splat(F::default()); VECTORS]; HEIGHT];
        for (place, line) in (0..depth).zip(right.chunks_exact(columns)) {
            let line: &[F] = &line[column..][..VECTORS * C::COUNT];
            let line: [C::Vector; VECTORS] = filled(
                #[inline(always)]
                |j| cpu.load(&line[j * C::COUNT..]),
            );
            for (sums, left) in sums.iter_mut().zip(left) {
                let factor: C::Vector = cpu.splat(left[place]);
                for (sum, vector) in sums.iter_mut().zip(line) {
                    *sum = cpu.add_product(*sum, factor, vector);
                }
            }
        }
        for (row, sums) in sums.into_iter().enumerate() {
            if row < rows {
                let line: &mut [F] = &mut out[row * columns..][..VECTORS * C::COUNT];
                for (j, sum) in sums.into_iter().enumerate() {
                    cpu.store(sum, &mut line[j * C::COUNT..]);
                }
            }
        }
    }
}
