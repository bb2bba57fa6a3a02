//! A spec's product at one random point, modulo a prime.
//!
//! The result's components are summed with random weights, which leaves one number: the score. A
//! right spec always has the table's score, and a wrong one hardly ever.

use std::ops::Range;

use crate::each::map;
use crate::network::{Edge, Network, Node};
use crate::program::Value;
use crate::proof::Claim;
use crate::random::{Random, Residue};
use crate::table::Table;

pub(super) fn sum(indices: Range<usize>, term: &dyn Fn(usize) -> Residue) -> Residue {
    indices.fold(Residue::ZERO, |sum, index| sum + term(index))
}

/// What `term` multiplies its node by.
fn factor(term: Edge) -> Residue {
    let size: Residue = Residue::power_of_two(term.shift);
    if term.negative { -size } else { size }
}

pub(super) struct Sample {
    x: Vec<Residue>,
    b: Vec<Residue>,
    weights: Vec<Residue>,
    table_score: Residue,
}

impl Sample {
    pub(super) fn new(table: &Table, claim: Claim) -> Sample {
        let mut random: Random = Random::default();
        let mut vector = || map(table.names(), |_| random.residue());
        let (x, weights): (Vec<Residue>, Vec<Residue>) = (vector(), vector());
        let b: Vec<Residue> = if claim == Claim::Square { x.clone() } else { vector() };
        let mut table_score: Residue = Residue::ZERO;
        for (i, j) in table.pairs() {
            let cell: &[i64] = table.cell(i, j);
            table_score = table_score
                + x[i] * b[j] * sum(0..cell.len(), &|k| weights[k] * Residue::from(cell[k]));
        }
        Sample { x, b, weights, table_score }
    }

    /// The value of each node.
    pub(super) fn values(&self, network: &Network) -> Vec<Residue> {
        let mut values: Vec<Residue> = Vec::with_capacity(network.nodes.len());
        for node in &network.nodes {
            values.push(match node {
                Node::Input(Value::Left(i)) => self.x[*i],
                Node::Input(Value::Right(j)) => self.b[*j],
                Node::Input(Value::Step(_)) => unreachable!("an input is a component of a factor"),
                Node::Product(left, right) => values[*left] * values[*right],
                Node::Sum(terms) => {
                    sum(0..terms.len(), &|k| factor(terms[k]) * values[terms[k].node])
                }
            });
        }
        values
    }

    /// The table's score less the network's.
    pub(super) fn deficit(&self, network: &Network, values: &[Residue]) -> Residue {
        let score = |k: usize| match network.outputs[k] {
            Some(term) => self.weights[k] * factor(term) * values[term.node],
            None => Residue::ZERO,
        };
        self.table_score - sum(0..self.weights.len(), &score)
    }

    /// The score's derivative by each node, from one pass backwards.
    pub(super) fn slopes(&self, network: &Network, values: &[Residue]) -> Vec<Residue> {
        let mut slopes: Vec<Residue> = vec![Residue::ZERO; network.nodes.len()];
        let add = |slopes: &mut [Residue], node: usize, part: Residue| {
            slopes[node] = slopes[node] + part;
        };
        for (k, &output) in network.outputs.iter().enumerate() {
            let Some(term) = output else { continue };
            add(&mut slopes, term.node, self.weights[k] * factor(term));
        }
        for index in (0..slopes.len()).rev() {
            let slope: Residue = slopes[index];
            match &network.nodes[index] {
                Node::Input(_) => {}
                Node::Product(left, right) => {
                    add(&mut slopes, *left, slope * values[*right]);
                    add(&mut slopes, *right, slope * values[*left]);
                }
                Node::Sum(terms) => {
                    for &term in terms {
                        add(&mut slopes, term.node, slope * factor(term));
                    }
                }
            }
        }
        slopes
    }
}
