//! A factor whose share of the work is done once.

use crate::number::SplitOctonion;
use crate::scalar::Scalar;
use crate::scalar::algorithm::{Algorithm, Share};

/// Which factor of a product a value is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The `x` of `x * b`.
    Left,
    /// The `b` of `x * b`.
    Right,
}

impl Side {
    /// The left and the right factor, when `this` is on this side.
    #[inline(always)]
    pub(crate) fn order<F>(self, this: F, other: F) -> (F, F) {
        match self {
            Side::Left => (this, other),
            Side::Right => (other, this),
        }
    }
}

/// A factor of many products, with the additions that depend on it alone done once.
///
/// With [`Algorithm::CARIOW`], each product then takes 28 multiplications and 68 additions. Where the
/// scalar's fastest product has no share to keep, as on floats, machine integers, rationals and short
/// big integers, [`new`](Prepared::new) gains nothing over `*`.
///
/// ```
/// use splitoct_core::{Algorithm, Prepared, Side, SplitOctonion};
///
/// let (x, b) = (SplitOctonion::from([1, 2, 3, 4, 5, 6, 7, 8]), SplitOctonion::from([2; 8]));
/// assert_eq!(Prepared::new(x, Side::Left).apply(&b), x * b);
/// assert_eq!(Prepared::with_algorithm(b, Side::Right, Algorithm::CARIOW).apply(&x), x * b);
/// ```
#[derive(Clone, Debug)]
pub struct Prepared<T> {
    factor: SplitOctonion<T>,
    preparation: Preparation<T>,
}

impl<T: Scalar> Prepared<T> {
    /// Prepares `factor` for the scalar's fastest algorithm.
    pub fn new(factor: SplitOctonion<T>, side: Side) -> Self {
        Prepared { preparation: Preparation::new(&factor, side, None), factor }
    }

    /// Prepares `factor` for `algorithm`.
    pub fn with_algorithm(factor: SplitOctonion<T>, side: Side, algorithm: Algorithm<T>) -> Self {
        Prepared { preparation: Preparation::new(&factor, side, Some(algorithm)), factor }
    }

    /// The product with the prepared factor on its side and `other` on the other.
    #[inline]
    pub fn apply(&self, other: &SplitOctonion<T>) -> SplitOctonion<T> {
        let (x, b) = self.preparation.side.order(&self.factor, other);
        self.preparation.product(x, b)
    }

    /// The factor that was prepared.
    pub fn factor(&self) -> &SplitOctonion<T> {
        &self.factor
    }
}

/// A [`Prepared`] without its factor, which a batch only borrows.
#[derive(Clone, Debug)]
pub(crate) struct Preparation<T> {
    side: Side,
    algorithm: Algorithm<T>,
    /// The scalar chose the algorithm, and may choose another for a sparse or a small partner.
    is_provisional: bool,
    share: Option<Share<T>>,
}

impl<T: Scalar> Preparation<T> {
    pub(crate) fn new(factor: &SplitOctonion<T>, side: Side, chosen: Option<Algorithm<T>>) -> Self {
        let algorithm: Algorithm<T> =
            chosen.unwrap_or_else(|| T::fastest(factor.refs(), factor.refs()));
        let share: Option<Share<T>> =
            algorithm.parts(side).map(|(prepare, _)| prepare(factor.refs()));
        Preparation { side, algorithm, is_provisional: chosen.is_none(), share }
    }

    /// `x * b`, one of which is the factor that was prepared.
    #[inline]
    pub(crate) fn product(&self, x: &SplitOctonion<T>, b: &SplitOctonion<T>) -> SplitOctonion<T> {
        let (x, b): ([&T; 8], [&T; 8]) = (x.refs(), b.refs());
        let algorithm: Algorithm<T> =
            if self.is_provisional { T::fastest(x, b) } else { self.algorithm };
        SplitOctonion::from(match (algorithm.parts(self.side), &self.share) {
            (Some((_, finish)), Some(share)) if algorithm.name == self.algorithm.name => {
                finish(x, b, share)
            }
            _ => algorithm.product(x, b),
        })
    }
}
