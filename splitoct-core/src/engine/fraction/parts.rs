//! Steps on a numerator and a denominator that need no gcd, or only a short one.

use num_integer::Integer;
use num_traits::{CheckedMul, Signed};

use crate::scalar::Halve;

/// A numerator or a denominator.
pub(crate) trait Part: Halve + Integer + Signed + CheckedMul {}

impl<T: Halve + Integer + Signed + CheckedMul> Part for T {}

/// With a positive denominator.
#[inline]
#[track_caller]
pub(crate) fn upright<T: Part>((numerator, denominator): (T, T)) -> (T, T) {
    if denominator.is_negative() {
        (T::neg_val(numerator), T::neg_val(denominator))
    } else {
        (numerator, denominator)
    }
}

/// `None` also for a denominator that is not [`upright`].
pub(crate) fn least_common_multiple<T: Part>(common: T, denominator: &T) -> Option<T> {
    if !denominator.is_positive() {
        return None;
    }
    // One division first, since the binary gcd is slow on operands of unequal length.
    let remainder: T = common.mod_floor(denominator);
    if remainder.is_zero() {
        return Some(common);
    }
    common.checked_mul(&denominator.div_floor(&remainder.gcd(denominator)))
}

// A fraction in lowest terms stays so when a factor of two moves.

#[track_caller]
pub(crate) fn twice<T: Part>((numerator, denominator): (T, T)) -> (T, T) {
    if denominator.is_even() {
        (numerator, denominator.halve())
    } else {
        (numerator.twice(), denominator)
    }
}

#[track_caller]
pub(crate) fn halve<T: Part>((numerator, denominator): (T, T)) -> (T, T) {
    if numerator.is_even() {
        (numerator.halve(), denominator)
    } else {
        (numerator, denominator.twice())
    }
}
