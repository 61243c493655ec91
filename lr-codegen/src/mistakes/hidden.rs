//! Finds out whether one side of a mistake matches wherever that of another does.
//!
//! Both are read outwards from `^`, and a side has matched as soon as its automaton is finished.
//! This is the subset construction for the inclusion of regular languages.

use std::collections::BTreeSet;

use lr_core::Terminal;

use super::automaton::{Automaton, Direction, Transition};
use super::pattern::Atom;

/// False if it takes more than the steps that are left to tell.
pub(super) fn covers(wider: &Automaton, narrower: &Automaton, direction: Direction, steps_left: &mut usize) -> bool {
    let mut pending = vec![(wider.start(direction), narrower.start(direction))];
    let mut seen = BTreeSet::new();
    while let Some((wide, narrow)) = pending.pop() {
        if Automaton::is_finished(&wide, direction) || !seen.insert((wide.clone(), narrow.clone())) {
            continue;
        }
        if wide.is_empty() || Automaton::is_finished(&narrow, direction) {
            return false;
        }
        for (_, own) in narrower.leaving(&narrow, direction) {
            *steps_left = steps_left.saturating_sub(wider.size() + narrower.size());
            if *steps_left == 0 {
                return false;
            }
            let others = wider.leaving(&wide, direction).map(|(_, other)| other);
            let next = wider.after(others.filter(|other| includes(other, own)), direction);
            if next.is_empty() {
                return false;
            }
            pending.push((next, narrower.after([own], direction)));
        }
    }
    true
}

/// Whether one atom matches all that another does.
fn includes(wider: &Transition, narrower: &Transition) -> bool {
    match (&wider.atom, &narrower.atom) {
        (Atom::Rule(wide), Atom::Rule(narrow)) => narrow.iter().all(|rule| wide.contains(rule)),
        (Atom::AnyToken, Atom::Token(_) | Atom::Literal(..)) => !narrower.terminals.contains(&Terminal::END),
        (Atom::Token(wide), Atom::Token(_) | Atom::Literal(..)) if wider.atom != narrower.atom => {
            narrower.terminals.iter().all(|terminal| wide.contains(terminal))
        }
        (wide, narrow) => wide == narrow,
    }
}
