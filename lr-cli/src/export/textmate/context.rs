//! TextMate has no parser to ask whether a token fits. So a contextual token or a soft keyword is told by its neighbours:
//! the characters before and after it must be those of tokens that can stand there.

use std::collections::HashSet;

use lr_codegen::source::lexical::{Lexer, Rule};
use lr_core::{Grammar, Symbol, Terminal};

use super::regex::{Class, Place, Regex, class_of, intersects};

/// A rule of the lexer, with its pattern.
type Lexeme<'a> = (&'a Rule, &'a Regex);

pub(super) struct Context<'a> {
    grammar: &'a Grammar,
    lexer: &'a Lexer,
    /// By rule of the lexer.
    regexes: &'a [Regex],
    nullable: HashSet<Symbol>,
}

impl<'a> Context<'a> {
    pub(super) fn new(grammar: &'a Grammar, lexer: &'a Lexer, regexes: &'a [Regex]) -> Self {
        let mut context = Context { grammar, lexer, regexes, nullable: HashSet::new() };
        // The tokens on both sides of a gap word are neighbours.
        let mut nullable = lexer.gap_words.iter().map(|&word| word.into()).collect();
        context.grow(&mut nullable, false, |known, rule, symbols| {
            symbols.iter().all(|symbol| known.contains(symbol)).then_some(rule).into_iter().collect()
        });
        context.nullable = nullable;
        context
    }

    /// Adds what `more` gives for any production, until there is nothing new.
    fn grow(
        &self,
        set: &mut HashSet<Symbol>,
        is_backwards: bool,
        more: impl Fn(&HashSet<Symbol>, Symbol, &[Symbol]) -> Vec<Symbol>,
    ) {
        let productions = self.productions(is_backwards);
        loop {
            let size = set.len();
            for (rule, symbols) in productions.iter().chain(productions.iter().rev()) {
                set.extend(more(set, *rule, symbols));
            }
            if set.len() == size {
                return;
            }
        }
    }

    fn productions(&self, is_backwards: bool) -> Vec<(Symbol, Vec<Symbol>)> {
        let productions = self.grammar.productions().map(|id| self.grammar.production(id)).map(|production| {
            let mut symbols = production.rhs().to_vec();
            if is_backwards {
                symbols.reverse();
            }
            (production.lhs().into(), symbols)
        });
        productions.collect()
    }

    /// The symbols up to the first that cannot be empty.
    fn leading(&self, symbols: impl Iterator<Item = Symbol>) -> Vec<Symbol> {
        let mut goes_on = true;
        symbols.take_while(|symbol| std::mem::replace(&mut goes_on, self.nullable.contains(symbol))).collect()
    }

    /// The symbols that can come just after a terminal, or just before it.
    fn neighbours(&self, terminal: Terminal, is_backwards: bool) -> HashSet<Symbol> {
        let mut ending = HashSet::from([terminal.into()]);
        self.grow(&mut ending, is_backwards, |known, rule, symbols| {
            let is_ending = self.leading(symbols.iter().rev().copied()).iter().any(|symbol| known.contains(symbol));
            is_ending.then_some(rule).into_iter().collect()
        });
        let mut next = HashSet::new();
        for (_, symbols) in self.productions(is_backwards) {
            for place in (0..symbols.len()).filter(|&place| ending.contains(&symbols[place])) {
                next.extend(self.leading(symbols[place + 1..].iter().copied()));
            }
        }
        self.grow(&mut next, is_backwards, |known, rule, symbols| {
            if known.contains(&rule) { self.leading(symbols.iter().copied()) } else { Vec::new() }
        });
        next
    }

    /// The rules of the lexer that make one of these symbols, and the other tokens.
    fn split(&self, symbols: &HashSet<Symbol>) -> (Vec<Lexeme<'a>>, Vec<Lexeme<'a>>) {
        let tokens = self.lexer.rules.iter().zip(self.regexes).filter(|(rule, _)| !rule.terminals.is_empty());
        tokens.partition(|(rule, _)| rule.terminals.iter().any(|&own| symbols.contains(&own.into())))
    }

    fn is_made_by_hook(&self, symbol: Symbol) -> bool {
        let made = self.lexer.rules.iter().flat_map(|rule| &rule.terminals).chain(&self.lexer.layout);
        matches!(symbol, Symbol::Terminal(own) if made.chain(&[Terminal::END, Terminal::ERROR]).all(|&other| other != own))
    }

    /// An assertion for after a token. The end of a line will always do, and so will a comment.
    pub(super) fn after(&self, terminal: Terminal) -> Option<Regex> {
        let neighbours = self.neighbours(terminal, false);
        let (followers, _) = self.split(&neighbours);
        let skips = self.lexer.rules.iter().zip(self.regexes).filter(|(rule, _)| rule.terminals.is_empty());
        let has_blank = followers.iter().any(|(_, own)| own.may_have(Place::First, " \t"));
        if has_blank || neighbours.iter().any(|&symbol| self.is_made_by_hook(symbol)) {
            return None;
        }
        let mut next = characters(followers.into_iter().chain(skips), Place::First);
        next.difference(&class_of(" \t"));
        Some(Regex::Assertion(format!(r"(?=[ \t]*(?:{}|$))", Regex::One(next))))
    }

    /// An assertion for before a token. It looks past one blank at most.
    pub(super) fn before(&self, terminal: Terminal) -> Option<Regex> {
        let (leaders, others) = self.split(&self.neighbours(terminal, true));
        let is_word = |(rule, own): &Lexeme<'_>| rule.literal.is_some() && own.may_have(Place::Last, LETTERS);
        let (words, leaders): (Vec<_>, Vec<_>) = leaders.into_iter().partition(is_word);
        let mut excluded = characters(others.into_iter(), Place::Last);
        excluded.difference(&characters(leaders.into_iter(), Place::Last));
        excluded.difference(&class_of(" \t\r\n"));
        if excluded.ranges().is_empty() {
            return None;
        }
        // A keyword ends as a name does, so it is looked for in full.
        let words = words.into_iter().filter(|(_, own)| intersects(&own.characters(Place::Last), &excluded));
        let words: Vec<String> = words.map(|(_, own)| format!(r"{own}|{own}[ \t]")).collect();
        let excluded = Regex::One(excluded);
        let plain = Regex::Assertion(format!(r"(?<!{excluded}|{excluded}[ \t])"));
        let after_word = (!words.is_empty()).then(|| Regex::Assertion(format!("(?<={})", words.join("|"))));
        Some(Regex::choice([plain].into_iter().chain(after_word)))
    }
}

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

fn characters<'a>(rules: impl Iterator<Item = Lexeme<'a>>, place: Place) -> Class {
    Class::new(rules.flat_map(|(_, own)| own.characters(place).ranges().to_vec()))
}
