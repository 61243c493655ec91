//! Which reductions `#[fork]` marks, in each state.
//!
//! ```text
//! S = #[fork] "(" X* ")" | "[" X* "]"
//! ```
//!
//! Both alternatives use the one helper rule `X*`, whose reductions are marked after `"("` and not
//! after `"["`. Call such a helper *mixed*. Having an unmarked user passes from item to item as a
//! lookahead does, and the methods that tell left contexts apart split states by it first.

use bit_set::BitSet;

use super::Automaton;
use super::split::{self, Contexts};
use crate::support::bits;
use crate::{Analysis, BuildError, Grammar, Options, ProductionId, StateId, Symbol};

/// Whether a production is marked.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Marked {
    Always,
    Never,
    /// It belongs to a mixed helper.
    AsItsUsers,
}

/// The marked reductions of one automaton.
pub(crate) struct Marks {
    by_production: Vec<Marked>,
    /// By state: the productions of mixed helpers that it reduces for some unmarked user.
    unmarked: Vec<Vec<ProductionId>>,
}

impl Marks {
    pub(crate) fn new(grammar: &Grammar, analysis: &Analysis, automaton: &Automaton) -> Self {
        let by_production = classify(grammar, analysis);
        let mut unmarked = Vec::new();
        if by_production.contains(&Marked::AsItsUsers) {
            let users = UnmarkedUsers::new(analysis, automaton, &by_production);
            for (state, slots) in automaton.ids().zip(users.merged()) {
                let reductions = automaton.core(state).reductions.iter();
                let reductions = reductions.filter(|reduction| bits::contains(&slots, reduction.slot.0));
                unmarked.push(reductions.map(|reduction| reduction.production).collect());
            }
        }
        Marks { by_production, unmarked }
    }

    pub(crate) fn is_marked(&self, state: StateId, production: ProductionId) -> bool {
        match self.by_production[production.index()] {
            Marked::Always => true,
            Marked::Never => false,
            Marked::AsItsUsers => !self.unmarked[state.index()].contains(&production),
        }
    }
}

/// The automaton in which all the ways into a state agree on its marks, if that takes more states.
pub(super) fn split(
    grammar: &Grammar,
    analysis: &Analysis,
    lr0: &Automaton,
    options: &Options,
) -> Result<Option<Automaton>, BuildError> {
    let by_production = classify(grammar, analysis);
    if !by_production.contains(&Marked::AsItsUsers) {
        return Ok(None);
    }
    split::split(lr0, &UnmarkedUsers::new(analysis, lr0, &by_production), options)
}

fn classify(grammar: &Grammar, analysis: &Analysis) -> Vec<Marked> {
    let is_fork = |id| grammar.production(id).is_fork();
    if !grammar.productions().any(is_fork) {
        return vec![Marked::Never; grammar.productions().len()];
    }
    let lhs = |id| grammar.production(id).lhs();
    let used = || grammar.productions().filter(|&id| analysis.reachable.contains(lhs(id).index()));
    let under_marked = helpers_under(grammar, used().filter(|&id| is_fork(id)).collect());
    let under_unmarked =
        helpers_under(grammar, used().filter(|&id| !is_fork(id) && !grammar.is_helper(lhs(id))).collect());
    let marked = grammar.productions().map(|id| {
        match (under_marked.contains(lhs(id).index()), under_unmarked.contains(lhs(id).index())) {
            _ if is_fork(id) => Marked::Always,
            (false, _) => Marked::Never,
            (true, false) => Marked::Always,
            (true, true) => Marked::AsItsUsers,
        }
    });
    marked.collect()
}

/// The helpers that `users` contain, directly or through the
/// productions of helpers that have no mark of their own.
fn helpers_under(grammar: &Grammar, mut users: Vec<ProductionId>) -> BitSet {
    let mut found = BitSet::new();
    while let Some(user) = users.pop() {
        for &symbol in grammar.production(user).rhs() {
            if let Symbol::Nonterminal(rule) = symbol
                && grammar.is_helper(rule)
                && found.insert(rule.index())
            {
                users.extend(grammar.alternatives(rule).iter().filter(|&&id| !grammar.production(id).is_fork()));
            }
        }
    }
    found
}

