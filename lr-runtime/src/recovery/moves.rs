//! The moves that the search can make at one place. Each gives candidates.

use alloc::vec::Vec;

use super::budget::{BYTES_PER_STEP, CANDIDATE};
use super::candidate::Candidate;
use super::costs::{self, Cost};
use super::edit::Change;
use super::lines::{MAX_LINE, is_letter, is_ruler, line_end, lines_from};
use super::search::{Moves, Search};
use super::walk::{Next, Step};
use crate::machine::Completion;
use crate::source::{Broken, Editable, is_word};
use crate::span::Bounds;
use crate::tables::{TableRef, Terminal};

/// How many tokens may finish constructs, except at the end of the input.
pub(super) const MAX_FINISHING: usize = 12;
/// How many lines a broken token, or the text between two rulers, may have.
const MAX_LINES: usize = 200;
/// In a later line than its first, it ends at most so many bytes before the line does.
const MAX_CLOSERS: usize = 3;
/// A longer one, which takes long to read again for each place, only ends with a line.
const MAX_SHORT_TOKEN: usize = 4_000;

impl<T: TableRef<'static>, I: Editable> Search<'_, '_, T, I> {
    pub(super) fn try_moves(&mut self, parent: &Candidate<I::Mark>, moves: Moves) {
        let next = self.look_from(parent);
        if self.walker.is_cursor(next) {
            return;
        }
        let broken = self.walker.source.broken(next.token, next.bounds);
        let end = self.walker.source.offset_after(next.bounds);
        self.try_insertions(parent);
        if moves == Moves::Adding {
            return self.try_finishing(parent);
        }
        if next.token != Terminal::END {
            self.try_change(parent, Change::Delete, costs::DELETE + self.further_lines(next));
        }
        // After another edit, only the lexer's failure shows that a token is broken.
        if let Some(broken) = broken.filter(|_| parent.latest.is_none() || self.walker.is_no_token(next)) {
            self.try_ending(parent, next, broken);
        }
        if next.token != Terminal::END && (next.bounds.has_text() || !I::HAS_TEXT) {
            self.try_replacements(parent, next, end, moves);
        }
        if moves == Moves::All {
            self.try_finishing(parent);
            self.try_skipping(parent);
        }
    }

    pub(super) fn look_from(&mut self, parent: &Candidate<I::Mark>) -> Next {
        self.walker.source.reset(&parent.mark);
        self.walker.look(&parent.walk)
    }

    /// What losing a lexeme costs if it has several lines.
    fn further_lines(&self, next: Next) -> Cost {
        let lines = lines_from(self.walker.source.text(), next.bounds.start).skip(1).take(costs::LONG_TOKEN);
        costs::LOSE_LINE * lines.take_while(|line| line.0 < next.bounds.end).count()
    }

    pub(super) fn is_affordable(&self, parent: &Candidate<I::Mark>, cost: Cost) -> bool {
        parent.walk.cost + cost < self.bound
    }

    pub(super) fn try_change(&mut self, parent: &Candidate<I::Mark>, change: Change, mut cost: Cost) {
        if !self.is_affordable(parent, cost) {
            return;
        }
        self.walker.source.reset(&parent.mark);
        // An insertion needs no lexeme, and that may be long.
        let next =
            if let Change::Insert(_) = change { Bounds::default() } else { self.walker.look(&parent.walk).bounds };
        if let Change::Insert(terminal) | Change::Replace { terminal, .. } = change {
            cost += if self.walker.source.enters_mode(terminal) { costs::ENTER_MODE } else { 0 };
        }
        let mut child = parent.clone();
        if self.edit(&mut child, next, change, cost) {
            self.enter(child, change);
        }
    }

    /// The terminals that are worth putting before `following`.
    ///
    /// Before the error, that token must fit after them, unless it could be read otherwise then.
    /// So must a long one, which takes too long to read again for each.
    fn promising(
        &mut self,
        parent: &Candidate<I::Mark>,
        following: Next,
        mut is_wanted: impl FnMut(&Self, Terminal) -> bool,
    ) -> Vec<Terminal> {
        let is_certain = following.bounds.has_text() && following.indentation.is_none();
        let is_long = I::HAS_TEXT && following.bounds.span().range().len() > MAX_LINE;
        let must_fit = is_long || is_certain && following.bounds.end <= self.error.position.offset;
        let count = self.walker.simulator.tables.terminals;
        self.walker.simulator.count(count / 2);
        let mut terminals = Vec::new();
        for terminal in (Terminal::ERROR.0 + 1..count).map(Terminal) {
            let may_fit = self.walker.simulator.certainly_fits(&parent.walk.probe, terminal) != Some(false);
            if !may_fit || !is_wanted(self, terminal) {
                continue;
            }
            let simulator = &mut self.walker.simulator;
            let size = simulator.size();
            let after = simulator.after(&parent.walk.probe, terminal, following.bounds);
            if after.is_some_and(|after| !must_fit || simulator.token_fits(&after, following.token)) {
                terminals.push(terminal);
            }
            simulator.shrink_to(size);
        }
        terminals
    }

    pub(super) fn try_insertions(&mut self, parent: &Candidate<I::Mark>) {
        let next = self.look_from(parent);
        let is_wanted = |search: &Self, terminal| search.is_affordable(parent, search.costs.insertion(terminal));
        for terminal in self.promising(parent, next, is_wanted) {
            self.try_change(parent, Change::Insert(terminal), self.costs.insertion(terminal));
        }
    }

    /// `end` is the offset after `next`.
    fn try_replacements(&mut self, parent: &Candidate<I::Mark>, next: Next, end: usize, moves: Moves) {
        let mut without = parent.walk;
        self.look_from(parent);
        self.walker.change(&mut without, next.bounds, Change::Delete);
        let following = self.walker.look(&without);
        let ends_line = self.walker.is_at_line_end(following);
        let extra = costs::REPLACE + self.further_lines(next);
        let cost = |search: &Self, terminal| {
            let text = search.walker.source.text().get(next.bounds.span().range()).unwrap_or_default();
            let other = (moves == Moves::All).then(|| search.costs.insertion(terminal) + extra);
            search.costs.respelling(text, ends_line, terminal).or(other).filter(|_| terminal != next.terminal)
        };
        let is_wanted =
            |search: &Self, terminal| cost(search, terminal).is_some_and(|cost| search.is_affordable(parent, cost));
        for terminal in self.promising(parent, following, is_wanted) {
            self.try_change(parent, Change::Replace { terminal, end }, cost(self, terminal).unwrap_or_default());
        }
    }

    /// Inserts ever more of a string of tokens that would finish the input. This is Röhrich's idea, from
    /// "Methods for the Automatic Construction of Error Correcting Parsers" (1980). It finds at once what
    /// single insertions never would: the ten closers that a cut file lacks, or the rest of a statement.
    pub(super) fn try_finishing(&mut self, parent: &Candidate<I::Mark>) {
        let mut completion = Completion::new(&mut self.walker.simulator, parent.walk.probe);
        let mut child = parent.clone();
        let mut inserted = 0;
        let mut latest = Change::Delete;
        self.walker.source.reset(&parent.mark);
        while let Some(wanted) = completion.next(&mut self.walker.simulator) {
            let next = self.walker.look(&child.walk);
            let may_keep = inserted > 0 || !next.bounds.has_text();
            if may_keep && next.terminal == wanted && matches!(self.step(&mut child, next), Step::Kept(_)) {
                continue;
            }
            let is_at_end = self.walker.is_at_end(next);
            let cost = match inserted {
                0 => self.costs.insertion(wanted),
                _ if is_at_end => self.costs.finishing(wanted, 0),
                _ if self.walker.is_at_line_end(next) => self.costs.finishing(wanted, costs::FINISH),
                _ => self.costs.finishing(wanted, costs::FINISH_IN_LINE),
            };
            let may_go_on = (inserted < MAX_FINISHING || is_at_end) && self.is_affordable(&child, cost);
            latest = Change::Insert(wanted);
            if !may_go_on || wanted <= Terminal::ERROR || !self.edit(&mut child, next.bounds, latest, cost) {
                break;
            }
            inserted += 1;
            if inserted <= MAX_FINISHING {
                self.enter(child.clone(), latest);
            }
        }
        if inserted > MAX_FINISHING {
            self.enter(child, latest);
        }
    }

    /// Ends a token such as a string somewhere else.
    fn try_ending(&mut self, parent: &Candidate<I::Mark>, next: Next, Broken { terminal, reach }: Broken) {
        let text = self.walker.source.text();
        let is_whole = !self.walker.is_no_token(next) && reach == next.bounds.end;
        let cost = if is_whole { costs::CUT_WHOLE_TOKEN } else { costs::END_BROKEN_TOKEN };
        let is_simple =
            is_word(&text[next.bounds.start..reach]) || !self.costs.vocabulary.literal(next.token).is_empty();
        if is_whole && is_simple || !self.is_affordable(parent, cost) {
            return;
        }
        for (end, lines) in
            likely_ends(text, next.bounds.start, reach).into_iter().filter(|end| !is_whole || end.0 < reach)
        {
            let change = terminal.map_or(Change::Skip { end }, |terminal| Change::Replace { terminal, end });
            self.try_change(parent, change, cost + lines.min(costs::LONG_TOKEN));
        }
    }

    /// Passes over the rest of the next token's line, and over ever more of the lines after that.
    pub(super) fn try_skipping(&mut self, parent: &Candidate<I::Mark>) {
        let start = self.look_from(parent).bounds.start;
        let text = self.walker.source.text();
        let mut skips = Vec::new();
        if is_ruler(text, start) {
            let rulers = lines_from(text, start).take(MAX_LINES).filter(|line| is_ruler(text, line.0));
            skips.extend(rulers.map(|line| line.1).zip([costs::SKIP_RULER, costs::SKIP_BETWEEN_RULERS]));
        }
        let mut cost = costs::SKIP;
        for (line, end) in lines_from(text, start) {
            let words = text[line..end].split(|byte| !is_letter(byte)).filter(|word| !word.is_empty()).count();
            let marks = text[line..end].iter().filter(|byte| !is_letter(byte) && byte.is_ascii_punctuation()).count();
            cost += costs::SKIP_WORD * words + costs::SKIP_MARK * marks;
            self.walker.simulator.count(CANDIDATE + (end - line) / BYTES_PER_STEP);
            if cost > costs::SKIP + 2 * costs::FAILURE || !self.is_affordable(parent, cost) {
                break;
            }
            skips.extend((end > line).then_some((end, cost)));
            cost += costs::SKIP_FURTHER_LINE;
        }
        skips.into_iter().for_each(|(end, cost)| self.try_change(parent, Change::Skip { end }, cost));
    }
}

