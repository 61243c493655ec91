//! What a diagnosis reads from the input's lines.

use crate::source::indentation;

/// The start of a longer line is not looked for.
const MAX_LINE: usize = 400;

fn is_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Whether a line ends between two offsets.
#[inline(never)]
pub(super) fn has_break(input: &[u8], from: usize, to: usize) -> bool {
    input.get(from..to).is_some_and(|gap| gap.iter().any(is_break))
}

/// The indentation of the line on which a token starts at `offset`.
#[inline(never)]
pub(super) fn indentation_at(input: &[u8], offset: usize) -> usize {
    let before = input.get(..offset).unwrap_or_default();
    let length = before.iter().rev().take(MAX_LINE).take_while(|byte| !is_break(byte)).count();
    indentation(before.get(before.len() - length..).unwrap_or_default())
}
