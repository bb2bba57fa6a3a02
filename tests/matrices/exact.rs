//! Every method for exact scalars.

use std::array::from_fn;
use std::num::Wrapping;
use std::panic::catch_unwind;

use ark_bls12_381::Fr;
use ark_ff::{Fp, MontBackend, PrimeField};
use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::Ratio;
use rand::RngExt;
use splitoct_core::SplitOctonion;
use splitoct_core::batch::{self, Shape};
use splitoct_tests::counting::{Counted, count};
use splitoct_tests::fields::{Bits31, Bits64, Bits192, Bits384, Bits753};
use splitoct_tests::matrices::{FRACTIONS, INTEGERS, LOOP, SMALL_INTEGERS, by_each_method};
use splitoct_tests::sample;

use crate::plain::{check, factors, mapped, pool, triple_loop};

#[test]
fn big_integers_of_each_length() {
    for (shape, bits) in [([1, 3, 2], 200), ([5, 11, 17], 250), ([3, 13, 4], 1024)] {
        let mut factors = factors(shape, |random| sample::bigint(random, bits));
        // The first result is as large as it can be, and the factors differ in length.
        let largest: BigInt = (BigInt::from(1) << bits) - 1;
        for place in 0..shape[1] {
            factors[0][place] = [-1; 8].map(|sign| sign * &largest).into();
            factors[1][place * shape[2]] =
                [1, -1, -1, -1, 1, 1, 1, 1].map(|sign| (sign * &largest) << 70).into();
        }
        check(INTEGERS, shape, &factors, &triple_loop(shape, &factors));
    }
}

#[test]
fn prime_fields() {
    fn field<F: PrimeField + splitoct_core::Scalar>(shape: [usize; 3]) {
        // The second residue is stored as the modulus less one.
        let largest = -F::from(2_u8)
            .pow([64 * u64::from(F::MODULUS_BIT_SIZE.div_ceil(64))])
            .inverse()
            .unwrap();
        let factors =
            factors(shape, |random| if random.random() { sample::field(random) } else { largest });
        check(INTEGERS, shape, &factors, &triple_loop(shape, &factors));
    }
    field::<Fr>([2, 3, 1]);
    field::<Fr>([5, 11, 17]);
    // Fewer rows than threads, so that a row is divided too.
    pool(3).install(|| field::<Fr>([2, 20, 61]));
    field::<Fp<MontBackend<Bits192, 3>, 3>>([3, 13, 4]);
    field::<Fp<MontBackend<Bits31, 1>, 1>>([6, 25, 7]);
    field::<Fp<MontBackend<Bits64, 1>, 1>>([2, 131, 3]);
    field::<Fp<MontBackend<Bits384, 6>, 6>>([3, 9, 2]);
    field::<Fp<MontBackend<Bits753, 12>, 12>>([2, 8, 3]);
}

#[test]
#[cfg(feature = "rug")]
fn rug() {
    for (shape, bits) in [([2, 3, 1], 70), ([9, 8, 7], 70), ([3, 16, 4], 3000)] {
        let factors = factors(shape, |random| sample::rug_integer(random, bits));
        check(INTEGERS, shape, &factors, &triple_loop(shape, &factors));
    }
    let factors = factors([4, 5, 4], |random| sample::rug_rational(random, 6));
    check(FRACTIONS, [4, 5, 4], &factors, &triple_loop([4, 5, 4], &factors));
}

#[test]
fn fractions() {
    for shape in [[1, 2, 1], [3, 4, 2]] {
        let factors = factors(shape, |random| sample::rational(random, 6));
        check(FRACTIONS, shape, &factors, &triple_loop(shape, &factors));
    }
    // Each term overflows, and their sum does not.
    let large = SplitOctonion::from([Ratio::new(i32::MAX, 3); 8]);
    let one = SplitOctonion::<Ratio<i32>>::unit(0);
    check(LOOP, [1, 2, 1], &[vec![large, -large], vec![large, large - one]], &vec![large]);
}

#[test]
fn machine_integers_and_wrapping_ones() {
    // On either side of the size that floats hold exactly.
    for (methods, shape, bits) in [(SMALL_INTEGERS, [17, 16, 18], 17), (INTEGERS, [5, 13, 4], 26)] {
        let factors = factors(shape, |random| random.random_range(-1 << bits..1_i64 << bits));
        check(methods, shape, &factors, &triple_loop(shape, &factors));
    }
    let shape = [3, 5, 2];
    let small = factors(shape, |random| random.random_range(-3..3_i8));
    check(SMALL_INTEGERS, shape, &small, &triple_loop(shape, &small));
    let wrapping = factors(shape, |random| Wrapping(random.random::<u32>()));
    check(LOOP, shape, &wrapping, &triple_loop(shape, &wrapping));
}

