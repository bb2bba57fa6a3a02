//! Residues in floats, with the signs and the values that come nearest to each bound.

use core::array::from_fn;
use core::cell::Cell;
use std::vec;
use std::vec::Vec;

use super::{Cubic, matrix, on_every_width, product};
use crate::algebra::Algebra;
use crate::algebra::arithmetic::{Arithmetic, ProgramChoice, Sums};
use crate::algebra::entry::{Entry, Scratch};
use crate::algebra::matrices::{Matrices, View};
use crate::algebra::split_octonions::SplitOctonions;
use crate::cpu::vectors::{FloatSimd, OneLane, WIDEST};
use crate::kernel::matmul::blocks::{self, reduced};
use crate::kernel::matmul::large;
use crate::kernel::matmul::moduli::{Divisor, digit_width, is_exact, largest_residue};
use crate::kernel::matmul::residues::{MOST, Residues};
use crate::scalar::Side;

/// Integers that remember the largest value of a run.
#[derive(Clone, Copy)]
struct Watched<'a>(&'a Cell<i64>);

impl Watched<'_> {
    fn seen(self, value: i64) -> i64 {
        self.0.set(self.0.get().max(value.abs()));
        value
    }
}

impl Sums<i64> for Watched<'_> {
    fn add_ref_ref(self, a: &i64, b: &i64) -> i64 {
        self.seen(a + b)
    }

    fn sub_ref_ref(self, a: &i64, b: &i64) -> i64 {
        self.seen(a - b)
    }

    fn neg_val(self, a: i64) -> i64 {
        -a
    }

    fn times_pow2(self, a: i64, bits: u32) -> i64 {
        self.seen(a << bits)
    }

    fn over_pow2(self, a: i64, bits: u32) -> i64 {
        a >> bits
    }
}

impl Arithmetic for Watched<'_> {
    type Factor = i64;
    type Product = i64;
    type Output = ();
    const PROGRAM: ProgramChoice = ProgramChoice::Cheapest(1000.0);

    fn mul_ref_ref(self, a: &i64, b: &i64) -> i64 {
        self.seen(a * b)
    }

    fn zero_like(self, _: &i64) -> i64 {
        0
    }

    fn output(self, _: i64, _: u32) {}
}

/// Among all signs of two factors, those at which a value grows most, and its size on units.
fn worst_signs<A: Algebra<N>, const N: usize>() -> ([[i64; N]; 2], i64) {
    let growth = |signs: usize| {
        let [x, b]: [[i64; N]; 2] =
            from_fn(|side| from_fn(|i| 1 - 2 * (signs >> (side * N + i) & 1) as i64));
        let largest = Cell::new(0);
        A::product(Watched(&largest), x.each_ref(), b.each_ref(), None);
        ([x, b], largest.get())
    };
    (0..1 << (2 * N - 1)).map(growth).max_by_key(|&(_, largest)| largest).unwrap()
}

/// Whether the blocks are right on a row and a column with these signs, and sizes at or just below `size`.
fn floats_are_right<A: Algebra<N>, const N: usize>(
    signs: [[i64; N]; 2],
    depth: usize,
    size: u64,
) -> bool {
    (0..8).all(|seed| {
        let factors: [Vec<[i128; N]>; 2] = from_fn(|side| {
            let near = |dents: [i128; N]| {
                from_fn(|k| i128::from(signs[side][k]) * (i128::from(size) - dents[k].abs()))
            };
            matrix(depth, 2 * seed + side as i128, 3).into_iter().map(near).collect()
        });
        let [x, b]: [Vec<Scratch<A, f64, N>>; 2] = factors.each_ref().map(|factor| {
            factor.iter().map(|entry| Scratch::from_components(entry.map(|c| c as f64))).collect()
        });
        let mut out = [Scratch::from_components([0.0; N])];
        let mut job = Matrices::by_rows(
            View::by_rows(&x, 1, depth),
            View::by_rows(&b, depth, 1),
            Side::Left,
            &mut out,
        );
        large::multiply(OneLane, reduced::<A, N>(), &mut job, blocks::MOST);
        [out[0].0.map(|c| c as i128)]
            == product::<A, N>([1, depth, 1], [&factors[0], &factors[1]], false)[..]
    })
}

fn check_the_bound<A: Algebra<N>, const N: usize>() {
    let (program, (signs, growth)) = (reduced::<A, N>(), worst_signs::<A, N>());
    for depth in [111, MOST[1]] {
        let largest = largest_residue(program, depth);
        assert!(i128::from(growth) * depth as i128 * i128::from(largest).pow(2) < 1 << 53);
        assert!(floats_are_right::<A, N>(signs, depth, largest));
        let allows = |size: u64| is_exact(program, depth, [size.into(); 2]);
        assert!(allows(largest) && !allows(largest + 1));
        // One more bit would give wrong results, so these operands would expose a lax bound.
        assert!(!floats_are_right::<A, N>(signs, depth, 2 * largest));
    }
}

#[test]
fn floats_are_exact_up_to_the_bound_and_not_beyond() {
    check_the_bound::<SplitOctonions, 8>();
    check_the_bound::<Cubic, 3>();
}

