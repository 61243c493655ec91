//! The stack of states and positions.
//!
//! The top state is kept apart, and each symbol's frame holds the state *below* it. So a
//! reduction writes nothing: its first symbol's frame, start offset included, becomes its own.

use alloc::vec;
use alloc::vec::Vec;

use crate::span::{Bounds, Span};
use crate::tables::State;

pub(crate) const DEFAULT_MAX_DEPTH: usize = 1 << 20;

#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    pub(super) below: State,
    /// Where the symbol's first token starts. For an empty symbol, where the next one does.
    pub(super) start: usize,
    /// Where the token before the symbol ends.
    pub(super) previous_end: usize,
}

#[derive(Default)]
pub(crate) struct Stack {
    /// The frames above `depth` are stale, but intact until the next push.
    pub(super) frames: Vec<Frame>,
    pub(super) depth: usize,
    pub(super) state: State,
    /// Where the latest token that was shifted ends.
    pub(super) last_end: usize,
    pub(super) max_depth: usize,
}

impl Stack {
    #[inline(always)]
    pub(super) fn new(state: State, max_depth: usize) -> Self {
        Stack { frames: vec![Frame::default(); max_depth.min(16)], depth: 0, state, last_end: 0, max_depth }
    }

    /// Opens a frame over the top state, unless the stack is at its limit.
    #[inline(always)]
    #[must_use]
    pub(super) fn push(&mut self, start: usize) -> bool {
        if self.depth >= self.frames.len() {
            // By value, so that the fields can stay in registers.
            self.frames = grown(core::mem::take(&mut self.frames), self.max_depth);
        }
        let Some(frame) = self.frames.get_mut(self.depth) else { return false };
        *frame = Frame { below: self.state, start, previous_end: self.last_end };
        self.depth += 1;
        true
    }

    /// Removes the top symbol.
    pub(super) fn pop(&mut self) {
        self.depth -= 1;
        Frame { below: self.state, previous_end: self.last_end, .. } = self.frames[self.depth];
    }

    #[inline(always)]
    pub(super) fn view(&self) -> View<'_> {
        View { frames: &self.frames, depth: self.depth, state: self.state, last_end: self.last_end }
    }
}

#[cold]
#[inline(never)]
fn grown(mut frames: Vec<Frame>, max_depth: usize) -> Vec<Frame> {
    frames.resize((2 * frames.len()).min(max_depth), Frame::default());
    frames
}

/// The stack, for those who only read it.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub(super) frames: &'a [Frame],
    pub(crate) depth: usize,
    pub(crate) state: State,
    pub(super) last_end: usize,
}

impl View<'_> {
    /// A copy for a function that is not inlined. Its own address would put every view in memory.
    #[inline(always)]
    #[must_use]
    pub fn apart(self) -> Self {
        View { state: State::default(), ..self }
    }

    /// The span of symbols `from..to` among the top `length`. If they are all empty, it is empty
    /// too, and lies at the end of the token before them.
    #[inline(always)]
    pub fn span(self, length: usize, from: usize, to: usize) -> Span {
        let first = self.depth - length;
        let end = if to == length { self.last_end } else { self.frames[first + to].previous_end };
        let start = if from == to { end } else { self.frames[first + from].start.min(end) };
        Span { start, end }
    }

    /// Of the token that has just been shifted.
    #[inline(always)]
    pub(crate) fn top_token(self) -> Bounds {
        Bounds { start: self.frames[self.depth - 1].start, end: self.last_end }
    }

    /// Where the top symbol starts, or 0 if there is none.
    #[inline(always)]
    pub(crate) fn top_start(self) -> usize {
        self.frames.get(self.depth.wrapping_sub(1)).map_or(0, |frame| frame.start)
    }

    /// A stack that has no symbols, without its borrow.
    pub(crate) fn without_frames(self) -> View<'static> {
        View { frames: &[], depth: 0, state: self.state, last_end: 0 }
    }

    /// The state over the lowest `depth` symbols.
    #[inline(always)]
    pub(crate) fn state_at(self, depth: usize) -> State {
        if depth == self.depth { self.state } else { self.below(depth) }
    }

    /// The state below the symbol in a frame.
    #[inline(always)]
    pub(super) fn below(self, frame: usize) -> State {
        self.frames[frame].below
    }

    #[inline(always)]
    pub(super) fn frame(self, number: usize) -> Frame {
        self.frames[number]
    }
}
