//! Small grammars, written as text or drawn at random.

use lr_core::{Associativity, Grammar, GrammarBuilder, Health, Precedence, Symbol, Terminal};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub fn config(cases: u32) -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_local_rejects: u32::MAX,
        ..ProptestConfig::default()
    }
}

/// Reads `left a b; S = a S | ;`. What has rules is a nonterminal, and the first is the entry point.
/// In an alternative, `!` marks it as a fork and a number is its weight. A rule whose name ends in
/// `*` is a helper.
pub fn grammar(text: &str) -> Grammar {
    let mut builder = GrammarBuilder::new();
    let mut symbols = std::collections::HashMap::from([("error", Symbol::from(Terminal::ERROR))]);
    let rules: Vec<_> = text.split(';').filter_map(|rule| rule.split_once('=')).collect();
    let names: Vec<_> = rules.iter().map(|rule| builder.nonterminal(rule.0.trim())).collect();
    symbols.extend(rules.iter().zip(&names).map(|(rule, &name)| (rule.0.trim(), Symbol::from(name))));
    builder.entry(names[0]);
    for ((name, body), &lhs) in rules.iter().zip(&names) {
        if name.trim().ends_with('*') {
            builder.helper(lhs);
        }
        for alternative in body.split('|') {
            let rhs = alternative
                .split_whitespace()
                .filter(|&word| word != "!" && word.parse::<i32>().is_err())
                .map(|word| *symbols.entry(word).or_insert_with(|| builder.terminal(word).into()));
            let rhs: Vec<_> = rhs.collect();
            let production = builder.production(lhs, &rhs);
            if alternative.contains('!') {
                builder.fork(production);
            }
            builder
                .weight(production, alternative.split_whitespace().filter_map(|word| word.parse::<i32>().ok()).sum());
        }
    }
    for (line, level) in text.split(';').filter(|line| !line.contains('=')).zip(0..) {
        let mut words = line.split_whitespace();
        let associativity = match words.next() {
            Some("left") => Associativity::Left,
            Some("right") => Associativity::Right,
            Some("nonassoc") => Associativity::Nonassoc,
            _ => Associativity::Unspecified,
        };
        for symbol in words.filter_map(|word| symbols.get(word)) {
            let Symbol::Terminal(terminal) = symbol else { panic!("a rule has no precedence") };
            builder.precedence(*terminal, Precedence::new(level, associativity));
        }
    }
    builder.build()
}

fn words(choices: &'static str, lengths: std::ops::Range<usize>) -> impl Strategy<Value = String> {
    vec(prop::sample::select(choices.split(' ').collect::<Vec<_>>()), lengths).prop_map(|words| words.join(" "))
}

fn rule(
    name: &'static str,
    alternative: impl Strategy<Value = String>,
    counts: std::ops::Range<usize>,
) -> impl Strategy<Value = String> {
    vec(alternative, counts).prop_map(move |alternatives| format!("{name} = {};", alternatives.join(" | ")))
}

fn any_rules() -> impl Strategy<Value = String> {
    let rules = ["S", "A", "B", "C"].map(|name| rule(name, words("a b c d a b c S A B C A B", 0..4), 1..4));
    rules.prop_map(|rules| rules.concat())
}

/// Rules that look alike, in several contexts. These need split states or more lookahead far
/// more often than arbitrary ones do.
fn confusable_rules() -> impl Strategy<Value = String> {
    let context = (words("a b", 1..2), words("A B C D", 1..2), words("a b c c E", 0..4))
        .prop_map(|parts| format!("{} {} {}", parts.0, parts.1, parts.2));
    let inner = |name| rule(name, words("c c c d E", 1..2), 1..2);
    let outer = |name| {
        rule(
            name,
            (words("A B", 1..2), words("a b c E", 0..2)).prop_map(|parts| format!("{} {}", parts.0, parts.1)),
            1..3,
        )
    };
    (rule("S", context, 2..6), inner("A"), inner("B"), outer("C"), outer("D"), rule("E", words("c d S", 0..2), 1..3))
        .prop_map(|rules| [rules.0, rules.1, rules.2, rules.3, rules.4, rules.5].concat())
}

/// Grammars without precedence, in which every rule can finish.
pub fn plain_grammars() -> impl Strategy<Value = String> {
    prop_oneof![any_rules(), confusable_rules()].prop_filter("unproductive", |text| {
        let grammar = grammar(text);
        grammar.nonterminals().all(|rule| Health::of(&grammar).is_productive(rule))
    })
}

/// The same, half of them with precedence.
pub fn grammars() -> impl Strategy<Value = String> {
    let line = (words("left right nonassoc level", 1..2), words("a b c d", 1..3))
        .prop_map(|line| format!("{} {};", line.0, line.1));
    (plain_grammars(), prop_oneof![vec(line.boxed(), 1..4), Just(Vec::new())])
        .prop_map(|(rules, lines)| rules + &lines.concat())
}

/// The same, with some alternatives marked as forks and some rules made helpers.
pub fn forking_grammars() -> impl Strategy<Value = String> {
    (grammars(), vec(prop::bool::weighted(0.4), 32), words("A B C D E", 0..5)).prop_map(|(text, marks, helpers)| {
        let mut marks = marks.into_iter();
        let mut marked = String::new();
        for letter in text.chars() {
            marked.push(letter);
            if helpers.contains(letter) && letter != ' ' {
                marked.push('*');
            } else if "=|".contains(letter) && marks.next() == Some(true) {
                marked.push_str(" !");
            }
        }
        marked
    })
}

pub fn is_acyclic(text: &str) -> bool {
    Health::of(&grammar(text)).cycles().is_empty()
}

/// Every string of up to `longest` terminals whose proper prefixes `is_viable` allows, or the
/// first few hundred of them.
pub fn sentences(grammar: &Grammar, longest: usize, is_viable: impl Fn(&[usize]) -> bool) -> Vec<Vec<usize>> {
    let (mut all, mut next) = (vec![Vec::new()], 0);
    while let Some(prefix) = all.get(next).filter(|prefix| prefix.len() < longest && all.len() < 250).cloned() {
        if is_viable(&prefix) {
            all.extend((2..grammar.terminals().len()).map(|terminal| [&prefix[..], &[terminal]].concat()));
        }
        next += 1;
    }
    all
}
