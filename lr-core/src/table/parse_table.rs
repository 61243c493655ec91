//! Building a table, and reading it.

use std::sync::Arc;

use crate::analysis::{ItemId, has_huge_empty_tree};
use crate::automaton::{self, Automaton, Lookaheads, Marks, Slot};
use crate::decisions::{Decisions, shift_action};
use crate::lookahead::{self, Lr1};
use crate::support::bits;
use crate::{
    Action, Analysis, BuildError, Conflict, Grammar, Health, Item, Method, Options, Resolution, StateId, Symbol,
    Terminal, TerminalSet,
};

/// An LR automaton with its actions and conflicts, before any optimisation.
///
/// State `i` starts entry point `i`. As in Bison, the states include the one after the end of
/// input, and those that precedence makes unreachable.
#[derive(Clone, Debug)]
pub struct ParseTable {
    pub(crate) grammar: Grammar,
    pub(crate) options: Options,
    pub(crate) analysis: Arc<Analysis>,
    pub(crate) automaton: Automaton,
    pub(crate) lookaheads: Lookaheads,
    pub(crate) decisions: Decisions,
    pub(crate) lookahead_cut_short: bool,
    /// Whether a parser could reduce for ever, or nearly, without reading or filling its stack.
    pub(crate) may_loop: bool,
    /// Whether it is the table of LALR, because that of its method was too large.
    pub(crate) is_unsplit: bool,
}

impl ParseTable {
    /// Builds the table. A grammar with conflicts gets one too.
    ///
    /// ```
    #[doc = given!(builder)]
    /// let table = lr_core::ParseTable::build(&builder.build(), Default::default()).unwrap();
    /// assert_eq!((table.shift_reduce_count(), table.conflicts()[0].terminal()), (1, plus));
    /// ```
    pub fn build(grammar: &Grammar, options: Options) -> Result<ParseTable, BuildError> {
        options.check(grammar.terminals().len())?;
        if grammar.entries().is_empty() {
            return Err(BuildError::NoEntry);
        }
        let health = Health::of(grammar);
        if let Some(rule) =
            grammar.nonterminals().find(|&rule| health.is_reachable(rule) && !health.is_productive(rule))
        {
            return Err(BuildError::Unproductive(rule));
        }
        let items = grammar.productions().map(|id| grammar.production(id).rhs().len() + 1).sum();
        options.check_sets(items, grammar.terminals().len())?;
        let analysis = Arc::new(Analysis::new(grammar));
        let built = automaton::build(grammar, &analysis, &options)?;
        let may_loop = !health.cycles().is_empty() || has_huge_empty_tree(grammar, &analysis);
        ParseTable::decide(grammar, options, analysis, built, may_loop)
    }

    /// What to say beside the error of [`build_to_explain`](Self::build_to_explain).
    #[doc(hidden)]
    pub const UNSPLIT_NOTE: &str = "conflicts can cause that, so those of LALR are shown; mend them first";

    /// For front ends that explain conflicts. Thousands of them can make the default method split states
    /// without end. If so, and more shift/reduce conflicts than `accepted` would be left anyway, this gives
    /// the error together with a table whose states are not split, which is only good for explaining.
    #[doc(hidden)]
    pub fn build_to_explain(
        grammar: &Grammar,
        options: Options,
        accepted: usize,
    ) -> Result<(ParseTable, Option<BuildError>), BuildError> {
        let error = match ParseTable::build(grammar, options) {
            Err(error @ (BuildError::TooLarge(_) | BuildError::TooManyStates(_))) if options.method == Method::Lr => {
                error
            }
            outcome => return outcome.map(|table| (table, None)),
        };
        match ParseTable::build(grammar, options.with_method(Method::Lalr)) {
            Ok(table) if table.shift_reduce_count() > accepted => {
                Ok((ParseTable { options, is_unsplit: true, ..table }, Some(error)))
            }
            _ => Err(error),
        }
    }

    /// Makes the decisions again on the same automaton, for other declarations or lookahead.
    pub(crate) fn redecide(&self, grammar: &Grammar, options: Options) -> Result<ParseTable, BuildError> {
        options.check(grammar.terminals().len())?;
        let built = (self.automaton.clone(), self.lookaheads.clone());
        ParseTable::decide(grammar, options, Arc::clone(&self.analysis), built, self.may_loop)
    }

    fn decide(
        grammar: &Grammar,
        options: Options,
        analysis: Arc<Analysis>,
        built: (Automaton, Lookaheads),
        may_loop: bool,
    ) -> Result<ParseTable, BuildError> {
        let mut decided = lookahead::decide(grammar, &analysis, &options, built)?;
        if !decided.decisions.conflicts.is_empty() {
            decided.decisions.fork(&Marks::new(grammar, &analysis, &decided.automaton));
        }
        Ok(ParseTable {
            grammar: grammar.clone(),
            options,
            analysis,
            automaton: decided.automaton,
            lookaheads: decided.lookaheads,
            decisions: decided.decisions,
            lookahead_cut_short: decided.cut_short,
            may_loop,
            is_unsplit: false,
        })
    }

    /// Whether a conflict hides behind a `nonassoc` error, so that none of its actions is ever taken.
    pub(crate) fn is_nonassoc_error(&self, conflict: &Conflict) -> bool {
        self.decisions.action(conflict.state, conflict.terminal) == Some(&Action::Error)
    }

    /// The start state of the entry point that an item of `$accept` belongs to.
    pub(crate) fn start_state(&self, item: ItemId) -> StateId {
        StateId(self.analysis.items.production(item).0 - self.grammar.alternatives(self.grammar.accept())[0].0)
    }

