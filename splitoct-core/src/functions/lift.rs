//! From a function and a number's components, through the number's plane, to the result's components.

use super::function::Function;
use super::plane::{Image, Plane};
use super::real::RealFunctions;
use super::value::Value;
use crate::algebra::engine::Engine;
use crate::algebra::laws::Laws;

/// In the scalar's own range and precision.
pub(super) fn evaluate<A: Laws<N>, T: RealFunctions, const N: usize>(
    function: Function<T>,
    x: &[T; N],
) -> Option<[T; N]> {
    let a: Value<T> = Value(x[A::REAL].clone());
    let mut v: [T; N] = x.clone();
    v[A::REAL] = a.constant(0.0).0;
    let q: Value<T> = -Value(T::__engine().norm::<A, T, N>(&v));
    lift::<A, T, N>(function, x, q.0.clone(), |r, s| ((&a + r) * (&a + s) - &q).0)
}

/// Given the square `q` of the imaginary part, and the [form](super::plane::Form).
pub(crate) fn lift<A: Laws<N>, T: RealFunctions, const N: usize>(
    function: Function<T>,
    x: &[T; N],
    q: T,
    form: impl Fn(f64, f64) -> T,
) -> Option<[T; N]> {
    let is_real: bool = (0..N).all(|i| i == A::REAL || T::approximate(&x[i]) == 0.0);
    let form = |r: f64, s: f64| Value(form(r, s));
    let plane: Plane<'_, T> = Plane::new(Value(x[A::REAL].clone()), Value(q), is_real, &form);
    plane.image(function)?.components::<A, N>(x)
}

impl<T: RealFunctions> Plane<'_, T> {
    #[inline]
    pub(crate) fn image(&self, function: Function<T>) -> Option<Image<T>> {
        match function {
            Function::Exp => Some(self.exp()),
            Function::ExpM1 => Some(self.exp_m1()),
            Function::Sin => Some(self.sin()),
            Function::Cos => Some(self.cos()),
            Function::Tan => Some(self.tan()),
            Function::Sinh => Some(self.sinh()),
            Function::Cosh => Some(self.cosh()),
            Function::Tanh => Some(self.tanh()),
            Function::Ln => self.ln(0.0),
            Function::Ln1p => self.ln(1.0),
            Function::Log2 => self.log(2.0),
            Function::Log10 => self.log(10.0),
            Function::Sqrt => self.sqrt(),
            Function::Pow(exponent) => self.powf(&Value(exponent)),
            Function::Asin => self.asin(),
            Function::Acos => self.acos(),
            Function::Atan => self.atan(),
            Function::Asinh => Some(self.asinh()),
            Function::Acosh => self.acosh(),
            Function::Atanh => self.atanh(),
        }
    }
}
