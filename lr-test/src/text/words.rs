//! A text as its tokens, and what lies between them.

use std::rc::Rc;

use lr_runtime::Span;

const INDENTATION: &str = "    ";

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Separator {
    Nothing,
    Blank,
    Line,
}

/// What comes before a word.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Gap {
    /// It is only written if the word has text, or is the last.
    pub(super) separator: Separator,
    /// How many levels deeper the lines are from here on.
    pub(super) step: isize,
}

/// A token. The last word of a text is the end of input.
#[derive(Clone)]
pub(super) struct Word {
    pub(super) terminal: usize,
    pub(super) text: Rc<str>,
    pub(super) gap: Gap,
    /// Its place in the derivation.
    pub(super) node: usize,
}

/// The word whose separator is written at the place of this one: the first from here that has text, or the last.
pub(super) fn with_separator(words: &[Word], index: usize) -> usize {
    (index..words.len()).find(|&index| !words[index].text.is_empty()).unwrap_or(words.len() - 1)
}

/// The last word before this one that has text.
pub(super) fn previous(words: &[Word], index: usize) -> Option<usize> {
    words[..index].iter().rposition(|word| !word.text.is_empty())
}

/// The text, and each word's place in it.
pub(super) fn render(words: &[Word], blank: &str) -> (String, Vec<Span>) {
    let mut text = String::new();
    let mut spans = Vec::with_capacity(words.len());
    let mut level = 0;
    for (index, word) in words.iter().enumerate() {
        level += word.gap.step;
        let is_last = index + 1 == words.len();
        match word.gap.separator {
            _ if word.text.is_empty() && !is_last => {}
            Separator::Nothing => {}
            Separator::Blank => text += blank,
            Separator::Line => {
                text += if text.ends_with('\n') { "" } else { "\n" };
                (0..level).filter(|_| !is_last).for_each(|_| text += INDENTATION);
            }
        }
        spans.push(Span::new(text.len(), text.len() + word.text.len()));
        text += &word.text;
    }
    (text, spans)
}
