//! Splits a stretch of text into tokens without a parser, for errors that look at their surroundings.
//!
//! It passes over comments and strings as the scanner does. But it asks no hook, and takes a contextual
//! token only where nothing else matches, so what it finds is evidence and not proof.

use alloc::vec::Vec;

use super::declared::{DfaOf, any};
use super::lexeme::TokenVisitor;
use super::lexicon::Lexicon;
use super::modes::{ModeStacks, Modes};
use super::text::Text;
use crate::matcher::{Backtracker, Outcome};
use crate::span::Span;
use crate::tables::Terminal;

/// Visits the tokens from `start` on.
#[inline(never)]
pub(super) fn read<'i, L: Lexicon<'i, T>, T: Text + ?Sized>(
    bytes: &[u8],
    start: usize,
    mode: usize,
    visit: TokenVisitor<'_>,
) {
    visit_matches::<L, T>(bytes, start, mode, |terminal, span, _| {
        terminal.is_none_or(|terminal| visit(terminal, span))
    });
}

/// The skips that a gap is made of. One that pushes a mode lasts until that is popped.
pub(super) fn skips<'i, L: Lexicon<'i, T>, T: Text + ?Sized>(gap: &[u8], mode: usize) -> Vec<Span> {
    let mut skips: Vec<Span> = Vec::new();
    visit_matches::<L, T>(gap, 0, mode, |_, span, modes| {
        match skips.last_mut().filter(|_| modes.is_nested()) {
            Some(last) => last.end = span.end,
            None => skips.push(span),
        }
        true
    });
    skips
}

/// `visit` gets each match, with the modes before it, and says whether to go on.
#[inline(always)]
fn visit_matches<'i, L: Lexicon<'i, T>, T: Text + ?Sized>(
    bytes: &[u8],
    start: usize,
    mode: usize,
    mut visit: impl FnMut(Option<Terminal>, Span, Modes) -> bool,
) {
    let mut backtracker = Backtracker::default();
    let mut stacks = ModeStacks::default();
    let mut modes = Modes::new(mode);
    // For the functions that finish tokens.
    let text = bytes.get(start..).filter(|_| !L::actions().is_empty()).and_then(T::from_bytes);
    let mut position = start;
    while position < bytes.len() {
        let state = L::dfa().start_of(modes.current);
        let mut found = backtracker.longest_match(DfaOf::<L, T>::REF, bytes, position, state, &mut |_| false);
        if L::dfa().has_contextual() && found.outcome == Outcome::NoMatch {
            found = backtracker.longest_match(DfaOf::<L, T>::REF, bytes, position, state, &mut any);
        }
        let before = modes;
        let terminal = match found.outcome {
            Outcome::Token(terminal) => Some(Terminal(terminal)),
            Outcome::Action(action) if !L::actions().is_empty() => {
                let action = &L::actions()[action];
                if let Some(finish) = action.finish {
                    let matched = Span::new(position - start, found.end - start);
                    let Some(more) = text.and_then(|text| finished(text, matched, finish)) else { return };
                    found.end += more;
                }
                modes = stacks.changed(modes, action.mode, None);
                action.terminal
            }
            _ => None,
        };
        if !visit(terminal, Span::new(position, found.end), before) {
            return;
        }
        position = found.end.max(position + 1);
    }
}

/// How many bytes a function adds to a match, if it finishes the token within `text`.
fn finished<T: Text + ?Sized>(text: &T, matched: Span, finish: fn(&T, &T) -> Option<usize>) -> Option<usize> {
    let rest = text.part(Span::new(matched.end, text.bytes().len()))?;
    finish(text.part(matched)?, rest).filter(|&more| more <= rest.bytes().len())
}
