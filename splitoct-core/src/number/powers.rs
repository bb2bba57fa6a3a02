//! Whole powers, in any algebra where the grouping of their factors does not matter.

use num_traits::{One, Zero};

use super::componentwise::{cloned, combine_ref, multiply, shift};
use super::identities::from_integers;
use super::ring::{Powers, square};
use crate::algebra::engine::Engine;
use crate::algebra::entry::Entry;
use crate::algebra::laws::Laws;
use crate::scalar::Scalar;
use crate::scalar::array::borrowed;

/// The powers of a number that has `inverse`.
#[doc(hidden)]
#[macro_export]
macro_rules! __powers {
    ({ [$($generics:tt)*] $number:ty [$($bounds:tt)*] [$($any:tt)*] $scalar:ty, $n:literal }) => {
        /// These need splitoct-core's feature `num-traits`, which `std` turns on.
        impl<$($generics)*> $number where $($bounds)* $($any)* $scalar: $crate::__num_traits::Zero + $crate::__num_traits::One {
            /// `self` to a power, by repeated squaring. The grouping does not matter among powers of one
            /// number. Anything to the power 0 is 1.
            #[doc(alias = "pow")]
            #[track_caller]
            pub fn powu(&self, exponent: ::core::primitive::u64) -> Self {
                $crate::__private::power(self, &[exponent])
            }

            /// Like [`powu`](Self::powu), for an exponent of any length, with its lowest word first. So
            /// `x.pow_limbs(F::MODULUS)` works on ark-ff's fields.
            #[track_caller]
            pub fn pow_limbs(&self, exponent: impl ::core::convert::AsRef<[::core::primitive::u64]>) -> Self {
                $crate::__private::power(self, ::core::convert::AsRef::as_ref(&exponent))
            }
        }

        /// These need splitoct-core's feature `num-traits`, which `std` turns on.
        impl<$($generics)*> $number
        where
            $($bounds)* $($any)* $scalar: $crate::Reciprocal + $crate::__num_traits::Zero + $crate::__num_traits::One,
        {
            /// `self` to a power of either sign.
            ///
            /// # Panics
            /// If `exponent` is negative and `self` has no [`inverse`](Self::inverse).
            #[track_caller]
            pub fn powi(&self, exponent: ::core::primitive::i32) -> Self {
                Self::checked_powi(self, exponent)
                    .expect("the base has no inverse, so it has no negative power; `checked_powi` gives `None` instead")
            }

            /// Like [`powi`](Self::powi), but `None` where that panics.
            #[track_caller]
            pub fn checked_powi(&self, exponent: ::core::primitive::i32) -> ::core::option::Option<Self> {
                let size: ::core::primitive::u64 = exponent.unsigned_abs() as _;
                ::core::option::Option::Some(if exponent < 0 { Self::powu(&Self::inverse(self)?, size) } else { Self::powu(self, size) })
            }
        }
    };
}

/// Public for generated code.
#[inline]
#[track_caller]
pub fn power<E: Entry<T, N, Algebra: Powers<N>>, T: Scalar + Zero + One, const N: usize>(
    x: &E,
    exponent: &[u64],
) -> E {
    let Some(last) = exponent.iter().rposition(|&word| word != 0) else {
        return from_integers(E::Algebra::IDENTITY);
    };
    // The bits below the highest, from high to low.
    let count: usize = 64 * last + exponent[last].ilog2() as usize;
    let bits = (0..count).rev().map(|bit| exponent[bit / 64] >> (bit % 64) & 1 == 1);
    // The pair can cancel on floats, and overflow on machine integers where the power fits.
    if count > 1 && T::__engine().is_exact() {
        if let Some([trace, norm]) = E::Algebra::trace_and_norm(borrowed(&x.components())) {
            let (a, b): (T, T) = pair_power(&trace, &norm, bits);
            return shift::<'+', E, T, N>(combine_ref::<'*', E, T, N>(x, [&b; N]), &a);
        }
    }
    let mut power: Option<E> = None;
    for is_set in bits {
        let square: E = square(power.as_ref().unwrap_or(x));
        power = Some(if is_set { multiply(&square, x) } else { square });
    }
    power.unwrap_or_else(|| cloned(x))
}

/// The `a` and `b` of a power `a + b x`, from `x² = trace x - norm`. It takes five multiplications
/// for a square, and two for a product by `x`.
fn pair_power<T: Scalar + Zero + One>(
    trace: &T,
    norm: &T,
    bits: impl Iterator<Item = bool>,
) -> (T, T) {
    // `a + b x + c x²`
    let reduced = |a: T, b: T, c: &T| -> (T, T) {
        (T::sub_val_val(a, T::mul_ref_ref(c, norm)), T::add_val_val(b, T::mul_ref_ref(c, trace)))
    };
    let (mut a, mut b): (T, T) = (T::zero(), T::one());
    for is_set in bits {
        (a, b) = reduced(
            T::mul_ref_ref(&a, &a),
            T::mul_ref_ref(&a, &b).twice(),
            &T::mul_ref_ref(&b, &b),
        );
        if is_set {
            (a, b) = reduced(T::zero(), a, &b);
        }
    }
    (a, b)
}
