//! Plans how reductions keep count of a generated AST's depth. lr-runtime's `Heights` does the counting.
//!
//! Only *tall* symbols are counted: those whose values can nest without bound.

use std::collections::HashSet;

use lr_core::{BitSet, ProductionId, Symbol};

use super::storage::Storage;
use crate::lower::{Bnf, Constructor, Role, Value};

/// Symbols of a production, by index, each with the levels of nodes that the reduction puts above it.
pub(crate) type Parts = Vec<(usize, u32)>;

pub(super) struct Heights<'a> {
    bnf: &'a Bnf,
    /// By production: the nonterminals that its value is made of.
    parts: Vec<Parts>,
    tall: BitSet,
}

impl<'a> Heights<'a> {
    pub(super) fn new(bnf: &'a Bnf, storage: &Storage<'_>) -> Self {
        let mut heights = Heights { bnf, parts: Vec::new(), tall: BitSet::new() };
        if bnf.ast.is_some() {
            heights.parts = heights.ids().map(|id| heights.parts_of(id, storage)).collect();
            heights.tall = heights.tall_rules(storage);
        }
        heights
    }

    /// The tall parts of a production, unless its reduction can leave the count as it is.
    pub(super) fn of(&self, id: ProductionId) -> Option<Parts> {
        if !self.tall.contains(self.bnf.grammar.production(id).lhs().index()) {
            return None;
        }
        let parts = self.parts[id.index()].iter().copied();
        let parts: Parts =
            parts.filter(|part| self.rule_at(id, part.0).is_some_and(|rule| self.tall.contains(rule))).collect();
        (parts != [(0, 0)]).then_some(parts)
    }

    fn ids(&self) -> impl Iterator<Item = ProductionId> + use<'a> {
        self.bnf.grammar.productions().take(self.bnf.productions.len())
    }

    fn rule_at(&self, id: ProductionId, index: usize) -> Option<usize> {
        match self.bnf.grammar.production(id).rhs().get(index)? {
            Symbol::Nonterminal(rule) => Some(rule.index()),
            Symbol::Terminal(_) => None,
        }
    }

    fn parts_of(&self, id: ProductionId, storage: &Storage<'_>) -> Parts {
        let production = self.bnf.grammar.production(id);
        let mut parts = Parts::new();
        if self.bnf.rules[production.lhs().index()].role == Role::Tail {
            parts.extend((0..production.rhs().len()).map(|index| (index, 0)));
        } else if storage.stack(production.lhs().into()).is_some() {
            self.add_parts(&self.bnf.productions[id.index()].value, 0, &mut parts);
        }
        parts.retain(|part| self.rule_at(id, part.0).is_some());
        parts
    }

    fn add_parts(&self, value: &Value, above: u32, parts: &mut Parts) {
        match value {
            Value::Symbol(index, _) => parts.push((*index, above)),
            Value::Span(..) => {}
            Value::Composite(composite) => {
                let above = above + u32::from(self.makes_node(composite.constructor));
                for (part, _) in composite.parts.iter().filter(|part| part.1) {
                    self.add_parts(part, above, parts);
                }
            }
            // The one symbol of such a production is the tail, which stands for all that was saved.
            Value::Saved(saved_values) => {
                let mut inner = Parts::new();
                saved_values.iter().for_each(|saved| self.add_parts(&saved.value, above, &mut inner));
                parts.extend(inner.iter().map(|part| (0, part.1)).max());
            }
        }
    }

    /// An action that gives a generated type is taken to make one level of it.
    fn makes_node(&self, constructor: Constructor) -> bool {
        match constructor {
            Constructor::Node(_) => true,
            Constructor::Action(action) | Constructor::FallibleAction(action) => {
                self.bnf.types.is_node_or_box(self.bnf.actions[action].result)
            }
            _ => false,
        }
    }

    /// Those that are left once the rules whose parts are all bounded are removed, again and again.
    fn tall_rules(&self, storage: &Storage<'_>) -> BitSet {
        let count = self.bnf.rules.len();
        let mut users = vec![Vec::new(); count];
        let mut unbounded_parts = vec![0; count];
        for id in self.ids() {
            let rule = self.bnf.grammar.production(id).lhs().index();
            for &(index, levels) in &self.parts[id.index()] {
                // A list grows no deeper by growing longer.
                if let Some(part) = self.rule_at(id, index).filter(|&part| part != rule || levels > 0) {
                    users[part].push(rule);
                    unbounded_parts[rule] += 1;
                }
            }
        }
        let mut pending: Vec<usize> = (0..count).filter(|&rule| unbounded_parts[rule] == 0).collect();
        while let Some(part) = pending.pop() {
            for &rule in &users[part] {
                unbounded_parts[rule] -= 1;
                pending.extend((unbounded_parts[rule] == 0).then_some(rule));
            }
        }
        // With all rules of a type counted alike, `Expr = Literal` has nothing to do, and can be bypassed.
        let stacks: Vec<_> =
            self.bnf.grammar.nonterminals().take(count).map(|rule| storage.stack(rule.into())).collect();
        let is_unbounded = |rule: &usize| unbounded_parts[*rule] > 0;
        let types: HashSet<_> = (0..count).filter(is_unbounded).filter_map(|rule| stacks[rule]).collect();
        (0..count).filter(|rule| is_unbounded(rule) || stacks[*rule].is_some_and(|own| types.contains(&own))).collect()
    }
}
