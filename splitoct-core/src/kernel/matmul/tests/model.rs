//! Vectors of any width in plain Rust, so that every CPU tests every width.

use core::array::from_fn;

use crate::cpu::vectors::{FloatSimd, Simd};
use crate::kernel::simd::Element;

/// It has the registers of AVX-512 from 8 lanes on, and those of AVX2 below.
#[derive(Clone, Copy)]
pub(super) struct Model<const COUNT: usize>;

impl<F: Element, const COUNT: usize> Simd<F> for Model<COUNT> {
    type Vector = [F; COUNT];
    const COUNT: usize = COUNT;
    const FUSED: bool = false;

    fn load(self, elements: &[F]) -> [F; COUNT] {
        *elements.first_chunk().unwrap()
    }

    fn store(self, vector: [F; COUNT], elements: &mut [F]) {
        *elements.first_chunk_mut().unwrap() = vector;
    }

    fn shuffle(self, vector: [F; COUNT], by: usize) -> [F; COUNT] {
        from_fn(|lane| vector[lane ^ by])
    }

    fn negate(self, vector: [F; COUNT], mask: u32) -> [F; COUNT] {
        from_fn(|lane| if mask >> lane & 1 == 1 { -vector[lane] } else { vector[lane] })
    }

    fn add(self, a: [F; COUNT], b: [F; COUNT]) -> [F; COUNT] {
        from_fn(|lane| a[lane] + b[lane])
    }

    fn sub(self, a: [F; COUNT], b: [F; COUNT]) -> [F; COUNT] {
        from_fn(|lane| a[lane] - b[lane])
    }

    fn mul(self, a: [F; COUNT], b: [F; COUNT]) -> [F; COUNT] {
        from_fn(|lane| a[lane] * b[lane])
    }
}

impl<F: Element, const COUNT: usize> FloatSimd<F> for Model<COUNT> {
    const REGISTERS: usize = if COUNT >= 8 { 32 } else { 16 };

    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    fn of_pieces(self, piece: impl Fn(usize) -> [F; 4]) -> [F; COUNT] {
        let length = 16 / size_of::<F>();
        from_fn(|lane| piece(lane / length)[lane % length])
    }

    fn piece(self, vector: [F; COUNT], index: usize) -> [F; 4] {
        let length = 16 / size_of::<F>();
        from_fn(|lane| vector[index * length + lane % length])
    }

    fn zip(self, a: [F; COUNT], b: [F; COUNT]) -> [[F; COUNT]; 2] {
        let piece = 16 / size_of::<F>();
        [0, piece / 2].map(|half| {
            from_fn(|lane| [a, b][lane % 2][lane / piece * piece + half + lane % piece / 2])
        })
    }
}
