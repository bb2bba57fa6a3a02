//! Each program's way to write a term, in each layout and with each kind of header.

use super::*;
use crate::command::output;

/// Writes a coefficient, which is not zero, and a unit.
type Spelling = fn(i64, &str) -> String;
/// Writes the rows of cells.
type Layout = fn(&[Vec<String>]) -> String;

const PLAIN: Spelling = |c, unit| match (c, unit) {
    (_, "1") => c.to_string(),
    (1, _) => unit.to_owned(),
    (-1, _) => format!("-{unit}"),
    _ => format!("{c}*{unit}"),
};

/// Those of kingdon and clifford, and three with the coefficient last.
const SPELLINGS: [Spelling; 5] = [
    |c, unit| if unit == "1" { c.to_string() } else { format!("{c} {unit}") },
    |c, unit| match unit {
        "1" => c.to_string(),
        _ => format!("{}({}^{unit})", if c < 0 { "-" } else { "" }, c.abs()),
    },
    |c, unit| if c == 1 { unit.to_owned() } else { format!("{unit}*{c}") },
    |c, unit| if c == 1 { unit.to_owned() } else { format!("{unit} * ({c})") },
    |c, unit| match c {
        -1 | 1 => PLAIN(c, unit),
        _ => format!("{}·{}", PLAIN(c.signum(), unit), c.abs()),
    },
];

fn lines(rows: &[Vec<String>], start: &str, separator: &str, end: &str) -> String {
    rows.iter().map(|row| format!("{start}{}{end}\n", row.join(separator))).collect()
}

const LAYOUTS: [Layout; 8] = [
    |rows| lines(rows, "", "\t", ""),
    |rows| lines(rows, "", ",", ""),
    |rows| lines(rows, "| ", " | ", " |"),
    |rows| lines(rows, " ", "   ", ""),
    |rows| format!("[{}]", lines(rows, "[", ", ", "],")),
    |rows| lines(rows, "", " \\amp ", ""),
    |rows| lines(rows, "", " &amp; ", " \\\\"),
    |rows| {
        format!(
            "<me>\\begin{{array}}{{c|c}}\n{}\\end{{array}}</me>",
            lines(rows, "", "\\amp ", "\\\\")
        )
    },
];

fn cell(table: &Table, i: usize, j: usize, spell: Spelling) -> String {
    let terms = table.cell(i, j).iter().zip(table.names()).filter(|&(&c, _)| c != 0);
    let terms: Vec<String> = terms.map(|(&c, unit)| spell(c, unit)).collect();
    if terms.is_empty() { "0".to_owned() } else { terms.join(" + ").replace("+ -", "- ") }
}

#[test]
fn any_spelling_in_any_layout() {
    for algebra in ["complex", "clifford 2 0 1", "cayley-dickson 2 -3", "polynomial x^3-2x-5"] {
        let arguments: Vec<&str> = ["table"].into_iter().chain(algebra.split(' ')).collect();
        let spec = parse(&output(&arguments, ""));
        let (table, n) = (spec.table(), spec.table().dimension());
        for (spell, layout) in SPELLINGS.iter().flat_map(|&s| LAYOUTS.map(|layout| (s, layout))) {
            for header in [None, Some(PLAIN), Some(spell)] {
                let name = |k: usize| header.map(|spell| spell(1, &table.names()[k]));
                let top = header.map(|_| ["*".to_owned()].into_iter().chain((0..n).flat_map(name)));
                let row =
                    |i| name(i).into_iter().chain((0..n).map(move |j| cell(table, i, j, spell)));
                let mut rows: Vec<Vec<String>> = top.into_iter().map(Vec::from_iter).collect();
                rows.extend((0..n).map(|i| row(i).collect()));
                let text = layout(&rows);
                assert_eq!(read(&text).as_ref(), Ok(table), "{text}");
            }
        }
    }
}

#[test]
fn a_spelling_yields_to_what_it_resembles() {
    assert_reads("1\t1 𝐞₁\n1 𝐞₁\t-1", "1 𝐞1/1 𝐞1/𝐞1 -1", &[]);
    assert_reads("1 | 1 u\nu | u -1", "1 u/1 u/u -1", &[]);
    assert_reads(",u,u*2\nu,u,u*2\nu*2,u*2,0", "u u_star2/u u_star2/u_star2 0", &["renamed"]);
    assert_reads("* a b\na a*2 b*3\nb b*3 a*4", "a b/2*a 3*b/3*b 4*a", &[]);
    assert_reads("1 & \\ampere \\\\ \\ampere & 0", "1 ampere/1 ampere/ampere 0", &["renamed"]);
    assert_reads("2×2 table\n1 u\nu -1", "1 u/1 u/u -1", &["skipped `2×2 table`"]);
    assert!(read(" 1  u\n u  u -1").unwrap_err().contains("make it square"));
    assert!(read("a b\na .\n. b").unwrap_err().contains("write 0"));
    for (cell, wanted) in [
        ("(2^u", "cannot read `(2^u`"),
        ("(2^3)", "cannot read `(2^3)`"),
        ("2^u", "cannot read `^u`"),
        ("u*0.5", "the coefficient `0.5` is not"),
        ("1048576*u*1048576", "past the limit"),
    ] {
        let error = read(format!("1,u\nu,{cell}")).unwrap_err();
        assert!(error.contains(wanted), "wanted `{wanted}` in:\n{error}");
    }
}

#[test]
fn a_name_that_cannot_be_read_is_pointed_at() {
    let sage = "    *     ()  (1,2)\n     +-------------\n   ()|    ()  (1,2)\n(1,2)| (1,2)     ()";
    let mut cases =
        vec![(sage.to_owned(), "()"), ("*\t√2\t1\n√2\t2\t√2\n1\t√2\t1".to_owned(), "√2")];
    cases.push(("*,1,a+1\n1,1,a+1\na+1,a+1,0".to_owned(), "a+1"));
    for names in [
        ["()", "(1,2,3)", "(1,3,2)"],
        ["e", "(1 2 3)", "(1 3 2)"],
        ["1", "∛2", "∛4"],
        ["1", "\\sqrt{2}", "\\sqrt{3}"],
        ["x_{0,1}", "x_{0,-1}", "x_{-1,0}"],
    ] {
        let wanted =
            names.into_iter().find(|name| !matches!(*name, "e" | "1" | "x_{0,1}")).unwrap();
        let row = |i: usize| (0..3).map(move |j| names[(i + j) % 3].to_owned());
        let bare: Vec<Vec<String>> = (0..3).map(|i| row(i).collect()).collect();
        let mut headed = vec![[&["*".to_owned()], &bare[0][..]].concat()];
        headed.extend(bare.iter().map(|row| [&row[..1], row].concat()));
        // A comma cannot part cells that hold one.
        for layout in [&LAYOUTS[..1], &LAYOUTS[2..]].concat() {
            cases.extend([(layout(&headed), wanted), (layout(&bare), wanted)]);
        }
    }
    for (text, name) in cases {
        let before = &text[..text.find(name).unwrap()];
        let column = 1 + before.rsplit('\n').next().unwrap().chars().count();
        let place = format!("test:{}:{column}: ", 1 + before.matches('\n').count());
        let error = read(&text).unwrap_err();
        let message = error.lines().next().unwrap();
        for wanted in [&place, &format!("`{name}`"), "rename the unit"] {
            assert!(message.contains(wanted), "wanted {wanted} in {error}\nof\n{text}");
        }
    }
}
