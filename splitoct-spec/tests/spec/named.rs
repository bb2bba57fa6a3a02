//! `splitoct table`, and the built-in algebras.

use std::fs;
use std::path::Path;
use std::process::Command;

use splitoct_spec::Law;

use super::*;
use crate::command::{finish, output, spawn};

fn table(arguments: &str) -> Table {
    let arguments: Vec<&str> = ["table"].into_iter().chain(arguments.split(' ')).collect();
    let text = output(&arguments, "");
    assert!(text.starts_with("splitoct 1\n\n# "), "{text}");
    parse(&text).table().clone()
}

fn cells(table: &Table) -> Vec<&[i64]> {
    let n = table.dimension();
    (0..n * n).map(|cell| table.cell(cell / n, cell % n)).collect()
}

/// Each fact is two units and their product, which is a multiple of one unit.
#[track_caller]
fn assert_products(table: &Table, facts: &[(&str, &str, i64, &str)]) {
    let index = |name: &str| table.names().iter().position(|known| known == name).unwrap();
    for &(left, right, coefficient, unit) in facts {
        let mut wanted = vec![0; table.dimension()];
        wanted[index(unit)] = coefficient;
        assert_eq!(table.cell(index(left), index(right)), wanted, "{left} * {right}");
    }
}

/// The generators' relations and associativity leave no other table.
#[test]
fn a_clifford_algebra_obeys_its_definition() {
    let algebra = table("clifford 2 1 1");
    let blades = "1 e1 e2 e3 e4 e12 e13 e14 e23 e24 e34 e123 e124 e134 e234 e1234";
    assert_eq!(algebra.names().join(" "), blades);
    assert_eq!(algebra.counterexample(Law::Associative), None);
    for (generator, square) in [("e1", 1), ("e2", 1), ("e3", -1), ("e4", 0)] {
        assert_products(&algebra, &[(generator, generator, square, "1")]);
    }
    for blade in blades.split(' ') {
        assert_products(&algebra, &[("1", blade, 1, blade), (blade, "1", 1, blade)]);
        if blade.len() > 2 {
            let (first, others) = (&blade[..2], &format!("e{}", &blade[2..]));
            let passed = (-1_i64).pow(blade.len() as u32 - 2);
            assert_products(&algebra, &[(first, others, 1, blade), (others, first, passed, blade)]);
        }
    }
    assert_eq!(cells(&table("clifford 0,2")), cells(&table("quaternion")));
    assert_eq!(table("clifford 0 0 0").dimension(), 1);
    assert_eq!(table("clifford 4 1").dimension(), 32);
}

#[test]
fn doublings_and_usual_names_give_the_stored_tables() {
    for (name, squares, file) in [
        ("quaternion", "-1 -1", "examples/quaternion"),
        ("split-quaternion", "-1 +1", "examples/split_quaternion"),
        ("Octonions", "-1 -1 -1", "examples/octonion"),
        ("sedenion", "-1,-1,-1,−1", "examples/sedenion"),
    ] {
        let stored = parse(&spec_file(file));
        assert_eq!(&table(name), stored.table());
        assert_eq!(cells(&table(&format!("cayley-dickson {squares}"))), cells(stored.table()));
    }
    assert_eq!(&table("split_octonion"), parse(&spec_file("split_octonion")).table());
    let report =
        output(&["check", "-"], &output(&["table", "cayley-dickson", "-1", "-1", "1"], ""));
    assert!(report.contains("basis = [e0, e1, e2, e3, -e4, e5, e6, e7]"), "{report}");
    // The quaternion algebra (a, b) has k k = -a b.
    assert_products(
        &table("cayley-dickson 2 -3"),
        &[
            ("e1", "e1", 2, "e0"),
            ("e3", "e3", 6, "e0"),
            ("e1", "e3", 2, "e2"),
            ("e2", "e3", 3, "e1"),
        ],
    );
}

/// These relations and associativity leave no other table.
#[test]
fn a_quaternion_algebra_obeys_its_definition() {
    for (a, b) in [(-3, 5), (2, -7), (-1, -1), (0, 4), (0, 0), (-1024, 1024)] {
        let algebra = table(&format!("quaternion {a} {b}"));
        assert_eq!(algebra.names(), ["1", "i", "j", "k"]);
        assert_eq!(algebra.identity(), Some(vec![1, 0, 0, 0]));
        assert_eq!(algebra.counterexample(Law::Associative), None);
        assert_products(&algebra, &[("i", "i", a, "1"), ("j", "j", b, "1")]);
        assert_products(&algebra, &[("i", "j", 1, "k"), ("j", "i", -1, "k")]);
    }
    assert_eq!(table("Quaternions −1,+1"), table("split-quaternion"));
    assert!(output(&["table", "quaternion", "0", "4"], "").contains("degenerate"));
}

