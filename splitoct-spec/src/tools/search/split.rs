//! Ways to build a table's product from the products of simpler tables.
//!
//! Each way is checked against the cells, so none assumes that the algebra is associative.

use std::array;
use std::collections::BTreeSet;

use super::circuit::{Circuit, shifted};
use super::scheme::{Scheme, assemble};
use super::subalgebras::{Subalgebra, components, subalgebras};
use crate::basis::SignedUnit;
use crate::table::Table;
use crate::tools::units::{Block, cube, plus, set, weight};

pub(super) struct Split {
    pub parts: Vec<Table>,
    joint: Joint,
}

enum Joint {
    /// Two parts that annihilate each other.
    Sum([Block; 2]),
    /// One part: the same algebra in the basis `(e ± u e) / 2`. These forms are its coordinates.
    Basis(Vec<Vec<i64>>),
    /// Two parts that commute. The block lists the products of their units, in rows.
    Product(Block),
    /// One part `B`, where the algebra is `B + B u` and `B u` squares to zero.
    Nilpotent([Block; 3]),
    /// One part `B`, where the algebra is `B + B t` and `t` is central. These are its units times
    /// 1, times `t` and times `t²`.
    Quadratic(Vec<Vec<i64>>),
}

/// The splits that are worth a search, one of each kind.
pub(super) fn splits(table: &Table) -> Vec<Split> {
    if let Some(sum) = direct_sum(table) {
        return vec![sum];
    }
    let bases = (0..table.dimension()).filter_map(|unit| eigenbasis(table, plus(unit)));
    let is_whole = |split: &Split| components(&split.parts[0]).len() == 1;
    let basis: Option<Split> = bases.min_by_key(|split| (is_whole(split), split.parts[0].weight()));
    // Every other split survives in the halves that a central unit gives.
    if basis.as_ref().is_some_and(|split| !is_whole(split)) {
        return Vec::from_iter(basis);
    }
    let subalgebras: Vec<Subalgebra> = subalgebras(table);
    let mut splits: Vec<Split> = Vec::new();
    let mut seen: BTreeSet<Vec<[usize; 5]>> = BTreeSet::new();
    let mut offer = |parts: &[&Subalgebra], joint: &dyn Fn() -> Option<Joint>| {
        let kind: Vec<[usize; 5]> = parts.iter().map(|part| part.kind).collect();
        if let Some(joint) = (!seen.contains(&kind)).then(joint).flatten() {
            seen.insert(kind);
            splits.push(Split {
                parts: parts.iter().map(|part| part.table.clone()).collect(),
                joint,
            });
        }
    };
    for a in &subalgebras {
        offer(&[a], &|| nilpotent(table, a));
        for b in &subalgebras {
            if a.units.len() * b.units.len() == table.dimension() && a.kind <= b.kind {
                offer(&[a, b], &|| tensor_product(table, a, b));
            }
        }
    }
    // Where `t²` is ±1 or 0, this would repeat one of those.
    if splits.is_empty() {
        splits.extend(subalgebras.iter().find_map(|half| quadratic(table, half)));
    }
    splits.extend(basis);
    splits
}

impl Split {
    /// Whether a walk in the parts leaves nothing for a walk in the whole to find.
    pub(super) fn replaces_walk(&self) -> bool {
        matches!(self.joint, Joint::Sum(_) | Joint::Basis(_))
    }

    /// A scheme for the whole, in dimension `n`, for each choice from the parts' `fronts`.
    pub(super) fn schemes(&self, n: usize, fronts: &[Vec<Scheme>]) -> Vec<Scheme> {
        let with = |first: &Scheme| match fronts.get(1) {
            None => vec![self.join(n, &[first])],
            Some(others) => others.iter().map(|other| self.join(n, &[first, other])).collect(),
        };
        fronts[0].iter().flat_map(with).collect()
    }

    fn join(&self, n: usize, parts: &[&Scheme]) -> Scheme {
        let first: &[Circuit; 3] = &parts[0].sides;
        let (sides, method): ([Circuit; 3], &str) = match &self.joint {
            Joint::Sum([a, b]) => {
                (assemble(n, &[(a, first), (b, &parts[1].sides)]), "the sum of separate parts")
            }
            Joint::Basis(forms) => {
                let mut sides: [Circuit; 3] = first.each_ref().map(|side| side.after(n, forms));
                sides[2].outputs.iter_mut().flatten().for_each(|term| *term = shifted(*term, -1));
                (sides, "the basis (1 ± u) e / 2, for a unit u whose square is 1")
            }
            Joint::Product(block) => {
                let sides: [Circuit; 3] =
                    array::from_fn(|k| first[k].kronecker(&parts[1].sides[k]));
                (assemble(n, &[(block, &sides)]), "the tensor product of two subalgebras")
            }
            Joint::Nilpotent(blocks) => (
                assemble(n, &blocks.each_ref().map(|block| (block, first))),
                "three products in half of the algebra, for a unit whose square is 0",
            ),
            Joint::Quadratic(forms) => {
                let factor: Circuit = Circuit::of_forms(2, [[1, 0], [0, 1], [1, 1]]);
                let result: Circuit = Circuit::of_forms(3, [[1, -1, 0], [0, -1, 1], [0, 1, 0]]);
                let side = |k: usize| {
                    let nested: Circuit = [&factor, &factor, &result][k].kronecker(&first[k]);
                    nested.after(n, &forms[..nested.inputs])
                };
                (
                    array::from_fn(side),
                    "three products in half of the algebra, by Karatsuba's method",
                )
            }
        };
        Scheme::new(sides, method, parts)
    }
}

