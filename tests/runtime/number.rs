//! The algebra of `SplitOctonion`, and its optional traits.

use std::array::from_fn;

use ark_bls12_381::Fr;
use num_bigint::BigInt;
use num_rational::Ratio;
use num_traits::{One, Zero};
use rand::RngExt;
use splitoct_core::{SplitOctonion, ZornMatrix};
use splitoct_tests::{reference, sample};

const X: SplitOctonion<i64> = SplitOctonion::new([3, -1, 4, 1, -5, 9, 2, -6]);
const B: SplitOctonion<i64> = SplitOctonion::new([2, 7, -1, 8, 2, -8, 1, 9]);
const C: SplitOctonion<i64> = SplitOctonion::new([1, 4, 1, -4, 2, 1, 3, -5]);

fn times(x: SplitOctonion<i64>, b: SplitOctonion<i64>) -> SplitOctonion<i64> {
    reference::product(x.as_array(), b.as_array()).into()
}

#[test]
fn parts_and_constructors() {
    assert_eq!((X.re(), X.im(), X[5]), (3, [-1, 4, 1, -5, 9, 2, -6], 9));
    assert_eq!(SplitOctonion::from_parts(X.re(), X.im()), X);
    let mut x = SplitOctonion::from_real(7);
    x[3] = 2;
    assert_eq!(<[i32; 8]>::from(x), [7, 0, 0, 2, 0, 0, 0, 0]);
    assert!(
        SplitOctonion::<i64>::zero().is_zero()
            && SplitOctonion::<i64>::one().is_one()
            && !x.is_zero()
    );
}

#[test]
fn every_operator_in_every_form() {
    macro_rules! check {
        ($operator:tt $assign:tt $rhs:expr => $expected:expr) => {
            let (x, rhs, expected) = (X.map(BigInt::from), $rhs, SplitOctonion::from($expected).map(BigInt::from));
            let (mut by_value, mut by_reference) = (x.clone(), x.clone());
            by_value $assign rhs.clone();
            by_reference $assign &rhs;
            for result in [&x $operator &rhs, &x $operator rhs.clone(), x.clone() $operator &rhs, x $operator rhs, by_value, by_reference] {
                assert_eq!(result, expected);
            }
        };
    }
    check!(+ += B.map(BigInt::from) => [5, 6, 3, 9, -3, 1, 3, 3]);
    check!(- -= B.map(BigInt::from) => [1, -8, 5, -7, -7, 17, 1, -15]);
    check!(* *= B.map(BigInt::from) => *times(X, B).as_array());
    check!(* *= X.map(BigInt::from) => *times(X, X).as_array());
    check!(+ += BigInt::from(2) => [5, -1, 4, 1, -5, 9, 2, -6]);
    check!(- -= BigInt::from(2) => [1, -1, 4, 1, -5, 9, 2, -6]);
    check!(* *= BigInt::from(2) => [6, -2, 8, 2, -10, 18, 4, -12]);
    assert_eq!([-X, -&X, 1 - X - 1, -1 * X, 1 + -X - 1], [[-3, 1, -4, -1, 5, -9, -2, 6].into(); 5]);
    assert_eq!(X.map(|c| 3.0 * c as f64) / 3.0, X.map(|c| c as f64));
    assert_eq!(X.map(Ratio::from) / Ratio::from(-3), X.map(|c| Ratio::new(-c, 3)));
}

#[test]
fn sums_and_products_fold_from_the_left() {
    assert_eq!(
        [X, B, C].iter().sum::<SplitOctonion<i64>>(),
        from_fn(|i| X[i] + B[i] + C[i]).into()
    );
    assert_eq!([X, B, C].into_iter().product::<SplitOctonion<i64>>(), times(times(X, B), C));
    assert_eq!([X; 0].iter().product::<SplitOctonion<i64>>(), SplitOctonion::unit(0));
}

#[test]
fn forms_and_brackets() {
    assert_eq!(X.conj(), [3, 1, -4, -1, 5, -9, -2, 6].into());
    assert_eq!((X.norm_sqr(), X.map(BigInt::from).norm_sqr()), (27 - 146, (27 - 146).into()));
    assert_eq!(X.dot(&B), times(X, B.conj())[0]);
    assert_eq!(X.commutator(&B), times(X, B) - times(B, X));
    assert_eq!(X.associator(&B, &C), times(times(X, B), C) - times(X, times(B, C)));
}

