//! Makes edits of a mistake's replacement, and tries them on a walk.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::edit::{Change, Edit, Position};
use super::history::History;
use super::walk::{Next, Step, Walk, Walker};
use crate::machine::Verdict;
use crate::source::Editable;
use crate::span::Span;
use crate::tables::{TableRef, Terminal};

/// The changes that put `terminals` in place of `span`, if they get a walk past the error at which it is `stuck`.
/// There are none if the span lies before the history, or before one of the `planned` edits.
pub(super) fn changes<T: TableRef<'static>, I: Editable>(
    walker: &mut Walker<'_, T, I>,
    history: &History<I::Mark>,
    planned: &VecDeque<Edit>,
    stuck: Walk,
    span: Span,
    terminals: &[Terminal],
) -> Option<Vec<(Position, Change)>> {
    let mut walk = stuck;
    if span.start < walker.source.insertion_point() {
        let stretch = history.0.iter().rfind(|stretch| stretch.walk.position.offset <= span.start)?;
        walk = stretch.walk;
        walker.source.reset(&stretch.mark);
    }
    let mut next = walk_up_to(walker, &mut walk, planned, span)?;
    let mut terminals = terminals.iter().copied();
    let mut changes = Vec::new();
    loop {
        let is_replaced = !span.is_empty() && next.token != Terminal::END && next.bounds.start < span.end;
        let terminal = (changes.is_empty() || !is_replaced).then(|| terminals.next()).flatten();
        let change = match (is_replaced, terminal) {
            (true, Some(terminal)) => Change::Replace { terminal, end: walker.source.offset_after(next.bounds) },
            (true, None) => Change::Delete,
            (false, Some(terminal)) => Change::Insert(terminal),
            (false, None) => break,
        };
        changes.push((walk.position, change));
        walker.change(&mut walk, next.bounds, change).then_some(())?;
        next = walker.look(&walk);
    }
    while walk.position <= stuck.position {
        match walker.keep(&mut walk, next) {
            Verdict::Taken => next = walker.look(&walk),
            Verdict::Accepted => break,
            Verdict::Rejected => return None,
        }
    }
    Some(changes)
}

/// Gives the first lexeme that does not lie before the span.
fn walk_up_to<T: TableRef<'static>, I: Editable>(
    walker: &mut Walker<'_, T, I>,
    walk: &mut Walk,
    planned: &VecDeque<Edit>,
    span: Span,
) -> Option<Next> {
    loop {
        let next = walker.look(walk);
        let has_arrived = match span.is_empty() {
            true => walker.source.insertion_point() >= span.start,
            false => next.bounds.end > span.start,
        };
        let is_edit_due = planned.get(walk.planned).is_some_and(|edit| edit.position <= walk.position);
        if has_arrived && !is_edit_due {
            return (walk.planned == planned.len()).then_some(next);
        }
        match walker.step(walk, next, planned) {
            Step::Kept(_) if !has_arrived => {}
            Step::Edited if !has_arrived || span.is_empty() => {}
            _ => return None,
        }
    }
}
