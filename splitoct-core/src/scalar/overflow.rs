//! The panic for a result that does not fit.

/// A step cannot tell what kind of product it is in, and `fastest` is refused beside `with`.
const STEP_ADVICE: &str = ". If a named algorithm overflowed on the way, `algorithm = fastest` may be \
    enough, or `algorithm = schoolbook` in a product `with` a function";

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
        None => overflow(STEP_ADVICE),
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
