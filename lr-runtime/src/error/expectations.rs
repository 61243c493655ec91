//! Lists what was expected, in a few words.

use alloc::vec::Vec;

use super::details::Details;
use super::message::Message;
use super::vocabulary::is_among;
use crate::tables::Terminal;

/// A longer list is summarised.
pub(super) const MAX_LISTED: usize = 6;
/// A summary names so many, and then the classes of the rest.
const MAX_NAMED: usize = 4;

/// The words for what a summary leaves out, by rank.
const CLASSES: [&str; RANKS] = ["", OTHER, OTHER, OTHER, "an operator", "a keyword"];
const OTHER: &str = "something else";
const RANKS: usize = 6;
const OPERATOR: usize = 4;
const KEYWORD: usize = 5;

/// What was expected, with no word twice.
pub(super) struct Expectations {
    words: Vec<Message>,
    pub(super) is_summary: bool,
}

impl Expectations {
    #[inline(never)]
    pub(super) fn of(details: &Details) -> Expectations {
        let mut list = Expectations { words: Vec::new(), is_summary: false };
        loop {
            // One pass for each rank, as a sort would add kilobytes to every program.
            for wanted in 0..RANKS {
                list.add_rank(details, wanted);
            }
            if list.is_summary || list.words.len() <= MAX_LISTED {
                return list;
            }
            list = Expectations { words: Vec::new(), is_summary: true };
        }
    }

    #[inline]
    fn add_rank(&mut self, details: &Details, wanted: usize) {
        let is_summary = self.is_summary;
        let entries = || details.shown.iter().copied().filter(move |&entry| rank(details, entry, is_summary) == wanted);
        let is_class = is_summary && wanted >= OPERATOR && entries().nth(1).is_some();
        for entry in entries() {
            let mut word = Message::default();
            if is_class && self.words.is_empty() {
                // A class alone would say too little.
                name(word.add(CLASSES[wanted]).add(" such as "), details, entry);
            } else if is_class || is_summary && wanted < OPERATOR && self.words.len() >= MAX_NAMED {
                word.add(CLASSES[wanted.max(1)]);
            } else {
                name(&mut word, details, entry);
            }
            if !self.words.contains(&word) {
                self.words.push(word);
            }
            if is_class || !is_summary && self.words.len() > MAX_LISTED {
                return;
            }
        }
    }

    /// Writes `expected a, b or c`, and says whether there was anything.
    #[inline(never)]
    pub(super) fn write(&self, out: &mut Message) -> bool {
        // What stands for the rest comes last.
        let has_other = self.words.iter().any(|word| word.0 == OTHER);
        let words = self.words.iter().map(|word| word.0.as_str()).filter(|&word| word != OTHER);
        for (place, word) in words.chain(has_other.then_some(OTHER)).enumerate() {
            out.add(match place {
                0 => "expected ",
                _ if place + 1 == self.words.len() => " or ",
                _ => ", ",
            });
            out.add(word);
        }
        !self.words.is_empty()
    }
}

/// Rules come before tokens. In a summary the closers of the open bracket come before both, then
/// the other tokens that end a construct, and then those that have a name.
#[inline(never)]
fn rank(details: &Details, entry: usize, is_summary: bool) -> usize {
    let vocabulary = details.vocabulary;
    let terminal = Terminal(entry);
    match entry {
        _ if entry >= vocabulary.terminals.len() => 1,
        _ if !is_summary => 2,
        _ if is_among(details.closers, terminal) => 0,
        _ if is_among(vocabulary.enders, terminal) => 2,
        _ if vocabulary.literal(terminal).is_empty() || vocabulary.display_name(terminal).is_some() => 3,
        _ if is_among(vocabulary.keywords, terminal) => KEYWORD,
        _ => OPERATOR,
    }
}

/// An entry is a terminal, or a label numbered after the terminals.
#[inline(never)]
fn name(out: &mut Message, details: &Details, entry: usize) {
    let vocabulary = details.vocabulary;
    let terminal = Terminal(entry);
    match vocabulary.labels.get(entry.wrapping_sub(vocabulary.terminals.len())) {
        Some(label) => _ = out.add(label),
        // "An operator" would not tell these from the one that was found.
        None if vocabulary.word(terminal) == vocabulary.word(details.found) => vocabulary.identify(out, terminal),
        None => vocabulary.name(out, terminal),
    }
}
