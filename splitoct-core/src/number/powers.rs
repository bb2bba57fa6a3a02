//! Integer powers.

use num_traits::{One, Zero};

use super::{SplitOctonion, ZornMatrix};
use crate::scalar::{Reciprocal, Scalar};

macro_rules! powers {
    ($($number:ident),*) => {$(
        impl<T: Scalar + Zero + One> $number<T> {
            /// `self` to a power, by repeated squaring. Powers of one number do associate. Anything to the
            /// power 0 is 1.
            #[doc(alias = "pow")]
            #[track_caller]
            pub fn powu(&self, exponent: u64) -> Self {
                let Some(top) = exponent.checked_ilog2() else { return Self::one() };
                let mut power: Option<Self> = None;
                for bit in (0..top).rev() {
                    let square: Self = power.as_ref().unwrap_or(self).square();
                    power = Some(if exponent >> bit & 1 == 1 { square * self } else { square });
                }
                power.unwrap_or_else(|| self.clone())
            }
        }

        impl<T: Reciprocal + Zero + One> $number<T> {
            /// `self` to a power of either sign.
            ///
            /// # Panics
            /// If `exponent` is negative and `self` has no [`inverse`](Self::inverse).
            #[track_caller]
            pub fn powi(&self, exponent: i32) -> Self {
                self.checked_powi(exponent)
                    .expect("the base's norm is zero, so it has no negative power; `checked_powi` gives `None` instead")
            }

            /// Like [`powi`](Self::powi), but `None` where that panics.
            #[track_caller]
            pub fn checked_powi(&self, exponent: i32) -> Option<Self> {
                let size: u64 = exponent.unsigned_abs().into();
                Some(if exponent < 0 { self.inverse()?.powu(size) } else { self.powu(size) })
            }
        }
    )*};
}

powers!(SplitOctonion, ZornMatrix);
