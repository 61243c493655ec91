//! Draws an error over its line of the input.

use alloc::string::String;

use super::details::Details;
use super::message::{Message, split_character};
use super::wording;
use crate::span::Span;

/// How many characters of a long line are shown before the span, and from its start.
const BEFORE: usize = 60;
const AFTER: usize = 80;

/// A place in the input, with the lines before it, and the characters before it on its own line.
#[derive(Clone, Copy, Default)]
pub(crate) struct Origin {
    pub(crate) offset: usize,
    pub(crate) lines: usize,
    pub(crate) columns: usize,
}

/// `source` is the input from `origin` on.
pub(super) fn render(details: &Details, message: &str, name: &str, source: &[u8], origin: &Origin) -> String {
    let mut out = Message::default();
    out.add("error");
    if let Some(code) = details.advice.get().and_then(|advice| advice.code) {
        out.add("[").escaped(code).add("]");
    }
    snippet(out.add(": ").add(message), name, source, origin, wording::caret(details));
    let label = wording::label(details).0;
    out.repeat(" ", label.len().min(1)).add(&label);
    wording::notes(details, &mut |span, text| snippet(out.add("\nnote: ").add(text), name, source, origin, span));
    for help in wording::helps(details) {
        out.repeat("\nhelp: ", help.len().min(1)).add(help);
    }
    out.0
}

#[inline(never)]
fn snippet(out: &mut Message, name: &str, source: &[u8], origin: &Origin, span: Span) {
    let mut span = Span::new(span.start.saturating_sub(origin.offset), span.end.saturating_sub(origin.offset));
    // After the last line break there is no line to show.
    let is_at_end = span.start == source.len();
    while is_at_end && matches!(source.get(span.start.wrapping_sub(1)), Some(b'\n' | b'\r')) {
        span.start -= 1;
    }
    // The text that is left at the start of the line, and at the start of the span.
    let mut line = source.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(source);
    let (mut rest, mut number, mut column) = (line, origin.lines + 1, 0usize);
    while let [first, others @ ..] = rest
        && source.len() - rest.len() < span.start
    {
        rest = if first.is_ascii() { others } else { split_character(rest).1 };
        column += 1;
        if *first == b'\n' || *first == b'\r' && !matches!(rest, [b'\n', ..]) {
            (line, number, column) = (rest, number + 1, 0);
        }
    }
    let gutter = core::iter::successors(Some(number), |&rest| (rest >= 10).then_some(rest / 10)).count();
    out.add("\n").repeat(" ", gutter).add("--> ").escaped(name).repeat(":", name.len().min(1));
    let unseen = if number == origin.lines + 1 { origin.columns } else { 0 };
    out.number(number)
        .add(":")
        .number(unseen + column + 1)
        .add("\n")
        .repeat(" ", gutter)
        .add(" |\n")
        .number(number)
        .add(" |");

    let (mut indent, mut marked, mut index) = (usize::from(column > BEFORE), 0, 0);
    let is_end = |text: &[u8]| matches!(text, [] | [b'\n' | b'\r', ..]);
    out.repeat(" ", usize::from(!is_end(line))).repeat("…", indent);
    while !is_end(line) && index < column + AFTER {
        let (after, width) = match line {
            _ if index + BEFORE < column => (split_character(line).1, 0),
            [b'\t', after @ ..] => {
                out.add("    ");
                (after, 4)
            }
            _ => out.character(line),
        };
        if index < column {
            indent += width;
        } else if source.len() - line.len() < span.end {
            marked += width;
        }
        (line, index) = (after, index + 1);
    }
    out.repeat("…", usize::from(!is_end(line)))
        .add("\n")
        .repeat(" ", gutter)
        .add(" | ")
        .repeat(" ", indent)
        .repeat("^", marked.max(1));
}
