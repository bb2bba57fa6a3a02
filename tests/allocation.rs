//! What allocates, and how much. A test of its own, since it replaces the allocator.

use std::fmt::Write;
use std::hint::black_box;

use allocation_counter::measure;
use ark_bls12_381::Fr;
use num_bigint::BigInt;
use num_rational::{BigRational, Ratio};
use splitoct_core::__private::{MatrixMethod, matmul_by};
use splitoct_core::batch::Shape;
use splitoct_core::{Halve, Prepared, Scalar, Side, SplitOctonion, batch, splitoct_mul};
use splitoct_tests::counting::Counted;
use splitoct_tests::{lanes, sample};

fn exercise<T: Halve + Copy + Send + Sync>(components: [T; 8]) {
    let x = SplitOctonion::from(components);
    let mut out = [x; 16];
    black_box(splitoct_mul!(components, components));
    black_box((
        x * x + x.square() - x.conj() * x.norm_sqr(),
        Prepared::new(x, Side::Left).apply(&x),
    ));
    batch::mul(&[x; 16], &[x; 16], &mut out);
    batch::mul_right_in_place(&mut out, &x);
}

#[test]
fn copy_scalars_never_allocate() {
    let mut text = String::with_capacity(1000);
    let allocations = measure(|| {
        exercise([1.5_f32; 8]);
        exercise([3_i64; 8]);
        exercise([Fr::from(3); 8]);
        let x: SplitOctonion<f64> = "2 - 1e-200 e1 + e4".parse().unwrap();
        exercise(x.into());
        black_box((x.inverse(), x / x, x.exp(), x.ln(), x.sqrt(), x.powf(0.3), x.powi(-3)));
        write!(text, "{x:>90.3}").unwrap();
    });
    assert_eq!(allocations.count_total, 0);
    assert_eq!(measure(|| drop(black_box(vec![1]))).count_total, 1);
}

#[test]
fn big_integers_add_in_place() {
    let number = |factor: i32| {
        SplitOctonion::from([1, 2, 3, 4, 5, 6, 7, 8].map(|c| BigInt::from(c * factor) << 200_u32))
    };
    let (mut x, b, c) = (number(10), number(3), number(-4));
    let allocations = measure(|| {
        x += &b;
        x -= &c;
    });
    assert_eq!((allocations.count_total, x), (0, number(17)));
}

/// On lanes and on transforms. A result of `2 bits` takes `bits / 4` bytes a component.
#[test]
fn a_second_long_product_allocates_little_but_its_result() {
    let (random, mut lengths) = (&mut sample::seeded(), Vec::new());
    lengths.extend(lanes::force("avx2").map(|()| 4096));
    lengths.extend(cfg!(feature = "ntt").then_some(65_536));
    for bits in lengths {
        let x = SplitOctonion::from(sample::eight(random, |random| sample::bigint(random, bits)));
        let b = x.conj();
        black_box(&x * &b);
        let bytes = measure(|| drop(black_box(&b * &x))).bytes_total;
        assert!(bytes < 8 * bits as u64 / 4 * 5 / 4, "{bits} bits: {bytes} bytes");
    }
}

/// The most bytes that these products hold at once, on a new thread.
fn working_memory<T: Scalar + Send + Sync>(
    shapes: &[[usize; 3]],
    scalar: impl Fn(usize) -> T + Sync,
) -> usize {
    let matrix = |length: usize| -> Vec<SplitOctonion<T>> {
        (0..length).map(|i| std::array::from_fn(|k| scalar(8 * i + k)).into()).collect()
    };
    let mut all: Vec<_> = shapes
        .iter()
        .map(|&[m, k, n]| (Shape::by_rows(m, k, n), [m * k, k * n, m * n].map(matrix)))
        .collect();
    let thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    thread.install(|| {
        let run = || {
            all.iter_mut()
                .for_each(|(shape, [xs, bs, out])| batch::matmul_reduced(*shape, xs, bs, out))
        };
        measure(run).bytes_max as usize
    })
}

