//! Lists the rules of a parse with their tokens, which is cheaper than a tree.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::ops::Range;

use crate::machine::{Reduced, Sink, View};
use crate::tables::{Production, Tables, Terminal};

pub(crate) struct RuleSpans<'a> {
    tables: &'a Tables<'a>,
    /// For each symbol on the stack, the index of its first token.
    starts: Vec<usize>,
    tokens: usize,
    /// Each reduction's rule, and the indices of its tokens.
    pub(crate) found: Vec<(usize, Range<usize>)>,
}

impl<'a> RuleSpans<'a> {
    pub(crate) fn new(tables: &'a Tables<'a>) -> Self {
        RuleSpans { tables, starts: Vec::new(), tokens: 0, found: Vec::new() }
    }
}

impl Sink for RuleSpans<'_> {
    type Token = ();
    type Error = Infallible;

    #[inline]
    fn shift(&mut self, terminal: Terminal, _: Option<()>, _: View<'_>) {
        self.starts.push(self.tokens);
        self.tokens += usize::from(terminal != Terminal::END);
    }

    #[inline]
    fn reduce(&mut self, production: Production, _: View<'_>) -> Reduced<Infallible> {
        let (length, rule) = self.tables.shape(production);
        let start = self.starts.drain(self.starts.len() - length..).next().unwrap_or(self.tokens);
        self.starts.push(start);
        self.found.push((rule.0, start..self.tokens));
        Ok(None)
    }
}
