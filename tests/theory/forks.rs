//! Forks on the real machine, against a chart parser.

use lr_core::{Grammar, Method, Symbol};
use lr_runtime::__private::steps_in;
use lr_runtime::StepKind;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::chart::{Chart, Reading};
use crate::parse_counter::is_prefix;
use crate::random::{config, grammar, is_acyclic, plain_grammars};
use crate::running::{Packed, build};

/// Marks and weighs the alternatives of a grammar, in order.
fn decorated(text: &str, decorations: impl IntoIterator<Item = (bool, i32)>) -> String {
    let (mut decorations, mut decorated) = (decorations.into_iter(), String::new());
    for letter in text.chars() {
        decorated.push(letter);
        if "=|".contains(letter)
            && let Some((is_marked, weight)) = decorations.next()
        {
            decorated += &format!(" {} {weight} ", if is_marked { "!" } else { "" });
        }
    }
    decorated
}

/// Few tokens and many empty rules, so that most are ambiguous, and many cyclic or left-recursive in hiding.
fn tangled_grammars() -> impl Strategy<Value = String> {
    let alternative =
        vec(prop::sample::select(vec!["a", "a", "b", "S", "A", "B"]), 0..4).prop_map(|words| words.join(" "));
    let rule = (prop::sample::select(vec!["", "a", "b", "a b"]), vec(alternative, 1..3));
    vec(rule, 3).prop_map(|rules| {
        let rules = ["S", "A", "B"].iter().zip(rules);
        rules.map(|(name, (last, others))| format!("{name} = {} | {last};", others.join(" | "))).collect()
    })
}

fn weighted_grammars() -> impl Strategy<Value = String> {
    let weight = prop_oneof![3 => Just(0), 2 => -2..3];
    let texts = prop_oneof![plain_grammars(), tangled_grammars()];
    (texts, vec((prop::bool::weighted(0.93), weight), 32)).prop_map(|(text, decorations)| {
        // Round a cycle that adds weight, no reading is the best.
        let most = if is_acyclic(&text) { i32::MAX } else { 0 };
        decorated(&text, decorations.into_iter().map(|(is_marked, weight)| (is_marked, weight.min(most))))
    })
}

/// A sentence of the grammar, unless it grows too long: then its beginning.
fn derived(grammar: &Grammar, random: &mut fastrand::Rng) -> Vec<usize> {
    let (mut sentence, mut pending) = (Vec::new(), vec![Symbol::from(grammar.entries()[0])]);
    for _ in 0..60 {
        match pending.pop().filter(|_| sentence.len() < 8) {
            Some(Symbol::Terminal(terminal)) => sentence.push(terminal.index()),
            Some(Symbol::Nonterminal(rule)) => {
                let id = random.choice(grammar.alternatives(rule)).unwrap();
                pending.extend(grammar.production(*id).rhs().iter().rev());
            }
            None => break,
        }
    }
    sentence
}

/// Sentences, and each with a token put in or taken out.
fn samples(grammar: &Grammar) -> Vec<Vec<usize>> {
    let (mut random, mut samples) = (fastrand::Rng::with_seed(1), Vec::new());
    for _ in 0..8 {
        let mut sentence = derived(grammar, &mut random);
        samples.push(sentence.clone());
        let place = random.usize(..=sentence.len());
        match random.choice(2..grammar.terminals().len()) {
            Some(terminal) if random.bool() || place == sentence.len() => sentence.insert(place, terminal),
            _ => _ = sentence.drain(place..sentence.len().min(place + 1)),
        }
        samples.push(sentence);
    }
    samples.sort();
    samples.dedup();
    samples
}

/// The first token that no reading can take, and the terminals that one could.
fn syntax_error(grammar: &Grammar, sentence: &[usize]) -> (usize, Vec<usize>) {
    let index = (0..sentence.len()).find(|&last| !is_prefix(grammar, &sentence[..=last])).unwrap_or(sentence.len());
    let prefix = &sentence[..index];
    let tokens = (2..grammar.terminals().len()).filter(|&next| is_prefix(grammar, &[prefix, &[next]].concat()));
    (index, tokens.chain((Chart::new(grammar, prefix).reading() != Reading::Rejected).then_some(0)).collect())
}

/// The tree that a trace builds. Traces take no short cut through a fork.
fn traced(parser: &Packed<'_>, sentence: &[usize]) -> String {
    let (trace, mut stack) = (parser.interpreter().trace(sentence), Vec::new());
    for step in trace.steps() {
        if let Some((rule, symbols)) = step.production() {
            let children: String =
                stack.drain(stack.len() - symbols.len()..).map(|child| format!(" {child}")).collect();
            stack.push(format!("({rule}{children})"));
        } else if step.kind() == StepKind::Shift {
            stack.push(step.input()[0].to_owned());
        }
    }
    stack.concat()
}

