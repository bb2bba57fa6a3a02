//! The choice of the cheapest method of multiplying long numbers, by their [costs](super::costs).

#![allow(dead_code, reason = "each feature needs only part of it")]

/// The cheapest of the methods that it has been offered.
pub(crate) struct Choice<M> {
    pub method: M,
    pub nanos: f32,
    /// If a method is forced: the offers that are still to come before it.
    countdown: Option<usize>,
}

impl<M> Choice<M> {
    #[inline(always)]
    pub(crate) fn new(method: M, nanos: f32) -> Self {
        match forced() {
            Some(0) => Choice { method, nanos: f32::NEG_INFINITY, countdown: None },
            forced => Choice { method, nanos, countdown: forced.map(|index| index - 1) },
        }
    }

    #[inline(always)]
    pub(crate) fn offer(&mut self, method: M, nanos: f32) {
        if self.countdown == Some(0) {
            (self.method, self.nanos) = (method, f32::NEG_INFINITY);
        } else if nanos < self.nanos {
            (self.method, self.nanos) = (method, nanos);
        }
        self.countdown = self.countdown.and_then(|count| count.checked_sub(1));
    }

    /// Whether even a method that is known to lose should be offered.
    #[inline(always)]
    pub(crate) fn wants_all(&self) -> bool {
        self.countdown.is_some()
    }
}

#[cfg(feature = "std")]
std::thread_local!(static FORCED: core::cell::Cell<Option<usize>> = const { core::cell::Cell::new(None) });

#[inline(always)]
fn forced() -> Option<usize> {
    #[cfg(feature = "std")]
    return FORCED.get();
    #[cfg(not(feature = "std"))]
    None
}

/// Makes this thread multiply long numbers by the method at `index` among those that can, whatever it
/// costs. Past the last, or with `None`, the cheapest runs. For this project's tests and benchmarks.
#[cfg(feature = "std")]
pub fn force_method(index: Option<usize>) {
    FORCED.set(index);
}