fn direct_sum(table: &Table) -> Option<Split> {
    let components: Vec<Vec<SignedUnit>> = components(table);
    let (first, rest) = components.split_at(components.len() / 2);
    if first.is_empty() {
        return None;
    }
    let blocks: [Block; 2] = [cube(&first.concat()), cube(&rest.concat())];
    let parts: Option<Vec<Table>> = blocks.iter().map(|block| table.restricted(block)).collect();
    Some(Split { parts: parts?, joint: Joint::Sum(blocks) })
}

/// The basis in which multiplying by `u` is diagonal, if that leaves a sparser table of integers.
fn eigenbasis(table: &Table, u: SignedUnit) -> Option<Split> {
    let mut halves: Vec<[SignedUnit; 2]> = Vec::new();
    for e in (0..table.dimension()).map(plus) {
        let ue: SignedUnit = table.times(u, e)?;
        if ue.index == e.index || table.times(u, ue)? != e {
            return None;
        }
        if e.index < ue.index {
            halves.extend([false, true].map(|negative| [e, SignedUnit { negative, ..ue }]));
        }
    }
    let coefficient = |[a, b]: [SignedUnit; 2], [c, d]: [SignedUnit; 2], half: &[SignedUnit; 2]| {
        let terms = [(a, c), (a, d), (b, c), (b, d)].into_iter().flat_map(|(i, j)| {
            half.map(|k| i.sign() * j.sign() * k.sign() * table.cell(i.index, j.index)[k.index])
        });
        Some(terms.sum::<i64>()).filter(|sum| sum % 4 == 0).map(|sum| sum / 4)
    };
    let cell = |(i, j): (usize, usize)| -> Option<Vec<i64>> {
        halves.iter().map(|half| coefficient(halves[i], halves[j], half)).collect()
    };
    let part: Table = Table::unnamed(table.pairs().map(cell).collect::<Option<_>>()?);
    let joint: Joint = Joint::Basis(halves.iter().map(|half| table.form(half)).collect());
    (part.weight() < table.weight()).then(|| Split { parts: vec![part], joint })
}

fn tensor_product(table: &Table, a: &Subalgebra, b: &Subalgebra) -> Option<Joint> {
    let commute = |i: &SignedUnit, j: &SignedUnit| {
        table.times(*i, *j).filter(|&unit| Some(unit) == table.times(*j, *i))
    };
    let products = a.units.iter().flat_map(|i| b.units.iter().map(move |j| commute(i, j)));
    let block: Block = cube(&products.collect::<Option<Vec<SignedUnit>>>()?);
    let (whole, width): (Table, usize) = (table.restricted(&block)?, b.units.len());
    let agrees = |(i, j): (usize, usize)| {
        let (outer, inner): (&[i64], &[i64]) =
            (a.table.cell(i / width, j / width), b.table.cell(i % width, j % width));
        let cell = outer.iter().flat_map(|p| inner.iter().map(move |q| p * q));
        cell.eq(whole.cell(i, j).iter().copied())
    };
    whole.pairs().all(agrees).then_some(Joint::Product(block))
}

/// `(a + u a')(c + c' u) = ac + (ac') u + u (a'c)`, where `u` need not be central.
fn nilpotent(table: &Table, half: &Subalgebra) -> Option<Joint> {
    let (units, inside): (&[SignedUnit], u32) = (&half.units, set(&half.units));
    let ideal = || (0..table.dimension()).filter(|unit| inside >> unit & 1 == 0);
    if 2 * units.len() != table.dimension()
        || ideal().any(|i| ideal().any(|j| weight(table.cell(i, j)) > 0))
    {
        return None;
    }
    ideal().map(plus).find_map(|u| {
        let after: Vec<SignedUnit> =
            units.iter().map(|&e| table.times(e, u)).collect::<Option<_>>()?;
        let before: Vec<SignedUnit> =
            units.iter().map(|&e| table.times(u, e)).collect::<Option<_>>()?;
        let outside: bool = (set(&after) | set(&before)) & inside == 0;
        let blocks: [Block; 3] = [
            cube(units),
            [units.to_vec(), after.clone(), after],
            [before.clone(), units.to_vec(), before],
        ];
        (outside && blocks.iter().all(|block| table.holds(block, &half.table)))
            .then_some(Joint::Nilpotent(blocks))
    })
}

/// Polynomials of the first degree in a unit `t`, with coefficients in `half`.
fn quadratic(table: &Table, half: &Subalgebra) -> Option<Split> {
    let (n, width): (usize, usize) = (table.dimension(), half.units.len());
    let outside = (0..n).filter(|unit| 2 * width == n && set(&half.units) >> unit & 1 == 0);
    let forms: Vec<Vec<i64>> = outside.map(plus).find_map(|t| {
        let odd: Vec<SignedUnit> =
            half.units.iter().map(|&e| table.times(e, t)).collect::<Option<_>>()?;
        let units: Vec<SignedUnit> = [&half.units[..], &odd].concat();
        let mut forms: Vec<Vec<i64>> = units.iter().map(|&unit| table.form(&[unit])).collect();
        forms.extend(odd.iter().map(|&unit| table.product(unit, t)));
        let agrees = |(i, j): (usize, usize)| {
            let cell: &[i64] = half.table.cell(i % width, j % width);
            let power: &[Vec<i64>] = &forms[(i / width + j / width) * width..];
            let wanted =
                (0..n).map(|k| cell.iter().zip(power).map(|(c, form)| c * form[k]).sum::<i64>());
            wanted.eq(table.product(units[i], units[j]))
        };
        (set(&units).count_ones() as usize == n && table.pairs().all(agrees)).then_some(forms)
    })?;
    Some(Split { parts: vec![half.table.clone()], joint: Joint::Quadratic(forms) })
}
