//! Arranges productions into rules without changing which of two reductions wins.

use std::collections::HashMap;

use lr_core::{Nonterminal, ParseTable, ProductionId, StateId, Terminal};

use super::names::Names;

/// One rule of the output.
pub(crate) struct Block {
    pub(crate) rule: Nonterminal,
    pub(crate) name: String,
    pub(crate) productions: Vec<ProductionId>,
    /// Further alternatives: the names of later blocks that hold the rest of the same rule.
    pub(crate) continuations: Vec<String>,
}

/// Yacc lets a rule's alternatives be scattered, and puts mid-rule actions among them. They are
/// gathered, unless that would reorder two that compete. Then each later run stays where it is,
/// as a rule of its own that the first one includes, which adds no conflict.
pub(crate) fn arrange(table: &ParseTable, names: &mut Names) -> Vec<Block> {
    let grammar = table.grammar();
    let gathered_order = |id: &ProductionId| (grammar.alternatives(grammar.production(*id).lhs())[0], *id);
    let conflicts = table.conflicts().iter().map(|conflict| (conflict.state(), conflict.terminal()));
    let resolutions = table.resolutions().iter().map(|resolution| (resolution.state(), resolution.terminal()));
    let contested: Vec<(StateId, Terminal)> = conflicts.chain(resolutions).collect();
    let may_gather = contested.chunk_by(|one, other| one.0 == other.0).all(|cells| {
        let mut reductions = table.items(cells[0].0);
        reductions.retain(|(item, _)| item.dot() == grammar.production(item.production()).rhs().len());
        reductions.sort_by_key(|(item, _)| item.production());
        cells.iter().all(|&(_, terminal)| {
            let rivals = reductions.iter().filter(|(_, lookaheads)| lookaheads.contains(terminal));
            rivals.map(|(item, _)| item.production()).is_sorted_by_key(|id| gathered_order(&id))
        })
    });

    let mut blocks: Vec<Block> = Vec::new();
    let mut first_blocks = HashMap::new();
    for id in grammar.productions().filter(|&id| grammar.production(id).lhs() != grammar.accept()) {
        let rule = grammar.production(id).lhs();
        let first = *first_blocks.entry(rule).or_insert(blocks.len());
        let open =
            if may_gather { blocks.get_mut(first) } else { blocks.last_mut().filter(|block| block.rule == rule) };
        if let Some(block) = open {
            block.productions.push(id);
            continue;
        }
        let mut name = names.of(rule).to_owned();
        if let Some(first) = blocks.get_mut(first) {
            name = names.space.fresh(&format!("{name}Continued"), "Rule");
            first.continuations.push(name.clone());
        }
        blocks.push(Block { rule, name, productions: vec![id], continuations: Vec::new() });
    }
    blocks
}
