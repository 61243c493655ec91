//! A grammar and its productions.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::Arc;

use bit_set::BitSet;

use super::{Associativity, Item, Nonterminal, Order, Precedence, ProductionId, Symbol, Terminal, Verdict};

/// A context-free grammar with precedence and entry points. Cloning it is cheap.
///
/// It includes the augmenting rule `$accept`; see [`GrammarBuilder::build`](crate::GrammarBuilder::build).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    pub(super) parts: Arc<Parts>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Parts {
    pub(super) terminal_names: Vec<String>,
    pub(super) precedences: Vec<Option<Precedence>>,
    pub(super) nonterminal_names: Vec<String>,
    pub(super) alternatives: Vec<Vec<ProductionId>>,
    /// The nonterminals that are helpers.
    pub(super) helpers: BitSet,
    pub(super) productions: Vec<Production>,
    /// What some productions call a rule in them, in place of its name.
    pub(super) spellings: BTreeMap<(ProductionId, Nonterminal), String>,
    pub(super) entries: Vec<Nonterminal>,
}

/// One alternative of a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Production {
    pub(crate) lhs: Nonterminal,
    pub(crate) rhs: Vec<Symbol>,
    pub(crate) precedence_terminal: Option<Terminal>,
    pub(crate) preferred_shifts: Vec<Terminal>,
    pub(crate) is_fork: bool,
    pub(crate) weight: i32,
    /// Only in a grammar with ordered choice.
    pub(crate) order: Option<Order>,
}

impl Production {
    /// The rule that it belongs to.
    ///
    /// ```
    #[doc = given!(grammar)]
    /// assert_eq!(grammar.production(number).lhs(), sum);
    /// ```
    pub fn lhs(&self) -> Nonterminal {
        self.lhs
    }

    /// Its symbols.
    ///
    /// ```
    #[doc = given!(grammar)]
    /// assert_eq!(grammar.production(number).rhs(), [Symbol::Terminal(n)]);
    /// ```
    pub fn rhs(&self) -> &[Symbol] {
        &self.rhs
    }

    /// The terminal whose precedence it takes, which may itself have none.
    ///
    /// ```
    #[doc = given!(grammar)]
    /// assert_eq!(grammar.production(addition).precedence_terminal(), Some(plus));
    /// ```
    pub fn precedence_terminal(&self) -> Option<Terminal> {
        self.precedence_terminal
    }

    /// The terminals whose shift beats this reduction.
    ///
    /// ```
    #[doc = given!(builder)]
    /// builder.prefer_shift(addition, plus);
    /// assert_eq!(builder.build().production(addition).preferred_shifts(), [plus]);
    /// ```
    pub fn preferred_shifts(&self) -> &[Terminal] {
        &self.preferred_shifts
    }

    /// Where its precedence comes from, unless a declaration says otherwise.
    pub(crate) fn last_terminal(&self) -> Option<Terminal> {
        self.rhs.iter().rev().find_map(|symbol| match symbol {
            Symbol::Terminal(terminal) => Some(*terminal),
            Symbol::Nonterminal(_) => None,
        })
    }

    /// Its last symbol, if that is a rule.
    pub(crate) fn last_rule(&self) -> Option<Nonterminal> {
        match self.rhs.last()? {
            Symbol::Nonterminal(rule) => Some(*rule),
            Symbol::Terminal(_) => None,
        }
    }

    /// Whether it is marked with [`GrammarBuilder::fork`](crate::GrammarBuilder::fork).
    ///
    /// ```
    #[doc = given!(fork)]
    /// assert!(table.grammar().production(addition).is_fork());
    /// ```
    pub fn is_fork(&self) -> bool {
        self.is_fork
    }

    /// What each use of it adds to a reading's weight.
    ///
    /// ```
    #[doc = given!(grammar)]
    /// assert_eq!(grammar.production(addition).weight(), 0);
    /// ```
    pub fn weight(&self) -> i32 {
        self.weight
    }

    /// Whether ordered choice picks between it and a reading of equal weight.
    pub(crate) fn settles_ties(&self) -> bool {
        self.order.is_some_and(|order| order.settles_ties)
    }
}

impl Grammar {
    /// All terminals, starting with [`Terminal::END`] and [`Terminal::ERROR`].
    ///
    /// ```
    #[doc = given!(grammar)]
    /// assert!(grammar.terminals().eq([Terminal::END, Terminal::ERROR, plus, n]));
    /// ```
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = Terminal> + Clone + use<> {
        (0..self.parts.precedences.len() as u32).map(Terminal)
    }

    /// All nonterminals, ending with `$accept`.
    ///
    /// ```
    #[doc = given!(grammar)]
    /// assert!(grammar.nonterminals().eq([sum, grammar.accept()]));
    /// ```
    pub fn nonterminals(&self) -> impl ExactSizeIterator<Item = Nonterminal> + Clone + use<> {
        (0..self.parts.alternatives.len() as u32).map(Nonterminal)
    }

