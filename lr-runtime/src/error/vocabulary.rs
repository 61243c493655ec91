//! How messages name tokens and quote the input.

use alloc::string::String;

use crate::tables::END;

const MAX_QUOTED_CHARACTERS: usize = 30;

/// The words of one grammar's messages.
pub struct Vocabulary {
    /// By terminal, as the grammar spells it.
    pub terminals: &'static [&'static str],
    /// The terminals that have a display name.
    pub display_names: &'static [(usize, &'static str)],
    /// By label: the display name of a rule.
    pub labels: &'static [&'static str],
}

impl Vocabulary {
    /// A literal's spelling without its quotes.
    pub(crate) fn literal(&self, terminal: usize) -> Option<&'static [u8]> {
        match self.terminals.get(terminal)?.as_bytes() {
            [b'"', text @ .., b'"'] | [b'b', b'"', text @ .., b'"'] => Some(text),
            _ => None,
        }
    }

    fn display_name(&self, terminal: usize) -> Option<&'static str> {
        self.display_names.iter().find(|entry| entry.0 == terminal).map(|entry| entry.1)
    }

    /// A kind of token: `` `+` ``, `Num` or `a number`.
    pub(crate) fn name(&self, terminal: usize) -> String {
        if let Some(name) = self.display_name(terminal) {
            return name.into();
        }
        let Some(spelling) = self.literal(terminal) else { return self.terminals[terminal].into() };
        // Between backticks, quotes and backslashes need no escape.
        let (mut text, mut rest) = (alloc::vec::Vec::new(), spelling);
        while let [b'\\', byte @ (b'"' | b'\\'), after @ ..] | [byte, after @ ..] = rest {
            text.push(*byte);
            rest = after;
        }
        quoted(&text)
    }

    /// One token of the input, or a piece that is none.
    pub(crate) fn describe(&self, terminal: usize, text: &[u8]) -> String {
        if terminal >= self.terminals.len() {
            return if text.is_empty() { "an unknown token".into() } else { quoted(text) };
        }
        let mut description = self.name(terminal);
        if terminal != END && !text.is_empty() && self.literal(terminal).is_none() {
            description.push(' ');
            description.push_str(&quoted(text));
        }
        description
    }
}

pub(super) fn quoted(text: &[u8]) -> String {
    let mut quoted = String::from("`");
    push_printable(&mut quoted, text, MAX_QUOTED_CHARACTERS);
    quoted.push('`');
    quoted
}

/// Appends up to `most` characters, escaping whatever could command a terminal or hide text.
pub(crate) fn push_printable(out: &mut String, text: &[u8], most: usize) {
    for (count, unit) in units(text).enumerate() {
        if count == most {
            out.push('…');
            return;
        }
        match unit {
            Ok('\n') => out.push_str("\\n"),
            Ok('\r') => out.push_str("\\r"),
            Ok('\t') => out.push_str("\\t"),
            Ok(character) if is_hidden(character) => character.escape_unicode().for_each(|part| out.push(part)),
            Ok(character) => out.push(character),
            Err(byte) => byte.escape_ascii().for_each(|part| out.push(part.into())),
        }
    }
}

/// The characters of some bytes, and the bytes that are not UTF-8.
pub(super) fn units(text: &[u8]) -> impl Iterator<Item = Result<char, u8>> {
    let mut rest = text;
    core::iter::from_fn(move || {
        let first = *rest.first()?;
        let head = rest.get(..first.leading_ones().max(1) as usize).and_then(|head| core::str::from_utf8(head).ok());
        let character = head.and_then(|head| head.chars().next());
        rest = &rest[character.map_or(1, char::len_utf8)..];
        Some(character.ok_or(first))
    })
}

/// Control characters, line separators, and the marks that reorder text.
fn is_hidden(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61C}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}')
}
