//! Finds the table among titles, captions, labels and padding. Unlike its rows, those share few
//! units with other lines.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::layout::{Grid, Row, is_bar};
use super::notes::{Notes, Place};
use super::span::{Cell, filled};
use super::sum;
use super::vocabulary::{self, Vocabulary, has_word};
use crate::error::{Error, Position};

pub(super) struct Frame {
    /// One row or more, each of one cell or more.
    pub rows: Vec<Vec<Cell>>,
    /// The side of the square that the rows fill, or zero if they share no units.
    pub size: usize,
    pub notes: Notes,
}

impl Frame {
    /// Whether this is meant as a table, even if it has a fault: it is nearly square, and nearly
    /// all of it is sums of a few units. Code and prose are not.
    pub(super) fn is_likely(&self) -> bool {
        let Vocabulary { cells, sums, units, .. } = Vocabulary::of(&self.rows);
        let height: usize = self.rows.len();
        self.size > 1
            && cells.div_ceil(height).abs_diff(height) <= 1
            && 4 * sums >= 3 * cells
            && (height.div_ceil(2).max(2)..=height + 3).contains(&units)
    }

    /// Whether this is near enough to a table that its fault is worth telling. Some square can be
    /// found in any text, so amid other text it must be mostly sums. Alone, it may be anything
    /// that is not mostly words.
    pub(super) fn is_plausible(&self) -> bool {
        let Vocabulary { cells, sums, wordy_rows, .. } = Vocabulary::of(&self.rows);
        let height: usize = self.rows.len();
        let is_alone: bool = self.notes.len() <= height;
        // A bar that became a cell shows that the text is meant to be cut in another way.
        !self.rows.iter().flatten().any(is_bars)
            && (self.is_likely()
                || self.size > 2 && 4 * sums >= 3 * cells
                || is_alone && 2 * wordy_rows <= height)
    }

    /// Whether this may be a few lines of prose, whose words line up by chance.
    pub(super) fn may_be_prose(&self) -> bool {
        let Vocabulary { cells, words, .. } = Vocabulary::of(&self.rows);
        self.size <= 3 && 2 * words > cells
    }
}

/// A row, with what is known of each cell that is not empty: whether its units are all on other
/// rows too.
struct Line {
    row: Row,
    shared: Vec<bool>,
}

pub(super) fn find(Grid { mut rows, mut notes }: Grid) -> Option<Frame> {
    for Row { cells, .. } in rows.iter_mut().filter(|row| is_comment(row)) {
        cells[0].text = cells[0].text.trim_start_matches(['#', ' ']).to_owned();
        cells.drain(..usize::from(cells.len() > 1 && cells[0].text.is_empty()));
    }
    let (comments, mut lines): (Vec<Line>, Vec<Line>) =
        survey(rows).into_iter().partition(|line| is_comment(&line.row));
    let tabular = || lines.iter().filter(|line| line.is_mostly_shared() && line.width() > 1);
    // In a tie, a line that starts with a label is not the measure of the others.
    let votes = tabular().map(|line| (line.shared[0], line.width()));
    let width: usize =
        commonest(votes).or_else(|| commonest(lines.iter().map(|line| (true, line.width()))))?;
    let size: usize = width.min(tabular().filter(|line| line.width() + 1 >= width).count());

    let mut extent: Range<usize> = extent(&lines, width);
    let is_full = |line: &&Line| line.width() == width;
    let first_row: Option<usize> = extent.clone().find(|&line| is_full(&&lines[line]));
    if let Some(header) = first_row.and_then(|row| row.checked_sub(1)) {
        let lacks_header: bool = lines[extent.clone()].iter().filter(is_full).count() + 1 == width;
        if lacks_header && lines[header].join_corner(width) {
            extent.start = extent.start.min(header);
        }
    }
    let mut outside: Vec<Line> = lines.split_off(extent.end);
    outside.extend(lines.drain(..extent.start));
    let has_other_text: bool = !outside.is_empty() || notes.len() > 0;
    let top: usize = lines[0].row.source.position.line;
    for comment in comments {
        // NumPy's `savetxt` writes the header as a comment.
        let is_header: bool = comment.row.source.position.line + 1 == top
            && (width - 1..=width).contains(&lines.len())
            && (lines.len()..=width).contains(&comment.width())
            && comment.is_mostly_shared()
            && !comment.is_prose()
            && (comment.width() > lines.len() || !comment.has_words());
        if is_header { lines.insert(0, comment) } else { outside.push(comment) }
    }
    // A label may have a row of its own, between the header and the rest.
    let (labels, mut lines): (Vec<Line>, Vec<Line>) =
        lines.into_iter().partition(|line| width > 2 && line.shared == [false] && line.has_words());
    labels.iter().for_each(|label| notes.label(label.row.source.clone(), Place::BesideRows));
    for Line { row: Row { source, .. }, .. } in &outside {
        notes
            .skip(source, if source.position.line < top { Place::Above } else { Place::Elsewhere });
    }
    // A few words among other text are no table.
    let is_stray = |line: &Line| has_other_text && (size == 0 || line.has_words());
    if lines.len() < 2 && lines.iter().all(is_stray) {
        return None;
    }

    let side_labels: Vec<Cell> = take_side_labels(&mut lines, width);
    let mut rows: Vec<Vec<Cell>> = lines.into_iter().map(|line| line.row.cells).collect();
    drop_margin(&mut rows, !side_labels.is_empty());
    side_labels.into_iter().for_each(|label| notes.label(label, Place::BesideRows));
    Some(Frame { rows, size, notes })
}

