//! The rules as they are written, from which lr-runtime works out what an error or a cursor is inside.
//!
//! The nonterminals keep their numbers, and the inlined rules are rules again, after them. There are two
//! arrays of little-endian `u32`s:
//!
//! - The alternatives, rule by rule. Each is its symbols and then `END_OF_ALTERNATIVE`. A symbol is a terminal,
//!   or a rule numbered after the terminals, with its field in the bits above. Before them all, each entry
//!   point has an alternative of its rule and the end of input.
//! - By rule: where its alternatives begin, where its name begins and ends in the names, and whether it is
//!   inlined. A helper's name is empty. One more header marks the end.

use lr_core::{ProductionId, Symbol, Terminal};

use crate::lower::{Bnf, Field, Role, TreeMark};
use crate::syntax::{File, RuleId};

const SYMBOL_BITS: u32 = 21;
const END_OF_ALTERNATIVE: u32 = (1 << SYMBOL_BITS) - 1;

pub struct Rules {
    pub terminals: usize,
    pub headers: Vec<u8>,
    pub alternatives: Vec<u8>,
    pub names: String,
}

#[derive(Clone, Default)]
struct Rule {
    written: Option<RuleId>,
    alternatives: Vec<Vec<u32>>,
}

pub(super) fn rules(file: &File, bnf: &Bnf) -> Rules {
    let terminals = bnf.grammar.terminals().len();
    let mut rules = vec![Rule::default(); bnf.rules.len() + bnf.inlined_names.len()];
    for (rule, info) in rules.iter_mut().zip(&bnf.rules) {
        rule.written = if let Role::Written(written) = info.role { Some(written) } else { None };
    }
    for id in bnf.grammar.productions().take(bnf.productions.len()) {
        add_production(&mut rules, bnf, id);
    }

    let mut alternatives = Vec::new();
    for entry in bnf.grammar.entries() {
        alternatives.extend([terminals + entry.index(), Terminal::END.index()].map(|symbol| cell(symbol, Field::None)));
        alternatives.push(END_OF_ALTERNATIVE);
    }
    let mut headers = Vec::new();
    let mut names = String::new();
    for (index, rule) in rules.iter_mut().enumerate() {
        let name_start = names.len();
        names.extend(rule.written.map(|written| file.rules[written].name.text.as_str()));
        let is_inlined = index >= bnf.rules.len();
        headers.extend([alternatives.len() as u32, name_start as u32, names.len() as u32, is_inlined.into()]);
        // Inlining has multiplied them.
        rule.alternatives.sort_unstable();
        rule.alternatives.dedup();
        for alternative in &rule.alternatives {
            alternatives.extend_from_slice(alternative);
            alternatives.push(END_OF_ALTERNATIVE);
        }
    }
    headers.push(alternatives.len() as u32);
    Rules { terminals, headers: bytes(&headers), alternatives: bytes(&alternatives), names }
}

/// Gives the production's rule an alternative, and one to each rule that is inlined in it.
fn add_production(rules: &mut [Rule], bnf: &Bnf, id: ProductionId) {
    let terminals = bnf.grammar.terminals().len();
    let production = bnf.grammar.production(id);
    let mut symbols = production.rhs().iter().map(|symbol| match symbol {
        Symbol::Terminal(terminal) => terminal.index(),
        Symbol::Nonterminal(rule) => terminals + rule.index(),
    });
    let mut rule = production.lhs().index();
    let mut cells = Vec::new();
    let mut outer = Vec::new();
    for &mark in &bnf.productions[id.index()].tree_marks {
        match mark {
            TreeMark::Symbol(field) => cells.extend(symbols.next().map(|symbol| cell(symbol, field))),
            TreeMark::Open(inlined, field) => {
                let inner = bnf.rules.len() + inlined.name;
                rules[inner].written = Some(inlined.rule);
                cells.push(cell(terminals + inner, field));
                outer.push((rule, std::mem::take(&mut cells)));
                rule = inner;
            }
            TreeMark::Close => {
                rules[rule].alternatives.push(cells);
                (rule, cells) = outer.pop().expect("each mark that closes has one that opens");
            }
        }
    }
    rules[rule].alternatives.push(cells);
}

fn cell(symbol: usize, field: Field) -> u32 {
    field.number() << SYMBOL_BITS | symbol as u32
}

/// In little-endian order.
pub(super) fn bytes(words: &[u32]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(4 * words.len());
    words.iter().for_each(|word| bytes.extend_from_slice(&word.to_le_bytes()));
    bytes
}
