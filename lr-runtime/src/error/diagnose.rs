//! Words the error for a token that does not fit.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::vocabulary::quoted;
use super::{Details, ErrorKind, Vocabulary};
use crate::Span;
use crate::driver::{Fault, Pending, Simulator};
use crate::tables::END;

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
pub(crate) fn diagnose(
    simulator: &mut Simulator<'_>,
    pending: Pending,
    vocabulary: &Vocabulary,
    found: &Found<'_>,
) -> Box<Details> {
    let expected = simulator.expected(pending);
    let mut details = lexical(vocabulary, found).unwrap_or_else(|| {
        let description = vocabulary.describe(found.terminal, found.text);
        let message = match expectations(simulator, vocabulary, &expected) {
            Some(list) => format!("expected {list}, found {description}"),
            None => format!("unexpected {description}"),
        };
        let mut details = Details::new(ErrorKind::Syntax, found.span, message);
        details.unclosed = unclosed(simulator, vocabulary, &expected, found.terminal);
        details
    });
    for (terminal, _) in expected {
        details.expected.push(vocabulary.terminals[terminal]);
    }
    details
}

/// The error, if the lexer is at fault.
pub(crate) fn lexical(vocabulary: &Vocabulary, found: &Found<'_>) -> Option<Box<Details>> {
    let message = match found.fault {
        _ if found.terminal < vocabulary.terminals.len() => return None,
        Fault::Unlisted => return None,
        Fault::Unrecognised if found.text.is_empty() => "unrecognised input".into(),
        Fault::Unrecognised => format!("unrecognised input {}", quoted(found.text)),
        Fault::Unfinished(Some(terminal)) => format!("{} starts here and never ends", vocabulary.name(terminal)),
        Fault::Unfinished(None) => format!("{} never ends", quoted(found.text)),
    };
    Some(Details::new(ErrorKind::Lexical, found.span, message))
}

/// `a, b or c`, with a rule's display name in place of the tokens that begin it.
fn expectations(simulator: &Simulator<'_>, vocabulary: &Vocabulary, expected: &[(usize, usize)]) -> Option<String> {
    let mut names: Vec<String> = Vec::new();
    for rules in [true, false] {
        for &(terminal, state) in expected {
            let name = match simulator.tables.label(state, terminal) {
                Some(label) if rules => vocabulary.labels[label].into(),
                None if !rules => vocabulary.name(terminal),
                _ => continue,
            };
            if !names.contains(&name) {
                names.push(name);
            }
        }
    }
    if names.len() > MAX_LISTED + 1 {
        let others = format!("{} others", names.len() - MAX_LISTED);
        names.truncate(MAX_LISTED);
        names.push(others);
    }
    let mut list = String::new();
    for (index, name) in names.iter().enumerate() {
        if index > 0 {
            list.push_str(if index + 1 == names.len() { " or " } else { ", " });
        }
        list.push_str(name);
    }
    (!list.is_empty()).then_some(list)
}

/// The innermost open bracket, if its closer would do here or the input has tried to leave it.
fn unclosed(
    simulator: &Simulator<'_>,
    vocabulary: &Vocabulary,
    expected: &[(usize, usize)],
    found: usize,
) -> Option<(Span, String)> {
    let closer =
        |terminal| vocabulary.literal(terminal)?.first().copied().filter(|byte| matches!(byte, b')' | b']' | b'}'));
    let stack = simulator.stack;
    let mut closed = 0;
    for frame in (stack.depth.saturating_sub(MAX_BRACKET_DISTANCE)..stack.depth).rev() {
        let symbol = simulator.tables.symbol(stack.view().state_above(frame));
        let Some(text) = vocabulary.literal(symbol) else { continue };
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
        let may_be_cause = found == END
            || closer(found).is_some_and(|other| other != needs)
            || expected.iter().any(|entry| closer(entry.0) == Some(needs));
        let start = stack.frames[frame].start;
        let span = Span::new(start, start.saturating_add(text.len()));
        return may_be_cause.then(|| (span, format!("this {} is still open", quoted(text))));
    }
    None
}
