//! Sums of products that are right to the last place, however much they cancel.
//!
//! Each product is split into a coarse part, whose sum is exact, and a remainder, after Rump, Ogita and
//! Oishi. Where that sum's error bound or its range is not enough, a fixed-point accumulator as wide
//! as any product of two `f64` takes over, after Kulisch.

use core::borrow::Borrow;
use core::hint::black_box;
use core::ops::Neg;

use super::extended::{Extended, pow2};
use super::width::Float;
use crate::algebra::laws::Laws;
use crate::cpu::detected;
use crate::cpu::vectors::Simd;
use crate::scalar::array::filled;

/// The most terms of a sum: two for each of the 34 complex terms in the norm of `x + 1`, in 32 dimensions.
pub(crate) const MOST_TERMS: usize = 68;

/// The term `weight x b` of a sum. A weight is from 1 to 2²⁰, as the size of a table's coefficient is.
#[derive(Clone, Copy)]
pub(crate) struct Weighted<Z> {
    pub x: Z,
    pub b: Z,
    pub weight: u32,
}

/// The term `coefficient x b`. With the coefficient 0 it is zero, even if a factor is infinite.
#[inline(always)]
pub(crate) fn term<Z: Default + Neg<Output = Z>>(coefficient: i32, x: Z, b: Z) -> Weighted<Z> {
    match coefficient {
        0 => Weighted { x: Z::default(), b: Z::default(), weight: 1 },
        _ => Weighted {
            x,
            b: if coefficient < 0 { -b } else { b },
            weight: coefficient.unsigned_abs(),
        },
    }
}

/// Gives each term of a sum, by its index. It is a function, and not two arrays,
/// so that the factors are gathered in registers: a vector cannot be loaded quickly from values that
/// were just stored one by one.
pub(crate) trait Terms<Z = f64>: Fn(usize) -> Weighted<Z> + Copy {}

impl<Z, T: Fn(usize) -> Weighted<Z> + Copy> Terms<Z> for T {}

/// The terms of the norm's bilinear form, with each component converted from `F` to `Z`.
#[inline(always)]
pub(crate) fn form<'a, A, Z, F, C, const N: usize>(x: &'a [C; N], b: &'a [C; N]) -> impl Terms<Z>
where
    A: Laws<N>,
    Z: Copy + Default + Neg<Output = Z>,
    F: Copy + Into<Z>,
    C: Borrow<F>,
{
    // The caller may just have stored the components in pairs, and one wide load would then wait for
    // two stores. Every other pair is read through a hidden pointer, so the loads cannot be joined.
    let sources: [[&[C; N]; 2]; 2] = [[x, b], [black_box(x), black_box(b)]];
    #[inline(always)]
    move |i: usize| {
        let [x, b]: [Z; 2] = filled(|side| (*sources[i / 2 % 2][side][i].borrow()).into());
        term(A::WEIGHTS[i], x, b)
    }
}

/// The sum of `N` terms, up to [`MOST_TERMS`].
#[inline(always)]
pub(crate) fn dot<const N: usize>(terms: impl Terms) -> Extended {
    detected!(|cpu| quickly::<N>(cpu, terms)).map_or_else(|| slowly::<N>(terms), Extended::from)
}

/// The sum of [`form`], rounded to `F`. It does not call [`dot`], because passing the terms to the
/// vector code through memory would cost about as much as the sum.
#[inline(always)]
pub(crate) fn rounded_form<A: Laws<N>, F: Float, C: Borrow<F>, const N: usize>(
    x: &[C; N],
    b: &[C; N],
) -> F {
    let sum: Option<f64> = detected!(|cpu| quickly::<N>(cpu, form::<A, f64, F, C, N>(x, b)));
    F::narrow(sum.unwrap_or_else(|| slowly::<N>(form::<A, f64, F, C, N>(x, b)).to_f64()))
}

