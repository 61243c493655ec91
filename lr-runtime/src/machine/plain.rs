//! The plain machine: takes a token only once it is known to fit, so a wrong one changes nothing.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::explore::{Exhausted, Outcome, STEPS_PER_TOKEN};
use super::forest::{Forest, Tie};
use super::graph::{Graph, Link, Position};
use super::memo::Memo;
use super::probe::{Pending, Probe};
use super::simulator::{Simulator, Situation, Workspace};
use super::sink::Sink;
use super::stack::{Stack, View};
use super::step::{Steps, step};
use crate::invariant::{mismatch, present};
use crate::source::{Lexeme, Source};
use crate::span::Span;
use crate::steps;
use crate::tables::{Action, Move, Production, State, TableRef, Tables, Terminal};

/// Why the machine did not go on.
pub(crate) enum Halt<V, E> {
    /// It is as it was before this token.
    Rejected(Lexeme<V>),
    /// It is as it was before this token, whose readings are beyond a limit.
    TooManyReadings(Span),
    TooDeep(Span),
    /// The input is valid, and the machine's first ambiguity is the error.
    Ambiguous,
    Failed(E, Span),
}

/// A stretch of input with two best readings.
#[derive(Clone, Copy)]
pub(crate) struct Ambiguity {
    pub(crate) span: Span,
    /// Each one's production, and where its first part that the other does not have ends.
    pub(crate) readings: [(Production, usize); 2],
}

/// A token that the machine has taken.
#[derive(Clone, Copy)]
pub(crate) struct Taken {
    pub(crate) terminal: Terminal,
    pub(crate) is_accepted: bool,
}

/// The readings of an undecided fork.
#[derive(Default)]
struct Fork {
    graph: Graph,
    forest: Forest,
}

pub(crate) struct Machine<V> {
    pub(super) stack: Stack,
    /// The tokens that have been taken but not shifted, because a decision waits for more.
    waiting: VecDeque<Lexeme<V>>,
    fork: Option<Box<Fork>>,
    pub(crate) workspace: Workspace,
    pub(crate) ambiguities: Vec<Ambiguity>,
    /// The stack as it was before the reductions for a guarded token that was then rejected.
    before_guard: Option<Probe>,
}

type Outcomes<S, T> = Result<T, Halt<<S as Sink>::Token, <S as Sink>::Error>>;

impl<V> Machine<V> {
    #[inline(always)]
    pub(crate) fn new(tables: &Tables<'_>, entry: usize, max_depth: usize) -> Self {
        Machine {
            stack: Stack::new(tables.start(entry), max_depth),
            waiting: VecDeque::new(),
            fork: None,
            workspace: Workspace::default(),
            ambiguities: Vec::new(),
            before_guard: None,
        }
    }

    pub(crate) fn max_depth(&self) -> usize {
        self.stack.max_depth
    }

