//! Slices and matrices of numbers in any algebra.

use core::borrow::Borrow;

use crate::algebra::entry::Entry;
use crate::algebra::split_octonions::SplitOctonions;
use crate::number::SplitOctonion;

impl<T> Entry<T, 8> for SplitOctonion<T> {
    type Algebra = SplitOctonions;

    #[inline(always)]
    fn components(&self) -> [impl Borrow<T>; 8] {
        self.refs()
    }

    #[inline(always)]
    fn from_components(components: [T; 8]) -> Self {
        SplitOctonion::new(components)
    }
}
