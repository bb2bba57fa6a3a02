//! A sum of rank-one terms `a⊗b⊗c`, and the moves that keep its value.

use super::ternary::Ternary;
use crate::random::Random;

pub(super) type Factors = [Ternary; 3];

/// A slot is `4 * term + side`. The slots of a side whose factors are equal up to sign form a
/// ring, which is where flips are found.
#[derive(Clone, Default)]
pub(super) struct Terms {
    terms: Vec<Factors>,
    /// For each side, its factors without their signs.
    unsigned: [Vec<Ternary>; 3],
    links: Vec<Link>,
    /// The slots that are not alone in their ring.
    shared: Vec<usize>,
}

#[derive(Clone, Copy, Default)]
struct Link {
    next: usize,
    previous: usize,
    /// Its place in `shared`.
    place: usize,
}

impl Terms {
    pub(super) fn factors(&self) -> &[Factors] {
        &self.terms
    }

    pub(super) fn rank(&self) -> usize {
        self.terms.len()
    }

    pub(super) fn can_flip(&self) -> bool {
        !self.shared.is_empty()
    }

    pub(super) fn reset(&mut self, terms: &[Factors]) {
        self.terms.clear();
        self.unsigned.iter_mut().for_each(Vec::clear);
        self.links.clear();
        self.shared.clear();
        terms.iter().for_each(|&term| self.push(term));
    }

    /// `a⊗b⊗c + a⊗b'⊗c'` becomes `a⊗(b + b')⊗c + a⊗b'⊗(c' − c)`, unless a coefficient would be ±2.
    pub(super) fn flip(&mut self, random: &mut Random) {
        // One draw makes every choice. Its high bits pick a slot, bits 0 and 1 a partner in its
        // ring, bit 2 which of the other two sides is `b`, and bit 3 a sign.
        let bits: u32 = random.bits();
        let slot: usize =
            self.shared[((u64::from(bits) * self.shared.len() as u64) >> 32) as usize];
        let mut other: usize = self.links[slot].next;
        for _ in 0..bits & 3 {
            other = Some(self.links[other].next).filter(|&next| next != slot).unwrap_or(other);
        }
        let (i, j, a): (usize, usize, usize) = (slot / 4, other / 4, slot % 4);
        let [b, c]: [usize; 2] =
            [[1, 2], [2, 1], [0, 2], [2, 0], [0, 1], [1, 0]][2 * a + (bits >> 2 & 1) as usize];
        let (first, mut second): (Factors, Factors) = (self.terms[i], self.terms[j]);
        // Signs move freely between a term's factors. One that empties a factor is always taken.
        let opposed: bool = first[a] != second[a];
        let negate: bool = first[b] == second[b] || (first[b] != -second[b] && bits >> 3 & 1 == 1);
        second[a] = first[a];
        second[b] = second[b].negated_if(negate);
        second[c] = second[c].negated_if(negate ^ opposed);
        let (Some(sum), Some(difference)) = (first[b].plus(second[b]), second[c].plus(-first[c]))
        else {
            return;
        };
        self.terms[j] = second;
        self.set(i, b, sum);
        self.set(j, c, difference);
        for term in [i.max(j), i.min(j)] {
            if self.terms[term].contains(&Ternary::ZERO) {
                self.remove(term);
            }
        }
    }

    /// Splits a random term in two so that one half shares a factor with another term, and flips
    /// those. It does nothing if a factor would be zero or hold a ±2.
    pub(super) fn split(&mut self, random: &mut Random) -> Option<()> {
        let (i, j): (usize, usize) = (random.below(self.rank()), random.below(self.rank()));
        let a: usize = random.below(3);
        let b: usize = (a + 1 + random.below(2)) % 3;
        let c: usize = 3 - a - b;
        let (first, mut second): (Factors, Factors) = (self.terms[i], self.terms[j]);
        for side in [a, b] {
            if random.one_in(2) {
                (second[side], second[c]) = (-second[side], -second[c]);
            }
        }
        let plus = |p: Ternary, q: Ternary| p.plus(q).filter(|&sum| sum != Ternary::ZERO && i != j);
        let mut half: Factors = first;
        (half[a], half[b]) = (second[a], plus(first[b], second[b])?);
        let (rest, difference): (Ternary, Ternary) =
            (plus(first[a], -second[a])?, plus(second[c], -first[c])?);
        self.terms[j] = second;
        self.set(i, a, rest);
        self.set(j, c, difference);
        self.push(half);
        Some(())
    }

    fn push(&mut self, factors: Factors) {
        let term: usize = self.rank();
        self.terms.push(factors);
        self.links.extend([Link::default(); 4]);
        for (side, factor) in factors.into_iter().enumerate() {
            self.unsigned[side].push(Ternary::ZERO);
            self.link(term, side, factor);
        }
    }

    fn remove(&mut self, term: usize) {
        let last: usize = self.rank() - 1;
        let moved: Factors = self.terms[last];
        for (side, factor) in moved.into_iter().enumerate() {
            self.unlink(4 * last + side);
            self.unsigned[side].pop();
            if term != last {
                self.set(term, side, factor);
            }
        }
        self.terms.pop();
        self.links.truncate(4 * last);
    }

    fn set(&mut self, term: usize, side: usize, factor: Ternary) {
        self.unlink(4 * term + side);
        self.link(term, side, factor);
    }

    fn link(&mut self, term: usize, side: usize, factor: Ternary) {
        let (slot, unsigned): (usize, Ternary) = (4 * term + side, factor.unsigned());
        self.terms[term][side] = factor;
        let column: &mut [Ternary] = &mut self.unsigned[side];
        column[term] = Ternary::ZERO;
        let equal: Option<usize> = column.iter().position(|&other| other == unsigned);
        column[term] = unsigned;
        let Some(previous) =
            equal.filter(|_| factor != Ternary::ZERO).map(|other| 4 * other + side)
        else {
            self.links[slot] = Link { next: slot, previous: slot, place: 0 };
            return;
        };
        let next: usize = self.links[previous].next;
        self.links[slot] = Link { next, previous, place: self.shared.len() };
        self.shared.push(slot);
        (self.links[previous].next, self.links[next].previous) = (slot, slot);
        if next == previous {
            self.links[next].place = self.shared.len();
            self.shared.push(next);
        }
    }

    fn unlink(&mut self, slot: usize) {
        let Link { next, previous, .. } = self.links[slot];
        if next != slot {
            (self.links[previous].next, self.links[next].previous) = (next, previous);
            self.unshare(slot);
            if next == previous {
                self.unshare(next);
            }
        }
    }

    fn unshare(&mut self, slot: usize) {
        let place: usize = self.links[slot].place;
        self.shared.swap_remove(place);
        if let Some(&moved) = self.shared.get(place) {
            self.links[moved].place = place;
        }
    }
}
