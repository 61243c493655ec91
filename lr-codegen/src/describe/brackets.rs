//! Works out which symbols open and close brackets, so that an error can name the one left open.
//!
//! A literal's brackets are the characters in it that it does not pair itself: `"\\("` and `"(*"`
//! open one, and `"} else {"` closes one and opens one. A pair of words counts as brackets too.
//! A rule has those that all its productions have.

use lr_core::{BitSet, Grammar, Symbol, Terminal};

use super::word_pairs::WordPairs;
use crate::resolve::Scope;

const PAIRS: [[char; 2]; 8] =
    [['(', ')'], ['[', ']'], ['{', '}'], ['⟨', '⟩'], ['⟦', '⟧'], ['«', '»'], ['（', '）'], ['「', '」']];
/// Rules whose brackets are not known after so many passes count as having none.
const MAX_PASSES: usize = 32;

pub struct Bracket {
    pub symbol: u32,
    pub closes: u8,
    pub opens: u8,
    pub opener: u16,
    pub closers: Vec<u16>,
}

/// A bracket character: its terminal, and its place in `PAIRS`, or `WORD`.
type Character = (Terminal, usize);
const WORD: usize = PAIRS.len();

/// The brackets that some text closes, and then those that it leaves open.
#[derive(Clone, Default)]
struct Balance {
    closed: Vec<Character>,
    open: Vec<Character>,
}

impl Balance {
    fn of_literal(terminal: Terminal, text: &[u8]) -> Balance {
        let mut balance = Balance::default();
        for character in String::from_utf8_lossy(text).chars() {
            match PAIRS.iter().position(|pair| pair.contains(&character)) {
                Some(kind) if PAIRS[kind][0] == character => balance.open.push((terminal, kind)),
                Some(kind) if balance.open.pop().is_none() => balance.closed.push((terminal, kind)),
                _ => {}
            }
        }
        balance
    }

    /// Adds later text, and tells `pair` of each opener that it closes.
    fn extend(&mut self, next: &Balance, pair: &mut dyn FnMut(Terminal, Terminal)) {
        for &closer in &next.closed {
            match self.open.pop() {
                Some(opener) => pair(opener.0, closer.0),
                None => self.closed.push(closer),
            }
        }
        self.open.extend_from_slice(&next.open);
    }

    fn counts(&self) -> [u8; 2] {
        [&self.closed, &self.open].map(|characters| characters.len().min(u8::MAX.into()) as u8)
    }
}

/// By terminal, and then by rule.
struct Balances<'a> {
    grammar: &'a Grammar,
    by_symbol: Vec<Option<Balance>>,
}

impl Balances<'_> {
    fn index(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(rule) => self.grammar.terminals().len() + rule.index(),
        }
    }

    fn of(&self, symbols: &[Symbol], pair: &mut dyn FnMut(Terminal, Terminal)) -> Option<Balance> {
        let mut balance = Balance::default();
        for &symbol in symbols {
            balance.extend(self.by_symbol[self.index(symbol)].as_ref()?, pair);
        }
        // Doubling rules would make these lists enormous.
        Some(if balance.counts().contains(&u8::MAX) { Balance::default() } else { balance })
    }

    /// Gives each rule the balance of the first of its productions that has one.
    fn guess_rules(&mut self) {
        let mut unknown: Vec<_> = self.grammar.productions().map(|id| self.grammar.production(id)).collect();
        // Most grammars are written from the top down.
        unknown.reverse();
        for _ in 0..MAX_PASSES {
            unknown.retain(|production| {
                let rule = self.index(production.lhs().into());
                if self.by_symbol[rule].is_none() {
                    self.by_symbol[rule] = self.of(production.rhs(), &mut |_, _| {});
                }
                self.by_symbol[rule].is_none()
            });
        }
    }
}

pub(super) fn brackets(scope: &Scope, grammar: &Grammar, keywords: &BitSet) -> Vec<Bracket> {
    let words = WordPairs::of(grammar, keywords);
    let literal = |terminal: Terminal| {
        let text = scope.terminals.get(terminal.index()).and_then(|info| info.name.literal.as_deref());
        let mut balance = Balance::of_literal(terminal, text.unwrap_or_default());
        balance.open.extend(words.openers.contains(terminal.index()).then_some((terminal, WORD)));
        balance.closed.extend(words.closers.contains(terminal.index()).then_some((terminal, WORD)));
        balance
    };
    let literals: Vec<Balance> = grammar.terminals().map(literal).collect();
    let by_symbol = literals.iter().cloned().map(Some).chain(grammar.nonterminals().map(|_| None)).collect();
    let mut balances = Balances { grammar, by_symbol };
    balances.guess_rules();

    let mut pairs = Vec::new();
    let mut uneven = BitSet::new();
    for production in grammar.productions().map(|id| grammar.production(id)) {
        let own = balances.of(production.rhs(), &mut |opener, closer| pairs.push((opener, closer)));
        let rule = balances.index(production.lhs().into());
        if own.map(|own| own.counts()) != balances.by_symbol[rule].as_ref().map(Balance::counts) {
            uneven.insert(rule);
        }
    }
    pairs.sort_unstable();
    pairs.dedup();

    // Those that the rules pair with an opener, or else all of its kind.
    let closers = |&(opener, kind): &Character| -> Vec<u16> {
        let paired: Vec<Terminal> = pairs.iter().filter(|pair| pair.0 == opener).map(|pair| pair.1).collect();
        let alike = literals
            .iter()
            .filter_map(|balance| balance.closed.first())
            .filter(|closer| closer.1 == kind && paired.is_empty());
        paired.iter().copied().chain(alike.map(|closer| closer.0)).map(|closer| closer.index() as u16).collect()
    };
    let entries = (0u32..).zip(&balances.by_symbol).filter_map(|(symbol, balance)| {
        let balance = balance.as_ref().filter(|_| !uneven.contains(symbol as usize))?;
        let (opener, closers) =
            balance.open.last().map_or((0, Vec::new()), |character| (character.0.index() as u16, closers(character)));
        let [closes, opens] = balance.counts();
        // What nothing can close is no bracket.
        let opens = if closers.is_empty() { 0 } else { opens };
        (closes > 0 || opens > 0).then_some(Bracket { symbol, closes, opens, opener, closers })
    });
    entries.collect()
}
