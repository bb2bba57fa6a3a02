//! The engine of big integers.
//!
//! Only products that fit in three words are straight-line code. Every other goes to
//! [`long_product`], which is compiled once for each library.

mod method;

use self::method::{Plan, STACK};
use crate::algebra::Algebra;
use crate::algebra::arithmetic::Arithmetic;
use crate::algebra::engine::Engine;
use crate::algebra::methods::LongMethod;
use crate::algebra::precomputed::Precomputed;
use crate::algebra::split_octonions::SplitOctonions;
#[cfg(feature = "std")]
use crate::algebra::{
    entry::Entry,
    matrices::Matrices,
    methods::{Failure, MatrixMethod},
};
use crate::kernel::big_integer::interpreted;
pub(crate) use crate::kernel::big_integer::library::{Big, Factors};
use crate::kernel::stack::{Convert, Stack};
use crate::scalar::array::{filled, refs};
use crate::scalar::{Algorithm, Side};

/// An estimate for `Scalar::product_nanos`, from a factor's total length in bits.
pub(crate) fn nanos(bits: u64) -> u64 {
    (bits / 128).saturating_pow(2).saturating_add(500)
}

#[derive(Clone, Copy)]
pub(crate) struct ByLength;

impl<T: Big> Engine<T> for ByLength {
    fn choice(self, x: [&T; 8], b: [&T; 8]) -> Algorithm<T> {
        let (lengths, nothing): ([[u64; 8]; 2], Precomputed<T>) =
            (lengths(x, b), Precomputed::Nothing);
        let factors: Factors<'_, T> = factors::<SplitOctonions, T, 8>([&x, &b], &lengths, &nothing);
        match short::<SplitOctonions, T, 8>(factors.longest) {
            Some((program, _)) => Algorithm::on(STACK, program),
            None => Plan::choose(&factors).algorithm(),
        }
    }

    fn product<A: Algebra<N>, const N: usize>(self, x: [&T; N], b: [&T; N]) -> [T; N] {
        product::<A, T, N>(x, b, &Precomputed::Nothing)
    }

    fn product_by(self, method: LongMethod, x: [&T; 8], b: [&T; 8]) -> Option<[T; 8]> {
        let (lengths, mut y): ([[u64; 8]; 2], [T; 8]) = (lengths(x, b), Default::default());
        let (components, nothing): ([&[&T; 8]; 2], Precomputed<T>) =
            ([&x, &b], Precomputed::Nothing);
        T::long_product(
            Some(method),
            &factors::<SplitOctonions, T, 8>(components, &lengths, &nothing),
            &mut y,
        )
        .then_some(y)
    }

    fn prepare(self, factor: [&T; 8], side: Side) -> Precomputed<T> {
        let (lengths, nothing): ([[u64; 8]; 2], Precomputed<T>) =
            (lengths(factor, factor), Precomputed::Nothing);
        let factors: Factors<'_, T> =
            factors::<SplitOctonions, T, 8>([&factor, &factor], &lengths, &nothing);
        match Plan::choose(&factors) {
            // The table's own terms have no sums to keep.
            Plan::Heap(program @ 1..) => Algorithm::program(program).prepare(factor, side),
            #[cfg(feature = "ntt")]
            Plan::Transform(transform) => transform.prepare(&factors, side),
            _ => Precomputed::Nothing,
        }
    }

    fn apply(
        self,
        factor: &[T; 8],
        side: Side,
        precomputed: &Precomputed<T>,
        other: &[T; 8],
    ) -> [T; 8] {
        let (x, b): (&[T; 8], &[T; 8]) = side.order(factor, other);
        product::<SplitOctonions, T, 8>(refs(x), refs(b), precomputed)
    }

    #[inline(always)]
    fn is_exact(self) -> bool {
        true
    }

    #[inline(always)]
    fn placeholder(self) -> Option<T> {
        Some(T::default())
    }

    #[cfg(feature = "std")]
    fn matrix_method<E: Entry<T, N>, const N: usize>(
        self,
        job: &Matrices<'_, E>,
    ) -> MatrixMethod<T> {
        super::matrices::big::choose(job)
    }

