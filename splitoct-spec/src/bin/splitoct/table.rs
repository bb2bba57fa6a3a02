//! `splitoct table`.

use clap::Args;
use clap::error::ErrorKind;
use splitoct_spec::Spec;

/// Print the multiplication table of a known algebra, as a spec
#[derive(Args)]
#[command(after_help = algebras())]
pub(crate) struct Table {
    /// The algebra, from the list below
    name: String,
    /// Its numbers or its polynomial, if it takes any
    #[arg(allow_hyphen_values = true)]
    arguments: Vec<String>,
}

fn algebras() -> String {
    let names: Vec<String> = Spec::table_names().chunks(7).map(|line| line.join(", ")).collect();
    format!(
        "Algebras:
  clifford P Q [R]       P generators that square to 1, then Q to -1, then R to 0
  cayley-dickson G...    the reals, doubled once for each integer G, which is the new unit's square
  quaternion A B         i squares to the integer A, j squares to B, and k = i j = -j i
  polynomial POLYNOMIAL  the powers of x, modulo a polynomial whose highest coefficient is 1
  matrix N               the N by N matrices
  {}

Examples:
  splitoct table clifford 3 0 1 | splitoct derive --search -
  splitoct table cayley-dickson -1 -1 1
  splitoct table quaternion -3 5
  splitoct table polynomial \"x^4 - 11\"",
        names.join(",\n  "),
    )
}

impl Table {
    pub(crate) fn run(self) -> String {
        Spec::write_named(&self.name, &self.arguments.join(" ")).unwrap_or_else(|error| {
            clap::Error::raw(ErrorKind::InvalidValue, format!("{error}\n")).exit()
        })
    }
}
