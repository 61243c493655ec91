//! Finds a keyword that is misspelt, or is used as a name. Only a grammar with keywords links this.

use super::cause::Cause;
use super::lines::has_break;
use super::message::Message;
use super::scene::Scene;
use super::vocabulary::Vocabulary;
use crate::source::Window;
use crate::span::Span;
use crate::tables::Terminal;

/// Sets the scene's cause, if a keyword is at fault.
pub fn blame_keyword(vocabulary: &Vocabulary, scene: &mut Scene<'_>) {
    let next = next_on_line(scene);
    let cause = misspelt_here(vocabulary, scene, next).or_else(|| misspelt_before(vocabulary, scene));
    if let Some(cause) = cause.or_else(|| is_used_as_name(vocabulary, scene, next).then_some(Cause::KeywordAsName)) {
        scene.cause = cause;
    }
}

/// The token after the offending one, if it is on the same line. A line break may stand for a token of its own.
fn next_on_line(scene: &Scene<'_>) -> Option<Terminal> {
    let end = scene.found.span.end;
    let mut next = None;
    scene.skim_ahead(end, &mut |terminal, span| {
        next = (!has_break(&scene.found.input, end, span.start)).then_some(terminal);
        false
    });
    next
}

fn misspelt_here(vocabulary: &Vocabulary, scene: &mut Scene<'_>, next: Option<Terminal>) -> Option<Cause> {
    let found = scene.found;
    if !vocabulary.literal(found.terminal).is_empty() {
        return None;
    }
    misspelt(vocabulary, scene, None, (found.span, found.text), next)
}

/// The parser has taken the word as a name, as in `retrun x`. Or it has taken its first part, as in `timeoutt`.
fn misspelt_before(vocabulary: &Vocabulary, scene: &mut Scene<'_>) -> Option<Cause> {
    let found = scene.found;
    let previous = found.previous;
    // It can only be taken back if it is a symbol of its own, or waits alone.
    scene.prefix.symbols.first().filter(|symbol| symbol.1 == previous)?;
    let pops = 1usize.checked_sub(scene.prefix.waiting)?;
    let is_token = found.terminal.0 < vocabulary.terminals.len();
    let span = match is_token {
        true => previous,
        false if previous.end == found.span.start && found.text.iter().all(u8::is_ascii_alphabetic) => {
            Span::new(previous.start, found.span.end)
        }
        false => return None,
    };
    let word = found.input.get(span)?;
    if vocabulary.keywords().any(|keyword| vocabulary.literal(keyword) == word) {
        return None;
    }
    let next = is_token.then_some(found.terminal);
    misspelt(vocabulary, scene, Some(pops), (span, word), next).or_else(|| {
        // The keyword may be out of place as well, as `return` is outside a function.
        let keyword = vocabulary.keywords().find(|&keyword| is_sure_misspelling(word, vocabulary.literal(keyword)))?;
        if has_break(&found.input, span.end, found.span.start) || (scene.takes)(Some(pops), &[keyword]) {
            return None;
        }
        *scene.excerpt = Message::excerpt(word);
        Some(Cause::Misspelt { span, keyword, fits: false })
    })
}

/// Whether spelling alone is evidence: the keyword is long, and the word is not just its plural, stem or capital form.
fn is_sure_misspelling(word: &[u8], keyword: &[u8]) -> bool {
    let is_related = word.iter().zip(keyword).all(|(one, other)| one.eq_ignore_ascii_case(other));
    keyword.len() >= 6 && !is_related && is_misspelling(word, keyword)
}

/// The first keyword that is spelled like a word, and fits in its place with the `next` token after it.
/// The parser goes `back` to that place.
fn misspelt(
    vocabulary: &Vocabulary,
    scene: &mut Scene<'_>,
    back: Option<usize>,
    word: (Span, &[u8]),
    next: Option<Terminal>,
) -> Option<Cause> {
    let (span, text) = word;
    let mut alike = vocabulary.keywords().filter(|&keyword| is_misspelling(text, vocabulary.literal(keyword)));
    let keyword = alike.find(|&keyword| match next {
        Some(next) => (scene.takes)(back, &[keyword, next]),
        None => (scene.takes)(back, &[keyword]),
    })?;
    *scene.excerpt = Message::excerpt(text);
    Some(Cause::Misspelt { span, keyword, fits: true })
}

fn is_used_as_name(vocabulary: &Vocabulary, scene: &mut Scene<'_>, next: Option<Terminal>) -> bool {
    let found = scene.found;
    let Some(name) = name_like_keyword(vocabulary, scene).filter(|name| scene.expected.contains(&name.0)) else {
        return false;
    };
    if scene.is_mended_by(name) {
        // The name is missing, as in `for in list`.
        return false;
    }
    let is_name_certain = scene.expected.len() == 1 && !has_break(&found.input, found.previous.end, found.span.start);
    // A bracket follows a keyword as well as a name, so `x = if (a)` tells nothing.
    let is_opener = |next: Terminal| vocabulary.bracket(next.0).is_some_and(|bracket| bracket.opens > 0);
    let is_declared = scene.expected.iter().all(|&other| !is_opener(Terminal(other)));
    let next = next.filter(|&next| is_declared || !is_opener(next));
    is_name_certain || next.is_some_and(|next| (scene.takes)(None, &[name, next]))
}

/// If the offending token is a keyword: the token that its letters make where they spell none, as in `ifif`.
fn name_like_keyword(vocabulary: &Vocabulary, scene: &Scene<'_>) -> Option<Terminal> {
    let found = scene.found;
    vocabulary.keywords().find(|&keyword| keyword == found.terminal)?;
    let doubled = [found.text, found.text].concat();
    let whole = Span::new(0, doubled.len());
    let mut name = None;
    found.skimmer.skim(&Window::whole(&doubled), whole, &mut |terminal, span| {
        name = (span == whole).then_some(terminal);
        false
    });
    name.filter(|&name| vocabulary.literal(name).is_empty())
}

/// Whether one slip of the hand makes `text` of a keyword: two letters swapped, the wrong case, or one
/// letter wrong, missing or added. Too many short names are that near to a short keyword.
#[inline]
pub(crate) fn is_misspelling(text: &[u8], keyword: &[u8]) -> bool {
    if text.len().abs_diff(keyword.len()) > 1 || text == keyword || !keyword.iter().any(u8::is_ascii_alphabetic) {
        return false;
    }
    let same = |pair: &(&u8, &u8)| pair.0.eq_ignore_ascii_case(pair.1);
    let start = text.iter().zip(keyword).take_while(same).count();
    let (text_rest, keyword_rest) = (&text[start..], &keyword[start..]);
    let end = text_rest.iter().rev().zip(keyword_rest.iter().rev()).take_while(same).count();
    match (&text_rest[..text_rest.len() - end], &keyword_rest[..keyword_rest.len() - end]) {
        ([], []) => true,
        ([a, b], [c, d]) => a.eq_ignore_ascii_case(d) && b.eq_ignore_ascii_case(c),
        ([] | [_], [] | [_]) => text.len().max(keyword.len()) > 3,
        _ => false,
    }
}