/// Where a token may end that starts at `start` and can be read up to `reach`, each with the number
/// of line breaks before it. Within a line, the likeliest place is first.
#[inline]
fn likely_ends(text: &[u8], start: usize, reach: usize) -> Vec<(usize, usize)> {
    let is_boundary = |&end: &usize| !(is_letter(&text[end - 1]) && text.get(end).is_some_and(is_letter));
    let after_last_word = |start: usize, end: usize| (start + 1..=end).rfind(|&end| is_letter(&text[end - 1]));
    let first_line = line_end(text, start).unwrap_or(reach.min(start + MAX_LINE));
    let last_word = after_last_word(start, reach.min(first_line)).unwrap_or(start + 1);
    // Its closing quote is missing near the end of the line, or else it has a character that cannot be in it.
    let in_first_line = (last_word..=first_line).chain((start + 1..last_word).rev());
    let is_short = reach - start < MAX_SHORT_TOKEN;
    let mut ends: Vec<_> = in_first_line.filter(is_boundary).map(|end| (end, 0)).collect();
    for ((start, end), breaks) in lines_from(text, start).zip(0..MAX_LINES).skip(1).take_while(|line| line.0.0 <= reach)
    {
        let closers = if is_short { MAX_CLOSERS } else { 0 };
        let first = after_last_word(start, end).unwrap_or(start + 1).max(end.saturating_sub(closers));
        ends.extend((first..=end).rev().map(|end| (end, breaks)));
    }
    ends
}