    pub(crate) fn view(&self) -> View<'_> {
        self.stack.view()
    }

    pub(crate) fn waiting(&self) -> impl DoubleEndedIterator<Item = (Terminal, Span)> + Clone {
        self.waiting.iter().map(|lexeme| (lexeme.terminal, lexeme.span))
    }

    /// Where the latest token that was taken ends.
    pub(crate) fn last_end(&self) -> usize {
        self.waiting.back().map_or(self.stack.last_end, |lexeme| lexeme.span.end)
    }

    /// Whether the hot loop can take over.
    #[inline(always)]
    pub(super) fn is_at_rest<S: Sink>(&self) -> bool {
        self.waiting.is_empty() && (S::BREAKS_TIES || self.ambiguities.is_empty())
    }

    #[inline(always)]
    pub(crate) fn situation(&self, tables: &Tables<'_>) -> Situation<'_> {
        situation(tables, &self.stack, &self.waiting, &self.fork)
    }

    #[inline(always)]
    pub(crate) fn simulator<'t, T: TableRef<'t>>(&mut self, tables: T) -> Simulator<'_, T> {
        Simulator::new(tables, situation(&tables, &self.stack, &self.waiting, &self.fork), &mut self.workspace)
    }

    /// What the latest token was rejected after.
    #[inline(always)]
    pub(crate) fn probe_before_rejection<'t>(&mut self, tables: impl TableRef<'t>) -> Probe {
        self.before_guard.take().filter(|_| tables.has_guards()).unwrap_or_else(|| self.simulator(tables).probe())
    }

    /// Whether the machine can take a token next, as any terminal.
    #[inline]
    pub(crate) fn token_fits<'t>(&mut self, tables: impl TableRef<'t>, token: Terminal) -> bool {
        tables.token_fits(token, |terminal| self.simulator(tables).fits(terminal))
    }

    /// Reads the source's next token and takes it. Says whether that completed the input.
    #[inline]
    pub(crate) fn feed_from<'t, S: Sink<Token = V>>(
        &mut self,
        tables: impl TableRef<'t>,
        source: &mut impl Source<Token = V>,
        sink: &mut S,
    ) -> Outcomes<S, bool> {
        let lexeme = source.next(&mut |token| self.token_fits(tables, token));
        let (span, taken) = (lexeme.span, self.feed(tables, lexeme, sink)?);
        source.took(taken.terminal, span);
        Ok(taken.is_accepted)
    }

    /// Takes a token of the input, as the terminal that soft keywords and guards make of it.
    pub(crate) fn feed<'t, S: Sink<Token = V>>(
        &mut self,
        tables: impl TableRef<'t>,
        lexeme: Lexeme<V>,
        sink: &mut S,
    ) -> Outcomes<S, Taken> {
        let terminal = tables.softened(lexeme.terminal, |terminal| self.simulator(tables).fits(terminal));
        if !tables.is_guarded(terminal) {
            return self.take(tables, lexeme, terminal, sink);
        }
        let before = self.reduce_before_guards(tables, terminal, lexeme.span, sink)?;
        let terminal = lexeme.token.as_ref().map_or(terminal, |token| sink.guard(terminal, token));
        let lexeme = if tables.fallback(lexeme.terminal).is_some() { lexeme } else { Lexeme { terminal, ..lexeme } };
        self.take(tables, lexeme, terminal, sink).inspect_err(|_| self.before_guard = before)
    }

    /// Makes the reductions that do not depend on which terminal the guards pick, as their actions
    /// may change that. Gives the stack as it was, if there were any.
    fn reduce_before_guards<'t, S: Sink<Token = V>>(
        &mut self,
        tables: impl TableRef<'t>,
        token: Terminal,
        next: Span,
        sink: &mut S,
    ) -> Outcomes<S, Option<Probe>> {
        let reduces =
            |terminal| matches!(tables.action(self.stack.state, terminal), Action::Move(next) if !next.reads_token());
        if !self.waiting.is_empty() || !tables.variants(token).any(reduces) {
            return Ok(None);
        }
        let mut simulator = self.simulator(tables);
        let fitting: Vec<Terminal> = tables.variants(token).filter(|&terminal| simulator.fits(terminal)).collect();
        let Some((&first, others)) = fitting.split_first() else { return Ok(None) };
        let mut probe = simulator.probe();
        let count = simulator.reduce_on(&mut probe, first, |probe, action| {
            others.iter().all(|&other| tables.action(probe.state, other) == action)
        });
        let stack = self.view();
        (probe.above, probe.state) =
            ((probe.shared..stack.depth).map(|frame| stack.below(frame)).collect(), stack.state);
        self.reduce_on(tables, first, count, next, sink)?;
        Ok(Some(probe))
    }

    /// Makes so many of the reductions that the table has for a terminal, before the token at `next`.
    pub(crate) fn reduce_on<'t, S: Sink<Token = V>>(
        &mut self,
        tables: impl TableRef<'t>,
        terminal: Terminal,
        count: usize,
        next: Span,
        sink: &mut S,
    ) -> Outcomes<S, ()> {
        for _ in 0..count {
            let Action::Move(reduction) = tables.action(self.stack.state, terminal) else { mismatch() };
            self.step(tables, reduction, next, sink)?;
        }
        Ok(())
    }

    /// Takes a token as `terminal` if that fits, and goes as far as the tokens so far decide.
    #[inline(never)]
    pub(crate) fn take<'t, S: Sink<Token = V>>(
        &mut self,
        tables: impl TableRef<'t>,
        lexeme: Lexeme<V>,
        terminal: Terminal,
        sink: &mut S,
    ) -> Outcomes<S, Taken> {
        let taken = |is_accepted| Taken { terminal, is_accepted };
        if tables.has_guards() {
            self.before_guard = None;
        }
        if terminal == tables.no_token() {
            return Err(Halt::Rejected(lexeme));
        }
        if tables.has_forks() {
            self.workspace.fork_steps_left = self.workspace.fork_steps_left.saturating_add(STEPS_PER_TOKEN);
            if self.fork.is_some()
                || self.waiting.is_empty() && matches!(tables.action(self.stack.state, terminal), Action::Fork(_))
            {
                return self.take_in_fork(tables, lexeme, terminal, sink).map(taken);
            }
        }
        let mut simulator = self.simulator(tables);
        match (simulator.fits(terminal), simulator.is_exhausted) {
            (_, true) => Err(Halt::TooManyReadings(lexeme.span)),
            (false, _) => Err(Halt::Rejected(lexeme)),
            (true, _) => {
                self.waiting.push_back(Lexeme { terminal, ..lexeme });
                self.advance(tables, sink).map(taken)
            }
        }
    }

    /// Acts on the waiting tokens, which are known to fit.
    fn advance<'t, S: Sink<Token = V>>(&mut self, tables: impl TableRef<'t>, sink: &mut S) -> Outcomes<S, bool> {
        while let Some(&Lexeme { terminal, span, .. }) = self.waiting.front() {
            match tables.decide(self.stack.state, terminal, self.waiting.iter().skip(1).map(|lexeme| lexeme.terminal)) {
                Action::Move(next) => self.step(tables, next, span, sink)?,
                Action::Accept => return self.accept::<S>(),
                Action::Peek(_) | Action::Error => break,
                Action::Fork(_) => {
                    let mut is_accepted = false;
                    for lexeme in core::mem::take(&mut self.waiting) {
                        let terminal = lexeme.terminal;
                        is_accepted = self.take(tables, lexeme, terminal, sink)?.is_accepted;
                    }
                    return Ok(is_accepted);
                }
            }
        }
        Ok(false)
    }

    fn accept<S: Sink<Token = V>>(&mut self) -> Outcomes<S, bool> {
        let end = present(self.waiting.pop_front());
        if self.stack.depth != 1 {
            // The tables are damaged.
            self.waiting.clear();
            return Err(Halt::Rejected(end));
        }
        if self.is_at_rest::<S>() { Ok(true) } else { Err(Halt::Ambiguous) }
    }

    /// Reads a token in every reading, and replays the last one that is left.
    fn take_in_fork<'t, S: Sink<Token = V>>(
        &mut self,
        tables: impl TableRef<'t>,
        lexeme: Lexeme<V>,
        terminal: Terminal,
        sink: &mut S,
    ) -> Outcomes<S, bool> {
        let (span, bottom, before) =
            (lexeme.span, Link::Stack(self.stack.depth as u32), self.workspace.fork_steps_left);
        let mut heads = self.fork.as_ref().map_or_else(|| Vec::from([bottom]), |fork| fork.graph.heads.clone());
        let mut simulator = self.simulator(tables);
        let mut explorer = simulator.explorer();
        let (winner, is_accepted) = match explorer.read(&mut heads, terminal) {
            Ok(Outcome::Shifted(_)) => {
                (Some(heads[0]).filter(|&head| heads.len() == 1 && explorer.is_linear(head)), false)
            }
            Ok(Outcome::Accepted(top)) if explorer.is_linear(top) => (Some(top), true),
            Ok(_) => return Err(Halt::Rejected(lexeme)),
            Err(Exhausted) => return Err(Halt::TooManyReadings(span)),
        };
        steps::count(before - self.workspace.fork_steps_left);
        self.waiting.push_back(Lexeme { terminal, ..lexeme });
        let (Fork { graph, forest }, growth) =
            (&mut **self.fork.get_or_insert_default(), present(self.workspace.growth.as_mut()));
        graph.nodes.append(&mut growth.nodes);
        graph.edges.append(&mut growth.edges);
        graph.heads = heads;
        forest.add(&tables, graph, &growth.ways, &growth.children);
        let Some(winner) = winner else { return Ok(false) };
        let (moves, tie) = forest.reading(&tables, graph, winner).map_err(|Exhausted| Halt::TooManyReadings(span))?;
        self.fork = None;
        self.replay(tables, &moves, tie, sink)?;
        if is_accepted { self.accept::<S>() } else { Ok(false) }
    }

    fn replay<'t, S: Sink<Token = V>>(
        &mut self,
        tables: impl TableRef<'t>,
        moves: &[Move],
        tie: Option<Tie>,
        sink: &mut S,
    ) -> Outcomes<S, ()> {
        let ambiguity = tie.map(|tie| self.ambiguity(&tie));
        if let Some(ambiguity) = ambiguity.filter(|_| S::BREAKS_TIES || self.ambiguities.is_empty()) {
            self.ambiguities.push(ambiguity);
            if tables.has_guards() && !S::BREAKS_TIES {
                // No further action runs, so the guards cannot tell what the rest is.
                return Err(Halt::Ambiguous);
            }
        }
        for &next in moves {
            let span = present(self.waiting.front()).span;
            let is_tied =
                ambiguity.is_some_and(|tie| tie.span.start <= span.start && self.stack.last_end <= tie.span.end);
            sink.replaying(next, is_tied, self.waiting.iter().map(|lexeme| lexeme.terminal), self.stack.view());
            self.step(tables, next, span, sink)?;
        }
        Ok(())
    }

    fn ambiguity(&self, tie: &Tie) -> Ambiguity {
        let stack = self.view();
        let span = |position: usize| match position.checked_sub(stack.depth) {
            Some(token) => self.waiting[token].span,
            None => stack.span(stack.depth, position, position + 1),
        };
        let end = |position: Position| (position as usize).checked_sub(1).map_or(0, |last| span(last).end);
        let start = (tie.start..tie.end).map(|position| span(position as usize)).find(|span| !span.is_empty());
        Ambiguity {
            span: Span::new(start.map_or(end(tie.end), |span| span.start), end(tie.end)),
            readings: tie.readings.map(|(production, cut)| (production, end(cut))),
        }
    }

    /// One copy of the sink's code serves all the callers.
    #[inline(never)]
    fn step<'t, S: Sink<Token = V>>(
        &mut self,
        tables: impl TableRef<'t>,
        made: Move,
        next: Span,
        sink: &mut S,
    ) -> Outcomes<S, ()> {
        let sink = (S::BREAKS_TIES || self.ambiguities.is_empty()).then_some(sink);
        let Machine { stack, waiting, workspace, .. } = self;
        step(&tables, &mut WithValues { stack, waiting, memo: &mut workspace.memo, next, sink }, made)
    }

    /// Forgets the waiting tokens, and gives them.
    pub(crate) fn drop_waiting(&mut self) -> VecDeque<Lexeme<V>> {
        self.fork = None;
        core::mem::take(&mut self.waiting)
    }

    /// Removes the top symbol. No token may be waiting.
    pub(crate) fn pop(&mut self) {
        self.stack.pop();
    }
}

