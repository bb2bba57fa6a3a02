//! A program laid out on vector lanes, eight multiplications at a time.
//!
//! This is Zorn's program. Each column is a lane, and each row is a register, which holds one limb of
//! eight numbers. A step's two picks are added, so p0 is x0 + x4. The code may put the sums, and the
//! rounds of a lane, in another order.
//!
//! ```text
//! factor x    x0     x1     x2     x3     x4     x5     x6     x7      and likewise b
//!   pick     +x0    +x1    +x2    +x3    +x0    +x1    +x2    +x3
//!   pick     +x4    +x5    +x6    +x7    -x4    -x5    -x6    -x7
//! sums        p0     p1     p2     p3     p4     p5     p6     p7      and likewise q
//!
//! round 0   +p0 q0 +p0 q1 +p0 q2 +p0 q3 +p4 q4 +p2 q3 +p3 q1 +p1 q2    a pick from each side's sums
//! round 1   -p1 q5 +p1 q4 +p2 q4 +p3 q4 -p5 q1 -p3 q2 -p1 q3 -p2 q1
//! round 2   -p2 q6 +p6 q7 -p5 q7 +p5 q6 -p6 q2 +p4 q5 +p4 q6 +p4 q7
//! round 3   -p3 q7 -p7 q6 +p7 q5 -p6 q5 -p7 q3 +p5 q0 +p6 q0 +p7 q0
//! products    z0     z1     z2     z3     z4     z5     z6     z7      the total of the rounds
//!
//!   pick     +z0    +z1    +z2    +z3    +z0    +z1    +z2    +z3      the recombination
//!   pick     +z4    +z5    +z6    +z7    -z4    -z5    -z6    -z7
//! result     2 y0   2 y1   2 y2   2 y3   2 y4   2 y5   2 y6   2 y7
//! ```
//!
//! A [`Pick`] moves the lanes of a register and gives them signs. Multiplications can share a lane, one
//! in each *round*, if they go into the result with the same weights. They are then a *group*. The
//! picture shows one *bundle* of eight groups. A program of 21 multiplications that share nothing takes
//! three bundles of one round, and their results add up.
//!
//! The *width* is the number of products in a register, which in the picture is eight. AVX2 keeps eight
//! operands of 32 bits in a register, but only four products of 64. So there the products take two
//! registers, called *parts*. The even lanes of the operands make the first part, and the odd lanes the second.

use core::array::from_fn;
use core::cmp::Reverse;
use core::ops::Range;
use std::sync::OnceLock;

use crate::algebra::program::Program;
use crate::cpu::instructions::Pick;

/// A weight for each component, or for each lane.
type Form = [i8; 8];

const MOST_PICKS: usize = 256;
/// The limit on bundles × rounds.
const MOST_ROWS: usize = 8;
const MOST_MULTIPLICATIONS: usize = 8 * MOST_ROWS;

/// The steps of a bundle. Each is two runs of picks.
#[derive(Clone, Copy)]
pub(crate) enum Phase {
    /// For each side, the picks from the factor that add up to its sums. The first has no minus.
    Sums,
    /// For each side, one pick from its sums for each round. Only the left ones have signs.
    Rounds,
    /// For each part of the result, the picks from the products that add up to it.
    Recombination,
}

pub(crate) struct Layout {
    /// Its index among the algebra's programs.
    pub program: usize,
    pub rounds: usize,
    /// The registers of products in all bundles together.
    pub registers: usize,
    /// The result comes out times `2^halving`.
    pub halving: u32,
    /// An operand is a sum of at most this many components.
    pub operand_gain: u64,
    /// A component of the result is a sum of at most this many products.
    pub product_gain: u64,
    /// The picks for each limb of a factor. One that moves the lanes of products counts three times,
    /// since it takes more instructions and a product has twice the limbs.
    pub picks_per_limb: usize,
    picks: [Pick; MOST_PICKS],
    count: usize,
    /// By bundle and by phase.
    runs: [[[Range<usize>; 2]; 3]; MOST_ROWS],
}

/// An algebra's best layouts: by width, and then for short and for long operands. Each is made when it
/// is first needed.
pub(crate) struct Layouts([OnceLock<Option<Layout>>; 4]);

impl Layouts {
    pub(crate) const fn new() -> Layouts {
        Layouts([const { OnceLock::new() }; 4])
    }

    #[inline]
    pub(crate) fn of(&self, programs: &[Program], width: usize, is_long: bool) -> Option<&Layout> {
        let layout = || Layout::new(programs, cheapest(programs, width, is_long)?, width);
        self.0[width / 8 * 2 + usize::from(is_long)].get_or_init(layout).as_ref()
    }
}

