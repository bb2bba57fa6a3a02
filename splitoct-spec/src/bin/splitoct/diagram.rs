//! The data-flow diagram, drawn as in the paper: left to right, where joining lines add, dashed
//! lines negate and circles multiply. Boxes scale by a power of two.

use splitoct_spec::{Program, Sort, Step, Value};

use crate::report::stages;

pub(crate) fn dot(program: &Program) -> String {
    let mut lines: Vec<String> = vec![
        format!("graph [rankdir=LR, splines=line, nodesep=0.12, ranksep=0.75, fontname=Helvetica, label=\"{}\"]", program.counts()),
        "node [shape=plaintext, fontname=Helvetica, fontsize=11, width=0.25, height=0.2, margin=0.02]".to_owned(),
        "edge [arrowhead=none, penwidth=0.8]".to_owned(),
    ];
    let n: usize = program.outputs().len();
    let inputs = (0..n).map(Value::Left).chain((0..n).map(Value::Right));
    let mut columns: Vec<Vec<String>> = vec![inputs.map(|input| input.to_string()).collect()];
    for (index, (&step, stage)) in program.steps().iter().zip(columns_of(program)).enumerate() {
        let node: Value = Value::Step(index);
        columns.resize(columns.len().max(stage + 1), Vec::new());
        columns[stage].push(node.to_string());
        lines.push(format!("{node} [{}]", shape(step)));
        for (place, operand) in step.operands().enumerate() {
            let negated: bool = matches!((step, place), (Step::Sub(..), 1) | (Step::Neg(_), _));
            lines.push(edge(program, operand, &node.to_string(), negated));
        }
    }
    columns.push((0..n).map(|k| format!("y{k}")).collect());
    lines.extend(
        program
            .outputs()
            .iter()
            .enumerate()
            .map(|(k, &value)| edge(program, value, &format!("y{k}"), false)),
    );

    // Invisible chains keep the columns in order, and the inputs and outputs within theirs.
    for ends in [&columns[0], &columns[columns.len() - 1]] {
        lines.extend(
            ends.windows(2).map(|pair| format!("{} -> {} [style=invis]", pair[0], pair[1])),
        );
    }
    for (stage, nodes) in columns.iter().enumerate() {
        lines.push(format!(
            "{{ rank=same; stage{stage} [style=invis, label=\"\"]; {} }}",
            nodes.join("; ")
        ));
    }
    lines.extend(
        (1..columns.len()).map(|stage| format!("stage{} -> stage{stage} [style=invis]", stage - 1)),
    );
    format!("digraph product {{\n  {}\n}}\n", lines.join("\n  "))
}

/// Stages in which all the products share one column.
fn columns_of(program: &Program) -> Vec<usize> {
    let products = program
        .steps()
        .iter()
        .zip(stages(program, 0))
        .filter(|(step, _)| matches!(step, Step::Mul(..)));
    stages(program, products.map(|(_, stage)| stage).max().unwrap_or(0))
}

fn shape(step: Step) -> String {
    match step {
        Step::Mul(..) => "shape=circle, fixedsize=true, label=\"×\"".to_owned(),
        Step::Double(_, bits) => format!("shape=box, label=\"×{}\"", 1_u128 << bits),
        Step::Halve(_, bits) => format!("shape=box, label=\"÷{}\"", 1_u128 << bits),
        Step::Zero => "label=\"0\"".to_owned(),
        _ => "shape=point, width=0.07, height=0.07".to_owned(),
    }
}

fn edge(program: &Program, from: Value, to: &str, negated: bool) -> String {
    let colour: &str = match program.sort(from) {
        Sort::Left => "#0072b2",
        Sort::Right => "#d55e00",
        Sort::Product => "#333333",
    };
    format!(
        "{from} -> {to} [tailport=e, color=\"{colour}\"{}]",
        if negated { ", style=dashed" } else { "" }
    )
}
