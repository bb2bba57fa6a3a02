//! The multiplication table: what every program is proved against.

/// An algebra's basis and structure constants.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    names: Vec<String>,
    /// Row by row, the coefficients of each cell.
    cells: Vec<Vec<i64>>,
}

impl Table {
    pub(crate) fn new(names: Vec<String>, cells: Vec<Vec<i64>>) -> Self {
        debug_assert_eq!(cells.len(), names.len() * names.len());
        Table { names, cells }
    }

    /// The number of units in the basis.
    pub fn dimension(&self) -> usize {
        self.names.len()
    }

    /// The names of the units, in order.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The coefficients of unit `left` times unit `right`.
    pub fn cell(&self, left: usize, right: usize) -> &[i64] {
        &self.cells[left * self.dimension() + right]
    }

    /// A cell that is one signed unit, as that unit's index and whether it is negated.
    pub fn signed_unit(&self, left: usize, right: usize) -> Option<(usize, bool)> {
        let mut found: Option<(usize, bool)> = None;
        for (unit, &coefficient) in self.cell(left, right).iter().enumerate() {
            match coefficient {
                0 => {}
                1 | -1 if found.is_none() => found = Some((unit, coefficient < 0)),
                _ => return None,
            }
        }
        found
    }

    /// The unit that has this name, or else the identity by either of its usual names. For
    /// splitoct's macros, and not public API.
    #[doc(hidden)]
    pub fn unit_named(&self, name: &str) -> Option<usize> {
        let named: Option<usize> = self.names.iter().position(|known| known == name);
        if named.is_some() || !matches!(name, "1" | "e0") {
            return named;
        }
        let keeps = |unit: usize, other: usize| {
            let kept: Option<(usize, bool)> = Some((other, false));
            self.signed_unit(unit, other) == kept && self.signed_unit(other, unit) == kept
        };
        (0..self.dimension()).find(|&unit| (0..self.dimension()).all(|other| keeps(unit, other)))
    }

    /// Every pair of unit indices, row by row.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let n: usize = self.dimension();
        (0..n * n).map(move |cell| (cell / n, cell % n))
    }

    /// Writes a combination of units as a table cell would.
    pub(crate) fn spell<C: Copy + Into<i128>>(&self, coefficients: &[C]) -> String {
        let mut text: String = String::new();
        for (unit, name) in self.names.iter().enumerate() {
            let coefficient: i128 = coefficients[unit].into();
            text += match coefficient.signum() {
                0 => continue,
                -1 => "-",
                _ if text.is_empty() => "",
                _ => "+",
            };
            text += &match (coefficient.unsigned_abs(), name.as_str()) {
                (1, _) => name.clone(),
                (size, "1") => size.to_string(),
                (size, _) => format!("{size}*{name}"),
            };
        }
        if text.is_empty() { "0".to_owned() } else { text }
    }
}