    pub(crate) fn lr1(&self) -> Lr1<'_> {
        Lr1 { analysis: &self.analysis, automaton: &self.automaton, lookaheads: &self.lookaheads }
    }

    /// The grammar that it was built from.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert_eq!(table.grammar().entries(), [sum]);
    /// ```
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The options that it was built with.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert_eq!(table.options().lookahead(), 1);
    /// ```
    pub fn options(&self) -> Options {
        self.options
    }

    /// The grammar's nullable, FIRST and FOLLOW sets.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert!(table.analysis().first(sum).contains(n));
    /// ```
    pub fn analysis(&self) -> &Analysis {
        &self.analysis
    }

    /// All states.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert!(table.states().any(|state| table.action(state, Terminal::END) == Some(Action::Accept)));
    /// ```
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        self.automaton.ids()
    }

    /// A state's items with their first token of lookahead: the kernel, then the predicted ones.
    ///
    /// ```
    #[doc = given!(table)]
    /// let items = table.items(table.conflicts()[0].state());
    /// assert!(items.iter().any(|(item, lookahead)| item.dot() == 3 && lookahead.contains(plus)));
    /// ```
    #[inline]
    pub fn items(&self, state: StateId) -> Vec<(Item, TerminalSet)> {
        let items = self.slotted_items(state).into_iter();
        items
            .map(|(item, slot)| {
                (self.analysis.items.item(item), TerminalSet::from_words(self.lookaheads.of(state, slot)))
            })
            .collect()
    }

    /// A state's items, each with its slot.
    pub(crate) fn slotted_items(&self, state: StateId) -> Vec<(ItemId, Slot)> {
        let (core, items) = (self.automaton.core(state), &self.analysis.items);
        let mut found: Vec<_> = core.kernel.iter().copied().zip((0..).map(Slot)).collect();
        for transition in core.shift_count..core.symbols.len() {
            let predicted = items.rule(core.symbols[transition]).map_or(&[][..], |rule| items.predicted(rule));
            found.extend(predicted.iter().map(|&item| (item, core.slot_of_goto(transition))));
        }
        found
    }

    /// Where the automaton goes on a symbol, even if precedence removed that shift.
    ///
    /// ```
    #[doc = given!(table)]
    /// let start = table.states().next().unwrap();
    /// assert!(table.target(start, sum).is_some() && table.target(start, plus).is_none());
    /// ```
    pub fn target(&self, state: StateId, symbol: impl Into<Symbol>) -> Option<StateId> {
        self.automaton.target(state, self.analysis.items.symbol_id(symbol))
    }

    /// The action in one cell, or `None` if the terminal cannot come next.
    ///
    /// ```
    #[doc = given!(table)]
    /// let start = table.states().next().unwrap();
    /// assert!(matches!([n, plus].map(|terminal| table.action(start, terminal)), [Some(Action::Shift(_)), None]));
    /// ```
    pub fn action(&self, state: StateId, terminal: Terminal) -> Option<Action> {
        if let Some(action) = self.decisions.action(state, terminal) {
            return Some(action.clone());
        }
        if let Some(target) = self.automaton.target(state, terminal.into()) {
            return Some(shift_action(&self.automaton, terminal, target));
        }
        let mut reductions = self.automaton.core(state).reductions.iter();
        let reduction =
            reductions.find(|reduction| bits::contains(self.lookaheads.of(state, reduction.slot), terminal.0))?;
        Some(Action::Reduce(reduction.production))
    }

    /// The cells that are still undecided, in order of state, then terminal.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert_eq!(table.conflicts()[0].terminal(), plus);
    /// ```
    pub fn conflicts(&self) -> &[Conflict] {
        &self.decisions.conflicts
    }

    /// The cells that hold an [`Action::Fork`], in order of state, then terminal. They are not
    /// among the [conflicts](Self::conflicts).
    ///
    /// ```
    #[doc = given!(fork)]
    /// assert_eq!(table.forks()[0].terminal(), plus);
    /// ```
    pub fn forks(&self) -> &[Conflict] {
        &self.decisions.forks
    }

    /// The number of cells with a shift and a reduction, as Bison counts.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert_eq!(table.shift_reduce_count(), 1);
    /// ```
    pub fn shift_reduce_count(&self) -> usize {
        self.conflicts().iter().filter(|conflict| conflict.shift).count()
    }

    /// The number of reductions beyond the first in each cell, as Bison counts.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert_eq!(table.reduce_reduce_count(), 0);
    /// ```
    pub fn reduce_reduce_count(&self) -> usize {
        self.conflicts().iter().map(|conflict| conflict.reductions.len() - 1).sum()
    }

    /// The choices that precedence and `prefer_shift` made, in order of state, then terminal.
    ///
    /// ```
    #[doc = given!(nonassoc)]
    /// assert_eq!(table.resolutions().len(), 1);
    /// ```
    pub fn resolutions(&self) -> &[Resolution] {
        &self.decisions.resolutions
    }

    /// Whether the search for deeper lookahead ran out of steps, so that some conflicts might
    /// be left that the allowed lookahead would settle. Gives the limit.
    ///
    /// ```
    #[doc = given!(table)]
    /// assert_eq!(table.lookahead_limit_reached(), None);
    /// ```
    pub fn lookahead_limit_reached(&self) -> Option<usize> {
        self.lookahead_cut_short.then_some(lookahead::MAX_STEPS)
    }
}