#[test]
fn machine_integers_with_the_worst_signs_around_the_size_that_floats_hold() {
    // All the terms of a result have the same signs, so they add up. The first has the largest real part.
    let shape @ [m, k, n] = [7, 12, 6];
    for bits in 19..=26 {
        let size = |place: usize| (1_i64 << bits) - 1 - 2 * (place % 3) as i64;
        let signed = |signs: usize, place| {
            from_fn(|i| if signs >> i & 1 == 1 { -size(place + i) } else { size(place) }).into()
        };
        let xs = (0..m * k).map(|i| signed(i / k * 37, i)).collect();
        let bs = (0..k * n).map(|i| signed((i % n * 43) ^ 0b1110, i)).collect();
        let factors = [xs, bs];
        check(
            if bits == 19 { SMALL_INTEGERS } else { INTEGERS },
            shape,
            &factors,
            &triple_loop(shape, &factors),
        );
    }
}

#[test]
fn machine_integers_panic_only_if_a_result_does_not_fit() {
    // The two halves of each sum cancel, but for the first term.
    for [m, k, n] in [[2, 5, 3], [5, 25, 18]] {
        let [mut xs, mut bs] = factors([m, k, n], |random| random.random::<i128>() | 1);
        for place in 1..=k / 2 {
            (0..m).for_each(|row| xs[row * k + place + k / 2] = -xs[row * k + place]);
            bs.copy_within(place * n..(place + 1) * n, (place + k / 2) * n);
        }
        bs[..n].fill(SplitOctonion::unit(0));
        xs[0][3] = i128::MIN;
        let expected: Vec<_> = (0..m * n).map(|index| xs[index / n * k]).collect();
        check(INTEGERS, [m, k, n], &[xs.clone(), bs.clone()], &expected);

        bs[n - 1][0] = -1;
        let shape = Shape::by_rows(m, k, n);
        for (name, out) in by_each_method(INTEGERS, shape, [&xs, &bs], || expected.clone()) {
            assert!(out.is_none(), "{name}");
        }
        let multiply = || batch::matmul(shape, &xs, &bs, &mut expected.clone());
        let panic = catch_unwind(multiply).unwrap_err();
        assert!(panic.downcast_ref::<String>().unwrap().starts_with("integer overflow"));
    }
    // Each term fits, and a partial sum does not.
    let [large, one] = [100_i8, 1].map(|c| SplitOctonion::unit(0) * c);
    check(SMALL_INTEGERS, [1, 3, 1], &[vec![large, large, -large], vec![one; 3]], &vec![large]);
}

#[test]
fn complex_integers_whose_parts_alone_would_overflow() {
    // The terms are 2i and -2i times 20,000 squared, in turn.
    let entry = |place: usize| {
        SplitOctonion::from_real(Complex::new(1, 1 - 2 * (place % 2) as i32) * 20_000)
    };
    let factors = [(0..100).map(entry).collect(), (0..100).map(|i| entry(i / 10)).collect()];
    check(LOOP, [10; 3], &factors, &vec![SplitOctonion::default(); 100]);
}

#[test]
fn each_entry_is_summed_once_and_each_result_recombined_once() {
    let [m, k, n] = [3, 4, 5];
    let integers = factors([m, k, n], |random| random.random_range(-99..99));
    let [xs, bs] = integers.each_ref().map(|matrix| mapped(matrix, |&c| Counted::input(c)));
    let mut out = bs[..m * n].to_vec();
    let ((), tally) = count(|| batch::matmul(Shape::by_rows(m, k, n), &xs, &bs, &mut out));
    assert_eq!(mapped(&out, |c| c.value), triple_loop([m, k, n], &integers));
    // Of the 92 additions, 24 are on each factor and 44 on products.
    let additions = 24 * (m * k + k * n) + (44 + 28 * (k - 1)) * m * n;
    assert_eq!(
        (tally.multiplications, tally.additions, tally.cloned_inputs),
        (28 * m * k * n, additions, 0)
    );
}
