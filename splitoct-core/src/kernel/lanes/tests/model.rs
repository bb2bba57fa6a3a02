//! Both kinds of lane in plain integers, as the manuals define their instructions.

use crate::cpu::instructions::Pick;
use crate::cpu::instructions::{Instructions, LaneKind};
use crate::cpu::words::outlined_if;

/// AVX2 with four lanes, and IFMA with eight.
#[derive(Clone, Copy)]
pub(super) struct Model<const N: usize>;

/// A plain loop, since tests also run unoptimised. It is never inlined, or the unrolled kernels would take
/// minutes to optimise.
macro_rules! each {
    (|$lane:ident| $value:expr) => {
        outlined_if(true, || {
            let (mut lanes, mut $lane) = ([0; N], 0);
            while $lane < N {
                lanes[$lane] = $value;
                $lane += 1;
            }
            lanes
        })
    };
}

const LOW_52: u64 = (1 << 52) - 1;

fn product_of_52_bits(a: u64, b: u64) -> u128 {
    u128::from(a & LOW_52) * u128::from(b & LOW_52)
}

fn half<const N: usize>(vector: &[u64; N], index: usize) -> i32 {
    (vector[index / 2] >> (32 * (index % 2))) as i32
}

fn from_halves<const N: usize>(half: impl Fn(usize) -> i32) -> [u64; N] {
    each!(|l| u64::from(half(2 * l) as u32) | u64::from(half(2 * l + 1) as u32) << 32)
}

impl<const N: usize> Instructions for Model<N> {
    type Vector = [u64; N];
    const KIND: LaneKind = if N == 4 { LaneKind::Avx2 } else { LaneKind::Ifma };

    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    fn splat(self, word: u64) -> [u64; N] {
        [word; N]
    }

    fn splat_limb(self, limb: u64) -> [u64; N] {
        if N == 4 { from_halves(|_| limb as i32) } else { [limb; N] }
    }

    fn load(self, words: [[u64; 4]; 2]) -> [u64; N] {
        each!(|l| words[l / 4][l % 4])
    }

    fn transposed(self, rows: [[u64; N]; 4]) -> [[u64; N]; 4] {
        core::array::from_fn(|row| each!(|l| rows[l % 4][l / 4 * 4 + row]))
    }

    fn add(self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        each!(|l| a[l].wrapping_add(b[l]))
    }

    fn sub(self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        each!(|l| a[l].wrapping_sub(b[l]))
    }

    fn and(self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        each!(|l| a[l] & b[l])
    }

    fn or(self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        each!(|l| a[l] | b[l])
    }

    fn xor(self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        each!(|l| a[l] ^ b[l])
    }

    fn shift_left(self, a: [u64; N], bits: u32) -> [u64; N] {
        each!(|l| if bits < 64 { a[l] << bits } else { 0 })
    }

    fn shift_right(self, a: [u64; N], bits: u32) -> [u64; N] {
        each!(|l| if bits < 64 { a[l] >> bits } else { 0 })
    }

    fn shift_carry(self, a: [u64; N], bits: u32) -> [u64; N] {
        if N == 4 { self.shift_right(a, bits) } else { each!(|l| (a[l] as i64 >> bits) as u64) }
    }

    fn signs(self, a: [u64; N]) -> u32 {
        (0..N).map(|l| ((a[l] >> 63) as u32) << l).sum()
    }

    fn add_low(self, sum: [u64; N], a: [u64; N], b: [u64; N]) -> [u64; N] {
        each!(|l| sum[l].wrapping_add(match N {
            4 => (a[l] as i32 as i64 * b[l] as i32 as i64) as u64,
            _ => product_of_52_bits(a[l], b[l]) as u64 & LOW_52,
        }))
    }

    fn add_high(self, sum: [u64; N], a: [u64; N], b: [u64; N]) -> [u64; N] {
        if N == 4 {
            return sum;
        }
        each!(|l| sum[l].wrapping_add((product_of_52_bits(a[l], b[l]) >> 52) as u64))
    }

    fn moved(self, from: [u64; N], pick: &Pick) -> [u64; N] {
        let lane = |l: usize| pick.lanes[l] as usize;
        if N == 4 { from_halves(|l| half(&from, lane(l))) } else { each!(|l| from[lane(l)]) }
    }

    fn add_operands(self, sum: [u64; N], from: [u64; N], pick: &Pick) -> [u64; N] {
        if N == 8 {
            return self.add_products(sum, from, pick);
        }
        let picked =
            |l: usize| half(&from, pick.lanes[l] as usize).wrapping_mul(pick.signs[l].into());
        from_halves(|l| half(&sum, l).wrapping_add(picked(l)))
    }

    fn add_products(self, sum: [u64; N], from: [u64; N], pick: &Pick) -> [u64; N] {
        each!(|l| sum[l]
            .wrapping_add(from[pick.lanes[l] as usize].wrapping_mul(pick.signs[l] as u64)))
    }

    fn negated(self, pick: &Pick) -> [u64; N] {
        each!(|l| if pick.signs[l] < 0 { u64::MAX } else { 0 })
    }

    fn sub_operands(self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        if N == 4 { from_halves(|l| half(&a, l).wrapping_sub(half(&b, l))) } else { self.sub(a, b) }
    }

    fn part(self, operands: [u64; N], part: usize) -> [u64; N] {
        if part == 0 { operands } else { from_halves(|l| half(&operands, l | 1)) }
    }
}
