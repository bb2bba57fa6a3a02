//! Chooses how to multiply matrices of each kind of integer.

#[cfg(feature = "std")]
use super::converted;
use crate::algebra::Algebra;
use crate::algebra::arithmetic::Sums;
use crate::algebra::engine::checked_product;
use crate::algebra::entry::Entry;
use crate::algebra::matrices::{Matrices, Summands};
#[cfg(feature = "std")]
use crate::kernel::costs;
#[cfg(feature = "std")]
use crate::kernel::matmul::{blocks::program, moduli::is_exact, residues::Residues};
use crate::kernel::stack::{Convert, Limbs, Stack, narrowed};
use crate::scalar::Scalar;
use crate::scalar::array::filled;

/// Five words hold as many terms of machine integers as memory can.
const WIDE: usize = 5;

/// `None` only if a result does not fit.
pub(crate) fn machine<T: Scalar + Convert + Copy, E: Entry<T, N>, const N: usize>(
    job: Matrices<'_, E>,
) -> Option<()> {
    #[cfg(feature = "std")]
    if job.terms_per_entry() >= costs::FLOATS_OVER_INTEGERS {
        let size = |c: &T| c.to_limbs::<2>().negated_if(c.to_limbs::<2>().is_negative()).0;
        let sizes: [u128; 2] = [job.first, job.second].map(|view| {
            let sizes = view.all().flat_map(crate::algebra::entry::read).map(|c| size(&c));
            sizes.fold(0, |all, [low, high]| all | u128::from(high) << 64 | u128::from(low))
        });
        let settle = |sum: Limbs<WIDE>, old: Option<&T>| -> Option<T> {
            let old: Limbs<WIDE> = old.map_or(Limbs([0; WIDE]), T::to_limbs);
            narrowed([Stack::<WIDE, WIDE>.add_ref_ref(&sum, &old)]).map(|[sum]| sum)
        };
        let holds =
            |mixes: bool| is_exact(program::<E::Algebra, N>(mixes), job.first.columns, sizes);
        if holds(true) && holds(false) {
            let mut job: Matrices<'_, E> = Matrices { may_mix: true, ..job };
            let sums =
                converted::product(&job, |c, _, _| Some(c.to_limbs::<1>().0[0] as i64 as f64))?;
            return converted::put_all(&mut job, sums.flatten(), |sum, old| {
                settle((sum as i64).to_limbs(), old)
            });
        }
        let bits: [u64; 2] = sizes.map(|size| (u128::BITS - size.leading_zeros()).into());
        if let Some(residues) =
            Residues::that_pay(&job, bits, costs::MACHINE_TERM_NANOS[size_of::<T>() / 16])
        {
            let read = |c: &T, words: &mut [u64]| {
                words.iter_mut().zip(size(c)).for_each(|(to, word)| *to = word);
                c.to_limbs::<2>().is_negative()
            };
            return residues
                .multiply(job, read, |sum, old| settle(Limbs(filled(|i| word(sum, i))), old));
        }
    }
    // One word holds this many terms of 32 bits.
    let is_shallow: bool = job.first.columns < 1 << 31;
    job.each_result(|terms| {
        let sum: Option<[T; N]> = if const { size_of::<T>() <= 4 } && is_shallow {
            by_products::<T, E, N, 1>(&terms)
        } else if const { size_of::<T>() <= 8 } {
            by_products::<T, E, N, 2>(&terms)
        } else {
            by_products::<T, E, N, 3>(&terms)
        };
        sum.or_else(|| by_wide_terms(&terms))
    })
}

/// `None` if a term or the sum does not fit. `W` words hold any sum of terms that do.
#[inline(always)]
fn by_products<T: Scalar + Convert + Copy, E: Entry<T, N>, const N: usize, const W: usize>(
    terms: &Summands<'_, E>,
) -> Option<[T; N]> {
    sum_in_words::<T, E, N, W>(
        terms,
        #[inline(always)]
        |x, b| {
            let term: [T; N] = checked_product::<E::Algebra, T, N>(x, b)?;
            Some(filled(|k| term[k].to_limbs()))
        },
    )
}

/// Summands that do not fit may still cancel.
#[cold]
fn by_wide_terms<T: Convert + Copy, E: Entry<T, N>, const N: usize>(
    terms: &Summands<'_, E>,
) -> Option<[T; N]> {
    sum_in_words::<T, E, N, WIDE>(terms, |x, b| {
        let [x, b]: [[Limbs<WIDE>; N]; 2] = [x, b].map(|factor| factor.map(T::to_limbs));
        Some(filled(|k| Stack::<WIDE, WIDE>::component(E::Algebra::TERMS[k], &x, &b)))
    })
}

