//! Reports a parser that would read the end of input for ever, as with `Ends = end_of_input | Ends end_of_input`.

use lr_core::{ParseTable, ProductionId, Terminal};

use crate::diagnostics::Diagnostics;
use crate::lower::Bnf;
use crate::syntax::File;

/// A step is one shift of the end of input, with the reductions before it.
const MAX_STEPS: usize = 10_000;

pub(crate) fn endless(file: &File, bnf: &Bnf, table: &ParseTable, diagnostics: &mut Diagnostics) {
    let grammar = table.grammar();
    let names_end = |id: &ProductionId| grammar.production(*id).rhs().contains(&Terminal::END.into());
    let written = || grammar.productions().take(bnf.productions.len());
    let Some(first_user) = written().find(names_end) else { return };
    let Some(state) = table.endless_shift(MAX_STEPS) else { return };
    let user = table.items(state).iter().map(|(item, _)| item.production()).find(names_end).unwrap_or(first_user);
    let message = format!(
        "the parser could read `end_of_input` here for ever, as the end is never used up (the limit is {MAX_STEPS} steps)\n\
         help: take it out of the repetition or recursion"
    );
    diagnostics.error(bnf.productions[user.index()].origin.range(file), message);
}
