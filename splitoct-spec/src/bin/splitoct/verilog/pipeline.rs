//! Where the registers cut a program. Each stage ends in registers, and the slowest stage, which
//! sets the clock, is as fast as it can be.

use std::collections::BTreeMap;

use splitoct_spec::{Program, Sort, Step, Value};

/// A multiplier's delay, where an adder's is one. A scaling is only wiring.
const MULTIPLIER: usize = 3;
/// Rounding takes an adder, and saturating about as long.
const ROUNDING: usize = 2;

/// The stage of each step, from 0 to `count - 1`. If the last stage `rounds`, it is left time to.
pub(super) fn stages(program: &Program, count: usize, rounds: bool) -> Vec<usize> {
    // The shortest period at which the steps fit, by bisection.
    let (mut too_short, mut period): (usize, usize) = (0, MULTIPLIER * program.steps().len());
    let mut stages: Vec<usize> = vec![0; program.steps().len()];
    while too_short + 1 < period {
        let middle: usize = too_short.midpoint(period);
        match fill(program, &vec![middle; count], rounds) {
            Some(fitted) => (period, stages) = (middle, fitted),
            None => too_short = middle,
        }
    }
    // Spread any slack, which would otherwise leave the last stages idle.
    let mut periods: Vec<usize> = vec![period; count];
    for stage in 0..count {
        periods[stage] -= 1;
        match fill(program, &periods, rounds) {
            Some(fitted) if period > 1 => stages = fitted,
            _ => periods[stage] += 1,
        }
    }
    stages
}

/// Puts each step in the first stage that has time for it, or `None` if the stages run out. A step
/// is never split, so one that is slower than a stage has the stage to itself.
fn fill(program: &Program, periods: &[usize], rounds: bool) -> Option<Vec<usize>> {
    // The stage of each step, and the time within it at which the step is done.
    let mut done: Vec<(usize, usize)> = Vec::new();
    for &step in program.steps() {
        let delay: usize = match step {
            Step::Mul(..) => MULTIPLIER,
            Step::Add(..) | Step::Sub(..) | Step::Neg(_) => 1,
            Step::Double(..) | Step::Halve(..) | Step::Zero => 0,
        };
        let ready =
            |value: Value| if let Value::Step(index) = value { done[index] } else { (0, 0) };
        let (stage, start): (usize, usize) = step.operands().map(ready).max().unwrap_or((0, 0));
        let fits: bool = start == 0 || delay == 0 || start + delay <= periods[stage];
        if !fits && stage + 1 == periods.len() {
            return None;
        }
        done.push(if fits { (stage, start + delay) } else { (stage + 1, delay) });
    }
    let last: usize = periods.len() - 1;
    let is_late = |&(stage, end): &(usize, usize)| stage == last && end + ROUNDING > periods[last];
    if rounds && done.iter().any(is_late) {
        return None;
    }
    Some(done.into_iter().map(|(stage, _)| stage).collect())
}

/// For each value, the stage of the farthest multiplier that it is wired to: the last that a factor
/// goes into, or the first that a sum of products comes from.
pub(super) fn farthest_multipliers(program: &Program, stages: &[usize]) -> BTreeMap<Value, usize> {
    let mut farthest: BTreeMap<Value, usize> = BTreeMap::new();
    let steps = program.steps().iter().enumerate();
    for (index, step) in steps.clone() {
        let first: Option<usize> = match step {
            Step::Mul(..) => Some(stages[index]),
            _ => step.operands().filter_map(|operand| farthest.get(&operand).copied()).min(),
        };
        farthest.extend(first.map(|stage| (Value::Step(index), stage)));
    }
    for (index, step) in steps.rev() {
        let Some(&stage) = farthest.get(&Value::Step(index)) else { continue };
        for factor in step.operands().filter(|&operand| program.sort(operand) != Sort::Product) {
            farthest.entry(factor).and_modify(|last| *last = stage.max(*last)).or_insert(stage);
        }
    }
    farthest
}
