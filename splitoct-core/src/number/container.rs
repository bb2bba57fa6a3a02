//! A split-octonion as a container of eight components.

use core::ops::{Index, IndexMut};

use super::SplitOctonion;

impl<T> From<[T; 8]> for SplitOctonion<T> {
    #[inline]
    fn from(components: [T; 8]) -> Self {
        SplitOctonion(components)
    }
}

impl<T> From<SplitOctonion<T>> for [T; 8] {
    #[inline]
    fn from(number: SplitOctonion<T>) -> Self {
        number.0
    }
}

impl<T> AsRef<[T; 8]> for SplitOctonion<T> {
    #[inline]
    fn as_ref(&self) -> &[T; 8] {
        &self.0
    }
}

impl<T> AsMut<[T; 8]> for SplitOctonion<T> {
    #[inline]
    fn as_mut(&mut self) -> &mut [T; 8] {
        &mut self.0
    }
}

impl<T> Index<usize> for SplitOctonion<T> {
    type Output = T;

    #[inline]
    fn index(&self, index: usize) -> &T {
        &self.0[index]
    }
}

impl<T> IndexMut<usize> for SplitOctonion<T> {
    #[inline]
    fn index_mut(&mut self, index: usize) -> &mut T {
        &mut self.0[index]
    }
}
