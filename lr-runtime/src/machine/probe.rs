//! A possible future of the parser, without values.

use super::shared::SharedStack;
use crate::tables::{MAX_LOOKAHEAD, State, Tables};

/// A parser that reduces this often without reading or shrinking its stack is in a loop, which
/// resolving the conflicts of a cyclic grammar can cause.
const MAX_IDLE_STEPS: usize = 1 << 16;
pub(crate) const IDLE_LIMIT: &str = "makes the parser loop: the limit is 65536 steps that do not read input";

/// It belongs to the [`Simulator`](super::Simulator) that made it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Probe {
    /// Without the waiting tokens.
    pub(crate) stack: SharedStack,
    /// How many tokens it has taken but not shifted, because a peek or a fork is undecided.
    pub(super) waiting: u32,
    /// One more than the index of the latest among the simulator's tokens.
    pub(super) latest: u32,
    /// In a fork: the top of each reading, as a range of the simulator's heads.
    pub(super) heads: (u32, u32),
    /// The state that shifted the latest token.
    pub(crate) shifted_in: State,
}

impl Probe {
    /// Whether it has shifted all that it took.
    #[inline(always)]
    pub(crate) fn is_at_rest(&self) -> bool {
        self.waiting == 0
    }

    #[inline(always)]
    pub(crate) fn waiting_count(&self) -> usize {
        self.waiting as usize
    }

    #[inline(always)]
    pub(super) fn is_in_fork(&self) -> bool {
        self.heads.0 < self.heads.1
    }
}

impl From<SharedStack> for Probe {
    #[inline(always)]
    fn from(stack: SharedStack) -> Probe {
        Probe { stack, ..Probe::default() }
    }
}

/// Notices when a stack is reduced for ever.
pub(super) struct LoopGuard {
    lowest: usize,
    idle: usize,
    /// An earlier depth and top state, below which the stack has not changed.
    earlier: Option<(usize, State)>,
}

impl LoopGuard {
    #[inline]
    pub(super) fn new(depth: usize) -> Self {
        LoopGuard { lowest: depth, idle: 0, earlier: None }
    }

    #[inline]
    pub(super) fn is_looping(&mut self, stack: &SharedStack, tables: &Tables<'_>) -> bool {
        let depth = stack.depth;
        if depth < self.lowest {
            *self = LoopGuard::new(depth);
        }
        self.idle += 1;
        // With more new frames than states for each token, some state has led back to itself.
        let is_growing = self.idle > 8 && depth > self.lowest + MAX_LOOKAHEAD * (tables.state_count() + 1);
        self.idle > MAX_IDLE_STEPS || is_growing || tables.may_loop && self.is_repeated(depth, stack.state)
    }

    /// Brent's cycle detection: whether the stack is as it was after some power of two of steps.
    #[inline]
    fn is_repeated(&mut self, depth: usize, state: State) -> bool {
        let is_repeated = self.earlier == Some((depth, state));
        if self.idle.is_power_of_two() || self.earlier.is_some_and(|(earlier, _)| depth < earlier) {
            self.earlier = Some((depth, state));
        }
        is_repeated
    }
}
