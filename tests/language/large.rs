//! A grammar with too many actions to inline into the hot loop, so that each is found in a table.

use lr_runtime::{Span, grammar};

/// Each word gets two productions: one that ends in a token, and one that ends in a rule.
macro_rules! words {
    ($($first:literal)*; $seconds:tt) => { words!(@ [] $($first)*; $seconds); };
    (@ [$($pairs:tt)*] $first:literal $($rest:literal)*; [$($second:literal)*]) => {
        words!(@ [$($pairs)* $(($first $second))*] $($rest)*; [$($second)*]);
    };
    (@ [$(($first:literal $second:literal))*]; $seconds:tt) => {
        grammar! {
            parser Words;
            type Error = &'static str;
            skip " +";

            pub Words: Vec<(String, Span)> = Word*;
            Word: (String, Span)
                = "!" Dots { return Err("refused") }
                $(
                    | @span $first $second "," { (concat!($first, $second).to_owned(), span) }
                    | @span $first $second Dots { (concat!($second, $first).to_owned(), span) }
                )*;
            Dots = "." | Dots ".";
        }
    };
}

words!(
    "a" "b" "c" "d" "e" "f" "g" "h" "i" "j" "k" "l" "m" "n" "o" "p";
    ["A" "B" "C" "D" "E" "F" "G" "H" "I" "J" "K" "L" "M" "N" "O" "P"]
);

#[test]
fn each_production_runs_its_own_action() {
    for (first, second) in ('a'..='p').flat_map(|first| ('A'..='P').map(move |second| (first, second))) {
        let input = format!("{first}{second}, {first}{second}..");
        let expected = [(format!("{first}{second}"), Span::new(0, 3)), (format!("{second}{first}"), Span::new(4, 8))];
        assert_eq!(Words::words().parse(&input).unwrap(), expected);
    }
}

#[test]
fn a_failed_action_has_its_span() {
    let error = Words::words().parse("aA, !..").unwrap_err();
    assert_eq!((error.action_error(), error.span()), (Some(&"refused"), Span::new(4, 7)));
}
