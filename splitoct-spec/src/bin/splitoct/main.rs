//! The `splitoct` command.

mod diagram;
mod report;

use std::error::Error;
use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, Parser};
use splitoct_spec::{Law, Spec, read};

/// Proves, shows, derives and draws multiplication algorithms for hypercomplex numbers.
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
    /// Derive a decomposition for a table of XOR type, and print it as a spec
    Derive {
        #[command(flatten)]
        input: Input,
        /// Print a spec with the table alone, which works for any table
        #[arg(long)]
        schoolbook: bool,
    },
    /// Print the data-flow diagram as Graphviz DOT
    Graph(Input),
}

#[derive(Args)]
struct Input {
    #[arg(help = format!("A spec or a bare table: a file, - for standard input, or one of {}", builtins()))]
    input: PathBuf,
}

fn builtins() -> String {
    Spec::builtin_names().collect::<Vec<&str>>().join(", ")
}

impl Input {
    /// A built-in's name wins over a file's, which stays reachable as `./name`.
    fn load(&self) -> Result<Spec, Box<dyn Error>> {
        if let Some(spec) = self.input.to_str().and_then(Spec::builtin) {
            return Ok(spec);
        }
        let (name, bytes): (String, io::Result<Vec<u8>>) = if self.input == Path::new("-") {
            ("<stdin>".to_owned(), read(io::stdin()))
        } else {
            (self.input.display().to_string(), File::open(&self.input).and_then(read))
        };
        let bytes: Vec<u8> = bytes.map_err(|error| {
            format!(
                "cannot read {name}: {error}; give a file, - for standard input, or one of {}",
                builtins()
            )
        })?;
        Ok(Spec::parse_or_paste(&name, &bytes)?)
    }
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
        Command::Derive { input, schoolbook } => {
            let spec: Spec = input.load()?;
            let derived: String = if schoolbook { spec.write_table()? } else { spec.derive()? };
            if spec.table().counterexample(Law::Alternative).is_some() {
                tell(
                    "warning: the table is not alternative; if it should be, `splitoct check` shows where",
                );
            }
            derived
        }
        Command::Graph(input) => diagram::dot(&input.load()?.compile()?),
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
