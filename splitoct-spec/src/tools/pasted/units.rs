//! Names the basis, finds or adds the identity, and puts the products in the basis's order.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::iter::once;

use super::headers::Parts;
use super::notes::{Notes, quote};
use super::span::Cell;
use super::sum::{self, Multiple};
use crate::error::{Error, Position, Result};
use crate::limits::{MAX_DIMENSION, too_many_units};
use crate::parse::cell;
use crate::table::Table;

pub(super) fn table(mut parts: Parts, notes: &mut Notes) -> Result<Table> {
    settle_stars(&mut parts);
    settle_signs(&mut parts)?;
    let parts: &Parts = &parts;
    let mut naming: Naming = Naming::new(&parts.columns);
    let mut names: Vec<String> = naming.basis(&parts.columns)?;
    let position: Position = parts.columns[0].position;

    let mut adds_identity: bool = false;
    if let Some(written) = naming.outsider(parts, &names) {
        match naming.identity(parts, &names, written)? {
            Some(name) => naming.alias = Some((written, name)),
            None if names.iter().any(|name| name == "1") => {}
            None if written == "e0" && !naming.is_only_a_square(parts, written) => {}
            None => {
                adds_identity = true;
                if !names.iter().any(|name| name == "e0") && naming.is_only_a_square(parts, "e0") {
                    naming.alias = Some(("e0", "1".to_owned()));
                }
            }
        }
    }
    // A row's label is read ahead of the products above it, which may hold an earlier fault.
    let labels: Vec<String> = naming.basis(&parts.labels).map_err(|error| {
        let rows = parts.labels.iter().zip(&parts.products);
        sum::first_unreadable(rows.flat_map(|(label, row)| once(label).chain(row))).unwrap_or(error)
    })?;
    match_labels(parts, &names, &labels, &naming)?;
    if adds_identity {
        if names.len() == MAX_DIMENSION {
            return Err(Error::at(position, too_many_units("with `1`, the basis")));
        }
        names.insert(0, "1".to_owned());
        notes.add(position, "added the unit `1`, whose row and column are left out".to_owned());
    }

    // The cells start as the identity's products, and all but its own are then overwritten.
    let n: usize = names.len();
    let unit = |index: usize| -> Vec<i64> { (0..n).map(|k| i64::from(k == index)).collect() };
    let mut cells: Vec<Vec<i64>> = (0..n * n).map(|cell| unit(cell / n + cell % n)).collect();
    for (label, row) in labels.iter().zip(&parts.products) {
        let i: usize = names.iter().take_while(|name| *name != label).count();
        for (j, cell) in (usize::from(adds_identity)..).zip(row) {
            cells[i * n + j] = naming.read(cell, &names)?;
        }
    }
    let table: Table = Table::new(names, cells);
    if parts.lacks_header_row {
        check_column_order(parts, &table, &naming)?;
    }
    naming.note_changes(parts, notes);
    Ok(table)
}

/// Where no unit has a star, `2*i*` is Markdown's 2 and an italic i, and `i*2` is twice i.
fn settle_stars(parts: &mut Parts) {
    if parts.columns.iter().filter_map(sum::unit).all(|unit| !unit.name.contains("_star")) {
        for Cell { text, .. } in parts.products.iter_mut().flatten() {
            if text.ends_with('*') && text.matches('*').count() == 2 {
                text.pop();
            }
            let is_number = |after: &str| {
                after.trim_start().trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit())
            };
            let sign = |(at, c): (usize, char)| {
                if c == '*' && is_number(&text[at + 1..]) { '×' } else { c }
            };
            *text = text.char_indices().map(sign).collect();
        }
    }
}

