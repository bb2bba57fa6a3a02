//! What a field of scalars allows, in any algebra. Items here are public only so that generated code can
//! name them.

#![allow(missing_docs, reason = "a function is the body of the method of its name")]

use core::array::from_fn;

use crate::algebra::algorithm::times_integer;
use crate::algebra::engine::Engine;
use crate::algebra::entry::Entry;
use crate::algebra::laws::Laws;
use crate::scalar::array::{borrowed, refs};
use crate::scalar::{Reciprocal, Side};

/// `inverse`, or the quotients of an alternative table.
#[doc(hidden)]
#[macro_export]
macro_rules! __division {
    ({ [$($generics:tt)*] $number:ty [$($bounds:tt)*] [$($any:tt)*] $scalar:ty, $n:literal } inverse) => {
        impl<$($generics)*> $number where $($bounds)* $($any)* $scalar: $crate::Reciprocal {
            /// The inverse, or `None` if there is none.
            ///
            /// In an algebra with `norm_sqr`, it is `conj(self) / norm_sqr(self)`, and a number whose norm is
            /// zero has none. On floats, the norm may be far out of range as long as the inverse is not, so
            /// call this rather than compare the norm with zero.
            ///
            /// Other algebras solve `self * y = 1` by elimination, and a zero divisor has no inverse. Floats
            /// round on the way, so a number within rounding of a zero divisor may give `None` or a huge result.
            #[doc(alias = "inv", alias = "recip")]
            #[inline(always)]
            #[track_caller]
            pub fn inverse(&self) -> ::core::option::Option<Self> {
                $crate::__private::inverse(self)
            }
        }
    };
    ({ [$($generics:tt)*] $number:ty [$($bounds:tt)*] [$($any:tt)*] $scalar:ty, $n:literal } quotients) => {
        impl<$($generics)*> $number where $($bounds)* $($any)* $scalar: $crate::Reciprocal {
            /// The `y` with `y * divisor == self`, or `None` if `divisor` has no inverse.
            #[track_caller]
            pub fn right_div(&self, divisor: &Self) -> ::core::option::Option<Self> {
                $crate::__private::quotient($crate::Side::Right, self, divisor)
            }

            /// The `y` with `divisor * y == self`, or `None` if `divisor` has no inverse.
            #[track_caller]
            pub fn left_div(&self, divisor: &Self) -> ::core::option::Option<Self> {
                $crate::__private::quotient($crate::Side::Left, self, divisor)
            }
        }

        $crate::__operator!(
            /// Right division. Panics if the divisor has no inverse, where `right_div` gives `None`.
            { [$($generics)*] $number [$($bounds)* $($any)* $scalar: $crate::Reciprocal,] [] $scalar, $n }
            Div::div, DivAssign::div_assign, [&] $number,
            |__x, __b| <$number>::right_div(__x, __b).expect("the divisor has no inverse; `right_div` gives `None` instead"));
    };
}

#[inline(always)]
#[track_caller]
pub fn inverse<E: Entry<T, N, Algebra: Laws<N>>, T: Reciprocal, const N: usize>(
    x: &E,
) -> Option<E> {
    if const { E::Algebra::IS_QUADRATIC } {
        T::__engine().inverse::<E::Algebra, N>(borrowed(&x.components())).map(E::from_components)
    } else {
        solved_inverse::<E::Algebra, T, N>(borrowed(&x.components())).map(E::from_components)
    }
}

#[track_caller]
fn solved_inverse<A: Laws<N>, T: Reciprocal, const N: usize>(x: [&T; N]) -> Option<[T; N]> {
    let long: Option<[T; N]> = T::__engine().lengthened(x, &[]);
    let x: [&T; N] = long.as_ref().map_or(x, refs);
    // A field need not have `One`, but any component other than zero gives it. A float would divide by zero.
    let mut candidates = x.into_iter().filter(|c| T::pivot_size(c) != 0.0);
    let [one]: [T; 1] = candidates.find_map(|c| T::__engine().divide([c.clone()], c))?;
    let identity: [T; N] = from_fn(|k| times_integer(&one, A::IDENTITY[k]));
    T::__engine().quotient::<A, N>(Side::Left, refs(&identity), x)
}

#[inline(always)]
#[track_caller]
pub fn quotient<E: Entry<T, N, Algebra: Laws<N>>, T: Reciprocal, const N: usize>(
    side: Side,
    x: &E,
    divisor: &E,
) -> Option<E> {
    let (x, divisor) = (x.components(), divisor.components());
    T::__engine()
        .quotient::<E::Algebra, N>(side, borrowed(&x), borrowed(&divisor))
        .map(E::from_components)
}

#[inline(always)]
#[track_caller]
pub fn divide<E: Entry<T, N>, T: Reciprocal, const N: usize>(x: E, divisor: &T) -> E {
    E::from_components(
        T::__engine().divide(x.take(), divisor).expect("a number was divided by a zero scalar"),
    )
}
