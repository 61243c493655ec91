//! A possible future of the parser, without values.

use super::shared::SharedStack;
use crate::tables::{MAX_LOOKAHEAD, State};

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
}

impl LoopGuard {
    #[inline]
    pub(super) fn new(depth: usize) -> Self {
        LoopGuard { lowest: depth, idle: 0 }
    }

    #[inline]
    pub(super) fn is_looping(&mut self, depth: usize, states: usize) -> bool {
        if depth < self.lowest {
            *self = LoopGuard::new(depth);
        }
        self.idle += 1;
        // With more new frames than states for each token, some state has led back to itself.
        self.idle > MAX_IDLE_STEPS || self.idle > 8 && depth > self.lowest + MAX_LOOKAHEAD * (states + 1)
    }
}
