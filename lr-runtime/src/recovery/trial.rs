//! Tries edits of the input out, on a probe and on the source, without changing the parse.

use super::edit::Edit;
use crate::machine::{Probe, Simulator, Sink, Verdict};
use crate::source::{Lookahead, Position, Source};
use crate::span::Span;
use crate::tables::{TableRef, Terminal};

/// Scanning this many bytes again counts as a step.
const BYTES_PER_STEP: usize = 4;
/// So many steps are counted for putting a source that listens back to a mark.
const STEPS_PER_RESET: usize = 4;

/// Where a trial has come to.
#[derive(Clone)]
pub(super) struct Trial<M> {
    pub(super) probe: Probe,
    pub(super) position: Position<M>,
}

pub(super) struct Trials<'a, T, S, I: Source> {
    pub(super) simulator: Simulator<'a, T>,
    /// For its guards.
    sink: &'a S,
    input: &'a mut Lookahead<I>,
    present: Position<I::Mark>,
    /// Of the latest token that the parser has taken.
    last_end: usize,
}

impl<'a, T: TableRef<'static>, S: Sink<Token = I::Token>, I: Source> Trials<'a, T, S, I> {
    pub(super) fn new(
        simulator: Simulator<'a, T>,
        sink: &'a S,
        input: &'a mut Lookahead<I>,
        present: Position<I::Mark>,
        last_end: usize,
    ) -> Self {
        Trials { simulator, sink, input, present, last_end }
    }

    /// The parse as it is.
    pub(super) fn start(&self) -> Trial<I::Mark> {
        Trial { probe: self.simulator.probe(), position: self.present.clone() }
    }

    /// The terminal that the next token is read as.
    pub(super) fn read(&mut self, Trial { probe, position }: &Trial<I::Mark>) -> Terminal {
        let (tables, simulator) = (self.simulator.tables, &mut self.simulator);
        self.input.go_to(position);
        let fits = &mut |token| tables.token_fits(token, |terminal| simulator.fits_after(probe, terminal));
        let lexeme = self.input.look(position.distance, fits);
        if I::LISTENS {
            let end = lexeme.span.end.max(lexeme.span.start);
            simulator.count(STEPS_PER_RESET + end.saturating_sub(position.offset) / BYTES_PER_STEP);
        }
        let terminal = tables.softened(lexeme.terminal, |terminal| simulator.fits_after(probe, terminal));
        lexeme
            .token
            .as_ref()
            .filter(|_| tables.is_guarded(terminal))
            .map_or(terminal, |token| self.sink.guard(terminal, token))
    }

    /// Makes `next` what `trial` is after the next token of the input, unless that is rejected.
    pub(super) fn keep(&mut self, trial: &Trial<I::Mark>, next: &mut Trial<I::Mark>) -> Verdict {
        let terminal = self.read(trial);
        if self.input.is_cut(trial.position.distance) {
            return Verdict::Accepted;
        }
        next.probe.copy(&trial.probe);
        let verdict = self.simulator.feed(&mut next.probe, terminal);
        if verdict == Verdict::Taken {
            next.position = self.input.after(&trial.position, Some(terminal));
        }
        verdict
    }

    /// The same for passing over that token. Says whether there is one.
    pub(super) fn delete(&mut self, trial: &Trial<I::Mark>, next: &mut Trial<I::Mark>) -> bool {
        let has_token = self.read(trial) != Terminal::END && !self.input.is_cut(trial.position.distance);
        if has_token {
            next.probe.copy(&trial.probe);
            next.position = self.input.after(&trial.position, None);
        }
        has_token
    }

    /// The same for a token that is not in the input. Says whether it fits.
    pub(super) fn insert(&mut self, trial: &Trial<I::Mark>, terminal: Terminal, next: &mut Trial<I::Mark>) -> bool {
        self.simulator.count(1);
        next.probe.copy(&trial.probe);
        let fits = self.simulator.feed(&mut next.probe, terminal) == Verdict::Taken;
        if fits {
            let end = self.last_end.max(if I::LISTENS { trial.position.offset } else { 0 });
            self.simulator.count(if I::LISTENS { STEPS_PER_RESET } else { 0 });
            next.position = self.input.after_inserting(&trial.position, terminal, Span::new(end, end));
        }
        fits
    }

    /// Whether the source would read what follows this token in another mode, as after an opening quote.
    pub(super) fn enters_mode(&self, terminal: Terminal) -> bool {
        self.input.enters_mode(terminal)
    }

    /// Whether so many tokens of the input can follow as they are, or all that there are.
    pub(super) fn goes_on(&mut self, trial: &Trial<I::Mark>, tokens: usize) -> bool {
        self.reach(trial, tokens) == tokens
    }

    /// How many can, up to `most`. That is also the answer if they all can.
    pub(super) fn reach(&mut self, start: &Trial<I::Mark>, most: usize) -> usize {
        self.first_error(start, most).map_or(most, |(count, _)| count)
    }

    /// If the parse fails within so many tokens: after how many, and how far into the input.
    pub(super) fn first_error(&mut self, start: &Trial<I::Mark>, most: usize) -> Option<(usize, usize)> {
        let (mut trial, mut next) = (None, self.start());
        for count in 0..most {
            match self.keep(trial.as_ref().unwrap_or(start), &mut next) {
                Verdict::Taken => core::mem::swap(trial.get_or_insert_with(|| self.start()), &mut next),
                Verdict::Accepted => break,
                Verdict::Rejected => return Some((count, trial.as_ref().unwrap_or(start).position.offset)),
            }
        }
        None
    }

    /// The parse after some edits, if they can be made.
    pub(super) fn after(&mut self, edits: &[Edit]) -> Option<Trial<I::Mark>> {
        let (mut trial, mut next) = (self.start(), self.start());
        for edit in edits {
            let is_made = match *edit {
                Edit::Insert(terminal) => self.insert(&trial, terminal, &mut next),
                Edit::Delete => self.delete(&trial, &mut next),
                Edit::Keep => self.keep(&trial, &mut next) == Verdict::Taken,
            };
            is_made.then(|| core::mem::swap(&mut trial, &mut next))?;
        }
        Some(trial)
    }
}
