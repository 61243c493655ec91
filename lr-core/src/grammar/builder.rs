//! Puts a grammar together.

use std::sync::Arc;

use super::bnf::Parts;
use super::{Grammar, Nonterminal, Order, Precedence, Production, ProductionId, Symbol, Terminal};

/// Collects symbols and productions for a [`Grammar`].
///
/// Names are only for messages, and need not be distinct. Passing an id that another builder
/// made is a bug, and may panic.
#[derive(Clone, Debug)]
pub struct GrammarBuilder {
    pub(super) parts: Parts,
}

impl Default for GrammarBuilder {
    fn default() -> Self {
        Self::new()
    }
}

impl GrammarBuilder {
    /// A builder with only [`Terminal::END`] and [`Terminal::ERROR`].
    ///
    /// ```
    /// assert_eq!(lr_core::GrammarBuilder::new().build().terminals().len(), 2);
    /// ```
    pub fn new() -> Self {
        let mut builder = GrammarBuilder { parts: Parts::default() };
        builder.terminal("$end");
        builder.terminal("error");
        builder
    }

    /// Adds a terminal.
    ///
    /// ```
    #[doc = given!(builder)]
    /// let minus = builder.terminal("-");
    /// assert_eq!(builder.build().name(minus), "-");
    /// ```
    pub fn terminal(&mut self, name: &str) -> Terminal {
        self.parts.terminal_names.push(name.to_owned());
        self.parts.precedences.push(None);
        Terminal(self.parts.precedences.len() as u32 - 1)
    }

    /// Changes how messages spell a terminal, such as [`Terminal::END`].
    ///
    /// ```
    #[doc = given!(builder)]
    /// builder.rename(Terminal::END, "the end");
    /// assert_eq!(builder.build().name(Terminal::END), "the end");
    /// ```
    pub fn rename(&mut self, terminal: Terminal, name: &str) {
        self.parts.terminal_names[terminal.index()] = name.to_owned();
    }

    /// Adds a nonterminal.
    ///
    /// ```
    #[doc = given!(builder)]
    /// let term = builder.nonterminal("Term");
    /// assert_eq!(builder.build().name(term), "Term");
    /// ```
    pub fn nonterminal(&mut self, name: &str) -> Nonterminal {
        self.parts.nonterminal_names.push(name.to_owned());
        self.parts.alternatives.push(Vec::new());
        Nonterminal(self.parts.alternatives.len() as u32 - 1)
    }

    /// Adds `lhs = rhs`, with the precedence of its last terminal. Of two productions in a
    /// reduce/reduce conflict, the one added first wins.
    ///
    /// ```
    #[doc = given!(builder)]
    /// let signed = builder.production(sum, &[plus.into(), n.into()]);
    /// assert_eq!(builder.build().production_text(signed), "Sum = + n");
    /// ```
    pub fn production(&mut self, lhs: Nonterminal, rhs: &[Symbol]) -> ProductionId {
        let mut production = Production {
            lhs,
            rhs: rhs.to_vec(),
            precedence_terminal: None,
            preferred_shifts: Vec::new(),
            is_fork: false,
            weight: 0,
            order: None,
        };
        production.precedence_terminal = production.last_terminal();
        self.add(production)
    }

    pub(crate) fn add(&mut self, production: Production) -> ProductionId {
        let id = ProductionId(self.parts.productions.len() as u32);
        self.parts.alternatives[production.lhs.index()].push(id);
        self.parts.productions.push(production);
        id
    }

    /// Takes all the productions out.
    pub(crate) fn take_productions(&mut self) -> Vec<Production> {
        self.parts.alternatives.iter_mut().for_each(Vec::clear);
        self.parts.spellings.clear();
        std::mem::take(&mut self.parts.productions)
    }

    /// By terminal.
    pub(crate) fn precedences_mut(&mut self) -> &mut [Option<Precedence>] {
        &mut self.parts.precedences
    }

    pub(crate) fn rename_rule(&mut self, rule: Nonterminal, name: String) {
        self.parts.nonterminal_names[rule.index()] = name;
    }

    /// Gives a rule another name in one production.
    pub(crate) fn spell(&mut self, production: ProductionId, rule: Nonterminal, name: String) {
        self.parts.spellings.insert((production, rule), name);
    }

    /// Gives a terminal its precedence.
    ///
    /// ```
    #[doc = given!(nonassoc)]
    /// assert!(table.conflicts().is_empty());
    /// ```
    pub fn precedence(&mut self, terminal: Terminal, precedence: Precedence) {
        self.parts.precedences[terminal.index()] = Some(precedence);
    }

