//! Counts parse trees, and tests prefixes, by brute force over spans. It knows no LR theory.

use lr_core::{Grammar, Symbol};

/// By nonterminal, start and end.
type Counts = Vec<Vec<Vec<u8>>>;

/// The number of trees, or 2 if there are more.
pub fn count_trees(grammar: &Grammar, sentence: &[usize]) -> u8 {
    counts(grammar, sentence, false)[grammar.entries()[0].index()][0][sentence.len()]
}

/// Whether some sentence begins like this.
pub fn is_prefix(grammar: &Grammar, prefix: &[usize]) -> bool {
    counts(grammar, prefix, true)[grammar.entries()[0].index()][0][prefix.len()] > 0
}

/// With `is_open`, any terminal matches at the end, without moving.
fn counts(grammar: &Grammar, sentence: &[usize], is_open: bool) -> Counts {
    let length = sentence.len();
    let mut counts = vec![vec![vec![0; length + 1]; length + 1]; grammar.nonterminals().len()];
    for start in (0..=length).rev() {
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for rule in grammar.nonterminals() {
                let mut totals = vec![0; length + 1];
                for &id in grammar.alternatives(rule) {
                    let mut ways: Vec<u8> = (0..=length).map(|end| u8::from(end == start)).collect();
                    for symbol in grammar.production(id).rhs() {
                        let matches = |from: usize, to: usize| match symbol {
                            Symbol::Nonterminal(inner) => counts[inner.index()][from][to],
                            Symbol::Terminal(terminal) => u8::from(
                                to == from + 1 && sentence[from] == terminal.index() || is_open && from == length,
                            ),
                        };
                        ways = (0..=length)
                            .map(|to| (start..=to).fold(0, |sum, from| 2.min(sum + ways[from] * matches(from, to))))
                            .collect();
                    }
                    totals.iter_mut().zip(ways).for_each(|(total, ways)| *total = 2.min(*total + ways));
                }
                has_changed |= std::mem::replace(&mut counts[rule.index()][start], totals.clone()) != totals;
            }
        }
    }
    counts
}
