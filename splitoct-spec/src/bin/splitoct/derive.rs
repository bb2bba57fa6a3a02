//! `splitoct derive`.

use std::error::Error;

use clap::Args;
use splitoct_spec::{Law, Spec};

use crate::input::Input;
use crate::tell;

/// Derive a decomposition for a table of XOR type, and print it as a spec
#[derive(Args)]
pub(crate) struct Derive {
    #[command(flatten)]
    input: Input,
    /// Print a spec with the table alone, which works for any table
    #[arg(long)]
    schoolbook: bool,
}

impl Derive {
    pub(crate) fn run(self) -> Result<String, Box<dyn Error>> {
        let spec: Spec = self.input.load()?;
        let derived: String = if self.schoolbook { spec.write_table()? } else { spec.derive()? };
        if spec.table().counterexample(Law::Alternative).is_some() {
            tell(
                "warning: the table is not alternative; if it should be, `splitoct check` shows where",
            );
        }
        Ok(derived)
    }
}
