//! Sums of products that are right to the last place, however much they cancel.
//!
//! The compensated sum is Ogita, Rump and Oishi's Dot2. Where its error bound or its range is not
//! enough, a fixed-point accumulator as wide as any product of two `f64` takes over, after Kulisch.

use super::extended::{Extended, pow2};
use crate::scalar::builtin::is_split;

/// The form of signature (4, 4).
#[inline]
pub(crate) fn bilinear_form(x: &[f64; 8], b: &[f64; 8]) -> Extended {
    dot(x, &with_signature(b))
}

#[inline]
pub(crate) fn with_signature(x: &[f64; 8]) -> [f64; 8] {
    core::array::from_fn(|i| if is_split(i) { -x[i] } else { x[i] })
}

pub(crate) fn dot<const N: usize>(a: &[f64; N], b: &[f64; N]) -> Extended {
    let products: [f64; N] = core::array::from_fn(|i| a[i] * b[i]);
    let errors: [f64; N] = core::array::from_fn(|i| product_error(a[i], b[i], products[i]));
    let (mut sum, mut error, mut size): (f64, f64, f64) = (0.0, 0.0, 0.0);
    for i in 0..N {
        let next: f64 = sum + products[i];
        let taken: f64 = next - sum;
        error += (sum - (next - taken)) + (products[i] - taken) + errors[i];
        (sum, size) = (next, size + products[i].abs());
    }
    let total: f64 = sum + error;
    // The error is about `N² 2^-106 size`, if nothing overflowed and underflows are far below it.
    if total.is_finite() && total.abs() > size * pow2(-44) + pow2(-900) {
        Extended::from(total)
    } else if a.iter().chain(b).all(|value| value.is_finite()) {
        exact(a, b)
    } else {
        Extended::from(sum)
    }
}

/// `a * b - product` exactly, by Dekker's splitting.
#[inline]
fn product_error(a: f64, b: f64, product: f64) -> f64 {
    let split = |value: f64| -> (f64, f64) {
        let spread: f64 = value * (pow2(27) + 1.0);
        let high: f64 = spread - (spread - value);
        (high, value - high)
    };
    let ((a_high, a_low), (b_high, b_low)) = (split(a), split(b));
    a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low
}

/// The exponent of the smallest subnormal.
const LEAST: i32 = -1074;
/// 64-bit digits that hold 2 * 2045 bits of exponent, 106 of mantissa, and the carries.
const DIGITS: usize = 67;

#[cold]
fn exact(a: &[f64], b: &[f64]) -> Extended {
    // Digits are signed and oversized, so that carries can wait.
    let mut digits: [i128; DIGITS] = [0; DIGITS];
    for (&a, &b) in a.iter().zip(b) {
        let ((a_mantissa, a_place), (b_mantissa, b_place)) = (decompose(a), decompose(b));
        let (product, place): (u128, usize) = (a_mantissa * b_mantissa, a_place + b_place);
        let sign: i128 = if a.is_sign_negative() == b.is_sign_negative() { 1 } else { -1 };
        for (digit, half) in (place / 64..).zip([product as u64, (product >> 64) as u64]) {
            let shifted: u128 = u128::from(half) << (place % 64);
            digits[digit] += sign * i128::from(shifted as u64);
            digits[digit + 1] += sign * (shifted >> 64) as i128;
        }
    }
    // Balanced digits, within `±2^63`, leave the sign with the leading one.
    let mut carry: i128 = 0;
    for digit in &mut digits {
        let total: i128 = *digit + carry;
        *digit = i128::from(total as i64);
        carry = (total - *digit) >> 64;
    }
    let top: usize = digits.iter().rposition(|&digit| digit != 0).unwrap_or(0).max(1);
    let leading: i128 = (digits[top] << 63) + (digits[top - 1] >> 1);
    match top {
        // Here the bit that `leading` drops may be the only one.
        1 if digits[1] == 0 => Extended::new(digits[0] as f64, 2 * LEAST),
        _ => Extended::new(leading as f64, 2 * LEAST + 64 * top as i32 - 63),
    }
}

/// `|value|` as `mantissa * 2^(LEAST + place)`.
fn decompose(value: f64) -> (u128, usize) {
    let (field, fraction): (u64, u64) = (value.abs().to_bits() >> 52, value.to_bits() % (1 << 52));
    match field {
        0 => (fraction.into(), 0),
        _ => ((fraction + (1 << 52)).into(), field as usize - 1),
    }
}
