//! Finds the productions that a tree can do without hearing of.
//!
//! With `Sum = Product` and `Product = Factor`, a `Factor` where a `Sum` belongs implies both. The
//! tables may then skip them, and the tree keeps one record for the whole chain. That takes a single
//! way from `Sum` down to `Factor`, which only an ambiguous grammar lacks.

use lr_core::{Nonterminal, ProductionId, Symbol};

use crate::lower::{Bnf, Field, Role, TreeMark};

/// The chains are written out, so a grammar with more than this has none.
const MAX_LINKS: usize = 100_000;

/// By nonterminal: its implied productions, each with its one symbol.
pub(crate) type Implied = Vec<Vec<(ProductionId, Nonterminal)>>;

pub(super) fn implied(bnf: &Bnf) -> Implied {
    let rules = bnf.grammar.nonterminals().len();
    let (mut implied, mut alternatives): (Implied, _) = (vec![Vec::new(); rules], vec![0; rules]);
    for id in bnf.grammar.productions().take(bnf.productions.len()) {
        let rule = bnf.grammar.production(id).lhs().index();
        implied[rule].extend(only_part(bnf, id).map(|part| (id, part)));
        alternatives[rule] += 1;
    }
    let (mut reached_from, mut links) = (vec![usize::MAX; rules], 0);
    for top in 0..rules {
        reached_from[top] = top;
        let mut pending = vec![(top, 0)];
        while let Some((rule, depth)) = pending.pop() {
            links += depth * alternatives[rule];
            // A second way to the same rule is cut at its last step.
            implied[rule].retain(|&(id, part)| {
                let is_new = std::mem::replace(&mut reached_from[part.index()], top) != top;
                let nodes = bnf.productions[id.index()].tree_marks.len().div_ceil(2);
                pending.extend(is_new.then_some((part.index(), if rule == top { nodes } else { depth })));
                is_new
            });
        }
        if links > MAX_LINKS {
            return vec![Vec::new(); rules];
        }
    }
    implied
}

/// The written rule that is all of a production, if each node above it has no other child.
fn only_part(bnf: &Bnf, id: ProductionId) -> Option<Nonterminal> {
    let (production, marks) = (bnf.grammar.production(id), &bnf.productions[id.index()].tree_marks);
    let &[Symbol::Nonterminal(part)] = production.rhs() else { return None };
    let is_written = |rule: Nonterminal| matches!(bnf.rules[rule.index()].role, Role::Written(_));
    let is_chain = marks[..marks.len() / 2].iter().all(|mark| matches!(mark, TreeMark::Open(..)))
        && matches!(marks[marks.len() / 2], TreeMark::Symbol(_));
    // A helper has no node to keep a field in.
    let keeps_field = matches!(marks[0], TreeMark::Symbol(Field::Inherited) | TreeMark::Open(_, Field::Inherited));
    (is_written(part) && is_chain && (is_written(production.lhs()) || keeps_field)).then_some(part)
}
