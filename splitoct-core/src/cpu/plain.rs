//! One stretch of memory seen as words, as their halves, as floats or as vectors.

/// A type that is only bytes.
///
/// # Safety
///
/// It must have no padding, and every bit pattern must be valid.
pub(crate) unsafe trait Plain: Copy {}

// SAFETY: an integer has no padding and no invalid value.
unsafe impl Plain for u32 {}
// SAFETY: as above.
unsafe impl Plain for u64 {}
// SAFETY: a float has no padding, and any bits are a value.
unsafe impl Plain for f32 {}
// SAFETY: as above.
unsafe impl Plain for f64 {}
// SAFETY: an array has no padding beyond its elements'.
unsafe impl<E: Plain, const N: usize> Plain for [E; N] {}

/// The whole `B`s in `elements`, which must start where a `B` may.
#[inline(always)]
pub(crate) fn cast<A: Plain, B: Plain>(elements: &mut [A]) -> &mut [B] {
    let start: *mut B = elements.as_mut_ptr().cast();
    assert!(align_of::<A>() >= align_of::<B>() || start.is_aligned());
    // SAFETY: it is aligned, lies within `elements`, and any bytes are valid for both types.
    unsafe { core::slice::from_raw_parts_mut(start, size_of_val(elements) / size_of::<B>()) }
}

/// The words as digits of 32 bits, from the least.
#[inline(always)]
pub(crate) fn halves(words: &mut [u64]) -> &mut [u32] {
    if cfg!(target_endian = "big") {
        words.iter_mut().for_each(|word| *word = word.rotate_left(32));
    }
    cast(words)
}

/// The components of all `entries`, if those of the first fill it in their order. That lets a kernel read a
/// large matrix where it lies, which is twice as fast as copying it if each entry is used once.
#[inline(always)]
pub(crate) fn as_components<'a, E, F: Plain, const N: usize>(
    entries: &'a [E],
    of_the_first: [&F; N],
) -> Option<&'a [F]> {
    let start: *const F = entries.as_ptr().cast();
    let mut is_flat: bool =
        size_of::<E>() == size_of::<[F; N]>() && align_of::<E>() >= align_of::<F>();
    for (index, component) in of_the_first.into_iter().enumerate() {
        is_flat &= core::ptr::eq(component, start.wrapping_add(index));
    }
    // SAFETY: shared references to `F` cover every byte of one `E`. So `E` has no padding and no cell, and
    // no room for a tag by which another value could have other fields. It is aligned as `F` needs.
    is_flat.then(|| unsafe { core::slice::from_raw_parts(start, entries.len() * N) })
}

/// Cuts `count` elements off the front of `memory`.
#[inline(always)]
pub(crate) fn cut<'a, E>(memory: &mut &'a mut [E], count: usize) -> &'a mut [E] {
    let front: &mut [E];
    (front, *memory) = core::mem::take(memory).split_at_mut(count);
    front
}
