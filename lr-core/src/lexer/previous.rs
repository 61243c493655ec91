//! Turns `\b` and `$` into conditions on the next character, given the kind of the previous one.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Look};

use super::syntax::characters;

/// The kinds of character that assertions tell apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Previous {
    AsciiWord,
    OtherWord,
    CarriageReturn,
    Other,
}

impl Previous {
    pub(super) const ALL: [Previous; 4] =
        [Previous::AsciiWord, Previous::OtherWord, Previous::CarriageReturn, Previous::Other];

    pub(super) fn last_of(text: &str) -> Self {
        match text.chars().next_back() {
            Some('\r') => Previous::CarriageReturn,
            Some(last) if regex_syntax::is_word_character(last) && last.is_ascii() => Previous::AsciiWord,
            Some(last) if regex_syntax::is_word_character(last) => Previous::OtherWord,
            _ => Previous::Other,
        }
    }

    /// The members of `class` that are of this kind. A lone byte above ASCII is no word.
    pub(super) fn part_of(self, class: &Class) -> Class {
        static CHARACTERS: LazyLock<[ClassUnicode; 4]> =
            LazyLock::new(|| ["[[:word:]]", r"[\w--[:word:]]", r"\r", r"[^\w\r]"].map(characters));
        static BYTES: LazyLock<[ClassBytes; 4]> = LazyLock::new(|| {
            Previous::ALL.map(|kind| bytes(|byte| Previous::last_of(&String::from_utf8_lossy(&[byte])) == kind))
        });
        let mut part = class.clone();
        match &mut part {
            Class::Unicode(part) => part.intersect(&CHARACTERS[self as usize]),
            Class::Bytes(part) => part.intersect(&BYTES[self as usize]),
        }
        part
    }
}

/// A class that the next character must be in, or with `true` must not be in, for `look` to hold.
pub(super) fn as_lookahead(look: Look, previous: Previous) -> (Class, bool) {
    let none_but = |allowed: &[u8]| (Class::Bytes(bytes(|byte| !allowed.contains(&byte))), true);
    match look {
        Look::WordAscii => (Class::Unicode(characters("[[:word:]]")), previous == Previous::AsciiWord),
        Look::WordUnicode => {
            (Class::Unicode(characters(r"\w")), matches!(previous, Previous::AsciiWord | Previous::OtherWord))
        }
        Look::EndLF => none_but(b"\n"),
        Look::EndCRLF if previous == Previous::CarriageReturn => none_but(b"\r"),
        Look::EndCRLF => none_but(b"\r\n"),
        _ => none_but(b""),
    }
}

/// For text: all the bytes above ASCII stand for all the characters above it.
pub(super) fn as_characters(class: Class) -> Class {
    let Class::Bytes(class) = class else { return class };
    let character = |byte: u8| if byte == u8::MAX { char::MAX } else { byte.into() };
    let ranges = class.iter().map(|range| ClassUnicodeRange::new(range.start().into(), character(range.end())));
    Class::Unicode(ClassUnicode::new(ranges))
}

fn bytes(is_member: impl Fn(u8) -> bool) -> ClassBytes {
    ClassBytes::new((0..=u8::MAX).filter(|&byte| is_member(byte)).map(|byte| ClassBytesRange::new(byte, byte)))
}