#[inline(always)]
fn sum_in_words<T: Convert + Copy, E: Entry<T, N>, const N: usize, const W: usize>(
    terms: &Summands<'_, E>,
    term: impl Fn([&T; N], [&T; N]) -> Option<[Limbs<W>; N]>,
) -> Option<[T; N]> {
    narrowed(terms.sum(
        term,
        |old| filled(|k| old[k].to_limbs()),
        #[inline(always)]
        |sum, term| Some(filled(|k| Stack::<W, W>.add_ref_ref(&sum[k], &term[k]))),
    )?)
}

/// A word of a number in two's complement, which may lie beyond those that it has.
#[cfg(feature = "std")]
#[inline]
fn word(words: &[u64], index: usize) -> u64 {
    words.get(index).copied().unwrap_or((words[words.len() - 1] as i64 >> 63) as u64)
}

/// For residues of `bits` bits, whose words `words` gives. `reduce` takes a sum of their products,
/// within the bound on growth, as `2 W + 1` words in two's complement.
#[cfg(all(feature = "std", any(feature = "ark-ff", feature = "ark-ff-05")))]
pub(crate) fn field<T: Scalar, E: Entry<T, N>, const N: usize, const W: usize>(
    job: Matrices<'_, E>,
    bits: u32,
    words: impl Fn(&T) -> &[u64; W],
    reduce: impl Fn([[u64; W]; 2], u64) -> T,
) -> Option<()> {
    let growth: u64 = job.first.columns as u64 * u64::from(E::Algebra::PROGRAMS[0].product_gain);
    let is_bounded: bool = growth < 1 << crate::algebra::program::MOST_GROWTH_BITS;
    let [start, pair]: [f32; 2] = costs::FIELD_TERM_NANOS;
    let nanos: f32 =
        if bits < 32 { costs::SMALL_FIELD_TERM_NANOS } else { start + pair * (W * W) as f32 };
    let residues: Option<Residues> = Residues::that_pay(&job, [bits.into(); 2], nanos);
    let Some(residues) = residues.filter(|_| is_bounded) else {
        return crate::algebra::engine::plain_matmul(job);
    };
    let read = |c: &T, size: &mut [u64]| {
        size.iter_mut().zip(words(c)).for_each(|(to, word)| *to = *word);
        false
    };
    residues.multiply(job, read, |sum, old| {
        let halves: [[u64; W]; 2] = [filled(|i| word(sum, i)), filled(|i| word(sum, W + i))];
        Some(crate::algebra::matrices::plus(reduce(halves, word(sum, 2 * W)), old))
    })
}

/// For a library's big integers, by the functions of `Big`.
#[cfg(all(
    feature = "std",
    any(feature = "num-bigint", feature = "num-bigint-04", feature = "rug")
))]
pub(crate) fn big<T: Scalar, E: Entry<T, N>, const N: usize>(
    job: Matrices<'_, E>,
    length: impl Fn(&T) -> u64,
    to_words: impl Fn(&T, &mut [u64]) -> bool,
    from_words: impl Fn(bool, &mut [u64]) -> T,
) -> Option<()> {
    use core::borrow::Borrow;

    /// Past this, the library's own methods beat conversions whose cost is the square of the length.
    const MOST_BITS: u64 = 8200;

    // Every component takes as many residues as the longest, so the lengths must be much alike.
    let bits = |view: crate::algebra::matrices::View<'_, E>| -> Option<u64> {
        let lengths = view.all().flat_map(E::components).map(|c| length(c.borrow()));
        let (longest, total): (u64, u64) =
            lengths.fold((0, 0), |(most, total), bits| (bits.max(most), total + bits.max(64)));
        (longest <= 2 * total / (N * view.rows * view.columns) as u64).then_some(longest)
    };
    let residues: Option<Residues> = match [job.first, job.second].map(bits) {
        [Some(x), Some(b)] if x.max(b) <= MOST_BITS.min(4 * x.min(b).max(64)) => {
            let [start, bit, pair]: [f32; 3] = costs::BIG_TERM_NANOS;
            Residues::that_pay(&job, [x, b], start + bit * (x + b) as f32 + pair * (x * b) as f32)
        }
        _ => None,
    };
    let Some(residues) = residues else { return crate::algebra::engine::plain_matmul(job) };
    residues.multiply(job, to_words, |words, old| {
        let is_negative: bool = words[words.len() - 1] >> 63 == 1;
        crate::cpu::words::negate_if(words, is_negative);
        Some(crate::algebra::matrices::plus(from_words(is_negative, words), old))
    })
}
