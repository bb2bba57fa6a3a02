//! What only a derived struct needs, once the derive has made it an `Entry`. Each macro takes a header as
//! in `number::operators`.

/// Conversions, `Display` in the given units, and the trait `Hypercomplex`.
#[doc(hidden)]
#[macro_export]
macro_rules! __hypercomplex {
    ({ [$($generics:tt)*] $number:ty [$($bounds:tt)*] [$($any:tt)*] $scalar:ty, $n:literal } $units:expr) => {
        __unless_skipped! { From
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
        }

        __unless_skipped! { Display
            impl<$($generics)*> ::core::fmt::Display for $number
            where
                $($bounds)* $($any)* $scalar: ::core::fmt::Display,
            {
                fn fmt(&self, __b: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    $crate::__private::display::<Self, $scalar, $n>(self, $units, __b)
                }
            }
        }

        __unless_skipped! { Hypercomplex
            impl<$($generics)*> $crate::Hypercomplex for $number
            where
                $($bounds)*
                $($any)* $scalar: ::core::marker::Send + ::core::marker::Sync,
                $($any)* $number: ::core::marker::Send + ::core::marker::Sync,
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
        }
    };
}

/// `*` with the type `$left` on the left, where that is the scalar.
#[doc(hidden)]
#[macro_export]
macro_rules! __scalar_times {
    ({ [$($generics:tt)*] $number:ty [$($bounds:tt)*] [$($any:tt)*] $scalar:ty, $n:literal } [$($borrow:tt)?] $left:ty) => {
        __unless_skipped! { Mul
            impl<$($generics)*> ::core::ops::Mul<$($borrow)? $number> for $left
            where
                $($bounds)* $($any)* $number: $crate::__private::Entry<$left, $n>,
            {
                type Output = $number;

                #[inline]
                #[track_caller]
                fn mul(self, __b: $($borrow)? $number) -> $number {
                    $crate::__private::combine_ref::<'*', $number, $left, $n>(&__b, [&self; $n])
                }
            }
        }
    };
}
