//! The built-in programs as values, and how a scalar runs one on its own operators.

use core::fmt;

use super::Algebra;
use super::arithmetic::{Arithmetic, ProgramChoice, Sums};
use super::laws::{Laws, form, multiple};
use super::precomputed::{FactorSums, Precomputed, Side};
use super::split_octonions::SplitOctonions;
use crate::scalar::{Halve, Scalar};

/// A way to multiply split-octonions over `T`, for [`Scalar::fastest`] and
/// [`Prepared`](crate::Prepared).
///
/// `Debug` gives its name. For this crate's own scalars, it adds what the program runs on.
pub struct Algorithm<T> {
    /// An index into an algebra's programs.
    program: usize,
    /// What the scalar's engine runs it on, or `None` for the scalar's own operators.
    kernel: Option<&'static str>,
    /// Carries the `Halve` bound into code that knows only `Scalar`.
    over_pow2: Option<fn(T, u32) -> T>,
}

impl<T: Scalar> Algorithm<T> {
    /// 64 multiplications and 56 additions. It never halves, and keeps small components on floats.
    pub const SCHOOLBOOK: Self = Algorithm { program: 0, kernel: None, over_pow2: None };

    /// Describes what an engine does. Whoever is given this leaves the product to the engine.
    pub(crate) const fn on(kernel: &'static str, program: usize) -> Self {
        Algorithm { program, kernel: Some(kernel), over_pow2: None }
    }

    /// The same for an engine that takes its scalar apart, and runs this on the `parts`.
    #[cfg(any(feature = "num-complex", feature = "num-rational", feature = "rug"))]
    pub(crate) const fn for_parts<U: Scalar>(self, parts: &'static str) -> Algorithm<U> {
        Algorithm::on(parts, self.program)
    }
}

impl<T: Halve> Algorithm<T> {
    /// The constants that the macro generates call this.
    pub(crate) const fn program(program: usize) -> Self {
        Algorithm { program, kernel: None, over_pow2: Some(T::over_pow2) }
    }
}

/// Evaluates `$body` with `$operators` as the arithmetic of an algorithm's program. An algebra
/// with fewer programs runs its last, and no code is compiled for the rest.
macro_rules! with_program {
    ($algebra:ty, $algorithm:expr, |$operators:ident| $body:expr) => {
        with_program!($algebra, $algorithm, |$operators| $body, 0 1 2 3 4 5 6 7)
    };
    ($algebra:ty, $algorithm:expr, |$operators:ident| $body:expr, $($program:literal)*) => {{
        const { assert!(<$algebra>::PROGRAMS.len() <= [$($program),*].len()) };
        $(if const { $program < <$algebra>::PROGRAMS.len() }
            && $algorithm.program.min(<$algebra>::PROGRAMS.len() - 1) == $program
        {
            let $operators: Operators<T, $program> = Operators($algorithm);
            $body
        } else)* {
            unreachable!()
        }
    }};
}

impl<T: Scalar> Algorithm<T> {
    #[inline(always)]
    pub(crate) fn is_kernel(self) -> bool {
        self.kernel.is_some()
    }

    #[inline(always)]
    pub(crate) fn is_schoolbook(self) -> bool {
        self.program == 0
    }

    /// Its program among those of an algebra, unless that is the table's terms.
    #[cfg(feature = "std")]
    pub(crate) fn decomposition<P>(self, programs: &[P]) -> Option<&P> {
        let index: usize = self.program.min(programs.len() - 1);
        // One that only describes a kernel has no way to halve, so the scalar's operators cannot run it.
        if index > 0 && self.over_pow2.is_some() { Some(&programs[index]) } else { None }
    }

    /// For another algebra than the built-in one, any algorithm but the schoolbook stands for its
    /// decomposition.
    #[inline(always)]
    #[track_caller]
    pub(crate) fn product<A: Algebra<N>, const N: usize>(
        self,
        x: [&T; N],
        b: [&T; N],
        sums: Option<&FactorSums<T>>,
    ) -> [T; N] {
        with_program!(A, self, |operators| A::product(operators, x, b, sums))
    }

    #[track_caller]
    pub(crate) fn prepare(self, factor: [&T; 8], side: Side) -> Precomputed<T> {
        let operators: Operators<T> = Operators(self);
        Precomputed::Sums(FactorSums::new(
            operators,
            SplitOctonions::PROGRAMS,
            self.program,
            side,
            factor,
        ))
    }
}

/// The table's terms, on the scalar's own operators.
#[inline(always)]
#[track_caller]
pub(crate) fn terms<A: Algebra<N>, T: Scalar, const N: usize>(x: [&T; N], b: [&T; N]) -> [T; N] {
    A::product(Operators::<T, 0>(Algorithm::SCHOOLBOOK), x, b, None)
}

/// The bilinear form, on the scalar's own operators.
#[inline]
#[track_caller]
pub(crate) fn form_terms<A: Laws<N>, T: Scalar, const N: usize>(x: [&T; N], b: [&T; N]) -> T {
    form::<A, _, N>(Operators::<T, 0>(Algorithm::SCHOOLBOOK), x, b)
}

/// `count * a`, on the scalar's own operators.
#[inline]
#[track_caller]
pub(crate) fn times_integer<T: Scalar>(a: &T, count: i64) -> T {
    match count {
        0 => T::zero_like(a),
        _ => multiple(Operators::<T, 0>(Algorithm::SCHOOLBOOK), a, count),
    }
}

impl<T> Clone for Algorithm<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Algorithm<T> {}

impl<T> fmt::Debug for Algorithm<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(SplitOctonions::PROGRAMS[self.program].name)?;
        self.kernel.map_or(Ok(()), |kernel| write!(f, " on {kernel}"))
    }
}

/// The scalar's own operators. In straight-line code, they run the program at `INDEX`.
#[derive(Clone)]
pub(crate) struct Operators<T, const INDEX: usize = 0>(pub Algorithm<T>);

impl<T: Clone, const INDEX: usize> Copy for Operators<T, INDEX> {}

macro_rules! by_the_scalar {
    ($($step:ident($($operand:ident: $type:ty),*),)*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $step(self, $($operand: $type),*) -> T {
            T::$step($($operand),*)
        }
    )*};
}

impl<T: Scalar, const INDEX: usize> Sums<T> for Operators<T, INDEX> {
    by_the_scalar! {
        add_val_val(a: T, b: T), add_val_ref(a: T, b: &T), add_ref_ref(a: &T, b: &T),
        sub_val_val(a: T, b: T), sub_val_ref(a: T, b: &T), sub_ref_val(a: &T, b: T),
        sub_ref_ref(a: &T, b: &T), neg_val(a: T), times_pow2(a: T, bits: u32),
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn over_pow2(self, a: T, bits: u32) -> T {
        self.0.over_pow2.expect("the table's terms never halve")(a, bits)
    }
}

impl<T: Scalar, const INDEX: usize> Arithmetic for Operators<T, INDEX> {
    type Factor = T;
    type Product = T;
    type Output = T;
    const PROGRAM: ProgramChoice = ProgramChoice::Index(INDEX);

    by_the_scalar! { mul_ref_ref(a: &T, b: &T), zero_like(a: &T), }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_product(self, sum: T, a: &T, b: &T) -> T {
        T::__with_product(sum, false, a, b)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sub_product(self, sum: T, a: &T, b: &T) -> T {
        T::__with_product(sum, true, a, b)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn output(self, sum: T, bits: u32) -> T {
        if bits == 0 { sum } else { self.over_pow2(sum, bits) }
    }
}
