use super::*;
use crate::language::resaved;

mod comments;
mod labels;
mod prose;
mod spellings;

const BODY: [[&str; 4]; 4] =
    [["1", "i", "j", "k"], ["i", "-1", "k", "-j"], ["j", "-k", "-1", "i"], ["k", "j", "-i", "-1"]];

fn read(bytes: impl AsRef<[u8]>) -> Result<Table, String> {
    Spec::parse_or_paste("test", bytes.as_ref())
        .map(|spec| spec.table().clone())
        .map_err(|error| error.to_string())
}

/// The table or the refusal, and the notes, one to a line.
pub(crate) fn read_with_notes(bytes: impl AsRef<[u8]>) -> (Result<Table, String>, String) {
    let mut notes = String::new();
    let spec = Spec::parse_or_paste_with_notes("test", bytes.as_ref(), |note| {
        notes += &format!("{note}\n");
    });
    (spec.map(|spec| spec.table().clone()).map_err(|error| error.to_string()), notes)
}

/// `wanted` is the basis and then each row, with `/` between them.
#[track_caller]
fn assert_reads(bytes: impl AsRef<[u8]>, wanted: &str, wanted_notes: &[&str]) {
    let shown = String::from_utf8_lossy(bytes.as_ref()).into_owned();
    let (basis, rows) = wanted.split_once('/').unwrap();
    let spec =
        parse(&format!("splitoct 1\nbasis {basis}\ntable\n{}\nend", rows.replace('/', "\n")));
    let (table, notes) = read_with_notes(bytes);
    assert_eq!(table.as_ref(), Ok(spec.table()), "{shown}");
    assert_eq!(notes.lines().count(), wanted_notes.len(), "{notes}of\n{shown}");
    for (note, wanted) in notes.lines().zip(wanted_notes) {
        assert!(note.contains(wanted), "wanted `{wanted}` in `{note}`");
    }
}

#[track_caller]
fn assert_quaternions(bytes: impl AsRef<[u8]>) {
    let shown = String::from_utf8_lossy(bytes.as_ref()).into_owned();
    let table = read(bytes).unwrap_or_else(|error| panic!("{error}\nin\n{shown}"));
    let hamilton = parse(&spec_file("examples/quaternion"));
    assert_eq!(table.dimension(), 4, "{shown}");
    assert!((0..16).all(|cell| table.cell(cell / 4, cell % 4) == hamilton.table().cell(cell / 4, cell % 4)), "{shown}");
}

fn grid(separator: &str, corner: &str, header_row: bool, header_column: bool) -> String {
    let line = |label: &str, cells: [&str; 4]| {
        format!(
            "{}{}\n",
            if header_column { format!("{label}{separator}") } else { String::new() },
            cells.join(separator)
        )
    };
    let header = header_row.then(|| line(corner, BODY[0]));
    header.into_iter().chain(BODY.map(|row| line(row[0], row))).collect()
}

#[test]
fn any_separator_headers_and_title_saved_any_way() {
    for separator in [",", "; ", "\t", "  ", " | ", " & "] {
        for (corner, row, column) in [
            ("", false, false),
            ("", true, false),
            ("", false, true),
            ("", true, true),
            ("×", true, true),
            ("x", true, true),
            ("*", true, true),
        ] {
            for (title, note) in [
                ("", ""),
                ("Table 1\n", ""),
                ("Multiplication table of quaternions\n", "Source: Hamilton, 1843\n"),
                ("Products of 1, i, j, k\n", ""),
            ] {
                let text = format!("{title}{}{note}", grid(separator, corner, row, column));
                assert_quaternions(&text);
                resaved(&text).into_iter().for_each(assert_quaternions);
            }
        }
    }
}

