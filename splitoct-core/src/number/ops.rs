//! Gives our two numbers what their tables allow, by the macros that serve derived numbers too.

use core::borrow::Borrow;

use super::ring::Powers;
use super::text::SPLIT_OCTONION_UNITS;
use super::zorn::ZornMatrices;
use super::{SplitOctonion, ZornMatrix};
use crate::algebra::engine::Engine;
use crate::algebra::entry::{Entry, Map};
#[cfg(feature = "num-traits")]
use crate::algebra::laws::Laws;
use crate::algebra::split_octonions::SplitOctonions;
use crate::scalar::Scalar;
use crate::scalar::array::componentwise;

/// Our numbers skip no impl.
macro_rules! __unless_skipped {
    ($trait:ident $($impls:item)*) => { $($impls)* };
}

/// Calls each macro with the number's header.
macro_rules! give {
    ($number:ident: $($macro:ident!($($arguments:tt)*),)*) => {$(
        crate::__private::$macro!({ [T: Scalar] $number<T> [] [] T, 8 } $($arguments)*);
    )*};
}

give! { SplitOctonion:
    ring!(quadratic), ring!(), ring!(adjoint [0, 1, 2, 3, 4, 5, 6, 7], 0b1110),
    division!(inverse), division!(quotients), functions!(), text!(&SPLIT_OCTONION_UNITS),
    by_scalar!([&] *), by_scalar!([&] /), by_scalar!([&] + -),
}
crate::__private::approx!({ [T,] SplitOctonion<T> [] [] T, 8 } approx default_relative_epsilon);
crate::__private::approx_05!({ [T,] SplitOctonion<T> [] [] T, 8 } approx_05);

macro_rules! numbers {
    ($($number:ident in $algebra:ident, |$x:pat_param| $array:expr;)*) => {$(
        impl<T> Entry<T, 8> for $number<T> {
            type Algebra = $algebra;
            const MOVES: bool = true;

            #[inline(always)]
            fn components(&self) -> [impl Borrow<T>; 8] {
                self.refs()
            }

            #[inline(always)]
            fn from_components(components: [T; 8]) -> Self {
                $number::from_components(components)
            }

            #[inline(always)]
            fn array(&self) -> Option<&[T; 8]> {
                let $x: &Self = self;
                $array
            }

            #[inline(always)]
            fn take(self) -> [T; 8] {
                self.into_components()
            }

            #[inline(always)]
            fn each<C>(components: [C; 8], map: impl Map<C, T>) -> [T; 8] {
                componentwise!(components, |i, c| map.apply(i, c))
            }
        }

        give! { $number:
            arithmetic!(), powers!(),
            identities!(Zero), identities!(One $algebra::IDENTITY), identities!(Sum), identities!(Product),
        }
    )*};
}

numbers! {
    SplitOctonion in SplitOctonions, |x| Some(&x.0);
    ZornMatrix in ZornMatrices, |_| None;
}

impl Powers<8> for SplitOctonions {
    #[inline(always)]
    fn square<T: Scalar>(x: [&T; 8]) -> [T; 8] {
        T::__engine().square(x)
    }
}

/// As on `ZornMatrix`, for the macros that serve both.
impl<T> SplitOctonion<T> {
    #[inline(always)]
    pub(super) fn from_components(components: [T; 8]) -> Self {
        SplitOctonion(components)
    }

    #[inline(always)]
    pub(super) fn into_components(self) -> [T; 8] {
        self.0
    }
}
