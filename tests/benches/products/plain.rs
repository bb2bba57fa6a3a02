//! The baseline: the schoolbook as one would write it by hand, on each scalar's own operators.

use ark_ff::{Fp, FpConfig};
use num_rational::{BigRational, Rational64};

pub(crate) trait Plain: Sized {
    fn product(x: &[Self; 8], b: &[Self; 8]) -> [Self; 8];
}

/// With `&`, operands are borrowed. Sums grow in place, which on rug fuses each term's two steps.
macro_rules! product {
    ($($borrow:tt)?) => {
        #[inline(always)]
        #[allow(clippy::useless_conversion, reason = "rug's products are lazy")]
        fn product(x: &[Self; 8], b: &[Self; 8]) -> [Self; 8] {
            product!(@components [$($borrow)?] x b)
        }
    };
    (@components $borrow:tt $x:ident $b:ident) => {[
        sum!($borrow $x $b: 0 0, -= 1 1, -= 2 2, -= 3 3, += 4 4, += 5 5, += 6 6, += 7 7),
        sum!($borrow $x $b: 0 1, += 1 0, += 2 3, -= 3 2, += 4 5, -= 5 4, += 6 7, -= 7 6),
        sum!($borrow $x $b: 0 2, -= 1 3, += 2 0, += 3 1, += 4 6, -= 5 7, -= 6 4, += 7 5),
        sum!($borrow $x $b: 0 3, += 1 2, -= 2 1, += 3 0, += 4 7, += 5 6, -= 6 5, -= 7 4),
        sum!($borrow $x $b: 0 4, += 1 5, += 2 6, += 3 7, += 4 0, -= 5 1, -= 6 2, -= 7 3),
        sum!($borrow $x $b: 0 5, -= 1 4, -= 2 7, += 3 6, += 4 1, += 5 0, -= 6 3, += 7 2),
        sum!($borrow $x $b: 0 6, += 1 7, -= 2 4, -= 3 5, += 4 2, += 5 3, += 6 0, -= 7 1),
        sum!($borrow $x $b: 0 7, -= 1 6, += 2 5, -= 3 4, += 4 3, -= 5 2, += 6 1, += 7 0),
    ]};
}

macro_rules! sum {
    ($borrow:tt $x:ident $b:ident: $i:literal $j:literal, $($sign:tt $left:literal $right:literal),*) => {{
        let mut sum: Self = Self::from(term!($borrow $x[$i], $b[$j]));
        $(sum $sign term!($borrow $x[$left], $b[$right]);)*
        sum
    }};
}

macro_rules! term {
    ([$($borrow:tt)?] $x:expr, $b:expr) => { $($borrow)? $x * $($borrow)? $b };
}

macro_rules! plain {
    (by value: $($scalar:ty),*) => { $(impl Plain for $scalar { product!(); })* };
    (by reference: $($scalar:ty),*) => { $(impl Plain for $scalar { product!(&); })* };
}

plain!(by value: f32, f64, i32, i64, i128, Rational64, ark_bls12_381::Fq2);
plain!(by reference: num_bigint::BigInt, num_bigint_04::BigInt, BigRational);
#[cfg(feature = "rug")]
plain!(by reference: rug::Integer);

impl<C: FpConfig<N>, const N: usize> Plain for Fp<C, N> {
    product!();
}

/// It has no fused step.
#[cfg(feature = "rug")]
impl Plain for rug::Rational {
    fn product(x: &[Self; 8], b: &[Self; 8]) -> [Self; 8] {
        macro_rules! term {
            ([] $x:expr, $b:expr) => {
                Self::from(&$x * &$b)
            };
        }
        product!(@components [] x b)
    }
}