#[test]
fn any_spelling_of_the_units() {
    for names in [
        ["e_0", "e_1", "e_2", "e_3"],
        ["$e_{0}$", "$e_{1}$", "$\\mathbf{e}_2$", "$e_3$"],
        ["e₀", "e₁", "e₂", "e₃"],
        ["E0", "E1", "E2", "E3"],
        ["1", "l", "i", "li"],
        ["1", "ℓ", "i", "ℓi"],
        ["**1**", "*i*", "`j`", "k"],
        ["1", "i", "I", "k"],
    ] {
        let rename = |c: char| "1ijk".find(c).map_or(c.to_string(), |unit| names[unit].to_owned());
        assert_quaternions(grid(",", "", true, true).chars().map(rename).collect::<String>());
    }
}

#[test]
fn tables_as_their_sources_write_them() {
    assert_quaternions(
        "## Quaternions\n\n| × | 1 | i | j | k |\n|:--|--:|---|---|---|\n| **1** | 1 | i | j | k |\n| **I** | i | −1 | K | −j |\n| **j** | j | −k | −1 | i |\n| **k** | k | j | −i | −1 |",
    );
    assert_quaternions(
        "sep=;\nQuaternions;;;;;\n;;;;;\n;\"1\";\"i\";\"j\";\"k\";\n;i;-1;k;'-j;\n;j;=-k;-1;i;\n;k;j;-i;-1;",
    );
    assert_quaternions(
        "\\begin{tabular}{c|cccc}\n & e_0 & e_1 & e_2 & e_3 \\\\ \\hline\ne_0 & 1 & e_1 & e_2 & e_3 \\\\\ne_1 & e_1 & -1 & e_3 & -e_2 \\\\\ne_2 & e_2 & -e_3 & -1 & e_1 \\\\\ne_3 & e_3 & e_2 & -e_1 & -1\n\\end{tabular}",
    );
    assert_quaternions(grid(",", "row times column", true, true));
    assert_quaternions("1 i j k\ni − 1 k − j\nj − k − 1 i\nk j − i − 1");
    assert_quaternions(",1,i,j,k\nk,k,j,-i,-1\n1,1,i,j,k\nj,j,-k,-1,i\ni,i,-1,k,-j");
}

#[test]
fn small_and_sparse_tables() {
    assert_eq!(read("1").unwrap().cell(0, 0), [1]);
    assert_eq!(read("1 e\ne 0").unwrap().dimension(), 2);
    assert_eq!(read(",s,t\ns,s,0\nt,0,2 t - s").unwrap().cell(1, 1), [-1, 2]);
}

