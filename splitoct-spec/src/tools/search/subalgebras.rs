//! Finds the subalgebras that sets of units span. A set has one bit for each unit.

use std::collections::BTreeSet;

use crate::basis::SignedUnit;
use crate::table::Table;
use crate::tools::units::{cube, plus, weight};

/// Twice the subalgebras of any Clifford algebra within the limit on dimension. Tables that are
/// mostly zero can have far more.
const MOST_SUBALGEBRAS: usize = 750;

pub(super) struct Subalgebra {
    pub units: Vec<SignedUnit>,
    pub table: Table,
    /// Counts that no order or signs of the units change. Subalgebras of one kind are taken to be
    /// equally good.
    pub kind: [usize; 5],
}

/// The proper subalgebras that hold 1, and that grow by a whole factor with each generator.
pub(super) fn subalgebras(table: &Table) -> Vec<Subalgebra> {
    let Some(one) = table.one() else { return Vec::new() };
    let n: usize = table.dimension();
    let supports: Vec<u32> = table.cells().map(support).collect();
    let closure = |mut set: u32| loop {
        let cells = members(set).flat_map(|i| members(set).map(move |j| i * n + j));
        match cells.fold(set, |grown, cell| grown | supports[cell]) {
            grown if grown == set => return set,
            grown => set = grown,
        }
    };
    let mut found: BTreeSet<u32> = BTreeSet::new();
    let mut pending: Vec<u32> = vec![1 << one.index];
    while let Some(set) = pending.pop().filter(|_| found.len() < MOST_SUBALGEBRAS) {
        for grown in (0..n).map(|unit| closure(set | 1 << unit)) {
            let (before, after): (u32, u32) = (set.count_ones(), grown.count_ones());
            let fits: bool = [after % before, n as u32 % after] == [0, 0];
            if fits && before < after && after < n as u32 && found.insert(grown) {
                pending.push(grown);
            }
        }
    }
    let subalgebra = |set: u32| {
        let units: Vec<SignedUnit> = members(set).map(plus).collect();
        let squares = |negative: bool| {
            let square: Option<SignedUnit> =
                Some(SignedUnit { negative: one.negative ^ negative, ..one });
            units.iter().filter(|&&unit| table.times(unit, unit) == square).count()
        };
        let part: Table = table.restricted(&cube(&units))?;
        let commuting: usize =
            part.pairs().filter(|&(i, j)| part.cell(i, j) == part.cell(j, i)).count();
        let kind: [usize; 5] =
            [units.len(), squares(false), squares(true), commuting, part.weight()];
        Some(Subalgebra { units, table: part, kind })
    };
    found.into_iter().filter_map(subalgebra).collect()
}

/// The smallest sets of units such that no cell involves two of them.
pub(super) fn components(table: &Table) -> Vec<Vec<SignedUnit>> {
    let mut sets: Vec<u32> = (0..table.dimension()).map(|unit| 1 << unit).collect();
    for (i, j) in table.pairs().filter(|&(i, j)| weight(table.cell(i, j)) > 0) {
        let involved: u32 = 1 << i | 1 << j | support(table.cell(i, j));
        let merged: u32 = sets.iter().filter(|&set| set & involved != 0).sum();
        sets.retain(|set| set & involved == 0);
        sets.push(merged);
    }
    sets.into_iter().map(|set| members(set).map(plus).collect()).collect()
}

fn support(cell: &[i64]) -> u32 {
    cell.iter().enumerate().map(|(unit, &coefficient)| u32::from(coefficient != 0) << unit).sum()
}

fn members(set: u32) -> impl Iterator<Item = usize> {
    (0..(u32::BITS - set.leading_zeros()) as usize).filter(move |unit| set >> unit & 1 == 1)
}
