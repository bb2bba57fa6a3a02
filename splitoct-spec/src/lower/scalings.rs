//! Chooses the power of two that each node is held at, so that every halving is exact and
//! scalings are few.
//!
//! A product's exponent is the sum of its factors'. A sum takes its exponent from one of its terms,
//! which then needs no scaling; the others are doubled or halved to match. A term may be halved
//! only as far as all its coefficients are even, so whatever division is left waits for a later
//! sum, or for the output. Where a sum's terms disagree there is a choice, whose effect reaches
//! everything downstream. The search starts with all divisions deferred and visits each choice
//! once, in order, keeping a change unless the count rises.

use std::mem;

use crate::each::map;
use crate::network::{Edge, Network, Node, terms_of};
use crate::program::Value;

/// Terms that the search may read, which bounds it on large programs.
const BUDGET: usize = 200_000;

/// For each node, the `k` such that it is held as its value times `2^k`.
pub(super) fn exponents(network: &Network) -> Vec<i32> {
    let mut search: Search<'_> =
        Search { network, floors: None, choices: vec![0; network.nodes.len()] };
    let mut best: Plan = search.plan();
    // A spec that never divides must not come to need `Halve`, so its terms are only doubled.
    if !divides(network) {
        return best.exponents;
    }
    search.floors = Some(floors(network, &best.exponents));
    // Plans are all of one size, so the budget is a number of them.
    let mut size: usize = 0;
    for node in &network.nodes {
        size += match node {
            Node::Input(_) => 0,
            Node::Sum(terms) => terms.len(),
            Node::Product(..) => 2,
        };
    }
    let mut plans: usize = BUDGET.checked_div(size).unwrap_or(0);
    for (index, node) in network.nodes.iter().enumerate() {
        let Node::Sum(terms) = node else { continue };
        for choice in 1..search.options(terms, &best.exponents).len().min(plans + 1) {
            plans -= 1;
            let kept: usize = mem::replace(&mut search.choices[index], choice);
            match search.plan() {
                plan if plan.scalings <= best.scalings => best = plan,
                _ => search.choices[index] = kept,
            }
        }
    }
    best.exponents
}

fn divides(network: &Network) -> bool {
    let halves = |terms: &[Edge]| terms.iter().any(|term| term.shift < 0);
    halves(&terms_of(&network.outputs))
        || network.nodes.iter().any(|node| matches!(node, Node::Sum(terms) if halves(terms)))
}

/// The exponent at which a sum takes `term` as it is held.
pub(super) fn aligned(term: Edge, exponents: &[i32]) -> i32 {
    exponents[term.node] - term.shift
}

struct Plan {
    exponents: Vec<i32>,
    scalings: usize,
    /// For each node, the bits that it is scaled by. Each is one step, however often it is used.
    scaled: Vec<Vec<i32>>,
}

impl Plan {
    /// Counts the scalings of a sum that is held at `exponent`, and gives that back.
    fn sum(&mut self, terms: &[Edge], exponent: i32) -> i32 {
        for (bits, group) in &groups(terms, exponent, &self.exponents) {
            match group[..] {
                [only] => self.scale(only.node, *bits),
                _ => self.scalings += usize::from(*bits != 0),
            }
        }
        exponent
    }

    fn scale(&mut self, node: usize, bits: i32) {
        if bits != 0 && !self.scaled[node].contains(&bits) {
            self.scaled[node].push(bits);
            self.scalings += 1;
        }
    }
}

struct Search<'a> {
    network: &'a Network,
    /// For each node, the lowest exponent at which it is an integer.
    floors: Option<Vec<i32>>,
    /// For each sum, an index into its `options`.
    choices: Vec<usize>,
}

