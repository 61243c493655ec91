//! Lists what was expected, in a few words.

use super::details::Details;
use super::message::Message;
use super::vocabulary::{is_among, spell, unquoted};
use crate::tables::Terminal;

/// A longer list is summarised.
pub(super) const MAX_LISTED: usize = 6;
/// How many a summary names, before the classes of the rest.
const MIN_NAMED: usize = 2;
const MAX_NAMED: usize = 4;

/// The ranks, in the order of a summary.
const CLOSER: usize = 0;
const RULE: usize = 1;
const ENDER: usize = 2;
const NAMED: usize = 3;
const OPERATOR: usize = 4;
const KEYWORD: usize = 5;

/// What was expected, with no word twice.
pub(super) struct Expectations<'a> {
    details: &'a Details,
    /// A literal is spelled as in the grammar. Only the first `count` are used.
    words: [&'static str; MAX_LISTED + 1],
    count: usize,
    pub(super) is_summary: bool,
}

impl Expectations<'_> {
    #[inline(never)]
    pub(super) fn of(details: &Details) -> Expectations<'_> {
        let mut list = Expectations { details, words: [""; MAX_LISTED + 1], count: 0, is_summary: false };
        loop {
            let mut has_others = false;
            // One pass for each rank, as a sort would add kilobytes to every program.
            for rank in CLOSER..KEYWORD + 1 {
                let mut has_member = false;
                for &entry in details.shown.iter() {
                    let (own_rank, word) = list.classify(entry);
                    if own_rank != rank {
                        continue;
                    }
                    // Classes alone would say too little, so some of their members come first.
                    let most = if rank < OPERATOR { MAX_NAMED } else { MIN_NAMED };
                    if !list.is_summary || list.count < most {
                        list.add(word);
                        has_member = true;
                    } else if rank >= OPERATOR {
                        list.add(match (rank, has_member) {
                            (OPERATOR, false) => "an operator",
                            (OPERATOR, true) => "another operator",
                            (_, false) => "a keyword",
                            (_, true) => "another keyword",
                        });
                    } else {
                        has_others |= !has(list.words(), word);
                    }
                }
            }
            if has_others {
                list.add("something else");
            }
            if list.is_summary || list.count <= MAX_LISTED {
                return list;
            }
            list.count = 0;
            list.is_summary = true;
        }
    }

    /// The rank and the word of a terminal, or of a label numbered after the terminals.
    #[inline(never)]
    fn classify(&self, entry: usize) -> (usize, &'static str) {
        let Details { vocabulary, closers, found, .. } = *self.details;
        let terminal = Terminal(entry);
        let Some(&spelling) = vocabulary.terminals.get(entry) else {
            return (RULE, vocabulary.labels.get(entry - vocabulary.terminals.len()).copied().unwrap_or_default());
        };
        let mut word = vocabulary.word(terminal);
        let is_literal = !vocabulary.literal(terminal).is_empty();
        if is_literal && word == vocabulary.word(found) {
            // "An operator" would not tell this one from the one that was found.
            word = spelling;
        }
        let rank = match terminal {
            _ if !self.is_summary => ENDER,
            _ if is_among(closers, terminal) => CLOSER,
            _ if is_among(vocabulary.enders, terminal) => ENDER,
            _ if unquoted(word).is_empty() => NAMED,
            _ if is_among(vocabulary.keywords, terminal) => KEYWORD,
            _ => OPERATOR,
        };
        (rank, word)
    }

    fn words(&self) -> &[&'static str] {
        self.words.get(..self.count).unwrap_or_default()
    }

    #[inline(never)]
    fn add(&mut self, word: &'static str) {
        if !has(self.words(), word)
            && let Some(free) = self.words.get_mut(self.count)
        {
            *free = word;
            self.count += 1;
        }
    }

    /// Writes `expected a, b or c`, and says whether there was anything.
    #[inline(never)]
    pub(super) fn write(&self, out: &mut Message) -> bool {
        for (place, word) in self.words().iter().enumerate() {
            out.add(match place {
                0 => "expected ",
                _ if place + 1 == self.count => " or ",
                _ => ", ",
            });
            spell(out, word);
        }
        self.count > 0
    }
}

/// Apart, so that it is not unrolled.
#[inline(never)]
fn has(words: &[&str], word: &str) -> bool {
    words.contains(&word)
}