#[test]
fn the_other_algebras_obey_their_comments() {
    for (name, facts) in [
        ("real", &[("1", "1", 1, "1")][..]),
        ("complex", &[("i", "i", -1, "1")]),
        ("split-complex", &[("j", "j", 1, "1")]),
        ("dual", &[("e", "e", 0, "1"), ("1", "e", 1, "e")]),
        ("bicomplex", &[("h", "i", 1, "hi"), ("i", "h", 1, "hi"), ("hi", "hi", 1, "1")]),
        ("dual-quaternion", &[("i", "ej", 1, "ek"), ("ej", "i", -1, "ek"), ("ei", "ej", 0, "k")]),
        ("biquaternion", &[("hi", "hj", -1, "k"), ("k", "h", 1, "hk"), ("h", "h", -1, "1")]),
        (
            "matrix 3",
            &[("e12", "e23", 1, "e13"), ("e23", "e12", 0, "e13"), ("e31", "e13", 1, "e33")],
        ),
    ] {
        let algebra = table(name);
        assert_products(&algebra, facts);
        assert_eq!(algebra.counterexample(Law::Associative), None, "{name}");
    }
    assert_products(
        &table("trigintaduonion"),
        &[("e1", "e16", 1, "e17"), ("e31", "e31", -1, "e0")],
    );
}

/// Writes a word of generators in order, and gives its factor and the generators that are left.
fn reduced(word: &str, square: fn(char) -> i64) -> (i64, Vec<char>) {
    let (mut factor, mut kept) = (1, Vec::new());
    for generator in word.chars() {
        let place = kept.partition_point(|&earlier| earlier <= generator);
        factor *= (-1_i64).pow((kept.len() - place) as u32);
        if kept[..place].last() == Some(&generator) {
            factor *= square(kept.remove(place - 1));
        } else {
            kept.insert(place, generator);
        }
    }
    (factor, kept)
}

/// Each unit is the product of the generators whose digits follow its first character.
fn assert_geometric(name: &str, units: &str, square: fn(char) -> i64) {
    let algebra = table(name);
    assert_eq!(algebra.names().join(" "), units);
    for left in units.split(' ') {
        for right in units.split(' ') {
            let (factor, blade) = reduced(&format!("{}{}", &left[1..], &right[1..]), square);
            let unit =
                units.split(' ').find(|unit| reduced(&unit[1..], square).1 == blade).unwrap();
            assert_products(
                &algebra,
                &[(left, right, factor * reduced(&unit[1..], square).0, unit)],
            );
        }
    }
}

#[test]
fn the_geometric_algebras_follow_their_users_conventions() {
    let units = "1 e0 e1 e2 e3 e01 e02 e03 e12 e31 e23 e021 e013 e032 e123 e0123";
    assert_geometric("pga3", units, |generator| i64::from(generator != '0'));
    let units = "1 e1 e2 e3 e4 e12 e13 e14 e23 e24 e34 e123 e124 e134 e234 e1234";
    assert_geometric("spacetime", units, |generator| if generator == '1' { 1 } else { -1 });
}

#[test]
fn each_built_in_algebra_has_the_table_of_its_name_and_the_best_known_count() {
    let names: Vec<&str> = Spec::algebra_names().collect();
    assert_eq!(
        names.join(" "),
        "complex quaternion split_quaternion dual_quaternion octonion sedenion spacetime pga3"
    );
    for (name, most) in names.into_iter().zip([3, 8, 7, 24, 27, 108, 56, 56]) {
        let spec = Spec::algebra(name).unwrap();
        assert_eq!(spec.table(), &table(name));
        assert!(counts(&spec.compile().unwrap())[0] <= most, "{name}");
    }
}

#[test]
fn every_verb_takes_an_algebra_s_name() {
    let file = "specs/algebras/dual_quaternion.splitoct";
    for verb in ["check", "show", "graph", "verilog --width 8", "derive --schoolbook"] {
        let run = |input| output(&[verb.split(' ').collect(), vec![input]].concat(), "");
        assert_eq!([run("dual-quaternion"), run("dual_quaternion")], [run(file), run(file)]);
    }
    let (code, _, stderr) = finish(spawn(&["check", "quaternoin"]), "");
    assert!(code == 1 && stderr.contains("quaternion, split_quaternion"), "{stderr}");
}

#[test]
fn a_file_wins_over_an_algebra_of_its_name_and_a_folder_does_not() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("named");
    fs::create_dir_all(folder.join("complex")).unwrap();
    fs::write(folder.join("quaternion"), REALS).unwrap();
    for (name, basis) in [("quaternion", "1"), ("complex", "1 i")] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_splitoct"));
        let report = command.args(["check", name]).current_dir(&folder).output().unwrap().stdout;
        assert!(report.starts_with(format!("basis:       {basis}\n").as_bytes()), "{name}");
    }
}

