//! A result over rug's `Float` is right to the precision that it claims.

use std::array::from_fn;

use rug::{Float, Rational};
use splitoct_core::{Prepared, Side, SplitOctonion, ZornMatrix, splitoct_mul};
use splitoct_tests::reference::product;

const LONG: u32 = 200;

fn entries<T>(ZornMatrix { a, u: [c, d, e], v: [f, g, h], b }: ZornMatrix<T>) -> SplitOctonion<T> {
    SplitOctonion::new([a, b, c, d, e, f, g, h])
}

fn matrix<T: Clone>(x: &SplitOctonion<T>) -> ZornMatrix<T> {
    let [a, b, c, d, e, f, g, h] = x.as_array().clone();
    ZornMatrix { a, u: [c, d, e], v: [f, g, h], b }
}

type Exact = [Rational; 8];

fn difference(x: Exact, b: Exact) -> Exact {
    from_fn(|k| x[k].clone() - &b[k])
}

fn over(x: &Exact, divisor: &Rational) -> Exact {
    x.clone().map(|c| c / divisor)
}

fn conj(x: &Exact) -> Exact {
    from_fn(|k| if k == 0 { x[0].clone() } else { -x[k].clone() })
}

fn dot(x: &Exact, b: &Exact) -> Rational {
    product(x, &conj(b))[0].clone()
}

fn inverse(x: &Exact) -> Exact {
    over(&conj(x), &dot(x, x))
}

/// The number whose vector matrix has these [`entries`], by the rules on the fields of `ZornMatrix`.
fn of_entries(m: &Exact) -> Exact {
    let pairs = [[0, 1], [2, 5], [3, 6], [4, 7]].map(|pair| pair.map(|k| m[k].clone()));
    from_fn(|k| {
        let [first, second] = pairs[k % 4].clone();
        (if (1..5).contains(&k) { first - second } else { first + second }) / 2
    })
}

fn to_entries(x: Exact) -> Exact {
    let (sum, less) = (|k: usize| x[k].clone() + &x[k + 4], |k: usize| x[k].clone() - &x[k + 4]);
    [sum(0), less(0), sum(1), sum(2), sum(3), -less(1), -less(2), -less(3)]
}

/// Each result, after how many of the operands it reads, and before its exact value.
fn results(numbers: &[SplitOctonion<Float>; 3]) -> Vec<(usize, SplitOctonion<Float>, Exact)> {
    let [x, b, c] = numbers;
    let [p, q, r] = &numbers.clone().map(|x| Exact::from(x.map(|c| c.to_rational().unwrap())));
    let [m, n] = &[p, q].map(of_entries);
    fn all<T: Clone>(c: T) -> [T; 8] {
        from_fn(|_| c.clone())
    }
    vec![
        (1, x * x, product(p, p)),
        (1, x.square(), product(p, p)),
        (1, all(x.norm_sqr()).into(), all(dot(p, p))),
        (1, x.inverse().unwrap(), inverse(p)),
        (1, all(matrix(x).det()).into(), all(dot(m, m))),
        (1, entries(matrix(x).inverse().unwrap()), to_entries(inverse(m))),
        (1, x / &b[0], over(p, &q[0])),
        (2, x * b, product(p, q)),
        (2, splitoct_mul!(x.as_array(), b.as_array(), algorithm = fastest).into(), product(p, q)),
        (2, Prepared::new(x.clone(), Side::Left).apply(b), product(p, q)),
        (2, entries(matrix(x) * matrix(b)), to_entries(product(m, n))),
        (2, all(x.dot(b)).into(), all(dot(p, q))),
        (2, x / b, product(p, &inverse(q))),
        (2, b.left_div(x).unwrap(), product(&inverse(p), q)),
        (2, x.commutator(b), difference(product(p, q), product(q, p))),
        (3, x.associator(b, c), difference(product(&product(p, q), r), product(p, &product(q, r)))),
    ]
}

#[test]
fn one_long_component_makes_every_step_long() {
    for place in 0..24 {
        let numbers: [SplitOctonion<Float>; 3] = from_fn(|n| {
            SplitOctonion::new(from_fn(|k| {
                let index = 8 * n + k;
                Float::with_val(if index == place { LONG } else { 53 }, (index as f64 + 0.1).sin())
            }))
        });
        for (case, (operands, got, exact)) in results(&numbers).into_iter().enumerate() {
            for (got, exact) in got.iter().zip(exact) {
                let error = (got.to_rational().unwrap() - exact).abs();
                assert!(error < Rational::from(1) >> (got.prec() - 12), "case {case}, at {place}");
                assert!(place >= 8 * operands || got.prec() == LONG, "case {case}, at {place}");
            }
        }
    }
}

#[test]
fn long_zeros_count_too() {
    let x = SplitOctonion::from_parts(Float::with_val(53, 0.1), from_fn(|_| Float::new(LONG)));
    let exact = Float::with_val(LONG, 0.1).square();
    for y in [&x * &x, x.square()] {
        assert_eq!((y[0].prec(), &y[0]), (LONG, &exact));
    }
}
