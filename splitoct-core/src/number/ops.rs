//! `+`, `-` and `*` on our numbers, between two of them and with scalars.

use core::borrow::Borrow;

use super::operators::ops::*;
use super::zorn::ZornMatrices;
use super::{SplitOctonion, ZornMatrix};
use crate::algebra::entry::{Entry, Map};
use crate::algebra::split_octonions::SplitOctonions;
use crate::scalar::Scalar;
use crate::scalar::array::componentwise;

/// `__operator!` for one of our numbers, whose scalar has this bound.
macro_rules! operator {
    ($(#[$doc:meta])* $number:ident<$bound:ident>, $($rest:tt)*) => {
        crate::__operator!($(#[$doc])* { [T: $bound] $number<T> [] T, 8 } $($rest)*);
    };
}
pub(super) use operator;

macro_rules! numbers {
    ($($number:ident in $algebra:ty),*) => {$(
        impl<T> Entry<T, 8> for $number<T> {
            type Algebra = $algebra;
            const MOVES: bool = true;

            #[inline(always)]
            fn components(&self) -> [impl Borrow<T>; 8] {
                self.refs()
            }

            #[inline(always)]
            fn take(self) -> [T; 8] {
                self.into_components()
            }

            #[inline(always)]
            fn from_components(components: [T; 8]) -> Self {
                $number::from_components(components)
            }

            #[inline(always)]
            fn each<C>(components: [C; 8], map: impl Map<C, T>) -> [T; 8] {
                componentwise!(components, |i, c| map.apply(i, c))
            }
        }

        crate::__additive!({ [T: Scalar] $number<T> [] T, 8 });
        crate::__multiplicative!({ [T: Scalar] $number<T> [] T, 8 } by_number);
    )*};
}

numbers!(SplitOctonion in SplitOctonions, ZornMatrix in ZornMatrices);

crate::__multiplicative!({ [T: Scalar] SplitOctonion<T> [] T, 8 } by_any_scalar);

/// `+` or `-` with a scalar, which changes the real part.
macro_rules! with_real {
    ($($trait:ident::$method:ident, $assign:ident::$assign_method:ident, $borrowed:ident, $owned:ident;)*) => {$(
        operator!(SplitOctonion<Scalar>, $trait::$method, $assign::$assign_method, T,
            |x, b| SplitOctonion::from_parts(T::$borrowed(&x[0], b), x.im()),
            owned: SplitOctonion(componentwise!(x.0, |i, c| if i == 0 { T::$owned(c, b) } else { c })));
    )*};
}

with_real! {
    __Add::add, __AddAssign::add_assign, add_ref_ref, add_val_ref;
    __Sub::sub, __SubAssign::sub_assign, sub_ref_ref, sub_val_ref;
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
