//! The quick way through a fork whose readings never meet again, as in nearly all.
//!
//! Each reading is an ordinary LR parser, so nothing has to be weighed, and all that it remembers is which
//! way it went at each fork. If exactly one survives, the machine goes the same ways. Otherwise the race is
//! given up, and the machine reads the same tokens again on its graph.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::halt::Outcome;
use super::plain::Machine;
use super::shared::{Frames, PushedFrame, SharedStack, Underflow, WithoutValues};
use super::sink::Sink;
use super::stack::View;
use super::step::step;
use super::turns::Turns;
use crate::source::{Lexeme, Source};
use crate::span::Bounds;
use crate::steps;
use crate::tables::{Action, Cell, TableRef, Terminal};

/// Readings that do not merge multiply at each fork. Beyond these, for one token, the graph is quicker.
const MAX_READINGS: usize = 32;
const MAX_MOVES: usize = 1024;
/// Frames and turns that no reading reaches are freed once there are so many, besides as many as the readings had last time.
const MIN_GARBAGE: usize = 4096;

#[derive(Clone, Copy)]
struct Reading {
    stack: SharedStack,
    /// Its list in `Race::turns`.
    latest: usize,
}

/// The race has too many readings, or has met an action that is neither a move nor a fork.
struct GivenUp;

