//! What the components of a product must be able to do.

pub(crate) mod array;
mod forward;
mod linear;
pub(crate) mod overflow;

use core::ops::{Add, Mul, Neg, Sub};

pub use self::linear::Linear;
pub use crate::algebra::algorithm::Algorithm;
use crate::algebra::engine::Engine;
use crate::algebra::portable::Portable;
pub use crate::algebra::precomputed::Side;

/// What a product is taken to cost over a scalar that does not say.
pub(crate) const USUAL_NANOS: u64 = 500;

/// A commutative ring, or an approximation of one, that can be a component.
///
/// Every method has a default, so a `Clone` type with by-value `+`, `-`, `*` and unary `-` needs
/// only an empty impl. Generated code does all its arithmetic through these methods, where `val`
/// is an operand that it has no more use for and `ref` is one that it keeps. The defaults clone
/// each `ref`; [`by_reference!`](crate::by_reference) overrides them for a type that need not.
///
/// ```
/// use splitoct_core::{Algorithm, Halve, Scalar, SplitOctonion, forward_ops};
///
/// #[derive(Clone, Debug, PartialEq)]
/// struct Mine(i64);
/// forward_ops!(Mine);
///
/// impl Scalar for Mine {
///     // Optional: what `SplitOctonion` and `algorithm = fastest` use.
///     fn fastest(_: [&Self; 8], _: [&Self; 8]) -> Algorithm<Self> {
///         Algorithm::RANK22
///     }
/// }
///
/// impl Halve for Mine {
///     fn halve(self) -> Self {
///         Mine(self.0 / 2)
///     }
/// }
///
/// let x = SplitOctonion::from([1, 2, 3, 4, 5, 6, 7, 8].map(Mine));
/// assert_eq!((&x * &x.conj())[0], Mine(-144));
/// ```
///
/// # Types that are not yours
///
/// | type | what to do |
/// |---|---|
/// | one from ark-ff, num-bigint, num-complex, num-rational, rug or wide | Enable the feature for that crate and its version. |
/// | a field of ff 0.14 | Enable `ff`, and wrap each element in `Ff`. |
/// | a type parameter, such as `F: PrimeField` | Add the bound: `F: PrimeField + Scalar`. |
/// | an unsigned integer | It has no `-`, so use a signed one or `Wrapping`. |
/// | a matrix | It is no scalar, since matrices do not commute. Use the option `with` of [`splitoct_mul!`](crate::splitoct_mul). |
/// | any other | Wrap it with `forward_number!` or [`forward_ops!`](crate::forward_ops), and implement this trait for the wrapper. |
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a splitoct scalar",
    label = "needs `Scalar`",
    note = "in generic code, add the bound `splitoct_core::Scalar` to the type parameter",
    note = "for a library's type, enable the feature of splitoct-core for its version: `ark-ff` for 0.6, `ark-ff-05` for 0.5, `num-bigint` for 0.5, `num-bigint-04` for 0.4, `num-complex` for 0.4, `num-rational` for 0.4, `rug` for 1, `wide` for 1; no other version will do",
    note = "an unsigned integer has no `-`, so use a signed one or `Wrapping`",
    note = "for a type of your own, implement `splitoct_core::Scalar`; that trait's docs cover other types"
)]
pub trait Scalar:
    Clone + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
    /// `2 * self`.
    #[inline]
    #[track_caller]
    fn twice(self) -> Self {
        Self::add_val_val(self.clone(), self)
    }

    /// `a * 2^bits`, by [`twice`](Scalar::twice) unless there is a shift.
    #[inline]
    #[track_caller]
    fn times_pow2(a: Self, bits: u32) -> Self {
        (0..bits).fold(a, |a, _| a.twice())
    }

    /// `a + b`.
    #[inline]
    #[track_caller]
    fn add_val_val(a: Self, b: Self) -> Self {
        a + b
    }

    /// `a + b`.
    #[inline]
    #[track_caller]
    fn add_val_ref(a: Self, b: &Self) -> Self {
        Self::add_val_val(a, b.clone())
    }

    /// `a + b`.
    #[inline]
    #[track_caller]
    fn add_ref_ref(a: &Self, b: &Self) -> Self {
        Self::add_val_ref(a.clone(), b)
    }

    /// `a - b`.
    #[inline]
    #[track_caller]
    fn sub_val_val(a: Self, b: Self) -> Self {
        a - b
    }

    /// `a - b`.
    #[inline]
    #[track_caller]
    fn sub_val_ref(a: Self, b: &Self) -> Self {
        Self::sub_val_val(a, b.clone())
    }

    /// `a - b`.
    #[inline]
    #[track_caller]
    fn sub_ref_val(a: &Self, b: Self) -> Self {
        Self::sub_val_val(a.clone(), b)
    }

    /// `a - b`.
    #[inline]
    #[track_caller]
    fn sub_ref_ref(a: &Self, b: &Self) -> Self {
        Self::sub_val_ref(a.clone(), b)
    }

    /// `a * b`.
    #[inline]
    #[track_caller]
    fn mul_val_val(a: Self, b: Self) -> Self {
        a * b
    }

    /// `a * b`.
    #[inline]
    #[track_caller]
    fn mul_val_ref(a: Self, b: &Self) -> Self {
        Self::mul_val_val(a, b.clone())
    }

    /// `a * b`.
    #[inline]
    #[track_caller]
    fn mul_ref_val(a: &Self, b: Self) -> Self {
        Self::mul_val_val(a.clone(), b)
    }

    /// `a * b`.
    #[inline]
    #[track_caller]
    fn mul_ref_ref(a: &Self, b: &Self) -> Self {
        Self::mul_val_ref(a.clone(), b)
    }

    /// `-a`.
    #[inline]
    #[track_caller]
    fn neg_val(a: Self) -> Self {
        -a
    }

    /// Zero, of the same kind as `a`, for a component that no cell of a table reaches.
    #[inline]
    fn zero_like(a: &Self) -> Self {
        Self::sub_ref_ref(a, a)
    }

    /// The algorithm that [`SplitOctonion`](crate::SplitOctonion) and `algorithm = fastest` use for
    /// these factors. The default is the schoolbook, which is right for every scalar.
    ///
    /// With `spec`, every algorithm but the schoolbook means the spec's decomposition, and the factors' components are
    /// repeated or cut to eight.
    #[inline]
    fn fastest(x: [&Self; 8], b: [&Self; 8]) -> Algorithm<Self> {
        let _ = (x, b);
        Algorithm::SCHOOLBOOK
    }

    /// Roughly the nanoseconds that a split-octonion product takes with `x` as a factor. It decides
    /// whether a batch is worth several threads.
    #[inline]
    fn product_nanos(x: [&Self; 8]) -> u64 {
        let _ = x;
        USUAL_NANOS
    }

    /// Not public API: whether the scalar uses `by_reference!`, and so is dear to copy.
    #[doc(hidden)]
    const __BORROWS: bool = false;

    /// Not public API: `sum ± a * b`, which some libraries take in one step.
    #[doc(hidden)]
    #[inline]
    #[track_caller]
    fn __with_product(sum: Self, subtracts: bool, a: &Self, b: &Self) -> Self {
        let product: Self = Self::mul_ref_ref(a, b);
        if subtracts { Self::sub_val_val(sum, product) } else { Self::add_val_val(sum, product) }
    }

    /// Not public API: the way by which this crate's own scalars reach their kernels.
    #[doc(hidden)]
    #[inline(always)]
    fn __engine() -> impl Engine<Self> {
        Portable { is_exact: false }
    }
}

