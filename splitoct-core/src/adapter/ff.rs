//! Any field of the ff crate. It has only a trait, so its fields need a wrapper.

use ff::Field;

use crate::algebra::algorithm::Algorithm;
use crate::algebra::engine::engine;
use crate::algebra::portable::Portable;
use crate::scalar::{Halve, Reciprocal, Scalar};

/// Makes a scalar of any [`ff::Field`], with halving, reciprocals, zero and one. It prints and
/// parses if the field does. It needs the feature `ff`.
///
/// `Field` has no constant for ½. With `std`, each thread finds it once. Without, each halving takes
/// an inversion, so keep to `SplitOctonion`'s `*`, `fastest` and `schoolbook`, which then never halve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Ff<F>(pub F);

crate::forward_number!([F: Field] Ff<F>: F, zero = F::ZERO, one = F::ONE);

impl<F: Field> From<F> for Ff<F> {
    #[inline]
    fn from(element: F) -> Self {
        Ff(element)
    }
}

impl<F: Field> Scalar for Ff<F> {
    engine!(only Portable { is_exact: true });

    #[inline]
    fn twice(self) -> Self {
        Ff(self.0.double())
    }

    #[inline]
    fn zero_like(_: &Self) -> Self {
        Ff(F::ZERO)
    }

    #[inline]
    fn fastest(_: [&Self; 8], _: [&Self; 8]) -> Algorithm<Self> {
        let halves_quickly: bool = cfg!(feature = "std") && F::ONE != -F::ONE;
        if halves_quickly { Algorithm::ZORN } else { Algorithm::SCHOOLBOOK }
    }

    #[inline]
    fn product_nanos(_: [&Self; 8]) -> u64 {
        (size_of::<F>() * size_of::<F>()) as u64
    }
}

impl<F: Field> Halve for Ff<F> {
    #[inline]
    fn halve(self) -> Self {
        Ff(self.0 * remembered(half::<F>))
    }
}

impl<F: Field> Reciprocal for Ff<F> {
    fn reciprocal(&self) -> Option<Self> {
        Option::from(self.0.invert()).map(Ff)
    }
}

fn half<F: Field>() -> F {
    Option::from(F::ONE.double().invert())
        .expect("there is no halving in characteristic 2; use `splitoct_core::ZornMatrix`")
}

/// What `compute` gave when this thread first asked for an `F`. A `static` cannot be generic.
#[cfg(feature = "std")]
#[inline]
fn remembered<F: Field>(compute: fn() -> F) -> F {
    use std::any::Any;
    use std::boxed::Box;
    use std::cell::RefCell;
    use std::vec::Vec;

    std::thread_local!(static KNOWN: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) });
    let known =
        KNOWN.try_with(|all| all.borrow().iter().find_map(|any| any.downcast_ref().copied()));
    known.ok().flatten().unwrap_or_else(|| {
        let value: F = compute();
        // This fails only while the thread ends, when there is nothing to gain.
        let _ = KNOWN.try_with(|all| all.borrow_mut().push(Box::new(value)));
        value
    })
}

#[cfg(not(feature = "std"))]
fn remembered<F: Field>(compute: fn() -> F) -> F {
    compute()
}