/// A weight other than 1 would round its term, so it is left to the accumulator.
#[inline(always)]
fn quickly<const N: usize>(cpu: impl Simd<f64>, terms: impl Terms) -> Option<f64> {
    if (0..N).fold(0, |all, i| all | terms(i).weight) != 1 {
        return None;
    }
    compensated::<_, N>(cpu, &filled(|i| terms(i).x), &filled(|i| terms(i).b))
}

#[cold]
#[inline(never)]
fn slowly<const N: usize>(terms: impl Terms) -> Extended {
    exact(&filled::<_, N>(terms))
}

/// The sum of the products `a[i] b[i]`, or `None` unless its error before the last rounding is below
/// an eighth of the last place.
#[inline(always)]
fn compensated<C: Simd<f64>, const N: usize>(cpu: C, a: &[f64; N], b: &[f64; N]) -> Option<f64> {
    const { assert!(N <= MOST_TERMS) };
    let vector = |terms: &[f64; N], index: usize| -> C::Vector {
        match &terms[index * C::COUNT..] {
            rest if rest.len() >= C::COUNT => cpu.load(rest),
            rest => cpu.load(&filled::<f64, 4>(|lane| rest.get(lane).copied().unwrap_or(0.0))),
        }
    };
    let factors = |index: usize| (vector(a, index), vector(b, index));
    let count: usize = N.div_ceil(C::COUNT);
    let size: C::Vector = total(
        cpu,
        count,
        #[inline(always)]
        |index| {
            let (a, b): (C::Vector, C::Vector) = factors(index);
            let mut sizes: [f64; 4] = [0.0; 4];
            cpu.store(cpu.mul(a, b), &mut sizes);
            cpu.load(&filled::<f64, 4>(|lane| sizes[lane].abs()))
        },
    );
    // `size` is the sum of the products' absolute values. Adding `shift` to a product and taking it
    // away again rounds the product to a grid so coarse that no sum of such parts rounds again.
    let shift: C::Vector = cpu.mul(size, cpu.splat(4.0));
    let coarse = |a: C::Vector, b: C::Vector| cpu.sub(cpu.add_product(shift, a, b), shift);
    let exact_part: C::Vector = total(
        cpu,
        count,
        #[inline(always)]
        |index| {
            let (a, b): (C::Vector, C::Vector) = factors(index);
            coarse(a, b)
        },
    );
    let excess: C::Vector = total(
        cpu,
        count,
        #[inline(always)]
        |index| {
            let (a, b): (C::Vector, C::Vector) = factors(index);
            minus_product(cpu, coarse(a, b), a, b)
        },
    );
    let (sum, size): (f64, f64) = (cpu.first(cpu.sub(exact_part, excess)), cpu.first(size));
    // Each excess is within `2^-50 size`, so their sum is wrong by less than `N² 2^-103 size`, if
    // underflows are far below that. An overflow gives NaN.
    (sum.abs() > size * (pow2(-47) * (N * N) as f64) + pow2(-900)).then_some(sum)
}

/// The sum of all lanes of `count` vectors, in each lane.
#[inline(always)]
fn total<C: Simd<f64>>(cpu: C, count: usize, vector: impl Fn(usize) -> C::Vector) -> C::Vector {
    let mut sum: C::Vector = vector(0);
    for index in 1..count {
        sum = cpu.add(sum, vector(index));
    }
    for by in [2, 1] {
        if by < C::COUNT {
            sum = cpu.add(sum, cpu.shuffle(sum, by));
        }
    }
    sum
}

/// `near - a * b`, with no rounding of the product. Without a fused instruction, Dekker's splitting
/// finds what the product lost.
#[inline(always)]
fn minus_product<C: Simd<f64>>(cpu: C, near: C::Vector, a: C::Vector, b: C::Vector) -> C::Vector {
    if C::FUSED {
        return cpu.sub_product(near, a, b);
    }
    let split = |value: C::Vector| -> (C::Vector, C::Vector) {
        let spread: C::Vector = cpu.mul(value, cpu.splat(pow2(27) + 1.0));
        let high: C::Vector = cpu.sub(spread, cpu.sub(spread, value));
        (high, cpu.sub(value, high))
    };
    let ((a_high, a_low), (b_high, b_low)) = (split(a), split(b));
    let product: C::Vector = cpu.mul(a, b);
    let mut error: C::Vector = product;
    for (a, b) in [(a_high, b_high), (a_high, b_low), (a_low, b_high), (a_low, b_low)] {
        error = cpu.sub_product(error, a, b);
    }
    cpu.add(cpu.sub(near, product), error)
}

