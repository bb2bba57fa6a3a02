//! A reference for the float functions: power series and Newton's method, in 400-bit fixed point.

use num_bigint::BigInt;
use num_traits::{Float, Signed, ToPrimitive};

use crate::reference;

const POINT: i16 = 400;

pub fn fixed(value: f64) -> BigInt {
    let (mantissa, exponent, sign) = value.integer_decode();
    (BigInt::from(mantissa) * sign) << (exponent + 1100) >> (1100 - POINT)
}

pub fn times(a: &BigInt, b: &BigInt) -> BigInt {
    (a * b) >> POINT
}

pub fn product(x: &[BigInt; 8], b: &[BigInt; 8]) -> [BigInt; 8] {
    reference::product(x, b).map(|c| c >> POINT)
}

pub fn over(a: &BigInt, b: &BigInt) -> BigInt {
    (a << POINT) / b
}

/// The largest error in a component, over `scale`.
pub fn error(computed: [f64; 8], exact: &[BigInt; 8], scale: &BigInt) -> f64 {
    let worst = (0..8).map(|k| (fixed(computed[k]) - &exact[k]).abs()).max().unwrap();
    worst.to_f64().unwrap() / scale.to_f64().unwrap()
}

pub fn largest(x: &[BigInt; 8]) -> BigInt {
    x.iter().map(BigInt::abs).max().unwrap()
}

/// `a + b v`.
pub type Pair = [BigInt; 2];

/// The algebra that one number's imaginary part `v` spans.
pub struct Plane {
    x: [BigInt; 8],
    v_squared: BigInt,
}

impl Plane {
    pub fn of(x: [f64; 8]) -> Plane {
        let mut v = x.map(fixed);
        v[0] = BigInt::ZERO;
        Plane { x: x.map(fixed), v_squared: product(&v, &v)[0].clone() }
    }

    pub fn x(&self) -> Pair {
        [self.x[0].clone(), fixed(1.0)]
    }

    pub fn components(&self, [a, b]: &Pair) -> [BigInt; 8] {
        std::array::from_fn(|k| if k == 0 { a.clone() } else { times(b, &self.x[k]) })
    }

    pub fn mul(&self, [a, b]: &Pair, [c, d]: &Pair) -> Pair {
        [times(a, c) + times(&times(b, d), &self.v_squared), times(a, d) + times(b, c)]
    }

    pub fn div(&self, z: &Pair, [c, d]: &Pair) -> Pair {
        let norm = times(c, c) - times(&times(d, d), &self.v_squared);
        self.mul(z, &[c.clone(), -d]).map(|part| over(&part, &norm))
    }

    /// The `a + b v` that these components are near.
    pub fn pair(&self, y: [f64; 8]) -> Pair {
        let k = (1..8).max_by_key(|&k| self.x[k].abs()).unwrap();
        [fixed(y[0]), over(&fixed(y[k]), &self.x[k])]
    }

    /// The sum of `weights[n % 4] z^n / n!`.
    pub fn series(&self, z: &Pair, weights: [i32; 4]) -> Pair {
        let (mut sum, mut term) = ([BigInt::ZERO; 2], [fixed(1.0), BigInt::ZERO]);
        for n in 0..130 {
            sum = [0, 1].map(|part| &sum[part] + &term[part] * weights[n % 4]);
            term = self.mul(&term, z).map(|part| part / (n + 1));
        }
        sum
    }

    /// The logarithm that is nearest to `guess`.
    pub fn ln(&self, guess: [f64; 8]) -> Pair {
        let mut y = self.pair(guess);
        for _ in 0..2 {
            let [a, b] = self.mul(&self.x(), &self.series(&y.clone().map(|part| -part), [1; 4]));
            y = [&y[0] + a - fixed(1.0), &y[1] + b];
        }
        y
    }
}
