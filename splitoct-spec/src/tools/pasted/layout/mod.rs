//! Cuts text into rows and cells. Each layout knows its own punctuation, and nothing of algebra.

mod formulas;
mod latex;
mod lines;
mod lists;
mod web;

use super::markup;
use super::notes::{Notes, Place};
use super::span::{Cell, Span};

/// All of the text, as rows or as notes of what was skipped.
#[derive(Default)]
pub(super) struct Grid {
    pub rows: Vec<Row>,
    pub notes: Notes,
}

pub(super) struct Row {
    /// The row as it was written.
    pub source: Cell,
    /// Without their markup. The last is not empty.
    pub cells: Vec<Cell>,
}

/// The ways in which the text may be meant, the likeliest first.
pub(super) fn grids(text: Span<'_>) -> Vec<Grid> {
    if let Some(grid) = web::wikitext(text).or_else(|| web::html(text)) {
        return vec![grid];
    }
    let text: Span<'_> = Span { text: &latex::with_ampersands(text.text), ..text };
    let (lists, is_mostly_lists): (Grid, bool) = lists::grid(text);
    // The lists alone could read as another table than with their labels.
    let lists: Vec<Grid> = match lists::between_bars(text.text) {
        Some(labelled) => lines::grids(Span { text: &labelled, ..text }),
        None => vec![lists],
    };
    if is_mostly_lists {
        return lists;
    }
    unlisted(text).into_iter().chain(lists).collect()
}

/// The grids, and also those that take no brackets for lists, since they may be part of a name, as
/// in the permutation `(1,2)`.
pub(super) fn every_grid(text: Span<'_>) -> impl Iterator<Item = Grid> {
    grids(text)
        .into_iter()
        .chain(unlisted(Span { text: &latex::with_ampersands(text.text), ..text }))
}

fn unlisted(text: Span<'_>) -> Vec<Grid> {
    let marked: [Option<Grid>; 2] = [formulas::grid(text), latex::grid(text)];
    marked.into_iter().flatten().chain(lines::grids(text)).collect()
}

impl Grid {
    /// Adds a row, unless it is blank or only draws a rule.
    fn push(&mut self, source: Cell, mut cells: Vec<Cell>) {
        let draws = |c: char| c.is_ascii_punctuation() && c != '?' || c == ' ' || is_bar(c);
        if cells.iter().any(|cell| cell.text.contains(char::is_alphanumeric)) {
            while cells.last().is_some_and(|cell| cell.text.is_empty()) {
                cells.pop();
            }
            self.rows.push(Row { source, cells });
        } else if !cells.iter().all(|cell| cell.text.chars().all(draws)) {
            self.notes.skip(&source, Place::Elsewhere);
        }
    }
}

fn cell(span: Span<'_>) -> Cell {
    Cell { text: markup::strip(span.text), ..span.verbatim() }
}

/// `|`, or a piece of a drawn box or of a tall bracket.
pub(super) fn is_bar(c: char) -> bool {
    matches!(c, '|' | '\u{2500}'..='\u{257f}' | '\u{239b}'..='\u{23ae}')
}
