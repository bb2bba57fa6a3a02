//! Zorn's vector-matrix form.

use super::SplitOctonion;
use super::componentwise::signed;
use super::ring::Powers;
use crate::algebra::engine::Engine;
use crate::algebra::laws::Laws;
use crate::algebra::split_octonions::SplitOctonions;
use crate::scalar::array::componentwise;
use crate::scalar::{Halve, Reciprocal, Scalar};

/// A split-octonion as Zorn's vector matrix `[[a, u], [v, b]]`.
///
/// Its determinant `a b − u·v` is the norm, and the product is
///
/// ```text
/// [a u] [a' u']   [a a' + u·v'            a u' + b' u + v × v']
/// [v b] [v' b'] = [a' v + b v' − u × u'   b b' + v·u'         ]
/// ```
///
/// That takes 32 multiplications and 24 additions, and never halves. Where 2 has an inverse, this is
/// the algebra of [`SplitOctonion`] in another basis. In characteristic 2 only this form is the split
/// Cayley algebra: the table of e0 to e7 loses its signs there, and is commutative and associative.
///
/// ```
/// use splitoct_core::ZornMatrix;
///
/// let m = ZornMatrix { a: 2, u: [1, 0, 0], v: [1, 0, 3], b: 1 };
/// assert_eq!((m.det(), m.trace()), (1, 3));
/// assert_eq!(m * m.conj(), ZornMatrix::one());
/// assert_eq!((m * m).to_string(), "[[5, (3, 0, 0)], [(3, 0, 9), 2]]");
/// ```
///
/// With `serde`, the stored form is the sequence `[a, [u1, u2, u3], [v1, v2, v3], b]`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ZornMatrix<T> {
    /// `x0 + x4`.
    pub a: T,
    /// `(x1 + x5, x2 + x6, x3 + x7)`.
    pub u: [T; 3],
    /// `(x5 − x1, x6 − x2, x7 − x3)`.
    pub v: [T; 3],
    /// `x0 − x4`.
    pub b: T,
}

impl<T> ZornMatrix<T> {
    /// Applies `f` to each entry, for example to change the scalar.
    #[inline]
    pub fn map<U>(self, f: impl FnMut(T) -> U) -> ZornMatrix<U> {
        ZornMatrix::from_components(self.into_components().map(f))
    }

    #[inline(always)]
    pub(super) fn from_components([a, u1, u2, u3, v1, v2, v3, b]: [T; 8]) -> Self {
        ZornMatrix { a, u: [u1, u2, u3], v: [v1, v2, v3], b }
    }

    #[inline(always)]
    pub(super) fn into_components(self) -> [T; 8] {
        let ZornMatrix { a, u: [u1, u2, u3], v: [v1, v2, v3], b } = self;
        [a, u1, u2, u3, v1, v2, v3, b]
    }

    #[inline(always)]
    pub(super) fn refs(&self) -> [&T; 8] {
        let ZornMatrix { a, u, v, b } = self;
        ZornMatrix { a, u: u.each_ref(), v: v.each_ref(), b }.into_components()
    }
}

/// The algebra of [`ZornMatrix`]. Public only so that `Entry` can name it.
pub enum ZornMatrices {}

splitoct_macros::__algebra!(ZornMatrices, "specs/zorn_matrix.splitoct");

impl Laws<8> for ZornMatrices {
    const IDENTITY: [i64; 8] = [1, 0, 0, 0, 0, 0, 0, 1];
}

impl Powers<8> for ZornMatrices {
    fn trace_and_norm<T: Scalar>(x: [&T; 8]) -> Option<[T; 2]> {
        Some([T::add_ref_ref(x[0], x[7]), det(x)])
    }
}

/// The entries of `u` and `v`, as bits.
const VECTORS: u32 = 0b0111_1110;

#[inline(always)]
#[track_caller]
fn det<T: Scalar>(entries: [&T; 8]) -> T {
    let zero: T = T::zero_like(entries[0]);
    let [x, b]: [[&T; 8]; 2] = det_as_dot(entries, &zero);
    T::__engine().dot::<SplitOctonions, _, 8>(&x, &b)
}

/// Two split-octonions whose bilinear form is the determinant, given a zero.
#[inline(always)]
fn det_as_dot<'a, T>([a, u1, u2, u3, v1, v2, v3, b]: [&'a T; 8], o: &'a T) -> [[&'a T; 8]; 2] {
    [[a, o, o, o, o, u1, u2, u3], [b, o, o, o, o, v1, v2, v3]]
}