/// docs/matrices.md states these bounds.
#[test]
fn matrices_keep_within_their_working_memory() {
    let components = |[m, k, n]: [usize; 3]| 8 * (m * k + k * n + m * n);
    let padded = |shape: [usize; 3]| components(shape.map(|length| length.next_multiple_of(16)));
    assert_eq!(working_memory(&[[7, 300, 3]], |_| 1.0_f64), 0);
    for shape in [[20; 3], [32; 3], [33; 3], [80, 16, 32]] {
        assert!(working_memory(&[shape], |_| 1.0_f64) <= 3 * 8 * padded(shape), "{shape:?}");
        assert!(working_memory(&[shape], |_| 1.0_f32) <= 3 * 4 * padded(shape), "{shape:?}");
    }
    assert!(working_memory(&[[65, 128, 780]], |_| 1.0_f64) < 20_000_000);
    // A larger product replaces the memory of a smaller one, and is not added to it.
    let shapes = [[65, 16, 200], [65, 16, 240]];
    assert!(working_memory(&shapes, |_| 1.0_f64) <= working_memory(&shapes[1..], |_| 1.0_f64));
    assert!(working_memory(&[[32; 3]], |i| -Fr::from(i as u64)) <= 5 * 32 * components([32; 3]));
    let (line, counted) = (8 * 20, |i: usize| Counted::input(i as i64 % 9));
    assert!(working_memory(&[[20; 3]], counted) <= 21 * line * (3 * size_of::<Counted>() + 8));
}

#[test]
#[cfg_attr(debug_assertions, ignore = "it takes minutes without optimisation")]
fn residues_of_the_longest_integers_keep_within_64_mb() {
    // In one block, these would take 165 MB.
    let ([m, k, n], one) = ([48; 3], BigInt::from(1));
    let real = |c: BigInt, length: usize| vec![SplitOctonion::from_real(c); length];
    let [xs, bs] = [m * k, k * n].map(|length| real(&one << 8192, length));
    // The results take the place of others that are as long.
    let mut out = real(&one << 16_400, m * n);
    out.iter_mut().for_each(|y| *y = [(); 8].map(|()| y[0].clone()).into());
    let shape = Shape::by_rows(m, k, n);
    let bytes = measure(|| matmul_by(MatrixMethod::Residues, shape, [&xs, &bs], &mut out).unwrap())
        .bytes_max;
    assert!(out == real(BigInt::from(k) << 16_384, m * n));
    assert!((30_000_000..64_000_000).contains(&bytes), "{bytes}");
}

#[test]
fn fractions_take_no_memory_for_a_long_common_denominator() {
    // The denominators of a row are 1, 2, 3 and so on, and their common multiple grows with them.
    let harmonic = |i: usize| Ratio::new(1, i as i64 + 1);
    let thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let row: Vec<SplitOctonion<_>> =
        (0..500).map(|i| std::array::from_fn(|k| harmonic(8 * i + k)).into()).collect();
    let mut column = vec![SplitOctonion::default(); 500];
    column[0] = SplitOctonion::unit(0);
    assert!(thread.install(|| first_times(&row, &column)) < 1000);
    let big = |line: &[SplitOctonion<Ratio<i64>>]| -> Vec<_> {
        line.iter()
            .map(|x| x.map(|c| BigRational::new((*c.numer()).into(), (*c.denom()).into())))
            .collect()
    };
    let (row, column) = (big(&row), big(&column));
    assert!(thread.install(|| first_times(&row, &column)) < 20_000);
}

/// The most bytes held for a row times a column that picks its first entry.
fn first_times<T: Scalar + Send + Sync + PartialEq>(
    row: &[SplitOctonion<T>],
    column: &[SplitOctonion<T>],
) -> u64 {
    let mut out = [row[1].clone()];
    let bytes =
        measure(|| batch::matmul(Shape::by_rows(1, row.len(), 1), row, column, &mut out)).bytes_max;
    assert!(out[0] == row[0]);
    bytes
}
