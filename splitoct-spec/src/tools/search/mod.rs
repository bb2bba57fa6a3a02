//! The search for a scheme of any table.
//!
//! [`solve`] starts from the methods that need no search, [`split`]s the table where it can, and
//! takes a [`walk`] where it cannot. Every table yields a [`front`] of [`scheme`]s, whose sums are
//! then shared by [`anneal`]ing. None of this is trusted: the best is written as a spec, and that
//! is proved.

mod anneal;
mod circuit;
mod front;
mod scheme;
mod solve;
mod split;
mod subalgebras;
mod walk;
mod write;

use std::sync::atomic::{AtomicBool, Ordering};

use self::front::{Price, Tally};
use self::scheme::Scheme;
use self::solve::Solver;
use crate::error::Result;
use crate::random::Random;
use crate::spec::Spec;
use crate::table::Table;
use crate::tools::decompose::{convolution, proved, with_counts};

/// The settings of [`Spec::search`]. With the table, they decide its result on any machine.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Search {
    /// Where the random choices start.
    pub seed: u64,
    /// The rounds of the walk, each of some millions of steps.
    pub effort: u32,
    /// What a multiplication costs, in additions. `None` asks for the fewest multiplications, and
    /// then the fewest additions.
    pub multiplication_cost: Option<f64>,
    /// Whether to do without the built-in algorithms, even for their own table.
    pub from_scratch: bool,
}

impl Default for Search {
    fn default() -> Search {
        Search { seed: 0, effort: 64, multiplication_cost: None, from_scratch: false }
    }
}

/// How a search stands, and the best scheme of the table that it is working on. That table may be
/// a part of the whole, or in another basis.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// Whether the round went to sharing sums, and not to the walk.
    pub sharing: bool,
    /// The round of the effort that has ended. Sharing goes over the walk's rounds again.
    pub round: u32,
    /// That table's dimension.
    pub dimension: usize,
    /// The scheme's multiplications.
    pub multiplications: usize,
    /// Its additions, which during the walk are an estimate.
    pub additions: usize,
}

impl Spec {
    /// Searches, on all cores, for the cheapest decomposition of the table, and writes both as a
    /// spec that has been proved. It is never dearer than the schoolbook or [`Spec::derive`].
    ///
    /// `watch` is called after each round. Once `stop` is set, the result is the best so far.
    ///
    /// # Errors
    /// If a spec of the table alone would pass a limit.
    pub fn search(
        &self,
        search: &Search,
        stop: &AtomicBool,
        mut watch: impl FnMut(Progress),
    ) -> Result<String> {
        let table: &Table = self.table();
        // A table that is too large to write is refused before the wait.
        self.write_table()?;
        let price: Price = Price::new(search.multiplication_cost);
        let mut solver: Solver<'_> = Solver {
            price,
            recognises: !search.from_scratch,
            effort: search.effort,
            random: Random(search.seed),
            stop,
            watch: &mut watch,
        };
        let schemes: Vec<Scheme> = solver.solve(table, 0..search.effort);
        let origin: String = search.origin(stop.load(Ordering::Relaxed));

        // The plain methods come first, to win a tie, and stand in if a scheme's text passes a
        // limit.
        let mut drafts: Vec<String> = vec![format!("{origin}# Nothing beat the schoolbook.\n")];
        drafts.extend(convolution(table).map(|statements| origin.clone() + &statements));
        drafts.extend(schemes.iter().map(|scheme| {
            origin.clone() + &account(scheme, &schemes) + &write::statements(scheme)
        }));
        let cost = |draft: &String| {
            let counts = proved(table, draft).ok()?.counts();
            Some(price.order((counts.multiplications, counts.additions)))
        };
        let best = drafts
            .iter()
            .filter_map(|draft| Some((cost(draft)?, draft)))
            .min_by_key(|(cost, _)| *cost);
        with_counts(table, best.map_or(&drafts[0], |(_, draft)| draft))
    }
}

impl Search {
    /// A comment with the command that repeats the search.
    fn origin(&self, stopped: bool) -> String {
        let mut flags: String = format!("--seed {} --effort {}", self.seed, self.effort);
        flags.extend(self.multiplication_cost.map(|cost| format!(" --multiplication-cost {cost}")));
        flags.extend(self.from_scratch.then_some(" --from-scratch"));
        format!(
            "\n# Found by `splitoct derive --search {flags}`{}.\n",
            if stopped { ", stopped early" } else { "" }
        )
    }
}

/// Comments on how `scheme` was found, and on what else was.
fn account(scheme: &Scheme, front: &[Scheme]) -> String {
    let mut text: String = "# Its multiplications:\n".to_owned();
    text.extend(scheme.method.iter().map(|line| format!("#   {line}\n")));
    let others: Vec<String> =
        (front.iter().map(Scheme::tally).filter(|&other| other != scheme.tally()))
            .map(|(multiplications, additions): Tally| format!("{multiplications}/{additions}"))
            .collect();
    if !others.is_empty() {
        text += &format!("# Also found, as multiplications/additions: {}.\n", others.join(", "));
    }
    text
}
