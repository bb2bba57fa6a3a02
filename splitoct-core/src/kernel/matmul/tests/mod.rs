//! What a test from outside cannot reach: every instruction set, blocks small enough to cross, and the
//! bound that makes residues exact.

mod exact;
mod floats;
mod model;

use std::vec::Vec;

use crate::algebra::Algebra;
use crate::algebra::program::Term;

enum Cubic {}

splitoct_macros::__algebra!(Cubic, "src/kernel/matmul/tests/cubic.splitoct");

enum Dense {}

splitoct_macros::__algebra!(Dense, "src/kernel/matmul/tests/dense.splitoct");

/// Evaluates `$body` on each instruction set that this CPU has, and on models of these widths.
macro_rules! on_every_width {
    ([$($count:literal),*], |$cpu:ident| $body:expr) => {{
        use crate::cpu::{Avx512, BASELINE, Avx2};
        use crate::cpu::vectors::OneLane;

        $(Some(super::model::Model::<$count>).map(|$cpu| $body);)*
        Some(OneLane).map(|$cpu| $body);
        Some(BASELINE).map(|$cpu| $body);
        let real = [Avx2::detect().map(|$cpu| $body), Avx512::detect().map(|$cpu| $body)];
        std::println!("ran on AVX2 and AVX-512: {:?}", real.map(|ran| ran.is_some()));
    }};
}
use on_every_width;

/// Entries whose components are within ±`most`, in no pattern.
fn matrix<const N: usize>(length: usize, seed: i128, most: i128) -> Vec<[i128; N]> {
    let component =
        |place: i128| (place + seed).pow(3) * 0x9e37_79b9_7f4a_7c15 % (2 * most + 1) - most;
    (0..length).map(|i| core::array::from_fn(|k| component((N * i + k) as i128))).collect()
}

/// The triple loop over the table, for matrices by rows. If `is_swapped`, `second` has the left factors.
fn product<A: Algebra<N>, const N: usize>(
    [rows, depth, columns]: [usize; 3],
    [first, second]: [&[[i128; N]]; 2],
    is_swapped: bool,
) -> Vec<[i128; N]> {
    let mut out = std::vec![[0; N]; rows * columns];
    for (index, y) in out.iter_mut().enumerate() {
        for place in 0..depth {
            let pair =
                [first[index / columns * depth + place], second[place * columns + index % columns]];
            let (x, b) = (pair[usize::from(is_swapped)], pair[usize::from(!is_swapped)]);
            for (y, terms) in y.iter_mut().zip(A::TERMS) {
                for &Term(i, j, c) in *terms {
                    *y += i128::from(c) * x[usize::from(i)] * b[usize::from(j)];
                }
            }
        }
    }
    out
}
