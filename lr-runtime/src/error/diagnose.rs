//! Gathers the facts about a token that does not fit, for one that is no token, and for a tie.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::brackets;
use super::cause::Cause;
use super::details::{Details, ErrorKind};
use super::lines::has_break;
use super::message::Message;
use super::missing::missing;
use super::scene::{Instead, Scene};
use super::vocabulary::{Bracket, Vocabulary};
use crate::machine::{Ambiguity, IDLE_LIMIT, Probe, Simulator, Verdict};
use crate::nesting::Prefix;
use crate::source::{Fault, Found};
use crate::span::{Bounds, Span};
use crate::tables::{TableRef, Terminal};

/// The error for a token that a probe rejects.
#[cold]
pub(crate) fn diagnose<'t, T: TableRef<'t>>(
    simulator: &mut Simulator<'_, T>,
    vocabulary: &'static Vocabulary,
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
    let mut details = lexical(vocabulary, found).unwrap_or_else(|| at_token(ErrorKind::Syntax, vocabulary, found));
    if is_loop && details.kind == ErrorKind::Syntax {
        details.message.add(", which ").add(IDLE_LIMIT);
    } else {
        let mut symbols = simulator.symbols(probe).map(|(symbol, bounds)| (symbol, bounds.span()));
        let open = brackets::innermost(vocabulary, &mut || symbols.next());
        drop(symbols);
        let before_previous = before_previous(simulator, probe, found.previous);
        let takes = &mut |place, terminals: &[Terminal]| {
            let start = if place == Instead::OfFound { Some(*probe) } else { before_previous };
            start.is_some_and(|start| takes(simulator, start, terminals))
        };
        explain(&mut details, Scene { vocabulary, found, expected: &expected, takes, cause: Cause::Unknown }, open);
    }
    details.expected = expected;
    details.shown = shown;
    details.prefix = Prefix::new(vocabulary.rules, simulator, probe);
    details
}

/// The probe without the previous token, if that can be taken back: it is a symbol of its own, or waits alone.
#[inline(always)]
fn before_previous<'t>(simulator: &Simulator<'_, impl TableRef<'t>>, probe: &Probe, previous: Span) -> Option<Probe> {
    simulator.symbols(probe).next().filter(|(_, bounds)| bounds.span() == previous)?;
    match simulator.waiting(probe).take(2).count() {
        0 => simulator.frames.popped(probe.stack, 1).map(Probe::from),
        1 => Some(Probe::from(probe.stack)),
        _ => None,
    }
}

/// Whether a probe takes these terminals. Asking leaves no trace but its steps.
#[inline(always)]
fn takes<'t, T: TableRef<'t>>(simulator: &mut Simulator<'_, T>, mut probe: Probe, terminals: &[Terminal]) -> bool {
    let size = simulator.size();
    let is_taken = |&terminal| simulator.feed(&mut probe, terminal, Bounds::default()) != Verdict::Rejected;
    let are_taken = terminals.iter().all(is_taken);
    simulator.shrink_to(size);
    simulator.is_exhausted = false;
    are_taken
}

/// An error with the facts about its token.
#[inline(never)]
fn at_token(kind: ErrorKind, vocabulary: &'static Vocabulary, found: &Found<'_>) -> Box<Details> {
    let Found { span, previous, input, .. } = *found;
    let mut details = Details::new(kind, span, "");
    details.vocabulary = vocabulary;
    details.found = found.terminal;
    details.excerpt = Message::excerpt(found.text);
    details.previous = previous;
    details.is_on_later_line = !previous.is_empty() && has_break(input, previous.end, span.start);
    details.is_after_last_line = details.is_on_later_line && span.start == input.len();
    details
}

/// Finds the likeliest cause. `open` is the innermost open bracket.
#[inline(never)]
fn explain(details: &mut Details, mut scene: Scene<'_>, open: Option<(&'static Bracket, Span)>) {
    let is_syntax = details.kind == ErrorKind::Syntax;
    // What a hook or the user's lexer has reported needs no guess.
    if let Some(blame_keyword) = scene.vocabulary.blame_keyword
        && (is_syntax || matches!(scene.found.fault, Fault::Unrecognised))
    {
        blame_keyword(&mut scene);
    }
    if let Some((bracket, span)) = open.filter(|_| is_syntax) {
        details.closers = bracket.closers;
        if matches!(scene.cause, Cause::Unknown) {
            details.unclosed = brackets::unclosed(&mut scene, bracket, span);
        }
    }
    let is_fault_earlier = details.unclosed.is_some_and(|unclosed| unclosed.ends_before.is_some());
    let closers = details.unclosed.map(|_| details.closers);
    if matches!(scene.cause, Cause::Unknown)
        && !is_fault_earlier
        && let Some(terminal) = missing(&mut scene, closers)
    {
        scene.cause = Cause::Missing(terminal);
    }
    details.cause = scene.cause;
}

/// The error, if the lexer is at fault.
pub(crate) fn lexical(vocabulary: &'static Vocabulary, found: &Found<'_>) -> Option<Box<Details>> {
    if found.terminal.0 < vocabulary.terminals.len() || matches!(found.fault, Fault::Unlisted) {
        return None;
    }
    let mut details = at_token(ErrorKind::Lexical, vocabulary, found);
    let message = &mut details.message;
    match found.fault {
        Fault::Reported(text) => message.escaped(text),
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
