//! Makes changes to a grammar.

use super::{Change, Notation};
use crate::{
    Associativity, Grammar, GrammarBuilder, Item, Nonterminal, Precedence, Production, ProductionId, Symbol, Terminal,
};

/// The most productions that one may become.
const MAX_EXPANSIONS: usize = 64;

/// A grammar after some changes. The old symbols keep their ids, and new terminals come after them.
#[derive(Clone, Debug)]
pub struct ChangedGrammar {
    grammar: Grammar,
    /// By production.
    origins: Vec<ProductionId>,
}

impl ChangedGrammar {
    /// `None` if a rule to expand is recursive, is an entry point, or would expand too much.
    ///
    /// ```
    #[doc = given!(explanation)]
    /// let changed = ChangedGrammar::new(&Words(&grammar), explanation.remedies()[0].changes()).unwrap();
    /// assert!(ParseTable::build(changed.grammar(), Options::default()).unwrap().conflicts().is_empty());
    /// ```
    pub fn new(notation: &dyn Notation, changes: &[Change]) -> Option<ChangedGrammar> {
        let old = notation.grammar();
        let mut builder = old.to_builder();
        let productions = old.productions().zip(builder.take_productions()).collect();
        let mut draft = Draft { notation, builder, productions };
        changes.iter().try_for_each(|change| draft.apply(change))?;
        let mut origins = Vec::new();
        for (origin, production) in draft.productions {
            draft.builder.add(production);
            origins.push(origin);
        }
        origins.extend(old.alternatives(old.accept()));
        Some(ChangedGrammar { grammar: draft.builder.build(), origins })
    }

    /// The new grammar.
    ///
    /// ```
    #[doc = given!(explanation)]
    /// let changed = ChangedGrammar::new(&Words(&grammar), explanation.remedies()[0].changes()).unwrap();
    /// assert!(changed.grammar().precedence(plus).is_some());
    /// ```
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The old production that a new one comes from. They are in the same order.
    ///
    /// ```
    #[doc = given!(explanation)]
    /// let changed = ChangedGrammar::new(&Words(&grammar), explanation.remedies()[0].changes()).unwrap();
    /// assert_eq!(changed.origin(changed.grammar().alternatives(sum)[0]), addition);
    /// ```
    pub fn origin(&self, production: ProductionId) -> ProductionId {
        self.origins[production.index()]
    }
}

struct Draft<'a> {
    notation: &'a dyn Notation,
    /// All but the productions.
    builder: GrammarBuilder,
    /// Each with its origin.
    productions: Vec<(ProductionId, Production)>,
}

