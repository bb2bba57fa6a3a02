//! Other crates' traits, each behind the feature of its name.

#[cfg(feature = "serde")]
mod serde {
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use crate::number::{SplitOctonion, ZornMatrix};

    /// A sequence of the eight components, as for `[T; 8]`.
    impl<T: Serialize> Serialize for SplitOctonion<T> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            self.0.serialize(serializer)
        }
    }

    impl<'de, T: Deserialize<'de>> Deserialize<'de> for SplitOctonion<T> {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            <[T; 8]>::deserialize(deserializer).map(SplitOctonion)
        }
    }

    /// The sequence `[a, u, v, b]`, which cannot be mistaken for a `SplitOctonion`'s.
    impl<T: Serialize> Serialize for ZornMatrix<T> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            (&self.a, &self.u, &self.v, &self.b).serialize(serializer)
        }
    }

    impl<'de, T: Deserialize<'de>> Deserialize<'de> for ZornMatrix<T> {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            Deserialize::deserialize(deserializer).map(|(a, u, v, b)| ZornMatrix { a, u, v, b })
        }
    }
}

#[cfg(feature = "rand")]
mod rand {
    use rand::Rng;
    use rand::distr::{Distribution, StandardUniform};

    use crate::number::SplitOctonion;

    /// Independent components, drawn in order.
    impl<T> Distribution<SplitOctonion<T>> for StandardUniform
    where
        StandardUniform: Distribution<T>,
    {
        fn sample<R: Rng + ?Sized>(&self, rng: &mut R) -> SplitOctonion<T> {
            SplitOctonion(core::array::from_fn(|_| Distribution::<T>::sample(self, rng)))
        }
    }
}

/// The traits of one version of approx, with the method that only the newer has. Two numbers are close if
/// each pair of components is. The epsilon is a parameter, so that a public struct may have a private scalar.
#[cfg(any(feature = "approx", feature = "approx-05"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __approximate {
    ($header:tt $library:ident $($newer:ident)?) => {
        $crate::__approximate!(@impl $header $library AbsDiffEq [::core::cmp::PartialEq] [type Epsilon = __E;]
            [default_epsilon -> __E] abs_diff_eq(epsilon: __E));
        $crate::__approximate!(@impl $header $library RelativeEq [$crate::__private::$library::AbsDiffEq<Epsilon = __E>] []
            [$($newer -> __E,)? default_max_relative -> __E] relative_eq(epsilon: __E, max_relative: __E));
        $crate::__approximate!(@impl $header $library UlpsEq [$crate::__private::$library::AbsDiffEq<Epsilon = __E>] []
            [default_max_ulps -> ::core::primitive::u32] ulps_eq(epsilon: __E, max_ulps: ::core::primitive::u32));
    };
    (@impl { [$($generics:tt)*] $number:ty [$($bounds:tt)*] [$($any:tt)*] $scalar:ty, $n:literal }
        $library:ident $trait:ident [$supertrait:path] [$($types:tt)*]
        [$($default:ident -> $result:ty),*] $method:ident($($limit:ident: $limit_type:ty),*)) => {
        __unless_skipped! { $trait
            impl<$($generics)* __E: ::core::clone::Clone> $crate::__private::$library::$trait for $number
            where
                $($bounds)* $($any)* $scalar: $crate::__private::$library::$trait<Epsilon = __E>, $($any)* Self: $supertrait,
            {
                $($types)*

                $(fn $default() -> $result {
                    <$scalar as $crate::__private::$library::$trait>::$default()
                })*

                fn $method(&self, other: &Self, $($limit: $limit_type),*) -> ::core::primitive::bool {
                    $crate::__private::all_pairs::<Self, $scalar, $n>(self, other, |__x, __b| {
                        $crate::__private::$library::$trait::$method(__x, __b, $(::core::clone::Clone::clone(&$limit)),*)
                    })
                }
            }
        }
    };
}