#[test]
fn what_is_ambiguous_or_broken_names_its_cause() {
    for (text, wanted) in [
        ("", "no table here"),
        ("u e\ne 0", "could be the algebra's unit or a label"),
        ("1 u\nu -1\n----\n1 u", "4:1: this row seems to be the header"),
        ("right\\left,1,a\n1,1,a\na,a,0\nb,b,a", "4 rows of 3 cells"),
        ("1 0\n0 1", "the basis is unclear"),
        ("1,i,j,k\n1,i,j,k\ni,-1,k,-j\nj,-k,-1,i", "the basis is unclear"),
        ("×,1,i\n1,1,i\ni,i,-1\nj,j,-1", "4 rows of 3 cells"),
        ("1,i,j,k\ni,-1,k,-j", "2 rows of 4 cells"),
        ("1,i,j,k\ni,-1,k\nj,-k,-1,i\nk,j,-i,-1", "2:1: this row has 3 cells, and others have 4"),
        ("1,i,j,k\ni,,k,-j\nj,-k,-1,i\nk,j,-i,-1", "2:3: this cell is empty"),
        ("1,i,j,k\ni,-1,k,-j\nj,-k,-1,i\nk,j,-q,-1", "4:5: `q` is not in the basis"),
        (",1,i\n1,1,i\nj,i,-1", "`j` heads a row but no column"),
        ("basis 1\ntable\n1\nend", "begins with the line `splitoct 1`"),
        (&"a a\n".repeat(40), "limit of 32 units"),
        ("a*b|b.1|b.q|b.p\n1|1|q|p\np|p|0|-1\nq|q|-1|0", "1:5: `b.1` heads a column but no row"),
        ("a*b (1) (q) (p)\n1 1 q p\np p 0 -1\nq q -1 0", "1:5: cannot read `(1)`"),
        ("product,first,second\na,0,a\nb,b,0", "1:9: `first` heads a column but no row"),
        ("1,1,q,p\np,p,0,-1\nq,q,-1,0", "1:5: the columns are not in the order of the rows"),
        ("x,1,i,j,k\ni,i,-1,k,-j\nj,j,-k,-1,i\nk,k,j,-i,-1", "`x` acts as the identity"),
        ("×\t1\tu?\n1\t1\tu?\nu?\tu?\t-1", "1:5: cannot read `?` in `u?`"),
        (",1,u\n1,1,u\nu,u,0.5*u", "3:5: the coefficient `0.5` is not"),
        (",a,b\na,a,b?\nb!,b,0", "2:5: cannot read `?` in `b?`"),
        ("# a b c?\nb c a\nc a b\na b c", "1:7: cannot read `?` in `c?`"),
        ("0.5,u\nu,-1", "1:1: the coefficient `0.5` is not"),
        ("[[e, u], [u, (1/2)*e]]", "1:14: the coefficient `1/2` is not"),
        ("1;u\nu;1,000", "the coefficient `1,000` is not"),
        ("1,u\nu,1.0e+01", "the coefficient `1.0e+01` is not"),
        ("1,u\nu,(1)", "cannot read `(1)`"),
        ("1,u\nu,#NAME?", "format it as text"),
        ("1 & u \\\\ \\hline\nu & \\pm 1", "2:5: cannot read `\\pm 1`"),
        ("1 & u \\\\\nu & \\alpha", "`\\alpha` is not in the basis"),
        ("1 & u \\\\\nu & \\overline{1+u}", "is not in the basis"),
        ("[['1' 'u' ... 'w']\n ...\n ['w' 'v' ... '-1']]", "print all of it"),
        ("[[[1, 0], [0, 1]], [[0, 1], [-1, 0]]]", "cannot read `[0, 1]`"),
        (",u,v\nu,0,u*\nv,v,0", "`u*` is not in the basis"),
        (",a,b\na,a,\nb,b,", "write 0 for a zero product"),
        ("\ta\tb\na\ta\t\nb\tb\t", "write 0 for a zero product"),
        ("| | a | b |\n| a | a | |\n| b | b | |", "write 0 for a zero product"),
        (",e1,e2\ne1,0,e0\ne2,-e0,0", "`e0` is not in the basis"),
    ] {
        let error = read(text).err().unwrap_or_else(|| panic!("accepted:\n{text}"));
        assert!(error.contains(wanted), "wanted `{wanted}` in:\n{error}");
    }
}

#[test]
fn the_complex_numbers_from_many_sources() {
    for text in [
        "[['1', 'u'],\n ['u', '-1']]",
        "(('1', 'u'), (np.str_('u'), -1))",
        "[ 1  u]\n[ u -1]",
        "{{1, u}, {u, -1}}",
        "[1 u; u -1]",
        "Matrix([\n[1,  u],\n[u, -1]])",
        "⎡1  u ⎤\n⎢     ⎥\n⎣u  -1⎦",
        "*  1  u\n +-----\n1| 1  u\nu| u -1",
        "  | 1  u\n--+-----\n1 | 1  u\nu | u -1",
        "  || 1 | u\n1 || 1 | u\nu || u | -1",
        "# | 1 | u\n1 | 1 | u\nu | u | -1",
        "# 1 u\nu u -1\n1 1 u",
        ",1,u\n1,1.0,1.0*u\nu,1.0*u,-1.0",
        "1,00;u\nu;-1,00E+00",
        "\"1,0\",u\nu,\"-1,0\"",
        "\"1,u\"\n\"u,-1\"",
        "'1','u'\n'u','-1'",
        "\\times & 1 & u \\\\\n1 & 1 & \\phantom{-}u \\\\\nu & ~\\,u & -1 \\\\",
        "{| class=\"wikitable\"\n! × !! 1 !! u\n|-\n! 1\n| 1 || u\n|-\n! u\n| u || −1\n|}",
    ] {
        assert_reads(text, "1 u/1 u/u -1", &[]);
    }
    assert_reads("[ [ e, u ], [ u, (-1)*e ] ]", "e u/e u/u -e", &[]);
    assert_reads("[ [ e, u ], [ u, (-\\\n1)*e+0*u ] ]", "e u/e u/u -e", &[]);
    assert_reads("[[1.+0.j 0.+1.j]\n [0.+1.j -1.+0.j]]", "1 j/1 j/j -1", &[]);
    assert_reads("1 u\nu 1 - u", "1 u/1 u/u 1-u", &[]);
    assert_reads("| 1 | *u* |\n| *u* | 2*u* |", "1 u/1 u/u 2*u", &[]);
}