#[test]
fn a_polynomial_s_table_holds_at_each_of_its_roots() {
    // (t - 1)(t + 2)(t - 3)(t + 5)
    let algebra = table("polynomial -17*t + t^4+3t**3 - 20 t^2 + 30 + 5t^2 - 2t");
    assert_eq!(algebra.names(), ["1", "t", "t2", "t3"]);
    for root in [1_i64, -2, 3, -5] {
        for (place, cell) in (0..).zip(cells(&algebra)) {
            let value: i64 = (0..).zip(cell).map(|(k, c)| c * root.pow(k)).sum();
            assert_eq!(value, root.pow(place / 4 + place % 4));
        }
    }
    let quoted = parse(&output(&["table", "polynomial", "x^4 - 11"], ""));
    assert_products(quoted.table(), &[("x3", "x2", 11, "x"), ("x", "x2", 1, "x3")]);
    assert_eq!(table("polynomial x¹² − x²"), table("polynomial x^12 - x^2"));
    assert_eq!(table("polynomial x-7").dimension(), 1);
    assert_eq!(table("polynomial x^32+1").dimension(), 32);
}

#[test]
fn a_polynomial_as_other_programs_print_it() {
    for (printed, plain) in [
        ("x^{4} - 11", "x^4 - 11"),
        ("x^{12} + 3 x^{ 2 } - x**(1)", "x^12 + 3x^2 - x"),
        ("x^2 + -1", "x^2 - 1"),
        ("x^3 - -2*x^2 + (-5)*x + (-1)", "x^3 + 2x^2 - 5x - 1"),
    ] {
        assert_eq!(table(&format!("polynomial {printed}")), table(&format!("polynomial {plain}")));
    }
    let sage = table("polynomial z2^2 + z2 + 1");
    assert_eq!(
        (sage.names(), sage.cell(1, 1)),
        (&["1", "z2"].map(String::from)[..], &[-1, -1][..])
    );
    let cubic = table("polynomial z3^{3} + -2");
    assert_products(&cubic, &[("z3", "z3", 1, "z3_2"), ("z3_2", "z3_2", 2, "z3")]);
}

#[test]
fn bad_arguments_are_usage_errors_that_name_their_cause() {
    for (arguments, wanted) in [
        ("quaternoin", "use one of clifford,"),
        ("octonion -1 -1 1", "takes no arguments; those that do are clifford, cayley-dickson"),
        ("quaternion 2", "two integers or none; give the squares of i and j"),
        ("quaternion -1 -1 -1", "two integers or none"),
        ("quaternion ,", "two integers or none"),
        ("quaternion -1/2 3", "`-1/2` is not an integer"),
        ("quaternion 2000 -2000", "limit of 1048576"),
        ("clifford", "as in `clifford 3 0 1`"),
        ("clifford 1 1 1 1", "two or three counts"),
        ("clifford 3 -1", "two or three counts"),
        ("clifford 1.5 0", "`1.5` is not an integer"),
        ("clifford 3 2 1", "at most 5 generators"),
        ("clifford 1000000 0", "limit of 32 units"),
        ("cayley-dickson", "needs an integer"),
        ("cayley-dickson 1 1 1 1 1 1", "at most 5 doublings"),
        ("cayley-dickson 2000 0 -2000", "limit of 1048576"),
        ("cayley-dickson -99999999999999999999", "limit of 1048576"),
        ("matrix 0", "needs one size"),
        ("matrix 6", "at most 5 rows"),
        ("polynomial", "is missing"),
        ("polynomial x^2 - x^2 + 7", "is a constant"),
        ("polynomial 2x^2 + 1", "has the coefficient 2"),
        ("polynomial x^2 + y", "the term at `+ y`"),
        ("polynomial x^2 11", "the term at `x^2 11`"),
        ("polynomial x^2 - 0.5", "the term at `- 0.5`"),
        ("polynomial x^2 +", "the term at `+`"),
        ("polynomial x^-2", "the term at `x^-2`"),
        ("polynomial x^{-2}", "the term at `x^{-2}`"),
        ("polynomial x^{2) + 1", "the term at `x^{2) + 1`"),
        ("polynomial x^3 + x2", "the term at `+ x2`"),
        ("polynomial x2 + 1", "write `^` before an exponent"),
        ("polynomial x^33", "at most degree 32"),
        ("polynomial x^8 - 1000x^7", "limit of 1048576"),
    ] {
        let words: Vec<&str> = ["table"].into_iter().chain(arguments.split(' ')).collect();
        let (code, stdout, stderr) = finish(spawn(&words), "");
        assert_eq!((code, stdout.as_str()), (2, ""), "{arguments}");
        assert!(stderr.starts_with("error: ") && stderr.contains(wanted), "{arguments}: {stderr}");
    }
}
