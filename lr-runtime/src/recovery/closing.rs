//! Repairs by finishing what is open, until the input can go on.
//!
//! This is Röhrich's idea, from "Methods for the Automatic Construction of Error Correcting Parsers"
//! (1980). It tries a single string of insertions, so it finds at once what a search never would:
//! the ten closers that a cut file lacks, or the rest of a half-typed statement.

use alloc::vec::Vec;

use super::edit::{Edit, SHIFTS_TO_CONVINCE, SHIFTS_TO_SUCCEED};
use super::trial::Trials;
use crate::machine::{Completion, Sink, Verdict};
use crate::source::Source;
use crate::tables::{TableRef, Terminal};

/// In the middle of the input, and in all.
pub(super) const MAX_INSERTIONS: usize = 12;
const MAX_LENGTH: usize = 1_000;
const MAX_DELETIONS: usize = 2;

pub(super) struct Closing {
    pub(super) edits: Vec<Edit>,
    /// The edits, without the tokens that are kept between them.
    pub(super) cost: usize,
    /// Whether the parse then gets far, or to its end.
    pub(super) is_convincing: bool,
}

/// The cheapest that convinces, or else the cheapest that succeeds.
pub(super) fn closing<T: TableRef<'static>, S: Sink<Token = I::Token>, I: Source>(
    trials: &mut Trials<'_, T, S, I>,
) -> Option<Closing> {
    let (mut completion, mut trial, mut next) =
        (Completion::new(&mut trials.simulator), trials.start(), trials.start());
    let (mut edits, mut cost, mut early_insertions, mut best) = (Vec::new(), 0, 0, None::<Closing>);
    while edits.len() <= MAX_LENGTH && early_insertions <= MAX_INSERTIONS {
        let mut resumed = trial.clone();
        for deletions in 0..=MAX_DELETIONS {
            let is_better = |is_convincing: bool| {
                best.as_ref().is_none_or(|best| (!is_convincing, cost + deletions) < (!best.is_convincing, best.cost))
            };
            if !is_better(true) {
                break;
            }
            let reach = trials.reach(&resumed, SHIFTS_TO_CONVINCE);
            if reach >= SHIFTS_TO_SUCCEED && is_better(reach == SHIFTS_TO_CONVINCE) {
                let edits = edits.iter().copied().chain(core::iter::repeat_n(Edit::Delete, deletions)).collect();
                best = Some(Closing { edits, cost: cost + deletions, is_convincing: reach == SHIFTS_TO_CONVINCE });
            }
            if !trials.delete(&resumed, &mut next) {
                break;
            }
            core::mem::swap(&mut resumed, &mut next);
        }
        let is_settled = best.as_ref().is_some_and(|best| best.is_convincing && best.cost <= cost + 1);
        let Some(wanted) = completion.next(&mut trials.simulator).filter(|_| !is_settled) else { break };
        let found = trials.read(&trial);
        if found == wanted && trials.keep(&trial, &mut next) == Verdict::Taken {
            edits.push(Edit::Keep);
        } else if trials.insert(&trial, wanted, &mut next) {
            edits.push(Edit::Insert(wanted));
            (cost, early_insertions) = (cost + 1, early_insertions + usize::from(found != Terminal::END));
        } else {
            break;
        }
        core::mem::swap(&mut trial, &mut next);
    }
    best
}
