//! No bytes make the spec parser, lowering or the proof panic.

#![no_main]

use splitoct_spec::Spec;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Err(error) = Spec::parse("fuzz", bytes).and_then(|spec| spec.compile()) {
        assert!(error.to_string().starts_with("fuzz:"), "{error}");
    }
});
