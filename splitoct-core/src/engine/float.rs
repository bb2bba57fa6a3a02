//! How floats run an algebra: always by the table's terms, so that a small component is not lost
//! beside a large one.

use core::borrow::Borrow;
use core::hint::black_box;

use super::matrices::floats;
use crate::algebra::Algebra;
use crate::algebra::algorithm::terms;
use crate::algebra::engine::{Engine, ThroughF64};
use crate::algebra::entry::Entry;
use crate::algebra::laws::{Laws, negated_in};
use crate::algebra::matrices::Matrices;
use crate::algebra::methods::{Failure, MatrixMethod};
use crate::algebra::precomputed::{Matrix, Precomputed};
use crate::algebra::slices::{Columns, Slices};
use crate::algebra::split_octonions::{SplitOctonions, Squares, square_with};
use crate::cpu::vectors::{FloatSimd, Simd};
use crate::cpu::{Avx2, Avx512, BASELINE, Baseline, assumed, at_full_width, detected};
use crate::kernel::float::division::{over_dot, quotient, real_inverse};
use crate::kernel::float::dot::rounded_form;
use crate::kernel::float::norm::{definite_norm, is_definite};
use crate::kernel::float::width::{Float, narrow, widen};
use crate::kernel::matmul::outer;
use crate::kernel::simd::{self, matrix};
use crate::scalar::array::{copied, filled, refs};
use crate::scalar::{Algorithm, Side};

/// The engine of `f32` and `f64`.
#[derive(Clone, Copy)]
pub(crate) struct Floats;

impl<F: Float + simd::Element + core::ops::Div<Output = F>> Engine<F> for Floats
where
    Baseline: FloatSimd<F>,
    Avx2: FloatSimd<F>,
    Avx512: FloatSimd<F>,
{
    fn choice(self, _: [&F; 8], _: [&F; 8]) -> Algorithm<F> {
        Algorithm::on("vector registers", 0)
    }

    #[inline(always)]
    fn product<A: Algebra<N>, const N: usize>(self, x: [&F; N], b: [&F; N]) -> [F; N] {
        assumed!(|cpu| simd::terms::<A, F, N>(cpu, x, b))
    }

    #[inline(always)]
    fn square(self, x: [&F; 8]) -> [F; 8] {
        let y: [F; 8] = terms::<Squares, F, 8>(x, x);
        // If any step overflowed, so did a component's square or a sum of such squares, and that
        // shows in the real part.
        if f64::is_finite(y[0].into()) { y } else { square_with(exact_real_part(copied(x)), x) }
    }

    #[inline]
    fn prepare(self, factor: [&F; 8], side: Side) -> Precomputed<F> {
        Precomputed::Matrix(Matrix(matrix::of::<SplitOctonions, F, 8>(
            BASELINE,
            &copied(factor),
            side,
        )))
    }

    #[inline(always)]
    fn apply(
        self,
        factor: &[F; 8],
        side: Side,
        precomputed: &Precomputed<F>,
        other: &[F; 8],
    ) -> [F; 8] {
        // Where `*` fuses multiplications with additions, the prepared matrix would give other last
        // bits than `*`, and be hardly faster.
        if const { Avx2::ENABLED.is_some() || <Baseline as Simd<F>>::FUSED } {
            // Without `black_box`, the optimiser would test `side` again for each component.
            let (x, b): (&[F; 8], &[F; 8]) = black_box(side.order(factor, other));
            return self.product::<SplitOctonions, 8>(refs(x), refs(b));
        }
        let matrix: &[[F; 8]; 8] = matrix_in(precomputed);
        detected!(|cpu| matrix::times(cpu, matrix, other))
    }

    #[inline]
    fn mul_each<E: Entry<F, N>, const N: usize>(
        self,
        slices: Slices<'_, E>,
        bs: &[E],
    ) -> Option<()> {
        if const { simd::serves::<E::Algebra, N>() } {
            detected!(|cpu| simd::product::products(cpu, slices, bs));
        } else if const { N <= 8 } {
            // Such products spend most of their time on moving pieces, which AVX-512 does no faster.
            detected!(|cpu| simd::transposed::products(cpu, slices, bs));
        } else {
            at_full_width!(|cpu| FloatSimd::<F>::enter(
                cpu,
                #[inline(always)]
                || simd::transposed::products(cpu, slices, bs)
            ));
        }
        Some(())
    }

    #[inline]
    fn apply_each<E: Entry<F, 8> + AsRef<[F; 8]> + AsMut<[F; 8]>>(
        self,
        _: &[F; 8],
        _: Side,
        precomputed: &Precomputed<F>,
        slices: Slices<'_, E>,
    ) -> Option<()> {
        detected!(|cpu| matrix::times_each(cpu, matrix_in(precomputed), slices));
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
        let (a, b): (f64, f64) = (a.into(), if subtracts { -b } else { b }.into());
        // Halving first would round a subnormal, so that is done only for huge terms.
        let half: f64 = if (a + b).is_finite() { (a + b) * 0.5 } else { a * 0.5 + b * 0.5 };
        Some([half, 0.0].map(F::narrow))
    }

    #[inline]
    fn matrix_method<E: Entry<F, N>, const N: usize>(
        self,
        job: &Matrices<'_, E>,
    ) -> MatrixMethod<F> {
        let strides: [[usize; 2]; 2] = [job.first.strides, job.second.strides];
        floats::choose(job, size_of::<F>(), outer::flat(job.first.entries).map(|_| strides))
    }

    #[inline]
    fn matmul<E: Entry<F, N>, const N: usize>(
        self,
        method: MatrixMethod<F>,
        job: &mut Matrices<'_, E>,
    ) -> Result<(), Failure> {
        floats::multiply(method, job)
    }

    #[inline]
    fn matrix_loop<E: Entry<F, N>, const N: usize>(self, job: &mut Matrices<'_, E>) -> Option<()> {
        floats::by_products(job)
    }

    #[inline]
    fn dot<A: Laws<N>, C: Borrow<F>, const N: usize>(self, x: &[C; N], b: &[C; N]) -> F {
        rounded_form::<A, F, C, N>(x, b)
    }

    #[inline(always)]
    fn norm<A: Laws<N>, C: Borrow<F>, const N: usize>(self, x: &[C; N]) -> F {
        if const { is_definite(A::WEIGHTS) } {
            definite_norm::<A, F, N>(&filled(|i| *x[i].borrow()))
        } else {
            self.dot::<A, C, N>(x, x)
        }
    }

    #[inline]
    fn divide<const N: usize>(self, x: [F; N], divisor: &F) -> Option<[F; N]> {
        Some(filled(|i| x[i] / *divisor))
    }

    #[inline]
    fn over_dot<A: Laws<N>, const N: usize>(
        self,
        numerators: [&F; N],
        negated: u32,
        x: [&F; N],
        b: [&F; N],
    ) -> Option<[F; N]> {
        let numerators: [f64; N] = widen(&negated_in(numerators, negated));
        over_dot::<A, f64, N>(numerators, &widen(&copied(x)), &widen(&copied(b))).map(narrow)
    }

    #[inline(always)]
    fn inverse<A: Laws<N>, const N: usize>(self, x: [&F; N]) -> Option<[F; N]> {
        real_inverse::<A, F, N>(x)
    }

    #[inline]
    fn quotient<A: Laws<N>, const N: usize>(
        self,
        side: Side,
        x: [&F; N],
        divisor: [&F; N],
    ) -> Option<[F; N]> {
        quotient::<A, f64, N>(side, &widen(&copied(x)), &widen(&copied(divisor))).map(narrow)
    }
}

