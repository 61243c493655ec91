//! What a repair that is clearly the best says about its error. Only a program that recovers links this.

use alloc::string::String;

use super::brackets::innermost;
use super::cause::{Cause, Unclosed};
use super::details::{Details, ErrorKind};
use super::keywords::is_misspelling;
use super::lines::has_break;
use super::message::Message;
use super::repair::{self, Step};
use super::suggestion::{Edit, Suggestion, is_letter};
use super::vocabulary::{Vocabulary, is_among};
use crate::nesting::MAX_SYMBOLS;
use crate::source::Window;
use crate::span::Span;
use crate::tables::Terminal;

impl Details {
    /// Hears that a repair begins by inserting a terminal after the `symbols`, in the `gap` between two tokens.
    /// If that closes a construct, it is the one that was left open.
    pub(crate) fn note_insertion(
        &mut self,
        terminal: Terminal,
        symbols: impl Iterator<Item = (usize, Span)>,
        input: &[u8],
        gap: Span,
    ) {
        let open =
            innermost(self.vocabulary, symbols.take(MAX_SYMBOLS)).filter(|(open, _)| is_among(open.closers, terminal));
        let Some((open, span)) = open else { return };
        let is_earlier_line = gap.end < self.span.start && has_break(&Window::whole(input), gap.start, gap.end);
        let ends_before = is_earlier_line.then(|| first_word(input, gap.end));
        self.unclosed = Some(Unclosed { ends_before, ..Unclosed::new(open.opener, span) });
    }

    /// Draws the conclusions from its repairs, once all are made.
    pub(crate) fn conclude(&mut self, input: &[u8]) {
        // The search cannot have weighed a keyword that does not fit.
        let is_overlooked = matches!(self.cause, Cause::Misspelt { fits: false, .. }) && self.advice.get().is_none();
        if !self.is_repair_clear || self.repairs.is_empty() || is_overlooked {
            return;
        }
        let cause = self.cause_of_repair(input);
        let is_adjacent =
            |span: Span| span.end >= self.previous.start.min(self.span.start) && span.start <= self.span.end;
        let is_shown = matches!(cause, Cause::Misspelt { .. })
            || self.unclosed.is_some_and(|unclosed| unclosed.ends_before.is_some());
        let place = repair::steps(&self.repairs).next().map(|step| step.span());
        self.cause = cause;
        let word = if let Cause::Misspelt { span, .. } = cause { span } else { self.span };
        *self.excerpt = Message::excerpt(input.get(word.range()).unwrap_or_default());
        let is_replacement = self.suggestion.get().is_some();
        // A grammar that gives help knows better than the search.
        if !is_replacement && self.advice.get().is_some_and(|advice| !advice.help.0.is_empty()) {
            return;
        }
        let edits = repair::steps(&self.repairs).map(|step| edit(self.vocabulary, input, step));
        let edits = edits.collect::<Option<_>>().unwrap_or_default();
        self.distant_repair = place.filter(|&place| !is_shown && !is_adjacent(place) && !is_replacement);
        self.suggestion.set(Suggestion { message: repair::describe(&self.repairs), edits });
    }

    fn cause_of_repair(&self, input: &[u8]) -> Cause {
        let mut steps = repair::steps(&self.repairs);
        let (Some(step), None) = (steps.next(), steps.next()) else { return Cause::Unknown };
        let Step { inserted: [inserted], removed } = step else { return Cause::Unknown };
        let span = step.span();
        let terminal = inserted.terminal;
        let literal = self.vocabulary.literal(terminal);
        let text = input.get(span.range()).unwrap_or_default();
        match removed {
            [] if self.kind == ErrorKind::Syntax && !literal.is_empty() && span.start == self.previous.end => {
                Cause::Missing(terminal)
            }
            [_] if is_among(self.vocabulary.keywords, terminal) && is_misspelling(text, literal) => {
                Cause::Misspelt { span, keyword: terminal, fits: true }
            }
            [_] if self.cause == Cause::KeywordAsName && literal.is_empty() => Cause::KeywordAsName,
            _ => Cause::Unknown,
        }
    }
}

/// The word or the character at `start`.
fn first_word(input: &[u8], start: usize) -> Span {
    let length = input[start..].iter().take_while(|byte| is_letter(byte)).count();
    Span::new(start, start + length.max(1))
}

/// `None` if a token has no text that is known, as a name or an indent has none.
fn edit(vocabulary: &Vocabulary, input: &[u8], step: Step<'_>) -> Option<Edit> {
    let mut text = String::new();
    for repair in step.inserted {
        let literal = unescaped(vocabulary.literal(repair.terminal))?;
        if text.as_bytes().last().is_some_and(is_letter) && literal.as_bytes().first().is_some_and(is_letter) {
            text.push(' ');
        }
        text.push_str(&literal);
    }
    step.removed.iter().all(|repair| !repair.span().is_empty()).then(|| Edit::new(input, step.span(), text))
}

/// The text of a literal that is spelled so between its quotes.
fn unescaped(spelling: &[u8]) -> Option<String> {
    let mut characters = core::str::from_utf8(spelling).ok().filter(|spelling| !spelling.is_empty())?.chars();
    let mut text = String::new();
    while let Some(character) = characters.next() {
        text.push(match character {
            '\\' => match characters.next()? {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                mark @ ('\\' | '"' | '\'') => mark,
                _ => return None,
            },
            _ => character,
        });
    }
    Some(text)
}
