//! Numbers the kinds of nodes that rules make.

use std::collections::HashMap;

use lr_core::ProductionId;

use super::bnf::{Bnf, Role};
use super::marks::Inlined;
use crate::syntax::{File, RuleId};

/// An instance of a rule, or one of its named alternatives.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Kind<'a> {
    pub(crate) name: &'a str,
    /// `None` for a helper, which is only named in traces.
    pub(crate) rule: Option<RuleId>,
    pub(crate) alternative: Option<usize>,
}

/// The nonterminals come first, in their order.
pub(crate) struct Kinds<'a> {
    file: &'a File,
    bnf: &'a Bnf,
    pub(crate) all: Vec<Kind<'a>>,
    numbers: HashMap<Kind<'a>, usize>,
}

impl<'a> Kinds<'a> {
    pub(crate) fn new(file: &'a File, bnf: &'a Bnf) -> Self {
        let kinds = bnf.grammar.nonterminals().map(|nonterminal| {
            let role = bnf.rules.get(nonterminal.index()).map(|info| info.role);
            let rule = if let Some(Role::Written(rule)) = role { Some(rule) } else { None };
            Kind { name: bnf.grammar.name(nonterminal), rule, alternative: None }
        });
        Kinds { file, bnf, all: kinds.collect(), numbers: HashMap::new() }
    }

    /// The label of a production's node, if it makes one.
    pub(crate) fn of_production(&mut self, id: ProductionId) -> Option<u32> {
        let (nonterminal, origin) =
            (self.bnf.grammar.production(id).lhs().index(), self.bnf.productions[id.index()].origin);
        let kind = self.all[nonterminal];
        Some(match self.named(kind.rule?, origin.alternative) {
            None => self.label(nonterminal),
            alternative => self.intern(Kind { alternative, ..kind }),
        })
    }

    pub(crate) fn of_inlined(&mut self, Inlined { name, rule, alternative }: Inlined) -> u32 {
        let alternative = self.named(rule, alternative);
        self.intern(Kind { name: &self.bnf.inlined_names[name], rule: Some(rule), alternative })
    }

    /// Labels count the terminals first.
    pub(crate) fn label(&self, kind: usize) -> u32 {
        (self.bnf.grammar.terminals().len() + kind) as u32
    }

    fn named(&self, rule: RuleId, alternative: usize) -> Option<usize> {
        self.file.rules[rule].alternatives.get(alternative)?.attributes.name.as_ref().map(|_| alternative)
    }

    fn intern(&mut self, kind: Kind<'a>) -> u32 {
        let number = *self.numbers.entry(kind).or_insert_with(|| {
            self.all.push(kind);
            self.all.len() - 1
        });
        self.label(number)
    }
}