/// The first name in the grid that cannot be read. Names are found in a header: the first row of
/// its width, if its cells past the corner differ, and each starts a row.
pub(super) fn unreadable_name(grid: &Grid) -> Option<Error> {
    let rows: Vec<Vec<&Cell>> = grid.rows.iter().map(|row| filled(&row.cells).collect()).collect();
    let labels: BTreeSet<&String> = rows.iter().map(|row| &row[0].text).collect();
    let mut widths: BTreeSet<usize> = BTreeSet::new();
    let is_header = |row: &&Vec<&Cell>| {
        let heads: BTreeSet<&String> = row[1..].iter().map(|head| &head.text).collect();
        let are_distinct: bool = heads.len() + 1 == row.len();
        widths.insert(row.len()) && !heads.is_empty() && are_distinct && heads.is_subset(&labels)
    };
    let header: &[&Cell] = rows.iter().find(is_header)?;
    // Where bars were not taken for separators, the one that starts the header is on every row.
    let has_corner: bool = is_bars(header[0])
        || rows.iter().flatten().filter(|cell| cell.text == header[0].text).count() == 1;
    header[usize::from(has_corner)..].iter().find_map(|cell| sum::check_name(cell).err())
}

/// `# |` rather starts a header, with `#` in its corner.
fn is_comment(row: &Row) -> bool {
    let text: Option<&str> = row.source.text.strip_prefix("# ");
    text.is_some_and(|text| !text.trim_start().starts_with(['|', '&', ';', ',']))
}

fn survey(rows: Vec<Row>) -> Vec<Line> {
    let shared: Vec<Vec<bool>> = vocabulary::shared(&rows);
    rows.into_iter().zip(shared).map(|(row, shared)| Line { row, shared }).collect()
}

/// The width with the most votes. A tie goes to one with a strong vote, and then to the largest.
pub(super) fn commonest(votes: impl Iterator<Item = (bool, usize)>) -> Option<usize> {
    let mut tally: BTreeMap<usize, (usize, bool)> = BTreeMap::new();
    for (is_strong, width) in votes {
        let (count, has_strong): &mut (usize, bool) = tally.entry(width).or_default();
        *count += 1;
        *has_strong |= is_strong;
    }
    tally.into_iter().max_by_key(|&(_, support)| support).map(|(width, _)| width)
}

/// The lines of the table, which are never none.
fn extent(lines: &[Line], width: usize) -> Range<usize> {
    let is_full = |line: &Line| line.width() == width;
    let height: usize = lines.iter().filter(|line| is_full(line)).count();
    let is_row = |line: &Line| {
        let is_wide: bool = line.width() + 1 >= width && line.width() >= width.min(2);
        // Words may fill the corner of a table with both headers, which is square.
        let is_titled: bool = line.has_words() && !(is_full(line) && height == width);
        let fits: bool = line.is_mostly_shared() && is_wide && !is_titled;
        (fits || line.width() > 1 && !line.shared.contains(&false)) && !line.is_equation()
    };
    let span = |holds: &dyn Fn(&Line) -> bool| {
        Some(lines.iter().position(holds)?..lines.iter().rposition(holds)? + 1)
    };
    let Range { start, end } = span(&is_row).or_else(|| span(&is_full)).unwrap_or(0..lines.len());

    // To drop a header or a last row could leave another table that reads well, so a neighbour as
    // wide as the table stays. Only where spaces part the cells can a title be that wide by chance.
    let is_short: bool = end - start < width;
    let may_be_row = |line: &&Line| {
        let is_wide: bool = is_full(line) || line.width() + 1 == width && (width > 3 || is_short);
        let is_titled: bool = line.has_words() && !(is_full(line) && is_short);
        let is_likely: bool = !line.is_spaced() || is_short || line.shared.contains(&true);
        is_wide && width > 1 && is_likely && !is_titled && !line.is_prose()
    };
    let has_label = |line: &&Line| {
        // In a small table, a unit may stand in one cell alone.
        let strays: usize = line.shared.iter().rev().take(width).filter(|&&shared| !shared).count();
        line.width() > width && width > 1 && strays <= usize::from(!line.is_spaced() || is_short)
    };
    let lacks_a_row: bool = end - start + 1 < width;
    let above: Option<&Line> =
        lines[..start].last().filter(|line| may_be_row(line) || lacks_a_row && has_label(line));
    let reads_well = |line: &&Line| {
        let is_readable: bool = line.filled().all(|cell| sum::terms(cell).is_ok());
        is_full(line) && width > 2 && is_readable && line.shared.contains(&true)
    };
    let below = (lines[end..].iter())
        .take_while(|line| may_be_row(line) || has_label(line) || reads_well(line));
    start - usize::from(above.is_some())..end + below.count()
}

