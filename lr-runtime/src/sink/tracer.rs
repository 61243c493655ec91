//! Builds a [`Trace`] from the machine's moves.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;

use super::guarded::Guarded;
use super::trace::{Line, StepKind, Trace, reduction};
use crate::machine::{Halt, Machine, Reduced, Simulator, Sink, Situation, Verdict, View, Workspace};
use crate::source::Source;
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
    let trace = Trace { lines: Vec::new(), symbols: Vec::new(), input: Vec::new() };
    let tracer = Tracer { tables, outline: *outline, trace, position: 0, workspace: Workspace::default(), steps: 0 };
    let (mut sink, mut is_parsing, mut is_accepted) = (Guarded { grammar: &grammar, sink: tracer }, true, false);
    loop {
        let lexeme = source.next(&mut |token| is_parsing && machine.token_fits(tables, token));
        let (mut terminal, span) = (lexeme.terminal, lexeme.span);
        if terminal != Terminal::END {
            sink.sink.trace.input.push(outline.terminals.get(terminal.0).copied().unwrap_or("(unrecognised)"));
        }
        // After an error, the rest is only read to be shown.
        if is_parsing {
            match machine.feed(tables, lexeme, &mut sink) {
                Ok(taken) => {
                    (terminal, is_accepted, is_parsing) = (taken.terminal, taken.is_accepted, !taken.is_accepted)
                }
                Err(halt) => {
                    if let Halt::Rejected(_) = halt {
                        let terminals = machine.waiting().map(|waiting| waiting.0).chain([terminal]);
                        sink.sink.fork(None, false, terminals, machine.view());
                    }
                    is_parsing = false;
                }
            }
        }
        if !is_parsing && (terminal == Terminal::END || terminal == tables.no_token()) {
            break;
        }
        source.took(terminal, span);
    }
    let ending = if is_accepted && machine.ambiguities.is_empty() { StepKind::Accept } else { StepKind::Error };
    sink.sink.record(ending, 0, String::new());
    sink.sink.trace
}

struct Tracer<'t, 'a> {
    tables: &'t Tables<'t>,
    outline: Outline<'a>,
    trace: Trace<'a>,
    /// How many tokens have been shifted.
    position: usize,
    workspace: Workspace,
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

    /// If the first of `terminals` has a fork here, follows each choice but the winner on its own.
    #[inline]
    fn fork(
        &mut self,
        winner: Option<Move>,
        is_tied: bool,
        terminals: impl Iterator<Item = Terminal> + Clone,
        stack: View<'_>,
    ) {
        let (tables, Some(first)) = (self.tables, terminals.clone().next()) else { return };
        let fork @ Action::Fork(_) = tables.action(stack.state, first) else { return };
        self.record(StepKind::Fork, 0, format!("fork on {}", self.name(first)));
        for choice in tables.choices(fork) {
            let (Action::Move(choice), true) = (choice, winner.map(Action::Move) != Some(choice)) else { continue };
            let mut simulator = Simulator::new(tables, Situation::at_rest(stack), &mut self.workspace);
            let (mut probe, steps_left) = (simulator.probe(), MAX_STEPS.saturating_sub(self.steps));
            let end = terminals.clone().enumerate().find(|&(index, terminal)| {
                let verdict = match index {
                    0 => simulator.feed_choosing(&mut probe, terminal, choice),
                    _ => simulator.feed(&mut probe, terminal),
                };
                verdict == Verdict::Rejected || simulator.steps > steps_left
            });
            let is_cut_short = simulator.steps > steps_left || simulator.is_exhausted;
            self.steps += simulator.steps;
            let cause = match end {
                _ if is_cut_short => format!("finding out why takes more than the limit of {MAX_STEPS} steps"),
                Some((index, terminal)) => {
                    format!("it cannot take {}, token {}", self.name(terminal), self.position + index)
                }
                None if is_tied => "it ties".into(),
                None => "it has less weight".into(),
            };
            let choice = match choice {
                Move::Shift(_) | Move::ShiftReduce(_) => format!("shift {}", self.name(first)),
                Move::Reduce(production) | Move::ReduceEmpty(production) => {
                    let (length, rule) = tables.shape(production);
                    reduction(self.outline.rules[rule.0], &self.trace.symbols_under(self.top(), length))
                }
            };
            self.record(StepKind::Abandon, 0, format!("abandon {choice}: {cause}"));
        }
    }
}

impl Sink for Tracer<'_, '_> {
    type Token = ();
    type Error = Infallible;
    const BREAKS_TIES: bool = true;

    #[inline]
    fn shift(&mut self, terminal: Terminal, _: Option<()>, _: View<'_>) {
        self.replace(StepKind::Shift, 0, self.name(terminal));
        self.position += 1;
    }

    #[inline]
    fn reduce(&mut self, production: Production, _: View<'_>) -> Reduced<Infallible> {
        let (length, rule) = self.tables.shape(production);
        self.replace(StepKind::Reduce, length, self.outline.rules[rule.0]);
        Ok(None)
    }

    #[inline]
    fn replaying(
        &mut self,
        next: Move,
        is_tied: bool,
        terminals: impl Iterator<Item = Terminal> + Clone,
        view: View<'_>,
    ) {
        self.fork(Some(next), is_tied, terminals, view);
    }
}
