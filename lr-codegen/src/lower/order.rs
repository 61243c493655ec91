//! Says in which order a top-down parser would try the productions, for `#[ordered]`.
//!
//! Groups and optionals are written out, so a production stands for a series of choices: of its alternative, and then
//! one at each of those. Productions are sorted by their series.

use lr_core::{BitSet, Order, Symbol};

use super::bnf::Role;
use super::expansion::{Expansion, Expansions, TermAlternative, count};
use super::lowerer::{Lowerer, Production};
use super::productions::MAX_COMBINATIONS;
use super::term::TermId;

impl Lowerer<'_> {
    /// Gives the alternatives of a written rule their ranks, and its operators their operands.
    pub(super) fn rank_written(&mut self, instance: TermId, alternatives: &mut [TermAlternative]) {
        for alternative in alternatives {
            let rule = &self.file.rules[alternative.origin.rule];
            let index = alternative.origin.alternative;
            let [begins, ends] = [alternative.parts.first(), alternative.parts.last()]
                .map(|part| part.is_some_and(|part| part.term == instance));
            // As in ANTLR, infix operators are tried before postfix ones.
            let rank = if begins && !ends { rule.alternatives.len() + index } else { index };
            alternative.rank = self.has_order.then_some(rank as u32);

            let is_ordered = self.file.is_ordered(alternative.origin.rule);
            let right = alternative.origin.written(self.file).and_then(|written| written.attributes.right);
            if is_ordered && ends {
                let binds = (rule.alternatives.len() - index) as u32;
                alternative.settings.operand = binds + u32::from(begins && right.is_none());
            }
            if let Some(span) = right.filter(|_| !(is_ordered && begins && ends)) {
                let message = "`#[right]` is for an alternative that begins and ends with its own `#[ordered]` rule";
                self.diagnostics.error_once(span, alternative.origin.key(), message);
            }
        }
    }

    /// Makes rules of their own of the parts whose order tails would lose.
    pub(super) fn keep_order(&mut self, term: TermId, alternative: &TermAlternative, parts: &mut [Expansions]) {
        let is_operator = alternative.parts[0].term == term || alternative.settings.operand > 0;
        let mut largest_first: Vec<usize> = (0..parts.len()).filter(|&index| parts[index].len() > 1).collect();
        largest_first.sort_by_key(|&index| std::cmp::Reverse(parts[index].len()));
        for index in largest_first {
            // Tails hide an operator's operands, and they try the empty expansion of a part last.
            if is_operator && count(parts) > MAX_COMBINATIONS || !is_only_last_empty(&parts[index]) {
                parts[index] = [Expansion::of(self.nonterminal(alternative.parts[index].term).into())].into();
            }
        }
    }

    /// By production.
    pub(super) fn orders(&self) -> Vec<Order> {
        let productions = &self.productions;
        let settling = self.settling_rules();
        let mut sorted: Vec<usize> = (0..productions.len()).collect();
        sorted.sort_by_key(|&index| (productions[index].lhs, &productions[index].expansion.choices));
        let mut orders = vec![Order::default(); productions.len()];
        let mut earlier = &[][..];
        for (index, place) in sorted.into_iter().zip(0..) {
            let Production { lhs, expansion, origin, .. } = &productions[index];
            let difference = expansion.choices.iter().zip(earlier).find(|(own, other)| own != other);
            let binds = match self.bnf.rules[lhs.index()].role {
                _ if expansion.symbols.first() != Some(&(*lhs).into()) => 0,
                Role::Written(rule) => self.file.rules[rule].alternatives.len() - origin.alternative,
                Role::Helper | Role::Tail => 1,
            };
            orders[index] = Order {
                place,
                shared: difference.map_or(0, |(own, _)| own.symbols_before),
                binds: binds as u32,
                operand: expansion.settings.operand,
                settles_ties: settling.contains(lhs.index()),
            };
            earlier = &expansion.choices;
        }
        orders
    }

    /// The ordered rules, and the helpers in them. If every fork is an ordered one, so is every tie.
    fn settling_rules(&self) -> BitSet {
        let mut rules = BitSet::new();
        if !self.file.has_plain_forks() {
            rules.extend(0..self.bnf.rules.len());
            return rules;
        }
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for Production { lhs, expansion, .. } in &self.productions {
                let is_ordered = expansion.settings.forks.iter().any(|&(rule, _)| self.file.is_ordered(rule));
                if !is_ordered && !rules.contains(lhs.index()) {
                    continue;
                }
                has_grown |= rules.insert(lhs.index());
                for symbol in &expansion.symbols {
                    if let Symbol::Nonterminal(used) = symbol
                        && !matches!(self.bnf.rules[used.index()].role, Role::Written(_))
                    {
                        has_grown |= rules.insert(used.index());
                    }
                }
            }
        }
        rules
    }
}

/// Whether no expansion is empty, unless it is the last to be tried.
fn is_only_last_empty(expansions: &[Expansion]) -> bool {
    let last = expansions.iter().map(|expansion| &expansion.choices).max();
    expansions.iter().all(|expansion| !expansion.symbols.is_empty() || Some(&expansion.choices) == last)
}
