//! What recovery's edits do to the layout.

use super::ahead::Ahead;
use super::place::Place;
use super::rules::LayoutRules;
use super::state::{Block, Event, Layout, Line, Nesting};
use crate::span::Span;
use crate::tables::Terminal;

impl Layout {
    /// Recovery has passed over some text, which then counts as blanks within a line.
    pub(in crate::source) fn passed_over(&mut self) {
        if self.line == Line::Joined {
            self.line = Line::Open;
        }
    }

    /// Recovery has passed over what `scan` gave. Whatever that was, `scan` does not give it again.
    pub(in crate::source) fn dropped_event(
        &mut self,
        rules: &LayoutRules,
        nesting: &Nesting,
        event: Event,
        place: Place,
    ) {
        let is_by_opener = core::mem::take(&mut self.is_after_opener) && matches!(event, Event::Indent);
        // Where an inner block ends, a token or a bracket may be the reason, and not the line's depth.
        let is_by_depth = !self.block.is_in_column && self.brackets.is_empty();
        match (event, place) {
            _ if is_by_opener => {}
            // No gap word comes after another.
            (Event::Gap, _) => self.note_previous(rules, rules.gaps.terminals[0]),
            (Event::Dedent, Place::End) => self.close(nesting),
            (Event::Dedent, Place::NewLine(width)) if is_by_depth => {
                self.block = Block { width, is_invented: true, has_line: false, ..self.block }
            }
            (Event::Indent | Event::Error(_), Place::NewLine(width)) if !self.is_in_brackets() => {
                self.block.tolerated = Some(width);
            }
            _ => self.line = Line::Joined,
        }
    }

    /// The parser has taken a terminal in place of the token at `start`.
    pub(in crate::source) fn replaced(
        &mut self,
        rules: &LayoutRules,
        nesting: &mut Nesting,
        terminal: Terminal,
        start: usize,
        place: Place,
    ) {
        self.inserted(rules, nesting, terminal, Span::new(start, start), place);
        self.passed_over();
    }

    /// The parser has taken a token that is not in the input, before the one at `place`.
    pub(in crate::source) fn inserted(
        &mut self,
        rules: &LayoutRules,
        nesting: &mut Nesting,
        terminal: Terminal,
        span: Span,
        place: Place,
    ) {
        self.note_previous(rules, terminal);
        let (indent, dedent) = rules.blocks.unzip();
        if Some(terminal) == rules.newline {
            self.end_line(Line::Ended);
        } else if Some(terminal) == indent {
            let width = self.block.tolerated.unwrap_or(self.block.width);
            self.open(nesting, Block { width, start: span.start, is_invented: true, ..Block::default() });
        } else if Some(terminal) == dedent {
            self.abandon_block(nesting);
        } else if terminal == Terminal::ERROR {
            self.forget_inside(nesting, span);
        } else if !rules.gaps.terminals.contains(&terminal) {
            // At the start of a line it belongs to that line, unless blocks end first.
            let mut ahead = Ahead { place, terminal: None, has_gap_word: false, fits: &mut |_| false };
            let begins_line = matches!(self.line, Line::Ended | Line::Joined)
                && place != Place::End
                && self.scan(rules, nesting, &mut ahead).is_none();
            self.took(rules, nesting, terminal, span.start, place);
            if begins_line {
                self.line = Line::Joined;
            }
        }
    }

    /// The parser has forgotten what was opened inside a span.
    fn forget_inside(&mut self, nesting: &Nesting, span: Span) {
        if span.is_empty() {
            return;
        }
        while self.block.start > span.start {
            self.abandon_block(nesting);
        }
        while let Some((_, outer)) = nesting.brackets.pop(self.brackets).filter(|bracket| bracket.0 >= span.start)
            && self.is_in_brackets()
        {
            self.brackets = outer;
        }
    }

    /// Ends a block although its lines go on.
    fn abandon_block(&mut self, nesting: &Nesting) {
        let width = self.block.width;
        self.close(nesting);
        self.block.tolerated = Some(width);
    }
}
