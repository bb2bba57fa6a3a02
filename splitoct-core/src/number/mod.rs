//! The number types.

pub(crate) mod componentwise;
mod container;
pub(crate) mod division;
#[cfg(any(feature = "std", feature = "libm"))]
pub(crate) mod functions;
#[cfg(feature = "num-traits")]
mod generic;
#[cfg(feature = "num-traits")]
pub(crate) mod identities;
mod interop;
mod mixed;
mod operators;
mod ops;
#[cfg(feature = "num-traits")]
pub(crate) mod powers;
pub(crate) mod ring;
mod specific;
pub(crate) mod text;
mod zorn;

pub use self::text::ParseError;
pub use self::zorn::ZornMatrix;

/// A split-octonion `x0 + x1 e1 + … + x7 e7`.
///
/// # The basis
///
/// The units e1, e2 and e3 square to −1 and multiply as the quaternions do, with e1 e2 = e3. The
/// others square to +1: e4² = +1, and **e1 e4 = −e5**. This is the table of Cariow, Cariowa and
/// Kubsik; most Cayley-Dickson libraries have the opposite sign on e4.
///
/// ```
/// use splitoct_core::SplitOctonion;
///
/// let e = SplitOctonion::<i64>::unit;
/// assert_eq!(e(4) * e(4), e(0));
/// assert_eq!(e(1) * e(4), -e(5));
/// assert_eq!((e(0) + e(4)) * (e(0) - e(4)), SplitOctonion::zero());
/// ```
///
/// The product is neither commutative nor associative, and has zero divisors. It takes the scalar's
/// [fastest](crate::Scalar::fastest) algorithm. On floats that sums the table's 64 terms, so a small
/// component is not lost beside a large one. On
/// machine integers, every operation gives the right result or panics, in release builds too.
///
/// # Text
///
/// `Display` writes all eight terms, and `FromStr` reads them back exactly. It also reads terms in
/// any order, omitted terms, `e_1`, `e₁`, `E1`, the minus sign `−`, and `[…]` or `(…)` around eight
/// numbers with commas. A coefficient needs `*` or a space before its unit, since `2e1` could be 20.
///
/// ```
/// use splitoct_core::SplitOctonion;
///
/// let x: SplitOctonion<f64> = "e7 − 2.5 e₁ + 1".parse().unwrap();
/// assert_eq!(x.to_string(), "1 - 2.5*e1 + 0*e2 + 0*e3 + 0*e4 + 0*e5 + 0*e6 + 1*e7");
/// assert!("1+2e1".parse::<SplitOctonion<f64>>().is_err());
/// assert_eq!(format!("{:e}", (x * 600.0 - x.re()).compact()), "5.99e2*e0 - 1.5e3*e1 + 6e2*e7");
/// ```
///
/// # Layout
///
/// The layout is that of `[T; 8]`. With the `bytemuck` feature, `bytemuck::cast_slice` views a buffer
/// of scalars as split-octonions without a copy. With `serde`, the stored form is that array's: a
/// sequence of eight components.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "bytemuck",
    derive(bytemuck::Pod, bytemuck::Zeroable, bytemuck::TransparentWrapper)
)]
#[repr(transparent)]
pub struct SplitOctonion<T>([T; 8]);

impl<T> SplitOctonion<T> {
    /// The number with these components, of e0 to e7.
    #[inline]
    pub const fn new(components: [T; 8]) -> Self {
        SplitOctonion(components)
    }

    /// The number with this real part and these components of e1 to e7.
    #[inline]
    pub fn from_parts(re: T, [x1, x2, x3, x4, x5, x6, x7]: [T; 7]) -> Self {
        SplitOctonion([re, x1, x2, x3, x4, x5, x6, x7])
    }

    /// The components.
    #[inline]
    pub const fn as_array(&self) -> &[T; 8] {
        &self.0
    }

    /// The components, to change in place.
    #[inline]
    pub const fn as_mut_array(&mut self) -> &mut [T; 8] {
        &mut self.0
    }

    /// The real part.
    #[inline]
    pub fn re(&self) -> T
    where
        T: Clone,
    {
        self.0[0].clone()
    }

    /// The components of e1 to e7, as an array. For the imaginary part as a number, use `x - x.re()`.
    #[inline]
    pub fn im(&self) -> [T; 7]
    where
        T: Clone,
    {
        core::array::from_fn(|i| self.0[i + 1].clone())
    }

    /// Applies `f` to each component, for example to change the scalar.
    #[inline]
    pub fn map<U>(self, f: impl FnMut(T) -> U) -> SplitOctonion<U> {
        SplitOctonion(self.0.map(f))
    }

    #[inline(always)]
    pub(crate) fn refs(&self) -> [&T; 8] {
        let [x0, x1, x2, x3, x4, x5, x6, x7] = &self.0;
        [x0, x1, x2, x3, x4, x5, x6, x7]
    }
}
