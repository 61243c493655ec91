//! Runs probes ahead of the parser, without touching its stack.
//!
//! Whether a token can continue the input is decided here: it can if, in some reading, the
//! reductions that it calls for end in shifting it. That holds whatever default reductions and
//! merged states did to the table.

use alloc::vec::Vec;

use super::explore::STEPS_PER_INPUT;
use super::graph::Graph;
use super::memo::Memo;
use super::probe::{LoopGuard, Probe};
use super::shared::{Frames, PushedFrame, SharedStack, WithoutValues};
use super::stack::View;
use super::step::step;
use super::waiting::{Undecided, UndecidedSize};
use crate::on_demand::OnDemand;
use crate::span::Bounds;
use crate::steps;
use crate::tables::{Action, Move, TableRef, Terminal};

/// Shorter walks down the stack are not worth remembering.
const MIN_MEMO_DISTANCE: usize = 16;

/// What became of a token on a probe.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    Rejected,
    Taken,
    Accepted,
}

/// What one simulator leaves to the next.
pub(crate) struct Workspace {
    frames: Vec<PushedFrame>,
    pub(super) memo: Memo,
    pub(super) undecided: OnDemand<Undecided>,
    pub(super) fork_steps_left: usize,
}

impl Default for Workspace {
    #[inline]
    fn default() -> Self {
        Workspace {
            frames: Vec::new(),
            memo: Memo::default(),
            undecided: OnDemand::NONE,
            fork_steps_left: STEPS_PER_INPUT,
        }
    }
}

/// How much a simulator holds for its probes.
#[derive(Clone, Copy)]
pub(crate) struct Size {
    frames: usize,
    undecided: UndecidedSize,
}

pub(crate) struct Simulator<'a, T> {
    pub(crate) tables: T,
    pub(crate) frames: Frames<'a>,
    /// The readings of the parser's own fork, if it is in one.
    pub(super) graph: &'a Graph,
    memo: &'a mut Memo,
    pub(super) undecided: &'a mut OnDemand<Undecided>,
    pub(super) fork_steps_left: &'a mut usize,
    /// The work done so far.
    pub(crate) steps: usize,
    /// Whether a token was rejected for making the parser loop.
    pub(crate) has_looped: bool,
    /// Whether a token was rejected because its readings were beyond a limit.
    pub(crate) is_exhausted: bool,
}

impl<'a, 't, T: TableRef<'t>> Simulator<'a, T> {
    /// For a parser that has shifted all that it took.
    #[inline(always)]
    pub(crate) fn new(tables: T, parser: View<'a>, workspace: &'a mut Workspace) -> Self {
        let Workspace { frames, memo, undecided, fork_steps_left } = workspace;
        let mut simulator = Simulator {
            tables,
            frames: Frames { parser, pushed: frames },
            graph: Graph::EMPTY,
            memo,
            undecided,
            fork_steps_left,
            steps: 0,
            has_looped: false,
            is_exhausted: false,
        };
        simulator.shrink_to(Size { frames: 0, undecided: UndecidedSize::default() });
        simulator
    }

    /// The parser's stack, without the tokens that it has not shifted.
    #[inline(always)]
    pub(crate) fn parser_stack(&self) -> SharedStack {
        SharedStack::of(self.frames.parser)
    }

    /// The entry point that the parser began at.
    #[inline(always)]
    pub(crate) fn entry(&self) -> usize {
        self.tables.number(self.frames.parser.state_at(0))
    }

    #[inline(always)]
    pub(crate) fn size(&self) -> Size {
        let undecided = self.undecided.get().filter(|_| self.tables.has_choices());
        Size { frames: self.frames.pushed.len(), undecided: undecided.map(Undecided::size).unwrap_or_default() }
    }

    /// Frees the probes that were made since it had this size.
    #[inline(always)]
    pub(crate) fn shrink_to(&mut self, size: Size) {
        self.frames.pushed.truncate(size.frames);
        if let Some(undecided) = self.undecided.get_mut().filter(|_| self.tables.has_choices()) {
            undecided.shrink_to(size.undecided);
        }
    }

    /// Whether a probe can take a terminal next. Beyond a limit, that is left to the parser's trying it.
    #[inline(always)]
    pub(crate) fn fits(&mut self, probe: &Probe, terminal: Terminal) -> bool {
        self.certainly_fits(probe, terminal).unwrap_or_else(|| self.simulate(probe, terminal))
    }

    /// The same, for a token that may be read as several terminals.
    #[inline]
    pub(crate) fn token_fits(&mut self, probe: &Probe, token: Terminal) -> bool {
        let tables = self.tables;
        tables.token_fits(token, |terminal| self.fits(probe, terminal))
    }

    #[inline(always)]
    pub(crate) fn certainly_fits(&self, probe: &Probe, terminal: Terminal) -> Option<bool> {
        let is_at_rest = !self.tables.has_choices() || probe.is_at_rest();
        self.tables.certainly_fits(probe.stack.state, terminal).filter(|_| is_at_rest)
    }

    #[inline(never)]
    pub(super) fn simulate(&mut self, start: &Probe, terminal: Terminal) -> bool {
        let size = self.size();
        let mut probe = *start;
        let mut questions = Vec::new();
        let mut known = None;
        if self.tables.is_asked && probe.is_at_rest() {
            let memo = core::mem::take(self.memo);
            self.reduce_on(&mut probe.stack, terminal, |stack, _| {
                if stack.has_only_parser_frames() && stack.depth + MIN_MEMO_DISTANCE < start.stack.depth {
                    let question = (stack.depth, stack.state, terminal);
                    known = memo.answer(question);
                    questions.extend(known.is_none().then_some(question));
                }
                known.is_none()
            });
            *self.memo = memo;
        }
        let fits = known.unwrap_or_else(|| {
            self.feed(&mut probe, terminal, Bounds::default()) != Verdict::Rejected || self.is_exhausted
        });
        if self.tables.is_asked {
            self.memo.remember(&questions, fits);
        }
        self.shrink_to(size);
        fits
    }

