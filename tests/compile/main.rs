//! What the macros accept, refuse and expand to, as the compiler sees it.

mod bounds;
mod expansion;
mod lean_syn;
mod project;
mod spec_files;

#[test]
fn accepted_and_refused_input() {
    let cases = trybuild::TestCases::new();
    cases.pass("compile/pass/*.rs");
    cases.compile_fail("compile/fail/*.rs");
}
