//! A batch of products, in each form that an engine may be given.

use super::entry::Entry;
use crate::scalar::array::borrowed;

/// One factor of each product, and the place for its result. The slices are of one length.
pub struct Slices<'a, E> {
    /// `None` if each factor is the element that its product replaces.
    pub(crate) factors: Option<&'a [E]>,
    pub(crate) out: &'a mut [E],
}

impl<E> Slices<'_, E> {
    #[inline(always)]
    pub(crate) fn factors(&self) -> &[E] {
        self.factors.unwrap_or(self.out)
    }

    /// Multiplies each factor by its element of `bs`, as far as the first product that is `None`.
    #[inline(always)]
    pub(crate) fn times<T, const N: usize>(
        self,
        bs: &[E],
        product: impl Fn([&T; N], [&T; N]) -> Option<[T; N]>,
    ) -> Option<()>
    where
        E: Entry<T, N>,
    {
        let bs: &[E] = &bs[..self.out.len()];
        self.map(
            #[inline(always)]
            |i, x| product(borrowed(&x.components()), borrowed(&bs[i].components())),
        )
    }

    /// Gives `result` each index and its factor, as far as the first `None`.
    #[inline(always)]
    pub(crate) fn map<T, const N: usize>(
        self,
        result: impl Fn(usize, &E) -> Option<[T; N]>,
    ) -> Option<()>
    where
        E: Entry<T, N>,
    {
        let factors: Option<&[E]> = self.factors.map(|factors| &factors[..self.out.len()]);
        for (i, y) in self.out.iter_mut().enumerate() {
            *y = E::from_components(result(i, factors.map_or(&*y, |factors| &factors[i]))?);
        }
        Some(())
    }

    /// Calls `block` on runs of `size` products and then on each that is left, with the index of the
    /// first. Each call is compiled apart, so that the length of its run is a constant.
    #[inline(always)]
    pub(crate) fn in_runs(self, size: usize, block: impl Fn(usize, Slices<'_, E>)) {
        let whole: usize = self.out.len() / size * size;
        let (runs, left): (&mut [E], &mut [E]) = self.out.split_at_mut(whole);
        let runs = (0..).step_by(size).zip(runs.chunks_exact_mut(size));
        match self.factors {
            Some(factors) => {
                for ((start, out), factors) in runs.zip(factors.chunks_exact(size)) {
                    block(start, Slices { factors: Some(factors), out });
                }
            }
            None => {
                for (start, out) in runs {
                    block(start, Slices { factors: None, out });
                }
            }
        }
        for (start, out) in (whole..).zip(left.chunks_exact_mut(1)) {
            let factors: Option<&[E]> = self.factors.map(|all| &all[start..][..out.len()]);
            block(start, Slices { factors, out });
        }
    }
}

/// Products of split-octonions, stored by component. No slice of a factor is shorter than those of `out`.
pub struct Columns<'a, T> {
    pub(crate) xs: [&'a [T]; 8],
    pub(crate) bs: [&'a [T]; 8],
    pub(crate) out: [&'a mut [T]; 8],
}
