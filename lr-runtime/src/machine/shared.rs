//! The persistent stack: what the parser's stack could become, copied in constant time.
//!
//! Its frames are numbered. The parser's own come first, then one that stands for a frame over the
//! parser's top state, and then those that have been pushed here. A frame never changes.

use alloc::vec;
use alloc::vec::Vec;

use super::stack::{Frame, View};
use super::step::Steps;
use crate::span::Bounds;
use crate::tables::{Move, State};

/// Like the parser's stack, it keeps its top state apart, so a reduction makes no frame.
#[derive(Clone, Copy, Default)]
pub(crate) struct SharedStack {
    pub(crate) state: State,
    pub(crate) depth: usize,
    /// One more than the number of its top frame.
    top: usize,
    pub(crate) last_end: usize,
}

impl SharedStack {
    #[inline(always)]
    pub(super) fn of(parser: View<'_>) -> Self {
        SharedStack { state: parser.state, depth: parser.depth, top: parser.depth, last_end: parser.last_end }
    }

    /// Whether all its frames are the parser's.
    #[inline(always)]
    pub(super) fn has_only_parser_frames(self) -> bool {
        self.top == self.depth
    }
}

#[derive(Clone, Copy)]
pub(super) struct PushedFrame {
    frame: Frame,
    /// The `top` and `depth` of the stack that it was pushed on.
    top: usize,
    depth: usize,
}

/// The frames of all the stacks over one parser's.
pub(crate) struct Frames<'a> {
    pub(super) parser: View<'a>,
    pub(super) pushed: &'a mut Vec<PushedFrame>,
}

impl Frames<'_> {
    /// Opens a frame over the top state, for a symbol that starts at `start`. Gives its number.
    #[inline(always)]
    pub(super) fn push(&mut self, stack: &mut SharedStack, start: usize) -> usize {
        let frame = Frame { below: stack.state, start, previous_end: stack.last_end };
        self.pushed.push(PushedFrame { frame, top: stack.top, depth: stack.depth });
        let number = self.parser.depth + self.pushed.len();
        stack.top = number + 1;
        stack.depth += 1;
        number
    }

    #[inline(always)]
    fn pushed_frame(&self, number: usize) -> Option<&PushedFrame> {
        self.pushed.get(number.wrapping_sub(self.parser.depth + 1))
    }

    /// The stack that a frame lies on.
    #[inline(always)]
    pub(super) fn under(&self, number: usize) -> SharedStack {
        let (frame, top, depth) = match self.pushed_frame(number) {
            Some(pushed) => (pushed.frame, pushed.top, pushed.depth),
            None if number == self.parser.depth => return SharedStack::of(self.parser),
            None => (self.parser.frame(number), number, number),
        };
        SharedStack { state: frame.below, depth, top, last_end: frame.previous_end }
    }

    /// The number of the frame that is `count` under this one, if there is one.
    #[inline(always)]
    pub(super) fn down(&self, mut number: usize, mut count: usize) -> Option<usize> {
        while count > 0
            && let Some(pushed) = self.pushed_frame(number)
        {
            number = pushed.top.checked_sub(1)?;
            count -= 1;
        }
        number.checked_sub(count)
    }

    /// A stack without its top `count` symbols, if it has so many.
    #[inline]
    pub(crate) fn popped(&self, stack: SharedStack, count: usize) -> Option<SharedStack> {
        let Some(others) = count.checked_sub(1) else { return Some(stack) };
        Some(self.under(self.down(stack.top.checked_sub(1)?, others)?))
    }

    /// The bounds of the top symbol of a stack that has one.
    #[inline]
    pub(crate) fn top_bounds(&self, stack: SharedStack) -> Bounds {
        let number = stack.top - 1;
        let frame = self.pushed_frame(number).map_or_else(|| self.parser.frame(number), |pushed| pushed.frame);
        Bounds { start: frame.start, end: stack.last_end }
    }

    /// The stack, and then that without its top symbol, and so on while there is a symbol.
    #[inline]
    pub(crate) fn downwards(&self, stack: SharedStack) -> impl Iterator<Item = SharedStack> {
        core::iter::successors(Some(stack), |&stack| self.popped(stack, 1)).take_while(|stack| stack.depth > 0)
    }

    /// Frees the pushed frames that none of these stacks has, and renumbers the others.
    #[inline(never)]
    pub(super) fn keep_only<'s>(&mut self, stacks: impl Iterator<Item = &'s mut SharedStack>) {
        let mut stacks: Vec<_> = stacks.collect();
        let first_top = self.parser.depth + 2;
        // By frame: the `top` of a stack that ends with it, which is 0 while it is not known to be needed.
        let mut tops = vec![0; self.pushed.len()];
        for stack in &stacks {
            let mut top = stack.top;
            while let Some(index) = top.checked_sub(first_top).filter(|&index| tops[index] == 0) {
                tops[index] = top;
                top = self.pushed[index].top;
            }
        }
        let renumbered = |tops: &[usize], top: usize| top.checked_sub(first_top).map_or(top, |index| tops[index]);
        let mut kept = 0;
        for index in 0..tops.len() {
            if tops[index] != 0 {
                self.pushed[kept] =
                    PushedFrame { top: renumbered(&tops, self.pushed[index].top), ..self.pushed[index] };
                tops[index] = first_top + kept;
                kept += 1;
            }
        }
        self.pushed.truncate(kept);
        stacks.iter_mut().for_each(|stack| stack.top = renumbered(&tops, stack.top));
    }

    /// Whether two stacks have the same states. Adds the frames that it compares to `steps`.
    #[inline]
    pub(super) fn are_equal(&self, mut one: SharedStack, mut other: SharedStack, steps: &mut usize) -> bool {
        while one.depth == other.depth && one.state == other.state {
            if one.top == other.top {
                return true;
            }
            *steps += 1;
            one = self.under(one.top - 1);
            other = self.under(other.top - 1);
        }
        false
    }
}

/// A stack that a move is about to be made on.
pub(super) struct WithoutValues<'s, 'a> {
    pub(super) frames: &'s mut Frames<'a>,
    pub(super) stack: &'s mut SharedStack,
    /// Of the next token.
    pub(super) next: Bounds,
}

/// Only damaged tables reduce more symbols than there are.
pub(super) struct Underflow;

impl Steps for WithoutValues<'_, '_> {
    type Halt = Underflow;

    #[inline(always)]
    fn push(&mut self, is_token: bool) -> Result<(), Underflow> {
        self.frames.push(self.stack, self.next.start);
        if is_token {
            self.stack.last_end = self.next.end;
        }
        Ok(())
    }

    #[inline(always)]
    fn merge(&mut self, count: usize, _: Move) -> Result<State, Underflow> {
        let top = self.stack.top.checked_sub(1).ok_or(Underflow)?;
        let first = self.frames.down(top, count - 1).ok_or(Underflow)?;
        self.stack.top = first + 1;
        self.stack.depth -= count - 1;
        Ok(self.frames.under(first).state)
    }

    #[inline(always)]
    fn enter(&mut self, state: State) {
        self.stack.state = state;
    }
}
