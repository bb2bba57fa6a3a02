//! Chooses how a prime field multiplies: in one word, on vector lanes, or on its words.

use core::borrow::Borrow;

#[cfg(feature = "std")]
use super::matrices::integers::{residues_or_loop, word};
use crate::algebra::Algebra;
use crate::algebra::arithmetic::Arithmetic;
use crate::algebra::engine::Engine;
use crate::algebra::laws::{Laws, form};
use crate::algebra::methods::LongMethod;
use crate::algebra::precomputed::{FactorSums, Precomputed};
use crate::algebra::split_octonions::SplitOctonions;
#[cfg(feature = "std")]
use crate::algebra::{
    entry::Entry,
    matrices::{Matrices, plus},
    methods::{Failure, MatrixMethod},
    program::MOST_GROWTH_BITS,
};
use crate::engine::costs;
use crate::kernel::montgomery::{Field, Residue};
use crate::kernel::small_prime::{self, SmallPrime};
#[cfg(feature = "std")]
use crate::kernel::{
    lanes::fields::{self, Modulus},
    matmul::residues::Residues,
    montgomery::Unreduced,
};
use crate::scalar::array::{borrowed, filled, refs};
use crate::scalar::{Algorithm, Side};

/// How a field multiplies in some algebra.
enum Plan<const W: usize> {
    /// The table's terms, summed in one word.
    OneWord,
    #[cfg(feature = "std")]
    Lanes(&'static Modulus<W>, fields::Plan<'static, W>),
    /// The program that suits the field, in straight-line code.
    Words,
}

impl<T: Residue<W>, const W: usize> Engine<T> for Field<T, W> {
    fn choice(self, _: [&T; 8], _: [&T; 8]) -> Algorithm<T> {
        let program: usize = Self::PROGRAM.among(SplitOctonions::PROGRAMS);
        match Self::choose::<SplitOctonions, 8>() {
            Plan::OneWord => Algorithm::on("vector registers", 0),
            #[cfg(feature = "std")]
            Plan::Lanes(_, plan) => Algorithm::on("vector lanes", plan.layout.program),
            Plan::Words if Self::IS_VERY_LONG => Algorithm::on("the library's residues", program),
            Plan::Words => Algorithm::on("unreduced sums", program),
        }
    }

    #[inline(always)]
    fn product<A: Algebra<N>, const N: usize>(self, x: [&T; N], b: [&T; N]) -> [T; N] {
        self.run::<A, N>(Self::choose::<A, N>(), x, b)
    }

    fn product_by(self, method: LongMethod, x: [&T; 8], b: [&T; 8]) -> Option<[T; 8]> {
        let (plan, _) = Self::plan::<SplitOctonions, 8>(method)?;
        Some(self.run::<SplitOctonions, 8>(plan, x, b))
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
        let Plan::Words = Self::choose::<SplitOctonions, 8>() else {
            return Precomputed::Nothing;
        };
        let program: usize = const { Self::PROGRAM.among(SplitOctonions::PROGRAMS) };
        Precomputed::Sums(FactorSums::new(self, SplitOctonions::PROGRAMS, program, side, factor))
    }

    #[cfg(feature = "std")]
    fn matrix_method<E: Entry<T, N>, const N: usize>(
        self,
        job: &Matrices<'_, E>,
    ) -> MatrixMethod<T> {
        let [start, pair]: [f32; 2] = costs::FIELD_TERM_NANOS;
        let nanos: f32 = if Self::BITS < 32 {
            costs::SMALL_FIELD_TERM_NANOS
        } else {
            start + pair * (W * W) as f32
        };
        residues_or_loop(job, [Self::BITS.into(); 2], nanos)
    }

    #[cfg(feature = "std")]
    fn matmul<E: Entry<T, N>, const N: usize>(
        self,
        method: MatrixMethod<T>,
        job: &mut Matrices<'_, E>,
    ) -> Result<(), Failure> {
        let (depth, gain): (usize, u32) = (job.first.columns, E::Algebra::PROGRAMS[0].product_gain);
        // The reduction takes a sum of products only within the bound on growth.
        let suits: bool = matches!(method, MatrixMethod::Residues)
            && depth as u64 * u64::from(gain) < 1 << MOST_GROWTH_BITS;
        let residues: Option<Residues> =
            Residues::new::<E::Algebra, N>(depth, [Self::BITS.into(); 2]);
        let read = |c: &T, size: &mut [u64]| {
            size.iter_mut().zip(c.words()).for_each(|(to, word)| *to = *word);
            false
        };
        residues.filter(|_| suits).ok_or(Failure::Unsuited)?.multiply(job, read, |sum, old| {
            let words: [[u64; W]; 2] = [filled(|i| word(sum, i)), filled(|i| word(sum, W + i))];
            Some(plus(self.output(Unreduced { words, top: word(sum, 2 * W) }, 0), old))
        })
    }

