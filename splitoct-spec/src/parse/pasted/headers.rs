//! Tells a table's headers from its products, by its shape.

use super::Row;
use crate::error::{Error, Result};
use crate::parse::cell::{self, Cell};

/// The basis, and one row of products for each of its units.
pub(super) fn separate(mut rows: Vec<Row>) -> Result<(Vec<String>, Vec<Row>)> {
    let height: usize = rows.len();
    let width: usize = body_width(&rows)?;
    let first: &Row = &rows[0];
    if height == width && first.len() + 1 == width {
        let header: Row = rows.remove(0);
        labelled(&header, rows)
    } else if first.len() != width {
        Err(ragged(first, width))
    } else if height == width && has_corner(&rows)? {
        let header: Row = rows.remove(0);
        labelled(&header[1..], rows)
    } else if height == width {
        Ok((unit_row(&rows)?, rows))
    } else if height == width + 1 && first[0].terms().is_ok() {
        Ok((cell::basis(&rows.remove(0))?, rows))
    } else if height + 1 == width {
        let header: Row = rows.iter().map(|row| row[0].clone()).collect();
        labelled(&header, rows)
    } else {
        Err(Error::at(
            first[0].position,
            format!(
                "the table has {height} rows of {width} cells; make it square, with or without headers"
            ),
        ))
    }
}

/// The width that all rows but the first must share: the commonest one.
fn body_width(rows: &[Row]) -> Result<usize> {
    let rows_of = |width: usize| rows.iter().filter(|row| row.len() == width).count();
    let width: usize =
        rows.iter().map(Vec::len).max_by_key(|&width| (rows_of(width), width)).unwrap_or(0);
    rows[1..].iter().find(|row| row.len() != width).map_or(Ok(width), |row| Err(ragged(row, width)))
}

fn ragged(row: &Row, width: usize) -> Error {
    Error::at(
        row[0].position,
        format!(
            "this row has {} cells, and others have {width}; write 0 for a zero product, \
         empty the corner, and separate cells with commas if any holds a space",
            row.len(),
        ),
    )
}

/// Whether the first cell of a square grid labels the headers, as `×` does, or is a product.
fn has_corner(rows: &[Row]) -> Result<bool> {
    let corner: &Cell = &rows[0][0];
    let heads_a_column: bool = rows[0][1..].iter().any(|cell| cell.text == corner.text);
    if rows.len() == 1 {
        return Ok(false);
    }
    if corner.terms().is_err() || heads_a_column {
        return Ok(true);
    }
    let in_body = |cell: &Cell| {
        cell.terms().is_ok_and(|terms| terms.iter().any(|(_, name)| *name == corner.text))
    };
    if !corner.is_name()
        || matches!(&*corner.text, "1" | "e0")
        || rows[1..].iter().flatten().any(in_body)
    {
        return Ok(false);
    }
    if matches!(&*corner.text, "x" | "o")
        || corner.text.chars().filter(|c| c.is_alphabetic()).count() > 1
    {
        return Ok(true);
    }
    Err(Error::at(
        corner.position,
        format!(
            "`{}` could be the algebra's unit or a label for the headers; \
         add a header row and column, or empty this corner",
            corner.text,
        ),
    ))
}

/// Without headers, only the row and column of a leading unit can name the basis.
fn unit_row(rows: &[Row]) -> Result<Vec<String>> {
    let is_symmetric: bool = rows.iter().zip(&rows[0]).all(|(row, cell)| row[0].text == cell.text);
    cell::basis(&rows[0]).ok().filter(|_| is_symmetric).ok_or_else(|| {
        Error::at(
            rows[0][0].position,
            "the basis is unclear, since the first row and column do not both list it; \
             add a header row, and see that no row is missing",
        )
    })
}

/// Takes the label off each row, and puts the rows in the header's order.
fn labelled(header: &[Cell], mut rows: Vec<Row>) -> Result<(Vec<String>, Vec<Row>)> {
    let names: Vec<String> = cell::basis(header)?;
    let labels: Row = rows.iter_mut().map(|row| row.remove(0)).collect();
    cell::basis(&labels)?;
    let mut ordered: Vec<Row> = vec![Vec::new(); names.len()];
    for (label, row) in labels.iter().zip(rows) {
        let Some(place) = names.iter().position(|name| *name == label.text) else {
            let message: String = format!(
                "`{}` heads a row but no column; use one of {}",
                label.text,
                names.join(", ")
            );
            return Err(Error::at(label.position, message));
        };
        ordered[place] = row;
    }
    Ok((names, ordered))
}
