//! Inputs on which a matcher that forgot what it had read would take quadratic time.

use lr_core::lexer::Encoding;

use super::reference::{FIRST_TERMINAL, Rule, compile, next_match};
use crate::matcher::{Backtracker, Dfa, Outcome};
use crate::steps::steps_in;

/// A pattern that begins with `#` is contextual.
fn dfa(patterns: &[&str]) -> Dfa {
    let rule = |pattern: &&str| Rule {
        body: pattern.trim_start_matches('#').into(),
        is_contextual: pattern.starts_with('#'),
        ..Rule::default()
    };
    compile(&patterns.iter().map(rule).collect::<alloc::vec::Vec<_>>(), Encoding::Text).unwrap()
}

/// `work` is called at each position of a run of `a`s that ends in `tail`.
#[track_caller]
fn assert_linear(tail: &str, mut work: impl FnMut(&mut Backtracker, &[u8], usize)) {
    let mut steps_for = |length: usize| {
        let (input, mut backtracker) = ("a".repeat(length) + tail, Backtracker::default());
        steps_in(|| (0..length).for_each(|position| work(&mut backtracker, input.as_bytes(), position))).1
    };
    let (short, long) = (steps_for(500), steps_for(2000));
    assert!(long < 5 * short, "{short} steps, then {long}");
}

#[test]
fn backing_up_is_linear() {
    for patterns in [&["a", "a*b"][..], &["a", "(aaa)*b", "(aa)*c"], &["a", "a.*?b"], &["a", "a+(?=b)"]] {
        let dfa = dfa(patterns);
        assert_linear("", |backtracker, input, at| {
            assert_eq!(next_match(&dfa, backtracker, input, at, |_| true).end, at + 1);
        });
    }
}

#[test]
fn long_trailing_contexts_are_linear() {
    for patterns in [&["a(?=a*b)"][..], &["a", "a+(?=a*c)"], &["a+?(?!a*c)"], &["a", "a+?(?=(aa)*c)"]] {
        let dfa = dfa(patterns);
        assert_linear("b", |backtracker, input, at| {
            assert_eq!(next_match(&dfa, backtracker, input, at, |_| true).end, at + 1);
        });
    }
}

#[test]
fn a_changing_parser_is_linear() {
    // The long match is there every time, and never fits. What keeps the automaton going changes.
    let dfa = dfa(&["a", "#a*b", "#a*c", "#(aa)*d"]);
    assert_linear("b", |backtracker, input, at| {
        let fits = |terminal| terminal == FIRST_TERMINAL + 2 + at % 2;
        assert_eq!(next_match(&dfa, backtracker, input, at, fits).end, at + 1);
    });
}

#[test]
fn trying_again_a_little_later_is_linear() {
    let failing = dfa(&["a*b"]);
    assert_linear("", |backtracker, input, at| {
        let found = next_match(&failing, backtracker, input, at, |_| true);
        assert_eq!((found.outcome, found.end), (Outcome::NoMatch, input.len()));
    });
    // As when an error says what is really there.
    let long = dfa(&["#a+", "#a"]);
    assert_linear("", |backtracker, input, at| {
        assert_eq!(next_match(&long, backtracker, input, at, |_| false).outcome, Outcome::NoMatch);
        assert_eq!(backtracker.longest_match(&long, input, at, long.start_of(0), &mut |_| true).end, input.len());
    });
}

#[test]
fn a_token_that_does_not_fit_is_not_looked_for() {
    let (dfa, input) = (dfa(&["/", "#/[^/]+/"]), alloc::format!("/{}/", " b".repeat(500)));
    let quickly = |fits| dfa.quick_match(input.as_bytes(), 0, dfa.start_of(0), &mut |_| fits);
    assert_eq!(steps_in(|| quickly(false).outcome), (Outcome::Token(FIRST_TERMINAL), 2));
    assert_eq!((quickly(true).outcome, quickly(true).end), (Outcome::Token(FIRST_TERMINAL + 1), input.len()));
}
