//! What a diagnosis reads from the input's lines.

use crate::source::{Window, indentation, is_line_break};
use crate::span::Span;

/// The start of a longer line is not looked for.
const MAX_LINE: usize = 400;

/// Whether a line ends between two offsets.
#[inline(never)]
pub(super) fn has_break(input: &Window<'_>, from: usize, to: usize) -> bool {
    input.get(Span::new(from, to)).is_some_and(|gap| gap.iter().any(is_line_break))
}

/// The indentation of the line on which a token starts at `offset`.
#[inline(never)]
pub(super) fn indentation_at(input: &Window<'_>, offset: usize) -> usize {
    let before = input.get(Span::new(input.offset, offset)).unwrap_or_default();
    let length = before.iter().rev().take(MAX_LINE).take_while(|byte| !is_line_break(byte)).count();
    indentation(before.get(before.len() - length..).unwrap_or_default())
}
