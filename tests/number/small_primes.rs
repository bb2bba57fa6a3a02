//! What docs/scalars.md says of ark-ff's two kinds of small field.

use ark_ff::{Fp64, MontBackend, MontConfig, PrimeField};
use splitoct_core::{Halve, SplitOctonion};
use splitoct_tests::reference;

/// How many of the first products differ from those of integers.
fn wrong_products<F: PrimeField>(modulus: u64) -> usize {
    let pairs = (0..modulus.min(100)).flat_map(|a| (0..modulus.min(100)).map(move |b| (a, b)));
    pairs.filter(|&(a, b)| F::from(a) * F::from(b) != F::from(a * b % modulus)).count()
}

fn multiplies<F: PrimeField + Halve>() {
    let (x, b): ([i64; 8], _) = ([3, -1, 4, 1, -5, 9, 2, -6], [2, 7, -1, 8, 2, -8, 1, 9]);
    let [x, b, product] =
        [x, b, reference::product(&x, &b)].map(|y| SplitOctonion::new(y.map(F::from)));
    assert_eq!(x * b, product);
}

macro_rules! primes {
    ($($name:ident: $modulus:tt $generator:tt),*) => {$(
        /// When this fails on `Small`, ark-ff is mended, and the warning can go.
        #[test]
        fn $name() {
            ark_ff::define_field!(modulus = $modulus, generator = $generator, name = Small,);

            #[derive(MontConfig)]
            #[modulus = $modulus]
            #[generator = $generator]
            struct Config;
            type Montgomery = Fp64<MontBackend<Config, 1>>;

            let modulus = $modulus.parse().unwrap();
            assert_ne!(wrong_products::<Small>(modulus), 0);
            assert_eq!(wrong_products::<Montgomery>(modulus), 0);
            multiplies::<Montgomery>();
        }
    )*};
}

primes!(
    modulo_11: "11" "2", modulo_13: "13" "2", modulo_17: "17" "3", modulo_257: "257" "3",
    modulo_3329: "3329" "3", modulo_12289: "12289" "11"
);
