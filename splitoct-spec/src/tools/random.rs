//! The draws that only the search needs.

use crate::random::Random;

impl Random {
    pub(crate) fn word(&mut self) -> u64 {
        u64::from(self.bits()) << 32 | u64::from(self.bits())
    }

    /// A sequence of its own for one task, so that it does not matter when or where that runs.
    pub(crate) fn fork(&mut self) -> Random {
        Random(self.word())
    }

    pub(crate) fn one_in(&mut self, cases: usize) -> bool {
        self.below(cases) == 0
    }

    pub(crate) fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }
}
