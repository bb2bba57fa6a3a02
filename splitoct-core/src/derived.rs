//! What `#[derive(Hypercomplex)]` gives a struct, once the derive has made it an `Entry`.

/// Takes a header as in `number::operators`, the units for `Display`, and the components of
/// the identity if there is one.
#[doc(hidden)]
#[macro_export]
macro_rules! __hypercomplex {
    ($header:tt, $units:expr $(, $identity:expr)?) => {
        use $crate::__private::ops::*;

        $crate::__additive!($header);
        $crate::__multiplicative!($header by_number);
        $crate::__identities!($header $($identity)?);
        $crate::__hypercomplex!(@rest $header $units);
    };
    (@rest { [$($generics:tt)*] $number:ty [$($bounds:tt)*] $scalar:ty, $n:literal } $units:expr) => {
        impl<$($generics)*> ::core::convert::From<[$scalar; $n]> for $number where $($bounds)* {
            #[inline]
            fn from(__x: [$scalar; $n]) -> Self {
                <$number as $crate::__private::Entry<$scalar, $n>>::from_components(__x)
            }
        }

        impl<$($generics)*> ::core::convert::From<$number> for [$scalar; $n] where $($bounds)* {
            #[inline]
            fn from(__x: $number) -> Self {
                <$number as $crate::__private::Entry<$scalar, $n>>::take(__x)
            }
        }

        // A bound under `for<'__any>` may be false even without generics, and then only disables its impl.
        impl<$($generics)*> ::core::fmt::Display for $number
        where
            $($bounds)* for<'__any> $scalar: ::core::fmt::Display,
        {
            fn fmt(&self, __b: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                $crate::__private::display::<Self, $scalar, $n>(self, $units, __b)
            }
        }

        impl<$($generics)*> $crate::Hypercomplex for $number
        where
            $($bounds)*
            for<'__any> $scalar: ::core::marker::Send + ::core::marker::Sync,
            for<'__any> $number: ::core::marker::Send + ::core::marker::Sync,
        {
            #[inline]
            #[track_caller]
            fn mul_each(__x: &[Self], __b: &[Self], __out: &mut [Self]) {
                $crate::__private::mul_each::<$scalar, Self, $n>(__x, __b, __out);
            }

            #[inline]
            #[track_caller]
            fn matmul(__shape: $crate::batch::Shape, __x: &[Self], __b: &[Self], __out: &mut [Self]) {
                $crate::__private::matmul::<$scalar, Self, $n>(__shape, __x, __b, __out);
            }

            #[inline]
            #[track_caller]
            fn matmul_reduced(__shape: $crate::batch::Shape, __x: &[Self], __b: &[Self], __out: &mut [Self]) {
                $crate::__private::matmul_reduced::<$scalar, Self, $n>(__shape, __x, __b, __out);
            }
        }
    };
}
