//! What a repair is made of.

use crate::tables::Terminal;

/// A repair has succeeded once so many tokens of the input follow it.
pub(super) const SHIFTS_TO_SUCCEED: usize = 3;
/// After so many, it is very likely the right one.
pub(super) const SHIFTS_TO_CONVINCE: usize = 30;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Edit {
    Insert(Terminal),
    Delete,
    Keep,
}
