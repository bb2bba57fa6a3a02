//! `splitoct verilog` under the real tools. A test whose tool is missing says so and passes, unless
//! `SPLITOCT_NEEDS_HARDWARE_TOOLS` is set, as `.ci/hardware` sets it.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use super::*;
use crate::command::output;

fn has(tool: &str, for_what: &str) -> bool {
    if Command::new(tool).arg("-V").output().is_ok() {
        return true;
    }
    assert!(env::var_os("SPLITOCT_NEEDS_HARDWARE_TOOLS").is_none(), "{tool} is not installed");
    // The test harness would hide what `eprintln!` prints.
    let _ = writeln!(io::stderr(), "skipped {for_what}: {tool} is not installed");
    false
}

/// A module named `dut` and its bench, in a folder of their own.
struct Design(PathBuf);

impl Design {
    fn new(test: &str, spec: &str, options: &str) -> Design {
        let folder = format!("{test}-{}", std::process::id());
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(folder);
        fs::create_dir_all(&folder).unwrap();
        for (file, flag) in [("dut.v", ""), ("bench.v", "--testbench")] {
            let command = format!("verilog - --name dut {options} {flag}");
            let text = output(&command.split_whitespace().collect::<Vec<_>>(), spec);
            fs::write(folder.join(file), text).unwrap();
        }
        Design(folder)
    }

    /// Whether the tool succeeded, and all that it printed.
    fn run(&self, tool: &str, arguments: &[&str]) -> (bool, String) {
        let done = Command::new(tool).args(arguments).current_dir(&self.0).output().unwrap();
        (
            done.status.success(),
            String::from_utf8_lossy(&[done.stdout, done.stderr].concat()).into(),
        )
    }

    fn simulate(&self) -> (bool, String) {
        let compiled = self.run("iverilog", &["-g2005", "-Wall", "-o", "sim", "dut.v", "bench.v"]);
        assert_eq!(compiled, (true, String::new()), "in {}", self.0.display());
        self.run("vvp", &["-n", "sim"])
    }

    fn edit(&self, from: &str, to: &str) {
        let module = fs::read_to_string(self.0.join("dut.v")).unwrap();
        assert!(module.contains(from), "no `{from}` in:\n{module}");
        fs::write(self.0.join("dut.v"), module.replacen(from, to, 1)).unwrap();
    }
}

/// A design that fails is left to be looked at.
impl Drop for Design {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            fs::remove_dir_all(&self.0).unwrap();
        }
    }
}

/// Names and comments that mean something to a tool.
const AWKWARD: &str = "splitoct 1\nbasis 1 ε\ntable\n1 ε\nε -1\nend
    # verilator lint_on */ `define
    # synthesis translate_off
    wire = x0 + x1
    logic = b0 + b1
    α = x0 * b0
    clk = x1 * b1
    dut = wire * logic
    unused = dut - α
    α_s1 = unused - clk
    valid = α - clk
    y = (valid, α_s1)";

/// Every built-in and example, and specs with zeros, idle inputs, cancellation and large constants.
fn specs() -> Vec<String> {
    let examples = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/specs/examples")).unwrap();
    let mut specs: Vec<String> = Spec::builtin_names().map(spec_file).collect();
    specs.extend(examples.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()));
    specs.extend([
        AWKWARD.to_owned(),
        REALS.to_owned(),
        table_spec(1, |_, _| "0".into()),
        table_spec(3, |i, j| ["-1048576*u0+3*u1", "-u1", "0"][(i + j).min(2)].into()),
        format!("{REALS}p = 1024 x + x\nq = p - 1024 x\ny = (64 (q * b) + p * b - p * b) / 64"),
        format!("{REALS}p = 1048576 (1048576 x) + x\ny = p * b - 1048576 (1048576 (x * b))"),
    ]);
    specs
}

const OPTIONS: [&str; 6] = [
    "--width 1",
    "--width 2 --stages 20",
    "--width 8 --stages 1",
    "--width 14",
    "--width 33 --stages 3",
    "--width 70 --stages 6",
];

#[test]
fn every_spec_passes_its_bench() {
    if !has("iverilog", "simulating each spec") {
        return;
    }
    for spec in specs() {
        for options in OPTIONS {
            let design = Design::new("simulate", &spec, options);
            let (passed, log) = design.simulate();
            assert!(passed && log.starts_with("PASS"), "{log}with {options} of\n{spec}");
        }
    }
}

#[test]
fn a_fault_fails_the_bench() {
    if !has("iverilog", "simulating faults") {
        return;
    }
    for (options, from, to, complaint) in [
        ("--width 14", "x0 + x4", "x0 - x4", "FAIL: y"),
        ("--width 14 --stages 4", "b3 - b7", "b3 + b7", "FAIL: y"),
        ("--width 14", "signed [14:0] p0", "signed [13:0] p0", "FAIL: y"),
        ("--width 14 --stages 4", "valid[3];", "valid[2];", "FAIL: out_valid"),
        ("--width 14 --stages 4", "rst ? ", "rst && ^valid === 1'bx ? ", "FAIL: out_valid"),
    ] {
        let design = Design::new("fault", &spec_file("cariow"), options);
        design.edit(from, to);
        let (passed, log) = design.simulate();
        assert!(!passed && log.starts_with(complaint), "{to}: {log}");
    }
}

#[test]
fn verilator_has_no_complaint() {
    if !has("verilator", "linting each spec") {
        return;
    }
    for spec in specs() {
        for options in OPTIONS {
            let design = Design::new("lint", &spec, options);
            let (passed, log) = design.run("verilator", &["--lint-only", "-Wall", "dut.v"]);
            assert!(passed && !log.contains('%'), "{log}with {options} of\n{spec}");
        }
    }
}

#[test]
fn each_multiplication_takes_one_dsp_block() {
    if !has("yosys", "counting DSP blocks") {
        return;
    }
    for (spec, options, blocks) in [
        (spec_file("cariow"), "--width 14", 28),
        (spec_file("cariow"), "--width 15 --stages 4", 28),
        (spec_file("rank21"), "--width 14", 21),
        (AWKWARD.to_owned(), "--width 14", 3),
    ] {
        let design = Design::new("synthesise", &spec, options);
        // The steps from `coarse` on map the adders, which is slow and adds no block.
        let script = format!(
            "read_verilog dut.v; synth_xilinx -top dut -run :coarse; \
             select -assert-count {blocks} t:DSP48E1; select -assert-none t:$mul"
        );
        let (passed, log) = design.run("yosys", &["-q", "-p", &script]);
        assert!(passed, "{log}");
    }
}
