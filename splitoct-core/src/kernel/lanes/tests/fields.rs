use core::array::from_fn;

use num_bigint::BigInt;

use super::{ALL_ADD, Lanes, exact, from_words, name, pattern, random_below, seeded, table};
use crate::kernel::lanes::fields::{Modulus, Plan, Product};

fn words<const W: usize>(value: &BigInt) -> [u64; W] {
    let mut digits = value.iter_u64_digits();
    from_fn(|_| digits.next().unwrap_or(0))
}

/// The kernel needs only an odd modulus, so these are the extreme ones and not primes.
fn check<const W: usize>() {
    let (random, r) = (&mut seeded(), BigInt::from(1) << (64 * W));
    let moduli = [
        &r - 1,
        &r / 2 + 1,
        (&r >> 64) + 1,
        random_below(random, &(&r / 8)) | BigInt::from(1),
        BigInt::from(0x40001),
    ];
    let stride = if cfg!(debug_assertions) { 1 << 13 } else { 61 * W };
    for p in &moduli {
        let modulus = Modulus::<W>::new(&words(p), p.bits() as u32).unwrap();
        let (zero, most, one) = (BigInt::ZERO, p - 1, &r % p);
        let mut cases = std::vec![
            pattern(!ALL_ADD, [[&zero, &most]; 2]),
            // One times `p - 1` and times zero: the last quotient is one too large, and just right.
            pattern(0xaa01, [[&zero, &one], [&zero, &most]]),
            from_fn(|_| from_fn(|_| random_below(random, p))),
        ];
        cases.extend(
            (0..1 << 16).rev().step_by(stride).map(|bits| pattern(bits, [[&zero, &most]; 2])),
        );
        for lanes in Lanes::all() {
            for layout in lanes.layouts() {
                let (is_zorn, has_plan) = (
                    name(&layout) == "zorn",
                    Plan::<W>::new(lanes.kind, table(), &layout).is_some(),
                );
                assert!(has_plan || !is_zorn);
                let others = if !has_plan || cfg!(debug_assertions) && (W > 4 || p != &moduli[0]) {
                    0
                } else {
                    12
                };
                for factors in cases.iter().take(if is_zorn { usize::MAX } else { others }) {
                    let stored = factors.each_ref().map(|factor| factor.each_ref().map(words::<W>));
                    let factors_in_words = &stored.each_ref().map(|factor| factor.each_ref());
                    let y = lanes.run(Product {
                        layout: &layout,
                        modulus: &modulus,
                        factors: factors_in_words,
                    });
                    for (y, sum) in y.iter().map(|y| from_words(y)).zip(exact(factors)) {
                        assert!(
                            y < *p && (y * &r - sum) % p == zero,
                            "{lanes:?}, {}, {p:x}",
                            name(&layout)
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn extreme_moduli_and_residues() {
    check::<4>();
    check::<5>();
    check::<10>();
}

/// Each has its own number of limbs or of spare bits.
#[test]
#[cfg(not(debug_assertions))]
fn every_other_width() {
    for check in [
        check::<6>,
        check::<7>,
        check::<8>,
        check::<9>,
        check::<11>,
        check::<12>,
        check::<13>,
        check::<14>,
        check::<15>,
        check::<16>,
    ] {
        check();
    }
}
