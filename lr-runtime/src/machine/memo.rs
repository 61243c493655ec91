//! What is known of the lower part of the stack, for as long as that stays.
//!
//! Asking whether a token fits may take reducing the whole stack. If the parser then takes another
//! token, the stack stays, so without a memory a run of such questions would take quadratic time.

use alloc::vec::Vec;

use crate::tables::{State, Terminal};

/// So many of the parser's frames with a state over them, and a terminal that comes next.
pub(super) type Question = (usize, State, Terminal);

#[derive(Default)]
pub(super) struct Memo {
    /// In order.
    answers: Vec<(Question, bool)>,
    /// Nothing here depends on the frames from this one up.
    depth: usize,
}

impl Memo {
    /// A frame is about to be written.
    #[inline(always)]
    pub(super) fn overwrite(&mut self, frame: usize) {
        if frame < self.depth {
            self.forget(frame);
        }
    }

    #[cold]
    #[inline(never)]
    fn forget(&mut self, frame: usize) {
        self.answers.truncate(self.answers.partition_point(|(question, _)| question.0 <= frame));
        self.depth = frame;
    }

    #[inline]
    pub(super) fn answer(&self, question: Question) -> Option<bool> {
        Some(self.answers[self.answers.binary_search_by_key(&question, |entry| entry.0).ok()?].1)
    }

    /// `questions` go down the stack.
    #[inline]
    pub(super) fn remember(&mut self, questions: &[Question], answer: bool) {
        let (Some(highest), Some(lowest)) = (questions.first(), questions.last()) else { return };
        let kept = self.answers.partition_point(|(question, _)| question.0 < lowest.0);
        self.answers.extend(questions.iter().map(|&question| (question, answer)));
        self.answers[kept..].sort_unstable();
        self.depth = self.depth.max(highest.0);
    }
}
