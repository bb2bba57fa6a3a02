//! Writing and reading numbers, without allocating.

pub(crate) mod display;
mod error;
pub(crate) mod parse;

use core::fmt;

pub use self::error::ParseError;
use crate::scalar::array::componentwise;

/// One term of a number's text. Public for generated code.
#[derive(Clone, Copy)]
pub struct Unit {
    /// The unit's name in its spec.
    pub name: &'static str,
    /// The index of the component that belongs to the unit.
    pub component: usize,
    /// Whether that component multiplies the unit's negative.
    pub negative: bool,
    /// Whether it is the identity, whose name is left out.
    pub is_real: bool,
}

pub(super) const SPLIT_OCTONION_UNITS: [Unit; 8] =
    componentwise!(["e0", "e1", "e2", "e3", "e4", "e5", "e6", "e7"], |component, name| Unit {
        name,
        component,
        negative: false,
        is_real: component == 0
    });

/// `compact` and `FromStr`, from the units.
#[doc(hidden)]
#[macro_export]
macro_rules! __text {
    ({ [$($generics:tt)*] $number:ty [$($bounds:tt)*] [$($any:tt)*] $scalar:ty, $n:literal } $units:expr) => {
        impl<$($generics)*> $number where $($bounds)* $($any)* $scalar: ::core::cmp::PartialEq {
            /// Prints without zero terms and without a coefficient of 1. The text parses back to an equal
            /// number. It takes `{}`, `{:e}` and `{:E}`, with a precision, a width and `+`.
            pub fn compact(&self) -> $crate::__private::Compact<'_, Self, $scalar, $n> {
                $crate::__private::Compact(self, $units, ::core::marker::PhantomData)
            }
        }

        __unless_skipped! { FromStr
            /// Reads a sum of terms in any order, or a list of all components in brackets.
            impl<$($generics)*> ::core::str::FromStr for $number where $($bounds)* $($any)* $scalar: ::core::str::FromStr {
                type Err = $crate::ParseError;

                fn from_str(text: &::core::primitive::str) -> ::core::result::Result<Self, $crate::ParseError> {
                    $crate::__private::parse(text, $units).map($crate::__private::Entry::<$scalar, $n>::from_components)
                }
            }
        }
    };
}

/// A short string on the stack. A write that does not fit fails.
#[derive(Clone, PartialEq, Eq)]
struct Inline<const N: usize> {
    bytes: [u8; N],
    length: usize,
}

impl<const N: usize> Inline<N> {
    fn new() -> Self {
        Inline { bytes: [0; N], length: 0 }
    }

    fn as_str(&self) -> &str {
        core::str::from_utf8(&self.bytes[..self.length]).unwrap_or_default()
    }
}

impl<const N: usize> fmt::Write for Inline<N> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let end: usize = self.length + text.len();
        self.bytes.get_mut(self.length..end).ok_or(fmt::Error)?.copy_from_slice(text.as_bytes());
        self.length = end;
        Ok(())
    }
}

impl<const N: usize> fmt::Debug for Inline<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}
