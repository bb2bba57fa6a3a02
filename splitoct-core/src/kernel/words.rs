//! Carry chains on arrays of 64-bit words, the least significant first.

/// On x86-64, only the intrinsics reliably compile to one instruction for each word.
#[inline(always)]
fn add_carrying(a: u64, b: u64, carry: bool) -> (u64, bool) {
    cfg_select! {
        target_arch = "x86_64" => {
            let mut sum: u64 = 0;
            let carry: u8 = core::arch::x86_64::_addcarry_u64(carry.into(), a, b, &mut sum);
            (sum, carry != 0)
        }
        _ => a.carrying_add(b, carry),
    }
}

#[inline(always)]
fn sub_borrowing(a: u64, b: u64, borrow: bool) -> (u64, bool) {
    cfg_select! {
        target_arch = "x86_64" => {
            let mut difference: u64 = 0;
            let borrow: u8 = core::arch::x86_64::_subborrow_u64(borrow.into(), a, b, &mut difference);
            (difference, borrow != 0)
        }
        _ => a.borrowing_sub(b, borrow),
    }
}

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

/// Shifts right by 1 to 63 bits, filling from the word `above`.
#[inline(always)]
pub(crate) fn shift_words<const N: usize>(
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
        (*sum, carry) = word.carrying_mul_add(factor, *sum, carry);
    }
    carry
}
