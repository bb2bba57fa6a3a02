//! Matrices of machine integers, which fail only if a result does not fit.

#[cfg(feature = "std")]
use super::{
    converted::{copy, product, put_all},
    integers::{residues_or_loop, word},
};
use crate::algebra::Algebra;
use crate::algebra::arithmetic::Sums;
use crate::algebra::engine::checked_product;
use crate::algebra::entry::Entry;
use crate::algebra::matrices::{Matrices, Summands};
#[cfg(feature = "std")]
use crate::algebra::methods::{Failure, MatrixMethod};
#[cfg(feature = "std")]
use crate::engine::costs;
use crate::kernel::stack::{Limbs, Stack, narrowed};
use crate::kernel::word::Word;
#[cfg(feature = "std")]
use crate::kernel::{
    matmul::{blocks::reduced, moduli::is_exact, residues::Residues},
    stack::Convert,
};
use crate::scalar::array::{copied, filled};

/// Five words hold as many terms of machine integers as memory can.
const WIDE: usize = 5;

#[cfg(feature = "std")]
#[inline]
pub(crate) fn choose<T: Word, E: Entry<T, N>, const N: usize>(
    job: &Matrices<'_, E>,
) -> MatrixMethod<T> {
    // No other method converts more cheaply than `Doubles`.
    let [rows, depth, columns]: [usize; 3] = job.shape();
    let [factor, result]: [f32; 2] = costs::DOUBLES_ENTRY_TERMS;
    let (entries, results): (f32, f32) =
        (((rows + columns) * depth) as f32, (rows * columns) as f32);
    if results * (depth as f32) < factor * entries + result * results {
        return MatrixMethod::Loop;
    }
    match sizes(job) {
        sizes if fit_doubles::<E::Algebra, N>(job.first.columns, sizes) => MatrixMethod::Doubles,
        sizes => {
            residues_or_loop(job, sizes.map(bits), costs::MACHINE_TERM_NANOS[size_of::<T>() / 16])
        }
    }
}

#[cfg(feature = "std")]
pub(crate) fn multiply<T: Word, E: Entry<T, N>, const N: usize>(
    method: MatrixMethod<T>,
    job: &mut Matrices<'_, E>,
) -> Result<(), Failure> {
    let (depth, sizes): (usize, [u128; 2]) = (job.first.columns, sizes(job));
    let settle = |sum: Limbs<WIDE>, old: Option<&T>| -> Option<T> {
        let old: Limbs<WIDE> = old.map_or(Limbs([0; WIDE]), T::to_limbs);
        narrowed([Stack::<WIDE, WIDE>.add_ref_ref(&sum, &old)]).map(|[sum]| sum)
    };
    match method {
        MatrixMethod::Doubles if fit_doubles::<E::Algebra, N>(depth, sizes) => {
            job.may_mix = true;
            let double = |c: &T, _| Some(c.to_limbs::<1>().0[0] as i64 as f64);
            let sums =
                product(job, [&copy(job.first, double)?, &copy(job.second, double)?], &|own| own)?;
            put_all(job, sums.flatten(), |sum, old| settle((sum as i64).to_limbs(), old))
        }
        MatrixMethod::Residues => {
            let read = |c: &T, size: &mut [u64]| {
                let c: Limbs<2> = c.to_limbs();
                size.iter_mut()
                    .zip(c.negated_if(c.is_negative()).0)
                    .for_each(|(to, word)| *to = word);
                c.is_negative()
            };
            let residues: Residues =
                Residues::new::<E::Algebra, N>(depth, sizes.map(bits)).ok_or(Failure::Unsuited)?;
            residues.multiply(job, read, |sum, old| settle(Limbs(filled(|i| word(sum, i))), old))
        }
        _ => Err(Failure::Unsuited),
    }
}

/// No component of `first` is larger than the one, and none of `second` than the other.
#[cfg(feature = "std")]
fn sizes<T: Word, E: Entry<T, N>, const N: usize>(job: &Matrices<'_, E>) -> [u128; 2] {
    [job.first, job.second].map(|view| {
        let components = view.all().flat_map(crate::algebra::entry::read);
        // The complement of a negative number is one less than its size.
        let Limbs([low, high]) =
            components.fold(T::ZERO, |all, c| all | c.complemented_if_negative()).to_limbs();
        (u128::from(high) << 64 | u128::from(low)) + 1
    })
}

#[cfg(feature = "std")]
fn bits(size: u128) -> u64 {
    (size.ilog2() + 1).into()
}

/// Whether every method of `f64` is exact.
#[cfg(feature = "std")]
fn fit_doubles<A: Algebra<N>, const N: usize>(depth: usize, sizes: [u128; 2]) -> bool {
    is_exact(&A::PROGRAMS[0], depth, sizes) && is_exact(const { reduced::<A, N>() }, depth, sizes)
}

/// The loop.
#[inline]
pub(crate) fn by_products<T: Word, E: Entry<T, N>, const N: usize>(
    job: &mut Matrices<'_, E>,
) -> Option<()> {
    job.each_result(
        by_wide_terms,
        #[inline(always)]
        |terms| {
            terms.sum(
                #[inline(always)]
                |x, b| checked_product::<E::Algebra, T, N>(x, b),
                copied,
                #[inline(always)]
                |a, b| {
                    // A sum has wrapped if its sign differs from those of both its terms.
                    let sum: [T; N] = filled(|k| a[k].wrapping_add(b[k]));
                    let wraps: T =
                        (0..N).fold(T::ZERO, |all, k| all | (sum[k] ^ a[k]) & (sum[k] ^ b[k]));
                    (wraps >= T::ZERO).then_some(sum)
                },
            )
        },
    )
}

/// Terms and partial sums that do not fit may still cancel.
#[cold]
fn by_wide_terms<T: Word, E: Entry<T, N>, const N: usize>(
    terms: Summands<'_, E>,
) -> Option<[T; N]> {
    let widened = |x: [&T; N]| x.map(T::to_limbs::<WIDE>);
    narrowed(terms.sum(
        |x, b| {
            let [x, b]: [[Limbs<WIDE>; N]; 2] = [x, b].map(widened);
            Some(filled(|k| Stack::<WIDE, WIDE>::component(E::Algebra::TERMS[k], &x, &b)))
        },
        widened,
        |sum, term| Some(filled(|k| Stack::<WIDE, WIDE>.add_ref_ref(&sum[k], &term[k]))),
    )?)
}
