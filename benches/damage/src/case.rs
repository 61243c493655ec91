//! Draws broken files.

use std::collections::HashSet;

use fastrand::Rng;

use crate::edit::Edit;
use crate::faults::Fault;
use crate::language::{Language, Recovered, timed};
use crate::valid::Valid;

/// A language may have few places for a fault, or none, so drawing must give up at some point.
pub const TRIES_PER_CASE: usize = 50;

/// A file that no longer parses.
pub struct Case<'a> {
    pub valid: &'a Valid<'a>,
    pub fault: Fault,
    pub edit: Edit,
    pub text: String,
    /// What the first run of `tree_recovering` took.
    pub seconds: f64,
}

/// Up to `count` different cases, each with its tree and errors. The files take turns, in a random order.
pub fn draw<'a>(
    language: &Language,
    files: &'a [Valid<'a>],
    fault: Fault,
    count: usize,
    mut random: Rng,
) -> impl Iterator<Item = (Case<'a>, Recovered)> {
    let mut order: Vec<usize> = (0..files.len()).collect();
    random.shuffle(&mut order);
    let mut seen = HashSet::new();
    let tries = order.into_iter().cycle().take(count * TRIES_PER_CASE);
    let cases = tries.filter_map(move |index| {
        let valid = &files[index];
        let edit = fault.draw(valid, &valid.tokens, &mut random).filter(|edit| seen.insert((index, edit.clone())))?;
        let text = edit.applied(&valid.file.text);
        let (recovered, seconds) = timed(&language.tree_recovering, text.as_bytes());
        (!recovered.errors.is_empty()).then_some((Case { valid, fault, edit, text, seconds }, recovered))
    });
    cases.take(count)
}
