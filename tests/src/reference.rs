//! Products that owe nothing to splitoct.

use std::ops::{Add, Mul, Neg, Sub};

pub trait Ring:
    Clone + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
}

impl<T: Clone + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Neg<Output = T>> Ring for T {}

/// `(p, q)(r, s) = (p r ± s* q, s p + q r*)`, with a plus at the top level if `split`.
pub fn cayley_dickson<T: Ring>(x: &[T], b: &[T], split: bool) -> Vec<T> {
    if let ([x], [b]) = (x, b) {
        return vec![x.clone() * b.clone()];
    }
    let conj = |v: &[T]| -> Vec<T> {
        v[..1].iter().cloned().chain(v[1..].iter().map(|c| -c.clone())).collect()
    };
    let times = |x: &[T], b: &[T]| cayley_dickson(x, b, false).into_iter();
    let ((p, q), (r, s)) = (x.split_at(x.len() / 2), b.split_at(b.len() / 2));
    let first = times(p, r).zip(times(&conj(s), q)).map(|(u, v)| if split { u + v } else { u - v });
    first.chain(times(s, p).zip(times(q, &conj(r))).map(|(u, v)| u + v)).collect()
}

/// The split-octonion product in the paper's basis, which negates Cayley and Dickson's e4.
pub fn product<T: Ring>(x: &[T; 8], b: &[T; 8]) -> [T; 8] {
    let flip = |v: &[T]| -> [T; 8] {
        std::array::from_fn(|i| if i == 4 { -v[i].clone() } else { v[i].clone() })
    };
    flip(&cayley_dickson(&flip(x), &flip(b), true))
}