    /// All productions, ending with those of `$accept`.
    ///
    /// ```
    #[doc = given!(grammar)]
    /// assert!(grammar.productions().take(2).eq([addition, number]));
    /// ```
    pub fn productions(&self) -> impl ExactSizeIterator<Item = ProductionId> + Clone + use<> {
        (0..self.parts.productions.len() as u32).map(ProductionId)
    }

    /// Looks a production up.
    ///
    /// ```
    #[doc = given!(grammar)]
    /// assert_eq!(grammar.production(addition).rhs().len(), 3);
    /// ```
    pub fn production(&self, id: ProductionId) -> &Production {
        &self.parts.productions[id.index()]
    }

    /// The productions of one rule, in order.
    ///
    /// ```
    #[doc = given!(grammar)]
    /// assert_eq!(grammar.alternatives(sum), [addition, number]);
    /// ```
    pub fn alternatives(&self, rule: Nonterminal) -> &[ProductionId] {
        &self.parts.alternatives[rule.index()]
    }

    /// The start symbol of each entry point.
    ///
    /// ```
    #[doc = given!(grammar)]
    /// assert_eq!(grammar.entries(), [sum]);
    /// ```
    pub fn entries(&self) -> &[Nonterminal] {
        &self.parts.entries
    }

    /// The augmenting nonterminal, `$accept`.
    ///
    /// ```
    #[doc = given!(grammar)]
    /// assert_eq!(grammar.name(grammar.accept()), "$accept");
    /// ```
    pub fn accept(&self) -> Nonterminal {
        Nonterminal(self.parts.alternatives.len() as u32 - 1)
    }

    /// A terminal's precedence, if it has one.
    ///
    /// ```
    #[doc = given!(nonassoc)]
    /// assert_eq!(table.grammar().precedence(plus).unwrap().level(), 1);
    /// ```
    pub fn precedence(&self, terminal: Terminal) -> Option<Precedence> {
        self.parts.precedences[terminal.index()]
    }

    /// Whether the rule is a [helper](crate::GrammarBuilder::helper).
    ///
    /// ```
    #[doc = given!(grammar)]
    /// assert!(!grammar.is_helper(sum));
    /// ```
    pub fn is_helper(&self, rule: Nonterminal) -> bool {
        self.parts.helpers.contains(rule.index())
    }

    /// What the declarations say of reducing `production` against shifting `terminal`.
    pub(crate) fn verdict(&self, production: ProductionId, terminal: Terminal) -> Option<Verdict> {
        let production = self.production(production);
        if production.preferred_shifts.contains(&terminal) {
            return Some(Verdict::PreferredShift);
        }
        let reduce = self.precedence(production.precedence_terminal?)?;
        let shift = self.precedence(terminal)?;
        match (reduce.level().cmp(&shift.level()), shift.associativity()) {
            (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Some(Verdict::Reduce),
            (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Verdict::Shift),
            (Ordering::Equal, Associativity::Nonassoc) => Some(Verdict::Error),
            (Ordering::Equal, Associativity::Unspecified) => None,
        }
    }

    /// A symbol's name.
    ///
    /// ```
    #[doc = given!(grammar)]
    /// assert_eq!([grammar.name(sum), grammar.name(plus)], ["Sum", "+"]);
    /// ```
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(terminal) => &self.parts.terminal_names[terminal.index()],
            Symbol::Nonterminal(rule) => &self.parts.nonterminal_names[rule.index()],
        }
    }

    /// What a production calls one of its symbols.
    pub(crate) fn name_in(&self, production: ProductionId, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Nonterminal(rule) => {
                self.parts.spellings.get(&(production, rule)).map_or(self.name(rule), |own| own)
            }
            Symbol::Terminal(terminal) => self.name(terminal),
        }
    }

    /// A production as text: `Sum = Sum "+" Num`, or `List = ε`.
    ///
    /// ```
    #[doc = given!(grammar)]
    /// assert_eq!(grammar.production_text(addition), "Sum = Sum + Sum");
    /// ```
    pub fn production_text(&self, production: ProductionId) -> String {
        self.dotted_text(production, None)
    }

    /// An item as text: `Sum = Sum • "+" Num`.
    ///
    /// ```
    #[doc = given!(table)]
    /// let items = table.items(table.conflicts()[0].state());
    /// assert!(items.iter().any(|&(item, _)| grammar.item_text(item) == "Sum = Sum • + Sum"));
    /// ```
    pub fn item_text(&self, item: Item) -> String {
        self.dotted_text(item.production, Some(item.dot()))
    }

    fn dotted_text(&self, production: ProductionId, dot: Option<usize>) -> String {
        let Production { lhs, rhs, .. } = self.production(production);
        let mut words: Vec<&str> = rhs.iter().map(|&symbol| self.name_in(production, symbol)).collect();
        match dot {
            Some(dot) => words.insert(dot, "•"),
            None if words.is_empty() => words.push("ε"),
            None => {}
        }
        format!("{} = {}", self.name(*lhs), words.join(" "))
    }
}
