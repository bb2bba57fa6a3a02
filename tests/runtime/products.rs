//! Every algorithm on every scalar, against products that splitoct had no part in.

use std::fmt::Debug;
use std::num::Wrapping;

use ark_bls12_381::{Fq, Fq2, Fq6, Fr};
use ark_ff::{Fp64, Fp256, MontBackend, MontConfig, PrimeField};
use fixed::types::I32F32;
use num_rational::Ratio;
use rand::RngExt;
use splitoct_core::{Halve, Scalar, SplitOctonion, SplitOctonionMul, forward_ops, splitoct_mul};
use splitoct_tests::reference;
use splitoct_tests::sample::{self, Random};

use crate::by_each_algorithm;

/// `±(k + 1)` stands for `±e_k`.
const TABLE: [[i64; 8]; 8] = [
    [1, 2, 3, 4, 5, 6, 7, 8],
    [2, -1, 4, -3, -6, 5, -8, 7],
    [3, -4, -1, 2, -7, 8, 5, -6],
    [4, 3, -2, -1, -8, -7, 6, 5],
    [5, 6, 7, 8, 1, 2, 3, 4],
    [6, -5, -8, 7, -2, 1, 4, -3],
    [7, 8, -5, -6, -3, -4, 1, 2],
    [8, -7, 6, -5, -4, 3, -2, 1],
];

#[test]
fn all_64_basis_products() {
    let unit = |code: i64| -> [i64; 8] {
        std::array::from_fn(|k| i64::from(k as i64 + 1 == code.abs()) * code.signum())
    };
    for (row, left) in TABLE.iter().zip(1..) {
        for (&cell, right) in row.iter().zip(1..) {
            assert_eq!(reference::product(&unit(left), &unit(right)), unit(cell));
            for (name, product) in by_each_algorithm!(unit(left), unit(right)) {
                assert_eq!(product, unit(cell), "{name}: e{} * e{}", left - 1, right - 1);
            }
        }
    }
}

#[track_caller]
fn check<T: Halve + PartialEq + Debug>(cases: usize, mut scalar: impl FnMut(&mut Random) -> T) {
    let random = &mut sample::seeded();
    for _ in 0..cases {
        check_pair(sample::eight(random, &mut scalar), sample::eight(random, &mut scalar));
    }
}

/// Apart from `check`, so that the algorithms are compiled once for each scalar, not for each closure.
#[inline(never)]
#[track_caller]
fn check_pair<T: Halve + PartialEq + Debug>(x: [T; 8], b: [T; 8]) {
    let expected = reference::product(&x, &b);
    for (name, product) in by_each_algorithm!(x, b) {
        assert_eq!(product, expected, "{name}");
    }
    assert_eq!(SplitOctonion::from(x.clone()).square(), reference::product(&x, &x).into());
}

/// Small enough that floats are exact.
fn small(random: &mut Random) -> i16 {
    random.random_range(-200..200)
}

#[test]
fn machine_numbers() {
    check(100, |random| f32::from(small(random)) / 4.0);
    check(100, |random| f64::from(small(random)) / 4.0);
    check(100, |random| random.random_range(-12_i16..=12));
    check(100, |random| i32::from(small(random)));
    check(100, |random| isize::from(small(random)));
    check(100, |random| random.random_range(-1_i64 << 27..1 << 27));
    check(100, |random| random.random_range(-1_i128 << 59..1 << 59));
    check(50, |random| wide::f64x4::from([(); 4].map(|()| small(random).into())));
    check(50, |random| wide::f32x8::from([(); 8].map(|()| small(random).into())));
}

#[test]
fn wrapping_integers_by_the_schoolbook() {
    let random = &mut sample::seeded();
    for _ in 0..100 {
        let [x, b] = [(); 2].map(|()| random.random::<[u64; 8]>().map(Wrapping));
        for (name, product) in by_each_algorithm!(x, b; schoolbook fastest) {
            assert_eq!(product, reference::product(&x, &b), "{name}");
        }
    }
}

