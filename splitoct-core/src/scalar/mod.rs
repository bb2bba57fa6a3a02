//! What the components of a product must be able to do.

pub(crate) mod algorithm;
pub(crate) mod builtin;
pub(crate) mod job;

use core::ops::{Add, Mul, Neg, Sub};

use crate::batch::prepared::Side;
use crate::scalar::algorithm::Algorithm;
use crate::scalar::builtin as table;
use crate::scalar::job::Job;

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
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a splitoct scalar",
    label = "needs `Scalar`",
    note = "for a type from num-bigint, num-rational, ark-ff, rug or wide, enable the feature of splitoct-core with that name (`num-bigint-04` for num-bigint 0.4)",
    note = "for one of your own, write `impl splitoct_core::Scalar for {Self} {{}}`",
    note = "wrap any other with `splitoct_core::forward_ops!`; an unsigned integer has no `-`, so use a signed one or `Wrapping`"
)]
pub trait Scalar:
    Clone + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
    /// `2 * self`.
    #[inline]
    fn twice(self) -> Self {
        Self::add_val_val(self.clone(), self)
    }

    /// `a * 2^bits`, by [`twice`](Scalar::twice) unless there is a shift.
    #[inline]
    fn times_pow2(a: Self, bits: u32) -> Self {
        (0..bits).fold(a, |a, _| a.twice())
    }

    /// `a + b`.
    #[inline]
    fn add_val_val(a: Self, b: Self) -> Self {
        a + b
    }

    /// `a + b`.
    #[inline]
    fn add_val_ref(a: Self, b: &Self) -> Self {
        Self::add_val_val(a, b.clone())
    }

    /// `a + b`.
    #[inline]
    fn add_ref_ref(a: &Self, b: &Self) -> Self {
        Self::add_val_ref(a.clone(), b)
    }

    /// `a - b`.
    #[inline]
    fn sub_val_val(a: Self, b: Self) -> Self {
        a - b
    }

    /// `a - b`.
    #[inline]
    fn sub_val_ref(a: Self, b: &Self) -> Self {
        Self::sub_val_val(a, b.clone())
    }

    /// `a - b`.
    #[inline]
    fn sub_ref_val(a: &Self, b: Self) -> Self {
        Self::sub_val_val(a.clone(), b)
    }

    /// `a - b`.
    #[inline]
    fn sub_ref_ref(a: &Self, b: &Self) -> Self {
        Self::sub_val_ref(a.clone(), b)
    }

    /// `a * b`.
    #[inline]
    fn mul_val_val(a: Self, b: Self) -> Self {
        a * b
    }

    /// `a * b`.
    #[inline]
    fn mul_val_ref(a: Self, b: &Self) -> Self {
        Self::mul_val_val(a, b.clone())
    }

    /// `a * b`.
    #[inline]
    fn mul_ref_val(a: &Self, b: Self) -> Self {
        Self::mul_val_val(a.clone(), b)
    }

    /// `a * b`.
    #[inline]
    fn mul_ref_ref(a: &Self, b: &Self) -> Self {
        Self::mul_val_ref(a.clone(), b)
    }

    /// `-a`.
    #[inline]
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
        500
    }

    // The rest are hooks for this crate's own scalars, and not public API.

    #[doc(hidden)]
    #[inline]
    fn fastest_product(x: [&Self; 8], b: [&Self; 8]) -> [Self; 8] {
        Self::fastest(x, b).product(x, b)
    }

    #[doc(hidden)]
    #[inline]
    fn fastest_square(x: [&Self; 8]) -> [Self; 8] {
        Self::fastest(x, x).square(x)
    }

    #[doc(hidden)]
    #[inline]
    fn fastest_batch(job: Job<'_, Self>) {
        job.run_prepared();
    }

    #[doc(hidden)]
    #[inline]
    fn bilinear_form(x: [&Self; 8], b: [&Self; 8]) -> Self {
        let term = |i: usize| Self::mul_ref_ref(x[i], b[i]);
        (1..8).fold(term(0), |sum, i| {
            if table::is_split(i) {
                Self::sub_val_val(sum, term(i))
            } else {
                Self::add_val_val(sum, term(i))
            }
        })
    }
}

/// A scalar that can be divided by two, as every algorithm but the schoolbook needs.
///
/// Generated code halves only values that are even for all integer inputs. A type that wraps on
/// overflow must not implement this, since half of a wrapped value is wrong even where the true
/// product fits.
#[diagnostic::on_unimplemented(
    message = "this algorithm halves, and `{Self}` is not a splitoct scalar with `Halve`",
    label = "needs `Scalar` and `Halve`",
    note = "for a type from num-bigint, num-rational, ark-ff, rug or wide, enable the feature of splitoct-core with that name (`num-bigint-04` for num-bigint 0.4)",
    note = "for one of your own, write `impl splitoct_core::Scalar for {Self} {{}}` and `impl splitoct_core::Halve for {Self} {{ fn halve(self) -> Self {{ .. }} }}`",
    note = "wrap any other with `splitoct_core::forward_ops!`; an unsigned integer has no `-`, so use a signed one",
    note = "`algorithm = schoolbook` never halves: use it for `Wrapping` and in characteristic 2"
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
    fn reciprocal(&self) -> Option<Self>;

    // The rest are hooks for this crate's own scalars, and not public API.

    #[doc(hidden)]
    #[inline]
    fn components_over(x: [Self; 8], divisor: &Self) -> Option<[Self; 8]> {
        let reciprocal: Self = divisor.reciprocal()?;
        Some(x.map(|component| Self::mul_val_ref(component, &reciprocal)))
    }

    #[doc(hidden)]
    #[inline]
    fn conj_over_norm(x: &[Self; 8]) -> Option<[Self; 8]> {
        Self::components_over(conjugate(x), &Self::bilinear_form(x.each_ref(), x.each_ref()))
    }

    #[doc(hidden)]
    #[inline]
    fn quotient_on(side: Side, x: &[Self; 8], divisor: &[Self; 8]) -> Option<[Self; 8]> {
        let conjugate: [Self; 8] = conjugate(divisor);
        let (left, right) = side.order(conjugate.each_ref(), x.each_ref());
        let norm: Self = Self::bilinear_form(divisor.each_ref(), divisor.each_ref());
        Self::components_over(Self::fastest_product(left, right), &norm)
    }
}

#[inline]
pub(crate) fn conjugate<T: Scalar>(x: &[T; 8]) -> [T; 8] {
    core::array::from_fn(|i| if i == 0 { x[i].clone() } else { T::neg_val(x[i].clone()) })
}
