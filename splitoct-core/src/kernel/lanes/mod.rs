//! Products of long numbers, with one multiplication in each vector lane and one limb in each register.
//!
//! A *limb* is a digit of a factor, short enough for a lane to multiply. A *column* is the sum of the
//! products of limbs that have one weight. Sums are taken limb by limb and column by column, with no
//! carries, so each component passes its carries on once, at the end.
//!
//! `multiply` runs a program's layout, with `blocks` for AVX2's products and `unsigned` for IFMA's.
//! `integers` and `fields` cut their numbers into limbs before it, and finish the columns after it.
//! Each checks the bounds when it plans a product.

mod blocks;
#[cfg(any(feature = "ark-ff", feature = "ark-ff-05"))]
pub(crate) mod fields;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04", feature = "rug"))]
pub(crate) mod integers;
pub(crate) mod layout;
mod limbs;
mod multiply;
#[cfg(all(test, feature = "ark-ff", feature = "num-bigint"))]
mod tests;
mod unsigned;

use core::any::Any;
use core::cell::Cell;

use super::choice::Choice;
use super::costs::{self, LaneCosts};
use super::kept::Kept;
use super::lanes::layout::Layout;
use crate::algebra::Table;
use crate::cpu::instructions::LaneKind;
use crate::cpu::limbs::has;

std::thread_local!(static WIDEST: Cell<Option<LaneKind>> = const { Cell::new(Some(LaneKind::Ifma)) });

/// Keeps this thread to lanes up to `widest`, or off them. Says whether that very kind can run here.
/// For this project's tests and benchmarks, and not public API.
pub fn limit_lanes(widest: Option<LaneKind>) -> bool {
    WIDEST.set(widest);
    widest.is_none_or(has)
}

#[inline(always)]
const fn costs_of(kind: LaneKind) -> LaneCosts {
    match kind {
        LaneKind::Avx2 => costs::AVX2,
        LaneKind::Ifma => costs::IFMA,
    }
}

/// The best layout of an algebra for a kind of lane, and for short or long operands.
#[inline]
pub(crate) fn layout(table: &Table, kind: LaneKind, is_long: bool) -> Option<&Layout> {
    let kept: &Kept = <dyn Any>::downcast_ref(&table.kept)?;
    kept.layouts.of(table.programs, kind.width(), is_long)
}

/// Offers the methods that `plan` makes, with their times, on the widest lanes that allow one. Only
/// operands that `are_long` try the layout for long ones.
#[inline(always)]
fn offer<'a, M>(
    choice: &mut Choice<M>,
    table: &'a Table,
    are_long: bool,
    plan: impl Fn(LaneKind, &'a Layout) -> Option<(M, f32)>,
) {
    let (widest, mut has_plan): (Option<LaneKind>, bool) = (WIDEST.get(), false);
    for kind in [LaneKind::Ifma, LaneKind::Avx2] {
        if !has_plan && Some(kind) <= widest && has(kind) {
            for is_long in [false, true].into_iter().take(1 + usize::from(are_long)) {
                let Some(layout) = layout(table, kind, is_long) else { break };
                let Some((method, nanos)) = plan(kind, layout) else { continue };
                choice.offer(method, nanos);
                has_plan = true;
            }
        }
    }
}
