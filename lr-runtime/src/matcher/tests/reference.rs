//! Rules that can be both compiled and tried one by one, and the plain definition of a match.

extern crate std;

use std::cmp::Reverse;
use std::format;
use std::prelude::rust_2024::*;

use lr_core::GrammarBuilder;
use lr_core::lexer::{self, Encoding, Lexer, Pattern};
use regex::bytes::Regex;

use crate::matcher::{Backtracker, Dfa, Match, Outcome};

/// The end of input and `error` come first.
pub(crate) const FIRST_TERMINAL: usize = 2;

/// Each trailing context, and what the `regex` crate can match in its place.
pub(crate) const CONTEXTS: [(&str, &str); 13] = [
    ("(?=a)", "a"),
    ("(?=bc|é)", "bc|é"),
    ("(?=a*b)", "a*b"),
    ("(?!a)", r"(?-u:[^a])|\z"),
    ("(?!ab)", r"a?\z|(?-u:[^a]|a[^b])"),
    ("(?!a*b)", r"a*(?:(?-u:[^ab])|\z)"),
    (r"(?=a+\b)", r"a+\b"),
    (r"\b(?! )", r"\b(?:(?-u:[^ ])|\z)"),
    (r"\b", r"\b"),
    (r"(?-u:\b)", r"(?-u:\b)"),
    ("$", "$"),
    ("(?m:$)", "(?m:$)"),
    ("(?mR:$)", "(?mR:$)"),
];

#[derive(Clone, Debug, Default)]
pub(crate) struct Rule {
    pub(crate) body: String,
    pub(crate) context: (&'static str, &'static str),
    pub(crate) is_lazy: bool,
    pub(crate) is_skip: bool,
    pub(crate) is_contextual: bool,
}

impl Rule {
    pub(crate) fn pattern(&self) -> String {
        format!("(?:{}){}", self.body, self.context.0)
    }
}

/// Later rules have priority. A rule's index names its skip, and gives its terminal.
pub(crate) fn compile(rules: &[Rule], encoding: Encoding) -> Option<Dfa> {
    let mut grammar = GrammarBuilder::new();
    let compiled = rules.iter().enumerate().map(|(index, rule)| {
        let terminal = grammar.terminal(&format!("T{index}"));
        let outcome = if rule.is_skip { lexer::Outcome::NamedSkip(index) } else { lexer::Outcome::Token(terminal) };
        let pattern = Pattern::regex(&rule.pattern(), encoding).unwrap();
        let compiled = lexer::Rule::new(pattern, outcome).with_priority(index as i32);
        if rule.is_contextual { compiled.contextual() } else { compiled }
    });
    let compiled: Vec<_> = compiled.collect();
    Some(Dfa::new(Lexer::build(&grammar.build(), encoding, &compiled).ok()?.as_bytes().to_vec().leak()))
}

/// Matches as a scanner does: quickly if it may, and otherwise by backtracking.
pub(crate) fn next_match(
    dfa: &Dfa,
    backtracker: &mut Backtracker,
    input: &[u8],
    position: usize,
    mut fits: impl FnMut(usize) -> bool,
) -> Match {
    let quick_input = if backtracker.remembers_failures(dfa, position) { &[] } else { input };
    match dfa.quick_match(quick_input, position, dfa.start_of(0), &mut fits) {
        Match { outcome: Outcome::NoMatch, start, .. } if start < input.len() => {
            backtracker.longest_match(dfa, input, start, dfa.start_of(0), &mut fits)
        }
        found => found,
    }
}

/// The rule and end of a match.
pub(crate) fn summary(found: Match) -> Option<(usize, usize)> {
    match found.outcome {
        Outcome::Token(terminal) => Some((terminal - FIRST_TERMINAL, found.end)),
        _ => Some((found.skip_name?, found.end)),
    }
}

pub(crate) struct Reference<'a> {
    rules: &'a [Rule],
    /// By rule: its body if it is greedy, and else all of it, with the body captured.
    bodies: Vec<Regex>,
    contexts: Vec<Regex>,
}

impl<'a> Reference<'a> {
    pub(crate) fn new(rules: &'a [Rule]) -> Self {
        let body = |Rule { body, context, is_lazy, .. }: &Rule| match is_lazy {
            true => format!(r"\A({body})(?:{})", context.1),
            false => format!(r"\A(?:{body})\z"),
        };
        Reference {
            rules,
            bodies: rules.iter().map(|rule| Regex::new(&body(rule)).unwrap()).collect(),
            contexts: rules.iter().map(|rule| Regex::new(rule.context.1).unwrap()).collect(),
        }
    }

    /// By rule: where its own match at `start` ends.
    pub(crate) fn ends(&self, input: &[u8], start: usize) -> Vec<Option<usize>> {
        let end_of = |rule: usize| {
            if self.rules[rule].is_lazy {
                return Some(start + self.bodies[rule].captures(&input[start..])?.get(1)?.end());
            }
            (start + 1..=input.len()).rev().find(|&end| {
                self.bodies[rule].is_match(&input[start..end])
                    && self.contexts[rule].find_at(input, end).is_some_and(|context| context.start() == end)
            })
        };
        (0..self.rules.len()).map(end_of).collect()
    }

    /// The rule that wins, and its end.
    pub(crate) fn choose(&self, ends: &[Option<usize>], fits: impl Fn(usize) -> bool) -> Option<(usize, usize)> {
        let fits = |rule: usize| !self.rules[rule].is_skip && fits(FIRST_TERMINAL + rule);
        let is_contextual = |rule: usize| self.rules[rule].is_contextual && !self.rules[rule].is_skip;
        let mut matches: Vec<_> = ends.iter().enumerate().filter_map(|(rule, &end)| Some((rule, end?))).collect();
        matches.retain(|&(rule, _)| !is_contextual(rule) || fits(rule));
        let longest = matches.iter().map(|&(_, end)| end).max()?;
        matches.retain(|&(_, end)| end == longest);
        if matches.iter().any(|&(rule, _)| is_contextual(rule)) {
            matches.retain(|&(rule, _)| fits(rule));
        }
        matches.into_iter().min_by_key(|&(rule, _)| Reverse(rule))
    }
}
