//! Matches one mistake against a chart, outwards from `^`: first the parts after it, then those before it.
//!
//! Inside a part, all the ways to match are followed at once, as sets of positions. Between parts it
//! backtracks, from the longest match of each to the shortest, until the condition holds.

use alloc::borrow::Cow;
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::captures::{Captures, Wording};
use super::chart::{Cell, Chart};
use super::declared::{Mistake, Pattern, TextUse};
use crate::span::Span;

/// What a binding is where its text is not at hand.
const UNKNOWN_TEXT: &str = "…";
const BYTES_PER_STEP: usize = 16;

pub(super) struct Match {
    pub(super) wording: Wording,
    /// What the mistake's replacement is for, if it has one.
    pub(super) replaced: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Forwards,
    Backwards,
}

struct Matcher<'m, 'a> {
    chart: &'m mut Chart<'a>,
    mistake: &'m Mistake,
    /// Whether a literal must match the offending text, as that is no token.
    is_lexical: bool,
    /// The position before each part, and after the last.
    cuts: Vec<usize>,
    /// The parts that lead to no match from a position, whatever the condition says.
    dead_ends: BTreeSet<(usize, usize)>,
    conditions_tested: usize,
}

pub(super) fn find(chart: &mut Chart<'_>, mistake: &Mistake, is_lexical: bool) -> Option<Match> {
    let cuts = vec![chart.caret; mistake.parts.len() + 1];
    Matcher { chart, mistake, is_lexical, cuts, dead_ends: BTreeSet::new(), conditions_tested: 0 }.go_on(0)
}

impl Matcher<'_, '_> {
    /// Matches the rest, when so many parts have been matched.
    fn go_on(&mut self, matched: usize) -> Option<Match> {
        let Mistake { parts, caret, .. } = *self.mistake;
        let after_caret = parts.len() - caret;
        if matched == after_caret && self.is_lexical && self.cuts[parts.len()] == self.chart.caret {
            return None;
        }
        if matched == parts.len() {
            return self.test();
        }
        let (part, direction) = match matched < after_caret {
            true => (caret + matched, Direction::Forwards),
            false => (parts.len() - 1 - matched, Direction::Backwards),
        };
        let (near, far) = if direction == Direction::Forwards { (part, part + 1) } else { (part + 1, part) };
        let from = self.cuts[near];
        if self.dead_ends.contains(&(part, from)) {
            return None;
        }
        let mut ends = self.reach(&parts[part].0, &[from], direction);
        if direction == Direction::Forwards {
            ends.reverse();
        }
        let conditions_tested = self.conditions_tested;
        let found = ends.iter().find_map(|&end| {
            self.cuts[far] = end;
            self.chart.spend(1).then(|| self.go_on(matched + 1))?
        });
        if matched > 0 && self.conditions_tested == conditions_tested {
            self.dead_ends.insert((part, from));
        }
        found
    }

    /// Where a pattern can lead from any of some positions, in ascending order.
    fn reach(&mut self, pattern: &Pattern, from: &[usize], direction: Direction) -> Vec<usize> {
        let mut ends = Vec::new();
        if from.is_empty() || !self.chart.spend(from.len()) {
            return ends;
        }
        match *pattern {
            Pattern::AnyToken | Pattern::Token(_) | Pattern::Literal(..) => {
                ends.extend(from.iter().filter_map(|&position| self.cross_cell(pattern, position, direction)));
            }
            Pattern::Rule(rules) => {
                for &position in from {
                    let own = self.chart.phrases_before(position).iter().filter(|own| rules.contains(&own.symbol));
                    ends.extend(own.map(|phrase| phrase.start));
                }
            }
            Pattern::Sequence(patterns) => {
                ends = from.to_vec();
                for index in 0..patterns.len() {
                    let index = if direction == Direction::Forwards { index } else { patterns.len() - 1 - index };
                    ends = self.reach(&patterns[index], &ends, direction);
                }
            }
            Pattern::Choice(patterns) => patterns.iter().for_each(|own| ends.extend(self.reach(own, from, direction))),
            Pattern::List { item, separator, may_trail } => {
                let mut starts = from.to_vec();
                if may_trail && direction == Direction::Backwards {
                    starts.extend(self.reach(separator, from, direction));
                }
                ends = self.reach_by_list(item, separator, starts, direction);
                if may_trail && direction == Direction::Forwards {
                    ends.extend(self.reach(separator, &ends, direction));
                }
            }
        }
        ends.sort_unstable();
        ends.dedup();
        ends
    }

