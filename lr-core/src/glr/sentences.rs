//! Goes through all the short sentences of a table, shortest first.

use super::{Choices, Parser, Sentence};
use crate::Terminal;
use crate::support::{Budget, bits};

const MAX_TOKENS: usize = 8;

/// The first sentence that `is_wanted`, unless the budget runs out before it.
pub(crate) fn first_sentence(
    choices: Choices<'_>,
    budget: &Budget,
    is_wanted: &mut dyn FnMut(&Sentence) -> bool,
) -> Option<Sentence> {
    let table = choices.table;
    let used = bits::members(&table.analysis.used_terminals).into_iter().map(Terminal);
    let terminals = used.filter(|&terminal| terminal > Terminal::ERROR).collect();
    let mut walk = Walk { parser: Parser::new(choices, budget), terminals, is_wanted };
    (0..=MAX_TOKENS).find_map(|length| {
        table.automaton.start_states().find_map(|start| {
            let mut sentence = Sentence { start, terminals: Vec::new() };
            walk.extend(&mut sentence, length).then_some(sentence)
        })
    })
}

struct Walk<'a> {
    parser: Parser<'a>,
    terminals: Vec<Terminal>,
    is_wanted: &'a mut dyn FnMut(&Sentence) -> bool,
}

impl Walk<'_> {
    /// Adds tokens until `prefix` is a wanted sentence of `length`, and says whether that worked.
    fn extend(&mut self, prefix: &mut Sentence, length: usize) -> bool {
        if prefix.terminals.len() == length {
            return self.parser.accepts(prefix) && (self.is_wanted)(prefix);
        }
        if self.parser.can_read(prefix) {
            for index in 0..self.terminals.len() {
                prefix.terminals.push(self.terminals[index]);
                if self.extend(prefix, length) {
                    return true;
                }
                prefix.terminals.pop();
            }
        }
        false
    }
}
