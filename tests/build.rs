//! Writes seeded random specs for `kernels/specs.rs`, since a macro reads its spec at compile time.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use rand::rngs::Xoshiro256PlusPlus as Random;
use rand::{RngExt, SeedableRng};

/// For each left unit and each right unit, the components of their product.
type Table = Vec<Vec<Vec<i64>>>;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let random: &mut Random = &mut Random::seed_from_u64(2892);
    let specs: [(&str, (Table, String)); 7] = [
        ("one_unit", low_rank(random, 1, 1, 40)),
        ("three_units", low_rank(random, 3, 2, 2)),
        ("five_units", low_rank(random, 5, 4, 1)),
        ("large_coefficients", low_rank(random, 2, 2, 60)),
        ("eight_signed_units", (signed_xor(random, 8), String::new())),
        ("sixteen_signed_units", (signed_xor(random, 16), String::new())),
        ("early_halving", early_halving(random, 4)),
    ];
    let folder: PathBuf = env::var("OUT_DIR")?.into();
    let mut calls: String = String::new();
    for (name, (table, decomposition)) in specs {
        let path: &Path = &folder.join(format!("{name}.splitoct"));
        fs::write(path, header(&table) + &decomposition)?;
        calls += &format!("spec!({name}, {path:?}, {}, {table:?});\n", table.len());
    }
    Ok(fs::write(folder.join("random_specs.rs"), calls)?)
}

fn header(table: &Table) -> String {
    let units: Vec<String> = (0..table.len()).map(|i| format!("u{i}")).collect();
    let row = |cells: &Vec<Vec<i64>>| -> String {
        cells.iter().map(|cell| combination(cell, "u")).collect::<Vec<String>>().join(" ") + "\n"
    };
    let rows: String = table.iter().map(row).collect();
    format!("splitoct 1\nbasis {}\ntable\n{rows}end\n", units.join(" "))
}

/// Such as `2*u0-1*u2`.
fn combination(weights: &[i64], vector: &str) -> String {
    let terms = weights.iter().enumerate().filter(|(_, weight)| **weight != 0);
    let sum: String = terms.map(|(i, weight)| format!("{weight:+}*{vector}{i}")).collect();
    if sum.is_empty() { "0".into() } else { sum.trim_start_matches('+').into() }
}

fn table(n: usize, mut entry: impl FnMut(usize, usize, usize) -> i64) -> Table {
    (0..n).map(|i| (0..n).map(|j| (0..n).map(|k| entry(i, j, k)).collect()).collect()).collect()
}

fn signed_xor(random: &mut Random, n: usize) -> Table {
    table(n, |i, j, k| i64::from(k == i ^ j) * if random.random() { 1 } else { -1 })
}

/// A decomposition is drawn first, with weights up to `most`, and its table follows.
fn low_rank(random: &mut Random, n: usize, rank: usize, most: i64) -> (Table, String) {
    let mut weights = |rows: usize, columns: usize| -> Vec<Vec<i64>> {
        let mut weight = || random.random_range(1..=most) * if random.random() { 1 } else { -1 };
        (0..rows).map(|_| (0..columns).map(|_| weight()).collect()).collect()
    };
    let (u, v, w) = (weights(rank, n), weights(rank, n), weights(n, rank));
    let vector = |rows: &[Vec<i64>], of: &str| -> String {
        rows.iter().map(|row| combination(row, of)).collect::<Vec<String>>().join(", ")
    };
    (
        table(n, |i, j, k| (0..rank).map(|r| u[r][i] * v[r][j] * w[k][r]).sum()),
        format!("m = ({}) * ({})\ny = ({})\n", vector(&u, "x"), vector(&v, "b"), vector(&w, "m")),
    )
}

/// A convolution by the Hadamard transform, whose halved values are then added to again.
fn early_halving(random: &mut Random, n: usize) -> (Table, String) {
    let weights: Vec<i64> = (0..n).map(|_| random.random_range(1..=5)).collect();
    let sum: String = combination(&weights, "g");
    (
        table(n, |i, j, k| i64::from(k == i ^ j) + i64::from(k == 0) * weights[i ^ j]),
        format!("g = H{n} (H{n} x * H{n} b) / {n}\ny = g\ny0 += {sum}\n"),
    )
}
