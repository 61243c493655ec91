//! Draws an error over its line of the input.

use alloc::string::String;

use super::details::Details;
use super::message::{Message, split_character};
use crate::span::Span;

/// How many characters of a long line are shown before the span, and from its start.
const BEFORE: usize = 60;
const AFTER: usize = 80;

pub(super) fn render(details: &Details, message: &str, name: &str, source: &[u8]) -> String {
    let mut out = Message::default();
    snippet(out.add("error: ").add(message), name, source, details.span);
    if let Some(span) = details.unclosed {
        snippet(out.add("\nnote: ").add(&details.note.0), name, source, span);
    }
    if details.is_repair_clear {
        out.add("\nhelp: ").add(&super::repair::describe(&details.repairs).0);
    }
    out.0
}

#[inline(never)]
fn snippet(out: &mut Message, name: &str, source: &[u8], span: Span) {
    // The text that is left at the start of the line, and at the start of the span.
    let mut line = source.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(source);
    let (mut rest, mut number, mut column) = (line, 1usize, 0usize);
    while let [first, others @ ..] = rest
        && source.len() - rest.len() < span.start
    {
        rest = if first.is_ascii() { others } else { split_character(rest).1 };
        column += 1;
        if *first == b'\n' {
            (line, number, column) = (rest, number + 1, 0);
        }
    }
    let gutter = number.checked_ilog10().unwrap_or(0) as usize + 1;
    out.add("\n").repeat(" ", gutter).add("--> ").printable(name.as_bytes(), usize::MAX).repeat(":", name.len().min(1));
    out.number(number).add(":").number(column + 1).add("\n").repeat(" ", gutter).add(" |\n").number(number).add(" |");

    let (mut indent, mut marked, mut index) = (usize::from(column > BEFORE), 0, 0);
    let is_end = |text: &[u8]| matches!(text, [] | [b'\n', ..] | [b'\r', b'\n', ..]);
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
