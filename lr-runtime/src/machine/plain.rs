//! The plain machine: takes a token only once it is known to fit, so a wrong one changes nothing.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::explore::STEPS_PER_TOKEN;
use super::forest::Forest;
use super::graph::Graph;
use super::halt::{Ambiguity, Halt, Outcome};
use super::simulator::Workspace;
use super::sink::Sink;
use super::stack::{Frame, Stack, View};
use super::step::step;
use super::with_values::WithValues;
use crate::invariant::{mismatch, present};
use crate::on_demand::OnDemand;
use crate::source::Lexeme;
use crate::span::Bounds;
use crate::tables::{Action, Cell, Move, State, TableRef, Tables, Terminal};

/// A token that the machine has taken.
#[derive(Clone, Copy)]
pub(crate) struct Taken {
    pub(crate) terminal: Terminal,
    pub(crate) is_accepted: bool,
}

/// The readings of an undecided fork.
#[derive(Default)]
pub(super) struct Fork {
    pub(super) graph: Graph,
    pub(super) forest: Forest,
}

pub(crate) struct Machine<V> {
    pub(super) stack: Stack,
    /// The tokens that have been taken but not shifted, because a decision waits for more.
    pub(super) waiting: VecDeque<Lexeme<V>>,
    pub(super) fork: OnDemand<Fork>,
    pub(super) workspace: Workspace,
    pub(crate) ambiguities: Vec<Ambiguity>,
    /// If the latest token was guarded, and then rejected.
    pub(super) before_guard: Option<BeforeGuard>,
}

impl<V> Machine<V> {
    #[inline(always)]
    pub(crate) fn new(tables: &Tables<'_>, entry: usize, max_depth: usize) -> Self {
        Machine {
            stack: Stack::new(tables.start(entry), max_depth),
            waiting: VecDeque::new(),
            fork: OnDemand::NONE,
            workspace: Workspace::default(),
            ambiguities: Vec::new(),
            before_guard: None,
        }
    }

    /// Makes a new machine's input follow a token that ends at `offset`.
    #[inline(always)]
    pub(crate) fn start_after(&mut self, offset: usize) {
        self.stack.last_end = offset;
    }

    pub(crate) fn max_depth(&self) -> usize {
        self.stack.max_depth
    }