fn check_reduction<C: FloatSimd<f64>>(cpu: C) {
    let most_sum: i64 = (1 << 53) - (3 << 22);
    for modulus in (1 << 19 | 1..1 << 23).step_by(70_002) {
        // The quotient's estimate matters most where it is all but a half.
        let tie = (most_sum / modulus - 1) * modulus + modulus / 2;
        for sum in (-3..=3).map(|offset| tie + offset).chain([most_sum]).flat_map(|sum| [sum, -sum])
        {
            let mut residue = [0.0; WIDEST];
            Divisor::new(modulus).reduce(cpu, cpu.splat(sum as f64), &mut residue);
            let residue = residue[0] as i64;
            assert!(
                (sum - residue) % modulus == 0
                    && residue.abs() <= modulus / 2 + Divisor::SLACK as i64
            );
        }
    }
}

#[test]
fn digits_are_as_wide_as_their_sums_allow() {
    // 64 moduli times a residue of 2^22 and a digit of 23 bits make 2^51, with no room for `join`'s multiple.
    assert_eq!([(1 << 22) - 1, 1 << 22].map(|largest| digit_width(largest, 64, 100)), [23, 22]);
    // 2,048 digits of 20 bits do the same at a residue of 2^20.
    assert_eq!([40_960, 40_961].map(|bits| digit_width((1 << 20) - 1, 3, bits)), [20, 19]);
}

#[test]
fn blocks_shrink_only_for_long_integers() {
    for bits in [64, 1000, 2000, 4000, 8200] {
        let residues = Residues::new::<SplitOctonions, 8>(1024, [bits; 2]).unwrap();
        let block @ [m, k, n] = residues.block::<8>([1024; 3]);
        let bytes = residues.moduli() * 8 * (m * k + k * n + m * n) * size_of::<f32>();
        assert!(bytes <= 36 << 20 && (block == MOST || bytes > 24 << 20), "{bits}: {block:?}");
    }
}

#[test]
fn the_largest_sums_reduce_to_within_the_slack() {
    // No exact product has a sum above those that are tried, even with an earlier residue added.
    let program = &SplitOctonions::PROGRAMS[0];
    let fits = |sum: u128| is_exact(program, 1, [sum / 8, 1]);
    assert!(fits((1 << 53) - (4 << 22)) && !fits((1 << 53) - (4 << 22) + 8));
    on_every_width!([8], |cpu| check_reduction(cpu));
}

fn check_residues<A: Algebra<N>, C: FloatSimd<f64>, const N: usize>(
    cpu: C,
    shape: [usize; 3],
    bits: [u64; 2],
) {
    let [rows, depth, columns] = shape;
    let sizes = bits.map(|bits| (1 << bits) - 1);
    let mut factors =
        [matrix::<N>(rows * depth, 1, sizes[0]), matrix(depth * columns, 2, sizes[1])];
    // The first two results are as large as any can be, one of each sign.
    let (k, terms) = A::TERMS
        .iter()
        .enumerate()
        .max_by_key(|(_, terms)| terms.iter().map(|t| t.2.abs()).sum::<i32>())
        .unwrap();
    for place in 0..depth {
        factors[0][place] = [sizes[0]; N];
        for term in *terms {
            let b = i128::from(term.2.signum()) * sizes[1];
            (
                factors[1][place * columns][usize::from(term.1)],
                factors[1][place * columns + 1][usize::from(term.1)],
            ) = (b, -b);
        }
    }
    let expected = product::<A, N>(shape, [&factors[0], &factors[1]], false);
    assert_eq!(
        expected[1][k],
        -sizes[0] * sizes[1] * depth as i128 * i128::from(A::PROGRAMS[0].product_gain)
    );

    let mut out = vec![[0; N]; rows * columns];
    let read = |factor: usize, [row, column]: [usize; 2], words: &mut [u64]| {
        let entry = factors[factor][row * shape[factor + 1] + column];
        let length = words.len() / N;
        (0..N).for_each(|k| words[k * length] = entry[k].unsigned_abs() as u64);
        entry.map(|c| c < 0)
    };
    let mut write = |[row, column]: [usize; 2], words: &mut [u64]| {
        for (y, words) in out[row * columns + column].iter_mut().zip(words.chunks(words.len() / N))
        {
            let (&top, rest) = words.split_last().unwrap();
            *y = rest
                .iter()
                .rfold(i128::from(top as i64), |high, &low| high * (1 << 64) + i128::from(low));
        }
        Some(())
    };
    let residues = Residues::new::<A, N>(depth, bits).unwrap();
    residues.in_blocks::<A, C, N>(cpu, Side::Left, [shape, [5, 3, 16]], &read, &mut write).unwrap();
    assert!(out == expected, "{shape:?}, {bits:?}");
}

#[test]
fn residues_across_blocks_on_every_width() {
    on_every_width!([2, 4, 8], |cpu| check_residues::<Cubic, _, 3>(cpu, [6, 7, 19], [55, 63]));
}

#[test]
fn the_largest_results_of_every_length() {
    for bits in 1..=60 {
        check_residues::<SplitOctonions, _, 8>(OneLane, [1, 2, 2], [bits, 60]);
        check_residues::<SplitOctonions, _, 8>(OneLane, [1, 1, 2], [1, bits]);
    }
}
