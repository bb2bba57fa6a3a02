//! Tells a table's headers from its products, by its shape.

mod right;

use std::collections::BTreeSet;

use super::frame::commonest;
use super::notes::{Notes, Place, quote};
use super::orientation;
use super::span::Cell;
use super::sum;
use crate::error::{Error, Result};
use crate::limits::{MAX_DIMENSION, too_many_units};
use crate::program::spell_count;

type Row = Vec<Cell>;

/// A square of products, with a header for each row and column. Where the table has only one set
/// of headers, they serve as both.
pub(super) struct Parts {
    pub columns: Row,
    pub labels: Row,
    pub products: Vec<Row>,
    /// Whether the order of the columns is only taken from that of the rows.
    pub lacks_header_row: bool,
}

pub(super) fn separate(mut rows: Vec<Row>, notes: &mut Notes) -> Result<Parts> {
    drop_ones(&mut rows);
    right::move_left(&mut rows, notes)?;
    // A cell that cannot be read is the likelier cause of a wrong shape.
    let headers: Headers = headers(&rows)
        .map_err(|error| sum::first_unreadable(rows.iter().flatten().skip(1)).unwrap_or(error))?;
    let first_column = |rows: &mut [Row]| rows.iter_mut().map(|row| row.remove(0)).collect::<Row>();
    let (columns, labels): (Row, Row) = match headers {
        Headers::Neither => (rows[0].clone(), rows[0].clone()),
        Headers::Row => (rows[0].clone(), rows.remove(0)),
        Headers::Column => {
            let labels: Row = first_column(&mut rows);
            (labels.clone(), labels)
        }
        Headers::Both => (rows.remove(0), first_column(&mut rows)),
        Headers::BothAndCorner => {
            note_corner(rows[0].remove(0), Place::Corner, notes);
            (rows.remove(0), first_column(&mut rows))
        }
    };
    Ok(Parts { columns, labels, products: rows, lacks_header_row: headers == Headers::Column })
}

