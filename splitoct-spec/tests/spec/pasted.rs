use super::*;
use crate::language::resaved;

const BODY: [[&str; 4]; 4] =
    [["1", "i", "j", "k"], ["i", "-1", "k", "-j"], ["j", "-k", "-1", "i"], ["k", "j", "-i", "-1"]];

fn read(bytes: impl AsRef<[u8]>) -> Result<Table, String> {
    Spec::parse_or_paste("test", bytes.as_ref())
        .map(|spec| spec.table().clone())
        .map_err(|error| error.to_string())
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
    ] {
        let error = read(text).err().unwrap_or_else(|| panic!("accepted:\n{text}"));
        assert!(error.contains(wanted), "wanted `{wanted}` in:\n{error}");
    }
}
