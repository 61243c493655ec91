//! Tells lr-core's explanations how rules and remedies are spelled in the grammar language.

use lr_core::explain::{Change, Notation};
use lr_core::{Associativity, Grammar, ProductionId, Terminal};

use super::request::Request;

impl Request {
    fn names(&self, terminals: &[Terminal], separator: &str) -> String {
        terminals.iter().map(|&terminal| self.grammar.name(terminal)).collect::<Vec<_>>().join(separator)
    }
}

impl Notation for Request {
    fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    fn allows(&self, change: &Change) -> bool {
        match change {
            Change::Inline(rule) => self.inlinable.get(rule.index()).is_some_and(Option::is_some),
            Change::Precedence(_, terminals) => !terminals.contains(&Terminal::END),
            Change::PreferShift(production, terminals) => {
                !self.alternatives[production.index()].is_helper && !terminals.contains(&Terminal::END)
            }
            Change::Tighten(id) => {
                let (production, written) = (self.grammar.production(*id), &self.alternatives[id.index()]);
                let ends_as_written = |&last| written.text.ends_with(&format!(" {}", self.grammar.name(last)));
                let is_in_place = written.text.starts_with(&format!("{} =", self.grammar.name(production.lhs())));
                is_in_place && production.rhs().last().is_some_and(ends_as_written)
            }
            _ => false,
        }
    }

    fn advice(&self, change: &Change) -> String {
        match change {
            Change::Method(_) => {
                format!("remove `#[method({})]`, to use the default method, `lr`", self.options.method().name())
            }
            Change::Lookahead(tokens) => format!("put `#[lookahead({tokens})]` on the `parser` line"),
            Change::Inline(rule) => {
                format!("put `#[inline]` on the rule `{}`", self.inlinable[rule.index()].as_deref().unwrap_or_default())
            }
            Change::Precedence(associativity, terminals) => {
                let keyword = match associativity {
                    Associativity::Left => "left",
                    Associativity::Right => "right",
                    Associativity::Nonassoc => "nonassoc",
                    _ => "level",
                };
                match self.has_precedence_block {
                    true => format!("add `{keyword} {};` as the last line of `precedence`", self.names(terminals, " ")),
                    false => format!("add `precedence {{ {keyword} {}; }}`", self.names(terminals, " ")),
                }
            }
            Change::PreferShift(production, terminals) => {
                format!(
                    "put `#[prefer_shift({})]` on `{}`",
                    self.names(terminals, ", "),
                    self.alternative_text(*production)
                )
            }
            _ => String::new(),
        }
    }

    fn alternative(&self, production: ProductionId) -> usize {
        self.alternatives.get(production.index()).map_or(usize::MAX, |written| written.number)
    }

    fn is_shared(&self, production: ProductionId) -> bool {
        self.alternatives.get(production.index()).is_some_and(|written| written.is_shared)
    }

    fn alternative_text(&self, production: ProductionId) -> String {
        self.alternatives
            .get(production.index())
            .map_or_else(|| self.grammar.production_text(production), |written| written.text.clone())
    }

    fn sample(&self, terminal: Terminal) -> String {
        self.samples[terminal.index()].clone()
    }
}
