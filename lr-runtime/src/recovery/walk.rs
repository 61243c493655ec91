//! Reads and edits the input on a probe, without touching the parser.

use alloc::collections::VecDeque;

use super::budget::{BYTES_PER_STEP, READ};
use super::costs::{Cost, MISFIT};
use super::edit::{Change, Edit, Position};
use super::indentation::{self, Fit};
use super::lines::{MAX_LINE, indentation_before, is_break};
use crate::machine::{Probe, Simulator, Verdict};
use crate::source::{Editable, Found, Lexeme};
use crate::span::Bounds;
use crate::tables::{TableRef, Terminal};

/// Where one way of reading the input has come to. The source's state belongs with it.
#[derive(Clone, Copy)]
pub(crate) struct Walk {
    pub(crate) probe: Probe,
    pub(super) position: Position,
    /// How many of the plan's edits it has made.
    pub(super) planned: usize,
    pub(super) cost: Cost,
    /// A hash of the tokens that it has kept or inserted. Different edits can give the same tokens.
    pub(super) tokens: u64,
}

impl From<Probe> for Walk {
    #[inline]
    fn from(probe: Probe) -> Walk {
        Walk { probe, position: Position::default(), planned: 0, cost: 0, tokens: 0 }
    }
}

impl Walk {
    #[inline]
    fn add_token(&mut self, terminal: Terminal) {
        self.tokens = (self.tokens.rotate_left(5) ^ terminal.0 as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }
}

/// The lexeme that a walk comes to next.
#[derive(Clone, Copy)]
pub(crate) struct Next {
    /// As the lexer gives it, and as soft keywords and guards make the parser read it.
    pub(super) token: Terminal,
    pub(super) terminal: Terminal,
    pub(crate) bounds: Bounds,
    /// Of the line that begins after it or with it, if one does.
    pub(super) indentation: Option<usize>,
}

/// What a walk has done with its next lexeme.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    Kept(Fit),
    /// It has made one of the plan's edits.
    Edited,
    /// It has come to the end of the input, or to an editor's cursor.
    Finished,
    /// It is as it was.
    Stuck,
}

pub(crate) struct Walker<'a, T, I: Editable> {
    pub(crate) simulator: Simulator<'a, T>,
    pub(crate) source: &'a mut I,
    pub(super) guard: &'a dyn Fn(Terminal, &I::Token) -> Terminal,
    pub(super) is_text_indented: bool,
}

impl<'a, T: TableRef<'static>, I: Editable> Walker<'a, T, I> {
    pub(crate) fn new(
        simulator: Simulator<'a, T>,
        source: &'a mut I,
        guard: &'a dyn Fn(Terminal, &I::Token) -> Terminal,
    ) -> Self {
        Walker { simulator, source, guard, is_text_indented: false }
    }

    /// Reads the next lexeme. The source must be in the walk's state.
    #[inline(never)]
    pub(crate) fn look(&mut self, walk: &Walk) -> Next {
        let Walker { simulator, source, .. } = self;
        let tables = simulator.tables;
        let lexeme = source.next(&mut |token| simulator.token_fits(&walk.probe, token));
        let Lexeme { terminal: token, bounds, .. } = lexeme;
        let terminal = tables.softened(token, |terminal| simulator.fits(&walk.probe, terminal));
        let guarded = lexeme.token.as_ref().filter(|_| tables.is_guarded(terminal));
        let terminal = guarded.map_or(terminal, |token| (self.guard)(terminal, token));
        source.put_back(lexeme);
        let bytes = if I::HAS_TEXT { bounds.end.max(bounds.start).saturating_sub(walk.position.offset) } else { 0 };
        // The lexer remembers where it has read far in vain.
        let bytes = if token == tables.no_token() { bytes.min(2 * MAX_LINE) } else { bytes };
        simulator.count(READ + bytes / BYTES_PER_STEP);
        Next { token, terminal, bounds, indentation: indentation_before(source.text(), bounds.start) }
    }

    pub(crate) fn found(&self, next: Next) -> Found<'_> {
        self.source.found(next.token, next.bounds)
    }

    #[inline]
    pub(super) fn is_no_token(&self, next: Next) -> bool {
        next.token == self.simulator.tables.no_token()
    }

    #[inline]
    pub(crate) fn is_cursor(&self, next: Next) -> bool {
        I::MAY_HAVE_CURSOR && self.is_no_token(next) && self.found(next).fault.is_cursor()
    }

    /// Whether all the text has been read, so that at most some lexemes without any are left.
    pub(super) fn is_at_end(&self, next: Next) -> bool {
        let is_after_text = I::HAS_TEXT && next.bounds.start >= self.source.text().len();
        next.token == Terminal::END || is_after_text
    }

    /// Whether the line ends before the next lexeme. Some grammars have a token for that.
    pub(super) fn is_at_line_end(&self, next: Next) -> bool {
        next.indentation.is_some()
            || self.is_at_end(next)
            || self.source.text().get(next.bounds.start).is_some_and(is_break)
    }

    /// Takes the next lexeme. A walk that rejects it stays as it is.
    #[inline]
    pub(crate) fn keep(&mut self, walk: &mut Walk, next: Next) -> Verdict {
        let mut probe = walk.probe;
        self.simulator.allow_for_token();
        let verdict = self.simulator.feed(&mut probe, next.terminal, next.bounds);
        if verdict == Verdict::Taken {
            self.source.took(next.terminal, next.bounds);
            walk.probe = probe;
            if next.bounds.has_text() {
                walk.add_token(next.terminal);
            }
            walk.position.advance(self.source.offset());
        }
        verdict
    }

    /// Makes a change before the next lexeme, and says whether that was possible.
    pub(super) fn change(&mut self, walk: &mut Walk, next: Bounds, change: Change) -> bool {
        if let Some((terminal, bounds)) = change.token(self.source, next) {
            let Some(probe) = self.simulator.after(&walk.probe, terminal, bounds) else { return false };
            walk.probe = probe;
            walk.add_token(terminal);
        }
        change.tell(self.source, next, &mut walk.position);
        true
    }

    /// Makes the plan's edit if one is due, and otherwise keeps the next lexeme.
    #[inline]
    pub(super) fn step(&mut self, walk: &mut Walk, next: Next, plan: &VecDeque<Edit>) -> Step {
        if let Some(edit) = plan.get(walk.planned).filter(|edit| edit.position <= walk.position) {
            // Another edit may have changed what comes here.
            let has_lexeme = matches!(edit.change, Change::Insert(_)) || next.token != Terminal::END;
            if edit.position < walk.position || !has_lexeme || !self.change(walk, next.bounds, edit.change) {
                return Step::Stuck;
            }
            walk.planned += 1;
            return Step::Edited;
        }
        let before = walk.probe;
        match self.keep(walk, next) {
            Verdict::Accepted => Step::Finished,
            Verdict::Rejected if self.is_cursor(next) => Step::Finished,
            Verdict::Rejected => Step::Stuck,
            Verdict::Taken => {
                let is_blank_line = || self.source.text().get(next.bounds.start).is_some_and(is_break);
                let own = next.indentation.filter(|_| next.bounds.has_text() && !is_blank_line());
                let text = (self.source.text(), self.is_text_indented);
                let fit = own.and_then(|own| {
                    let size = self.simulator.size();
                    let fit = indentation::fit(&mut self.simulator, text, &before, next.terminal, own);
                    self.simulator.shrink_to(size);
                    fit
                });
                walk.cost += if fit.is_some_and(Fit::is_misfit) { MISFIT } else { 0 };
                Step::Kept(fit.unwrap_or_default())
            }
        }
    }
}
