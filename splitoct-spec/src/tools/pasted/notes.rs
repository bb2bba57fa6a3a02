//! What the reader dropped or assumed, for the user to check.

use super::span::{Cell, Span};
use crate::error::Position;

#[derive(Default)]
pub(super) struct Notes {
    lines: Vec<(Position, String)>,
    /// The text around the table, which may say which factor picks the row.
    labels: Vec<(Place, Cell)>,
}

/// Where text that is no part of the table stood.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Corner,
    /// The corner over labels on the right, where it is not plain which half names the rows.
    RightCorner,
    BesideRows,
    Above,
    Elsewhere,
}

impl Notes {
    pub(super) fn add(&mut self, position: Position, message: String) {
        self.lines.push((position, message));
    }

    pub(super) fn skip(&mut self, source: &Cell, place: Place) {
        self.add(source.position, format!("skipped {}", quote(&source.text)));
        self.label(source.clone(), place);
    }

    /// Leaves out lines that are plainly no rows.
    pub(super) fn skip_lines(&mut self, text: Span<'_>) {
        for line in text.lines() {
            if line.text.contains(char::is_alphanumeric) {
                self.skip(&line.verbatim(), Place::Elsewhere);
            }
        }
    }

    /// Keeps a label, whose note waits until its meaning is known.
    pub(super) fn label(&mut self, label: Cell, place: Place) {
        self.labels.push((place, label));
    }

    pub(super) fn take_labels(&mut self) -> Vec<(Place, Cell)> {
        std::mem::take(&mut self.labels)
    }

    pub(super) fn len(&self) -> usize {
        self.lines.len()
    }

    /// In the order of the file.
    pub(super) fn lines(mut self, file: &str) -> impl Iterator<Item = String> {
        self.lines.sort_by_key(|(position, _)| position.line);
        self.lines
            .into_iter()
            .map(move |(position, note)| format!("{file}:{}: {note}", position.line))
    }
}

/// The user's text, made fit for a message of one line.
pub(super) fn quote(text: &str) -> String {
    const LONGEST: usize = 60;
    let words = text.split(|c: char| c.is_whitespace() || c.is_control());
    let line: String = words.filter(|word| !word.is_empty()).collect::<Vec<&str>>().join(" ");
    match line.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("`{}…`", &line[..end]),
        None => format!("`{line}`"),
    }
}
