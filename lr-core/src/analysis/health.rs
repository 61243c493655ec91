//! Finds the rules that can never finish, are never used, or derive themselves.

use bit_set::BitSet;

use super::derivable::{finishing, finishing_given, nullable_nodes, reachable, rules_in};
use super::{Analysis, Items};
use crate::support::{BitMatrix, Relation};
use crate::{Grammar, Nonterminal, ProductionId, Symbol};

/// The faults that a grammar can have before any table is built.
#[derive(Debug)]
pub struct Health {
    productive: BitSet,
    reachable: BitSet,
    useful_productions: BitSet,
    hopeless: Vec<Nonterminal>,
    cycles: Vec<Vec<ProductionId>>,
}

impl Health {
    /// Examines a grammar, in time linear in its size.
    ///
    /// ```
    #[doc = given!(builder)]
    /// let unused = builder.nonterminal("Unused");
    /// builder.production(unused, &[n.into()]);
    /// let health = lr_core::Health::of(&builder.build());
    /// assert!(health.is_reachable(sum) && !health.is_reachable(unused));
    /// ```
    pub fn of(grammar: &Grammar) -> Self {
        let productive = finishing(grammar, true);
        let finishes = |id| rules_in(grammar, id).all(|rule| productive.contains(rule.index()));
        let useful_rules = reachable(grammar, &finishes);
        Health {
            reachable: reachable(grammar, &|_| true),
            useful_productions: grammar
                .productions()
                .filter(|&id| useful_rules.contains(grammar.production(id).lhs().index()) && finishes(id))
                .map(ProductionId::index)
                .collect(),
            hopeless: hopeless(grammar, &productive),
            cycles: cycles(grammar),
            productive,
        }
    }

    /// Whether the rule derives some string of terminals.
    ///
    /// ```
    #[doc = given!(grammar)]
    /// assert!(Health::of(&grammar).is_productive(sum));
    /// ```
    pub fn is_productive(&self, rule: Nonterminal) -> bool {
        self.productive.contains(rule.index())
    }

    /// Whether some entry point mentions the rule, directly or not.
    ///
    /// ```
    #[doc = given!(builder)]
    /// let unused = builder.nonterminal("Unused");
    /// assert!(!Health::of(&builder.build()).is_reachable(unused));
    /// ```
    pub fn is_reachable(&self, rule: Nonterminal) -> bool {
        self.reachable.contains(rule.index())
    }

    /// Whether the production takes part in deriving some sentence.
    ///
    /// ```
    #[doc = given!(grammar)]
    /// assert!(Health::of(&grammar).is_useful(addition));
    /// ```
    pub fn is_useful(&self, production: ProductionId) -> bool {
        self.useful_productions.contains(production.index())
    }

    /// The unproductive rules that are to blame: those that would stay unproductive even if all
    /// the rules outside their own recursion were mended.
    ///
    /// ```
    #[doc = given!(builder)]
    /// let endless = builder.nonterminal("Endless");
    /// builder.production(endless, &[n.into(), endless.into()]);
    /// assert_eq!(Health::of(&builder.build()).unproductive_roots(), [endless]);
    /// ```
    pub fn unproductive_roots(&self) -> &[Nonterminal] {
        &self.hopeless
    }

    /// Each group of productions through which a rule derives itself without reading input.
    ///
    /// ```
    #[doc = given!(builder)]
    /// let itself = builder.production(sum, &[sum.into()]);
    /// assert_eq!(Health::of(&builder.build()).cycles(), [[itself]]);
    /// ```
    pub fn cycles(&self) -> &[Vec<ProductionId>] {
        &self.cycles
    }
}

/// Whether some rule can take very many reductions to match nothing, as in a chain of `A = B B`.
pub(crate) fn has_huge_empty_tree(grammar: &Grammar, analysis: &Analysis) -> bool {
    const HUGE: usize = 1000;
    let is_nullable = |symbol: &Symbol| matches!(symbol, Symbol::Nonterminal(rule) if analysis.is_nullable(*rule));
    let empty: Vec<ProductionId> =
        grammar.productions().filter(|&id| grammar.production(id).rhs().iter().all(is_nullable)).collect();
    let (mut sizes, mut has_grown) = (vec![0; grammar.nonterminals().len()], true);
    while std::mem::take(&mut has_grown) {
        for &id in &empty {
            let size = rules_in(grammar, id).fold(1, |size, rule| size + sizes[rule.index()]);
            if size > HUGE {
                return true;
            }
            let known = &mut sizes[grammar.production(id).lhs().index()];
            has_grown |= size > *known;
            *known = size.max(*known);
        }
    }
    false
}

fn hopeless(grammar: &Grammar, productive: &BitSet) -> Vec<Nonterminal> {
    let mut needs = Relation::new(grammar.nonterminals().len());
    for id in grammar.productions() {
        for rule in rules_in(grammar, id).filter(|rule| !productive.contains(rule.index())) {
            needs.add(grammar.production(id).lhs().0, rule.0);
        }
    }
    let component = needs.close(&mut BitMatrix::new(grammar.nonterminals().len(), 0));
    let mendable = finishing_given(grammar, &|lhs, symbol| match symbol {
        Symbol::Nonterminal(rule) => {
            productive.contains(rule.index()) || component[rule.index()] != component[lhs.index()]
        }
        Symbol::Terminal(_) => true,
    });
    grammar.nonterminals().filter(|&rule| !mendable.contains(rule.index()) && rule != grammar.accept()).collect()
}

fn cycles(grammar: &Grammar) -> Vec<Vec<ProductionId>> {
    let items = Items::new(grammar);
    let sole_parts = items.sole_parts(&nullable_nodes(grammar, &items));
    let component = sole_parts.close(&mut BitMatrix::new(items.node_count(), 0));
    let mut cycle_of = vec![None; component.len()];
    let mut cycles = Vec::new();
    for id in grammar.productions() {
        let own = component[items.first_item[id.index()].index()];
        if own == component[items.rule_node(grammar.production(id).lhs())] {
            let cycle = *cycle_of[own as usize].get_or_insert_with(|| {
                cycles.push(Vec::new());
                cycles.len() - 1
            });
            cycles[cycle].push(id);
        }
    }
    cycles
}
