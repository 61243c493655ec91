//! Runs the tables ahead of the parser, without values and without touching its stack.
//!
//! Whether a token can continue the input is decided here and nowhere else: it can if the
//! reductions that it calls for end in shifting it. That holds whatever default reductions and
//! merged states did to the table.

use alloc::vec::Vec;

use super::{Pending, Stack};
use crate::tables::{ERROR, TableRef};

/// A parser that reduces this often without reading or shrinking its stack is in a loop, which
/// resolving the conflicts of a cyclic grammar can cause.
pub(crate) const MAX_IDLE_STEPS: usize = 1 << 16;
pub(crate) const IDLE_LIMIT: &str = "makes the parser loop: the limit is 65536 steps that do not read input";
/// The most ways to try of continuing from an undecided lookahead tree.
const MAX_GUESSES: usize = 1 << 22;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fed {
    Rejected,
    Taken,
    Accepted,
}

/// A possible future of the parser: the bottom of its stack, with other states on top.
#[derive(Clone, Default)]
pub(crate) struct Probe {
    /// How many of the parser's frames it still has.
    pub(crate) shared: usize,
    above: Vec<usize>,
    pub(crate) state: usize,
    pending: Pending,
    /// The state that shifted the latest token.
    shifted_in: usize,
}

impl Probe {
    /// Like `clone_from`, and known not to allocate.
    pub(crate) fn copy(&mut self, other: &Probe) {
        let mut above = core::mem::take(&mut self.above);
        above.clone_from(&other.above);
        *self = Probe { above, ..*other };
    }

    #[inline]
    pub(crate) fn reset(&mut self, stack: &Stack, pending: Pending) {
        self.above.clear();
        (self.shared, self.state, self.pending) = (stack.depth, stack.state, pending);
    }

    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.shared + self.above.len()
    }
}

pub(crate) struct Simulator<'a, T> {
    pub(crate) tables: T,
    pub(crate) stack: &'a Stack,
    /// The table look-ups made so far.
    pub(crate) steps: usize,
    has_looped: bool,
}

impl<'a, 't, T: TableRef<'t>> Simulator<'a, T> {
    pub(crate) fn new(tables: T, stack: &'a Stack) -> Self {
        Simulator { tables, stack, steps: 0, has_looped: false }
    }

    /// The parser's present.
    pub(crate) fn probe(&self, pending: Pending) -> Probe {
        let mut probe = Probe::default();
        probe.reset(self.stack, pending);
        probe
    }

    /// Reads one more terminal. A probe that rejects it is of no further use.
    #[inline(never)]
    pub(crate) fn feed(&mut self, probe: &mut Probe, terminal: usize) -> Fed {
        probe.pending.push(terminal);
        match self.run(probe) {
            Err(tree) if self.tables.peeks(tree) => self.guess(probe, tree),
            fed => fed.unwrap_or(Fed::Rejected),
        }
    }

    /// Makes `next` what `probe` is after a token of the input, which may be a soft keyword.
    pub(crate) fn feed_input(&mut self, probe: &Probe, terminal: usize, next: &mut Probe) -> Fed {
        next.copy(probe);
        match (self.feed(next, terminal), self.tables.fallback(terminal)) {
            (Fed::Rejected, Some(fallback)) => {
                next.copy(probe);
                self.feed(next, fallback)
            }
            (fed, _) => fed,
        }
    }

    /// Visits the terminals that can come next, each with the state that shifts it. The end of
    /// input is last.
    pub(crate) fn each_expected(&mut self, pending: Pending, mut visit: impl FnMut(usize, usize)) {
        let mut probe = Probe::default();
        for terminal in ERROR + 1..self.tables.terminals + 1 {
            let terminal = terminal % self.tables.terminals;
            probe.reset(self.stack, pending);
            if self.feed(&mut probe, terminal) != Fed::Rejected {
                visit(terminal, probe.shifted_in);
            }
        }
    }

    pub(crate) fn expected(&mut self, pending: Pending) -> Vec<usize> {
        let mut expected = Vec::new();
        self.each_expected(pending, |terminal, _| expected.push(terminal));
        expected
    }

    /// Whether it is a loop of reductions that keeps `terminal` out.
    pub(crate) fn loops_on(&mut self, pending: Pending, terminal: usize) -> bool {
        self.has_looped = false;
        self.feed(&mut self.probe(pending), terminal) == Fed::Rejected && self.has_looped
    }

