//! How a scalar runs what is asked of it: the one hook by which this crate's scalars reach kernels.

use core::borrow::Borrow;

use super::Algebra;
use super::algorithm::{Algorithm, form_terms};
use super::entry::Entry;
use super::laws::{Laws, negated_in};
use super::matrices::Matrices;
use super::methods::{Failure, LongMethod, MatrixMethod};
use super::precomputed::{Precomputed, Side};
use super::slices::{Columns, Slices};
use super::solve::solve;
use super::split_octonions::{SplitOctonions, Squares};
use crate::scalar::array::{borrowed, filled, refs};
use crate::scalar::{Reciprocal, Scalar};

/// Every default works by the documented methods of `T`. Public only so that `Scalar` can name it.
pub trait Engine<T: Scalar>: Copy {
    /// What a product of these split-octonions runs, for `Scalar::fastest` to tell.
    fn choice(self, x: [&T; 8], b: [&T; 8]) -> Algorithm<T>;

    /// `x * b` in the algebra `A`.
    #[track_caller]
    fn product<A: Algebra<N>, const N: usize>(self, x: [&T; N], b: [&T; N]) -> [T; N];

    /// The same, but `None` where that panics because the result does not fit.
    #[inline(always)]
    fn checked_product<A: Algebra<N>, const N: usize>(
        self,
        x: [&T; N],
        b: [&T; N],
    ) -> Option<[T; N]> {
        Some(self.product::<A, N>(x, b))
    }

    /// `x * b` on split-octonions by a named method, or `None` if it cannot take these factors.
    fn product_by(self, _: LongMethod, _: [&T; 8], _: [&T; 8]) -> Option<[T; 8]> {
        None
    }

    /// `x * x` on split-octonions.
    #[inline(always)]
    #[track_caller]
    fn square(self, x: [&T; 8]) -> [T; 8] {
        self.product::<Squares, 8>(x, x)
    }

    /// The work on `factor` that its products can share.
    #[inline]
    fn prepare(self, factor: [&T; 8], side: Side) -> Precomputed<T> {
        let _ = (factor, side);
        Precomputed::Nothing
    }

    /// The product of a `factor`, which was prepared for `side`, and `other`.
    #[inline(always)]
    #[track_caller]
    fn apply(self, factor: &[T; 8], side: Side, _: &Precomputed<T>, other: &[T; 8]) -> [T; 8] {
        let (x, b): (&[T; 8], &[T; 8]) = side.order(factor, other);
        self.product::<SplitOctonions, 8>(refs(x), refs(b))
    }

    /// Multiplies each factor by its element of `bs` on this thread, as far as the first result that
    /// does not fit.
    #[inline]
    fn mul_each<E: Entry<T, N>, const N: usize>(
        self,
        slices: Slices<'_, E>,
        bs: &[E],
    ) -> Option<()> {
        slices.times(bs, |x, b| self.checked_product::<E::Algebra, N>(x, b))
    }

    /// The same for the products of one `factor`, which was prepared for `side`.
    #[inline]
    fn apply_each<E: Entry<T, 8> + AsRef<[T; 8]> + AsMut<[T; 8]>>(
        self,
        factor: &[T; 8],
        side: Side,
        precomputed: &Precomputed<T>,
        slices: Slices<'_, E>,
    ) -> Option<()> {
        match precomputed {
            Precomputed::Nothing => slices.map(|_, other| {
                let (x, b): (&[T; 8], &[T; 8]) = side.order(factor, other.as_ref());
                self.checked_product::<SplitOctonions, 8>(refs(x), refs(b))
            }),
            _ => slices.map(|_, other| Some(self.apply(factor, side, precomputed, other.as_ref()))),
        }
    }

    /// The same for products stored by component.
    #[inline]
    fn columns(self, Columns { xs, bs, mut out }: Columns<'_, T>) -> Option<()> {
        for i in 0..out[0].len() {
            let (x, b): ([&T; 8], [&T; 8]) = (filled(|k| &xs[k][i]), filled(|k| &bs[k][i]));
            let y: [T; 8] = self.checked_product::<SplitOctonions, 8>(x, b)?;
            out.iter_mut().zip(y).for_each(|(column, component)| column[i] = component);
        }
        Some(())
    }

