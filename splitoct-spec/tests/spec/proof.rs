use rand::RngExt;

use super::*;

mod causes;

#[test]
fn built_in_algorithms_have_their_published_counts() {
    let published = [
        ("cariow", 28, 92),
        ("schoolbook", 64, 56),
        ("zorn", 32, 48),
        ("rank22", 22, 83),
        ("rank21", 21, 98),
        ("rank22_81", 22, 81),
        ("rank21_88", 21, 88),
    ];
    assert!(Spec::builtin_names().eq(published.map(|(name, ..)| name)));
    for (name, multiplications, additions) in published {
        let program = Spec::builtin(name).unwrap().compile().unwrap();
        let [m, a, _, negations] = counts(&program);
        assert_eq!((m, a, negations), (multiplications, additions, 0), "{name}");
        assert_eq!(program.halves(), name != "schoolbook");
    }
}

/// A built-in with its `use` lines replaced by what they name.
fn written_out(name: &str) -> String {
    let line = |line: &str| match line.strip_prefix("use ") {
        Some(library) => written_out(library).replacen("splitoct 1", "", 1),
        None if line.starts_with('#') || line.starts_with("expect") => String::new(),
        None => format!("{line}\n"),
    };
    spec_file(name).lines().map(line).collect()
}

#[test]
fn flipping_any_one_sign_is_rejected() {
    for name in ["cariow", "zorn", "rank22", "rank21"] {
        let text = written_out(name);
        compile(&text);
        let table = text.find("table").unwrap()..text.find("end").unwrap();
        let mut flips = 0;
        for (at, c) in text.char_indices() {
            let replacement = match c {
                '+' => "-",
                '-' if table.contains(&at) => " ",
                '-' => "+",
                'e' if table.contains(&at) && text[..at].ends_with(' ') => "-e",
                _ => continue,
            };
            let flipped =
                format!("{}{replacement}{}", &text[..at], &text[at + 1..]).replace("= +", "= ");
            assert_refused(&flipped, "but the table says");
            flips += 1;
        }
        assert!(flips > 64, "{name}");
    }
}

#[test]
fn a_mismatch_names_the_cell() {
    let text = written_out("cariow").replace("-e6  e7  e4", "-e6 -e7  e4");
    assert_refused(&text, "e2 * e5 gives e7, but the table says -e7");
    assert_refused(
        &format!("{COMPLEX}y = (x0*b0 - x1*b1, x0*b1)"),
        "i * 1 gives 0, but the table says i",
    );
    assert_refused(&format!("{COMPLEX}y = (3 x0*b0, -2 x0*b0)"), "1 * 1 gives 3-2*i, but");
    assert_refused(&format!("{COMPLEX}y = (x0*b0, x0*b0)"), "1 * 1 gives 1+i, but");
    assert_refused(&format!("{REALS}y = x * b / 4"), "1 * 1 gives a coefficient of 1/4");
}

#[test]
fn what_is_not_bilinear_is_rejected() {
    for product in ["x * x", "b * b", "x * b * b", "(x * b) * (x * b)"] {
        assert_refused(&format!("{REALS}y = {product}"), "left-linear times right-linear");
    }
    assert_refused(&format!("{REALS}y = (x + b) * b"), "adds a value of b to a value of x");
    assert_refused(&format!("{REALS}y = x * b + x"), "adds a value of x to a product");
    assert_refused(&format!("{REALS}y = x"), "y0 is a value of x");
}

#[test]
fn stated_counts_are_checked() {
    compile(&format!("{COMPLEX}expect 4 multiplications, 2 additions, 0 scalings, 0 negations"));
    for (stated, counted) in
        [("3 multiplications", 4), ("1 addition", 2), ("1 scaling", 0), ("2 negations", 0)]
    {
        assert_refused(
            &format!("{COMPLEX}expect {stated}"),
            &format!("but the program has {counted}"),
        );
    }
}

#[test]
fn a_square_is_proved_only_as_a_square() {
    for (name, multiplications) in [("square", 11), ("square_plain", 15)] {
        let spec = Spec::builtin_square(name).unwrap();
        let program = spec.compile().unwrap();
        let x = [3, -1, 4, 1, -5, 9, 2, -6];
        assert_eq!(run(&program, &x, &x).0, by_table(spec.table(), &x, &x));
        assert_eq!(counts(&program)[0], multiplications);
        assert_refused(&spec_file(name), "but the table says");
    }
}

#[test]
fn the_safe_range_is_safe_and_nearly_tight() {
    let random = &mut seeded();
    for name in Spec::builtin_names() {
        let program = Spec::builtin(name).unwrap().compile().unwrap();
        let edge = program.safe_magnitude(32) as i128;
        let mut corner = || -> Vec<i128> {
            (0..8).map(|_| if random.random() { edge } else { -edge }).collect()
        };
        let largest = (0..3000).map(|_| run(&program, &corner(), &corner()).1).max().unwrap();
        assert!((1 << 29..1 << 31).contains(&largest), "{name}: {largest}");
    }
}

#[test]
fn the_safe_range_counts_sums_of_one_factor() {
    assert_eq!(compile(REALS).safe_magnitude(8), 11);
    assert_eq!(compile(COMPLEX).safe_magnitude(64), (1 << 31) - 1);
    assert_eq!(compile(&REALS.replace("\n1\n", "\n0\n")).safe_magnitude(8), 127);
    // The sum 129 x0 + x1 is multiplied only by zero, so it alone sets the range.
    let wasteful = "y = (x0*b0 - x1*b1, x0*b1 + x1*b0 + (128 x0 + x0 + x1) * (b0 - b0))";
    assert_eq!(compile(&format!("{COMPLEX}{wasteful}")).safe_magnitude(12), 2047 / 130);
}
