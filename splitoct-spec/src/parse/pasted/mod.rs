//! Bare tables, as people paste them from papers, web pages and spreadsheets.

mod grid;
mod headers;
mod markup;

use super::ast::Document;
use super::cell::{self, Cell};
use super::parse;
use crate::error::{Error, Result};
use crate::spec::Spec;
use crate::table::Table;

type Row = Vec<Cell>;

impl Spec {
    /// Parses a spec, or else a bare table as pasted from a paper, a web page or a spreadsheet.
    ///
    /// # Errors
    /// If the bytes are neither, are ambiguous, or pass a limit.
    pub fn parse_or_paste(file: &str, bytes: &[u8]) -> Result<Spec> {
        Spec::read_with(file, bytes, spec_or_table)
    }
}

fn spec_or_table(text: &str) -> Result<Document> {
    if is_spec(text) { parse(text) } else { table(text).map(Document::from) }
}

/// Also true of a spec that lacks its version line, which is better told so than misread.
fn is_spec(text: &str) -> bool {
    text.lines().any(|line| {
        let words: Vec<&str> = line.split_whitespace().take(2).collect();
        match words[..] {
            ["splitoct", version] => version.starts_with(|c: char| c.is_ascii_digit()),
            ["end"] | ["use", "split_octonion" | "zorn_basis"] => true,
            _ => false,
        }
    })
}

/// Letter case is ignored, unless the table only makes sense with it, as with units `i` and `I`.
fn table(text: &str) -> Result<Table> {
    let exact: Vec<Row> = grid::rows(text)?;
    let mut folded: Vec<Row> = exact.clone();
    folded.iter_mut().flatten().for_each(|cell| cell.text.make_ascii_lowercase());
    let case_matters: bool =
        cell::basis(&folded[0][1..]).is_err() && cell::basis(&exact[0][1..]).is_ok();
    read(if case_matters { exact } else { folded })
}

fn read(rows: Vec<Row>) -> Result<Table> {
    let (names, body): (Vec<String>, Vec<Row>) = headers::separate(rows)?;
    let mut cells: Vec<Vec<i64>> = Vec::new();
    for mut cell in body.into_iter().flatten() {
        if cell.text.is_empty() {
            return Err(Error::at(
                cell.position,
                "this cell is empty; write 0 for a product that is zero",
            ));
        }
        name_the_unit(&mut cell, &names);
        cells.push(cell.coefficients(&names)?);
    }
    Ok(Table::new(names, cells))
}

/// Papers write `1` and `e0` for the same unit, often in one table.
fn name_the_unit(cell: &mut Cell, names: &[String]) {
    let has = |name: &str| names.iter().any(|known| known == name);
    let (sign, unit): (&str, &str) =
        cell.text.split_at(usize::from(cell.text.starts_with(['-', '+'])));
    for (written, known) in [("1", "e0"), ("e0", "1")] {
        if unit.trim() == written && !has(written) && has(known) {
            cell.text = format!("{sign}{known}");
            return;
        }
    }
}
