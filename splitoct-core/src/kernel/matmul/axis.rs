//! Cuts the rows, the depth or the columns of a product into blocks.

/// The start and the length of each block. All but the last have the length `most`.
#[inline(always)]
pub(super) fn parts(length: usize, most: usize) -> impl Iterator<Item = (usize, usize)> {
    // `step_by` would divide, which a small product notices.
    let starts = core::iter::successors(Some(0), move |start| Some(start + most));
    starts
        .take_while(move |&start| start < length)
        .map(move |start| (start, most.min(length - start)))
}

/// The length of the fewest equal blocks within `most`, so that no thin one is left over.
#[cfg(feature = "std")]
#[inline]
pub(super) fn evenly(length: usize, most: usize) -> usize {
    length.div_ceil(length.div_ceil(most.max(1)))
}
