//! Decides which alternatives an instance of a template has.

use super::lowerer::Lowerer;
use super::matching::is_found;
use super::term::{Enclosing, Term, TermId};
use crate::syntax::{Condition, Name};

impl Lowerer<'_> {
    /// A condition that cannot be decided gets an error, and counts as true.
    pub(super) fn holds(&mut self, condition: &Condition, enclosing: Enclosing) -> bool {
        self.decide(condition, enclosing).unwrap_or(true)
    }

    fn decide(&mut self, condition: &Condition, enclosing: Enclosing) -> Option<bool> {
        match condition {
            Condition::Not(inner) => self.decide(inner, enclosing).map(|holds| !holds),
            Condition::All(parts) | Condition::Any(parts) => {
                let decisive = matches!(condition, Condition::Any(_));
                for part in parts {
                    if self.decide(part, enclosing)? == decisive {
                        return Some(decisive);
                    }
                }
                Some(!decisive)
            }
            Condition::Equals(subject, other) => {
                Some(self.spelling(subject, enclosing) == self.spelling(other, enclosing))
            }
            Condition::IsTrue(subject) => {
                let value = self.spelling(subject, enclosing).parse().ok();
                value.or_else(|| self.wrong_argument(subject, enclosing, "`true` or `false`"))
            }
            Condition::Matches(subject, pattern) => {
                let literal = self.argument(enclosing, subject).and_then(|argument| self.literal(argument));
                let is_match = literal.map(|text| is_found(pattern, &String::from_utf8_lossy(text)));
                is_match.or_else(|| self.wrong_argument(subject, enclosing, "a literal"))
            }
        }
    }

    fn spelling<'n>(&'n self, name: &'n Name, enclosing: Enclosing) -> &'n str {
        self.argument(enclosing, name).map_or(&name.text, |argument| &self.info(argument).text)
    }

    pub(super) fn literal(&self, term: TermId) -> Option<&[u8]> {
        match &self.info(term).term {
            Term::Token(terminal) => self.scope.terminals[terminal.index()].name.literal.as_deref(),
            Term::Word(_, literal) => literal.as_deref(),
            _ => None,
        }
    }

    fn wrong_argument(&mut self, parameter: &Name, enclosing: Enclosing, wanted: &str) -> Option<bool> {
        let argument = self.info(self.argument(enclosing, parameter)?);
        if !argument.is_unknown {
            let (rule, text) = (self.file.rules[enclosing.rule].head(), &argument.text);
            let message =
                format!("a condition of `{rule}` needs `{}` to be {wanted}, but it is `{text}`", parameter.text);
            self.diagnostics.error(self.info(enclosing.instance).range, message);
        }
        None
    }
}
