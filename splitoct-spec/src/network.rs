//! The network of sums and products that unrolling builds and lowering reads.
//!
//! Signs and powers of two live on the edges, so they merge as they are applied and cost nothing
//! until lowering decides where they are paid for.

use std::ops::Range;
use std::rc::Rc;

use crate::each::map;
use crate::error::{Error, Result};
use crate::limits::{MAX_SHIFT, MAX_TERMS};
use crate::program::{Sort, Value};

/// A term of a sum: a node's value times `±2^shift`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub node: usize,
    pub negative: bool,
    pub shift: i32,
}

/// An entry of a vector: a term, or `None` for zero.
pub(crate) type Entry = Option<Edge>;

impl Edge {
    pub(crate) fn negated_if(self, negate: bool) -> Edge {
        Edge { negative: self.negative ^ negate, ..self }
    }

    pub(crate) fn shifted(self, bits: i32) -> Result<Edge> {
        Ok(Edge { shift: bounded_shift(self.shift + bits)?, ..self })
    }
}

/// The entries that are not zero.
pub(crate) fn terms_of(entries: &[Entry]) -> Vec<Edge> {
    let mut terms: Vec<Edge> = Vec::with_capacity(entries.len());
    for entry in entries {
        let Some(term) = *entry else { continue };
        terms.push(term);
    }
    terms
}

/// `entry`, with its sign changed if `negate`.
pub(crate) fn negated_if(entry: Entry, negate: bool) -> Entry {
    Some(entry?.negated_if(negate))
}

/// Multiplies each entry by `2^bits`, and by -1 if `negate`.
pub(crate) fn rescale(entries: &mut [Entry], negate: bool, bits: i32) -> Result<()> {
    for entry in entries {
        let Some(term) = entry else { continue };
        *term = term.shifted(bits)?.negated_if(negate);
    }
    Ok(())
}

pub(crate) fn bounded_shift(shift: i32) -> Result<i32> {
    if shift.abs() > MAX_SHIFT {
        return Err(Error::new(format!(
            "a value is scaled past the limit of 2^{MAX_SHIFT}; use smaller constants"
        )));
    }
    Ok(shift)
}

pub(crate) enum Node {
    Input(Value),
    /// Terms that lowering may add in any order. Only a probe has none.
    Sum(Vec<Edge>),
    /// A node of the left factor times a node of the right factor.
    Product(usize, usize),
}

/// A value that the spec names.
#[derive(Clone)]
pub(crate) struct Label {
    pub entry: Entry,
    pub vector: Rc<str>,
    /// `None` for a scalar.
    pub index: Option<usize>,
    /// How many corrections the value has had.
    pub revision: usize,
    /// Whether it has another still to come.
    pub superseded: bool,
}

/// The nodes of a commented statement, and of those after it up to the next comment.
pub(crate) struct Stage {
    pub nodes: Range<usize>,
    pub comments: Vec<String>,
}

/// Nodes, each after its operands.
#[derive(Default)]
pub(crate) struct Network {
    pub nodes: Vec<Node>,
    pub outputs: Vec<Entry>,
    pub labels: Vec<Label>,
    pub stages: Vec<Stage>,
    sorts: Vec<Sort>,
    terms: usize,
    ignores_sorts: bool,
}

impl Network {
    /// A network that adds and multiplies anything, to study a spec that is wrong. It is never
    /// lowered.
    pub(crate) fn ignoring_sorts() -> Network {
        Network { ignores_sorts: true, ..Network::default() }
    }

    /// Replaces each entry by a copy that is a node of its own, and gives those nodes.
    pub(crate) fn probe(&mut self, entries: &mut [Entry]) -> Result<Range<usize>> {
        self.spend(entries.len())?;
        let start: usize = self.nodes.len();
        for entry in entries {
            *entry = Some(self.push(Node::Sum(entry.as_slice().to_vec()), Sort::Product));
        }
        Ok(start..self.nodes.len())
    }

    pub(crate) fn input(&mut self, value: Value, sort: Sort) -> Edge {
        self.push(Node::Input(value), sort)
    }

    pub(crate) fn sort(&self, term: Edge) -> Sort {
        self.sorts[term.node]
    }

    pub(crate) fn sum(&mut self, entries: &[Entry]) -> Result<Entry> {
        let terms: Vec<Edge> = terms_of(entries);
        let [first, _, ..] = terms[..] else { return Ok(terms.first().copied()) };
        let sort: Sort = self.sort(first);
        for &term in &terms {
            if self.sort(term) != sort && !self.ignores_sorts {
                return Err(Error::new(format!(
                    "this adds {} to {}; add values of x, values of b, or products, each to their own kind",
                    describe(self.sort(term)),
                    describe(sort),
                )));
            }
        }
        self.spend(terms.len())?;
        Ok(Some(self.push(Node::Sum(terms), sort)))
    }

