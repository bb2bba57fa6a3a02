//! `splitoct verilog`: a proven program as a circuit, with one wire for each value.

mod bench;
mod fixed_point;
mod module;
mod names;
mod pipeline;
mod signal;
mod taps;
mod widths;

use std::error::Error;

use clap::error::ErrorKind;
use clap::{Args, value_parser};
use splitoct_spec::{Program, Spec, Value};

use self::widths::Widths;
use crate::input::Input;

const EXAMPLE: &str = "\
Example: the 28-multiplication product on Q1.15 numbers, in a pipeline that can be stalled
  splitoct verilog cariow --width 16 --fraction 15 --stages 4 --enable > cariow.v";

/// Print a Verilog-2005 module that multiplies two numbers with signed integer components
#[derive(Args)]
#[command(after_help = EXAMPLE)]
pub(crate) struct Verilog {
    #[command(flatten)]
    input: Input,
    /// Bits in each component of the two factors, from 1 to 1024
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[arg(value_parser = value_parser!(u32).range(1..=1024))]
    width: u32,
    /// Use fixed point with F bits after the point: divide each output by 2^F, round it half up, and
    /// saturate it to N bits [default: exact outputs, as wide as they need]
    #[arg(long, value_name = "F", allow_negative_numbers = true, value_parser = fraction)]
    fraction: Option<u32>,
    /// Build the table's own product, with one multiplier for each cell that is not zero. This
    /// takes more DSP blocks, and often fewer LUTs
    #[arg(long)]
    schoolbook: bool,
    /// The module's name [default: the name of the algorithm or file]
    #[arg(long, value_parser = names::module)]
    name: Option<String>,
    /// Make a pipeline that takes new factors in every clock cycle and gives their product K cycles
    /// later, for K from 1 to 64 [default: no clock]
    #[arg(long, value_name = "K", allow_negative_numbers = true)]
    #[arg(value_parser = value_parser!(u8).range(1..=64))]
    stages: Option<u8>,
    /// Add an input `en` to the pipeline; while it is low, every register keeps its value. Needs
    /// --stages
    #[arg(long, requires = "stages")]
    enable: bool,
    /// Print a test bench instead, which checks the module that the same options give
    #[arg(long)]
    testbench: bool,
}

/// What the module and its bench agree on.
struct Circuit<'a> {
    name: String,
    program: &'a Program,
    widths: Widths,
    /// The bits that rounding drops from each output. With `None` the outputs are exact.
    fraction: Option<u32>,
    /// Clock cycles from the factors to their product. With none there is no clock.
    latency: usize,
    has_enable: bool,
}

impl Verilog {
    pub(crate) fn run(self) -> Result<String, Box<dyn Error>> {
        let spec: Spec = self.input.load()?;
        let spec: Spec = if self.schoolbook { spec.schoolbook() } else { spec };
        let program: Program = spec.compile()?;
        let circuit: Circuit<'_> = Circuit {
            name: self
                .name
                .unwrap_or_else(|| names::default_module(self.input.stem(), self.enable)),
            program: &program,
            widths: Widths::new(&program, self.width),
            fraction: self.fraction,
            latency: self.stages.map_or(0, usize::from),
            has_enable: self.enable,
        };
        if let Err(fault) = circuit.check_options() {
            clap::Error::raw(ErrorKind::ValueValidation, fault + "\n").exit();
        }
        let print = if self.testbench { bench::bench } else { module::module };
        Ok(print(&circuit, spec.table()))
    }
}

fn fraction(text: &str) -> Result<u32, &'static str> {
    text.parse().map_err(|_| "give the number of bits after the point, such as 15 for Q1.15, or 0")
}

impl Circuit<'_> {
    /// The mistakes that no option shows alone.
    fn check_options(&self) -> Result<(), String> {
        if self.has_enable && self.name == names::ENABLE {
            return Err("`--enable` adds a signal named `en`; choose another `--name`".to_owned());
        }
        let exact = self.program.outputs().iter().map(|&value| self.widths.of(value));
        match (self.fraction, exact.max()) {
            (Some(fraction), Some(exact)) if fraction >= exact => Err(format!(
                "`--fraction {fraction}` would round every output to 0, since the exact outputs \
                 have {exact} bits; use at most {}",
                exact - 1,
            )),
            _ => Ok(()),
        }
    }

    /// `x0`, `x1`, … and then `b0`, `b1`, ….
    fn inputs(&self) -> impl Iterator<Item = Value> + use<> {
        let n: usize = self.program.outputs().len();
        (0..n).map(Value::Left).chain((0..n).map(Value::Right))
    }

    fn input_width(&self) -> u32 {
        self.widths.of(Value::Left(0))
    }

    /// The type and name of `y0`, `y1`, ….
    fn outputs(&self) -> impl Iterator<Item = String> {
        self.program.outputs().iter().enumerate().map(|(k, &value)| {
            let width: u32 = self.fraction.map_or(self.widths.of(value), |_| self.input_width());
            format!("{} y{k}", signed(width))
        })
    }
}

/// The type of a signed vector.
fn signed(width: u32) -> String {
    format!("signed [{}:0]", width - 1)
}
