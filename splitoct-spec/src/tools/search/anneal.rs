//! Shares common sums, by simulated annealing on a circuit.
//!
//! A move computes one gate's value in another way. Either it regroups, as `(c + d) + b` to
//! `(b + c) + d`, or it tries a random node as one of the two terms. Whenever a sum that a move
//! needs is in the circuit already, up to a sign and a power of two, that node is used, and the
//! gates that nothing reads any more are dropped. Sums may cancel, which sharing by common
//! subexpressions never finds.
//!
//! A node is known by its value at one random point. Should two ever collide, the proof refuses
//! the result.

use rustc_hash::FxHashMap;

use super::circuit::{Circuit, scaled, shifted, whole};
use crate::limits::MAX_COEFFICIENT;
use crate::network::{Edge, Entry};
use crate::random::Random;

/// Moves for each gate, from hot to cold.
const SWEEPS: usize = 400;
const MOST_MOVES: usize = 100_000;
/// The cost of a gate, where scaling its terms costs 1 more.
const GATE: i32 = 4;
/// At the start of a cooling, the chance in 256 of accepting each unit of a rise in cost.
const HEAT: usize = 128;
const MOST_SHIFT: i32 = MAX_COEFFICIENT.ilog2() as i32;
/// Leaves room to shift two values and add them.
const MOST_VALUE: u128 = 1 << (125 - MOST_SHIFT);

/// Gates, and then gates that scale.
pub(super) fn size(circuit: &Circuit) -> (usize, usize) {
    (circuit.gates.len(), circuit.gates.iter().filter(|&&gate| scales(gate)).count())
}

/// A circuit with the same outputs that is no larger. It halves only if it `may_halve`.
pub(super) fn anneal(circuit: &Circuit, may_halve: bool, mut random: Random) -> Circuit {
    let Some(mut net) = Net::new(circuit, may_halve, &mut random) else { return circuit.clone() };
    let moves: usize = (SWEEPS * net.gates.len()).min(MOST_MOVES);
    for left in (0..moves).rev() {
        net.step(HEAT * left / moves, &mut random);
    }
    let cooled: Circuit = net.circuit();
    let is_fit: bool = size(&cooled) <= size(circuit) && (may_halve || !cooled.halves());
    if is_fit { cooled } else { circuit.clone() }
}

fn scales([a, b]: [Edge; 2]) -> bool {
    a.shift != 0 || b.shift != 0
}

/// What all of a value's multiples by signed powers of two have in common.
fn odd_part(value: i128) -> u128 {
    value.unsigned_abs() >> value.trailing_zeros()
}

#[derive(Clone)]
struct Node {
    value: i128,
    /// `None` for an input.
    terms: Option<[Edge; 2]>,
    /// The gates that read it.
    readers: Vec<usize>,
    is_output: bool,
    /// Its place in the list of gates.
    place: usize,
    /// The last search for a cycle that met it.
    visit: u64,
}

/// A circuit that can be rewired.
struct Net {
    inputs: usize,
    may_halve: bool,
    nodes: Vec<Node>,
    gates: Vec<usize>,
    vacant: Vec<usize>,
    by_value: FxHashMap<u128, usize>,
    outputs: Vec<Entry>,
    visit: u64,
}

impl Net {
    /// `None` if a gate is zero or too large to follow.
    fn new(circuit: &Circuit, may_halve: bool, random: &mut Random) -> Option<Net> {
        let mut net: Net = Net {
            inputs: circuit.inputs,
            may_halve,
            nodes: Vec::new(),
            gates: Vec::new(),
            vacant: Vec::new(),
            by_value: FxHashMap::default(),
            outputs: Vec::new(),
            visit: 0,
        };
        let mut moved: Vec<Edge> = (0..circuit.inputs)
            .map(|_| whole(net.insert((random.word() | 1).into(), None)))
            .collect();
        for gate in &circuit.gates {
            let (terms, value, shift) = net.sum(gate.map(|term| scaled(moved[term.node], term)))?;
            let sum: Edge =
                net.find(value).unwrap_or_else(|| whole(net.insert(value, Some(terms))));
            moved.push(shifted(sum, shift));
        }
        let output = |entry: &Entry| entry.map(|term| scaled(moved[term.node], term));
        net.outputs = circuit.outputs.iter().map(output).collect();
        net.outputs.iter().flatten().for_each(|term| net.nodes[term.node].is_output = true);
        (0..net.nodes.len()).for_each(|node| net.drop_if_unread(node));
        Some(net)
    }

