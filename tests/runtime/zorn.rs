//! `ZornMatrix` as a number type, in characteristic 2 above all.

use std::collections::HashSet;

use num_bigint::BigInt;
use num_rational::Ratio;
use num_traits::{One, Zero};
use rand::RngExt;
use splitoct_core::{SplitOctonion, ZornMatrix};
use splitoct_tests::counting::{Counted, count};
use splitoct_tests::modular::{Mod, every_eight};
use splitoct_tests::{reference, sample};

const M: ZornMatrix<i64> = ZornMatrix { a: 3, u: [-1, 4, 1], v: [-5, 9, 2], b: -6 };
const N: ZornMatrix<i64> = ZornMatrix { a: 2, u: [7, -1, 8], v: [2, -8, 1], b: 9 };

fn matrix<T>([a, u1, u2, u3, v1, v2, v3, b]: [T; 8]) -> ZornMatrix<T> {
    ZornMatrix { a, u: [u1, u2, u3], v: [v1, v2, v3], b }
}

fn of_determinant_one<const P: u32>() -> Vec<ZornMatrix<Mod<P>>> {
    every_eight().map(matrix).filter(|m| m.det() == Mod(1)).collect()
}

#[test]
fn the_loops_have_their_orders() {
    let paige: HashSet<_> = of_determinant_one::<2>().into_iter().collect();
    assert_eq!((paige.len(), of_determinant_one::<3>().len()), (120, 2160));
    for x in &paige {
        assert_eq!(paige.iter().map(|y| x * y).collect::<HashSet<_>>(), paige);
    }
}

#[test]
fn the_table_of_units_is_another_algebra_in_characteristic_two() {
    let all: Vec<_> = every_eight::<2>().map(SplitOctonion::from).collect();
    assert_eq!(all.iter().filter(|x| x.norm_sqr() == Mod(1)).count(), 128);
    let e = SplitOctonion::<Mod<2>>::unit;
    for (i, j, k) in (0..512).map(|n| (n / 64, n / 8 % 8, n % 8)) {
        assert!(e(i).commutator(&e(j)).is_zero() && e(i).associator(&e(j), &e(k)).is_zero());
    }
}

fn moufang<const P: u32>() {
    let (random, mut associative) = (&mut sample::seeded(), true);
    for _ in 0..500 {
        let [x, y, z] = [(); 3]
            .map(|()| matrix(sample::eight(random, |random| Mod::<P>(random.random_range(0..P)))));
        assert_eq!(z * (x * (z * y)), ((z * x) * z) * y);
        assert_eq!(x * (z * (y * z)), ((x * z) * y) * z);
        assert_eq!((z * x) * (y * z), (z * (x * y)) * z);
        assert_eq!((x * y).det(), x.det() * y.det());
        match x.inverse() {
            Some(inverse) => assert_eq!((inverse * (x * y), (y * x) * inverse), (y, y)),
            None => assert_eq!((x.det(), x.checked_powi(-1)), (Mod(0), None)),
        }
        associative &= (x * y) * z == x * (y * z);
    }
    assert!(!associative);
}

#[test]
fn moufang_identities_and_inverses() {
    moufang::<2>();
    moufang::<3>();
    moufang::<101>();
}

#[test]
fn to_zorn_preserves_everything() {
    let random = &mut sample::seeded();
    for _ in 0..20 {
        let [x, b] = [(); 2]
            .map(|()| SplitOctonion::from(sample::eight(random, |r| sample::bigint(r, 100))));
        let (m, n) = (x.to_zorn(), b.to_zorn());
        let product = SplitOctonion::from(reference::product(x.as_array(), b.as_array()));
        assert_eq!(&m * &n, product.to_zorn());
        assert_eq!([&m + &n, &m - &n, -&m], [&x + &b, &x - &b, -&x].map(|y| y.to_zorn()));
        assert_eq!((m.det(), m.trace(), m.conj()), (x.norm_sqr(), x.re() * 2, x.conj().to_zorn()));
    }
    assert_eq!(SplitOctonion::<BigInt>::one().to_zorn(), ZornMatrix::one());
}

#[test]
fn a_product_takes_32_multiplications_and_24_additions() {
    let (m, n) = (M.map(Counted::input), N.map(Counted::input));
    let (_, tally) = count(|| &m * &n);
    assert_eq!((tally.multiplications, tally.additions, tally.negations), (32, 24, 0));
}

#[test]
fn powers_sums_and_assignments() {
    let mut power = ZornMatrix::one();
    for exponent in 0..7 {
        assert_eq!(M.powu(exponent), power);
        assert!((M.map(Ratio::from).powi(-(exponent as i32)) * power.map(Ratio::from)).is_one());
        power *= M;
    }
    let mut sum = ZornMatrix::zero();
    sum += M;
    sum -= &N;
    assert_eq!(sum, matrix([1, -8, 5, -7, -7, 17, 1, -15]));
    assert_eq!([M, -N].iter().sum::<ZornMatrix<i64>>(), sum);
    assert_eq!([M, N, sum].into_iter().product::<ZornMatrix<i64>>(), (M * N) * sum);
}

#[test]
fn the_determinant_survives_cancellation_and_overflow() {
    let big = f64::from(1 << 27);
    assert_eq!(matrix([big + 1.0, big, 0.0, 0.0, big, 0.0, 0.0, big - 1.0]).det(), -1.0);
    let large = matrix([50_000, 50_000, 0, 0, 50_000, 0, 0, 50_000]);
    assert_eq!(large.det(), 0_i32);
    assert!(std::panic::catch_unwind(|| large * large).is_err());
}

#[test]
fn printed_and_stored_forms() {
    assert_eq!(M.to_string(), "[[3, (-1, 4, 1)], [(-5, 9, 2), -6]]");
    let halves = N.map(|c| c as f64 / 2.0);
    let text = "[[+1.0, (+3.5, -0.5, +4.0)], [(+1.0, -4.0, +0.5), +4.5]]";
    assert_eq!(format!("{halves:+70.1}"), format!("{text:>70}"));
    assert_eq!(serde_json::to_string(&M).unwrap(), "[3,[-1,4,1],[-5,9,2],-6]");
    assert_eq!(serde_json::from_str::<ZornMatrix<i64>>("[3,[-1,4,1],[-5,9,2],-6]").unwrap(), M);
    assert!(serde_json::from_str::<ZornMatrix<i64>>("[3,-1,4,1,-5,9,2,-6]").is_err());
}

#[test]
fn a_float_inverse_exists_unless_the_determinant_is_zero() {
    let diagonal = |a: f64, b: f64| ZornMatrix { a, u: [0.0; 3], v: [0.0; 3], b };
    assert_eq!(diagonal(1.0, 0.0).inverse(), None);
    for exponent in [-700, 0, 700] {
        let (size, reciprocal) = (2_f64.powi(exponent), 2_f64.powi(-exponent));
        assert_eq!(
            diagonal(size, 4.0 * size).inverse(),
            Some(diagonal(reciprocal, reciprocal / 4.0))
        );
    }
}

#[test]
fn a_product_clones_no_entry() {
    use splitoct_tests::counting::{Counted, count};

    let m = ZornMatrix { a: 1, u: [2, 3, 4], v: [5, 6, 7], b: 8 }.map(Counted::input);
    assert_eq!(count(|| &m * &m).1.cloned_inputs, 0);
}
