//! Fixes in yacc's spelling.

use lr_core::explain::{Change, Notation};
use lr_core::{Associativity, Grammar};

use crate::yacc::Yacc;

impl Notation for Yacc {
    fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    fn allows(&self, change: &Change) -> bool {
        match change {
            Change::Inline(_) | Change::Tighten(_) => true,
            Change::Precedence(_, terminals) => !terminals.contains(&lr_core::Terminal::END),
            _ => false,
        }
    }

    fn advice(&self, change: &Change) -> String {
        match change {
            Change::Method(method) => format!("use `--method {}`", method.name()),
            Change::Lookahead(tokens) => format!("use `--lookahead {tokens}`"),
            Change::Inline(rule) => {
                format!("write out the alternatives of `{}` wherever it is used", self.grammar.name(*rule))
            }
            Change::Precedence(associativity, terminals) => {
                let directive = match associativity {
                    Associativity::Left => "%left",
                    Associativity::Right => "%right",
                    Associativity::Nonassoc => "%nonassoc",
                    _ => "%precedence",
                };
                let names: Vec<&str> = terminals.iter().map(|&terminal| self.grammar.name(terminal)).collect();
                format!("add `{directive} {}` as the last precedence line", names.join(" "))
            }
            _ => String::new(),
        }
    }
}
