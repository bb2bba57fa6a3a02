//! Random tables, written in every form that the reader knows, must read back as they were.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::*;
use crate::pasted::read_with_notes;

type Random = Xoshiro256PlusPlus;
type Grid = Vec<Vec<String>>;

/// The coefficients of each cell, by row and column. Unit 0 is the identity, and the last square
/// holds it, so that a table without its row and column still shows it.
fn algebra(random: &mut Random, n: usize, has_sums: bool) -> Vec<Vec<Vec<i64>>> {
    let mut cell = |i: usize, j: usize| {
        let mut cell = vec![0; n];
        if i == 0 || j == 0 {
            cell[i + j] = 1;
        } else if i == j {
            // Of two units, one that squares to 1 could pass for the identity.
            cell[0] = if i + 1 == n { -1 } else { random.random_range(-1..=i64::from(n > 3)) };
        } else {
            for _ in 0..if has_sums { 2 } else { 1 } {
                cell[random.random_range(1..n)] = *[-1, 1, -1, 1, 0, 2, -3].choose(random).unwrap();
            }
        }
        cell
    };
    (0..n).map(|i| (0..n).map(|j| cell(i, j)).collect()).collect()
}

/// How a unit is written, and what the reader calls it. `#` stands for its index.
type Spelling = (&'static str, &'static str);

const PLAIN: &[Spelling] = &[
    ("e#", "e#"),
    ("e_#", "e#"),
    ("E#", "e#"),
    ("u#'", "u#_prime"),
    ("u#′", "u#_prime"),
    ("u#*", "u#_star"),
    ("v.#", "v#"),
    ("ε#", "ε#"),
    ("ℓ#", "l#"),
    ("x^#", "x_#"),
];
const LATEX: &[Spelling] = &[
    ("e_{#}", "e#"),
    ("\\mathbf{e}_{#}", "e#"),
    ("{\\bf e}_{#}", "e#"),
    ("\\sigma_{#}", "σ#"),
    ("\\Gamma_{#}", "Γ#"),
    ("\\ell i_{#}", "li#"),
    ("u_{#}^{\\prime}", "u#_prime"),
    ("u_{#}^*", "u#_star"),
    ("\\bar{u}_{#}", "u#_bar"),
    ("\\overline{u_{#}}", "u#_bar"),
    ("e_{-#}", "e_minus#"),
];
const WEB: &[Spelling] = &[
    ("e<sub>#</sub>", "e#"),
    ("''e''<sub>#</sub>", "e#"),
    ("'''e'''<sub>#</sub>'", "e#_prime"),
    ("<math>\\varepsilon_{#}</math>", "ε#"),
    ("{{math|e{{sub|#}}}}", "e#"),
    ("&epsilon;#", "ε#"),
];

fn write_cell(cell: &[i64], names: &[String], style: usize) -> String {
    let term = |(&size, name): (&i64, &String)| match (style, size, name.as_str()) {
        (0, _, "1") => format!("{size}.0"),
        (0, ..) => format!("{size}.0*{name}"),
        (_, _, "1") => size.to_string(),
        (_, 1, _) => name.clone(),
        (1, ..) => format!("({size})*{name}"),
        (_, -1, _) => format!("-{name}"),
        _ => format!("{size}{name}"),
    };
    let terms: Vec<String> = cell.iter().zip(names).filter(|term| *term.0 != 0).map(term).collect();
    if terms.is_empty() { "0".to_owned() } else { terms.join("+").replace("+-", "-") }
}

fn joined(grid: &Grid, [open, between, close]: [&str; 3], cell: impl Fn(&str) -> String) -> String {
    let row =
        |row: &Vec<String>| row.iter().map(|text| cell(text)).collect::<Vec<_>>().join(between);
    grid.iter().map(|cells| format!("{open}{}{close}", row(cells))).collect()
}

fn bare(text: &str) -> String {
    text.to_owned()
}

fn quoted(text: &str) -> String {
    if text.contains('\'') { format!("\"{text}\"") } else { format!("'{text}'") }
}

