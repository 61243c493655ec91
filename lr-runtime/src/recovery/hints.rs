//! Mends a text at the places where an earlier parse of it suggests that the faults really are.
//!
//! An error may be found long after its cause, when actions cannot be taken back. A tree can be made again.

use alloc::vec;
use alloc::vec::Vec;

use super::closing::{MAX_INSERTIONS, closing};
use super::edit::Edit;
use super::state::{Hint, Recovery, Stopped};
use crate::machine::Completion;
use crate::sink::{Grammar, RecoverySink};
use crate::source::{Found, Source};
use crate::span::Span;
use crate::tables::{TableRef, Terminal};

/// The text after an unclosed token's true end must parse for so many tokens.
const SHIFTS_AFTER_TOKEN: usize = 50;
const STEPS_PER_TOKEN: usize = 1_000_000;

impl<G: Grammar, T: TableRef<'static>, S: RecoverySink<Token = I::Token>, I: Source> Recovery<'_, G, T, S, I> {
    /// Follows the hints that are due before the next token.
    #[inline(never)]
    pub(super) fn follow_hints(&mut self) -> Result<(), Stopped> {
        while let Some(&(offset, hint)) = self.hints.last() {
            let Found { terminal, span: next, .. } = self.found();
            if next.start.max(next.end) <= offset {
                break;
            }
            self.hints.pop();
            match hint {
                Hint::Close(closer) if self.machine.last_end() <= offset => self.close(closer)?,
                Hint::Unclosed if next.start <= offset => self.cut_short(terminal, next)?,
                // A repair has gone past it.
                _ => {}
            }
        }
        Ok(())
    }

    /// Inserts the closer, after whatever it needs before it.
    fn close(&mut self, closer: Terminal) -> Result<(), Stopped> {
        let mut simulator = self.machine.simulator(self.tables);
        let mut completion = Completion::new(&mut simulator);
        let terminals: Vec<_> = core::iter::from_fn(|| completion.next(&mut simulator)).take(MAX_INSERTIONS).collect();
        self.steps += simulator.steps;
        let count = terminals.iter().position(|&terminal| terminal == closer).map_or(0, |last| last + 1);
        let edits: Vec<_> = terminals[..count].iter().map(|&terminal| Edit::Insert(terminal)).collect();
        self.apply(&edits, &mut Vec::new())
    }

    /// Passes over a token, but only up to the first end of a line after which the input parses well.
    fn cut_short(&mut self, terminal: Terminal, token: Span) -> Result<(), Stopped> {
        let (mark, limit, mut end) = (self.input.mark(), self.steps + STEPS_PER_TOKEN, token.start);
        let no_token = self.tables.no_token();
        while end < token.end {
            self.check_steps()?;
            let rest = &self.input.text()[end + 1..token.end];
            let line = rest.iter().position(|byte| matches!(byte, b'\n' | b'\r')).filter(|_| self.steps < limit);
            end = line.map_or(token.end, |length| end + 1 + length);
            self.input.jump(&mark, end);
            let (edits, steps) = self.try_out(|trials| {
                // In its place comes a token of its own kind, or what finishes the construct, or any one token.
                let own = (terminal != no_token).then(|| vec![Edit::Insert(terminal)]);
                let finish = closing(trials).map(|closing| closing.edits);
                let others = (Terminal::ERROR.0 + 1..no_token.0).map(|other| vec![Edit::Insert(Terminal(other))]);
                own.into_iter().chain(finish).chain(others).find(|edits| {
                    !edits.contains(&Edit::Delete)
                        && trials.after(edits).is_some_and(|resumed| trials.goes_on(&resumed, SHIFTS_AFTER_TOKEN))
                })
            });
            self.steps += steps;
            if let Some(edits) = edits {
                self.sink.pass_over(Span::new(token.start, end));
                return self.apply(&edits, &mut Vec::new());
            }
        }
        self.sink.pass_over(token);
        Ok(())
    }
}
