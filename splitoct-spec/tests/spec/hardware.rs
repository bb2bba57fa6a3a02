//! `splitoct verilog` under the real tools. The tests are ignored unless asked for, as
//! `.ci/hardware` does.

mod netlists;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::*;
use crate::command::output;

/// Has Icarus cut the bench to a few random factors.
const SHORT: &str = "-Pdut_tb.SHORT=1";

/// A module named `dut` and its bench, in a folder of their own.
struct Design(PathBuf);

impl Design {
    fn new(spec: &str, options: &str) -> Design {
        static MADE: AtomicUsize = AtomicUsize::new(0);
        let number = MADE.fetch_add(1, Ordering::Relaxed);
        let folder = format!("design-{}-{number}", std::process::id());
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
        let done = Command::new(tool).args(arguments).current_dir(&self.0).output();
        let done = done.unwrap_or_else(|error| panic!("cannot run {tool}: {error}; install it"));
        (
            done.status.success(),
            String::from_utf8_lossy(&[done.stdout, done.stderr].concat()).into(),
        )
    }

    fn simulate(&self, flags: &[&str]) -> (bool, String) {
        let arguments = [flags, &["-g2005", "-Wall", "-o", "sim", "dut.v", "bench.v"]].concat();
        let compiled = self.run("iverilog", &arguments);
        assert_eq!(compiled, (true, String::new()), "in {}", self.0.display());
        self.run("vvp", &["-n", "sim"])
    }

