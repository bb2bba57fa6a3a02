//! A product of matrices by a program, on the scalar's own operators.
//!
//! A program is linear after its multiplications. So each entry's sums are made once, each
//! multiplication is summed along a row and a column, and the recombination runs once for each result.

use core::borrow::Borrow;
use std::vec;
use std::vec::Vec;

use super::Algebra;
use super::algorithm::{Algorithm, Operators};
use super::arithmetic::Arithmetic;
use super::entry::Entry;
use super::interpreter::Request;
use super::matrices::{Matrices, plus};
use super::methods::{Failure, MatrixMethod};
use super::precomputed::Side;
use super::program::{Program, Stage};
use crate::scalar::array::{borrowed, cycled};
use crate::scalar::{Scalar, USUAL_NANOS};

/// The algorithm that the scalar names for the first entries, where sharing its sums saves more than it
/// costs to read its program from data.
pub(crate) fn choose<T: Scalar, E: Entry<T, N>, const N: usize>(
    job: &Matrices<'_, E>,
) -> MatrixMethod<T> {
    /// A smaller scalar takes a step in an instruction or two, and straight-line code always wins.
    const LEAST_BYTES: usize = 32;
    /// The terms for each entry that it takes, if a step is known to be dear and if it may not be.
    const LEAST_SHARED: [f32; 2] = [0.5, 6.0];

    let (x, b) = job.side.order(job.first.at(0, 0).components(), job.second.at(0, 0).components());
    let (x, b): ([&T; 8], [&T; 8]) = (cycled(borrowed(&x)), cycled(borrowed(&b)));
    let is_dear: bool =
        T::__BORROWS || core::mem::needs_drop::<T>() || T::product_nanos(x) > USUAL_NANOS;
    let pays: bool = (is_dear || size_of::<T>() >= LEAST_BYTES)
        && job.terms_per_entry() > LEAST_SHARED[usize::from(!is_dear)];
    let algorithm: Algorithm<T> = T::fastest(x, b);
    match algorithm.decomposition(E::Algebra::PROGRAMS) {
        Some(_) if pays => MatrixMethod::Sums(algorithm),
        _ => MatrixMethod::Loop,
    }
}

/// Keeps the sums of the smaller factor, and those of one line of the other at a time.
pub(crate) fn multiply<T: Scalar, E: Entry<T, N>, const N: usize>(
    algorithm: Algorithm<T>,
    job: &mut Matrices<'_, E>,
) -> Result<(), Failure> {
    let program: &Program =
        algorithm.decomposition(E::Algebra::PROGRAMS).ok_or(Failure::Unsuited)?;
    let arithmetic: Operators<T> = Operators(algorithm);
    if job.first.rows < job.second.columns {
        job.transpose();
    }
    let Matrices { first, second, side, .. } = *job;
    let stage = |side: Side| &program.sums[side as usize];
    let columns: Vec<Line<'_, T, _, N>> = (0..second.columns)
        .map(|column| second.transposed().row(column).map(E::components).collect())
        .map(|entries| Line::new(arithmetic, stage(side.opposite()), entries))
        .collect();
    let mut slots: Vec<Option<T>> = vec![None; program.recombination.slots];
    for row in 0..first.rows {
        let line: Line<'_, T, _, N> =
            Line::new(arithmetic, stage(side), first.row(row).map(E::components).collect());
        for (column, other) in columns.iter().enumerate() {
            let (left, right) = side.order(&line, other);
            let pairs = |index: usize| left.values(index).zip(right.values(index));
            let add = |sum: T, (x, b): (&T, &T)| arithmetic.add_product(sum, x, b);
            let mut y: [Option<T>; N] = [const { None }; N];
            program.recombination.recombine(
                arithmetic,
                &mut slots,
                |request| match request {
                    Request::Zero => arithmetic.zero_like(line.entries[0][0].borrow()),
                    Request::Product(index) => {
                        let mut pairs = pairs(index);
                        let (x, b): (&T, &T) = pairs.next().expect("no dimension is zero");
                        pairs.fold(arithmetic.mul_ref_ref(x, b), add)
                    }
                    Request::AddProduct(sum, index) => pairs(index).fold(sum, add),
                    Request::SubProduct(sum, index) => {
                        pairs(index).fold(sum, |sum, (x, b)| arithmetic.sub_product(sum, x, b))
                    }
                },
                |k, sum| y[k] = Some(arithmetic.output(sum, program.halvings[k])),
            );
            job.put([row, column], |k, old| Some(plus(y[k].take()?, old)))
                .ok_or(Failure::Overflow)?;
        }
    }
    Ok(())
}

/// A row or a column, after its factor's stage has run on each entry.
struct Line<'a, T, C, const N: usize> {
    stage: &'a Stage,
    entries: Vec<[C; N]>,
    /// The stage's slots, for one entry after another.
    sums: Vec<T>,
}

impl<'a, T: Scalar, C: Borrow<T>, const N: usize> Line<'a, T, C, N> {
    fn new(arithmetic: Operators<T>, stage: &'a Stage, entries: Vec<[C; N]>) -> Self {
        let mut slots: Vec<Option<T>> = vec![None; stage.slots];
        let mut sums: Vec<T> = Vec::with_capacity(entries.len() * stage.slots);
        for entry in &entries {
            let components: [&T; N] = borrowed(entry);
            stage.sum(arithmetic, &components, &mut slots);
            sums.extend(slots.iter_mut().map(|slot| slot.take().expect("a step has filled it")));
        }
        Line { stage, entries, sums }
    }

    /// What each entry gives to one multiplication.
    fn values(&self, index: usize) -> impl Iterator<Item = &T> {
        let place: usize = self.stage.results[index] as usize;
        self.entries.iter().enumerate().map(move |(i, components)| match place.checked_sub(N) {
            Some(slot) => &self.sums[i * self.stage.slots + slot],
            None => components[place].borrow(),
        })
    }
}