/// Where a unit is named like `e+`, lowers its signs inside each sum, as in `e₊ - e-`.
fn settle_signs(parts: &mut Parts) -> Result<()> {
    const SIGNS: [char; 2] = ['+', '-'];
    let is_unit = |name: &str| parts.columns.iter().any(|column| column.text == name);
    let mut names: Vec<&str> = parts.columns.iter().map(|column| column.text.as_str()).collect();
    names.retain(|name| name.ends_with(SIGNS) && name.starts_with(char::is_alphabetic));
    names.sort_by_key(|name| Reverse(name.len()));
    for cell in parts.products.iter_mut().flatten() {
        for name in &names {
            let stem: &str = name.trim_end_matches(SIGNS);
            let signs: String = name[stem.len()..].replace('+', "₊").replace('-', "₋");
            let mut text: String = String::new();
            let mut rest: &str = &cell.text;
            while let Some((before, after)) = rest.split_once(name) {
                text += before;
                if text.ends_with(char::is_alphabetic) || after.is_empty() {
                    text += name;
                } else if after.trim_start().starts_with(SIGNS)
                    && (after.starts_with(' ') || !is_unit(stem))
                {
                    text.extend([stem, &signs]);
                } else {
                    let message: String = format!(
                        "in {}, {} may be a unit or the start of a sum; \
                         put a space on each side of a sum's signs, or rename the unit",
                        quote(&cell.text),
                        quote(name),
                    );
                    return Err(Error::at(cell.position, message));
                }
                rest = after;
            }
            cell.text = text + rest;
        }
    }
    Ok(())
}

/// How the names in cells become those of the basis.
struct Naming {
    /// Letter case is ignored, unless it is all that tells two units apart.
    keeps_case: bool,
    /// Another name that the table has for its identity.
    alias: Option<(&'static str, String)>,
}

impl Naming {
    fn new(header: &[Cell]) -> Naming {
        let names: BTreeSet<String> =
            header.iter().filter_map(sum::unit).map(|unit| unit.name).collect();
        let folded: BTreeSet<String> = names.iter().map(|name| name.to_ascii_lowercase()).collect();
        Naming { keeps_case: folded.len() < names.len(), alias: None }
    }

    fn name(&self, term: &Multiple<'_>) -> String {
        let name: String =
            if self.keeps_case { term.name.clone() } else { term.name.to_ascii_lowercase() };
        match &self.alias {
            Some((alias, identity)) if name == *alias => identity.clone(),
            _ => name,
        }
    }

    fn unit(&self, cell: &Cell) -> Option<String> {
        sum::unit(cell).map(|term| self.name(&term))
    }

    fn basis(&self, header: &[Cell]) -> Result<Vec<String>> {
        let named = |cell: &Cell| -> Result<cell::Cell> {
            if !cell.text.is_empty() {
                sum::check_name(cell)?;
            }
            let text: String = self.unit(cell).unwrap_or_else(|| cell.text.clone());
            let name: cell::Cell = cell::Cell { text, position: cell.position };
            if cell::basis(std::slice::from_ref(&name)).is_err() {
                let message: String =
                    format!("{} cannot name a unit; {}", quote(&cell.text), sum::RENAME);
                return Err(Error::at(cell.position, message));
            }
            Ok(name)
        };
        cell::basis(&header.iter().map(named).collect::<Result<Vec<cell::Cell>>>()?)
    }

    fn read(&self, cell: &Cell, names: &[String]) -> Result<Vec<i64>> {
        let terms: Vec<Multiple<'_>> = sum::terms(cell)?;
        let spelt: Vec<String> = terms.iter().map(|term| self.name(term)).collect();
        let known = terms.iter().zip(&spelt).map(|(term, name)| {
            // An error shows an unknown unit as the user wrote it.
            let is_known: bool =
                names.contains(name) || names.iter().any(|name| name == term.written);
            (term.coefficient, if is_known { name.as_str() } else { term.written })
        });
        cell::coefficients(&known.collect::<Vec<(i64, &str)>>(), names, cell.position)
    }

    fn uses(&self, cell: &Cell, name: &str) -> bool {
        sum::terms(cell).is_ok_and(|terms| terms.iter().any(|term| self.name(term) == name))
    }

    /// `1` or `e0`, if the table uses it and the header does not have it.
    fn outsider(&self, parts: &Parts, names: &[String]) -> Option<&'static str> {
        let cells = || parts.labels.iter().chain(parts.products.iter().flatten());
        ["1", "e0"].into_iter().find(|&unit| {
            !names.iter().any(|name| name == unit) && cells().any(|cell| self.uses(cell, unit))
        })
    }

