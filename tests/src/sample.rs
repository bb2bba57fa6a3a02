//! Seeded random scalars.

use ark_ff::PrimeField;
use num_bigint::{BigInt, Sign};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, RngExt, SeedableRng};

pub type Random = Xoshiro256PlusPlus;

pub fn seeded() -> Random {
    Random::seed_from_u64(2892)
}

pub fn eight<T>(random: &mut Random, mut scalar: impl FnMut(&mut Random) -> T) -> [T; 8] {
    std::array::from_fn(|_| scalar(random))
}

/// Uniform in (-1, 1).
pub fn float(random: &mut Random) -> f64 {
    random.random_range(-1.0..1.0)
}

/// In turn: any number, one whose imaginary part is nearly null, and one that is nearly null itself.
pub fn argument(random: &mut Random, case: usize) -> [f64; 8] {
    let mut x: [f64; 8] = eight(random, |random| 2.0 * float(random) / 1.000_001);
    let kind: usize = case % 3;
    if kind > 0 {
        let squares = |part: &[f64]| part.iter().map(|c| c * c).sum::<f64>();
        let miss: f64 = float(random) * 10_f64.powi(-random.random_range(1..17));
        let scale: f64 = (squares(&x[2 - kind..4]) / squares(&x[4..])).sqrt() * (1.0 + miss);
        x[4..].iter_mut().for_each(|c| *c *= scale);
    }
    x
}

/// Uniform below `2^bits` in size, with either sign.
pub fn bigint(random: &mut Random, bits: usize) -> BigInt {
    let mut bytes: Vec<u8> = vec![0; bits.div_ceil(8)];
    random.fill_bytes(&mut bytes);
    let size: BigInt = BigInt::from_bytes_le(Sign::Plus, &bytes) >> (8 * bytes.len() - bits);
    if random.random() { size } else { -size }
}

pub fn bigint_04(random: &mut Random, bits: usize) -> num_bigint_04::BigInt {
    num_bigint_04::BigInt::from_signed_bytes_le(&bigint(random, bits).to_signed_bytes_le())
}

pub fn rational(random: &mut Random, bits: usize) -> num_rational::BigRational {
    num_rational::Ratio::new(bigint_04(random, bits), bigint_04(random, bits) * 2 + 1)
}

pub fn field<F: PrimeField>(random: &mut Random) -> F {
    F::from_le_bytes_mod_order(&random.random::<[u8; 64]>())
}

#[cfg(feature = "rug")]
pub fn rug_integer(random: &mut Random, bits: usize) -> rug::Integer {
    rug::Integer::from_str_radix(&bigint(random, bits).to_str_radix(16), 16).expect("hexadecimal")
}

#[cfg(feature = "rug")]
pub fn rug_rational(random: &mut Random, bits: usize) -> rug::Rational {
    (rug_integer(random, bits), rug_integer(random, bits) * 2 + 1).into()
}
