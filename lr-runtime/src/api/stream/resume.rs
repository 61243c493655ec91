//! Finds the next item after a bad one.
//!
//! ```text
//! {                   The bad item begins here,
//!     "a": 1 2,       and has its error here.
//!     "b": 3          This line is deeper than its first,
//! }                   and this one begins with a closer,
//! {"c": 4}            so the stream goes on here.
//! ```

use super::buffer::Buffer;
use crate::source::{indentation, is_line_break};

/// What is left of a bad item. It is passed over as it arrives.
#[derive(Clone, Copy)]
pub(super) struct Remains {
    /// Where the search goes on.
    pub(super) position: usize,
    /// Where the error starts.
    pub(super) error: usize,
    pub(super) end: End,
}

#[derive(Clone, Copy)]
pub(super) enum End {
    /// The item was read to its end.
    Here,
    After(u8),
    /// Before a line that is no deeper than this, and begins with no closer.
    BeforeLine {
        indentation: usize,
    },
}

impl Remains {
    /// Moves the buffer's start past them, or as far as they have arrived. Says whether they have ended.
    pub(super) fn pass(&mut self, buffer: &mut Buffer, closers: &[&[u8]]) -> bool {
        let has_ended = match self.end {
            End::Here => true,
            End::After(separator) => {
                self.find(buffer, |&byte| byte == separator).map(|()| self.position += 1).is_some()
            }
            End::BeforeLine { indentation } => self.find_line(buffer, indentation, closers),
        };
        // A separator may be part of a character.
        while buffer.boundary(self.position) < self.position {
            self.position += 1;
        }
        let is_last = !has_ended && buffer.is_finished;
        buffer.pass(if is_last { buffer.end() } else { self.position });
        has_ended || is_last
    }

    /// Moves to the next such byte, or else to the buffer's end.
    fn find(&mut self, buffer: &Buffer, is_wanted: impl FnMut(&u8) -> bool) -> Option<()> {
        let distance = buffer.from(self.position).iter().position(is_wanted);
        self.position = distance.map_or(buffer.end(), |distance| self.position + distance);
        distance.map(drop)
    }

    /// While too little of a line has arrived to tell, it stays at the break before that line.
    fn find_line(&mut self, buffer: &Buffer, deepest: usize, closers: &[&[u8]]) -> bool {
        while self.find(buffer, is_line_break).is_some() {
            let line = buffer.from(self.position + 1);
            let text = &line[line.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count()..];
            let is_blank = text.first().is_some_and(is_line_break);
            let is_inside =
                is_blank || indentation(line) > deepest || closers.iter().any(|closer| begins(text, closer));
            let is_unsure = text.is_empty() || closers.iter().any(|closer| closer.starts_with(text));
            if is_unsure && !buffer.is_finished && indentation(line) <= deepest {
                return false;
            }
            self.position += 1;
            if !is_inside {
                return true;
            }
        }
        false
    }
}

/// Whether a text begins with a literal, and not just with a longer word.
fn begins(text: &[u8], literal: &[u8]) -> bool {
    text.strip_prefix(literal).is_some_and(|rest| !(is_word(literal) && is_word(rest.get(..1).unwrap_or_default())))
}

fn is_word(text: &[u8]) -> bool {
    text.last().is_some_and(|byte| byte.is_ascii_alphanumeric() || *byte == b'_')
}
