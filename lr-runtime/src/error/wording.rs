//! Puts an error's facts into words: its message, the label of its caret, and its notes.

use super::cause::Cause;
use super::details::{Details, ErrorKind};
use super::expectations::Expectations;
use super::message::Message;
use crate::nesting::Prefix;
use crate::span::Span;

/// The grammar's own message, or else the default one.
#[inline(never)]
pub(super) fn message(out: &mut Message, details: &Details) {
    match details.advice.get() {
        Some(advice) => _ = out.add(&advice.message.0),
        None => default_message(out, details),
    }
}

#[inline]
pub(super) fn default_message(out: &mut Message, details: &Details) {
    let vocabulary = details.vocabulary;
    let expectations = Expectations::of(details);
    match details.cause {
        Cause::Misspelt { keyword, .. } => {
            return vocabulary.identify(out.add(&details.excerpt.0).add(" looks like a misspelling of "), keyword);
        }
        _ if details.kind != ErrorKind::Syntax => {}
        Cause::KeywordAsName => _ = out.add(&details.excerpt.0).add(" is a keyword, and cannot be a name"),
        Cause::Missing(terminal) if expectations.is_summary => {
            vocabulary.identify(out, terminal);
            found(out.add(" is missing before "), details);
        }
        _ => {
            let lead = if expectations.write(out) { ", found " } else { "unexpected " };
            vocabulary.describe(out.add(lead), details.found, &details.excerpt);
        }
    }
    out.add(&details.message.0);
}

/// The offending token, by its text if it has any.
#[inline(never)]
fn found(out: &mut Message, details: &Details) {
    match details.excerpt.0.as_str() {
        "" => details.vocabulary.identify(out, details.found),
        excerpt => _ = out.add(excerpt),
    }
}

/// Where the caret goes.
#[inline(never)]
pub(super) fn caret(details: &Details) -> Span {
    let end_of_previous = Span::new(details.previous.end, details.previous.end);
    match details.cause {
        _ if details.is_after_last_line => end_of_previous,
        _ if details.advice.get().is_some() => details.span,
        Cause::Misspelt { span, .. } => span,
        Cause::Missing(_) if details.is_on_later_line => end_of_previous,
        _ => details.span,
    }
}

/// What the message leaves unsaid: the token that is missing, what was expected, or what was being read.
#[inline]
pub(super) fn label(details: &Details) -> Message {
    let mut out = Message::default();
    if let Some(advice) = details.advice.get() {
        out.add(&advice.label.0);
        return out;
    }
    let expectations = Expectations::of(details);
    match details.cause {
        Cause::Missing(terminal) if !expectations.is_summary => {
            details.vocabulary.identify(&mut out, terminal);
            out.add(if caret(details).is_empty() { " is missing here" } else { " is missing before this" });
        }
        Cause::Missing(_) | Cause::KeywordAsName => _ = expectations.write(&mut out),
        Cause::Misspelt { .. } => {}
        Cause::Unknown => {
            if let Some(rule) = details.vocabulary.rule_being_read.and_then(|rule| rule(&details.prefix)) {
                out.add("while reading `").add(rule).add("`");
            }
        }
    }
    out
}

/// Visits the other places that bear on the error, each with what there is to say of it.
#[inline(never)]
pub(super) fn notes(details: &Details, visit: &mut dyn FnMut(Span, &str)) {
    let mut text = Message::default();
    if let Some(advice) = details.advice.get() {
        advice.notes.iter().for_each(|(span, text)| visit(*span, &text.0));
    } else if matches!(details.cause, Cause::Missing(_)) && details.is_on_later_line && !details.span.is_empty() {
        found(text.add("the next token is "), details);
        visit(details.span, &text.0);
        text.0.clear();
    }
    if let Some(unclosed) = &details.unclosed {
        details.vocabulary.identify(text.add("this "), unclosed.opener);
        visit(unclosed.span, &text.add(" is still open").0);
        if let Some(line) = unclosed.ends_before {
            visit(line, "it should probably end before this line");
        }
    }
    if let Some(span) = details.distant_repair {
        visit(span, "the mistake is probably here");
    }
}

/// The grammar's own help, and the words for the suggestion. Either may be empty.
#[inline]
pub(super) fn helps(details: &Details) -> [&str; 2] {
    let own = details.advice.get().map_or("", |advice| &advice.help.0);
    [own, details.suggestion.get().map_or("", |suggestion| suggestion.message())]
}

/// The innermost rule that is open. The outermost is the whole input, which goes without saying.
pub fn rule_being_read(prefix: &Prefix) -> Option<&'static str> {
    if let [(rule, _), _, ..] = prefix.inside()[..] { Some(rule) } else { None }
}
