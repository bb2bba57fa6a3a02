//! Tells units from other words by where they stand. A unit recurs on several rows of its table.

use std::collections::{BTreeMap, BTreeSet};

use super::layout::Row;
use super::span::{Cell, filled};
use super::sum;

/// The units in each cell of a row that is not empty. `None` is a cell that holds no sum.
type Units = Vec<Option<Vec<String>>>;

/// What some rows are made of.
pub(super) struct Vocabulary {
    /// The cells that are not empty.
    pub cells: usize,
    /// The cells that are numbers, or sums of units that recur.
    pub sums: usize,
    /// The cells that are one word.
    pub words: usize,
    /// The rows in which a cell that is no such sum holds a long word.
    pub wordy_rows: usize,
    /// The different units, whether they recur or not.
    pub units: usize,
}

impl Vocabulary {
    pub(super) fn of(rows: &[Vec<Cell>]) -> Vocabulary {
        let units: Vec<Units> = rows.iter().map(|row| units_of(row)).collect();
        let uses: BTreeMap<&String, usize> = tally(units.iter().flatten().flatten().flatten());
        let recurs = |unit: &String| unit == "1" || uses[unit] > 1;
        let is_sum =
            |cell: &Option<Vec<String>>| cell.as_ref().is_some_and(|sum| sum.iter().all(recurs));
        let is_wordy = |(row, units): &(&Vec<Cell>, &Units)| {
            filled(row).zip(*units).any(|(cell, units)| !is_sum(units) && has_word(&cell.text))
        };
        Vocabulary {
            cells: units.iter().map(Vec::len).sum(),
            sums: units.iter().flatten().filter(|cell| is_sum(cell)).count(),
            words: rows.iter().map(|row| words(row).count()).sum(),
            wordy_rows: rows.iter().zip(&units).filter(is_wordy).count(),
            units: uses.len(),
        }
    }
}

/// For each cell that is not empty, whether its units are all on other rows too.
///
/// Sentences share words as well, as "Rules for the units" and "The rules follow:" do. So if the
/// other rows hold a table, the sentences have no say.
pub(super) fn shared(rows: &[Row]) -> Vec<Vec<bool>> {
    let units: Vec<Units> = rows.iter().map(|row| units_of(&row.cells)).collect();
    let mark = |rows_with: BTreeMap<&String, usize>| -> Vec<Vec<bool>> {
        let recurs = |unit: &String| rows_with.get(unit) > Some(&1);
        let is_shared = |cell: &Option<Vec<String>>| {
            cell.as_ref().is_some_and(|units| units.iter().all(recurs))
        };
        units.iter().map(|row| row.iter().map(is_shared).collect()).collect()
    };
    let is_mostly = |row: &Row, count: usize| 2 * count > filled(&row.cells).count();
    let paired = || rows.iter().zip(&units);
    // A unit may be named by a word, such as `eps`. It then stands among symbols, zeros or signs.
    let is_product = |cell: &Cell| cell.text == "0" || cell.text.starts_with('-');
    let symbolic = paired().filter(|(row, _)| {
        !is_mostly(row, words(&row.cells).count()) || row.cells[1..].iter().any(is_product)
    });
    let known: BTreeMap<&String, usize> = rows_with(symbolic.map(|(_, units)| units));
    let is_sentence = |row: &Row| {
        is_mostly(row, words(&row.cells).filter(|word| !known.contains_key(word)).count())
    };
    let others = paired().filter(|(row, _)| !is_sentence(row));
    let shared: Vec<Vec<bool>> = mark(rows_with(others.map(|(_, units)| units)));
    let is_tabular = |row: &&Vec<bool>| row.iter().filter(|&&shared| shared).count() > 1;
    if shared.iter().filter(is_tabular).count() > 1 { shared } else { mark(rows_with(&units)) }
}

/// The number of rows that each unit is on.
fn rows_with<'a>(rows: impl IntoIterator<Item = &'a Units>) -> BTreeMap<&'a String, usize> {
    let distinct = |row: &'a Units| row.iter().flatten().flatten().collect::<BTreeSet<&String>>();
    tally(rows.into_iter().flat_map(distinct))
}

fn tally<'a>(units: impl Iterator<Item = &'a String>) -> BTreeMap<&'a String, usize> {
    let mut counts: BTreeMap<&String, usize> = BTreeMap::new();
    units.for_each(|unit| *counts.entry(unit).or_default() += 1);
    counts
}

/// Names are cut at a star, since only the headers will tell whether `u*2` is a unit or twice `u`.
fn units_of(row: &[Cell]) -> Units {
    let stem = |name: &str| name.split("_star").next().unwrap_or(name).to_ascii_lowercase();
    let of = |cell| Some(sum::terms(cell).ok()?.iter().map(|term| stem(&term.name)).collect());
    filled(row).map(of).collect()
}

/// The cells of two letters or more and nothing else, without the punctuation that ends them.
fn words(row: &[Cell]) -> impl Iterator<Item = String> {
    let texts = row.iter().map(|cell| cell.text.trim_end_matches(['.', ',', ':', ';', '?', '!']));
    texts
        .filter(|text| text.chars().count() > 1 && text.chars().all(char::is_alphabetic))
        .map(str::to_ascii_lowercase)
}

/// Whether the text holds a word, which is longer than the name of most units.
pub(super) fn has_word(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().count() > 3)
}
