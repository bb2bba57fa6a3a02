//! Zero, one, and what starts from them: sums, products and integer powers.

use core::array::from_fn;
use core::iter::{Product, Sum};

use num_traits::{One, Zero};

use super::{SplitOctonion, ZornMatrix};
use crate::scalar::{Reciprocal, Scalar};

impl<T: Zero> SplitOctonion<T> {
    /// The number 0.
    pub fn zero() -> Self {
        SplitOctonion(from_fn(|_| T::zero()))
    }

    /// The real number `re`.
    pub fn from_real(re: T) -> Self {
        SplitOctonion::from_parts(re, from_fn(|_| T::zero()))
    }
}

impl<T: Zero + One> SplitOctonion<T> {
    /// The number 1, which is e0.
    pub fn one() -> Self {
        Self::unit(0)
    }

    /// The basis unit with this index.
    ///
    /// # Panics
    /// If `index` is above 7.
    #[track_caller]
    pub fn unit(index: usize) -> Self {
        assert!(index < 8, "there is no unit e{index}; use e0 to e7");
        SplitOctonion(from_fn(|i| if i == index { T::one() } else { T::zero() }))
    }
}

impl<T: Zero> ZornMatrix<T> {
    /// The matrix of zeros.
    pub fn zero() -> Self {
        ZornMatrix::from_components(from_fn(|_| T::zero()))
    }
}

impl<T: Zero + One> ZornMatrix<T> {
    /// The identity, with `a` and `b` equal to 1.
    pub fn one() -> Self {
        ZornMatrix { a: T::one(), b: T::one(), ..Self::zero() }
    }
}

macro_rules! folds {
    ($number:ident: $([$($lifetime:lifetime)?] $item:ty),*) => {$(
        impl<$($lifetime,)? T: Scalar + Zero> Sum<$item> for $number<T> {
            fn sum<I: Iterator<Item = $item>>(terms: I) -> Self {
                terms.fold(Self::zero(), |sum, term| sum + term)
            }
        }

        /// A left fold, `((a * b) * c) * d`. The grouping matters, since `*` is not associative.
        impl<$($lifetime,)? T: Scalar + Zero + One> Product<$item> for $number<T> {
            fn product<I: Iterator<Item = $item>>(mut factors: I) -> Self {
                let Some(first) = factors.next() else { return Self::one() };
                let first: Self = <Self as Clone>::clone(&first);
                factors.fold(first, |product, factor| product * factor)
            }
        }
    )*};
}

macro_rules! powers {
    ($($number:ident),*) => {$(
        impl<T: Scalar + Zero + One> $number<T> {
            /// `self` to a power, by repeated squaring. Powers of one number do associate. Anything to the
            /// power 0 is 1.
            #[doc(alias = "pow")]
            #[track_caller]
            pub fn powu(&self, exponent: u64) -> Self {
                let Some(top) = exponent.checked_ilog2() else { return Self::one() };
                let mut power: Option<Self> = None;
                for bit in (0..top).rev() {
                    let square: Self = power.as_ref().unwrap_or(self).square();
                    power = Some(if exponent >> bit & 1 == 1 { square * self } else { square });
                }
                power.unwrap_or_else(|| self.clone())
            }
        }

        impl<T: Reciprocal + Zero + One> $number<T> {
            /// `self` to a power of either sign.
            ///
            /// # Panics
            /// If `exponent` is negative and `self` has no [`inverse`](Self::inverse).
            #[track_caller]
            pub fn powi(&self, exponent: i32) -> Self {
                self.checked_powi(exponent)
                    .expect("the base's norm is zero, so it has no negative power; `checked_powi` gives `None` instead")
            }

            /// Like [`powi`](Self::powi), but `None` where that panics.
            #[track_caller]
            pub fn checked_powi(&self, exponent: i32) -> Option<Self> {
                let size: u64 = exponent.unsigned_abs().into();
                Some(if exponent < 0 { self.inverse()?.powu(size) } else { self.powu(size) })
            }
        }

        impl<T: Scalar + Zero> Zero for $number<T> {
            fn zero() -> Self {
                $number::zero()
            }

            fn is_zero(&self) -> bool {
                self.refs().into_iter().all(T::is_zero)
            }
        }

        impl<T: Scalar + Zero + One> One for $number<T> {
            fn one() -> Self {
                $number::one()
            }
        }

        folds!($number: [] $number<T>, ['a] &'a $number<T>);
    )*};
}

powers!(SplitOctonion, ZornMatrix);
