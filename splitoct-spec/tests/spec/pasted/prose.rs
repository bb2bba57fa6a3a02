//! Prose and code, around a table and without one.

use super::*;

const RULED: &str =
    "  |  i   j   k\n--+-----------\ni | -1  +k  -j\nj | -k  -1  +i\nk | +j  -i  -1\n";

/// What stands above a table and below it. The lines have words in common, as rows have units.
const PROSE: [[&str; 2]; 8] = [
    ["## Rules for the units\n\nThe rules follow:\n\n```\n", "```\n"],
    ["Rules for the units\nThe rules follow:\n", ""],
    ["The units of Hamilton\n\n", "\nThe products of units\n"],
    ["Quaternion rules\n", "Quaternion rules\n"],
    ["The multiplication table\n", "The multiplication table\n"],
    ["", "\nwe know the rules\nwe know the units\nwe like the rules\nwe like the units\n"],
    ["The rule for i\nThe rule for j\nThe rule for k\n\n", ""],
    ["# Some rules\n# Some rules\n\nwe do it\nwe do so\nso do we\n\n", ""],
];

fn layouts() -> Vec<String> {
    let mut layouts = vec![RULED.to_owned()];
    for separator in [" ", ",", "\t", " | "] {
        layouts.extend([grid(separator, "*", true, true), grid(separator, "", false, false)]);
    }
    layouts
}

#[test]
fn prose_that_lines_up_is_skipped() {
    for [above, below] in PROSE {
        for table in layouts() {
            assert_quaternions(format!("{above}{table}{below}"));
        }
        for complex in ["1 i\ni -1\n", "1,i\ni,-1\n"] {
            let text = format!("{above}{complex}{below}");
            assert_eq!(read(&text).as_ref(), Ok(parse(COMPLEX).table()), "{text}");
        }
    }
    let (_, notes) = read_with_notes(PROSE[0].join(RULED));
    assert!(notes.contains("test:3: skipped `The rules follow:`"), "{notes}");
}

#[test]
fn a_fault_amid_prose_is_shown_where_it_stands() {
    for [above, below] in PROSE {
        for table in layouts() {
            let text = format!("{above}{}{below}", table.replace("-j", "-q"));
            let error = read(&text).unwrap_err();
            assert!(error.contains("`q` is not in the basis"), "{error}\nin\n{text}");
        }
    }
}

#[test]
fn units_may_be_words() {
    assert_reads("even odd\nodd even", "even odd/even odd/odd even", &[]);
    assert_reads(
        "* one eps del\none one eps del\neps eps 0 0\ndel del 0 0",
        "one eps del/one eps del/eps 0 0/del 0 0",
        &[],
    );
    let rows = "one ii jj kk/ii 0 kk 0/jj kk 0 0/kk 0 0 0";
    let labelled = " one ii jj kk\none one ii jj kk\nii ii 0 kk 0\njj jj kk 0 0\nkk kk 0 0 0";
    assert_reads(labelled, &format!("one ii jj kk/{rows}"), &[]);
    let klein = "id up on by\nup id by on\non by id up\nby on up id";
    assert_eq!(read(format!("The group of Klein\n{klein}")).unwrap().dimension(), 4);
    let error = read(klein.replace("on up id", "on up it")).unwrap_err();
    assert!(error.contains("`it` is not in the basis"), "{error}");
}

#[test]
fn an_include_guard_is_no_second_table() {
    let table = grid(" ", "*", true, true);
    assert_quaternions(format!("#ifndef Q_H\n#define Q_H\n\n/*\n{table}*/\n#endif\n"));
}

#[test]
fn a_file_without_a_table_is_told_so() {
    for text in [
        "#ifndef Q_H\n#define Q_H\n",
        "#ifndef Q_H\n#define Q_H\n\ntypedef struct { double w, x, y, z; } Q;\nQ mul(Q a, Q b);\n#endif\n",
        "#define W 0\n#define X 1\n#define Y 2\n",
        "import os\nimport sys\n\nprint(sys.argv, os.name)\n",
        "Dear reader,\nthe table will follow.\n",
        include_str!("../../../LICENSE-MIT"),
        include_str!("../../../Cargo.toml"),
    ]
    .map(str::to_owned)
    .into_iter()
    .chain(PROSE[..5].iter().map(|prose| prose.concat()))
    {
        let (table, notes) = read_with_notes(&text);
        let error = table.expect_err(&text);
        assert!(error.contains("there is no table here") && notes.is_empty(), "{error}\n{text}");
    }
}
