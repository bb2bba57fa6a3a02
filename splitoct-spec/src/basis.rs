//! Sign conventions: a user's basis as a signed permutation of a table's.

use crate::each::map;
use crate::error::{Error, Result};
use crate::table::Table;

/// What one of the user's components multiplies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SignedUnit {
    /// The unit's place in the table's basis.
    pub index: usize,
    /// Whether the component multiplies the unit's negative.
    pub negative: bool,
}

impl SignedUnit {
    pub(crate) fn sign(self) -> i64 {
        if self.negative { -1 } else { 1 }
    }
}

/// A signed permutation of a table's units.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Basis(pub(crate) Vec<SignedUnit>);

impl Basis {
    /// Reads entries that are each a flag for a minus sign and a unit's name. Unless the table
    /// has a unit of that name, `1` and `e0` both mean its identity.
    ///
    /// # Errors
    /// If they are not a signed permutation. The index is that of the entry at fault, if one is.
    pub fn new(table: &Table, entries: &[(bool, String)]) -> Result<Basis, (Option<usize>, Error)> {
        let names: &[String] = table.names();
        let refuse = |entry: Option<usize>, fault: String| {
            let remedy: String = format!("list each of {} once, with its sign", names.join(", "));
            (entry, Error::new(format!("{fault}; {remedy}")))
        };
        let mut units: Vec<SignedUnit> = Vec::new();
        let mut is_listed: Vec<bool> = vec![false; names.len()];
        for &(negative, ref name) in entries {
            let entry: Option<usize> = Some(units.len());
            let Some(index) = table.unit_named(name) else {
                return Err(refuse(entry, format!("`{name}` is not a unit")));
            };
            if std::mem::replace(&mut is_listed[index], true) {
                return Err(refuse(entry, format!("`{name}` is in the basis twice")));
            }
            units.push(SignedUnit { index, negative });
        }
        match is_listed.iter().position(|listed| !listed) {
            Some(missing) => Err(refuse(None, format!("the basis lacks `{}`", names[missing]))),
            None => Ok(Basis(units)),
        }
    }

    /// The table's own basis.
    pub fn standard(table: &Table) -> Basis {
        let mut units: Vec<SignedUnit> = Vec::new();
        for index in 0..table.dimension() {
            units.push(SignedUnit { index, negative: false });
        }
        Basis(units)
    }

    /// What each of the user's components multiplies, in the user's order.
    pub fn units(&self) -> &[SignedUnit] {
        &self.0
    }

    /// The table as the user's components obey it. For splitoct's macros, and not public API.
    #[doc(hidden)]
    pub fn rewrite(&self, table: &Table) -> Table {
        let mut cells: Vec<Vec<i64>> = Vec::new();
        for left in &self.0 {
            for right in &self.0 {
                let (old, sign): (&[i64], i64) =
                    (table.cell(left.index, right.index), left.sign() * right.sign());
                cells.push(map(&self.0, |unit| sign * unit.sign() * old[unit.index]));
            }
        }
        Table::new(map(&self.0, |unit| table.names()[unit.index].clone()), cells)
    }
}