    /// Gives a production the precedence of `terminal`, like yacc's `%prec`, or none at all.
    ///
    /// ```
    #[doc = given!(builder)]
    /// builder.production_precedence(addition, None);
    /// assert_eq!(builder.build().production(addition).precedence_terminal(), None);
    /// ```
    pub fn production_precedence(&mut self, production: ProductionId, terminal: Option<Terminal>) {
        self.parts.productions[production.index()].precedence_terminal = terminal;
    }

    /// Makes reducing `production` lose to shifting `terminal`, whatever their precedence.
    ///
    /// ```
    #[doc = given!(builder)]
    /// builder.prefer_shift(addition, plus);
    /// assert!(ParseTable::build(&builder.build(), Options::default()).unwrap().conflicts().is_empty());
    /// ```
    pub fn prefer_shift(&mut self, production: ProductionId, terminal: Terminal) {
        self.parts.productions[production.index()].preferred_shifts.push(terminal);
    }

    /// Marks a production, like `#[fork]`. A conflict in which at most one action is unmarked
    /// becomes an [`Action::Fork`](crate::Action::Fork). A shift is unmarked.
    ///
    /// ```
    #[doc = given!(fork)]
    /// assert_eq!((table.conflicts().len(), table.forks().len()), (0, 1));
    /// ```
    pub fn fork(&mut self, production: ProductionId) {
        self.parts.productions[production.index()].is_fork = true;
    }

    /// Gives a production a weight. Of several readings of one input, that with the greatest sum wins.
    ///
    /// ```
    #[doc = given!(builder)]
    /// builder.weight(addition, 2);
    /// assert_eq!(builder.build().production(addition).weight(), 2);
    /// ```
    pub fn weight(&mut self, production: ProductionId, weight: i32) {
        self.parts.productions[production.index()].weight = weight;
    }

    /// For lr-codegen: gives a production its place in ordered choice. Either all have one, or none.
    #[doc(hidden)]
    pub fn order(&mut self, production: ProductionId, order: Order) {
        self.parts.productions[production.index()].order = Some(order);
    }

    /// Says that a rule stands for a part of the alternatives that use it, such as a repetition.
    /// In each state, its productions count as [marked](Self::fork) if every alternative that
    /// uses it there does.
    ///
    /// ```
    #[doc = given!(builder)]
    /// let list = builder.nonterminal("n+");
    /// builder.helper(list);
    /// assert!(builder.build().is_helper(list));
    /// ```
    pub fn helper(&mut self, rule: Nonterminal) {
        self.parts.helpers.insert(rule.index());
    }

    /// Adds an entry point. Entry points are numbered from 0 in the order added.
    ///
    /// ```
    #[doc = given!(builder)]
    /// let term = builder.nonterminal("Term");
    /// builder.entry(term);
    /// assert_eq!(builder.build().entries(), [sum, term]);
    /// ```
    pub fn entry(&mut self, start: Nonterminal) {
        self.parts.entries.push(start);
    }

    /// Adds the nonterminal `$accept`, with a production `$accept = Start $end` for each entry
    /// point, after all the others.
    ///
    /// ```
    /// // Sum = Sum + Sum | n
    /// let mut builder = lr_core::GrammarBuilder::new();
    /// let (plus, n, sum) = (builder.terminal("+"), builder.terminal("n"), builder.nonterminal("Sum"));
    /// builder.production(sum, &[sum.into(), plus.into(), sum.into()]);
    /// builder.production(sum, &[n.into()]);
    /// builder.entry(sum);
    /// assert_eq!(builder.build().alternatives(sum).len(), 2);
    /// ```
    pub fn build(mut self) -> Grammar {
        let accept = self.nonterminal("$accept");
        for start in self.parts.entries.clone() {
            self.production(accept, &[start.into(), Terminal::END.into()]);
        }
        Grammar { parts: Arc::new(self.parts) }
    }
}

impl Grammar {
    /// A builder that holds this grammar, with the same ids, for making a changed one.
    ///
    /// ```
    #[doc = given!(grammar)]
    /// let mut builder = grammar.to_builder();
    /// builder.production(sum, &[]);
    /// assert_eq!(builder.build().alternatives(sum).len(), 3);
    /// ```
    pub fn to_builder(&self) -> GrammarBuilder {
        let mut parts = Parts::clone(&self.parts);
        parts.nonterminal_names.pop();
        parts.alternatives.pop();
        parts.helpers.remove(self.accept().index());
        parts.productions.truncate(parts.productions.len() - parts.entries.len());
        GrammarBuilder { parts }
    }
}