    /// Acts on the pending tokens. Fails with the tree that needs more of them.
    fn run(&mut self, probe: &mut Probe) -> Result<Fed, usize> {
        let mut guard = LoopGuard::new(probe);
        while !probe.pending.is_empty() {
            let action = self.tables.decide(probe.state, probe.pending.as_slice());
            if self.tables.peeks(action) {
                return Err(action);
            }
            if action == self.tables.accept {
                return Ok(Fed::Accepted);
            }
            if action > self.tables.accept {
                return Ok(Fed::Rejected);
            }
            if guard.is_looping(probe, self.tables.state_count()) {
                self.has_looped = true;
                return Ok(Fed::Rejected);
            }
            self.apply(probe, action);
        }
        Ok(Fed::Taken)
    }

    /// The pending tokens are right if some way of deciding the trees shifts them all.
    fn guess(&mut self, probe: &mut Probe, tree: usize) -> Fed {
        let (mut undecided, mut leaves) = (Vec::new(), Vec::new());
        undecided.push((probe.clone(), tree));
        let limit = self.steps + MAX_GUESSES;
        while let Some((before, tree)) = undecided.pop().filter(|_| self.steps < limit) {
            self.tables.leaves(tree, &mut leaves);
            // The shift is tried first, as a reduction may unwind the whole stack.
            if let Some(shift) = leaves.iter().position(|&action| action < self.tables.ordinary) {
                let last = leaves.len() - 1;
                leaves.swap(shift, last);
            }
            while let Some(action) = leaves.pop() {
                let mut after = before.clone();
                if action < self.tables.accept {
                    self.apply(&mut after, action);
                    match self.run(&mut after) {
                        Ok(Fed::Rejected) => {}
                        Ok(_) => {
                            probe.shifted_in = after.shifted_in;
                            return Fed::Taken;
                        }
                        Err(tree) => undecided.push((after, tree)),
                    }
                }
            }
        }
        Fed::Rejected
    }

    /// Makes the reductions that the table has for `terminal`, up to `stop`, and counts them.
    pub(crate) fn reduce_on(
        &mut self,
        probe: &mut Probe,
        terminal: usize,
        mut stop: impl FnMut(&Probe) -> bool,
    ) -> usize {
        let (mut guard, mut count) = (LoopGuard::new(probe), 0);
        loop {
            let action = self.tables.action(probe.state, terminal);
            if action < self.tables.ordinary
                || action >= self.tables.accept
                || guard.is_looping(probe, self.tables.state_count())
                || stop(probe)
            {
                return count;
            }
            self.apply(probe, action);
            count += 1;
        }
    }

    /// Carries out a shift or a reduction.
    #[inline(always)]
    fn apply(&mut self, probe: &mut Probe, action: usize) {
        let tables = self.tables;
        self.steps += 1;
        if action < tables.ordinary || action >= tables.empty {
            probe.above.push(probe.state);
        }
        if action < tables.ordinary {
            probe.pending.pop();
            (probe.shifted_in, probe.state) = (probe.state, action);
        }
        if action >= tables.fused {
            let (length, rule) = tables.shape(action - tables.fused);
            let depth = probe.depth() - length.saturating_sub(1);
            probe.shared = probe.shared.min(depth);
            probe.above.truncate(depth - probe.shared);
            let below = probe.above.last().copied().unwrap_or_else(|| self.stack.frames[depth - 1].below);
            probe.state = tables.goto(below, rule);
        }
    }

    /// Removes the top symbol. There must be one.
    pub(crate) fn pop(&mut self, probe: &mut Probe) {
        self.steps += 1;
        probe.state = probe.above.pop().unwrap_or_else(|| {
            probe.shared -= 1;
            self.stack.frames[probe.shared].below
        });
    }

    /// A hash that is equal for probes with the same future.
    pub(crate) fn fingerprint(&self, probe: &Probe, salt: usize) -> u64 {
        let frames = &self.stack.frames[probe.shared..self.stack.depth];
        let same = probe.above.iter().zip(frames).take_while(|(state, frame)| **state == frame.below).count();
        let pending = probe.pending.as_slice().iter().map(|&terminal| terminal as usize);
        let words = [salt, probe.depth(), probe.shared + same, probe.state].into_iter();
        words.chain(probe.above[same..].iter().copied()).chain(pending).fold(1, |hash: u64, word| {
            let mixed = (hash ^ word as u64).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            mixed ^ mixed >> 29
        })
    }
}

struct LoopGuard {
    lowest: usize,
    idle: usize,
}

impl LoopGuard {
    #[inline]
    fn new(probe: &Probe) -> Self {
        LoopGuard { lowest: probe.depth(), idle: 0 }
    }

    #[inline]
    fn is_looping(&mut self, probe: &Probe, states: usize) -> bool {
        if probe.depth() < self.lowest {
            *self = LoopGuard::new(probe);
        }
        self.idle += 1;
        // With more new frames than states for each token, some state has led back to itself.
        self.idle > MAX_IDLE_STEPS || self.idle > 8 && probe.depth() > self.lowest + Pending::CAPACITY * (states + 1)
    }
}
