//! Lists the changes of one sign, index or operand that could make a wrong spec right.
//!
//! There are thousands, too many to unroll the spec for each. But in a bilinear program the score
//! is affine in any one vector, so a change's effect is exactly that vector's slopes times the
//! change in its values. Only the changes that make up the deficit are kept. A matrix or a number
//! that stands alone has no slope, so every change to one is kept, for trial.

use std::collections::HashMap;
use std::ops::Range;

use super::sample::{Sample, sum};
use crate::error::Position;
use crate::parse::ast::{Action, Document, Expr, ExprKind, Index, Operator, Sign, Statement};
use crate::parse::ends_with_digit;
use crate::random::Residue;
use crate::unroll::{Probes, unroll_with_probes};

/// Operands that the search may weigh, which bounds it on large specs.
const BUDGET: usize = 3_000_000;
/// Edits past which no more matrices are proposed, since each could be any other.
const MAX_EDITS: usize = 10_000;
/// What a number may become.
const NUMBERS: &[i64] =
    &[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 32, 64, 128, 256, 512, 1024];

pub(super) struct Edit {
    pub position: Position,
    pub change: Change,
    /// Whether it is known to make up the deficit.
    pub weighed: bool,
}

pub(super) enum Change {
    DropMinus,
    /// The name, number or sign that stands there becomes this.
    Replace(String),
    AddMinus,
}

pub(super) fn edits(document: &Document, sample: &Sample) -> Vec<Edit> {
    let Ok((network, probes)) = unroll_with_probes(document) else { return Vec::new() };
    let values: Vec<Residue> = sample.values(&network);
    let deficit: Residue = sample.deficit(&network, &values);
    if deficit == Residue::ZERO {
        return Vec::new();
    }
    let n: usize = document.table.dimension();
    let mut search: Search<'_> = Search {
        probes: &probes,
        slopes: sample.slopes(&network, &values),
        values,
        deficit,
        vectors: Vec::new(),
        places: HashMap::new(),
        constants: Vec::new(),
        weighings: 0,
        edits: Vec::new(),
    };
    search.bind("x", 0..n);
    search.bind("b", n..2 * n);
    for (index, statement) in document.statements.iter().enumerate() {
        let Some(after) = probes.vectors.get(index) else { break };
        let is_own: bool = index >= document.imported;
        if is_own {
            search.term(&statement.value);
        }
        for (name, nodes) in after {
            search.bind(name, nodes.clone());
        }
        if after.is_empty() {
            search.constants.push(&statement.name);
        }
        if is_own {
            search.target(statement);
        }
    }
    search.edits
}

/// What a number does to the vector whose probe this is.
#[derive(Clone)]
struct Scaling {
    vector: Range<usize>,
    operator: Operator,
}

struct Search<'a> {
    probes: &'a Probes<'a>,
    values: Vec<Residue>,
    slopes: Vec<Residue>,
    deficit: Residue,
    /// The names in scope: vectors with their nodes, and matrices and numbers.
    vectors: Vec<(&'a str, Range<usize>)>,
    constants: Vec<&'a str>,
    /// Each vector's place in `vectors`.
    places: HashMap<String, usize>,
    weighings: usize,
    edits: Vec<Edit>,
}

impl<'a> Search<'a> {
    fn bind(&mut self, name: &'a str, nodes: Range<usize>) {
        match self.places.get(name) {
            Some(&place) => self.vectors[place].1 = nodes,
            None => {
                self.places.insert(name.to_owned(), self.vectors.len());
                self.vectors.push((name, nodes));
            }
        }
    }

    /// Visits an expression that a `-` could stand before.
    fn term(&mut self, expr: &Expr) {
        let first: &Expr = match &expr.kind {
            ExprKind::Product(first, _) => first,
            _ => expr,
        };
        if !matches!(first.kind, ExprKind::Sum(..) | ExprKind::Negate(_) | ExprKind::Number(0)) {
            self.negate(expr, expr.position, Change::AddMinus);
        }
        self.visit(expr, None);
    }

