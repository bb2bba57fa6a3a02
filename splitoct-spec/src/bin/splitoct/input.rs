//! The spec or table that a verb works on.

use std::error::Error;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use clap::Args;
use splitoct_spec::{Spec, read};

use crate::tell;

#[derive(Args)]
pub(crate) struct Input {
    #[arg(help = format!("A file with a spec or a table, - for standard input, {}", builtins()))]
    input: PathBuf,
}

fn builtins() -> String {
    format!(
        "a built-in algebra ({}) or a split-octonion algorithm ({})",
        Spec::algebra_names().collect::<Vec<&str>>().join(", "),
        Spec::builtin_names().collect::<Vec<&str>>().join(", "),
    )
}

impl Input {
    /// The built-in's name, or the file's without its folder and extension.
    pub(crate) fn stem(&self) -> Option<&str> {
        self.input.file_stem().filter(|&stem| stem != "-")?.to_str()
    }

    /// An algorithm's name wins over a file's, which stays reachable as `./name`. A file's name wins
    /// over an algebra's.
    pub(crate) fn load(&self) -> Result<Spec, Box<dyn Error>> {
        let name: &str = self.input.to_str().unwrap_or_default();
        let is_file: bool = self.input.exists() && !self.input.is_dir();
        if let Some(spec) = Spec::builtin(name).or_else(|| Spec::algebra(name).filter(|_| !is_file))
        {
            return Ok(spec);
        }
        let (name, bytes): (String, io::Result<Vec<u8>>) = if self.input == Path::new("-") {
            ("<stdin>".to_owned(), read(io::stdin()))
        } else {
            (self.input.display().to_string(), File::open(&self.input).and_then(read))
        };
        let bytes: Vec<u8> = bytes.map_err(|error| {
            format!(
                "cannot read {name}: {error}; give a file, - for standard input, {}",
                builtins()
            )
        })?;
        Ok(Spec::parse_or_paste_with_notes(&name, &bytes, |note| tell(&format!("note: {note}")))?)
    }
}
