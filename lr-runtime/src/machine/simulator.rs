//! Runs probes ahead of the parser, without touching its stack.
//!
//! Whether a token can continue the input is decided here: it can if, in some reading, the
//! reductions that it calls for end in shifting it. That holds whatever default reductions and
//! merged states did to the table.

use alloc::vec::Vec;

use super::explore::{Exhausted, Explorer, Growth, Read, STEPS_PER_INPUT};
use super::graph::{Graph, Link, mix};
use super::memo::Memo;
use super::on_demand::OnDemand;
use super::probe::{LoopGuard, Overlay, Pending, Probe};
use super::stack::View;
use super::step::step;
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

/// The parser's present: its stack, and the tokens that it has taken but not shifted.
#[derive(Clone, Copy)]
pub(crate) struct Situation<'a> {
    pub(crate) stack: View<'a>,
    pub(super) pending: Pending,
    /// It has heads while a fork is undecided.
    pub(super) graph: &'a Graph,
}

impl<'a> Situation<'a> {
    /// A parser that has shifted all that it took.
    #[inline(always)]
    pub(crate) fn at_rest(stack: View<'a>) -> Self {
        Situation { stack, pending: Pending::default(), graph: Graph::EMPTY }
    }
}

/// What one simulator leaves to the next.
pub(crate) struct Workspace {
    pub(super) probe: Probe,
    pub(crate) memo: Memo,
    pub(super) growth: OnDemand<Growth>,
    pub(super) fork_steps_left: usize,
}

impl Default for Workspace {
    #[inline]
    fn default() -> Self {
        Workspace {
            probe: Probe::default(),
            memo: Memo::default(),
            growth: OnDemand::NONE,
            fork_steps_left: STEPS_PER_INPUT,
        }
    }
}

pub(crate) struct Simulator<'a, T> {
    pub(crate) tables: T,
    pub(crate) situation: Situation<'a>,
    pub(crate) workspace: &'a mut Workspace,
    /// The work done so far.
    pub(crate) steps: usize,
    /// Whether a token was rejected for making the parser loop.
    pub(crate) has_looped: bool,
    /// Whether a token was rejected because its readings were beyond a limit.
    pub(crate) is_exhausted: bool,
}

impl<'a, 't, T: TableRef<'t>> Simulator<'a, T> {
    #[inline(always)]
    pub(crate) fn new(tables: T, situation: Situation<'a>, workspace: &'a mut Workspace) -> Self {
        if tables.has_choices()
            && let Some(growth) = workspace.growth.get_mut()
        {
            growth.nodes.clear();
            growth.edges.clear();
        }
        Simulator { tables, situation, workspace, steps: 0, has_looped: false, is_exhausted: false }
    }

    /// The parser's present.
    pub(crate) fn probe(&self) -> Probe {
        let mut probe = Probe::default();
        self.reset(&mut probe);
        probe
    }

    /// The parser's stack, without the tokens that it has not shifted.
    pub(crate) fn probe_of_stack(&self) -> Probe {
        let mut probe = Probe::default();
        probe.reset(self.situation.stack, self.situation.stack.depth);
        probe
    }

    #[inline]
    fn reset(&self, probe: &mut Probe) {
        let Situation { stack, pending, graph } = self.situation;
        probe.reset(stack, stack.depth);
        if self.tables.has_choices() {
            probe.pending = pending;
            probe.heads.extend_from_slice(&graph.heads);
        }
    }

    /// Whether the parser can take a terminal next. Beyond a limit, that is left to trying it.
    #[inline(always)]
    pub(crate) fn fits(&mut self, terminal: Terminal) -> bool {
        let Situation { stack, pending, graph } = self.situation;
        let is_at_rest = !self.tables.has_choices() || pending.iter().len() + graph.heads.len() == 0;
        let certain = self.tables.certainly_fits(stack.state, terminal).filter(|_| is_at_rest);
        certain.unwrap_or_else(|| self.simulate(terminal, is_at_rest))
    }

    #[inline(never)]
    pub(super) fn simulate(&mut self, terminal: Terminal, is_at_rest: bool) -> bool {
        let mut probe = core::mem::take(&mut self.workspace.probe);
        self.reset(&mut probe);
        let (mut questions, mut known) = (Vec::new(), None);
        if self.tables.is_asked && is_at_rest {
            let (top, memo) = (probe.depth(), core::mem::take(&mut self.workspace.memo));
            self.reduce_on(&mut probe, terminal, |probe, _| {
                if probe.depth() == probe.shared && probe.shared + MIN_MEMO_DISTANCE < top {
                    let question = (probe.shared, probe.state, terminal);
                    known = memo.answer(question);
                    questions.extend(known.is_none().then_some(question));
                }
                known.is_none()
            });
            self.workspace.memo = memo;
        }
        let fits = known.unwrap_or_else(|| self.feed(&mut probe, terminal) != Verdict::Rejected || self.is_exhausted);
        if self.tables.is_asked {
            self.workspace.memo.remember(&questions, fits);
        }
        self.workspace.probe = probe;
        fits
    }

