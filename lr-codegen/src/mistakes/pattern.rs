//! What each symbol of a mistake stands for in the lowered grammar.

use std::collections::BTreeSet;

use lr_core::{Nonterminal, Symbol as GrammarSymbol, Terminal};

use crate::lower::{Bnf, Role, TreeMark};
use crate::resolve::{Meaning, Scope};
use crate::syntax::{ANY_TOKEN, Name, RuleId, Symbol, SymbolKind};

/// What matches one token, or one use of a rule.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Atom {
    AnyToken,
    /// A token, with the terminals that guards can read it as.
    Token(Vec<Terminal>),
    /// A token's text, and its terminal if the grammar has that literal.
    Literal(Vec<u8>, Option<Terminal>),
    /// Any of a rule's instances.
    Rule(Vec<Nonterminal>),
}

pub(crate) enum Pattern {
    Atom(Atom),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    /// One or more items, with a separator that may be an empty sequence.
    List {
        item: Box<Pattern>,
        separator: Box<Pattern>,
        may_trail: bool,
    },
}

impl Pattern {
    const NOTHING: Pattern = Pattern::Sequence(Vec::new());

    fn optional(self) -> Pattern {
        Pattern::Choice(vec![self, Pattern::NOTHING])
    }

    fn list(self, separator: Pattern, may_trail: bool) -> Pattern {
        Pattern::List { item: Box::new(self), separator: Box::new(separator), may_trail }
    }
}

pub(crate) struct Patterns<'a> {
    pub(crate) scope: &'a Scope,
    pub(crate) bnf: &'a Bnf,
}

impl Patterns<'_> {
    pub(crate) fn of(&self, symbol: &Symbol) -> Pattern {
        match &symbol.kind {
            SymbolKind::Named(name, arguments) => self.named(symbol, name, arguments),
            SymbolKind::Group(choices) => {
                let sequence = |choice: &Vec<Symbol>| match &choice[..] {
                    [only] => self.of(only),
                    _ => Pattern::Sequence(choice.iter().map(|symbol| self.of(symbol)).collect()),
                };
                Pattern::Choice(choices.iter().map(sequence).collect())
            }
            SymbolKind::Repeated(inner, '?') => self.of(inner).optional(),
            SymbolKind::Repeated(inner, '+') => self.of(inner).list(Pattern::NOTHING, false),
            SymbolKind::Repeated(inner, _) => self.of(inner).list(Pattern::NOTHING, false).optional(),
        }
    }

    fn named(&self, symbol: &Symbol, name: &Name, arguments: &[Symbol]) -> Pattern {
        let meaning = self.scope.meaning(name);
        let terminal = if let Some(Meaning::Token(terminal)) = meaning { Some(terminal) } else { None };
        match (meaning, &name.literal, arguments) {
            _ if name.text == ANY_TOKEN => Pattern::Atom(Atom::AnyToken),
            (_, Some(text), _) => Pattern::Atom(Atom::Literal(text.clone(), terminal)),
            (Some(Meaning::Token(terminal)), ..) => {
                let variants = self.scope.terminals[terminal.index()].variants.iter().copied();
                Pattern::Atom(Atom::Token([terminal].into_iter().chain(variants).collect()))
            }
            (Some(Meaning::Rule(rule)), _, []) => self.rule(rule, &|_| true),
            (Some(Meaning::Rule(rule)), ..) => {
                let wanted = symbol.to_string();
                self.rule(rule, &|instance| instance == wanted)
            }
            (Some(Meaning::List), _, [item, separator]) => {
                let list = self.of(item).list(self.of(separator), name.text == "sep_trailing");
                if name.text == "sep1" { list } else { list.optional() }
            }
            _ => Pattern::Choice(Vec::new()),
        }
    }

    /// The wanted instances of a rule. Where one is inlined, it stands for the symbols that it was written out to.
    fn rule(&self, rule: RuleId, is_wanted: &dyn Fn(&str) -> bool) -> Pattern {
        let grammar = &self.bnf.grammar;
        let all = grammar.nonterminals().zip(&self.bnf.rules);
        let own = all.filter(|(_, info)| info.role == Role::Written(rule)).map(|(instance, _)| instance);
        let instances: Vec<Nonterminal> = own.filter(|&instance| is_wanted(grammar.name(instance))).collect();
        if !instances.is_empty() {
            return Pattern::Atom(Atom::Rule(instances));
        }
        let atom = |symbol: &GrammarSymbol| match *symbol {
            GrammarSymbol::Terminal(terminal) => Pattern::Atom(Atom::Token(vec![terminal])),
            GrammarSymbol::Nonterminal(rule) => Pattern::Atom(Atom::Rule(vec![rule])),
        };
        let expansions = self.expansions(rule, is_wanted).into_iter();
        Pattern::Choice(expansions.map(|symbols| Pattern::Sequence(symbols.iter().map(atom).collect())).collect())
    }

    fn expansions(&self, rule: RuleId, is_wanted: &dyn Fn(&str) -> bool) -> BTreeSet<&[GrammarSymbol]> {
        let mut expansions = BTreeSet::new();
        for (id, production) in self.bnf.grammar.productions().zip(&self.bnf.productions) {
            let mut open = Vec::new();
            let mut position = 0;
            for mark in &production.tree_marks {
                match mark {
                    TreeMark::Symbol(_) => position += 1,
                    TreeMark::Open(inlined, _) => open.push((inlined, position)),
                    TreeMark::Close => {
                        if let Some((inlined, start)) = open.pop()
                            && inlined.rule == rule
                            && is_wanted(&self.bnf.inlined_names[inlined.name])
                        {
                            expansions.extend(self.bnf.grammar.production(id).rhs().get(start..position));
                        }
                    }
                }
            }
        }
        expansions
    }
}
