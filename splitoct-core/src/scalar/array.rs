//! Small arrays. Unlike `map` and `from_fn`, these are always inlined, so that their copies can
//! become vector loads and their closures can use a kernel's instruction set.

use core::borrow::Borrow;

/// `from_fn`, for an `N` of at least one.
#[inline(always)]
pub(crate) fn filled<T: Copy, const N: usize>(element: impl Fn(usize) -> T) -> [T; N] {
    let mut array: [T; N] = [element(0); N];
    let mut index: usize = 1;
    while index < N {
        array[index] = element(index);
        index += 1;
    }
    array
}

/// `each_ref`. Public for generated code.
#[inline(always)]
pub fn refs<T, const N: usize>(array: &[T; N]) -> [&T; N] {
    filled(|i| &array[i])
}

/// References to the elements, or the references that they are.
#[inline(always)]
pub(crate) fn borrowed<T, const N: usize>(array: &[impl Borrow<T>; N]) -> [&T; N] {
    filled(|i| array[i].borrow())
}

#[inline(always)]
pub(crate) fn copied<T: Copy, const N: usize>(array: [&T; N]) -> [T; N] {
    filled(|i| *array[i])
}

/// The elements over and over. Where the lengths are equal, this only tells the compiler so.
#[inline(always)]
pub(crate) fn cycled<T: Copy, const N: usize, const M: usize>(array: [T; N]) -> [T; M] {
    filled(|i| array[i % N])
}

/// Whether these refer to the very same components, as the factors of a square do.
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04", feature = "rug"))]
pub(crate) fn are_same<'a, T: 'a>(x: impl AsRef<[&'a T]>, b: impl AsRef<[&'a T]>) -> bool {
    x.as_ref().iter().zip(b.as_ref()).all(|(x, b)| core::ptr::eq(*x, *b))
}

/// `map` over eight components, with their indices. It has no closure, which would hide the caller
/// from an overflow's panic.
macro_rules! componentwise {
    ($array:expr, |$index:pat_param, $component:ident| $body:expr) => {
        componentwise!($array, |$index, $component| $body, 0 c0, 1 c1, 2 c2, 3 c3, 4 c4, 5 c5, 6 c6, 7 c7)
    };
    ($array:expr, |$index:pat_param, $component:ident| $body:expr, $($i:literal $name:ident),*) => {{
        let [$($name),*] = $array;
        [$({
            let ($index, $component): (usize, _) = ($i, $name);
            $body
        }),*]
    }};
}
pub(crate) use componentwise;

/// Every element, if none is missing.
#[cfg(any(feature = "std", feature = "num-rational"))]
#[inline]
pub(crate) fn all<T, const N: usize>(array: [Option<T>; N]) -> Option<[T; N]> {
    array.iter().all(Option::is_some).then(|| array.map(|element| element.expect("checked above")))
}
