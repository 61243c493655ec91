//! What ordered choice needs to know of a production.

/// Where a top-down parser would try a production.
///
/// `A = B ("x" | "y") C` is two productions. The first has the earlier `place`, but that only counts once the readings
/// of `B` are equal, so the second has a `shared` of 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Order {
    /// Among all the grammar's productions. Those of one rule are consecutive.
    pub place: u32,
    /// How many symbols come before the choice between this production and that of the place before.
    pub shared: u32,
    /// If it begins with its own rule, it is an operator: how tightly it binds, from 1. Otherwise 0.
    pub binds: u32,
    /// If its last symbol is an operand: how tightly the operators of that must bind. Otherwise 0.
    pub operand: u32,
    /// Whether order settles a tie between it and another reading.
    pub settles_ties: bool,
}
