//! The macros' own errors and warnings.

use std::fs;

use crate::project::{check, repository};

/// After a change of wording, copy the compiler's output from the failure into the `.stderr` file.
#[test]
fn refused_input_gets_the_stored_errors() {
    for name in ["hypercomplex", "operands", "options", "shapes", "with"] {
        let path = |extension| repository().join(format!("tests/compile/fail/{name}.{extension}"));
        let diagnostics = check(name, &fs::read_to_string(path("rs")).unwrap());
        let found: String = diagnostics.iter().map(|found| &*found.rendered).collect();
        let stored = fs::read_to_string(path("stderr")).unwrap();
        assert!(found.trim().lines().eq(stored.trim().lines()), "{name}.stderr is now:\n{found}");
    }
}

#[test]
fn fields_out_of_order_get_a_warning_with_the_basis() {
    let source = "#![allow(dead_code)] use splitoct_core::*;
#[derive(Hypercomplex)] #[splitoct(spec = quaternion)] struct A { x: f32, y: f32, z: f32, w: f32 }
#[derive(SplitOctonionMul)] #[splitoct(spec = complex)] struct B<T> { im: T, r#re: T }
#[derive(SplitOctonionMul)] #[splitoct(spec = complex, basis = [1, i])] struct C { im: f32, re: f32 }";
    let diagnostics = check("order", source);
    let [a, b] = &diagnostics[..] else { panic!("{diagnostics:#?}") };
    for (found, place, basis) in [(a, (2, 67), "[i, j, k, 1]"), (b, (3, 78), "[i, 1]")] {
        assert!(found.rendered.starts_with("warning") && found.place == place, "{found:?}");
        assert!(found.rendered.contains(&format!("`#[splitoct(basis = {basis})]`")), "{found:?}");
    }
}
