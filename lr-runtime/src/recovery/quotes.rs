//! Notices a string that has lost its closing quote, in a language whose strings can have several lines.
//!
//! Such a string ends at the next one's opening quote. From there on the code is read as strings,
//! and the strings as code, which no repair of tokens can mend. The signs are an error just after a
//! string of several lines, and an odd number of its quotes in the rest of the input.

use crate::machine::View;
use crate::span::Span;

/// The string must end one of so many symbols at the top of the stack.
const MAX_DISTANCE: usize = 8;
/// Looking at this many bytes counts as a step.
const BYTES_PER_STEP: usize = 16;

pub(super) struct Runaway {
    /// Where the string that lacks its end has its opening quote.
    pub(super) start: usize,
    /// The end of the next string, whose text is being read as code.
    pub(super) resume_at: usize,
}

/// For an error at `offset`. Adds its work to `steps`.
pub(super) fn runaway(text: &[u8], stack: View<'_>, offset: usize, steps: &mut usize) -> Option<Runaway> {
    let symbols = (0..stack.depth).rev().take(MAX_DISTANCE).map(|frame| stack.span(stack.depth, frame, frame + 1));
    symbols.filter_map(|span: Span| Some((span, quote_at_end(text.get(span.range())?)?))).find_map(|(span, quote)| {
        let inside = &text[..span.end - quote.len()];
        let start = (span.start..inside.len()).rfind(|&at| is_quote(inside, at, quote));
        *steps += (span.end - start.unwrap_or(span.start)) / BYTES_PER_STEP;
        let start = start.filter(|&start| inside[start..].contains(&b'\n'))?;
        *steps += (text.len() - span.end) / BYTES_PER_STEP;
        let mut ends = core::iter::successors(Some(span.end), |&from| next_quote_end(text, from, quote)).skip(1);
        let resume_at = ends.next().filter(|&end| end > offset)?;
        (ends.count() % 2 == 0).then_some(Runaway { start, resume_at })
    })
}

fn quote_at_end(text: &[u8]) -> Option<&'static [u8]> {
    let quotes: [&[u8]; 5] = [b"\"\"\"", b"'''", b"\"", b"'", b"`"];
    quotes.into_iter().find(|quote| text.ends_with(quote))
}

fn is_quote(text: &[u8], at: usize, quote: &[u8]) -> bool {
    text[at] == quote[0]
        && text[at..].starts_with(quote)
        && text[..at].iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 0
}

fn next_quote_end(text: &[u8], from: usize, quote: &[u8]) -> Option<usize> {
    (from..text.len()).find(|&at| is_quote(text, at, quote)).map(|at| at + quote.len())
}
