//! The lexer's stack of modes.

use alloc::vec::Vec;

use crate::Span;

/// A change to the stack of modes.
#[derive(Clone, Copy)]
pub enum ModeChange {
    /// None.
    Stay,
    /// Enters a mode, to come back later.
    Push(usize),
    /// Comes back.
    Pop,
    /// Replaces the current mode.
    Switch(usize),
}

#[derive(Default)]
pub(crate) struct Modes {
    pub(super) current: usize,
    outer: Vec<usize>,
    /// The outermost skipped text that pushed a mode and is still open, with the depth before it.
    /// The parser never sees it, so the lexer must report it if the input ends.
    unclosed: Option<(usize, Span)>,
}

/// What it takes to undo the changes that scanning some text makes.
pub(crate) struct Snapshot {
    /// The depth that the text cannot pop below.
    floor: usize,
    /// Only what is above the floor.
    modes: Modes,
}

impl Modes {
    /// `skipped` is the match's place, if it is no token.
    pub(super) fn change(&mut self, change: ModeChange, skipped: Option<Span>) {
        match change {
            ModeChange::Stay => {}
            ModeChange::Push(mode) => {
                self.unclosed = self.unclosed.or(skipped.map(|span| (self.outer.len(), span)));
                self.outer.push(core::mem::replace(&mut self.current, mode));
            }
            ModeChange::Pop => {
                // A closer too many is for the parser to report.
                self.current = self.outer.pop().unwrap_or(self.current);
                self.unclosed = self.unclosed.filter(|unclosed| unclosed.0 < self.outer.len());
            }
            ModeChange::Switch(mode) => self.current = mode,
        }
    }

    /// Before scanning so many bytes. Each pop takes at least one.
    pub(crate) fn snapshot(&self, bytes: usize) -> Snapshot {
        let floor = self.outer.len().saturating_sub(bytes);
        Snapshot { floor, modes: Modes { outer: self.outer[floor..].to_vec(), ..*self } }
    }

    pub(crate) fn restore(&mut self, Snapshot { floor, mut modes }: Snapshot) {
        self.outer.truncate(floor);
        self.outer.append(&mut modes.outer);
        (self.current, self.unclosed) = (modes.current, modes.unclosed);
    }

    pub(crate) fn take_unclosed(&mut self) -> Option<Span> {
        Some(self.unclosed.take()?.1)
    }
}