/// A context is the set of a state's slots whose items have an unmarked user.
struct UnmarkedUsers<'a> {
    automaton: &'a Automaton,
    /// By item: how its production is marked.
    marked: Vec<Marked>,
    /// By state: the gotos on mixed helpers, each as its transition.
    mixed_gotos: Vec<Vec<usize>>,
}

impl<'a> UnmarkedUsers<'a> {
    fn new(analysis: &Analysis, automaton: &'a Automaton, by_production: &[Marked]) -> Self {
        let items = &analysis.items;
        let marked: Vec<Marked> = items.all().map(|item| by_production[items.production(item).index()]).collect();
        let mut mixed = BitSet::new();
        for &item in items.first_item.iter().filter(|item| marked[item.index()] == Marked::AsItsUsers) {
            mixed.insert(items.symbol_id(items.lhs(item)).index());
        }
        let mixed_gotos = automaton.ids().map(|state| {
            let core = automaton.core(state);
            let gotos = core.shift_count..core.symbols.len();
            gotos.filter(|&goto| mixed.contains(core.symbols[goto].index())).collect()
        });
        UnmarkedUsers { automaton, marked, mixed_gotos: mixed_gotos.collect() }
    }

    /// Adds the gotos to a context that has only kernel items.
    fn close(&self, state: StateId, mut slots: Vec<u64>) -> Vec<u64> {
        let (core, targets) = (self.automaton.core(state), self.automaton.targets(state));
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for &transition in &self.mixed_gotos[state.index()] {
                let own = core.slot_of_goto(transition).0;
                let mut users = self.automaton.core(targets[transition]).kernel.iter().zip(core.sources(transition));
                if !bits::contains(&slots, own)
                    && users.any(|(&item, &slot)| match self.marked[item.index()] {
                        Marked::Always => false,
                        Marked::Never => true,
                        Marked::AsItsUsers => bits::contains(&slots, slot.0),
                    })
                {
                    bits::insert(&mut slots, own);
                    has_grown = true;
                }
            }
        }
        slots
    }

    /// By state: the union of the contexts that reach it.
    fn merged(&self) -> Vec<Vec<u64>> {
        let states = self.automaton.ids();
        let mut contexts: Vec<_> = states.clone().map(|state| self.at_start(state)).collect();
        let mut pending: Vec<StateId> = states.collect();
        while let Some(state) = pending.pop() {
            if bits::is_empty(&contexts[state.index()]) {
                continue;
            }
            for (transition, &target) in self.automaton.targets(state).iter().enumerate() {
                if self.matters(target) {
                    let arriving = self.after(state, &contexts[state.index()], transition);
                    if bits::union(&mut contexts[target.index()], &arriving) {
                        pending.push(target);
                    }
                }
            }
        }
        contexts
    }

    fn empty(&self, state: StateId) -> Vec<u64> {
        vec![0; bits::words_for(self.automaton.core(state).slot_count())]
    }
}

impl Contexts for UnmarkedUsers<'_> {
    fn matters(&self, state: StateId) -> bool {
        !self.mixed_gotos[state.index()].is_empty()
            || self.automaton.core(state).kernel.iter().any(|&item| self.marked[item.index()] == Marked::AsItsUsers)
    }

    fn at_start(&self, state: StateId) -> Vec<u64> {
        self.close(state, self.empty(state))
    }

    fn after(&self, state: StateId, context: &[u64], transition: usize) -> Vec<u64> {
        let target = self.automaton.targets(state)[transition];
        let sources = self.automaton.core(state).sources(transition);
        let mut slots = self.empty(target);
        for (slot, (&item, &source)) in (0..).zip(self.automaton.core(target).kernel.iter().zip(sources)) {
            if self.marked[item.index()] == Marked::AsItsUsers && bits::contains(context, source.0) {
                bits::insert(&mut slots, slot);
            }
        }
        self.close(target, slots)
    }

    fn compatible(&self, _: StateId, one: &[u64], other: &[u64]) -> bool {
        one == other
    }
}
