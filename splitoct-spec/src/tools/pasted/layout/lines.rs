//! One row to a line: Markdown, spreadsheets, drawn boxes and aligned columns.

use super::{Cell, Grid, Span, cell, is_bar, markup};

/// What parts the cells of a line, or of its stretch between two bars.
#[derive(Clone, Copy, PartialEq)]
enum Separator {
    BarsAlone,
    /// Bars alone, of which a pair is a heavier rule and not an empty cell.
    DoubleBars,
    Mark(char),
    Spaces(LoneSign),
    /// Two spaces or more, between aligned cells that hold single ones.
    Gaps,
}

/// What `a - b` is where spaces part cells.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum LoneSign {
    StartsCell,
    JoinsCells,
}

/// A grid for each separator that the text holds. Those on most lines come first.
pub(super) fn grids(text: Span<'_>) -> Vec<Grid> {
    let mut lines: Vec<Span<'_>> = text.lines();
    lines.retain(|line| !markup::strip(line.text).is_empty());
    let written = || lines.iter().filter(|line| line.text.contains(char::is_alphanumeric));
    let count = |holds: &dyn Fn(&str) -> bool| written().filter(|line| holds(line.text)).count();
    let all: usize = written().count();
    let barred: usize = count(&|line| line.contains(is_bar));

    let marks = ['\t', ';', '&', ','].into_iter();
    let mut separators: Vec<(Separator, usize)> = marks
        .map(|mark| (Separator::Mark(mark), count(&|line| line.trim().contains(mark))))
        .collect();
    // Tabs can hold an empty cell, which would be lost if they were taken for spaces.
    if 2 * separators[0].1 < all {
        separators.push((Separator::Spaces(LoneSign::StartsCell), all));
        if text.text.contains(" + ") || text.text.contains(" - ") {
            separators.push((Separator::Spaces(LoneSign::JoinsCells), all));
        }
        separators.push((Separator::Gaps, count(&needs_gaps)));
    }
    let mut ways: Vec<(bool, Separator, usize)> = vec![(true, Separator::BarsAlone, barred)];
    if text.text.contains(" || ") {
        ways.push((true, Separator::DoubleBars, barred));
    }
    for (separator, lines) in separators {
        ways.extend([(true, separator, lines.min(barred)), (false, separator, lines)]);
    }
    ways.retain(|&(.., lines)| lines > 0);
    ways.sort_by_key(|&(.., lines)| 2 * lines < all);
    ways.into_iter().map(|(at_bars, separator, _)| grid(&lines, at_bars, separator)).collect()
}

fn grid(lines: &[Span<'_>], at_bars: bool, separator: Separator) -> Grid {
    let mut grid: Grid = Grid::default();
    for &line in lines {
        if line.text.trim_start().starts_with('%') {
            grid.notes.skip_lines(line);
            continue;
        }
        let mut stretches: Vec<Span<'_>> = if at_bars { line.split_on(is_bar) } else { vec![line] };
        if separator == Separator::DoubleBars {
            stretches.retain(|stretch| !stretch.text.is_empty());
        }
        let mut cells: Vec<Cell> = Vec::new();
        for stretch in stretches {
            let stretch: Span<'_> = if at_bars { stretch.trim() } else { stretch };
            let pieces: Vec<Span<'_>> = unquote(split(stretch, separator));
            let found: Vec<Cell> = pieces.into_iter().map(cell).collect();
            cells.extend(match separator {
                Separator::Spaces(lone_sign) if !stretch.text.is_empty() => {
                    join_signs(found, lone_sign)
                }
                _ => found,
            });
        }
        grid.push(line.verbatim(), cells);
    }
    grid
}

/// Double quotes guard a separator, unless they are unpaired or hold the whole line.
fn split(line: Span<'_>, separator: Separator) -> Vec<Span<'_>> {
    if separator == Separator::Gaps {
        return line.trim().split(gap);
    }
    let quotes: usize = line.text.matches('"').count();
    let trimmed: &str = line.text.trim();
    let is_one_quotation: bool = quotes == 2 && trimmed.starts_with('"') && trimmed.ends_with('"');
    let mut is_guarded: bool = false;
    line.split_on(|c| {
        is_guarded ^= c == '"' && quotes & 1 == 0 && !is_one_quotation;
        match separator {
            Separator::Mark(mark) => !is_guarded && c == mark,
            Separator::Spaces(_) => !is_guarded && c.is_whitespace(),
            _ => false,
        }
    })
}

/// Whether the line has a gap, and a space that may be inside a cell, as in `1 e1`, `u * 2` or
/// `(1 2)`.
fn needs_gaps(line: &str) -> bool {
    let words: Vec<&str> = line.trim().split(' ').collect();
    let is_joined = |pair: &[&str]| {
        pair[0].parse::<f64>().is_ok() && pair[1].starts_with(char::is_alphabetic)
            || matches!(pair[1], "+" | "-" | "*")
            || pair[0].starts_with('(') && !pair[0].contains(')')
    };
    words.contains(&"") && words.windows(2).any(is_joined)
}

/// The length of the gap that `text` starts with. A minus sign may hang in a gap, as in `i -1`.
fn gap(text: &str) -> Option<usize> {
    let spaces: usize = text.len() - text.trim_start_matches(' ').len();
    let has_sign: bool = text.starts_with(" -") && !text.starts_with(" - ");
    (spaces > 1 || has_sign).then_some(spaces)
}

/// Single quotes count only around every cell, since `'-u'` alone is a spreadsheet's `-u'`.
fn unquote(pieces: Vec<Span<'_>>) -> Vec<Span<'_>> {
    let inside = |piece| -> Option<Span<'_>> {
        let piece: Span<'_> = Span::trim(piece);
        let text: &str = match piece.text {
            "" => "",
            text => text.strip_prefix(['\'', '‘'])?.strip_suffix(['\'', '’'])?,
        };
        (!text.starts_with('\'')).then_some(Span { text, ..piece })
    };
    let unquoted: Option<Vec<Span<'_>>> = pieces.iter().copied().map(inside).collect();
    unquoted.filter(|pieces| pieces.len() > 1).unwrap_or(pieces)
}

/// Makes cells of words: a sign that stands alone belongs to the word after it.
pub(super) fn join_signs(words: Vec<Cell>, lone_sign: LoneSign) -> Vec<Cell> {
    let mut cells: Vec<Cell> = Vec::new();
    let mut after_sign: bool = false;
    for word in words.into_iter().filter(|word| !word.text.is_empty()) {
        let is_sign: bool = word.text == "-" || word.text == "+" && !cells.is_empty();
        match cells.last_mut() {
            Some(cell) if after_sign || is_sign && lone_sign == LoneSign::JoinsCells => {
                cell.text += &word.text;
            }
            _ => cells.push(word),
        }
        after_sign = is_sign;
    }
    cells
}
