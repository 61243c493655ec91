//! A yacc file's declarations and rules, as written.

use std::ops::Range;

use lr_core::{Method, Precedence};

use crate::grammar_file::ConflictCounts;

#[derive(Default)]
pub(crate) struct Syntax {
    pub(crate) tokens: Vec<TokenDeclaration>,
    pub(crate) nonterminals: Vec<Mention>,
    pub(crate) starts: Vec<Mention>,
    /// The whole of each `%left`, `%right`, `%nonassoc` and `%precedence` line, loosest first.
    pub(crate) precedence_lines: Vec<Range<usize>>,
    /// The first `%%`.
    pub(crate) separator: Range<usize>,
    /// The empty one of a mid-rule action comes just before the alternative that holds it.
    pub(crate) alternatives: Vec<Alternative>,
    /// The rules after grmtools' `%expect-unused`, which are dropped without a warning.
    pub(crate) expected_unused: Vec<String>,
    /// Those that have been dropped from `alternatives`, as no sentence uses them.
    pub(crate) useless: Vec<Alternative>,
    pub(crate) lacks_default_precedence: bool,
    /// `%glr-parser`
    pub(crate) is_glr: bool,
    pub(crate) method: Option<Method>,
    pub(crate) expected_conflicts: ConflictCounts,
    /// The numbers after `%expect` and `%expect-rr`.
    pub(crate) expected_numbers: [Option<Range<usize>>; 2],
    /// grmtools has no `%precedence` and no `%glr-parser`.
    pub(crate) is_grmtools: bool,
}

impl Syntax {
    /// The alternatives that are written under the same `name:` as this one, in no order.
    pub(crate) fn block(&self, member: &Alternative) -> impl Iterator<Item = &Alternative> {
        self.alternatives.iter().chain(&self.useless).filter(|other| other.lhs.span == member.lhs.span)
    }
}

/// A symbol where it is written: a name, a character or a string.
#[derive(Clone)]
pub(crate) struct Mention {
    pub(crate) name: String,
    pub(crate) span: Range<usize>,
}

impl Mention {
    /// The rule that stands for a mid-rule action, named as in Bison's reports.
    pub(crate) fn mid_rule(number: usize, action: Range<usize>) -> Mention {
        Mention { name: format!("$@{number}"), span: action }
    }

    pub(crate) fn is_mid_rule(&self) -> bool {
        self.name.starts_with("$@")
    }

    pub(crate) fn is_literal(&self) -> bool {
        self.name.starts_with(['\'', '"'])
    }
}

/// A symbol in `%token` or a precedence line.
pub(crate) struct TokenDeclaration {
    pub(crate) symbol: Mention,
    pub(crate) number: Option<usize>,
    pub(crate) alias: Option<Mention>,
    pub(crate) precedence: Option<Precedence>,
}

pub(crate) struct Alternative {
    pub(crate) lhs: Mention,
    /// A mid-rule action is a symbol here, whose span is its code.
    pub(crate) rhs: Vec<Mention>,
    /// The token after `%prec`.
    pub(crate) precedence: Option<Mention>,
    /// The number after `%dprec`.
    pub(crate) weight: Option<i32>,
    /// The final action, with its braces.
    pub(crate) action: Option<Range<usize>>,
    /// What messages point at: its symbols, or else its `%empty`, or else the `:` or `|` before it.
    pub(crate) span: Range<usize>,
    /// From the `:` or `|` before it to the end of its last symbol, action or directive.
    pub(crate) extent: Range<usize>,
}

impl Alternative {
    /// One with nothing in it yet.
    pub(crate) fn new(lhs: Mention, span: Range<usize>) -> Alternative {
        Alternative { lhs, rhs: Vec::new(), precedence: None, weight: None, action: None, extent: span.clone(), span }
    }
}
