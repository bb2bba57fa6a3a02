//! Zero, one, and what starts from them: sums and products.

use core::array::from_fn;
use core::iter::{Product, Sum};

use num_traits::{One, Zero};

use super::{SplitOctonion, ZornMatrix};
use crate::scalar::Scalar;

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

macro_rules! identities {
    ($($number:ident),*) => {$(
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

identities!(SplitOctonion, ZornMatrix);
