use rand::RngExt;

use super::*;

#[test]
fn every_construct_means_what_the_reference_says() {
    for decomposition in [
        "y = (x[0]*b[0] - x[1]*b[1], x0*b1 + b0*x1)",
        "m = x * b\nn = x * b[1, 0]\ny = (m0 - m1, n0 + n1)",
        "y = x0 * b + x1 * (-b1, b0)",
        "y = x0 * b\ny[1, 0] += x1 * (b0, -b1)",
        "y = x0 * b\ny0 -= x1*b1\ny1 += x1*b0",
        "y = 0 x\ny += x0 * b\ny -= x1 * (\n  b1, # a comment\n  -b0,\n)",
        "y = H2 (H2 x * H2 b) / 2 - (2 x1*b1, 0)",
        "M = -H2 / -2\ny = M (kron(I1, H2) x * dsum(H2) b) - 2 * (x1*b1, 0)",
        "g = kron(H2, 2 I2) (x0*b0, x0*b1, x1*b1, x1*b0)\ny = (g2, g1) / 2",
        "g = kron(I2, H2) (x0*b0, x1*b1, x0*b1, x1*b0)\ny = g[1, 2]",
        "g = dsum(-I1, H2, I1) (x1*b1, x0*b1, x1*b0, x0*b0)\ny = (g0 + g3, g1)",
        "k = 2 * 3\ny = (k x0*b0 - 5 x0*b0 - x1*b1, 7 (x0*b1) + x0*b1 * -6 + x1*b0)",
    ] {
        let program = compile(&format!("{COMPLEX}{decomposition}"));
        assert_eq!(run(&program, &[2, 3], &[5, 7]).0, [-11, 29], "{decomposition}");
    }
}

#[test]
fn cells_may_be_zero_or_combinations() {
    let spec = parse("splitoct 1\nbasis 1, t\ntable\n1, t\n+t, 3 - 2 t + 0*t\nend");
    assert_eq!(spec.table().cell(1, 1), [3, -2]);
    // Two orthogonal idempotents: the unit is their sum, and not in the basis.
    let program = compile(&table_spec(2, |i, j| if i == j { unit(i, false) } else { "0".into() }));
    assert_eq!((counts(&program), run(&program, &[2, 3], &[5, 7]).0), ([2, 0, 0, 0], vec![10, 21]));
}

#[test]
fn an_error_has_the_file_the_place_and_the_line() {
    assert_eq!(
        try_compile(&format!("{COMPLEX}y = (x0*b0, x0 * c1)")).unwrap_err(),
        "test:7:18: `c1` is neither defined nor an entry of a vector; define it on an earlier line\n\
         7 | y = (x0*b0, x0 * c1)\n  |                  ^",
    );
}

#[test]
fn each_mistake_has_its_message() {
    for (text, wanted) in [
        ("", "begins with the line `splitoct 1`"),
        ("splitoct 2", "upgrade splitoct"),
        ("splitoct 1", "the table must come first"),
        ("splitoct 1\ny = x", "2:1: the table must come first"),
        ("splitoct 1\nuse cariow", "takes one of split_octonion, zorn_basis"),
        ("splitoct 1\nbasis", "expected the names of the units"),
        ("splitoct 1\nbasis a a", "2:9: `a` is in the basis twice"),
        ("splitoct 1\nbasis 2", "cannot name a unit"),
        ("splitoct 1\nbasis a\na", "expected `table`"),
        ("splitoct 1\nbasis a b\ntable\na b\nend", "no row for b"),
        ("splitoct 1\nbasis a b\ntable\na b a", "3 cells, not 2"),
        ("splitoct 1\nbasis a\ntable\na\na", "expected `end`"),
        ("splitoct 1\nbasis a\ntable\n  c\nend", "4:3: `c` is not in the basis"),
        ("splitoct 1\nbasis a\ntable\n0.5*a\nend", "integer coefficients"),
    ] {
        assert_refused(text, wanted);
    }
    for (line, wanted) in [
        ("use zorn_basis", "has a table already"),
        ("expect 4 products", "one of multiplications"),
        ("z = x * b", "define the vector `y`"),
        ("y = x0 * b0", "`y` has length 1"),
        ("x = b", "has a meaning already"),
        ("x1 = b", "has a meaning already"),
        ("H2 = b", "has a meaning already"),
        ("y[0] = b", "expected `+=` or `-=`"),
        ("y += b", "not a vector"),
        ("x += b0", "lengths 2 and 1"),
        ("y = x[2]", "7:7: index 2 is out of range; use 0 to 1"),
        ("y = x + x0", "lengths 2 and 1"),
        ("y = x * (b, b)", "lengths 2 and 4"),
        ("y = x b", "write `*`"),
        ("y = H4 x", "size 4 meets a vector of length 2"),
        ("y = H3 x", "power of two as its size"),
        ("y = H2 * x", "apply it"),
        ("y = x + 1", "found a number"),
        ("y = kron(x)", "expected a matrix"),
        ("y = x / 3", "3 is not a power of two"),
        ("y = x / 0", "0 is not a power of two"),
        ("y = x / b", "not a number"),
        ("y = 1 / 2 * x", "no fractions"),
        ("y = (x\nz = b", "for line 7's `(`"),
        ("y = x +", "found nothing more"),
        ("y = x ^ b", "found `^`"),
    ] {
        assert_refused(&format!("{COMPLEX}{line}"), wanted);
    }
}

/// The text as editors and spreadsheets save it.
pub(crate) fn resaved(text: &str) -> Vec<Vec<u8>> {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    vec![
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        marked.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
        text.replace('\n', "\r").into_bytes(),
        format!("\n\n{}", text.replace('\n', "  \n \n")).into_bytes(),
        text.replace('-', "\u{2212}").replace(' ', "\u{a0}").into_bytes(),
    ]
}

#[test]
fn how_a_spec_was_saved_does_not_matter() {
    let text = spec_file("examples/quaternion");
    for bytes in resaved(&text) {
        assert_eq!(Spec::parse("test", &bytes).unwrap().compile().unwrap(), compile(&text));
    }
    assert!(
        Spec::parse("test", b"splitoct 1 # caf\xe9")
            .unwrap_err()
            .to_string()
            .contains("save it as plain text in UTF-8")
    );
}

#[test]
fn mangled_specs_fail_without_a_panic_or_are_still_right() {
    let random = &mut seeded();
    let pieces = [
        "(", ")", "[", "]", ",", "-", "*", "/", "=", "\n", "#", "0", "9", "x", "y", "H4", "kron(",
        "end", "é", " ",
    ];
    let mut refused = 0;
    for text in ["cariow", "zorn", "examples/quaternion"].map(spec_file) {
        for _ in 0..500 {
            let mut bytes = text.clone().into_bytes();
            for _ in 0..random.random_range(1..4) {
                let at = random.random_range(0..bytes.len() - 3);
                bytes.splice(
                    at..at + random.random_range(0..3),
                    pieces[random.random_range(0..pieces.len())].bytes(),
                );
            }
            match Spec::parse_or_paste("test", &bytes).and_then(|spec| Ok((spec.compile()?, spec)))
            {
                Ok((program, spec)) => {
                    let (x, b) = ([3, -1, 4, 1, -5, 9, 2, -6], [2, 7, -1, 8, 2, -8, 1, 9]);
                    assert_eq!(run(&program, &x, &b).0, by_table(spec.table(), &x, &b));
                }
                Err(error) => refused += usize::from(error.to_string().starts_with("test:")),
            }
        }
    }
    assert!(refused > 1000, "{refused}");
}