    pub(crate) fn view(&self) -> View<'_> {
        self.stack.view()
    }

    pub(crate) fn waiting(&self) -> impl DoubleEndedIterator<Item = (Terminal, Bounds)> + Clone {
        self.waiting.iter().map(|lexeme| (lexeme.terminal, lexeme.bounds))
    }

    /// Whether it would accept the end of input without another move.
    #[inline(always)]
    pub(crate) fn is_complete<'t>(&self, tables: impl TableRef<'t>) -> bool {
        let is_decided = self.waiting.is_empty() && self.ambiguities.is_empty();
        is_decided && matches!(tables.action(self.stack.state, Terminal::END), Action::Accept)
    }

    /// Whether the hot loop can take over.
    #[inline(always)]
    pub(super) fn is_at_rest<S: Sink>(&self) -> bool {
        self.waiting.is_empty() && (S::BREAKS_TIES || self.ambiguities.is_empty())
    }

    /// Makes so many of the reductions that the table has for a terminal, before the token at `next`.
    pub(crate) fn reduce_on<'t, S: Sink<Token = V>>(
        &mut self,
        tables: impl TableRef<'t>,
        terminal: Terminal,
        count: usize,
        next: Bounds,
        sink: &mut S,
    ) -> Outcome<S, ()> {
        for _ in 0..count {
            let Action::Move(reduction) = tables.action(self.stack.state, terminal) else { mismatch() };
            self.step(tables, reduction, next, sink)?;
        }
        Ok(())
    }

    /// Takes a token as `terminal` if that fits, and goes as far as the tokens so far decide.
    #[inline(never)]
    pub(crate) fn take<'t, T: TableRef<'t>, S: Sink<Token = V>>(
        &mut self,
        tables: T,
        lexeme: Lexeme<V>,
        terminal: Terminal,
        sink: &mut S,
    ) -> Outcome<S, Taken> {
        let taken = |is_accepted| Taken { terminal, is_accepted };
        if tables.has_guards() {
            self.before_guard = None;
        }
        if terminal == tables.no_token() {
            return Err(Halt::Rejected(lexeme));
        }
        if T::MAY_FORK && tables.has_forks() {
            self.workspace.fork_steps_left = self.workspace.fork_steps_left.saturating_add(STEPS_PER_TOKEN);
            if self.fork.get().is_some()
                || self.waiting.is_empty() && matches!(tables.action(self.stack.state, terminal), Action::Fork(_))
            {
                return self.take_in_fork(tables, lexeme, terminal, sink).map(taken);
            }
        }
        let (mut simulator, probe) = self.simulator(tables);
        match (simulator.fits(&probe, terminal), simulator.is_exhausted) {
            (_, true) => Err(Halt::TooManyReadings(lexeme.bounds.span())),
            (false, _) => Err(Halt::Rejected(lexeme)),
            (true, _) => {
                self.waiting.push_back(Lexeme { terminal, ..lexeme });
                self.advance(tables, &mut Vec::new(), sink).map(taken)
            }
        }
    }

    /// Acts on the waiting tokens, which are known to fit. At a fork it takes the last of `turns`, if a race has left any.
    #[inline(always)]
    pub(super) fn advance<'t, S: Sink<Token = V>>(
        &mut self,
        tables: impl TableRef<'t>,
        turns: &mut Vec<Cell>,
        sink: &mut S,
    ) -> Outcome<S, bool> {
        while let Some(&Lexeme { terminal, bounds, .. }) = self.waiting.front() {
            let later = self.waiting.iter().skip(1).map(|lexeme| lexeme.terminal);
            let action = match tables.decide(self.stack.state, terminal, later) {
                fork @ Action::Fork(_) => turns.pop().map_or(fork, |turn| tables.decode(turn)),
                action => action,
            };
            match action {
                Action::Move(next) => self.step(tables, next, bounds, sink)?,
                Action::Accept => return self.accept::<S>(),
                Action::Peek(_) | Action::Error => break,
                Action::Fork(_) => return self.take_waiting_again(tables, sink),
            }
        }
        Ok(false)
    }

    /// Starts a fork with the waiting tokens.
    pub(super) fn take_waiting_again<'t, S: Sink<Token = V>>(
        &mut self,
        tables: impl TableRef<'t>,
        sink: &mut S,
    ) -> Outcome<S, bool> {
        let mut is_accepted = false;
        for lexeme in core::mem::take(&mut self.waiting) {
            let terminal = lexeme.terminal;
            is_accepted = self.take(tables, lexeme, terminal, sink)?.is_accepted;
        }
        Ok(is_accepted)
    }

    pub(super) fn accept<S: Sink<Token = V>>(&mut self) -> Outcome<S, bool> {
        let end = present(self.waiting.pop_front());
        if self.stack.depth != 1 {
            // The tables are damaged.
            self.waiting.clear();
            return Err(Halt::Rejected(end));
        }
        if self.is_at_rest::<S>() { Ok(true) } else { Err(Halt::Ambiguous) }
    }

    /// One copy of the sink's code serves all the callers.
    #[inline(never)]
    pub(super) fn step<'t, S: Sink<Token = V>>(
        &mut self,
        tables: impl TableRef<'t>,
        made: Move,
        next: Bounds,
        sink: &mut S,
    ) -> Outcome<S, ()> {
        let sink = (S::BREAKS_TIES || self.ambiguities.is_empty()).then_some(sink);
        let Machine { stack, waiting, workspace, .. } = self;
        step(&tables, &mut WithValues { stack, waiting, memo: &mut workspace.memo, next, sink }, made)
    }

    /// Forgets the waiting tokens, and gives them.
    pub(crate) fn drop_waiting(&mut self) -> VecDeque<Lexeme<V>> {
        self.fork = OnDemand::NONE;
        core::mem::take(&mut self.waiting)
    }

    /// Removes the top symbol. No token may be waiting.
    pub(crate) fn pop(&mut self) {
        self.stack.pop();
    }
}

/// The top of the stack as it was before the reductions for a guarded token.
pub(super) struct BeforeGuard {
    /// How many frames the reductions left as they were.
    pub(super) depth: usize,
    pub(super) frames: Vec<Frame>,
    pub(super) state: State,
}
