//! Packed parse tables. The encoding is described in lr-core's `pack::encode`.

use alloc::vec::Vec;
use core::ops::Deref;

use crate::cells::{Cells, Reader};

const FORMAT: usize = 1;

pub(crate) const END: usize = 0;
pub(crate) const ERROR: usize = 1;

/// A way to reach tables. With a grammar's [`Fixed`](crate::fixed::Fixed) ones, code is compiled for just those, and
/// loses every part that they do not need.
pub(crate) trait TableRef<'t>: Deref<Target = Tables<'t>> + Copy {}

impl<'t, T: Deref<Target = Tables<'t>> + Copy> TableRef<'t> for T {}

/// The tables of one grammar.
#[derive(Clone, Copy)]
pub struct Tables<'a> {
    /// The number of terminals, which is also the column of input that is no token.
    pub(crate) terminals: usize,
    pub(crate) rules: usize,
    stride: usize,
    /// The first action of each kind. Shifts come before them.
    pub(crate) fused: usize,
    pub(crate) ordinary: usize,
    pub(crate) empty: usize,
    pub(crate) accept: usize,
    pub(crate) entries: usize,
    pub(crate) may_loop: bool,
    pub(crate) uses_error: bool,
    cells: Cells<'a>,
    checks: Cells<'a>,
    action_rows: Cells<'a>,
    defaults: Cells<'a>,
    template_of: Cells<'a>,
    templates: Cells<'a>,
    goto_rows: Cells<'a>,
    goto_defaults: Cells<'a>,
    trees: Cells<'a>,
    lengths: Cells<'a>,
    left_sides: Cells<'a>,
    symbols: Cells<'a>,
    fallbacks: Cells<'a>,
    labels: Cells<'a>,
    label_beginnings: Cells<'a>,
}

impl<'a> Tables<'a> {
    /// Reads bytes that lr-core made.
    pub const fn new(bytes: &'a [u8]) -> Self {
        let mut reader = Reader(bytes);
        assert!(reader.number() == FORMAT, "lr-macros and lr-runtime must have the same version");
        Tables {
            terminals: reader.number(),
            rules: reader.number(),
            stride: reader.number(),
            fused: reader.number(),
            ordinary: reader.number(),
            empty: reader.number(),
            accept: reader.number(),
            entries: reader.number(),
            may_loop: reader.number() != 0,
            uses_error: reader.number() != 0,
            cells: reader.array(),
            checks: reader.array(),
            action_rows: reader.array(),
            defaults: reader.array(),
            template_of: reader.array(),
            templates: reader.array(),
            goto_rows: reader.array(),
            goto_defaults: reader.array(),
            trees: reader.array(),
            lengths: reader.array(),
            left_sides: reader.array(),
            symbols: reader.array(),
            fallbacks: reader.array(),
            labels: reader.array(),
            label_beginnings: reader.array(),
        }
    }

    /// Reads bytes that may be anything.
    pub(crate) fn checked(bytes: &'a [u8]) -> Option<Self> {
        let (body, checksum) = bytes.split_last_chunk()?;
        let sum = body.iter().fold(0x811C_9DC5u32, |sum, &byte| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193));
        (body.starts_with(&(FORMAT as u32).to_le_bytes()) && sum == u32::from_le_bytes(*checksum))
            .then(|| Tables::new(bytes))
    }

    #[inline(always)]
    pub(crate) fn start(&self, entry: usize) -> usize {
        entry * self.stride
    }

    #[inline(always)]
    pub(crate) fn state_count(&self) -> usize {
        self.symbols.len()
    }

    #[inline(always)]
    pub(crate) fn action(&self, state: usize, terminal: usize) -> usize {
        if self.stride != 1 {
            return self.cells.get(state + terminal);
        }
        let place = self.action_rows.get(state) + terminal;
        let action = if self.checks.get(place) == terminal {
            self.cells.get(place)
        } else {
            self.templates.get(self.template_of.get(state) * (self.terminals + 1) + terminal)
        };
        if action == self.accept + 2 { self.defaults.get(state) } else { action }
    }

    #[inline(always)]
    pub(crate) fn goto(&self, state: usize, rule: usize) -> usize {
        if self.stride != 1 {
            return self.cells.get(state + self.terminals + 1 + rule);
        }
        let place = self.goto_rows.get(state) + rule;
        if self.checks.get(place) == rule { self.cells.get(place) } else { self.goto_defaults.get(rule) }
    }

    /// A production's length and rule.
    #[inline(always)]
    pub(crate) fn shape(&self, code: usize) -> (usize, usize) {
        (self.lengths.get(code), self.left_sides.get(code))
    }

    /// The symbol that leads into a state: a terminal, or `terminals` plus a rule.
    #[inline(always)]
    pub(crate) fn symbol(&self, state: usize) -> usize {
        self.symbols.get(state / self.stride)
    }

    /// The token that a soft keyword is read as where it cannot continue the parse.
    #[inline(always)]
    pub(crate) fn fallback(&self, terminal: usize) -> Option<usize> {
        if self.fallbacks.is_empty() || self.fallbacks.get(terminal) == 0 {
            None
        } else {
            Some(self.fallbacks.get(terminal))
        }
    }

    #[inline(always)]
    pub(crate) fn has_empty(&self) -> bool {
        self.empty < self.accept
    }

    #[inline(always)]
    pub(crate) fn has_soft_keywords(&self) -> bool {
        !self.fallbacks.is_empty()
    }

    /// Whether some tokens need more than one look at the table.
    #[inline(always)]
    pub(crate) fn looks_further(&self) -> bool {
        !self.trees.is_empty() || self.has_soft_keywords()
    }

    /// The label of a rule that `terminal` begins when it is shifted in `state`.
    #[inline(always)]
    pub(crate) fn label(&self, state: usize, terminal: usize) -> Option<usize> {
        if self.labels.is_empty() {
            return None;
        }
        let mut labels = self.labels.paired_with(state / self.stride);
        labels.find(|&label| self.label_beginnings.paired_with(label).any(|first| first == terminal))
    }

    /// Whether an action is a tree, which needs a further token to decide.
    #[inline(always)]
    pub(crate) fn peeks(&self, action: usize) -> bool {
        !self.trees.is_empty() && action > self.accept + 2
    }

    /// The action on the first of `terminals`. It still [`peeks`](Self::peeks) if they are too few.
    #[inline(always)]
    pub(crate) fn decide(&self, state: usize, terminals: &[u32]) -> usize {
        let mut action = self.action(state, terminals[0] as usize);
        for &terminal in &terminals[1..] {
            if self.peeks(action) {
                let tree = action - self.accept - 3;
                let branch = self.branches(tree).find(|&branch| self.trees.get(branch) == terminal as usize);
                action = self.trees.get(branch.unwrap_or(tree) + 1);
            }
        }
        action
    }

    /// Adds the actions that a tree can end in to `found`, once each.
    pub(crate) fn leaves(&self, action: usize, found: &mut Vec<usize>) {
        if self.peeks(action) {
            let tree = action - self.accept - 3;
            for branch in self.branches(tree).chain([tree]) {
                self.leaves(self.trees.get(branch + 1), found);
            }
        } else if !found.contains(&action) {
            found.push(action);
        }
    }

    fn branches(&self, tree: usize) -> impl Iterator<Item = usize> + use<> {
        (1..self.trees.get(tree) + 1).map(move |branch| tree + 2 * branch)
    }
}
