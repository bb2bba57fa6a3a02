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

use self::layout::Layout;
use super::kept::Kept;
use crate::algebra::Table;
use crate::cpu::instructions::LaneKind;

/// The best layout of an algebra for a kind of lane, and for short or long operands.
#[inline]
pub(crate) fn layout(table: &Table, kind: LaneKind, is_long: bool) -> Option<&Layout> {
    let kept: &Kept = <dyn Any>::downcast_ref(&table.kept)?;
    kept.layouts.of(table.programs, kind.width(), is_long)
}
