//! The hot loop. It is inlined into each parser, where the tables are constants.

use alloc::vec::Vec;

use super::stack::Frame;
use super::{Fed, Lexeme, Pending, Semantics, Simulator, Source, Stack};
use crate::Span;
use crate::tables::TableRef;

pub(super) enum Stop<T, E> {
    Accepted,
    Failed(E, Span),
    /// The token is wrong, or needs a closer look, or the stack is full.
    Stuck(Lexeme<T>, Checkpoint),
}

/// The stack as it was when a token arrived. Only empty productions write to it after that.
pub(super) struct Checkpoint {
    depth: usize,
    state: usize,
    overwritten: Vec<(usize, Frame)>,
}

impl Checkpoint {
    /// Takes back the reductions on `terminal`, and says whether it could have been shifted.
    #[cold]
    pub(super) fn restore<'t>(mut self, tables: impl TableRef<'t>, stack: &mut Stack, terminal: usize) -> bool {
        while let Some((place, frame)) = self.overwritten.pop() {
            stack.frames[place] = frame;
        }
        (stack.depth, stack.state) = (self.depth, self.state);
        let mut simulator = Simulator::new(tables, stack);
        simulator.feed(&mut simulator.probe(Pending::default()), terminal) != Fed::Rejected
    }
}

#[inline(always)]
pub(super) fn run<'t, S: Semantics>(
    tables: impl TableRef<'t>,
    home: &mut Stack,
    source: &mut impl Source<Token = S::Token>,
    semantics: &mut S,
) -> Stop<S::Token, S::Error> {
    // A local whose address is never taken lives in registers.
    let mut stack = core::mem::take(home);
    let mut overwritten = Vec::new();
    let has_empty = tables.has_empty();
    let stop = 'tokens: loop {
        let lexeme = source.next_after(stack.last_end);
        let (terminal, span) = (lexeme.terminal, lexeme.span);
        let (depth, state) = (stack.depth, stack.state);
        if has_empty {
            overwritten.clear();
        }
        while tables.fallback(terminal).is_none() {
            let action = tables.action(stack.state, terminal);
            let code = action.wrapping_sub(tables.fused);
            if action < tables.ordinary {
                if !stack.push(&tables, span.start, S::SPANS) {
                    break;
                }
                stack.last_end = span.end;
                if action < tables.fused {
                    stack.state = action;
                    semantics.shift(terminal, lexeme.token, stack.view());
                } else {
                    match semantics.shift_reduce(code, terminal, lexeme.token, stack.view()) {
                        Ok(shape) => stack.reduce_fused(&tables, code, shape),
                        Err((error, span)) => break 'tokens Stop::Failed(error, span),
                    }
                }
                continue 'tokens;
            }
            if action >= tables.empty {
                if action == tables.accept {
                    break 'tokens Stop::Accepted;
                }
                if action > tables.accept || !has_empty {
                    break;
                }
                if stack.depth < depth {
                    overwritten.push((stack.depth, stack.frames[stack.depth]));
                }
                if !stack.push(&tables, span.start, S::SPANS) {
                    break;
                }
            }
            match semantics.reduce(code, stack.view()) {
                Ok(shape) => stack.reduce(&tables, code, shape),
                Err((error, span)) => break 'tokens Stop::Failed(error, span),
            }
        }
        break Stop::Stuck(lexeme, Checkpoint { depth, state, overwritten });
    };
    *home = stack;
    stop
}
