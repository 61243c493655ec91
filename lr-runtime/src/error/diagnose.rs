//! Gathers the facts about a token that does not fit, for one that is no token, and for a tie.

use alloc::boxed::Box;
use core::mem::ManuallyDrop;

use super::brackets;
use super::cause::Cause;
use super::details::{Details, ErrorKind};
use super::lines::has_break;
use super::message::Message;
use super::missing::missing;
use super::scene::{Scene, Takes};
use super::vocabulary::Vocabulary;
use crate::machine::{Ambiguity, IDLE_LIMIT, Probe, Simulator, Verdict};
use crate::nesting::Prefix;
use crate::source::{Fault, Found, Window};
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
    let mut details = at_token(vocabulary, found);
    simulator.each_expected(probe, |terminal, after| {
        details.expected.push(terminal.0);
        // A rule's display name stands for the tokens that begin it.
        let label = tables.label(after.shifted_in, terminal);
        details.shown.push(label.map_or(terminal.0, |label| tables.terminals + label));
    });
    simulator.has_looped = false;
    let is_loop = tables.has_empty()
        && simulator.feed(&mut { *probe }, found.terminal, Bounds::default()) == Verdict::Rejected
        && simulator.has_looped;
    if T::MAY_CHOOSE && simulator.is_exhausted {
        return Details::too_many_readings(found.span);
    }
    details.prefix = ManuallyDrop::new(Prefix::new(vocabulary.rules, simulator, probe));
    if is_loop && details.kind == ErrorKind::Syntax {
        details.message.add(", which ").add(IDLE_LIMIT);
    } else {
        explain(&mut details, found, &mut |back, terminals| {
            let stack = back.and_then(|count| simulator.frames.popped(probe.stack, count));
            takes(simulator, stack.map_or(*probe, Probe::from), terminals)
        });
    }
    details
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
fn at_token(vocabulary: &'static Vocabulary, found: &Found<'_>) -> Box<Details> {
    let Found { span, previous, ref input, .. } = *found;
    let mut details = Details::new(ErrorKind::Syntax, span, "");
    details.vocabulary = vocabulary;
    details.found = found.terminal;
    details.excerpt = ManuallyDrop::new(Message::excerpt(found.text));
    details.previous = previous;
    details.is_on_later_line = !previous.is_empty() && has_break(input, previous.end, span.start);
    details.is_after_last_line = details.is_on_later_line && span.start == input.end();
    details.is_incomplete = found.is_cut_short;
    if is_lexical(vocabulary, found) {
        details.kind = ErrorKind::Lexical;
        describe_fault(&mut details.message, vocabulary, found);
    }
    details
}

/// Finds the likeliest cause.
#[inline(never)]
fn explain(details: &mut Details, found: &Found<'_>, takes: Takes<'_>) {
    let Details { vocabulary, kind, ref expected, ref prefix, .. } = *details;
    let mut scene = Scene { found, expected, prefix, takes, cause: Cause::Unknown, excerpt: &mut details.excerpt };
    // What a hook or the user's lexer has reported needs no guess.
    if let Some(blame_keyword) = vocabulary.blame_keyword
        && (kind == ErrorKind::Syntax || matches!(found.fault, Fault::Unrecognised))
    {
        blame_keyword(vocabulary, &mut scene);
    }
    let is_token = found.terminal.0 < vocabulary.terminals.len();
    if is_token && matches!(scene.cause, Cause::Unknown) {
        if let Some((bracket, span)) = brackets::innermost(vocabulary, prefix.symbols.iter().copied()) {
            details.closers = bracket.closers;
            details.unclosed = brackets::unclosed(vocabulary, &mut scene, bracket, span);
        }
        if details.unclosed.is_none_or(|unclosed| unclosed.ends_before.is_none()) {
            let closers = details.unclosed.map(|_| details.closers);
            scene.cause = missing(vocabulary, &mut scene, closers).map_or(Cause::Unknown, Cause::Missing);
        }
    }
    details.cause = scene.cause;
}

/// The error, if the lexer is at fault.
pub(crate) fn lexical(vocabulary: &'static Vocabulary, found: &Found<'_>) -> Option<Box<Details>> {
    is_lexical(vocabulary, found).then(|| at_token(vocabulary, found))
}

fn is_lexical(vocabulary: &Vocabulary, found: &Found<'_>) -> bool {
    found.terminal.0 >= vocabulary.terminals.len() && !matches!(found.fault, Fault::Unlisted)
}

fn describe_fault(message: &mut Message, vocabulary: &Vocabulary, found: &Found<'_>) {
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
}

/// Names both readings. Two of one production are told apart by where their parts end.
#[inline]
pub(crate) fn ambiguous(vocabulary: &Vocabulary, ambiguity: &Ambiguity, input: Window<'_>) -> Box<Details> {
    let Ambiguity { span, readings } = *ambiguity;
    let mut details = Details::new(ErrorKind::Ambiguous, span, "");
    let message = &mut details.message;
    let text = |end| input.get(Span::new(span.start, end)).filter(|text| !text.is_empty());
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
