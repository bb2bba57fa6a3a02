//! The names of the methods that an engine chooses among. A choice is a function of sizes alone, and any
//! method can be run by its name. They are public for this project's tests and benchmarks.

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
