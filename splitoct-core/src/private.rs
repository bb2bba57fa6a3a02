//! What the macros' output refers to. Not public API.

#[cfg(not(any(feature = "std", feature = "libm")))]
pub use crate::__nothing as functions;
#[cfg(not(feature = "approx"))]
pub use crate::__nothing as approx;
#[cfg(not(feature = "approx-05"))]
pub use crate::__nothing as approx_05;
pub use crate::algebra::arithmetic::{Arithmetic, Sums};
pub use crate::algebra::engine::{Engine, fastest};
pub use crate::algebra::entry::{Entry, Map};
pub use crate::algebra::laws::Laws;
pub use crate::algebra::methods::{Failure, LongMethod, MatrixMethod};
pub use crate::algebra::precomputed::FactorSums;
pub use crate::algebra::program::{Operation, Program, Stage, Step, Term};
pub use crate::algebra::split_octonions::SplitOctonions;
pub use crate::algebra::{Algebra, Table};
pub use crate::batch::each::mul_each;
pub use crate::batch::matrices::{matmul, matmul_by, matmul_reduced, matrix_method};
pub use crate::kernel::kept::Kept;
pub use crate::number::componentwise::*;
pub use crate::number::text::Unit;
pub use crate::number::text::display::{Compact, display};
pub use crate::number::text::parse::parse;
pub use crate::number::{division::*, ring::*};
use crate::scalar::Scalar;
pub use crate::scalar::array::refs;
pub use crate::{
    __arithmetic as arithmetic, __by_scalar as by_scalar, __division as division, __ring as ring,
    __text as text,
};
#[cfg(any(feature = "std", feature = "libm"))]
pub use crate::{__functions as functions, functions::Function, number::functions::apply};
#[cfg(feature = "num-traits")]
pub use crate::{
    __identities as identities, __powers as powers, number::identities::*, number::powers::power,
};
#[cfg(not(feature = "num-traits"))]
pub use crate::{__nothing as identities, __nothing as powers};
#[cfg(all(feature = "std", feature = "__lanes"))]
pub use crate::{cpu::instructions::LaneKind, engine::lanes::limit_lanes};
#[cfg(feature = "approx")]
pub use {crate::__approximate as approx, ::approx};
#[cfg(feature = "approx-05")]
pub use {crate::__approximate as approx_05, ::approx_05};

/// Takes the place of a macro whose feature is off.
#[doc(hidden)]
#[macro_export]
macro_rules! __nothing {
    ($($ignored:tt)*) => {};
}

/// Imported under the name of each generated binding, to hide any constant of that name.
pub fn shadow() {}

/// `product(x, b, with)`. Only a call by name lets the compiler infer a closure's parameters.
#[inline(always)]
#[track_caller]
pub fn call_with<L, R, P, F: FnMut(&L, &R) -> P, const N: usize>(
    product: impl FnOnce(&[L; N], &[R; N], F) -> [P; N],
    x: &[L; N],
    b: &[R; N],
    with: F,
) -> [P; N] {
    product(x, b, with)
}

/// Sees through an alias or a named length to an array of `N` components.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an array of {N} components",
    label = "make this `[T; {N}]`, or give the struct a field for each component",
    note = "the algebra sets the length: 8 for split-octonions, or that of the table which the option `spec` names"
)]
pub trait Components<T, const N: usize> {
    fn as_array(components: &Self) -> &[T; N];
    fn as_mut_array(components: &mut Self) -> &mut [T; N];
    fn from_array(array: [T; N]) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T, const N: usize> Components<T, N> for [T; N] {
    #[inline(always)]
    fn as_array(components: &Self) -> &Self {
        components
    }

    #[inline(always)]
    fn as_mut_array(components: &mut Self) -> &mut Self {
        components
    }

    #[inline(always)]
    fn from_array(array: Self) -> Self {
        array
    }
}

/// Compiles only if `A` is an array of `N` scalars.
pub fn check_array<A: Components<T, N>, T: Scalar, const N: usize>() {}

/// Names the scalar of a generic alias, for a bound.
pub trait Array {
    type Scalar;
}

impl<T, const N: usize> Array for [T; N] {
    type Scalar = T;
}

/// Holds where two spellings are one type.
#[diagnostic::on_unimplemented(
    message = "this component is `{Self}`, but others are `{T}`",
    label = "give all components one type"
)]
pub trait SameAs<T> {
    fn as_scalar(component: &Self) -> &T;
    fn as_mut_scalar(component: &mut Self) -> &mut T;
    fn from_scalar(scalar: T) -> Self;
}

impl<T> SameAs<T> for T {
    #[inline(always)]
    fn as_scalar(component: &T) -> &T {
        component
    }

    #[inline(always)]
    fn as_mut_scalar(component: &mut T) -> &mut T {
        component
    }

    #[inline(always)]
    fn from_scalar(scalar: T) -> T {
        scalar
    }
}
