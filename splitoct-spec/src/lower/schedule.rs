//! Writes the steps, given each node's exponent and sign.
//!
//! Sums come in the spec's order. A product is computed just before its first use, so that a big
//! integer's memory is free again for the next one. A scaled or negated value is computed once.

use std::collections::BTreeMap;

use super::scalings::{aligned, groups};
use crate::error::Result;
use crate::graph::{Graph, Node, Term, bounded_shift};
use crate::program::{Code, Step, Value};

pub(super) fn schedule(graph: &Graph, exponents: &[i32], negated: &[bool]) -> Result<Code> {
    let mut writer: Writer<'_> = Writer {
        graph,
        exponents,
        negated,
        code: Code::default(),
        values: vec![None; graph.nodes.len()],
        scaled: BTreeMap::new(),
        negatives: BTreeMap::new(),
    };
    for (index, node) in graph.nodes.iter().enumerate() {
        if let Node::Sum(_) = node {
            writer.value(index)?;
        }
    }
    for &output in &graph.outputs {
        let value: Value = match output {
            Some(term) => writer.output(term)?,
            None => writer.push(Step::Zero),
        };
        writer.code.outputs.push(value);
    }
    Ok(writer.code)
}

/// A value that is to be added or, if `negative`, subtracted.
#[derive(Clone, Copy)]
struct Signed {
    value: Value,
    negative: bool,
}

struct Writer<'a> {
    graph: &'a Graph,
    exponents: &'a [i32],
    negated: &'a [bool],
    code: Code,
    values: Vec<Option<Value>>,
    scaled: BTreeMap<(Value, i32), Value>,
    negatives: BTreeMap<Value, Value>,
}

impl Writer<'_> {
    /// Recurses no deeper than a product's factors, since earlier sums are written already.
    fn value(&mut self, node: usize) -> Result<Value> {
        if let Some(value) = self.values[node] {
            return Ok(value);
        }
        let value: Value = match &self.graph.nodes[node] {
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

    fn sum(&mut self, node: usize, terms: &[Term]) -> Result<Value> {
        let mut total: Option<Signed> = None;
        for (bits, group) in groups(terms, self.exponents[node], self.exponents) {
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

    fn output(&mut self, term: Term) -> Result<Value> {
        let Signed { value, negative } = self.signed(term)?;
        let value: Value = self.scale(value, -aligned(term, self.exponents))?;
        Ok(self.negate_if(value, negative))
    }

    fn signed(&mut self, term: Term) -> Result<Signed> {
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
        if let Some(&scaled) = self.scaled.get(&(value, bits)) {
            return Ok(scaled);
        }
        let scaled: Value = match bounded_shift(bits)? {
            0 => return Ok(value),
            1.. => self.push(Step::Double(value, bits.unsigned_abs())),
            ..0 => self.push(Step::Halve(value, bits.unsigned_abs())),
        };
        self.scaled.insert((value, bits), scaled);
        Ok(scaled)
    }

    fn negate_if(&mut self, value: Value, negate: bool) -> Value {
        if !negate {
            return value;
        }
        let known: Option<Value> = self.negatives.get(&value).copied();
        let negative: Value = known.unwrap_or_else(|| self.push(Step::Neg(value)));
        self.negatives.insert(value, negative);
        negative
    }

    fn push(&mut self, step: Step) -> Value {
        self.code.steps.push(step);
        Value::Step(self.code.steps.len() - 1)
    }
}
