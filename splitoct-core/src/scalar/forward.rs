//! Macros that save a scalar's author the forwarding code.

/// Gives a one-field tuple struct the `+`, `-`, `*` and unary `-` of its field.
///
/// The orphan rule keeps you from implementing [`Scalar`](crate::Scalar) for another crate's type.
/// Wrap it, forward its operators, and implement the traits for the wrapper. Generic parameters go
/// in square brackets: `forward_ops!([F: Field] Wrapper<F>)`. For zero, one, powers and text too,
/// use `forward_number!` in its place.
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

/// Gives a one-field tuple struct all that [`forward_ops!`] does, and num-traits' `Zero` and `One`,
/// which [`SplitOctonion`](crate::SplitOctonion)'s units, sums and powers need.
///
/// It also forwards `Display`, `LowerExp`, `UpperExp` and `FromStr`, each if the field has it. The
/// field's type follows the colon, and needs `==`. Generic parameters go first, in square brackets.
///
/// ```
/// use splitoct_core::{Scalar, SplitOctonion, forward_number};
/// use std::num::Saturating;
///
/// #[derive(Clone, Copy)]
/// struct Clamped(Saturating<i8>);
/// forward_number!(Clamped: Saturating<i8>, zero = Saturating(0), one = Saturating(1));
/// impl Scalar for Clamped {}
///
/// let x = SplitOctonion::<Clamped>::one() + SplitOctonion::unit(1);
/// assert_eq!(x.powu(4).to_string()[..9], *"-4 + 0*e1");
/// ```
#[cfg(feature = "num-traits")]
#[macro_export]
macro_rules! forward_number {
    // A bound under `for<'any>` may be false even without generics, and then only disables its impl.
    (@format [$($generics:tt)*] $wrapper:ty: $field:ty, $trait:ident) => {
        impl<$($generics)*> ::core::fmt::$trait for $wrapper where for<'any> $field: ::core::fmt::$trait {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::$trait::fmt(&self.0, f)
            }
        }
    };
    ([$($generics:tt)*] $wrapper:ty: $field:ty, zero = $zero:expr, one = $one:expr $(,)?) => {
        $crate::forward_ops!([$($generics)*] $wrapper);
        impl<$($generics)*> $crate::__num_traits::Zero for $wrapper {
            #[inline]
            fn zero() -> Self {
                Self($zero)
            }
            #[inline]
            fn is_zero(&self) -> ::core::primitive::bool {
                self.0 == <Self as $crate::__num_traits::Zero>::zero().0
            }
        }
        impl<$($generics)*> $crate::__num_traits::One for $wrapper {
            #[inline]
            fn one() -> Self {
                Self($one)
            }
        }
        $crate::forward_number!(@format [$($generics)*] $wrapper: $field, Display);
        $crate::forward_number!(@format [$($generics)*] $wrapper: $field, LowerExp);
        $crate::forward_number!(@format [$($generics)*] $wrapper: $field, UpperExp);
        impl<$($generics)*> ::core::str::FromStr for $wrapper where for<'any> $field: ::core::str::FromStr {
            type Err = <$field as ::core::str::FromStr>::Err;
            fn from_str(text: &::core::primitive::str) -> ::core::result::Result<Self, Self::Err> {
                <$field as ::core::str::FromStr>::from_str(text).map(Self)
            }
        }
    };
    ($wrapper:ty: $($rest:tt)*) => {
        $crate::forward_number!([] $wrapper: $($rest)*);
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
        const __BORROWS: ::core::primitive::bool = true;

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
