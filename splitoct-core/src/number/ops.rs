//! `+`, `-` and `*`, between numbers and with scalars, by value and by reference.

use core::array::from_fn;
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::{SplitOctonion, ZornMatrix};
use crate::scalar::Scalar;
use crate::scalar::builtin::SplitOctonions;
use crate::scalar::engine::fastest;

/// Implements an operator and its assigning form for every mix of values and references, from its
/// bodies for an owned and for a borrowed left operand.
macro_rules! operator {
    (
        $(#[$doc:meta])*
        $number:ident<$bound:ident>, $trait:ident::$method:ident, $assign:ident::$assign_method:ident, $rhs:ty,
        |$x:ident, $b:ident| $borrowed:expr $(, owned: $owned:expr)? $(,)?
    ) => {
        $(#[$doc])*
        impl<T: $bound> $trait<&$rhs> for &$number<T> {
            type Output = $number<T>;

            #[inline(always)]
            #[track_caller]
            fn $method(self, $b: &$rhs) -> $number<T> {
                let $x: &$number<T> = self;
                $borrowed
            }
        }

        impl<T: $bound> $trait<&$rhs> for $number<T> {
            type Output = $number<T>;

            #[inline(always)]
            #[track_caller]
            fn $method(self, $b: &$rhs) -> $number<T> {
                let $x: $number<T> = self;
                operator!(@first $($owned,)? $trait::$method(&$x, $b))
            }
        }

        operator!(@by_value $number<$bound>, $trait::$method, $rhs, $number<T>, &$number<T>);

        impl<T: $bound> $assign<&$rhs> for $number<T> {
            #[inline(always)]
            #[track_caller]
            fn $assign_method(&mut self, rhs: &$rhs) {
                *self = $trait::$method(&*self, rhs);
            }
        }

        impl<T: $bound> $assign<$rhs> for $number<T> {
            #[inline(always)]
            #[track_caller]
            fn $assign_method(&mut self, rhs: $rhs) {
                $assign::$assign_method(self, &rhs);
            }
        }
    };
    (@first $first:expr $(, $rest:expr)?) => { $first };
    (@by_value $number:ident<$bound:ident>, $trait:ident::$method:ident, $rhs:ty, $($lhs:ty),*) => {$(
        impl<T: $bound> $trait<$rhs> for $lhs {
            type Output = $number<T>;

            #[inline(always)]
            #[track_caller]
            fn $method(self, rhs: $rhs) -> $number<T> {
                $trait::$method(self, &rhs)
            }
        }
    )*};
}
pub(super) use operator;

operator!(SplitOctonion<Scalar>, Mul::mul, MulAssign::mul_assign, SplitOctonion<T>, |x, b| {
    SplitOctonion(fastest::<SplitOctonions, T, 8>(x.refs(), b.refs()))
});
operator!(SplitOctonion<Scalar>, Add::add, AddAssign::add_assign, SplitOctonion<T>,
    |x, b| SplitOctonion(from_fn(|i| T::add_ref_ref(&x[i], &b[i]))),
    owned: x.zip(b, T::add_val_ref));
operator!(SplitOctonion<Scalar>, Sub::sub, SubAssign::sub_assign, SplitOctonion<T>,
    |x, b| SplitOctonion(from_fn(|i| T::sub_ref_ref(&x[i], &b[i]))),
    owned: x.zip(b, T::sub_val_ref));

operator!(SplitOctonion<Scalar>, Mul::mul, MulAssign::mul_assign, T,
    |x, b| SplitOctonion(from_fn(|i| T::mul_ref_ref(&x[i], b))),
    owned: x.map(|component| T::mul_val_ref(component, b)));
operator!(SplitOctonion<Scalar>, Add::add, AddAssign::add_assign, T,
    |x, b| SplitOctonion::from_parts(T::add_ref_ref(&x[0], b), x.im()),
    owned: x.map_re(|re| T::add_val_ref(re, b)));
operator!(SplitOctonion<Scalar>, Sub::sub, SubAssign::sub_assign, T,
    |x, b| SplitOctonion::from_parts(T::sub_ref_ref(&x[0], b), x.im()),
    owned: x.map_re(|re| T::sub_val_ref(re, b)));

impl<T> SplitOctonion<T> {
    #[inline]
    fn zip(self, other: &Self, f: impl Fn(T, &T) -> T) -> Self {
        let mut i: usize = 0;
        self.map(|component| {
            i += 1;
            f(component, &other[i - 1])
        })
    }

    #[inline]
    fn map_re(self, f: impl FnOnce(T) -> T) -> Self {
        let [re, im @ ..] = self.0;
        SplitOctonion::from_parts(f(re), im)
    }
}

macro_rules! negation {
    ($($number:ident),*) => {$(
        impl<T: Scalar> Neg for $number<T> {
            type Output = $number<T>;

            #[inline]
            fn neg(self) -> $number<T> {
                self.map(T::neg_val)
            }
        }

        impl<T: Scalar> Neg for &$number<T> {
            type Output = $number<T>;

            #[inline]
            fn neg(self) -> $number<T> {
                -self.clone()
            }
        }
    )*};
}

negation!(SplitOctonion, ZornMatrix);

/// No value has this type. When the only impls of an operator fail their bounds, the compiler just
/// says that it cannot multiply. These keep it looking until it knows the right operand, and then it
/// reports the bound, with `Scalar`'s advice. It takes two, or it would infer that operand from one.
pub enum Decoy<const N: usize> {}

macro_rules! decoys {
    ($($trait:ident::$method:ident),*) => {$(
        decoys!(@each $trait::$method, SplitOctonion<T>, &SplitOctonion<T>, ZornMatrix<T>, &ZornMatrix<T>);
    )*};
    (@each $trait:ident::$method:ident, $($number:ty),*) => {$(
        decoys!(@impl $trait::$method, $number, 0);
        decoys!(@impl $trait::$method, $number, 1);
    )*};
    (@impl $trait:ident::$method:ident, $number:ty, $n:literal) => {
        #[doc(hidden)]
        #[diagnostic::do_not_recommend]
        impl<T> $trait<Decoy<$n>> for $number {
            type Output = Self;

            fn $method(self, decoy: Decoy<$n>) -> Self {
                match decoy {}
            }
        }
    };
}

decoys!(Add::add, Sub::sub, Mul::mul);
