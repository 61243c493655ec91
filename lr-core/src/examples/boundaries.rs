//! Finds the places where a further token would tell a conflict's two choices apart.
//!
//! A boundary is a place in a production, between two symbols or at one end. An item stands for the boundary
//! at its dot. Both derivations of an example read the same symbols up to the conflict's terminal,
//! so a token at a boundary that only one of them passes on the way parts them in time.

use std::collections::HashSet;

use super::derivation::{Derivation, Visit};
use super::search::Search;
use crate::Nonterminal;
use crate::analysis::ItemId;
use crate::support::sort_by_rank;

impl Search<'_, '_> {
    /// Those of one example, in order. Other examples of the conflict may pass none of them.
    pub(crate) fn boundaries(&mut self, rivals: [ItemId; 2]) -> Vec<ItemId> {
        let Some(example) = self.contrast(rivals, true) else { return Vec::new() };
        let [one, other] = example.derivations.each_ref().map(|derivation| self.passed(derivation));
        let mut boundaries: Vec<ItemId> = one.symmetric_difference(&other).map(|&(_, boundary)| boundary).collect();
        sort_by_rank(&mut boundaries, &|boundary| boundary.index());
        boundaries.dedup();
        boundaries.retain(|&boundary| !self.table.analysis.items.is_augmenting(boundary));
        boundaries
    }

    /// The boundaries before the conflict's terminal, each with the number of symbols before it.
    fn passed(&self, derivation: &Derivation) -> HashSet<(usize, ItemId)> {
        let items = &self.table.analysis.items;
        let (mut passed, mut open) = (HashSet::new(), Vec::<Option<ItemId>>::new());
        let (mut symbols, mut is_decided) = (0, false);
        for visit in derivation.walk(items, derivation.root) {
            match visit {
                Visit::Decision => is_decided = true,
                Visit::Leaf(_) if is_decided => break,
                Visit::Enter(node) => {
                    let node = &derivation.nodes[node];
                    open.push(node.production.map(|id| items.first_item[id.index()]));
                    if let Some(rule) = items.rule(node.symbol).filter(|_| node.production.is_none()) {
                        passed.extend(self.in_empty_tree(rule).into_iter().map(|boundary| (symbols, boundary)));
                    }
                }
                Visit::Leaf(_) | Visit::Leave(_) => {
                    match visit {
                        Visit::Leave(_) => _ = open.pop(),
                        _ => symbols += 1,
                    }
                    if let Some(Some(boundary)) = open.last_mut() {
                        *boundary = boundary.advanced();
                    }
                }
            }
            passed.extend(open.last().copied().flatten().map(|boundary| (symbols, boundary)));
        }
        passed
    }

    /// The first boundary of each production by which a rule derives nothing.
    fn in_empty_tree(&self, rule: Nonterminal) -> HashSet<ItemId> {
        let items = &self.table.analysis.items;
        let (mut boundaries, mut pending) = (HashSet::new(), vec![rule]);
        while let Some(rule) = pending.pop() {
            let first = self.yields.shortest(rule);
            if boundaries.insert(first) {
                pending.extend(items.rest(first).iter().filter_map(|&symbol| items.rule(symbol)));
            }
        }
        boundaries
    }
}
