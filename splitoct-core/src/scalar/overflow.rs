//! The panic for a result that does not fit.

use core::fmt::Display;
use core::panic::Location;

/// A result that fits, or the panic that says that it does not.
#[inline(always)]
#[track_caller]
pub(crate) fn or_overflow<T>(result: Option<T>) -> T {
    match result {
        Some(value) => value,
        None => overflow(&""),
    }
}

/// The same for one step, which may be on the way to a result that would fit.
#[inline(always)]
#[track_caller]
pub(crate) fn step_or_overflow<T>(result: Option<T>) -> T {
    match result {
        Some(value) => value,
        None => step_overflow(),
    }
}

#[cold]
#[inline(never)]
#[track_caller]
fn step_overflow() -> ! {
    if let Some(call) = replace_with_call(None) {
        overflow(&format_args!(
            " (in the product `with` a function at {call}, `algorithm = schoolbook` may be enough)"
        ));
    }
    // Without `std` this may yet be such a product.
    let better: &str = if cfg!(feature = "std") { "fastest" } else { "schoolbook" };
    overflow(&format_args!(
        " (in a product by a named algorithm, `algorithm = {better}` may be enough)"
    ))
}

#[cold]
#[inline(never)]
#[track_caller]
fn overflow(advice: &dyn Display) -> ! {
    panic!(
        "integer overflow in hypercomplex arithmetic; use smaller components or a wider scalar{advice}"
    )
}

type Call = Option<&'static Location<'static>>;

/// While this lives, the thread is in a product `with` a function, which refuses `fastest`. The
/// scalar that overflows has no other way to know.
pub(crate) struct WithCall {
    outer: Call,
}

impl WithCall {
    #[inline(always)]
    #[track_caller]
    pub(crate) fn enter() -> WithCall {
        WithCall { outer: replace_with_call(Some(Location::caller())) }
    }
}

impl Drop for WithCall {
    #[inline(always)]
    fn drop(&mut self) {
        replace_with_call(self.outer);
    }
}

#[cfg(feature = "std")]
#[inline]
fn replace_with_call(call: Call) -> Call {
    use core::cell::Cell;
    std::thread_local!(static CURRENT: Cell<Call> = const { Cell::new(None) });
    CURRENT.replace(call)
}

#[cfg(not(feature = "std"))]
#[inline]
fn replace_with_call(_: Call) -> Call {
    None
}