/// Takes out what stands to the left of a full row, and is no unit.
fn take_side_labels(lines: &mut [Line], width: usize) -> Vec<Cell> {
    let full: Option<&Line> = lines.iter().rfind(|line| line.width() == width);
    let length: usize = full.map_or(width, |line| line.row.cells.len());
    // Above rows without labels, an extra cell is rather the sign of a missing column.
    let first: usize = usize::from(lines.len() > width);
    let mut labels: Vec<Cell> = Vec::new();
    for Line { row, shared } in &mut lines[first..] {
        let extra: usize = shared.len().saturating_sub(width);
        if extra == 0 || shared[..extra].contains(&true) {
            continue;
        }
        let words: Vec<&mut Cell> =
            row.cells.iter_mut().filter(|cell| !cell.text.is_empty()).take(extra).collect();
        let position: Position = words[0].position;
        let texts: Vec<String> =
            words.into_iter().map(|word| std::mem::take(&mut word.text)).collect();
        labels.push(Cell::verbatim(texts.join(" "), position));
        row.cells.drain(..row.cells.len().saturating_sub(length).min(margin(&row.cells)));
    }
    labels
}

/// Drops the empty columns on the left. Over a column of labels, the corner may be two cells wide.
fn drop_margin(rows: &mut [Vec<Cell>], has_side_labels: bool) {
    let body: &[Vec<Cell>] = &rows[usize::from(rows.len() > 1)..];
    let common: usize = body.iter().map(|row| margin(row)).min().unwrap_or(0);
    let corner_is_wide: bool = has_side_labels || margin(&rows[0]) < common;
    for row in rows.iter_mut() {
        row.drain(..margin(row).min(common));
    }
    let is_too_long: bool = rows.get(1).is_some_and(|row| row.len() < rows[0].len());
    if corner_is_wide && is_too_long && rows[0][1].text.is_empty() {
        rows[0].remove(1);
    }
}

fn margin(row: &[Cell]) -> usize {
    row.iter().take_while(|cell| cell.text.is_empty()).count()
}

fn is_bars(cell: &Cell) -> bool {
    !cell.text.is_empty() && cell.text.chars().all(is_bar)
}

impl Line {
    fn filled(&self) -> impl Iterator<Item = &Cell> {
        filled(&self.row.cells)
    }

    fn width(&self) -> usize {
        self.shared.len()
    }

    /// If this is a header whose corner was cut at its spaces, as `right \ left` is, mends it.
    fn join_corner(&mut self, width: usize) -> bool {
        let Row { source, cells } = &mut self.row;
        let words: usize = (self.shared.len() + 1).saturating_sub(width);
        let (corner, heads): (&[bool], &[bool]) =
            self.shared.split_at(words.min(self.shared.len()));
        if words < 2 || heads.is_empty() || heads.contains(&false) || !corner.contains(&false) {
            return false;
        }
        let (first, end): (usize, usize) = (margin(cells), cells.len() - heads.len());
        let start: Position = cells[first].position;
        let texts: Vec<&str> = cells[first..end].iter().map(|cell| cell.written.as_str()).collect();
        let text: String = texts.join(" ").trim_end().to_owned();
        if !source.text.split_whitespace().collect::<Vec<&str>>().join(" ").contains(&text) {
            return false;
        }
        cells.splice(first..end, [Cell::verbatim(text, start)]);
        self.shared.splice(..words, [false]);
        true
    }

    fn is_mostly_shared(&self) -> bool {
        2 * self.shared.iter().filter(|&&shared| shared).count() >= self.width()
    }

    /// Whether the first cell is a word or more, and no unit.
    fn has_words(&self) -> bool {
        let is_words = |cell: &Cell| {
            cell.text.contains(' ') || cell.text.ends_with(['.', ':']) || has_word(&cell.text)
        };
        !self.shared[0] && self.filled().next().is_some_and(is_words)
    }

    /// Whether only spaces and commas part the cells, as they do the words of a sentence.
    fn is_spaced(&self) -> bool {
        let source: &str = &self.row.source.text;
        let parts_cells = |mark: char| {
            source.contains(mark) && !self.filled().any(|cell| cell.text.contains(mark))
        };
        source.contains(' ') && !['|', '│', '\t', ';', '&', '"'].into_iter().any(parts_cells)
    }

    fn is_equation(&self) -> bool {
        self.is_spaced() && self.row.source.text.contains(" = ")
    }

    /// Whether, past the first cell, there are words with only spaces between, or a bracket was
    /// cut.
    fn is_prose(&self) -> bool {
        let is_prose = |text: &str| {
            let is_word: bool = text.len() > 1 && text.chars().all(|c| c.is_ascii_alphabetic());
            let is_cut: bool = text.matches('(').count() != text.matches(')').count();
            is_cut
                || text.contains(' ') && has_word(text)
                || self.is_spaced() && (is_word || has_word(text) || text.contains(['=', '&']))
        };
        let mut cells = self.filled().zip(&self.shared).skip(1);
        self.is_equation() || cells.any(|(cell, &shared)| !shared && is_prose(&cell.text))
    }
}
