//! What `splitoct verilog` prints, as far as that can be checked without a simulator.

use std::collections::BTreeMap;

use super::*;
use crate::command::{finish, output, spawn};

/// The width of each signed port, wire and register.
fn widths(module: &str) -> BTreeMap<String, u32> {
    let declaration = |line: &str| {
        let (top, rest) = line.split_once("signed [")?.1.split_once(":0] ")?;
        Some((rest.split([' ', ',', ';']).next()?.to_owned(), top.parse::<u32>().ok()? + 1))
    };
    module.lines().filter_map(declaration).collect()
}

/// The bits that each step needs, from running the program at every corner of the inputs' range.
fn widths_at_corners(program: &Program, width: u32) -> Vec<u32> {
    let n = program.outputs().len();
    let (least, most) = (-1_i128 << (width - 1), (1 << (width - 1)) - 1);
    let mut needed = vec![1; program.steps().len()];
    for corner in 0..1_u32 << (2 * n) {
        let inputs: Vec<i128> =
            (0..2 * n).map(|i| [least, most][corner as usize >> i & 1]).collect();
        for (bits, value) in needed.iter_mut().zip(run_steps(program, &inputs[..n], &inputs[n..])) {
            while !(-1 << (*bits - 1)..1 << (*bits - 1)).contains(&value) {
                *bits += 1;
            }
        }
    }
    needed
}

#[test]
fn each_wire_is_as_wide_as_its_range_and_no_wider() {
    let scaled = table_spec(2, |i, j| ["1000*u0-3*u1", "u1", "-4*u0", "-2*u1"][2 * i + j].into());
    for (text, input_widths) in [
        (spec_file("examples/quaternion"), &[1, 2, 3, 14, 42, 43, 55][..]),
        (scaled, &[1, 2, 7, 50]),
        (spec_file("rank21"), &[14]),
    ] {
        let program = compile(&text);
        for &width in input_widths {
            let declared = widths(&output(&["verilog", "-", "--width", &width.to_string()], &text));
            let needed = widths_at_corners(&program, width);
            for (step, &bits) in needed.iter().enumerate() {
                let name = program.name(Value::Step(step));
                assert_eq!(declared[name], bits, "{name} at {width} bits");
            }
            for (k, &value) in program.outputs().iter().enumerate() {
                assert_eq!(declared[&format!("y{k}")], declared[program.name(value)]);
                assert_eq!([declared[&format!("x{k}")], declared[&format!("b{k}")]], [width; 2]);
            }
        }
    }
}

#[test]
fn the_header_gives_the_costs() {
    let module = output(&["verilog", "cariow", "--width", "14", "--stages", "3"], "");
    for line in [
        "// counts:            28 multiplications, 92 additions",
        "// latency:           3 cycles",
        // Each factor of the convolutions is a sum of eight components.
        "// widest multiplier: 17 x 17 bits\n",
        "module cariow (",
        "wire signed [14:0] p0 = x0 + x4;",
    ] {
        assert!(module.contains(line), "wanted `{line}` in:\n{module}");
    }
    let plain = output(&["verilog", "-", "--width", "8"], COMPLEX);
    assert!(plain.contains("module product (") && !plain.contains("clk"), "{plain}");
}

#[test]
fn schoolbook_has_a_multiplier_for_each_cell() {
    let module = |flags: &[&str]| output(&[&["verilog", "quaternion"], flags].concat(), "");
    assert!(module(&["--width=8"]).contains("8 multiplications"));
    let plain = module(&["--width=8", "--schoolbook"]);
    assert!(plain.contains("16 multiplications, 12 additions"), "{plain}");
    assert!((0..16).all(|cell| plain.contains(&format!("= x{} * b{};", cell / 4, cell % 4))));
}

