//! Finds the keywords that enclose a construct as brackets do.
//!
//! ```text
//! Statement = "if" Expr "then" Block "end" | "do" Block "end" | "while" Expr "do" Block "end" | "function" Body;
//! Body = "(" Names ")" Block "end";
//! ```
//!
//! A closer is a keyword that comes after a rule, and that only other kinds of token ever follow in a production: `end`.
//! Its opener is the production's first keyword, `if`, or a later one that is first elsewhere, `do`. If there is
//! none, it is looked for where the rule is used: `function`. Errors count these words in the text, so a
//! closer is only kept if each use of its openers is one of those.

use std::collections::{BTreeMap, BTreeSet};

use lr_core::{BitSet, Grammar, Symbol};

/// By terminal.
pub(super) struct WordPairs {
    pub(super) openers: BitSet,
    pub(super) closers: BitSet,
}

/// A symbol in a production: the production's number, and the symbol's place in it.
type Site = (usize, usize);

struct Productions<'a> {
    /// Each with its rule.
    all: Vec<(Symbol, &'a [Symbol])>,
    sites: BTreeMap<Symbol, Vec<Site>>,
    keywords: &'a BitSet,
}

impl WordPairs {
    pub(super) fn of(grammar: &Grammar, keywords: &BitSet) -> WordPairs {
        let productions = Productions::new(grammar, keywords);
        let closers = productions.sites.iter().filter_map(|(&symbol, sites)| {
            let closer = productions.keyword(symbol)?;
            // A `*` or `?` may be written out, so that some productions lack the rule.
            let encloses =
                sites.iter().any(|&(production, place)| productions.all[production].1[..place].iter().any(is_rule));
            (encloses && sites.iter().all(|&site| productions.is_closing(site))).then_some((closer, sites))
        });
        let beginnings: Vec<_> =
            closers.filter_map(|(closer, sites)| Some((closer, productions.beginnings(sites)?))).collect();
        let firsts = beginnings.iter().flat_map(|(_, all)| all).map(|words| productions.symbol(words[0]));
        let firsts: BTreeSet<Symbol> = firsts.collect();
        let opener =
            |words: &Vec<Site>| words.iter().copied().rfind(|&site| firsts.contains(&productions.symbol(site)));
        let mut pairs: Vec<(usize, Vec<Site>)> =
            beginnings.iter().map(|(closer, all)| (*closer, all.iter().filter_map(opener).collect())).collect();

        // Giving up one closer may leave another's opener with a use that opens nothing.
        loop {
            let opening: BTreeSet<Site> = pairs.iter().flat_map(|(_, sites)| sites).copied().collect();
            let used: BTreeSet<Symbol> = opening.iter().map(|&site| productions.symbol(site)).collect();
            let always_opens = |symbol: &Symbol| productions.sites[symbol].iter().all(|site| opening.contains(site));
            let openers: BTreeSet<Symbol> = used.into_iter().filter(always_opens).collect();
            let count = pairs.len();
            pairs.retain(|(_, sites)| sites.iter().all(|&site| openers.contains(&productions.symbol(site))));
            if pairs.len() == count {
                let mut words = WordPairs { openers: BitSet::new(), closers: BitSet::new() };
                for opener in openers.into_iter().filter_map(|symbol| productions.keyword(symbol)) {
                    words.openers.insert(opener);
                }
                for (closer, _) in pairs {
                    words.closers.insert(closer);
                }
                return words;
            }
        }
    }
}

impl<'a> Productions<'a> {
    fn new(grammar: &'a Grammar, keywords: &'a BitSet) -> Self {
        let productions = grammar.productions().map(|id| grammar.production(id));
        let all: Vec<_> = productions.map(|production| (production.lhs().into(), production.rhs())).collect();
        let mut sites = BTreeMap::<_, Vec<_>>::new();
        for (production, (_, symbols)) in all.iter().enumerate() {
            for (place, &symbol) in symbols.iter().enumerate() {
                sites.entry(symbol).or_default().push((production, place));
            }
        }
        Productions { all, sites, keywords }
    }

    fn symbol(&self, (production, place): Site) -> Symbol {
        self.all[production].1[place]
    }

    /// Its terminal's index, if it is a keyword.
    fn keyword(&self, symbol: Symbol) -> Option<usize> {
        let Symbol::Terminal(terminal) = symbol else { return None };
        Some(terminal.index()).filter(|&index| self.keywords.contains(index))
    }

    fn is_closing(&self, (production, place): Site) -> bool {
        let (before, from) = self.all[production].1.split_at(place);
        !before.is_empty() && from[1..].iter().all(|symbol| !is_rule(symbol) && self.keyword(*symbol).is_none())
    }

    /// For each way to reach a closer, the keywords on that way. `None` if some way has none.
    fn beginnings(&self, closer: &[Site]) -> Option<Vec<Vec<Site>>> {
        let words_before = |&(production, end): &Site| {
            let sites = (0..end).map(|place| (production, place));
            let words: Vec<Site> = sites.filter(|&site| self.keyword(self.symbol(site)).is_some()).collect();
            (!words.is_empty()).then_some(words)
        };
        let mut beginnings = Vec::new();
        let mut rules = BTreeSet::new();
        for site in closer {
            match words_before(site) {
                Some(words) => beginnings.push(words),
                None => _ = rules.insert(self.all[site.0].0),
            }
        }
        for rule in rules {
            for site in self.sites.get(&rule)? {
                beginnings.push(words_before(site)?);
            }
        }
        Some(beginnings)
    }
}

fn is_rule(symbol: &Symbol) -> bool {
    matches!(symbol, Symbol::Nonterminal(_))
}
