//! Prints the module. A change of width is written out, unless it is a carry or a product's, so
//! that no tool warns of it.

use std::collections::{BTreeMap, BTreeSet};
use std::mem;
use std::ops::RangeInclusive;

use splitoct_spec::{Program, Step, Table, Value};

use super::names::{ENABLE, Names};
use super::signal::Signal;
use super::taps::Taps;
use super::{Circuit, fixed_point, pipeline, signed};

/// Yosys 0.23 makes a shift register of any three registers in a row, and drops their enable. A bit
/// can run through an adder unchanged, but never through a multiplier. So with `--enable`, the
/// registers that are more than this many from a multiplier are marked `keep`. That leaves no three
/// in a row, and leaves alone the two on each side that a DSP block can hold.
const FREE_REGISTERS: usize = 2;

pub(super) fn module(circuit: &Circuit<'_>, table: &Table) -> String {
    format!(
        "{}\n`default_nettype none\n\nmodule {} (\n    {}\n);\n{}endmodule\n\n`default_nettype wire\n",
        header(circuit, table),
        circuit.name,
        ports(circuit).join(",\n    "),
        Body::new(circuit).print(),
    )
}

fn header(circuit: &Circuit<'_>, table: &Table) -> String {
    let Circuit { program, widths, latency, .. } = circuit;
    let multipliers = program.steps().iter().filter_map(|step| match *step {
        Step::Mul(a, b) => Some((widths.of(a), widths.of(b))),
        _ => None,
    });
    let widest: String = (multipliers.max_by_key(|&(a, b)| (a + b, a.min(b))))
        .map_or("none".to_owned(), |(a, b)| format!("{a} x {b} bits"));
    let latency: String = match latency {
        0 => "0 cycles (combinational)".to_owned(),
        1 => "1 cycle, at one product a cycle".to_owned(),
        _ => format!("{latency} cycles, at one product a cycle"),
    };
    let width: u32 = circuit.input_width();
    let result: String = match circuit.fraction {
        None => format!("x * b, exact for all signed {width}-bit components"),
        Some(fraction) => {
            format!("x * b / 2^{fraction}, rounded half up and saturated to {width} signed bits")
        }
    };
    format!(
        "// y = {result}. Written by `splitoct verilog`.\n\
         //\n\
         // basis:             {}\n\
         // counts:            {}\n\
         // latency:           {latency}\n\
         // widest multiplier: {widest}\n",
        table.names().join(" "),
        program.counts(),
    )
}

fn ports(circuit: &Circuit<'_>) -> Vec<String> {
    let is_clocked: bool = circuit.latency > 0;
    let kind = |value: Value| signed(circuit.widths.of(value));
    let mut ports: Vec<String> = Vec::new();
    if is_clocked {
        let controls = ["clk", "rst"].into_iter().chain(circuit.has_enable.then_some(ENABLE));
        ports.extend(controls.chain(["in_valid"]).map(|name| format!("input  wire {name}")));
    }
    ports.extend(circuit.inputs().map(|input| format!("input  wire {} {input}", kind(input))));
    ports.extend(is_clocked.then(|| "output wire out_valid".to_owned()));
    ports.extend(circuit.outputs().map(|output| format!("output wire {output}")));
    ports
}

struct Body<'a> {
    circuit: &'a Circuit<'a>,
    names: Names,
    /// The name of each value in the stage that computes it.
    wires: BTreeMap<Value, String>,
    /// Each value as it stands in the stage being printed.
    signals: BTreeMap<Value, Signal>,
    /// Bits that nothing reads.
    unused: Vec<String>,
    text: String,
}

impl<'a> Body<'a> {
    fn new(circuit: &'a Circuit<'a>) -> Self {
        let program: &Program = circuit.program;
        let outputs = (0..program.outputs().len()).map(|k| format!("y{k}"));
        let enable: Option<String> = circuit.has_enable.then(|| ENABLE.to_owned());
        let mut names: Names = Names::new(outputs.chain(enable).chain([circuit.name.clone()]));
        let values = circuit.inputs().chain((0..program.steps().len()).map(Value::Step));
        let wires: BTreeMap<Value, String> =
            values.map(|value| (value, names.claim(program.name(value)))).collect();
        Body {
            circuit,
            names,
            wires,
            signals: BTreeMap::new(),
            unused: Vec::new(),
            text: String::new(),
        }
    }

