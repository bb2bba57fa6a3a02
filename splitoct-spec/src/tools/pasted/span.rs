//! Pieces of the text that know where they stood.

use crate::error::Position;
use crate::parse::START;

#[derive(Clone)]
pub(super) struct Cell {
    /// Without its markup.
    pub text: String,
    pub written: String,
    pub position: Position,
}

impl Cell {
    pub(super) fn verbatim(text: String, position: Position) -> Cell {
        Cell { written: text.clone(), text, position }
    }
}

pub(super) fn filled(row: &[Cell]) -> impl Iterator<Item = &Cell> {
    row.iter().filter(|cell| !cell.text.is_empty())
}

#[derive(Clone, Copy)]
pub(super) struct Span<'a> {
    pub text: &'a str,
    pub position: Position,
}

impl<'a> Span<'a> {
    pub(super) fn whole(text: &'a str) -> Self {
        Span { text, position: START }
    }

    /// Cuts off the first `bytes`, and returns them.
    pub(super) fn take(&mut self, bytes: usize) -> Span<'a> {
        let (text, rest): (&str, &str) = self.text.split_at(bytes);
        let taken: Span<'a> = Span { text, position: self.position };
        let Position { line, column } = self.position;
        self.position = match text.rsplit_once('\n') {
            Some((_, last)) => Position {
                line: line + text.matches('\n').count(),
                column: 1 + last.chars().count(),
            },
            None => Position { line, column: column + text.chars().count() },
        };
        self.text = rest;
        taken
    }

    pub(super) fn trim(mut self) -> Self {
        self.take(self.text.len() - self.text.trim_start().len());
        Span { text: self.text.trim_end(), ..self }
    }

    pub(super) fn strip_prefix(mut self, prefix: &str) -> Option<Self> {
        self.text.starts_with(prefix).then(|| {
            self.take(prefix.len());
            self
        })
    }

    /// Splits at separators. At each character in turn, `separator` gets the text from there on,
    /// and gives the length of the separator that starts there, which may be zero.
    pub(super) fn split(mut self, mut separator: impl FnMut(&str) -> Option<usize>) -> Vec<Self> {
        let mut pieces: Vec<Self> = Vec::new();
        let mut at: usize = 0;
        while let Some(c) = self.text[at..].chars().next() {
            let Some(length) = separator(&self.text[at..]) else {
                at += c.len_utf8();
                continue;
            };
            pieces.push(self.take(at));
            self.take(length);
            at = if length == 0 { c.len_utf8() } else { 0 };
        }
        pieces.push(self);
        pieces
    }

    pub(super) fn split_on(self, mut is_separator: impl FnMut(char) -> bool) -> Vec<Self> {
        self.split(|rest| rest.chars().next().filter(|&c| is_separator(c)).map(char::len_utf8))
    }

    pub(super) fn lines(self) -> Vec<Self> {
        self.split_on(|c| c == '\n')
    }

    /// The runs of lines between blank ones.
    pub(super) fn paragraphs(self) -> Vec<Self> {
        self.split(|rest| {
            let after: &str = rest.strip_prefix('\n')?.trim_start_matches([' ', '\t']);
            after.starts_with('\n').then_some(rest.len() - after.len())
        })
    }

    /// The text as it stands, markup and all.
    pub(super) fn verbatim(self) -> Cell {
        let Span { text, position } = self.trim();
        Cell::verbatim(text.to_owned(), position)
    }
}