    /// How to multiply these matrices. It is asked once, before threads divide them, so that the number
    /// of threads changes no bit.
    #[inline]
    fn matrix_method<E: Entry<T, N>, const N: usize>(self, _: &Matrices<'_, E>) -> MatrixMethod<T> {
        MatrixMethod::Loop
    }

    /// A product of matrices on this thread, by any method but the loop.
    #[inline]
    fn matmul<E: Entry<T, N>, const N: usize>(
        self,
        _: MatrixMethod<T>,
        _: &mut Matrices<'_, E>,
    ) -> Result<(), Failure> {
        Err(Failure::Unsuited)
    }

    /// The same by the loop. `None` if a result does not fit.
    #[inline]
    fn matrix_loop<E: Entry<T, N>, const N: usize>(self, job: &mut Matrices<'_, E>) -> Option<()> {
        job.by_products(
            #[inline(always)]
            |x, b| self.checked_product::<E::Algebra, N>(x, b),
        )
    }

    /// Whether the scalar neither rounds nor overflows, so that any identity may serve for another.
    #[inline(always)]
    fn is_exact(self) -> bool {
        false
    }

    /// A value that costs nothing to make, if the scalar's operations reuse an owned operand and never
    /// fail. It holds a number's place while the number is updated.
    #[inline(always)]
    fn placeholder(self) -> Option<T> {
        None
    }

    /// `None` unless the scalar is `f32` or `f64`.
    #[inline(always)]
    fn through_f64(self) -> Option<ThroughF64<T>> {
        None
    }

    /// `x` at the greatest precision among it and `others`, or `None` if it has that already.
    #[inline(always)]
    fn lengthened<const N: usize>(self, x: [&T; N], others: &[&T]) -> Option<[T; N]> {
        let _ = (x, others);
        None
    }

    /// Half of `a ± b`, and what an odd integer leaves over, even where the sum itself does not fit.
    /// `None` if the engine has nothing better than to add and then halve.
    #[inline(always)]
    #[track_caller]
    fn halved_sum(self, a: &T, subtracts: bool, b: &T) -> Option<[T; 2]> {
        let _ = (a, subtracts, b);
        None
    }

    /// `-a`, or `None` if that does not fit.
    #[inline]
    fn checked_neg(self, a: T) -> Option<T> {
        Some(T::neg_val(a))
    }

    /// Whether the scalar's own `FromStr` can be given this text without an overflow.
    #[inline]
    fn can_read(self, _: &str) -> bool {
        true
    }

    /// The bilinear form of the norm.
    #[inline]
    #[track_caller]
    fn dot<A: Laws<N>, C: Borrow<T>, const N: usize>(self, x: &[C; N], b: &[C; N]) -> T {
        form_terms::<A, _, N>(borrowed(x), borrowed(b))
    }

    /// `dot(x, x)`.
    #[inline(always)]
    #[track_caller]
    fn norm<A: Laws<N>, C: Borrow<T>, const N: usize>(self, x: &[C; N]) -> T {
        self.dot::<A, C, N>(x, x)
    }

    /// Each component over `divisor`.
    #[inline]
    #[track_caller]
    fn divide<const N: usize>(self, x: [T; N], divisor: &T) -> Option<[T; N]>
    where
        T: Reciprocal,
    {
        plain_divide(x, divisor)
    }

    /// Each numerator over `dot(x, b)`, or `None` if that is zero. Those whose bits are in `negated`
    /// change sign, which is left to the engine because it can overflow where the quotient fits.
    #[inline]
    #[track_caller]
    fn over_dot<A: Laws<N>, const N: usize>(
        self,
        numerators: [&T; N],
        negated: u32,
        x: [&T; N],
        b: [&T; N],
    ) -> Option<[T; N]>
    where
        T: Reciprocal,
    {
        self.divide(negated_in(numerators, negated), &self.dot::<A, _, N>(&x, &b))
    }

