//! Powers on exact scalars, against one product after another.

use std::fmt::Debug;

use ark_bls12_381::{Fq2, Fr};
use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::Ratio;
use num_traits::{One, Zero};
use rand::RngExt;
use splitoct_core::{Scalar, SplitOctonion};
use splitoct_tests::reference;
use splitoct_tests::sample::{self, Random};

fn check<T: Scalar + Zero + One + PartialEq + Debug>(scalar: impl Fn(&mut Random) -> T) {
    let dense = sample::eight(&mut sample::seeded(), scalar);
    let part = |kept: &[usize]| {
        std::array::from_fn(|k| if kept.contains(&k) { dense[0].clone() } else { T::zero() })
    };
    // Also zero, a real number, one of norm zero, and one whose square is zero.
    for x in [dense.clone(), part(&[]), part(&[0]), part(&[0, 4]), part(&[1, 5])] {
        let (number, mut power) = (SplitOctonion::from(x.clone()), x.clone());
        for exponent in 2..14 {
            power = reference::product(&power, &x);
            assert_eq!(number.powu(exponent), power.clone().into());
            assert_eq!(
                number.to_zorn().powu(exponent),
                SplitOctonion::from(power.clone()).to_zorn()
            );
        }
    }
}

#[test]
fn fields_integers_and_fractions() {
    check(sample::field::<Fr>);
    check(|random| Fq2::new(sample::field(random), sample::field(random)));
    check(|random| sample::bigint(random, 40));
    check(|random| sample::rational(random, 2));
    check(|random| Complex::new(sample::bigint(random, 9), sample::bigint(random, 9)));
}

#[test]
fn a_machine_integer_power_needs_no_room_beyond_its_own() {
    // As `a + b x`, this has `a = -61 * 2^62`.
    assert_eq!(SplitOctonion::from_real(2_i64).powu(62), SplitOctonion::from_real(1 << 62));
}

/// The real and the imaginary parts are sparse in different ways, and so take different programs.
#[test]
fn squares_of_sparse_complex_numbers() {
    let random = &mut sample::seeded();
    for _ in 0..100 {
        let parts = random
            .random::<[[bool; 2]; 8]>()
            .map(|parts| parts.map(|set| BigInt::from(set) << 200_u32));
        let x: [Complex<BigInt>; 8] = parts.clone().map(|[re, im]| Complex::new(re, im));
        assert_eq!(SplitOctonion::from(x.clone()).square(), reference::product(&x, &x).into());
        let x = parts
            .map(|[re, im]| Complex::new(Ratio::from(re >> 200_u32), Ratio::from(im >> 200_u32)));
        assert_eq!(SplitOctonion::from(x.clone()).square(), reference::product(&x, &x).into());
    }
}
