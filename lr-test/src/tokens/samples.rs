//! A stock of texts for each terminal.

use std::collections::HashSet;
use std::rc::Rc;

use fastrand::Rng;
use lr_runtime::__private::{Subject, Target};

use super::automaton::{Automaton, plainness};
use super::endings::bodies;
use crate::grammar::{Grammar, Kind, Size, Terminal};

/// How many texts are drawn for a pattern, and for one that guards choose among.
const DRAWS: usize = 100;
const GUARDED_DRAWS: usize = 1_000;
/// After at most this many letters, a text takes the shortest way to its end.
const MAX_LETTERS: usize = 7;
/// What a hook is offered for a token without a pattern. The letters serve those that count.
const GUESSES: [&str; 9] = ["a", "ab", "abc", "abcd", "abcde", "1", "\n", "a\n", "\"a\""];

#[derive(Clone)]
pub(crate) struct Samples {
    /// By terminal, the plainest first. A likely text is there several times. An empty one leaves the
    /// token to layout or a hook.
    texts: Vec<Vec<Rc<str>>>,
    /// By terminal: whether a hook makes it, and the user has not said of what.
    is_guessed: Vec<bool>,
    /// The plainest text that is skipped. It is empty if none is.
    pub(crate) blank: String,
}

impl Samples {
    pub(crate) fn new(subject: &Subject<'_>, grammar: &Grammar, rng: &mut Rng) -> Self {
        let automaton = Automaton::new(subject.dfa);
        let mut texts = vec![Vec::new(); grammar.terminals.len()];
        for (terminal, Terminal { kind, text, ends_lines, .. }) in grammar.terminals.iter().enumerate() {
            let variants = || grammar.terminals.iter().filter(|own| own.kind == Kind::Guard && own.base == terminal);
            let draws = if variants().next().is_some() { GUARDED_DRAWS } else { DRAWS };
            let drawn = match kind {
                Kind::Pattern => draw(&automaton, subject, terminal, draws, rng),
                Kind::Literal if text.is_empty() => Vec::new(),
                Kind::Literal if *ends_lines => vec![(*text).to_owned(), String::new(), String::new()],
                Kind::Literal => draw_literal(subject, terminal, text),
                Kind::Guard | Kind::Error => Vec::new(),
                _ => vec![String::new()],
            };
            for text in drawn {
                texts[subject.guarded(terminal, text.as_bytes())].push(text.into());
            }
        }
        // A placeholder need not match the pattern, so it is the last resort.
        for (terminal, &Terminal { text, base, .. }) in grammar.terminals.iter().enumerate() {
            if texts[terminal].is_empty() && !text.is_empty() && subject.guarded(base, text.as_bytes()) == terminal {
                texts[terminal].push(text.into());
            }
        }
        let blank = automaton.paths(Target::Skip, Some(subject.mode)).and_then(|paths| paths.plainest());
        let is_guessed = grammar.terminals.iter().map(|terminal| terminal.kind == Kind::Hook).collect();
        Samples { texts, is_guessed, blank: blank.unwrap_or_default() }
    }

    pub(crate) fn replace(&mut self, terminal: usize, texts: Vec<Rc<str>>) {
        self.texts[terminal] = texts;
        self.is_guessed[terminal] = false;
    }

    /// By terminal: the size of its plainest text, if it has any.
    pub(crate) fn sizes(&self) -> Vec<Option<Size>> {
        self.texts.iter().map(|texts| Some(Size::of_token(texts.first()?))).collect()
    }

    /// For a terminal that has texts.
    pub(crate) fn plainest(&self, terminal: usize) -> Rc<str> {
        Rc::clone(&self.texts[terminal][0])
    }

    /// For a terminal that has texts. The plainer ones come up more often.
    pub(crate) fn random(&self, terminal: usize, rng: &mut Rng) -> Rc<str> {
        let texts = &self.texts[terminal];
        let fraction = rng.f64();
        Rc::clone(&texts[(fraction * fraction * texts.len() as f64) as usize])
    }

    /// Each of a terminal's texts once, the plainest first.
    pub(crate) fn distinct(&self, terminal: usize) -> impl Iterator<Item = &Rc<str>> {
        let mut seen = HashSet::new();
        self.texts[terminal].iter().filter(move |&text| seen.insert(text))
    }

    pub(crate) fn is_guessed(&self, terminal: usize) -> bool {
        self.is_guessed[terminal]
    }

    /// Texts that a hook might make a token of, after the texts of other tokens.
    pub(crate) fn guesses(&self, grammar: &Grammar, terminal: usize, earlier: &[&str]) -> Vec<Rc<str>> {
        let own = [grammar.terminals[terminal].text, ""].into_iter().chain(GUESSES).map(Rc::from);
        let others = self.texts.iter().zip(&grammar.terminals).filter(|pair| pair.1.kind == Kind::Pattern);
        let others = others.filter_map(|(texts, _)| texts.first().cloned()).take(GUESSES.len());
        own.chain(earlier.iter().flat_map(|opener| bodies(opener)).map(Rc::from)).chain(others).collect()
    }
}

/// Texts that a terminal's patterns match, the plainest first.
fn draw(automaton: &Automaton, subject: &Subject<'_>, terminal: usize, count: usize, rng: &mut Rng) -> Vec<String> {
    let ends = actions_of(subject, terminal).map(Target::Action).chain([Target::Token(terminal)]);
    let mut texts = Vec::new();
    for (end, paths) in ends.filter_map(|end| Some((end, automaton.paths(end, None)?))) {
        let random = (1..count).map(|_| paths.random(rng.usize(1..=MAX_LETTERS).min(rng.usize(1..=MAX_LETTERS)), rng));
        texts.extend(
            [paths.plainest()].into_iter().chain(random).flatten().filter_map(|text| finished(subject, end, text)),
        );
    }
    let oddness = |text: &str| text.chars().map(|own| (32.0 / plainness(own)) as usize).sum::<usize>();
    texts.sort_by_cached_key(|text| oddness(text));
    texts
}

fn draw_literal(subject: &Subject<'_>, terminal: usize, text: &str) -> Vec<String> {
    let end = actions_of(subject, terminal).next().map_or(Target::Token(terminal), Target::Action);
    finished(subject, end, text.to_owned()).into_iter().collect()
}

fn actions_of(subject: &Subject<'_>, terminal: usize) -> impl Iterator<Item = usize> {
    (0..subject.actions.len()).filter(move |&action| subject.actions[action].0 == Some(terminal))
}

/// A match, with a rest that its `#[finish]` takes if it has one.
fn finished(subject: &Subject<'_>, end: Target, matched: String) -> Option<String> {
    let Target::Action(action) = end else { return Some(matched) };
    let Some(finish) = &subject.actions[action].1 else { return Some(matched) };
    // The token must end by itself, and not because the input does.
    let rests = bodies(&matched).map(|body| body + " a\n");
    let rests = rests.iter().filter_map(|rest| {
        rest.get(..finish(matched.as_bytes(), rest.as_bytes()).filter(|&length| length < rest.len())?)
    });
    let rest = rests.into_iter().next().or_else(|| finish(matched.as_bytes(), b"").map(|_| ""))?;
    Some(format!("{matched}{rest}"))
}
