//! What yosys makes of the modules.

use super::*;

/// Synthesises the designs in one run, since yosys takes longer to load its cells than to map a
/// small module. They go through `synth_xilinx` as far as `label`, each as a module `dut0`, `dut1`,
/// … of its own, and then through the commands that `finish` gives for it.
fn synthesise(designs: &[Design], label: &str, finish: impl Fn(usize) -> String) {
    // The first step keeps only one top module, so it runs before there is any.
    let mut script = "synth_xilinx -run :prepare\n".to_owned();
    for (index, design) in designs.iter().enumerate() {
        script += &format!("read_verilog {}/dut.v; rename dut dut{index}\n", design.as_sibling());
    }
    script += &format!("synth_xilinx -run prepare:{label}\n");
    script.extend((0..designs.len()).map(|index| finish(index) + "\n"));
    fs::write(designs[0].0.join("script.ys"), script).unwrap();
    let (passed, log) = designs[0].run("yosys", &["-q", "script.ys"]);
    assert!(passed, "{log}in {}", designs[0].0.display());
}

fn assert_netlists_pass(designs: &[Design]) {
    synthesise(designs, "", |index| {
        let folder = designs[index].as_sibling();
        format!(
            "rename dut{index} dut; select dut; write_verilog -selected {folder}/netlist.v; \
             select -clear; delete dut; write_file {folder}/cells.v +/xilinx/cells_sim.v"
        )
    });
    designs.iter().for_each(Design::assert_netlist_passes);
}

impl Design {
    /// The folder as seen from another design's. Yosys would cut a whole path at its spaces.
    fn as_sibling(&self) -> String {
        format!("../{}", self.0.file_name().unwrap().to_str().unwrap())
    }

    fn assert_netlist_passes(&self) {
        let compile = format!("-g2012 -s dut_tb {SHORT} -o sim netlist.v cells.v bench.v");
        let (passed, log) = self.run("iverilog", &compile.split(' ').collect::<Vec<_>>());
        assert!(passed, "{log}in {}", self.0.display());
        let (passed, log) = self.run("vvp", &["-n", "sim"]);
        assert!(passed && log.starts_with("PASS"), "{log}in {}", self.0.display());
    }
}

#[test]
#[ignore = "needs yosys"]
fn each_multiplication_takes_one_dsp_block() {
    let cases = [
        (spec_file("cariow"), "--width 14", 28),
        (spec_file("cariow"), "--width 15 --stages 4", 28),
        (spec_file("rank21"), "--width 14", 21),
        (AWKWARD.to_owned(), "--width 14", 3),
        (AWKWARD.to_owned(), "--width 16 --fraction 15 --stages 3 --enable", 3),
    ];
    let designs = cases.each_ref().map(|(spec, options, _)| Design::new(spec, options));
    // The steps from `coarse` on map the adders, which is slow and adds no block.
    synthesise(&designs, "coarse", |index| {
        let blocks = cases[index].2;
        format!(
            "select -assert-count {blocks} dut{index}/t:DSP48E1; \
             select -assert-none dut{index}/t:$mul"
        )
    });
}

/// Five bits are the fewest at which yosys gives every multiplication a DSP block.
fn check_builtins(option: &str) {
    let pipelines = |name| {
        let design = |stages| {
            Design::new(&spec_file(name), &format!("--width 5 --stages {stages} {option}"))
        };
        [2, 8].map(design)
    };
    assert_netlists_pass(&Vec::from_iter(Spec::builtin_names().flat_map(pipelines)));
}

#[test]
#[ignore = "needs yosys and iverilog"]
fn builtins_pass_their_bench() {
    check_builtins("");
}

#[test]
#[ignore = "needs yosys and iverilog"]
fn builtins_pass_their_bench_with_stalls() {
    check_builtins("--enable");
}

/// Each of these comes out of yosys 0.23 wrong, unless the module has its `keep` marks.
#[test]
#[ignore = "needs yosys and iverilog"]
fn netlists_escape_the_faults_of_yosys() {
    let right = table_spec(2, |_, j| format!("u{j}"));
    let gauss =
        "m0 = x1 * b0\nm1 = x0 * b1\nm2 = (x0 + x1) * (b0 - b1)\ny = (m1 + m2 - m0, m1 + m0)";
    let wrapping = "d = x0 - x1\np = d + x1\ny = (p * b0 - x1 * b1, x0 * b1 + x1 * b0)";
    let split = "p = (x0 + x1) * (b0 + b1)\ny = (p + x0 * b0, p)";
    let corner = table_spec(2, |i, j| if i + j == 0 { "2*u0+u1" } else { "u0+u1" }.into());
    let cases = [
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
    ];
    assert_netlists_pass(&cases.map(|(spec, options)| Design::new(&spec, options)));
}

/// This one is synthesised alone, by the manual's commands.
#[test]
#[ignore = "needs yosys and iverilog"]
fn the_marks_leave_registers_in_the_dsp_blocks() {
    let spec =
        format!("{}u = x0 + x1\ny = (u * b0, u * b1)", table_spec(2, |_, j| format!("u{j}")));
    let design = Design::new(&spec, "--width 8 --stages 3 --enable");
    let script = "read_verilog dut.v; synth_xilinx; write_verilog netlist.v; \
                  write_file cells.v +/xilinx/cells_sim.v";
    let (passed, log) = design.run("yosys", &["-q", "-p", script]);
    assert!(passed, "{log}");
    design.assert_netlist_passes();
    let netlist = fs::read_to_string(design.0.join("netlist.v")).unwrap();
    assert_eq!(netlist.matches(" FDRE ").count(), 3, "only the valid bits should be outside");
}
