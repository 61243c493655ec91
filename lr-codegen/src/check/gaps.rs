//! Warns of gap words that lose valid input.

use std::cell::LazyCell;

use lr_core::explain::tokens::TokenExamples;
use lr_core::{ParseTable, Terminal};

use crate::diagnostics::Diagnostics;
use crate::layout::{Neighbours, reaches};
use crate::resolve::{Scope, TerminalInfo};
use crate::syntax::{File, Name};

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
        if let Some(token) = stranded(scope, table, &neighbours, reach.terminal) {
            let message = format!(
                "this `{word}` is also made before `{token}` where `{token}` cannot follow it, as in another place it can\n\
                 help: write the word just before the symbol that it leads to, as in `({word} Item)*`",
                word = name.written(),
                token = token.text
            );
            diagnostics.warn(name.span, "gap_word_strands_a_token", message);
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

/// A token that the word is made before, and that in some state fits without the word but not after it.
fn stranded<'a>(scope: &'a Scope, table: &ParseTable, neighbours: &Neighbours<'_>, word: Terminal) -> Option<&'a Name> {
    // Such as a newline, after which the token may fit again.
    if neighbours.has_made_token_after(word) {
        return None;
    }
    let followers = neighbours.tokens_after(word);
    let fits = |state, info: &TerminalInfo| scope.readings(info.terminal).any(|own| table.action(state, own).is_some());
    table.states().find_map(|state| {
        let after = table.target(state, word)?;
        let mut tokens = followers.iter().filter_map(|token| scope.terminals.get(token));
        tokens.find(|info| fits(state, info) && !fits(after, info)).map(|info| &info.name)
    })
}
