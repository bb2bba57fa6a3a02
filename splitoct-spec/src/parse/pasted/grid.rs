//! Finds the rows and cells of a table among titles, rules and padding.

use std::collections::{BTreeMap, BTreeSet};

use super::{Row, markup};
use crate::error::{Error, Position, Result};
use crate::limits::MAX_DIMENSION;
use crate::parse::cell::{self, Cell};

/// In order of precedence. A table with none of them is separated by spaces.
const SEPARATORS: [char; 5] = ['|', '\t', ';', '&', ','];

/// One row or more, each of one cell or more.
pub(super) fn rows(text: &str) -> Result<Vec<Row>> {
    let lines: Vec<(usize, &str)> =
        (1..).zip(text.lines()).filter(|(_, line)| has_content(line)).collect();
    let separator: Option<char> = SEPARATORS.into_iter().find(|&separator| {
        let count: usize = lines.iter().filter(|(_, line)| line.trim().contains(separator)).count();
        count > 0 && 2 * count >= lines.len()
    });
    let mut rows: Vec<Row> =
        lines.iter().map(|&(number, line)| split(number, line, separator)).collect();
    rows.retain(|row| !row.is_empty());
    drop_captions(&mut rows);
    let margin = |row: &Row| row.iter().take_while(|cell| cell.text.is_empty()).count();
    let Some(margin) = rows.iter().map(margin).min() else {
        return Err(Error::new(
            "there is no table here; give a spec, or a square table of products",
        ));
    };
    rows.iter_mut().for_each(|row| drop(row.drain(..margin)));
    if let Some(row) = rows.get(MAX_DIMENSION + 1) {
        let message: String =
            format!("the table passes the limit of {MAX_DIMENSION} units; use a smaller algebra");
        return Err(Error::at(row[0].position, message));
    }
    Ok(rows)
}

/// False of blank lines, rules, comments and LaTeX environments.
fn has_content(line: &str) -> bool {
    let is_markup: bool =
        ["# ", "\\begin", "\\end"].iter().any(|start| line.trim().starts_with(start));
    !is_markup && line.contains(char::is_alphanumeric)
}

fn split(number: usize, line: &str, separator: Option<char>) -> Row {
    let start: Position = Position { line: number, column: 1 };
    let mut row: Row =
        cell::split(line, start, |c| separator.map_or(c.is_whitespace(), |s| c == s));
    row.iter_mut().for_each(|cell| cell.text = markup::strip(&cell.text));
    if separator.is_none() {
        row = join_signs(row);
    }
    let length: usize =
        row.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1);
    row.truncate(length);
    row
}

/// Between spaces, `- e1` is one cell.
fn join_signs(words: Row) -> Row {
    let mut row: Row = Vec::new();
    for word in words.into_iter().filter(|word| !word.text.is_empty()) {
        match row.last_mut() {
            Some(sign) if sign.text == "-" => sign.text += &word.text,
            _ => row.push(word),
        }
    }
    row
}

/// Drops the lines above and below the table. Unlike its rows, they share few words with other
/// lines, or are too short to be rows.
fn drop_captions(rows: &mut Vec<Row>) {
    let mut lines_with: BTreeMap<String, usize> = BTreeMap::new();
    let mut rows_of_width: BTreeMap<usize, usize> = BTreeMap::new();
    for row in rows.iter() {
        for unit in row.iter().filter_map(units).flatten().collect::<BTreeSet<String>>() {
            *lines_with.entry(unit).or_default() += 1;
        }
        *rows_of_width.entry(filled(row).count()).or_default() += 1;
    }
    let (width, height): (usize, usize) =
        rows_of_width.into_iter().max_by_key(|&(_, rows)| rows).unwrap_or_default();
    let is_shared = |cell: &&Cell| {
        units(cell).is_some_and(|units| units.iter().all(|unit| lines_with[unit] > 1))
    };
    let is_row = |row: &Row| {
        let cells: usize = filled(row).count();
        let shared: usize = filled(row).filter(is_shared).count();
        // Words may fill the corner of a table with both headers, which is square.
        let has_words: bool = units(&row[0]).is_none() && row[0].text.contains(' ');
        let is_wide: bool = if has_words {
            cells == width && height == width
        } else {
            cells + 1 >= width && cells >= width.min(2)
        };
        shared == cells && cells > 1 || 2 * shared >= cells && is_wide
    };
    // Dropping a stray last row could leave a smaller table that reads well, so in doubt it stays.
    let may_be_row = |row: &Row| {
        is_row(row)
            || filled(row).count() == width
                && filled(row).all(|cell| units(cell).is_some())
                && filled(row).any(|cell| is_shared(&cell))
    };
    if let (Some(first), Some(last)) =
        (rows.iter().position(is_row), rows.iter().rposition(may_be_row))
    {
        rows.truncate(last + 1);
        rows.drain(..first);
    }
}

fn filled(row: &Row) -> impl Iterator<Item = &Cell> {
    row.iter().filter(|cell| !cell.text.is_empty())
}

/// The units in a cell, if it is one.
fn units(cell: &Cell) -> Option<Vec<String>> {
    Some(cell.terms().ok()?.iter().map(|(_, name)| name.to_ascii_lowercase()).collect())
}
