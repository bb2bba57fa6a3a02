//! A failed proof points at its cause.

use rand::seq::IndexedRandom;

use super::*;

fn error(text: &str) -> String {
    try_compile(text).err().unwrap_or_else(|| panic!("accepted:\n{text}"))
}

#[test]
fn a_wrong_sign_is_shown_with_the_first_cells() {
    // The sign is that of 2 p1*b1, where p1 = x1 + x5, in both y0 and y4.
    assert_eq!(
        error(
            &spec_file("cariow")
                .replace("- p1*b1 - p2*b2 - p3*b3  #", "+ p1*b1 - p2*b2 - p3*b3\n#")
        ),
        "test:11:13: the proof fails in 2 of 64 cells, and holds if this `+` becomes `-`\n\
         11 | g0 += p0*b4 + p1*b1 - p2*b2 - p3*b3\n   |             ^\n\
         e1 * e1 gives e0+2*e4, but the table says -e0\n\
         e5 * e1 gives 2*e0+e4, but the table says -e4",
    );
    let all = error(&spec_file("zorn").replace("= Back", "= -Back"));
    assert!(all.contains("fails in 64 of 64 cells, and holds without this `-`"), "{all}");
    assert!(all.ends_with("e0 * e3 gives -e3, but the table says e3\nand 60 more"), "{all}");
}

#[test]
fn where_the_table_could_be_wrong_too_both_are_shown() {
    assert_eq!(
        error(&format!("{COMPLEX}y = (x0*b0 + x1*b1, x0*b1 + x1*b0)")),
        "test:7:12: the proof fails in 1 of 4 cells, and holds if this `+` becomes `-`\n\
         7 | y = (x0*b0 + x1*b1, x0*b1 + x1*b0)\n  |            ^\n\
         test:5:3: it also holds if this `-1` becomes `1`\n5 | i -1\n  |   ^\n\
         i * i gives 1, but the table says -1",
    );
}

#[test]
fn each_kind_of_change_is_found() {
    for (decomposition, place, change) in [
        ("y = x0 * b + x1 * (b1, b0)", "7:20", "with a `-` here"),
        ("y = (x0, x1) * b0 + (x1 + x1, -x0 - x0) * (b1 / 2)", "7:19", "if this `+` becomes `-`"),
        ("y = x0 * b\ny[0, 0] -= x1 * (b1, -b0)", "8:6", "if this `0` becomes `1`"),
        ("y = x0 * b\nz = y\nz[0, 1] -= x1 * (b1, -b0)", "9:1", "if this `z` becomes `y`"),
        ("y = H2 (H2 x * H2 b) / 4 - (2 x1*b1, 0)", "7:24", "if this `4` becomes `2`"),
        ("y = H2 (H2 x * H2 b) / 2 - (3 x1*b1, 0)", "7:29", "if this `3` becomes `2`"),
        ("y = H2 (I2 x * H2 b) / 2 - (2 x1*b1, 0)", "7:9", "if this `I2` becomes `H2`"),
        ("k = 3\ny = H2 (H2 x * H2 b) / 2 - (k x1*b1, 0)", "7:5", "if this `3` becomes `2`"),
        (
            "é = x\nv1 = (b0, -b1) + (b1, b1)\ny = é0 * b + é1 * (v1[1] - b1, v1[0] - b0)",
            "9:40",
            "if this `b0` becomes `b1`",
        ),
        (
            "v1 = x + x\ny = x0 * b + x1 * (-b1, b0) * 2 - x0 * (-b1, b0)",
            "8:35",
            "if this `x0` becomes `x1`",
        ),
        ("v1 = x + x\ny = x0 * b + x0 * (-b1, b0) / 2", "8:14", "if this `x0` becomes `v1[1]`"),
        ("q = x\ny = x0 * q + x1 * (-q1, q0)", "7:5", "if this `x` becomes `b`"),
    ] {
        let error = error(&format!("{COMPLEX}{decomposition}"));
        let offered =
            |line: &str| line.starts_with(&format!("test:{place}:")) && line.ends_with(change);
        assert!(error.lines().any(offered), "{decomposition}\n{error}");
    }
}

#[test]
fn two_mistakes_point_at_the_first_failing_cell() {
    let own = error(&format!("{COMPLEX}y = (x0*b0 + x1*b1, x0*b1 - x1*b0)"));
    assert!(own.starts_with("test:5:1: the proof fails in 2 of 4 cells"), "{own}");
    assert!(own.contains("starting with this cell\n5 | i -1\n  | ^\ni * 1 gives -i"), "{own}");

    let used = error(&spec_file("cariow").replace("-= 2 (", "-= 2 (x[1, 1, 1, 1, 1, 1] * b0 +"));
    assert!(used.starts_with("test: the proof fails in 1 of 64 cells"), "{used}");
    assert!(used.contains("split_octonion:8:3: start with this cell\n8 |   e1 -e0"), "{used}");
}

/// `old` at this line and byte of it becomes `new`.
struct Mutation<'a> {
    line: usize,
    at: usize,
    old: &'a str,
    new: String,
}

/// Signs, numbers and names, with their offsets.
fn tokens(line: &str) -> Vec<(usize, &str)> {
    let code = line.split('#').next().unwrap();
    let is_word = |c: &u8| c.is_ascii_alphanumeric();
    let mut end = 0;
    let runs = code.as_bytes().chunk_by(|a, b| is_word(a) && is_word(b)).map(|run| {
        end += run.len();
        (end - run.len(), &code[end - run.len()..end])
    });
    runs.filter(|(_, token)| *token != " ").collect()
}