    fn visit(&mut self, expr: &Expr, scaling: Option<Scaling>) {
        let site: Option<Range<usize>> = self.probes.of(expr);
        let scaled_by =
            |operator: Operator| site.clone().map(|vector| Scaling { vector, operator });
        match &expr.kind {
            // A factor of zero leaves no effect to weigh, and a zero entry can be no other number.
            ExprKind::Number(0) if scaling.is_some() => self.number(expr.position, 0, None),
            ExprKind::Number(0) => {}
            ExprKind::Number(number) => self.number(expr.position, *number, scaling),
            ExprKind::Name(name) => match self.probes.of(expr) {
                Some(site) => self.operand(expr.position, site),
                None => self.constant(expr.position, name),
            },
            ExprKind::Negate(operand) => {
                self.negate(expr, expr.position, Change::DropMinus);
                self.visit(operand, scaling);
            }
            ExprKind::Bracketed(inner) => self.term(inner),
            ExprKind::Sum(first, rest) => {
                self.term(first);
                for (sign, term) in rest {
                    self.flip(*sign, term);
                    self.visit(term, None);
                }
            }
            ExprKind::Product(first, rest) => {
                self.visit(first, scaled_by(Operator::Times));
                for (operator, factor) in rest {
                    self.visit(factor, scaled_by(*operator));
                }
            }
            ExprKind::Apply(head, argument) => {
                self.visit(head, scaled_by(Operator::Times));
                self.visit(argument, None);
            }
            ExprKind::Select(vector, indices) => {
                self.visit(vector, None);
                let Some((sites, entries)) = self.probes.of(expr).zip(self.probes.of(vector))
                else {
                    return;
                };
                for (k, index) in indices.iter().enumerate() {
                    let site: usize = sites.start + k;
                    let slope: Residue = self.slopes[site];
                    self.index(index, site, entries.clone(), &|search, entry| {
                        slope * search.values[entry]
                    });
                }
            }
            ExprKind::Concatenate(parts)
            | ExprKind::Kronecker(parts)
            | ExprKind::DirectSum(parts) => {
                for part in parts {
                    self.term(part);
                }
            }
        }
    }

    /// Visits the left side of a correction, once the vectors in scope are those after it.
    fn target(&mut self, Statement { position, name, action, value, .. }: &Statement) {
        let Action::Correct { selection, sign } = action else { return };
        let Some(correction) = self.probes.of(value) else { return };
        self.flip(*sign, value);
        let added = |search: &Self, entry: usize, place: usize| -> Residue {
            let effect: Residue = search.slopes[place] * search.values[entry];
            if sign.minus { -effect } else { effect }
        };
        let indices: &[Index] = selection.as_deref().unwrap_or_default();
        self.rename(*position, correction.clone(), &|search, owner| {
            let fits: bool = match selection {
                Some(_) => indices.iter().all(|index| index.index < owner.len()),
                None => correction.len() == owner.len(),
            };
            let place = |k: usize| owner.start + indices.get(k).map_or(k, |index| index.index);
            fits.then(|| {
                sum(0..correction.len(), &|k| added(search, correction.start + k, place(k)))
            })
        });
        let Some(&owner) = self.places.get(name.as_str()) else { return };
        for (k, index) in indices.iter().enumerate() {
            let (entry, entries): (usize, Range<usize>) =
                (correction.start + k, self.vectors[owner].1.clone());
            self.index(index, entry, entries, &|search, place| added(search, entry, place));
        }
    }

    fn flip(&mut self, sign: Sign, term: &Expr) {
        let other: &str = if sign.minus { "+" } else { "-" };
        self.negate(term, sign.position, Change::Replace(other.to_owned()));
    }

