//! The stack of states and positions.
//!
//! The top state is kept apart, and each symbol's frame holds the state *below* it. So a
//! reduction writes nothing: its first symbol's frame, start offset included, becomes its own.

use alloc::vec::Vec;

use crate::Span;
use crate::tables::Tables;

#[derive(Clone, Copy, Default)]
pub(crate) struct Frame {
    pub(crate) below: usize,
    /// Where the symbol's first token starts. For an empty symbol, where the next one does.
    pub(crate) start: usize,
    /// Where the token before the symbol ends. Only kept if spans are wanted.
    previous_end: usize,
}

#[derive(Default)]
pub(crate) struct Stack {
    /// The frames above `depth` are stale, but intact until the next push.
    pub(crate) frames: Vec<Frame>,
    pub(crate) depth: usize,
    pub(crate) state: usize,
    /// Where the latest token that was shifted ends.
    pub(crate) last_end: usize,
    pub(crate) max_depth: usize,
    /// So many frames have not been written since this was set. Only kept for soft keywords.
    pub(super) untouched: usize,
}

impl Stack {
    #[inline(always)]
    pub(crate) fn new(state: usize, max_depth: usize) -> Self {
        Stack { frames: Vec::new(), depth: 0, state, last_end: 0, max_depth, untouched: 0 }
    }

    /// Opens a frame over the top state, unless the stack is at its limit.
    #[inline(always)]
    #[must_use]
    pub(crate) fn push(&mut self, tables: &Tables<'_>, start: usize, spans: bool) -> bool {
        if tables.has_soft_keywords() {
            self.untouched = self.untouched.min(self.depth);
        }
        if self.depth >= self.frames.len() {
            // By value, so that the fields can stay in registers.
            self.frames = grown(core::mem::take(&mut self.frames), self.max_depth);
        }
        let Some(frame) = self.frames.get_mut(self.depth) else { return false };
        frame.below = self.state;
        frame.start = start;
        if spans {
            frame.previous_end = self.last_end;
        }
        self.depth += 1;
        true
    }

    /// Replaces a production's frames by one. An empty production has had one pushed for it.
    #[inline(always)]
    pub(crate) fn reduce(&mut self, tables: &Tables<'_>, code: usize, shape: Option<(usize, usize)>) {
        let (length, rule) = match shape {
            Some(shape) => shape,
            None => tables.shape(code),
        };
        self.depth -= length.saturating_sub(1);
        self.state = tables.goto(self.frames[self.depth - 1].below, rule);
    }

    /// The same, straight after the last symbol's frame was pushed for a fused production.
    #[inline(always)]
    pub(crate) fn reduce_fused(&mut self, tables: &Tables<'_>, code: usize, shape: Option<(usize, usize)>) {
        match shape {
            // Reading the state back from its frame would delay the next look-up.
            Some((1, rule)) => self.state = tables.goto(self.state, rule),
            _ => self.reduce(tables, code, shape),
        }
    }

    /// Removes the top symbol, with spans kept.
    pub(crate) fn pop(&mut self) {
        self.depth -= 1;
        Frame { below: self.state, previous_end: self.last_end, .. } = self.frames[self.depth];
    }

    #[inline(always)]
    pub(crate) fn view(&self) -> View<'_> {
        View { frames: &self.frames, depth: self.depth, state: self.state, last_end: self.last_end }
    }
}

#[cold]
#[inline(never)]
fn grown(mut frames: Vec<Frame>, max_depth: usize) -> Vec<Frame> {
    frames.resize((2 * frames.len()).max(16).min(max_depth), Frame::default());
    frames
}

/// The stack, as actions see it.
#[derive(Clone, Copy)]
pub struct View<'a> {
    frames: &'a [Frame],
    pub(crate) depth: usize,
    state: usize,
    last_end: usize,
}

impl View<'_> {
    /// The span of symbols `from..to` among the top `length`. If they are all empty, it is empty
    /// too, and lies at the end of the token before them.
    #[inline(always)]
    pub fn span(self, length: usize, from: usize, to: usize) -> Span {
        let first = self.depth - length;
        let end = if to == length { self.last_end } else { self.frames[first + to].previous_end };
        let start = if from == to { end } else { self.frames[first + from].start.min(end) };
        Span { start, end }
    }

    /// The state that the symbol in a frame led to.
    pub(crate) fn state_above(self, frame: usize) -> usize {
        if frame + 1 == self.depth { self.state } else { self.frames[frame + 1].below }
    }
}
