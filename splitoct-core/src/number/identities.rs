//! Zero, one, and what starts from them: sums and products. The free functions are public only so
//! that generated code can name them.

use core::array::from_fn;
use core::borrow::Borrow;

use num_traits::{One, Zero};

use super::componentwise::{cloned, combine_val, multiply};
use super::{SplitOctonion, ZornMatrix};
use crate::algebra::algorithm::times_integer;
use crate::algebra::entry::Entry;
use crate::algebra::laws::Laws;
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

/// The traits `Zero` and `One`, each from its name; `Sum` and `Product`; or inherent `zero` and `one`.
#[doc(hidden)]
#[macro_export]
macro_rules! __identities {
    ({ [$($generics:tt)*] $number:ty [$($bounds:tt)*] [$($any:tt)*] $scalar:ty, $n:literal } Zero) => {
        __unless_skipped! { Zero
            impl<$($generics)*> $crate::__num_traits::Zero for $number
            where
                $($bounds)* $($any)* $scalar: $crate::__num_traits::Zero, $($any)* Self: ::core::ops::Add<Output = Self>,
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
        }
    };
    ({ [$($generics:tt)*] $number:ty [$($bounds:tt)*] [$($any:tt)*] $scalar:ty, $n:literal } One $identity:expr) => {
        __unless_skipped! { One
            impl<$($generics)*> $crate::__num_traits::One for $number
            where
                $($bounds)* $($any)* $scalar: $crate::__num_traits::Zero + $crate::__num_traits::One,
                $($any)* Self: ::core::ops::Mul<Output = Self>,
            {
                #[inline]
                fn one() -> Self {
                    $crate::__private::from_integers::<Self, $scalar, $n>($identity)
                }
            }
        }
    };
    ($header:tt Sum) => {
        $crate::__identities!(@fold $header Sum::sum, [Zero] []);
        $crate::__identities!(@fold $header Sum::sum, [Zero] ['__a]);
    };
    ($header:tt Product) => {
        $crate::__identities!(@fold $header Product::product, [Zero One] []);
        $crate::__identities!(@fold $header Product::product, [Zero One] ['__a]);
    };
    (@fold { [$($generics:tt)*] $number:ty [$($bounds:tt)*] [$($any:tt)*] $scalar:ty, $n:literal }
        $trait:ident::$method:ident, [$($needs:ident)*] [$($lifetime:lifetime)?]) => {
        __unless_skipped! { $trait
            /// A left fold, which groups four numbers as `((a, b), c), d`.
            impl<$($lifetime,)? $($generics)*> ::core::iter::$trait<$(&$lifetime)? $number> for $number
            where
                $($bounds)* $($any)* $scalar: $($crate::__num_traits::$needs +)*,
            {
                fn $method<__I: ::core::iter::Iterator<Item = $(&$lifetime)? $number>>(__x: __I) -> Self {
                    $crate::__private::$method::<Self, $scalar, $n>(__x)
                }
            }
        }
    };
    ({ [$($generics:tt)*] $number:ty [$($bounds:tt)*] [$($any:tt)*] $scalar:ty, $n:literal } inherent $identity:expr) => {
        /// These need splitoct-core's feature `num-traits`, which `std` turns on.
        impl<$($generics)*> $number where $($bounds)* $($any)* $scalar: $crate::__num_traits::Zero {
            /// The number 0.
            pub fn zero() -> Self {
                $crate::__private::zero()
            }

            /// The number 1.
            pub fn one() -> Self where $($any)* $scalar: $crate::__num_traits::One {
                $crate::__private::from_integers($identity)
            }
        }
    };
}

/// The sum of the terms.
pub fn sum<E: Entry<T, N>, T: Scalar + Zero, const N: usize>(
    terms: impl Iterator<Item: Borrow<E>>,
) -> E {
    terms.fold(zero(), |sum, term| combine_val::<'+', E, T, N>(sum, term.borrow().components()))
}

/// The product of the factors, from the left.
pub fn product<E: Entry<T, N, Algebra: Laws<N>>, T: Scalar + Zero + One, const N: usize>(
    mut factors: impl Iterator<Item: Borrow<E>>,
) -> E {
    let Some(first) = factors.next() else { return from_integers(E::Algebra::IDENTITY) };
    factors.fold(cloned(first.borrow()), |product, factor| multiply(&product, factor.borrow()))
}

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
    E::from_components(
        x.map(|count| if count == 0 { T::zero() } else { times_integer(&T::one(), count) }),
    )
}
