//! Integer powers.

use num_traits::{One, Zero};

use super::zorn::ZornMatrices;
use super::{SplitOctonion, ZornMatrix};
use crate::algebra::engine::Engine;
use crate::algebra::power::{Powers, power};
use crate::algebra::split_octonions::SplitOctonions;
use crate::scalar::array::componentwise;
use crate::scalar::{Reciprocal, Scalar};

impl Powers for ZornMatrices {
    const DIAGONAL: &[usize] = &[0, 7];
}

macro_rules! powers {
    ($($number:ident in $algebra:ident: |$x:ident| $trace:expr, $norm:expr;)*) => {$(
        /// These need the feature `num-traits`, which `std` turns on.
        impl<T: Scalar + Zero + One> $number<T> {
            /// `self` to a power, by repeated squaring. The grouping does not matter among powers of one
            /// number. Anything to the power 0 is 1.
            #[doc(alias = "pow")]
            #[track_caller]
            pub fn powu(&self, exponent: u64) -> Self {
                // The pair can cancel on floats, and overflow on machine integers where the power fits.
                if exponent > 3 && T::__engine().is_exact() {
                    let $x: &Self = self;
                    let (a, b): (T, T) = pair_power(&$trace, &$norm, exponent);
                    return Self::from_components(componentwise!(self.refs(), |i, c| {
                        let term: T = T::mul_ref_ref(c, &b);
                        if $algebra::DIAGONAL.contains(&i) { T::add_val_ref(term, &a) } else { term }
                    }));
                }
                Self::from_components(power::<$algebra, T>(self.refs(), exponent))
            }
        }

        /// These need the feature `num-traits`, which `std` turns on.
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

powers! {
    SplitOctonion in SplitOctonions: |x| x[0].clone().twice(), x.norm_sqr();
    ZornMatrix in ZornMatrices: |x| x.trace(), x.det();
}

/// The `a` and `b` of `x^exponent = a + b x`, from `x² = trace x - norm`. It takes five multiplications
/// for a square, and two for a product by `x`.
fn pair_power<T: Scalar + Zero + One>(trace: &T, norm: &T, exponent: u64) -> (T, T) {
    // `a + b x + c x²`
    let reduced = |a: T, b: T, c: &T| -> (T, T) {
        (T::sub_val_val(a, T::mul_ref_ref(c, norm)), T::add_val_val(b, T::mul_ref_ref(c, trace)))
    };
    let (mut a, mut b): (T, T) = (T::zero(), T::one());
    for bit in (0..exponent.ilog2()).rev() {
        (a, b) = reduced(
            T::mul_ref_ref(&a, &a),
            T::mul_ref_ref(&a, &b).twice(),
            &T::mul_ref_ref(&b, &b),
        );
        if exponent >> bit & 1 == 1 {
            (a, b) = reduced(T::zero(), a, &b);
        }
    }
    (a, b)
}