#[test]
fn a_browser_copies_each_formula_twice() {
    let inline = |tex: &str| {
        let symbols = tex.replace("\\ell", "ℓ").replace('-', "− ");
        format!("{symbols} {{\\displaystyle {tex}}}")
    };
    let stacked = |tex: &str| {
        let symbols = tex.replace("\\ell", "ℓ").replace('i', "𝑖").replace('-', "− ");
        format!("\n{}\n{{\\displaystyle {tex}}}", symbols.replace(' ', "\n"))
    };
    for copy in [inline, stacked] {
        let [one, li, minus] = ["1", "\\ell i", "-1"].map(copy);
        assert_reads(
            format!(
                "\tmultiplier\n{one}\t{li}\nmultiplicand\t{one}\t{one}\t{li}\n{li}\t{li}\t{minus}"
            ),
            "1 li/1 li/li -1",
            &["skipped `multiplier`", "renamed `\\ell i` as `li`", "the label `multiplicand`"],
        );
    }
}

#[test]
fn the_identity_is_found_or_added() {
    let added = "test:1: added the unit `1`";
    assert_reads(
        "× e0 e1 e01\ne0 0 e01 0\ne1 -e01 1 -e0\ne01 0 e0 0",
        "1 e0 e1 e01/1 e0 e1 e01/e0 0 e01 0/e1 -e01 1 -e0/e01 0 e0 0",
        &[added],
    );
    for text in [
        "| × | p | q | r |\n|---|---|---|---|\n| p | -1 | r | -q |\n| q | -r | -1 | p |\n| r | q | -p | -1 |",
        "p q r\n-1 r -q\n-r -1 p\nq -p -1",
        "p -1 r -q\nq -r -1 p\nr q -p -1",
    ] {
        assert_reads(text, "1 p q r/1 p q r/p -1 r -q/q -r -1 p/r q -p -1", &[added]);
    }
    assert_reads(",u\nu,1", "1 u/1 u/u 1", &[added]);
    assert_reads(",e1\ne1,-e0", "1 e1/1 e1/e1 -1", &[added, "renamed `e0` as `1`"]);
    assert_reads(",e0,e1\ne0,1,e1\ne1,e1,e1-1", "e0 e1/e0 e1/e1 e1-e0", &["renamed `1` as `e0`"]);
    assert_reads(",u,e\nu,-1,u\ne,u,e", "u e/-e u/u e", &["renamed `1` as `e`"]);
    // Nothing in the cross product's table speaks of an identity.
    assert_reads(",a,b,c\na,0,c,-b\nb,-c,0,a\nc,b,-a,0", "a b c/0 c -b/-c 0 a/b -a 0", &[]);
}

