//! The macros that write a number's operators, for our numbers and for derived ones. They and their kin in
//! the other files here are exported only so that generated code can call them.
//!
//! Each starts with a *header*, which describes the number: its generic parameters, its type, the
//! bounds of its impls, a binder, its scalar and its dimension. That of `SplitOctonion` is
//! `{ [T: Scalar] SplitOctonion<T> [] [] T, 8 }`. For a concrete scalar the binder is `for<'__any>`.
//! A bound under it may be false, and then only disables its impl.
//!
//! Each impl of a trait goes through `__unless_skipped!`, with the trait's name. The derive defines that
//! macro from its option `skip`, so no impl may call another trait's.
//!
//! A constant in the user's scope would turn a binding of its name into a pattern, so the derive
//! shadows each of these macros' bindings.

/// Implements an operator and its assigning form, from its bodies for a borrowed and for an owned left
/// operand. The right operand is taken by value, and also by reference if `[&]` precedes its type.
#[doc(hidden)]
#[macro_export]
macro_rules! __operator {
    (
        $(#[$doc:meta])* { $($header:tt)* } $trait:ident::$method:ident, $assign:ident::$assign_method:ident,
        [&] $rhs:ty, $($bodies:tt)*
    ) => {
        $crate::__operator!($(#[$doc])* { $($header)* } $trait::$method, $assign::$assign_method, [] &$rhs, $($bodies)*);
        $crate::__operator!(@by_value { $($header)* } $trait::$method, $assign::$assign_method, $rhs);
    };
    (
        $(#[$doc:meta])* { [$($generics:tt)*] $number:ty [$($bounds:tt)*] [$($any:tt)*] $scalar:ty, $n:literal }
        $trait:ident::$method:ident, $assign:ident::$assign_method:ident,
        [] $rhs:ty, |$x:ident, $b:ident| $borrowed:expr $(, owned: $owned:expr)?
    ) => {
        __unless_skipped! { $trait
            $(#[$doc])*
            impl<$($generics)*> ::core::ops::$trait<$rhs> for &$number where $($bounds)* {
                type Output = $number;

                #[inline(always)]
                #[track_caller]
                fn $method(self, $b: $rhs) -> $number {
                    let $x: &$number = self;
                    $borrowed
                }
            }

            impl<$($generics)*> ::core::ops::$trait<$rhs> for $number where $($bounds)* {
                type Output = $number;

                #[inline(always)]
                #[track_caller]
                fn $method(self, $b: $rhs) -> $number {
                    let $x: $number = self;
                    $crate::__operator!(@first $($owned,)? <&$number as ::core::ops::$trait<$rhs>>::$method(&$x, $b))
                }
            }
        }

        __unless_skipped! { $assign
            impl<$($generics)*> ::core::ops::$assign<$rhs> for $number where $($bounds)* {
                #[inline(always)]
                #[track_caller]
                fn $assign_method(&mut self, $b: $rhs) {
                    $(if let ::core::option::Option::Some($x) = $crate::__private::vacate::<$number, $scalar, $n>(self) {
                        *self = $owned;
                        return;
                    })?
                    let $x: &$number = self;
                    *self = $borrowed;
                }
            }
        }
    };
    (
        @by_value { [$($generics:tt)*] $number:ty [$($bounds:tt)*] [$($any:tt)*] $scalar:ty, $n:literal }
        $trait:ident::$method:ident, $assign:ident::$assign_method:ident, $rhs:ty
    ) => {
        __unless_skipped! { $trait
            impl<$($generics)*> ::core::ops::$trait<$rhs> for &$number where $($bounds)* {
                type Output = $number;

                #[inline(always)]
                #[track_caller]
                fn $method(self, __b: $rhs) -> $number {
                    <Self as ::core::ops::$trait<&$rhs>>::$method(self, &__b)
                }
            }

            impl<$($generics)*> ::core::ops::$trait<$rhs> for $number where $($bounds)* {
                type Output = $number;

                #[inline(always)]
                #[track_caller]
                fn $method(self, __b: $rhs) -> $number {
                    <Self as ::core::ops::$trait<&$rhs>>::$method(self, &__b)
                }
            }
        }

        __unless_skipped! { $assign
            impl<$($generics)*> ::core::ops::$assign<$rhs> for $number where $($bounds)* {
                #[inline(always)]
                #[track_caller]
                fn $assign_method(&mut self, __b: $rhs) {
                    <Self as ::core::ops::$assign<&$rhs>>::$assign_method(self, &__b);
                }
            }
        }
    };
    (@first $first:expr $(, $rest:expr)?) => { $first };
}

/// `+`, `-`, `*` and unary `-` on numbers.
#[doc(hidden)]
#[macro_export]
macro_rules! __arithmetic {
    ($header:tt) => {
        $crate::__arithmetic!(@sum $header $header '+' Add::add, AddAssign::add_assign);
        $crate::__arithmetic!(@sum $header $header '-' Sub::sub, SubAssign::sub_assign);
        $crate::__arithmetic!(@product $header $header);
        $crate::__arithmetic!(@negation $header negate_val);
        $crate::__arithmetic!(@negation $header negate_ref &);
    };
    (@sum $header:tt { $generics:tt $number:ty [$($bounds:tt)*] $any:tt $scalar:ty, $n:literal } $op:literal $($traits:tt)*) => {
        $crate::__operator!($header $($traits)*, [&] $number,
            |__x, __b| $crate::__private::combine_ref::<$op, $number, $scalar, $n>(__x, $crate::__private::Entry::<$scalar, $n>::components(__b)),
            owned: $crate::__private::combine_val::<$op, $number, $scalar, $n>(__x, $crate::__private::Entry::<$scalar, $n>::components(__b)));
    };
    (@product $header:tt { $generics:tt $number:ty [$($bounds:tt)*] $any:tt $scalar:ty, $n:literal }) => {
        $crate::__operator!(
            /// The product by the scalar's fastest algorithm.
            $header Mul::mul, MulAssign::mul_assign, [&] $number,
            |__x, __b| $crate::__private::multiply::<$number, $scalar, $n>(__x, __b));
    };
    (@negation { [$($generics:tt)*] $number:ty [$($bounds:tt)*] [$($any:tt)*] $scalar:ty, $n:literal } $negate:ident $($borrow:tt)?) => {
        __unless_skipped! { Neg
            impl<$($generics)*> ::core::ops::Neg for $($borrow)? $number where $($bounds)* {
                type Output = $number;

                #[inline]
                #[track_caller]
                fn neg(self) -> $number {
                    $crate::__private::$negate::<$number, $scalar, $n>(self)
                }
            }
        }
    };
}

/// An operator with a scalar on the right, which `[&]` lets be a reference too.
#[doc(hidden)]
#[macro_export]
macro_rules! __by_scalar {
    ({ $generics:tt $number:ty [$($bounds:tt)*] $any:tt $scalar:ty, $n:literal } $passing:tt *) => {
        $crate::__operator!({ $generics $number [$($bounds)*] $any $scalar, $n } Mul::mul, MulAssign::mul_assign, $passing $scalar,
            |__x, __b| $crate::__private::combine_ref::<'*', $number, $scalar, $n>(__x, [&__b as &$scalar; $n]),
            owned: $crate::__private::combine_val::<'*', $number, $scalar, $n>(__x, [&__b as &$scalar; $n]));
    };
    ({ $generics:tt $number:ty [$($bounds:tt)*] [$($any:tt)*] $scalar:ty, $n:literal } $passing:tt /) => {
        $crate::__operator!(
            /// Panics if the scalar is zero, except on `f32` and `f64`, which divide as usual.
            { $generics $number [$($bounds)* $($any)* $scalar: $crate::Reciprocal,] [] $scalar, $n }
            Div::div, DivAssign::div_assign, $passing $scalar,
            |__x, __b| $crate::__private::divide::<$number, $scalar, $n>($crate::__private::cloned(__x), &__b),
            owned: $crate::__private::divide::<$number, $scalar, $n>(__x, &__b));
    };
    ($header:tt $passing:tt + -) => {
        $crate::__by_scalar!(@shift $header $header $passing '+' Add::add, AddAssign::add_assign);
        $crate::__by_scalar!(@shift $header $header $passing '-' Sub::sub, SubAssign::sub_assign);
    };
    (@shift $header:tt { $generics:tt $number:ty [$($bounds:tt)*] $any:tt $scalar:ty, $n:literal } $passing:tt $op:literal $($traits:tt)*) => {
        $crate::__operator!($header $($traits)*, $passing $scalar,
            |__x, __b| $crate::__private::shift::<$op, $number, $scalar, $n>($crate::__private::cloned(__x), &__b),
            owned: $crate::__private::shift::<$op, $number, $scalar, $n>(__x, &__b));
    };
}