/// A form's spellings, whether it can hold an empty cell, and its writer.
type Form = (&'static [Spelling], bool, fn(&Grid) -> String);

const FORMS: &[Form] = &[
    (PLAIN, true, |grid| joined(grid, ["", ",", "\r\n"], bare)),
    (PLAIN, true, |grid| joined(grid, ["", ";", ";;\n"], |text| format!("\"{text}\""))),
    (PLAIN, true, |grid| joined(grid, ["", "\t", "\n"], |text| text.replace('-', "−"))),
    (PLAIN, false, |grid| joined(grid, ["", " ", "\n"], |text| format!("{text:>9}"))),
    (PLAIN, true, |grid| joined(grid, ["| ", " | ", " |\n"], bare).replacen('\n', "\n|:-|-|\n", 1)),
    (PLAIN, true, |grid| format!("┌─┬─┐\n{}", joined(grid, ["│ ", " │ ", " │\n├─┼─┤\n"], bare))),
    (PLAIN, true, |grid| format!("+=+=+\n{}", joined(grid, ["║", "|", "║\n+-+-+\n"], bare))),
    (PLAIN, false, |grid| {
        let row = |row: &Vec<String>| format!("{}| {}\n", row[0], row[1..].join(" "));
        grid.iter().map(row).collect()
    }),
    (PLAIN, true, |grid| format!("[{}]", joined(grid, ["[", ", ", "], "], quoted))),
    (PLAIN, true, |grid| serialised(grid).replace("],", "],\n")),
    (PLAIN, true, |grid| {
        format!("array([{}], dtype='<U9')", joined(grid, ["[", ",\n   ", "],\n"], quoted))
    }),
    (PLAIN, true, |grid| format!("[{}]", joined(grid, ["[", " ", "]\n "], quoted))),
    (PLAIN, false, |grid| joined(grid, ["[", "  ", "]\n"], |text| text.replace('+', " + "))),
    (PLAIN, false, |grid| format!("[ {} ]", joined(grid, ["[ ", ", \\\n", " ], "], bare))),
    (LATEX, true, |grid| joined(grid, ["", " & ", " \\\\ \\hline\n"], |text| format!("${text}$"))),
    (LATEX, true, |grid| {
        let cell = |text: &str| format!("\\phantom{{-}}\\;{text}\\quad");
        let rows = joined(grid, ["", "\n  & ", " \\\\[2pt] \\cmidrule(lr){2-3} % row\n"], cell);
        format!(
            "\\begin{{tabular}}{{@{{}}c|*{{8}}{{r}}}}\n\\toprule\n{rows}\\bottomrule\n\\end{{tabular}}"
        )
    }),
    (LATEX, true, |grid| {
        format!(
            "\\[\\begin{{array}}{{c|c}}{}\\end{{array}}\\]",
            joined(grid, ["", "&", "\\\\"], bare)
        )
    }),
    (WEB, true, |grid| {
        format!("{{| class=\"wikitable\"\n{}|}}", joined(grid, ["|-\n! ", " || ", "\n"], bare))
    }),
    (WEB, true, |grid| {
        let cell =
            |text: &str| format!("| style=\"color: red\" | {}\n", text.replace("-", "&minus;"));
        format!("{{|\n|+ Products\n{}|}}", joined(grid, ["|- align=center\n", "", ""], cell))
    }),
    (WEB, true, |grid| {
        let cell = |text: &str| format!("|{}\n", text.replace('-', "−"));
        format!("{{|\n{}|}}", joined(grid, ["|-\n", "", ""], cell))
    }),
    (WEB, true, |grid| {
        format!("<table>{}</table>", joined(grid, ["<tr><th>", "</td>\n<td>", "</td></tr>"], bare))
    }),
];

/// JSON, in ASCII alone.
fn serialised(grid: &Grid) -> String {
    let escape = |c: char| if c.is_ascii() { c.into() } else { format!("\\u{:04x}", c as u32) };
    format!("{grid:?}").chars().map(escape).collect()
}

#[test]
fn every_form_reads_back() {
    let random = &mut seeded();
    for round in 0..24 {
        for &(spellings, has_empty_cells, write) in FORMS {
            let n = [16, 8, 8, 2, 3, 4, 5, 2, 3, 4, 2, 3][round % 12];
            let has_sums = random.random();
            let products = algebra(random, n, has_sums);
            let (mut written, mut names) = (vec!["1".to_owned()], vec!["1".to_owned()]);
            for index in 1..n {
                let (spelling, name) = spellings.choose(random).unwrap();
                written.push(spelling.replace('#', &index.to_string()));
                names.push(name.replace('#', &index.to_string()));
            }

            let (header_row, header_column) = (random.random_bool(0.7), random.random_bool(0.7));
            let lacks_identity = header_row && header_column && random.random_bool(0.3);
            let columns: Vec<usize> = (usize::from(lacks_identity)..n).collect();
            let mut rows = columns.clone();
            if header_row && header_column {
                rows.shuffle(random);
            }
            let style = random.random_range(0..4);
            let mut grid: Grid = Vec::new();
            for &i in &rows {
                let cells = columns.iter().map(|&j| write_cell(&products[i][j], &written, style));
                grid.push(
                    header_column.then(|| written[i].clone()).into_iter().chain(cells).collect(),
                );
            }
            if header_row {
                let corner = if has_empty_cells && random.random() { "" } else { "×" };
                let heads = columns.iter().map(|&j| written[j].clone());
                grid.insert(
                    0,
                    header_column.then(|| bare(corner)).into_iter().chain(heads).collect(),
                );
            }
            let has_label =
                header_row && header_column && has_empty_cells && n > 2 && random.random_bool(0.3);
            if has_label {
                grid.iter_mut().for_each(|row| row.insert(0, String::new()));
                grid[random.random_range(1..=rows.len())][0] = "multiplicand".to_owned();
            }
            let title = *["", "The products of the units\n"].choose(random).unwrap();

            let text = format!("{title}{}", write(&grid));
            let (table, notes) = read_with_notes(&text);
            let table = table.unwrap_or_else(|error| panic!("{error}\nin\n{text}"));
            assert_eq!(table.names(), names, "{text}");
            for (i, j) in (0..n * n).map(|cell| (cell / n, cell % n)) {
                assert_eq!(table.cell(i, j), products[i][j], "{i}, {j} in\n{text}");
            }
            for (happened, note) in [
                (lacks_identity, "added the unit `1`"),
                (has_label, "skipped the label `multiplicand`"),
                (!title.is_empty(), "`The products of the units"),
            ] {
                assert_eq!(notes.contains(note), happened, "{notes}\nof\n{text}");
            }
            assert!(notes.contains("renamed") || !names.concat().contains('_'), "{text}");
        }
    }
}

/// The loss of a row, a column or a cell must not leave some other table.
#[test]
fn a_damaged_table_is_refused() {
    let random = &mut seeded();
    let names = ["1", "p", "q", "r"].map(String::from);
    for &(_, _, write) in FORMS {
        let products = algebra(random, 4, false);
        let row = |(name, row): (&String, &Vec<Vec<i64>>)| {
            [name.clone()]
                .into_iter()
                .chain(row.iter().map(|cell| write_cell(cell, &names, 2)))
                .collect()
        };
        let mut whole: Grid = vec![["×", "1", "p", "q", "r"].map(String::from).to_vec()];
        whole.extend(names.iter().zip(&products).map(row));
        for place in 1..5 {
            let mut damaged = [whole.clone(), whole.clone(), whole.clone(), whole.clone()];
            damaged[0].remove(place);
            damaged[1].iter_mut().for_each(|row| drop(row.remove(place)));
            damaged[2][place].remove(random.random_range(1..5));
            damaged[3][place][1..].fill("p?".to_owned());
            for text in damaged.iter().map(write) {
                assert!(read_with_notes(&text).0.is_err(), "accepted:\n{text}");
            }
        }
    }
}
