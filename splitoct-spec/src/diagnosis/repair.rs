//! Finds changes to a decomposition that make its proof hold. Each is made in the text and proved
//! before it is offered.

use std::str::Chars;

use super::edits::{Change, Edit, edits};
use super::sample::Sample;
use crate::basis::Basis;
use crate::error::Position;
use crate::lower::lower;
use crate::network::Network;
use crate::parse::ast::Document;
use crate::parse::parse;
use crate::proof::{Claim, prove};
use crate::random::Residue;
use crate::unroll::unroll;

/// Repairs that are worth showing.
const MAX_REPAIRS: usize = 3;
/// Bytes that the trials may parse and nodes that they may unroll, which bounds them on large
/// specs.
const BUDGET: usize = 200_000;

/// A change at `position`: the text `old`, which may be empty, becomes `new`.
pub(super) struct Repair {
    pub position: Position,
    pub old: String,
    pub new: String,
}

/// The likeliest repairs, at most one to a line.
pub(super) fn repairs(text: &str, document: &Document, claim: Claim) -> Vec<Repair> {
    let sample: Sample = Sample::new(&document.table, claim);
    let basis: Basis = Basis::standard(&document.table);
    let edits: Vec<Edit> = edits(document, &sample);
    let mut likeliest_first: Vec<&Edit> = Vec::new();
    for wanted in 0..4 {
        for edit in &edits {
            if rank(edit) == wanted {
                likeliest_first.push(edit);
            }
        }
    }
    let (mut repairs, mut spent): (Vec<Repair>, usize) = (Vec::new(), 0);
    for &edit in &likeliest_first {
        if repairs.len() == MAX_REPAIRS || spent > BUDGET {
            break;
        }
        if repairs.iter().any(|repair| repair.position.line == edit.position.line) {
            continue;
        }
        let (repair, edited): (Repair, String) = apply(edit, text);
        spent += edited.len();
        let Ok(network) = parse(&edited).and_then(|edited| unroll(&edited, &basis)) else {
            continue;
        };
        spent += network.nodes.len();
        if holds(&network, document, &sample, claim) {
            repairs.push(repair);
        }
    }
    repairs
}

/// A sign that is there is likelier to be wrong than one that is not. Edits that were not weighed
/// are many and mostly fail, so they get what is left of the budget.
fn rank(edit: &Edit) -> usize {
    match edit.change {
        Change::DropMinus => 0,
        _ if !edit.weighed => 3,
        Change::Replace(_) => 1,
        Change::AddMinus => 2,
    }
}

fn holds(network: &Network, document: &Document, sample: &Sample, claim: Claim) -> bool {
    sample.deficit(network, &sample.values(network)) == Residue::ZERO
        && lower(network).is_ok_and(|code| prove(code, &document.table, claim).is_ok())
}

fn apply(&Edit { position, ref change, .. }: &Edit, text: &str) -> (Repair, String) {
    let mut rest: &str = text;
    for _ in 1..position.line {
        rest = rest.split_once('\n').map_or("", |(_, next)| next);
    }
    let mut line: Chars<'_> = rest.chars();
    for _ in 1..position.column {
        line.next();
    }
    let (before, rest): (&str, &str) = text.split_at(text.len() - line.as_str().len());
    let (old, new): (&str, String) = match change {
        Change::DropMinus => ("-", String::new()),
        Change::Replace(new) => (token(rest), new.clone()),
        Change::AddMinus => ("", "-".to_owned()),
    };
    let edited: String = format!("{before}{new}{}", &rest[old.len()..]);
    (Repair { position, old: old.to_owned(), new }, edited)
}

/// The sign, number or name that `text` begins with.
fn token(text: &str) -> &str {
    let ends: fn(char) -> bool = match text.as_bytes() {
        [b'+' | b'-', ..] => return &text[..1],
        [b'0'..=b'9', ..] => |c| !c.is_ascii_digit(),
        _ => |c| !c.is_alphanumeric() && c != '_',
    };
    &text[..text.find(ends).unwrap_or(text.len())]
}
