//! Builds a [`Trace`] from the machine's moves.
//!
//! The machine makes a fork's moves only once that is decided. The tracer makes them again on a
//! stack of its own, and so sees where there were other choices.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;

use super::guarded::Guarded;
use super::trace::{Line, StepKind, Trace, reduction};
use crate::machine::{Halt, Machine, Probe, Reduced, SharedStack, Simulator, Sink, Verdict, View, Workspace};
use crate::source::Source;
use crate::span::{Bounds, Span};
use crate::tables::{Action, Move, Production, Tables, Terminal};
use crate::tree::Outline;

/// The work allowed for finding out why the choices of forks were abandoned.
const MAX_STEPS: usize = 20_000_000;

#[inline]
pub(crate) fn trace<'a, G: Sink>(
    tables: &Tables<'_>,
    outline: &Outline<'a>,
    grammar: G,
    mut machine: Machine<G::Token>,
    mut source: impl Source<Token = G::Token>,
) -> Trace<'a> {
    let workspace = &mut Workspace::default();
    let simulator = Simulator::new(tables, machine.view().without_frames(), workspace);
    let trace = Trace { lines: Vec::new(), symbols: Vec::new(), input: Vec::new() };
    let stack = simulator.parser_stack();
    let mut tracer = Tracer { simulator, stack, outline: *outline, trace, tokens: Vec::new(), position: 0, steps: 0 };
    let mut sink = Guarded { grammar: &grammar, sink: Moves(Vec::new()) };
    let mut ending = None;
    loop {
        let lexeme = source.next(&mut |token| ending.is_none() && machine.token_fits(tables, token));
        let (mut terminal, bounds) = (lexeme.terminal, lexeme.bounds);
        if terminal != Terminal::END {
            tracer.trace.input.push(tracer.name(terminal));
        }
        // After an error, the rest is only read to be shown.
        if ending.is_none() {
            let ties = machine.ambiguities.len();
            let outcome = machine.feed(tables, lexeme, &mut sink);
            terminal = outcome.as_ref().map_or(terminal, |taken| taken.terminal);
            tracer.tokens.push((terminal, bounds));
            let tie = machine.ambiguities.get(ties).map(|tie| tie.span);
            sink.sink.0.drain(..).for_each(|production| tracer.follow(production, tie));
            if let Err(Halt::Rejected(_)) = outcome {
                tracer.explain_fork(None, false);
            }
            ending = match outcome {
                Ok(taken) if !taken.is_accepted => None,
                Ok(_) if machine.ambiguities.is_empty() => Some(StepKind::Accept),
                _ => Some(StepKind::Error),
            };
        }
        if let Some(ending) = ending.filter(|_| terminal == Terminal::END || terminal == tables.no_token()) {
            tracer.record(ending, 0, String::new());
            return tracer.trace;
        }
        source.took(terminal, bounds);
    }
}

/// For each move, the production that it reduces. A plain shift has none.
struct Moves(Vec<Option<Production>>);

impl Sink for Moves {
    type Token = ();
    type Error = Infallible;
    const BREAKS_TIES: bool = true;

    #[inline]
    fn shift(&mut self, _: Terminal, _: Option<()>, _: View<'_>) {
        self.0.push(None);
    }

    #[inline]
    fn shift_reduce(
        &mut self,
        production: Production,
        _: Terminal,
        _: Option<()>,
        view: View<'_>,
    ) -> Reduced<Infallible> {
        self.reduce(production, view)
    }

    #[inline]
    fn reduce(&mut self, production: Production, _: View<'_>) -> Reduced<Infallible> {
        self.0.push(Some(production));
        Ok(None)
    }
}

struct Tracer<'t, 'a> {
    simulator: Simulator<'t, &'t Tables<'t>>,
    stack: SharedStack,
    outline: Outline<'a>,
    trace: Trace<'a>,
    /// Those that the machine has been given, and how many of them have been shifted.
    tokens: Vec<(Terminal, Bounds)>,
    position: usize,
    /// The work on explaining forks.
    steps: usize,
}

