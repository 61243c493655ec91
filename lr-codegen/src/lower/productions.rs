//! Gives each nonterminal its productions.

use lr_core::Symbol;

use super::expansion::{Expansion, Expansions, combine, count};
use super::lowerer::Lowerer;
use super::term::{Term, TermId};

/// An alternative is written out in all its combinations up to this many, and up to more if
/// precedence or an inlined `#[fork]` may tell them apart. See `tails` for the rest.
pub(super) const MAX_COMBINATIONS: usize = 32;
const MAX_COMBINATIONS_WITH_PRECEDENCE: usize = 1024;
const MAX_PRODUCTIONS: usize = 200_000;

impl Lowerer<'_> {
    pub(super) fn define(&mut self, term: TermId) {
        let lhs = self.nonterminal(term);
        let alternatives = self.cached_alternatives(term);
        if let Term::Rule(rule, _) = self.info(term).term
            && let rule = &self.file.rules[rule]
            && (rule.has_disabled_alternative || alternatives.len() < rule.alternatives.len())
        {
            self.with_lost_alternatives.push(lhs);
        }
        for alternative in alternatives.iter() {
            let before = self.productions.len();
            if before > MAX_PRODUCTIONS {
                // A stand-in, so that nothing else is blamed.
                let expansion = Expansion::of(self.unknown_terminal().into());
                return self.add(lhs, expansion, alternative.origin, Vec::new());
            }
            let mut parts = self.expansions_of_parts(alternative);
            if self.file.is_ordered(alternative.origin.rule) && !self.is_written_out(&parts) {
                self.keep_order(term, alternative, &mut parts);
            }
            if count(&parts) == 0 {
                self.with_lost_alternatives.push(lhs);
            } else if self.is_written_out(&parts) {
                combine(alternative, &parts)
                    .into_iter()
                    .for_each(|expansion| self.add(lhs, expansion, alternative.origin, Vec::new()));
            } else {
                self.add_with_tails(lhs, alternative, &parts);
            }
            if self.productions.len() > MAX_PRODUCTIONS {
                let message =
                    format!("with this, the grammar expands to more productions than the limit of {MAX_PRODUCTIONS}");
                self.diagnostics.error(alternative.origin.range(self.file), message);
            }
        }
    }

    fn is_written_out(&self, parts: &[Expansions]) -> bool {
        let count = count(parts);
        let bears_on_conflicts = |expansion: &Expansion| {
            let has_precedence = |symbol: &Symbol| match symbol {
                Symbol::Terminal(terminal) => self.with_precedence.contains(terminal.index()),
                Symbol::Nonterminal(_) => false,
            };
            expansion.settings.precedence.is_some()
                || !expansion.settings.forks.is_empty()
                || expansion.symbols.iter().any(has_precedence)
        };
        count <= MAX_COMBINATIONS
            || parts.iter().any(|expansions| expansions.len() == count)
            || count <= MAX_COMBINATIONS_WITH_PRECEDENCE
                && parts.iter().flat_map(|expansions| expansions.iter()).any(bears_on_conflicts)
    }
}