    fn print(mut self) -> String {
        let &Circuit { program, ref widths, fraction, latency, .. } = self.circuit;
        let stages: Vec<usize> = pipeline::stages(program, latency.max(1), fraction.is_some());
        let taps: Taps<'_> = Taps::new(program, widths, &stages);
        let multipliers: BTreeMap<Value, usize> = pipeline::farthest_multipliers(program, &stages);
        let steps = || program.steps().iter().enumerate().zip(&stages);
        self.circuit.inputs().for_each(|input| self.hold(input, self.wires[&input].clone()));
        for stage in 0..latency.max(1) {
            self.text.push('\n');
            if latency > 0 {
                self.line(&format!("// Stage {} of {latency}.", stage + 1));
            }
            for ((index, &step), _) in steps().filter(|&(_, &of_step)| of_step == stage) {
                self.wire(Value::Step(index), step);
                taps.at(index).into_iter().for_each(|value| self.tap(value));
            }
            if let Some(fraction) = fraction.filter(|_| stage + 1 >= latency) {
                self.round_outputs(fraction);
            }
            if latency > 0 {
                let later = steps().filter(|&(_, &of_step)| of_step > stage);
                let operands = later.flat_map(|((_, step), _)| step.operands());
                let needed = operands.chain(program.outputs().iter().copied());
                self.cut(stage, &needed.collect(), &multipliers);
            }
        }
        self.text.push('\n');
        for (k, &value) in program.outputs().iter().enumerate() {
            let whole: String = self.signal(value).whole();
            self.line(&format!("assign y{k} = {whole};"));
        }
        if latency > 0 {
            self.valid_bits(latency);
        }
        self.release();
        if !self.unused.is_empty() {
            self.text.push('\n');
            self.line(
                "// Bits that no result depends on, such as those that an exact halving drops.",
            );
            let rows: Vec<String> = self.unused.chunks(6).map(|row| row.join(", ")).collect();
            self.line(&format!("wire unused = &{{1'b0,\n        {}}};", rows.join(",\n        ")));
        }
        self.text
    }

    fn line(&mut self, line: &str) {
        self.text.extend(["    ", line, "\n"]);
    }

    fn hold(&mut self, value: Value, name: String) {
        self.signals.insert(value, Signal::new(name, self.circuit.widths.of(value)));
    }

    fn signal(&mut self, value: Value) -> &mut Signal {
        self.signals.get_mut(&value).expect("a step follows its operands")
    }

    /// Arithmetic is modulo the wire's width, which is right since the true value fits.
    fn wire(&mut self, value: Value, step: Step) {
        for comment in self.circuit.program.comments(value) {
            // The `#` keeps a comment from being read as a directive, such as `synthesis …`.
            self.line(format!("// # {}", comment.replace(char::is_control, " ")).trim_end());
        }
        let width: u32 = self.circuit.widths.of(value);
        let expression: String = match step {
            Step::Add(a, b) => self.binary(a, '+', b, width - 1..=width),
            Step::Sub(a, b) => self.binary(a, '-', b, width - 1..=width),
            // Factors are not extended, so that synthesis sees how narrow the multiplier is.
            Step::Mul(a, b) => self.binary(a, '*', b, 1..=width),
            Step::Neg(a) => format!("-{}", self.signal(a).bits(0, width)),
            Step::Double(a, bits) if bits < width => {
                format!("{{{}, {bits}'b0}}", self.signal(a).bits(0, width - bits))
            }
            Step::Halve(a, bits) => self.signal(a).bits(bits, width),
            Step::Double(..) | Step::Zero => format!("{width}'b0"),
        };
        let name: String = self.wires[&value].clone();
        self.line(&format!("wire {} {name} = {expression};", signed(width)));
        self.hold(value, name);
    }

    fn tap(&mut self, value: Value) {
        let name: String = self.names.claim(&format!("{}_tap", self.wires[&value]));
        let bit: String = self.signal(value).bits(0, 1);
        // Icarus Verilog warns of an attribute on a declaration that also assigns.
        self.line(&format!("(* keep *) wire {name}; // Keeps an adder out of a DSP block."));
        self.line(&format!("assign {name} = ~{bit};"));
        self.unused.push(name);
    }

