//! The program that a table gives by itself: one product for each cell that is not zero.

use crate::each::try_map;
use crate::error::Result;
use crate::network::{Edge, Entry, Network};
use crate::table::Table;

/// `scale` gives the terms that add up to a product times its coefficient.
pub(super) fn schoolbook(
    network: &mut Network,
    table: &Table,
    x: &[Entry],
    b: &[Entry],
    scale: fn(&mut Network, Edge, i64) -> Result<Vec<Entry>>,
) -> Result<Vec<Entry>> {
    let mut terms: Vec<Vec<Entry>> = vec![Vec::new(); table.dimension()];
    for (i, j) in table.pairs() {
        if let Some(product) = network.product(x[i], b[j])? {
            for (k, &coefficient) in table.cell(i, j).iter().enumerate() {
                if coefficient != 0 {
                    terms[k].append(&mut scale(network, product, coefficient)?);
                }
            }
        }
    }
    try_map(&terms, |component| network.sum(component))
}
