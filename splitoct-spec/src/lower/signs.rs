//! Chooses which nodes are held negated, so that few negations are left.
//!
//! A sum needs no negation if one of its terms is positive as held, since the others can be
//! subtracted from it. An output needs none if it is held with its own sign. Each such demand is a
//! clause over the signs of a few sums, and a product's sign follows from its factors'. A greedy
//! pass satisfies every sum; a random walk, as in WalkSAT, then flips sums in unsatisfied clauses
//! and keeps the best assignment that it meets.

use crate::network::{Edge, Network, Node};
use crate::random::Random;

/// The flips that the walk may try, times the terms of the longest clause.
const BUDGET: usize = 40_000;

/// Whether each node is held negated.
pub(super) fn signs(network: &Network) -> Vec<bool> {
    let mut walk: Walk<'_> = Walk::greedy(network);
    let mut best: (usize, Vec<bool>) = (walk.unsatisfied.len(), walk.negated.clone());
    let mut random: Random = Random::default();
    let longest: usize = walk.clauses.iter().fold(1, |most, clause| most.max(clause.terms.len()));
    for _ in 0..BUDGET / longest {
        if walk.unsatisfied.is_empty() {
            break;
        }
        walk.step(&mut random);
        if walk.unsatisfied.len() < best.0 {
            best = (walk.unsatisfied.len(), walk.negated.clone());
        }
    }
    let mut negated: Vec<bool> = best.1;
    for node in 0..negated.len() {
        negated[node] = is_negated(network, &negated, node);
    }
    negated
}

/// Extends an assignment from the sums to the products.
fn is_negated(network: &Network, negated: &[bool], node: usize) -> bool {
    match network.nodes[node] {
        Node::Product(left, right) => negated[left] ^ negated[right],
        _ => negated[node],
    }
}

/// The demand that one of `terms` be positive, relative to the sum that they make, if any.
struct Clause<'a> {
    sum: Option<usize>,
    terms: &'a [Edge],
    /// The sums whose signs decide the clause, in order.
    variables: Vec<usize>,
}

struct Walk<'a> {
    network: &'a Network,
    negated: Vec<bool>,
    clauses: Vec<Clause<'a>>,
    /// For each node, the clauses that have it as a variable.
    clauses_of: Vec<Vec<usize>>,
    unsatisfied: Vec<usize>,
}

impl<'a> Walk<'a> {
    fn greedy(network: &'a Network) -> Self {
        let mut walk: Walk<'a> = Walk {
            network,
            negated: vec![false; network.nodes.len()],
            clauses: Vec::new(),
            clauses_of: vec![Vec::new(); network.nodes.len()],
            unsatisfied: Vec::new(),
        };
        for (index, node) in network.nodes.iter().enumerate() {
            if let Node::Sum(terms) = node {
                let clause: usize = walk.add_clause(Some(index), terms);
                walk.negated[index] = !walk.holds(clause);
            }
        }
        for output in &network.outputs {
            let Some(output) = output else { continue };
            let clause: usize = walk.add_clause(None, std::slice::from_ref(output));
            if !walk.holds(clause) {
                walk.unsatisfied.push(clause);
            }
        }
        walk
    }

    fn add_clause(&mut self, sum: Option<usize>, terms: &'a [Edge]) -> usize {
        let clause: usize = self.clauses.len();
        let mut variables: Vec<usize> = Vec::new();
        let mut add = |node: usize| {
            let clauses: &mut Vec<usize> = &mut self.clauses_of[node];
            if matches!(self.network.nodes[node], Node::Sum(_)) && clauses.last() != Some(&clause) {
                clauses.push(clause);
                variables.insert(variables.partition_point(|&other| other < node), node);
            }
        };
        for term in terms {
            match self.network.nodes[term.node] {
                Node::Product(left, right) => {
                    add(left);
                    add(right);
                }
                _ => add(term.node),
            }
        }
        if let Some(sum) = sum {
            add(sum);
        }
        self.clauses.push(Clause { sum, terms, variables });
        clause
    }

    fn holds(&self, clause: usize) -> bool {
        let Clause { sum, terms, .. } = self.clauses[clause];
        let sum_negated: bool = sum.is_some_and(|sum| self.negated[sum]);
        terms.iter().any(|term| {
            term.negative ^ is_negated(self.network, &self.negated, term.node) == sum_negated
        })
    }

    /// Flips any variable of any unsatisfied clause.
    fn step(&mut self, random: &mut Random) {
        let clause: usize = self.unsatisfied[random.below(self.unsatisfied.len())];
        let variables: &[usize] = &self.clauses[clause].variables;
        if !variables.is_empty() {
            self.flip(variables[random.below(variables.len())]);
        }
    }

    fn flip(&mut self, node: usize) {
        self.negated[node] ^= true;
        for place in 0..self.clauses_of[node].len() {
            let clause: usize = self.clauses_of[node][place];
            if let Some(place) = self.unsatisfied.iter().position(|&other| other == clause) {
                self.unsatisfied.remove(place);
            }
            if !self.holds(clause) {
                self.unsatisfied.push(clause);
            }
        }
    }
}
