//! Finds a parser that would read the end of input for ever.
//!
//! The end is never used up, so with `Ends = end_of_input | Ends end_of_input` the parser would go on shifting it.

use lr_core::{Action, ParseTable, ProductionId, StateId, Terminal};

use crate::diagnostics::Diagnostics;
use crate::lower::Bnf;
use crate::syntax::File;

const MAX_STEPS: usize = 10_000;

pub(crate) fn endless(file: &File, bnf: &Bnf, table: &ParseTable, diagnostics: &mut Diagnostics) {
    let grammar = table.grammar();
    let names_end = |id: &ProductionId| grammar.production(*id).rhs().contains(&Terminal::END.into());
    let written = || grammar.productions().take(bnf.productions.len());
    let Some(first_user) = written().find(names_end) else { return };
    // An endless run has a lowest state that it never pops, so it is enough to start from each state.
    let mut stacks = table.states().flat_map(|state| {
        let gotos = grammar.nonterminals().filter_map(move |rule| Some(vec![state, table.target(state, rule)?]));
        gotos.chain([vec![state]])
    });
    let Some(state) = stacks.find_map(|stack| last_shift_of_endless_run(table, stack)) else { return };
    let user = table.items(state).iter().map(|(item, _)| item.production()).find(names_end).unwrap_or(first_user);
    let message = format!(
        "the parser could read `end_of_input` here for ever, as the end is never used up (the limit is {MAX_STEPS} steps)\n\
         help: take it out of the repetition or recursion"
    );
    diagnostics.error(bnf.productions[user.index()].origin.range(file), message);
}

/// Parses on with nothing left to read. Gives the state last shifted to, if that does not end.
fn last_shift_of_endless_run(table: &ParseTable, mut stack: Vec<StateId>) -> Option<StateId> {
    let mut shifted = None;
    for _ in 0..MAX_STEPS {
        match table.action(*stack.last()?, Terminal::END)? {
            Action::Shift(target) => stack.push(*shifted.insert(target)),
            Action::Reduce(id) => {
                let production = table.grammar().production(id);
                stack.truncate(stack.len().checked_sub(production.rhs().len())?);
                stack.push(table.target(*stack.last()?, production.lhs())?);
            }
            _ => return None,
        }
    }
    shifted
}
