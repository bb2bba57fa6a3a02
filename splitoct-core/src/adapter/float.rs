//! `f32` and `f64`.

use crate::algebra::engine::engine;
use crate::engine::float::Floats;
use crate::kernel::float;
use crate::scalar::{Halve, Reciprocal, Scalar};

/// `f32` or `f64`. This trait is sealed.
pub trait Real: Halve + Reciprocal + Copy + Into<f64> + sealed::Sealed + sealed::Functions {}

mod sealed {
    #[cfg(any(feature = "std", feature = "libm"))]
    pub(super) use crate::functions::Elementary as Functions;
    #[cfg(not(any(feature = "std", feature = "libm")))]
    pub(super) use crate::scalar::Scalar as Functions;

    pub trait Sealed {}
}

macro_rules! floats {
    ($($float:ty: $nanos:literal),*) => {$(
        impl Real for $float {}
        impl sealed::Sealed for $float {}

        impl Scalar for $float {
            engine!(Floats);

            #[inline]
            fn times_pow2(a: Self, bits: u32) -> Self {
                a * float::pow2(bits.min(1024) as i32) as $float
            }

            #[inline]
            fn zero_like(_: &Self) -> Self {
                0.0
            }

            #[inline]
            fn product_nanos(_: [&Self; 8]) -> u64 {
                $nanos
            }
        }

        impl Halve for $float {
            #[inline]
            fn halve(self) -> Self {
                self * 0.5
            }

            #[inline]
            fn over_pow2(a: Self, bits: u32) -> Self {
                a * float::pow2(-(bits.min(1100) as i32)) as $float
            }
        }

        impl Reciprocal for $float {
            #[inline]
            fn reciprocal(&self) -> Option<Self> {
                (*self != 0.0).then(|| 1.0 / self)
            }

            #[inline]
            fn pivot_size(x: &Self) -> f64 {
                x.abs().into()
            }
        }
    )*};
}

floats!(f32: 2, f64: 4);
