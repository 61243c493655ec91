//! A possible repair, as it reads on, and how it has ended.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::costs::{Cost, FAILURE, FURTHER_ERROR, TOKENS_TO_SUCCEED};
use super::walk::Walk;

#[derive(Clone)]
pub(super) struct Candidate<M> {
    pub(super) walk: Walk,
    pub(super) mark: M,
    /// The index of its latest edit in the search's `edits`.
    pub(super) latest: Option<usize>,
    /// The index in the search's `entered` of what it was just after that edit. Of two that cost the same, the earlier wins.
    pub(super) number: usize,
    /// The tokens that it has kept since that edit, and those of them from the error on.
    pub(super) since_edit: usize,
    pub(super) since_error: usize,
    pub(super) misfits: usize,
    /// How much more the cheapest rival has cost that gave other tokens, and then merged with it.
    pub(super) lead: Cost,
}

/// Boxed, as a candidate is large, and is moved for each token.
pub(super) type Runners<M> = Vec<Box<Candidate<M>>>;

impl<M> Candidate<M> {
    pub(super) fn new(walk: Walk, mark: M) -> Self {
        Candidate { walk, mark, latest: None, number: 0, since_edit: 0, since_error: 0, misfits: 0, lead: Cost::MAX }
    }

    #[inline]
    pub(super) fn offset(&self) -> usize {
        self.walk.position.offset
    }

    #[inline]
    pub(super) fn has_succeeded(&self) -> bool {
        self.since_error >= TOKENS_TO_SUCCEED
    }

    /// If it is stuck here. What is no token is an error of its own, however soon it comes.
    pub(super) fn stuck(&self, is_no_token: bool) -> Outcome {
        let penalty = if is_no_token || self.has_succeeded() { FURTHER_ERROR } else { FAILURE };
        Outcome { reach: self.offset(), penalty, has_succeeded: self.has_succeeded(), ..self.surviving(false) }
    }

    /// If it meets no further error.
    pub(super) fn surviving(&self, is_finished: bool) -> Outcome {
        let &Candidate { number, misfits, lead, walk: Walk { cost, tokens, .. }, .. } = self;
        Outcome { number, cost, reach: usize::MAX, penalty: 0, has_succeeded: true, is_finished, misfits, lead, tokens }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Outcome {
    pub(super) number: usize,
    pub(super) cost: Cost,
    /// The offset at which it was stuck, or else `usize::MAX`.
    pub(super) reach: usize,
    /// What being stuck there costs, if another gets further.
    pub(super) penalty: Cost,
    pub(super) has_succeeded: bool,
    /// Whether it has come to the end of the input.
    pub(super) is_finished: bool,
    pub(super) lead: Cost,
    pub(super) tokens: u64,
    pub(super) misfits: usize,
}