/// Both sides of each size at which `fastest` changes its method.
fn check_integers<T: Halve + PartialEq + Debug + From<i8>>(integer: fn(&mut Random, usize) -> T) {
    for bits in [1, 29, 30, 64, 93, 94, 186, 187, 314, 315, 570, 571, 1082, 1083, 4096, 16_384] {
        check(4, |random| integer(random, bits));
        check(8, |random| {
            let length = [0, 0, 8, bits][random.random_range(0..4)];
            integer(random, length)
        });
        // The largest sums that this length allows.
        let largest = T::times_pow2(1.into(), bits as u32) - 1.into();
        check(if bits < 2000 { 40 } else { 0 }, |random| {
            if random.random() { largest.clone() } else { -largest.clone() }
        });
    }
}

#[test]
fn big_integers() {
    check_integers(sample::bigint);
    check_integers(sample::bigint_04);
}

#[test]
fn rationals() {
    check(5, |random| sample::rational(random, 20));
    check(20, |random| sample::rational(random, 1));
    check(5, |random| Ratio::new(sample::bigint(random, 70), 6.into()));
    check(50, |random| Ratio::<i64>::new(small(random).into(), random.random_range(1..9)));
}

#[test]
#[cfg(feature = "rug")]
fn rug_numbers() {
    check_integers(sample::rug_integer);
    check(20, |random| sample::rug_rational(random, 70));
    check(20, |random| sample::rug_rational(random, 1));
    check(20, |random| rug::Float::with_val(300, sample::rug_integer(random, 100)));
}

#[test]
fn a_struct_generic_over_prime_fields() {
    #[derive(SplitOctonionMul)]
    struct Field<F: PrimeField>([F; 8]);

    fn square<F: PrimeField + Halve>(x: &Field<F>) -> Field<F> {
        x * x
    }
    assert_eq!(square(&Field([1, 2, 0, 0, 0, 0, 0, 0].map(Fr::from))).0[0], Fr::from(-3));
}

/// secp256k1's field, whose modulus leaves no spare bit.
#[derive(MontConfig)]
#[modulus = "115792089237316195423570985008687907853269984665640564039457584007908834671663"]
#[generator = "3"]
struct Full;

#[derive(MontConfig)]
#[modulus = "18446744069414584321"]
#[generator = "7"]
struct Goldilocks;

#[derive(MontConfig)]
#[modulus = "7"]
#[generator = "3"]
struct Seven;

ark_ff::define_field!(modulus = "2147483647", generator = "7", name = Mersenne31,);

fn check_field<F: PrimeField + Halve>() {
    check(40, sample::field::<F>);
    // Residues whose Montgomery form is 0, 1 or p - 1 give the extreme carries.
    let raw_one = F::from(2).pow([64 * F::MODULUS.as_ref().len() as u64]).inverse().unwrap();
    check(100, |random| raw_one * F::from(random.random_range(-1_i64..=1)));
}

#[test]
fn finite_fields() {
    check_field::<Fr>();
    check_field::<Fq>();
    check_field::<Fp256<MontBackend<Full, 4>>>();
    check_field::<Fp64<MontBackend<Goldilocks, 1>>>();
    check_field::<Fp64<MontBackend<Seven, 1>>>();
    check_field::<Mersenne31>();
    let quadratic = |random: &mut Random| Fq2::new(sample::field(random), sample::field(random));
    check(5, quadratic);
    check(2, |random| Fq6::new(quadratic(random), quadratic(random), quadratic(random)));
}

#[test]
fn a_type_from_another_crate() {
    #[derive(Clone, Copy, Debug, PartialEq)]
    struct Fixed(I32F32);
    forward_ops!(Fixed);
    impl Scalar for Fixed {}
    impl Halve for Fixed {
        fn halve(self) -> Self {
            Fixed(self.0 / 2)
        }
    }
    check(50, |random| Fixed(I32F32::from_num(small(random)) / 16));
}

