//! Gives the steps the spec's names and comments.
//!
//! A name goes to the step that has the named value. Where lowering left no such step, it goes to
//! the one that holds the value times `±2^k`, and a comment states the factor.

use std::collections::HashMap;

use super::schedule::{Holder, Schedule};
use crate::each::map;
use crate::network::{Label, Network, Stage};
use crate::parse::ends_with_digit;
use crate::program::{Legend, Step, Value};

pub(super) fn legend(network: &Network, schedule: &Schedule<'_>) -> Legend {
    let labels: Vec<Option<(&Label, Holder)>> = labels_of_steps(network, schedule);
    let names: Vec<String> = names(&labels, network.outputs.len());
    let mut comments: Vec<Vec<String>> = headings(network, schedule);
    note_factors(&labels, &names[2 * network.outputs.len()..], &mut comments);
    Legend { names, comments }
}

/// Of several labels, a step takes the first that it equals, or else the first.
fn labels_of_steps<'a>(
    network: &'a Network,
    schedule: &Schedule<'_>,
) -> Vec<Option<(&'a Label, Holder)>> {
    let mut labels: Vec<Option<(&Label, Holder)>> = vec![None; schedule.code.steps.len()];
    for label in &network.labels {
        let Some(holder) = label.entry.and_then(|term| schedule.holder(term)) else { continue };
        let Value::Step(step) = holder.value else { continue };
        if labels[step].is_none_or(|(_, earlier)| is_exact(holder) && !is_exact(earlier)) {
            labels[step] = Some((label, holder));
        }
    }
    labels
}

fn is_exact(holder: Holder) -> bool {
    holder.bits == 0 && !holder.negative
}

/// Inputs and outputs choose first, then the spec, then the other steps. A name that is taken gains
/// underscores.
fn names(labels: &[Option<(&Label, Holder)>], dimension: usize) -> Vec<String> {
    let mut names: Vec<String> = vec![String::new(); 2 * dimension + labels.len()];
    // Not a set, since this type of map is compiled anyway.
    let mut taken: HashMap<String, usize> = HashMap::new();
    let mut give = |mut name: String| {
        while taken.insert(name.clone(), 0).is_some() {
            name.push('_');
        }
        name
    };
    for k in 0..dimension {
        names[k] = give(format!("x{k}"));
        names[dimension + k] = give(format!("b{k}"));
        give(format!("y{k}"));
    }
    // A name that stands in the spec comes before one that is made up from it.
    // So the turns are for `p`, `p0`, `p_0` before a correction, `p0_0`, and last `t7`.
    let turn_of = |label: &Label| 2 * u8::from(label.superseded) + u8::from(label.index.is_some());
    for turn in 0..5 {
        for (step, label) in labels.iter().enumerate() {
            let name: String = match label {
                Some((label, _)) if turn == turn_of(label) => spell(label),
                None if turn == 4 => Value::Step(step).to_string(),
                _ => continue,
            };
            names[2 * dimension + step] = give(name);
        }
    }
    names
}

fn spell(Label { vector, index, revision, superseded, .. }: &Label) -> String {
    let entry: String = match index {
        None => vector.to_string(),
        Some(index) if ends_with_digit(vector) => {
            format!("{vector}_{index}")
        }
        Some(index) => format!("{vector}{index}"),
    };
    if *superseded { format!("{entry}_{revision}") } else { entry }
}

/// Each stage's comments, at its first step. A stage that costs nothing has no place.
fn headings(network: &Network, schedule: &Schedule<'_>) -> Vec<Vec<String>> {
    let mut headings: Vec<Vec<String>> = vec![Vec::new(); schedule.code.steps.len()];
    let mut has_any: bool = false;
    for Stage { nodes, comments } in &network.stages {
        let first: usize = schedule.starts[nodes.clone()].iter().fold(usize::MAX, |a, &b| a.min(b));
        if let Some(heading) = headings.get_mut(first) {
            heading.append(&mut comments.clone());
            has_any |= !comments.is_empty();
        }
    }
    // These steps are lowering's own, and would seem to belong to the last stage.
    let steps: &[Step] = &schedule.code.steps;
    let rescaling: Option<usize> = (schedule.outputs_start..steps.len())
        .find(|&step| matches!(steps[step], Step::Double(..) | Step::Halve(..) | Step::Neg(_)));
    if let Some(step) = rescaling.filter(|_| has_any) {
        headings[step].push("The scale and sign of the result.".to_owned());
    }
    headings
}

/// Whether it is negative, and its power of two.
type Factor = (bool, i32);

/// Adds a note for each factor under each heading, at the first step that it concerns.
fn note_factors(
    labels: &[Option<(&Label, Holder)>],
    names: &[String],
    headings: &mut [Vec<String>],
) {
    let (mut groups, mut under_heading): (Vec<(Factor, Vec<usize>)>, usize) = (Vec::new(), 0);
    for (step, label) in labels.iter().enumerate() {
        if !headings[step].is_empty() {
            under_heading = groups.len();
        }
        if let Some((_, holder)) = label.filter(|&(_, holder)| !is_exact(holder)) {
            let factor: Factor = (holder.negative, holder.bits);
            match groups[under_heading..].iter_mut().find(|(known, _)| *known == factor) {
                Some((_, steps)) => steps.push(step),
                None => groups.push((factor, vec![step])),
            }
        }
    }
    for &((negative, bits), ref steps) in &groups {
        let names: Vec<&str> = map(steps, |&step| names[step].as_str());
        let (verb, noun) = if names.len() == 1 { ("holds", "value") } else { ("hold", "values") };
        let sign: &str = if negative { "-" } else { "" };
        let size: String = match bits {
            0..=32 => (1_u64 << bits).to_string(),
            -32..0 => format!("1/{}", 1_u64 << -bits),
            _ => format!("2^{bits}"),
        };
        let names: String = names.join(", ");
        headings[steps[0]].push(format!("{names} {verb} {sign}{size} times the spec's {noun}."));
    }
}
