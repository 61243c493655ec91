//! Damages a file as typing does.

use std::ops::Range;

use fastrand::Rng;
use lr_runtime::{Node, Tree};

use super::languages::Language;

#[derive(Clone, Copy)]
pub enum Damage {
    Bracket,
    Quote,
    End,
    HalfTyped,
    Cut,
}

pub const DAMAGES: [(Damage, &str); 5] = [
    (Damage::Bracket, "closing bracket deleted"),
    (Damage::Quote, "closing quote deleted"),
    (Damage::End, "`end` deleted"),
    (Damage::HalfTyped, "half-typed statement"),
    (Damage::Cut, "file cut"),
];

/// Replaces a range of a file.
pub struct Edit {
    pub range: Range<usize>,
    pub text: String,
}

impl Edit {
    pub fn applied(&self, file: &str) -> String {
        [&file[..self.range.start], &self.text, &file[self.range.end..]].concat()
    }

    /// Where an offset after the range goes.
    pub fn moved(&self, offset: usize) -> usize {
        if offset < self.range.end { offset } else { offset + self.text.len() - self.range.len() }
    }
}

pub fn line_start(file: &str, offset: usize) -> usize {
    file[..offset].rfind('\n').map_or(0, |at| at + 1)
}

pub fn line_end(file: &str, offset: usize) -> usize {
    file[offset..].find('\n').map_or(file.len(), |at| offset + at)
}

/// `None` if the file has no place for it.
pub fn edit(damage: Damage, language: &Language, file: &str, tree: &Tree<'_>, random: &mut Rng) -> Option<Edit> {
    let mut pick = |is_wanted: &dyn Fn(Node<'_>) -> bool| {
        random.choice(tree.root().descendants().filter(|&node| is_wanted(node)).collect::<Vec<_>>()).map(Node::span)
    };
    let deleting = |range| Edit { range, text: String::new() };
    Some(match damage {
        Damage::Bracket => deleting(pick(&|node| node.is_token() && [")", "]", "}"].contains(&node.text()))?.range()),
        Damage::Quote => pick(&|node| node.name() == language.string).map(|span| deleting(span.end - 1..span.end))?,
        Damage::End => deleting(pick(&|node| node.name() == "\"end\"")?.range()),
        // A new line above a statement, with the first letters of another.
        Damage::HalfTyped => {
            let indentation = |start| &file[line_start(file, start)..start];
            let begins_line = |node: Node<'_>| {
                language.statements.contains(&node.name()) && indentation(node.span().start).trim().is_empty()
            };
            let (place, model) = (pick(&begins_line)?.start, pick(&begins_line)?.start);
            let letters: Vec<char> = file[model..line_end(file, model)].chars().collect();
            let typed: String = letters[..random.usize(1..=letters.len())].iter().collect();
            let start = line_start(file, place);
            Edit { range: start..start, text: format!("{}{typed}\n", indentation(place)) }
        }
        Damage::Cut => {
            let offset = random.usize(..=file.len());
            deleting((offset..).find(|&offset| file.is_char_boundary(offset))?..file.len())
        }
    })
}
