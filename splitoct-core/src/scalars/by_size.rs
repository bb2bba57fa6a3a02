//! Chooses a big integer's algorithm from the sizes of all sixteen components.
//!
//! The reduced algorithms multiply sums, and a sum is as long as its longest term. So they save
//! nothing on a factor that is sparse, or that has one component much longer than the rest, and
//! their extra additions tell when either factor is short. The estimate covers all three.

use crate::algorithm::Algorithm;
use crate::scalar::Halve;

/// A library's costs, fitted to the benchmark. All are in 64-bit words.
pub(super) struct Costs {
    /// A multiplication's fixed cost, as a length added to each operand.
    pub overhead: f32,
    /// For zorn, rank22 and rank21: the length at which the additions beyond the schoolbook's share
    /// cost as much as the multiplications.
    pub additions: [f32; 3],
}

/// A factor's weight as each algorithm sees it.
struct Weights {
    total: f32,
    /// In Zorn's basis, where components `i` and `i + 4` are mixed.
    paired: f32,
    largest: f32,
}

impl Costs {
    /// `x` and `b` are the components' lengths in bits.
    #[inline]
    pub(super) fn choose<T: Halve>(&self, x: [u64; 8], b: [u64; 8]) -> Algorithm<T> {
        let (x, b): (Weights, Weights) = (self.weights(x), self.weights(b));
        let shorter: f32 = x.largest.min(b.largest);
        let [zorn, rank22, rank21] = self.additions.map(|length| shorter + length);
        let mixed: f32 = x.largest * b.largest;
        let mut best: (f32, Algorithm<T>) = (x.total * b.total * shorter, Algorithm::SCHOOLBOOK);
        for candidate in [
            (0.5 * x.paired * b.paired * zorn, Algorithm::ZORN),
            (22.0 * mixed * rank22, Algorithm::RANK22),
            (21.0 * mixed * rank21, Algorithm::RANK21),
        ] {
            if candidate.0 < best.0 {
                best = candidate;
            }
        }
        best.1
    }

    /// An estimate for `Scalar::product_nanos`.
    pub(super) fn nanos(&self, x: [u64; 8]) -> u64 {
        let total: f32 = self.weights(x).total;
        500 + (0.25 * total * total) as u64
    }

    #[inline]
    fn weights(&self, bits: [u64; 8]) -> Weights {
        let weights: [f32; 8] =
            bits.map(|bits| if bits == 0 { 0.0 } else { bits as f32 / 64.0 + self.overhead });
        let pairs: [f32; 4] = core::array::from_fn(|i| weights[i].max(weights[i + 4]));
        Weights {
            total: weights.iter().sum(),
            paired: 2.0 * pairs.iter().sum::<f32>(),
            largest: pairs.into_iter().fold(0.0, f32::max),
        }
    }
}
