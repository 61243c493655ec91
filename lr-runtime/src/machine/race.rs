//! The quick way through a fork that is decided within a few tokens, as nearly all are.
//!
//! Each reading is an ordinary LR parser, and they never merge, so nothing has to be weighed. If
//! exactly one survives, the machine replays it. Otherwise the race is given up, and the machine
//! reads the same tokens again on its graph.

use alloc::vec::Vec;

use super::halt::Outcome;
use super::plain::Machine;
use super::sink::Sink;
use super::stack::View;
use crate::source::{Lexeme, Source};
use crate::steps;
use crate::tables::{Action, Move, State, TableRef, Terminal};

/// Readings that do not merge multiply at each fork, so a race has to be short.
const MAX_MOVES: usize = 1024;

/// The top of a stack. Up to the parser's depth it is so many of the parser's symbols. The numbers
/// after that are the race's moves.
type Top = usize;

/// A move, and the stack after it.
#[derive(Clone, Copy)]
struct Made {
    by: Move,
    state: State,
    below: Top,
    /// The stack before it.
    before: Top,
}

/// The race is too long, or has met an action that is neither a move nor a fork.
struct GivenUp;

#[derive(Default)]
pub(super) struct Race {
    moves: Vec<Made>,
    readings: Vec<Top>,
    /// Those that have shifted the token that is being read.
    survivors: Vec<Top>,
    /// The choices that have yet to be tried on it.
    untried: Vec<(Top, Action)>,
    winning_moves: Vec<Move>,
}

impl Race {
    /// Reads a terminal if the parser forks on it. Says whether there is a race to `finish`.
    #[inline(always)]
    pub(super) fn start<'t>(&mut self, tables: impl TableRef<'t>, stack: View<'_>, terminal: Terminal) -> bool {
        if !tables.has_forks()
            || tables.is_guarded(terminal)
            || !matches!(tables.action(stack.state, terminal), Action::Fork(_))
        {
            return false;
        }
        self.moves.clear();
        self.readings.clear();
        self.readings.push(stack.depth);
        self.take(tables, stack, terminal)
    }

    /// Takes that token, and those after it until the race is over. Says whether that completed the input.
    #[inline(never)]
    pub(super) fn finish<'t, S: Sink>(
        &mut self,
        tables: impl TableRef<'t>,
        machine: &mut Machine<S::Token>,
        mut lexeme: Lexeme<S::Token>,
        source: &mut impl Source<Token = S::Token>,
        sink: &mut S,
    ) -> Outcome<S, bool> {
        loop {
            source.took(lexeme.terminal, lexeme.span);
            machine.waiting.push_back(lexeme);
            if let [winner] = self.readings[..] {
                self.note_winning_moves(machine.view(), winner);
                return machine.replay(tables, &self.winning_moves, None, sink).map(|()| false);
            }
            let (stack, mut is_given_up) = (machine.view(), false);
            let next = source.next(&mut |token| {
                tables.token_fits(token, |terminal| self.fits(tables, stack, terminal, &mut is_given_up))
            });
            if is_given_up {
                // The source was given a wrong answer, and will be asked again.
                return machine.take_waiting_again(tables, sink);
            }
            let terminal =
                tables.softened(next.terminal, |terminal| self.fits(tables, stack, terminal, &mut is_given_up));
            // A guard must see the actions of a fork that the graph would have decided by now.
            if is_given_up || tables.is_guarded(terminal) || !self.take(tables, stack, terminal) {
                machine.take_waiting_again(tables, sink)?;
                return machine.feed_and_tell(tables, next, source, sink);
            }
            lexeme = Lexeme { terminal, ..next };
        }
    }

    fn note_winning_moves(&mut self, stack: View<'_>, mut top: Top) {
        steps::count(self.moves.len());
        self.winning_moves.clear();
        while let Some(&made) = self.made(stack, top) {
            self.winning_moves.push(made.by);
            top = made.before;
        }
        self.winning_moves.reverse();
    }

    /// Says whether the race goes on after a terminal.
    #[inline(always)]
    fn take<'t>(&mut self, tables: impl TableRef<'t>, stack: View<'_>, terminal: Terminal) -> bool {
        // The end may be shifted again and again, which no race outlasts.
        let goes_on = terminal != Terminal::END && self.read(tables, stack, terminal).is_ok_and(|fits| fits);
        core::mem::swap(&mut self.readings, &mut self.survivors);
        steps::count(if goes_on { 0 } else { self.moves.len() });
        goes_on
    }

    fn fits<'t>(
        &mut self,
        tables: impl TableRef<'t>,
        stack: View<'_>,
        terminal: Terminal,
        is_given_up: &mut bool,
    ) -> bool {
        let verdicts = self.readings.iter().map(|&top| tables.certainly_fits(self.state(stack, top), terminal));
        if verdicts.clone().any(|fits| fits == Some(true)) {
            return true;
        }
        if verdicts.clone().all(|fits| fits == Some(false)) {
            return false;
        }
        let kept = self.moves.len();
        let fits = self.read(tables, stack, terminal);
        steps::count(self.moves.len() - kept);
        self.moves.truncate(kept);
        *is_given_up |= fits.is_err();
        fits.unwrap_or(false)
    }

    /// Finds the survivors of a terminal, and says whether there are any.
    #[inline(never)]
    fn read<'t>(&mut self, tables: impl TableRef<'t>, stack: View<'_>, terminal: Terminal) -> Result<bool, GivenUp> {
        self.survivors.clear();
        self.untried.clear();
        for index in 0..self.readings.len() {
            let mut top = self.readings[index];
            let mut action = tables.action(self.state(stack, top), terminal);
            loop {
                match action {
                    Action::Move(next) => {
                        let state = self.make(tables, stack, top, next)?;
                        top = stack.depth + self.moves.len();
                        if !next.reads_token() {
                            action = tables.action(state, terminal);
                            continue;
                        }
                        self.survivors.push(top);
                    }
                    Action::Fork(_) => self.untried.extend(tables.choices(action).map(|choice| (top, choice))),
                    Action::Error => {}
                    Action::Accept | Action::Peek(_) => return Err(GivenUp),
                }
                let Some(choice) = self.untried.pop() else { break };
                (top, action) = choice;
            }
        }
        Ok(!self.survivors.is_empty())
    }

    /// Adds a move, and gives the state after it.
    #[inline(always)]
    fn make<'t>(
        &mut self,
        tables: impl TableRef<'t>,
        stack: View<'_>,
        before: Top,
        by: Move,
    ) -> Result<State, GivenUp> {
        let (state, below) = match by {
            Move::Shift(state) => (state, before),
            Move::ShiftReduce(production) | Move::Reduce(production) | Move::ReduceEmpty(production) => {
                let (length, rule) = tables.shape(production);
                let mut below = before;
                for _ in usize::from(by.reads_token())..length {
                    // Only damaged tables reduce more symbols than there are.
                    below =
                        self.made(stack, below).map_or(below.checked_sub(1), |made| Some(made.below)).ok_or(GivenUp)?;
                }
                (tables.goto(self.state(stack, below), rule), below)
            }
        };
        self.moves.push(Made { by, state, below, before });
        if self.moves.len() > MAX_MOVES { Err(GivenUp) } else { Ok(state) }
    }

    #[inline(always)]
    fn made(&self, stack: View<'_>, top: Top) -> Option<&Made> {
        self.moves.get(top.wrapping_sub(stack.depth + 1))
    }

    #[inline(always)]
    fn state(&self, stack: View<'_>, top: Top) -> State {
        self.made(stack, top).map_or_else(|| stack.state_at(top), |made| made.state)
    }
}
