//! Warns of gap words that lose valid input.

use std::cell::LazyCell;

use lr_core::ParseTable;
use lr_core::explain::tokens::TokenExamples;

use crate::diagnostics::Diagnostics;
use crate::layout::{Neighbours, reaches};
use crate::resolve::Scope;
use crate::syntax::File;

pub(super) fn gaps(file: &File, scope: &Scope, table: &ParseTable, diagnostics: &mut Diagnostics) {
    if file.gaps.is_empty() {
        return;
    }
    let neighbours = Neighbours::new(file, scope, table);
    let reaches = reaches(file, scope, &neighbours);
    let examples = LazyCell::new(|| TokenExamples::new(table));
    for (index, reach) in reaches.iter().enumerate() {
        let name = &reach.gap.name;
        let is_no_word = |other: usize| reaches.iter().all(|reach| reach.terminal.index() != other);
        let mut others = scope.terminals.iter().map(|info| info.terminal).filter(|other| is_no_word(other.index()));
        let is_after_word = reaches.iter().any(|other| neighbours.can_follow(other.terminal, reach.terminal));
        if is_after_word && !others.any(|other| neighbours.can_follow(other, reach.terminal)) {
            let message = format!(
                "this `{}` can never hold: it follows another gap word, and a gap has only one",
                name.written()
            );
            diagnostics.warn(name.span, "gap_word_never_holds", message);
        }
        for winner in reaches[..index].iter().filter(|winner| winner.gap.word == reach.gap.word) {
            if let Some(token) = winner.tokens.intersection(&reach.tokens).find_map(|token| scope.terminals.get(token))
                && examples.before_either(winner.terminal, reach.terminal).is_some()
            {
                let message = format!(
                    "before `{}`, the parser can take either `{}` or `{}`, and always takes the first\n\
                     help: write the word once, as in `{} (A | B)`, so that later tokens decide",
                    token.name.text,
                    winner.gap.name.text,
                    name.text,
                    name.written()
                );
                diagnostics.warn(name.span, "gap_word_hides_another", message);
            }
        }
    }
}
