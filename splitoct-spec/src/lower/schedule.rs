//! Writes the steps, given each node's exponent and sign.
//!
//! Sums come in the spec's order. A product is computed just before its first use, so that a big
//! integer's memory is free again for the next one. A scaled or negated value is computed once.

use super::scalings::{aligned, groups};
use crate::error::Result;
use crate::network::{Edge, Network, Node, bounded_shift};
use crate::program::{Code, Step, Value};

/// A value that is to be added or, if `negative`, subtracted.
#[derive(Clone, Copy)]
struct Signed {
    value: Value,
    negative: bool,
}

/// The value that holds a term: it is the term times `±2^bits`.
#[derive(Clone, Copy)]
pub(super) struct Holder {
    pub value: Value,
    pub negative: bool,
    pub bits: i32,
}

pub(super) struct Schedule<'a> {
    pub code: Code,
    /// For each node, the first step that was written for its sake.
    pub starts: Vec<usize>,
    /// The first step after the last sum.
    pub outputs_start: usize,
    network: &'a Network,
    exponents: &'a [i32],
    negated: &'a [bool],
    values: Vec<Option<Value>>,
    /// For each input and then each step, the steps that scale or negate it.
    rescalings: Vec<Vec<usize>>,
}

impl<'a> Schedule<'a> {
    pub(super) fn write(
        network: &'a Network,
        exponents: &'a [i32],
        negated: &'a [bool],
    ) -> Result<Self> {
        let mut schedule: Schedule<'a> = Schedule {
            code: Code::default(),
            starts: vec![0; network.nodes.len()],
            outputs_start: 0,
            network,
            exponents,
            negated,
            values: vec![None; network.nodes.len()],
            rescalings: vec![Vec::new(); 2 * network.outputs.len()],
        };
        for (index, node) in network.nodes.iter().enumerate() {
            if let Node::Sum(_) = node {
                schedule.value(index)?;
            }
        }
        schedule.outputs_start = schedule.code.steps.len();
        for &output in &network.outputs {
            let value: Value = match output {
                Some(term) => schedule.output(term)?,
                None => schedule.push(Step::Zero),
            };
            schedule.code.outputs.push(value);
        }
        Ok(schedule)
    }

    /// The value that equals `term` if the code has one, or else the one that holds its node.
    pub(super) fn holder(&self, term: Edge) -> Option<Holder> {
        let held: Holder = Holder {
            value: self.values[term.node]?,
            negative: term.negative ^ self.negated[term.node],
            bits: aligned(term, self.exponents),
        };
        let mut exact: Option<Value> = Some(held.value);
        if held.bits != 0 {
            exact = self.written(held.value, scaling(held.value, -held.bits));
        }
        if held.negative {
            exact = exact.and_then(|value| self.written(value, Step::Neg(value)));
        }
        Some(exact.map_or(held, |value| Holder { value, negative: false, bits: 0 }))
    }

    /// Recurses no deeper than a product's factors, since earlier sums are written already.
    fn value(&mut self, node: usize) -> Result<Value> {
        if let Some(value) = self.values[node] {
            return Ok(value);
        }
        self.starts[node] = self.code.steps.len();
        let value: Value = match &self.network.nodes[node] {
            Node::Input(input) => *input,
            Node::Product(left, right) => {
                let step: Step = Step::Mul(self.value(*left)?, self.value(*right)?);
                self.push(step)
            }
            Node::Sum(terms) => self.sum(node, terms)?,
        };
        self.values[node] = Some(value);
        Ok(value)
    }

    fn sum(&mut self, node: usize, terms: &[Edge]) -> Result<Value> {
        let mut total: Option<Signed> = None;
        for &(bits, ref group) in &groups(terms, self.exponents[node], self.exponents) {
            let mut subtotal: Signed = self.signed(group[0])?;
            for &term in &group[1..] {
                let next: Signed = self.signed(term)?;
                subtotal = self.add(subtotal, next, self.negated[node]);
            }
            subtotal.value = self.scale(subtotal.value, bits)?;
            total =
                Some(total.map_or(subtotal, |total| self.add(total, subtotal, self.negated[node])));
        }
        let total: Signed = total.expect("a sum has terms");
        Ok(self.negate_if(total.value, total.negative ^ self.negated[node]))
    }

    fn output(&mut self, term: Edge) -> Result<Value> {
        let Signed { value, negative } = self.signed(term)?;
        let value: Value = self.scale(value, -aligned(term, self.exponents))?;
        Ok(self.negate_if(value, negative))
    }

    fn signed(&mut self, term: Edge) -> Result<Signed> {
        Ok(Signed {
            value: self.value(term.node)?,
            negative: term.negative ^ self.negated[term.node],
        })
    }

    /// Where the signs differ, the order of the subtraction gives the result the sign `wanted`.
    fn add(&mut self, a: Signed, b: Signed, wanted: bool) -> Signed {
        let (step, negative): (Step, bool) = if a.negative == b.negative {
            (Step::Add(a.value, b.value), a.negative)
        } else if a.negative == wanted {
            (Step::Sub(a.value, b.value), wanted)
        } else {
            (Step::Sub(b.value, a.value), wanted)
        };
        Signed { value: self.push(step), negative }
    }

    fn scale(&mut self, value: Value, bits: i32) -> Result<Value> {
        Ok(if bounded_shift(bits)? == 0 { value } else { self.once(value, scaling(value, bits)) })
    }

    fn negate_if(&mut self, value: Value, negate: bool) -> Value {
        if negate { self.once(value, Step::Neg(value)) } else { value }
    }

    /// Writes a `step` that scales or negates `value`, unless it is written already.
    fn once(&mut self, value: Value, step: Step) -> Value {
        self.written(value, step).unwrap_or_else(|| {
            let slot: usize = self.slot(value);
            self.rescalings[slot].push(self.code.steps.len());
            self.push(step)
        })
    }

    fn written(&self, value: Value, step: Step) -> Option<Value> {
        let known: &[usize] = &self.rescalings[self.slot(value)];
        Some(Value::Step(*known.iter().find(|&&index| self.code.steps[index] == step)?))
    }

    fn slot(&self, value: Value) -> usize {
        let n: usize = self.network.outputs.len();
        match value {
            Value::Left(i) => i,
            Value::Right(j) => n + j,
            Value::Step(step) => 2 * n + step,
        }
    }

    fn push(&mut self, step: Step) -> Value {
        self.code.steps.push(step);
        self.rescalings.push(Vec::new());
        Value::Step(self.code.steps.len() - 1)
    }
}

fn scaling(value: Value, bits: i32) -> Step {
    (if bits > 0 { Step::Double } else { Step::Halve })(value, bits.unsigned_abs())
}
