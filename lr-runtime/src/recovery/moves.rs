//! The moves that the search can make at one place. Each gives candidates.

use super::budget::{BYTES_PER_STEP, CANDIDATE};
use super::costs::{CUT_WHOLE_TOKEN, Cost, DELETE, END_BROKEN_TOKEN, FAILURE, SKIP, SKIP_FURTHER_LINE, SKIP_WORD};
use super::edit::Change;
use super::indentation::{MAX_LINE, is_break};
use super::search::{Candidate, Search};
use super::walk::{Next, Step};
use crate::machine::Completion;
use crate::source::{Broken, Editable, is_word};
use crate::tables::{TableRef, Terminal};

/// How many tokens may finish constructs, except at the end of the input.
const MAX_FINISHING: usize = 12;
/// In how many of its lines a broken token may end.
const MAX_BROKEN_LINES: usize = 200;

impl<T: TableRef<'static>, I: Editable> Search<'_, '_, T, I> {
    pub(super) fn try_all(&mut self, parent: &Candidate<I::Mark>) {
        let next = self.look_from(parent);
        if self.walker.is_cursor(next) {
            return;
        }
        let has_text = next.token != Terminal::END && (next.bounds.has_text() || !I::HAS_TEXT);
        let broken = self.walker.source.broken(next.token, next.bounds);
        self.try_insertions(parent);
        if next.token != Terminal::END {
            self.try_change(parent, Change::Delete, DELETE);
        }
        if let Some(broken) = broken {
            self.try_ending(parent, next, broken);
        }
        if has_text {
            self.try_replacements(parent, next);
        }
        self.try_finishing(parent);
        self.try_skipping(parent, next);
    }

    fn look_from(&mut self, parent: &Candidate<I::Mark>) -> Next {
        self.walker.source.reset(&parent.mark);
        self.walker.look(&parent.walk)
    }

    fn is_affordable(&self, parent: &Candidate<I::Mark>, cost: Cost) -> bool {
        parent.walk.cost + cost < self.bound
    }

    fn try_change(&mut self, parent: &Candidate<I::Mark>, change: Change, cost: Cost) {
        let simulator = &mut self.walker.simulator;
        simulator.count(1);
        let may_fit = match change {
            Change::Insert(terminal) | Change::Replace { terminal, .. } => {
                simulator.certainly_fits(&parent.walk.probe, terminal) != Some(false)
            }
            _ => true,
        };
        if may_fit && self.is_affordable(parent, cost) {
            let next = self.look_from(parent);
            let mut child = parent.clone();
            if self.edit(&mut child, next, change, cost) {
                self.enter(child);
            }
        }
    }

    fn terminals(&self) -> impl Iterator<Item = Terminal> + use<T, I> {
        (Terminal::ERROR.0 + 1..self.walker.simulator.tables.terminals).map(Terminal)
    }

    pub(super) fn try_insertions(&mut self, parent: &Candidate<I::Mark>) {
        for terminal in self.terminals() {
            self.try_change(parent, Change::Insert(terminal), self.costs.insertion(terminal));
        }
    }

    fn try_replacements(&mut self, parent: &Candidate<I::Mark>, next: Next) {
        let end = self.end_of(parent, next);
        for terminal in self.terminals().filter(|&terminal| terminal != next.terminal) {
            let text = self.walker.source.text().get(next.bounds.span().range()).unwrap_or_default();
            self.try_change(parent, Change::Replace { terminal, end }, self.costs.replacement(text, terminal));
        }
    }

    fn end_of(&mut self, parent: &Candidate<I::Mark>, next: Next) -> usize {
        self.walker.source.reset(&parent.mark);
        self.walker.source.offset_after(next.bounds)
    }

    /// Inserts ever more of a string of tokens that would finish the input. This is Röhrich's idea, from
    /// "Methods for the Automatic Construction of Error Correcting Parsers" (1980). It finds at once what
    /// single insertions never would: the ten closers that a cut file lacks, or the rest of a statement.
    pub(super) fn try_finishing(&mut self, parent: &Candidate<I::Mark>) {
        let mut completion = Completion::new(&mut self.walker.simulator, parent.walk.probe);
        let mut child = parent.clone();
        let mut inserted = 0;
        self.walker.source.reset(&parent.mark);
        while let Some(wanted) = completion.next(&mut self.walker.simulator) {
            let next = self.walker.look(&child.walk);
            if inserted > 0 && next.terminal == wanted && matches!(self.step(&mut child, next), Step::Kept(_)) {
                continue;
            }
            let cost = if inserted == 0 { self.costs.insertion(wanted) } else { self.costs.finishing(wanted) };
            let may_go_on = inserted < MAX_FINISHING || self.walker.is_at_end(next);
            let is_possible = may_go_on && wanted > Terminal::ERROR && self.is_affordable(&child, cost);
            if !is_possible || !self.edit(&mut child, next, Change::Insert(wanted), cost) {
                break;
            }
            inserted += 1;
            if inserted <= MAX_FINISHING {
                self.enter(child.clone());
            }
        }
        if inserted > MAX_FINISHING {
            self.enter(child);
        }
    }

    /// Ends a token such as a string somewhere else. Of equally good places, the first tried wins.
    fn try_ending(&mut self, parent: &Candidate<I::Mark>, next: Next, Broken { terminal, reach }: Broken) {
        let start = next.bounds.start;
        let text = self.walker.source.text();
        let is_whole = !self.walker.is_no_token(next) && reach == next.bounds.end;
        let cost = if is_whole { CUT_WHOLE_TOKEN } else { END_BROKEN_TOKEN };
        let is_simple = is_word(&text[start..reach]) || !self.costs.vocabulary.literal(next.token).is_empty();
        if is_whole && is_simple || !self.is_affordable(parent, cost) {
            return;
        }
        let first_line = line_end(text, start).unwrap_or(reach.min(start + MAX_LINE));
        let is_boundary = |&end: &usize| !(is_letter(&text[end - 1]) && text.get(end).is_some_and(is_letter));
        // Either its closing quote is missing, or it has a character that cannot be in it.
        let in_first_line = (start + 1..=reach.min(first_line)).rev().chain(reach + 1..=first_line).filter(is_boundary);
        let line_ends =
            core::iter::successors(Some(first_line), |&end| line_end(text, end + 1).filter(|_| end < reach));
        let ends: alloc::vec::Vec<usize> = in_first_line.chain(line_ends.skip(1).take(MAX_BROKEN_LINES)).collect();
        for end in ends.into_iter().filter(|&end| !is_whole || end != reach) {
            let change = terminal.map_or(Change::Skip { end }, |terminal| Change::Replace { terminal, end });
            self.try_change(parent, change, cost);
        }
    }

    /// Passes over the rest of the next token's line, and over ever more of the lines after that.
    fn try_skipping(&mut self, parent: &Candidate<I::Mark>, next: Next) {
        let mut start = next.bounds.start;
        let mut cost = SKIP;
        while let Some(end) = line_end(self.walker.source.text(), start) {
            let line = &self.walker.source.text()[start..end];
            cost += SKIP_WORD * line.split(|byte| !is_letter(byte)).filter(|word| !word.is_empty()).count();
            self.walker.simulator.count(CANDIDATE + line.len() / BYTES_PER_STEP);
            if cost > SKIP + 2 * FAILURE || !self.is_affordable(parent, cost) {
                break;
            }
            if end > start {
                self.try_change(parent, Change::Skip { end }, cost);
            }
            let is_crlf = self.walker.source.text()[end..].starts_with(b"\r\n");
            start = end + 1 + usize::from(is_crlf);
            cost += SKIP_FURTHER_LINE;
        }
    }
}

/// Where the line ends that goes on at `offset`, unless that is far.
#[inline]
pub(super) fn line_end(text: &[u8], offset: usize) -> Option<usize> {
    let rest = text.get(offset..).filter(|rest| !rest.is_empty())?;
    let length = rest.iter().take(MAX_LINE).position(is_break).or((rest.len() <= MAX_LINE).then_some(rest.len()));
    length.map(|length| offset + length)
}

#[inline]
fn is_letter(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_' || !byte.is_ascii()
}
