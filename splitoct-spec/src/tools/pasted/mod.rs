//! Bare tables, as people paste them from papers, web pages, spreadsheets and other programs.
//!
//! | step | what it does |
//! |---|---|
//! | `comments` | finds the comments, if the text is source code |
//! | `layout` | cuts the text into rows and cells, in each way that it may be meant |
//! | `markup` | strips a cell of its fonts, spacing and quotes |
//! | `vocabulary` | tells units from the words of prose and code |
//! | `frame` | finds the table among titles, captions and labels |
//! | `headers` | tells the headers from the products |
//! | `sum` | reads a cell as a sum of units |
//! | `units` | names the basis, and finds or adds the identity |
//! | `orientation` | transposes the table if its labels say so |
//!
//! A step that drops or assumes anything leaves a note.

mod comments;
mod frame;
mod headers;
mod layout;
mod markup;
mod notes;
mod orientation;
mod span;
mod sum;
mod units;
mod vocabulary;

use std::cmp::Reverse;

use self::comments::Comment;
use self::frame::Frame;
use self::notes::Notes;
use self::span::{Cell, Span};
use crate::decode::is_legacy;
use crate::error::{Error, Result};
use crate::parse::ast::Document;
use crate::parse::parse;
use crate::spec::Spec;
use crate::table::Table;

impl Spec {
    /// Parses a spec, or else a bare table as pasted from a paper, a web page or a spreadsheet.
    ///
    /// # Errors
    /// If the bytes are neither, are ambiguous, or pass a limit.
    pub fn parse_or_paste(file: &str, bytes: &[u8]) -> Result<Spec> {
        Spec::parse_or_paste_with_notes(file, bytes, |_| {})
    }

    /// Like [`parse_or_paste`](Spec::parse_or_paste), and gives `note` a line for each thing that
    /// was skipped, added or renamed in a table, whether or not the table is then refused, and one
    /// if the encoding was guessed.
    ///
    /// # Errors
    /// As for `parse_or_paste`.
    pub fn parse_or_paste_with_notes(
        file: &str,
        bytes: &[u8],
        mut note: impl FnMut(&str),
    ) -> Result<Spec> {
        Spec::read_with(file, bytes, |text| {
            if is_legacy(bytes) {
                note(&format!("{file}: the file is not UTF-8, so it was read as Windows-1252"));
            }
            if is_spec(text) {
                return parse(text);
            }
            let (table, notes): (Result<Table>, Notes) = table(text);
            notes.lines(file).for_each(|line| note(&line));
            table.map(Document::from)
        })
    }
}

/// Also true of a spec that lacks its version line, which is better told so than misread.
fn is_spec(text: &str) -> bool {
    // Many languages have a line `end`.
    let has_end: bool = text.lines().any(|line| line.trim() == "end");
    text.lines().any(|line| {
        let words: Vec<&str> = line.split_whitespace().take(2).collect();
        match words[..] {
            ["splitoct", version] => version.starts_with(|c: char| c.is_ascii_digit()),
            ["use", "split_octonion" | "zorn_basis"] => true,
            ["basis", unit] => has_end && unit.starts_with(char::is_alphanumeric),
            ["table"] => has_end,
            _ => false,
        }
    })
}

/// A table or the reason for refusing it, and the notes on either.
type Reading = (Result<Table>, Notes);

