//! Products of matrices as those of copies in another scalar: integers for fractions, reals for complex
//! numbers, and floats for small integers.

use std::vec::Vec;

use crate::algebra::engine::Engine;
use crate::algebra::entry::{Entry, Scratch};
use crate::algebra::matrices::{Matrices, View};
use crate::scalar::Scalar;
use crate::scalar::array::{all, borrowed};

/// The results of the product of copies, by rows. `convert` takes a component, whether its factor is
/// `first` (0) or `second` (1), and its row in the one or its column in the other.
pub(crate) fn product<
    T,
    E: Entry<T, N>,
    U: Scalar,
    C: Fn(&T, usize, usize) -> Option<U>,
    const N: usize,
>(
    job: &Matrices<'_, E>,
    convert: C,
) -> Option<impl Iterator<Item = [U; N]> + use<T, E, U, C, N>> {
    let copy = |entry: &E, factor: usize, line: usize| -> Option<Scratch<E::Algebra, U, N>> {
        all(borrowed(&entry.components()).map(|c| convert(c, factor, line)))
            .map(Scratch::from_components)
    };
    let [rows, depth, columns]: [usize; 3] = job.shape();
    let mut copies: Vec<Scratch<E::Algebra, U, N>> = Vec::with_capacity((rows + columns) * depth);
    for (factor, view) in [job.first, job.second].into_iter().enumerate() {
        for row in 0..view.rows {
            for (column, entry) in view.row(row).enumerate() {
                copies.push(copy(entry, factor, [row, column][factor])?);
            }
        }
    }
    let blank = |_| Scratch::from_components(copies[0].0.each_ref().map(U::zero_like));
    let mut out: Vec<Scratch<E::Algebra, U, N>> = (0..rows * columns).map(blank).collect();
    let (first, second) = copies.split_at(rows * depth);
    let (first, second) =
        (View::by_rows(first, rows, depth), View::by_rows(second, depth, columns));
    // Only a scalar of the user's reads the sample, and its conversion is the same on every line.
    let (left, right): (usize, usize) = job.side.order(0, 1);
    let sample = || all([copy(job.sample[0], left, 0), copy(job.sample[1], right, 0)]);
    let sample: Option<[_; 2]> = (job.whole != job.shape()).then(sample).flatten();
    let part: Matrices<'_, _> = Matrices::by_rows(first, second, job.side, &mut out);
    let sample: [_; 2] = sample.as_ref().map_or(part.sample, <[_; 2]>::each_ref);
    U::__engine().matmul(Matrices { whole: job.whole, may_mix: job.may_mix, sample, ..part })?;
    Some(out.into_iter().map(|entry| entry.0))
}

/// Sets the results from `sums`, which has each component in turn, by rows. `restore` is also given the
/// value that a sum is to be added to, if any.
pub(crate) fn put_all<T, E: Entry<T, N>, S, const N: usize>(
    job: &mut Matrices<'_, E>,
    sums: impl IntoIterator<Item = S>,
    restore: impl Fn(S, Option<&T>) -> Option<T>,
) -> Option<()> {
    let mut sums = sums.into_iter();
    for row in 0..job.first.rows {
        for column in 0..job.second.columns {
            job.put([row, column], |_, old| restore(sums.next()?, old))?;
        }
    }
    Some(())
}

/// For complex numbers, from four real products.
#[cfg(feature = "num-complex")]
pub(crate) fn by_parts<Z: Scalar, E: Entry<Z, N>, U: Scalar, const N: usize>(
    mut job: Matrices<'_, E>,
    parts: impl Fn(&Z) -> [&U; 2],
    from_parts: impl Fn(U, U) -> Z,
) -> Option<()> {
    let (view, parts): (&Matrices<'_, E>, _) = (&job, &parts);
    let real = |which: [usize; 2]| {
        Some(product(view, move |z, factor, _| Some(parts(z)[which[factor]].clone()))?.flatten())
    };
    let sums = || Some(real([0, 0])?.zip(real([1, 1])?).zip(real([0, 1])?.zip(real([1, 0])?)));
    // A product of parts may also overflow where no term and no result does.
    let pays: bool = job.terms_per_entry() >= crate::kernel::costs::PARTS_OVER_COMPLEX;
    let Some(sums) = pays.then(sums).flatten() else {
        return crate::algebra::engine::plain_matmul(job);
    };
    put_all(&mut job, sums, |((re_re, im_im), (re_im, im_re)), old| {
        let sum: Z = from_parts(U::sub_val_val(re_re, im_im), U::add_val_val(re_im, im_re));
        Some(crate::algebra::matrices::plus(sum, old))
    })
}
