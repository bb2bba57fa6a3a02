//! Chooses how a prime field multiplies: in one word, on vector lanes, or on its words.

use core::borrow::Borrow;

use super::field::{Field, Residue};
use crate::algebra::Algebra;
use crate::algebra::arithmetic::Arithmetic;
use crate::algebra::engine::Engine;
use crate::algebra::precomputed::{FactorSums, Precomputed};
use crate::algebra::split_octonions::{SplitOctonions, form};
#[cfg(feature = "std")]
use crate::algebra::{entry::Entry, matrices::Matrices};
#[cfg(feature = "std")]
use crate::kernel::lanes::fields::{Modulus, Plan};
use crate::kernel::small_prime::{self, SmallPrime};
use crate::scalar::array::{borrowed, filled, refs};
use crate::scalar::{Algorithm, Side};

impl<T: Residue<W>, const W: usize> Engine<T> for Field<T, W> {
    fn choice(self, _: [&T; 8], _: [&T; 8]) -> Algorithm<T> {
        #[cfg(feature = "std")]
        if let Some(plan) = Self::on_lanes::<SplitOctonions, 8>() {
            return Algorithm::on("vector lanes", plan.layout.program);
        }
        let program: usize = Self::PROGRAM.among(SplitOctonions::PROGRAMS);
        if Self::is_small::<SplitOctonions, 8>() {
            Algorithm::on("vector registers", 0)
        } else if Self::IS_VERY_LONG {
            Algorithm::on("the library's residues", program)
        } else {
            Algorithm::on("unreduced sums", program)
        }
    }

    #[inline(always)]
    fn product<A: Algebra<N>, const N: usize>(self, x: [&T; N], b: [&T; N]) -> [T; N] {
        if const { Self::is_small::<A, N>() } {
            let prime: SmallPrime = const { SmallPrime::new(T::MODULUS[0]) };
            let centred = |factor: [&T; N]| filled(|i| prime.centred(factor[i].words()[0] as u32));
            let y: [i64; N] = small_prime::product::<A, N>(centred(x), centred(b));
            return filled(|k| T::from_words([prime.over_r(y[k]); W]));
        }
        #[cfg(feature = "std")]
        if const { Self::LANES.is_some() && N <= 8 } {
            if let Some((modulus, plan)) = Self::LANES.zip(Self::on_lanes::<A, N>()) {
                let factors: [[&[u64; W]; 8]; 2] =
                    [x, b].map(|factor| filled(|i| factor[i % N].words()));
                let mut y: [[u64; W]; N] = [[0; W]; N];
                plan.multiply(modulus, &factors, &mut y);
                return filled(|k| T::from_words(y[k]));
            }
        }
        self.without_sums::<A, N>(x, b)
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
        if const { Self::is_small::<SplitOctonions, 8>() } {
            return Precomputed::Nothing;
        }
        #[cfg(feature = "std")]
        if Self::on_lanes::<SplitOctonions, 8>().is_some() {
            return Precomputed::Nothing;
        }
        let program: usize = const { Self::PROGRAM.among(SplitOctonions::PROGRAMS) };
        Precomputed::Sums(FactorSums::new(self, SplitOctonions::PROGRAMS, program, side, factor))
    }

    #[cfg(feature = "std")]
    fn matmul<E: Entry<T, N>, const N: usize>(self, job: Matrices<'_, E>) -> Option<()> {
        let reduce =
            |words: [[u64; W]; 2], top: u64| self.output(super::field::Unreduced { words, top }, 0);
        crate::kernel::matmul::integers::field(job, Self::BITS, T::words, reduce)
    }

    #[inline]
    fn dot<C: Borrow<T>>(self, x: &[C; 8], b: &[C; 8]) -> T {
        form(self, borrowed(x), borrowed(b))
    }
}

impl<T: Residue<W>, const W: usize> Field<T, W> {
    /// Sums at double width no longer fit the caches for code, and cost more than the reductions saved.
    const IS_VERY_LONG: bool = W > 8;
    #[cfg(feature = "std")]
    const LANES: Option<&Modulus<W>> = Modulus::new(&T::MODULUS, Self::BITS).as_ref();

    /// The lanes' plan, if they are faster than words.
    #[cfg(feature = "std")]
    #[inline]
    fn on_lanes<A: Algebra<N>, const N: usize>() -> Option<Plan<'static, W>> {
        // Fitted to the benchmark. A reduction costs about as much as a multiplication.
        let nanos_on_words: f32 = const {
            let program = crate::algebra::chosen::<Self, A, N>();
            let products: usize = (program.multiplications.len() + N) * W * W;
            products as f32 * 0.86 + (program.other_steps * W) as f32 * 0.8
        };
        let (plan, nanos): (Plan<'_, W>, f32) = Self::LANES.and_then(|_| Plan::best(A::table()))?;
        (nanos < nanos_on_words).then_some(plan)
    }

    /// The program that suits this field, on the library's multiplication, which reduces at once.
    #[inline(always)]
    fn eagerly<A: Algebra<N>, const N: usize>() -> Algorithm<T> {
        Algorithm::program(const { Self::PROGRAM.among(A::PROGRAMS) })
    }

    // Each of these two gets the program for itself, so that neither asks which it is.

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
