//! Walks the lexer's automaton to the end of a match. As that is the automaton that the parser runs, no
//! keyword comes out as a name, and no text as a token that a longer match or a priority would beat.

use std::cmp::Reverse;
use std::collections::{BTreeMap, VecDeque};

use fastrand::Rng;
use lr_runtime::__private::{Dfa, Target};

use crate::random::weighted;

/// One step of the automaton: a character, or with `#[bytes]` a byte.
struct Letter {
    bytes: Vec<u8>,
    weight: f64,
}

/// The letters that lead from a state to one target. It has none if a match can end in that state.
struct Edge {
    target: Target,
    letters: Vec<usize>,
    weight: f64,
}

pub(super) struct Automaton {
    letters: Vec<Letter>,
    /// By state.
    edges: Vec<Vec<Edge>>,
    /// The states that lead to each target.
    sources: BTreeMap<Target, Vec<usize>>,
    /// By mode, and then the same at the start of the input.
    starts: [Vec<usize>; 2],
}

/// The ways to the end of one kind of match.
pub(super) struct Paths<'a> {
    automaton: &'a Automaton,
    /// How many edges the end is from each target that leads to it.
    distances: BTreeMap<Target, usize>,
    starts: Vec<usize>,
}

impl Automaton {
    pub(super) fn new(dfa: &Dfa) -> Self {
        let starts = dfa.start_states();
        let mut pending = starts.concat();
        let mut automaton = Automaton { letters: letters(dfa), edges: Vec::new(), sources: BTreeMap::new(), starts };
        while let Some(state) = pending.pop() {
            if automaton.edges.len() <= state {
                automaton.edges.resize_with(state + 1, Vec::new);
            }
            if !automaton.edges[state].is_empty() {
                continue;
            }
            automaton.edges[state] = automaton.edges_of(dfa, state);
            for edge in &automaton.edges[state] {
                automaton.sources.entry(edge.target).or_default().push(state);
                if let Target::State(next) = edge.target {
                    pending.push(next);
                }
            }
        }
        automaton
    }

    fn edges_of(&self, dfa: &Dfa, state: usize) -> Vec<Edge> {
        let mut by_target = BTreeMap::<Target, Vec<usize>>::new();
        let mut targets = Vec::new();
        for (index, letter) in self.letters.iter().enumerate() {
            dfa.targets(state, &letter.bytes, &mut targets);
            targets.drain(..).for_each(|target| by_target.entry(target).or_default().push(index));
        }
        let edge = |(target, letters): (Target, Vec<usize>)| Edge {
            target,
            weight: letters.iter().map(|&letter| self.letters[letter].weight).sum(),
            letters,
        };
        dfa.endings(state, &mut targets);
        let endings = targets.into_iter().map(|target| Edge { target, letters: Vec::new(), weight: ENDING_WEIGHT });
        endings.chain(by_target.into_iter().map(edge)).collect()
    }

    /// The paths from one mode, or from any. `None` if no text leads to `end`.
    pub(super) fn paths(&self, end: Target, mode: Option<usize>) -> Option<Paths<'_>> {
        let mut distances = BTreeMap::from([(end, 0)]);
        let mut queue = VecDeque::from([(end, 0)]);
        while let Some((target, distance)) = queue.pop_front() {
            for source in self.sources.get(&target).into_iter().flatten().map(|&state| Target::State(state)) {
                distances.entry(source).or_insert_with(|| {
                    queue.push_back((source, distance + 1));
                    distance + 1
                });
            }
        }
        let leading_there = |states: &Vec<usize>| -> Vec<usize> {
            let states = mode.map_or(&states[..], |mode| &states[mode..=mode]).iter().copied();
            states.filter(|&state| distances.contains_key(&Target::State(state))).collect()
        };
        let starts = self.starts.iter().map(leading_there).find(|starts| !starts.is_empty())?;
        Some(Paths { automaton: self, distances, starts })
    }
}

