//! Which vector lanes a product of long numbers may use.

use core::cell::Cell;

use crate::algebra::Table;
use crate::cpu::instructions::LaneKind;
use crate::cpu::limbs::has;
use crate::engine::costs::{self, LaneCosts};
use crate::kernel::lanes::{self, layout::Layout};

std::thread_local!(static WIDEST: Cell<Option<LaneKind>> = const { Cell::new(Some(LaneKind::Ifma)) });

/// Keeps this thread to lanes up to `widest`, or off them. Says whether that very kind can run here.
/// For this project's tests and benchmarks, and not public API.
pub fn limit_lanes(widest: Option<LaneKind>) -> bool {
    WIDEST.set(widest);
    widest.is_none_or(has)
}

/// What `plan` makes of the layout for short or long operands, on the widest lanes that allow a plan.
#[inline(always)]
pub(super) fn on_the_widest<P>(
    table: &'static Table,
    is_long: bool,
    plan: impl Fn(LaneKind, &'static Layout) -> Option<P>,
) -> Option<P> {
    let widest: Option<LaneKind> = WIDEST.get();
    for kind in [LaneKind::Ifma, LaneKind::Avx2] {
        if Some(kind) <= widest && has(kind) {
            if let Some(plan) = plan(kind, lanes::layout(table, kind, is_long)?) {
                return Some(plan);
            }
        }
    }
    None
}

#[inline(always)]
pub(super) const fn costs_of(kind: LaneKind) -> LaneCosts {
    match kind {
        LaneKind::Avx2 => costs::AVX2,
        LaneKind::Ifma => costs::IFMA,
    }
}