impl<T: Reciprocal> ZornMatrix<T> {
    /// `conj(self) / det(self)`, or `None` if the determinant is zero.
    #[track_caller]
    pub fn inverse(&self) -> Option<Self> {
        let zero: T = T::zero_like(&self.a);
        let [x, b]: [[&T; 8]; 2] = det_as_dot(self.refs(), &zero);
        T::__engine()
            .over_dot::<SplitOctonions, 8>(self.swapped(), VECTORS, x, b)
            .map(Self::from_components)
    }
}

impl<T: Scalar> ZornMatrix<T> {
    /// The determinant `a b − u·v`. It is the [norm](SplitOctonion::norm_sqr), and as accurate.
    #[track_caller]
    pub fn det(&self) -> T {
        det(self.refs())
    }

    /// The trace `a + b`, which is twice the real part.
    #[inline]
    #[track_caller]
    pub fn trace(&self) -> T {
        T::add_ref_ref(&self.a, &self.b)
    }

    /// The conjugate `[[b, −u], [−v, a]]`.
    #[inline]
    #[track_caller]
    pub fn conj(&self) -> Self {
        signed(self.swapped(), VECTORS)
    }

    /// The conjugate, but for the signs of the vectors.
    #[inline(always)]
    fn swapped(&self) -> [&T; 8] {
        let mut entries: [&T; 8] = self.refs();
        entries.swap(0, 7);
        entries
    }

    /// `self * self`.
    #[inline]
    #[track_caller]
    pub fn square(&self) -> Self {
        self * self
    }
}

impl<T: Halve> ZornMatrix<T> {
    /// Each component of the split-octonion, with the remainder from its halving.
    #[track_caller]
    fn halved_sums(&self) -> [[T; 2]; 8] {
        let ZornMatrix { a, u: [u1, u2, u3], v: [v1, v2, v3], b } = self;
        let pairs: [[&T; 2]; 4] = [[a, b], [u1, v1], [u2, v2], [u3, v3]];
        componentwise!([pairs; 8], |i, pairs| {
            halved_sum(pairs[i % 4][0], (1..5).contains(&i), pairs[i % 4][1])
        })
    }
}

/// Half of `a ± b`, and what an odd integer leaves over.
#[track_caller]
fn halved_sum<T: Halve>(a: &T, subtracts: bool, b: &T) -> [T; 2] {
    if let Some(result) = T::__engine().halved_sum(a, subtracts, b) {
        return result;
    }
    let sum: T = if subtracts { T::sub_ref_ref(a, b) } else { T::add_ref_ref(a, b) };
    let half: T = sum.clone().halve();
    [half.clone(), T::sub_val_val(sum, half.twice())]
}

impl<T: Scalar> SplitOctonion<T> {
    /// The vector matrix of this number.
    #[track_caller]
    pub fn to_zorn(&self) -> ZornMatrix<T> {
        let ([x0, x1, x2, x3, x4, x5, x6, x7], add, sub) =
            (&self.0, T::add_ref_ref, T::sub_ref_ref);
        ZornMatrix {
            a: add(x0, x4),
            u: [add(x1, x5), add(x2, x6), add(x3, x7)],
            v: [sub(x5, x1), sub(x6, x2), sub(x7, x3)],
            b: sub(x0, x4),
        }
    }
}

impl<T: Halve> SplitOctonion<T> {
    /// The split-octonion that a vector matrix stands for, over a field.
    #[track_caller]
    pub fn from_zorn(matrix: &ZornMatrix<T>) -> Self
    where
        T: Reciprocal,
    {
        SplitOctonion(matrix.halved_sums().map(|[half, _]| half))
    }

    /// The same over integers too, or `None` if a component would be half of an odd integer.
    #[track_caller]
    pub fn checked_from_zorn(matrix: &ZornMatrix<T>) -> Option<Self>
    where
        T: PartialEq,
    {
        let halves: [[T; 2]; 8] = matrix.halved_sums();
        let is_whole: bool = halves.iter().all(|[_, rest]| *rest == T::zero_like(rest));
        is_whole.then(|| SplitOctonion(halves.map(|[half, _]| half)))
    }
}
