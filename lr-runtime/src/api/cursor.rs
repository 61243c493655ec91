//! Parses up to an editor's cursor. No action runs.

use alloc::vec::Vec;

use super::completion::Cursor;
use crate::error::Vocabulary;
use crate::machine::{Verdict, Workspace};
use crate::nesting::Prefix;
use crate::recovery::{self, Recovered, Walk, Walker};
use crate::sink::{Grammar, Guarded, Recogniser};
use crate::source::{Editable, Fault, Found, is_word};
use crate::span::Span;
use crate::tables::{Recovering, TableRef, Terminal};

/// The source must end at the cursor, which is at `offset`.
#[inline(never)]
pub(super) fn read_to_cursor<G: Grammar, I: Editable<Token = G::Token>>(
    context: G::Context,
    entry: usize,
    max_depth: usize,
    mut source: I,
    offset: usize,
) -> Cursor {
    let grammar = G::new(context);
    let mut sink = Guarded { grammar: &grammar, sink: Recogniser::<true> };
    let Recovered { unread, machine, .. } = recovery::parse::<G, _, _>(entry, max_depth, &mut source, &mut sink);
    let workspace = &mut Workspace::default();
    let (simulator, probe) = machine.simulator_in(Recovering::<G>::REF, workspace);
    let guard = |terminal, token: &G::Token| grammar.guard(terminal, token);
    let mut walker = Walker::new(simulator, &mut source, &guard);
    let Some((start, span)) = unread.is_none().then(|| find_word(&mut walker, G::vocabulary(), probe.into())).flatten()
    else {
        let end = if I::HAS_TEXT { walker.source.text().len() } else { offset };
        return Cursor { span: Span::new(end, end), ..Cursor::default() };
    };
    let rules = G::vocabulary().rules;
    let prefix = Prefix::new(rules, &walker.simulator, &start.probe);
    let mut cursor = Cursor { span, prefix, ..Cursor::default() };
    let mark = walker.source.mark();
    for terminal in (Terminal::ERROR.0 + 1..G::vocabulary().terminals.len()).map(Terminal).chain([Terminal::END]) {
        let mut walk = start;
        walker.source.reset(&mark);
        walker.source.suppose(terminal);
        // A hook may put tokens without text before it.
        loop {
            let next = walker.look(&walk);
            if next.bounds.has_text() || walker.keep(&mut walk, next) != Verdict::Taken {
                break;
            }
        }
        if walker.simulator.fits(&walk.probe, terminal) {
            cursor.add(Prefix::new(rules, &walker.simulator, &walk.probe), terminal);
        }
    }
    cursor
}

/// The half-typed text, and the walk before it. `None` in a comment, a string or another token that is no word.
fn find_word<T: TableRef<'static>, I: Editable>(
    walker: &mut Walker<'_, T, I>,
    vocabulary: &Vocabulary,
    mut walk: Walk,
) -> Option<(Walk, Span)> {
    let mark = walker.source.mark();
    let lexeme = walker.look(&walk);
    let Found { span, text, fault, .. } = walker.found(lexeme);
    let is_plain = text.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == b'_' || !byte.is_ascii());
    if matches!(fault, Fault::Cursor) || is_word(text) && is_plain {
        return Some((walk, span));
    }
    let terminals = (0..vocabulary.terminals.len()).map(Terminal);
    let longer: Vec<_> = terminals.filter(|&terminal| vocabulary.literal(terminal).starts_with(text)).collect();
    if !is_word(text) || longer.is_empty() {
        return None;
    }
    if longer.iter().any(|&literal| walker.simulator.token_fits(&walk.probe, literal)) {
        return Some((walk, span));
    }
    // Where `order-by` cannot come, `order-b` may be a subtraction.
    walker.source.reset(&mark);
    walker.source.split_at_cursor();
    loop {
        let next = walker.look(&walk);
        if walker.is_cursor(next) {
            return Some((walk, walker.found(next).span));
        }
        if walker.keep(&mut walk, next) != Verdict::Taken {
            return None;
        }
    }
}