impl<'a> Tracer<'_, 'a> {
    fn top(&self) -> Option<usize> {
        self.trace.symbols.len().checked_sub(1)
    }

    #[inline]
    fn record(&mut self, kind: StepKind, length: usize, note: String) {
        let line =
            Line { kind, top: self.top(), position: self.position, length, pushed: self.trace.symbols.len(), note };
        self.trace.lines.push(line);
    }

    /// Records a step that replaces `length` symbols by one.
    #[inline]
    fn replace(&mut self, kind: StepKind, length: usize, pushed: &'a str) {
        self.record(kind, length, String::new());
        let below = (0..length).fold(self.top(), |symbol, _| self.trace.symbols[symbol?].1);
        self.trace.symbols.push((pushed, below));
    }

    fn name(&self, terminal: Terminal) -> &'a str {
        self.outline.terminals.get(terminal.0).copied().unwrap_or("(unrecognised)")
    }

    /// The index of the next token. A reading may shift the end of input several times.
    fn next(&self) -> usize {
        self.position.min(self.tokens.len() - 1)
    }

    /// Makes one of the machine's moves. `tie` is the ambiguous stretch of the fork that it is in.
    #[inline]
    fn follow(&mut self, production: Option<Production>, tie: Option<Span>) {
        let tables = self.simulator.tables;
        let (terminal, bounds) = self.tokens[self.next()];
        let shift = || tables.choices(tables.action(self.stack.state, terminal)).next();
        let Some(Action::Move(made)) = production.map(|production| tables.reduction(production)).or_else(shift) else {
            return;
        };
        self.explain_fork(
            Some(made),
            tie.is_some_and(|tie| tie.start <= bounds.start && self.stack.last_end <= tie.end),
        );
        self.simulator.apply(&mut self.stack, made, bounds);
        if made.reads_token() {
            self.replace(StepKind::Shift, 0, self.name(terminal));
            self.position += 1;
        }
        if let Some((length, rule)) = production.map(|production| tables.shape(production)) {
            self.replace(StepKind::Reduce, length, self.outline.rules[rule.0]);
        }
    }

    /// If the next token has a fork here, follows each choice but the winner on its own.
    #[inline]
    fn explain_fork(&mut self, winner: Option<Move>, is_tied: bool) {
        let tables = self.simulator.tables;
        let first = self.tokens[self.next()].0;
        let fork @ Action::Fork(_) = tables.action(self.stack.state, first) else { return };
        self.record(StepKind::Fork, 0, format!("fork on {}", self.name(first)));
        for choice in tables.choices(fork) {
            let (Action::Move(choice), true) = (choice, winner.map(Action::Move) != Some(choice)) else { continue };
            let cause = match self.last_token(choice) {
                _ if self.steps > MAX_STEPS || self.simulator.is_exhausted => {
                    format!("finding out why takes more than the limit of {MAX_STEPS} steps")
                }
                Some(index) => format!("it cannot take {}, token {index}", self.name(self.tokens[index].0)),
                None if is_tied => "it ties".into(),
                None if tables.has_order() => "it has less weight, or comes later in order".into(),
                None => "it has less weight".into(),
            };
            let choice = match choice.production().filter(|_| !choice.reads_token()) {
                None => format!("shift {}", self.name(first)),
                Some(production) => {
                    let (length, rule) = tables.shape(production);
                    reduction(self.outline.rules[rule.0], &self.trace.symbols_under(self.top(), length))
                }
            };
            self.record(StepKind::Abandon, 0, format!("abandon {choice}: {cause}"));
        }
    }

    /// The index of the token that ends the reading which makes this choice next.
    #[inline]
    fn last_token(&mut self, choice: Move) -> Option<usize> {
        let first = self.next() + usize::from(choice.reads_token());
        let Tracer { simulator, tokens, steps, .. } = self;
        let size = simulator.size();
        let mut probe = Probe::from(self.stack);
        (simulator.steps, simulator.is_exhausted) = (*steps, false);
        simulator.apply(&mut probe.stack, choice, Bounds::default());
        let last = (first..tokens.len()).find(|&index| {
            simulator.steps > MAX_STEPS
                || simulator.feed(&mut probe, tokens[index].0, Bounds::default()) == Verdict::Rejected
        });
        *steps = simulator.steps;
        simulator.shrink_to(size);
        last
    }
}
