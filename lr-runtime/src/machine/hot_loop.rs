//! The hot loop. It is inlined into each parser, where the tables are constants.
//!
//! It makes the plain machine's moves, but reduces before it knows that the token fits. Whatever
//! is more than a move, it leaves to its caller.

use alloc::vec::Vec;

use super::asked::{Asked, only_choice};
use super::memo::Memo;
use super::simulator::Workspace;
use super::sink::Sink;
use super::stack::{Frame, Stack};
use crate::invariant::at;
use crate::source::{Lexeme, Source};
use crate::span::Span;
use crate::tables::{Production, Rule, State, TableRef, Tables, Terminal};

pub(super) enum Stop<V, E> {
    Accepted,
    Failed(E, Span),
    /// The token, read as this terminal, is wrong or guarded, or has choices, or the stack is full.
    Stuck(Lexeme<V>, Terminal, Checkpoint),
}

/// The stack as it was when a token arrived. Only empty productions write to it after that.
pub(super) struct Checkpoint {
    depth: usize,
    state: State,
    overwritten: Vec<(usize, Frame)>,
    sink_mark: usize,
}

impl Checkpoint {
    /// Takes back the reductions that were made for the token.
    #[inline(always)]
    pub(super) fn restore(mut self, stack: &mut Stack, memo: &mut Memo, sink: &mut impl Sink) {
        while let Some((index, frame)) = self.overwritten.pop() {
            memo.overwrite(index);
            stack.frames[index] = frame;
        }
        (stack.depth, stack.state) = (self.depth, self.state);
        sink.take_back(self.sink_mark);
    }
}

/// With `RECOVERS`, a wrong token leaves no trace in the sink. One that cannot take reductions back
/// only hears of them once the token is known to fit.
#[inline(always)]
pub(super) fn run<'t, const RECOVERS: bool, I: Source, S: Sink<Token = I::Token>>(
    tables: impl TableRef<'t>,
    home: &mut Stack,
    workspace: &mut Workspace,
    source: &mut I,
    sink: &mut S,
) -> Stop<S::Token, S::Error> {
    // A local whose address is never taken lives in registers.
    let mut stack = core::mem::take(home);
    let mut overwritten = Vec::new();
    let has_memo = tables.is_asked;
    let checks = RECOVERS && !S::TAKES_BACK;
    let stop = 'tokens: loop {
        let mut asked = Asked::new(tables, stack.view(), workspace);
        let lexeme = source.next_after(stack.last_end, &mut asked);
        let terminal = tables.softened(
            lexeme.terminal,
            #[inline(always)]
            |terminal| asked.terminal_fits(terminal),
        );
        let mut cell = tables.cell(stack.state, terminal);
        let may_move =
            !tables.is_guarded(terminal) && (!checks || tables.reads_token(cell) || asked.terminal_fits(terminal));
        let bounds = lexeme.bounds;
        let (depth, state) = (stack.depth, stack.state);
        let sink_mark = sink.mark();
        if tables.has_empty() {
            overwritten.clear();
        }
        #[expect(clippy::while_immutable_condition, reason = "every way out of it is a jump")]
        while may_move {
            let production = tables.production(cell);
            if tables.reads_token(cell) {
                if has_memo {
                    workspace.memo.overwrite(stack.depth);
                }
                if !stack.push(bounds.start) {
                    break;
                }
                stack.last_end = bounds.end;
                if RECOVERS {
                    source.took(terminal, bounds);
                } else {
                    source.took_unnoted(terminal, bounds);
                }
                // Most tokens' values are never read, and one that is made here is then not made at all.
                let token = if I::RECALLS_TOKENS { source.recall(bounds) } else { lexeme.token };
                if let Some(state) = tables.as_shift(cell) {
                    stack.state = state;
                    sink.shift(terminal, token, stack.view());
                } else {
                    match sink.shift_reduce(production, terminal, token, stack.view()) {
                        // Reading the state back from its frame would delay the next look-up.
                        Ok(Some((1, rule))) => stack.state = tables.goto(stack.state, Rule(rule)),
                        Ok(shape) => reduce(&tables, &mut stack, production, shape),
                        Err((error, span)) => break 'tokens Stop::Failed(error, span),
                    }
                }
                continue 'tokens;
            }
            if !tables.pops(cell) {
                if tables.accepts(cell) {
                    break 'tokens Stop::Accepted;
                } else if !tables.reduces_empty(cell) {
                    let top = (stack.depth, stack.state);
                    let choice = tables.has_forks().then(|| only_choice(tables, &stack.frames, top, cell, terminal));
                    let Some(choice) = choice.flatten() else { break };
                    cell = choice;
                    continue;
                }
                if stack.depth < depth {
                    overwritten.push((stack.depth, stack.frames[stack.depth]));
                }
                if has_memo {
                    workspace.memo.overwrite(stack.depth);
                }
                if !stack.push(bounds.start) {
                    break;
                }
            }
            match sink.reduce(production, stack.view()) {
                Ok(shape) => reduce(&tables, &mut stack, production, shape),
                Err((error, span)) => break 'tokens Stop::Failed(error, span),
            }
            cell = tables.cell(stack.state, terminal);
        }
        let token = if I::RECALLS_TOKENS { source.recall(bounds) } else { lexeme.token };
        break Stop::Stuck(Lexeme { token, ..lexeme }, terminal, Checkpoint { depth, state, overwritten, sink_mark });
    };
    *home = stack;
    stop
}

/// Replaces a production's frames by one. An empty production has had one pushed for it.
#[inline(always)]
fn reduce(tables: &Tables<'_>, stack: &mut Stack, production: Production, shape: Option<(usize, usize)>) {
    let (length, rule) = match shape {
        Some((length, rule)) => (length, Rule(rule)),
        None => tables.shape(production),
    };
    stack.depth -= length.saturating_sub(1);
    stack.state = tables.goto(at(&stack.frames, stack.depth - 1).below, rule);
}
