//! A multiplication table's proven programs, and the ways to run one.
//!
//! The macros write each program twice. As straight-line code, it suits values on which a step is a
//! few instructions. As data, it suits the rest. Items here are public only so that generated code can
//! name them.

pub(crate) mod algorithm;
pub(crate) mod arithmetic;
pub(crate) mod engine;
pub(crate) mod entry;
#[allow(dead_code, reason = "only the kernels behind features run whole programs")]
pub(crate) mod interpreter;
pub(crate) mod laws;
pub(crate) mod matrices;
#[cfg(feature = "std")]
pub(crate) mod matrix_sums;
pub(crate) mod methods;
pub(crate) mod portable;
pub(crate) mod precomputed;
pub(crate) mod program;
pub(crate) mod slices;
pub(crate) mod solve;
pub(crate) mod split_octonions;

use core::any::Any;

use self::arithmetic::Arithmetic;
use self::precomputed::FactorSums;
use self::program::{Program, Term};

/// A multiplication table of dimension `N`, with programs that are proved to compute it.
pub trait Algebra<const N: usize> {
    /// The first is the table's own terms, which never halves and mixes no components.
    const PROGRAMS: &'static [Program];
    /// The table: the terms of each component of the product.
    const TERMS: &'static [&'static [Term]];
    /// If `e_i e_j = ±e_(i xor j)`, then for each `i` the `j` with a minus, as bits.
    const XOR_SIGNS: Option<[u32; N]> = xor_signs(Self::TERMS);

    /// The same data, for a kernel that is not generic in the algebra.
    fn table() -> &'static Table;

    /// `x * b` in straight-line code, by the program that `R` chooses. It uses `sums` if they are that
    /// program's.
    #[track_caller]
    fn product<R: Arithmetic>(
        arithmetic: R,
        x: [&R::Factor; N],
        b: [&R::Factor; N],
        sums: Option<&FactorSums<R::Factor>>,
    ) -> [R::Output; N];
}

/// An algebra as a value.
#[allow(dead_code, reason = "only the kernels behind features read it")]
pub struct Table<K: ?Sized = dyn Any + Sync> {
    pub(crate) programs: &'static [Program],
    pub(crate) terms: &'static [&'static [Term]],
    /// What kernels work out from the programs once, and keep. Only they know its type.
    pub(crate) kept: K,
}

impl<K> Table<K> {
    /// The table of `A`.
    pub const fn of<A: Algebra<N>, const N: usize>(kept: K) -> Self {
        Table { programs: A::PROGRAMS, terms: A::TERMS, kept }
    }
}

/// The program that the arithmetic `R` runs for the algebra `A`.
pub(crate) const fn chosen<R: Arithmetic, A: Algebra<N>, const N: usize>() -> &'static Program {
    &A::PROGRAMS[R::PROGRAM.among(A::PROGRAMS)]
}

const fn xor_signs<const N: usize>(terms: &[&[Term]]) -> Option<[u32; N]> {
    let (mut signs, mut index): ([u32; N], usize) = ([0; N], 0);
    while index < N * N {
        let k: usize = index / N;
        if terms[k].len() != N {
            return None;
        }
        let Term(i, j, coefficient) = terms[k][index % N];
        if (i ^ j) as usize != k || coefficient.abs() != 1 {
            return None;
        }
        signs[i as usize] |= ((coefficient < 0) as u32) << j;
        index += 1;
    }
    Some(signs)
}

#[cfg(test)]
mod tests {
    use super::{Term, xor_signs};

    #[test]
    fn only_some_orders_of_a_basis_are_of_xor_type() {
        let real_first = [[Term(0, 0, 1), Term(1, 1, -1)], [Term(0, 1, 1), Term(1, 0, 1)]];
        let real_last = [[Term(0, 1, 1), Term(1, 0, 1)], [Term(0, 0, -1), Term(1, 1, 1)]];
        let signs = |terms: [[Term; 2]; 2]| xor_signs::<2>(&[&terms[0], &terms[1]]);
        assert_eq!((signs(real_first), signs(real_last)), (Some([0b00, 0b10]), None));
    }
}
