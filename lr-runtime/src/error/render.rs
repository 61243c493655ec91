//! Draws an error over its line of the input.

use alloc::format;
use alloc::string::String;

use super::vocabulary::{push_printable, units};
use super::{Details, repair};
use crate::Span;

/// How many characters of a long line are shown before the span, and from its start.
const BEFORE: usize = 60;
const AFTER: usize = 80;

pub(super) fn render(details: &Details, message: &str, name: &str, source: &[u8]) -> String {
    let mut out = format!("error: {message}\n");
    snippet(&mut out, name, source, details.span);
    if let Some((span, note)) = &details.unclosed {
        out.push_str(&format!("note: {note}\n"));
        snippet(&mut out, name, source, *span);
    }
    if !details.repairs.is_empty() {
        out.push_str(&format!("help: {}\n", repair::describe(&details.repairs)));
    }
    out.pop();
    out
}

fn snippet(out: &mut String, name: &str, source: &[u8], span: Span) {
    let (mut line_start, mut number) = (if source.starts_with(b"\xEF\xBB\xBF") { 3 } else { 0 }, 1usize);
    let start = span.start.max(line_start).min(source.len());
    for (offset, &byte) in source[..start].iter().enumerate() {
        if byte == b'\n' {
            (line_start, number) = (offset + 1, number + 1);
        }
    }
    let before = &source[line_start..start];
    let column = units(before).count();
    // No character has more than four bytes, so this is longer than what will be shown.
    let rest = &source[start..source.len().min(start + 4 * (AFTER + 2))];
    let rest = &rest[..rest.iter().position(|&byte| byte == b'\n').unwrap_or(rest.len())];
    let rest = rest.strip_suffix(b"\r").unwrap_or(rest);

    let mut line = String::from(if column > BEFORE { "…" } else { "" });
    let mut indent = usize::from(column > BEFORE);
    for unit in units(before.strip_suffix(b"\r").unwrap_or(before)).skip(column.saturating_sub(BEFORE)) {
        indent += push_unit(&mut line, unit);
    }
    let (mut offset, mut marked) = (start, 0);
    for (count, unit) in units(rest).enumerate() {
        if count == AFTER {
            line.push('…');
            break;
        }
        let width = push_unit(&mut line, unit);
        marked += if offset < span.end { width } else { 0 };
        offset += unit.map_or(1, char::len_utf8);
    }

    let mut place = String::new();
    if !name.is_empty() {
        push_printable(&mut place, name.as_bytes(), usize::MAX);
        place.push(':');
    }
    let gutter = " ".repeat(number.ilog10() as usize + 1);
    let (indent, carets, column) = (" ".repeat(indent), "^".repeat(marked.max(1)), column + 1);
    let gap = if line.is_empty() { "" } else { " " };
    out.push_str(&format!(
        "{gutter}--> {place}{number}:{column}\n{gutter} |\n{number} |{gap}{line}\n{gutter} | {indent}{carets}\n"
    ));
}

/// Appends a character as a terminal can safely show it, and gives its width there.
fn push_unit(line: &mut String, unit: Result<char, u8>) -> usize {
    let before = line.len();
    match unit {
        Ok('\t') => line.push_str("    "),
        Ok(character) => push_printable(line, character.encode_utf8(&mut [0; 4]).as_bytes(), 1),
        Err(byte) => push_printable(line, &[byte], 1),
    }
    match unit {
        Ok(character) if !character.is_ascii() && line.ends_with(character) => width(character),
        _ => line.len() - before,
    }
}

/// The main ranges of combining marks, and of East Asian wide characters and emoji.
fn width(character: char) -> usize {
    match u32::from(character) {
        0x300..=0x36F
        | 0x1AB0..=0x1AFF
        | 0x1DC0..=0x1DFF
        | 0x200C..=0x200D
        | 0x20D0..=0x20FF
        | 0x3099..=0x309A
        | 0xFE00..=0xFE0F
        | 0xFE20..=0xFE2F => 0,
        0x1100..=0x115F
        | 0x2E80..=0xA4CF
        | 0xAC00..=0xD7A3
        | 0xF900..=0xFAFF
        | 0xFE30..=0xFE6F
        | 0xFF00..=0xFF60
        | 0xFFE0..=0xFFE6
        | 0x1F300..=0x1F64F
        | 0x1F680..=0x1F6FF
        | 0x1F900..=0x1FAFF
        | 0x20000..=0x3FFFD => 2,
        _ => 1,
    }
}
