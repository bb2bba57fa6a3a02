//! What the norms and divisions of `kernel::float` need, to serve complex floats too.

use super::arithmetic::Point;
use super::engine::ByParts;
use super::extended::Wide;
use crate::algebra::engine::engine;
use crate::kernel::float::division::{Divisible, are_moderate};
use crate::kernel::float::dot::{MOST_TERMS, Terms, dot};
use crate::kernel::float::extended::Extended;
use crate::scalar::Scalar;
use crate::scalar::array::filled;

impl Scalar for Point {
    engine!(ByParts);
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

    fn exact_sum(terms: impl Terms<Point>) -> Wide {
        sum_of_products((0..8).map(terms))
    }

    fn divided(numerators: [Point; 8], divisor: Point) -> [Point; 8] {
        if !(divisor.is_moderate() && are_moderate(&numerators)) {
            return numerators.map(|z| (Wide::from(z) / Wide::from(divisor)).rounded());
        }
        let (factor, denominator): (Wide, Extended) = Wide::from(divisor).reciprocal_fraction();
        let (factor, denominator): (Point, f64) = (factor.rounded(), denominator.to_f64());
        filled(|i| (numerators[i] * factor).map(|part| part / denominator))
    }
}

/// The sum of the products of up to ten pairs. Each of its parts is right to the last place.
pub(crate) fn sum_of_products(terms: impl Iterator<Item = [Point; 2]>) -> Wide {
    let [mut left, mut for_re, mut for_im]: [[f64; MOST_TERMS]; 3] = [[0.0; MOST_TERMS]; 3];
    for (i, [x, b]) in terms.enumerate() {
        (left[2 * i], for_re[2 * i], for_im[2 * i]) = (x.re, b.re, b.im);
        (left[2 * i + 1], for_re[2 * i + 1], for_im[2 * i + 1]) = (x.im, -b.im, b.re);
    }
    Wide::new(real_sum(&left, &for_re), real_sum(&left, &for_im))
}

#[inline(never)]
fn real_sum(a: &[f64; MOST_TERMS], b: &[f64; MOST_TERMS]) -> Extended {
    dot::<MOST_TERMS>(|i| [a[i], b[i]])
}
