use rand::RngExt;
use rand::seq::SliceRandom;
use splitoct_spec::Law;

use super::*;

/// The same algebra, with its units shuffled and some negated.
fn reordered(table: &Table, random: &mut Xoshiro256PlusPlus) -> Spec {
    let mut units: Vec<(usize, bool)> =
        (0..table.dimension()).map(|k| (k, random.random())).collect();
    units.shuffle(random);
    parse(&table_spec(units.len(), |i, j| {
        let (old, negative) = table.signed_unit(units[i].0, units[j].0).unwrap();
        let k = units.iter().position(|unit| unit.0 == old).unwrap();
        unit(k, negative ^ units[i].1 ^ units[j].1 ^ units[k].1)
    }))
}

#[test]
fn the_known_counts_are_found_in_any_signed_order() {
    let random = &mut seeded();
    for (name, most, orders) in [
        ("examples/quaternion", [8, 28], 4),
        ("examples/split_quaternion", [8, 28], 4),
        ("split_octonion", [28, 92], 12),
        ("examples/octonion", [30, 94], 4),
        ("examples/sedenion", [108, 284], 4),
    ] {
        let spec = parse(&spec_file(name));
        for _ in 0..orders {
            let found = counts(&compile(&reordered(spec.table(), random).derive().unwrap()));
            assert!(found[0] <= most[0] && found[1] <= most[1], "{name}: {found:?}");
        }
    }
}

#[test]
fn the_example_specs_are_what_derive_writes() {
    for name in ["quaternion", "split_quaternion", "octonion", "sedenion"] {
        let text = spec_file(&format!("examples/{name}"));
        let without_title: Vec<&str> =
            text.lines().filter(|line| !line.contains("Cayley-Dickson")).collect();
        assert_eq!(parse(&text).derive().unwrap().lines().collect::<Vec<_>>(), without_title);
    }
}

#[test]
fn random_tables_survive_deriving_printing_parsing_and_proving() {
    let random = &mut seeded();
    for n in [1, 2, 2, 4, 4, 8, 8, 16, 32] {
        let spec =
            reordered(parse(&table_spec(n, |i, j| unit(i ^ j, random.random()))).table(), random);
        let derived = parse(&spec.derive().unwrap());
        assert_eq!(derived.table(), spec.table());
        let (x, b): (Vec<i128>, Vec<i128>) =
            (0..n).map(|_| (random.random_range(-99..99), random.random_range(-99..99))).unzip();
        assert_eq!(run(&derived.compile().unwrap(), &x, &b).0, by_table(spec.table(), &x, &b));
    }
}

#[test]
fn other_tables_are_refused_but_can_be_written_out() {
    for text in [
        table_spec(3, |i, j| unit((i + j) % 3, false)),
        table_spec(4, |i, j| unit((i + j) % 4, false)),
        table_spec(2, |_, _| unit(1, false)),
        table_spec(2, |i, j| ["u0", "u1", "0"][i + j].into()),
        table_spec(2, |i, j| ["u0", "u1", "2*u0-u1"][i + j].into()),
    ] {
        let spec = parse(&text);
        assert!(spec.derive().unwrap_err().to_string().contains("the method does not apply"));
        assert_eq!(parse(&spec.write_table().unwrap()).table(), spec.table());
    }
}

#[test]
fn the_laws_are_the_textbook_ones() {
    let holds = |text: &str| {
        [Law::Commutative, Law::Associative, Law::Alternative]
            .map(|law| parse(text).table().counterexample(law).is_none())
    };
    assert_eq!(holds(COMPLEX), [true, true, true]);
    assert_eq!(holds(&spec_file("examples/quaternion")), [false, true, true]);
    assert_eq!(holds(&spec_file("examples/octonion")), [false, false, true]);
    assert_eq!(holds(&spec_file("split_octonion")), [false, false, true]);
    assert_eq!(holds(&spec_file("examples/sedenion")), [false, false, false]);
    assert_eq!(
        holds(&spec_file("split_octonion").replace("-e6  e7  e4", "-e6 -e7  e4")),
        [false, false, false]
    );
}
