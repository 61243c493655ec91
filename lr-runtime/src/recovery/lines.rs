//! What recovery reads from the text's lines, whatever the language.

use crate::source::{BYTE_ORDER_MARK, indentation};

/// A longer line's indentation says little, and passing over it would lose too much.
pub(super) const MAX_LINE: usize = 400;
/// So many equal marks make a ruler.
const RULER_LENGTH: usize = 7;

#[inline]
pub(super) fn is_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

#[inline]
pub(super) fn is_letter(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_' || !byte.is_ascii()
}

/// The indentation of the token at `start`, if that is the first on its line.
#[inline]
pub(super) fn indentation_before(text: &[u8], start: usize) -> Option<usize> {
    let (before, after) = text.split_at_checked(start)?;
    let line = start - before.iter().rev().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    let is_first = before[..line].last().is_none_or(is_break) || &before[..line] == BYTE_ORDER_MARK;
    (is_first && after.first().is_some_and(|byte| !byte.is_ascii_whitespace())).then(|| indentation(&text[line..]))
}

/// Where the line starts that has the byte at `offset`, unless that is far.
#[inline]
pub(super) fn line_start(text: &[u8], offset: usize) -> Option<usize> {
    let from = offset.saturating_sub(MAX_LINE);
    let after_break = text.get(from..offset)?.iter().rposition(is_break).map(|index| from + index + 1);
    after_break.or((from == 0).then(|| text.len() - text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text).len()))
}

/// Where the line ends that goes on at `offset`, unless that is far.
#[inline]
pub(super) fn line_end(text: &[u8], offset: usize) -> Option<usize> {
    let rest = text.get(offset..).filter(|rest| !rest.is_empty())?;
    let length = rest.iter().take(MAX_LINE).position(is_break).or((rest.len() <= MAX_LINE).then_some(rest.len()));
    length.map(|length| offset + length)
}

/// The starts and ends of the lines from `start` on.
#[inline]
pub(super) fn lines_from(text: &[u8], start: usize) -> impl Iterator<Item = (usize, usize)> {
    let line = |start| Some((start, line_end(text, start)?));
    core::iter::successors(line(start), move |&(_, end)| line(end + 1 + usize::from(text[end..].starts_with(b"\r\n"))))
}

/// The indentation of the line that has the byte at `offset`.
#[inline]
pub(super) fn indentation_at(text: &[u8], offset: usize) -> Option<usize> {
    Some(indentation(&text[line_start(text, offset)?..]))
}

/// Whether any line is indented.
#[inline]
pub(super) fn has_indentation(text: &[u8]) -> bool {
    text.windows(2).any(|pair| matches!(pair, [b'\n' | b'\r', b' ' | b'\t']))
}

/// Whether a *ruler* starts here: a line that begins with a row of equal marks, as those of a merge conflict
/// and of many a tool's output do. It divides a text, and is hardly ever code.
#[inline]
pub(super) fn is_ruler(text: &[u8], start: usize) -> bool {
    let marks = text.get(start..).and_then(<[u8]>::first_chunk::<RULER_LENGTH>);
    marks.is_some_and(|marks| marks[0].is_ascii_punctuation() && marks.iter().all(|&mark| mark == marks[0]))
        && indentation_before(text, start) == Some(0)
}
