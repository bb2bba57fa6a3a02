//! A product of matrices, as an engine is given it.

use super::entry::Entry;
use super::precomputed::Side;
use crate::scalar::Scalar;
use crate::scalar::array::borrowed;

/// A matrix within a slice.
pub(crate) struct View<'a, E> {
    pub entries: &'a [E],
    pub rows: usize,
    pub columns: usize,
    /// From one row to the next, and from one column to the next.
    pub strides: [usize; 2],
}

impl<E> Clone for View<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for View<'_, E> {}

impl<'a, E> View<'a, E> {
    #[cfg(feature = "std")]
    #[inline(always)]
    pub(crate) fn by_rows(entries: &'a [E], rows: usize, columns: usize) -> Self {
        View { entries, rows, columns, strides: [columns, 1] }
    }

    #[inline(always)]
    pub(crate) fn at(self, row: usize, column: usize) -> &'a E {
        &self.entries[row * self.strides[0] + column * self.strides[1]]
    }

    #[inline(always)]
    pub(crate) fn transposed(self) -> Self {
        let View { entries, rows, columns, strides: [down, across] } = self;
        View { entries, rows: columns, columns: rows, strides: [across, down] }
    }

    /// The block from an entry on, no larger than `most`.
    #[inline(always)]
    pub(crate) fn block(self, [row, column]: [usize; 2], most: [usize; 2]) -> Self {
        View {
            entries: &self.entries[row * self.strides[0] + column * self.strides[1]..],
            rows: most[0].min(self.rows - row),
            columns: most[1].min(self.columns - column),
            strides: self.strides,
        }
    }

    #[inline(always)]
    pub(crate) fn row(self, row: usize) -> impl Iterator<Item = &'a E> {
        (0..self.columns).map(move |column| self.at(row, column))
    }

    /// Every entry, by rows.
    #[cfg(feature = "std")]
    pub(crate) fn all(self) -> impl Iterator<Item = &'a E> {
        (0..self.rows).flat_map(move |row| self.row(row))
    }
}

/// Each result is a row of `first` times a column of `second`. No dimension is zero.
#[cfg_attr(not(feature = "std"), allow(dead_code, reason = "most choices need memory"))]
pub struct Matrices<'a, E> {
    pub(crate) first: View<'a, E>,
    pub(crate) second: View<'a, E>,
    /// Which factor of each term the entry of `first` is.
    pub(crate) side: Side,
    pub(crate) out: &'a mut [E],
    pub(crate) out_strides: [usize; 2],
    /// Whether the results are added to `out`.
    pub(crate) adds: bool,
    /// Whether floats may run a program that mixes components.
    pub(crate) may_mix: bool,
}

impl<'a, E> Matrices<'a, E> {
    /// A whole product, which mixes no components and replaces `out`.
    #[inline(always)]
    pub(crate) fn by_rows(
        first: View<'a, E>,
        second: View<'a, E>,
        side: Side,
        out: &'a mut [E],
    ) -> Self {
        Matrices {
            first,
            second,
            side,
            out,
            out_strides: [second.columns, 1],
            adds: false,
            may_mix: false,
        }
    }

    /// The rows, depth and columns.
    #[inline(always)]
    pub(crate) fn shape(&self) -> [usize; 3] {
        [self.first.rows, self.first.columns, self.second.columns]
    }

    /// Swaps rows and columns. It is still the same product.
    #[inline(always)]
    pub(crate) fn transpose(&mut self) {
        (self.first, self.second) = (self.second.transposed(), self.first.transposed());
        self.side = self.side.opposite();
        self.out_strides.reverse();
    }

