//! Finds out whether the compiler has the intrinsics of AVX-512, which Rust 1.89 added.

use std::env;
use std::process::{Command, Output};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(has_avx512)");
    // The benchmark passes `--cfg splitoct_no_avx512` to measure what other CPUs run.
    let is_wanted: bool = env::var_os("CARGO_CFG_SPLITOCT_NO_AVX512").is_none();
    let is_x86_64: bool = env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "x86_64");
    if is_wanted && is_x86_64 && minor_version().is_some_and(|minor| minor >= 89) {
        println!("cargo::rustc-cfg=has_avx512");
    }
}

fn minor_version() -> Option<u32> {
    let output: Output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    String::from_utf8(output.stdout).ok()?.split('.').nth(1)?.parse().ok()
}
