//! Arithmetic modulo a prime so large that a random point hardly ever meets a coincidence.

use std::ops::{Add, Mul, Neg, Sub};

/// The prime is `2^BITS - 1`, so powers of two repeat with this period, and halving is a product.
const BITS: i32 = 61;
const PRIME: i64 = (1 << BITS) - 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Residue(i64);

impl Residue {
    pub(crate) const ZERO: Residue = Residue(0);

    /// The exponent may be negative.
    pub(crate) fn power_of_two(exponent: i32) -> Residue {
        Residue(1 << exponent.rem_euclid(BITS))
    }

    /// By Fermat's little theorem, this is the power `PRIME - 2`.
    pub(crate) fn inverse(self) -> Residue {
        let mut power: Residue = Residue(1);
        for bit in (0..BITS).rev() {
            power = power * power * if (PRIME - 2) >> bit & 1 == 1 { self } else { Residue(1) };
        }
        power
    }

    /// The integer nearest to zero that has this residue.
    pub(crate) fn signed(self) -> i64 {
        if self.0 > PRIME / 2 { self.0 - PRIME } else { self.0 }
    }
}

impl From<i64> for Residue {
    fn from(integer: i64) -> Residue {
        Residue(integer.rem_euclid(PRIME))
    }
}

impl Add for Residue {
    type Output = Residue;

    fn add(self, other: Residue) -> Residue {
        Residue((self.0 + other.0) % PRIME)
    }
}

impl Sub for Residue {
    type Output = Residue;

    fn sub(self, other: Residue) -> Residue {
        Residue((self.0 + PRIME - other.0) % PRIME)
    }
}

impl Neg for Residue {
    type Output = Residue;

    fn neg(self) -> Residue {
        Residue::ZERO - self
    }
}

impl Mul for Residue {
    type Output = Residue;

    fn mul(self, other: Residue) -> Residue {
        Residue((i128::from(self.0) * i128::from(other.0) % i128::from(PRIME)) as i64)
    }
}
