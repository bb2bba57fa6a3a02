//! What the norms and divisions of `kernel::float` need, to serve complex floats too.

use super::arithmetic::Point;
use super::engine::ByParts;
use super::extended::Wide;
use crate::algebra::engine::engine;
use crate::kernel::float::division::{Divisible, are_moderate};
use crate::kernel::float::dot::{MOST_TERMS, Terms, Weighted, dot};
use crate::kernel::float::extended::Extended;
use crate::scalar::array::filled;
use crate::scalar::{Reciprocal, Scalar};

impl Scalar for Point {
    engine!(ByParts);
}

impl Reciprocal for Point {
    fn reciprocal(&self) -> Option<Point> {
        (self.size() != 0.0).then(|| Point::divided([Point::new(1.0, 0.0)], *self)[0])
    }

    fn pivot_size(x: &Point) -> f64 {
        x.size()
    }
}

impl Divisible for Point {
    type Extended = Wide;

    fn rounded(z: Wide) -> Point {
        z.rounded()
    }

    /// One infinite part is enough, since the sum that gave it often leaves NaN in the other part.
    fn is_infinite(z: Wide) -> bool {
        z.re.mantissa.is_infinite() || z.im.mantissa.is_infinite()
    }

    #[inline]
    fn size(self) -> f64 {
        self.re.abs() + self.im.abs()
    }

    #[inline]
    fn is_moderate(self) -> bool {
        self.re.is_moderate() & self.im.is_moderate()
    }

    fn exact_sum<const N: usize>(terms: impl Terms<Point>) -> Wide {
        sum_of_products::<N>((0..N).map(terms))
    }

    fn divided<const N: usize>(numerators: [Point; N], divisor: Point) -> [Point; N] {
        if !(divisor.is_moderate() && are_moderate(&numerators)) {
            return numerators.map(|z| (Wide::from(z) / Wide::from(divisor)).rounded());
        }
        let (factor, denominator): (Wide, Extended) = Wide::from(divisor).reciprocal_fraction();
        let (factor, denominator): (Point, f64) = (factor.rounded(), denominator.to_f64());
        filled(|i| (numerators[i] * factor).map(|part| part / denominator))
    }
}

/// The sum of up to `N + 2` terms. Each of its parts is right to the last place.
pub(crate) fn sum_of_products<const N: usize>(
    terms: impl Iterator<Item = Weighted<Point>>,
) -> Wide {
    if const { N <= 8 } { sum_of_parts::<20>(terms) } else { sum_of_parts::<MOST_TERMS>(terms) }
}

/// Each part has two real terms for each complex one, and then zeros up to `M`.
fn sum_of_parts<const M: usize>(terms: impl Iterator<Item = Weighted<Point>>) -> Wide {
    let [mut left, mut for_re, mut for_im]: [[f64; M]; 3] = [[0.0; M]; 3];
    let mut weights: [u32; M] = [1; M];
    for (i, Weighted { x, b, weight }) in terms.enumerate() {
        (left[2 * i], for_re[2 * i], for_im[2 * i]) = (x.re, b.re, b.im);
        (left[2 * i + 1], for_re[2 * i + 1], for_im[2 * i + 1]) = (x.im, -b.im, b.re);
        (weights[2 * i], weights[2 * i + 1]) = (weight, weight);
    }
    Wide::new(real_sum(&left, &for_re, &weights), real_sum(&left, &for_im, &weights))
}

#[inline(never)]
fn real_sum<const M: usize>(x: &[f64; M], b: &[f64; M], weights: &[u32; M]) -> Extended {
    dot::<M>(|i| Weighted { x: x[i], b: b[i], weight: weights[i] })
}
