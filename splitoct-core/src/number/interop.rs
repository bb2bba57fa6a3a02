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

/// Two numbers are close if each pair of components is. The braces hold what one version adds.
#[cfg(any(feature = "approx", feature = "approx-05"))]
macro_rules! approximate {
    ($library:ident, { $($relative:tt)* }) => {
        const _: () = {
            use $library::{AbsDiffEq, RelativeEq, UlpsEq};

            use crate::number::SplitOctonion;

            impl<T: AbsDiffEq<Epsilon: Clone>> AbsDiffEq for SplitOctonion<T> {
                type Epsilon = T::Epsilon;

                fn default_epsilon() -> T::Epsilon {
                    T::default_epsilon()
                }

                fn abs_diff_eq(&self, other: &Self, epsilon: T::Epsilon) -> bool {
                    self.0[..].abs_diff_eq(&other.0[..], epsilon)
                }
            }

            impl<T: RelativeEq<Epsilon: Clone>> RelativeEq for SplitOctonion<T> {
                $($relative)*

                fn default_max_relative() -> T::Epsilon {
                    T::default_max_relative()
                }

                fn relative_eq(&self, other: &Self, epsilon: T::Epsilon, max_relative: T::Epsilon) -> bool {
                    self.0[..].relative_eq(&other.0[..], epsilon, max_relative)
                }
            }

            impl<T: UlpsEq<Epsilon: Clone>> UlpsEq for SplitOctonion<T> {
                fn default_max_ulps() -> u32 {
                    T::default_max_ulps()
                }

                fn ulps_eq(&self, other: &Self, epsilon: T::Epsilon, max_ulps: u32) -> bool {
                    self.0[..].ulps_eq(&other.0[..], epsilon, max_ulps)
                }
            }
        };
    };
}

#[cfg(feature = "approx")]
approximate!(approx, {
    fn default_relative_epsilon() -> T::Epsilon {
        T::default_relative_epsilon()
    }
});
#[cfg(feature = "approx-05")]
approximate!(approx_05, {});
