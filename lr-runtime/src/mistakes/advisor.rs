//! Tries a grammar's mistakes in order, and tells an error of the first that matches.

use core::cell::OnceCell;

use super::ahead::{Ahead, PushedPiece, Revisit, Surroundings, Upcoming};
use super::captures::Wording;
use super::chart::Chart;
use super::declared::{Mistake, Mistakes};
use super::matching::{self, Match};
use super::trail::{Guard, MAX_WINDOW, Past, Trail};
use crate::error::{Advice, Details, ErrorKind, Suggestion};
use crate::machine::{Probe, Simulator};
use crate::source::Lexeme;
use crate::span::Span;
use crate::tables::{TableRef, Tables, Terminal};

/// How many tokens before the error are read again. The next is only tried if a mistake reaches beyond the last.
const WINDOWS: [usize; 5] = [16, 64, 256, 1_024, MAX_WINDOW];
/// The work allowed on one error. Beyond it no mistake matches.
const MAX_STEPS: usize = 1_000_000;

#[derive(Clone, Copy)]
pub(crate) struct Advisor {
    mistakes: &'static Mistakes,
    /// Those that skip no reduction.
    tables: &'static Tables<'static>,
    piece: PushedPiece,
}

impl Advisor {
    #[inline]
    pub(crate) fn new(mistakes: &'static Mistakes, plain_tables: &'static Tables<'static>) -> Self {
        Advisor { mistakes, tables: plain_tables, piece: PushedPiece::WHOLE }
    }

    /// For a source that has only a piece of the input.
    #[inline]
    pub(crate) fn in_piece(self, piece: PushedPiece) -> Self {
        Advisor { piece, ..self }
    }

    /// Gives the replacement of the mistake that matches, if it has one, and counts its steps on the simulator.
    ///
    /// The trail ends at the probe, which has rejected the source's latest lexeme. The source is left further on.
    pub(crate) fn advise<'t, I: Revisit>(
        self,
        details: &mut Details,
        simulator: &mut Simulator<'_, impl TableRef<'t>>,
        (trail, probe): (&Trail<impl Ord>, Probe),
        (source, rejected): (&mut I, Lexeme<I::Token>),
        guard: Guard<'_, I::Token>,
    ) -> Option<(Span, &'static [Terminal])> {
        let Advisor { mistakes, tables, piece } = self;
        let upcoming = Upcoming::Rejected(rejected);
        let mut ahead = Ahead { source, guard, tables, has_hooks: mistakes.has_hooks, piece, upcoming };
        let (found, steps) = self.find(details, &mut ahead, &mut |window| trail.recall(simulator, probe, window));
        if let Upcoming::Rejected(unread) = ahead.upcoming {
            source.give_back(unread);
        }
        simulator.count(steps);
        let (mistake, Match { wording: Wording { message, help, labels }, replaced }) = found?;
        let input = if piece.offset == 0 { source.text() } else { &[] };
        let replacement = mistake.replacement.as_ref();
        if let Some(replacement) = replacement {
            details.suggestion.set(Suggestion::replacing(input, replaced, replacement.text));
        }
        details.advice.set(Advice::new(details.span, &message, mistake.code, &labels, help.as_deref()));
        Some((replaced, replacement?.terminals))
    }

    /// Also gives the number of steps taken.
    fn find<'a>(
        self,
        details: &Details,
        surroundings: &mut dyn Surroundings,
        recall: &mut dyn FnMut(usize) -> Past<'a>,
    ) -> (Option<(&'static Mistake, Match)>, usize) {
        let is_lexical = details.kind == ErrorKind::Lexical;
        if !is_lexical && details.kind != ErrorKind::Syntax {
            return (None, 0);
        }
        let nesting = OnceCell::new();
        let inside = || &nesting.get_or_init(|| details.prefix.inside_with_steps()).0;
        let is_in_place = |mistake: &&Mistake| {
            mistake.inside.is_empty() || inside().iter().any(|(rule, _)| mistake.inside.contains(rule))
        };
        let mut chart = Chart::new(self.mistakes, self.tables, &details.expected, surroundings, MAX_STEPS);
        chart.set_past(recall(WINDOWS[0]));
        let mut wider = WINDOWS[1..].iter();
        let found = self.mistakes.all.iter().filter(is_in_place).find_map(|mistake| {
            loop {
                let found = matching::find(&mut chart, mistake, is_lexical);
                match chart.is_too_narrow.then(|| wider.next()).flatten() {
                    Some(&window) => chart.set_past(recall(window)),
                    None => return Some((mistake, found?)),
                }
            }
        });
        let nesting_steps = nesting.get().map_or(0, |(_, steps)| *steps);
        (found.filter(|_| chart.steps_left > 0), MAX_STEPS - chart.steps_left + nesting_steps)
    }
}
