//! The `splitoct` command.

mod derive;
mod diagram;
mod input;
mod report;
mod verilog;

use std::error::Error;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;
use splitoct_spec::Spec;

use crate::derive::Derive;
use crate::input::Input;
use crate::verilog::Verilog;

/// Proves, shows, derives and draws multiplication algorithms for hypercomplex numbers, and writes
/// them as circuits.
#[derive(Parser)]
#[command(
    name = "splitoct",
    version,
    after_help = "Exit status: 0 on success, 1 if the input is unreadable or refused, 2 for a usage error."
)]
enum Command {
    /// Prove a spec; print its counts, depth and safe integer range, and its table's laws
    Check(Input),
    /// Print the straight-line program
    Show(Input),
    Derive(Derive),
    /// Print the data-flow diagram as Graphviz DOT
    Graph(Input),
    Verilog(Verilog),
}

fn run(command: Command) -> Result<(), Box<dyn Error>> {
    let output: String = match command {
        Command::Check(input) => {
            let spec: Spec = input.load()?;
            report::report(spec.table(), &spec.compile()?)
        }
        Command::Show(input) => {
            let program = input.load()?.compile()?;
            format!("# {}\n{program}", program.counts())
        }
        Command::Derive(derive) => derive.run()?,
        Command::Graph(input) => diagram::dot(&input.load()?.compile()?),
        Command::Verilog(verilog) => verilog.run()?,
    };
    let mut stdout = io::stdout().lock();
    match stdout.write_all(output.as_bytes()).and_then(|()| stdout.flush()) {
        // A reader that stops early, as `head` does, has all that it wants.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}").into())
        }
        _ => Ok(()),
    }
}

/// Unlike `eprintln!`, does not panic if standard error is closed.
fn tell(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}

fn main() -> ExitCode {
    let Err(error) = run(Command::parse()) else { return ExitCode::SUCCESS };
    tell(&format!("error: {error}"));
    ExitCode::FAILURE
}