impl Paths<'_> {
    /// A shortest text, of the plainest letters.
    pub(super) fn plainest(&self) -> Option<String> {
        // Positive numbers are ordered as their bits are.
        let oddness = |&letter: &usize| (Reverse(self.automaton.letters[letter].weight.to_bits()), letter);
        self.walk(self.starts[0], |state, _| {
            let steps =
                self.edges(state, true).map(|edge| (edge.target, edge.letters.iter().copied().min_by_key(oddness)));
            steps.min_by_key(|(_, letter)| letter.as_ref().map(oddness))
        })
    }

    /// A text that strays from the shortest path for up to `length` letters.
    pub(super) fn random(&self, length: usize, rng: &mut Rng) -> Option<String> {
        // Otherwise most strings would have a prefix, as letters outweigh quotes.
        let begins_plainly = rng.u8(..4) != 0;
        self.walk(self.starts[rng.usize(..self.starts.len())], |state, taken| {
            let is_direct = taken >= length || taken == 0 && begins_plainly;
            let edge = weighted(self.edges(state, is_direct).map(|edge| (edge, edge.weight)), rng)?;
            let letters = edge.letters.iter().map(|&letter| (letter, self.automaton.letters[letter].weight));
            Some((edge.target, weighted(letters, rng)))
        })
    }

    /// The edges that lead to the end, or only those that bring it nearer.
    fn edges(&self, state: usize, is_direct: bool) -> impl Iterator<Item = &Edge> {
        let limit = if is_direct { self.distances[&Target::State(state)] } else { usize::MAX };
        let is_on_path = move |edge: &&Edge| self.distances.get(&edge.target).is_some_and(|&distance| distance < limit);
        self.automaton.edges[state].iter().filter(is_on_path)
    }

    /// `step` gets a state and the number of steps so far. The result is `None` unless it is UTF-8.
    fn walk(
        &self,
        start: usize,
        mut step: impl FnMut(usize, usize) -> Option<(Target, Option<usize>)>,
    ) -> Option<String> {
        let mut text = Vec::new();
        let mut target = Target::State(start);
        let mut taken = 0;
        while let Target::State(state) = target {
            let (next, letter) = step(state, taken)?;
            text.extend(letter.iter().flat_map(|&letter| &self.automaton.letters[letter].bytes));
            target = next;
            taken += 1;
        }
        String::from_utf8(text).ok()
    }
}

const LETTERS_PER_KIND: usize = 4;
/// How often a walk ends a match early, beside the weights of letters.
const ENDING_WEIGHT: f64 = 8.0;

/// How often a character is picked, so that texts look as people would write them.
pub(super) fn plainness(character: char) -> f64 {
    match character {
        'a'..='z' | '1'..='9' => 16.0,
        '0' | ' ' => 8.0,
        '"' => 3.0,
        '!'..='~' => 1.0,
        '\n' => 0.1,
        _ if character.is_alphanumeric() => 0.2,
        _ => 0.01,
    }
}

/// ASCII, and a few characters of each further kind that the automaton tells apart.
fn letters(dfa: &Dfa) -> Vec<Letter> {
    let Some(runs) = dfa.runs() else {
        let weight = |byte: u8| plainness(if byte.is_ascii() { byte.into() } else { '\0' });
        return (0..=u8::MAX).map(|byte| Letter { bytes: vec![byte], weight: weight(byte) }).collect();
    };
    let mut kinds = BTreeMap::<usize, Vec<char>>::new();
    for (run, kind) in runs {
        kinds.entry(kind).or_default().extend(run.filter_map(char::from_u32).take(128));
    }
    let plainest = kinds.into_values().flat_map(|mut characters| {
        characters.sort_by_key(|&own| (!own.is_alphanumeric(), !own.is_lowercase() || own < 'à'));
        characters.into_iter().take(LETTERS_PER_KIND)
    });
    // Where all such characters act alike, the automaton may have no runs.
    let characters = ('\0'..='\x7F').chain(plainest).chain(['é']);
    characters.map(|own| Letter { bytes: own.to_string().into_bytes(), weight: plainness(own) }).collect()
}