fn stem(word: &str) -> &str {
    word.trim_end_matches(|c: char| c.is_ascii_digit())
}

/// Every sign flipped or added. Every index and operand changed twice: to one like it, and to any.
fn mutations(text: &str) -> Vec<Mutation<'_>> {
    let random = &mut seeded();
    let lines: Vec<&str> = text.lines().collect();
    let row = |keyword: &str| lines.iter().position(|line| *line == keyword).unwrap();
    let (table, end) = (row("table"), row("end"));
    let (mut mutations, mut seen) = (Vec::new(), vec!["x", "b"]);
    let units: Vec<&str> = lines[table - 1].split(' ').skip(1).collect();
    for line in (table + 1..lines.len()).filter(|&line| line != end) {
        let tokens = tokens(lines[line]);
        let is_definition = tokens.get(1).is_some_and(|(_, token)| *token == "=");
        for (place, &(at, old)) in tokens.iter().enumerate().skip(usize::from(is_definition)) {
            let before = place.checked_sub(1).map_or("", |place| tokens[place].1);
            let is_word =
                old.starts_with(char::is_alphanumeric) && !["kron", "dsum"].contains(&old);
            let begins_term =
                if line < end { before != "-" } else { ["=", "(", ","].contains(&before) };
            let mut changes: Vec<String> = match old {
                "-" if begins_term => vec![String::new()],
                "-" => vec!["+".into()],
                "+" => vec!["-".into()],
                _ if !is_word => continue,
                _ if line < end => vec![units.choose(random).unwrap().to_string()],
                _ if stem(old).is_empty() => vec![random.random_range(0..units.len()).to_string()],
                _ => {
                    let alike: Vec<&str> =
                        seen.iter().copied().filter(|word| stem(word) == stem(old)).collect();
                    let chosen = alike.choose(random).into_iter().chain(seen.choose(random));
                    chosen.map(|word| word.to_string()).collect()
                }
            };
            if is_word && begins_term && (line < end || !stem(old).is_empty()) {
                changes.push(format!("-{old}"));
            }
            if is_word && line > end && !stem(old).is_empty() {
                seen.push(old);
            }
            changes.retain(|new| new != old);
            mutations.extend(changes.into_iter().map(|new| Mutation { line, at, old, new }));
        }
    }
    mutations
}

/// The places and changes that an error offers, each as a line, a column, old text and new text.
fn offers(error: &str) -> Vec<(usize, usize, &str, &str)> {
    let offers = error.lines().filter_map(|line| line.strip_prefix("test:")?.split_once(" holds "));
    let offers = offers.map(|(place, change)| {
        let number =
            |index: usize| place.split(':').nth(index).unwrap().parse::<usize>().unwrap() - 1;
        match change.split('`').collect::<Vec<_>>()[..] {
            ["with a ", new, " here"] => (number(0), number(1), "", new),
            ["without this ", old, ""] => (number(0), number(1), old, ""),
            ["if this ", old, " becomes ", new, ""] => (number(0), number(1), old, new),
            _ => panic!("{error}"),
        }
    });
    offers.collect()
}

fn replaced(text: &str, line: usize, at: usize, old: &str, new: &str) -> String {
    let start = text.split_inclusive('\n').take(line).map(str::len).sum::<usize>() + at;
    format!("{}{new}{}", &text[..start], text[start..].strip_prefix(old).unwrap())
}

/// An unoptimised build tries one mutation in `stride`, and an optimised one all of them.
fn assert_causes_are_found(name: &str, stride: usize) {
    let text = written_out(name);
    let (mut tried, mut found) = (0, 0);
    let stride = if cfg!(debug_assertions) { stride } else { 1 };
    for Mutation { line, at, old, new } in mutations(&text).into_iter().step_by(stride) {
        let mutant = replaced(&text, line, at, old, &new);
        let Err(error) = try_compile(&mutant) else { continue };
        let context = format!("{name}:{}:{}, `{old}` to `{new}`:\n{error}", line + 1, at + 1);
        let offers = offers(&error);
        tried += 1;
        let Some(&(_, at, old, new)) = offers.iter().find(|offer| offer.0 == line) else {
            // Only a mutant that means nothing, such as one of the wrong length, gets no offer.
            let means_nothing = offers.is_empty() && !error.contains("the proof fails");
            assert!(means_nothing, "{context}");
            continue;
        };
        assert!(try_compile(&replaced(&mutant, line, at, old, new)).is_ok(), "{context}");
        found += 1;
    }
    assert!(found * 4 > tried * 3, "{name}: {found} of {tried}");
}

#[test]
fn one_change_to_a_built_in_spec_is_found() {
    for name in ["cariow", "zorn", "rank22", "rank21"] {
        assert_causes_are_found(name, 5);
    }
}

#[test]
fn one_change_to_an_example_is_found() {
    for (name, stride) in
        [("quaternion", 1), ("split_quaternion", 1), ("octonion", 5), ("sedenion", 37)]
    {
        assert_causes_are_found(&format!("examples/{name}"), stride);
    }
}

#[test]
fn the_bounded_search_reaches_the_sedenions() {
    let one = spec_file("examples/sedenion").replace("x15*b0", "x15*b1");
    assert_refused(&one, "`b1` becomes `b0`");
    assert_refused(&one.replace("(-b0", "(b0"), "no one change");
}
