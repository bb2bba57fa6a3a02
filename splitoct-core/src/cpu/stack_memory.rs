//! Working memory without `std`, which is on the stack.

/// Lends `work` this many words, which take at most 64 KiB.
#[inline]
pub(crate) fn with_memory(count: usize, work: &mut dyn FnMut(&mut [u64])) {
    #[inline(never)]
    fn lend<const WORDS: usize>(count: usize, work: &mut dyn FnMut(&mut [u64])) {
        work(&mut [0; WORDS][..count]);
    }
    // The words have to be cleared, so a small product gets few.
    if count <= 1 << 9 { lend::<{ 1 << 9 }>(count, work) } else { lend::<{ 1 << 13 }>(count, work) }
}
