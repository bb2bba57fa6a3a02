//! Numbers of any algebra, one in each lane of a vector.
//!
//! A slice holds the components of one number side by side. [`gather`] turns a few numbers into a vector
//! for each component, a program runs on those as it does on floats, and [`scatter`] turns them back.
//!
//! ```text
//! in memory    a0 a1 a2 a3 | b0 b1 b2 b3 | c0 c1 c2 c3 | d0 d1 d2 d3
//! in vectors   a0 b0 c0 d0 | a1 b1 c1 d1 | a2 b2 c2 d2 | a3 b3 c3 d3
//! ```

use core::marker::PhantomData;
use core::sync::atomic::{Ordering, compiler_fence};

use super::Element;
use crate::algebra::Algebra;
use crate::algebra::arithmetic::{Arithmetic, ProgramChoice, Sums};
use crate::algebra::entry::{Entry, read};
use crate::algebra::slices::Slices;
use crate::cpu::vectors::{FloatSimd, WIDEST, unrolled};
use crate::scalar::array::{filled, refs};

/// Multiplies each factor by its element of `bs`, by the table's terms.
#[inline(always)]
pub(crate) fn products<F: Element, C: FloatSimd<F>, E: Entry<F, N>, const N: usize>(
    cpu: C,
    Slices { factors, out }: Slices<'_, E>,
    bs: &[E],
) {
    // A short run takes the same instructions, so that a result does not depend on its place. Only a
    // short product gains by a second copy of them, in which a run's length is a constant.
    let whole: usize = if const { N <= 8 } { out.len() / C::COUNT * C::COUNT } else { 0 };
    let (runs, rest): (&mut [E], &mut [E]) = out.split_at_mut(whole);
    if const { N <= 8 } {
        let runs = bs.chunks_exact(C::COUNT).zip(runs.chunks_exact_mut(C::COUNT));
        for (start, (bs, out)) in (0..).step_by(C::COUNT).zip(runs) {
            run(cpu, Slices { factors: factors.map(|xs| &xs[start..][..C::COUNT]), out }, bs);
        }
    }
    for (start, out) in (whole..).step_by(C::COUNT).zip(rest.chunks_mut(C::COUNT)) {
        run(cpu, Slices { factors: factors.map(|xs| &xs[start..]), out }, &bs[start..]);
    }
}

#[inline(always)]
fn run<F: Element, C: FloatSimd<F>, E: Entry<F, N>, const N: usize>(
    cpu: C,
    slices: Slices<'_, E>,
    bs: &[E],
) {
    let count: usize = slices.out.len();
    let (x, b): ([C::Vector; N], [C::Vector; N]) =
        (gather(cpu, slices.factors(), 1, count), gather(cpu, bs, 1, count));
    let y: [C::Vector; N] =
        E::Algebra::product(OnVectors(cpu, PhantomData), refs(&x), refs(&b), None);
    scatter(cpu, y, slices.out, 1, count);
}

/// Takes `count` numbers that lie `step` apart. Any lanes that are left repeat the last one.
#[inline(always)]
pub(crate) fn gather<F: Element, C: FloatSimd<F>, E: Entry<F, N>, const N: usize>(
    cpu: C,
    entries: &[E],
    step: usize,
    count: usize,
) -> [C::Vector; N] {
    let mut numbers: [[F; N]; WIDEST] = [[F::default(); N]; WIDEST];
    unrolled!(LANE in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15] {
        if const { LANE < C::COUNT } {
            numbers[LANE] = read(&entries[if LANE < count { LANE } else { count - 1 } * step]);
        }
    });
    let mut vectors: [C::Vector; N] = [cpu.splat(F::default()); N];
    unrolled!(FIRST in [0, 4, 8, 12, 16, 20, 24, 28] {
        if const { FIRST < N } {
            gather_four(cpu, &numbers, FIRST, &mut vectors);
        }
    });
    vectors
}

/// Fills the vectors of up to four components, from `first` on.
#[inline(always)]
fn gather_four<F: Element, C: FloatSimd<F>, const N: usize>(
    cpu: C,
    numbers: &[[F; N]; WIDEST],
    first: usize,
    vectors: &mut [C::Vector; N],
) {
    let pieces: [C::Vector; 4] = filled(
        #[inline(always)]
        |index| {
            cpu.of_pieces(
                #[inline(always)]
                |piece| {
                    let [number, component]: [usize; 2] = source::<F, C>(index, piece);
                    filled(
                        #[inline(always)]
                        |k| numbers[number][(first + component + k).min(N - 1)],
                    )
                },
            )
        },
    );
    for (vector, component) in vectors[first..].iter_mut().zip(transpose(cpu, pieces)) {
        *vector = component;
    }
}

