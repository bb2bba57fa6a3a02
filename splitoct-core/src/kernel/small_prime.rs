//! Products modulo a prime of up to about 31 bits. With residues centred on zero, all the terms of a
//! component add up in one word, which is reduced once.

use core::num::Wrapping;

use super::simd;
use crate::algebra::Algebra;
use crate::algebra::algorithm::terms;
use crate::cpu::detected;
use crate::cpu::words::inverse;
use crate::scalar::array::{cycled, filled, refs};

/// The most that a sum of products may be. It leaves room for a multiple of the prime above it.
const LIMIT: u64 = (1 << 63) - (1 << 32);

#[derive(Clone, Copy)]
pub(crate) struct SmallPrime {
    p: u64,
    /// `1 / p` modulo `2^64`.
    inverse: u64,
}

impl SmallPrime {
    pub(crate) const fn new(p: u64) -> Self {
        SmallPrime { p, inverse: inverse(p) }
    }

    /// Whether a word holds the terms of the algebra `A`, on centred residues of `p`.
    pub(crate) const fn holds<A: Algebra<N>, const N: usize>(p: u64) -> bool {
        p % 2 == 1 && p < 1 << 32 && p / 2 <= A::PROGRAMS[0].safe_magnitude(LIMIT as u128)
    }

    /// The number within `±p / 2` that has this residue.
    #[inline(always)]
    pub(crate) fn centred(self, residue: u32) -> i32 {
        let below: u32 = residue.wrapping_sub(self.p as u32);
        (if residue > (self.p / 2) as u32 { below } else { residue }) as i32
    }

    /// The residue of `sum / 2^64`. The word `low` is `-sum` modulo `p`. One multiple of `p` below `p 2^64`
    /// has that low word, and so its high word is `sum / 2^64` modulo `p`, and already below `p`.
    #[inline(always)]
    pub(crate) fn over_r(self, sum: i64) -> u64 {
        let low: u64 = LIMIT.next_multiple_of(self.p).wrapping_sub(sum as u64);
        ((u128::from(low.wrapping_mul(self.inverse)) * u128::from(self.p)) >> 64) as u64
    }
}

/// The table's terms on centred residues of a prime that [holds](SmallPrime::holds) them.
#[inline(always)]
pub(crate) fn product<A: Algebra<N>, const N: usize>(x: [i32; N], b: [i32; N]) -> [i64; N] {
    if const { !simd::serves::<A, N>() } {
        let widen = |factor: [i32; N]| filled::<_, N>(|i| Wrapping(i64::from(factor[i])));
        let y: [Wrapping<i64>; N] = terms::<A, _, N>(refs(&widen(x)), refs(&widen(b)));
        return filled(|k| y[k].0);
    }
    let (x, b): (&[i32; N], &[i32; N]) = (&x, &b);
    detected!(|cpu| {
        let (x, b): ([i64; 8], [i64; 8]) = (filled(|i| x[i].into()), filled(|i| b[i].into()));
        cycled(simd::product::product::<A, i64, _, N>(cpu, &x, &b))
    })
}
