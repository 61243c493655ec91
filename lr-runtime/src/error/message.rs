//! Builds messages, in which the input is always escaped.
//!
//! Every parser links this, so it is written for size: one small function that is called often.

use alloc::string::String;
use core::fmt::{self, Write};

use super::width::width;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Message(pub(crate) String);

impl Message {
    /// Some of the input in backticks, or nothing if there is none.
    #[inline(never)]
    pub(crate) fn excerpt(input: &[u8]) -> Message {
        let mut excerpt = Message::default();
        if !input.is_empty() {
            excerpt.quoted(input);
        }
        excerpt
    }

    /// All of a text that may hold parts of the input.
    #[inline(never)]
    pub(crate) fn escaped(&mut self, text: &str) -> &mut Self {
        self.printable(text.as_bytes(), usize::MAX)
    }

    #[inline(never)]
    pub(crate) fn add(&mut self, text: &str) -> &mut Self {
        self.0.push_str(text);
        self
    }

    #[inline(never)]
    pub(crate) fn repeat(&mut self, text: &str, count: usize) -> &mut Self {
        for _ in 0..count {
            self.add(text);
        }
        self
    }

    #[inline(never)]
    pub(crate) fn number(&mut self, number: usize) -> &mut Self {
        self.digits(number, 10)
    }

    /// Without `core::fmt`, whose machinery is several times as large.
    #[inline(never)]
    fn digits(&mut self, number: usize, radix: usize) -> &mut Self {
        let Some(digit) = number.checked_rem(radix) else { return self };
        if number >= radix {
            self.digits(number / radix, radix);
        }
        self.add("0123456789abcdef".get(digit..digit + 1).unwrap_or_default())
    }

    /// Text that does not come from the input.
    #[inline(never)]
    pub(crate) fn format(&mut self, text: fmt::Arguments<'_>) -> &mut Self {
        // Writing to a `String` cannot fail.
        let _ = self.0.write_fmt(text);
        self
    }

    /// Up to 30 characters of the input, in backticks.
    #[inline(never)]
    pub(crate) fn quoted(&mut self, input: &[u8]) -> &mut Self {
        self.add("`").printable(input, 30).add("`")
    }

    /// Up to `most` characters, escaping whatever could command a terminal or hide text.
    #[inline(never)]
    pub(crate) fn printable(&mut self, mut input: &[u8], mut most: usize) -> &mut Self {
        while !input.is_empty() && most > 0 {
            (input, most) = (self.character(input).0, most - 1);
        }
        self.add(if input.is_empty() { "" } else { "…" })
    }

    /// The first character of `input`, or its first byte if that begins none. Gives the rest, and
    /// the width that a terminal shows it in.
    #[inline(never)]
    pub(crate) fn character<'a>(&mut self, input: &'a [u8]) -> (&'a [u8], usize) {
        let (before, (text, rest)) = (self.0.len(), split_character(input));
        match (text.chars().next(), input) {
            (Some('\n'), _) => self.add("\\n"),
            (Some('\r'), _) => self.add("\\r"),
            (Some('\t'), _) => self.add("\\t"),
            (Some(character), _) if is_hidden(character) => self.add("\\u{").digits(character as usize, 16).add("}"),
            (Some(character), _) => {
                self.add(text);
                return (rest, width(character));
            }
            (None, [byte, ..]) => self.add("\\x").digits((*byte).into(), 16),
            (None, []) => self,
        };
        (rest, self.0.len() - before)
    }
}

/// What is formatted into it may come from the input, so it is escaped.
impl fmt::Write for Message {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.escaped(text);
        Ok(())
    }
}

/// The first character, or nothing for a byte that begins none, and what follows.
#[inline(never)]
pub(crate) fn split_character(input: &[u8]) -> (&str, &[u8]) {
    let length = input.first().map_or(0, |byte| byte.leading_ones().max(1) as usize);
    let text = input.get(..length).and_then(|head| core::str::from_utf8(head).ok()).unwrap_or_default();
    (text, input.get(text.len().max(1)..).unwrap_or_default())
}

/// Control characters, line separators, and the marks that reorder text or do not show.
fn is_hidden(character: char) -> bool {
    matches!(
        u32::from(character),
        0..=0x1F | 0x7F..=0x9F | 0xAD | 0x61C | 0x200B | 0x200E | 0x200F | 0x2028..=0x202E | 0x2060..=0x206F | 0xFEFF
            | 0xE0000..=0xE007F
    )
}
