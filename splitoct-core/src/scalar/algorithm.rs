//! The built-in programs as values, so that a scalar can choose among them.

use core::fmt;

use splitoct_macros::__program as program;

use crate::batch::prepared::Side;
use crate::scalar::{Halve, Scalar};

type Product<T> = fn([&T; 8], [&T; 8]) -> [T; 8];
type Square<T> = fn([&T; 8]) -> [T; 8];
type Prepare<T> = fn([&T; 8]) -> Share<T>;
type Finish<T> = fn([&T; 8], [&T; 8], &Share<T>) -> [T; 8];

/// A way to multiply split-octonions over `T`, for [`Scalar::fastest`] and
/// [`Prepared`](crate::Prepared).
pub struct Algorithm<T> {
    pub(crate) name: &'static str,
    pub(crate) product: Product<T>,
    pub(crate) square: Square<T>,
    /// The program in two parts, for a left and for a right factor that is known first.
    pub(crate) parts: Option<[(Prepare<T>, Finish<T>); 2]>,
}

/// The [`Algorithm`] of a built-in spec, over a scalar. Its products may have a wider type, which a
/// function then brings back to the scalar.
macro_rules! algorithm {
    ($spec:ident, $scalar:ty $(, $unreduced:ty, $reduce:expr)?) => {{
        use splitoct_macros::__program as program;
        use $crate::scalar::algorithm::{Algorithm, Share, square};
        Algorithm::<$scalar> {
            name: stringify!($spec),
            product: |x, b| $($reduce)?(program!($spec, whole, $scalar $(, $unreduced)?)),
            square,
            parts: Some([
                (
                    |x| Share::new(program!($spec, left, $scalar)),
                    |x, b, share| $($reduce)?(program!($spec, after_left, $scalar $(, $unreduced)?)),
                ),
                (
                    |b| Share::new(program!($spec, right, $scalar)),
                    |x, b, share| $($reduce)?(program!($spec, after_right, $scalar $(, $unreduced)?)),
                ),
            ]),
        }
    }};
}
#[cfg(feature = "ark-ff")]
pub(crate) use algorithm;

impl<T: Scalar> Algorithm<T> {
    /// 64 multiplications and 56 additions. It never halves, and keeps small components on floats.
    pub const SCHOOLBOOK: Self =
        Algorithm { name: "schoolbook", product: schoolbook, square: square_plain, parts: None };

    /// A product that one of this crate's scalars has for itself.
    pub(crate) const fn special(
        name: &'static str,
        product: Product<T>,
        square: Square<T>,
    ) -> Self {
        Algorithm { name, product, square, parts: None }
    }
}

impl<T: Halve> Algorithm<T> {
    /// 28 multiplications and 92 additions, by Cariow, Cariowa and Kubsik.
    pub const CARIOW: Self = algorithm!(cariow, T);
    /// 32 multiplications and 48 additions, in Zorn's basis.
    pub const ZORN: Self = algorithm!(zorn, T);
    /// 22 multiplications and 83 additions.
    pub const RANK22: Self = algorithm!(rank22, T);
    /// 21 multiplications and 98 additions.
    pub const RANK21: Self = algorithm!(rank21, T);
}

impl<T> Algorithm<T> {
    #[inline]
    pub(crate) fn product(self, x: [&T; 8], b: [&T; 8]) -> [T; 8] {
        (self.product)(x, b)
    }

    #[inline]
    pub(crate) fn square(self, x: [&T; 8]) -> [T; 8] {
        (self.square)(x)
    }

    pub(crate) fn parts(self, side: Side) -> Option<(Prepare<T>, Finish<T>)> {
        self.parts.map(|parts| parts[side as usize])
    }
}

impl<T> Clone for Algorithm<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Algorithm<T> {}

impl<T> fmt::Debug for Algorithm<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

#[inline]
fn schoolbook<T: Scalar>(x: [&T; 8], b: [&T; 8]) -> [T; 8] {
    program!(schoolbook, whole, T)
}

#[inline(always)]
pub(crate) fn zorn<T: Halve>(x: [&T; 8], b: [&T; 8]) -> [T; 8] {
    program!(zorn, whole, T)
}

/// 11 multiplications.
#[inline]
pub(crate) fn square<T: Scalar>(x: [&T; 8]) -> [T; 8] {
    let b: [&T; 8] = x;
    program!(square, whole, T)
}

/// 15 multiplications, with the schoolbook's accuracy.
#[inline]
pub(crate) fn square_plain<T: Scalar>(x: [&T; 8]) -> [T; 8] {
    let b: [&T; 8] = x;
    program!(square_plain, whole, T)
}

/// The sums of one factor that a program multiplies.
#[derive(Clone, Debug)]
pub(crate) struct Share<T>([Option<T>; MOST_SUMS]);

const MOST_SUMS: usize = 22;

impl<T> Share<T> {
    pub(crate) fn new<const N: usize>(sums: [T; N]) -> Self {
        const { assert!(N <= MOST_SUMS) };
        let mut sums = sums.into_iter();
        Share(core::array::from_fn(|_| sums.next()))
    }

    #[inline]
    pub(crate) fn get(&self, place: usize) -> &T {
        self.0[place].as_ref().expect("a share is read by the program that made it")
    }
}
