//! Mistakes that only type checking finds. The compiler's wording around our message changes between
//! releases, so these check the count, the place and the remedy in place of a snapshot.

use crate::project::check;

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
    ("struct O<T>([T; 8]); fn f(x: O<u32>, b: O<u32>) { x * b; }", "* b", "cannot multiply"),
    (
        "struct O<T>([T; 8]); fn f(x: &O<String>) { x * x; }",
        "* x",
        "`String` does not implement `Halve`",
    ),
    (
        "struct O([f64; 8]); fn f<F: Copy>(x: splitoct_core::SplitOctonion<F>) { x * x; }",
        "* x",
        "F: Copy + splitoct_core::Scalar",
    ),
    (
        "struct O([f64; 8]); fn f<F>(x: [F; 8]) { splitoct_core::splitoct_mul!(x, x, algorithm = fastest); }",
        "x, x",
        "add the bound `splitoct_core::Scalar`",
    ),
    ("struct O([u64; 8]);", "u64", "`ark-ff` for 0.6, `ark-ff-05` for 0.5"),
    (
        "struct O([f64; 8]); fn f(x: &splitoct_core::ZornMatrix<String>) { x + x; }",
        "+ x",
        "`String` does not implement `Scalar`",
    ),
    (
        "struct O([f64; 8]); fn f(x: splitoct_core::SplitOctonion<i64>) { x.exp(); }",
        "exp()",
        "i64: RealFunctions`",
    ),
];

const HYPERCOMPLEX_CASES: &[(&str, &str, &str)] = &[
    ("struct O([u32; 8]);", "u32", "use a signed one or `Wrapping`"),
    ("#[splitoct(full)] struct O([u32; 8]);", "u32", "use a signed one or `Wrapping`"),
    ("#[splitoct(full)] struct O([i32; 8]); fn f(x: O) { x.inverse(); }", "inverse", "Reciprocal"),
    ("#[splitoct(spec = complex)] struct O(String, String);", "String", "needs `Scalar`"),
    ("#[splitoct(spec = complex)] struct O(f64, f32);", "f32", "give all components one type"),
    ("struct O([f64; N]); const N: usize = 7;", "[f64", "make this `[T; 8]`"),
    ("struct O(f64);", "f64", "give the struct a field for each component"),
    ("struct O(Parts); type Parts = [u8; 8];", "Parts)", "`u8` is not a splitoct scalar"),
    ("struct O<T>([T; 8]); fn f(x: O<u32>, b: O<u32>) { x * b; }", "* b", "cannot multiply"),
    (
        "struct O<T>([T; 8]); fn f(x: &O<String>) { x + x; }",
        "+ x",
        "`String` does not implement `Scalar`",
    ),
];

#[test]
fn each_gives_one_error_on_the_right_token() {
    let cases = CASES.iter().map(|case| ("SplitOctonionMul", case));
    let cases: Vec<_> =
        cases.chain(HYPERCOMPLEX_CASES.iter().map(|case| ("Hypercomplex", case))).collect();
    // One crate has them all. Each takes three lines, of which the second is its own.
    let mut library = "#![allow(unused)]".to_owned();
    for (index, (derive, (source, ..))) in cases.iter().enumerate() {
        library += &format!("mod m{index} {{ #[derive(splitoct_core::{derive})]\n{source}\n}}\n");
    }
    let (diagnostics, mut failures) = (check("bounds", &library), String::new());
    for (index, (_, (source, token, wanted))) in cases.iter().enumerate() {
        let own: Vec<_> =
            diagnostics.iter().filter(|found| (found.place.0 - 1) / 3 == index).collect();
        if !matches!(own[..], [error] if error.rendered.starts_with("error")
            && error.place == (3 * index + 2, source.find(token).unwrap() + 1)
            && error.rendered.matches("= note: for").count() <= 2
            && error.rendered.contains(wanted))
        {
            failures += &format!("{source}\n");
            failures.extend(own.iter().map(|found| &*found.rendered));
        }
    }
    assert!(failures.is_empty(), "{failures}");
}