#[test]
fn multiplication_matrices() {
    let apply = |matrix: [[i64; 8]; 8], v: SplitOctonion<i64>| {
        SplitOctonion::from(matrix.map(|row| (0..8).map(|j| row[j] * v[j]).sum::<i64>()))
    };
    assert_eq!([apply(X.left_matrix(), B), apply(B.right_matrix(), X)], [times(X, B); 2]);
}

#[test]
fn zorn_matrices_multiply_as_documented() {
    let dot = |u: [i64; 3], v: [i64; 3]| (0..3).map(|i| u[i] * v[i]).sum::<i64>();
    let cross = |u: [i64; 3], v: [i64; 3], i: usize| {
        u[(i + 1) % 3] * v[(i + 2) % 3] - u[(i + 2) % 3] * v[(i + 1) % 3]
    };
    let (m, n) = (X.to_zorn(), B.to_zorn());
    let product = ZornMatrix {
        a: m.a * n.a + dot(m.u, n.v),
        u: from_fn(|i| m.a * n.u[i] + n.b * m.u[i] + cross(m.v, n.v, i)),
        v: from_fn(|i| n.a * m.v[i] + m.b * n.v[i] - cross(m.u, n.u, i)),
        b: m.b * n.b + dot(m.v, n.u),
    };
    assert_eq!(SplitOctonion::checked_from_zorn(&product), Some(times(X, B)));
    assert_eq!(m.a * m.b - dot(m.u, m.v), 27 - 146);
    assert_eq!(SplitOctonion::checked_from_zorn(&ZornMatrix { a: m.a + 1, ..m }), None);
    assert_eq!(SplitOctonion::from_zorn(&X.map(Fr::from).to_zorn()), X.map(Fr::from));
}

#[test]
fn powers_are_repeated_products() {
    let mut power = SplitOctonion::unit(0);
    for exponent in 0..14 {
        assert_eq!(X.powu(exponent), power);
        assert_eq!(
            X.map(Fr::from).powi(-(exponent as i32)) * power.map(Fr::from),
            SplitOctonion::one()
        );
        power = times(power, X);
    }
    assert_eq!(SplitOctonion::from_real(2_i64).powu(62)[0], 1 << 62);
}

#[test]
fn division_over_exact_fields() {
    let [x, b, xb] = [X, B, times(X, B)].map(|number| number.map(Ratio::from));
    assert_eq!(x.inverse(), Some(X.conj().map(|c| Ratio::new(c, 27 - 146))));
    assert_eq!((xb.right_div(&b), xb.left_div(&x), xb / b), (Some(x), Some(b), x));

    let null = SplitOctonion::from([1, 0, 0, 0, 1, 0, 0, 0]).map(Fr::from);
    assert_eq!(
        [null.inverse(), null.left_div(&null), null.right_div(&null), null.checked_powi(-1)],
        [None; 4]
    );
    assert!(std::panic::catch_unwind(|| null / null).is_err());
}

#[test]
fn the_stored_form_is_a_sequence_of_eight() {
    assert_eq!(serde_json::to_string(&X).unwrap(), "[3,-1,4,1,-5,9,2,-6]");
    assert_eq!(serde_json::from_str::<SplitOctonion<i64>>("[3,-1,4,1,-5,9,2,-6]").unwrap(), X);
    for wrong in ["[1,2,3,4,5,6,7]", "[1,2,3,4,5,6,7,8,9]"] {
        assert!(serde_json::from_str::<SplitOctonion<i64>>(wrong).is_err());
    }
}

#[test]
fn buffers_are_viewed_in_place() {
    let buffer: [f32; 16] = from_fn(|i| i as f32);
    let numbers: &[SplitOctonion<f32>] = bytemuck::cast_slice(&buffer);
    assert_eq!((numbers[1][2], numbers.as_ptr().cast()), (10.0, buffer.as_ptr()));
}

#[test]
fn random_and_approximate_numbers() {
    let (x, random) = (sample::seeded().random::<SplitOctonion<f64>>(), &mut sample::seeded());
    assert_eq!(x, from_fn(|_| random.random::<f64>()).into());
    let nudged = x + SplitOctonion::unit(7) * 1e-9;
    approx::assert_abs_diff_eq!(x, nudged, epsilon = 2e-9);
    approx::assert_relative_ne!(x, nudged);
    approx::assert_ulps_eq!(x, x * (1.0 + f64::EPSILON));
}