    fn circuit(&self) -> Circuit {
        let mut circuit: Circuit = Circuit::new(self.inputs);
        let mut moved: Vec<Entry> = vec![None; self.nodes.len()];
        for output in &self.outputs {
            let output: Entry = output.and_then(|term| self.copy(term, &mut circuit, &mut moved));
            circuit.outputs.push(output);
        }
        circuit
    }

    fn copy(&self, term: Edge, circuit: &mut Circuit, moved: &mut [Entry]) -> Entry {
        let Some(terms) = self.nodes[term.node].terms else { return Some(term) };
        if moved[term.node].is_none() {
            let [a, b]: [Entry; 2] = terms.map(|term| self.copy(term, circuit, moved));
            moved[term.node] = circuit.add(a, b);
        }
        moved[term.node].map(|node| scaled(node, term))
    }

    fn step(&mut self, heat: usize, random: &mut Random) -> Option<()> {
        let gate: usize = *random.pick(&self.gates);
        let old: [Edge; 2] = self.nodes[gate].terms?;
        // The gate is to be `kept` plus the sum of `rest`.
        let regroups: bool = random.one_in(2);
        let (kept, rest): (Edge, [Edge; 2]) = if regroups {
            let side: usize = random.below(2);
            let [c, d]: [Edge; 2] = self.expand(old[side], gate, random)?;
            (d, [old[1 - side], c])
        } else {
            let node: usize = random.below(self.nodes.len());
            let shift: i32 = *random.pick(&[0, 0, 0, 0, 1, -1]);
            let kept: Edge = Edge { node, negative: random.one_in(2), shift };
            (kept, [whole(gate), kept.negated_if(true)])
        };
        let (terms, value, shift) = self.sum(rest)?;
        let known: Option<Edge> = self.find(value);
        if known.is_none() && !regroups {
            return None;
        }
        let new = |sum: Edge| [kept, shifted(sum, shift)];
        let planned: [Edge; 2] = new(known.unwrap_or(whole(usize::MAX)));
        let least_shift: i32 = if self.may_halve { -MOST_SHIFT } else { 0 };
        if planned.iter().any(|term| !(least_shift..=MOST_SHIFT).contains(&term.shift)) {
            return None;
        }

        let read: [usize; 3] = match known {
            Some(sum) => [kept.node, sum.node, sum.node],
            None => [kept.node, terms[0].node, terms[1].node],
        };
        let cost = |terms: [Edge; 2]| GATE + i32::from(scales(terms));
        let freed = old.iter().filter(|term| !read.contains(&term.node)).filter_map(|term| {
            let node: &Node = &self.nodes[term.node];
            node.terms.filter(|_| node.readers.len() == 1 && !node.is_output).map(cost)
        });
        let rise: i32 =
            cost(planned) + known.map_or(cost(terms), |_| 0) - cost(old) - freed.sum::<i32>();
        self.visit += 1;
        if (0..rise).any(|_| random.below(256) >= heat)
            || read.iter().any(|&node| self.depends(node, gate))
        {
            return None;
        }

        let sum: Edge = known.unwrap_or_else(|| whole(self.insert(value, Some(terms))));
        self.wire(gate, new(sum));
        self.unwire(gate, old);
        Some(())
    }

