//! The shortest derivation of each rule, by Knuth, "A generalization of Dijkstra's algorithm" (1977).

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::iter::Sum;

use super::bnf::{Grammar, Symbol};

/// How large a derivation is. The earlier fields count first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Size {
    pub(crate) tokens: usize,
    pub(crate) bytes: usize,
    pub(crate) nodes: usize,
}

impl Size {
    pub(crate) const NODE: Size = Size { tokens: 0, bytes: 0, nodes: 1 };

    pub(crate) fn of_token(text: &str) -> Size {
        Size { tokens: 1, bytes: text.len(), nodes: 1 }
    }
}

impl Sum for Size {
    fn sum<I: Iterator<Item = Size>>(sizes: I) -> Size {
        sizes.fold(Size::default(), |sum, size| Size {
            tokens: sum.tokens.saturating_add(size.tokens),
            bytes: sum.bytes.saturating_add(size.bytes),
            nodes: sum.nodes.saturating_add(size.nodes),
        })
    }
}

/// Whatever derives no text has no size.
pub(crate) struct Shortest {
    terminals: Vec<Option<Size>>,
    /// With the production that has it.
    rules: Vec<Option<(Size, usize)>>,
    productions: Vec<Option<Size>>,
}

impl Shortest {
    pub(crate) fn new(grammar: &Grammar, terminals: Vec<Option<Size>>) -> Self {
        let rules = vec![None; grammar.rules.len()];
        let mut shortest = Shortest { terminals, rules, productions: vec![None; grammar.productions.len()] };
        let rule_count = |symbols: &[Symbol]| symbols.iter().filter_map(|symbol| symbol.rule()).count();
        let mut unknown: Vec<usize> = grammar.productions.iter().map(|own| rule_count(&own.symbols)).collect();
        let mut ready: Vec<usize> = (0..unknown.len()).filter(|&production| unknown[production] == 0).collect();
        let mut queue = BinaryHeap::new();
        loop {
            for production in ready.drain(..) {
                let parts = grammar.productions[production].symbols.iter().map(|&symbol| shortest.of(symbol));
                let size: Option<Size> = parts.chain([Some(Size::NODE)]).sum();
                shortest.productions[production] = size;
                queue.extend(size.map(|size| Reverse((size, production))));
            }
            let Some(Reverse((size, production))) = queue.pop() else { return shortest };
            let rule = grammar.productions[production].rule;
            if shortest.rules[rule].is_none() {
                shortest.rules[rule] = Some((size, production));
                for used in &grammar.rules[rule].uses {
                    unknown[used.production] -= 1;
                    ready.extend((unknown[used.production] == 0).then_some(used.production));
                }
            }
        }
    }

    pub(crate) fn of(&self, symbol: Symbol) -> Option<Size> {
        match symbol {
            Symbol::Terminal(terminal) => self.terminals[terminal],
            Symbol::Rule(rule) => Some(self.rules[rule]?.0),
        }
    }

    pub(crate) fn of_production(&self, production: usize) -> Option<Size> {
        self.productions[production]
    }

    /// The tokens of a symbol that derives some text.
    pub(crate) fn tokens(&self, symbol: Symbol) -> usize {
        self.of(symbol).map_or(usize::MAX, |size| size.tokens)
    }

    /// The first step of the shortest derivation of a rule that derives some text.
    pub(crate) fn production(&self, rule: usize) -> usize {
        self.rules[rule].expect("only productions that have a size are used").1
    }
}
