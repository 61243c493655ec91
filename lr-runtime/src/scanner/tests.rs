//! The scanner against a longest-match reference built on the `regex` crate.

extern crate std;

use std::prelude::rust_2024::*;
use std::{format, vec};

use lr_core::GrammarBuilder;
use lr_core::lexer::{Encoding, Lexer, Outcome, Pattern, Rule};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use regex::bytes::Regex;

use super::{Dfa, Modes, Scanner, Text};
use crate::tables::END;

fn patterns() -> impl Strategy<Value = String> {
    let atoms = [
        "a",
        "b",
        "c",
        " ",
        "é",
        "字",
        "😀",
        "[ab]",
        "[^a]",
        "[^\"\\n]",
        "[a-zé]",
        r"\s",
        r"\d",
        r"\p{Greek}",
        ".",
        "(?i:k)",
        "\"",
        "[a&&b]",
    ];
    let pattern = select(atoms.to_vec()).prop_map(String::from).prop_recursive(3, 10, 3, |inner| {
        prop_oneof![
            vec(inner.clone(), 2..4).prop_map(|parts| parts.concat()),
            vec(inner.clone(), 2..3).prop_map(|parts| format!("({})", parts.join("|"))),
            (inner, select(vec!["*", "+", "+", "?", "{2}", "{1,3}"]))
                .prop_map(|(inner, count)| format!("({inner}){count}")),
        ]
    });
    pattern.prop_filter("matches nothing", |pattern| Pattern::regex(pattern, Encoding::Text).is_ok())
}

fn inputs() -> impl Strategy<Value = String> {
    let pieces = [
        "a",
        "a",
        "b",
        "c",
        " ",
        " ",
        "\n",
        "\"",
        "é",
        "字",
        "😀",
        "λ",
        "7",
        "٣",
        "K",
        "\u{212A}",
        "\u{2003}",
        "aaaaaaaaaaaa",
        "bcbcbcbcb",
    ];
    vec(select(pieces.to_vec()), 0..12).prop_map(|pieces| pieces.concat())
}

/// Each token's rule and end, up to the start of the first that none matches. Rule 0 is skipped,
/// and later rules have priority.
fn reference(rules: &[Regex], input: &[u8]) -> (Vec<(usize, usize)>, usize) {
    let (mut tokens, mut start) = (Vec::new(), 0);
    let longest = |start: usize| {
        (start + 1..=input.len())
            .rev()
            .find_map(|end| Some((rules.iter().rposition(|rule| rule.is_match(&input[start..end]))?, end)))
    };
    while let Some((rule, end)) = longest(start) {
        tokens.extend((rule > 0).then_some((rule, end)));
        start = end;
    }
    (tokens, start)
}

fn scanned<T: Text + ?Sized>(dfa: &Dfa, input: &T) -> (Vec<(usize, usize)>, usize) {
    let (mut scanner, mut tokens) = (Scanner::<(), T>::new(dfa, input, Modes::default(), None), Vec::new());
    loop {
        let lexeme = scanner.scan(dfa, &[]);
        assert!(input.part(lexeme.span).is_some());
        if lexeme.terminal == END || lexeme.terminal == dfa.no_match {
            return (tokens, lexeme.span.start);
        }
        tokens.push((lexeme.terminal - 2, lexeme.span.end));
    }
}

fn compile(patterns: &[String], encoding: Encoding) -> Option<Dfa> {
    let mut grammar = GrammarBuilder::new();
    let rules = patterns.iter().zip(0..).map(|(pattern, index)| {
        let terminal = grammar.terminal(pattern);
        Rule::new(
            Pattern::regex(pattern, encoding).unwrap(),
            if index == 0 { Outcome::Skip } else { Outcome::Token(terminal) },
        )
        .with_priority(index)
    });
    let rules: Vec<Rule> = rules.collect();
    Some(Dfa::new(Lexer::build(&grammar.build(), encoding, &rules).ok()?.as_bytes().to_vec().leak()))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn takes_the_longest_match(patterns in vec(patterns(), 2..6), inputs in vec(inputs(), 8)) {
        let rules: Vec<Regex> = patterns.iter().map(|pattern| Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap()).collect();
        let (text, bytes) = (compile(&patterns, Encoding::Text).unwrap(), compile(&patterns, Encoding::Bytes));
        prop_assume!(bytes.is_some());
        for input in &inputs {
            prop_assert_eq!(scanned(&text, &**input), reference(&rules, input.as_bytes()), "{:?}", input);
            // Cutting the last byte off may leave half a character.
            let input = &input.as_bytes()[..input.len().saturating_sub(1)];
            prop_assert_eq!(scanned(bytes.as_ref().unwrap(), input), reference(&rules, input), "{:?}", input);
        }
    }
}

#[test]
fn the_automaton_is_minimal() {
    let rule = Rule::new(Pattern::regex("(a|b)*abb|(a*b*)*abb", Encoding::Text).unwrap(), Outcome::Skip);
    assert_eq!(Lexer::build(&GrammarBuilder::new().build(), Encoding::Text, &[rule]).unwrap().state_count(), 4);
}
