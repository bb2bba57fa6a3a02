//! Small prime fields, GF(2) among them, as a user would write them.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use num_traits::{One, Zero};
use splitoct_core::{Reciprocal, Scalar};

/// A residue modulo the prime `P`. It has no `Halve`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mod<const P: u32>(pub u32);

impl<const P: u32> Add for Mod<P> {
    type Output = Self;

    fn add(self, b: Self) -> Self {
        Mod((self.0 + b.0) % P)
    }
}

impl<const P: u32> Sub for Mod<P> {
    type Output = Self;

    fn sub(self, b: Self) -> Self {
        Mod((self.0 + P - b.0) % P)
    }
}

impl<const P: u32> Mul for Mod<P> {
    type Output = Self;

    fn mul(self, b: Self) -> Self {
        Mod(self.0 * b.0 % P)
    }
}

impl<const P: u32> Neg for Mod<P> {
    type Output = Self;

    fn neg(self) -> Self {
        Mod(0) - self
    }
}

impl<const P: u32> Zero for Mod<P> {
    fn zero() -> Self {
        Mod(0)
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl<const P: u32> One for Mod<P> {
    fn one() -> Self {
        Mod(1)
    }
}

impl<const P: u32> fmt::Display for Mod<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<const P: u32> Scalar for Mod<P> {}

impl<const P: u32> Reciprocal for Mod<P> {
    fn reciprocal(&self) -> Option<Self> {
        (1..P).map(Mod).find(|&b| *self * b == Mod(1))
    }
}

/// All `P^8` lists of eight residues.
pub fn every_eight<const P: u32>() -> impl Iterator<Item = [Mod<P>; 8]> {
    (0..P.pow(8)).map(|code| std::array::from_fn(|i| Mod(code / P.pow(i as u32) % P)))
}
