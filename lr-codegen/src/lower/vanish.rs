//! Removes what cannot be parsed once `#[if]` and `#[cfg]` have switched alternatives off.
//!
//! With `Await<On> = #[if(On)] "await" Expr`, the instance `Await<false>` is void, and the
//! alternatives that need it vanish. A rule that could not finish even with all its alternatives
//! is a mistake, and is left for `check` to report.

use lr_core::{BitSet, Nonterminal, Symbol};

use super::lowerer::Lowerer;

impl Lowerer<'_> {
    pub(super) fn remove_void_rules(&mut self) {
        if self.with_lost_alternatives.is_empty() {
            return;
        }
        let (now, before) = (self.productive(Vec::new()), self.productive(self.with_lost_alternatives.clone()));
        for (index, rule) in self.bnf.rules.iter_mut().enumerate() {
            rule.is_void = before.contains(index) && !now.contains(index);
        }
        let is_void =
            |symbol: &Symbol| matches!(symbol, Symbol::Nonterminal(rule) if self.bnf.rules[rule.index()].is_void);
        self.productions.retain(|production| !production.expansion.symbols.iter().any(is_void));
    }

    /// The rules that derive some sentence, if those in `pending` are taken to.
    fn productive(&self, mut pending: Vec<Nonterminal>) -> BitSet {
        let mut users = vec![Vec::new(); self.bnf.rules.len()];
        let mut missing = vec![0; self.productions.len()];
        for (index, production) in self.productions.iter().enumerate() {
            for symbol in &production.expansion.symbols {
                if let Symbol::Nonterminal(rule) = symbol {
                    users[rule.index()].push(index);
                    missing[index] += 1;
                }
            }
            pending.extend((missing[index] == 0).then_some(production.lhs));
        }
        let mut productive = BitSet::new();
        while let Some(rule) = pending.pop() {
            productive.insert(rule.index());
            for index in std::mem::take(&mut users[rule.index()]) {
                missing[index] -= 1;
                pending.extend((missing[index] == 0).then_some(self.productions[index].lhs));
            }
        }
        productive
    }
}
