//! Mistakes that only type checking finds. The compiler's wording around our message changes between
//! releases, so these check the count, the place and the remedy in place of a snapshot.

use crate::project::Project;

/// Each case's source, the text that the error points at, and what it must say.
const CASES: &[(&str, &str, &str)] = &[
    ("struct O([String; 8]);", "String", "implement `splitoct_core::Scalar` and `Halve`"),
    ("struct O([u32; 8]);", "u32", "enable the feature"),
    (
        "#[splitoct(algorithm = schoolbook)] struct O([u32; 8]);",
        "u32",
        "use a signed one or `Wrapping`",
    ),
    (
        "struct O([std::num::Wrapping<i32>; 8]);",
        "std::num",
        "`algorithm = schoolbook` never halves",
    ),
    (
        "struct O(u8, u8, u8, u8, u8, u8, u8, u8);",
        "u8, u8, u8, u8, u8, u8, u8, u8",
        "needs `Scalar` and `Halve`",
    ),
    ("struct O(f64, f64, f32, f64, f64, f64, f64, f64);", "f32", "give all components one type"),
    (
        "struct O(f32, f64, f64, f64, f64, f64, f64, f64);",
        "f32",
        "this component is `f32`, but others are `f64`",
    ),
    ("struct O<T, U>(T, T, T, T, T, T, T, U);", "U);", "give all components one type"),
    ("struct O([f64; N]); const N: usize = 7;", "[f64", "make this `[T; 8]`"),
    ("struct O(Parts); type Parts = [f64; 9];", "Parts)", "is not an array of 8 components"),
    ("struct O(f64);", "f64", "give the struct a field for each component"),
    (
        "struct O([f64; 8]); fn f(x: [u8; 8]) { splitoct_core::splitoct_mul!(x, x); }",
        "x, x",
        "needs `Scalar` and `Halve`",
    ),
    (
        "struct O([f64; 8]); fn f(x: splitoct_core::SplitOctonion<i64>) { x.inverse(); }",
        "inverse",
        "Reciprocal",
    ),
    (
        "struct O([f64; 8]); fn f(x: [&f64; 8]) { splitoct_core::splitoct_mul!(x, [0; 8], with = |_, _| 0); }",
        "x, [",
        "implement `splitoct_core::Linear`",
    ),
    (
        "struct O([f64; 8]); fn f(x: [std::num::Wrapping<u8>; 8]) { splitoct_core::splitoct_mul!(x, x, with = |l, r| l * r); }",
        "x, x",
        "`algorithm = schoolbook` never halves",
    ),
    ("struct O<T>([T; 8]); fn f(x: O<u32>, b: O<u32>) { x * b; }", "* b", "use a signed one"),
    ("struct O<T>([T; 8]); fn f(x: &O<String>) { x * x; }", "* x", "enable the feature"),
    ("struct O([u64; 8]);", "u64", "`ark-ff` for 0.6, `ark-ff-05` for 0.5"),
    (
        "struct O([f64; 8]); fn f(x: splitoct_core::SplitOctonion<u8>) { x * x; }",
        "* x",
        "`ark-ff` for 0.6, `ark-ff-05` for 0.5",
    ),
    (
        "struct O([f64; 8]); fn f(x: &splitoct_core::ZornMatrix<String>) { x + x; }",
        "+ x",
        "implement `splitoct_core::Scalar`",
    ),
    (
        "struct O([f64; 8]); fn f(x: splitoct_core::SplitOctonion<i64>) { x.exp(); }",
        "exp()",
        "i64: RealFunctions`",
    ),
];

const HYPERCOMPLEX_CASES: &[(&str, &str, &str)] = &[
    ("struct O([u32; 8]);", "u32", "use a signed one or `Wrapping`"),
    ("#[splitoct(spec = complex)] struct O(String, String);", "String", "needs `Scalar`"),
    ("#[splitoct(spec = complex)] struct O(f64, f32);", "f32", "give all components one type"),
    ("struct O([f64; N]); const N: usize = 7;", "[f64", "make this `[T; 8]`"),
    ("struct O(f64);", "f64", "give the struct a field for each component"),
    ("struct O(Parts); type Parts = [u8; 8];", "Parts)", "`u8` is not a splitoct scalar"),
    ("struct O<T>([T; 8]); fn f(x: O<u32>, b: O<u32>) { x * b; }", "* b", "use a signed one"),
    ("struct O<T>([T; 8]); fn f(x: &O<String>) { x + x; }", "+ x", "enable the feature"),
];

#[test]
fn each_gives_one_error_on_the_right_token() {
    let project = Project::new("bounds", "splitoct_core");
    let cases = CASES.iter().map(|case| ("SplitOctonionMul", case));
    let cases = cases.chain(HYPERCOMPLEX_CASES.iter().map(|case| ("Hypercomplex", case)));
    let mut failures = String::new();
    for (derive, (source, token, wanted)) in cases {
        project.write(
            "src/lib.rs",
            &format!("#![allow(unused)]\n#[derive(splitoct_core::{derive})]\n{source}"),
        );
        let report = project.cargo(&["build"]).unwrap_err();
        let place = format!("lib.rs:3:{}\n", source.find(token).unwrap() + 1);
        if !(report.contains("due to 1 previous error")
            && report.contains(&place)
            && report.matches("= note: for").count() <= 2
            && report.contains(wanted))
        {
            failures += &format!("{source}\n{report}");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}