/// A scalar that can be divided by two, as a program that divides needs.
///
/// Every built-in algorithm but `schoolbook` divides, and a spec may. `fastest` needs only
/// [`Scalar`], whose docs say what to do about a type that is not yours.
///
/// Generated code halves only values that are even for all integer inputs. A type that wraps on
/// overflow must not implement this, since half of a wrapped value is wrong even where the true
/// product fits. In characteristic 2 there is no half, and the table of e0 to e7 is commutative, so
/// use [`ZornMatrix`](crate::ZornMatrix).
#[diagnostic::on_unimplemented(
    message = "this algorithm halves, and `{Self}` is not a splitoct scalar with `Halve`",
    label = "needs `Scalar` and `Halve`",
    note = "in generic code, add the bound `splitoct_core::Halve` to the type parameter",
    note = "for a library's type, enable the feature of splitoct-core for its version: `ark-ff` for 0.6, `ark-ff-05` for 0.5, `num-bigint` for 0.5, `num-bigint-04` for 0.4, `num-complex` for 0.4, `num-rational` for 0.4, `rug` for 1, `wide` for 1; no other version will do",
    note = "in place of an unsigned integer, use a signed one; `algorithm = schoolbook` never halves, so it also takes `Wrapping`",
    note = "for a type of your own, implement `splitoct_core::Scalar` and `Halve`; their docs cover other types"
)]
pub trait Halve: Scalar {
    /// `self / 2`, exact where `self` is even.
    fn halve(self) -> Self;

    /// `a / 2^bits`, exact where that divides `a`; by [`halve`](Halve::halve) unless there is a shift.
    #[inline]
    fn over_pow2(a: Self, bits: u32) -> Self {
        (0..bits).fold(a, |a, _| a.halve())
    }
}

/// A scalar that is a field, which inverses, division and negative powers need.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a field, so an inverse over it would be truncated",
    label = "needs `Reciprocal`",
    note = "use a rational, float or prime-field scalar, or implement `splitoct_core::Reciprocal` for a field of your own",
    note = "`powu` takes a power that is not negative over any scalar"
)]
pub trait Reciprocal: Scalar {
    /// `1 / self`, or `None` for zero.
    #[track_caller]
    fn reciprocal(&self) -> Option<Self>;

    /// Roughly the absolute value. Override it for a type that rounds, so that an inverse which is found
    /// by elimination, as in `pga3`, divides by the largest entry and stays accurate.
    #[inline]
    fn pivot_size(x: &Self) -> f64 {
        let _ = x;
        1.0
    }
}