/// Reads the table in the text, or else the one in its comments.
fn table(text: &str) -> Reading {
    let comments: Vec<Comment> = comments::find(text);
    let mut commented: Vec<(Span<'_>, Vec<Frame>)> = comments.iter().flat_map(tables_in).collect();
    let Some(size) = commented.iter().map(|(_, frames)| frames[0].size).max() else {
        return blame_names(read(frames(Span::whole(text))), Span::whole(text));
    };
    let mut lines: Vec<&str> = text.split('\n').collect();
    for (span, _) in &commented {
        lines[span.position.line - 1..][..span.text.lines().count()].fill("");
    }
    // Two pairs in a piece of code can look like the smallest table.
    let mut uncommented: Vec<Frame> = frames(Span::whole(&lines.join("\n")));
    uncommented.retain(|frame| frame.is_likely() && frame.size >= size.min(3));
    if !uncommented.is_empty() {
        let (table, mut notes): Reading = read(uncommented);
        commented.iter().for_each(|(span, _)| notes.skip_lines(*span));
        return (table, notes);
    }

    let (span, frames): (Span<'_>, Vec<Frame>) = commented.remove(0);
    let (mut table, mut notes): Reading = read(frames);
    notes.add(span.trim().position, "read this comment, and nothing outside it".to_owned());
    for (other, frames) in commented {
        if table.is_ok() && read(frames).0 != table {
            let line: usize = span.trim().position.line;
            let message: String =
                format!("this is a second table, after that at line {line}; keep one");
            table = Err(Error::at(other.trim().position, message));
        }
    }
    (table, notes)
}

/// Names that cannot be read hide which cells are the table, so they come before any other fault.
fn blame_names(reading: Reading, text: Span<'_>) -> Reading {
    let Err(fault) = &reading.0 else { return reading };
    match layout::every_grid(text).find_map(|grid| frame::unreadable_name(&grid)) {
        Some(error) if error != *fault => (Err(error), Notes::default()),
        _ => reading,
    }
}

/// The comment if it holds a table, or else each of its paragraphs that does, with their frames.
fn tables_in(comment: &Comment) -> Vec<(Span<'_>, Vec<Frame>)> {
    let likely = |text| {
        let mut frames: Vec<Frame> = frames(text);
        frames.retain(Frame::is_likely);
        (!frames.is_empty()).then_some((text, frames))
    };
    if let Some(whole) = likely(comment.span()) {
        return vec![whole];
    }
    let paragraphs: Vec<Span<'_>> = comment.span().paragraphs();
    let mut tables: Vec<(Span<'_>, Vec<Frame>)> =
        paragraphs.iter().copied().filter_map(likely).collect();
    if let Some((table, frames)) = tables.first_mut() {
        for other in paragraphs.iter().filter(|other| other.position != table.position) {
            frames.iter_mut().for_each(|frame| frame.notes.skip_lines(*other));
        }
    }
    tables
}

/// The square of cells in each way to cut the text, the largest first.
fn frames(text: Span<'_>) -> Vec<Frame> {
    let mut frames: Vec<Frame> = layout::grids(text).into_iter().filter_map(frame::find).collect();
    frames.retain(|frame| {
        !frame.may_be_prose() || products(frame.rows.clone(), &mut Notes::default()).is_ok()
    });
    frames.sort_by_key(|frame| Reverse(frame.size));
    frames
}

/// Takes the first frame that reads, or else reports on the first that is plausible. A much smaller
/// square is some stray part of a table that does not read.
fn read(frames: Vec<Frame>) -> Reading {
    let largest: usize = frames.first().map_or(0, |frame| frame.size);
    let mut refusal: Option<Reading> = None;
    for frame in frames.into_iter().take_while(|frame| 2 * frame.size >= largest) {
        let is_plausible: bool = frame.is_plausible();
        let Frame { rows, mut notes, .. } = frame;
        match products(rows, &mut notes) {
            Ok(table) => return (orientation::orient(table, &mut notes), notes),
            Err(error) if is_plausible && refusal.is_none() => refusal = Some((Err(error), notes)),
            Err(_) => {}
        }
    }
    let nothing: &str = "there is no table here; give a spec, or a square table of products";
    refusal.unwrap_or_else(|| (Err(Error::new(nothing)), Notes::default()))
}

/// The table, if the left factor picks the row.
fn products(rows: Vec<Vec<Cell>>, notes: &mut Notes) -> Result<Table> {
    headers::separate(rows, notes).and_then(|parts| units::table(parts, notes))
}
