//! Random patterns on random inputs.

extern crate std;

use std::format;
use std::prelude::rust_2024::*;

use lr_core::GrammarBuilder;
use lr_core::lexer::{self, Encoding, Lexer, Pattern};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::reference::{CONTEXTS, Reference, Rule, compile, next_match, summary};
use crate::matcher::Backtracker;

fn patterns(repetitions: &'static [&'static str]) -> impl Strategy<Value = String> {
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
    let pattern = select(atoms.to_vec()).prop_map(String::from).prop_recursive(3, 10, 3, move |inner| {
        prop_oneof![
            vec(inner.clone(), 2..4).prop_map(|parts| parts.concat()),
            vec(inner.clone(), 2..3).prop_map(|parts| format!("({})", parts.join("|"))),
            (inner, select(repetitions)).prop_map(|(inner, count)| format!("({inner}){count}")),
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
        "\r",
        "\"",
        "é",
        "字",
        "😀",
        "λ",
        "7",
        "0123456789",
        "         ",
        "٣",
        "K",
        "\u{212A}",
        "\u{2003}",
        "aaaaaaaaaaaa",
        "bcbcbcbcb",
    ];
    vec(select(pieces.to_vec()), 0..12).prop_map(|pieces| pieces.concat())
}

fn plain_rules() -> impl Strategy<Value = Rule> {
    (patterns(&["*", "+", "+", "?", "{2}", "{1,3}"]), prop::bool::weighted(0.2)).prop_map(|(body, is_skip)| Rule {
        body,
        is_skip,
        ..Rule::default()
    })
}

/// Lazy or not, with a trailing context or not.
fn extended_rules() -> impl Strategy<Value = Rule> {
    let lazy = patterns(&["*?", "+?", "??", "{1,3}?", "*", "+", "?"]).prop_map(|body| {
        let is_lazy = ["*?", "+?", "??", "}?"].iter().any(|lazy| body.contains(lazy));
        Rule { body, is_lazy, ..Rule::default() }
    });
    let context = prop_oneof![1 => Just(("", "")), 2 => select(CONTEXTS.to_vec())];
    (prop_oneof![plain_rules(), lazy], context).prop_map(|(rule, context)| Rule { context, ..rule })
}

fn contextual_rules() -> impl Strategy<Value = Rule> {
    (prop_oneof![plain_rules(), extended_rules()], any::<bool>())
        .prop_map(|(rule, is_contextual)| Rule { is_contextual, ..rule })
}

/// Asks about every position, forwards and then backwards, with other tokens fitting each time.
fn agree(rules: &[Rule], inputs: &[String], mut seed: u64) -> Result<(), TestCaseError> {
    let reference = Reference::new(rules);
    for encoding in [Encoding::Text, Encoding::Bytes] {
        let dfa = compile(rules, encoding);
        prop_assume!(dfa.is_some());
        let dfa = &dfa.unwrap();
        for text in inputs {
            // Cutting the last byte off may leave half a character.
            let input = &text.as_bytes()[..text.len().saturating_sub(usize::from(encoding == Encoding::Bytes))];
            let starts = (0..input.len()).filter(|&start| text.is_char_boundary(start));
            let ends: Vec<_> = starts.map(|start| (start, reference.ends(input, start))).collect();
            let mut backtracker = Backtracker::default();
            for (start, own_ends) in ends.iter().chain(ends.iter().rev()) {
                seed = seed.rotate_left(7);
                let mut fits = |terminal: usize| seed >> terminal & 1 == 1;
                let expected = reference.choose(own_ends, fits);
                let slow = backtracker.longest_match(dfa, input, *start, dfa.start_of(0), &mut fits);
                prop_assert_eq!(summary(slow), expected, "{:?} at {} of {:?}", encoding, start, text);
                prop_assert!(slow.end > *start && (encoding == Encoding::Bytes || text.is_char_boundary(slow.end)));

                let quick = next_match(dfa, &mut Backtracker::default(), input, *start, fits);
                let mut position = *start;
                while position < quick.start {
                    let blanks = reference.choose(&reference.ends(input, position), fits);
                    prop_assert!(blanks.is_some_and(|(rule, _)| rules[rule].is_skip), "{:?} at {}", text, position);
                    position = blanks.unwrap().1;
                }
                let expected = reference.choose(&reference.ends(input, quick.start), fits);
                prop_assert_eq!(summary(quick), expected, "quickly, {:?} at {} of {:?}", encoding, start, text);
            }
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn takes_the_longest_match(rules in vec(plain_rules(), 2..6), inputs in vec(inputs(), 3)) {
        agree(&rules, &inputs, 0)?;
    }

    #[test]
    fn follows_laziness_and_trailing_context(rules in vec(extended_rules(), 1..4), inputs in vec(inputs(), 3)) {
        agree(&rules, &inputs, 0)?;
    }

    #[test]
    fn chooses_by_what_fits(rules in vec(contextual_rules(), 2..6), inputs in vec(inputs(), 3), seed: u64) {
        agree(&rules, &inputs, seed)?;
    }
}

/// These runs are long enough to be remembered, and to join each other.
#[test]
fn what_is_remembered_holds_whatever_fits() {
    let rule =
        |body: &str, context, is_contextual| Rule { body: body.into(), context, is_contextual, ..Rule::default() };
    let rules = [
        rule(".", ("", ""), false),
        rule("(aa)*b", ("", ""), true),
        rule("[ab]*c", ("", ""), true),
        rule("a+", CONTEXTS[2], true),
        Rule { is_lazy: true, ..rule("b.*?", CONTEXTS[6], false) },
    ];
    let run = "a".repeat(41);
    agree(&rules, &[format!("{run}b{run}c{run} b{run}")], 0x9E37_79B9_7F4A_7C15).unwrap();
}

/// Each run ends at each place in a word, and in each byte that may be taken for a member.
#[test]
fn runs_that_are_read_by_the_word_end_where_they_should() {
    let bodies = [" +", "[0-9]+", "[a-z_]+", "@[A-Za-z0-9_]*", "\"[^\"\\\\\\x7F\\x00-\\x08]*", "#[ -~]*", "(?s)."];
    let rules = bodies.map(|body| Rule { body: body.into(), is_skip: body == " +", ..Rule::default() });
    let rules: Vec<Rule> = rules.into_iter().rev().collect();
    let (dfa, reference) = (compile(&rules, Encoding::Text).unwrap(), Reference::new(&rules));
    let names = ["a", "z", "A", "Z", "0", "9", "_"].map(|member| ("@", member));
    let others = [(" ", " "), ("0", "9"), ("9", "0"), ("a", "_"), ("\"", "é"), ("\"", "\t"), ("#", "~")];
    let ends = "\0\n\x10!\"/:@[\\^`{\x7F\u{80}ÿ字";
    for (first, member) in names.into_iter().chain(others) {
        for (length, end) in (0..18).flat_map(|length| ends.chars().map(move |end| (length, end))) {
            let input = format!("{first}{}{end}{}", member.repeat(length), member.repeat(9)).into_bytes();
            let found = next_match(&dfa, &mut Backtracker::default(), &input, 0, |_| true);
            assert_eq!(found.start, if first == " " { 1 + length } else { 0 });
            assert_eq!(summary(found), reference.choose(&reference.ends(&input, found.start), |_| true), "{input:?}");
        }
    }
}

#[test]
fn the_automaton_is_minimal() {
    let pattern = Pattern::regex("(a|b)*abb|(a*b*)*abb", Encoding::Text).unwrap();
    let rule = lexer::Rule::new(pattern, lexer::Outcome::Skip);
    assert_eq!(Lexer::build(&GrammarBuilder::new().build(), Encoding::Text, &[rule]).unwrap().state_count(), 4);
}
