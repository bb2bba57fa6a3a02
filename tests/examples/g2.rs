//! An automorphism of the split-octonions, which is an element of the split group G2.
//!
//! For any `a` and `b`, `D(x) = [[a, b], x] − 3 [a, b, x]` is a derivation, so `exp(D)` preserves
//! products.

use splitoct_core::SplitOctonion;

type Number = SplitOctonion<f64>;

fn automorphism(a: &Number, b: &Number, x: Number) -> Number {
    let derivation = |x: Number| a.commutator(b).commutator(&x) - 3.0 * a.associator(b, &x);
    let (mut sum, mut term): (Number, Number) = (x, x);
    for n in 1..40 {
        term = derivation(term) / f64::from(n);
        sum += term;
    }
    sum
}

fn main() -> Result<(), splitoct_core::ParseError> {
    let (a, b): (Number, Number) = ("0.5 e1 + 0.25 e6".parse()?, "0.5 e2 - 0.5 e4".parse()?);
    let (x, y): (Number, Number) = ("[1, 2, 3, 4, 5, 6, 7, 8]".parse()?, "2 - e3 + 3 e5".parse()?);
    let g = |x: Number| automorphism(&a, &b, x);

    println!("x         = {x:.4}\ng(x)      = {:.4}", g(x));
    println!("g(x y)    = {:.4}\ng(x) g(y) = {:.4}", g(x * y), g(x) * g(y));
    println!("N(x) = {}, N(g(x)) = {:.9}", x.norm_sqr(), g(x).norm_sqr());
    assert!((g(x * y) - g(x) * g(y)).as_array().iter().all(|error| error.abs() < 1e-10));
    Ok(())
}