#[test]
fn the_laws_of_a_composition_algebra() {
    let random = &mut sample::seeded();
    for _ in 0..20 {
        #[derive(SplitOctonionMul, Clone, Copy, Debug, PartialEq)]
        struct Oct([Fr; 8]);
        let [x, y, z] = [(); 3].map(|()| Oct(sample::eight(random, sample::field)));
        let norm = |Oct(v): Oct| {
            v[..4].iter().map(|c| c * c).sum::<Fr>() - v[4..].iter().map(|c| c * c).sum::<Fr>()
        };
        let times = |a: Oct, b: Oct| crate::apart(&mut || a * b);
        let (xy, yz, zx) = (times(x, y), times(y, z), times(z, x));
        assert_eq!(norm(xy), norm(x) * norm(y));
        assert_eq!((times(times(x, x), y), times(xy, y)), (times(x, xy), times(x, times(y, y))));
        assert_eq!(times(z, times(x, times(z, y))), times(times(zx, z), y));
        assert_eq!(times(x, times(z, yz)), times(times(times(x, z), y), z));
        assert_eq!(times(zx, yz), times(times(z, xy), z));
        assert_ne!(times(xy, z), times(x, yz));
    }
}

#[test]
fn other_conventions() {
    let (x, b) = ([3, -1, 4, 1, -5, 9, 2, -6], [2, 7, -1, 8, 2, -8, 1, 9]);
    let expected = reference::cayley_dickson(&x, &b, true);
    assert_eq!(splitoct_mul!(x, b, basis = [e0, e1, e2, e3, -e4, e5, e6, e7]), *expected);
    assert_eq!(
        splitoct_mul!(x, b, basis = [e0, e1, e2, e3, -e4, e5, e6, e7], algorithm = fastest),
        *expected
    );

    let mine = |v: [i32; 8]| [-v[7], v[0], v[2], -v[1], v[5], v[3], -v[4], v[6]];
    let expected = mine(reference::product(&x, &b));
    assert_eq!(
        splitoct_mul!(mine(x), mine(b), basis = [-e7, e0, e2, -e1, e5, e3, -e4, e6]),
        expected
    );
    assert_eq!(
        splitoct_mul!(
            mine(x),
            mine(b),
            basis = [-e7, e0, e2, -e1, e5, e3, -e4, e6],
            algorithm = fastest
        ),
        expected
    );
}

#[test]
fn other_algebras() {
    let random = &mut sample::seeded();
    macro_rules! check {
        ($path:literal, $n:literal, $split:literal) => {
            let [x, b]: [[i64; $n]; 2] =
                [(); 2].map(|()| std::array::from_fn(|_| small(random).into()));
            let expected = reference::cayley_dickson(&x, &b, $split);
            assert_eq!(splitoct_mul!(x, b, spec = $path), *expected);
            assert_eq!(splitoct_mul!(x, b, spec = $path, algorithm = schoolbook), *expected);
        };
    }
    check!("../splitoct-spec/specs/examples/quaternion.splitoct", 4, false);
    check!("../splitoct-spec/specs/examples/split_quaternion.splitoct", 4, true);
    check!("../splitoct-spec/specs/examples/octonion.splitoct", 8, false);
    check!("../splitoct-spec/specs/examples/sedenion.splitoct", 16, false);

    #[derive(SplitOctonionMul, Debug, PartialEq)]
    #[splitoct(spec = "../splitoct-spec/specs/examples/quaternion.splitoct", basis = [i, j, k, 1])]
    struct RealLast(i32, i32, i32, i32);
    assert_eq!(RealLast(2, 3, 4, 1) * RealLast(6, 7, 8, 5), RealLast(12, 30, 24, -60));

    let [x, b] = [[2, 3, 5], [7, 11, 13]].map(|v| v.map(num_bigint::BigInt::from));
    assert_eq!(
        splitoct_mul!(x, b, spec = "specs/degenerate.splitoct"),
        [14, 14 - 3 * 33, 0].map(Into::into)
    );

    #[derive(SplitOctonionMul)]
    #[splitoct(spec = "specs/reals.splitoct")]
    struct Real(f64);
    assert_eq!((Real(3.0) * Real(5.0)).0, 15.0);
}
