//! What a parse writes down for its tree: the tokens, and the productions in the order reduced.

use alloc::vec::Vec;

use super::outline::Programs;
use super::record::{Label, Positions, Record};
use crate::span::{Bounds, Span};
use crate::tables::{Production, Tables, Terminal};

/// A first guess at the room needed. Most texts have more tokens than this.
const BYTES_PER_TOKEN: usize = 8;

pub(crate) struct Log<'p> {
    /// Each has its `Bounds`, and as its `parent` the number of reductions before it.
    pub(super) tokens: Vec<Record>,
    /// Without those that `programs` imply.
    pub(crate) reductions: Vec<u32>,
    pub(super) programs: Programs<'p>,
    /// What recovery passed over. The sink may hear of that before the tokens in front of it.
    dropped: Vec<Span>,
    pub(super) positions: Positions,
    pub(super) has_text: bool,
}

impl<'p> Log<'p> {
    #[inline]
    pub(crate) fn new(text: Option<&[u8]>, programs: Programs<'p>) -> Self {
        let room = text.map_or(0, |text| text.len() / BYTES_PER_TOKEN);
        Log {
            tokens: Vec::with_capacity(room),
            reductions: Vec::with_capacity(room),
            programs,
            dropped: Vec::new(),
            positions: Positions::for_text(text),
            has_text: text.is_some(),
        }
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.tokens.clear();
        self.reductions.clear();
        self.dropped.clear();
    }

    #[inline(always)]
    pub(crate) fn shift(&mut self, terminal: Terminal, is_missing: bool, bounds: Bounds) {
        let (start, end) = (self.positions.add(bounds.start), self.positions.add(bounds.end));
        let mut token = Record::new(Label::of(terminal), is_missing, start, end);
        token.parent = self.reductions.len() as u32;
        self.tokens.push(token);
    }

    #[inline(always)]
    pub(crate) fn reduce(&mut self, production: Production) {
        // Which are implied is too hard to predict to branch on.
        let kept = self.reductions.len() + usize::from(!self.programs.is_implied(production));
        self.reductions.push(production.0 as u32);
        self.reductions.truncate(kept);
    }

    /// It may cover what has been passed over before.
    pub(crate) fn pass_over(&mut self, span: Span) {
        if !span.is_empty() {
            while self.dropped.pop_if(|earlier| earlier.start >= span.start).is_some() {}
            self.dropped.push(span);
        }
    }

    /// Forgets the latest symbol, with all its parts.
    #[inline]
    pub(crate) fn pop_symbol(&mut self, tables: &Tables<'_>) {
        let mut symbols = 1;
        while symbols > 0 {
            symbols -= 1;
            if self.tokens.pop_if(|token| token.parent as usize == self.reductions.len()).is_none() {
                symbols += self.reductions.pop().map_or(0, |last| tables.shape(Production(last as usize)).0);
            }
        }
    }

    /// Puts what was passed over among the tokens, as records that belong to no production. A
    /// token without text stays with the token before it, so that what follows widens no node.
    #[inline]
    pub(super) fn merge_dropped(&mut self) {
        if self.dropped.is_empty() {
            return;
        }
        let mut dropped = core::mem::take(&mut self.dropped).into_iter().peekable();
        let room = Vec::with_capacity(self.tokens.len() + dropped.len());
        let mut end = 0;
        for token in core::mem::replace(&mut self.tokens, room).into_iter().map(Some).chain([None]) {
            let limit = token
                .map_or(usize::MAX, |token| self.positions.offset(token.start).min(self.positions.offset(token.end)));
            while let Some(span) = dropped.next_if(|span| span.start < limit) {
                // An `error` symbol may cover it, and an unclosed comment may begin before the latest token.
                if span.end > end {
                    let start = self.positions.add(span.start.max(end));
                    let mut record = Record::new(Label::ERROR, false, start, self.positions.add(span.end));
                    (record.parent, end) = (PASSED_OVER, span.end);
                    self.tokens.push(record);
                }
            }
            let Some(mut token) = token else { break };
            for position in [&mut token.start, &mut token.end] {
                if self.positions.offset(*position) < end {
                    *position = self.positions.add(end);
                }
            }
            end = self.positions.offset(token.end);
            self.tokens.push(token);
        }
    }
}

/// In place of the number of reductions before a token.
pub(super) const PASSED_OVER: u32 = u32::MAX;