    /// The numbers that another bench prints.
    fn rows_printed_by(&self, bench: &str) -> Vec<Vec<f64>> {
        fs::write(self.0.join("bench.v"), bench).unwrap();
        let (passed, log) = self.simulate(&[]);
        assert!(passed, "{log}");
        let row = |line: &str| line.split_whitespace().map(|word| word.parse().unwrap()).collect();
        log.lines().map(row).collect()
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
    en = dut - α
    unused = en - clk
    α_s1 = unused + α
    y0_rounded = α_s1 - α
    valid = α - clk
    y = (valid, y0_rounded)";

/// Every built-in and example, and specs with zeros, idle inputs, cancellation and large constants.
fn specs() -> Vec<String> {
    let examples = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/specs/examples")).unwrap();
    let mut specs: Vec<String> = Spec::builtin_names().map(spec_file).collect();
    specs.extend(examples.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()));
    specs.extend([
        AWKWARD.to_owned(),
        REALS.to_owned(),
        table_spec(1, |_, _| "0".into()),
        format!("{} p = (x0 + x1) * (b0 + b1)\ny = (p, p)", table_spec(2, |_, _| "u0+u1".into())),
        table_spec(3, |i, j| ["-1048576*u0+3*u1", "-u1", "0"][(i + j).min(2)].into()),
        format!("{REALS}p = 1024 x + x\nq = p - 1024 x\ny = (64 (q * b) + p * b - p * b) / 64"),
        format!("{REALS}p = 1048576 (1048576 x) + x\ny = p * b - 1048576 (1048576 (x * b))"),
    ]);
    specs
}

const OPTIONS: [&str; 10] = [
    "--width 1",
    "--width 2 --stages 20",
    "--width 8 --stages 1",
    "--width 14",
    "--width 33 --stages 3",
    "--width 70 --stages 6",
    "--width 1 --fraction 0 --stages 1 --enable",
    "--width 5 --fraction 9",
    "--width 16 --fraction 15 --stages 4 --enable",
    "--width 40 --fraction 35 --stages 2",
];

/// Each spec with each of the options, but for the zero product, which has no bits to round.
fn cases() -> impl Iterator<Item = (String, &'static str)> {
    specs().into_iter().flat_map(|spec| {
        let is_zero = counts(&compile(&spec))[0] == 0;
        let rounds =
            |options: &str| options.contains("fraction") && !options.contains("fraction 0");
        let options = OPTIONS.into_iter().filter(move |options| !(is_zero && rounds(options)));
        options.map(move |options| (spec.clone(), options))
    })
}

fn check_benches(is_wanted: fn(&str) -> bool) {
    for (spec, options) in cases().filter(|(_, options)| is_wanted(options)) {
        let design = Design::new(&spec, options);
        // Icarus follows every glitch, which in the sedenions' unbroken logic takes ten seconds a
        // bench. Their pipelines get the whole bench, on the same sums.
        let is_unbroken = !options.contains("--stages") || options.ends_with("--stages 1");
        let is_slow = is_unbroken && parse(&spec).table().dimension() > 8;
        let (passed, log) = design.simulate(if is_slow { &[SHORT] } else { &[] });
        assert!(passed && log.starts_with("PASS"), "{log}with {options} of\n{spec}");
    }
}

#[test]
#[ignore = "needs iverilog"]
fn every_spec_passes_its_bench() {
    check_benches(|options| !options.contains("--fraction"));
}

#[test]
#[ignore = "needs iverilog"]
fn every_spec_passes_its_bench_in_fixed_point() {
    check_benches(|options| options.contains("--fraction"));
}

/// Every product of two complex numbers with 3-bit parts, against floats, in which all is exact.
#[test]
#[ignore = "needs iverilog"]
fn fixed_point_rounds_half_up_and_saturates() {
    let bench = r#"module every;
        reg signed [2:0] x0, x1, b0, b1;
        wire signed [2:0] y0, y1;
        integer i;
        dut dut (x0, x1, b0, b1, y0, y1);
        initial for (i = 0; i < 4096; i = i + 1) begin
            {x0, x1, b0, b1} = i;
            #1 $display(x0,, x1,, b0,, b1,, y0,, y1);
        end
    endmodule"#;
    for fraction in 0..=6 {
        let design = Design::new(COMPLEX, &format!("--width 3 --fraction {fraction}"));
        let rows = design.rows_printed_by(bench);
        assert_eq!(rows.len(), 4096);
        let fixed = |sum: f64| (sum / f64::from(1 << fraction) + 0.5).floor().clamp(-4.0, 3.0);
        for row in rows {
            let [x0, x1, b0, b1, y0, y1] = row[..] else { panic!("{row:?}") };
            let wanted = [x0 * b0 - x1 * b1, x0 * b1 + x1 * b0].map(fixed);
            assert_eq!([y0, y1], wanted, "{row:?} over 2^{fraction}");
        }
    }
}

#[test]
#[ignore = "needs iverilog"]
fn a_stall_holds_the_pipeline_but_yields_to_a_reset() {
    // `rst`, `en`, `in_valid` and a number to square; then the valid output after the clock's edge.
    let cycles = [
        ([1, 1, 0, 0], None),
        ([0, 1, 1, 2], None),
        ([0, 0, 1, 9], None),
        ([0, 1, 1, 3], Some(4.0)),
        ([0, 0, 0, 9], Some(4.0)),
        ([0, 0, 1, 9], Some(4.0)),
        ([0, 1, 0, 9], Some(9.0)),
        ([0, 1, 1, 4], None),
        ([0, 1, 1, 5], Some(16.0)),
        ([1, 0, 1, 9], None),
        ([0, 1, 0, 9], None),
    ];
    let steps = cycles.map(|([rst, en, valid, x], _)| {
        format!(
            "rst = {rst}; en = {en}; in_valid = {valid}; x = {x}; #1 clk = 1; #1 clk = 0;
             if (out_valid) $display(y); else $display;"
        )
    });
    let bench = format!(
        "module trace;
            reg clk = 0, rst, en, in_valid;
            reg [7:0] x;
            wire out_valid;
            wire [15:0] y;
            dut dut (clk, rst, en, in_valid, x, x, out_valid, y);
            initial begin {} end
        endmodule",
        steps.join("\n"),
    );
    let rows = Design::new(REALS, "--width 8 --stages 2 --enable").rows_printed_by(&bench);
    assert_eq!(rows, cycles.map(|(_, output)| Vec::from_iter(output)));
}

#[test]
#[ignore = "needs iverilog"]
fn a_fault_fails_the_bench() {
    let (fixed, stalled) = ("--width 16 --fraction 15", "--width 14 --stages 4 --enable");
    for (options, from, to, complaint) in [
        ("--width 14", "x0 + x4", "x0 - x4", "FAIL: y"),
        ("--width 14 --stages 4", "b3 - b7", "b3 + b7", "FAIL: y"),
        ("--width 14", "signed [14:0] p0", "signed [13:0] p0", "FAIL: y"),
        ("--width 14 --stages 4", "valid[3];", "valid[2];", "FAIL: out_valid"),
        ("--width 14 --stages 4", "rst ? ", "rst && ^valid === 1'bx ? ", "FAIL: out_valid"),
        // Truncating, rounding a half down, wrapping, and missing a carry out of the rounding.
        (fixed, "t128[14]}", "1'b0}", "FAIL: y0"),
        (fixed, "t128[14]}", "t128[14] && |t128[13:0]}", "FAIL: y0"),
        (fixed, "(&y0_rounded", "(1 || &y0_rounded", "FAIL: y0"),
        (fixed, "~|y0_rounded[19:15]", "~|t128[33:30]", "FAIL: y0"),
        (stalled, " if (en) begin", " begin", "FAIL: y"),
        (stalled, " if (rst || en)", "", "FAIL: out_valid"),
        (stalled, "rst || en", "en", "FAIL: out_valid"),
    ] {
        let design = Design::new(&spec_file("cariow"), options);
        design.edit(from, to);
        let (passed, log) = design.simulate(&[]);
        assert!(!passed && log.starts_with(complaint), "{to}: {log}");
    }
}

#[test]
#[ignore = "needs verilator"]
fn verilator_has_no_complaint() {
    for (spec, options) in cases() {
        let design = Design::new(&spec, options);
        let (passed, log) = design.run("verilator", &["--lint-only", "-Wall", "dut.v"]);
        assert!(passed && !log.contains('%'), "{log}with {options} of\n{spec}");
    }
}
