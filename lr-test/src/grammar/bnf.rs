//! The parser's rules, as plain BNF that knows the written alternatives.

pub(crate) struct Grammar {
    pub(crate) terminals: Vec<Terminal>,
    pub(crate) alternatives: Vec<Alternative>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) productions: Vec<Production>,
    /// By code in the tables: the production.
    pub(crate) by_code: Vec<Option<usize>>,
    /// The entry point's rule.
    pub(crate) start: usize,
}

/// The terminal for the end of input.
pub(crate) const END: usize = 0;

pub(crate) struct Terminal {
    /// As the grammar spells it.
    pub(crate) name: &'static str,
    pub(crate) kind: Kind,
    /// A literal's own text, or a token's placeholder. It is empty if there is none in UTF-8.
    pub(crate) text: &'static str,
    /// The terminal that its guard tests, or else itself.
    pub(crate) base: usize,
    /// Whether layout makes it of a line break.
    pub(crate) ends_lines: bool,
}

/// Where a terminal's texts come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Pattern,
    Literal,
    Guard,
    Hook,
    /// Or `line_break`.
    Newline,
    Indent,
    Dedent,
    Touching,
    SameLine,
    End,
    Error,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Alternative {
    pub(crate) file: &'static str,
    pub(crate) line: usize,
    /// `Rule = symbols`.
    pub(crate) text: &'static str,
}

#[derive(Default)]
pub(crate) struct Rule {
    /// If not, it stands for a repetition or a group.
    pub(crate) is_written: bool,
    pub(crate) productions: Vec<usize>,
    pub(crate) uses: Vec<Use>,
}

pub(crate) struct Production {
    pub(crate) rule: usize,
    pub(crate) symbols: Vec<Symbol>,
    /// The written alternatives that it uses: its own, unless it is a helper's, and then the inlined ones.
    pub(crate) alternatives: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Symbol {
    Terminal(usize),
    Rule(usize),
}

/// A rule among the symbols of a production.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Use {
    pub(crate) production: usize,
    pub(crate) position: usize,
}

impl Symbol {
    pub(crate) fn rule(self) -> Option<usize> {
        if let Symbol::Rule(rule) = self { Some(rule) } else { None }
    }
}

impl Grammar {
    /// The productions that a parse has reduced.
    pub(crate) fn reduced(&self, codes: &[usize]) -> impl Iterator<Item = usize> {
        codes.iter().filter_map(|&code| *self.by_code.get(code)?)
    }

    /// Whether a symbol is one of these literals.
    pub(crate) fn is_literal(&self, symbol: Symbol, texts: &[&str]) -> bool {
        let Symbol::Terminal(terminal) = symbol else { return false };
        self.terminals[terminal].kind == Kind::Literal && texts.contains(&self.terminals[terminal].text)
    }
}
