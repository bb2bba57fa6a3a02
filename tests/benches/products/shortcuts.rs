//! Work that is shared or skipped: transforms, prepared factors, powers, sums in place and threads.

use std::hint::black_box;

use ark_bls12_381::Fr;
use num_bigint::BigInt;
use splitoct_core::{Prepared, Scalar, Side, SplitOctonion, batch};
use splitoct_tests::sample::{self, Random};

use crate::timer::{Timer, pool};

pub(crate) fn run(timer: &mut Timer) {
    long_integers(timer, "long BigInt", sample::bigint);
    #[cfg(feature = "rug")]
    long_integers(timer, "long rug Integer", sample::rug_integer);
    power(timer);
    sum_in_place(timer);
}

fn number<T>(random: &mut Random, scalar: impl Fn(&mut Random) -> T) -> SplitOctonion<T> {
    sample::eight(random, scalar).into()
}

/// At powers of two, just past them, and between.
fn long_integers<T: Scalar>(timer: &mut Timer, name: &str, integer: fn(&mut Random, usize) -> T) {
    let random: &mut Random = &mut sample::seeded();
    for bits in [2048, 4096, 8192, 16_384, 16_500, 24_000, 65_536, 66_000, 1 << 20] {
        let [x, b] = [(); 2].map(|()| number(random, |random| integer(random, bits)));
        let prepared: Prepared<T> = Prepared::new(x.clone(), Side::Left);
        let mut multiply =
            || (0..64).for_each(|i| drop(black_box(T::mul_ref_ref(&x[i / 8], &b[i % 8]))));
        timer.compare(
            &format!("{name} {bits} bits"),
            1,
            &mut [
                ("64 multiplications", &mut multiply),
                ("operator", &mut || drop(black_box(&x * &b))),
                ("Prepared", &mut || drop(black_box(prepared.apply(&b)))),
                ("square", &mut || drop(black_box(x.square()))),
            ],
        );
    }
}

fn power(timer: &mut Timer) {
    const EXPONENT: u64 = 0x9e37_79b9_7f4a_7c15;
    let x: SplitOctonion<Fr> = number(&mut sample::seeded(), sample::field);
    let by_squaring = |exponent: u64| -> SplitOctonion<Fr> {
        let step = |power: SplitOctonion<Fr>, bit: u32| {
            if exponent >> bit & 1 == 1 { power.square() * x } else { power.square() }
        };
        (0..exponent.ilog2()).rev().fold(x, step)
    };
    assert_eq!(by_squaring(EXPONENT), x.powu(EXPONENT));
    timer.compare(
        "power on BLS12-381's scalar field",
        1,
        &mut [
            ("square and multiply", &mut || _ = black_box(by_squaring(black_box(EXPONENT)))),
            ("powu", &mut || _ = black_box(x.powu(black_box(EXPONENT)))),
        ],
    );
}

fn sum_in_place(timer: &mut Timer) {
    let random: &mut Random = &mut sample::seeded();
    let [mut x, mut y, b] = [(); 3].map(|()| number(random, |random| sample::bigint(random, 256)));
    timer.compare(
        "sum of 256-bit BigInt",
        1,
        &mut [("x = &x + &b", &mut || x = &x + &b), ("+=", &mut || y += &b)],
    );
}

pub(crate) fn threads(timer: &mut Timer) {
    const COUNT: usize = 256;
    let random: &mut Random = &mut sample::seeded();
    let [xs, bs]: [Vec<SplitOctonion<BigInt>>; 2] = [(); 2].map(|()| {
        (0..COUNT).map(|_| number(random, |random| sample::bigint(random, 4096))).collect()
    });
    let on = |threads: usize| {
        let (pool, mut out, xs, bs) = (pool(threads), xs.clone(), &xs, &bs);
        move || pool.install(|| batch::mul(xs, bs, &mut out))
    };
    timer.compare(
        "threads on 4096-bit BigInt",
        COUNT,
        &mut [("one", &mut on(1)), ("two", &mut on(2))],
    );
}