    #[inline]
    fn dot<A: Laws<N>, C: Borrow<T>, const N: usize>(self, x: &[C; N], b: &[C; N]) -> T {
        form::<A, _, N>(self, borrowed(x), borrowed(b))
    }
}

impl<T: Residue<W>, const W: usize> Field<T, W> {
    /// Whether to reduce each product at once. Past eight words, the code for sums of double width overflows
    /// the instruction cache, which costs more than the reductions that it saves.
    const IS_VERY_LONG: bool = W > 8;
    #[cfg(feature = "std")]
    const LANES: Option<&Modulus<W>> = Modulus::new(&T::MODULUS, Self::BITS).as_ref();

    #[inline(always)]
    fn choose<A: Algebra<N>, const N: usize>() -> Plan<W> {
        if const { Self::is_small::<A, N>() } {
            return Plan::OneWord;
        }
        let (mut best, mut least): (Plan<W>, f32) =
            (Plan::Words, const { Self::nanos_on_words::<A, N>() });
        let lanes: &[LongMethod] = &[LongMethod::ShortLanes, LongMethod::LongLanes];
        for &method in &lanes[..1 + usize::from(W > costs::LANES_SHORT_FIELD_WORDS)] {
            if let Some(rival) = Self::plan::<A, N>(method).filter(|&(_, nanos)| nanos < least) {
                (best, least) = rival;
            }
        }
        best
    }

    /// With an estimate of its time.
    #[inline(always)]
    fn plan<A: Algebra<N>, const N: usize>(method: LongMethod) -> Option<(Plan<W>, f32)> {
        match method {
            LongMethod::Words => Some((Plan::Words, const { Self::nanos_on_words::<A, N>() })),
            #[cfg(feature = "std")]
            LongMethod::ShortLanes | LongMethod::LongLanes => {
                let modulus: &Modulus<W> = Self::LANES?;
                let plan: fields::Plan<'_, W> = super::lanes::on_the_widest(
                    A::table(),
                    method == LongMethod::LongLanes,
                    #[inline(always)]
                    |kind, layout| fields::Plan::new(kind, A::table(), layout),
                )?;
                Some((Plan::Lanes(modulus, plan), nanos_on_lanes(plan, N)))
            }
            _ => None,
        }
    }

    #[inline(always)]
    fn run<A: Algebra<N>, const N: usize>(self, plan: Plan<W>, x: [&T; N], b: [&T; N]) -> [T; N] {
        // The guards only keep a kernel from being compiled for a field that never chooses it.
        match plan {
            Plan::OneWord if const { Self::is_small::<A, N>() } => {
                let prime: SmallPrime = const { SmallPrime::new(T::MODULUS[0]) };
                let centred =
                    |factor: [&T; N]| filled(|i| prime.centred(factor[i].words()[0] as u32));
                let y: [i64; N] = small_prime::product::<A, N>(centred(x), centred(b));
                filled(|k| T::from_words([prime.over_r(y[k]); W]))
            }
            #[cfg(feature = "std")]
            Plan::Lanes(modulus, plan) if const { Self::LANES.is_some() && N <= 8 } => {
                let factors: [[&[u64; W]; 8]; 2] =
                    [filled(|i| x[i % N].words()), filled(|i| b[i % N].words())];
                let y: [[u64; W]; 8] = plan.multiply(modulus, &factors);
                filled(|k| T::from_words(y[k]))
            }
            _ => self.without_sums::<A, N>(x, b),
        }
    }

    /// A reduction costs about as much as a multiplication.
    const fn nanos_on_words<A: Algebra<N>, const N: usize>() -> f32 {
        let program = crate::algebra::chosen::<Self, A, N>();
        ((program.multiplications.len() + N) * W * W) as f32 * costs::FIELD_WORD_PRODUCT_NANOS
            + (program.other_steps * W) as f32 * costs::FIELD_WORD_STEP_NANOS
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

#[cfg(feature = "std")]
#[inline(always)]
fn nanos_on_lanes<const W: usize>(plan: fields::Plan<'_, W>, dimension: usize) -> f32 {
    let (costs, limbs): (costs::LaneCosts, f32) =
        (super::lanes::costs_of(plan.kind), f32::from(plan.limbs as u16));
    // The reduction of a register costs about as much as a multiplication.
    let products: u16 = (plan.layout.products() + dimension.div_ceil(plan.kind.width())) as u16;
    f32::from(products) * (limbs * limbs * costs.product_nanos)
        + f32::from(plan.layout.picks_per_limb as u16) * (limbs * costs.pick_nanos)
        + limbs * costs.field_limb_nanos
}
