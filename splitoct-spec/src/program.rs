//! Straight-line programs, and what they cost.

use std::fmt::{self, Display};

use crate::each::map;

/// What a value is linear in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    /// The left factor alone.
    Left,
    /// The right factor alone.
    Right,
    /// Each of the two: a sum of products.
    Product,
}

/// An operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Value {
    /// A component of the left factor, `x`.
    Left(usize),
    /// A component of the right factor, `b`.
    Right(usize),
    /// The result of an earlier step.
    Step(usize),
}

/// One operation. The set is closed: whoever runs a program must handle every kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// A sum.
    Add(Value, Value),
    /// A difference.
    Sub(Value, Value),
    /// A value of the left factor times a value of the right factor, in that order.
    Mul(Value, Value),
    /// A change of sign.
    Neg(Value),
    /// A multiplication by two to the given power.
    Double(Value, u32),
    /// An exact division by two to the given power.
    Halve(Value, u32),
    /// Zero, for a component that no product reaches.
    Zero,
}

impl Step {
    /// The values that the step reads, in order.
    pub fn operands(self) -> impl Iterator<Item = Value> {
        let operands: [Option<Value>; 2] = match self {
            Step::Add(a, b) | Step::Sub(a, b) | Step::Mul(a, b) => [Some(a), Some(b)],
            Step::Neg(a) | Step::Double(a, _) | Step::Halve(a, _) => [Some(a), None],
            Step::Zero => [None, None],
        };
        operands.into_iter().flatten()
    }
}

/// The operations in a program. A subtraction counts as an addition.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Products of two values.
    pub multiplications: usize,
    /// Sums and differences.
    pub additions: usize,
    /// Multiplications and divisions by a power of two.
    pub scalings: usize,
    /// Changes of sign.
    pub negations: usize,
}

impl Counts {
    /// The counts under the names that a spec gives them.
    pub(crate) fn named(self) -> [(&'static str, usize); 4] {
        [
            ("multiplications", self.multiplications),
            ("additions", self.additions),
            ("scalings", self.scalings),
            ("negations", self.negations),
        ]
    }
}

impl Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&map(&self.named(), |&count| spell_count(count)).join(", "))
    }
}

/// A plural noun and its count, as `1 addition` or `2 additions`.
pub(crate) fn spell_count((name, count): (&str, usize)) -> String {
    format!("{count} {}", if count == 1 { singular(name) } else { name })
}

pub(crate) fn singular(name: &str) -> &str {
    &name[..name.len() - 1]
}

/// Steps in the order that they run, and the values that are the result.
#[derive(Clone, Debug, Default)]
pub(crate) struct Code {
    pub steps: Vec<Step>,
    pub outputs: Vec<Value>,
    pub legend: Legend,
}

impl Code {
    pub(crate) fn counts(&self) -> Counts {
        let mut counts: Counts = Counts::default();
        for step in &self.steps {
            match step {
                Step::Mul(..) => counts.multiplications += 1,
                Step::Add(..) | Step::Sub(..) => counts.additions += 1,
                Step::Double(..) | Step::Halve(..) => counts.scalings += 1,
                Step::Neg(_) => counts.negations += 1,
                Step::Zero => {}
            }
        }
        counts
    }
}

/// What lets the code be read beside its spec.
#[derive(Clone, Debug, Default)]
pub(crate) struct Legend {
    /// Those of the left factor's components, the right factor's, and the steps.
    pub names: Vec<String>,
    /// The lines that stand before a step.
    pub comments: Vec<Vec<String>>,
}

/// A straight-line program that has been proved equal to its table. Programs are equal if their
/// steps and outputs are, whatever their names and comments.
#[derive(Clone, Debug)]
pub struct Program {
    pub(crate) code: Code,
    pub(crate) sorts: Vec<Sort>,
    /// For inputs no larger than `m`, values of one factor are at most `linear_gain * m`.
    pub(crate) linear_gain: u128,
    /// Sums of products are at most `product_gain * m * m`.
    pub(crate) product_gain: u128,
}

impl Program {
    /// The steps, in the order that they run.
    pub fn steps(&self) -> &[Step] {
        &self.code.steps
    }

