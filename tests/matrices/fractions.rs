//! Matrices of fractions whose denominators cannot all be cleared at once.

use num_bigint_04::BigInt;
use num_rational::{BigRational, Ratio};
use rand::RngExt;
use splitoct_core::SplitOctonion;
use splitoct_tests::matrices::{FRACTIONS, LOOP};
use splitoct_tests::{reference, sample};

use crate::plain::{check, factors, mapped, triple_loop};

#[test]
fn a_negative_denominator() {
    let [half, raw] = [Ratio::new(1, 2), Ratio::new_raw(1, -2)];
    let big =
        |c: &Ratio<i64>| BigRational::new_raw(BigInt::from(*c.numer()), BigInt::from(*c.denom()));
    for shape in [[1, 1, 1], [3, 2, 3]] {
        let mut small = factors(shape, |_| Ratio::from(1));
        small[0][0][0] = -half;
        let expected = triple_loop(shape, &small);
        small[0][0][0] = raw;
        check(LOOP, shape, &small, &expected);
        check(
            LOOP,
            shape,
            &small.each_ref().map(|matrix| mapped(matrix, big)),
            &mapped(&expected, big),
        );
    }
}

#[test]
fn unrelated_denominators() {
    // The row is too long to be cleared in one run.
    let shape @ [_, k, _] = [1, 18, 1];
    let power = |bits: u32| BigInt::from(1) << bits;
    let entry = |place: usize| {
        let size = BigRational::new(1.into(), (power(900) + 1) * (power(170) + 2 * place + 1));
        SplitOctonion::from([1, 2, 3, 4, 5, 6, 7, 8].map(|c| &size * BigInt::from(c)))
    };
    let row: Vec<_> = (0..k).map(entry).collect();
    let ones = SplitOctonion::from([1; 8].map(|c| BigRational::from(BigInt::from(c))));
    let sum: SplitOctonion<BigRational> = row.iter().sum();
    let expected = reference::product(sum.as_array(), ones.as_array());
    check(FRACTIONS, shape, &[row, vec![ones; k]], &vec![expected.into()]);

    let mut sparse = factors(shape, |random| sample::rational(random, 60));
    sparse[1].fill(SplitOctonion::default());
    sparse[1][3] = SplitOctonion::unit(0);
    check(LOOP, shape, &sparse, &vec![sparse[0][3].clone()]);
}

#[test]
fn a_common_denominator_that_does_not_fit() {
    let shape = [2, 3, 2];
    let [xs, mut bs] = factors(shape, |random| Ratio::new(1, random.random_range(1..i32::MAX)));
    bs.fill(SplitOctonion::default());
    (bs[0], bs[5]) = (SplitOctonion::unit(0), SplitOctonion::unit(0));
    check(LOOP, shape, &[xs.clone(), bs], &vec![xs[0], xs[2], xs[3], xs[5]]);
}
