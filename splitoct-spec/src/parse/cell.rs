//! Table cells, as specs and pasted tables share them.

use super::scanner::Scanner;
use crate::error::{Error, Position, Result};
use crate::limits::{MAX_COEFFICIENT, MAX_DIMENSION, too_many_units};

/// The text of a cell or of a unit's name, and where it stood.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub text: String,
    pub position: Position,
}

/// Splits a row that begins at `start` at its commas, or else at its spaces. Cells are trimmed, and
/// between commas they may be empty.
pub(super) fn split(line: &str, start: Position) -> Vec<Cell> {
    let has_commas: bool = line.contains(',');
    let line: &str = if has_commas { line.trim_end().trim_end_matches(',') } else { line };
    let mut column: usize = start.column;
    let mut cells: Vec<Cell> = Vec::new();
    for piece in line.split(|c: char| if has_commas { c == ',' } else { c.is_whitespace() }) {
        let length: usize = piece.chars().count();
        let indent: usize = length - piece.trim_start().chars().count();
        let position: Position = Position { column: column + indent, ..start };
        column += length + 1;
        if has_commas || indent < length {
            cells.push(Cell { text: piece.trim().to_owned(), position });
        }
    }
    cells
}

/// Checks that cells can name a basis.
pub(crate) fn basis(cells: &[Cell]) -> Result<Vec<String>> {
    let mut names: Vec<String> = Vec::new();
    for cell in cells {
        let text: &str = &cell.text;
        let fault: String = if !cell.is_name() {
            format!("`{text}` cannot name a unit; use `1`, or a letter and then letters or digits")
        } else if names.contains(&cell.text) {
            format!("`{text}` is in the basis twice; give each unit its own name")
        } else if names.len() == MAX_DIMENSION {
            too_many_units("the basis")
        } else {
            names.push(cell.text.clone());
            continue;
        };
        return Err(Error::at(cell.position, fault));
    }
    Ok(names)
}

impl Cell {
    fn is_name(&self) -> bool {
        self.text == "1" || Scanner::new(&self.text, self.position).name() == Some(&self.text)
    }

    /// The cell's non-zero terms. A bare number is a multiple of the unit named `1`.
    fn terms(&self) -> Result<Vec<(i64, &str)>> {
        let mut scanner: Scanner<'_> = Scanner::new(&self.text, self.position);
        let mut terms: Vec<(i64, &str)> = Vec::new();
        let mut negative: bool = !scanner.eat("+") && scanner.eat("-");
        loop {
            let number: Option<u64> = scanner.number()?;
            let needs_name: bool = number.is_none() || scanner.eat("*");
            let name: &str = match scanner.name() {
                Some(name) => name,
                None if needs_name => return Err(scanner.expected("a unit, or 0")),
                None => "1",
            };
            let size: i64 = number.unwrap_or(1) as i64;
            if size != 0 {
                terms.push((if negative { -size } else { size }, name));
            }
            negative = scanner.eat("-");
            if !negative && !scanner.eat("+") {
                break;
            }
        }
        if scanner.at_line_end() && !self.text.contains('#') {
            return Ok(terms);
        }
        Err(scanner.expected("a sum of units with integer coefficients, such as 2*e1-e2"))
    }

    /// The cell's coefficient for each of `names`.
    pub(super) fn coefficients(&self, names: &[String]) -> Result<Vec<i64>> {
        coefficients(&self.terms()?, names, self.position)
    }
}

/// Adds up a cell's `terms` into a coefficient for each of `names`.
pub(crate) fn coefficients(
    terms: &[(i64, &str)],
    names: &[String],
    position: Position,
) -> Result<Vec<i64>> {
    let mut coefficients: Vec<i64> = vec![0; names.len()];
    for &(coefficient, name) in terms {
        let Some(unit) = names.iter().position(|known| known == name) else {
            let message: String =
                format!("`{name}` is not in the basis; use one of {}", names.join(", "));
            return Err(Error::at(position, message));
        };
        coefficients[unit] += coefficient;
        if coefficients[unit].unsigned_abs() > MAX_COEFFICIENT {
            let message: String =
                format!("a coefficient is past the limit of {MAX_COEFFICIENT}; use a smaller one");
            return Err(Error::at(position, message));
        }
    }
    Ok(coefficients)
}
