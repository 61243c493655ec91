//! Tells by indentation which construct has lost its closer, and where that belongs.
//!
//! ```text
//! function f() {      the parser finds this one open,
//!     if (a) {        but this one is to blame,
//!         b;
//!     c;              and should end before this line,
//! }                   as its closer is further left than itself.
//! ```

use alloc::vec::Vec;

use super::cause::Unclosed;
use super::lines::{has_break, indentation_at};
use super::vocabulary::{Vocabulary, is_among};
use crate::source::Found;
use crate::span::Span;

/// A longer construct is only read again at the end of the input, which comes once.
const MAX_LENGTH: usize = 8_192;

#[derive(Clone, Copy)]
struct Construct {
    unclosed: Unclosed,
    /// Of the line that it begins on.
    indentation: usize,
    body: Body,
}

/// What its lines have shown so far.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Body {
    NoLine,
    /// The first is no deeper than the opener's, so indentation says nothing.
    Flat,
    Indented,
    /// The latest is level with the opener's. If a deeper one follows, it is a part such as `else`.
    Level,
    Ended,
}

impl Construct {
    fn new(unclosed: Unclosed, indentation: usize) -> Construct {
        Construct { unclosed, indentation, body: Body::NoLine }
    }

    fn add_line(&mut self, first: Span, indentation: usize) {
        let is_deeper = indentation > self.indentation;
        self.body = match self.body {
            Body::NoLine | Body::Indented | Body::Level if is_deeper => {
                self.unclosed.ends_before = None;
                Body::Indented
            }
            Body::NoLine | Body::Flat => Body::Flat,
            Body::Indented => {
                self.unclosed.ends_before = Some(first);
                if indentation == self.indentation { Body::Level } else { Body::Ended }
            }
            Body::Level | Body::Ended => Body::Ended,
        };
    }
}

/// The first construct inside an open one that has taken another's closer, or else the open one itself.
#[inline]
pub(super) fn blame(vocabulary: &Vocabulary, found: &Found<'_>, open: Unclosed) -> Unclosed {
    let Found { ref input, skimmer, span: error, .. } = *found;
    let opener = open.span;
    let mut line = indentation_at(input, opener.start);
    let mut inner = Construct::new(open, line);
    if error.start < input.end() && error.start.saturating_sub(opener.end) > MAX_LENGTH {
        return inner.unclosed;
    }
    let mut outer = Vec::new();
    let mut previous_end = opener.end;
    let mut culprit = None;
    skimmer.skim(input, Span::new(opener.end, error.start), &mut |terminal, span| {
        let begins_line = has_break(input, previous_end, span.start);
        previous_end = span.end;
        if begins_line {
            line = indentation_at(input, span.start);
            inner.add_line(span, line);
        }
        let Some(bracket) = vocabulary.bracket(terminal.0) else { return true };
        let is_closed = |construct: &Construct| {
            let opener = vocabulary.bracket(construct.unclosed.opener.0);
            opener.is_some_and(|opener| is_among(opener.closers, terminal))
        };
        for _ in 0..bracket.closes {
            // The parser has paired all the real brackets. So one of these is not real, as in the pattern `/[{]/`.
            if !is_closed(&inner) {
                let Some(enclosing) = outer.pop_if(|enclosing| is_closed(enclosing)) else { break };
                inner = enclosing;
            }
            let Some(enclosing) = outer.pop() else { break };
            if begins_line && line < inner.indentation && inner.body == Body::Ended {
                culprit = Some(inner.unclosed);
                return false;
            }
            // What opens after a condition of several lines belongs to the first of them.
            line = line.min(inner.indentation);
            inner = enclosing;
        }
        for _ in 0..bracket.opens {
            outer.push(inner);
            inner = Construct::new(Unclosed::new(bracket.opener, span), line);
        }
        true
    });
    culprit.unwrap_or(outer.first().unwrap_or(&inner).unclosed)
}

/// Whether the offending token's line is no deeper than an opener's.
pub(super) fn is_outside(found: &Found<'_>, opener: Span) -> bool {
    indentation_at(&found.input, found.span.start) <= indentation_at(&found.input, opener.start)
}
