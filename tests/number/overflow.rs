//! Results that fit, although a step on the plain way to them would not.

use std::array::from_fn;
use std::panic::catch_unwind;

use num_bigint_04::BigInt;
use num_complex::Complex;
use num_rational::{BigRational, Ratio};
use rand::RngExt;
use splitoct_core::{SplitOctonion, ZornMatrix};
use splitoct_tests::dual::Dual;
use splitoct_tests::{reference, sample};

fn along<T: Default + Copy>(terms: &[(usize, T)]) -> SplitOctonion<T> {
    let mut x = [T::default(); 8];
    terms.iter().for_each(|&(k, c)| x[k] = c);
    x.into()
}

macro_rules! floats {
    ($($module:ident: $float:ident, $vector:ident;)*) => {$(
        mod $module {
            use super::*;

            const MAX: $float = $float::MAX;

            #[test]
            fn a_square_overflows_only_where_its_result_does() {
                for k in 0..8 {
                    let infinity = if (1..4).contains(&k) { -$float::INFINITY } else { $float::INFINITY };
                    let (x, expected) = (along(&[(k, MAX)]), along(&[(0, infinity)]));
                    assert_eq!([x.square(), x * x, x.powu(2), x.powi(2)], [expected; 4]);
                    assert_eq!(x.map(wide::$vector::splat).square().map(|c| c.to_array()[1]), expected);
                    assert_eq!(x.map(Complex::from).square(), expected.map(Complex::from));
                }
                for k in 1..8 {
                    let x = along(&[(0, MAX), (k, 0.25)]);
                    assert_eq!([x.square(), x * x], [along(&[(0, $float::INFINITY), (k, MAX / 2.0)]); 2]);
                }
                // Each of these squares fits, and no two together.
                let root = (2.0 as $float).powi($float::MAX_EXP / 2 - 2) * 3.0;
                for [i, j, k] in [[1, 2, 4], [4, 5, 3], [6, 7, 1]] {
                    let x = along(&[(i, root), (j, root), (k, root)]);
                    assert_eq!(x.square(), along(&[(0, if i < 4 { -root * root } else { root * root })]));
                }
                assert_eq!(along(&[(1, MAX), (4, MAX)]).square(), along(&[]));
            }

            #[test]
            fn a_vector_matrix_converts_back() {
                for (k, size) in (0..8).flat_map(|k| [(k, MAX), (k, $float::from_bits(1))]) {
                    let x = along(&[(k, size)]);
                    assert_eq!(SplitOctonion::from_zorn(&x.to_zorn()), x);
                    let z = x.map(|c| Complex::new(c, -c));
                    assert_eq!(SplitOctonion::checked_from_zorn(&z.to_zorn()), Some(z));
                }
            }
        }
    )*};
}

floats!(double: f64, f64x2; single: f32, f32x4;);

#[test]
fn a_square_over_a_float_of_the_users_own() {
    for k in 1..8 {
        let square = along(&[(0, f64::MAX), (k, 0.25)]).map(|c| Dual(c, 0.0)).square();
        assert_eq!(square.map(|c| c.0), along(&[(0, f64::INFINITY), (k, f64::MAX / 2.0)]));
    }
    let x = [3.0, -1.0, 4.0, 1.0, -5.0, 9.0, 2.0, -6.0];
    let square = SplitOctonion::new(x.map(|c| Dual(c, 0.0))).square();
    assert_eq!(square.map(|c| c.0), reference::product(&x, &x).into());
}

