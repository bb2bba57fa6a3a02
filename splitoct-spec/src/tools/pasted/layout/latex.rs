//! LaTeX's tabulars, arrays and matrices, in which a line end is only a space.

use super::{Cell, Grid, Span, cell, markup};

/// The text with `&` for PreTeXt's `\amp` and XML's `&amp;`, padded so that all else keeps its column.
pub(super) fn with_ampersands(text: &str) -> String {
    let mut plain: String = text.replace("&amp;", "&    ");
    for (at, _) in text.match_indices("\\amp") {
        if markup::letters(&text[at + 1..]) == "amp" {
            plain.replace_range(at..at + 4, "&   ");
        }
    }
    plain
}

pub(super) fn grid(text: Span<'_>) -> Option<Grid> {
    if !text.text.contains('&') {
        return None;
    }
    let mut grid: Grid = Grid::default();
    // Comments and ties are blanked in place, so that all else keeps its line and column.
    let mut code: String = String::new();
    for mut line in text.lines() {
        let mut percents = line.text.match_indices('%').map(|(at, _)| at);
        let comment: Option<usize> = percents.find(|&at| !line.text[..at].ends_with('\\'));
        code += &line.take(comment.unwrap_or(line.text.len())).text.replace('~', " ");
        code.push('\n');
        grid.notes.skip_lines(line);
    }
    let mut rows: Vec<Span<'_>> = Span { text: &code, ..text }.split(markup::row_end);
    // With no `\begin` to end it, a title would run into the first cell.
    let opening: &str = rows[0].text.split_once('&').map_or("", |(cell, _)| cell.trim_end());
    if let Some(end) = opening.rfind('\n') {
        let title: Span<'_> = rows[0].take(end);
        rows.insert(0, title);
    }
    for &row in &rows {
        let cells: Vec<Cell> =
            row.split_on(|c| c == '&').into_iter().map(past_rules).map(cell).collect();
        grid.push(past_rules(row).verbatim(), cells);
    }
    (rows.len() > 1).then_some(grid)
}

/// Drops leading lines such as `\hline`, so that an error points at the cell itself.
fn past_rules(mut span: Span<'_>) -> Span<'_> {
    while let Some((line, _)) = span.text.split_once('\n') {
        if !markup::strip(line).is_empty() || line.matches('{').count() > line.matches('}').count()
        {
            break;
        }
        span.take(line.len() + 1);
    }
    span
}
