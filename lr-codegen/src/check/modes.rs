//! Warns of a mode that is never entered, and of a token that a rule wants outside its modes.

use lr_core::{BitSet, Symbol};
use proc_macro2::Span;

use super::mode_flow::modes_at_tokens;
use crate::diagnostics::Diagnostics;
use crate::lexer::Lexer;
use crate::lower::Bnf;
use crate::resolve::Scope;
use crate::syntax::{Alternative, File, ModeChange, Name};

pub(super) fn modes(file: &File, scope: &Scope, bnf: &Bnf, lexer: &Lexer<'_>, diagnostics: &mut Diagnostics) {
    if file.modes.is_empty() {
        return;
    }
    let entered = entered_modes(file, lexer);
    for (name, mode) in file.modes.iter().zip(1..) {
        let is_extended = file.extensions.iter().any(|extension| file.mode(&extension.parent) == Some(mode));
        if !entered.contains(mode) && !is_extended && !name.text.starts_with('_') {
            let message = format!(
                "the mode `{0}` is never entered; put `#[push({0})]` or `#[switch({0})]` on a token",
                name.text
            );
            diagnostics.warn(name.span, "unused_mode", message);
        }
    }

    let sources = lexer.sources_by_terminal(scope);
    let mut reported = BitSet::new();
    for ((id, position), modes) in modes_at_tokens(file, scope, bnf, lexer).unwrap_or_default() {
        let Symbol::Terminal(terminal) = bnf.grammar.production(id).rhs()[position] else { continue };
        let homes: BitSet = sources[terminal.index()].iter().flat_map(|source| source.modes.clone()).collect();
        let origin = bnf.productions[id.index()].origin;
        let (rule, name) = (&file.rules[origin.rule], &scope.terminals[terminal.index()].name);
        let alternative = &rule.alternatives[origin.alternative];
        let is_out_of_mode = !modes.is_empty() && homes.is_disjoint(&modes) && !homes.is_disjoint(&entered);
        if is_out_of_mode
            && !file.may_scan(name)
            && !rule.attributes.is_silenced
            && !alternative.attributes.is_silenced
            && reported.insert(terminal.index())
        {
            let message = format!(
                "`{}` can never be read here, where the lexer is in the mode {}: it is only in {}\n\
                 help: declare it in each mode that needs it; a literal that a `mode` declares is no longer in `main`",
                name.text,
                names(file, &modes).join(" or "),
                names(file, &homes).join(" and ")
            );
            diagnostics.warn(place_of(name, alternative), "token_out_of_mode", message);
        }
    }
}

fn entered_modes(file: &File, lexer: &Lexer<'_>) -> BitSet {
    let mut entered = BitSet::new();
    let mut pending = vec![0];
    pending.extend(file.rules.iter().map(|rule| file.start_mode(rule)));
    while let Some(mode) = pending.pop() {
        if entered.insert(mode) {
            for source in lexer.all_sources().filter(|source| source.modes.contains(&mode)) {
                if let Some(ModeChange::Push(name) | ModeChange::Switch(name)) = source.mode_change() {
                    pending.extend(file.mode(name));
                }
            }
        }
    }
    entered
}

fn names(file: &File, modes: &BitSet) -> Vec<String> {
    let names = modes.iter().map(|mode| mode.checked_sub(1).map_or("main", |named| &file.modes[named].text));
    names.map(|name| format!("`{name}`")).collect()
}

/// Where an alternative names a token. It may only have it through another rule.
fn place_of(token: &Name, alternative: &Alternative) -> Span {
    let mut names = Vec::new();
    alternative.parts.iter().for_each(|part| part.symbol.visit_names(&mut |name, _| names.push(name)));
    names.iter().find(|name| name.text == token.text).map_or(alternative.range.first, |name| name.span)
}