#[test]
fn the_norm_and_the_inverse_of_large_fractions() {
    let ratio = Ratio::<i32>::from;
    for k in 0..8 {
        let (x, sign) = (along(&[(k, ratio(50_000))]), if (1..4).contains(&k) { -1 } else { 1 });
        assert_eq!(x.inverse(), Some(along(&[(k, Ratio::new(sign, 50_000))])));
        assert_eq!((x / x, x.left_div(&x)), (SplitOctonion::one(), Some(SplitOctonion::one())));
        assert_eq!(x.to_zorn().inverse(), x.inverse().map(|y| y.to_zorn()));
        assert!(catch_unwind(|| x.norm_sqr()).is_err());
        let least = along(&[(k, ratio(i32::MIN))]);
        assert_eq!(least / least[k], SplitOctonion::unit(k));
        assert_eq!(least / along(&[(0, least[k])]), SplitOctonion::unit(k));
    }
    let x = along(&[(0, ratio(50_000)), (4, ratio(49_999))]);
    assert_eq!([x.norm_sqr(), x.dot(&x), x.to_zorn().det()], [ratio(99_999); 3]);
    assert_eq!(along(&[(0, ratio(i32::MIN)), (5, ratio(i32::MIN))]).inverse(), None);

    let mut m = ZornMatrix { a: ratio(2), b: ratio(2), ..ZornMatrix::zero() };
    m.u[0] = ratio(i32::MIN);
    assert_eq!(m.inverse().unwrap().u[0], ratio(1 << 29));
}

/// Over `i8`, most steps overflow and many results fit.
#[test]
fn small_fractions_fail_exactly_where_the_result_does_not_fit() {
    type Small = Ratio<i8>;
    type Compute<'a> = &'a dyn Fn() -> SplitOctonion<Small>;
    let big = |c: Small| BigRational::new(BigInt::from(*c.numer()), BigInt::from(*c.denom()));
    let small = |c: &BigRational| {
        Some(Small::new_raw(c.numer().try_into().ok()?, c.denom().try_into().ok()?))
    };
    let conj = |x: &[BigRational; 8]| from_fn(|k| if k == 0 { x[0].clone() } else { -&x[k] });
    let random = &mut sample::seeded();
    let mut fitting = [0; 7];
    for _ in 0..150 {
        let scale =
            Small::new([-128, -64, 1, 3, 60][random.random_range(0..5)], random.random_range(1..4));
        let [x, b]: [SplitOctonion<Small>; 2] = from_fn(|_| {
            along(&[0, random.random_range(0..8)].map(|k| (k, scale / random.random_range(1..4))))
        });
        let [long_x, long_b] = [x, b].map(|x| <[_; 8]>::from(x.map(big)));
        let norm = reference::product(&long_b, &conj(&long_b))[0].clone();
        if norm == big(0.into()) {
            assert_eq!([b.inverse(), x.right_div(&b), x.left_div(&b)], [None; 3]);
            continue;
        }
        let inverse = conj(&long_b).map(|c| c / &norm);
        let dot = reference::product(&long_x, &conj(&long_b))[0].clone();
        let cases: [(Compute, [BigRational; 8]); 7] = [
            (&|| [x.dot(&b); 8].into(), from_fn(|_| dot.clone())),
            (&|| b.inverse().unwrap(), inverse.clone()),
            (&|| x / b, reference::product(&long_x, &inverse)),
            (&|| x.left_div(&b).unwrap(), reference::product(&inverse, &long_x)),
            (&|| x / b[0], long_x.clone().map(|c| c / &long_b[0])),
            (&|| x + b, from_fn(|k| &long_x[k] + &long_b[k])),
            (&|| x - b, from_fn(|k| &long_x[k] - &long_b[k])),
        ];
        for ((compute, exact), fitting) in cases.into_iter().zip(&mut fitting) {
            let expected: Option<Vec<Small>> = exact.iter().map(small).collect();
            // A few panics prove the point, and each is slow where backtraces are on.
            if expected.is_some() || *fitting < 2 {
                let got = catch_unwind(std::panic::AssertUnwindSafe(compute));
                assert_eq!(got.ok().map(|y| y.as_slice().to_vec()), expected, "{x} and {b}");
            }
            *fitting += usize::from(expected.is_some());
        }
    }
    assert!(fitting.iter().all(|&count| count > 20), "{fitting:?}");
}

