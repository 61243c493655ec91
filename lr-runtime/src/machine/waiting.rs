//! What probes refer to whose tokens wait for a peek or a fork to be decided.

use alloc::vec::Vec;

use super::explore::Growth;
use super::graph::Link;
use crate::span::Bounds;
use crate::tables::Terminal;

#[derive(Default)]
pub(super) struct Undecided {
    pub(super) tokens: Vec<Waiting>,
    pub(super) heads: Vec<Link>,
    /// The heads that are reading a token.
    pub(super) reading: Vec<Link>,
    pub(super) growth: Growth,
}

#[derive(Clone, Copy)]
pub(super) struct Waiting {
    pub(super) terminal: Terminal,
    pub(super) bounds: Bounds,
    /// The probe's `latest` before this token.
    pub(super) previous: u32,
}

#[derive(Clone, Copy, Default)]
pub(super) struct UndecidedSize {
    tokens: usize,
    heads: usize,
    nodes: usize,
    edges: usize,
}

impl Undecided {
    pub(super) fn size(&self) -> UndecidedSize {
        let Undecided { tokens, heads, growth, .. } = self;
        UndecidedSize { tokens: tokens.len(), heads: heads.len(), nodes: growth.nodes.len(), edges: growth.edges.len() }
    }

    #[inline]
    pub(super) fn shrink_to(&mut self, size: UndecidedSize) {
        self.tokens.truncate(size.tokens);
        self.heads.truncate(size.heads);
        self.growth.nodes.truncate(size.nodes);
        self.growth.edges.truncate(size.edges);
    }
}