#[test]
fn a_name_that_a_spec_cannot_spell_is_changed() {
    for (written, name) in [
        ("u'", "u_prime"),
        ("u''", "u_prime_prime"),
        ("u*", "u_star"),
        ("\\varepsilon", "ε"),
        ("\\ell i", "li"),
        ("\\ii", "ii"),
        ("e1*e2", "e1e2"),
        ("e1 ∧ e2", "e1e2"),
        ("B['a']", "ba"),
        ("I", "i"),
    ] {
        assert_reads(
            format!("×\t1\t{written}\n1\t1\t{written}\n{written}\t{written}\t0"),
            &format!("1 {name}/1 {name}/{name} 0"),
            &[&format!("test:1: renamed `{written}` as `{name}`")],
        );
    }
    assert_reads(
        "| | u | u* |\n|-|-|-|\n| u | u | 0 |\n| **u\\*** | 0 | u* |",
        "u u_star/u 0/0 u_star",
        &["renamed `u*` as `u_star`"],
    );
    assert_reads("a A\na a 0\nA 0 A", "a A/a 0/0 A", &[]);
}

#[test]
fn what_is_skipped_is_noted() {
    let complex = "1 u/1 u/u -1";
    assert_reads(
        "Products\n# in the plane\ntimes,1,u\n1,1,u\nu,u,-1\nSee above.",
        complex,
        &[
            ":1: skipped `Products`",
            ":2: skipped `# in",
            ":3: skipped the corner `times`",
            ":6: skip",
        ],
    );
    assert_reads("Table 2: Products\n1 & u \\\\\nu & -1 \\\\", complex, &[":1: skipped `Table 2"]);
    assert_reads("gap> t;\n[ [ 1, u ], [ u, -1 ] ]", complex, &[":1: skipped `gap> t;`"]);
    assert_reads(
        "\tright\n\t1\tu\nleft\t1\t1\tu\nu\tu\t-1",
        complex,
        &[":1: skipped `right`", ":3: skipped the label `left`; the left factor picks the row"],
    );
}

#[test]
fn a_comment_may_be_the_header() {
    // Without its header, this would read as a table whose identity is `b`.
    let (saved, cyclic) = ("b c a\nc a b\na b c", "a b c/b c a/c a b/a b c");
    assert_reads(format!("# a b c\n{saved}"), cyclic, &[]);
    assert_reads(format!("# a,b,c\n{}", saved.replace(' ', ",")), cyclic, &[]);
    assert_reads("# * b a\na 0 a\nb b 0", "b a/b 0/0 a", &[]);
    for remark in ["# u squared", "# units: u", "# u"] {
        assert_reads(format!("{remark}\n1 u\nu -1"), "1 u/1 u/u -1", &[":1: skipped `# u"]);
    }
}

#[test]
fn a_terminal_s_colours_are_dropped() {
    assert_reads("\x1b[1;32m1 u\x1b[m\nu \x1b[31m-1\x1b[0m", "1 u/1 u/u -1", &[]);
    assert!(read("1,u\nu,\x1b[2K-1").unwrap_err().contains("2:3: cannot read"));
}

#[test]
fn labels_may_say_that_the_left_factor_picks_the_column() {
    let (table, column) = ("a b/a b/0 0", "the left factor picks the column");
    assert_reads(",,a,b\nright factor,a,a,0\n,b,b,0", table, &[column]);
    assert_reads(",left\n,a,b\na,a,0\nb,b,0", table, &["skipped `,left`", column]);
}

#[test]
fn windows_1252_is_read_alone_or_amid_utf_8() {
    let (complex, legacy) = ("1 u/1 u/u -1", "read as Windows-1252");
    assert_reads(b"\xd7,1,u\r\n1,1,u\r\nu,u,\x961\r\n", complex, &[legacy]);
    let mixed = [b"Alg\xe8bre\n", "1,u\nu,−1".as_bytes()].concat();
    assert_reads(mixed, complex, &[legacy, "skipped `Algèbre`"]);
    let spec = [COMPLEX.replace('-', "−").as_bytes(), b"# \x81 caf\xe9"].concat();
    assert_eq!(Spec::parse("test", &spec).unwrap().table(), parse(COMPLEX).table());
    assert_reads(spec, "1 i/1 i/i -1", &[legacy]);
    assert!(read(b"PK\x03\x04\0\0\xe9\n").unwrap_err().contains("save it as plain text"));
}
