//! Carry chains on arrays of 64-bit words, the least significant first.

/// Defines a step of a carry chain. On x86-64, only the intrinsics reliably compile to one
/// instruction for each word.
macro_rules! carrying {
    ($name:ident, $intrinsic:ident, $portable:ident) => {
        #[inline(always)]
        fn $name(a: u64, b: u64, carry: bool) -> (u64, bool) {
            #[cfg(target_arch = "x86_64")]
            {
                use core::arch::x86_64::$intrinsic;

                let mut word: u64 = 0;
                // SAFETY: every x86-64 CPU has the instruction.
                let carry: u8 = unsafe { $intrinsic(carry.into(), a, b, &mut word) };
                (word, carry != 0)
            }
            #[cfg(not(target_arch = "x86_64"))]
            {
                let (partial, first) = a.$portable(b);
                let (word, second) = partial.$portable(carry.into());
                (word, first | second)
            }
        }
    };
}

carrying!(add_carrying, _addcarry_u64, overflowing_add);
carrying!(sub_borrowing, _subborrow_u64, overflowing_sub);

/// `a + b + carry`, and the carry out.
#[inline(always)]
pub(crate) fn add_words<const N: usize>(
    mut a: [u64; N],
    b: [u64; N],
    mut carry: bool,
) -> ([u64; N], bool) {
    for i in 0..N {
        (a[i], carry) = add_carrying(a[i], b[i], carry);
    }
    (a, carry)
}

/// `a - b - borrow`, and the borrow out.
#[inline(always)]
pub(crate) fn sub_words<const N: usize>(
    mut a: [u64; N],
    b: [u64; N],
    mut borrow: bool,
) -> ([u64; N], bool) {
    for i in 0..N {
        (a[i], borrow) = sub_borrowing(a[i], b[i], borrow);
    }
    (a, borrow)
}

/// Negates a number in two's complement, if `negates`.
#[cfg(all(
    feature = "std",
    any(feature = "num-bigint", feature = "num-bigint-04", feature = "rug")
))]
#[inline(always)]
pub(crate) fn negate_if(words: &mut [u64], negates: bool) {
    let mask: u64 = u64::from(negates).wrapping_neg();
    words.iter_mut().for_each(|word| *word ^= mask);
    // A negative is the complement plus one, which seldom carries past the first word.
    let mut carry: bool = negates;
    for word in words {
        (*word, carry) = word.overflowing_add(carry.into());
        if !carry {
            break;
        }
    }
}

/// The longest shift of [`shift_left`] and [`shift_right`]. Callers cut a longer one down to this. That is
/// safe, because a program within the kernels' bound on growth can shift further only a value that is zero.
pub(crate) const LONGEST_SHIFT: u32 = 63;

/// Shifts left by 1 to 63 bits, filling from the word `below`.
#[inline(always)]
pub(crate) fn shift_left<const N: usize>(
    mut words: [u64; N],
    mut below: u64,
    bits: u32,
) -> [u64; N] {
    for word in &mut words {
        (*word, below) = (*word << bits | below >> (64 - bits), *word);
    }
    words
}

/// Shifts right by 1 to 63 bits, filling from the word `above`.
#[inline(always)]
pub(crate) fn shift_right<const N: usize>(
    mut words: [u64; N],
    mut above: u64,
    bits: u32,
) -> [u64; N] {
    for word in words.iter_mut().rev() {
        (*word, above) = (*word >> bits | above << (64 - bits), *word);
    }
    words
}

/// Adds `words * factor` to `sum`, as far as both reach, and gives the word that carries out.
#[inline(always)]
pub(crate) fn add_multiple(sum: &mut [u64], words: &[u64], factor: u64) -> u64 {
    let mut carry: u64 = 0;
    for (sum, &word) in sum.iter_mut().zip(words) {
        let wide: u128 =
            u128::from(word) * u128::from(factor) + u128::from(*sum) + u128::from(carry);
        (*sum, carry) = (wide as u64, (wide >> 64) as u64);
    }
    carry
}

/// `1 / odd` modulo `2^64`, by Newton's iteration.
#[cfg(any(feature = "ark-ff", feature = "ark-ff-05", feature = "ntt"))]
pub(crate) const fn inverse(odd: u64) -> u64 {
    let mut inverse: u64 = odd | 1;
    while (odd | 1).wrapping_mul(inverse) != 1 {
        inverse = inverse.wrapping_mul(2_u64.wrapping_sub((odd | 1).wrapping_mul(inverse)));
    }
    inverse
}

/// The 64 bits from bit `from` on, of `words` with `top` above them.
#[cfg(any(feature = "ark-ff", feature = "ark-ff-05"))]
#[inline(always)]
pub(crate) const fn window<const W: usize>(words: &[u64; W], top: u64, from: u32) -> u64 {
    let index: usize = from as usize / 64;
    let above: u64 = if index + 1 < W { words[index + 1] } else { top };
    (((above as u128) << 64 | words[index] as u128) >> (from % 64)) as u64
}

/// Runs `step` in a function of its own if it is long, so that a program's many copies of it do not
/// flood the instruction cache.
#[cfg(any(feature = "ark-ff", feature = "ark-ff-05"))]
#[inline(always)]
pub(crate) fn outlined_if<R>(is_long: bool, step: impl FnOnce() -> R) -> R {
    #[inline(never)]
    fn outlined<R>(step: impl FnOnce() -> R) -> R {
        step()
    }
    if is_long { outlined(step) } else { step() }
}
