//! Derivations and inputs as text. Nothing relies on alignment, as an editor may use any font.

use super::Notation;
use crate::analysis::{Items, SymbolId};
use crate::examples::{Derivation, Visit};
use crate::{Grammar, Terminal};

/// How many words are shown on each side of the decision, and how many lines of a tree.
const MAX_WORDS: usize = 24;
const MAX_LINES: usize = 12;

pub(super) struct Renderer<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) items: &'a Items,
    pub(super) notation: &'a dyn Notation,
}

impl Renderer<'_> {
    fn name(&self, symbol: SymbolId) -> &str {
        self.grammar.name(self.items.symbol(symbol))
    }

    /// The leaves, with the decision marked.
    pub(super) fn symbols(&self, derivation: &Derivation) -> String {
        let halves = derivation.leaves(self.items).map(|half| {
            half.into_iter()
                .filter(|&symbol| symbol != Terminal::END.into())
                .map(|symbol| Word::apart(self.name(symbol)))
                .collect()
        });
        around_decision(halves, MAX_WORDS, true)
    }

    pub(super) fn input(&self, sentence: &[Vec<Terminal>; 2], most: usize, marked: bool) -> String {
        let mut before = samples(self.notation, &sentence.concat());
        let after = before.split_off(sentence[0].len());
        around_decision([before, after], most, marked)
    }

    /// The leaves, with each inner production of several symbols in brackets.
    pub(super) fn bracketed(&self, derivation: &Derivation) -> Option<String> {
        let top = chain(derivation, derivation.top()).pop();
        let is_shown = |node| {
            Some(node) != top && derivation.nodes[node].children.as_ref().is_some_and(|children| children.len() > 1)
        };
        let (mut text, mut words) = (String::new(), 0);
        for visit in derivation.walk(self.items, derivation.top()) {
            let word = match visit {
                Visit::Enter(node) if is_shown(node) => "⟨",
                Visit::Leave(node) if is_shown(node) => "⟩",
                Visit::Leaf(symbol) if symbol != Terminal::END.into() => self.name(symbol),
                _ => continue,
            };
            if !text.is_empty() && !text.ends_with('⟨') && word != "⟩" {
                text.push(' ');
            }
            text += word;
            words += 1;
        }
        (text.contains('⟨') && words <= 3 * MAX_WORDS).then_some(text)
    }

    /// A line for each production, under the one that uses it.
    pub(super) fn tree(&self, derivation: &Derivation) -> Vec<String> {
        let is_inner = |node: &usize| derivation.nodes[*node].children.is_some();
        let mut root = derivation.top();
        if derivation.nodes[root].symbol == self.items.symbol_id(self.grammar.accept()) && root != 0 {
            root = children(derivation, root)[0];
        }
        let (mut lines, mut pending) = (Vec::new(), vec![(root, String::new(), "", "")]);
        while let Some((node, indent, branch, continuation)) = pending.pop() {
            if lines.len() == MAX_LINES {
                lines.push("…".to_owned());
                break;
            }
            let chain = chain(derivation, node);
            let last = chain[chain.len() - 1];
            let mut rules: Vec<&str> = chain.iter().map(|&node| self.name(derivation.nodes[node].symbol)).collect();
            if rules.len() > 3 {
                rules.splice(1..rules.len() - 1, ["…"]);
            }
            let mut words: Vec<&str> =
                children(derivation, last).iter().map(|&child| self.name(derivation.nodes[child].symbol)).collect();
            if last == 0 {
                words.insert(self.items.dot(derivation.item) as usize, "•");
            } else if words.is_empty() {
                words.push("ε");
            }
            lines.push(format!("{indent}{branch}{} = {}", rules.join(" = "), words.join(" ")));
            for (index, child) in children(derivation, last).iter().copied().filter(is_inner).rev().enumerate() {
                let (branch, below) = if index == 0 { ("└─ ", "   ") } else { ("├─ ", "│  ") };
                pending.push((child, format!("{indent}{continuation}"), branch, below));
            }
        }
        lines
    }
}

fn children(derivation: &Derivation, node: usize) -> &[usize] {
    derivation.nodes[node].children.as_deref().unwrap_or_default()
}

/// A node, and the inner nodes that are each its only child's.
fn chain(derivation: &Derivation, first: usize) -> Vec<usize> {
    let only_child = |&node: &usize| match *children(derivation, node) {
        [child] if node != 0 && derivation.nodes[child].children.is_some() => Some(child),
        _ => None,
    };
    std::iter::successors(Some(first), only_child).collect()
}

struct Word {
    text: String,
    touches_previous: bool,
}

impl Word {
    fn apart(text: &str) -> Word {
        Word { text: text.to_owned(), touches_previous: false }
    }
}

fn samples(notation: &dyn Notation, tokens: &[Terminal]) -> Vec<Word> {
    let words = tokens.iter().enumerate().map(|(index, &token)| Word {
        text: notation.sample(token),
        touches_previous: index > 0 && notation.must_touch(tokens[index - 1], token),
    });
    words.collect()
}

fn around_decision([mut before, mut after]: [Vec<Word>; 2], most: usize, marked: bool) -> String {
    if before.len() > most {
        before.splice(..before.len() - most, [Word::apart("…")]);
    }
    if after.len() > most {
        after.splice(most.., [Word::apart("…")]);
    }
    let touches_previous = after.first().is_some_and(|word| word.touches_previous);
    before.extend(marked.then(|| Word { touches_previous, ..Word::apart("•") }));
    let mut text = String::new();
    for word in before.into_iter().chain(after) {
        if !text.is_empty() && !word.touches_previous {
            text.push(' ');
        }
        text += &word.text;
    }
    text
}

/// An input in backquotes, as the user would write it.
pub(super) fn quoted(notation: &dyn Notation, sentence: &[Terminal]) -> String {
    if sentence.is_empty() {
        return "the empty input".to_owned();
    }
    format!("`{}`", around_decision([Vec::new(), samples(notation, sentence)], 4 * MAX_WORDS, false))
}

/// `a, b and c`, or `a, b, c and 7 more`.
pub(super) fn list(mut words: Vec<String>, most: usize) -> String {
    if words.len() > most + 1 {
        let more = format!("{} more", words.len() - most);
        words.splice(most.., [more]);
    }
    match words.pop() {
        Some(last) if !words.is_empty() => format!("{} and {last}", words.join(", ")),
        last => last.unwrap_or_default(),
    }
}
