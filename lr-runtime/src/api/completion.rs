//! Finds what can come at an editor's cursor. No action runs.

use alloc::vec::Vec;

use crate::error::Vocabulary;
use crate::machine::{Verdict, Workspace};
use crate::recovery::{self, Recovered, Walk, Walker};
use crate::sink::{Grammar, Guarded, Recogniser};
use crate::source::{Editable, Fault, Found, is_word};
use crate::tables::{Recovering, Terminal};

/// The source must end at the cursor.
#[inline(never)]
pub(super) fn expected_at<G: Grammar, I: Editable<Token = G::Token>>(
    context: G::Context,
    entry: usize,
    max_depth: usize,
    mut source: I,
) -> Vec<&'static str> {
    let grammar = G::new(context);
    let mut sink = Guarded { grammar: &grammar, sink: Recogniser::<true> };
    let Recovered { unread, machine, .. } = recovery::parse::<G, _, _>(entry, max_depth, &mut source, &mut sink);
    let workspace = &mut Workspace::default();
    let (simulator, probe) = machine.simulator_in(Recovering::<G>::REF, workspace);
    let guard = |terminal, token: &G::Token| grammar.guard(terminal, token);
    let mut walker = Walker::new(simulator, &mut source, &guard);
    let start = Walk::from(probe);
    if unread.is_some() {
        return Vec::new();
    }
    let cursor = walker.look(&start);
    if !can_be_completed(G::VOCABULARY, &walker.found(cursor)) {
        return Vec::new();
    }
    let mark = walker.source.mark();
    let fits = |&terminal: &Terminal| {
        let mut walk = start;
        walker.source.reset(&mark);
        walker.source.suppose(terminal);
        // A hook may put tokens without text before it.
        loop {
            let next = walker.look(&walk);
            if next.bounds.has_text() || walker.keep(&mut walk, next) != Verdict::Taken {
                return walker.simulator.fits(&walk.probe, terminal);
            }
        }
    };
    let names = G::VOCABULARY.terminals;
    let terminals = (Terminal::ERROR.0 + 1..names.len()).map(Terminal).chain([Terminal::END]);
    terminals.filter(fits).map(|terminal| names[terminal.0]).collect()
}

/// Whether a token can begin where the cursor's lexeme does. It cannot in a comment or a string, but can
/// where a word is half typed, such as `order-b` of `order-by`.
fn can_be_completed(vocabulary: &Vocabulary, cursor: &Found<'_>) -> bool {
    let text = cursor.text;
    let is_plain = text.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == b'_' || !byte.is_ascii());
    let mut literals = (0..vocabulary.terminals.len()).map(|terminal| vocabulary.literal(Terminal(terminal)));
    matches!(cursor.fault, Fault::Cursor)
        || is_word(text) && (is_plain || literals.any(|literal| literal.starts_with(text)))
}