/// The index of the program with the fewest picks and products of limbs together. For long operands this
/// is `None` if the program for short ones is as good.
fn cheapest(programs: &[Program], width: usize, is_long: bool) -> Option<usize> {
    let among_all = |limbs: usize| {
        let layouts = (0..programs.len()).filter_map(|index| Layout::new(programs, index, width));
        let cheapest = layouts.min_by_key(|own| own.products() * limbs + own.picks_per_limb);
        cheapest.map(|layout| layout.program)
    };
    const SHORT_LIMBS: usize = 10;
    const LONG_LIMBS: usize = 200;
    let short: Option<usize> = among_all(SHORT_LIMBS);
    if is_long { among_all(LONG_LIMBS).filter(|&long| Some(long) != short) } else { short }
}

impl Layout {
    /// For registers of `width` products. `None` for a program that is too large.
    pub(crate) fn new(programs: &[Program], program: usize, width: usize) -> Option<Layout> {
        let Program { weights, weights_halving, .. } = programs[program];
        let mut all: [Multiplication; MOST_MULTIPLICATIONS] =
            [Default::default(); MOST_MULTIPLICATIONS];
        let weights = weights.chunks_exact(3 * size_of::<Form>());
        let all: &mut [Multiplication] = all.get_mut(..weights.len())?;
        all.iter_mut().zip(weights).for_each(|(own, bytes)| *own = Multiplication::new(bytes));
        let rounds: usize = sort_into_groups(all)?;
        let in_rounds =
            |rounds: usize| Layout::in_rounds(program, weights_halving, all, rounds, width);
        in_rounds(rounds).or_else(|| in_rounds(1))
    }

    fn in_rounds(
        program: usize,
        halving: u32,
        all: &[Multiplication],
        rounds: usize,
        width: usize,
    ) -> Option<Layout> {
        let size =
            |form: &Form| form.iter().map(|weight| u64::from(weight.unsigned_abs())).sum::<u64>();
        let reach =
            |k: usize| all.iter().map(|own| u64::from(own.outputs[k].unsigned_abs())).sum::<u64>();
        let mut layout: Layout = Layout {
            program,
            rounds,
            registers: all.len().div_ceil(rounds * width),
            halving,
            operand_gain: all.iter().flat_map(|own| &own.operands).map(size).max()?,
            product_gain: (0..8).map(reach).max()?,
            picks_per_limb: 0,
            picks: [Pick::default(); MOST_PICKS],
            count: 0,
            runs: Default::default(),
        };
        // IFMA cannot leave out a product, so none may have an operand that is always zero.
        let has_zero: bool = all.iter().any(|own| own.sign == 0);
        if has_zero || all.len().div_ceil(8 * rounds) * rounds > MOST_ROWS {
            return None;
        }
        for (index, bundle) in all.chunks(8 * rounds).enumerate() {
            let [left_sums, left_rounds] = layout.add_operands(bundle, 0, width)?;
            let [right_sums, right_rounds] = layout.add_operands(bundle, 1, width)?;
            let recombination: [Range<usize>; 2] = layout.add_recombination(bundle, width)?;
            let moves = recombination.iter().cloned().flatten();
            layout.picks_per_limb += 2 * moves.filter(|&at| layout.picks[at].whole == 0).count();
            layout.runs[index] =
                [[left_sums, right_sums], [left_rounds, right_rounds], recombination];
        }
        layout.picks_per_limb += layout.count;
        Some(layout)
    }

    /// Appends the picks for one side's sums, and those for its rounds. `None` past eight different sums.
    fn add_operands(
        &mut self,
        bundle: &[Multiplication],
        side: usize,
        width: usize,
    ) -> Option<[Range<usize>; 2]> {
        let (mut sums, start): ([Form; 8], usize) = ([[0; 8]; 8], self.count);
        for round in 0..self.rounds {
            let mut pick: Pick = Pick::default();
            for lane in 0..8 {
                let group: usize = held_by(lane, width);
                let Some(own) = bundle.get(group * self.rounds + round) else { continue };
                let sum: Form = from_fn(|source| own.operands[side][held_by(source, width)]);
                // The lane that has this sum already, or else the first free one.
                let place: usize = sums.iter().position(|old| [sum, [0; 8]].contains(old))?;
                (sums[place], pick.lanes[lane]) = (sum, place as i8);
                pick.signs[lane] = [own.sign, 1][side];
            }
            self.push(pick)?;
        }
        let rounds: Range<usize> = start..self.count;
        self.add_sums(sums, 0, width)?;
        Some([rounds.end..self.count, rounds])
    }

