//! rug's `Integer`, `Rational` and `Float`.

use rug::integer::Order;
use rug::{Float, Integer, Rational};

use super::is_sparse;
use crate::kernel::big::{self as by_size, Big, shifts};
use crate::kernel::long::long;
use crate::kernel::stack::{Convert, Limbs};
use crate::scalar::algorithm::{Algorithm, square_plain};
use crate::scalar::{Halve, Reciprocal, Scalar};

macro_rules! halve_by_shifting {
    ($($number:ty),*) => {$(
        impl Halve for $number {
            #[inline]
            fn halve(self) -> Self {
                self >> 1_u32
            }

            #[inline]
            fn over_pow2(a: Self, bits: u32) -> Self {
                a >> bits
            }
        }
    )*};
}

halve_by_shifting!(Integer, Rational, Float);

impl Big for Integer {
    const OVERHEAD: u64 = 256;
    const ADDITIONS: [f32; 3] = [130.0, 650.0, 1050.0];

    #[inline]
    fn length(&self) -> u64 {
        let limbs = self.as_limbs();
        limbs.last().map_or(0, |top| 8 * size_of_val(limbs) as u64 - u64::from(top.leading_zeros()))
    }

    fn on_the_stack(bits: u64) -> Option<Algorithm<Self>> {
        long::<Self, 3, 6>(bits)
    }
}

impl Convert for Integer {
    #[inline]
    fn to_limbs<const N: usize>(&self) -> Limbs<N> {
        let mut size: Limbs<N> = Limbs([0; N]);
        self.write_digits(&mut size.0, Order::Lsf);
        size.negated_if(self.is_negative())
    }

    #[inline]
    fn from_limbs<const N: usize>(limbs: Limbs<N>) -> Option<Self> {
        let size: Integer =
            Integer::from_digits(&limbs.negated_if(limbs.is_negative()).0, Order::Lsf);
        Some(if limbs.is_negative() { -size } else { size })
    }
}

impl Scalar for Integer {
    crate::by_reference!();
    shifts!();

    fn fastest(x: [&Self; 8], b: [&Self; 8]) -> Algorithm<Self> {
        by_size::choose(x, b)
    }

    fn product_nanos(x: [&Self; 8]) -> u64 {
        by_size::nanos(x.map(Self::length).iter().sum())
    }
}

impl Scalar for Rational {
    crate::by_reference!();
    shifts!();

    fn fastest(x: [&Self; 8], b: [&Self; 8]) -> Algorithm<Self> {
        if is_sparse(x, b, Rational::is_zero) {
            return Algorithm::SCHOOLBOOK;
        }
        Algorithm::special("cleared denominators", cleared, square_plain)
    }

    fn product_nanos(x: [&Self; 8]) -> u64 {
        10 * Integer::product_nanos(x.map(Rational::numer))
    }
}

/// Multiplies integers over a common denominator, which takes far fewer gcds.
fn cleared(x: [&Rational; 8], b: [&Rational; 8]) -> [Rational; 8] {
    let [(x, x_denominator), (b, b_denominator)] = [x, b].map(|factor| {
        let common: Integer =
            factor.iter().fold(Integer::from(1), |common, c| common.lcm(c.denom()));
        (factor.map(|c| Integer::from(common.div_exact_ref(c.denom())) * c.numer()), common)
    });
    let denominator: Integer = x_denominator * b_denominator;
    Integer::fastest_product(x.each_ref(), b.each_ref())
        .map(|numerator| Rational::from((numerator, &denominator)))
}

impl Reciprocal for Rational {
    fn reciprocal(&self) -> Option<Self> {
        (!self.is_zero()).then(|| self.recip_ref().into())
    }
}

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
        3 * by_size::nanos(8 * u64::from(x[0].prec()))
    }
}

impl Reciprocal for Float {
    fn reciprocal(&self) -> Option<Self> {
        (!self.is_zero()).then(|| self.clone().recip())
    }
}
