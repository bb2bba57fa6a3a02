//! The names of the methods that an engine chooses among. A choice is a function of sizes alone, and any
//! method can be run by its name. They are public for this project's tests and benchmarks.

use super::algorithm::Algorithm;
use super::precomputed::Side;

/// A way to multiply matrices over `T`.
#[derive(Clone, Debug)]
pub enum MatrixMethod<T> {
    /// `*` and `+` on each term. It takes any matrices.
    Loop,
    /// Floats as one real product, with vectors along the rows or the columns of the factor that is not on
    /// this side.
    Outer(Side),
    /// The same with vectors along the depth of the factor on this side.
    Dots(Side),
    /// Floats as a real product for each of the table's terms.
    Blocks,
    /// The same for each multiplication of the shortest program, which mixes components.
    Reduced,
    /// Machine integers as `f64`.
    Doubles,
    /// Integers as their residues modulo small numbers.
    Residues,
    /// Complex numbers as four products of their parts.
    Parts,
    /// Fractions as integers over common denominators.
    Cleared,
    /// An algorithm on the scalar's own operators, with each entry's sums made once.
    Sums(Algorithm<T>),
}

impl<T: Clone> Copy for MatrixMethod<T> {}

/// Why a method gave no product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// A result does not fit.
    Overflow,
    /// The method cannot take these matrices, and has written nothing.
    Unsuited,
}

/// A way to multiply two numbers whose components are big integers, or elements of a prime field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LongMethod {
    /// A program on a fixed number of words, on the stack.
    Words,
    /// A program on the library's own operators.
    Library,
    /// Number-theoretic transforms.
    Transforms,
    /// Vector lanes, by the program that suits short operands.
    ShortLanes,
    /// Vector lanes, by a program with fewer multiplications and longer sums.
    LongLanes,
}
