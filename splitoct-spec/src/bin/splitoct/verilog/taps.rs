//! The adders that yosys must leave outside its DSP blocks, because it would move them in wrongly.
//!
//! A block has an adder before its multiplier and one after it. Yosys uses them only if the wire
//! between the adder and the multiplier has no other reader. So the module gives that wire a *tap*:
//! an inverter on its lowest bit, which nothing reads and which is marked `keep`. Unlike `keep` on a
//! register, a tap leaves the registers free to move into the blocks.

use std::collections::HashMap;
use std::mem::{self, Discriminant};

use splitoct_spec::{Program, Step, Value};

use super::widths::Widths;

/// A wider factor may be split among several blocks.
const BLOCK_WIDTH: u32 = 18;

pub(super) struct Taps<'a> {
    program: &'a Program,
    widths: &'a Widths,
    stages: &'a [usize],
    /// For each step, the first value that may have the same wires once synthesis has merged
    /// repeated steps. A scaling has those of its operand.
    originals: Vec<Value>,
    /// The steps that compute with each original.
    readers: HashMap<Value, Vec<usize>>,
}

impl<'a> Taps<'a> {
    pub(super) fn new(program: &'a Program, widths: &'a Widths, stages: &'a [usize]) -> Self {
        let mut taps: Taps<'a> =
            Taps { program, widths, stages, originals: Vec::new(), readers: HashMap::new() };
        let mut seen: HashMap<(Discriminant<Step>, Vec<Value>), Value> = HashMap::new();
        for (index, step) in program.steps().iter().enumerate() {
            let mut operands: Vec<Value> = step.operands().map(|a| taps.original(a)).collect();
            if let Step::Double(..) | Step::Halve(..) = step {
                taps.originals.push(operands[0]);
                continue;
            }
            operands.iter().for_each(|&a| taps.readers.entry(a).or_default().push(index));
            operands.sort();
            let key: (Discriminant<Step>, Vec<Value>) = (mem::discriminant(step), operands);
            taps.originals.push(*seen.entry(key).or_insert(Value::Step(index)));
        }
        taps
    }

    /// The values to tap in the stage of a step.
    pub(super) fn at(&self, index: usize) -> Vec<Value> {
        let step: Step = self.program.steps()[index];
        let mut tapped: Vec<Value> = Vec::new();
        if matches!(step, Step::Add(..) | Step::Sub(..)) && self.is_unsafe_factor(index) {
            tapped.push(Value::Step(index));
        }
        if let Step::Add(a, b) = step {
            // Yosys would take `m + 2m` into the block of `m`, which then no longer puts out `m`.
            let is_repeated: bool = self.original(a) == self.original(b);
            for (product, addend) in [(a, b), (b, a)] {
                let is_unsafe: bool =
                    is_repeated || self.is_split_product(addend, self.stages[index]);
                if self.is_product(product) && is_unsafe {
                    tapped.push(product);
                }
            }
        }
        tapped
    }

    /// Whether a sum must stay out of the block that multiplies by it. Besides a sum that wraps,
    /// that is one whose register has several readers: yosys moves the adder and the register into
    /// one block, and leaves the others with a register that nothing loads.
    fn is_unsafe_factor(&self, sum: usize) -> bool {
        let (steps, stage): (&[Step], usize) = (self.program.steps(), self.stages[sum]);
        let readers: &[usize] = self.readers.get(&self.originals[sum]).map_or(&[], Vec::as_slice);
        let is_shared: bool = readers.iter().filter(|&&by| self.stages[by] > stage).count() > 1;
        readers.iter().filter(|&&by| matches!(steps[by], Step::Mul(..))).any(|&multiplier| {
            match self.stages[multiplier].checked_sub(stage) {
                Some(0) => self.wraps(sum),
                Some(1) => self.wraps(sum) || is_shared || self.is_split(multiplier),
                _ => false,
            }
        })
    }

    /// Whether this is a product that several blocks compute in this stage. A block that added it
    /// would be given only the result of the block that holds its lowest bit.
    fn is_split_product(&self, value: Value, stage: usize) -> bool {
        let Value::Step(index) = value else { return false };
        self.is_product(value) && self.is_split(index) && self.stages[index] == stage
    }

    fn original(&self, value: Value) -> Value {
        if let Value::Step(index) = value { self.originals[index] } else { value }
    }

    fn is_product(&self, value: Value) -> bool {
        matches!(value, Value::Step(index) if matches!(self.program.steps()[index], Step::Mul(..)))
    }

    /// Whether a sum is narrower than an operand, as `(a - b) + b` is. Its operands are then cut, so
    /// only its own bits are right, and a block's wider adder gets the others wrong.
    fn wraps(&self, sum: usize) -> bool {
        self.has_operand_over(sum, self.widths.of(Value::Step(sum)))
    }

    fn is_split(&self, multiplier: usize) -> bool {
        self.has_operand_over(multiplier, BLOCK_WIDTH)
    }

    fn has_operand_over(&self, index: usize, width: u32) -> bool {
        self.program.steps()[index].operands().any(|operand| self.widths.of(operand) > width)
    }
}
