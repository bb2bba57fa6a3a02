//! A split-octonion as a container of eight components.

use core::array::{self, TryFromSliceError};
use core::ops::{Index, IndexMut};
use core::slice::{Iter, IterMut};

use super::SplitOctonion;

impl<T> SplitOctonion<T> {
    /// The components, from e0 to e7.
    #[inline]
    pub fn iter(&self) -> Iter<'_, T> {
        self.0.iter()
    }

    /// The components, to change in place.
    #[inline]
    pub fn iter_mut(&mut self) -> IterMut<'_, T> {
        self.0.iter_mut()
    }

    /// The components as a slice, for code that takes an `AsRef<[T]>`. The number itself is only
    /// `AsRef<[T; 8]>`, since with a second impl `x.as_ref()[0]` would need a type annotation.
    #[inline]
    pub const fn as_slice(&self) -> &[T] {
        &self.0
    }
}

impl<T> IntoIterator for SplitOctonion<T> {
    type Item = T;
    type IntoIter = array::IntoIter<T, 8>;

    #[inline]
    fn into_iter(self) -> array::IntoIter<T, 8> {
        self.0.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a SplitOctonion<T> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;

    #[inline]
    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}

impl<'a, T> IntoIterator for &'a mut SplitOctonion<T> {
    type Item = &'a mut T;
    type IntoIter = IterMut<'a, T>;

    #[inline]
    fn into_iter(self) -> IterMut<'a, T> {
        self.iter_mut()
    }
}

/// Fails unless the slice has eight components.
impl<T: Clone> TryFrom<&[T]> for SplitOctonion<T> {
    type Error = TryFromSliceError;

    #[inline]
    fn try_from(components: &[T]) -> Result<Self, TryFromSliceError> {
        <&[T; 8]>::try_from(components).cloned().map(SplitOctonion)
    }
}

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
