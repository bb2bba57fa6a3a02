//! The faults of ark-ff that docs/scalars.md warns of, and their remedies. When a test here finds no
//! wrong product, ark-ff is mended, and that warning can go.

use std::ops::Mul;
use std::panic::{catch_unwind, resume_unwind};

use ark_ff::{Fp64, MontBackend, MontConfig, PrimeField};
use num_bigint::BigInt;
use rand::RngExt;
use splitoct_core::{Halve, SplitOctonion, splitoct_mul};
use splitoct_tests::{reference, sample};

#[derive(Debug, PartialEq)]
enum Products {
    Right,
    Wrong,
    /// A sum in the reduction overflows, and a debug build says so.
    Overflow,
}

/// How a field's own random products compare with those of integers.
fn products<F: From<u64> + Mul<Output = F> + PartialEq>(modulus: u64) -> Products {
    let are_right = || {
        let mut random = sample::seeded();
        (0..2000).all(|_| {
            let [a, b] = [(); 2].map(|()| random.random_range(0..modulus));
            let product = u128::from(a) * u128::from(b) % u128::from(modulus);
            F::from(a) * F::from(b) == F::from(product as u64)
        })
    };
    match catch_unwind(are_right) {
        Ok(true) => Products::Right,
        Ok(false) => Products::Wrong,
        Err(panic) if panic.downcast_ref() == Some(&"attempt to add with overflow") => {
            Products::Overflow
        }
        Err(panic) => resume_unwind(panic),
    }
}

fn multiplies<F: PrimeField + Halve>() {
    let (x, b): ([i64; 8], _) = ([3, -1, 4, 1, -5, 9, 2, -6], [2, 7, -1, 8, 2, -8, 1, 9]);
    let [x, b, product] =
        [x, b, reference::product(&x, &b)].map(|y| SplitOctonion::new(y.map(F::from)));
    assert_eq!(x * b, product);
}

macro_rules! primes {
    ($($name:ident: $modulus:tt $generator:tt),*) => {$(
        #[test]
        fn $name() {
            ark_ff::define_field!(modulus = $modulus, generator = $generator, name = Small,);

            #[derive(MontConfig)]
            #[modulus = $modulus]
            #[generator = $generator]
            struct Config;
            type Montgomery = Fp64<MontBackend<Config, 1>>;

            let modulus: u64 = $modulus.parse().unwrap();
            let overflows = cfg!(debug_assertions) && modulus > 1 << 31;
            let fault = if overflows { Products::Overflow } else { Products::Wrong };
            assert_eq!(products::<Small>(modulus), fault);
            assert_eq!(products::<Montgomery>(modulus), Products::Right);
            multiplies::<Montgomery>();
        }
    )*};
}

primes!(
    modulo_11: "11" "2", modulo_13: "13" "2", modulo_17: "17" "3", modulo_257: "257" "3",
    modulo_3329: "3329" "3", modulo_12289: "12289" "11",
    modulo_3221225473: "3221225473" "5", modulo_4294967291: "4294967291" "2"
);

/// 2⁶⁴ − 189, which leaves no spare bit in its word.
const FULL: u64 = 18_446_744_073_709_551_427;

macro_rules! by_hand {
    ($($test:ident: $library:ident),*) => {$(
        #[test]
        fn $test() {
            use $library::{BigInt, Fp64, MontBackend, MontConfig, MontFp};

            struct ByHand;
            type Field = Fp64<MontBackend<ByHand, 1>>;

            impl MontConfig<1> for ByHand {
                const MODULUS: BigInt<1> = BigInt([FULL]);
                const GENERATOR: Field = MontFp!("2");
                const TWO_ADIC_ROOT_OF_UNITY: Field = MontFp!("-1");
            }

            assert_eq!(products::<Field>(FULL), Products::Wrong);
        }
    )*};
}

by_hand!(a_config_by_hand_with_no_spare_bit: ark_ff, the_same_in_ark_ff_05: ark_ff_05);

#[test]
fn a_derived_config_with_no_spare_bit() {
    #[derive(MontConfig)]
    #[modulus = "18446744073709551427"]
    #[generator = "2"]
    struct Derived;

    let random = &mut sample::seeded();
    for _ in 0..10 {
        let [x, b] = [(); 2].map(|()| sample::eight(random, |random| random.random_range(0..FULL)));
        let product = reference::product(&x.map(BigInt::from), &b.map(BigInt::from));
        let expected = product.map(|c| u64::try_from((c % FULL + FULL) % FULL).unwrap());
        let [x, b, expected] =
            [x, b, expected].map(|y| y.map(Fp64::<MontBackend<Derived, 1>>::from));
        assert_eq!(splitoct_mul!(x, b), expected);
    }
}
