//! Pseudo-random numbers for the searches, the same on every machine and in every release.

mod residue;

pub(crate) use self::residue::Residue;

/// Vigna's SplitMix64, from a fixed seed.
#[derive(Default)]
pub(crate) struct Random(pub u64);

impl Random {
    pub(crate) fn bits(&mut self) -> u32 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed: u64 = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed: u64 = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        (mixed >> 32) as u32
    }

    pub(crate) fn residue(&mut self) -> Residue {
        Residue::from(i64::from(self.bits()))
    }

    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.bits() as usize % bound
    }
}
