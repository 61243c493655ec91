//! How messages name tokens.

use super::message::Message;
use super::scene::Scene;
use crate::nesting::Rules;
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
    /// The literals that are words.
    pub keywords: &'static [u16],
    /// `blame_keyword`, if there are any. Other grammars do not link it.
    pub blame_keyword: Option<fn(&mut Scene<'_>)>,
    /// By production, if the grammar has forks.
    pub productions: &'static [&'static str],
    /// The rules as they are written.
    pub rules: &'static Rules,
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

/// Errors are equal if they name the same tokens.
impl PartialEq for Vocabulary {
    fn eq(&self, other: &Vocabulary) -> bool {
        self.terminals == other.terminals
    }
}

impl Eq for Vocabulary {}

#[inline(never)]
pub(super) fn is_among(terminals: &[u16], Terminal(terminal): Terminal) -> bool {
    terminals.iter().any(|&other| usize::from(other) == terminal)
}

impl Vocabulary {
    /// For an error that names no token.
    pub(super) const EMPTY: Vocabulary = Vocabulary {
        terminals: &[],
        display_names: &[],
        labels: &[],
        brackets: &[],
        enders: &[],
        keywords: &[],
        blame_keyword: None,
        productions: &[],
        rules: &Rules { terminals: 0, headers: &[], alternatives: &[], names: "" },
    };

    #[inline(never)]
    pub(crate) fn bracket(&self, symbol: usize) -> Option<&'static Bracket> {
        self.brackets.iter().find(|bracket| bracket.symbol as usize == symbol)
    }

    pub(super) fn keywords(&self) -> impl Iterator<Item = Terminal> + use<> {
        self.keywords.iter().map(|&keyword| Terminal(keyword.into()))
    }

    #[inline(never)]
    pub(super) fn display_name(&self, Terminal(terminal): Terminal) -> Option<&'static str> {
        self.display_names.iter().find(|entry| entry.0 == terminal).map(|entry| entry.1)
    }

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
    pub(crate) fn word(&self, terminal: Terminal) -> &'static str {
        self.display_name(terminal).or(self.terminals.get(terminal.0).copied()).unwrap_or("an unknown token")
    }

    /// Names a kind of token: `` `+` ``, `Num` or `a number`.
    #[inline(never)]
    pub(crate) fn name(&self, out: &mut Message, terminal: Terminal) {
        if self.literal(terminal).is_empty() || self.display_name(terminal).is_some() {
            out.add(self.word(terminal));
        } else {
            self.spell(out, terminal);
        }
    }

    /// The same, but a literal is spelled even if it has a display name, which others may share.
    /// Only one that cannot be seen, such as a line break, keeps that name.
    #[inline(never)]
    pub(super) fn identify(&self, out: &mut Message, terminal: Terminal) {
        match self.literal(terminal) {
            [] | [b' ', ..] | [b'\\', b'a'..=b'z' | b'0', ..] => self.name(out, terminal),
            _ => self.spell(out, terminal),
        }
    }

    /// A literal in backticks.
    #[inline(never)]
    fn spell(&self, out: &mut Message, terminal: Terminal) {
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
    pub(super) fn describe(&self, out: &mut Message, terminal: Terminal, excerpt: &Message) {
        if terminal == Terminal::END || excerpt.0.is_empty() || !self.literal(terminal).is_empty() {
            return self.identify(out, terminal);
        }
        // A display name in backticks is itself a text.
        if terminal.0 < self.terminals.len() && !matches!(self.word(terminal).as_bytes(), [b'`', ..]) {
            out.add(self.word(terminal)).add(" ");
        }
        out.add(&excerpt.0);
    }
}
