//! Chooses how a prime field multiplies: in one word, on vector lanes, or on its words.

use core::borrow::Borrow;

use crate::algebra::Algebra;
use crate::algebra::arithmetic::Arithmetic;
use crate::algebra::engine::Engine;
use crate::algebra::precomputed::{FactorSums, Precomputed};
use crate::algebra::split_octonions::{SplitOctonions, form};
#[cfg(feature = "std")]
use crate::algebra::{entry::Entry, matrices::Matrices};
#[cfg(feature = "std")]
use crate::kernel::choice::Choice;
#[cfg(feature = "std")]
use crate::kernel::costs::{FIELD_WORD_PRODUCT_NANOS, FIELD_WORD_STEP_NANOS};
#[cfg(feature = "std")]
use crate::kernel::lanes::fields::{Modulus, Plan};
use crate::kernel::montgomery::{Field, Residue};
use crate::kernel::small_prime::{self, SmallPrime};
use crate::scalar::array::{borrowed, filled, refs};
use crate::scalar::{Algorithm, Side};

/// How a field multiplies in some algebra.
enum Method<const W: usize> {
    /// The table's terms, summed in one word.
    OneWord,
    #[cfg(feature = "std")]
    Lanes(&'static Modulus<W>, Plan<'static, W>),
    /// The program that suits the field, in straight-line code.
    Words,
}

impl<T: Residue<W>, const W: usize> Engine<T> for Field<T, W> {
    fn choice(self, _: [&T; 8], _: [&T; 8]) -> Algorithm<T> {
        let program: usize = Self::PROGRAM.among(SplitOctonions::PROGRAMS);
        match Self::method::<SplitOctonions, 8>() {
            Method::OneWord => Algorithm::on("vector registers", 0),
            #[cfg(feature = "std")]
            Method::Lanes(_, plan) => Algorithm::on("vector lanes", plan.layout.program),
            Method::Words if Self::IS_VERY_LONG => Algorithm::on("the library's residues", program),
            Method::Words => Algorithm::on("unreduced sums", program),
        }
    }

    #[inline(always)]
    fn product<A: Algebra<N>, const N: usize>(self, x: [&T; N], b: [&T; N]) -> [T; N] {
        // The guards only keep a kernel from being compiled for a field that never chooses it.
        match Self::method::<A, N>() {
            Method::OneWord if const { Self::is_small::<A, N>() } => {
                let prime: SmallPrime = const { SmallPrime::new(T::MODULUS[0]) };
                let centred =
                    |factor: [&T; N]| filled(|i| prime.centred(factor[i].words()[0] as u32));
                let y: [i64; N] = small_prime::product::<A, N>(centred(x), centred(b));
                filled(|k| T::from_words([prime.over_r(y[k]); W]))
            }
            #[cfg(feature = "std")]
            Method::Lanes(modulus, plan) if const { Self::LANES.is_some() && N <= 8 } => {
                let factors: [[&[u64; W]; 8]; 2] =
                    [filled(|i| x[i % N].words()), filled(|i| b[i % N].words())];
                let y: [[u64; W]; 8] = plan.multiply(modulus, &factors);
                filled(|k| T::from_words(y[k]))
            }
            _ => self.without_sums::<A, N>(x, b),
        }
    }

    #[inline(always)]
    fn apply(
        self,
        factor: &[T; 8],
        side: Side,
        precomputed: &Precomputed<T>,
        other: &[T; 8],
    ) -> [T; 8] {
        let (x, b): (&[T; 8], &[T; 8]) = side.order(factor, other);
        match precomputed.sums() {
            Some(sums) if const { !Self::is_small::<SplitOctonions, 8>() } => {
                self.with_sums(x, b, sums)
            }
            _ => self.product::<SplitOctonions, 8>(refs(x), refs(b)),
        }
    }

    #[inline(always)]
    fn is_exact(self) -> bool {
        true
    }