impl Draft<'_> {
    fn apply(&mut self, change: &Change) -> Option<()> {
        let old = self.notation.grammar();
        match change {
            Change::Method(_) | Change::Lookahead(_) => {}
            Change::Precedence(associativity, terminals) => self.add_level(true, *associativity, terminals),
            Change::LoosestPrecedence(associativity, terminals) => self.add_level(false, *associativity, terminals),
            Change::JoinPrecedence(member, terminals) => {
                let precedence = self.builder.precedences_mut()[member.index()]?;
                terminals.iter().for_each(|&terminal| self.builder.precedence(terminal, precedence));
            }
            Change::Associate(member, associativity) => {
                let level = self.builder.precedences_mut()[member.index()]?.level();
                for precedence in self.builder.precedences_mut().iter_mut().flatten().filter(|own| own.level() == level)
                {
                    *precedence = Precedence::new(level, *associativity);
                }
            }
            Change::TakePrecedence(id, terminal) => self.edit(*id, &|own| own.precedence_terminal = Some(*terminal)),
            Change::BindLoosest(ids) | Change::BindTightest(ids) => {
                let name = self.builder.terminal("level");
                self.add_level(matches!(change, Change::BindTightest(_)), Associativity::Unspecified, &[name]);
                ids.iter().for_each(|&id| self.edit(id, &|own| own.precedence_terminal = Some(name)));
            }
            Change::PreferShift(id, terminals) => self.edit(*id, &|own| own.preferred_shifts.extend(terminals)),
            Change::Fork(id) => self.edit(*id, &|own| own.is_fork = true),
            Change::ForkAll => self.productions.iter_mut().for_each(|(_, own)| own.is_fork = true),
            Change::Weight(id, weight) => self.edit(*id, &|own| own.weight = own.weight.saturating_add(*weight)),
            Change::Tighten(id) => self.edit(*id, &|own| {
                if own.rhs.last() == old.production(*id).rhs.last() {
                    own.rhs.pop();
                    own.rhs.push(own.lhs.into());
                }
            }),
            Change::Separate(boundary) => self.separate(*boundary),
            Change::Open(id) => {
                let token = self.builder.terminal("separator");
                self.edit(*id, &|own| with_symbols(own, &|rhs| rhs.insert(0, token.into())));
            }
            Change::Remove(id) => {
                let alternative = self.notation.alternative(*id);
                self.productions.retain(|(origin, _)| self.notation.alternative(*origin) != alternative);
            }
            Change::Inline(rule) => {
                self.notation.instances(*rule).into_iter().try_for_each(|rule| self.inline(rule))?
            }
            Change::Merge(rule, into) => {
                self.productions.retain(|(_, own)| own.lhs != *rule);
                self.expand(*rule, &[plain(*rule, vec![(*into).into()])])?;
            }
            Change::Repeat(rule) => self.repeat(*rule)?,
        }
        Some(())
    }

    /// Edits every production of one alternative.
    fn edit(&mut self, chosen: ProductionId, edit: &dyn Fn(&mut Production)) {
        let alternative = self.notation.alternative(chosen);
        for (_, production) in self.productions.iter_mut().filter(|own| self.notation.alternative(own.0) == alternative)
        {
            edit(production);
        }
    }

    fn add_level(&mut self, is_tightest: bool, associativity: Associativity, terminals: &[Terminal]) {
        let mut level = 0;
        for precedence in self.builder.precedences_mut().iter_mut().flatten() {
            let above = precedence.level().saturating_add(1);
            match is_tightest {
                true => level = level.max(above),
                false => *precedence = Precedence::new(above, precedence.associativity()),
            }
        }
        terminals.iter().for_each(|&terminal| self.builder.precedence(terminal, Precedence::new(level, associativity)));
    }

    fn separate(&mut self, boundary: Item) {
        let around = |rhs: &[Symbol], dot: usize| (rhs[dot - 1], rhs.get(dot).copied());
        let pair = around(self.notation.grammar().production(boundary.production).rhs(), boundary.dot());
        let separator = self.builder.terminal("separator").into();
        let insert = |rhs: &mut Vec<Symbol>| {
            let old = rhs.clone();
            (1..=old.len()).rev().filter(|&dot| around(&old, dot) == pair).for_each(|dot| rhs.insert(dot, separator));
        };
        self.edit(boundary.production, &|own| with_symbols(own, &insert));
    }

    fn inline(&mut self, rule: Nonterminal) -> Option<()> {
        let bodies: Vec<_> = self.productions.extract_if(.., |own| own.1.lhs == rule).map(|own| own.1).collect();
        if bodies.iter().any(|body| body.rhs.contains(&rule.into())) {
            return None;
        }
        self.expand(rule, &bodies)
    }

    /// Each `List = List X` gains a `List = X`, and `List = ε` moves into the rules that use the list.
    fn repeat(&mut self, list: Nonterminal) -> Option<()> {
        let (_, empty) = self.productions.extract_if(.., |(_, own)| own.lhs == list && own.rhs.is_empty()).next()?;
        self.expand(list, &[empty, plain(list, vec![list.into()])])?;
        for (origin, production) in std::mem::take(&mut self.productions) {
            let first = (production.lhs == list).then(|| spliced(&production, 0, &plain(list, Vec::new())));
            self.productions.extend([production].into_iter().chain(first).map(|own| (origin, own)));
        }
        Some(())
    }

    /// Writes other rules' productions out with each of `bodies` in place of `rule`.
    fn expand(&mut self, rule: Nonterminal, bodies: &[Production]) -> Option<()> {
        if self.notation.grammar().entries().contains(&rule) {
            return None;
        }
        for (origin, host) in std::mem::take(&mut self.productions) {
            let mut copies = vec![host.clone()];
            for at in (0..host.rhs.len()).rev().filter(|&at| host.rhs[at] == rule.into() && host.lhs != rule) {
                if copies.len() * bodies.len() > MAX_EXPANSIONS {
                    return None;
                }
                copies =
                    bodies.iter().flat_map(|body| copies.iter().map(move |copy| spliced(copy, at, body))).collect();
            }
            self.productions.extend(copies.into_iter().map(|copy| (origin, copy)));
        }
        Some(())
    }
}

fn plain(lhs: Nonterminal, rhs: Vec<Symbol>) -> Production {
    Production {
        lhs,
        rhs,
        precedence_terminal: None,
        preferred_shifts: Vec::new(),
        is_fork: false,
        weight: 0,
        order: None,
    }
}

fn declares_precedence(production: &Production) -> bool {
    production.precedence_terminal != production.last_terminal()
}

/// Edits a production's symbols. Its precedence follows its last terminal, unless it declares another.
fn with_symbols(production: &mut Production, edit: &dyn Fn(&mut Vec<Symbol>)) {
    let is_declared = declares_precedence(production);
    edit(&mut production.rhs);
    if !is_declared {
        production.precedence_terminal = production.last_terminal();
    }
}

/// `host` with `body` in place of one symbol, as `#[inline]` has it.
fn spliced(host: &Production, at: usize, body: &Production) -> Production {
    let mut copy = host.clone();
    with_symbols(&mut copy, &|rhs| drop(rhs.splice(at..=at, body.rhs.iter().copied())));
    if declares_precedence(body) && body.precedence_terminal.is_some() && !declares_precedence(host) {
        copy.precedence_terminal = body.precedence_terminal;
    }
    if at + 1 == host.rhs.len() {
        copy.preferred_shifts.extend(&body.preferred_shifts);
    }
    copy.is_fork |= body.is_fork;
    copy.weight = copy.weight.saturating_add(body.weight);
    copy
}
