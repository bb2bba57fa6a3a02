//! The methods for matrices, which a user's program never has to name.

use splitoct_core::__private::MatrixMethod::{self, *};
use splitoct_core::__private::{Entry, Failure, matmul_by, matrix_method};
use splitoct_core::Scalar;
use splitoct_core::Side::{Left, Right};
use splitoct_core::batch::Shape;

/// The names of the methods that floats have on any CPU.
pub const FLOATS: &[&str] = &["Loop", "Outer(Left)", "Outer(Right)", "Blocks", "Reduced"];
/// Those of machine integers whose products fit in a float.
pub const SMALL_INTEGERS: &[&str] = &["Loop", "Doubles", "Residues"];
/// Those of other integers, and of prime fields.
pub const INTEGERS: &[&str] = &["Loop", "Residues"];
/// Those of fractions whose common denominators stay short.
pub const FRACTIONS: &[&str] = &["Loop", "Cleared"];
/// That of every scalar.
pub const LOOP: &[&str] = &["Loop"];

/// All but those that carry an algorithm.
pub fn methods<T>() -> [MatrixMethod<T>; 11] {
    [
        Loop,
        Outer(Left),
        Outer(Right),
        Dots(Left),
        Dots(Right),
        Blocks,
        Reduced,
        Doubles,
        Residues,
        Parts,
        Cleared,
    ]
}

/// Runs each method that suits these factors, on a new `out`. Gives its name with its results, or with
/// `None` if one of them does not fit.
///
/// # Panics
/// If a method that `must_run` names is unsuited.
#[track_caller]
pub fn by_each_method<T: Scalar + std::fmt::Debug, E: Entry<T, N>, const N: usize>(
    must_run: &[&str],
    shape: Shape,
    factors: [&[E]; 2],
    out: impl Fn() -> Vec<E>,
) -> Vec<(String, Option<Vec<E>>)> {
    let mut all: Vec<(String, Option<Vec<E>>)> = Vec::new();
    for method in methods() {
        let mut out: Vec<E> = out();
        match matmul_by(method, shape, factors, &mut out) {
            Err(Failure::Unsuited) => {}
            done => all.push((format!("{method:?}"), done.ok().map(|()| out))),
        }
    }
    for name in must_run {
        assert!(all.iter().any(|(ran, _)| ran == name), "{name} did not run on {shape:?}");
    }
    all
}

/// The name of the method that `matmul` chooses, or `matmul_reduced` if `may_mix`.
pub fn choice<T: Scalar + std::fmt::Debug, E: Entry<T, N>, const N: usize>(
    shape: Shape,
    factors: [&[E]; 2],
    out: &mut [E],
    may_mix: bool,
) -> String {
    format!("{:?}", matrix_method(shape, factors, out, may_mix).expect("the product has terms"))
}