    /// Whether `name` is used on the diagonal alone, as an identity that was left out would be.
    fn is_only_a_square(&self, parts: &Parts, name: &str) -> bool {
        parts.labels.iter().zip(&parts.products).all(|(label, row)| {
            (parts.columns.iter().zip(row)).all(|(column, cell)| {
                !self.uses(cell, name) || self.unit(label) == self.unit(column)
            })
        })
    }

    /// The unit that `written` is another name for: one that is the identity if they are the same.
    fn identity(
        &self,
        parts: &Parts,
        names: &[String],
        written: &'static str,
    ) -> Result<Option<String>> {
        for (j, name) in names.iter().enumerate() {
            let trial: Naming = Naming { alias: Some((written, name.clone())), ..*self };
            let is_it = |label: &Cell| trial.unit(label).as_ref() == Some(name);
            let Some(i) = parts.labels.iter().position(is_it) else { continue };
            let row = parts.columns.iter().zip(&parts.products[i]);
            let column = parts.labels.iter().zip(parts.products.iter().map(|row| &row[j]));
            if !row.chain(column).all(|(head, cell)| trial.unit(head) == trial.unit(cell)) {
                continue;
            }
            let square: &Cell = &parts.products[i][j];
            if matches!(&**name, "1" | "e0") || written == "1" && self.uses(square, name) {
                return Ok(Some(name.clone()));
            }
            if names.len() > 1 && written == "1" {
                let message: String = format!(
                    "`{name}` acts as the identity, but its square is `1`; \
                     give the identity one name, and see that no row or column is missing"
                );
                return Err(Error::at(square.position, message));
            }
        }
        Ok(None)
    }

    fn note_changes(&self, parts: &Parts, notes: &mut Notes) {
        let mut seen: BTreeSet<&str> = BTreeSet::new();
        let mut changes: Vec<String> = Vec::new();
        let mut first: Option<Position> = None;
        for cell in parts.columns.iter().chain(&parts.labels).chain(parts.products.iter().flatten())
        {
            for term in sum::terms(cell).into_iter().flatten() {
                let name: String = self.name(&term);
                if name != term.written && seen.insert(term.written) {
                    changes.push(format!("{} as `{name}`", quote(term.written)));
                    first.get_or_insert(cell.position);
                }
            }
        }
        if let Some(position) = first {
            notes.add(position, format!("renamed {}", changes.join(", ")));
        }
    }
}

/// Checks that rows and columns have the same units. The header that no product uses is at fault.
fn match_labels(parts: &Parts, names: &[String], labels: &[String], naming: &Naming) -> Result<()> {
    let stray =
        |these: &[String], those: &[String]| these.iter().position(|name| !those.contains(name));
    let (Some(column), Some(row)) = (stray(names, labels), stray(labels, names)) else {
        return Ok(());
    };
    let is_used: bool =
        parts.products.iter().flatten().any(|cell| naming.uses(cell, &names[column]));
    let (cell, fault, others): (&Cell, &str, &[String]) = if is_used {
        (&parts.labels[row], "a row but no column", names)
    } else {
        (&parts.columns[column], "a column but no row", labels)
    };
    let (text, others): (String, String) = (quote(&cell.text), others.join(", "));
    Err(Error::at(cell.position, format!("{text} heads {fault}; use one of {others}")))
}

/// With no header row, the columns are taken to be in the order of the rows. The row of `1` or `e0`
/// gives it away if they are not.
fn check_column_order(parts: &Parts, table: &Table, naming: &Naming) -> Result<()> {
    let units = |row: &[Cell]| row.iter().map(|cell| naming.unit(cell)).collect::<Vec<_>>();
    let labels: Vec<Option<String>> = units(&parts.labels);
    for (label, row) in labels.iter().zip(&parts.products) {
        let products: Vec<Option<String>> = units(row);
        let is_identity: bool = matches!(label.as_deref(), Some("1" | "e0"))
            && labels.iter().all(|label| products.contains(label));
        let misplaced: Option<usize> = products.iter().zip(&labels).position(|(a, b)| a != b);
        if let Some(column) = misplaced.filter(|_| is_identity) {
            let message: String = format!(
                "the columns are not in the order of the rows, {}; add a header row",
                table.names().join(", ")
            );
            return Err(Error::at(row[column].position, message));
        }
    }
    Ok(())
}
