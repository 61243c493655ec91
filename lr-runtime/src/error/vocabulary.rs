//! How messages name tokens.

use super::message::Message;
use super::scene::Scene;
use crate::nesting::{Prefix, Rules};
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
    pub blame_keyword: Option<fn(&Vocabulary, &mut Scene<'_>)>,
    /// `rule_being_read`, if there is more than one rule to tell apart.
    pub rule_being_read: Option<fn(&Prefix) -> Option<&'static str>>,
    /// Whether an error is reported even if it comes just after an `error` alternative.
    pub reports_all_errors: bool,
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
        rule_being_read: None,
        reports_all_errors: false,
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

    /// A literal's spelling without its quotes. It is empty for anything else.
    #[inline(never)]
    pub(crate) fn literal(&self, Terminal(terminal): Terminal) -> &'static [u8] {
        unquoted(self.terminals.get(terminal).copied().unwrap_or_default())
    }

    /// A terminal's display name, or else its spelling.
    #[inline(never)]
    pub(crate) fn word(&self, Terminal(terminal): Terminal) -> &'static str {
        let display_name = self.display_names.iter().find(|entry| entry.0 == terminal).map(|entry| &entry.1);
        display_name.or(self.terminals.get(terminal)).unwrap_or(&"an unknown token")
    }

    /// Names a kind of token: `` `+` ``, `Num` or `a number`. A literal is spelled even if it has a display
    /// name, which others may share. Only one that cannot be seen, such as a line break, keeps that name.
    #[inline(never)]
    pub(super) fn identify(&self, out: &mut Message, terminal: Terminal) {
        let is_visible = !matches!(self.literal(terminal), [] | [b' ', ..] | [b'\\', b'a'..=b'z' | b'0', ..]);
        spell(out, self.terminals.get(terminal.0).filter(|_| is_visible).unwrap_or(&self.word(terminal)));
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

/// What is between the quotes of a literal's spelling. It is empty for any other word.
#[inline(never)]
pub(super) fn unquoted(word: &str) -> &[u8] {
    match word.as_bytes() {
        [b'"', text @ .., b'"'] | [b'b', b'"', text @ .., b'"'] => text,
        _ => &[],
    }
}

/// Writes a literal's spelling in backticks, and any other word as it is.
#[inline(never)]
pub(super) fn spell(out: &mut Message, word: &str) {
    let mut rest = unquoted(word);
    if rest.is_empty() {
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
