//! The `splitoct` command.

mod derive;
mod diagram;
mod input;
mod report;
mod table;
mod verilog;

use std::error::Error;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;
use splitoct_spec::Spec;

use crate::derive::Derive;
use crate::input::Input;
use crate::table::Table;
use crate::verilog::Verilog;

const AFTER_HELP: &str = "\
A spec is a text file with a multiplication table and, optionally, a faster way to compute the
product. Wherever a command takes a spec, it also takes the name of a built-in algebra, or a table
pasted from a paper or a program.

Examples:
  splitoct check quaternion
  splitoct table clifford 3 0 | splitoct derive --search - > mine.splitoct

Exit status: 0 on success, 1 if the input is unreadable or refused, 2 for a usage error.";

/// Finds and proves ways to multiply hypercomplex numbers with fewer multiplications.
#[derive(Parser)]
#[command(name = "splitoct", version, after_help = AFTER_HELP)]
enum Command {
    Table(Table),
    /// Prove a spec, count its operations, and test its table for the usual laws
    Check(Input),
    /// Print a spec's program, one operation to a line
    Show(Input),
    Derive(Derive),
    /// Print a diagram of a spec's program, in Graphviz's DOT language
    Graph(Input),
    Verilog(Verilog),
}

fn run(command: Command) -> Result<(), Box<dyn Error>> {
    let output: String = match command {
        Command::Table(table) => table.run(),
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
