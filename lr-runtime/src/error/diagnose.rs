//! Words the error for a token that does not fit.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::{Details, ErrorKind, Vocabulary};
use crate::Span;
use crate::driver::{Fault, IDLE_LIMIT, Pending, Simulator};
use crate::tables::{END, TableRef};

/// A message lists this many expectations, and counts the rest.
const MAX_LISTED: usize = 12;
/// How far down the stack to look for an open bracket.
const MAX_BRACKET_DISTANCE: usize = 200;

/// The offending lexeme.
pub(crate) struct Found<'a> {
    pub(crate) terminal: usize,
    pub(crate) span: Span,
    pub(crate) text: &'a [u8],
    /// Only meaningful if it is no terminal.
    pub(crate) fault: Fault,
}

#[cold]
pub(crate) fn diagnose<'t>(
    simulator: &mut Simulator<'_, impl TableRef<'t>>,
    pending: Pending,
    vocabulary: &Vocabulary,
    found: &Found<'_>,
) -> Box<Details> {
    let (mut expected, mut shown) = (Vec::new(), Vec::new());
    let (tables, stack) = (simulator.tables, simulator.stack);
    simulator.each_expected(pending, |terminal, state| {
        expected.push(terminal);
        // A rule's display name stands for the tokens that begin it. Labels are numbered after terminals.
        shown.push(tables.label(state, terminal).map_or(terminal, |label| tables.terminals + label));
    });
    let mut details = lexical(vocabulary, found).unwrap_or_else(|| {
        let mut details = syntax(vocabulary, found, &mut shown);
        let frames = (stack.depth.saturating_sub(MAX_BRACKET_DISTANCE)..stack.depth).rev();
        let symbols =
            &mut frames.map(|frame| (tables.symbol(stack.view().state_above(frame)), stack.frames[frame].start));
        note_unclosed(&mut details, vocabulary, symbols, &expected, found.terminal);
        if tables.has_empty() && simulator.loops_on(pending, found.terminal) {
            details.message.add(", which ").add(IDLE_LIMIT);
        }
        details
    });
    (details.expected, details.names) = (expected, vocabulary.terminals);
    details
}

/// The error, if the lexer is at fault.
pub(crate) fn lexical(vocabulary: &Vocabulary, found: &Found<'_>) -> Option<Box<Details>> {
    if found.terminal < vocabulary.terminals.len() || found.fault == Fault::Unlisted {
        return None;
    }
    let mut details = Details::new(ErrorKind::Lexical, found.span, "");
    let message = &mut details.message;
    match found.fault {
        Fault::Unfinished(Some(terminal)) => message.add(vocabulary.word(terminal)).add(" starts here and never ends"),
        Fault::Unfinished(None) if found.text.is_empty() => message.add("what starts here never ends"),
        Fault::Unfinished(None) => message.quoted(found.text).add(" never ends"),
        _ if found.text.is_empty() => message.add("unrecognised input"),
        _ => message.add("unrecognised input ").quoted(found.text),
    };
    Some(details)
}

/// `expected a, b or c, found d`, with rules before tokens.
#[inline(never)]
fn syntax(vocabulary: &Vocabulary, found: &Found<'_>, shown: &mut [usize]) -> Box<Details> {
    let label = |entry: usize| vocabulary.labels.get(entry.wrapping_sub(vocabulary.terminals.len())).copied();
    let word = |entry| label(entry).unwrap_or_else(|| vocabulary.word(entry));
    let (mut count, mut rules) = (0, 0);
    for index in 0..shown.len() {
        let entry = shown[index];
        // Repeats beyond those that are listed are counted, which keeps this linear.
        if !shown.iter().take(count.min(2 * MAX_LISTED)).any(|&other| word(other) == word(entry)) {
            let place = if label(entry).is_some() { rules } else { count };
            shown.copy_within(place..count, place + 1);
            shown[place] = entry;
            (count, rules) = (count + 1, rules + usize::from(label(entry).is_some()));
        }
    }
    let mut details = Details::new(ErrorKind::Syntax, found.span, if count == 0 { "unexpected " } else { "expected " });
    let (message, listed) = (&mut details.message, if count > MAX_LISTED + 1 { MAX_LISTED } else { count });
    for (index, &entry) in shown.iter().take(listed).enumerate() {
        message.add(if index == 0 {
            ""
        } else if index + 1 == count {
            " or "
        } else {
            ", "
        });
        match label(entry) {
            Some(label) => _ = message.add(label),
            None => vocabulary.name(message, entry),
        }
    }
    if listed < count {
        message.add(" or ").number(count - listed).add(" others");
    }
    vocabulary.describe(message.add(if count == 0 { "" } else { ", found " }), found.terminal, found.text);
    details
}

/// Notes the innermost open bracket, if its closer would do here or the input has tried to leave
/// it. `symbols` is the stack from the top, with where each starts.
#[inline(never)]
fn note_unclosed(
    details: &mut Details,
    vocabulary: &Vocabulary,
    symbols: &mut dyn Iterator<Item = (usize, usize)>,
    expected: &[usize],
    found: usize,
) {
    let closer =
        |terminal| vocabulary.literal(terminal).first().copied().filter(|byte| matches!(byte, b')' | b']' | b'}'));
    let mut closed = 0;
    for (symbol, start) in symbols {
        let text = vocabulary.literal(symbol);
        closed += usize::from(closer(symbol).is_some());
        let needs = match text.last() {
            Some(b'(') => b')',
            Some(b'[') => b']',
            Some(b'{') => b'}',
            _ => continue,
        };
        if closed > 0 {
            closed -= 1;
            continue;
        }
        if found == END
            || closer(found).is_some_and(|other| other != needs)
            || expected.iter().any(|&next| closer(next) == Some(needs))
        {
            details.unclosed = Some(Span::new(start, start.saturating_add(text.len())));
            details.note.add("this ").quoted(text).add(" is still open");
        }
        return;
    }
}
