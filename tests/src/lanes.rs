//! Choosing among the vector lanes and the other methods for long numbers, which a user's program never has to.

use std::io::Write;
use std::sync::Once;

use splitoct_core::__private::{Engine, LaneKind, LongMethod, limit_lanes};
use splitoct_core::Scalar;

const KINDS: [(&str, Option<LaneKind>); 3] =
    [("none", None), ("avx2", Some(LaneKind::Avx2)), ("ifma", Some(LaneKind::Ifma))];

/// Keeps this thread to the lanes of this name, or to none.
///
/// # Errors
/// If the name is unknown, or this CPU or compiler lacks them.
pub fn force(name: &str) -> Result<(), String> {
    match KINDS.iter().find(|(known, _)| *known == name) {
        Some(&(_, kind)) if limit_lanes(kind) => Ok(()),
        Some(_) => Err(format!("this CPU or compiler has no {name} lanes")),
        None => Err(format!("there are no {name} lanes; choose none, avx2 or ifma")),
    }
}

/// Every method for long numbers, with its name.
pub const METHODS: [(&str, LongMethod); 5] = [
    ("words", LongMethod::Words),
    ("library", LongMethod::Library),
    ("transforms", LongMethod::Transforms),
    ("short lanes", LongMethod::ShortLanes),
    ("long lanes", LongMethod::LongLanes),
];

/// `x * b`, or `None` if the method cannot take these factors.
pub fn product_by<T: Scalar>(method: LongMethod, x: &[T; 8], b: &[T; 8]) -> Option<[T; 8]> {
    T::__engine().product_by(method, x.each_ref(), b.each_ref())
}

/// Runs `test` without lanes and then on each kind that is here, with its name.
pub fn on_each(mut test: impl FnMut(&str)) {
    static SKIPPED: [Once; 3] = [const { Once::new() }; 3];
    for ((name, _), skipped) in KINDS.into_iter().zip(&SKIPPED) {
        match force(name) {
            Ok(()) => test(name),
            // Past the harness, which hides what a passing test prints.
            Err(reason) => {
                skipped.call_once(|| _ = writeln!(std::io::stderr(), "skipped: {reason}"))
            }
        }
    }
}
