//! The fewest bits that hold each value, whatever the inputs.
//!
//! A value is linear in each input, so it is largest and least where every input is at an end of
//! its range. With one factor fixed at such a corner, the best corner of the other can be read off
//! the signs, which leaves the corners of one factor to try.

use std::collections::BTreeMap;

use splitoct_spec::{Program, Sort, Step, Value};

/// Past this width of input, a value gains exactly one bit a factor for each further bit, provided
/// that its coefficients add up to less than `SMALL`. Up to it, such a value fits an `i128`.
const WIDEST_COMPUTED: u32 = 42;
const SMALL: u128 = 1 << 39;
/// The most components of `x` whose corners are all tried.
const MOST_SEARCHED: usize = 16;
/// Corners tried in a whole program. A value that is not searched gets the bound of its terms.
const MOST_CORNERS: u64 = 1 << 23;

pub(super) struct Widths {
    input: u32,
    steps: Vec<u32>,
}

/// The coefficient of each `x_i b_j`, by `(i, j)`. In a value of one factor, the other's index is 0.
type Form = BTreeMap<(usize, usize), i128>;

impl Widths {
    pub(super) fn new(program: &Program, input: u32) -> Widths {
        let mut readers: Vec<usize> = vec![0; program.steps().len()];
        let read_by = |step: &Step| step.operands().filter_map(index);
        program.steps().iter().flat_map(read_by).for_each(|operand| readers[operand] += 1);

        let mut search: Search = Search::new(program.outputs().len(), input);
        let mut forms: Vec<Form> = Vec::new();
        let mut steps: Vec<u32> = Vec::new();
        for (value, step) in (0..).map(Value::Step).zip(program.steps()) {
            let form: Form = form(*step, &forms);
            steps.push(search.width(&form, program.sort(value)));
            forms.push(form);
            // A long program's forms would not all fit in memory.
            for operand in read_by(step) {
                readers[operand] -= 1;
                if readers[operand] == 0 {
                    forms[operand].clear();
                }
            }
        }
        Widths { input, steps }
    }

    pub(super) fn of(&self, value: Value) -> u32 {
        index(value).map_or(self.input, |step| self.steps[step])
    }
}

fn index(value: Value) -> Option<usize> {
    if let Value::Step(index) = value { Some(index) } else { None }
}

/// The proof has computed the same coefficients, so none overflows.
fn form(step: Step, earlier: &[Form]) -> Form {
    let terms = |value: Value| -> Vec<((usize, usize), i128)> {
        match value {
            Value::Left(i) => vec![((i, 0), 1)],
            Value::Right(j) => vec![((0, j), 1)],
            Value::Step(step) => earlier[step].iter().map(|(&key, &c)| (key, c)).collect(),
        }
    };
    let mut form: Form = Form::new();
    let mut add = |value: Value, change: &dyn Fn(i128, i128) -> i128| {
        for (key, c) in terms(value) {
            let sum: &mut i128 = form.entry(key).or_default();
            *sum = change(*sum, c);
        }
    };
    match step {
        Step::Add(a, b) => [a, b].into_iter().for_each(|value| add(value, &|sum, c| sum + c)),
        Step::Sub(a, b) => {
            add(a, &|_, c| c);
            add(b, &|sum, c| sum - c);
        }
        Step::Neg(a) => add(a, &|_, c| -c),
        Step::Double(a, bits) => add(a, &|_, c| c << bits),
        Step::Halve(a, bits) => add(a, &|_, c| c >> bits),
        Step::Mul(a, b) => {
            for ((i, _), c) in terms(a) {
                form.extend(terms(b).into_iter().map(|((_, j), d)| ((i, j), c * d)));
            }
        }
        Step::Zero => {}
    }
    form.retain(|_, c| *c != 0);
    form
}

struct Search {
    dimension: usize,
    input: u32,
    /// The ends of an input's range, at no more than `WIDEST_COMPUTED` bits.
    least: i128,
    most: i128,
    corners_left: u64,
}

impl Search {
    fn new(dimension: usize, input: u32) -> Search {
        let least: i128 = -1 << (input.min(WIDEST_COMPUTED) - 1);
        Search { dimension, input, least, most: !least, corners_left: MOST_CORNERS }
    }

    fn width(&mut self, form: &Form, sort: Sort) -> u32 {
        let factors: u32 = if sort == Sort::Product { 2 } else { 1 };
        let total: u128 = form.values().map(|c| c.unsigned_abs()).sum();
        if total == 0 {
            return 1;
        }
        if total >= SMALL {
            return total.ilog2() + 2 + factors * (self.input - 1);
        }
        let width: u32 = match sort {
            Sort::Product => self.bilinear(form),
            _ => sum_width(form.values().copied(), self.least, self.most),
        };
        width + factors * self.input.saturating_sub(WIDEST_COMPUTED)
    }

    fn bilinear(&mut self, form: &Form) -> u32 {
        let Search { least, most, .. } = *self;
        let bound: u32 = sum_width(form.values().copied(), least * most, least * least);
        let mut rows: BTreeMap<usize, Vec<(usize, i128)>> = BTreeMap::new();
        // The coefficient of each `b_j`, first with every `x_i` at its least.
        let mut of_b: Vec<i128> = vec![0; self.dimension];
        for (&(i, j), &c) in form {
            rows.entry(i).or_default().push((j, c));
            of_b[j] += c * least;
        }
        let rows: Vec<Vec<(usize, i128)>> = rows.into_values().collect();
        if rows.len() > MOST_SEARCHED || self.corners_left < 1 << rows.len() {
            return bound;
        }
        let mut width: u32 = sum_width(of_b.iter().copied(), least, most);
        // In Gray's order, one component moves to its other end at a time.
        for corner in 1..1_u32 << rows.len() {
            if width == bound {
                break;
            }
            let moved: u32 = corner.trailing_zeros();
            let gray: u32 = corner ^ (corner >> 1);
            let rises: bool = gray >> moved & 1 == 1;
            let change: i128 = if rises { most - least } else { least - most };
            rows[moved as usize].iter().for_each(|&(j, c)| of_b[j] += c * change);
            width = width.max(sum_width(of_b.iter().copied(), least, most));
            self.corners_left -= 1;
        }
        width
    }
}

/// The width of a sum with these coefficients, of numbers that each range from `least` to `most`.
fn sum_width(coefficients: impl Iterator<Item = i128>, least: i128, most: i128) -> u32 {
    let (mut positive, mut negative): (i128, i128) = (0, 0);
    for c in coefficients {
        *(if c < 0 { &mut negative } else { &mut positive }) += c;
    }
    // A sign bit, and the bits that differ from it.
    let width = |value: i128| 1 + i128::BITS - value.max(!value).leading_zeros();
    width(positive * least + negative * most).max(width(positive * most + negative * least))
}