    /// Whether a probe can take a terminal next.
    pub(crate) fn fits_after(&mut self, probe: &Probe, terminal: Terminal) -> bool {
        let is_at_rest = probe.pending.iter().len() + probe.heads.len() == 0;
        self.tables
            .certainly_fits(probe.state, terminal)
            .filter(|_| is_at_rest && !self.tables.has_forks())
            .unwrap_or_else(|| {
                let mut trial = core::mem::take(&mut self.workspace.probe);
                trial.copy(probe);
                let verdict = self.feed(&mut trial, terminal);
                self.workspace.probe = trial;
                verdict != Verdict::Rejected
            })
    }

    /// Visits the terminals that can follow `start`, each with the probe after it. The end of
    /// input is last.
    pub(crate) fn each_expected(&mut self, start: &Probe, mut visit: impl FnMut(Terminal, &Probe)) {
        let mut probe = Probe::default();
        for terminal in Terminal::ERROR.0 + 1..self.tables.terminals + 1 {
            let terminal = Terminal(terminal % self.tables.terminals);
            probe.copy(start);
            if self.feed(&mut probe, terminal) != Verdict::Rejected {
                visit(terminal, &probe);
            }
        }
    }

    /// Reads one more terminal. A probe that rejects it is of no further use.
    #[inline(never)]
    pub(crate) fn feed(&mut self, probe: &mut Probe, terminal: Terminal) -> Verdict {
        probe.pending.push(terminal);
        self.settle(probe)
    }

    /// The same, with a given move first, whatever the table says.
    pub(crate) fn feed_choosing(&mut self, probe: &mut Probe, terminal: Terminal, choice: Move) -> Verdict {
        probe.pending.push(terminal);
        if self.apply(probe, choice) { self.settle(probe) } else { Verdict::Rejected }
    }

    #[inline(always)]
    fn settle(&mut self, probe: &mut Probe) -> Verdict {
        if !T::MAY_CHOOSE {
            return self.run(probe).unwrap_or(Verdict::Rejected);
        }
        if self.tables.has_forks() && !probe.heads.is_empty() {
            return self.explore(probe);
        }
        match self.run(probe) {
            // Forks allow hidden left recursion and cycles, where a wrong token may loop as well.
            Ok(Verdict::Rejected) if self.tables.has_forks() && self.has_looped => {
                self.has_looped = self.explore(probe) != Verdict::Rejected;
                Verdict::Rejected
            }
            Ok(verdict) => verdict,
            Err(Action::Fork(_)) if self.tables.has_forks() => self.explore(probe),
            Err(peek) if self.tables.has_choices() => self.peek(probe, peek),
            Err(_) => Verdict::Rejected,
        }
    }

    /// Acts on the pending tokens. Fails with the action that they do not decide.
    fn run(&mut self, probe: &mut Probe) -> Result<Verdict, Action> {
        let mut guard = LoopGuard::new(probe);
        loop {
            let mut terminals = probe.pending.iter();
            let Some(first) = terminals.next() else { return Ok(Verdict::Taken) };
            let next = match self.tables.decide(probe.state, first, terminals) {
                Action::Move(next) => next,
                Action::Accept => return Ok(Verdict::Accepted),
                Action::Error => return Ok(Verdict::Rejected),
                undecided => return Err(undecided),
            };
            let is_looping = guard.is_looping(probe, self.tables.state_count());
            self.has_looped |= is_looping;
            if is_looping || !self.apply(probe, next) {
                return Ok(Verdict::Rejected);
            }
        }
    }

    /// The pending tokens are right if some way of deciding shifts them all. The probe stays as it is.
    fn peek(&mut self, probe: &mut Probe, action: Action) -> Verdict {
        // The first choice is the shift, if there is one. The others may reduce the whole stack.
        let (tables, mut trial, mut outcome) = (self.tables, probe.clone(), Err(action));
        for _ in 0..=probe.pending.iter().len() {
            let Err(Some(Action::Move(first))) = outcome.map_err(|action| tables.choices(action).next()) else { break };
            outcome = if self.apply(&mut trial, first) { self.run(&mut trial) } else { Ok(Verdict::Rejected) };
        }
        if outcome != Ok(Verdict::Taken) {
            trial.copy(probe);
            if self.explore(&mut trial) == Verdict::Rejected {
                return Verdict::Rejected;
            }
        }
        probe.shifted_in = trial.shifted_in;
        Verdict::Taken
    }

