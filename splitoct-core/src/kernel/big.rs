//! Chooses a big integer's algorithm from the sizes of all sixteen components.
//!
//! The reduced algorithms multiply sums, and a sum is as long as its longest term. So they save
//! nothing on a factor that is sparse, or that has one component much longer than the rest, and
//! their extra additions tell when either factor is short. The estimate covers all three.

use crate::kernel::long::short;
use crate::kernel::stack::Convert;
use crate::scalar::Halve;
use crate::scalar::algorithm::Algorithm;

/// A library's big integer. The costs are in bits, and fitted to the benchmark.
pub(crate) trait Big: Halve + Convert {
    /// A multiplication's fixed cost, as a length added to each operand.
    const OVERHEAD: u64;
    /// For zorn, rank22 and rank21: the length at which the additions beyond the schoolbook's share
    /// cost as much as the multiplications.
    const ADDITIONS: [f32; 3];

    fn length(&self) -> u64;

    /// A stack product for dense factors of this length, where one beats the library.
    fn on_the_stack(bits: u64) -> Option<Algorithm<Self>>;
}

/// Inside `impl Scalar`, doubles by `<<`.
macro_rules! shifts {
    () => {
        #[inline]
        fn twice(self) -> Self {
            self << 1_u32
        }

        #[inline]
        fn times_pow2(a: Self, bits: u32) -> Self {
            a << bits
        }
    };
}
pub(crate) use shifts;

pub(crate) fn choose<T: Big>(x: [&T; 8], b: [&T; 8]) -> Algorithm<T> {
    let (x, b): (Weights, Weights) = (Weights::of(x), Weights::of(b));
    if let Some(algorithm) = short(x.longest, b.longest) {
        return algorithm;
    }
    let (shorter, longer): (u64, u64) = (x.longest.min(b.longest), x.longest.max(b.longest));
    let [least, most]: [f32; 2] = [shorter, longer].map(|length| (length + T::OVERHEAD) as f32);
    let terms: f32 = x.total as f32 * b.total as f32;
    let is_dense: bool = terms > 24.0 * least * most;
    if is_dense && let Some(algorithm) = T::on_the_stack(longer) {
        return algorithm;
    }
    let [zorn, rank22, rank21] = T::ADDITIONS.map(|length| 1.0 + length / least);
    let zorn: f32 = 2.0 * x.paired as f32 * b.paired as f32 * zorn;
    let (rank22, rank21): (f32, f32) = (22.0 * least * most * rank22, 21.0 * least * most * rank21);
    match terms.min(zorn).min(rank22).min(rank21) {
        cost if cost == terms => Algorithm::SCHOOLBOOK,
        cost if cost == zorn => Algorithm::ZORN,
        cost if cost == rank22 => Algorithm::RANK22,
        _ => Algorithm::RANK21,
    }
}

/// An estimate for `Scalar::product_nanos`, from a factor's total length in bits.
pub(crate) fn nanos(bits: u64) -> u64 {
    (bits / 128).saturating_pow(2).saturating_add(500)
}

/// A factor's lengths as each algorithm sees them.
struct Weights {
    /// Of the components that are not zero, each with the overhead.
    total: u64,
    /// The same in Zorn's basis, where components `i` and `i + 4` are mixed.
    paired: u64,
    longest: u64,
}

impl Weights {
    #[inline]
    fn of<T: Big>(factor: [&T; 8]) -> Weights {
        let weight = |length: u64| if length == 0 { 0 } else { length + T::OVERHEAD };
        let mut weights: Weights = Weights { total: 0, paired: 0, longest: 0 };
        for i in 0..4 {
            let (first, second): (u64, u64) = (factor[i].length(), factor[i + 4].length());
            weights.total += weight(first) + weight(second);
            weights.paired += weight(first.max(second));
            weights.longest = weights.longest.max(first).max(second);
        }
        weights
    }
}