    /// The terms from `start` of the depth on, up to `length` of them. Later terms add to earlier ones.
    #[inline(always)]
    pub(crate) fn along(&mut self, start: usize, length: usize) -> Matrices<'_, E> {
        Matrices {
            first: self.first.block([0, start], [usize::MAX, length]),
            second: self.second.block([start, 0], [length, usize::MAX]),
            adds: self.adds || start > 0,
            out: self.out,
            ..*self
        }
    }

    /// Divides results that are stored by rows, of which there are several. About `share` in `total`
    /// go to the first part. Rows stay whole, unless there is only one.
    #[cfg(feature = "rayon")]
    pub(crate) fn split(mut self, share: usize, total: usize) -> [Self; 2] {
        if self.first.rows == 1 {
            self.transpose();
            let mut parts: [Self; 2] = self.split(share, total);
            parts.iter_mut().for_each(Self::transpose);
            return parts;
        }
        let rows: usize = (self.first.rows * share / total).max(1);
        let (upper, lower) = self.out.split_at_mut(rows * self.out_strides[0]);
        [
            Matrices { first: self.first.block([0, 0], [rows, usize::MAX]), out: upper, ..self },
            Matrices { first: self.first.block([rows, 0], [usize::MAX; 2]), out: lower, ..self },
        ]
    }

    /// How many terms there are for each entry of the three matrices. It says how well work that is
    /// done once for an entry is shared.
    #[cfg(feature = "std")]
    #[inline(always)]
    pub(crate) fn terms_per_entry(&self) -> f32 {
        let [rows, depth, columns]: [f32; 3] = self.shape().map(|length| length as f32);
        rows * depth * columns / (rows * depth + depth * columns + rows * columns)
    }

    /// Sets a result, unless one of its components is `None`. `component` is given each index in turn,
    /// and the value that it is to add to, if any.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn put<T, const N: usize>(
        &mut self,
        [row, column]: [usize; 2],
        mut component: impl FnMut(usize, Option<&T>) -> Option<T>,
    ) -> Option<()>
    where
        E: Entry<T, N>,
    {
        let Matrices { adds, out_strides: [down, across], .. } = *self;
        let result: &mut E = &mut self.out[row * down + column * across];
        let y: [Option<T>; N] = {
            let old = result.components();
            let old: [&T; N] = borrowed(&old);
            core::array::from_fn(|k| component(k, adds.then_some(old[k])))
        };
        *result = E::from_components(crate::scalar::array::all(y)?);
        Some(())
    }

    /// The plain loop of `*` and `+`.
    #[inline(always)]
    pub(crate) fn by_products<T: Scalar, const N: usize>(
        &mut self,
        product: impl Fn([&T; N], [&T; N]) -> Option<[T; N]>,
    ) -> Option<()>
    where
        E: Entry<T, N>,
    {
        self.each_result(
            |_| None,
            #[inline(always)]
            |terms| {
                terms.sum(
                    #[inline(always)]
                    |x, b| product(x, b),
                    |old| old.map(T::clone),
                    #[inline(always)]
                    |sum, term| Some(added(sum, term)),
                )
            },
        )
    }

    /// Makes each result by itself. Where `result` gives none, `retry` is asked, and may end the product.
    #[inline(always)]
    pub(crate) fn each_result<T, const N: usize>(
        &mut self,
        retry: fn(Summands<'_, E>) -> Option<[T; N]>,
        result: impl Fn(Summands<'_, E>) -> Option<[T; N]>,
    ) -> Option<()>
    where
        E: Entry<T, N>,
    {
        let Matrices { first, second, side, adds, out_strides: [down, across], .. } = *self;
        for row in 0..first.rows {
            let own: Line<'_, E> =
                Line { entries: &first.entries[row * first.strides[0]..], step: first.strides[1] };
            let results = self.out[row * down..].iter_mut().step_by(across).take(second.columns);
            let mut rest: &[E] = second.entries;
            for y in results {
                let other: Line<'_, E> = Line { entries: rest, step: second.strides[0] };
                rest = rest.get(second.strides[1]..).unwrap_or_default();
                let terms = || Summands {
                    factors: side.order(own, other).into(),
                    depth: first.columns,
                    old: adds.then_some(&*y),
                };
                // If the two shared a store, the usual result would pass through memory too.
                match result(terms()) {
                    Some(sum) => *y = E::from_components(sum),
                    None => *y = E::from_components(retry(terms())?),
                }
            }
        }
        Some(())
    }
}

/// A row or a column.
struct Line<'a, E> {
    entries: &'a [E],
    step: usize,
}

impl<E> Clone for Line<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for Line<'_, E> {}

/// The terms of one result.
pub(crate) struct Summands<'a, E> {
    /// The left ones, and the right.
    factors: [Line<'a, E>; 2],
    depth: usize,
    /// The value that they are added to.
    old: Option<&'a E>,
}

impl<E> Summands<'_, E> {
    /// Their sum in any arithmetic. `convert` brings the old value into it.
    #[inline(always)]
    pub(crate) fn sum<T, S, const N: usize>(
        &self,
        product: impl Fn([&T; N], [&T; N]) -> Option<S>,
        convert: impl Fn([&T; N]) -> S,
        add: impl Fn(S, S) -> Option<S>,
    ) -> Option<S>
    where
        E: Entry<T, N>,
    {
        let Summands { factors: [ref left, ref right], depth, old } = *self;
        // No closure, which might not be inlined into a kernel's instruction set.
        macro_rules! term {
            ($place:expr) => {{
                let x = left.entries[$place * left.step].components();
                let b = right.entries[$place * right.step].components();
                product(borrowed(&x), borrowed(&b))?
            }};
        }
        let mut sum: S = term!(0);
        for place in 1..depth {
            sum = add(sum, term!(place))?;
        }
        match old {
            Some(old) => add(sum, convert(borrowed(&old.components()))),
            None => Some(sum),
        }
    }
}

#[inline(always)]
pub(crate) fn added<T: Scalar, const N: usize>(mut sum: [T; N], term: [T; N]) -> [T; N] {
    if core::mem::needs_drop::<T>() {
        // Moving each component keeps its memory.
        let mut term = term.iter();
        return sum.map(|c| T::add_val_ref(c, term.next().expect("the arrays have one length")));
    }
    for (c, term) in sum.iter_mut().zip(&term) {
        *c = T::add_ref_ref(c, term);
    }
    sum
}

/// `value`, added to `old` if there is one.
#[cfg(feature = "std")]
#[inline]
pub(crate) fn plus<T: Scalar>(value: T, old: Option<&T>) -> T {
    old.into_iter().fold(value, T::add_val_ref)
}
