//! The real expansion and the real assembly.

use std::fs;

use syn::visit::{self, Visit};

use crate::project::{repository, rustc};

/// The name of every function that is called, and `control` for anything that is not straight-line.
#[derive(Default)]
struct Operations(Vec<String>);

impl Visit<'_> for Operations {
    fn visit_expr(&mut self, expr: &syn::Expr) {
        use syn::Expr::*;
        match expr {
            Call(call) => {
                if let Path(function) = &*call.func {
                    self.0.push(function.path.segments.last().unwrap().ident.to_string());
                }
            }
            Binary(_) | ForLoop(_) | If(_) | Index(_) | Loop(_) | Macro(_) | Match(_)
            | MethodCall(_) | While(_) => self.0.push("control".into()),
            _ => {}
        }
        visit::visit_expr(self, expr);
    }
}

#[test]
fn the_expansion_holds_the_arithmetic_once() {
    let expand = |source: &str| {
        syn::parse_file(&rustc("expansion", source, &["-Zunpretty=expanded"]).unwrap()).unwrap()
    };
    let derived = expand("#[derive(splitoct_core::SplitOctonionMul)] pub struct Oct([f64; 8]);");
    let called = expand("pub fn f(x: [f64; 8]) -> [f64; 8] { splitoct_core::splitoct_mul!(x, x) }");
    for (file, plumbing) in [(&derived, 8), (&called, 0)] {
        let mut operations = Operations::default();
        operations.visit_file(file);
        let count = |prefixes: &[&str]| {
            operations.0.iter().filter(|name| prefixes.iter().any(|p| name.starts_with(p))).count()
        };
        assert_eq!(
            (count(&["mul_"]), count(&["add_", "sub_"]), count(&["neg", "control", "clone"])),
            (28, 92, 0)
        );
        assert_eq!(operations.0.len(), 28 + 92 + count(&["times_pow2", "over_pow2"]) + plumbing);
    }

    let mut operations = Operations::default();
    operations.visit_file(&expand(
        "pub fn f(x: [f64; 8]) -> [f64; 8] { splitoct_core::splitoct_mul!(x, x, with = g) }
         fn g(_: &f64, _: &f64) -> f64 { 0.0 }",
    ));
    let count = |name: &str| operations.0.iter().filter(|other| *other == name).count();
    assert_eq!((count("__with"), count("control"), count("clone")), (28, 0, 0));

    let page = fs::read_to_string(repository().join("docs/architecture.md")).unwrap();
    let excerpt = page.split("```text,expansion").nth(1).unwrap().split("```").next().unwrap();
    let printed = prettyplease::unparse(&derived);
    let mut lines = printed.lines().map(str::trim);
    assert!(excerpt.contains("28 multiplications, 92 additions"), "{printed}");
    for quoted in excerpt.lines().map(str::trim).filter(|line| !matches!(*line, "" | "…")) {
        assert!(
            lines.any(|line| line == quoted),
            "the docs quote `{quoted}`, but the expansion is\n{printed}"
        );
    }
}

#[test]
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
fn floats_compile_to_straight_lines() {
    let listing = rustc(
        "assembly",
        "use splitoct_core::{SplitOctonion, SplitOctonionMul};
         #[derive(SplitOctonionMul)] pub struct Oct<T>([T; 8]);
         #[unsafe(no_mangle)] pub fn scalar(a: &Oct<f64>, b: &Oct<f64>) -> Oct<f64> { a * b }
         #[unsafe(no_mangle)] pub fn vector(a: &Oct<wide::f64x4>, b: &Oct<wide::f64x4>) -> Oct<wide::f64x4> { a * b }
         #[unsafe(no_mangle)] pub fn number(a: &SplitOctonion<f64>, b: &SplitOctonion<f64>) -> SplitOctonion<f64> { a * b }",
        &["-Copt-level=3", "-Ccodegen-units=1", "--emit=asm=-"],
    )
    .unwrap();
    for name in ["scalar", "vector", "number"] {
        let body = listing
            .split(&format!("\n{name}:"))
            .nth(1)
            .unwrap()
            .split(".cfi_endproc")
            .next()
            .unwrap();
        assert!(
            body.contains("mul") && !body.contains("\tcall") && !body.contains("\tj"),
            "{name}:{body}"
        );
    }
}
