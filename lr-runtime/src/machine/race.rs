//! The quick way through a fork that is decided within a few tokens, as nearly all are.
//!
//! Each reading is an ordinary LR parser, and they never merge, so nothing has to be weighed. If
//! exactly one survives, the machine replays it. Otherwise the race is given up, and the machine
//! reads the same tokens again on its graph.

use alloc::vec::Vec;

use super::halt::Outcome;
use super::plain::Machine;
use super::shared::{Frames, PushedFrame, SharedStack, Underflow, WithoutValues};
use super::sink::Sink;
use super::stack::View;
use super::step::step;
use crate::source::{Lexeme, Source};
use crate::span::Bounds;
use crate::steps;
use crate::tables::{Action, Move, TableRef, Terminal};

/// Readings that do not merge multiply at each fork, so a race has to be short.
const MAX_MOVES: usize = 1024;

#[derive(Clone, Copy)]
struct Reading {
    stack: SharedStack,
    /// One more than the index of its latest move.
    latest: usize,
}

/// The race is too long, or has met an action that is neither a move nor a fork.
struct GivenUp;

#[derive(Default)]
pub(super) struct Race {
    frames: Vec<PushedFrame>,
    /// Each with its reading's `latest` before it.
    moves: Vec<(Move, usize)>,
    readings: Vec<Reading>,
    /// Those that have shifted the token that is being read.
    survivors: Vec<Reading>,
    /// The choices that have yet to be tried on it.
    untried: Vec<(Reading, Action)>,
    winning_moves: Vec<Move>,
}

impl Race {
    /// Reads a terminal if the parser forks on it. Says whether there is a race to `finish`.
    #[inline(always)]
    pub(super) fn start<'t>(&mut self, tables: impl TableRef<'t>, parser: View<'_>, terminal: Terminal) -> bool {
        if !tables.has_forks()
            || tables.is_guarded(terminal)
            || !matches!(tables.action(parser.state, terminal), Action::Fork(_))
        {
            return false;
        }
        self.frames.clear();
        self.moves.clear();
        self.readings.clear();
        self.readings.push(Reading { stack: SharedStack::of(parser), latest: 0 });
        self.take(tables, parser, terminal)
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
            source.took(lexeme.terminal, lexeme.bounds);
            machine.waiting.push_back(lexeme);
            if let [winner] = self.readings[..] {
                self.note_winning_moves(winner);
                return machine.replay(tables, &self.winning_moves, None, sink).map(|()| false);
            }
            let parser = machine.view();
            let mut is_given_up = false;
            let next = source.next(&mut |token| {
                tables.token_fits(token, |terminal| self.fits(tables, parser, terminal, &mut is_given_up))
            });
            if is_given_up {
                // The source was given a wrong answer, and will be asked again.
                return machine.take_waiting_again(tables, sink);
            }
            let terminal =
                tables.softened(next.terminal, |terminal| self.fits(tables, parser, terminal, &mut is_given_up));
            // A guard must see the actions of a fork that the graph would have decided by now.
            if is_given_up || tables.is_guarded(terminal) || !self.take(tables, parser, terminal) {
                machine.take_waiting_again(tables, sink)?;
                return machine.feed_and_tell(tables, next, source, sink);
            }
            lexeme = Lexeme { terminal, ..next };
        }
    }

    fn note_winning_moves(&mut self, Reading { mut latest, .. }: Reading) {
        steps::count(self.moves.len());
        self.winning_moves.clear();
        while let Some(&(made, previous)) = self.moves.get(latest.wrapping_sub(1)) {
            self.winning_moves.push(made);
            latest = previous;
        }
        self.winning_moves.reverse();
    }

    /// Says whether the race goes on after a terminal.
    #[inline(always)]
    fn take<'t>(&mut self, tables: impl TableRef<'t>, parser: View<'_>, terminal: Terminal) -> bool {
        // The end may be shifted again and again, which no race outlasts.
        let goes_on = terminal != Terminal::END && self.read(tables, parser, terminal).is_ok_and(|fits| fits);
        core::mem::swap(&mut self.readings, &mut self.survivors);
        steps::count(if goes_on { 0 } else { self.moves.len() });
        goes_on
    }

    fn fits<'t>(
        &mut self,
        tables: impl TableRef<'t>,
        parser: View<'_>,
        terminal: Terminal,
        is_given_up: &mut bool,
    ) -> bool {
        let verdicts = self.readings.iter().map(|reading| tables.certainly_fits(reading.stack.state, terminal));
        if verdicts.clone().any(|fits| fits == Some(true)) {
            return true;
        }
        if verdicts.clone().all(|fits| fits == Some(false)) {
            return false;
        }
        let kept_moves = self.moves.len();
        let kept_frames = self.frames.len();
        let fits = self.read(tables, parser, terminal);
        steps::count(self.moves.len() - kept_moves);
        self.moves.truncate(kept_moves);
        self.frames.truncate(kept_frames);
        *is_given_up |= fits.is_err();
        fits.unwrap_or(false)
    }

    /// Finds the survivors of a terminal, and says whether there are any.
    #[inline(never)]
    fn read<'t>(&mut self, tables: impl TableRef<'t>, parser: View<'_>, terminal: Terminal) -> Result<bool, GivenUp> {
        let frames = &mut Frames { parser, pushed: &mut self.frames };
        self.survivors.clear();
        self.untried.clear();
        for &(mut reading) in &self.readings {
            let mut action = tables.action(reading.stack.state, terminal);
            loop {
                match action {
                    Action::Move(_) if self.moves.len() == MAX_MOVES => return Err(GivenUp),
                    Action::Move(made) => {
                        let stack = &mut WithoutValues { frames, stack: &mut reading.stack, next: Bounds::default() };
                        step(&tables, stack, made).map_err(|Underflow| GivenUp)?;
                        self.moves.push((made, reading.latest));
                        reading.latest = self.moves.len();
                        if !made.reads_token() {
                            action = tables.action(reading.stack.state, terminal);
                            continue;
                        }
                        self.survivors.push(reading);
                    }
                    Action::Fork(_) => self.untried.extend(tables.choices(action).map(|choice| (reading, choice))),
                    Action::Error => {}
                    Action::Accept | Action::Peek(_) => return Err(GivenUp),
                }
                let Some(choice) = self.untried.pop() else { break };
                (reading, action) = choice;
            }
        }
        Ok(!self.survivors.is_empty())
    }
}