#[test]
fn stages_share_the_work() {
    // A multiplier, which counts as three adders, and then a chain of fifteen.
    let chain = table_spec(4, |_, _| "u0".into());
    assert_eq!(compile(&chain).counts().additions, 15);
    let depth = output(&["check", "-"], &chain);
    assert!(depth.contains("depth:       16\n"), "{depth}");
    for (stages, adders) in [("2", &[6, 9][..]), ("3", &[3, 6, 6]), ("4", &[1, 4, 5, 5])] {
        let module = output(&["verilog", "-", "--width", "8", "--stages", stages], &chain);
        let counted: Vec<usize> =
            module.split("// Stage").skip(1).map(|stage| stage.matches(" + ").count()).collect();
        assert_eq!(counted, adders, "{module}");
    }
}

#[test]
fn rounding_counts_as_two_adders_of_the_last_stage() {
    let chain = table_spec(4, |_, _| "u0".into());
    let module = output(&["verilog", "-", "--width=8", "--stages=2", "--fraction=7"], &chain);
    let (before, _) = module.split_once("// Divide by 2^7").unwrap();
    let adders: Vec<usize> =
        before.split("// Stage").skip(1).map(|stage| stage.matches(" + ").count()).collect();
    assert_eq!(adders, [7, 8], "{module}");
}

#[test]
fn fixed_point_outputs_are_as_wide_as_the_inputs() {
    let declared = widths(&output(&["verilog", "cariow", "--width=16", "--fraction=15"], ""));
    assert!((0..8).all(|k| declared[&format!("y{k}")] == 16), "{declared:?}");
}

#[test]
fn the_name_en_is_taken_only_with_enable() {
    let spec = format!("{REALS}en = x * b\ny = en");
    let plain = ["verilog", "-", "--width=8", "--stages=1"];
    assert!(output(&plain, &spec).contains(" en = x0 * b0;"));
    assert!(output(&[&plain[..], &["--enable"]].concat(), &spec).contains(" en_ = x0 * b0;"));
    assert!(output(&[&plain[..], &["--name=en"]].concat(), &spec).contains("module en ("));
}

#[test]
fn a_bad_option_is_a_usage_error() {
    for (options, wanted) in [
        ("", "--width <N>"),
        ("--width 0", "0 is not in 1..=1024"),
        ("--width -3", "-3 is not in 1..=1024"),
        ("--width 1025", "1025 is not in 1..=1024"),
        ("--width wide", "invalid value 'wide' for '--width <N>'"),
        ("--width 8 --stages 0", "0 is not in 1..=64"),
        ("--width 8 --stages 1000", "1000 is not in 1..=64"),
        ("--width 8 --fraction -1", "the number of bits after the point"),
        ("--width 8 --fraction 1.15", "such as 15 for Q1.15"),
        ("--width 8 --fraction 18", "the exact outputs have 18 bits; use at most 17"),
        ("--width 8 --enable", "were not provided:\n  --stages <K>"),
        ("--width 8 --stages 2 --enable --name en", "choose another `--name`"),
        ("--width 8 --name wire", "is a keyword"),
        ("--width 8 --name logic", "is a keyword"),
        ("--width 8 --name x3", "signals has that name"),
        ("--width 8 --name clk", "signals has that name"),
        ("--width 8 --name 2x", "use an ASCII letter"),
        ("--width 8 --name a-b", "use an ASCII letter"),
        ("--width 8 --name=", "use an ASCII letter"),
    ] {
        let arguments: Vec<&str> =
            ["verilog", "zorn"].into_iter().chain(options.split_whitespace()).collect();
        let (code, stdout, stderr) = finish(spawn(&arguments), "");
        assert_eq!((code, stdout.as_str()), (2, ""), "{options}");
        assert!(stderr.contains(wanted), "{stderr}");
    }
}

#[test]
fn a_spec_that_fails_its_proof_gives_no_circuit() {
    let wrong = format!("{REALS}y = -x * b");
    let (code, stdout, _) = finish(spawn(&["verilog", "-", "--width", "8"]), &wrong);
    assert_eq!((code, stdout.as_str()), (1, ""));
}
