//! Writes optionals, groups and inlined rules out in the alternatives that use them.
//!
//! A helper rule would have to be reduced, and so force a decision early. Written out, they add
//! no conflict and no step.

use std::rc::Rc;

use super::expansion::{Expansion, Expansions, TermAlternative, combine, count};
use super::lowerer::Lowerer;
use super::marks::{Field, Inlined, TreeMark};
use super::origin::Origin;
use super::term::{Term, TermId};

/// What would have more expansions, or a larger value, stays a rule of its own.
const MAX_INLINED_EXPANSIONS: usize = 256;
const MAX_INLINED_SIZE: usize = 1_000;
const MAX_INLINING_DEPTH: usize = 64;

impl Lowerer<'_> {
    pub(super) fn expansions_of_parts(&mut self, alternative: &TermAlternative) -> Vec<Expansions> {
        alternative.parts.iter().map(|part| self.expansions(part.term)).collect()
    }

    fn expansions(&mut self, id: TermId) -> Expansions {
        if let Some(expansions) = &self.lowered[id.0].expansions {
            return Rc::clone(expansions);
        }
        let expansions: Expansions = match self.info(id).term {
            Term::Token(terminal) => [Expansion::of(terminal.into())].into(),
            Term::Unknown(_) => [Expansion::of(self.unknown_terminal().into())].into(),
            Term::Word(ref word, _) => {
                let message = format!("`{word}` is only for conditions, but a template uses it as a symbol");
                self.diagnostics.error(self.info(id).range, message);
                [Expansion::of(self.unknown_terminal().into())].into()
            }
            Term::Rule(rule, _) if !self.file.rules[rule].attributes.inline => {
                [Expansion::of(self.nonterminal(id).into())].into()
            }
            _ => self.inline(id).unwrap_or_else(|| vec![Expansion::of(self.nonterminal(id).into())]).into(),
        };
        self.lowered[id.0].expansions = Some(Rc::clone(&expansions));
        expansions
    }

    fn inline(&mut self, id: TermId) -> Option<Vec<Expansion>> {
        if matches!(self.info(id).term, Term::List(..)) || self.inlining.len() == MAX_INLINING_DEPTH {
            return None;
        }
        if let Some(start) = self.inlining.iter().position(|&outer| outer == id) {
            let mut cycle = self.inlining[start..].iter().map(|&term| &self.info(term).term);
            if let Some(&Term::Rule(rule, _)) = cycle.find(|term| matches!(term, Term::Rule(..))) {
                let name = &self.file.rules[rule].name;
                self.diagnostics.error(name.span, format!("`{}` uses itself, so it cannot be `#[inline]`", name.text));
            }
            return None;
        }
        self.inlining.push(id);
        let mut expansions = Some(Vec::new());
        let name = matches!(self.info(id).term, Term::Rule(..)).then(|| {
            self.bnf.inlined_names.push(self.info(id).text.clone());
            self.bnf.inlined_names.len() - 1
        });
        for alternative in self.cached_alternatives(id).iter() {
            let parts = self.expansions_of_parts(alternative);
            // A long list of simple alternatives, such as keywords, is always written out.
            expansions = expansions
                .filter(|all| count(&parts) == 1 || count(&parts).saturating_add(all.len()) <= MAX_INLINED_EXPANSIONS);
            if let Some(all) = &mut expansions {
                all.extend(combine(alternative, &parts).into_iter().map(|mut expansion| {
                    if let Some(name) = name {
                        let Origin { rule, alternative, .. } = alternative.origin;
                        expansion
                            .tree_marks
                            .insert(0, TreeMark::Open(Inlined { name, rule, alternative }, Field::Inherited));
                        expansion.tree_marks.push(TreeMark::Close);
                    }
                    expansion
                }));
            }
        }
        self.inlining.pop();
        expansions.filter(|all| all.iter().all(|expansion| expansion.value.size() <= MAX_INLINED_SIZE))
    }
}