/// The engine of a scalar that is a vector of floats.
#[cfg(feature = "wide")]
#[derive(Clone, Copy)]
pub(crate) struct Vectors;

#[cfg(feature = "wide")]
impl<V: crate::scalar::Scalar + crate::cpu::vectors::MultiplyAdd> Engine<V> for Vectors {
    fn choice(self, _: [&V; 8], _: [&V; 8]) -> Algorithm<V> {
        Algorithm::on("vector registers", 0)
    }

    #[inline]
    fn product<A: Algebra<N>, const N: usize>(self, x: [&V; N], b: [&V; N]) -> [V; N] {
        simd::terms::<A, V, N>(crate::cpu::vectors::OneLane, x, b)
    }

    /// One lane can't fall back on an exact sum by itself, so the real part is always that of `x * x`.
    /// The optimiser drops the rest of that product.
    #[inline]
    fn square(self, x: [&V; 8]) -> [V; 8] {
        square_with(self.product::<SplitOctonions, 8>(x, x)[0], x)
    }
}

/// The real part of `x * x`, for when its terms overflow though their sum may not.
#[cold]
#[inline(never)]
fn exact_real_part<F: Float>(x: [F; 8]) -> F {
    rounded_form::<SplitOctonions, F, F, 8>(&x, &negated_in(refs(&x), SplitOctonions::CONJUGATED))
}

#[inline(always)]
fn matrix_in<F>(precomputed: &Precomputed<F>) -> &[[F; 8]; 8] {
    let Precomputed::Matrix(Matrix(matrix)) = precomputed else {
        unreachable!("floats prepare a matrix")
    };
    matrix
}
