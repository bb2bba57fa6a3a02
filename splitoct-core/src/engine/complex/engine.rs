//! The engine of a library's complex numbers.

use core::borrow::Borrow;

use super::arithmetic::{Parts, Point, product, split};
use crate::algebra::Algebra;
use crate::algebra::algorithm::form_terms;
use crate::algebra::engine::{Engine, ThroughF64, plain_divide, plain_quotient};
use crate::algebra::laws::{Laws, negated_in};
use crate::algebra::split_octonions::SplitOctonions;
#[cfg(feature = "std")]
use crate::algebra::{
    entry::Entry,
    matrices::Matrices,
    methods::{Failure, MatrixMethod},
};
use crate::kernel::float::division::{self, Divisible};
use crate::kernel::float::dot::form;
use crate::scalar::array::{borrowed, filled};
use crate::scalar::{Algorithm, Reciprocal, Scalar, Side};

#[derive(Clone, Copy)]
pub(crate) struct ByParts;

impl<Z: Parts + Scalar> Engine<Z> for ByParts {
    fn choice(self, x: [&Z; 8], b: [&Z; 8]) -> Algorithm<Z> {
        Z::Part::fastest(split(x)[0], split(b)[0]).for_parts("real and imaginary parts")
    }

    #[inline(always)]
    fn is_exact(self) -> bool {
        Z::Part::__engine().is_exact()
    }

    /// Takes the general product. Two of its four real products have the real part as one factor and
    /// the imaginary part as the other, so a program for squares would get those wrong.
    #[inline]
    fn square(self, x: [&Z; 8]) -> [Z; 8] {
        product::<SplitOctonions, Z, 8>(x, x)
    }

    #[inline]
    fn product<A: Algebra<N>, const N: usize>(self, x: [&Z; N], b: [&Z; N]) -> [Z; N] {
        product::<A, Z, N>(x, b)
    }

    fn halved_sum(self, a: &Z, subtracts: bool, b: &Z) -> Option<[Z; 2]> {
        let ([a_re, a_im], [b_re, b_im]) = (a.parts(), b.parts());
        let [re, re_rest]: [Z::Part; 2] = Z::Part::__engine().halved_sum(a_re, subtracts, b_re)?;
        let [im, im_rest]: [Z::Part; 2] = Z::Part::__engine().halved_sum(a_im, subtracts, b_im)?;
        Some([Z::from_parts(re, im), Z::from_parts(re_rest, im_rest)])
    }

    fn checked_neg(self, a: Z) -> Option<Z> {
        let [re, im] = a.parts().map(|part| Z::Part::__engine().checked_neg(part.clone()));
        Some(Z::from_parts(re?, im?))
    }

    fn can_read(self, text: &str) -> bool {
        Z::Part::__engine().can_read(text)
    }

    fn dot<A: Laws<N>, C: Borrow<Z>, const N: usize>(self, x: &[C; N], b: &[C; N]) -> Z {
        let Some(cast) = Cast::<Z>::of() else {
            return form_terms::<A, _, N>(borrowed(x), borrowed(b));
        };
        let (x, b): ([Point; N], [Point; N]) = (cast.widen_all(x), cast.widen_all(b));
        cast.narrow(Point::exact_sum::<N>(form::<A, Point, Point, Point, N>(&x, &b)).rounded())
    }

    fn divide<const N: usize>(self, x: [Z; N], divisor: &Z) -> Option<[Z; N]>
    where
        Z: Reciprocal,
    {
        let Some(cast) = Cast::<Z>::of() else { return plain_divide(x, divisor) };
        cast.narrow_all(division::divide(cast.widen_all(&x), cast.widen(divisor).into()))
    }

    fn over_dot<A: Laws<N>, const N: usize>(
        self,
        numerators: [&Z; N],
        negated: u32,
        x: [&Z; N],
        b: [&Z; N],
    ) -> Option<[Z; N]>
    where
        Z: Reciprocal,
    {
        let numerators: [Z; N] = negated_in(numerators, negated);
        let Some(cast) = Cast::<Z>::of() else {
            return plain_divide(numerators, &self.dot::<A, _, N>(&x, &b));
        };
        let (x, b): ([Point; N], [Point; N]) = (cast.widen_all(&x), cast.widen_all(&b));
        cast.narrow_all(division::over_dot::<A, _, N>(cast.widen_all(&numerators), &x, &b))
    }

    fn inverse<A: Laws<N>, const N: usize>(self, x: [&Z; N]) -> Option<[Z; N]>
    where
        Z: Reciprocal,
    {
        let Some(cast) = Cast::<Z>::of() else {
            return self.over_dot::<A, N>(x, A::CONJUGATED, x, x);
        };
        cast.narrow_all(division::inverse::<A, _, N>(&cast.widen_all(&x)))
    }

    fn quotient<A: Laws<N>, const N: usize>(
        self,
        side: Side,
        x: [&Z; N],
        divisor: [&Z; N],
    ) -> Option<[Z; N]>
    where
        Z: Reciprocal,
    {
        let Some(cast) = Cast::<Z>::of() else {
            return plain_quotient::<A, _, N>(self, side, x, divisor);
        };
        cast.narrow_all(division::quotient::<A, _, N>(
            side,
            &cast.widen_all(&x),
            &cast.widen_all(&divisor),
        ))
    }

    #[cfg(feature = "std")]
    fn matrix_method<E: Entry<Z, N>, const N: usize>(
        self,
        job: &Matrices<'_, E>,
    ) -> MatrixMethod<Z> {
        super::matrices::choose(job)
    }

    #[cfg(feature = "std")]
    fn matmul<E: Entry<Z, N>, const N: usize>(
        self,
        method: MatrixMethod<Z>,
        job: &mut Matrices<'_, E>,
    ) -> Result<(), Failure> {
        super::matrices::multiply(method, job)
    }
}

/// Converts a library's complex floats to [`Point`] and back.
struct Cast<Z: Parts>(ThroughF64<Z::Part>);

impl<Z: Parts> Cast<Z> {
    /// `None` unless the parts are `f32` or `f64`.
    #[inline(always)]
    fn of() -> Option<Self> {
        Z::Part::__engine().through_f64().map(Cast)
    }

    #[inline]
    fn widen(&self, z: &Z) -> Point {
        Point::new((self.0.widen)(z.parts()[0]), (self.0.widen)(z.parts()[1]))
    }

    #[inline]
    fn narrow(&self, z: Point) -> Z {
        Z::from_parts((self.0.narrow)(z.re), (self.0.narrow)(z.im))
    }

    #[inline]
    fn widen_all<const N: usize>(&self, x: &[impl Borrow<Z>; N]) -> [Point; N] {
        filled(|i| self.widen(x[i].borrow()))
    }

    #[inline]
    fn narrow_all<const N: usize>(&self, y: Option<[Point; N]>) -> Option<[Z; N]> {
        Some(y?.map(|z| self.narrow(z)))
    }
}