    /// An operand whose width is not `usual` is cut or extended to the most that is.
    fn binary(&mut self, a: Value, operator: char, b: Value, usual: RangeInclusive<u32>) -> String {
        let [a, b]: [String; 2] = [a, b].map(|value| {
            let signal: &mut Signal = self.signal(value);
            if usual.contains(&signal.width) {
                signal.whole()
            } else {
                format!("$signed({})", signal.bits(0, *usual.end()))
            }
        });
        format!("{a} {operator} {b}")
    }

    /// From here on, the signal of each output is its rounded and saturated value.
    fn round_outputs(&mut self, fraction: u32) {
        let width: u32 = self.circuit.input_width();
        self.line(&format!("// Divide by 2^{fraction}, round half up, and saturate."));
        let mut seen: BTreeSet<Value> = BTreeSet::new();
        for (k, &value) in self.circuit.program.outputs().iter().enumerate() {
            if seen.insert(value) {
                let (rounded, wide) = fixed_point::rounded(self.signal(value), fraction);
                self.replace(value, &format!("y{k}_rounded"), wide, &rounded);
                let saturated: String = fixed_point::saturated(self.signal(value), width);
                self.replace(value, &format!("y{k}_saturated"), width, &saturated);
            }
        }
    }

    /// Declares a wire that takes the place of a value's signal.
    fn replace(&mut self, value: Value, name: &str, width: u32, expression: &str) {
        let name: String = self.names.claim(name);
        self.line(&format!("wire {} {name} = {expression};", signed(width)));
        self.wires.insert(value, name.clone());
        let old: Option<Signal> = self.signals.insert(value, Signal::new(name, width));
        self.unused.extend(old.into_iter().flat_map(Signal::unread));
    }

    /// Ends a stage with a register for each value that is still `needed`.
    fn cut(
        &mut self,
        stage: usize,
        needed: &BTreeSet<Value>,
        multipliers: &BTreeMap<Value, usize>,
    ) {
        let live = self.signals.iter_mut().filter(|(value, _)| needed.contains(value));
        let sources: Vec<(Value, u32, String)> =
            live.map(|(&value, signal)| (value, signal.width, signal.whole())).collect();
        self.release();
        let has_enable: bool = self.circuit.has_enable;
        let near: RangeInclusive<usize> =
            (stage + 1).saturating_sub(FREE_REGISTERS)..=stage + FREE_REGISTERS;
        let (mut free, mut kept): (Vec<String>, Vec<String>) = (Vec::new(), Vec::new());
        for (value, width, source) in sources {
            let name: String = self.names.claim(&format!("{}_s{}", self.wires[&value], stage + 1));
            self.line(&format!("reg {} {name};", signed(width)));
            let is_far: bool = multipliers.get(&value).is_some_and(|at| !near.contains(at));
            let loads: &mut Vec<String> = if has_enable && is_far { &mut kept } else { &mut free };
            loads.push(format!("    {name} <= {source};"));
            self.signals.insert(value, Signal::new(name, width));
        }
        let condition: &str = if has_enable { " if (en)" } else { "" };
        for (mark, loads) in [("", free), ("(* keep *) ", kept)] {
            if !loads.is_empty() {
                self.line(&format!("{mark}always @(posedge clk){condition} begin"));
                loads.iter().for_each(|load| self.line(load));
                self.line("end");
            }
        }
    }

    /// Forgets the signals, but for their bits that were not read.
    fn release(&mut self) {
        self.unused.extend(mem::take(&mut self.signals).into_values().flat_map(Signal::unread));
    }

    fn valid_bits(&mut self, latency: usize) {
        let top: usize = latency - 1;
        let shifted: String = match latency {
            1 => "in_valid".to_owned(),
            _ => format!("{{valid[{}:0], in_valid}}", top - 1),
        };
        self.text.push('\n');
        self.line(
            "// The reset is synchronous. It clears the valid bits, and leaves the data alone.",
        );
        let mut condition: &str = "";
        if self.circuit.has_enable {
            self.line("// It acts even while `en` is low.");
            condition = " if (rst || en)";
        }
        self.line(&format!("reg [{top}:0] valid;"));
        let next: String = format!("rst ? {latency}'b0 : {shifted}");
        self.line(&format!("always @(posedge clk){condition} valid <= {next};"));
        self.line(&format!("assign out_valid = valid[{top}];"));
    }
}
