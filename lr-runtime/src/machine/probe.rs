//! A possible future of the parser, without values.

use alloc::vec::Vec;

use super::graph::Link;
use super::stack::View;
use super::step::Steps;
use crate::tables::{MAX_LOOKAHEAD, Move, State, Terminal};

/// A parser that reduces this often without reading or shrinking its stack is in a loop, which
/// resolving the conflicts of a cyclic grammar can cause.
const MAX_IDLE_STEPS: usize = 1 << 16;
pub(crate) const IDLE_LIMIT: &str = "makes the parser loop: the limit is 65536 steps that do not read input";

/// The bottom of the parser's stack, with other states on top.
#[derive(Clone, Default)]
pub(crate) struct Probe {
    /// How many of the parser's frames it still has.
    pub(crate) shared: usize,
    /// The state below each of its own symbols.
    pub(super) above: Vec<State>,
    pub(crate) state: State,
    pub(super) pending: Pending,
    /// While it has several readings: the top of each. The other fields mean nothing then.
    pub(super) heads: Vec<Link>,
    /// The state that shifted the latest token.
    pub(crate) shifted_in: State,
}

impl Probe {
    /// Becomes the parser's stack, cut to `depth` symbols.
    #[inline]
    pub(super) fn reset(&mut self, stack: View<'_>, depth: usize) {
        self.above.clear();
        self.heads.clear();
        (self.shared, self.state, self.pending) = (depth, stack.state_at(depth), Pending::default());
    }

    /// Like `clone_from`, and known to keep its allocations.
    pub(crate) fn copy(&mut self, other: &Probe) {
        self.above.clone_from(&other.above);
        self.heads.clone_from(&other.heads);
        (self.shared, self.state, self.pending) = (other.shared, other.state, other.pending);
    }

    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.shared + self.above.len()
    }

    /// Removes the top symbol. There must be one.
    pub(crate) fn pop(&mut self, stack: View<'_>) {
        self.state = self.above.pop().unwrap_or_else(|| {
            self.shared -= 1;
            stack.below(self.shared)
        });
    }
}

/// A probe, with the stack that it lies on.
pub(super) struct Overlay<'a>(pub(super) &'a mut Probe, pub(super) View<'a>);

/// Only damaged tables reduce more symbols than there are.
pub(super) struct Underflow;

impl Steps for Overlay<'_> {
    type Halt = Underflow;

    #[inline(always)]
    fn push(&mut self, is_token: bool) -> Result<(), Underflow> {
        let Overlay(probe, _) = self;
        probe.above.push(probe.state);
        if is_token {
            probe.shifted_in = probe.state;
        }
        Ok(())
    }

    #[inline(always)]
    fn below(&self, count: usize) -> Result<State, Underflow> {
        let Overlay(probe, stack) = self;
        let frame = probe.depth().checked_sub(count).ok_or(Underflow)?;
        Ok(frame.checked_sub(probe.shared).map_or_else(|| stack.below(frame), |own| probe.above[own]))
    }

    #[inline(always)]
    fn report(&mut self, _: Move) -> Result<(), Underflow> {
        Ok(())
    }

    #[inline(always)]
    fn replace(&mut self, count: usize, state: State) {
        let Overlay(probe, _) = self;
        let depth = probe.depth() + 1 - count;
        probe.shared = probe.shared.min(depth);
        probe.above.truncate(depth - probe.shared);
        probe.state = state;
    }
}

/// The terminals that have been read but not shifted, because a decision waits for more.
#[derive(Clone, Copy, Default)]
pub(crate) struct Pending {
    terminals: [u32; MAX_LOOKAHEAD],
    count: usize,
}

impl Pending {
    #[inline]
    pub(super) fn push(&mut self, terminal: Terminal) {
        self.terminals[self.count] = terminal.0 as u32;
        self.count += 1;
    }

    #[inline]
    pub(super) fn pop_first(&mut self) {
        let [_, second, third, fourth] = self.terminals;
        self.terminals = [second, third, fourth, 0];
        self.count -= 1;
    }

    #[inline]
    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = Terminal> + Clone {
        self.terminals[..self.count].iter().map(|&terminal| Terminal(terminal as usize))
    }
}

/// Notices when a probe reduces for ever.
pub(super) struct LoopGuard {
    lowest: usize,
    idle: usize,
}

impl LoopGuard {
    #[inline]
    pub(super) fn new(probe: &Probe) -> Self {
        LoopGuard { lowest: probe.depth(), idle: 0 }
    }

    #[inline]
    pub(super) fn is_looping(&mut self, probe: &Probe, states: usize) -> bool {
        if probe.depth() < self.lowest {
            *self = LoopGuard::new(probe);
        }
        self.idle += 1;
        // With more new frames than states for each token, some state has led back to itself.
        self.idle > MAX_IDLE_STEPS || self.idle > 8 && probe.depth() > self.lowest + MAX_LOOKAHEAD * (states + 1)
    }
}
