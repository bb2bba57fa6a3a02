//! The panic for a result that does not fit.

pub(crate) use self::with::blame_caller;

/// It suits any product, where `fastest` is refused beside `with`.
const TRY_SCHOOLBOOK: &str =
    " (in a product by a named algorithm, `algorithm = schoolbook` may be enough)";

/// A result that fits, or the panic that says that it does not.
#[inline(always)]
#[track_caller]
pub(crate) fn or_overflow<T>(result: Option<T>) -> T {
    match result {
        Some(value) => value,
        None => overflow(""),
    }
}

/// The same for one step, which may be on the way to a result that would fit.
#[inline(always)]
#[track_caller]
pub(crate) fn step_or_overflow<T>(result: Option<T>) -> T {
    match result {
        Some(value) => value,
        None => with::step_overflow(),
    }
}

#[cold]
#[inline(never)]
#[track_caller]
fn overflow(advice: &str) -> ! {
    panic!(
        "integer overflow in hypercomplex arithmetic; use smaller components or a wider scalar{advice}"
    )
}

/// In a product `with` a function, a matrix adds its entries in closures, which hide the macro's place
/// from a panic. So a step that overflows there unwinds silently to the macro, which then panics.
#[cfg(all(feature = "std", panic = "unwind"))]
mod with {
    use core::cell::Cell;
    use std::boxed::Box;
    use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

    use super::{TRY_SCHOOLBOOK, overflow};

    std::thread_local!(static IS_INSIDE: Cell<bool> = const { Cell::new(false) });

    struct StepOverflow;

    /// Runs a product `with` a function.
    #[inline(always)]
    #[track_caller]
    pub(crate) fn blame_caller<R>(product: impl FnOnce() -> R) -> R {
        let was_inside: bool = IS_INSIDE.replace(true);
        let result: std::thread::Result<R> = catch_unwind(AssertUnwindSafe(product));
        IS_INSIDE.set(was_inside);
        match result {
            Ok(product) => product,
            Err(payload) if payload.is::<StepOverflow>() => overflow(TRY_SCHOOLBOOK),
            Err(payload) => resume_unwind(payload),
        }
    }

    #[cold]
    #[inline(never)]
    #[track_caller]
    pub(super) fn step_overflow() -> ! {
        if IS_INSIDE.get() {
            resume_unwind(Box::new(StepOverflow));
        }
        overflow(" (in a product by a named algorithm, `algorithm = fastest` may be enough)")
    }
}

/// Where a panic cannot be caught, a step does not know what kind of product it is in.
#[cfg(not(all(feature = "std", panic = "unwind")))]
mod with {
    #[inline(always)]
    pub(crate) fn blame_caller<R>(product: impl FnOnce() -> R) -> R {
        product()
    }

    #[inline(always)]
    #[track_caller]
    pub(super) fn step_overflow() -> ! {
        super::overflow(super::TRY_SCHOOLBOOK)
    }
}