    pub(crate) fn product(&mut self, a: Entry, b: Entry) -> Result<Entry> {
        let (Some(a), Some(b)) = (a, b) else { return Ok(None) };
        let node: Node = match (self.sort(a), self.sort(b)) {
            (Sort::Left, Sort::Right) => Node::Product(a.node, b.node),
            (Sort::Right, Sort::Left) => Node::Product(b.node, a.node),
            _ if self.ignores_sorts => Node::Product(a.node, b.node),
            (first, second) => {
                return Err(Error::new(format!(
                    "this multiplies {} by {}; a product must be left-linear times right-linear, \
                     a value of x times a value of b",
                    describe(first),
                    describe(second),
                )));
            }
        };
        self.spend(2)?;
        let product: Edge = self.push(node, Sort::Product).negated_if(a.negative ^ b.negative);
        product.shifted(a.shift + b.shift).map(Some)
    }

    /// `factor * term`, added up from the factor's binary digits. They all have one sign, so no
    /// value on the way is larger than the result. The smallest come first, to round the least.
    pub(crate) fn growing_multiple(&mut self, term: Edge, factor: i64) -> Entry {
        let multiple: Edge = match factor.unsigned_abs() {
            0 => return None,
            1 => term,
            size => {
                let mut digits: Vec<Edge> = Vec::new();
                for bit in 0..64 {
                    if size >> bit & 1 == 1 {
                        digits.push(Edge { negative: false, shift: term.shift + bit, ..term });
                    }
                }
                self.push(Node::Sum(digits), self.sort(term)).negated_if(term.negative)
            }
        };
        Some(multiple.negated_if(factor < 0))
    }

    /// Drops the nodes that no output needs.
    pub(crate) fn pruned(self) -> Network {
        let mut live: Vec<bool> = vec![false; self.nodes.len()];
        for term in &terms_of(&self.outputs) {
            live[term.node] = true;
        }
        for index in (0..live.len()).rev() {
            match &self.nodes[index] {
                Node::Sum(terms) if live[index] => {
                    for term in terms {
                        live[term.node] = true;
                    }
                }
                &Node::Product(left, right) if live[index] => {
                    (live[left], live[right]) = (true, true)
                }
                _ => {}
            }
        }
        let mut pruned: Network = Network::default();
        let mut moved_to: Vec<usize> = Vec::with_capacity(live.len());
        let moved = |term: Edge, moved_to: &[usize]| Edge { node: moved_to[term.node], ..term };
        for (index, node) in self.nodes.iter().enumerate() {
            moved_to.push(pruned.nodes.len());
            let node: Node = match *node {
                _ if !live[index] => continue,
                Node::Input(value) => Node::Input(value),
                Node::Sum(ref terms) => Node::Sum(map(terms, |&term| moved(term, &moved_to))),
                Node::Product(left, right) => Node::Product(moved_to[left], moved_to[right]),
            };
            pruned.push(node, self.sorts[index]);
        }
        moved_to.push(pruned.nodes.len());
        pruned.outputs = map(&self.outputs, |&entry| Some(moved(entry?, &moved_to)));
        for label in &self.labels {
            let Some(term) = label.entry.filter(|term| live[term.node]) else { continue };
            pruned.labels.push(Label { entry: Some(moved(term, &moved_to)), ..label.clone() });
        }
        pruned.stages = self.stages;
        for Stage { nodes, .. } in &mut pruned.stages {
            *nodes = moved_to[nodes.start]..moved_to[nodes.end];
        }
        pruned
    }

    fn spend(&mut self, terms: usize) -> Result<()> {
        self.terms += terms;
        if self.terms > MAX_TERMS {
            return Err(Error::new(format!(
                "the program passes the limit of {MAX_TERMS} terms; use a smaller decomposition"
            )));
        }
        Ok(())
    }

    fn push(&mut self, node: Node, sort: Sort) -> Edge {
        self.nodes.push(node);
        self.sorts.push(sort);
        Edge { node: self.nodes.len() - 1, negative: false, shift: 0 }
    }
}

/// `factor * term`, as the fewest terms that add up to it: the factor's non-adjacent form.
pub(crate) fn multiples(term: Edge, mut factor: i64) -> Result<Vec<Entry>> {
    let mut terms: Vec<Entry> = Vec::new();
    let mut bit: i32 = 0;
    while factor != 0 {
        if factor % 2 != 0 {
            let digit: i64 = 2 - factor.rem_euclid(4);
            terms.push(Some(term.shifted(bit)?.negated_if(digit < 0)));
            factor -= digit;
        }
        factor /= 2;
        bit += 1;
    }
    Ok(terms)
}

pub(crate) fn describe(sort: Sort) -> &'static str {
    match sort {
        Sort::Left => "a value of x",
        Sort::Right => "a value of b",
        Sort::Product => "a product",
    }
}
