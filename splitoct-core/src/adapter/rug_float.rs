//! rug's `Float`.

use core::array::from_fn;

use rug::Float;
use rug::ops::Pow;

use super::shifts;
use crate::algebra::engine::engine;
use crate::algebra::laws::Laws;
use crate::engine::big_integer;
use crate::engine::precision::{Longest, Precise};
use crate::functions::{Function, RealFunctions, lift};
use crate::scalar::{Reciprocal, Scalar};

/// A result has the greater of its operands' precisions. rug's own operators take one operand's, and
/// which one would depend on the algorithm.
macro_rules! at_greater_precision {
    ($($hook:ident($a:ty, $b:ty) $operator:tt,)*) => {$(
        #[inline]
        fn $hook(a: $a, b: $b) -> Self {
            let (a, b): (&Float, &Float) = (&a, &b);
            Float::with_val(a.prec().max(b.prec()), a $operator b)
        }
    )*};
}

impl Scalar for Float {
    engine!(Longest);
    shifts!();
    at_greater_precision! {
        add_val_val(Self, Self) +, add_val_ref(Self, &Self) +, add_ref_ref(&Self, &Self) +,
        sub_val_val(Self, Self) -, sub_val_ref(Self, &Self) -, sub_ref_val(&Self, Self) -, sub_ref_ref(&Self, &Self) -,
        mul_val_val(Self, Self) *, mul_val_ref(Self, &Self) *, mul_ref_val(&Self, Self) *, mul_ref_ref(&Self, &Self) *,
    }

    fn zero_like(a: &Self) -> Self {
        Float::new(a.prec())
    }

    fn product_nanos(x: [&Self; 8]) -> u64 {
        3 * big_integer::nanos(8 * u64::from(x[0].prec()))
    }
}

impl Precise for Float {
    fn bits(&self) -> u32 {
        self.prec()
    }

    fn with_bits(&self, bits: u32) -> Float {
        Float::with_val(bits, self)
    }
}

impl Reciprocal for Float {
    fn reciprocal(&self) -> Option<Self> {
        (!self.is_zero()).then(|| self.clone().recip())
    }

    fn pivot_size(x: &Self) -> f64 {
        Float::approximate(x).abs()
    }
}

/// Enough that the formulas' roundings vanish in the last one.
const GUARD_BITS: u32 = 64;

macro_rules! forward {
    ($($function:ident),*) => {$(
        fn $function(x: &Float) -> Float {
            x.clone().$function()
        }
    )*};
}

impl RealFunctions for Float {
    forward!(sqrt, exp, exp_m1, ln, ln_1p);

    fn precision(x: &Float) -> u32 {
        x.prec()
    }

    fn approximate(x: &Float) -> f64 {
        let near: f64 = x.to_f64();
        if x.is_normal() {
            near.abs().clamp(f64::MIN_POSITIVE, f64::MAX).copysign(near)
        } else {
            near
        }
    }

    fn constant(like: &Float, value: f64) -> Float {
        Float::with_val(like.prec(), value)
    }

    fn quotient(a: &Float, b: &Float) -> Float {
        Float::with_val(a.prec().max(b.prec()), a / b)
    }

    fn sin_cos(x: &Float) -> (Float, Float) {
        x.clone().sin_cos(Float::new(x.prec()))
    }

    fn atan2(y: &Float, x: &Float) -> Float {
        y.clone().atan2(x)
    }

    fn powf(x: &Float, exponent: &Float) -> Float {
        x.clone().pow(exponent)
    }

    fn __series_degree(z: &Float) -> Option<u32> {
        z.is_zero().then_some(0)
    }

    fn __evaluate<A: Laws<N>, const N: usize>(
        function: Function<Float>,
        x: &[Float; N],
    ) -> Option<[Float; N]> {
        with_guard_bits::<A, N>(function, x)
    }
}

fn with_guard_bits<A: Laws<N>, const N: usize>(
    function: Function<Float>,
    x: &[Float; N],
) -> Option<[Float; N]> {
    let mut precision: u32 = x.iter().map(Float::prec).fold(1, u32::max);
    if let Function::Pow(exponent) = &function {
        precision = precision.max(exponent.prec());
    }
    let bits: u32 = precision.saturating_add(GUARD_BITS).min(rug::float::prec_max());
    let x: [Float; N] = from_fn(|i| Float::with_val(bits, &x[i]));
    // The guard bits hold each weight exactly.
    let signed: [Float; N] = from_fn(|i| x[i].clone() * A::WEIGHTS[i]);
    // MPFR rounds a sum of products once.
    let imaginary = (0..N).filter(|&i| i != A::REAL).map(|i| (&x[i], &signed[i]));
    let q: Float = -Float::with_val(bits, Float::dot(imaginary));
    let form = |r: f64, s: f64| -> Float {
        let [sum, r, s]: [Float; 3] = [r + s, r, s].map(|c| Float::with_val(bits, c));
        let more = [(&x[A::REAL], &sum), (&r, &s)].into_iter().filter(|(_, c)| !c.is_zero());
        Float::with_val(bits, Float::dot(x.iter().zip(&signed).chain(more)))
    };
    let y: [Float; N] = lift::<A, _, N>(function.map(|p| Float::with_val(bits, p)), &x, q, form)?;
    Some(y.map(|component| Float::with_val(precision, component)))
}
