//! Writes tables and derived decompositions in the spec language.

use std::iter;

use super::fit::Signs;
use super::labelling::XorTable;
use crate::error::Result;
use crate::parse::FORMAT_VERSION;
use crate::program::{Program, spell_count};
use crate::spec::Spec;
use crate::table::Table;

/// A whole spec, proved, which states the counts that its program was found to have.
pub(crate) fn with_counts(table: &Table, decomposition: &str) -> Result<String> {
    let [multiplications, additions, ..]: [String; 4] =
        proved(table, decomposition)?.counts().named().map(spell_count);
    Ok(format!("{}\nexpect {multiplications}, {additions}\n{decomposition}", head(table, "")))
}

/// The program of a decomposition, proved against `table`.
pub(crate) fn proved(table: &Table, decomposition: &str) -> Result<Program> {
    Spec::parse("the derived spec", (head(table, "") + decomposition).as_bytes())?.compile()
}

/// A spec of the table alone, proved, under the lines of a comment.
pub(crate) fn commented_table(table: &Table, comment: &str) -> Result<String> {
    let comment: String = comment.replace('\n', "\n# ");
    let text: String = head(table, &format!("# {comment}\n"));
    Spec::parse("the table", text.as_bytes())?.compile().map(|_| text)
}

/// The version line, a `comment` that may be empty, and the table.
fn head(table: &Table, comment: &str) -> String {
    let cells: Vec<String> = table.cells().map(|cell| table.spell(cell)).collect();
    let width: usize = cells.iter().map(|cell| cell.chars().count()).max().unwrap_or(0);
    let mut text: String =
        format!("splitoct {FORMAT_VERSION}\n\n{comment}basis {}\ntable\n", table.names().join(" "));
    for row in cells.chunks(table.dimension()) {
        text.extend(row.iter().map(|cell| format!(" {cell:>width$}")));
        text.push('\n');
    }
    text + "end\n"
}

pub(super) fn decomposition(table: &XorTable, signs: &Signs) -> String {
    let units: &[usize] = &table.units;
    let n: usize = units.len();
    let bit = |mask: u32, place: usize| mask >> place & 1 == 1;
    let mut labels: Vec<usize> = (0..n).collect();
    labels.sort_by_key(|&label| units[label]);

    let p: String = vector("x", (0..n).map(|i| (bit(signs.alpha, i), units[i])));
    let q: String = vector("b", (0..n).map(|j| (bit(signs.beta, j), units[j])));
    let y: String = vector("g", labels.iter().map(|&k| (bit(signs.gamma, k), k)));
    let mut corrections: String = String::new();
    for &k in &labels {
        let terms: String = signed_sum(labels.iter().filter_map(|&i| {
            let (j, negative): (usize, bool) = (i ^ k, bit(table.negative[i], i ^ k));
            let fitted: bool = bit(signs.alpha, i) ^ bit(signs.beta, j) ^ bit(signs.gamma, k);
            (negative != fitted).then(|| (negative, format!("x{}*b{}", units[i], units[j])))
        }));
        if !terms.is_empty() {
            corrections += &format!("y{} += 2 ({terms})\n", units[k]);
        }
    }
    if !corrections.is_empty() {
        corrections.insert_str(0, "\n# The cells whose sign the convolution gets wrong.\n");
    }
    format!(
        "\n# A signed XOR convolution, which the Hadamard transform diagonalises.\n\
         p = {p}\nq = {q}\ng = H{n} (H{n} p * H{n} q) / {n}\ny = {y}\n{corrections}"
    )
}

fn vector(name: &str, entries: impl Iterator<Item = (bool, usize)>) -> String {
    let entry = |(negative, index): (bool, usize)| {
        format!("{}{name}{index}", if negative { "-" } else { "" })
    };
    format!("({})", entries.map(entry).collect::<Vec<String>>().join(", "))
}

/// Writes `a - b + c` from terms that each come with whether they are negative.
pub(crate) fn signed_sum(terms: impl Iterator<Item = (bool, String)>) -> String {
    let signs = iter::once(["", "-"]).chain(iter::repeat([" + ", " - "]));
    terms
        .zip(signs)
        .map(|((negative, term), signs)| signs[usize::from(negative)].to_owned() + &term)
        .collect()
}