    /// The components of the result.
    pub fn outputs(&self) -> &[Value] {
        &self.code.outputs
    }

    /// What `value` is linear in.
    pub fn sort(&self, value: Value) -> Sort {
        sort_of(value, &self.sorts)
    }

    /// A name for `value` that no other value of the program has.
    ///
    /// Inputs are `x0` or `b0`. A step has the spec's name for it, such as `p0`, or `g0_0` before
    /// the first correction of `g0`. Any other step is `t` and its index. A name that is taken, by
    /// a value or by an output such as `y0`, gains underscores at its end.
    ///
    /// A name is a letter and then letters, digits or `_`, so it never begins with `_` and is never
    /// `x`, `b` or `y`. It may be another language's keyword, and need not be ASCII.
    pub fn name(&self, value: Value) -> &str {
        let dimension: usize = self.outputs().len();
        let names: &[String] = &self.code.legend.names;
        match value {
            Value::Left(i) => &names[..dimension][i],
            Value::Right(j) => &names[dimension..2 * dimension][j],
            Value::Step(step) => &names[2 * dimension + step],
        }
    }

    /// The lines of comment that stand before `value`, without their `#`.
    ///
    /// The first step of a stage has the spec's comments on that stage. Where lowering holds named
    /// values negated or scaled, the first of them has a line that gives the factor.
    pub fn comments(&self, value: Value) -> &[String] {
        let Value::Step(step) = value else { return &[] };
        self.code.legend.comments.get(step).map_or(&[], Vec::as_slice)
    }

    /// Counts the steps by kind.
    pub fn counts(&self) -> Counts {
        self.code.counts()
    }

    /// Whether any step divides.
    pub fn halves(&self) -> bool {
        self.steps().iter().any(|step| matches!(step, Step::Halve(..)))
    }

    /// The largest size of component at which no step can overflow a signed integer of `bits`
    /// bits, from 2 to 128.
    pub fn safe_magnitude(&self, bits: u32) -> u128 {
        let largest: u128 = u128::MAX >> (129 - bits.clamp(2, 128));
        let linear: u128 = largest / self.linear_gain.max(1);
        largest.checked_div(self.product_gain).map_or(linear, |square| linear.min(square.isqrt()))
    }
}

impl PartialEq for Program {
    fn eq(&self, other: &Program) -> bool {
        self.steps() == other.steps() && self.outputs() == other.outputs()
    }
}

impl Eq for Program {}

pub(crate) fn sort_of(value: Value, steps: &[Sort]) -> Sort {
    match value {
        Value::Left(_) => Sort::Left,
        Value::Right(_) => Sort::Right,
        Value::Step(step) => steps[step],
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Left(i) => write!(f, "x{i}"),
            Value::Right(i) => write!(f, "b{i}"),
            Value::Step(i) => write!(f, "t{i}"),
        }
    }
}

/// One line for each step and each output, among the comments.
impl Display for Program {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |value: Value| self.name(value);
        for (index, &step) in self.steps().iter().enumerate() {
            let value: Value = Value::Step(index);
            for comment in self.comments(value) {
                writeln!(f, "#{}{comment}", if comment.is_empty() { "" } else { " " })?;
            }
            write!(f, "{} = ", name(value))?;
            match step {
                Step::Add(a, b) => writeln!(f, "{} + {}", name(a), name(b)),
                Step::Sub(a, b) => writeln!(f, "{} - {}", name(a), name(b)),
                Step::Mul(a, b) => writeln!(f, "{} * {}", name(a), name(b)),
                Step::Neg(a) => writeln!(f, "-{}", name(a)),
                Step::Double(a, bits) => writeln!(f, "{} * {}", name(a), 1_u128 << bits),
                Step::Halve(a, bits) => writeln!(f, "{} / {}", name(a), 1_u128 << bits),
                Step::Zero => writeln!(f, "0"),
            }?;
        }
        for (k, &value) in self.outputs().iter().enumerate() {
            writeln!(f, "y{k} = {}", name(value))?;
        }
        Ok(())
    }
}
