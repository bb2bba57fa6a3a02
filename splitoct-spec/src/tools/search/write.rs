//! Writes a scheme as the statements of a spec.

use super::circuit::{Circuit, scaled, shifted, whole};
use super::scheme::Scheme;
use crate::network::{Edge, Entry};
use crate::tools::decompose::signed_sum;

pub(super) fn statements(scheme: &Scheme) -> String {
    // The factors hand their signs and scalings on to the product's uses.
    let [mut left, mut right, mut result]: [Circuit; 3] = scheme.sides.clone();
    for factors in [&mut left.outputs, &mut right.outputs] {
        for (factor, uses) in factors.iter_mut().zip(&mut result.outputs) {
            *uses = uses.zip(*factor).map(|(uses, factor)| scaled(uses, factor));
            *factor = factor.map(|factor| whole(factor.node));
        }
    }
    // One division of the result reads better than one of each product.
    let least: i32 = result.outputs.iter().flatten().map(|uses| uses.shift).fold(0, i32::min);
    result.outputs.iter_mut().flatten().for_each(|uses| *uses = shifted(*uses, -least));
    let division: String = if least < 0 { format!(" / {}", power(least)) } else { String::new() };

    let (left_sums, left): (String, Vec<String>) = sums(&left, "x", "u", "the left factor");
    let (right_sums, right): (String, Vec<String>) = sums(&right, "b", "v", "the right factor");
    let (result_sums, result): (String, Vec<String>) =
        sums(&result.transposed(), "m", "w", "products");
    let mut text: String = left_sums + &right_sums + "\n# The products.\n";
    for (index, (left, right)) in left.iter().zip(&right).enumerate() {
        text += &format!("m{index} = {left} * {right}\n");
    }
    format!("{text}{result_sums}\ny = ({}){division}\n", result.join(", "))
}

/// The lines that define a circuit's gates, and an expression for each output. A gate that is
/// only added to one other joins that one's line.
fn sums(circuit: &Circuit, input: &str, gate: &str, title: &str) -> (String, Vec<String>) {
    let mut reads: Vec<usize> = vec![0; circuit.nodes()];
    circuit.terms().for_each(|term| reads[term.node] += 1);
    let mut chains: Vec<Vec<Edge>> = vec![Vec::new(); circuit.inputs];
    for terms in &circuit.gates {
        let mut chain: Vec<Edge> = Vec::new();
        for &term in terms {
            // Chains are added in order, so joining both terms' would lengthen the longest path.
            if term.node >= circuit.inputs
                && reads[term.node] == 1
                && term.shift == 0
                && chain.len() < 2
            {
                chain.splice(..0, chains[term.node].drain(..).map(|part| scaled(part, term)));
            } else {
                chain.push(term);
            }
        }
        if chain[0].negative && !chain[1].negative {
            chain.swap(0, 1);
        }
        chains.push(chain);
    }

    let mut names: Vec<String> = (0..circuit.inputs).map(|k| format!("{input}{k}")).collect();
    let mut lines: Vec<String> = Vec::new();
    for chain in &chains[circuit.inputs..] {
        let name: String = format!("{gate}{}", lines.len());
        if !chain.is_empty() {
            lines.push(format!("{name} = {}\n", spell(chain, &names)));
        }
        names.push(name);
    }
    if !lines.is_empty() {
        lines.insert(0, format!("\n# Sums of {title}.\n"));
    }
    let output = |entry: &Entry| entry.map_or("0".to_owned(), |term| spell(&[term], &names));
    (lines.concat(), circuit.outputs.iter().map(output).collect())
}

fn spell(terms: &[Edge], names: &[String]) -> String {
    signed_sum(terms.iter().map(|term| {
        let (name, factor): (&str, u128) = (&names[term.node], power(term.shift));
        match term.shift {
            0 => (term.negative, name.to_owned()),
            1.. => (term.negative, format!("{factor}*{name}")),
            ..0 => (term.negative, format!("{name}/{factor}")),
        }
    }))
}

/// What a `shift` multiplies or divides by.
fn power(shift: i32) -> u128 {
    2_u128.saturating_pow(shift.unsigned_abs())
}
