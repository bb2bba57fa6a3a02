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

    /// Synthesises the module as the manual does, and runs the short bench on the netlist, which it
    /// returns.
    fn assert_netlist_passes(&self) -> String {
        let script = "read_verilog dut.v; synth_xilinx; write_verilog netlist.v; \
                      write_file cells.v +/xilinx/cells_sim.v";
        let compile = "-g2012 -s dut_tb -Pdut_tb.SHORT=1 -o sim netlist.v cells.v bench.v";
        for (tool, arguments, start) in [
            ("yosys", vec!["-q", "-p", script], ""),
            ("iverilog", compile.split(' ').collect(), ""),
            ("vvp", vec!["-n", "sim"], "PASS"),
        ] {
            let (passed, log) = self.run(tool, &arguments);
            assert!(passed && log.starts_with(start), "{log}in {}", self.0.display());
        }
        fs::read_to_string(self.0.join("netlist.v")).unwrap()
    }

    /// The numbers that another bench prints.
    fn rows_printed_by(&self, bench: &str) -> Vec<Vec<f64>> {
        fs::write(self.0.join("bench.v"), bench).unwrap();
        let (passed, log) = self.simulate();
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

#[test]
fn every_spec_passes_its_bench() {
    if !has("iverilog", "simulating each spec") {
        return;
    }
    for (spec, options) in cases() {
        let design = Design::new("simulate", &spec, options);
        let (passed, log) = design.simulate();
        assert!(passed && log.starts_with("PASS"), "{log}with {options} of\n{spec}");
    }
}

/// Every product of two complex numbers with 3-bit parts, against floats, in which all is exact.
#[test]
fn fixed_point_rounds_half_up_and_saturates() {
    if !has("iverilog", "simulating fixed point") {
        return;
    }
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
        let design = Design::new("every", COMPLEX, &format!("--width 3 --fraction {fraction}"));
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
fn a_stall_holds_the_pipeline_but_yields_to_a_reset() {
    if !has("iverilog", "simulating a stall") {
        return;
    }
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
    let rows = Design::new("stall", REALS, "--width 8 --stages 2 --enable").rows_printed_by(&bench);
    assert_eq!(rows, cycles.map(|(_, output)| Vec::from_iter(output)));
}

#[test]
fn a_fault_fails_the_bench() {
    if !has("iverilog", "simulating faults") {
        return;
    }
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
    for (spec, options) in cases() {
        let design = Design::new("lint", &spec, options);
        let (passed, log) = design.run("verilator", &["--lint-only", "-Wall", "dut.v"]);
        assert!(passed && !log.contains('%'), "{log}with {options} of\n{spec}");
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
        (AWKWARD.to_owned(), "--width 16 --fraction 15 --stages 3 --enable", 3),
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

fn has_netlist_tools() -> bool {
    has("yosys", "synthesising netlists") && has("iverilog", "simulating netlists")
}

/// Five bits are the fewest at which yosys gives every multiplication a DSP block.
fn check_builtin_netlists(test: &str, option: &str) {
    for name in Spec::builtin_names() {
        for stages in [2, 8] {
            let options = format!("--width 5 --stages {stages} {option}");
            Design::new(&format!("{test}-{name}"), &spec_file(name), &options)
                .assert_netlist_passes();
        }
    }
}

#[test]
fn builtin_netlists_pass_their_bench() {
    if has_netlist_tools() {
        check_builtin_netlists("netlist", "");
    }
}

#[test]
fn builtin_netlists_pass_their_bench_with_stalls() {
    if has_netlist_tools() {
        check_builtin_netlists("stalled-netlist", "--enable");
    }
}

/// Each of these comes out of yosys 0.23 wrong, unless the module has its `keep` marks.
#[test]
fn netlists_escape_the_faults_of_yosys() {
    if !has_netlist_tools() {
        return;
    }
    let right = table_spec(2, |_, j| format!("u{j}"));
    let gauss =
        "m0 = x1 * b0\nm1 = x0 * b1\nm2 = (x0 + x1) * (b0 - b1)\ny = (m1 + m2 - m0, m1 + m0)";
    let wrapping = "d = x0 - x1\np = d + x1\ny = (p * b0 - x1 * b1, x0 * b1 + x1 * b0)";
    let split = "p = (x0 + x1) * (b0 + b1)\ny = (p + x0 * b0, p)";
    let corner = table_spec(2, |i, j| if i + j == 0 { "2*u0+u1" } else { "u0+u1" }.into());
    for (spec, options) in [
        // A sum's register has two readers: two multipliers, the same with the sum written twice,
        // and the two blocks of one multiplier.
        (format!("{right}u = x0 + x1\ny = (u * b0, u * b1)"), "--width 8 --stages 2"),
        (format!("{right}y = ((x0 + x1) * b0, (x1 + x0) * b1)"), "--width 8 --stages 2"),
        (format!("{corner}{split}"), "--width 20 --stages 3"),
        // A sum is narrower than its operand.
        (format!("{COMPLEX}{wrapping}"), "--width 8"),
        // A product of one block is added to one of two, or to a multiple of itself.
        (format!("{corner}{split}"), "--width 18"),
        (format!("{}m = x * b\ny = m + 4 m", table_spec(1, |_, _| "5*u0".into())), "--width 8"),
        // Three registers are in a row, and in the second with the lowest bit of an adder between.
        (format!("{COMPLEX}{gauss}"), "--width 8 --stages 4 --enable"),
        (table_spec(2, |i, j| ["u0", "0", "2*u0"][i + j].into()), "--width 3 --stages 3 --enable"),
    ] {
        Design::new("faulty-netlist", &spec, options).assert_netlist_passes();
    }
}

#[test]
fn the_marks_leave_registers_in_the_dsp_blocks() {
    if !has_netlist_tools() {
        return;
    }
    let spec =
        format!("{}u = x0 + x1\ny = (u * b0, u * b1)", table_spec(2, |_, j| format!("u{j}")));
    let design = Design::new("packed", &spec, "--width 8 --stages 3 --enable");
    let netlist = design.assert_netlist_passes();
    assert_eq!(netlist.matches(" FDRE ").count(), 3, "only the valid bits should be outside");
}