    /// Appends the picks for each part of the result.
    fn add_recombination(
        &mut self,
        bundle: &[Multiplication],
        width: usize,
    ) -> Option<[Range<usize>; 2]> {
        let (mut runs, rounds): ([Range<usize>; 2], usize) = (Default::default(), self.rounds);
        for (to, run) in runs.iter_mut().enumerate().take(8 / width) {
            run.start = self.count;
            for (part, groups) in bundle.chunks(width * rounds).enumerate() {
                let weight = |k: usize, lane: usize| match groups.get(lane * rounds) {
                    Some(group) if k < width => group.outputs[to * width + k],
                    _ => 0,
                };
                self.add_sums(from_fn(|k| from_fn(|lane| weight(k, lane))), part, width)?;
            }
            run.end = self.count;
        }
        Some(runs)
    }

    /// Appends picks that together give each lane `l` the sum over `m` of `weights[l][m]` times lane `m`.
    fn add_sums(&mut self, mut weights: [Form; 8], part: usize, width: usize) -> Option<()> {
        while weights != [[0; 8]; 8] {
            let mut pick: Pick = Pick { part: part as u8, ..Pick::default() };
            for (lane, weights) in weights.iter_mut().enumerate() {
                // A plus comes before a minus, so that the first pick of a sum only moves lanes.
                let source: usize =
                    weights.iter().position(|&weight| weight > 0).unwrap_or(first(weights));
                (pick.lanes[lane], pick.signs[lane]) = (source as i8, weights[source].signum());
                weights[source] -= weights[source].signum();
            }
            if (0..width).all(|l| pick.lanes[l] == l as i8 && pick.signs[l] == pick.signs[0]) {
                pick.whole = pick.signs[0];
            }
            self.push(pick)?;
        }
        Some(())
    }

    fn push(&mut self, pick: Pick) -> Option<()> {
        let with = |sign: i8| (0..8).map(|l| u8::from(pick.signs[l] == sign) << l).sum();
        *self.picks.get_mut(self.count)? = Pick { added: with(1), subtracted: with(-1), ..pick };
        self.count += 1;
        Some(())
    }

    /// One of the two runs of a phase.
    #[inline(always)]
    pub(crate) fn picks(&self, bundle: usize, phase: Phase, index: usize) -> &[Pick] {
        &self.picks[self.runs[bundle][phase as usize][index].clone()]
    }

    /// The multiplications of whole registers.
    #[inline]
    pub(crate) fn products(&self) -> usize {
        self.registers * self.rounds
    }
}

/// The result gains `outputs` times `sign` times the product of the operands. The first weight of each
/// form is positive, so that a form and its negative compare equal.
#[derive(Clone, Copy, Default)]
struct Multiplication {
    operands: [Form; 2],
    outputs: Form,
    sign: i8,
}

impl Multiplication {
    fn new(bytes: &[u8]) -> Multiplication {
        let forms: [Form; 3] = from_fn(|form| from_fn(|i| bytes[8 * form + i] as i8));
        let sign = |form: &Form| form[first(form)].signum();
        let [left, right, outputs] = forms.map(|form| form.map(|weight| weight * sign(&form)));
        let sign: i8 = forms.iter().map(sign).product();
        Multiplication { operands: [left, right], outputs, sign }
    }
}

/// Which of eight components, or of eight groups, a lane of operands holds.
///
/// With one part, that is the lane's own number. With two, the even lanes hold the first part and the odd
/// lanes the second, so the order is 0 4 1 5 2 6 3 7. Lane 3, say, has place 1 of part 1, which is number 5.
fn held_by(lane: usize, width: usize) -> usize {
    let parts: usize = 8 / width;
    let (place, part): (usize, usize) = (lane / parts, lane % parts);
    part * width + place
}

/// The place of the first weight that is not zero, if there is one.
fn first(form: &Form) -> usize {
    form.iter().position(|&weight| weight != 0).unwrap_or(0)
}

/// Sorts by the weights in the result, and gives the size of a group. Groups of unequal size would leave
/// lanes idle, so then each multiplication is a group of its own.
fn sort_into_groups(all: &mut [Multiplication]) -> Option<usize> {
    // For Zorn's program this is the order of the picture, in which AVX2 recombines without moving lanes.
    let minuses = |form: &Form| form.iter().filter(|&&weight| weight < 0).count();
    all.sort_unstable_by_key(|own| (minuses(&own.outputs), Reverse(own.outputs)));
    let mut sizes = all.chunk_by(|a, b| a.outputs == b.outputs).map(<[_]>::len);
    let rounds: usize = sizes.next()?;
    Some(if sizes.all(|size| size == rounds) { rounds } else { 1 })
}