/// Makes `e1` of kingdon's `1 e1`. Cells that were left uncut, as in `1 | 1 u`, look the same, but
/// are all in one column.
fn drop_ones(rows: &mut [Row]) {
    let bare = |cell: &Cell| -> Option<Cell> {
        let rest: Cell = Cell { text: cell.text.strip_prefix("1 ")?.to_owned(), ..cell.clone() };
        sum::unit(&rest)
            .is_some_and(|unit| unit.written == rest.text && unit.name != "1")
            .then_some(rest)
    };
    let from_end = rows.iter().flat_map(|row| row.iter().rev().enumerate());
    let columns: BTreeSet<usize> =
        from_end.filter_map(|(column, cell)| bare(cell).map(|_| column)).collect();
    for cell in rows.iter_mut().flatten().filter(|_| columns.len() > 1) {
        if let Some(unit) = bare(cell) {
            *cell = unit;
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Headers {
    Neither,
    Row,
    Column,
    Both,
    BothAndCorner,
}

fn headers(rows: &[Row]) -> Result<Headers> {
    if let Some(row) = rows.get(MAX_DIMENSION + 1) {
        return Err(Error::at(row[0].position, too_many_units("the table")));
    }
    let height: usize = rows.len();
    let width: usize = commonest(rows.iter().map(|row| (true, row.len()))).unwrap_or(0);
    let first: &Row = &rows[0];
    let starts_with_unit: bool = sum::terms(&first[0]).is_ok() && !orientation::is_label(&first[0]);
    let lacks_corner: bool = height == width && first.len() + 1 == width;
    if let Some(row) = rows[usize::from(lacks_corner)..].iter().find(|row| row.len() != width) {
        // A header without its corner is not at fault for a row that is missing or ragged.
        let other: Option<&Row> = rows[1..].iter().find(|row| row.len() != width);
        match other {
            None if first.len() + 1 == width => Err(not_square(rows, width)),
            _ => Err(ragged(other.unwrap_or(row), width)),
        }
    } else if lacks_corner {
        Ok(Headers::Both)
    } else if height == width && has_corner(rows)? {
        Ok(Headers::BothAndCorner)
    } else if height == width {
        starts_with_identity(rows).map(|()| Headers::Neither)
    } else if height == width + 1 && starts_with_unit {
        header_is_above(rows).map(|()| Headers::Row)
    } else if height + 1 == width && starts_with_unit {
        Ok(Headers::Column)
    } else {
        Err(not_square(rows, width))
    }
}

fn not_square(rows: &[Row], width: usize) -> Error {
    let [rows_text, cells]: [String; 2] = [("rows", rows.len()), ("cells", width)].map(spell_count);
    Error::at(
        rows[0][0].position,
        format!("the table has {rows_text} of {cells}; make it square, with or without headers"),
    )
}

fn ragged(row: &Row, width: usize) -> Error {
    Error::at(
        row[0].position,
        format!(
            "this row has {}, and others have {width}; write 0 for a zero product, \
             empty the corner, and separate cells with commas if any holds a space",
            spell_count(("cells", row.len())),
        ),
    )
}

/// The unit in a cell, for comparing shapes. Letter case is settled later.
fn unit(cell: &Cell) -> Option<String> {
    sum::unit(cell).map(|term| term.name.to_ascii_lowercase())
}

/// Whether the first cell of a square grid labels the headers, as `×` does, or is a product.
fn has_corner(rows: &[Row]) -> Result<bool> {
    let corner: &Cell = &rows[0][0];
    if rows.len() == 1 {
        return Ok(false);
    }
    if orientation::is_label(corner) {
        return Ok(true);
    }
    let Some(name) = sum::unit(corner).map(|term| term.name) else {
        let is_number: bool =
            corner.text.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit());
        return match sum::terms(corner) {
            Err(error) if is_number => Err(error),
            terms => Ok(terms.is_err()),
        };
    };
    // Where case is all that tells two units apart, the corner may be one of them.
    let in_body = |cell: &Cell, is_it: &dyn Fn(&str) -> bool| {
        sum::terms(cell).is_ok_and(|terms| terms.iter().any(|term| is_it(&term.name)))
    };
    let body = || rows[1..].iter().flatten();
    let is_exactly_in_body: bool = body().any(|cell| in_body(cell, &|other| other == name));
    let heads_a_column: bool = rows[0][1..].iter().filter_map(sum::unit).any(|term| {
        term.name == name || !is_exactly_in_body && term.name.eq_ignore_ascii_case(&name)
    });
    let name: String = name.to_ascii_lowercase();
    if heads_a_column {
        Ok(true)
    } else if matches!(&*name, "1" | "e0")
        || body().any(|cell| in_body(cell, &|other| other.eq_ignore_ascii_case(&name)))
    {
        Ok(false)
    } else if matches!(&*name, "x" | "o") || name.matches(char::is_alphabetic).count() > 1 {
        Ok(true)
    } else {
        let message: String = format!(
            "{} could be the algebra's unit or a label for the headers; \
             add a header row and column, or empty this corner",
            quote(&corner.text),
        );
        Err(Error::at(corner.position, message))
    }
}

/// Words in the corner may say which factor is which, and a sign of multiplication cannot.
fn note_corner(corner: Cell, place: Place, notes: &mut Notes) {
    let is_sign: bool = matches!(&*corner.text, "x" | "X" | "o")
        || !corner.text.contains(|c: char| c.is_alphanumeric() || "↓→".contains(c));
    if !is_sign || orientation::is_label(&corner) {
        notes.label(corner, place);
    }
}

/// A header at the foot of a table makes the identity's row look like the header.
fn header_is_above(rows: &[Row]) -> Result<()> {
    let repeats_first = |row: &Row| row.iter().map(unit).eq(rows[0].iter().map(unit));
    let last: &Row = &rows[rows.len() - 1];
    if matches!(unit(&last[0]).as_deref(), Some("1" | "e0"))
        && repeats_first(last)
        && !repeats_first(&rows[1])
    {
        return Err(Error::at(
            last[0].position,
            "this row seems to be the header; move it to the top",
        ));
    }
    Ok(())
}

/// Without headers, only the row and column of a leading identity can name the basis.
fn starts_with_identity(rows: &[Row]) -> Result<()> {
    let mut names: Vec<String> = Vec::new();
    for (row, head) in rows.iter().zip(&rows[0]) {
        match sum::unit(head).filter(|_| unit(head) == unit(&row[0])) {
            Some(term) if !names.contains(&term.name) => names.push(term.name),
            _ => {
                let message: &str = "the basis is unclear, since the first row and column do not \
                                     both list it; add a header row, and see that no row is missing";
                return Err(Error::at(head.position, message));
            }
        }
    }
    Ok(())
}