    #[cfg(feature = "std")]
    fn matmul<E: Entry<T, N>, const N: usize>(
        self,
        method: MatrixMethod<T>,
        job: &mut Matrices<'_, E>,
    ) -> Result<(), Failure> {
        let MatrixMethod::Residues = method else { return Err(Failure::Unsuited) };
        super::matrices::big::by_residues(job)
    }
}

fn product<A: Algebra<N>, T: Big, const N: usize>(
    x: [&T; N],
    b: [&T; N],
    precomputed: &Precomputed<T>,
) -> [T; N] {
    let lengths: [[u64; N]; 2] = lengths(x, b);
    let factors: Factors<'_, T> = factors::<A, T, N>([&x, &b], &lengths, precomputed);
    if let Some((_, product)) = short::<A, T, N>(factors.longest) {
        return product(x, b);
    }
    let mut y: [T; N] = core::array::from_fn(
        #[inline(always)]
        |_| T::default(),
    );
    T::long_product(None, &factors, &mut y);
    y
}

#[inline(always)]
fn lengths<T: Big, const N: usize>(x: [&T; N], b: [&T; N]) -> [[u64; N]; 2] {
    [filled(|i| x[i].length()), filled(|i| b[i].length())]
}

#[inline(always)]
fn factors<'a, A: Algebra<N>, T: Big, const N: usize>(
    [x, b]: [&'a [&T; N]; 2],
    [x_lengths, b_lengths]: &'a [[u64; N]; 2],
    precomputed: &'a Precomputed<T>,
) -> Factors<'a, T> {
    let longest = |lengths: &[u64; N]| lengths.iter().copied().fold(0, u64::max);
    let longest: [u64; 2] = [longest(x_lengths), longest(b_lengths)];
    Factors {
        table: A::table(),
        components: [x, b],
        lengths: [x_lengths, b_lengths],
        longest,
        precomputed,
    }
}

/// An instance of [`short_product`].
type ShortProduct<T, const N: usize> = fn([&T; N], [&T; N]) -> [T; N];

/// The straight-line code that holds factors of these many bits, with the index of its program.
#[inline(always)]
fn short<A: Algebra<N>, T: Big, const N: usize>(
    longest: [u64; 2],
) -> Option<(usize, ShortProduct<T, N>)> {
    if Stack::<1, 1>::fits::<A, N>(longest) {
        Some((const { Stack::<1, 1>::PROGRAM.among(A::PROGRAMS) }, short_product::<A, T, N, 1>))
    } else if Stack::<3, 3>::fits::<A, N>(longest) {
        Some((const { Stack::<3, 3>::PROGRAM.among(A::PROGRAMS) }, short_product::<A, T, N, 3>))
    } else {
        None
    }
}

#[inline(never)]
fn short_product<A: Algebra<N>, T: Big, const N: usize, const W: usize>(
    x: [&T; N],
    b: [&T; N],
) -> [T; N] {
    Stack::<W, W>::product::<A, T, N>(x, b).map(T::from_limbs)
}

/// Writes the product to `y`, by a named method or by the one that suits the lengths. Says whether it could.
pub(crate) fn long_product<T: Big>(
    method: Option<LongMethod>,
    factors: &Factors<'_, T>,
    y: &mut [T],
) -> bool {
    let plan: Plan<T> = match method.map(|method| Plan::by(method, factors)) {
        None => Plan::choose(factors),
        Some(Some((plan, _))) => plan,
        Some(None) => return false,
    };
    match plan {
        Plan::Stack(program, product) => product(factors, program, y),
        Plan::Heap(0) => interpreted::by_terms(factors, y),
        Plan::Heap(program) => interpreted::on_heap(factors, program, y),
        #[cfg(feature = "std")]
        Plan::Lanes(plan) => plan.multiply(
            crate::scalar::array::are_same(factors.components[0], factors.components[1]),
            &|side, i, size| factors.components[side][i].to_words(size),
            &mut |k, is_negative, size| y[k] = T::from_words(is_negative, size),
        ),
        #[cfg(feature = "ntt")]
        Plan::Transform(transform) => transform.product(factors, y),
    }
    true
}