    fn negate(&mut self, expr: &Expr, position: Position, change: Change) {
        let effect: Option<Residue> =
            self.probes.of(expr).map(|site| self.effect(site.clone(), site));
        if effect.is_none_or(|effect| -effect == effect + self.deficit) {
            self.keep(position, change, effect.is_some());
        }
    }

    fn operand(&mut self, position: Position, site: Range<usize>) {
        self.rename(position, site.clone(), &|search, other| {
            (other.len() == site.len()).then(|| search.effect(site.clone(), other))
        });
    }

    /// Tries each vector in scope, and each entry, where `effect_with` gives the new effect of
    /// `site`.
    fn rename(
        &mut self,
        position: Position,
        site: Range<usize>,
        effect_with: &dyn Fn(&Self, Range<usize>) -> Option<Residue>,
    ) {
        if self.weighings > BUDGET {
            return;
        }
        let wanted: Option<Residue> = Some(self.effect(site.clone(), site.clone()) + self.deficit);
        for place in 0..self.vectors.len() {
            let (name, nodes): (&str, Range<usize>) = self.vectors[place].clone();
            self.weighings += nodes.len();
            if effect_with(self, nodes.clone()) == wanted {
                self.keep(position, Change::Replace(name.to_owned()), true);
            } else if site.len() == 1 && nodes.len() > 1 {
                let mends = |&node: &usize| effect_with(self, node..node + 1) == wanted;
                let Some(node) = nodes.clone().find(mends) else { continue };
                self.keep(position, Change::Replace(entry_name(name, node - nodes.start)), true);
            }
        }
    }

    /// Tries each of `entries`, where `effect_with` gives the new effect of the node `site`.
    fn index(
        &mut self,
        index: &Index,
        site: usize,
        entries: Range<usize>,
        effect_with: &dyn Fn(&Self, usize) -> Residue,
    ) {
        if self.weighings > BUDGET {
            return;
        }
        self.weighings += entries.len();
        let wanted: Residue = self.slopes[site] * self.values[site] + self.deficit;
        if let Some(other) =
            entries.into_iter().position(|entry| effect_with(self, entry) == wanted)
        {
            self.keep(index.position, Change::Replace(other.to_string()), true);
        }
    }

    fn number(&mut self, position: Position, number: u64, scaling: Option<Scaling>) {
        let effects: Option<(Residue, Operator)> = scaling
            .map(|Scaling { vector, operator }| (self.effect(vector.clone(), vector), operator));
        let old: Residue = Residue::from(number as i64);
        for &other in NUMBERS {
            let new: Residue = Residue::from(other);
            let mends = |(effect, operator): (Residue, Operator)| match operator {
                Operator::Times => effect * new == (effect + self.deficit) * old,
                Operator::Over => effect * old == (effect + self.deficit) * new,
            };
            if new != old && effects.is_none_or(mends) {
                self.keep(position, Change::Replace(other.to_string()), effects.is_some());
            }
        }
    }

    fn constant(&mut self, position: Position, name: &str) {
        if self.edits.len() > MAX_EDITS {
            return;
        }
        let mut others: Vec<String> = match name.split_at_checked(1) {
            Some(("H", size)) => vec![format!("I{size}")],
            Some(("I", size)) => vec![format!("H{size}")],
            _ => Vec::new(),
        };
        for &other in &self.constants {
            if other != name {
                others.push(other.to_owned());
            }
        }
        for other in &others {
            self.keep(position, Change::Replace(other.clone()), false);
        }
    }

    /// What the nodes of `site` would add to the score if they had the values of `source`.
    fn effect(&self, site: Range<usize>, source: Range<usize>) -> Residue {
        sum(0..site.len(), &|k| self.slopes[site.start + k] * self.values[source.start + k])
    }

    fn keep(&mut self, position: Position, change: Change, weighed: bool) {
        self.edits.push(Edit { position, change, weighed });
    }
}

fn entry_name(vector: &str, index: usize) -> String {
    if ends_with_digit(vector) { format!("{vector}[{index}]") } else { format!("{vector}{index}") }
}