impl Search<'_> {
    /// The exponents that a sum can take, highest first.
    fn options(&self, terms: &[Edge], exponents: &[i32]) -> Vec<i32> {
        let floors: &[i32] = self.floors.as_deref().unwrap_or(exponents);
        let (mut floor, mut highest): (i32, i32) = (i32::MIN, i32::MIN);
        for &term in terms {
            floor = floor.max(aligned(term, floors));
            highest = highest.max(aligned(term, exponents));
        }
        // The highest halves nothing, so it is always allowed.
        let mut options: Vec<i32> = vec![highest];
        for &term in terms {
            let option: i32 = aligned(term, exponents);
            if option >= floor && !options.contains(&option) {
                options.insert(options.partition_point(|&other| other > option), option);
            }
        }
        options
    }

    fn plan(&self) -> Plan {
        let nodes: &[Node] = &self.network.nodes;
        let mut plan: Plan = Plan {
            exponents: Vec::with_capacity(nodes.len()),
            scalings: 0,
            scaled: vec![Vec::new(); nodes.len()],
        };
        for (index, node) in nodes.iter().enumerate() {
            let exponent: i32 = match node {
                Node::Input(_) => 0,
                Node::Product(left, right) => plan.exponents[*left] + plan.exponents[*right],
                // Choices are made in order, so later sums are still at their first.
                Node::Sum(terms) => {
                    plan.sum(terms, self.options(terms, &plan.exponents)[self.choices[index]])
                }
            };
            plan.exponents.push(exponent);
        }
        for &term in &terms_of(&self.network.outputs) {
            plan.scale(term.node, -aligned(term, &plan.exponents));
        }
        plan
    }
}

/// A sum's terms, grouped by the bits that each is shifted left by. A group is added up first and
/// scaled once.
pub(super) fn groups(terms: &[Edge], exponent: i32, exponents: &[i32]) -> Vec<(i32, Vec<Edge>)> {
    let mut groups: Vec<(i32, Vec<Edge>)> = Vec::new();
    for &term in terms {
        let bits: i32 = exponent - aligned(term, exponents);
        match groups.iter_mut().find(|(known, _)| *known == bits) {
            Some((_, group)) => group.push(term),
            None => groups.push((bits, vec![term])),
        }
    }
    groups
}

/// Finds how even each node is, from the low bits of its coefficients when held at `deferred`.
fn floors(network: &Network, deferred: &[i32]) -> Vec<i32> {
    let n: usize = network.outputs.len();
    // Each sum's terms, as a node and the low bits of its factor.
    let mut sums: Vec<Vec<(usize, u64)>> = vec![Vec::new(); deferred.len()];
    for (index, node) in network.nodes.iter().enumerate() {
        let Node::Sum(terms) = node else { continue };
        sums[index] = map(terms, |&term| {
            let bits: u32 = (deferred[index] - aligned(term, deferred)).unsigned_abs();
            let size: u64 = 1_u64.checked_shl(bits).unwrap_or(0);
            (term.node, if term.negative { size.wrapping_neg() } else { size })
        });
    }
    let low_bits: &mut [u64] = &mut vec![0; deferred.len()];
    let coefficients: &mut [u64] = &mut vec![0; deferred.len()];
    let sums: &[Vec<(usize, u64)>] = &sums;
    for monomial in 0..n * n {
        for (index, node) in network.nodes.iter().enumerate() {
            coefficients[index] = match *node {
                Node::Input(Value::Left(i)) => (i == monomial / n) as u64,
                Node::Input(input) => (input == Value::Right(monomial % n)) as u64,
                Node::Product(left, right) => coefficients[left].wrapping_mul(coefficients[right]),
                Node::Sum(_) => {
                    let mut sum: u64 = 0;
                    for &(node, factor) in &sums[index] {
                        sum = sum.wrapping_add(coefficients[node].wrapping_mul(factor));
                    }
                    sum
                }
            };
            low_bits[index] |= coefficients[index];
        }
    }
    let mut floors: Vec<i32> = deferred.to_vec();
    for index in 0..floors.len() {
        floors[index] -= low_bits[index].trailing_zeros() as i32;
    }
    floors
}
