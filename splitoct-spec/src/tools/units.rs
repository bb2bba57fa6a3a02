//! Arithmetic on a table's signed units, and the smaller tables that lists of them span.

use crate::basis::SignedUnit;
use crate::table::Table;

/// Units for the left factor, for the right factor and for the result.
pub(crate) type Block = [Vec<SignedUnit>; 3];

pub(crate) fn plus(index: usize) -> SignedUnit {
    SignedUnit { index, negative: false }
}

/// The block of a subalgebra.
pub(crate) fn cube(units: &[SignedUnit]) -> Block {
    [units.to_vec(), units.to_vec(), units.to_vec()]
}

impl Table {
    /// A table whose units are named by their places.
    pub(crate) fn unnamed(cells: Vec<Vec<i64>>) -> Table {
        Table::new((0..cells.len().isqrt()).map(|k| format!("e{k}")).collect(), cells)
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = &[i64]> {
        self.pairs().map(|(i, j)| self.cell(i, j))
    }

    /// The coefficients in all the cells that are not zero.
    pub(crate) fn weight(&self) -> usize {
        self.cells().map(weight).sum()
    }

    /// Each unit, with each sign.
    pub(crate) fn signed_units(&self) -> impl Iterator<Item = SignedUnit> + use<> {
        (0..2 * self.dimension()).map(|k| SignedUnit { index: k / 2, negative: k % 2 == 1 })
    }

    /// The coefficients of a sum of units.
    pub(crate) fn form(&self, units: &[SignedUnit]) -> Vec<i64> {
        let mut form: Vec<i64> = vec![0; self.dimension()];
        units.iter().for_each(|unit| form[unit.index] += unit.sign());
        form
    }

    /// The coefficients of a product.
    pub(crate) fn product(&self, left: SignedUnit, right: SignedUnit) -> Vec<i64> {
        let sign: i64 = left.sign() * right.sign();
        self.cell(left.index, right.index).iter().map(|coefficient| sign * coefficient).collect()
    }

    /// The product, if it is a signed unit.
    pub(crate) fn times(&self, left: SignedUnit, right: SignedUnit) -> Option<SignedUnit> {
        let (index, negative): (usize, bool) = self.signed_unit(left.index, right.index)?;
        Some(SignedUnit { index, negative: negative ^ left.negative ^ right.negative })
    }

    /// The algebra's 1, if it is a signed unit.
    pub(crate) fn one(&self) -> Option<SignedUnit> {
        let identity: Vec<i64> = self.identity()?;
        self.signed_units().find(|&unit| self.form(&[unit]) == identity)
    }

    /// The table that a block obeys, unless a product falls outside it. Its lists are of one
    /// length, and none repeats a unit.
    pub(crate) fn restricted(&self, [left, right, result]: &Block) -> Option<Table> {
        let cell = |a: &SignedUnit, b: &SignedUnit| -> Option<Vec<i64>> {
            let whole: &[i64] = self.cell(a.index, b.index);
            let part: Vec<i64> =
                (result.iter()).map(|c| a.sign() * b.sign() * c.sign() * whole[c.index]).collect();
            (weight(&part) == weight(whole)).then_some(part)
        };
        if [left, right, result].iter().any(|units| set(units).count_ones() as usize != left.len())
        {
            return None;
        }
        let cells = left.iter().flat_map(|a| right.iter().map(move |b| cell(a, b)));
        cells.collect::<Option<Vec<Vec<i64>>>>().map(Table::unnamed)
    }

    /// Whether `block` multiplies as `other` does, whatever the names.
    pub(crate) fn holds(&self, block: &Block, other: &Table) -> bool {
        self.restricted(block).is_some_and(|table| table.cells().eq(other.cells()))
    }
}

/// The coefficients that are not zero.
pub(crate) fn weight(coefficients: &[i64]) -> usize {
    coefficients.iter().filter(|&&coefficient| coefficient != 0).count()
}

/// One bit for each unit.
pub(crate) fn set(units: &[SignedUnit]) -> u32 {
    units.iter().fold(0, |set, unit| set | 1 << unit.index)
}