    fn prepare(self, factor: [&T; 8], side: Side) -> Precomputed<T> {
        let Method::Words = Self::method::<SplitOctonions, 8>() else {
            return Precomputed::Nothing;
        };
        let program: usize = const { Self::PROGRAM.among(SplitOctonions::PROGRAMS) };
        Precomputed::Sums(FactorSums::new(self, SplitOctonions::PROGRAMS, program, side, factor))
    }

    #[cfg(feature = "std")]
    fn matmul<E: Entry<T, N>, const N: usize>(self, job: Matrices<'_, E>) -> Option<()> {
        let reduce = |words: [[u64; W]; 2], top: u64| {
            self.output(crate::kernel::montgomery::Unreduced { words, top }, 0)
        };
        crate::engine::matrices::integers::field(job, Self::BITS, T::words, reduce)
    }

    #[inline]
    fn dot<C: Borrow<T>>(self, x: &[C; 8], b: &[C; 8]) -> T {
        form(self, borrowed(x), borrowed(b))
    }
}

impl<T: Residue<W>, const W: usize> Field<T, W> {
    /// Whether to reduce each product at once. Past eight words, the code for sums of double width overflows
    /// the instruction cache, which costs more than the reductions that it saves.
    const IS_VERY_LONG: bool = W > 8;
    #[cfg(feature = "std")]
    const LANES: Option<&Modulus<W>> = Modulus::new(&T::MODULUS, Self::BITS).as_ref();

    #[inline(always)]
    fn method<A: Algebra<N>, const N: usize>() -> Method<W> {
        if const { Self::is_small::<A, N>() } {
            return Method::OneWord;
        }
        #[cfg(feature = "std")]
        if let Some(modulus) = Self::LANES {
            let mut choice: Choice<Method<W>> =
                Choice::new(Method::Words, const { Self::nanos_on_words::<A, N>() });
            Plan::offer(&mut choice, A::table(), |plan| Method::Lanes(modulus, plan));
            return choice.method;
        }
        Method::Words
    }

    /// A reduction costs about as much as a multiplication.
    #[cfg(feature = "std")]
    const fn nanos_on_words<A: Algebra<N>, const N: usize>() -> f32 {
        let program = crate::algebra::chosen::<Self, A, N>();
        ((program.multiplications.len() + N) * W * W) as f32 * FIELD_WORD_PRODUCT_NANOS
            + (program.other_steps * W) as f32 * FIELD_WORD_STEP_NANOS
    }

    /// The program that suits this field, on the library's multiplication, which reduces at once.
    #[inline(always)]
    fn eagerly<A: Algebra<N>, const N: usize>() -> Algorithm<T> {
        Algorithm::program(const { Self::PROGRAM.among(A::PROGRAMS) })
    }

    // The program is compiled twice, so that no branch on `sums` remains at run time.

    #[inline]
    fn without_sums<A: Algebra<N>, const N: usize>(self, x: [&T; N], b: [&T; N]) -> [T; N] {
        self.on_words::<A, N>(x, b, None)
    }

    #[inline(never)]
    fn with_sums(self, x: &[T; 8], b: &[T; 8], sums: &FactorSums<T>) -> [T; 8] {
        self.on_words::<SplitOctonions, 8>(refs(x), refs(b), Some(sums))
    }

    #[inline(always)]
    fn on_words<A: Algebra<N>, const N: usize>(
        self,
        x: [&T; N],
        b: [&T; N],
        sums: Option<&FactorSums<T>>,
    ) -> [T; N] {
        if const { Self::IS_VERY_LONG } {
            Self::eagerly::<A, N>().product::<A, N>(x, b, sums)
        } else {
            A::product(self, x, b, sums)
        }
    }

    const fn is_small<A: Algebra<N>, const N: usize>() -> bool {
        W == 1 && SmallPrime::holds::<A, N>(T::MODULUS[0])
    }
}
