//! The macros that write a number's operators, for our numbers and for derived ones. They are
//! exported only so that generated code can call them.
//!
//! Each starts with a *header*, which describes the number: its generic parameters, its type, the
//! bounds of its impls, its scalar and its dimension. That of `SplitOctonion` is
//! `{ [T] SplitOctonion<T> [T: Scalar,] T, 8 }`.
//!
//! A constant in the user's scope would turn a binding of its name into a pattern, so the derive
//! shadows each of these macros' bindings. Likewise the caller imports the operators'
//! traits from [`ops`], under names that hide none of the user's.

/// The traits that the macros here implement.
pub mod ops {
    pub use core::ops::{
        Add as __Add, AddAssign as __AddAssign, Mul as __Mul, MulAssign as __MulAssign,
        Sub as __Sub, SubAssign as __SubAssign,
    };
}

/// Implements an operator and its assigning form for every mix of values and references, from its
/// bodies for a borrowed and for an owned left operand.
#[doc(hidden)]
#[macro_export]
macro_rules! __operator {
    (
        $(#[$doc:meta])*
        { $($header:tt)* } $trait:ident::$method:ident, $assign:ident::$assign_method:ident, $rhs:ty,
        |$x:ident, $b:ident| $borrowed:expr $(, owned: $owned:expr)? $(,)?
    ) => {
        $crate::__operator!(@impls $(#[$doc])* { $($header)* } $trait::$method, $assign::$assign_method, &$rhs,
            |$x, $b| $borrowed, [$($owned)?]);
        $crate::__operator!(@by_value { $($header)* } $trait::$method, $assign::$assign_method, $rhs);
    };
    (
        @impls $(#[$doc:meta])* { [$($generics:tt)*] $number:ty [$($bounds:tt)*] $scalar:ty, $n:literal }
        $trait:ident::$method:ident, $assign:ident::$assign_method:ident, $rhs:ty,
        |$x:ident, $b:ident| $borrowed:expr, [$($owned:expr)?]
    ) => {
        $(#[$doc])*
        impl<$($generics)*> $trait<$rhs> for &$number where $($bounds)* {
            type Output = $number;

            #[inline(always)]
            #[track_caller]
            fn $method(self, $b: $rhs) -> $number {
                let $x: &$number = self;
                $borrowed
            }
        }

        impl<$($generics)*> $trait<$rhs> for $number where $($bounds)* {
            type Output = $number;

            #[inline(always)]
            #[track_caller]
            fn $method(self, $b: $rhs) -> $number {
                let $x: $number = self;
                $crate::__operator!(@first $($owned,)? <&$number as $trait<$rhs>>::$method(&$x, $b))
            }
        }

        impl<$($generics)*> $assign<$rhs> for $number where $($bounds)* {
            #[inline(always)]
            #[track_caller]
            fn $assign_method(&mut self, $b: $rhs) {
                $(if let ::core::option::Option::Some($x) = $crate::__private::vacate::<$number, $scalar, $n>(self) {
                    *self = $owned;
                    return;
                })?
                *self = <&$number as $trait<$rhs>>::$method(self, $b);
            }
        }
    };
    (
        @by_value { [$($generics:tt)*] $number:ty [$($bounds:tt)*] $scalar:ty, $n:literal }
        $trait:ident::$method:ident, $assign:ident::$assign_method:ident, $rhs:ty
    ) => {
        impl<$($generics)*> $trait<$rhs> for &$number where $($bounds)* {
            type Output = $number;

            #[inline(always)]
            #[track_caller]
            fn $method(self, __b: $rhs) -> $number {
                <Self as $trait<&$rhs>>::$method(self, &__b)
            }
        }

        impl<$($generics)*> $trait<$rhs> for $number where $($bounds)* {
            type Output = $number;

            #[inline(always)]
            #[track_caller]
            fn $method(self, __b: $rhs) -> $number {
                <Self as $trait<&$rhs>>::$method(self, &__b)
            }
        }

        impl<$($generics)*> $assign<$rhs> for $number where $($bounds)* {
            #[inline(always)]
            #[track_caller]
            fn $assign_method(&mut self, __b: $rhs) {
                <Self as $assign<&$rhs>>::$assign_method(self, &__b);
            }
        }
    };
    (@first $first:expr $(, $rest:expr)?) => { $first };
}

/// `+`, `-` and unary `-` on numbers.
#[doc(hidden)]
#[macro_export]
macro_rules! __additive {
    ($header:tt) => {
        $crate::__additive!(@binary $header $header '+' __Add::add, __AddAssign::add_assign);
        $crate::__additive!(@binary $header $header '-' __Sub::sub, __SubAssign::sub_assign);
        $crate::__additive!(@negation $header negate_val);
        $crate::__additive!(@negation $header negate_ref &);
    };
    (@binary $header:tt { $generics:tt $number:ty [$($bounds:tt)*] $scalar:ty, $n:literal } $op:literal $($traits:tt)*) => {
        $crate::__operator!($header $($traits)*, $number,
            |__x, __b| $crate::__private::combine_ref::<$op, $number, $scalar, $n>(__x, $crate::__private::Entry::<$scalar, $n>::components(__b)),
            owned: $crate::__private::combine_val::<$op, $number, $scalar, $n>(__x, $crate::__private::Entry::<$scalar, $n>::components(__b)));
    };
    (@negation { [$($generics:tt)*] $number:ty [$($bounds:tt)*] $scalar:ty, $n:literal } $negate:ident $($borrow:tt)?) => {
        impl<$($generics)*> ::core::ops::Neg for $($borrow)? $number where $($bounds)* {
            type Output = $number;

            #[inline]
            #[track_caller]
            fn neg(self) -> $number {
                $crate::__private::$negate::<$number, $scalar, $n>(self)
            }
        }
    };
}

/// `*` between numbers, or with a scalar on the right.
#[doc(hidden)]
#[macro_export]
macro_rules! __multiplicative {
    ({ $generics:tt $number:ty [$($bounds:tt)*] $scalar:ty, $n:literal } by_number) => {
        $crate::__operator!(
            /// The product by the scalar's fastest algorithm.
            { $generics $number [$($bounds)*] $scalar, $n } __Mul::mul, __MulAssign::mul_assign, $number,
            |__x, __b| $crate::__private::multiply::<$number, $scalar, $n>(__x, __b));
    };
    ({ $generics:tt $number:ty [$($bounds:tt)*] $scalar:ty, $n:literal } by_any_scalar) => {
        $crate::__operator!({ $generics $number [$($bounds)*] $scalar, $n } __Mul::mul, __MulAssign::mul_assign, $scalar,
            |__x, __b| $crate::__private::combine_ref::<'*', $number, $scalar, $n>(__x, [__b; $n]),
            owned: $crate::__private::combine_val::<'*', $number, $scalar, $n>(__x, [__b; $n]));
    };
    ({ $generics:tt $number:ty [$($bounds:tt)*] $scalar:ty, $n:literal } by_owned_scalar) => {
        $crate::__operator!(@impls { $generics $number [$($bounds)*] $scalar, $n } __Mul::mul, __MulAssign::mul_assign, $scalar,
            |__x, __b| $crate::__private::combine_ref::<'*', $number, $scalar, $n>(__x, [&__b; $n]),
            [$crate::__private::combine_val::<'*', $number, $scalar, $n>(__x, [&__b; $n])]);
    };
}

/// Without num-traits, a number has no `Zero` or `One`.
#[cfg(not(feature = "num-traits"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __identities {
    ($($ignored:tt)*) => {};
}
