//! How messages name tokens.

use super::Words;
use crate::tables::END;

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
    /// A literal's spelling without its quotes. It is empty for anything else.
    #[inline(never)]
    pub(crate) fn literal(&self, terminal: usize) -> &'static [u8] {
        match self.terminals.get(terminal).map(|spelling| spelling.as_bytes()) {
            Some([b'"', text @ .., b'"'] | [b'b', b'"', text @ .., b'"']) => text,
            _ => &[],
        }
    }

    /// A terminal's display name, or else its spelling.
    #[inline(never)]
    pub(crate) fn word(&self, terminal: usize) -> &'static str {
        let display_name = self.display_names.iter().find(|entry| entry.0 == terminal).map(|entry| &entry.1);
        display_name.or(self.terminals.get(terminal)).unwrap_or(&"an unknown token")
    }

    /// Names a kind of token: `` `+` ``, `Num` or `a number`.
    #[inline(never)]
    pub(crate) fn name(&self, out: &mut Words, terminal: usize) {
        let (word, mut rest) = (self.word(terminal), self.literal(terminal));
        if rest.is_empty() || !word.ends_with('"') {
            out.add(word);
            return;
        }
        out.add("`");
        while !rest.is_empty() {
            // Between backticks, quotes and backslashes need no escape.
            rest = out.character(if let [b'\\', b'"' | b'\\', ..] = rest { &rest[1..] } else { rest }).0;
        }
        out.add("`");
    }

    /// Names one token of the input, or a piece that is none.
    #[inline(never)]
    pub(crate) fn describe(&self, out: &mut Words, terminal: usize, text: &[u8]) {
        if terminal == END || text.is_empty() || !self.literal(terminal).is_empty() {
            return self.name(out, terminal);
        }
        if terminal < self.terminals.len() {
            out.add(self.word(terminal)).add(" ");
        }
        out.quoted(text);
    }
}