    /// Writes `term` as a sum, by its own gate or by one that reads it, other than `except`.
    fn expand(&self, term: Edge, except: usize, random: &mut Random) -> Option<[Edge; 2]> {
        let node: &Node = &self.nodes[term.node];
        let reader: usize = *random.pick(&node.readers);
        let (mut sum, factor): ([Edge; 2], Edge) = if reader == except {
            (node.terms?, term)
        } else {
            let [a, b]: [Edge; 2] = self.nodes[reader].terms?;
            let (own, other): (Edge, Edge) = if a.node == term.node { (a, b) } else { (b, a) };
            (
                [whole(reader), other.negated_if(true)],
                shifted(term.negated_if(own.negative), -own.shift),
            )
        };
        sum.rotate_left(random.below(2));
        Some(sum.map(|part| scaled(part, factor)))
    }

    /// Takes the common power of two out of a sum. Gives what is left, its value, and that power.
    fn sum(&self, terms: [Edge; 2]) -> Option<([Edge; 2], i128, i32)> {
        let shift: i32 = terms[0].shift.min(terms[1].shift);
        let terms: [Edge; 2] = terms.map(|term| shifted(term, -shift));
        let mut total: i128 = 0;
        for term in terms {
            let value: i128 = self.nodes[term.node].value;
            if value == 0 || term.shift > MOST_SHIFT {
                return None;
            }
            total += if term.negative { -value } else { value } << term.shift;
        }
        (1..MOST_VALUE).contains(&total.unsigned_abs()).then_some((terms, total, shift))
    }

    fn find(&self, value: i128) -> Option<Edge> {
        let node: usize = *self.by_value.get(&odd_part(value))?;
        let held: i128 = self.nodes[node].value;
        let shift: i32 = value.trailing_zeros() as i32 - held.trailing_zeros() as i32;
        Some(Edge { node, negative: (value < 0) != (held < 0), shift })
    }

    fn depends(&mut self, node: usize, on: usize) -> bool {
        if node == on {
            return true;
        }
        let is_new: bool = std::mem::replace(&mut self.nodes[node].visit, self.visit) != self.visit;
        is_new
            && self.nodes[node]
                .terms
                .is_some_and(|[a, b]| self.depends(a.node, on) || self.depends(b.node, on))
    }

    fn insert(&mut self, value: i128, terms: Option<[Edge; 2]>) -> usize {
        let node: usize = self.vacant.pop().unwrap_or_else(|| {
            self.nodes.push(Node {
                value,
                terms,
                readers: Vec::new(),
                is_output: false,
                place: 0,
                visit: 0,
            });
            self.nodes.len() - 1
        });
        self.nodes[node].value = value;
        self.by_value.insert(odd_part(value), node);
        if let Some(terms) = terms {
            self.nodes[node].place = self.gates.len();
            self.gates.push(node);
            self.wire(node, terms);
        }
        node
    }

    fn wire(&mut self, gate: usize, terms: [Edge; 2]) {
        self.nodes[gate].terms = Some(terms);
        terms.iter().for_each(|term| self.nodes[term.node].readers.push(gate));
    }

    fn unwire(&mut self, gate: usize, terms: [Edge; 2]) {
        for term in terms {
            let readers: &mut Vec<usize> = &mut self.nodes[term.node].readers;
            if let Some(place) = readers.iter().position(|&reader| reader == gate) {
                readers.swap_remove(place);
            }
            self.drop_if_unread(term.node);
        }
    }

    /// A vacant node has the value zero.
    fn drop_if_unread(&mut self, gate: usize) {
        let node: &mut Node = &mut self.nodes[gate];
        let is_unread: bool = node.readers.is_empty() && !node.is_output;
        let Some(terms) = node.terms.take_if(|_| is_unread) else { return };
        self.by_value.remove(&odd_part(std::mem::take(&mut node.value)));
        let place: usize = node.place;
        self.gates.swap_remove(place);
        if let Some(&moved) = self.gates.get(place) {
            self.nodes[moved].place = place;
        }
        self.vacant.push(gate);
        self.unwire(gate, terms);
    }
}
