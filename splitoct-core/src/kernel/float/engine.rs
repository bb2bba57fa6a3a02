//! How floats run an algebra: always by the table's terms, so that a small component is not lost
//! beside a large one.

use core::borrow::Borrow;
use core::hint::black_box;
use core::ops::Range;

use super::division::{halved_sum, inverse, over, quotient};
use super::dot::{dot, form, rounded_form};
use super::width::{Float, narrow, widen};
use crate::algebra::Algebra;
use crate::algebra::algorithm::terms;
use crate::algebra::engine::{Engine, ThroughF64};
use crate::algebra::matrices::{Entry, Matrices};
use crate::algebra::precomputed::{Matrix, Precomputed};
use crate::algebra::slices::{Columns, Partner, Slices};
use crate::algebra::split_octonions::{
    SplitOctonions, Squares, conjugate, negated_in, square_with,
};
use crate::kernel::arch::{Baseline, Widest, assumed, detected};
use crate::kernel::matmul;
use crate::kernel::simd::{self, Simd, matrix};
use crate::scalar::array::{copied, cycled, filled, refs};
use crate::scalar::{Algorithm, Scalar, Side};

/// The engine of `f32` and `f64`.
#[derive(Clone, Copy)]
pub(crate) struct Floats;

impl<F: Float + matmul::Element + core::ops::Div<Output = F>> Engine<F> for Floats
where
    Baseline: Simd<F>,
    Widest: Simd<F>,
{
    fn choice(self, _: [&F; 8], _: [&F; 8]) -> Algorithm<F> {
        Algorithm::on("vector registers", 0)
    }

    #[inline(always)]
    fn product<A: Algebra<N>, const N: usize>(self, x: [&F; N], b: [&F; N]) -> [F; N] {
        assumed!(|cpu| product::<A, F, N>(cpu, x, b))
    }

    #[inline(always)]
    fn square(self, x: [&F; 8]) -> [F; 8] {
        let y: [F; 8] = terms::<Squares, F, 8>(x, x);
        // Whichever step overflows, a square or a sum of them does too.
        if f64::is_finite(y[0].into()) { y } else { square_with(exact_real_part(copied(x)), x) }
    }

    #[inline]
    fn prepare(self, factor: [&F; 8], side: Side) -> Precomputed<F> {
        Precomputed::Matrix(Matrix(matrix::of(&copied(factor), side)))
    }

    #[inline(always)]
    fn apply(
        self,
        factor: &[F; 8],
        side: Side,
        precomputed: &Precomputed<F>,
        other: &[F; 8],
    ) -> [F; 8] {
        // A matrix cannot round as a fused `*` does, and would gain little on it.
        if const { Widest::ENABLED.is_some() || <Baseline as Simd<F>>::FUSED } {
            // Hidden, or the optimiser would choose between the factors once for each component.
            let (x, b): (&[F; 8], &[F; 8]) = black_box(side.order(factor, other));
            return self.product::<SplitOctonions, 8>(refs(x), refs(b));
        }
        let matrix: &[[F; 8]; 8] = matrix_in(precomputed);
        detected!(|cpu| matrix::times(cpu, matrix, other))
    }

    #[inline]
    fn batch<E: AsRef<[F; 8]> + AsMut<[F; 8]>>(self, slices: Slices<'_, F, E>) -> Option<()> {
        let Slices { factors, partner, out } = slices;
        match partner {
            Partner::Each(bs) => detected!(|cpu| simd::products(cpu, factors, bs, out)),
            Partner::One(.., precomputed) => {
                detected!(|cpu| matrix::times_each(cpu, matrix_in(precomputed), factors, out));
            }
        }
        Some(())
    }

    #[inline(always)]
    fn columns(self, mut columns: Columns<'_, F>) -> Option<()> {
        let columns: &mut Columns<'_, F> = &mut columns;
        detected!(|cpu| simd::columns::products(cpu, columns));
        Some(())
    }

    #[inline(always)]
    fn through_f64(self) -> Option<ThroughF64<F>> {
        Some(ThroughF64 { widen: |&c| c.into(), narrow: F::narrow })
    }

    #[inline]
    fn halved_sum(self, &a: &F, subtracts: bool, &b: &F) -> Option<[F; 2]> {
        Some([halved_sum(a.into(), subtracts, b.into()), 0.0].map(F::narrow))
    }

    #[inline]
    fn matmul<E: Entry<F>>(self, job: Matrices<'_, E>) -> Option<()> {
        matmul::floats::multiply(job);
        Some(())
    }

    #[inline]
    fn dot<C: Borrow<F>>(self, x: &[C; 8], b: &[C; 8]) -> F {
        rounded_form(x, b)
    }

    #[inline]
    fn divide(self, x: [F; 8], divisor: &F) -> Option<[F; 8]> {
        Some(filled(|i| x[i] / *divisor))
    }

    #[inline]
    fn over_dot(
        self,
        numerators: [&F; 8],
        negated: Range<usize>,
        x: [&F; 8],
        b: [&F; 8],
    ) -> Option<[F; 8]> {
        over(negated_in(numerators, negated), dot::<8>(form::<F, &F>(&x, &b)))
    }

    #[inline(always)]
    fn inverse(self, x: &[F; 8]) -> Option<[F; 8]> {
        inverse(x)
    }

    #[inline]
    fn quotient(self, side: Side, x: &[F; 8], divisor: &[F; 8]) -> Option<[F; 8]> {
        quotient(side, &widen(x), &widen(divisor)).map(narrow)
    }
}

/// The engine of a scalar that is a vector of floats.
#[cfg(feature = "wide")]
#[derive(Clone, Copy)]
pub(crate) struct Vectors;

#[cfg(feature = "wide")]
impl<V: Scalar + simd::MultiplyAdd> Engine<V> for Vectors {
    fn choice(self, _: [&V; 8], _: [&V; 8]) -> Algorithm<V> {
        Algorithm::on("vector registers", 0)
    }

    #[inline]
    fn product<A: Algebra<N>, const N: usize>(self, x: [&V; N], b: [&V; N]) -> [V; N] {
        product::<A, V, N>(simd::OneLane, x, b)
    }

    /// A lane can't take a path of its own. The optimiser keeps only the real part of this product.
    #[inline]
    fn square(self, x: [&V; 8]) -> [V; 8] {
        square_with(self.product::<SplitOctonions, 8>(x, x)[0], x)
    }
}

#[inline(always)]
fn product<A: Algebra<N>, F: Scalar + Copy, const N: usize>(
    cpu: impl Simd<F>,
    x: [&F; N],
    b: [&F; N],
) -> [F; N] {
    if const { simd::serves::<A, N>() } {
        cycled(simd::product::<A, F, _, N>(cpu, &cycled(copied(x)), &cycled(copied(b))))
    } else {
        terms::<A, F, N>(x, b)
    }
}

/// Of a square whose terms overflow, though their sum may not.
#[cold]
#[inline(never)]
fn exact_real_part<F: Float>(x: [F; 8]) -> F {
    rounded_form(&x, &conjugate(&x))
}

#[inline(always)]
fn matrix_in<F>(precomputed: &Precomputed<F>) -> &[[F; 8]; 8] {
    let Precomputed::Matrix(Matrix(matrix)) = precomputed else {
        unreachable!("floats prepare a matrix")
    };
    matrix
}
