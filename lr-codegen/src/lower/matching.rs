//! Searches a literal for a regular expression, for the conditions `~~` and `!~`.
//!
//! The texts are a few letters long, so this follows the expression over sets of positions, and
//! spares every user's build a regex engine.

use lr_core::BitSet;
use regex_syntax::hir::{Class, Hir, HirKind, Look, Repetition};

type Positions = BitSet;

/// Whether a pattern matches anywhere in a text.
pub fn is_found(pattern: &Hir, text: &str) -> bool {
    !ends(pattern, text, (0..=text.len()).filter(|&start| text.is_char_boundary(start)).collect()).is_empty()
}

/// Where a match can end, if it begins at one of `starts`.
fn ends(pattern: &Hir, text: &str, starts: Positions) -> Positions {
    let advance = |length: &dyn Fn(usize) -> Option<usize>| {
        starts.iter().filter_map(|start| Some(start + length(start)?)).collect()
    };
    match pattern.kind() {
        _ if starts.is_empty() => starts,
        HirKind::Empty => starts,
        HirKind::Literal(literal) => {
            advance(&|start| text.as_bytes()[start..].starts_with(&literal.0).then_some(literal.0.len()))
        }
        HirKind::Class(class) => {
            advance(&|start| text[start..].chars().next().filter(|&next| contains(class, next)).map(char::len_utf8))
        }
        HirKind::Look(look) => advance(&|start| is_at(*look, text, start).then_some(0)),
        HirKind::Capture(capture) => ends(&capture.sub, text, starts),
        HirKind::Concat(parts) => parts.iter().fold(starts, |starts, part| ends(part, text, starts)),
        HirKind::Alternation(choices) => {
            let mut all = Positions::new();
            choices.iter().for_each(|choice| all.union_with(&ends(choice, text, starts.clone())));
            all
        }
        HirKind::Repetition(repetition) => repeat(repetition, text, starts),
    }
}

fn repeat(repetition: &Repetition, text: &str, mut positions: Positions) -> Positions {
    // With more rounds than there are bytes, some round is empty, and that one can be repeated.
    for _ in 0..(repetition.min as usize).min(text.len() + 1) {
        positions = ends(&repetition.sub, text, positions);
    }
    let mut reached = positions.clone();
    for _ in repetition.min..repetition.max.unwrap_or(u32::MAX) {
        positions = ends(&repetition.sub, text, positions);
        positions.difference_with(&reached);
        reached.union_with(&positions);
        if positions.is_empty() {
            break;
        }
    }
    reached
}

fn contains(class: &Class, character: char) -> bool {
    match class {
        Class::Unicode(class) => class.iter().any(|range| (range.start()..=range.end()).contains(&character)),
        Class::Bytes(class) => {
            class.iter().any(|range| (range.start().into()..=range.end().into()).contains(&character))
        }
    }
}

fn is_at(look: Look, text: &str, position: usize) -> bool {
    let (before, after) = (text[..position].chars().next_back(), text[position..].chars().next());
    let is_ascii = regex_syntax::hir::LookSet::singleton(look).contains_word_ascii();
    let is_word = |next: char| regex_syntax::is_word_character(next) && (next.is_ascii() || !is_ascii);
    let (word_before, word_after) = (before.is_some_and(is_word), after.is_some_and(is_word));
    match look {
        Look::Start => before.is_none(),
        Look::End => after.is_none(),
        Look::StartLF => matches!(before, None | Some('\n')),
        Look::EndLF => matches!(after, None | Some('\n')),
        Look::StartCRLF => matches!(before, None | Some('\n')) || before == Some('\r') && after != Some('\n'),
        Look::EndCRLF => matches!(after, None | Some('\r')) || after == Some('\n') && before != Some('\r'),
        Look::WordAscii | Look::WordUnicode => word_before != word_after,
        Look::WordAsciiNegate | Look::WordUnicodeNegate => word_before == word_after,
        Look::WordStartAscii | Look::WordStartUnicode => !word_before && word_after,
        Look::WordEndAscii | Look::WordEndUnicode => word_before && !word_after,
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !word_before,
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !word_after,
    }
}

#[test]
fn patterns_are_searched_for_anywhere() {
    let cases = [
        ("b", "abc", true),
        ("^b", "abc", false),
        ("^(a|é)+c$", "aéac", true),
        ("^[a-c]{2,3}$", "abca", false),
        ("^(a?){9}b", "ab", true),
        ("a{9}", "aaa", false),
        (r"\bin\b", "not in", true),
        (r"\bin\b", "int", false),
        ("(?i)^IF$", "if", true),
    ];
    for (pattern, text, expected) in cases {
        assert_eq!(is_found(&regex_syntax::parse(pattern).unwrap(), text), expected, "{pattern} in {text}");
    }
}
