//! Words the errors for a token that does not fit, for one that is no token, and for a tie.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::details::{Details, ErrorKind};
use super::vocabulary::Vocabulary;
use super::{brackets, expectations};
use crate::machine::{Ambiguity, IDLE_LIMIT, Probe, Simulator, Verdict};
use crate::source::{Fault, Found};
use crate::span::{Bounds, Span};
use crate::tables::{TableRef, Terminal};

/// The error for a token that a probe rejects.
#[cold]
pub(crate) fn diagnose<'t, T: TableRef<'t>>(
    simulator: &mut Simulator<'_, T>,
    vocabulary: &Vocabulary,
    probe: &Probe,
    found: &Found<'_>,
) -> Box<Details> {
    let tables = simulator.tables;
    let mut expected = Vec::new();
    let mut shown = Vec::new();
    simulator.each_expected(probe, |terminal, after| {
        expected.push(terminal.0);
        // A rule's display name stands for the tokens that begin it.
        shown.push(tables.label(after.shifted_in, terminal).map_or(terminal.0, |label| tables.terminals + label));
    });
    simulator.has_looped = false;
    let is_loop = tables.has_empty()
        && simulator.feed(&mut { *probe }, found.terminal, Bounds::default()) == Verdict::Rejected
        && simulator.has_looped;
    if T::MAY_CHOOSE && simulator.is_exhausted {
        return Details::too_many_readings(found.span);
    }
    let mut details = lexical(vocabulary, found).unwrap_or_else(|| {
        let mut symbols = simulator.symbols(probe).map(|(symbol, bounds)| (symbol, bounds.span()));
        let mut details = syntax(vocabulary, found, &expected, &shown, &mut || symbols.next());
        if is_loop {
            details.message.add(", which ").add(IDLE_LIMIT);
        }
        details
    });
    (details.expected, details.names) = (expected, vocabulary.terminals);
    details
}

#[inline(never)]
fn syntax(
    vocabulary: &Vocabulary,
    found: &Found<'_>,
    expected: &[usize],
    shown: &[usize],
    symbols: &mut dyn FnMut() -> Option<(usize, Span)>,
) -> Box<Details> {
    let (mut details, mut closers) = (Details::new(ErrorKind::Syntax, found.span, ""), &[][..]);
    if let Some((bracket, span)) = brackets::unclosed(vocabulary, symbols, expected, found.terminal) {
        vocabulary.spell(details.note.add("this "), Terminal(bracket.opener.into()));
        details.note.add(" is still open");
        (details.unclosed, closers) = (Some(span), bracket.closers);
    }
    expectations::list(&mut details.message, vocabulary, shown, closers);
    vocabulary.describe(&mut details.message, found.terminal, found.text);
    details
}

/// The error, if the lexer is at fault.
pub(crate) fn lexical(vocabulary: &Vocabulary, found: &Found<'_>) -> Option<Box<Details>> {
    if found.terminal.0 < vocabulary.terminals.len() || matches!(found.fault, Fault::Unlisted) {
        return None;
    }
    let mut details = Details::new(ErrorKind::Lexical, found.span, "");
    let message = &mut details.message;
    match found.fault {
        Fault::Reported(text) => message.printable(text.as_bytes(), usize::MAX),
        &Fault::Unfinished(Some(terminal)) => message.add(vocabulary.word(terminal)).add(" starts here and never ends"),
        Fault::Unfinished(None) | Fault::Unclosed { .. } if found.text.is_empty() => {
            message.add("what starts here never ends")
        }
        Fault::Unfinished(None) | Fault::Unclosed { .. } => message.quoted(found.text).add(" never ends"),
        _ if found.text.is_empty() => message.add("unrecognised input"),
        _ => message.add("unrecognised input ").quoted(found.text),
    };
    Some(details)
}

/// Names both readings. Two of one production are told apart by where their parts end.
#[inline]
pub(crate) fn ambiguous(vocabulary: &Vocabulary, ambiguity: &Ambiguity, input: &[u8]) -> Box<Details> {
    let Ambiguity { span, readings } = *ambiguity;
    let mut details = Details::new(ErrorKind::Ambiguous, span, "");
    let message = &mut details.message;
    let text = |end| input.get(span.start..end).filter(|text| !text.is_empty());
    match text(span.end) {
        Some(text) => message.quoted(text),
        None => message.add("the input"),
    };
    let names = readings.map(|(production, _)| vocabulary.productions[production.0]);
    for ((name, (_, cut)), lead) in names.iter().zip(readings).zip([" is ambiguous: it can be read as `", ", or as `"])
    {
        message.add(lead).add(name).add("`");
        match text(cut) {
            _ if names[0] != names[1] || readings[0].1 == readings[1].1 => continue,
            Some(text) => message.add(" with a part that ends after ").quoted(text),
            None => message.add(" with a part that ends at byte ").number(cut),
        };
    }
    details
}