    pub(super) fn explorer(&mut self) -> Explorer<'_, T> {
        let Workspace { growth, fork_steps_left, .. } = self.workspace;
        Explorer::new(self.tables, self.situation.stack, self.situation.graph, growth.get_or_default(), fork_steps_left)
    }

    /// Reads the pending tokens in every reading.
    #[inline(never)]
    fn explore(&mut self, probe: &mut Probe) -> Verdict {
        if !self.tables.has_forks() {
            // Without forks, no more than a few tokens are ever explored.
            self.workspace.fork_steps_left = STEPS_PER_INPUT;
        }
        let (before, mut explorer) = (self.workspace.fork_steps_left, self.explorer());
        if probe.heads.is_empty() {
            // The state over the shared frames may be the probe's own.
            let (bottom, skipped) = probe.shared.checked_sub(1).map_or((0, 1), |bottom| (bottom, 0));
            let states = probe.above.iter().chain([&probe.state]).skip(skipped);
            probe.heads.push(states.fold(Link::Stack(bottom as u32), |below, &state| explorer.stack_on(below, state)));
        }
        let mut outcome = Ok(Read::Shifted(probe.shifted_in));
        for terminal in core::mem::take(&mut probe.pending).iter() {
            if let Ok(Read::Shifted(_)) = outcome {
                outcome = explorer.read(&mut probe.heads, terminal);
            }
        }
        self.count(before - self.workspace.fork_steps_left);
        match outcome {
            Ok(Read::Shifted(state)) => {
                self.straighten(probe);
                probe.shifted_in = state;
                Verdict::Taken
            }
            Ok(Read::Accepted { .. }) => Verdict::Accepted,
            Ok(Read::Rejected) => Verdict::Rejected,
            Err(Exhausted) => {
                self.is_exhausted = true;
                Verdict::Rejected
            }
        }
    }

    /// Takes a probe out of the graph, if it has one reading left.
    fn straighten(&mut self, probe: &mut Probe) {
        if probe.heads.len() == 1 && self.explorer().is_linear(probe.heads[0]) {
            self.follow_first_head(probe);
        }
    }

    /// The parser's present, with all its tokens shifted in one of their readings.
    pub(super) fn one_reading(&mut self) -> Option<Probe> {
        let mut probe = self.probe();
        if T::MAY_CHOOSE {
            if probe.pending.iter().len() > 0 && self.explore(&mut probe) != Verdict::Taken {
                return None;
            }
            if !probe.heads.is_empty() {
                self.follow_first_head(&mut probe);
            }
        }
        Some(probe)
    }

    fn follow_first_head(&mut self, probe: &mut Probe) {
        let (explorer, mut moves, mut link) = (self.explorer(), Vec::new(), probe.heads[0]);
        let depth = loop {
            match link {
                Link::Stack(depth) => break depth as usize,
                Link::Node(node) => {
                    moves.push(explorer.node(node).arrival);
                    link = explorer.edge(explorer.node(node).latest_edge).below;
                }
            }
        };
        probe.reset(self.situation.stack, depth);
        self.count(moves.len());
        // A move that damaged tables do not allow is left out.
        moves
            .into_iter()
            .rev()
            .for_each(|next| _ = step(&self.tables, &mut Overlay(probe, self.situation.stack), next));
    }

    /// Makes the reductions that the table has for `terminal`, while `goes_on` says so, and counts them.
    #[inline]
    pub(crate) fn reduce_on(
        &mut self,
        probe: &mut Probe,
        terminal: Terminal,
        mut goes_on: impl FnMut(&Probe, Action) -> bool,
    ) -> usize {
        let (mut guard, mut count) = (LoopGuard::new(probe), 0);
        while let action @ Action::Move(next) = self.tables.action(probe.state, terminal)
            && !next.reads_token()
            && !guard.is_looping(probe, self.tables.state_count())
            && goes_on(probe, action)
            && self.apply(probe, next)
        {
            count += 1;
        }
        count
    }

    /// Says whether the move could be made.
    #[inline(always)]
    fn apply(&mut self, probe: &mut Probe, next: Move) -> bool {
        self.count(1);
        if next.reads_token() {
            probe.pending.pop_first();
        }
        step(&self.tables, &mut Overlay(probe, self.situation.stack), next).is_ok()
    }

    #[inline(always)]
    pub(crate) fn count(&mut self, steps: usize) {
        self.steps += steps;
        steps::count(steps);
    }

    /// A hash that is equal for probes with the same future.
    pub(crate) fn fingerprint(&mut self, probe: &Probe, salt: u64) -> u64 {
        if T::MAY_FORK && !probe.heads.is_empty() {
            let explorer = self.explorer();
            return mix(salt, probe.heads.iter().fold(0, |sum, &head| sum.wrapping_add(explorer.hash(head))));
        }
        let stack = self.situation.stack;
        let frames = (probe.shared..stack.depth).map(|frame| stack.below(frame));
        let same = probe.above.iter().zip(frames).take_while(|(own, shared)| *own == shared).count();
        let states = probe.above[same..].iter().chain([&probe.state]).map(|state| state.key());
        let words = [probe.depth(), probe.shared + same].into_iter().chain(states);
        words.chain(probe.pending.iter().map(|terminal| terminal.0)).fold(salt, |hash, word| mix(hash, word as u64))
    }
}
