//! Macros that save a scalar's author the forwarding code.

/// Gives a one-field tuple struct the `+`, `-`, `*` and unary `-` of its field.
///
/// The orphan rule keeps you from implementing [`Scalar`](crate::Scalar) for another crate's type.
/// Wrap it, forward its operators, and implement the traits for the wrapper. Generic parameters go
/// in square brackets: `forward_ops!([F: Field] Wrapper<F>)`.
///
/// ```
/// use splitoct_core::{Scalar, forward_ops, splitoct_mul};
/// use std::num::Saturating;
///
/// #[derive(Clone, Copy)]
/// struct Clamped(Saturating<i8>);
/// forward_ops!(Clamped);
/// impl Scalar for Clamped {}
///
/// let x = [100, 0, 0, 0, 0, 0, 0, 0].map(|c| Clamped(Saturating(c)));
/// assert_eq!(splitoct_mul!(x, x, algorithm = schoolbook)[0].0, Saturating(127));
/// ```
#[macro_export]
macro_rules! forward_ops {
    (@binary [$($generics:tt)*] $wrapper:ty, $trait:ident, $method:ident) => {
        impl<$($generics)*> ::core::ops::$trait for $wrapper {
            type Output = Self;
            #[inline]
            fn $method(self, rhs: Self) -> Self {
                Self(::core::ops::$trait::$method(self.0, rhs.0))
            }
        }
    };
    ([$($generics:tt)*] $wrapper:ty) => {
        $crate::forward_ops!(@binary [$($generics)*] $wrapper, Add, add);
        $crate::forward_ops!(@binary [$($generics)*] $wrapper, Sub, sub);
        $crate::forward_ops!(@binary [$($generics)*] $wrapper, Mul, mul);
        impl<$($generics)*> ::core::ops::Neg for $wrapper {
            type Output = Self;
            #[inline]
            fn neg(self) -> Self {
                Self(::core::ops::Neg::neg(self.0))
            }
        }
    };
    ($wrapper:ty) => {
        $crate::forward_ops!([] $wrapper);
    };
}

/// Inside `impl Scalar`, makes generated code use the type's by-reference operators and so clone no
/// input: `impl Scalar for Mine { splitoct_core::by_reference!(); }`.
///
/// The type needs `a + &b` and `&a + &b`, and all four forms of `-` and `*`. Their results may be
/// lazy, as rug's are, if they convert `Into` the type.
#[macro_export]
macro_rules! by_reference {
    () => {
        $crate::by_reference! { @each
            add_val_ref(Self, &Self) Add::add,
            add_ref_ref(&Self, &Self) Add::add,
            sub_val_ref(Self, &Self) Sub::sub,
            sub_ref_val(&Self, Self) Sub::sub,
            sub_ref_ref(&Self, &Self) Sub::sub,
            mul_val_ref(Self, &Self) Mul::mul,
            mul_ref_val(&Self, Self) Mul::mul,
            mul_ref_ref(&Self, &Self) Mul::mul,
        }
    };
    (@each $($hook:ident($a:ty, $b:ty) $trait:ident::$method:ident,)*) => {$(
        #[inline]
        fn $hook(a: $a, b: $b) -> Self {
            ::core::convert::Into::into(<$a as ::core::ops::$trait<$b>>::$method(a, b))
        }
    )*};
}
