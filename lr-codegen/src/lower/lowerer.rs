//! The state of lowering.

use std::collections::HashMap;
use std::rc::Rc;

use lr_core::{BitSet, GrammarBuilder, Nonterminal, Terminal};
use quote::quote;

use super::ast::{self, Gathered};
use super::bnf::{Bnf, ProductionInfo, Role, RuleInfo};
use super::expansion::{Expansion, Expansions, TermAlternative};
use super::origin::Origin;
use super::term::{Term, TermId, TermInfo};
use super::types::{Type, Types};
use super::value::{ActionId, SavedValue};
use crate::diagnostics::Diagnostics;
use crate::resolve::Scope;
use crate::syntax::{Definition, File, Rule, RuleId};

pub(super) struct Lowerer<'a> {
    pub(super) file: &'a File,
    pub(super) scope: &'a Scope,
    pub(super) diagnostics: &'a mut Diagnostics,
    pub(super) bnf: Bnf,
    pub(super) builder: GrammarBuilder,
    pub(super) terms: Vec<TermInfo>,
    /// By term.
    pub(super) lowered: Vec<Lowered>,
    pub(super) term_ids: HashMap<Term, TermId>,
    /// The terms that have a nonterminal, in order.
    pub(super) queue: Vec<TermId>,
    /// The terms being inlined, outermost first.
    pub(super) inlining: Vec<TermId>,
    /// Kept back, to be put in the order in which they are written.
    pub(super) productions: Vec<Production>,
    /// The terminals that have a precedence.
    pub(super) with_precedence: BitSet,
    /// The rules that `#[if]` or `#[cfg]` has cost an alternative.
    pub(super) with_lost_alternatives: Vec<Nonterminal>,
    /// Instances that give an action the same types share its function.
    pub(super) action_ids: HashMap<(RuleId, usize, Vec<Type>, Type), ActionId>,
    pub(super) ast: Gathered,
    pub(super) instances: usize,
    pub(super) has_runaway_template: bool,
    /// Whether any rule is `#[ordered]`.
    pub(super) has_order: bool,
    unknown_terminal: Option<Terminal>,
}

/// What has been made of a term. Each is filled in when it is first needed.
#[derive(Default)]
pub(super) struct Lowered {
    nonterminal: Option<Nonterminal>,
    pub(super) alternatives: Option<Rc<[TermAlternative]>>,
    pub(super) expansions: Option<Expansions>,
}

pub(super) struct Production {
    pub(super) lhs: Nonterminal,
    pub(super) expansion: Expansion,
    pub(super) origin: Origin,
    saves: Vec<SavedValue>,
}

impl<'a> Lowerer<'a> {
    pub(super) fn new(file: &'a File, scope: &'a Scope, diagnostics: &'a mut Diagnostics) -> Self {
        let mut types = Types::new();
        let text =
            if file.header.attributes.bytes.is_some() { quote!(&'input [__lr::u8]) } else { quote!(&'input __lr::str) };
        let text = types.text(text);
        let span = types.intern(quote!(__lr::Span));
        let has_ast = file.header.attributes.ast.is_some();
        let token_types = scope.terminals.iter().map(|info| {
            match info.declarations.first().map(|&index| &file.tokens[index].definition) {
                Some(Definition::Extern { value_type: Some(written), .. })
                    if has_ast && types.is_text(written, text) =>
                {
                    text
                }
                Some(Definition::Extern { value_type, .. }) => types.written(value_type.as_ref()),
                Some(Definition::Layout) => types.written(None),
                _ if [Terminal::END, Terminal::ERROR].contains(&info.terminal) => span,
                _ => text,
            }
        });
        let with_precedence = file.levels.iter().flat_map(|level| &level.names).filter_map(|name| scope.terminal(name));
        let bnf = Bnf {
            grammar: GrammarBuilder::new().build(),
            rules: Vec::new(),
            productions: Vec::new(),
            actions: Vec::new(),
            token_types: token_types.collect(),
            types,
            entries: Vec::new(),
            inlined_names: Vec::new(),
            fields: Vec::new(),
            bindings: Vec::new(),
            stand_ins: Vec::new(),
            ast: None,
            preferences: Vec::new(),
            saved_count: 0,
            repeated_terms: BitSet::new(),
        };
        Lowerer {
            file,
            scope,
            diagnostics,
            bnf,
            builder: scope.builder.clone(),
            terms: Vec::new(),
            lowered: Vec::new(),
            term_ids: HashMap::new(),
            queue: Vec::new(),
            inlining: Vec::new(),
            productions: Vec::new(),
            with_precedence: with_precedence.map(Terminal::index).collect(),
            with_lost_alternatives: Vec::new(),
            action_ids: HashMap::new(),
            ast: Gathered::default(),
            instances: 0,
            has_runaway_template: false,
            has_order: file.rules_with_ids().any(|(rule, _)| file.is_ordered(rule)),
            unknown_terminal: None,
        }
    }

