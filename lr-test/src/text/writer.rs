//! Finds separators and texts with which the real lexer and parser read a derivation's tokens.
//!
//! It assumes nothing about the lexer. Where the reading first goes astray, it tries each change nearby, and
//! keeps one that takes the reading further.

use std::collections::HashMap;
use std::rc::Rc;

use lr_runtime::__private::Subject;

use super::statements::Statements;
use super::style;
use super::words::{Gap, Separator, Word, previous, render, with_separator};
use crate::derivation::Node;
use crate::grammar::{Grammar, Kind};
use crate::tokens::Samples;

/// How many of a token's other texts are tried at one place.
const MAX_TEXTS: usize = 12;
/// A token that a hook makes may be ended as one of so many earlier tokens says, like a heredoc.
const MAX_OPENERS: usize = 4;

#[derive(Clone, Copy)]
pub(crate) struct Writer<'a> {
    pub(crate) subject: &'a Subject<'a>,
    pub(crate) grammar: &'a Grammar,
    pub(crate) samples: &'a Samples,
    pub(crate) statements: &'a Statements,
}

/// A text that the parser accepts.
pub(crate) struct Written {
    pub(crate) text: String,
    /// The codes of the productions that it reduces.
    pub(crate) productions: Vec<usize>,
}

/// The gaps that have worked where the usual ones did not. They save finding those again.
#[derive(Clone, Default)]
pub(crate) struct Habits(HashMap<Setting, Gap>);

/// The terminals from one word with text to the next, and the usual gap between them.
type Setting = (Vec<usize>, Gap);

/// How far a reading agrees with the words. Later is greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Progress {
    word: usize,
    stage: Stage,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    /// Some other token comes in its place.
    Missing,
    /// A token begins where it does, but is longer, shorter or of another kind.
    Begun,
    /// The lexer has read it, and the parser does not take it there.
    Refused,
}

enum Change {
    Gap(usize, Gap),
    Text(usize, Rc<str>),
}

