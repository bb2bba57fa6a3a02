//! Zero, one, and what starts from them: sums and products. The free functions are public only so
//! that generated code can name them.

use core::array::from_fn;
use core::iter::{Product, Sum};

use num_traits::{One, Zero};

use super::{SplitOctonion, ZornMatrix};
use crate::algebra::entry::Entry;
use crate::scalar::Scalar;
use crate::scalar::array::borrowed;

/// These need the feature `num-traits`, which `std` turns on.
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

/// These need the feature `num-traits`, which `std` turns on.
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

/// These need the feature `num-traits`, which `std` turns on.
impl<T: Zero> ZornMatrix<T> {
    /// The matrix of zeros.
    pub fn zero() -> Self {
        ZornMatrix::from_components(from_fn(|_| T::zero()))
    }
}

/// These need the feature `num-traits`, which `std` turns on.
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

folds!(SplitOctonion: [] SplitOctonion<T>, ['a] &'a SplitOctonion<T>);
folds!(ZornMatrix: [] ZornMatrix<T>, ['a] &'a ZornMatrix<T>);

/// `Zero` for the number in a header, and `One` if the components of an identity follow.
#[doc(hidden)]
#[macro_export]
macro_rules! __identities {
    // A bound under `for<'__any>` may be false even without generics, and then only disables its impl.
    ({ [$($generics:tt)*] $number:ty [$($bounds:tt)*] $scalar:ty, $n:literal }) => {
        impl<$($generics)*> $crate::__num_traits::Zero for $number
        where
            $($bounds)* for<'__any> $scalar: $crate::__num_traits::Zero,
        {
            #[inline]
            fn zero() -> Self {
                $crate::__private::zero::<Self, $scalar, $n>()
            }

            #[inline]
            fn is_zero(&self) -> ::core::primitive::bool {
                $crate::__private::is_zero::<Self, $scalar, $n>(self)
            }
        }
    };
    ({ [$($generics:tt)*] $number:ty [$($bounds:tt)*] $scalar:ty, $n:literal } $identity:expr) => {
        $crate::__identities!({ [$($generics)*] $number [$($bounds)*] $scalar, $n });

        impl<$($generics)*> $crate::__num_traits::One for $number
        where
            $($bounds)* for<'__any> $scalar: $crate::__num_traits::Zero + $crate::__num_traits::One,
        {
            #[inline]
            fn one() -> Self {
                $crate::__private::from_integers::<Self, $scalar, $n>($identity)
            }
        }
    };
}

crate::__identities!({ [T: Scalar] SplitOctonion<T> [] T, 8 } [1, 0, 0, 0, 0, 0, 0, 0]);
crate::__identities!({ [T: Scalar] ZornMatrix<T> [] T, 8 } [1, 0, 0, 0, 0, 0, 0, 1]);

/// The number 0.
#[inline]
pub fn zero<E: Entry<T, N>, T: Zero, const N: usize>() -> E {
    E::from_components(from_fn(|_| T::zero()))
}

/// Whether every component is zero.
#[inline]
pub fn is_zero<E: Entry<T, N>, T: Zero, const N: usize>(x: &E) -> bool {
    borrowed(&x.components()).into_iter().all(T::is_zero)
}

/// The number whose components are these multiples of one.
#[inline]
pub fn from_integers<E: Entry<T, N>, T: Scalar + Zero + One, const N: usize>(x: [i64; N]) -> E {
    E::from_components(x.map(integer))
}

/// Builds `value` from its bits, the highest first.
#[inline]
fn integer<T: Scalar + Zero + One>(value: i64) -> T {
    let Some(highest) = value.unsigned_abs().checked_ilog2() else { return T::zero() };
    let unit = || if value < 0 { T::neg_val(T::one()) } else { T::one() };
    (0..highest).rev().fold(unit(), |sum, bit| match value.unsigned_abs() >> bit & 1 {
        0 => sum.twice(),
        _ => T::add_val_val(sum.twice(), unit()),
    })
}
