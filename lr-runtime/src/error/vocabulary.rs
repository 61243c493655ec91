//! How messages name tokens.

use super::message::Message;
use crate::tables::Terminal;

/// The words of one grammar's messages.
pub struct Vocabulary {
    /// By terminal, as the grammar spells it.
    pub terminals: &'static [&'static str],
    /// The terminals that have a display name.
    pub display_names: &'static [(usize, &'static str)],
    /// By label: the display name of a rule.
    pub labels: &'static [&'static str],
    /// The symbols that open or close brackets.
    pub brackets: &'static [Bracket],
    /// The terminals that end a construct, where others continue it.
    pub enders: &'static [u16],
    /// By production, if the grammar has forks.
    pub productions: &'static [&'static str],
}

/// What a symbol does to brackets: `"} else {"` closes one, and opens one.
pub struct Bracket {
    /// A terminal, or a rule numbered after the terminals.
    pub symbol: u32,
    /// How many it closes.
    pub closes: u8,
    /// How many it then opens.
    pub opens: u8,
    /// The literal that opens the innermost of those.
    pub opener: u16,
    /// The terminals that can close that.
    pub closers: &'static [u16],
}

impl Vocabulary {
    /// A literal's spelling without its quotes. It is empty for anything else.
    #[inline(never)]
    pub(crate) fn literal(&self, Terminal(terminal): Terminal) -> &'static [u8] {
        match self.terminals.get(terminal).map(|spelling| spelling.as_bytes()) {
            Some([b'"', text @ .., b'"'] | [b'b', b'"', text @ .., b'"']) => text,
            _ => &[],
        }
    }

    /// A terminal's display name, or else its spelling.
    #[inline(never)]
    pub(crate) fn word(&self, Terminal(terminal): Terminal) -> &'static str {
        let display_name = self.display_names.iter().find(|entry| entry.0 == terminal).map(|entry| &entry.1);
        display_name.or(self.terminals.get(terminal)).unwrap_or(&"an unknown token")
    }

    /// Names a kind of token: `` `+` ``, `Num` or `a number`.
    #[inline(never)]
    pub(crate) fn name(&self, out: &mut Message, terminal: Terminal) {
        let word = self.word(terminal);
        if self.literal(terminal).is_empty() || !word.ends_with('"') {
            _ = out.add(word)
        } else {
            self.spell(out, terminal)
        }
    }

    /// A literal in backticks.
    #[inline(never)]
    pub(super) fn spell(&self, out: &mut Message, terminal: Terminal) {
        let mut rest = self.literal(terminal);
        out.add("`");
        while !rest.is_empty() {
            // Between backticks, quotes and backslashes need no escape.
            rest = out.character(if let [b'\\', b'"' | b'\\', ..] = rest { &rest[1..] } else { rest }).0;
        }
        out.add("`");
    }

    /// Names one token of the input, or a piece that is none.
    #[inline(never)]
    pub(crate) fn describe(&self, out: &mut Message, terminal: Terminal, text: &[u8]) {
        if terminal == Terminal::END || text.is_empty() || !self.literal(terminal).is_empty() {
            return self.name(out, terminal);
        }
        if terminal.0 < self.terminals.len() {
            out.add(self.word(terminal)).add(" ");
        }
        out.quoted(text);
    }
}
