//! The moves for a line that has lost its end, where that opened what the next lines are in.

use alloc::vec::Vec;

use super::budget::BYTES_PER_STEP;
use super::candidate::Candidate;
use super::costs::{self, Cost};
use super::edit::Change;
use super::lines::indentation_at;
use super::moves::MAX_FINISHING;
use super::search::Search;
use crate::machine::{Completion, Probe};
use crate::source::Editable;
use crate::span::Bounds;
use crate::tables::{State, TableRef, Terminal};

/// How many tokens may come before an opener, if the first is not one that finishes something.
const MAX_HEADER: usize = 2;
/// How many bytes a token that has lost its beginning may have.
const MAX_LOST_TOKEN: usize = 20_000;

impl<T: TableRef<'static>, I: Editable> Search<'_, '_, T, I> {
    pub(super) fn try_line_break(&mut self, parent: &Candidate<I::Mark>) {
        if !self.is_affordable(parent, costs::OPEN + costs::FINISH) {
            return;
        }
        let next = self.look_from(parent);
        if next.indentation.is_some() && self.is_affordable(parent, costs::BEGIN_BROKEN_TOKEN) {
            self.try_beginning(parent, next.bounds.start);
        }
        if next.indentation > indentation_at(self.walker.source.text(), parent.offset()) {
            self.try_opening(parent);
        }
    }

    /// Takes the text from `start` on for the rest of a token, such as a string.
    fn try_beginning(&mut self, parent: &Candidate<I::Mark>, start: usize) {
        let index = self.rests.iter().position(|known| known.0 == start).unwrap_or_else(|| {
            let text = &self.walker.source.text()[start..];
            let text = &text[..text.len().min(MAX_LOST_TOKEN)];
            self.walker.simulator.count(4 * text.len() / BYTES_PER_STEP);
            self.rests.push((start, I::rests(text)));
            self.rests.len() - 1
        });
        for (terminal, length) in self.rests[index].1.clone() {
            self.try_change(parent, Change::Replace { terminal, end: start + length }, costs::BEGIN_BROKEN_TOKEN);
        }
    }

    /// Inserts a few tokens that end with an opener: `) {` after `if (a`, or `( ) {` after a name.
    fn try_opening(&mut self, parent: &Candidate<I::Mark>) {
        // A hook or the layout may put lexemes first that would not come after an opener.
        let mut walk = parent.walk;
        let mut next = self.look_from(parent);
        while !next.bounds.has_text() && walk.position.empties < MAX_FINISHING {
            self.walker.change(&mut walk, next.bounds, Change::Delete);
            next = self.walker.look(&walk);
        }
        let terminals = (Terminal::ERROR.0 + 1..self.walker.simulator.tables.terminals).map(Terminal);
        let firsts = terminals.filter(|&first| !self.costs.vocabulary.literal(first).is_empty());
        let mut tried = Vec::new();
        for first in [None].into_iter().chain(firsts.map(Some)) {
            for tokens in self.openings(parent.walk.probe, first, next.token, &mut tried) {
                let cost = costs::OPEN
                    + tokens[1..].iter().map(|&token| self.costs.finishing(token, costs::FINISH)).sum::<Cost>();
                if !self.is_affordable(parent, cost) {
                    continue;
                }
                let mut child = parent.clone();
                child.walk.cost += cost;
                self.walker.source.reset(&parent.mark);
                if tokens.iter().all(|&token| self.edit(&mut child, Bounds::default(), Change::Insert(token), 0)) {
                    self.enter(child, Change::Insert(tokens[0]));
                }
            }
        }
    }

    /// The strings of a `first` token if any, some that finish what is then open, and an opener that `next` can follow.
    /// All operators lead to the same few states, so one that is among those `tried` is left out.
    fn openings(
        &mut self,
        start: Probe,
        first: Option<Terminal>,
        next: Terminal,
        tried: &mut Vec<State>,
    ) -> Vec<Vec<Terminal>> {
        let simulator = &mut self.walker.simulator;
        let size = simulator.size();
        let mut found = Vec::new();
        let mut tokens = Vec::from_iter(first);
        let mut probe = first.map_or(Some(start), |first| simulator.after(&start, first, Bounds::default()));
        let Some(mut completion) = probe.map(|probe| Completion::new(simulator, probe)) else { return found };
        let most = if first.is_some() { MAX_HEADER } else { MAX_FINISHING };
        while let Some(before) = probe.filter(|_| tokens.len() <= most) {
            let is_known = first.is_some() && before.is_at_rest() && tried.contains(&before.stack.state);
            if !tokens.is_empty() && !is_known {
                tried.push(before.stack.state);
                simulator.count(self.costs.openers.len());
                for &opener in &self.costs.openers {
                    let after = simulator.after(&before, opener, Bounds::default());
                    if after.is_some_and(|after| simulator.token_fits(&after, next)) {
                        found.push([&tokens[..], &[opener]].concat());
                    }
                }
            }
            let wanted = completion.next(simulator).filter(|&wanted| wanted > Terminal::ERROR);
            probe = wanted.and_then(|wanted| simulator.after(&before, wanted, Bounds::default()));
            tokens.extend(wanted);
        }
        simulator.shrink_to(size);
        found
    }
}
