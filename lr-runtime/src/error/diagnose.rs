//! Words the errors for a token that does not fit, for one that is no token, and for a tie.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::details::{Details, ErrorKind};
use super::vocabulary::Vocabulary;
use super::{brackets, expectations};
use crate::machine::{Ambiguity, IDLE_LIMIT, Machine, Verdict};
use crate::source::{Fault, Found};
use crate::span::Span;
use crate::tables::{TableRef, Terminal};

/// The error for the token that a machine has rejected, and the steps that finding it took.
#[cold]
pub(crate) fn diagnose<'t, T: TableRef<'t>, V>(
    tables: T,
    vocabulary: &Vocabulary,
    machine: &mut Machine<V>,
    found: &Found<'_>,
) -> (Box<Details>, usize) {
    let (start, mut expected, mut shown) = (machine.probe_before_rejection(tables), Vec::new(), Vec::new());
    let mut simulator = machine.simulator(tables);
    simulator.each_expected(&start, |terminal, after| {
        expected.push(terminal.0);
        // A rule's display name stands for the tokens that begin it.
        shown.push(tables.label(after.shifted_in, terminal).map_or(terminal.0, |label| tables.terminals + label));
    });
    let mut probe = start;
    simulator.has_looped = false;
    let is_loop =
        tables.has_empty() && simulator.feed(&mut probe, found.terminal) == Verdict::Rejected && simulator.has_looped;
    let (steps, is_exhausted) = (simulator.steps, simulator.is_exhausted);
    if T::MAY_CHOOSE && is_exhausted {
        return (Details::too_many_readings(found.span), steps);
    }
    let mut details = lexical(vocabulary, found).unwrap_or_else(|| {
        let stack = machine.view();
        let mut waiting = machine.waiting().rev().map(|(terminal, span)| (terminal.0, span));
        let symbol = |frame| (tables.symbol(stack.state_at(frame + 1)), stack.span(stack.depth, frame, frame + 1));
        let mut frames = (0..stack.depth).rev();
        let earlier = &mut || if T::MAY_CHOOSE { waiting.next() } else { None }.or_else(|| frames.next().map(symbol));
        let mut details = syntax(vocabulary, found, &expected, &shown, earlier);
        if is_loop {
            details.message.add(", which ").add(IDLE_LIMIT);
        }
        details
    });
    (details.expected, details.names) = (expected, vocabulary.terminals);
    (details, steps)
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
        Fault::Unfinished(None) if found.text.is_empty() => message.add("what starts here never ends"),
        Fault::Unfinished(None) => message.quoted(found.text).add(" never ends"),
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