#[test]
fn a_matrix_panics_only_if_an_entry_negates_the_least_integer() {
    let mut fitting = 0;
    for k in 0..8 {
        let (x, long) = (along(&[(k, i32::MIN)]), *along(&[(k, i64::from(i32::MIN))]).as_array());
        let unit = |j| *SplitOctonion::<i64>::unit(j).as_array();
        for (got, columns) in [
            (catch_unwind(|| x.left_matrix()), from_fn(|j| reference::product(&long, &unit(j)))),
            (
                catch_unwind(|| x.right_matrix()),
                from_fn::<_, 8, _>(|j| reference::product(&unit(j), &long)),
            ),
        ] {
            let fits = columns.as_flattened().iter().all(|&c| c <= 0);
            let rows: [[i32; 8]; 8] = from_fn(|row| columns.map(|column| column[row] as i32));
            assert_eq!(got.ok(), fits.then_some(rows));
            fitting += usize::from(fits);
        }
    }
    assert_eq!(fitting, 3);
}

#[test]
fn a_vector_matrix_of_large_integers_converts_back() {
    for (k, size) in (0..8).flat_map(|k| [(k, i32::MAX), (k, -i32::MAX)]) {
        let x = along(&[(k, size)]);
        assert_eq!(SplitOctonion::checked_from_zorn(&x.to_zorn()), Some(x));
        let x = x.map(Ratio::from);
        assert_eq!(SplitOctonion::from_zorn(&x.to_zorn()), x);
    }
}

macro_rules! widths {
    ($($module:ident: $integer:ident),*) => {$(
        mod $module {
            use super::*;

            const MIN: $integer = $integer::MIN;
            const MAX: $integer = $integer::MAX;

            #[test]
            fn a_divisor_need_not_have_a_conjugate() {
                let (ratio, one) = (Ratio::<$integer>::from, SplitOctonion::one());
                for k in 1..8 {
                    let x = along(&[(0, ratio(MAX)), (k, ratio(MIN))]);
                    let mut assigned = x;
                    assigned /= &x;
                    assert_eq!([x / x, assigned], [one; 2]);
                    assert_eq!([x.right_div(&x), x.left_div(&x)], [Some(one); 2]);
                }
                for (i, j) in (0..8).flat_map(|i| (0..8).map(move |j| (i, j))) {
                    let [unit, other] = [i, j].map(|k| *SplitOctonion::<$integer>::unit(k).as_array());
                    let times_half = |y: [$integer; 8]| SplitOctonion::from(y.map(|c| ratio(c * (MIN / 2))));
                    let (divisor, half) = (along(&[(j, ratio(MIN))]), along(&[(i, Ratio::new(1, 2))]));
                    assert_eq!(times_half(reference::product(&unit, &other)) / divisor, half);
                    assert_eq!(times_half(reference::product(&other, &unit)).left_div(&divisor), Some(half));
                }
                let null = along(&[(1, ratio(MIN)), (5, ratio(MIN))]);
                assert_eq!([one.right_div(&null), one.left_div(&null)], [None; 2]);
            }

            #[test]
            fn a_sum_of_two_entries_need_not_fit() {
                let edges = [MIN, MIN + 1, MIN + 2, -1, 0, 1, 2, MAX - 1, MAX];
                for (a, b) in edges.into_iter().flat_map(|a| edges.map(|b| (a, b))) {
                    let half = |sum: BigInt| (!sum.bit(0)).then(|| $integer::try_from(sum >> 1).unwrap());
                    let halves = half(BigInt::from(a) + b).zip(half(BigInt::from(a) - b));
                    let diagonal = ZornMatrix { a, b, ..ZornMatrix::zero() };
                    let expected = halves.map(|(sum, difference)| along(&[(0, sum), (4, difference)]));
                    assert_eq!(SplitOctonion::checked_from_zorn(&diagonal), expected);

                    let vectors = ZornMatrix { u: [0, a, 0], v: [0, b, 0], ..ZornMatrix::zero() };
                    let expected = halves.map(|(sum, difference)| along(&[(6, sum), (2, difference)]));
                    assert_eq!(SplitOctonion::checked_from_zorn(&vectors), expected);
                    let imaginary = |c| Complex::new(0, c);
                    assert_eq!(
                        SplitOctonion::checked_from_zorn(&vectors.map(imaginary)),
                        expected.map(|x| x.map(imaginary))
                    );
                }
            }
        }
    )*};
}

widths!(of_i8: i8, of_i16: i16, of_i32: i32, of_i64: i64, of_i128: i128, of_isize: isize);