/// The exponent of the smallest subnormal.
const LEAST: i32 = -1074;
/// 64-bit digits that hold 2 * 2045 bits of exponent, 126 of mantissas and weight, and the carries.
const DIGITS: usize = 67;

/// The sum of the terms, added up as one long integer in units of `2^(2 LEAST)`.
#[cold]
fn exact(terms: &[Weighted<f64>]) -> Extended {
    if !terms.iter().all(|term| term.x.is_finite() && term.b.is_finite()) {
        return Extended::from(terms.iter().map(|term| term.x * term.b).sum::<f64>());
    }
    if terms.iter().all(|term| term.x == 0.0 || term.b == 0.0) {
        return Extended::ZERO;
    }
    // Each digit is signed and has 64 spare bits, so that the carries can wait until the end.
    let mut digits: [i128; DIGITS] = [0; DIGITS];
    for &Weighted { x: a, b, weight } in terms {
        let ((a_mantissa, a_place), (b_mantissa, b_place)) = (decompose(a), decompose(b));
        let (product, place): (u128, usize) =
            (a_mantissa * b_mantissa * u128::from(weight), a_place + b_place);
        let sign: i128 = if a.is_sign_negative() == b.is_sign_negative() { 1 } else { -1 };
        for (digit, half) in (place / 64..).zip([product as u64, (product >> 64) as u64]) {
            let shifted: u128 = u128::from(half) << (place % 64);
            digits[digit] += sign * i128::from(shifted as u64);
            digits[digit + 1] += sign * (shifted >> 64) as i128;
        }
    }
    // Carry so that each digit is within `±2^63`. The leading digit then has the sign of the sum.
    let mut carry: i128 = 0;
    for digit in &mut digits {
        let total: i128 = *digit + carry;
        *digit = i128::from(total as i64);
        carry = (total - *digit) >> 64;
    }
    let top: usize = digits.iter().rposition(|&digit| digit != 0).unwrap_or(0).max(1);
    let leading: i128 = (digits[top] << 63) + (digits[top - 1] >> 1);
    match top {
        // `leading` drops the last bit of the lower digit, which here may be the whole sum.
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cpu::BASELINE;
    use crate::cpu::vectors::OneLane;

    /// Sums products of 53-bit integers, where the last term cancels more and more of the others.
    fn check(cpu: impl Simd<f64>) {
        let mut state: u64 = 2892;
        let mut next = || {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            i128::from(state as i64 >> 11)
        };
        let mut accepted = [0; 64];
        for round in 0..6400 {
            let (mut a, mut b): ([i128; 8], [i128; 8]) =
                ([(); 8].map(|_| next() / 8), [(); 8].map(|_| next()));
            let sum = |a: &[i128], b: &[i128]| a.iter().zip(b).map(|(a, b)| a * b).sum::<i128>();
            b[7] = (1 << 52) + 1;
            a[7] = (next() >> (round % 64)) - sum(&a[..7], &b[..7]) / b[7];
            if let Some(found) = compensated(cpu, &a.map(|a| a as f64), &b.map(|b| b as f64)) {
                let last_place = 1 << (sum(&a, &b).abs().ilog2() - 52);
                assert!(8 * (found as i128 - sum(&a, &b)).abs() <= 5 * last_place);
                accepted[round % 64] += 1;
            }
        }
        assert_eq!((accepted[0], accepted[20], accepted[63]), (100, 100, 0));
    }

    #[test]
    fn a_compensated_sum_is_right_to_the_last_place_or_declines() {
        check(OneLane);
        check(BASELINE);
        detected!(|cpu| check(cpu));
    }
}
