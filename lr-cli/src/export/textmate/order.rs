//! The lexer takes the longest match, and TextMate the first in its list. This orders a list so that the two agree.
//!
//! Where one expression can go on after another, as `->` can after `-`, it comes first. Where that would not do, as with
//! `if` and a name, the shorter stays first, and must not be followed by what the longer could go on with.

use super::regex::{Class, Place, Regex, Repeat, class_of, intersects};
use super::rivalry::{Automaton, Rivalry};

pub(super) struct Contender {
    automaton: Automaton,
    first: Class,
    /// What it begins with, if it can span lines.
    block: Option<Regex>,
}

impl Contender {
    pub(super) fn new(regex: &Regex, block: Option<Regex>) -> Self {
        Contender { automaton: Automaton::new(regex), first: regex.characters(Place::First), block }
    }

    pub(super) fn against(&self, other: &Contender) -> Rivalry {
        if intersects(&self.first, &other.first) {
            self.automaton.against(&other.automaton)
        } else {
            Rivalry::default()
        }
    }
}

/// The earlier contender wins a tie. Gives their indices in order, each with the characters that must not follow it.
pub(super) fn order(contenders: &[&Contender]) -> Vec<(usize, Class)> {
    let mut ordered = Vec::new();
    let mut is_met = vec![false; contenders.len()];
    // Each is on top twice: to put those that must come before it above it, and then to be placed.
    let mut pending: Vec<(usize, Option<Vec<_>>)> = (0..contenders.len()).rev().map(|index| (index, None)).collect();
    let mut is_placed = is_met.clone();
    while let Some((index, longer)) = pending.pop() {
        let own = contenders[index];
        if let Some(longer) = longer {
            is_placed[index] = true;
            let mut excluded = Class::empty();
            longer
                .iter()
                .filter(|(other, _): &&(usize, Class)| !is_placed[*other])
                .for_each(|(_, next)| excluded.union(next));
            excluded.difference(&class_of("\r\n"));
            ordered.push((index, excluded));
        } else if !std::mem::replace(&mut is_met[index], true) {
            let mut longer = Vec::new();
            let mut earlier = Vec::new();
            for (other, rival) in
                contenders.iter().enumerate().filter(|&(other, _)| other != index && !is_placed[other])
            {
                let Rivalry { can_tie, continuations: Some(next) } = own.against(rival) else { continue };
                longer.push((other, next));
                let wins_any_tie = !can_tie || other < index;
                let is_only_longer = || wins_any_tie && rival.against(own).continuations.is_none();
                // A block's beginning commits to it, before it is known how far it goes.
                let comes_first = match (&own.block, &rival.block) {
                    (None, Some(_)) => true,
                    (Some(opener), Some(other)) if opener == other => false,
                    _ => is_only_longer(),
                };
                if comes_first {
                    earlier.push((other, None));
                }
            }
            pending.push((index, Some(longer)));
            pending.extend(earlier.into_iter().rev());
        }
    }
    ordered
}

/// Does the same for the choices that can end a match, such as the `l|ll` of `[0-9]+(l|ll)`.
pub(super) fn longest_first(regex: &Regex) -> Regex {
    match regex {
        Regex::Choice(choices) if !regex.may_be_empty() => {
            let contenders: Vec<_> = choices.iter().map(|choice| Contender::new(choice, None)).collect();
            let ordered = order(&contenders.iter().collect::<Vec<_>>());
            Regex::choice(ordered.into_iter().map(|(index, _)| longest_first(&choices[index])))
        }
        // `ab(|c)` is how `ab|abc` is parsed.
        Regex::Choice(choices) => {
            let (empty, others): (Vec<_>, Vec<_>) = choices.iter().cloned().partition(Regex::may_be_empty);
            Regex::choice([longest_first(&Regex::choice(others))].into_iter().chain(empty.iter().map(longest_first)))
        }
        Regex::Sequence(parts) => {
            let last = parts.iter().rposition(|part| !part.may_be_empty()).unwrap_or(0);
            Regex::sequence(parts[..last].iter().cloned().chain(parts[last..].iter().map(longest_first)))
        }
        Regex::Repeat(repeat) if repeat.is_greedy => {
            Regex::Repeat(Repeat { body: Box::new(longest_first(&repeat.body)), ..repeat.clone() })
        }
        _ => regex.clone(),
    }
}