impl Writer<'_> {
    /// It may give tokens other texts. Fails with the node of the token that it could not get past.
    pub(crate) fn write(&self, nodes: &mut [Node], habits: &mut Habits) -> Result<Written, usize> {
        let mut words = style::words(self.grammar, self.statements, nodes, !self.samples.blank.is_empty());
        let usual: Vec<Gap> = words.iter().map(|word| word.gap).collect();
        habits.apply(&mut words, &usual, 0);
        let mut outcome = self.read(&words);
        while let Err(progress) = outcome {
            let change = self.improve(&mut words, progress).ok_or(words[progress.word].node)?;
            match change {
                Change::Gap(index, gap) => {
                    habits.0.insert(setting(&words, &usual, index), gap);
                    // The next word is left alone, since the progress may depend on it.
                    let next = with_separator(&words, (index.max(progress.word) + 1).min(words.len() - 1));
                    habits.apply(&mut words, &usual, next + 1);
                }
                Change::Text(index, text) => nodes[words[index].node] = Node::Token(words[index].terminal, text),
            }
            outcome = self.read(&words);
            // A hook may look further ahead.
            if outcome.as_ref().is_err_and(|now| *now <= progress) {
                break;
            }
        }
        outcome.map_err(|progress| words[progress.word].node)
    }

    /// Makes the first change that takes the reading further.
    fn improve(&self, words: &mut [Word], progress: Progress) -> Option<Change> {
        self.changes(words, progress).into_iter().find(|change| {
            let undo = change.make(words);
            let is_better = self.read(words).err().is_none_or(|after| after > progress);
            if !is_better {
                undo.make(words);
            }
            is_better
        })
    }

    /// What may help where a reading has gone astray, the likeliest first.
    fn changes(&self, words: &[Word], Progress { word, stage }: Progress) -> Vec<Change> {
        let before = with_separator(words, word);
        let after = with_separator(words, (before + 1).min(words.len() - 1));
        let gaps = match stage {
            Stage::Missing => [before, after],
            Stage::Begun => [after, before],
            Stage::Refused => return Vec::new(),
        };
        let mut changes: Vec<Change> = gaps.into_iter().flat_map(|index| other_gaps(words, index)).collect();
        for index in [Some(word), previous(words, word), Some(after)].into_iter().flatten() {
            let texts = self.texts(words, index).into_iter().filter(|text| *text != words[index].text);
            changes.extend(texts.map(|text| Change::Text(index, text)));
        }
        changes
    }

    fn texts(&self, words: &[Word], index: usize) -> Vec<Rc<str>> {
        let terminal = words[index].terminal;
        if self.grammar.terminals[terminal].kind == Kind::Literal {
            // The lexer may make it of a line break.
            return vec![self.samples.plainest(terminal), "".into()];
        }
        if !self.samples.is_guessed(terminal) {
            let texts: Vec<&Rc<str>> = self.samples.distinct(terminal).collect();
            return texts.iter().step_by(texts.len().div_ceil(MAX_TEXTS).max(1)).map(|&text| Rc::clone(text)).collect();
        }
        let earlier = words[..index].iter().rev().map(|word| &*word.text).filter(|text| !text.is_empty());
        self.samples.guesses(self.grammar, terminal, &earlier.take(MAX_OPENERS).collect::<Vec<_>>())
    }

    fn read(&self, words: &[Word]) -> Result<Written, Progress> {
        let (text, spans) = render(words, &self.samples.blank);
        let reading = self.subject.read(text.as_bytes());
        for (index, (&(terminal, span), word)) in reading.tokens.iter().zip(words).enumerate() {
            let has_text = !word.text.is_empty();
            // A hook may leave out the line break that ends a guess.
            let is_misplaced = match self.grammar.terminals[word.terminal].kind {
                Kind::Literal if !has_text => text.get(span.range()).is_none_or(|own| !own.trim().is_empty()),
                _ => has_text && span != spans[index] && !self.samples.is_guessed(word.terminal),
            };
            if terminal != word.terminal || is_misplaced {
                let is_begun = has_text && !span.is_empty() && span.start == spans[index].start;
                return Err(Progress { word: index, stage: if is_begun { Stage::Begun } else { Stage::Missing } });
            }
        }
        let Some(failure) = reading.failure else { return Ok(Written { text, productions: reading.productions }) };
        // An ambiguity is only reported at the end.
        let last = reading.tokens.len().clamp(1, words.len()) - 1;
        let word = spans[..last].iter().position(|span| span.end >= failure.end && !failure.is_empty()).unwrap_or(last);
        Err(Progress { word, stage: Stage::Refused })
    }
}

impl Change {
    /// Gives the change that undoes it.
    fn make(&self, words: &mut [Word]) -> Change {
        match self {
            Change::Gap(index, gap) => Change::Gap(*index, std::mem::replace(&mut words[*index].gap, *gap)),
            Change::Text(index, text) => Change::Text(*index, std::mem::replace(&mut words[*index].text, text.clone())),
        }
    }
}

/// Nothing, a blank, a line break, and lines that are deeper or shallower.
fn other_gaps(words: &[Word], index: usize) -> impl Iterator<Item = Change> {
    let Gap { separator, step } = words[index].gap;
    let separators = [Separator::Blank, Separator::Nothing, Separator::Line].into_iter();
    let others = separators.filter(move |other| *other != separator).map(move |separator| Gap { separator, step });
    let levels = [1, -1, -2].map(|more| Gap { separator: Separator::Line, step: step + more });
    others.chain(levels).map(move |gap| Change::Gap(index, gap))
}

fn setting(words: &[Word], usual: &[Gap], index: usize) -> Setting {
    let terminals = words[previous(words, index).unwrap_or(0)..=index].iter().map(|word| word.terminal);
    (terminals.collect(), usual[index])
}

impl Habits {
    fn apply(&self, words: &mut [Word], usual: &[Gap], first: usize) {
        for index in first..words.len() {
            if with_separator(words, index) == index
                && let Some(&gap) = self.0.get(&setting(words, usual, index))
            {
                words[index].gap = gap;
            }
        }
    }
}