#[inline(always)]
fn situation<'a, V>(
    tables: &Tables<'_>,
    stack: &'a Stack,
    waiting: &VecDeque<Lexeme<V>>,
    fork: &'a Option<Box<Fork>>,
) -> Situation<'a> {
    let mut pending = Pending::default();
    match fork {
        _ if !tables.has_choices() => {}
        Some(fork) => return Situation { stack: stack.view(), pending, graph: &fork.graph },
        None => waiting.iter().for_each(|lexeme| pending.push(lexeme.terminal)),
    }
    Situation { pending, ..Situation::at_rest(stack.view()) }
}

/// The parser's own stack, with the sink that holds its values.
struct WithValues<'a, S: Sink> {
    stack: &'a mut Stack,
    waiting: &'a mut VecDeque<Lexeme<S::Token>>,
    memo: &'a mut Memo,
    /// Of the next token.
    next: Span,
    sink: Option<&'a mut S>,
}

impl<S: Sink> Steps for WithValues<'_, S> {
    type Halt = Halt<S::Token, S::Error>;

    #[inline(always)]
    fn push(&mut self, is_token: bool) -> Result<(), Self::Halt> {
        self.memo.overwrite(self.stack.depth);
        if !self.stack.push(self.next.start) {
            return Err(Halt::TooDeep(self.next));
        }
        if is_token {
            self.stack.last_end = self.next.end;
        }
        Ok(())
    }

    #[inline(always)]
    fn below(&self, count: usize) -> Result<State, Self::Halt> {
        // Only damaged tables reduce more symbols than there are.
        Ok(self.stack.frames[self.stack.depth.checked_sub(count).ok_or(Halt::TooDeep(self.next))?].below)
    }

    #[inline(always)]
    fn report(&mut self, made: Move) -> Result<(), Self::Halt> {
        let lexeme = made.reads_token().then(|| present(self.waiting.pop_front()));
        let (Some(sink), view) = (&mut self.sink, self.stack.view()) else { return Ok(()) };
        let reduced = match (made, lexeme) {
            (Move::ShiftReduce(production), Some(Lexeme { terminal, token, .. })) => {
                sink.shift_reduce(production, terminal, token, view)
            }
            (Move::Reduce(production) | Move::ReduceEmpty(production), _) => sink.reduce(production, view),
            (_, lexeme) => {
                let Lexeme { terminal, token, .. } = present(lexeme);
                sink.shift(terminal, token, view);
                Ok(None)
            }
        };
        reduced.map(drop).map_err(|(error, span)| Halt::Failed(error, span))
    }

    #[inline(always)]
    fn replace(&mut self, count: usize, state: State) {
        self.stack.depth -= count - 1;
        self.stack.state = state;
    }
}