    /// The inverse in a quadratic algebra, or `None` if the norm is zero.
    #[inline]
    #[track_caller]
    fn inverse<A: Laws<N>, const N: usize>(self, x: [&T; N]) -> Option<[T; N]>
    where
        T: Reciprocal,
    {
        self.over_dot::<A, N>(x, A::CONJUGATED, x, x)
    }

    /// `x` times the inverse of `divisor`, which stands on `side`, in an alternative algebra.
    #[inline]
    #[track_caller]
    fn quotient<A: Laws<N>, const N: usize>(
        self,
        side: Side,
        x: [&T; N],
        divisor: [&T; N],
    ) -> Option<[T; N]>
    where
        T: Reciprocal,
    {
        plain_quotient::<A, _, N>(self, side, x, divisor)
    }
}

/// A float's conversions. Public only so that `Engine` can name it.
pub struct ThroughF64<T> {
    pub widen: fn(&T) -> f64,
    pub narrow: fn(f64) -> T,
}

// These are defaults that an engine may fall back on.

#[inline]
#[track_caller]
pub(crate) fn plain_divide<T: Reciprocal, const N: usize>(
    mut x: [T; N],
    divisor: &T,
) -> Option<[T; N]> {
    let reciprocal: T = divisor.reciprocal()?;
    for component in &mut x {
        *component = T::mul_ref_ref(component, &reciprocal);
    }
    Some(x)
}

#[inline]
#[track_caller]
pub(crate) fn plain_quotient<A: Laws<N>, T: Reciprocal, const N: usize>(
    engine: impl Engine<T>,
    side: Side,
    x: [&T; N],
    divisor: [&T; N],
) -> Option<[T; N]> {
    if const { !A::IS_QUADRATIC } {
        return solve::<A, T, N>(side, x, divisor, |_, _| false);
    }
    let conjugate: [T; N] = negated_in(divisor, A::CONJUGATED);
    let (left, right) = side.order(refs(&conjugate), x);
    let norm: T = engine.norm::<A, _, N>(&divisor);
    engine.divide(engine.product::<A, N>(left, right), &norm)
}

/// Inside `impl Scalar`, binds the scalar to an engine. With `only`, the scalar writes its own `fastest`.
macro_rules! engine {
    (only $engine:expr) => {
        #[inline(always)]
        fn __engine() -> impl $crate::algebra::engine::Engine<Self> {
            $engine
        }
    };
    ($engine:expr) => {
        #[inline]
        fn fastest(x: [&Self; 8], b: [&Self; 8]) -> $crate::scalar::Algorithm<Self> {
            $crate::algebra::engine::Engine::choice($engine, x, b)
        }

        engine!(only $engine);
    };
}
pub(crate) use engine;

/// The product in the algebra `A`, by the scalar's fastest way. Public for generated code.
#[inline(always)]
#[track_caller]
pub fn fastest<A: Algebra<N>, T: Scalar, const N: usize>(x: [&T; N], b: [&T; N]) -> [T; N] {
    T::__engine().product::<A, N>(x, b)
}

/// The same, or `None` if it does not fit.
#[inline(always)]
pub(crate) fn checked_product<A: Algebra<N>, T: Scalar, const N: usize>(
    x: [&T; N],
    b: [&T; N],
) -> Option<[T; N]> {
    T::__engine().checked_product::<A, N>(x, b)
}

/// A product of matrices on this thread: by `method` if that can take them, and otherwise by the loop.
/// `None` if a result does not fit.
#[inline(always)]
pub(crate) fn matmul<T: Scalar, E: Entry<T, N>, const N: usize>(
    method: MatrixMethod<T>,
    job: &mut Matrices<'_, E>,
) -> Option<()> {
    if !matches!(method, MatrixMethod::Loop) {
        match T::__engine().matmul(method, job) {
            Err(Failure::Unsuited) => {}
            done => return done.ok(),
        }
    }
    T::__engine().matrix_loop(job)
}