/// Undoes [`gather`].
#[inline(always)]
pub(crate) fn scatter<F: Element, C: FloatSimd<F>, E: Entry<F, N>, const N: usize>(
    cpu: C,
    vectors: [C::Vector; N],
    entries: &mut [E],
    step: usize,
    count: usize,
) {
    let mut numbers: [[F; N]; WIDEST] = [[F::default(); N]; WIDEST];
    unrolled!(FIRST in [0, 4, 8, 12, 16, 20, 24, 28] {
        if const { FIRST < N } {
            scatter_four(cpu, &vectors, FIRST, &mut numbers);
        }
    });
    unrolled!(LANE in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15] {
        if const { LANE < C::COUNT } && LANE < count {
            entries[LANE * step] = E::from_components(numbers[LANE]);
            // Or the optimiser would shuffle several numbers together, to store them at once.
            compiler_fence(Ordering::SeqCst);
        }
    });
}

/// Undoes [`gather_four`].
#[inline(always)]
fn scatter_four<F: Element, C: FloatSimd<F>, const N: usize>(
    cpu: C,
    vectors: &[C::Vector; N],
    first: usize,
    numbers: &mut [[F; N]; WIDEST],
) {
    let pieces: [C::Vector; 4] = transpose(cpu, filled(|k| vectors[(first + k).min(N - 1)]));
    let lanes: usize = piece_lanes::<F, C>();
    unrolled!(INDEX in [0, 1, 2, 3] {
        for piece in 0..C::COUNT / lanes {
            let [number, component]: [usize; 2] = source::<F, C>(INDEX, piece);
            let floats: [F; 4] = cpu.piece(pieces[INDEX], piece);
            unrolled!(K in [0, 1, 2, 3] {
                if K < lanes && first + component + K < N {
                    numbers[number][first + component + K] = floats[K];
                }
            });
        }
    });
}

/// A load or a store moves a piece anywhere in a vector cheaply, but a shuffle between pieces is slow.
#[inline(always)]
fn piece_lanes<F: Element, C: FloatSimd<F>>() -> usize {
    C::COUNT.min(16 / size_of::<F>())
}

/// The number, and the first of its four components, in a piece of the vector `index` before [`transpose`].
#[inline(always)]
fn source<F: Element, C: FloatSimd<F>>(index: usize, piece: usize) -> [usize; 2] {
    let lanes: usize = piece_lanes::<F, C>();
    [piece * lanes + index % lanes, index / lanes * lanes]
}

/// Transposes each square of pieces: of four vectors by four `f32`, or of two by two `f64`.
#[inline(always)]
fn transpose<F: Element, C: FloatSimd<F>>(cpu: C, [a, b, c, d]: [C::Vector; 4]) -> [C::Vector; 4] {
    let [a, b, c, d]: [C::Vector; 4] = match piece_lanes::<F, C>() {
        1 => return [a, b, c, d],
        2 => [a, b, c, d],
        _ => {
            let ([ac_low, ac_high], [bd_low, bd_high]) = (cpu.zip(a, c), cpu.zip(b, d));
            [ac_low, bd_low, ac_high, bd_high]
        }
    };
    let ([first, second], [third, fourth]) = (cpu.zip(a, b), cpu.zip(c, d));
    [first, second, third, fourth]
}

/// The table's terms, on vectors of `F`.
#[derive(Clone, Copy)]
struct OnVectors<F, C>(C, PhantomData<F>);

impl<F: Element, C: FloatSimd<F>> Sums<C::Vector> for OnVectors<F, C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_ref_ref(self, a: &C::Vector, b: &C::Vector) -> C::Vector {
        self.0.add(*a, *b)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sub_ref_ref(self, a: &C::Vector, b: &C::Vector) -> C::Vector {
        self.0.sub(*a, *b)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn neg_val(self, a: C::Vector) -> C::Vector {
        self.0.mul(a, self.0.splat(F::from(-1.0)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn times_pow2(self, a: C::Vector, bits: u32) -> C::Vector {
        self.0.mul(a, self.0.splat(F::times_pow2(F::from(1.0), bits)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn over_pow2(self, a: C::Vector, bits: u32) -> C::Vector {
        self.0.mul(a, self.0.splat(F::over_pow2(F::from(1.0), bits)))
    }
}

impl<F: Element, C: FloatSimd<F>> Arithmetic for OnVectors<F, C> {
    type Factor = C::Vector;
    type Product = C::Vector;
    type Output = C::Vector;
    const PROGRAM: ProgramChoice = ProgramChoice::Index(0);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul_ref_ref(self, a: &C::Vector, b: &C::Vector) -> C::Vector {
        self.0.mul(*a, *b)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_product(self, sum: C::Vector, a: &C::Vector, b: &C::Vector) -> C::Vector {
        self.0.add_product(sum, *a, *b)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sub_product(self, sum: C::Vector, a: &C::Vector, b: &C::Vector) -> C::Vector {
        self.0.sub_product(sum, *a, *b)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn zero_like(self, _: &C::Vector) -> C::Vector {
        self.0.splat(F::default())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn output(self, sum: C::Vector, bits: u32) -> C::Vector {
        if bits == 0 { sum } else { self.over_pow2(sum, bits) }
    }
}
