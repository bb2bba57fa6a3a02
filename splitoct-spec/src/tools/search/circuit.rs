//! Linear maps as circuits of additions, in which signs and powers of two are free.

use crate::network::{Edge, Entry, multiples};

/// Nodes are numbered with the inputs first, and each gate adds terms of two earlier nodes.
#[derive(Clone, Debug, Default)]
pub(super) struct Circuit {
    pub inputs: usize,
    pub gates: Vec<[Edge; 2]>,
    pub outputs: Vec<Entry>,
}

/// A node as it is.
pub(super) fn whole(node: usize) -> Edge {
    Edge { node, negative: false, shift: 0 }
}

/// `term`, times the sign and the power of two that `factor` has.
pub(super) fn scaled(term: Edge, factor: Edge) -> Edge {
    shifted(term.negated_if(factor.negative), factor.shift)
}

pub(super) fn shifted(term: Edge, bits: i32) -> Edge {
    Edge { shift: term.shift + bits, ..term }
}

impl Circuit {
    pub(super) fn new(inputs: usize) -> Circuit {
        Circuit { inputs, ..Circuit::default() }
    }

    /// Computes each linear form by itself.
    pub(super) fn of_forms(inputs: usize, forms: impl IntoIterator<Item: AsRef<[i64]>>) -> Circuit {
        let mut circuit: Circuit = Circuit::new(inputs);
        for form in forms {
            let terms = form.as_ref().iter().enumerate().flat_map(|(input, &coefficient)| {
                multiples(whole(input), coefficient).expect("64 bits hold any coefficient")
            });
            let sum: Entry = terms.fold(None, |sum, term| circuit.add(sum, term));
            circuit.outputs.push(sum);
        }
        circuit
    }

    pub(super) fn add(&mut self, a: Entry, b: Entry) -> Entry {
        let (Some(a), Some(b)) = (a, b) else { return a.or(b) };
        self.gates.push([a, b]);
        Some(whole(self.nodes() - 1))
    }

    pub(super) fn nodes(&self) -> usize {
        self.inputs + self.gates.len()
    }

    pub(super) fn terms(&self) -> impl Iterator<Item = &Edge> {
        self.gates.iter().flatten().chain(self.outputs.iter().flatten())
    }

    pub(super) fn halves(&self) -> bool {
        self.terms().any(|term| term.shift < 0)
    }

    /// Adds a copy of `other` that reads `inputs`, and gives its outputs.
    pub(super) fn apply(&mut self, other: &Circuit, mut inputs: Vec<Entry>) -> Vec<Entry> {
        let read = |nodes: &[Entry], term: Edge| nodes[term.node].map(|node| scaled(node, term));
        for &[a, b] in &other.gates {
            inputs.push(self.add(read(&inputs, a), read(&inputs, b)));
        }
        other.outputs.iter().map(|&output| read(&inputs, output?)).collect()
    }

    /// This circuit, reading linear forms of some other `inputs`.
    pub(super) fn after(&self, inputs: usize, forms: &[Vec<i64>]) -> Circuit {
        let mut circuit: Circuit = Circuit::of_forms(inputs, forms);
        circuit.outputs = circuit.apply(self, circuit.outputs.clone());
        circuit
    }

    /// The circuit of the transposed matrix: every wire runs backwards, and forks become sums.
    pub(super) fn transposed(&self) -> Circuit {
        let mut reversed: Circuit = Circuit::new(self.outputs.len());
        let mut sums: Vec<Entry> = vec![None; self.nodes()];
        let mut send = |sums: &mut [Entry], value: Entry, wire: Edge| {
            sums[wire.node] = reversed.add(sums[wire.node], value.map(|value| scaled(value, wire)));
        };
        for (input, output) in self.outputs.iter().enumerate() {
            output.iter().for_each(|&wire| send(&mut sums, Some(whole(input)), wire));
        }
        for gate in self.gates.iter().rev() {
            let value: Entry = sums.pop().flatten();
            gate.iter().for_each(|&wire| send(&mut sums, value, wire));
        }
        Circuit { outputs: sums, ..reversed }
    }

    /// The Kronecker product, as `self` on each column and then `other` on each row, or the other
    /// way round if that takes fewer gates. Inputs and outputs are in rows.
    pub(super) fn kronecker(&self, other: &Circuit) -> Circuit {
        let inputs: usize = self.inputs * other.inputs;
        let start = || (0..inputs).map(|input| Some(whole(input))).collect::<Vec<Entry>>();
        let (mut first, mut second): (Circuit, Circuit) =
            (Circuit::new(inputs), Circuit::new(inputs));
        let columns: Vec<Entry> = first.on_columns(self, &start());
        first.outputs = first.on_rows(other, &columns);
        let rows: Vec<Entry> = second.on_rows(other, &start());
        second.outputs = second.on_columns(self, &rows);
        if first.gates.len() <= second.gates.len() { first } else { second }
    }

    fn on_rows(&mut self, other: &Circuit, grid: &[Entry]) -> Vec<Entry> {
        grid.chunks(other.inputs).flat_map(|row| self.apply(other, row.to_vec())).collect()
    }

    fn on_columns(&mut self, other: &Circuit, grid: &[Entry]) -> Vec<Entry> {
        let (height, width): (usize, usize) = (other.inputs, grid.len() / other.inputs);
        transpose(&self.on_rows(other, &transpose(grid, height)), width)
    }
}

/// The entries of a grid that has this many `rows`, column by column.
fn transpose(grid: &[Entry], rows: usize) -> Vec<Entry> {
    let columns: usize = grid.len() / rows;
    (0..columns).flat_map(|column| (0..rows).map(move |row| grid[row * columns + column])).collect()
}
