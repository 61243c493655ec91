//! The lexer's stack of modes.

use alloc::vec::Vec;

use crate::steps;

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

/// One stack of modes. It is cheap to copy at any depth, as all but its top is in `ModeStacks`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Modes {
    pub(super) current: usize,
    outer: Option<usize>,
    /// The start of the outermost skip that pushed a mode and is still open, with `outer` before it.
    /// The parser never sees it, so the lexer must report it if the input ends.
    unclosed: Option<(Option<usize>, usize)>,
}

impl Modes {
    #[inline(always)]
    pub(super) fn new(current: usize) -> Self {
        Modes { current, ..Modes::default() }
    }

    /// Whether a mode has been pushed and not popped.
    pub(super) fn is_nested(&self) -> bool {
        self.outer.is_some()
    }

    pub(super) fn take_unclosed(&mut self) -> Option<usize> {
        Some(self.unclosed.take()?.1)
    }
}

/// Every stack that has been below a current mode, once each, as a trie.
#[derive(Default)]
pub(super) struct ModeStacks {
    stacks: Vec<Stack>,
    /// The latest stack of one mode.
    latest_root: Option<usize>,
}

struct Stack {
    top: usize,
    outer: Option<usize>,
    latest_child: Option<usize>,
    previous_sibling: Option<usize>,
}

impl ModeStacks {
    /// `skipped` is the match's start, if it is no token.
    pub(super) fn changed(&mut self, modes: Modes, change: ModeChange, skipped: Option<usize>) -> Modes {
        match (change, modes.outer) {
            // A closer too many is for the parser to report.
            (ModeChange::Stay, _) | (ModeChange::Pop, None) => modes,
            (ModeChange::Switch(current), _) => Modes { current, ..modes },
            (ModeChange::Push(current), outer) => Modes {
                current,
                outer: Some(self.pushed(outer, modes.current)),
                unclosed: modes.unclosed.or(skipped.map(|start| (outer, start))),
            },
            (ModeChange::Pop, Some(outer)) => {
                let Stack { top, outer, .. } = self.stacks[outer];
                Modes { current: top, outer, unclosed: modes.unclosed.filter(|unclosed| unclosed.0 != outer) }
            }
        }
    }

    fn pushed(&mut self, outer: Option<usize>, top: usize) -> usize {
        let latest = outer.map_or(self.latest_root, |outer| self.stacks[outer].latest_child);
        steps::count(1);
        let siblings = core::iter::successors(latest, |&sibling| self.stacks[sibling].previous_sibling);
        if let Some(known) = siblings.inspect(|_| steps::count(1)).find(|&sibling| self.stacks[sibling].top == top) {
            return known;
        }
        let new = self.stacks.len();
        self.stacks.push(Stack { top, outer, latest_child: None, previous_sibling: latest });
        *outer.map_or(&mut self.latest_root, |outer| &mut self.stacks[outer].latest_child) = Some(new);
        new
    }
}
