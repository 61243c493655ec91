//! Builds messages without the formatting machinery, and never from raw input.
//!
//! Every parser links this, so it is written for size: one small function that is called often.

use alloc::string::String;
use core::fmt;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Words(pub(crate) String);

impl Words {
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

    pub(crate) fn number(&mut self, number: usize) -> &mut Self {
        self.digits(number, 10)
    }

    #[inline(never)]
    fn digits(&mut self, number: usize, radix: usize) -> &mut Self {
        if number >= radix {
            self.digits(number / radix, radix);
        }
        self.add("0123456789abcdef".get(number % radix..number % radix + 1).unwrap_or_default())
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
            (Some(character), _) if is_among(character, HIDDEN) => {
                self.add("\\u{").digits(character as usize, 16).add("}")
            }
            (Some(character), _) => {
                self.add(text);
                return (
                    rest,
                    1 + usize::from(is_among(character, WIDE)) - usize::from(is_among(character, COMBINING)),
                );
            }
            (None, [byte, ..]) => self.add("\\x").digits((*byte).into(), 16),
            (None, []) => self,
        };
        (rest, self.0.len() - before)
    }
}

/// What is formatted into it may come from the input, so it is escaped.
impl fmt::Write for Words {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.printable(text.as_bytes(), usize::MAX);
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

#[inline(never)]
fn is_among(character: char, ranges: &[(u32, u32)]) -> bool {
    ranges.iter().any(|&(first, last)| (first..=last).contains(&character.into()))
}

/// Control characters, line separators, and the marks that reorder text.
#[rustfmt::skip]
const HIDDEN: &[(u32, u32)] = &[
    (0, 0x1F), (0x7F, 0x9F), (0x61C, 0x61C), (0x200B, 0x200B), (0x200E, 0x200F), (0x2028, 0x202E), (0x2066, 0x2069),
    (0xFEFF, 0xFEFF),
];
/// The main ranges of combining marks.
#[rustfmt::skip]
const COMBINING: &[(u32, u32)] = &[
    (0x300, 0x36F), (0x1AB0, 0x1AFF), (0x1DC0, 0x1DFF), (0x200C, 0x200D), (0x20D0, 0x20FF), (0xFE00, 0xFE0F),
    (0xFE20, 0xFE2F),
];
/// The main ranges of East Asian wide characters and emoji.
#[rustfmt::skip]
const WIDE: &[(u32, u32)] = &[
    (0x1100, 0x115F), (0x2E80, 0xA4CF), (0xAC00, 0xD7A3), (0xF900, 0xFAFF), (0xFE30, 0xFE6F), (0xFF00, 0xFF60),
    (0xFFE0, 0xFFE6), (0x1F300, 0x1F64F), (0x1F680, 0x1F6FF), (0x1F900, 0x1FAFF), (0x20000, 0x3FFFD),
];
