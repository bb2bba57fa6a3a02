//! The traits of num-traits by which generic code divides, takes powers and names constants.

use num_traits::{CheckedMul, ConstOne, ConstZero, Inv, MulAdd, MulAddAssign, One, Pow, Zero};

use super::{SplitOctonion, ZornMatrix};
use crate::adapter::MachineInteger;
use crate::scalar::{Reciprocal, Scalar};

impl<T: Scalar + ConstZero> ConstZero for SplitOctonion<T> {
    const ZERO: Self = SplitOctonion([T::ZERO; 8]);
}

impl<T: Scalar + ConstZero + ConstOne> ConstOne for SplitOctonion<T> {
    const ONE: Self =
        SplitOctonion([T::ONE, T::ZERO, T::ZERO, T::ZERO, T::ZERO, T::ZERO, T::ZERO, T::ZERO]);
}

impl<T: Scalar + ConstZero> ConstZero for ZornMatrix<T> {
    const ZERO: Self = ZornMatrix { a: T::ZERO, u: [T::ZERO; 3], v: [T::ZERO; 3], b: T::ZERO };
}

impl<T: Scalar + ConstZero + ConstOne> ConstOne for ZornMatrix<T> {
    const ONE: Self = ZornMatrix { a: T::ONE, u: [T::ZERO; 3], v: [T::ZERO; 3], b: T::ONE };
}

impl<T: MachineInteger> CheckedMul for SplitOctonion<T> {
    #[inline]
    fn checked_mul(&self, b: &Self) -> Option<Self> {
        SplitOctonion::checked_mul(self, b)
    }
}

/// The impls for a number type, by value or by reference.
macro_rules! operations {
    ($($operand:ty => $number:ty),*) => {$(
        /// Panics if the norm is zero, where `inverse` gives `None`.
        impl<T: Reciprocal> Inv for $operand {
            type Output = $number;

            #[inline]
            #[track_caller]
            fn inv(self) -> $number {
                self.inverse().expect("the norm is zero, so there is no inverse; `inverse` gives `None` instead")
            }
        }

        /// `self * a + b`, with the roundings of both.
        impl<T: Scalar> MulAdd for $operand {
            type Output = $number;

            #[inline]
            #[track_caller]
            fn mul_add(self, a: Self, b: Self) -> $number {
                self * a + b
            }
        }

        impl<T: Scalar> MulAddAssign<$operand, $operand> for $number {
            #[inline]
            #[track_caller]
            fn mul_add_assign(&mut self, a: $operand, b: $operand) {
                *self = &*self * a + b;
            }
        }

        operations!(@pow $operand => $number, Scalar, |x, n| x.powu(n as u64), u8 u16 u32 u64 usize);
        operations!(@pow $operand => $number, Reciprocal, |x, n| {
            let size: u64 = n.unsigned_abs() as u64;
            if n < 0 { x.inv().powu(size) } else { x.powu(size) }
        }, i8 i16 i32 i64 isize);
    )*};
    (@pow $operand:ty => $number:ty, $bound:ident, |$x:ident, $n:ident| $body:expr, $($exponent:ty)*) => {$(
        impl<T: $bound + Zero + One> Pow<$exponent> for $operand {
            type Output = $number;

            #[inline]
            #[track_caller]
            fn pow(self, $n: $exponent) -> $number {
                let $x: $operand = self;
                $body
            }
        }
    )*};
}

operations!(
    SplitOctonion<T> => SplitOctonion<T>, &SplitOctonion<T> => SplitOctonion<T>,
    ZornMatrix<T> => ZornMatrix<T>, &ZornMatrix<T> => ZornMatrix<T>
);

#[cfg(any(feature = "std", feature = "libm"))]
macro_rules! float_powers {
    ($($operand:ty => $float:ty),*) => {$(
        /// Panics if there is no such power, where [`powf`](SplitOctonion::powf) gives `None`.
        impl Pow<$float> for $operand {
            type Output = SplitOctonion<$float>;

            #[inline]
            #[track_caller]
            fn pow(self, exponent: $float) -> SplitOctonion<$float> {
                self.powf(exponent).expect("the base has no such power; `powf` gives `None` instead")
            }
        }
    )*};
}

#[cfg(any(feature = "std", feature = "libm"))]
float_powers!(
    SplitOctonion<f32> => f32, &SplitOctonion<f32> => f32,
    SplitOctonion<f64> => f64, &SplitOctonion<f64> => f64
);