    fn reach_by_list(
        &mut self,
        item: &Pattern,
        separator: &Pattern,
        mut starts: Vec<usize>,
        direction: Direction,
    ) -> Vec<usize> {
        let mut ends = BTreeSet::new();
        while !starts.is_empty() {
            let mut new_ends = self.reach(item, &starts, direction);
            new_ends.retain(|&end| ends.insert(end));
            starts = self.reach(separator, &new_ends, direction);
        }
        ends.into_iter().collect()
    }

    /// The position on the other side of the next cell, if a pattern for one token matches that.
    fn cross_cell(&mut self, pattern: &Pattern, position: usize, direction: Direction) -> Option<usize> {
        let (cell, end) = match direction {
            Direction::Forwards => (self.chart.cell_after(position)?, position + 1),
            Direction::Backwards => (self.chart.cell_before(position)?, position - 1),
        };
        if direction == Direction::Backwards {
            let is_hidden = self.chart.hidden_before(position).any(|token| self.is_match(pattern, token));
            self.chart.is_too_narrow |= is_hidden;
        }
        self.is_match(pattern, cell).then_some(end)
    }

    fn is_match(&self, pattern: &Pattern, cell: Cell) -> bool {
        let is_any_of = |terminals: &[usize]| cell.symbols.iter().any(|symbol| terminals.contains(symbol));
        match *pattern {
            Pattern::Token(terminals) => is_any_of(terminals),
            Pattern::Literal(text, terminals) => is_any_of(terminals) || self.has_text(cell, text),
            _ => cell.is_token,
        }
    }

    /// A rule on the stack can have a literal's text too. Its one token is then no longer to be seen.
    fn has_text(&self, cell: Cell, literal: &[u8]) -> bool {
        let Some(text) = self.chart.surroundings.text(cell.bounds.span()) else { return false };
        text == literal || self.chart.mistakes.ignores_case && text.eq_ignore_ascii_case(literal)
    }

    /// Runs the mistake's Rust code on the parts as they are cut now.
    fn test(&mut self) -> Option<Match> {
        self.conditions_tested += 1;
        let parts = self.mistake.parts.iter().zip(self.cuts.windows(2)).map(|((_, text_use), cuts)| {
            let bounds = self.chart.bounds(cuts[0], cuts[1]);
            let text = match (text_use, self.chart.surroundings.text(bounds.span())) {
                (TextUse::Unused, _) => Cow::Borrowed(""),
                _ if cuts[0] == cuts[1] => Cow::Borrowed(""),
                (_, Some(text)) => String::from_utf8_lossy(text),
                (TextUse::Shown, None) => Cow::Borrowed(UNKNOWN_TEXT),
                (TextUse::Tested, None) => return None,
            };
            Some((bounds, text))
        });
        let captures = Captures { parts: parts.collect::<Option<_>>()? };
        let bytes: usize = captures.parts.iter().map(|part| part.1.len()).sum();
        let wording = (self.mistake.word)(self.mistake, &captures);
        let replaced = match self.mistake.replacement.as_ref().and_then(|replacement| replacement.parts) {
            Some((first, last)) => captures.span(first, last),
            None => self.chart.bounds(self.chart.caret, self.chart.caret).span(),
        };
        self.chart.spend(self.cuts.len() + bytes / BYTES_PER_STEP);
        Some(Match { wording: wording?, replaced })
    }
}