#[derive(Default)]
pub(super) struct Race {
    frames: Vec<PushedFrame>,
    live_frames: usize,
    turns: Turns,
    live_turns: usize,
    readings: Vec<Reading>,
    /// Those that have shifted the token that is being read.
    survivors: Vec<Reading>,
    /// The choices that have yet to be tried on it.
    untried: Vec<(Reading, Cell)>,
    tokens: Vec<(Terminal, Bounds)>,
    /// The last is the first.
    winning_turns: Vec<Cell>,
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
        self.live_frames = 0;
        self.turns.0.clear();
        self.live_turns = 0;
        self.tokens.clear();
        self.readings.clear();
        self.readings.push(Reading { stack: SharedStack::of(parser), latest: 0 });
        self.take(tables, parser, terminal)
    }

    /// Takes that token, and those after it until the race is over. Says whether that completed the input.
    #[inline(never)]
    pub(super) fn finish<'t, I: Source, S: Sink<Token = I::Token>>(
        &mut self,
        tables: impl TableRef<'t>,
        machine: &mut Machine<S::Token>,
        first: Lexeme<S::Token>,
        source: &mut I,
        sink: &mut S,
    ) -> Outcome<S, bool> {
        let mut values = VecDeque::new();
        let next = self.run(tables, machine.view(), first, source, &mut values);
        let lexemes = drained(&mut self.tokens).map(|(terminal, bounds)| {
            let token = if I::RECALLS_TOKENS { source.recall(bounds) } else { values.pop_front().flatten() };
            Lexeme { terminal, bounds, token }
        });
        if let ([winner], None) = (&self.readings[..], &next) {
            self.winning_turns.clear();
            self.winning_turns.extend(self.turns.choices(winner.latest));
            self.turns.0.clear();
            self.turns.0.shrink_to(MIN_GARBAGE);
            for lexeme in lexemes {
                machine.waiting.push_back(lexeme);
                machine.advance(tables, &mut self.winning_turns, sink)?;
            }
            return Ok(false);
        }
        for lexeme in lexemes {
            let terminal = lexeme.terminal;
            machine.take(tables, lexeme, terminal, sink)?;
        }
        next.map_or(Ok(false), |next| machine.feed_and_tell(tables, next, source, sink))
    }

    /// Takes tokens until one reading is left, or the race is given up. Gives any that it has read and not taken.
    #[inline(always)]
    fn run<'t, I: Source>(
        &mut self,
        tables: impl TableRef<'t>,
        parser: View<'_>,
        mut lexeme: Lexeme<I::Token>,
        source: &mut I,
        values: &mut VecDeque<Option<I::Token>>,
    ) -> Option<Lexeme<I::Token>> {
        loop {
            source.took(lexeme.terminal, lexeme.bounds);
            self.tokens.push((lexeme.terminal, lexeme.bounds));
            if !I::RECALLS_TOKENS {
                values.push_back(lexeme.token);
            }
            if self.readings.len() == 1 || !self.tidy(parser) {
                return None;
            }
            let mut is_given_up = false;
            let next = source.next(&mut |token| {
                tables.token_fits(token, |terminal| self.fits(tables, parser, terminal, &mut is_given_up))
            });
            if is_given_up {
                // The source was given a wrong answer, and will be asked again.
                return None;
            }
            let terminal =
                tables.softened(next.terminal, |terminal| self.fits(tables, parser, terminal, &mut is_given_up));
            // A guard must see the actions of a fork that the graph would have decided by now.
            if is_given_up || tables.is_guarded(terminal) || !self.take(tables, parser, terminal) {
                return Some(next);
            }
            lexeme = Lexeme { terminal, ..next };
        }
    }

    /// Frees what no reading reaches, and says whether the readings are still apart. It looks ever more seldom.
    #[inline]
    fn tidy(&mut self, parser: View<'_>) -> bool {
        let frames = &mut Frames { parser, pushed: &mut self.frames };
        if frames.pushed.len() > 2 * self.live_frames + MIN_GARBAGE {
            frames.keep_only(self.readings.iter_mut().map(|reading| &mut reading.stack));
            self.live_frames = frames.pushed.len();
        }
        if self.turns.0.len() > 2 * self.live_turns + MIN_GARBAGE {
            self.turns.keep_only(self.readings.iter_mut().map(|reading| &mut reading.latest));
            self.live_turns = self.turns.0.len();
        }
        let mut compared = 0;
        let mut meets_earlier = |(index, reading): (usize, &Reading)| {
            self.readings[..index].iter().any(|earlier| frames.are_equal(earlier.stack, reading.stack, &mut compared))
        };
        let have_met = self.tokens.len().is_power_of_two() && self.readings.iter().enumerate().any(&mut meets_earlier);
        steps::count(compared);
        !have_met
    }

    /// Says whether the race goes on after a terminal.
    #[inline(always)]
    fn take<'t>(&mut self, tables: impl TableRef<'t>, parser: View<'_>, terminal: Terminal) -> bool {
        // The end may be shifted again and again, which no race outlasts.
        let goes_on = terminal != Terminal::END && self.read(tables, parser, terminal).is_ok_and(|fits| fits);
        core::mem::swap(&mut self.readings, &mut self.survivors);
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
        let kept_turns = self.turns.0.len();
        let kept_frames = self.frames.len();
        let fits = self.read(tables, parser, terminal);
        self.turns.0.truncate(kept_turns);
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
        let mut moves_left = MAX_MOVES;
        for &(mut reading) in &self.readings {
            let mut cell = tables.cell(reading.stack.state, terminal);
            loop {
                match tables.decode(cell) {
                    Action::Move(made) => {
                        steps::count(1);
                        moves_left = moves_left.checked_sub(1).ok_or(GivenUp)?;
                        let stack = &mut WithoutValues { frames, stack: &mut reading.stack, next: Bounds::default() };
                        step(&tables, stack, made).map_err(|Underflow| GivenUp)?;
                        if !made.reads_token() {
                            cell = tables.cell(reading.stack.state, terminal);
                            continue;
                        }
                        self.survivors.push(reading);
                    }
                    Action::Fork(choices) => {
                        for choice in tables.cells_of(choices) {
                            let latest = self.turns.push(reading.latest, choice);
                            self.untried.push((Reading { latest, ..reading }, choice));
                        }
                    }
                    Action::Error => {}
                    Action::Accept | Action::Peek(_) => return Err(GivenUp),
                }
                let Some(choice) = self.untried.pop() else { break };
                (reading, cell) = choice;
            }
        }
        if self.survivors.len() > MAX_READINGS { Err(GivenUp) } else { Ok(!self.survivors.is_empty()) }
    }
}

/// Gives back a long list's memory on the way, as the values that are made of its tokens need it.
#[inline(always)]
fn drained<T>(tokens: &mut Vec<T>) -> impl Iterator<Item = T> {
    tokens.reverse();
    core::iter::from_fn(|| {
        if tokens.capacity() > tokens.len() + tokens.len() / 4 + MIN_GARBAGE {
            tokens.shrink_to_fit();
        }
        tokens.pop()
    })
}
