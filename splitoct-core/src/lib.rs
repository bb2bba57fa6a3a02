//! Split-octonion arithmetic over floats, big integers, rationals and prime fields, with every
//! product generated from a spec and proved at compile time.
//!
//! - [`SplitOctonion`] is a ready number type, whose `*` takes the fastest way for its scalar.
//! - [`derive@Hypercomplex`] makes a struct of your own a number, in this algebra or in another, such
//!   as the quaternions.
//! - [`derive@SplitOctonionMul`] gives a struct `*` alone, by an algorithm that you choose, and
//!   [`splitoct_mul!`] multiplies arrays. Both also take other sign conventions and other algebras.
//! - [`batch`] multiplies slices and matrices, with SIMD on floats.
//! - [`Scalar`] and [`Halve`] admit a scalar of your own.
//! - The [`manual`] explains each of these by example, and gives their speed and their limits.
//!
//! ```
//! use splitoct_core::{SplitOctonion, SplitOctonionMul};
//!
//! #[derive(SplitOctonionMul)] // 28 multiplications, 92 additions
//! struct Oct([i64; 8]);
//!
//! let (x, b) = ([1, 2, 3, 4, 0, 0, 0, 0], [5, 6, 7, 8, 0, 0, 0, 0]);
//! assert_eq!((Oct(x) * Oct(b)).0, [-60, 12, 30, 24, 0, 0, 0, 0]);
//! assert_eq!((SplitOctonion::from(x) * SplitOctonion::from(b))[0], -60);
//! ```
//!
//! # Features
//!
//! Each library of scalars, and each crate whose traits the numbers have, is behind a feature of its
//! name. An older version has a suffix, as in `num-bigint-04`. The manual
//! [lists them all](manual::scalars#features), with the version that each takes.
//!
//! The default, `std`, adds `exp` and the other float functions, and SIMD chosen at run time.
//! With no features, the crate is `no_std`, allocates nothing and links no other crate.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![cfg_attr(
    all(
        feature = "ntt",
        not(any(feature = "num-bigint", feature = "num-bigint-04", feature = "rug"))
    ),
    allow(dead_code, reason = "without a library of integers, nothing calls the transforms")
)]

#[cfg(any(feature = "num-bigint", feature = "num-bigint-04", feature = "rug"))]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod adapter;
mod algebra;
pub mod batch;
mod cpu;
mod derived;
mod engine;
#[cfg(any(feature = "std", feature = "libm"))]
mod functions;
mod kernel;
mod number;
mod scalar;

/// The manual. Start with [`numbers`](manual::numbers) for split-octonions, or with
/// [`your_algebra`](manual::your_algebra) for quaternions and other algebras.
// Its examples need many libraries, so the tests package runs them.
#[cfg(all(doc, not(doctest)))]
#[cfg_attr(docsrs, doc(auto_cfg = false))]
pub mod manual {
    splitoct_macros::__manual!(scalars numbers matrices your_algebra pasted_tables spec_language performance algorithms hardware);
}

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

#[cfg(feature = "num-traits")]
#[doc(hidden)]
pub use num_traits as __num_traits;

#[cfg(feature = "ff")]
pub use crate::adapter::Ff;
pub use crate::adapter::{MachineInteger, Real};
pub use crate::batch::hypercomplex::Hypercomplex;
pub use crate::batch::prepared::Prepared;
#[cfg(any(feature = "std", feature = "libm"))]
pub use crate::functions::{Elementary, RealFunctions};
pub use crate::number::{ParseError, SplitOctonion, ZornMatrix};
pub use crate::scalar::{Algorithm, Halve, Linear, Reciprocal, Scalar, Side};

/// Makes a struct of your own a number, of the split-octonions or of another algebra.
///
/// The struct holds an array of [scalars](Scalar), or a field for each component. It may hold
/// `PhantomData` too.
///
/// ```
/// use splitoct_core::Hypercomplex;
///
/// #[derive(Hypercomplex, Clone, Copy, Debug, PartialEq)]
/// #[splitoct(spec = quaternion, basis = [i, j, k, 1], full)]
/// struct Quat<T> { x: T, y: T, z: T, w: T }
///
/// let (p, q) = (Quat::from([2, 3, 4, 1]), Quat { x: 6, y: 7, z: 8, w: 5 });
/// assert_eq!((p * q - p * 2).to_string(), "-62 + 8*i + 24*j + 16*k");
/// assert_eq!(p * p.conj(), Quat::from([0, 0, 0, p.norm_sqr()]));
/// ```
///
/// | it gets | notes |
/// |---|---|
/// | `+`, `-`, `*`, unary `-`, and `* scalar` | Each takes values or references, and has its assigning form. `*` picks the [fastest](Scalar::fastest) algorithm for the scalar, and on floats never adds components before it multiplies them. |
/// | `From`, both ways with `[T; N]` | The components are in the fields' order. |
/// | `Display` | It has the form of [`SplitOctonion`]'s, with the spec's units in the spec's order. |
/// | the trait [`Hypercomplex`](trait@Hypercomplex) | It multiplies slices and matrices, if the struct is `Send` and `Sync`. |
/// | num-traits' `Zero` and `One` | They need this crate's feature `num-traits`. `One` also needs a table whose identity has integer components. |
///
/// | option | meaning |
/// |---|---|
/// | `full` | Adds each of [`SplitOctonion`]'s methods that the table's laws allow, such as `conj`, `inverse`, `/`, `exp` and parsing. The [manual](manual::your_algebra#what-the-struct-gets) lists them by law, and your struct's own documentation shows those that it has. |
/// | `skip(Display, Zero)` | Leaves out the impls of these traits, so that you can write your own. |
/// | `spec`, `basis`, `crate` | As for [`derive@SplitOctonionMul`]. Derive that instead to choose an `algorithm`. |
///
/// On machine integers, overflow panics in release builds too. An operator may reuse the memory of an
/// operand that it owns, so a `Drop` of yours can see zeros in place of its components. Where the
/// scalar is an associated type, as in `C::Scalar`, Rust allows `* scalar` only by value. Write such a
/// type out in the struct: behind an alias, it can make the compiler report conflicting impls.
pub use splitoct_macros::Hypercomplex;

