//! Strips LaTeX, Markdown, HTML and spreadsheet quoting from a cell.

/// Commands and tags that only choose a font or draw a rule.
const DECORATIONS: &[&str] = &[
    "\\mathbf",
    "\\mathrm",
    "\\mathit",
    "\\boldsymbol",
    "\\textbf",
    "\\displaystyle",
    "\\bf",
    "\\hline",
    "\\\\",
    "\\(",
    "\\)",
    "\\,",
    "<sub>",
    "</sub>",
    "<b>",
    "</b>",
    "<i>",
    "</i>",
    "**",
];

pub(super) fn strip(cell: &str) -> String {
    let mut text: String = cell.replace("\\ell", "l");
    for decoration in DECORATIONS {
        text = text.replace(decoration, "");
    }
    let text: String = text.chars().filter_map(plain).collect();
    // Spreadsheets guard a leading minus with `'`, or take it for a formula and add `=`.
    let text: &str = text.trim().trim_start_matches(['\'', '=']);
    match text.strip_suffix('*') {
        Some(emphasised) if emphasised.contains('*') => emphasised.replacen('*', "", 1),
        _ => text.to_owned(),
    }
}

fn plain(c: char) -> Option<char> {
    match c {
        '$' | '{' | '}' | '_' | '`' | '"' | '\u{201c}' | '\u{201d}' => None,
        '\u{2080}'..='\u{2089}' => char::from_digit(c as u32 - 0x2080, 10),
        '\u{2113}' => Some('l'),
        _ => Some(c),
    }
}
