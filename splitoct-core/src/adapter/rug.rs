//! rug's `Integer` and `Rational`.

use rug::integer::Order;
use rug::{Float, Integer, Rational};

use super::shifts;
use crate::algebra::engine::engine;
use crate::algebra::methods::LongMethod;
use crate::engine::big_integer::{self, Big, ByLength, Factors};
use crate::engine::fraction::{Cleared, Fraction};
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
    const STACK_WORDS: usize = 3;
    /// GMP adds a product to a sum for little more than the product costs.
    const TERMS_BELOW_BITS: u64 = 350;
    const NANOS_AT_4096_BITS: f32 = 2200.0;

    #[inline]
    fn length(&self) -> u64 {
        let limbs = self.as_limbs();
        limbs.last().map_or(0, |top| 8 * size_of_val(limbs) as u64 - u64::from(top.leading_zeros()))
    }

    #[inline]
    fn to_words(&self, size: &mut [u64]) -> bool {
        self.write_digits(size, Order::Lsf);
        self.is_negative()
    }

    #[inline]
    fn from_words(is_negative: bool, size: &mut [u64]) -> Self {
        let size: Integer = Integer::from_digits(size, Order::Lsf);
        if is_negative { -size } else { size }
    }

    #[inline(never)]
    fn long_product(
        method: Option<LongMethod>,
        factors: &Factors<'_, Self>,
        y: &mut [Self],
    ) -> bool {
        big_integer::long_product(method, factors, y)
    }
}

impl Scalar for Integer {
    crate::by_reference!();
    shifts!();
    engine!(ByLength);

    #[inline]
    fn __with_product(sum: Self, subtracts: bool, a: &Self, b: &Self) -> Self {
        if subtracts { sum - a * b } else { sum + a * b }
    }

    fn product_nanos(x: [&Self; 8]) -> u64 {
        big_integer::nanos(x.map(Self::length).iter().sum())
    }
}

impl Scalar for Rational {
    crate::by_reference!();
    shifts!();
    engine!(Cleared);

    fn product_nanos(x: [&Self; 8]) -> u64 {
        10 * Integer::product_nanos(x.map(Rational::numer))
    }
}

impl Fraction for Rational {
    type Part = Integer;

    fn is_zero(&self) -> bool {
        Rational::is_zero(self)
    }

    fn denominator(&self) -> &Integer {
        self.denom()
    }

    fn length(part: &Integer) -> u64 {
        part.length()
    }

    fn widen(&self, common: Integer) -> Option<Integer> {
        Some(common.lcm(self.denom()))
    }

    fn numerator_over(&self, common: &Integer) -> Option<Integer> {
        Some(Integer::from(common.div_exact_ref(self.denom())) * self.numer())
    }

    fn times(a: &Integer, b: &Integer) -> Option<Integer> {
        Some(Integer::from(a * b))
    }

    fn reduced(numerator: Integer, denominator: &Integer) -> Rational {
        Rational::from((numerator, denominator))
    }
}

impl Reciprocal for Rational {
    fn reciprocal(&self) -> Option<Self> {
        (!self.is_zero()).then(|| self.recip_ref().into())
    }
}