/// Implements `*` and `*=` for a struct of your own, as the product of split-octonions or of another
/// algebra.
///
/// The struct holds an array of eight scalars, or eight fields in the order e0 to e7. It may hold
/// `PhantomData` too. It gets `a * b`, `&a * &b`, `a * &b`, `&a * b`, `a *= b` and `a *= &b`. None of
/// these clones an input, if the scalar has operations [by reference](by_reference).
///
/// ```
/// use splitoct_core::SplitOctonionMul;
///
/// #[derive(SplitOctonionMul)]
/// #[splitoct(algorithm = zorn, basis = [e0, e1, e2, -e3, e4, e5, e6, -e7])]
/// struct Sage<T>([T; 8]);
///
/// let (i, j) = (Sage([0, 1, 0, 0, 0, 0, 0, 0]), Sage([0, 0, 1, 0, 0, 0, 0, 0]));
/// assert_eq!((i * j).0, [0, 0, 0, -1, 0, 0, 0, 0]);
/// ```
///
/// # Options
///
/// | option | meaning |
/// |---|---|
/// | `algorithm = …` | One of `cariow` (the default), `schoolbook`, `zorn`, `rank22`, `rank21`, `rank22_81` and `rank21_88`, or `fastest` to [let the scalar choose](Scalar::fastest). |
/// | `basis = [e0, e1, e2, e3, -e4, e5, e6, e7]` | The unit that each of your components stands for, in our names. If your e4 is our −e4, the fifth entry is `-e4`. Quote a name that is no Rust identifier. Without this option, fields whose names suggest another order get a warning. |
/// | `spec = quaternion` | A built-in algebra: `complex`, `quaternion`, `split_quaternion`, `dual_quaternion`, `octonion`, `sedenion`, `spacetime` or `pga3`. Each is a spec like any other, and `splitoct table` prints its units and table. |
/// | `spec = "specs/mine.splitoct"` | A file with another algebra, of dimension 1 to 32, or another decomposition. The path is relative to your `Cargo.toml`, and `splitoct derive` writes such a file from a table. By default the spec's decomposition runs. Add `algorithm = schoolbook` to ignore it, or `fastest` to let the scalar choose. |
/// | `crate = some::path` | Where `splitoct_core` is, if you have renamed or re-exported it. |
///
/// The components need [`Scalar`], and [`Halve`] too if the program divides by two. Every built-in
/// algorithm but `schoolbook` divides, and a spec may. `fastest` never needs `Halve`.
pub use splitoct_macros::SplitOctonionMul;

/// Multiplies two arrays of components, as split-octonions or in another algebra.
///
/// Each operand is a `[T; 8]` or a `&[T; 8]`. They are borrowed, and evaluated once, left first.
/// The options of [`derive@SplitOctonionMul`] may follow them.
///
/// ```
/// use splitoct_core::splitoct_mul;
///
/// let (e1, e4) = ([0, 1, 0, 0, 0, 0, 0, 0], [0, 0, 0, 0, 1, 0, 0, 0]);
/// assert_eq!(splitoct_mul!(e1, e4), [0, 0, 0, 0, 0, -1, 0, 0]);
/// assert_eq!(splitoct_mul!(&e4, &e1, algorithm = rank22), [0, 0, 0, 0, 0, 1, 0, 0]);
/// ```
///
/// # Matrices and other components
///
/// The option `with` gives the function that multiplies a component of the left factor by one of the
/// right, both by reference. It may be any bilinear product, commutative or not, and it is called
/// once for each multiplication of the algorithm. The left components, the right ones and the
/// function's result may be three different types, each of which has [`Linear`].
///
/// ```
/// # let (x, b) = ([1, 2, 3, 4, 0, 0, 0, 0], [5, 6, 7, 8, 0, 0, 0, 0]);
/// let mut calls = 0;
/// let widening = |l: &i32, r: &i32| {
///     calls += 1;
///     i64::from(*l) * i64::from(*r)
/// };
/// let y: [i64; 8] = splitoct_core::splitoct_mul!(x, b, with = widening);
/// assert_eq!((y[0], calls), (-60, 28));
/// ```
///
/// `with` goes with `basis`, `spec` and every algorithm but `fastest`.
///
/// On machine integers the macro checks its own sums, but cannot see inside the function. If that
/// wraps, the result can be wrong even where the true one fits. In a release build, `*` on integers,
/// ndarray's `dot` and nalgebra's `*` all wrap. So widen inside the function, as above, or use
/// [`batch::matmul`]. For arrays of `i32`, this cannot overflow:
/// `with = |l, r| l.mapv(i128::from).dot(&r.mapv(i128::from))`.
pub use splitoct_macros::splitoct_mul;
