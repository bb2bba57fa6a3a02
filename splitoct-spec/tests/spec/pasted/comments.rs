//! Tables in the comments of source code.

use super::*;

/// What opens the comment, starts and ends each of its lines, and closes it.
const STYLES: [[&str; 4]; 29] = [
    ["", "// ", "", ""],
    ["", "    /// ", "", ""],
    ["", "//! ", "", ""],
    ["", "//", "", ""],
    ["", "# ", "", ""],
    ["", "{1, 2}, // ", "", ""],
    ["#|====\n", "", "", "====|#\n"],
    ["", "#' ", "", ""],
    ["########\n", "## ", " ##", "########\n"],
    ["", "-- ", "", ""],
    ["", ";; ", "", ""],
    ["", "% ", "", ""],
    ["", "  ! ", "", ""],
    ["", "' ", "", ""],
    ["", "REM ", "", ""],
    ["", "C     ", "", ""],
    ["/*\n", " * ", "", " */\n"],
    ["/**\n", "\t * ", "", "\t */\n"],
    ["/********\n", " * ", " *", " ********/\n"],
    ["/*\n", "", "", "*/\n"],
    ["", "/* ", " */", ""],
    ["(*\n", "  ", "", "*)\n"],
    ["{-|\n", "", "", "-}\n"],
    ["    r\"\"\"Multiplies.\n\n", "    ", "", "    \"\"\"\n"],
    ["'''\n", "", "", "'''\n"],
    ["#=\n", "", "", "=#\n"],
    ["%{\n", "", "", "%}\n"],
    ["--[[\n", "", "", "]]\n"],
    ["<!--\n", "", "", "-->\n"],
];

const CODE: [[&str; 2]; 4] = [
    ["", ""],
    [
        "#include <stdio.h>\nint sign[4][4] = {{1, 1, 1, 1}, {1, -1, 1, -1},\n{1, -1, -1, 1}, {1, 1, -1, -1}};\n",
        "void mul(int (*p)[4], int *a, int *b) { if (a && b) step(&a, &b); }\n",
    ],
    [
        "function mul(a, b, c, d, e, f, g, h)\n",
        "w = a * e - b * f - c * g - d * h\nx = a * f + b * e + c * h - d * g\n\
         y = a * g - b * h + c * e + d * f\nz = a * h + b * g - c * f + d * e\nend\n",
    ],
    ["// Copyright 2020.\nuse std::ops::Mul;\n\n", "#[derive(Clone, Copy)]\nstruct Q([f64; 4]);\n"],
];

fn commented(text: &str, [open, start, end, close]: [&str; 4]) -> String {
    let lines: String = text.lines().map(|line| format!("{start}{line}{end}\n")).collect();
    format!("{open}{lines}{close}")
}

#[test]
fn a_table_is_found_in_any_comment_amid_any_code() {
    let markdown: String =
        grid(" | ", "*", true, true).lines().map(|line| format!("| {line} |\n")).collect();
    let tables = [
        grid("  ", " ", true, true),
        grid(" ", "*", true, true),
        grid(", ", "", false, false),
        format!("The units multiply like this.\n\n{}", markdown.replacen('\n', "\n|---|--|\n", 1)),
        format!(
            "Returns (a, b) times (c, d).\n\n```text\n{}```\n\nlet q = Q::new([1, 2, 3, 4]);\n\
             assert_eq!(q * one, [1, 2, 3, 4]);\n\nSee also: 1, i, j",
            grid("\t", "x", true, true)
        ),
    ];
    for (round, style) in STYLES.into_iter().enumerate() {
        for (index, table) in tables.iter().enumerate() {
            let [before, after] = CODE[(round + index) % CODE.len()];
            assert_quaternions(format!("{before}{}{after}", commented(table, style)));
        }
    }
}

#[test]
fn the_smallest_tables_are_found_too() {
    let (complex, note) = ("1 i/1 i/i -1", "read this comment, and nothing outside it");
    assert_reads("#    1  i\n# 1  1  i\n# i  i -1\n", complex, &[note]);
    assert_reads("/*\n *    1  i\n * 1  1  i\n * i  i -1\n */\n", complex, &[note]);
    assert_reads("// a a 0 0\n// b 0 b 0\n// c 0 0 c", "a b c/a 0 0/0 b 0/0 0 c", &[note]);
    assert_reads("int x; /* 1  i\n i -1 */ int y;", complex, &[note]);
    assert_reads(
        "/// Like this.\n///\n/// | * | 1 |  i |\n/// |---|---|----|\n/// | 1 | 1 |  i |\n/// | i | i | -1 |",
        complex,
        &["skipped `Like this.`", note],
    );
}

#[test]
fn a_fault_in_a_comment_is_shown_where_it_stands() {
    for style in STYLES {
        let table = grid(" ", "*", true, true).replace("-j", "-q");
        let text = format!("{}{}", CODE[3][0], commented(&table, style));
        let (line, column) =
            text.lines().enumerate().find_map(|(at, line)| Some((at, line.find("-q")?))).unwrap();
        let wanted = format!("test:{}:{}: `q` is not in the basis", line + 1, column + 1);
        let error = read(&text).unwrap_err();
        assert!(error.starts_with(&wanted), "{error}\nin\n{text}");
    }
}

#[test]
fn a_table_that_is_commented_out_never_stands_in_for_the_real_one() {
    let real = grid(" ", "*", true, true);
    for style in STYLES {
        let old = commented(&real.replace("-1", "1"), style);
        assert_quaternions(format!("{old}\n{real}"));
        assert!(read(format!("{old}\n{}", real.replace("-j", "?"))).is_err(), "{old}");
        let error = read(format!("{old}code();\n{}", commented(&real, style))).unwrap_err();
        assert!(error.contains("this is a second table"), "{error}");
    }
}