fn check(text: &str, sentences: impl FnOnce(&Grammar) -> Vec<Vec<usize>>) {
    let (grammar, is_acyclic) = (grammar(text), is_acyclic(text));
    let choices = Method::ALL.iter().map(|&method| (method, 1)).chain([(Method::Lalr, 2), (Method::Lr, 3)]);
    let tables: Vec<_> = choices.map(|(method, k)| ((method, k), build(&grammar, method, k))).collect();
    let tables = tables.iter().filter(|(_, table)| table.conflicts().is_empty());
    let parsers: Vec<_> = tables.map(|(choice, table)| (choice, Packed::new(table))).collect();
    for sentence in sentences(&grammar) {
        let reading = Chart::new(&grammar, &sentence).reading();
        let error = (reading == Reading::Rejected).then(|| syntax_error(&grammar, &sentence));
        for (choice, parser) in &parsers {
            let names: Vec<_> =
                sentence.iter().map(|&index| grammar.name(grammar.terminals().nth(index).unwrap())).collect();
            let case = format!("{text} on {names:?} under {choice:?}");
            match (parser.run(&sentence), &reading) {
                (Ok(tree), _) => {
                    assert_eq!(traced(parser, &sentence), tree, "{case}");
                    assert_eq!(Reading::Unique(tree), reading, "{case}");
                }
                (Err(rejection), Reading::Tied(span)) => {
                    assert!(rejection.is_ambiguous(), "{case}: {rejection}");
                    // A cycle has no smallest stretch that the parser could not already have reduced.
                    assert!(!is_acyclic || rejection.span().range() == *span, "{case}: {rejection:?}, not {span:?}");
                }
                (Err(rejection), _) => {
                    assert!(!rejection.is_ambiguous() && !rejection.is_at_limit(), "{case}: {rejection}");
                    assert_eq!(Some((rejection.index(), rejection.expected().to_vec())), error, "{case}");
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(config(80))]

    #[test]
    fn the_machine_reads_as_a_chart_parser_does(text in weighted_grammars()) {
        check(&text, samples);
    }
}

fn all_marked(text: &str) -> String {
    decorated(text, std::iter::repeat((true, 0)))
}

#[test]
fn the_grammars_that_broke_earlier_algorithms() {
    for text in [
        // Hidden left recursion, on which Tomita's algorithm does not end.
        "S = A S b | x; A = ",
        "S = A S b | x; A = t | ",
        "S = M | N; M = A M b | x; N = A N b | x; A = ",
        // Hidden right recursion, on which it misses sentences.
        "S = a S B B | a; B = ",
        "S = a S A | ; A = ",
        "S = T a; T = a T B B | a; B = b | ",
        "S = A S A b | x; A = B B; B = ",
        "S = S S S | S S | a",
        "S = S S | a | ",
        "S = A; A = S | x",
    ] {
        check(&all_marked(text), |grammar| crate::random::sentences(grammar, 5, |prefix| is_prefix(grammar, prefix)));
    }
}

fn outcome_and_steps(text: &str, sentence: &str) -> (Result<(), lr_runtime::Rejection>, usize) {
    let table = build(&grammar(&all_marked(text)), Method::Lr, 1);
    let parser = Packed::new(&table);
    let sentence = parser.sentence(sentence);
    steps_in(|| parser.interpreter().parse(&sentence))
}

#[test]
fn a_late_decision_takes_linear_time() {
    for (text, before, middle, after) in [
        ("S = A x | B y; A = A a | a; B = B a | a", "a ", "y", ""),
        ("S = L x | R y; L = A L | A; R = B R | B; A = a; B = a", "a ", "y", ""),
        ("S = A S b | x; A = ", "", "x", " b"),
        // Arrow functions with default arguments, each in the last one's.
        ("E = l P r to E | l E r | N is E | N; P = Q is E | Q; Q = n; N = n", "l n is ", "n", " r to n"),
        ("E = l P r to E | l E r | N is E | N; P = Q is E | Q; Q = n; N = n", "l n is ", "n", " r"),
    ] {
        let [short, long] = [1_000, 10_000].map(|count| {
            let (outcome, steps) =
                outcome_and_steps(text, &[&before.repeat(count), middle, &after.repeat(count)].concat());
            assert_eq!(outcome, Ok(()), "{text}");
            steps
        });
        assert!(long < 11 * short, "{text}: {short} and {long} steps");
    }
}

#[test]
fn the_most_ambiguous_grammar_takes_cubic_time() {
    let (outcome, steps) = outcome_and_steps("S = S S | a", &"a ".repeat(200));
    assert_eq!(outcome.map_err(|rejection| (rejection.is_ambiguous(), rejection.span().range())), Err((true, 0..3)));
    assert!(steps < 2 * 200 * 200 * 200, "{steps}");
}

#[test]
fn too_many_readings_are_an_error() {
    let (outcome, _) = outcome_and_steps("S = S S S S S S S S S S S S | S a | a", &"a ".repeat(100));
    assert!(outcome.is_err_and(|rejection| rejection.is_at_limit() && rejection.to_string().contains("4000000")));
}