    /// The probe after one more terminal, unless it rejects that.
    #[inline]
    pub(crate) fn after(&mut self, start: &Probe, terminal: Terminal, bounds: Bounds) -> Option<Probe> {
        let mut probe = *start;
        let may_fit = self.certainly_fits(start, terminal) != Some(false);
        (may_fit && self.feed(&mut probe, terminal, bounds) != Verdict::Rejected).then_some(probe)
    }

    /// Visits the terminals that can follow `start`, each with the probe after it. The end of
    /// input is last.
    pub(crate) fn each_expected(&mut self, start: &Probe, mut visit: impl FnMut(Terminal, &Probe)) {
        let size = self.size();
        for terminal in Terminal::ERROR.0 + 1..self.tables.terminals + 1 {
            let terminal = Terminal(terminal % self.tables.terminals);
            if let Some(probe) = self.after(start, terminal, Bounds::default()) {
                visit(terminal, &probe);
            }
            self.shrink_to(size);
        }
    }

    /// Reads one more terminal. A probe that rejects it is of no further use.
    #[inline(never)]
    pub(crate) fn feed(&mut self, probe: &mut Probe, terminal: Terminal, bounds: Bounds) -> Verdict {
        let has_choices = T::MAY_CHOOSE && self.tables.has_choices();
        if has_choices && !probe.is_at_rest() {
            return self.feed_undecided(probe, terminal, bounds);
        }
        match self.shift(probe, terminal, bounds, &[]) {
            Ok(Verdict::Rejected) if has_choices && self.tables.has_forks() && self.has_looped => {
                // Forks allow hidden left recursion and cycles, where a wrong token may loop as well.
                self.has_looped = self.fits_in_some_reading(probe, terminal);
                Verdict::Rejected
            }
            Ok(verdict) => verdict,
            Err(_) if has_choices => self.feed_undecided(probe, terminal, bounds),
            Err(_) => Verdict::Rejected,
        }
    }

    /// Makes moves until `terminal` is shifted. Fails with the action that it and the `later` ones do not decide.
    #[inline(always)]
    pub(super) fn shift(
        &mut self,
        probe: &mut Probe,
        terminal: Terminal,
        bounds: Bounds,
        later: &[Terminal],
    ) -> Result<Verdict, Action> {
        let mut guard = LoopGuard::new(probe.stack.depth);
        loop {
            let next = match self.tables.decide(probe.stack.state, terminal, later.iter().copied()) {
                Action::Move(next) => next,
                Action::Accept => return Ok(Verdict::Accepted),
                Action::Error => return Ok(Verdict::Rejected),
                undecided => return Err(undecided),
            };
            probe.shifted_in = probe.stack.state;
            let is_looping = guard.is_looping(&probe.stack, &self.tables);
            self.has_looped |= is_looping;
            if is_looping || !self.apply(&mut probe.stack, next, bounds) {
                return Ok(Verdict::Rejected);
            }
            if next.reads_token() {
                return Ok(Verdict::Taken);
            }
        }
    }

    /// Makes the reductions that the table has for `terminal`, while `goes_on` says so, and counts them.
    #[inline]
    pub(crate) fn reduce_on(
        &mut self,
        stack: &mut SharedStack,
        terminal: Terminal,
        mut goes_on: impl FnMut(&SharedStack, Action) -> bool,
    ) -> usize {
        let mut guard = LoopGuard::new(stack.depth);
        let mut count = 0;
        while let action @ Action::Move(next) = self.tables.action(stack.state, terminal)
            && !next.reads_token()
            && !guard.is_looping(stack, &self.tables)
            && goes_on(stack, action)
            && self.apply(stack, next, Bounds::at(stack.last_end))
        {
            count += 1;
        }
        count
    }

    /// Makes a move before a token with the bounds `next`, and says whether it could be made.
    #[inline(always)]
    pub(crate) fn apply(&mut self, stack: &mut SharedStack, made: Move, next: Bounds) -> bool {
        self.count(1);
        step(&self.tables, &mut WithoutValues { frames: &mut self.frames, stack, next }, made).is_ok()
    }

    #[inline(always)]
    pub(crate) fn count(&mut self, steps: usize) {
        self.steps += steps;
        steps::count(steps);
    }

    /// Whether two probes are known to take the same tokens from here on.
    #[inline]
    pub(crate) fn have_same_future(&mut self, one: &Probe, other: &Probe) -> bool {
        let mut steps = 0;
        let are_equal = one.waiting == other.waiting && self.frames.are_equal(one.stack, other.stack, &mut steps);
        self.count(steps);
        are_equal && (!T::MAY_CHOOSE || one.is_at_rest() || self.wait_alike(one, other))
    }

    /// What a probe has read, latest first: its waiting tokens, and then the symbols on its stack.
    /// A rule is numbered after the terminals.
    #[inline]
    pub(crate) fn symbols(&self, probe: &Probe) -> impl Iterator<Item = (usize, Bounds)> {
        let waiting = self.waiting(probe).map(|(terminal, bounds)| (terminal.0, bounds));
        let stacks = self.frames.downwards(probe.stack);
        waiting.chain(stacks.map(|stack| (self.tables.symbol(stack.state), self.frames.top_bounds(stack))))
    }
}
