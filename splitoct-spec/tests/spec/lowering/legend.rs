//! The spec's names and comments, as the program keeps them.

use std::collections::HashMap;

use super::*;

fn listing(decomposition: &str) -> String {
    compile(&format!("{COMPLEX}{decomposition}")).to_string()
}

/// Runs a listing by its names alone, and refuses a name that is bound twice.
fn values(program: &Program, x: &[i128], b: &[i128]) -> HashMap<String, i128> {
    let mut values = HashMap::new();
    for (k, (&x, &b)) in x.iter().zip(b).enumerate() {
        values.extend([(format!("x{k}"), x), (format!("b{k}"), b)]);
    }
    for line in program.to_string().lines().filter(|line| !line.starts_with('#')) {
        let of = |word: &str| word.parse().unwrap_or_else(|_| values[word]);
        let words: Vec<&str> = line.split(' ').collect();
        let value = match words[1..] {
            ["=", a, "+", b] => of(a) + of(b),
            ["=", a, "-", b] => of(a) - of(b),
            ["=", a, "*", b] => of(a) * of(b),
            ["=", a, "/", b] => of(a) / of(b),
            ["=", a] => a.strip_prefix('-').map_or_else(|| of(a), |a| -of(a)),
            _ => panic!("{line}"),
        };
        assert_eq!(values.insert(words[0].to_owned(), value), None, "{line}");
    }
    values
}

#[test]
fn cariow_has_the_names_and_values_of_its_spec() {
    let (x, b) = ([3, -1, 4, 1, -5, 9, 2, -6], [2, 7, -1, 8, 2, -8, 1, 9]);
    let spec = Spec::builtin("cariow").unwrap();
    let program = spec.compile().unwrap();
    let (values, y) = (values(&program, &x, &b), by_table(spec.table(), &x, &b));
    let q = |k: usize| if k < 4 { b[k] + b[k + 4] } else { b[k - 4] - b[k] };
    assert_eq!((values["p0"], values["q4"]), (x[0] + x[4], q(4)));
    assert_eq!(values["s3"], q(4) - q(1) - q(2) + q(3));
    assert_eq!(values["g0"], 8 * (y[0] + y[4]) / 2);
    assert!((0..8).all(|k| values[&format!("y{k}")] == y[k]));
    let listing = program.to_string();
    for lines in [
        "where half of the table is zero.\np0 = x0 + x4\n",
        "\n# s0, s1, s2, s3, s4, s5, s6, s7, g0_0, g1,",
        "\n# g0, g4 hold 8 times the spec's values.\ng0 = g0_0 + t",
        "\n# The twelve cells of the table that the blocks miss.\nt98 = x3 * b2\n",
    ] {
        assert!(listing.contains(lines), "{lines} in\n{listing}");
    }
}

#[test]
fn every_built_in_decomposition_begins_with_a_comment() {
    for name in ["cariow", "zorn", "rank22", "rank21", "square", "square_plain"] {
        let spec = Spec::builtin(name).or_else(|| Spec::builtin_square(name)).unwrap();
        assert!(!spec.compile().unwrap().comments(Value::Step(0)).is_empty(), "{name}");
    }
}

#[test]
fn a_corrected_entry_has_its_plain_name_last() {
    assert_eq!(
        listing("g = x0 * b\ng0 -= x1*b1\ng[1] += x1*b1\ng1 += x1 * (b0 - b1)\ny = g"),
        "g0_0 = x0 * b0\nt1 = x1 * b1\ng0 = g0_0 - t1\n\
         g1_0 = x0 * b1\nt4 = x1 * b1\ng1_1 = g1_0 + t4\n\
         t6 = b0 - b1\nt7 = x1 * t6\ng1 = g1_1 + t7\ny0 = g0\ny1 = g1\n",
    );
}

#[test]
fn a_name_goes_to_its_exact_value_or_states_its_factor() {
    let of_reals = |text: &str| compile(&format!("{REALS}{text}")).to_string();
    assert_eq!(
        of_reals("h = (x + x) * b / 2\ny = h"),
        "t0 = x0 + x0\nt1 = t0 * b0\nh = t1 / 2\ny0 = h\n"
    );
    assert_eq!(of_reals("n = -x * b\nm = -n\ny = m"), "m = x0 * b0\ny0 = m\n");
    for (scale, back, factor) in [("-1", "-1", "-1"), ("4", "4", "1/4"), ("-2", "-2", "-1/2")] {
        assert_eq!(
            of_reals(&format!("m = {scale} x * b\ny = m / {back}")),
            format!("# m holds {factor} times the spec's value.\nm = x0 * b0\ny0 = m\n")
        );
    }
}

#[test]
fn no_two_values_share_a_name() {
    let long = "a".repeat(65);
    for (first, second, wanted) in [
        ("t1", "t", ["t1", "t0", "t1_"]),
        ("y0", "v1", ["y0_", "v1_0", "v1_1"]),
        ("t4", "t4_", ["t4", "t4_0", "t4_"]),
        ("v1_0", "v1", ["v1_0", "v1_0_", "v1_1"]),
        ("α", "Ω²", ["α", "Ω²0", "Ω²1"]),
        ("fn", &long, ["fn", "t0", "t3"]),
    ] {
        let program = compile(&format!(
            "{COMPLEX}{first} = x1*b1\n{second} = x0 * b\ny = {second} + (-{first}, x1*b0)"
        ));
        let values = values(&program, &[2, 3], &[5, 7]);
        assert_eq!((values[wanted[0]], values["y0"], values["y1"]), (21, -11, 29));
        assert!(wanted.iter().all(|name| values.contains_key(*name)), "{program}");
    }
}

#[test]
fn comments_head_the_stages_that_have_steps() {
    let text = "# Of the counts.\nexpect 4 multiplications\n# Unused.\nu = x + x\n\
                # Real,\n#\n\n#\tand\x0cfirst.\nr = x0*b0 - x1*b1\n\
                y = ( # Within.\nr, x0*b1 + x1*b0) # Beside.\n# After.";
    assert_eq!(
        listing(text),
        "# Real,\n#\n# and first.\nt0 = x0 * b0\nt1 = x1 * b1\nr = t0 - t1\n\
         # Within.\n# Beside.\nt3 = x0 * b1\nt4 = x1 * b0\nt5 = t3 + t4\ny0 = r\ny1 = t5\n",
    );
    // The library's last comment is not about the spec's first statement.
    let zorn = spec_file("zorn");
    let bare = zorn.lines().filter(|line| !line.starts_with('#')).collect::<Vec<_>>();
    let program = compile(&bare.join("\n"));
    assert!(!program.to_string().contains("The way back"));
    assert_eq!(program, compile(&zorn));
}