    pub(super) fn info(&self, term: TermId) -> &TermInfo {
        &self.terms[term]
    }

    /// Stands for what could not be resolved, so that checking can go on.
    pub(super) fn unknown_terminal(&mut self) -> Terminal {
        *self.unknown_terminal.get_or_insert_with(|| self.builder.terminal("…"))
    }

    pub(super) fn declare(&mut self, name: &str, value_type: Type, role: Role) -> Nonterminal {
        self.bnf.rules.push(RuleInfo { value_type, role, is_void: false });
        let nonterminal = self.builder.nonterminal(name);
        debug_assert_eq!(nonterminal.index() + 1, self.bnf.rules.len(), "`rules` is indexed by nonterminal");
        // An `#[inline]` rule that is too large to write out is still part of the alternatives that use it.
        let is_ordinary = |rule: &Rule| !rule.attributes.inline || rule.is_entry();
        if !matches!(role, Role::Written(rule) if is_ordinary(&self.file.rules[rule])) {
            self.builder.helper(nonterminal);
        }
        nonterminal
    }

    pub(super) fn nonterminal(&mut self, term: TermId) -> Nonterminal {
        let info = self.info(term);
        if let Some(nonterminal) = self.lowered[term.0].nonterminal {
            return nonterminal;
        }
        let role = if let Term::Rule(rule, _) = info.term { Role::Written(rule) } else { Role::Helper };
        let nonterminal = self.declare(&info.text.clone(), info.value_type, role);
        self.queue.push(term);
        *self.lowered[term.0].nonterminal.insert(nonterminal)
    }

    pub(super) fn add(&mut self, lhs: Nonterminal, expansion: Expansion, origin: Origin, saves: Vec<SavedValue>) {
        self.productions.push(Production { lhs, expansion, origin, saves });
    }

    pub(super) fn finish(mut self) -> Bnf {
        // In an accepted conflict the earlier alternative wins, wherever its template was used.
        self.productions.sort_by_key(|production| (production.origin.rule, production.origin.alternative));
        let mut orders = if self.has_order { self.orders() } else { Vec::new() }.into_iter();
        for Production { lhs, expansion, origin, saves } in self.productions {
            let Expansion { symbols, value, settings, tree_marks, .. } = expansion;
            let production = self.builder.production(lhs, &symbols);
            if let Some(terminal) = settings.precedence {
                self.builder.production_precedence(production, terminal);
            }
            for &(terminal, _) in &settings.shifts {
                self.builder.prefer_shift(production, terminal);
            }
            if !settings.forks.is_empty() {
                self.builder.fork(production);
            }
            if let Some(order) = orders.next() {
                self.builder.order(production, order);
            }
            self.builder.weight(production, settings.weight);
            self.bnf.productions.push(ProductionInfo {
                origin,
                value,
                saves,
                tree_marks,
                preferences: settings.shifts,
                forks: settings.forks,
            });
        }
        let ast = ast::plan(self.file, self.ast, &mut self.bnf.types, self.diagnostics);
        Bnf { grammar: self.builder.build(), ast, ..self.bnf }
    }
}
